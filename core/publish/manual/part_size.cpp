#include "core/publish/manual/part_size.h"

#include "core/geometry/shape_frame.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket {
namespace {

// Nominal diameters in millimetres: the usual sizes of ISO 262, and of the Unified threads.
constexpr double metricThreads[] = {1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 30};
constexpr std::pair<const char*, double> inchThreads[] = {{"#2", 2.184},    {"#4", 2.845},   {"#6", 3.505},
                                                          {"#8", 4.166},    {"#10", 4.826},  {"1/4″", 6.35},
                                                          {"5/16″", 7.938}, {"3/8″", 9.525}, {"1/2″", 12.7}};

QString roundedTo(double value, double step) {
    return QString::number(std::round(value / step) * step);
}

/// Whether its outline, seen along the frame's z, is a circle.
bool isRound(const PlacedShape& shape, const glm::dmat3& frame, double diameter) {
    return std::ranges::all_of(std::array{0.0, 0.3, 0.55, 0.785}, [&](double angle) {
        const glm::dvec3 x = std::cos(angle) * frame[0] + std::sin(angle) * frame[1];
        const glm::dvec3 size = boundsInFrame(shape, {x, glm::cross(frame[2], x), frame[2]}).size();
        return std::abs(size.x / diameter - 1) < 0.02 && std::abs(size.y / diameter - 1) < 0.02;
    });
}

} // namespace

QString sizeOfScrew(const ScrewShape& screw, const QString& name) {
    const double diameter = 1000 * screw.diameter;
    const double length = 1000 * screw.length;
    if (diameter < 0.9 || diameter > 31 || length > 400)
        return {};
    const auto metric = [&](double nominal) {
        return QStringLiteral("M%1 × %2").arg(nominal).arg(roundedTo(length, 0.5));
    };
    static const QRegularExpression thread(QStringLiteral("(?<![A-Za-z])M ?([0-9]+(?:[.,][0-9])?)"));
    const double named = thread.match(name).captured(1).replace(u',', u'.').toDouble();
    if (diameter > 0.74 * named && diameter < 1.04 * named)
        return metric(named);
    if (screw.hasHead && screw.hasDrive) {
        const double sixteenths = length / 25.4 * 16;
        for (const auto& [size, nominal] : inchThreads)
            if (std::abs(diameter / nominal - 1) < 0.006 && std::abs(sixteenths - std::round(sixteenths)) < 0.03)
                return QStringLiteral("%1 × %2″").arg(QString::fromUtf8(size), roundedTo(length / 25.4, 1.0 / 16));
        for (const double nominal : metricThreads)
            if (diameter > 0.965 * nominal && diameter < 1.01 * nominal)
                return metric(nominal);
    }
    // Without a head or a thread in its name, it is as likely a shaft with a hole in its end.
    return screw.hasHead ? QStringLiteral("Ø%1 × %2 mm").arg(roundedTo(diameter, 0.1), roundedTo(length, 0.1))
                         : QString();
}

QString overallSizeOf(const PlacedShape& shape, LengthUnit unit) {
    const bool isInInches = unit == LengthUnit::Inch || unit == LengthUnit::Foot;
    const auto text = [&](double metres) {
        const double length = metres * (isInInches ? 1000 / 25.4 : 1000);
        return roundedTo(length, isInInches || length < 1 ? 0.01 : (length < 100 ? 0.1 : 1));
    };
    const QString symbol = isInInches ? QStringLiteral(" in") : QStringLiteral(" mm");
    const glm::dmat3 frame = lengthwiseFrameOf(shape);
    const glm::dvec3 size = boundsInFrame(shape, frame).size();
    const auto isRoundAbout = [&](int axis) {
        const int next = (axis + 1) % 3;
        return isRound(shape, {frame[next], frame[(axis + 2) % 3], frame[axis]}, size[next]);
    };
    const bool isDisc = isRoundAbout(2);
    const bool isRod = isRoundAbout(0);
    if (isDisc && isRod)
        return u'Ø' + text(size.x) + symbol;
    if (isDisc || isRod)
        return u'Ø' + text(isDisc ? size.x : size.y) + " × " + text(isDisc ? size.z : size.x) + symbol;
    return text(size.x) + " × " + text(size.y) + " × " + text(size.z) + symbol;
}

} // namespace frisket
