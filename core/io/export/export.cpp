#include "core/io/export.h"

#include "core/animation/models.h"
#include "core/animation/posing.h"
#include "core/assembly/item_table.h"
#include "core/assembly/shown_step.h"
#include "core/geometry/measure.h"
#include "core/io/atomic_file.h"
#include "core/io/export/writers.h"
#include "core/io/gltf/writer.h"
#include "core/scene/camera_lens.h"
#include "core/scene/lights.h"
#include "core/scene/units.h"

#include <QFileInfo>
#include <algorithm>

namespace frisket {
namespace exporting {
namespace {

void noteWhatOnlySceneFilesHold(const Object& object, QStringList& notes) {
    const auto note = [&](bool applies, const char* text) {
        if (applies && !notes.contains(Messages::tr(text)))
            notes << Messages::tr(text);
    };
    if (const char* lost = object.traits().exportNote)
        if (const QString text = QCoreApplication::translate("Kinds", lost); !notes.contains(text))
            notes << text;
    note(object.surface != SurfaceState{},
         QT_TRANSLATE_NOOP("Export", "Depth settings, face culling and decal offsets are not exported."));
    note(object.keepsOutline || object.outlineColor, QT_TRANSLATE_NOOP("Export", "Outlines are not exported."));
}

/// Whether faces are culled is the one part of the surface state that a material can stand for.
void applyCulling(Object& object) {
    for (std::size_t part = 0; part < object.materials.size(); ++part) {
        Material material = *object.materials[part];
        material.isTwoSided = cullingOf(object, part) != FaceCulling::Back;
        if (material.isTwoSided != object.materials[part]->isTwoSided)
            object.materials[part] = std::make_shared<const Material>(std::move(material));
    }
}

/// A view that came from a file's camera only gives that camera its name.
void addCameras(Scene& part, const std::vector<NamedView>& views, const ObjectIds& copyOf, bool addsOwnViews) {
    const Box shown = views.empty() ? Box() : shownBounds(part);
    for (const NamedView& view : views) {
        const std::size_t source = toIndex(view.cameraObject);
        const ObjectId id = source < copyOf.size() ? copyOf[source] : ObjectId::None;
        if (id != ObjectId::None && part.object(id).lens) {
            Object camera = part.object(id);
            camera.name = camera.mesh ? camera.name : view.name;
            part.replace(id, std::move(camera));
        } else if (addsOwnViews) {
            part.add(cameraObjectOf(view, shown));
        }
    }
}

/// What is to be exported, as a scene of its own whose top-level objects stand where they did in the world.
Scene shownPart(const Scene& scene, ObjectSpan roots, const ExportFormat& format, QStringList& notes) {
    Scene part;
    std::vector<ObjectId> copyOf(scene.idLimit(), ObjectId::None);
    bool hasHidden = false;
    for (const ObjectId id : scene.withDescendants(roots)) {
        hasHidden = hasHidden || !scene.isShown(id);
        if (!scene.isShown(id))
            continue;
        Object object = scene.object(id);
        noteWhatOnlySceneFilesHold(object, notes);
        if (!object.traits().isExported) {
            if (scene.children(id).empty())
                continue;
            object.mesh = nullptr;
            object.materials.clear();
        }
        applyCulling(object);
        const ObjectId parent = copyOf[toIndex(scene.parent(id))];
        if (parent == ObjectId::None)
            transformObject(object, scene.frame(id));
        else if (scene.isExploded())
            object.transform[3] += glm::dvec4(scene.shift(id), 0);
        object.explosion = {};
        copyOf[toIndex(id)] = part.add(std::move(object), parent);
    }
    if (hasHidden)
        notes << Messages::tr("Hidden objects were left out.");
    const SceneSettings& settings = scene.settings();
    if (format.holdsScenes) {
        const bool isWhole = std::ranges::count(roots, ObjectId::None, [&](ObjectId id) { return scene.parent(id); }) ==
                             std::ssize(scene.children(ObjectId::None));
        addCameras(part, settings.views, copyOf, isWhole);
        if (settings.sky.kind != SkyKind::None)
            notes << Messages::tr("The sky is not exported.");
        if (!settings.views.empty() && !isWhole)
            notes << Messages::tr("Saved views are exported only with the whole scene.");
        else if (std::ranges::any_of(settings.views, [](const NamedView& view) { return bool(view.snapshot); }))
            notes << Messages::tr("Saved views are exported as cameras alone.");
    } else if (settings.sky.kind != SkyKind::None || !settings.views.empty()) {
        notes << Messages::tr("The sky and named views are not exported.");
    }
    if (scene.items() && std::ranges::any_of(scene.items()->items, &LineItem::hasEdits))
        notes << Messages::tr("Edits to the parts list are not exported with a model; export the list as CSV.");
    return part;
}

void noteLostData(const Scene& scene, QStringList& notes) {
    if (!allLights(scene).empty())
        notes << Messages::tr("Lights are not exported; GLB keeps them.");
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        const bool hasData = !object.extras.isEmpty() || !object.meshExtras.isEmpty();
        if (hasData || (object.provenance && *object.provenance != Provenance())) {
            notes << Messages::tr("The model's credit and extras are not exported; GLB keeps them.");
            return;
        }
    }
}

void noteAnimation(const Scene& scene, const ExportFormat& format, QStringList& notes) {
    const ObjectIds ids = scene.all();
    const auto isPosed = [&](ObjectId id) { return scene.object(id).rigging && scene.object(id).rigging->pose.clip; };
    if (format.holdsScenes && std::ranges::any_of(ids, isPosed))
        notes << Messages::tr("Animated models are exported in their rest pose, with all their animations.");
    if (!format.holdsScenes && !clipsOf(scene, ids).empty())
        notes << Messages::tr("Animations are not exported, only the present pose; GLB keeps them.");
    if (!format.holdsScenes && !variantsOf(scene, ids).empty())
        notes << Messages::tr("Material variants are not exported, only the chosen one; GLB keeps them.");
}

Result<> writeGlb(ExportJob& job) {
    return writeAtomically(
        job.path,
        [&](QIODevice& device) { return gltf::writeGlb(job.scene, device, gltf::Purpose::Export, job.progress); },
        job.progress);
}

} // namespace

void noteObjects(ExportJob& job, const QString& text, const QStringList& names) {
    if (names.isEmpty())
        return;
    const QString first = u'"' + names.first() + u'"';
    job.notes << text.arg(
        names.size() == 1 ? first : Messages::tr("%1 and %2 more").arg(first, QString::number(names.size() - 1)));
}

void noteReversedFaces(ExportJob& job, const QStringList& names) {
    noteObjects(job, Messages::tr("Faces that were inside out were turned round, as a printer needs them: %1."), names);
}

} // namespace exporting

const std::vector<ExportFormat>& exportFormats() {
    using namespace exporting;
    static const std::vector<ExportFormat> formats{
        {"GLB", Messages::tr("Binary glTF"), "glb", writeGlb, /*takesFileSpace=*/false, /*holdsScenes=*/true},
        {"OBJ", Messages::tr("Wavefront OBJ"), "obj", writeObj, /*takesFileSpace=*/true},
        {"STL", Messages::tr("STL"), "stl", writeStl, /*takesFileSpace=*/true},
        {"PLY", Messages::tr("PLY"), "ply", writePly, /*takesFileSpace=*/true},
        {"3MF", Messages::tr("3MF"), "3mf", write3mf}};
    return formats;
}

const ExportFormat* exportFormatOf(const QString& path) {
    const auto found = std::ranges::find(exportFormats(), QFileInfo(path).suffix().toLower(), &ExportFormat::extension);
    return found == exportFormats().end() ? nullptr : &*found;
}

Result<QStringList> exportObjects(const Scene& scene, ObjectSpan roots, const QString& path,
                                  const Progress& progress) try {
    using namespace exporting;
    const ExportFormat* format = exportFormatOf(path);
    if (!format)
        return fail(Messages::tr("Cannot export \"%1\": its extension names no format that can be written.").arg(path));
    QStringList notes;
    Scene shown = shownPart(withoutStep(scene), roots, *format, notes);
    noteAnimation(shown, *format, notes);
    if (!format->holdsScenes)
        noteLostData(shown, notes);
    if (const FileSpace space = scene.settings().exported; format->takesFileSpace) {
        transformScene(shown, fromScene(space));
        if (scene.settings().unit == LengthUnit::None && metresPer(space.unit) != 1)
            notes << Messages::tr("The scene has no unit, so its numbers were taken as metres.");
    }
    ExportJob job{shown, scene.settings().unit, placedPartsOf(shown), path, progress, notes};
    if (job.parts.empty() && !format->holdsScenes)
        return fail(Messages::tr("Cannot export \"%1\": there is nothing visible to write.").arg(path));
    return format->write(job).map([&] { return notes; });
} catch (const WorkMeter::Cancelled&) {
    return cancelled();
}

} // namespace frisket
