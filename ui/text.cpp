#include "ui/text.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

int decimalsFor(double magnitude, int digits) {
    return std::isnormal(magnitude) ? std::max(0, digits - 1 - int(std::floor(std::log10(std::abs(magnitude))))) : 0;
}

QString formatRounded(double value, int decimals) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    const double rounded = QString::number(value, 'f', decimals).toDouble() + 0.0; // Adding zero clears a minus zero.
    const bool isExtreme = rounded != 0 && (std::abs(rounded) < 1e-6 || std::abs(rounded) >= 1e15);
    return locale.toString(rounded, isExtreme ? 'e' : 'f', QLocale::FloatingPointShortest);
}

} // namespace

QString formatNumber(double value, int digits) {
    constexpr int mostDecimals = 12; // Beyond them lies the noise of matrix arithmetic.
    return formatRounded(value, std::min(decimalsFor(value, digits), mostDecimals));
}

QString formatVector(const glm::dvec3& value, double scale, const QString& separator) {
    const int decimals = decimalsFor(scale, 4);
    return formatRounded(value.x, decimals) + separator + formatRounded(value.y, decimals) + separator +
           formatRounded(value.z, decimals);
}

std::optional<double> parseNumber(const QString& text) {
    // Where the point groups thousands, "0.125" still cannot mean 125.
    static const QRegularExpression fraction(QStringLiteral(R"(^\s*[+-]?0?\.)"));
    QLocale plain = QLocale::c();
    plain.setNumberOptions(QLocale::RejectGroupSeparator);
    for (const QLocale& locale : {text.contains(fraction) ? plain : QLocale(), plain}) {
        bool isNumber = false;
        const double value = locale.toDouble(text.trimmed(), &isNumber);
        if (isNumber && std::isfinite(value))
            return value;
    }
    return std::nullopt;
}

QString displayName(const Scene& scene, ObjectId id) {
    const QString& name = scene.object(id).name;
    return name.isEmpty() ? Text::tr("Object %1").arg(toIndex(id)) : name;
}

QString asToolTip(const QString& text) {
    return text.isEmpty() ? text : QStringLiteral("<p style='white-space:pre-wrap'>%1</p>").arg(text.toHtmlEscaped());
}

QString asMenuText(const QString& text) {
    constexpr int longest = 60;
    QString line = text.simplified();
    if (line.size() > longest)
        line = line.left(longest - 1) + u'…';
    return line.replace(u'&', QStringLiteral("&&"));
}

QString plainLabel(const QString& menuText) {
    static const QRegularExpression marks(QStringLiteral("&(.)|…$"));
    return QString(menuText).replace(marks, QStringLiteral("\\1"));
}

} // namespace frisket
