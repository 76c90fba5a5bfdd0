#pragma once

#include "core/io/import/assimp/convert_pieces.h"
#include "tests/fuzz/promises.h"

namespace frisket::fuzz {

/// Whatever a mender passes on, Assimp reads, and it becomes a sound scene.
inline int checkMended(Result<importer::MendedModel> model) {
    if (!model)
        return 0;
    // The fuzzer chooses the names of textures, and must not get to choose what is read.
    for (importer::MendedPiece& piece : model->pieces)
        piece.texture.clear();
    for (importer::TextureReference& texture : model->materials.textures)
        texture.path = QStringLiteral("none://");
    importer::ImportJob job(QStringLiteral("/nonexistent/model"), {});
    const Result<Scene> scene = importer::convertPieces(std::move(*model), job);
    require(scene.has_value(), scene ? "" : qPrintable(scene.error().message));
    for (const ObjectId id : scene->all())
        if (const MeshRef& mesh = scene->object(id).mesh)
            std::ranges::for_each(mesh->parts(), checkPart);
    return 0;
}

} // namespace frisket::fuzz
