#include "core/io/export.h"

#include "core/io/atomic_file.h"
#include "core/io/export/3mf.h"
#include "core/io/export/formats.h"
#include "core/io/gltf/writer.h"
#include "core/scene/units.h"

#include <QFileInfo>

#include <set>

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

/// What is to be exported, as a scene of its own whose top-level objects stand where they did in the world.
Scene shownPart(const Scene& scene, ObjectSpan roots, QStringList& notes) {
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
            object.transform = scene.world(id);
        else if (scene.isExploded())
            object.transform[3] += glm::dvec4(scene.shift(id), 0);
        object.explosion = {};
        copyOf[toIndex(id)] = part.add(std::move(object), parent);
    }
    if (hasHidden)
        notes << Messages::tr("Hidden objects were left out.");
    if (scene.settings().sky.kind != SkyKind::None || !scene.settings().views.empty())
        notes << Messages::tr("The sky and named views are not exported.");
    return part;
}

void noteLostData(const Scene& scene, QStringList& notes) {
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        const bool hasData = !object.extras.isEmpty() || !object.meshExtras.isEmpty();
        if (hasData || (object.provenance && *object.provenance != Provenance())) {
            notes << Messages::tr("The model's credit and extras are not exported; GLB keeps them.");
            return;
        }
    }
}

bool hasStructure(const Scene& scene) {
    std::set<const Mesh*> meshes;
    const ObjectIds& top = scene.children(ObjectId::None);
    for (const ObjectId id : top)
        meshes.insert(scene.object(id).mesh.get());
    return meshes.size() < scene.size();
}

Result<> writeFormat(const Scene& scene, const QString& path, ExportFormat format, QStringList& notes,
                     const Progress& progress) {
    if (format == ExportFormat::Glb)
        return writeAtomically(
            path, [&](QIODevice& device) { return gltf::writeGlb(scene, device, gltf::Purpose::Export, progress); },
            progress.stop);

    const std::vector<Piece> pieces = piecesOf(scene);
    if (pieces.empty())
        return fail(Messages::tr("Cannot export \"%1\": there is nothing visible to write.").arg(path));
    if (format == ExportFormat::Obj) {
        if (hasStructure(scene))
            notes << Messages::tr("OBJ holds no groups or instances; each object was written out where it stands.");
        return writeObj(pieces, path, notes, progress);
    }
    if (scene.size() > 1)
        notes << Messages::tr("%1 holds no objects or names; everything became one mesh.")
                     .arg(format == ExportFormat::Stl ? "STL" : "PLY");
    return format == ExportFormat::Stl ? writeStl(pieces, path, notes, progress)
                                       : writePly(pieces, path, notes, progress);
}

} // namespace
} // namespace exporting

std::optional<ExportFormat> exportFormatOf(const QString& path) {
    const QStringList extensions{"glb", "obj", "stl", "ply", "3mf"}; // By `ExportFormat`.
    const qsizetype index = extensions.indexOf(QFileInfo(path).suffix().toLower());
    return index < 0 ? std::nullopt : std::optional(ExportFormat(index));
}

bool takesFileSpace(ExportFormat format) {
    return format == ExportFormat::Obj || format == ExportFormat::Stl || format == ExportFormat::Ply;
}

Result<QStringList> exportObjects(const Scene& scene, ObjectSpan roots, const QString& path, ExportFormat format,
                                  const Progress& progress) try {
    QStringList notes;
    Scene shown = exporting::shownPart(scene, roots, notes);
    if (format != ExportFormat::Glb)
        exporting::noteLostData(shown, notes);
    if (format == ExportFormat::ThreeMf)
        return exporting::write3mf(shown, scene.settings().unit, path, notes, progress).map([&] { return notes; });
    if (const FileSpace space = scene.settings().exported; takesFileSpace(format)) {
        transformScene(shown, fromScene(space));
        if (scene.settings().unit == LengthUnit::None && metresPer(space.unit) != 1)
            notes << exporting::Messages::tr("The scene has no unit, so its numbers were taken as metres.");
    }
    return exporting::writeFormat(shown, path, format, notes, progress).map([&] { return notes; });
} catch (const WorkMeter::Cancelled&) {
    return cancelled();
}

} // namespace frisket
