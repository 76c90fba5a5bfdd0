#include "app/console.h"
#include "app/diff_report.h"
#include "app/file_options.h"
#include "core/edit/update.h"
#include "core/io/scene_file.h"

#include <QFileInfo>

namespace frisket {
namespace {

/// The two sides of a revision in the scene's unit, which a baseline does not have.
struct RevisionSides {
    RevisionSides(const SourceRevision& of, const Scene& scene) : revision(of), old(of.old), fresh(of.fresh) {
        SceneSettings settings;
        settings.unit = scene.settings().unit;
        old.setSettings(settings);
        fresh.setSettings(settings);
    }

    DiffReport report() const { return {old, fresh, revision.comparison, revision.parts}; }

    const SourceRevision& revision;
    Scene old;
    Scene fresh;
};

void printUpdateAsJson(const PendingUpdate& update, const Updated& updated, const QStringList& warnings) {
    QJsonObject all;
    QJsonArray pieces;
    QJsonArray parts;
    QJsonArray sources;
    for (std::size_t index = 0; index < update.revisions.size(); ++index) {
        const SourceRevision& revision = update.revisions[index];
        const QJsonObject own = RevisionSides(revision, updated.scene).report().asJson();
        for (const QJsonValue each : own["pieces"].toArray()) {
            QJsonObject piece = each.toObject();
            if (QJsonObject fresh = piece["new"].toObject(); !fresh.isEmpty()) {
                const ObjectId id = updated.idsOfFresh[index][std::size_t(fresh["id"].toInteger())];
                fresh["id"] = qint64(toIndex(id));
                piece["new"] = fresh;
            }
            pieces << piece;
        }
        for (const QJsonValue row : own["parts"].toArray())
            parts << row;
        if (own.contains("motion"))
            all["motion"] = own["motion"];
        sources << QJsonObject{{"path", revision.source.path()}, {"changed", !revision.summary().isEmpty()}};
    }
    all["pieces"] = pieces;
    all["parts"] = parts;
    all["sources"] = sources;
    all["views"] = QJsonArray::fromStringList(updated.changedViews);
    all["warnings"] = QJsonArray::fromStringList(warnings);
    printJson(all);
}

void printUpdateAsText(const PendingUpdate& update, const Updated& updated) {
    for (const SourceRevision& revision : update.revisions) {
        const QString name = printable(revision.source.fileName());
        if (revision.summary().isEmpty()) {
            printLine(Cli::tr("%1: no differences.").arg(name));
            continue;
        }
        printLine(name + u':');
        if (const RevisionSides sides(revision, updated.scene); !sides.report().isEmpty())
            sides.report().printAsText();
        if (!revision.restyled.empty())
            printLine(Cli::tr("Another appearance"));
        for (const ObjectId id : revision.restyled)
            printLine("  " + printable(revision.old.object(id).name));
    }
    if (!updated.changedViews.isEmpty())
        printLine(Cli::tr("Views whose picture changes"));
    for (const QString& view : updated.changedViews)
        printLine("  " + printable(view));
}

void run(const Arguments& arguments) {
    if (arguments.operands().size() != 1)
        throwUsage(Cli::tr("update takes one scene."));
    const QString path = arguments.operands().front();
    const QString output = arguments.text("output").value_or(path);
    for (const QString& each : {path, output})
        if (!each.endsWith(".frisket", Qt::CaseInsensitive))
            throwUsage(Cli::tr("%1 must end in .frisket.").arg(each));
    if (arguments.has("replaces") && !arguments.has("from"))
        throwUsage(Cli::tr("--replaces needs --from."));
    const FileOptions fileOptions(arguments);
    const UpdateRequest request{.from = arguments.text("from").value_or(QString()),
                                .replaced = arguments.text("replaces").value_or(QString()),
                                .space = fileOptions.space,
                                .quality = fileOptions.quality};

    const LoadedScene loaded = valueOrThrow(loadFile(path));
    const PendingUpdate update = valueOrThrow(findUpdate(loaded.scene, request));
    if (!update.sources)
        throw CommandFailure{
            ExitCode::Failed,
            Cli::tr("%1 is linked to no model. Name the one that it was made from with --from.").arg(path)};
    QStringList warnings = loaded.warnings;
    for (const QString& missing : update.missing) {
        const QString message =
            Cli::tr("Cannot find %1, which %2 was made from. Say where it is with --from.").arg(missing, path);
        // Models that have moved are found one at a time.
        if (request.from.isEmpty() || arguments.has("check"))
            throw CommandFailure{ExitCode::Failed, message};
        warnings << message;
    }
    for (const SourceRevision& revision : update.revisions)
        for (const QString& warning : revision.warnings)
            warnings << revision.source.fileName() + ": " + warning;
    warnings.removeDuplicates();

    const Updated updated = valueOrThrow(applyUpdate(loaded.scene, update));
    warnings << updated.warnings;
    const auto bringsNews = [&](const SourceRevision& revision) {
        const LinkedSource& known = update.sources->all[revision.index];
        return revision.source.files != known.files || revision.source.options != known.options;
    };
    if (!arguments.has("check") && (arguments.has("output") || !request.from.isEmpty() || !update.summary().isEmpty() ||
                                    std::ranges::any_of(update.revisions, bringsNews)))
        valueOrThrow(saveScene(updated.scene, output));
    if (arguments.has("json")) {
        printUpdateAsJson(update, updated, warnings);
    } else {
        printUpdateAsText(update, updated);
        for (const QString& warning : warnings)
            printWarning(warning);
    }
    if (arguments.has("check") && !update.summary().isEmpty())
        throw CommandFailure{ExitCode::Differs, {}};
}

} // namespace

Command updateCommand() {
    std::vector<Option> options{
        {"from", "FILE", Cli::tr("A model that has moved or has a new name, or that of a scene which has none")},
        {"replaces", "NAME", Cli::tr("The model that --from replaces, if that is not clear")},
        {"output", "OUT.frisket", Cli::tr("Write this, and leave the scene as it is"), u'o'},
        {"check", {}, Cli::tr("Write no file, and exit with 3 if the scene is out of date")},
        jsonOption()};
    std::ranges::copy(FileOptions::options(), std::back_inserter(options));
    return {"update",
            "SCENE",
            Cli::tr("Brings a scene up to date with the models that it was made from."),
            "frisket update manual.frisket --from gearbox-v2.step",
            Platform::Console,
            {{Cli::tr("Options"), options}},
            run};
}

} // namespace frisket
