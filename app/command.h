#pragma once

#include "core/result.h"

#include <QCoreApplication>
#include <QStringList>

#include <span>
#include <vector>

namespace frisket {

class Arguments;

/// The translation context of the command line.
class Cli {
    Q_DECLARE_TR_FUNCTIONS(Cli)
};

enum class ExitCode : std::uint8_t { Done = 0, Failed = 1, WrongUsage = 2, Differs = 3 };

/// Ends a command from any depth. `main` prints the message.
struct CommandFailure {
    ExitCode code;
    QString message;
};

[[noreturn]] inline void throwUsage(QString message) {
    throw CommandFailure{ExitCode::WrongUsage, std::move(message)};
}

template <class T>
T valueOrThrow(Result<T> result, ExitCode code = ExitCode::Failed) {
    if (!result)
        throw CommandFailure{code, result.error().message};
    if constexpr (!std::is_void_v<T>)
        return std::move(*result);
}

struct Option {
    QString name;
    QString value; ///< How help shows it; empty for a switch.
    QString help;
    QChar letter;
};

struct OptionGroup {
    QString title;
    std::vector<Option> options;
};

/// The application object that a command needs.
enum class Platform : std::uint8_t {
    Console,
    Headless,
    HeadlessForOutput,  ///< Only with `--output`, and else `Console`.
    HeadlessIfPossible, ///< Without OpenGL it does less. So does any console command that plans steps.
    Window,
};

struct Command {
    QString name; ///< Empty for the editor.
    QString operands;
    QString summary;
    QString example;
    Platform platform = Platform::Console;
    std::vector<OptionGroup> groups;
    void (*run)(const Arguments&) = nullptr;
};

Command editorCommand();
Command infoCommand();
Command renderCommand();
Command pickCommand();
Command measureCommand();
Command convertCommand();
Command checkCommand();
Command partsCommand();
Command stepsCommand();
Command diffCommand();
Command updateCommand();
Command manualCommand();
Command benchCommand();
Command settingsCommand();
Command cacheCommand();

/// `subcommands` are listed after the options; only the editor's help has any.
QString helpFor(const Command& command, std::span<const Command> subcommands = {});

} // namespace frisket
