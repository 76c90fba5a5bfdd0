#include "app/arguments.h"

#include <cmath>

namespace frisket {
namespace {

[[noreturn]] void throwExpected(const QString& what, const QString& expected, const QString& found) {
    throwUsage(Cli::tr("%1 takes %2, not \"%3\".").arg(what, expected, found));
}

} // namespace

Arguments::Arguments(const Command& command, const QStringList& words) {
    m_parser.addOption({{"h", "help"}, {}});
    m_known << "help";
    for (const OptionGroup& group : command.groups) {
        for (const Option& option : group.options) {
            QStringList names{option.name};
            if (!option.letter.isNull())
                names << option.letter;
            m_parser.addOption({names, option.help, option.value});
            m_known << option.name;
        }
    }
    if (!m_parser.parse(QStringList{"frisket"} + words))
        throwUsage(m_parser.errorText());
}

QString Arguments::file() const {
    if (operands().size() != 1)
        throwUsage(operands().isEmpty() ? Cli::tr("Name a file.")
                                        : Cli::tr("Name one file, not %1.").arg(operands().size()));
    return operands().first();
}

QString Arguments::required(const QString& option) const {
    if (text(option).value_or(QString()).isEmpty())
        throwUsage(Cli::tr("--%1 is needed.").arg(option));
    return m_parser.value(option);
}

std::optional<QString> Arguments::text(const QString& option) const {
    return has(option) ? std::optional(m_parser.value(option)) : std::nullopt;
}

std::optional<double> Arguments::number(const QString& option, double least, double most) const {
    if (!has(option))
        return std::nullopt;
    bool isNumber = false;
    const double value = m_parser.value(option).toDouble(&isNumber);
    if (!isNumber || !(value >= least && value <= most))
        throwExpected("--" + option, Cli::tr("a number from %1 to %2").arg(least).arg(most), m_parser.value(option));
    return value;
}

std::optional<int> Arguments::wholeNumber(const QString& option, int least, int most) const {
    const std::optional<double> value = number(option, least, most);
    if (value && *value != std::floor(*value))
        throwExpected("--" + option, Cli::tr("a whole number"), m_parser.value(option));
    return value ? std::optional(int(*value)) : std::nullopt;
}

std::optional<glm::dvec3> Arguments::vector(const QString& option) const {
    if (!has(option))
        return std::nullopt;
    const std::vector<double> values = parseNumbers(m_parser.value(option), "X,Y,Z", "--" + option);
    return glm::dvec3(values[0], values[1], values[2]);
}

std::optional<Color> Arguments::color(const QString& option) const {
    if (!has(option))
        return std::nullopt;
    const std::optional<Color> value = Color::parse(m_parser.value(option));
    if (!value)
        throwExpected("--" + option, Cli::tr("'#RRGGBB' or '#RRGGBBAA'"), m_parser.value(option));
    return value;
}

std::optional<int> Arguments::indexAmong(const QString& option, const QStringList& names) const {
    if (!has(option))
        return std::nullopt;
    const qsizetype index = names.indexOf(m_parser.value(option));
    if (index < 0)
        throwExpected("--" + option, Cli::tr("one of %1").arg(names.join(", ")), m_parser.value(option));
    return int(index);
}

std::vector<double> parseNumbers(const QString& text, const QString& shape, const QString& what) {
    const QChar separator = shape.contains(u',') ? u',' : (shape.contains(u':') ? u':' : u'x');
    std::vector<double> values;
    for (const QString& word : text.toLower().split(separator)) {
        bool isNumber = false;
        values.push_back(word.toDouble(&isNumber));
        if (!isNumber || !(std::abs(values.back()) < 1e30))
            throwExpected(what, shape, text);
    }
    if (qsizetype(values.size()) != shape.count(separator) + 1)
        throwExpected(what, shape, text);
    return values;
}

std::vector<int> parseWholeNumbers(const QString& text, const QString& shape, const QString& what) {
    std::vector<int> values;
    for (const double value : parseNumbers(text, shape, what)) {
        if (value != std::floor(value) || std::abs(value) > 1e8)
            throwExpected(what, Cli::tr("%1 in whole pixels").arg(shape), text);
        values.push_back(int(value));
    }
    return values;
}

} // namespace frisket
