#include "core/io/import/convert_pieces.h"

#include "core/io/file_limits.h"
#include "core/io/import/assimp_reader.h"
#include "core/io/import/convert_material.h"
#include "core/io/import/convert_mesh.h"
#include "core/io/import/messages.h"

#include <assimp/scene.h>

namespace frisket::importer {
namespace {

struct Shape {
    std::vector<MeshPart> parts;
    std::vector<MaterialRef> materials;
};

std::string pathOf(const MendedPiece& piece) {
    constexpr std::array names{"mended.obj", "mended.ply", "mended.stl"};
    return names[std::size_t(piece.format)];
}

/// The shape of each object.
Result<std::vector<Shape>> readShapes(MendedModel& model, ImportJob& job) {
    AssimpReader reader(job);
    reader.provide(mendedLibraryName, model.materials.bytes);
    MaterialConverter materials(job, {.mtl = &model.materials});
    std::vector<Shape> shapes(model.objects.size());
    std::size_t elements = 0;
    for (std::size_t at = 0; at < model.pieces.size(); ++at) {
        const auto progressAt = [&](double share) {
            return 0.15 + 0.75 * (double(at) + share) / double(model.pieces.size());
        };
        MendedPiece& piece = model.pieces[at];
        reader.provide(pathOf(piece), piece.bytes);
        const Result<const aiScene*> source = reader.read(pathOf(piece), progressAt(0), progressAt(0.6));
        if (!source)
            return fail(source.error().message);
        std::string().swap(piece.bytes);
        const std::span meshes((*source)->mMeshes, (*source)->mNumMeshes);
        for (std::size_t index = 0; index < meshes.size(); ++index) {
            const aiMesh& mesh = *meshes[index];
            const bool isObj = piece.format == MendedPiece::Format::Obj;
            const Material material =
                isObj ? materials.convert(**source, mesh.mMaterialIndex) : materials.plain(piece.texture);
            Shape& shape = shapes.at(isObj ? QByteArray(mesh.mName.C_Str()).toUInt() : piece.object);
            for (MeshPart& part : convertMesh(mesh, {}, job.warnings)) {
                elements += part.elementCount();
                shape.materials.push_back(materials.fittedTo(part, material));
                shape.parts.push_back(std::move(part));
            }
            if (elements > limits::elements)
                return fail(tooManyElements());
            job.observer.progress(progressAt(0.6 + 0.4 * double(index + 1) / double(meshes.size())));
        }
    }
    return shapes;
}

} // namespace

Result<Scene> convertPieces(MendedModel model, ImportJob& job) {
    job.warnings << model.warnings;
    Result<std::vector<Shape>> shapes = readShapes(model, job);
    if (!shapes)
        return fail(shapes.error().message);
    Scene scene;
    ObjectIds ids;
    for (const MendedObject& mended : model.objects) {
        Shape& shape = (*shapes)[ids.size()];
        Object object;
        object.name = mended.name.isEmpty() ? job.baseName : mended.name;
        object.transform =
            translation(mended.origin - (mended.parent ? model.objects[*mended.parent].origin : glm::dvec3(0)));
        object.mesh = shape.parts.empty() ? nullptr : makeMesh(std::move(shape.parts));
        object.materials = std::move(shape.materials);
        ids.push_back(scene.add(std::move(object), mended.parent ? ids[*mended.parent] : ObjectId::None));
    }
    return scene;
}

} // namespace frisket::importer
