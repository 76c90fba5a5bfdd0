#include "core/publish/manual/screw_size.h"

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

} // namespace frisket
