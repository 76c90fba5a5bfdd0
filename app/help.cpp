#include "app/command.h"

namespace frisket {
namespace {

QString row(const QString& term, const QString& meaning) {
    constexpr int column = 32;
    const QString start = "  " + term;
    return (start.size() < column - 1 ? start.leftJustified(column) : start + '\n' + QString(column, ' ')) + meaning +
           '\n';
}

} // namespace

QString helpFor(const Command& command, std::span<const Command> subcommands) {
    QString text =
        Cli::tr("Usage: %1").arg(QString("frisket %1 %2 [options]").arg(command.name, command.operands).simplified());
    text += "\n\n" + command.summary + '\n';
    if (!subcommands.empty())
        text += '\n' + Cli::tr("Subcommands, which need no display (each takes --help):") + '\n';
    for (const Command& subcommand : subcommands)
        text += row(subcommand.name, subcommand.summary);
    for (const OptionGroup& group : command.groups) {
        text += '\n' + group.title + ":\n";
        for (const Option& option : group.options) {
            const QString letter = option.letter.isNull() ? QString() : QString("-%1, ").arg(option.letter);
            text += row((letter + "--" + option.name + ' ' + option.value).trimmed(), option.help);
        }
    }
    return text + '\n' + Cli::tr("Example:") + "\n  " + command.example + '\n';
}

} // namespace frisket
