#include "app/arguments.h"
#include "app/console.h"
#include "app/portable_archive.h"
#include "core/io/load.h"
#include "render/context/headless.h"
#include "render/context/surface_format.h"

#include <QApplication>
#include <QSurfaceFormat>

#include <cstdio>

namespace frisket {
namespace {

/// `argc` must outlive the result.
std::unique_ptr<QCoreApplication> startQt(Platform platform, const Arguments& arguments, int& argc, char** argv) {
    QCoreApplication::setOrganizationName("Frisket");
    QCoreApplication::setApplicationName("Frisket");
    QCoreApplication::setApplicationVersion(FRISKET_VERSION);
    argc = 1; // Qt would take words such as -style for itself.
    if (platform == Platform::HeadlessForOutput)
        platform = arguments.has("output") ? Platform::Headless : Platform::Console;
    if (platform == Platform::HeadlessIfPossible || (platform == Platform::Console && arguments.has("plan-steps"))) {
        if (prepareHeadlessPlatform())
            return std::make_unique<QGuiApplication>(argc, argv);
        platform = Platform::Console;
    }
    if (platform == Platform::Console)
        return std::make_unique<QCoreApplication>(argc, argv);
    if (platform == Platform::Headless) {
        valueOrThrow(prepareHeadlessPlatform());
        return std::make_unique<QGuiApplication>(argc, argv);
    }
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw CommandFailure{ExitCode::Failed, Cli::tr("The editor needs a display, and none is set. The subcommands "
                                                       "work without one: see frisket --help.")};
    QSurfaceFormat::setDefaultFormat(surfaceFormat());
    return std::make_unique<QApplication>(argc, argv);
}

ExitCode run(int argc, char** argv) {
    QStringList words;
    for (int index = 1; index < argc; ++index)
        words << QString::fromLocal8Bit(argv[index]);
    const std::array subcommands{infoCommand(),     renderCommand(), pickCommand(),   measureCommand(),
                                 convertCommand(),  checkCommand(),  partsCommand(),  stepsCommand(),
                                 diffCommand(),     updateCommand(), manualCommand(), benchCommand(),
                                 settingsCommand(), cacheCommand()};
    const auto* named = std::find_if(subcommands.begin(), subcommands.end(),
                                     [&](const Command& command) { return command.name == words.value(0); });
    const bool isEditor = named == subcommands.end();
    const Command command = isEditor ? editorCommand() : *named;
    try {
        const Arguments arguments(command, words.mid(isEditor ? 0 : 1));
        if (arguments.has("help"))
            printLine(helpFor(command, std::span(subcommands).first(isEditor ? subcommands.size() : 0)).trimmed());
        else if (arguments.has("version"))
            printLine("frisket " FRISKET_VERSION);
        else if (const auto application = startQt(command.platform, arguments, argc, argv)) {
            if (qobject_cast<QGuiApplication*>(application.get()))
                addBundledFonts();
            command.run(arguments);
        }
        if (std::fflush(stdout) != 0 || std::ferror(stdout))
            throw CommandFailure{ExitCode::Failed, Cli::tr("Cannot write to standard output.")};
        return ExitCode::Done;
    } catch (const CommandFailure& failure) {
        if (!failure.message.isEmpty())
            printError(failure.message);
        if (failure.code == ExitCode::WrongUsage)
            printError(Cli::tr("See %1.").arg(QString("frisket %1 --help").arg(command.name).simplified()));
        return failure.code;
    } catch (const std::bad_alloc&) {
        printError(Cli::tr("Out of memory: frisket %1").arg(words.join(u' ')));
        return ExitCode::Failed;
    }
}

} // namespace
} // namespace frisket

int main(int argc, char** argv) {
    frisket::useBundledFiles();
    if (const std::optional<int> code = frisket::runImportWorkerIfAsked(argc, argv))
        return *code;
    return int(frisket::run(argc, argv));
}
