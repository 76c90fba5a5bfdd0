#include "core/scene/number_text.h"

#include "core/scene/units.h"

#include <QLocale>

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

QString withSymbol(const QString& numbers, LengthUnit unit) {
    return unit == LengthUnit::None ? numbers : numbers + u' ' + symbolOf(unit);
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

QString formatLength(double length, LengthUnit unit, int digits) {
    return withSymbol(formatNumber(length / metresPer(unit), digits), unit);
}

QString formatLengths(const glm::dvec3& lengths, double scale, const QString& separator, LengthUnit unit) {
    return withSymbol(formatVector(lengths / metresPer(unit), scale / metresPer(unit), separator), unit);
}

QString formatArea(double area, LengthUnit unit, int digits) {
    return formatLength(area / metresPer(unit), unit, digits) + (unit == LengthUnit::None ? "" : "²");
}

QString formatVolume(double volume, LengthUnit unit) {
    return formatLength(volume / metresPer(unit) / metresPer(unit), unit) + (unit == LengthUnit::None ? "" : "³");
}

} // namespace frisket
