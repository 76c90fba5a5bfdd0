#include "ui/files/importer.h"

#include "core/edit/merge.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/measure.h"
#include "core/geometry/scans.h"
#include "core/io/model_space.h"
#include "core/scene/lights.h"
#include "core/scene/primitives.h"
#include "core/scene/units.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/editor.h"
#include "ui/files/loader.h"
#include "ui/files/opened_model.h"
#include "ui/text.h"

#include <QFileInfo>

#include <QDialog>
#include <QScopedValueRollback>
#include <QUndoStack>
#include <algorithm>

namespace frisket {
namespace {

bool statesUnit(const LoadedScene& file) {
    return whereUnstated({LengthUnit::Metre}, file).unit == LengthUnit::None;
}

bool statesUp(const LoadedScene& file) {
    return !whereUnstated({LengthUnit::None, UpAxis::Y}, file).up;
}

bool hasCurvedFaces(const LoadedScene& file) {
    return QStringList{"STEP", "IGES", "BREP"}.contains(file.source.format);
}

/// Shapes from the Add menu, such as a room's floor and walls, say nothing of the unit or of the look that suits.
bool holdsNoModel(const Scene& scene) {
    const auto isShape = [](const MeshRef& mesh) {
        for (int primitive = 0; primitive <= int(Primitive::Plane); ++primitive)
            if (mesh == primitiveMesh(Primitive(primitive)))
                return true;
        return !mesh;
    };
    return std::ranges::all_of(scene.all(), [&](ObjectId id) { return isShape(scene.object(id).mesh); });
}

/// Unlike `shownBounds` it is tight round turned objects, so that a model stands on its lowest point.
Box tightBounds(const Scene& scene) {
    ObjectIds ids = scene.all();
    std::erase_if(ids, [&](ObjectId id) { return !scene.object(id).hasSurface() || !scene.isShown(id); });
    return measure(scene, ids).bounds;
}

/// "Fox" for Fox.glb, and "pump" for pump.step.gz.
QString nameOfModel(const QString& path) {
    const QString name = QFileInfo(path).completeBaseName();
    return path.endsWith(".gz", Qt::CaseInsensitive) ? QFileInfo(name).completeBaseName() : name;
}

Screen screenOf(const ViewState& view) {
    return {view.shownCamera(), {view.aspect(), 1}};
}

} // namespace

/// One import, from the reading of its files until the user is content with it.
class Importer::Job {
public:
    Job(Editor& editor, const OpenedModel& opened, QStringList paths)
        : m_editor(editor), m_opened(opened), m_paths(std::move(paths)) {
        m_choice.quality = editor.preferences.values().meshQuality;
    }

    const QStringList& paths() const { return m_paths; }
    ImportChoice& choice() { return m_choice; }
    void aimAt(const Screen& screen, const PointedPlace& place) { m_aim = {screen, place}; }

    /// They may come a second time, meshed more finely.
    void takeFiles(std::vector<LoadedScene> files) {
        m_files = std::move(files);
        m_model.reset();
        noteCamera();
        for (std::size_t index = m_spaces.size(); index < m_files.size(); ++index)
            m_spaces.push_back(usualSpace(m_files[index].source));
    }

    /// Whether only the user can tell what a file is in, or the model's size does not suit the view.
    bool isInDoubt() {
        const auto isKnown = [this](const LoadedScene& file) {
            return (statesUnit(file) && statesUp(file)) || isRemembered(file.source) || isLikeOpened(file.source);
        };
        return !std::ranges::all_of(m_files, isKnown) || isOutOfScale();
    }

    /// Improves on the usual unit and axis, for a dialog in which the user can overrule it.
    void guessSpaces() {
        const bool looksWrong = isOutOfScale();
        for (std::size_t index = 0; index < m_files.size(); ++index) {
            const ModelSource& source = m_files[index].source;
            if (isRemembered(source) || isLikeOpened(source) || !(looksWrong || source.upAsRead == UpAxis::Z))
                continue;
            const Box asWritten = shownBounds(m_files[index].scene).transformed(fromScene(AssumedSpace().of(source)));
            m_spaces[index] = guessSpace(source, asWritten);
        }
        m_model.reset();
    }

    ImportSubject subject() const {
        ImportSubject subject{.title = titleOfFiles(m_paths),
                              .hasCurvedFaces = std::ranges::any_of(m_files, hasCurvedFaces),
                              .isDropped = m_aim.has_value(),
                              .hasLights = hasLights()};
        for (std::size_t index = 0; index < m_files.size(); ++index) {
            const LoadedScene& file = m_files[index];
            if (!subject.unit && !statesUnit(file))
                subject.unit = m_spaces[index].unit;
            if (!subject.up && !statesUp(file)) {
                subject.up = m_spaces[index].of(file.source).up;
                subject.upAsRead = file.source.upAsRead;
            }
        }
        return subject;
    }

    /// Puts the models in the scene as the choice has them, in place of any earlier try.
    Result<ImportedSize> apply() {
        const QScopedValueRollback editing(m_isEditing, true);
        m_editor.document.cancel(m_gesture);
        if (m_editor.view.camera() != m_lastCamera)
            noteCamera();
        const Result<Model>& model = combined();
        if (!model)
            return fail(model.error().message);
        glm::dmat4 placement(glm::dmat3(m_choice.scale));
        const Box scaled = model->bounds.transformed(placement);
        if (!scaled.isEmpty() && !m_choice.keepsPlace)
            placement[3] = glm::dvec4(footFor(scaled) - footOf(scaled), 1);
        Scene placed = model->scene;
        transformScene(placed, placement);
        Result<Change> change = importScene(m_editor.scene(), placed);
        if (!change)
            return fail(change.error().message);
        if (LengthUnit& unit = change->settings->unit;
            unit == LengthUnit::None && placed.settings().unit != LengthUnit::None && holdsNoModel(m_editor.scene()))
            unit = LengthUnit::Metre;
        if (isLookOpen())
            change->settings->look = model->look;
        m_editor.document.apply(std::move(*change), m_gesture);
        const Box bounds = model->bounds.transformed(placement);
        look(bounds.isEmpty() || isInSight(m_screen, bounds) ? m_camera
                                                             : m_camera.framing(bounds, m_editor.view.aspect()));

        LengthUnit unit = m_editor.scene().settings().unit;
        if (unit == LengthUnit::None && placed.settings().unit != LengthUnit::None)
            unit = LengthUnit::Metre;
        return ImportedSize{scaled.isEmpty() ? glm::dvec3(0) : scaled.size(), unit};
    }

    void takeBack() {
        const QScopedValueRollback editing(m_isEditing, true);
        m_editor.document.cancel(m_gesture);
        if (m_editor.view.camera() == m_lastCamera)
            look(m_camera);
    }

    /// Whether the change of the document that is under way is this import's.
    bool isEditing() const { return m_isEditing; }

    void conclude(const Result<ImportedSize>& size) const {
        if (!m_editor.notices.check(size.map([](const ImportedSize&) {})))
            return;
        Q_EMIT m_editor.view.gizmoWanted();
        const QString lengths =
            formatLengths(size->lengths, glm::length(size->lengths), QStringLiteral(" × "), size->unit);
        const QString text = hasLights() ? tr("Imported %1, with its own lights: %2") : tr("Imported %1: %2");
        Q_EMIT m_editor.notices.informed(text.arg(titleOfFiles(m_paths), lengths));
    }

private:
    /// The files as one scene in metres with y up, before it is scaled and placed.
    struct Model {
        Scene scene;
        Box bounds;
        Look look; ///< That it would open in.
    };
    struct Aim {
        Screen screen;
        PointedPlace place;
    };

    /// The first model chooses the look, as it would if it were opened, unless the user has chosen one.
    bool isLookOpen() const {
        const Scene& scene = m_editor.scene();
        return m_editor.preferences.values().look == OpeningLook::Suited &&
               scene.settings().look == suitedLook(Scene()) && holdsNoModel(scene);
    }

    bool hasLights() const {
        return std::ranges::any_of(m_files, [](const LoadedScene& file) { return !allLights(file.scene).empty(); });
    }

    bool isRemembered(const ModelSource& source) const {
        return m_editor.preferences.spaceFor(source.format).has_value();
    }

    bool isLikeOpened(const ModelSource& source) const {
        const ModelSource& opened = m_opened.files().source;
        return opened.format == source.format || (opened.upAsRead == UpAxis::Z && source.upAsRead == UpAxis::Z);
    }

    AssumedSpace usualSpace(const ModelSource& source) const {
        const SceneSettings& settings = m_editor.scene().settings();
        // Beside a model that keeps its numbers, so does the next.
        const bool keepsNumbers =
            settings.unit == LengthUnit::None && m_editor.scene().size() > 0 && !m_opened.files().paths.isEmpty();
        if (const std::optional<FileSpace> remembered = m_editor.preferences.spaceFor(source.format);
            remembered && !keepsNumbers)
            return *remembered;
        if (source.upAsRead == UpAxis::Z) // STEP and IGES stand like one that was opened.
            return isLikeOpened(source) ? m_opened.files().space : AssumedSpace();
        return settings.exported;
    }

    Scene settled(std::size_t index) const {
        LoadedScene file = m_files[index];
        AssumedSpace space = m_spaces[index];
        space.unit = m_choice.unit.value_or(space.unit);
        if (m_choice.up)
            space.up = m_choice.up == ImportAxis::Z ? UpAxis::Z : UpAxis::Y;
        settleSpace(file, space);
        if (m_choice.up == ImportAxis::X && !statesUp(file))
            transformScene(file.scene, glm::dmat4(rotationAbout({0, 0, 1}, 90)));
        return std::move(file.scene);
    }

    Result<Model> combine() const {
        Scene all;
        for (std::size_t index = 0; index < m_files.size(); ++index) {
            const Scene scene = settled(index);
            if (index == 0) {
                SceneSettings settings = scene.settings();
                settings.views.clear(); // They come with the objects, whose ids change.
                all.setSettings(std::move(settings));
            }
            const QString name = nameOfModel(m_paths[qsizetype(index)]);
            if (const Result<> added = applyChange(all, mergeScene(all, scene, name)); !added)
                return fail(added.error().message);
        }
        const Box bounds = tightBounds(all);
        const Look suited = isLookOpen() ? suitedLook(all) : m_editor.scene().settings().look;
        return Model{std::move(all), bounds, suited};
    }

    const Result<Model>& combined() {
        const auto key = std::pair(m_choice.unit, m_choice.up);
        if (std::exchange(m_modelKey, key) != key || !m_model)
            m_model = combine();
        return *m_model;
    }

    glm::dvec3 footFor(const Box& bounds) const {
        const Scene& scene = m_editor.scene();
        if (m_aim)
            return footAt(scene, m_aim->screen, m_aim->place, bounds.size());
        // The first model keeps its own origin over the world's.
        return scene.size() == 0 ? footOf(bounds) * glm::dvec3(1, 0, 1) : footInView(scene, m_screen, bounds.size());
    }

    bool isOutOfScale() {
        const Result<Model>& model = combined();
        return model && !model->bounds.isEmpty() &&
               frisket::isOutOfScale(m_screen, m_camera.target, model->bounds.diagonal());
    }

    /// Setting the same camera again would make it forget the panels that have opened since.
    void look(const Camera& camera) {
        if (camera != m_editor.view.camera())
            m_editor.view.setCamera(camera);
        m_lastCamera = camera;
    }

    void noteCamera() {
        m_camera = m_lastCamera = m_editor.view.camera();
        m_screen = screenOf(m_editor.view);
    }

    Editor& m_editor;
    const OpenedModel& m_opened;
    QStringList m_paths;
    std::optional<Aim> m_aim;
    ImportChoice m_choice;
    Gesture m_gesture = newGesture();
    std::vector<LoadedScene> m_files;
    std::vector<AssumedSpace> m_spaces; ///< For each file, unless the user chooses.
    bool m_isEditing = false;
    Camera m_camera;     ///< The user's, from before the import or since.
    Camera m_lastCamera; ///< As the last try left it.
    Screen m_screen;
    std::optional<Result<Model>> m_model;
    std::pair<std::optional<LengthUnit>, std::optional<ImportAxis>> m_modelKey; ///< What that was made for.
};

Importer::Importer(Editor& editor, QWidget& window, Loader& loader, const OpenedModel& opened)
    : m_editor(editor), m_window(window), m_loader(loader), m_opened(opened) {}

void Importer::importInPlace(const QStringList& paths) {
    const auto job = std::make_shared<Job>(m_editor, m_opened, paths);
    job->choice().keepsPlace = true;
    read(job, [job] { job->conclude(job->apply()); });
}

void Importer::ask(const QStringList& paths) {
    const auto job = std::make_shared<Job>(m_editor, m_opened, paths);
    read(job, [this, job] { showDialog(job); });
}

void Importer::drop(const QStringList& paths, const Screen& screen, const PointedPlace& place) {
    const auto job = std::make_shared<Job>(m_editor, m_opened, paths);
    job->aimAt(screen, place);
    read(job, [this, job] { job->isInDoubt() ? showDialog(job) : job->conclude(job->apply()); });
}

void Importer::read(const std::shared_ptr<Job>& job, const std::function<void()>& then) {
    m_loader.loadEach(job->paths(), job->choice().quality, [job, then](std::vector<LoadedScene>& files) {
        job->takeFiles(std::move(files));
        then();
    });
}

void Importer::showDialog(const std::shared_ptr<Job>& job) {
    job->guessSpaces();
    const auto preview = [job](const ImportChoice& choice) {
        job->choice() = choice;
        return job->apply();
    };
    const auto accepted = [this, job, qualityAsRead = job->choice().quality](const ImportedSize& size) {
        if (job->choice().quality == qualityAsRead)
            return job->conclude(size);
        job->takeBack();
        read(job, [job] { job->conclude(job->apply()); });
    };
    QDialog* dialog =
        askForImport(&m_window, job->subject(), job->choice(), {preview, accepted, [job] { job->takeBack(); }});
    if (dialog->isModal())
        return;
    Q_EMIT m_editor.view.gizmoWanted();
    QObject::connect(&m_editor.document.undoStack(), &QUndoStack::indexChanged, dialog, [job, dialog] {
        if (job->isEditing())
            return;
        dialog->hide(); // With no answer, so that the model stays as it is.
        dialog->deleteLater();
    });
}

} // namespace frisket
