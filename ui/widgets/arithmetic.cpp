#include "ui/widgets/arithmetic.h"

#include "core/scene/units.h"
#include "ui/text.h"

#include <QRegularExpression>

#include <cmath>

namespace frisket {
namespace {

struct Quantity {
    double number = 0;
    std::optional<double> unit; ///< In metres, if one was typed.
};

/// Recursive descent. It goes on after an error, of which only the first is kept.
class Calculator {
public:
    Calculator(QString text, std::optional<LengthUnit> unit) : m_rest(std::move(text)), m_unit(unit) {}

    Result<double> run() {
        const double value = inSceneUnits(sum());
        if (!atEnd())
            refuse(Text::tr("\"%1\" is out of place").arg(m_rest));
        if (!std::isfinite(value))
            refuse(Text::tr("it is too large"));
        return m_error.isEmpty() ? Result<double>(value) : fail(m_error);
    }

private:
    double inSceneUnits(const Quantity& quantity) const {
        return quantity.number * quantity.unit.value_or(metresPer(m_unit.value_or(LengthUnit::None)));
    }

    Quantity sum() {
        Quantity total = product();
        while (const std::optional<QChar> sign = takeOneOf(u"+-−")) {
            Quantity term = product();
            term.number *= sign == u'+' ? 1 : -1;
            total = total.unit == term.unit ? Quantity{total.number + term.number, total.unit}
                                            : Quantity{inSceneUnits(total) + inSceneUnits(term), 1};
        }
        return total;
    }

    /// A unit belongs to the whole product, so that "1/2 in" is half an inch.
    Quantity product() {
        Quantity total = factor();
        while (const std::optional<QChar> sign = takeOneOf(u"*×/÷")) {
            const Quantity next = factor();
            const bool divides = QStringView(u"/÷").contains(*sign);
            if (divides && next.number == 0)
                refuse(Text::tr("it divides by zero"));
            else
                total.number = divides ? total.number / next.number : total.number * next.number;
            if (total.unit && next.unit && !divides)
                refuse(Text::tr("it multiplies two lengths"));
            else if (total.unit && next.unit)
                total = {total.number * *total.unit / *next.unit, std::nullopt};
            else if (next.unit)
                total.unit = next.unit;
        }
        return total;
    }

    Quantity factor() {
        if (const std::optional<QChar> sign = takeOneOf(u"+-−")) {
            const Quantity inner = factor();
            return {sign == u'+' ? inner.number : -inner.number, inner.unit};
        }
        Quantity value;
        if (takeOneOf(u"(")) {
            value = sum();
            if (!takeOneOf(u")"))
                refuse(Text::tr("a bracket is not closed"));
        } else {
            value.number = number();
        }
        if (takeOneOf(u"%"))
            value.number /= 100;
        if (!m_unit)
            takeOneOf(u"°");
        if (!value.unit)
            value.unit = unit();
        if (value.unit && !atEnd() && m_rest[0].isDigit()) // As in 5' 6".
            return {inSceneUnits(value) + inSceneUnits(factor()), 1};
        return value;
    }

    double number() {
        static const QRegularExpression mixed(QStringLiteral(R"(^(\d+) +(\d+)/([1-9]\d*))"));
        static const QRegularExpression plain(QStringLiteral(R"(^[\d.,]+([eE][+-]?\d+)?)"));
        if (const QRegularExpressionMatch parts = take(mixed); parts.hasMatch())
            return parts.captured(1).toDouble() + parts.captured(2).toDouble() / parts.captured(3).toDouble();
        const QString digits = take(plain).captured();
        const std::optional<double> value = parseNumber(digits);
        if (digits.isEmpty() && atEnd())
            refuse(Text::tr("a number is missing at the end"));
        else if (!value)
            refuse(Text::tr("\"%1\" is not a number").arg(digits.isEmpty() ? m_rest : digits));
        return value.value_or(1);
    }

    std::optional<double> unit() {
        static const QRegularExpression shape(QStringLiteral(R"(^(\p{L}+|["'″′]))"));
        const QString word = take(shape).captured();
        const std::optional<LengthUnit> named = unitNamed(word);
        if (word.isEmpty())
            return std::nullopt;
        if (!m_unit)
            refuse(Text::tr("this number takes no unit"));
        else if (!named)
            refuse(Text::tr("\"%1\" is none of the units mm, cm, m, in and ft").arg(word));
        return metresPer(named.value_or(LengthUnit::None));
    }

    bool atEnd() {
        m_rest = m_rest.trimmed();
        return m_rest.isEmpty();
    }

    std::optional<QChar> takeOneOf(QStringView signs) {
        if (atEnd() || !signs.contains(m_rest[0]))
            return std::nullopt;
        const QChar sign = m_rest[0];
        m_rest.remove(0, 1);
        return sign;
    }

    QRegularExpressionMatch take(const QRegularExpression& shape) {
        m_rest = m_rest.trimmed();
        QRegularExpressionMatch match = shape.match(m_rest);
        m_rest = m_rest.mid(match.capturedLength());
        return match;
    }

    void refuse(const QString& reason) {
        if (m_error.isEmpty())
            m_error = reason;
    }

    QString m_rest;
    std::optional<LengthUnit> m_unit;
    QString m_error;
};

/// In inches, "1-3/8" is a whole number and a fraction. In other units it is a subtraction.
bool isInInches(const QString& text, LengthUnit unit) {
    static const QRegularExpression ending(QStringLiteral(R"((in|inch|inches|"|″)\s*$)"));
    return unit == LengthUnit::Inch || text.contains(ending);
}

} // namespace

Result<double> evaluate(const QString& text, std::optional<LengthUnit> unit) {
    constexpr qsizetype longest = 200; // It bounds the recursion.
    if (text.size() > longest)
        return fail(Text::tr("it is longer than %1 characters").arg(longest));
    // One number may be written in more ways than a sum's terms may, such as with spaces between its thousands.
    if (const std::optional<double> number = parseNumber(text))
        return *number * metresPer(unit.value_or(LengthUnit::None));
    if (unit && (!text.contains(u'/') || isInInches(text, *unit)))
        if (const std::optional<double> length = parseLength(text, *unit))
            return *length;
    return Calculator(text, unit).run();
}

} // namespace frisket
