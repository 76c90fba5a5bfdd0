#include "ui/files/scene_files.h"

#include "core/assembly/parts_list.h"
#include "core/edit/navigation.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"
#include "core/geometry/scans.h"
#include "core/io/scene_file.h"
#include "core/scene/setting.h"
#include "core/scene/units.h"
#include "ui/editor.h"
#include "ui/files/updater.h"
#include "ui/widgets/prompts.h"

#include <QFileInfo>
#include <QGuiApplication>
#include <QUndoStack>
#include <QWidget>

#include <algorithm>

namespace frisket {
namespace {

/// The samples' views are made for wide pictures. A narrower viewport steps back, so as not to lose their sides.
Camera fitted(const Camera& view, double aspect) {
    constexpr double narrowest = 1.5;
    return aspect < narrowest ? zoomed(view, view.target, aspect / narrowest) : view;
}

/// For a model that brings no settings of its own.
void applyOpeningPreferences(Scene& model, const PreferenceValues& preferences) {
    SceneSettings settings = model.settings();
    settings.look = preferences.look == OpeningLook::Suited ? suitedLook(model) : Look(int(preferences.look) - 1);
    for (const Setting& setting : allSettings())
        if (setting.isRemembered)
            setting.member.set(settings, setting.member.get(preferences.newScene));
    model.setSettings(std::move(settings));
}

struct SaveOutcome {
    bool wasWritten = false;
    FileStamp stamp; ///< Of the file that is there now.
};

/// A file that is gone is written anew, which loses nothing.
Result<SaveOutcome> saveUnlessChanged(const Scene& scene, const SceneOrigin& target, const Progress& progress) {
    if (const FileStamp found = stampOf({target.savePath}); !found.isEmpty() && found != target.stamp)
        return SaveOutcome{false, found};
    return saveScene(scene, target.savePath, progress).map([&] {
        return SaveOutcome{true, stampOf({target.savePath})};
    });
}

} // namespace

SceneFiles::SceneFiles(Editor& editor, QWidget& window)
    : m_editor(editor), m_window(window), m_loader(editor), m_model(editor),
      m_updater(std::make_unique<Updater>(editor, m_loader, m_model)), m_importer(editor, window, m_loader, m_model),
      m_saves(TaskKind::Save, &editor.tasks), m_exports(TaskKind::Export, &editor.tasks) {
    for (const TaskRunner* runner : {&m_saves, &m_exports})
        connect(runner, &TaskRunner::changed, this, &SceneFiles::continueAfterWrites);
    connect(&editor.document.undoStack(), &QUndoStack::cleanChanged, this, &SceneFiles::stateChanged);
    connect(&editor.document, &Document::settingsChanged, this, &SceneFiles::rememberSettings);
    connect(&m_loader, &Loader::busyChanged, &m_partsTimer, &QTimer::stop);
    startNew();
}

SceneFiles::~SceneFiles() = default;

bool SceneFiles::isModified() const {
    return m_hasChangesInSave || !m_editor.document.undoStack().isClean();
}

void SceneFiles::startNew() {
    launch({});
}

void SceneFiles::launch(const EditorLaunch& request) {
    if (isWriting()) // It may be one of those files that is to be read.
        return waitForWrites([=, this] { launch(request); });
    QStringList paths = request.files;
    SceneOrigin origin{paths.isEmpty() ? tr("Untitled") : QFileInfo(paths.first()).fileName(), {}};
    if (!request.sample.isEmpty()) {
        const std::vector<Sample> samples = findSamples();
        const auto sample = std::ranges::find(samples, request.sample, &Sample::name);
        if (sample == samples.end()) {
            Q_EMIT m_editor.notices.failed(tr("There is no sample named \"%1\".").arg(request.sample));
            return;
        }
        paths.prepend(sample->path);
        origin.title = sample->title;
    }
    if (paths.isEmpty()) {
        m_loader.cancel();
        whenSafe([=, this] { show({}, origin, request); });
        return;
    }
    const FileStamp stamp = stampOf(paths);
    OpenedModel::Files files{.space = request.space.value_or(AssumedSpace()), .quality = request.quality};
    for (const QString& path : paths)
        files.paths << QFileInfo(path).absoluteFilePath();
    const Loader::Request reading{paths, [=](const ModelSource&) { return files.space; },
                                  request.quality.value_or(m_editor.preferences.values().meshQuality),
                                  request.firstFile, request.parts->listener()};
    m_loader.load(reading, [=, this](LoadedScene& loaded) {
        const bool isOwnFile = loaded.isSceneFile && paths.size() == 1 && request.sample.isEmpty();
        const SceneOrigin from{origin.title, isOwnFile ? QFileInfo(paths.first()).absoluteFilePath() : QString(),
                               stamp};
        whenSafe([=, this, read = std::make_shared<LoadedScene>(std::move(loaded))] {
            show(*read, from, request);
            followModel(*read, files, request);
            if (!request.camera)
                Q_EMIT framed();
            for (const QString& path : request.files)
                m_editor.preferences.addRecentFile(path);
        });
    });
    showParts(request);
}

void SceneFiles::showParts(const EditorLaunch& request) {
    const FileSpace asRead{LengthUnit::None, UpAxis::Z};
    const std::optional<FileSpace> remembered = request.camera ? std::nullopt : m_editor.preferences.spaceFor("STEP");
    const UpAxis up = request.space ? request.space->up.value_or(asRead.up) : remembered.value_or(asRead).up;
    m_partsTimer.disconnect(this);
    m_partsTimer.callOnTimeout(this, [=, this, inbox = request.parts] {
        if (QGuiApplication::mouseButtons() != Qt::NoButton) // New objects would end the drag.
            return;
        for (Scene& parts : inbox->take()) {
            transformScene(parts, toScene({LengthUnit::None, up}) * fromScene(asRead));
            applyOpeningPreferences(parts, m_editor.preferences.values());
            Q_EMIT partsArrived(parts);
        }
    });
    m_partsTimer.start(100);
}

void SceneFiles::followModel(const LoadedScene& loaded, OpenedModel::Files files, const EditorLaunch& request) {
    const auto isSceneFile = [](const QString& path) { return path.endsWith(u".frisket", Qt::CaseInsensitive); };
    if (std::ranges::any_of(files.paths, isSceneFile))
        return;
    files.source = loaded.source;
    m_model.follow(std::move(files));
    if (!m_model.leavesSpaceOpen() || request.space || m_model.boundsAsWritten().isEmpty())
        return;
    // A camera from the command line is in the file's own numbers.
    if (const std::optional<FileSpace> space = m_editor.preferences.spaceFor(loaded.source.format);
        space && !request.camera)
        m_model.setSpace(*space);
    else
        Q_EMIT m_model.spaceWanted();
}

void SceneFiles::adopt(Scene scene, const SceneOrigin& origin) {
    m_origin = std::make_shared<SceneOrigin>(origin);
    if (!origin.stamp)
        m_origin->stamp = stampOf({origin.savePath});
    m_savingTo.reset();
    m_hasChangesInSave = false;
    m_lastSettings = scene.settings();
    m_model.follow({});
    const std::vector<NamedView> views = scene.settings().views;
    const std::optional<std::size_t> shown = scene.workspace() ? scene.workspace()->shownView : std::nullopt;
    if (shown && *shown < views.size() && views[*shown].step && !scene.stepFigure())
        scene = sceneInView(std::move(scene), views[*shown]); // A file holds the whole model.
    m_editor.document.reset(std::move(scene));
    if (!m_editor.restoreWorkspace())
        m_editor.view.setCamera(Camera().framing(shownBounds(m_editor.scene()), m_editor.view.aspect()));
    Q_EMIT stateChanged();
}

void SceneFiles::save(const Continuation& then) {
    if (const SaveTarget target = m_savingTo ? m_savingTo : m_origin; target->savePath.isEmpty())
        saveAs(then);
    else
        write(target, then);
}

void SceneFiles::saveAs(const Continuation& then) {
    askForSavePath(&m_window, tr("Save As"), QFileInfo(m_origin->title).completeBaseName(),
                   {{tr("Frisket scene"), "frisket"}},
                   [=, this](const QString& path) { write(targetFor(path), then); });
}

void SceneFiles::whenSafe(const Continuation& then) {
    if (isWriting())
        return waitForWrites([=, this] { whenSafe(then); });
    if (!isModified())
        return then();
    ask(&m_window, "unsavedQuestion", tr("Save the changes to \"%1\"?").arg(m_origin->title),
        tr("They will be lost if you don't."),
        {{"save", tr("&Save"), [=, this] { save(then); }},
         {"discard", tr("&Don't Save"), then},
         {"cancel", tr("Cancel"), {}}});
}

void SceneFiles::show(LoadedScene loaded, const SceneOrigin& origin, const EditorLaunch& request) {
    if (!loaded.isSceneFile)
        applyOpeningPreferences(loaded.scene, m_editor.preferences.values());
    const Result<ObjectIds> selected = request.prepare ? request.prepare(loaded.scene) : ObjectIds();
    adopt(std::move(loaded.scene), origin);

    const Scene& scene = m_editor.scene();
    if (request.camera)
        m_editor.view.setCamera(request.camera(scene, m_editor.view.aspect()));
    else if (!request.sample.isEmpty() && !scene.settings().views.empty())
        m_editor.view.setCamera(fitted(scene.settings().views.front().camera, m_editor.view.aspect()));
    if (selected)
        m_editor.document.select(Selection(*selected));
    else
        Q_EMIT m_editor.notices.failed(selected.error().message);
}

/// Whoever agrees to replace the scene's own file thinks of it as they left it, so its known stamp still counts.
SceneFiles::SaveTarget SceneFiles::targetFor(const QString& path) const {
    for (const SaveTarget& known : {m_savingTo, m_origin})
        if (known &&
            (known->savePath == path || (QFileInfo::exists(path) && QFileInfo(known->savePath) == QFileInfo(path))))
            return known;
    return std::make_shared<SceneOrigin>(SceneOrigin{QFileInfo(path).fileName(), path, stampOf({path})});
}

void SceneFiles::write(const SaveTarget& target, const Continuation& then) {
    const auto savedItems = std::make_shared<ItemTableRef>();
    const auto work = [target, savedItems, edited = m_editor.sceneToSave()](const Progress& progress) {
        Scene scene = edited;
        scene.setItems(*savedItems = keptItems(scene));
        return saveUnlessChanged(scene, *target, progress);
    };
    const auto finish = [this, target, savedItems,
                         items = m_editor.scene().items()](const TaskResult<SaveOutcome>& outcome) {
        if (!outcome) {
            reportFailedWrite(target->savePath, outcome.error());
        } else if (outcome->wasWritten) {
            target->stamp = outcome->stamp; // No save is running now.
            if (m_savingTo && m_editor.scene().items() == items)
                m_editor.document.keepItemNumbers(*savedItems);
            noteSaved(target);
        } else {
            askAboutChangedFile({target->title, target->savePath, outcome->stamp});
        }
        noteSaveEnded(outcome && outcome->wasWritten);
    };
    m_saves.enqueue<SaveOutcome>(tr("Saving %1").arg(target->title), target->savePath, work, finish);
    m_savingTo = target;
    m_hasChangesInSave = isModified();
    m_model.noteSaved();
    // Only the present step can be marked. Edits during the save then count as changes, and undoing them does not.
    m_editor.document.undoStack().setClean();
    if (then)
        whenSafe(then);
}

void SceneFiles::noteSaved(const SaveTarget& target) {
    if (m_savingTo) // Or else the scene has been replaced meanwhile.
        m_origin = target;
    m_editor.preferences.addRecentFile(target->savePath);
    Q_EMIT m_editor.notices.informed(tr("Saved %1").arg(target->savePath));
}

void SceneFiles::askAboutChangedFile(const SceneOrigin& changed) {
    if (m_saves.isBusy()) { // A later save holds newer work, and asks for itself if it must.
        Q_EMIT m_editor.notices.refused(tr("\"%1\" has changed on disk, and was not replaced.").arg(changed.title));
        return;
    }
    const Continuation then = std::exchange(m_afterWrites, {});
    ask(&m_window, "changedFileQuestion", tr("\"%1\" has changed on disk. Replace it?").arg(changed.title),
        tr("Another window or program has written it since it was opened or saved here. Replacing it loses those "
           "changes."),
        {{"saveAs", tr("Save &As…"), [=, this] { saveAs(then); }},
         {"replace", tr("&Replace"), [=, this] { write(std::make_shared<SceneOrigin>(changed), then); }},
         {"cancel", tr("Cancel"), {}}});
}

/// The history's mark is the last save's, so that one alone decides what is modified.
void SceneFiles::noteSaveEnded(bool wasWritten) {
    if (!m_saves.isBusy()) {
        if (!wasWritten && m_hasChangesInSave)
            m_editor.document.undoStack().resetClean();
        m_hasChangesInSave = false;
        m_savingTo.reset();
    }
    Q_EMIT stateChanged();
}

void SceneFiles::waitForWrites(const Continuation& then) {
    m_afterWrites = then;
    Q_EMIT m_editor.notices.informed(tr("Waiting until the file is written…"));
}

void SceneFiles::reportFailedWrite(const QString& path, const TaskError& error) {
    if (error.wasCancelled()) {
        Q_EMIT m_editor.notices.refused(QFileInfo::exists(path) ? tr("%1 The file is as it was.").arg(error.message)
                                                                : error.message);
    } else {
        m_afterWrites = {};
        Q_EMIT m_editor.notices.failed(error.message);
    }
}

void SceneFiles::continueAfterWrites() {
    if (m_afterWrites && !isWriting())
        std::exchange(m_afterWrites, {})();
}

/// The user's last edit of a remembered setting becomes the default. What an opened scene brings with it does not.
void SceneFiles::rememberSettings() {
    const SceneSettings before = std::exchange(m_lastSettings, m_editor.scene().settings());
    for (const Setting& setting : allSettings())
        if (const SettingValue value = setting.member.get(m_lastSettings);
            setting.isRemembered && value != setting.member.get(before))
            m_editor.preferences.edit([&](PreferenceValues& values) { setting.member.set(values.newScene, value); });
}

} // namespace frisket
