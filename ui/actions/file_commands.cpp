#include "ui/actions/commands.h"
#include "ui/files/autosave.h"
#include "ui/files/exporter.h"
#include "ui/files/scene_files.h"
#include "ui/files/updater.h"
#include "ui/text.h"
#include "ui/widgets/prompts.h"

#include <QWidget>

namespace frisket {

void addFileCommands(ActionSet& actions, QWidget& window, SceneFiles& files, Exporter& exporter, Autosave& autosave) {
    actions.add({"fileNew", Text::tr("&New"), "new", "Ctrl+N"}, [&] { files.startNew(); });
    actions.add({"fileOpen", Text::tr("&Open…"), "open", "Ctrl+O"},
                [&] { askForModels(&window, ModelUse::Open, [&](const QStringList& paths) { files.open(paths); }); });
    actions.add({"fileImport", Text::tr("&Import…"), "import", "Ctrl+Shift+O"}, [&] {
        askForModels(&window, ModelUse::Import, [&](const QStringList& paths) { files.importer().ask(paths); });
    });
    OpenedModel& model = files.model();
    Updater& updater = files.updater();
    actions.add({"fileReload", Text::tr("Reloa&d"), {}, "Ctrl+R", [&] { return updater.hasSources(); }},
                [&] { updater.reload(); });
    QObject::connect(&updater, &Updater::changed, &actions, &ActionSet::refresh);
    actions.add({"fileSpace", Text::tr("&Unit and Up Axis…"), {}, {}, [&] { return model.leavesSpaceOpen(); }},
                [&] { Q_EMIT model.spaceWanted(); });
    QObject::connect(&model, &OpenedModel::changed, &actions, &ActionSet::refresh);
    actions.add({"fileSave", Text::tr("&Save"), "save", "Ctrl+S"}, [&] { files.save(); });
    actions.add({"fileSaveAs", Text::tr("Save &As…"), {}, "Ctrl+Shift+S"}, [&] { files.saveAs(); });
    actions.add({"fileRecover", Text::tr("Reco&ver Unsaved Work…")}, [&] { autosave.offerRecoveryOrSayNone(); });
    actions.add({"fileExportScene", Text::tr("&Export Scene…"), "export", "Ctrl+E", actions.whenNotEmpty()},
                [&] { exporter.exportScene(); });
    actions.add({"fileExportSelection", Text::tr("Export Se&lection…"), {}, "Ctrl+Shift+E", actions.whenSelected()},
                [&] { exporter.exportSelection(); });
    actions.add({"fileExportParts", Text::tr("Export Par&ts List…"), {}, {}, actions.whenNotEmpty()},
                [&] { exporter.exportPartsList(); });
    actions.add({"fileExportManual", Text::tr("Export &Manual…"), {}, {}, actions.whenNotEmpty()},
                [&] { exporter.exportManual(); });
    actions.add({"fileExportPicture", Text::tr("Export &Picture…"), "picture", "F12"},
                [&] { exporter.exportPicture(); });
    actions.add({"fileCopyPicture", Text::tr("&Copy Picture"), {}, "Ctrl+Shift+C"}, [&] { exporter.copyPicture(); });
    actions.add({"fileQuit", Text::tr("&Quit"), {}, "Ctrl+Q"}, [&] { window.close(); });
}

} // namespace frisket
