#pragma once

#include "app/command.h"
#include "core/scene/color.h"

#include <QCommandLineParser>
#include <glm/vec3.hpp>

namespace frisket {

/// A command's words, parsed. Anything malformed throws a usage failure that names the option.
/// The optional values are absent when the option is; of a repeated one, the last counts.
class Arguments {
public:
    Arguments(const Command& command, const QStringList& words);

    QStringList operands() const { return m_parser.positionalArguments(); }
    /// The only operand.
    QString file() const;
    bool has(const QString& option) const { return m_known.contains(option) && m_parser.isSet(option); }
    QStringList all(const QString& option) const { return has(option) ? m_parser.values(option) : QStringList(); }
    QString required(const QString& option) const;
    std::optional<QString> text(const QString& option) const;
    std::optional<double> number(const QString& option, double least, double most) const;
    std::optional<int> wholeNumber(const QString& option, int least, int most) const;
    std::optional<glm::dvec3> vector(const QString& option) const;
    std::optional<Color> color(const QString& option) const;

    /// `names` is the option's values in the enum's order, between bars.
    template <class Enum>
    std::optional<Enum> choice(const QString& option, const QString& names) const {
        const std::optional<int> index = indexAmong(option, names.split(u'|'));
        return index ? std::optional(Enum(*index)) : std::nullopt;
    }

private:
    std::optional<int> indexAmong(const QString& option, const QStringList& names) const;

    QCommandLineParser m_parser;
    QStringList m_known;
};

/// Finite numbers, as many as `shape` has and with the same separator: "X,Y,Z", "WxH" or "A:B". `what` is for the
/// error.
std::vector<double> parseNumbers(const QString& text, const QString& shape, const QString& what);
std::vector<int> parseWholeNumbers(const QString& text, const QString& shape, const QString& what);

} // namespace frisket
