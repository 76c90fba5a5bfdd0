#include "ui/text.h"

#include "core/scene/units.h"

#include <QLocale>
#include <QRegularExpression>

#include <cmath>

namespace frisket {
namespace {

/// Also "3/8" and "1 3/8", as inches are written.
std::optional<double> parseFraction(const QString& text) {
    static const QRegularExpression shape(QStringLiteral(R"(^\s*([+-]?)(?:(\d+)[ -]+)?(\d+)\s*/\s*([1-9]\d*)\s*$)"));
    const QRegularExpressionMatch parts = shape.match(text);
    if (!parts.hasMatch() || text.size() > 40)
        return parseNumber(text);
    const double size = parts.captured(2).toDouble() + parts.captured(3).toDouble() / parts.captured(4).toDouble();
    return parts.captured(1) == u'-' ? -size : size;
}

} // namespace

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

std::optional<double> parseLength(const QString& text, LengthUnit unit) {
    static const QRegularExpression lastWord(QStringLiteral(R"(([A-Za-z]+|["'″′])\s*$)"));
    const QRegularExpressionMatch word = lastWord.match(text);
    const std::optional<LengthUnit> typedUnit = word.hasMatch() ? unitNamed(word.captured(1)) : unit;
    const std::optional<double> number = parseFraction(text.chopped(word.capturedLength()));
    return number && typedUnit ? std::optional(*number * metresPer(*typedUnit)) : std::nullopt;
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
