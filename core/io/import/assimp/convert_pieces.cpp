#include "core/io/import/assimp/convert_pieces.h"

#include "core/io/file_limits.h"
#include "core/io/import/assimp/assimp_reader.h"
#include "core/io/import/assimp/convert_material.h"
#include "core/io/import/assimp/convert_mesh.h"
#include "core/io/import/common/messages.h"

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

struct Placement {
    const aiMesh* mesh = nullptr;
    std::size_t object = 0;
};

std::vector<Placement> meshesOf(const aiScene& source, const MendedPiece& piece) {
    if (piece.format != MendedPiece::Format::Obj)
        return source.HasMeshes() ? std::vector<Placement>{{source.mMeshes[0], piece.object}}
                                  : std::vector<Placement>();
    std::vector<Placement> meshes;
    for (const aiNode* group : std::span(source.mRootNode->mChildren, source.mRootNode->mNumChildren))
        for (const unsigned mesh : std::span(group->mMeshes, group->mNumMeshes))
            meshes.push_back({source.mMeshes[mesh], QByteArray(group->mName.C_Str()).toUInt()});
    return meshes;
}

/// The shape of each object.
Result<std::vector<Shape>> readShapes(MendedModel& model, ImportJob& job) {
    AssimpReader reader(job);
    MaterialConverter materials(job, {.mtl = &model.materials});
    std::vector<Shape> shapes(model.objects.size());
    std::size_t elements = 0;
    for (std::size_t at = 0; at < model.pieces.size(); ++at) {
        const auto progressAt = [&](double share) {
            return 0.15 + 0.75 * (double(at) + share) / double(model.pieces.size());
        };
        MendedPiece& piece = model.pieces[at];
        reader.provide(pathOf(piece), piece.bytes);
        reader.provide(mendedLibraryName, piece.library);
        const Result<const aiScene*> source = reader.read(pathOf(piece), progressAt(0), progressAt(0.6));
        if (!source)
            return fail(source.error().message);
        std::string().swap(piece.bytes);
        const std::vector<Placement> meshes = meshesOf(**source, piece);
        for (std::size_t index = 0; index < meshes.size(); ++index) {
            const aiMesh& mesh = *meshes[index].mesh;
            const Material material = piece.format == MendedPiece::Format::Obj
                                          ? materials.convert(**source, mesh.mMaterialIndex)
                                          : materials.plain(piece.texture);
            Shape& shape = shapes.at(meshes[index].object);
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
    for (const TextureReference& texture : model.materials.textures)
        job.noteTexture(texture.path);
    job.noteUnusedTextures(model.materials.otherTextures);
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
