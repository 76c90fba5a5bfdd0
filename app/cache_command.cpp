#include "app/arguments.h"
#include "app/console.h"
#include "core/io/import/cache/cache_settings.h"

namespace frisket {
namespace {

void run(const Arguments& arguments) {
    if (!arguments.operands().isEmpty())
        throwUsage(Cli::tr("cache takes no file."));
    if (arguments.has("clear"))
        valueOrThrow(cad_cache::clear());
    const auto [entries, bytes] = cad_cache::usage();
    const qint64 limit = cad_cache::limit();
    if (arguments.has("json"))
        return printJson(QJsonObject{
            {"folder", cad_cache::folderPath()}, {"entries", qint64(entries)}, {"bytes", bytes}, {"limit", limit}});
    const auto megabytes = [](qint64 size) { return Cli::tr("%1 MB").arg(double(size) / 1e6, 0, 'f', 1); };
    printLine(Cli::tr("Folder: %1").arg(printable(cad_cache::folderPath())));
    printLine(Cli::tr("Entries: %1").arg(entries));
    printLine(Cli::tr("Size: %1").arg(megabytes(bytes)));
    printLine(Cli::tr("Limit: %1").arg(limit > 0 ? megabytes(limit) : Cli::tr("the cache is off")));
}

} // namespace

Command cacheCommand() {
    return {"cache",
            {},
            Cli::tr("Shows or clears the cache of CAD files. FRISKET_CACHE_MB=0 turns it off."),
            "frisket cache --clear",
            Platform::Console,
            {{Cli::tr("Options"), {{"clear", {}, Cli::tr("Remove all that it holds")}, jsonOption()}}},
            run};
}

} // namespace frisket
