#include "core/io/import/assimp/convert_scene.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"
#include "core/io/scene_file.h"

namespace frisket::importer {

Result<Scene> readAnyGltf(LocalFile&& model, ImportJob& job) {
    std::string_view bytes = model.bytes();
    job.source.metresPerUnit = 1;
    job.source.isUpright = true;
    std::string json;
    if (!bytes.starts_with("glTF"))
        bytes = json = mendJson(bytes);
    // Version 1 keeps its parts in objects, by name, where version 2 has arrays.
    if (json.find(R"("accessors":{")") != json.npos && json.find(R"("accessors":[)") == json.npos)
        return job.options.isInEditor ? fail(onlyInWorker()) : readWithAssimp(json, {}, job);
    job.observer.progress(0.1);
    const auto readSideFile = [&](const QString& uri) -> Result<QByteArray> {
        const std::optional<SideFiles::Path> path = job.sideFiles.find(uri);
        if (!path)
            return fail(tr("it was not found"));
        return job.open(*path).map([](const LocalFile& file) { return byteView(file.bytes()).toByteArray(); });
    };
    Result<LoadedScene> loaded =
        readGltf(byteView(bytes), readSideFile, job.options.isInEditor ? Decoders::Forbidden : Decoders::Allowed);
    if (!loaded)
        return fail(loaded.error().message);
    job.warnings << loaded->warnings;
    return std::move(loaded->scene);
}

} // namespace frisket::importer
