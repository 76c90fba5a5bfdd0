#include "app/console.h"
#include "app/file_options.h"
#include "app/outline_options.h"
#include "app/scene_options.h"
#include "core/assembly/parts_list.h"
#include "core/edit/merge.h"
#include "core/io/export.h"
#include "core/io/scene_file.h"

namespace frisket {
namespace {

/// As in "a, b or c".
QString listed(QStringList words, const QString& conjunction) {
    const QString last = words.takeLast();
    return words.isEmpty() ? last : words.join(u", ") + u' ' + conjunction + u' ' + last;
}

QString outputExtensions() {
    QStringList extensions{".frisket"};
    for (const ExportFormat& format : exportFormats())
        extensions << u'.' + format.extension;
    return listed(extensions, Cli::tr("or"));
}

QString formatsWithoutUnit() {
    QStringList names;
    for (const ExportFormat& format : exportFormats())
        if (format.takesFileSpace)
            names << format.name;
    return listed(names, Cli::tr("and"));
}

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const QStringList files = arguments.operands();
    if (files.isEmpty())
        throwUsage(Cli::tr("Name a file."));
    const QString output = arguments.required("output");
    const ExportFormat* format = exportFormatOf(output);
    if (!format && !output.endsWith(".frisket", Qt::CaseInsensitive))
        throwUsage(Cli::tr("%1 must end in %2.").arg(output, outputExtensions()));
    const bool isSelectionOnly = arguments.has("only-selected");
    if (isSelectionOnly && (!format || !arguments.has("select")))
        throwUsage(Cli::tr("--only-selected needs --select, and a format to export to."));

    const auto load = [&](const QString& file) {
        LoadedScene loaded = FileOptions(arguments).load(file, !format);
        if (files.size() > 1 && !loaded.isSceneFile)
            makeWhole(loaded.scene);
        return loaded.scene;
    };
    Scene scene = load(files.first());
    for (const QString& file : files.mid(1))
        valueOrThrow(applyChange(scene, mergeScene(scene, load(file))));
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    const ObjectIds selected = valueOrThrow(selectedObjects(arguments, scene), ExitCode::WrongUsage);
    if (!isSelectionOnly)
        keepOutlines(scene, selected);
    if (!format) {
        scene.setItems(keptItems(scene));
        valueOrThrow(saveScene(scene, output));
        return;
    }
    if (!format->takesFileSpace && (arguments.has("export-unit") || arguments.has("export-up")))
        printWarning(Cli::tr("--export-unit and --export-up are only for %1; %2 states its own.")
                         .arg(formatsWithoutUnit(), output));
    const ObjectIds& roots = isSelectionOnly ? selected : scene.children(ObjectId::None);
    for (const QString& note : valueOrThrow(exportObjects(scene, roots, output)))
        printWarning(note);
}

} // namespace

Command convertCommand() {
    OptionGroup own{Cli::tr("Options"),
                    {{"output", "OUT", Cli::tr("A %1 file").arg(outputExtensions()), u'o'},
                     {"only-selected", {}, Cli::tr("Export just the objects given to --select")}}};
    for (const Option& option : settingOptions("export"))
        own.options.push_back(option);
    return {"convert",
            "FILE... -o OUT",
            Cli::tr("Merges files into one scene, or exports them."),
            "frisket convert table.obj lamp.fbx -o room.frisket",
            Platform::Console,
            {own, SceneOptions::group(), outlineOptions()},
            run};
}

} // namespace frisket
