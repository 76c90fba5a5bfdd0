#include "core/io/import/import_model.h"

#include "core/io/import/assimp_reader.h"
#include "core/io/import/convert_pieces.h"
#include "core/io/import/convert_scene.h"
#include "core/io/import/messages.h"
#include "core/io/import/text.h"
#include "core/io/scene_file.h"

#include <QRegularExpression>

namespace frisket::importer {
namespace {

using namespace std::string_view_literals;

enum class Format : std::uint8_t { Gltf, Obj, Stl, Ply, Off, Collada, BinaryFbx, Other };

/// By the content where that is certain, and otherwise by the extension.
Format formatOf(const ImportJob& job, std::string_view bytes) {
    const QString start = decodeText(trimmed(NarrowText(bytes.substr(0, 1024)).view()));
    const auto startsLike = [&](const char* pattern) {
        return start.contains(QRegularExpression(QLatin1String(pattern)));
    };
    const QString extension = decodeText(job.path.extension().native()).mid(1).toLower();
    if (bytes.starts_with("glTF\2\0\0\0"sv) || bytes.starts_with("glTF\1\0\0\0"sv))
        return Format::Gltf;
    if (bytes.starts_with("Kaydara FBX Binary"))
        return Format::BinaryFbx;
    if (startsLike(R"(^ply\s+(format|comment)\s)"))
        return Format::Ply;
    static const std::map<QString, Format> formats{
        {"gltf", Format::Gltf}, {"glb", Format::Gltf}, {"vrm", Format::Gltf}, {"obj", Format::Obj},
        {"stl", Format::Stl},   {"ply", Format::Ply},  {"off", Format::Off},  {"dae", Format::Collada}};
    if (const auto known = formats.find(extension); known != formats.end())
        return known->second;
    return startsLike(R"(<COLLADA[\s>])") && start.startsWith(u'<') ? Format::Collada
           : startsLike(R"(^(ST)?C?N?OFF\s)")                       ? Format::Off
           : startsLike(R"(^solid\s)")                              ? Format::Stl
                                                                    : Format::Other;
}

Result<Scene> readWithAssimp(std::string_view bytes, const SceneFacts& facts, ImportJob& job,
                             const std::string& suffix = {}) {
    AssimpReader reader(job);
    const std::string path = job.path.native() + suffix;
    reader.provide(path, bytes);
    return reader.read(path, 0.1, 0.6).and_then([&](const aiScene* source) {
        return convertScene(*source, reader.formatName(), facts, job);
    });
}

/// Version 1 keeps its parts in objects, by name, where version 2 has arrays.
bool isGltf1(std::string_view json) {
    return json.find(R"("accessors":{")") != json.npos && json.find(R"("accessors":[)") == json.npos;
}

Result<Scene> readAnyGltf(std::string_view bytes, ImportJob& job) {
    std::string json;
    if (!bytes.starts_with("glTF"))
        bytes = json = mendJson(bytes);
    if (isGltf1(json))
        return readWithAssimp(json, {}, job);
    job.observer.progress(0.1);
    Result<LoadedScene> loaded = readGltf(byteView(bytes), [&](const QString& uri) -> Result<QByteArray> {
        const std::optional<SideFiles::Path> path = job.sideFiles.find(uri);
        if (!path)
            return fail(tr("it was not found"));
        return job.open(*path).map([](const LocalFile& file) { return byteView(file.bytes()).toByteArray(); });
    });
    if (!loaded)
        return fail(loaded.error().message);
    job.warnings << loaded->warnings;
    return std::move(loaded->scene);
}

std::optional<MaterialLibrary> readLibrary(const QString& name, ImportJob& job) {
    const std::optional<SideFiles::Path> path =
        name.isEmpty() ? job.sideFiles.findInPlace(job.baseName + ".mtl") : job.sideFiles.find(name);
    if (!path)
        return std::nullopt;
    const Result<LocalFile> file = job.open(*path);
    if (!file)
        job.warnings << tr("The material library “%1” was not read: %2.")
                            .arg(decodeText(path->filename().native()), file.error().message);
    return MaterialLibrary{std::string(file ? file->bytes() : ""), path->parent_path()};
}

Result<Scene> readScene(LocalFile file, ImportJob& job) {
    const std::string_view bytes = file.bytes();
    const auto convert = [&](MendedModel model) {
        file = {}; // The pieces stand alone, and reading them takes the most memory.
        return convertPieces(std::move(model), job);
    };
    switch (formatOf(job, bytes)) {
    case Format::Gltf:
        return readAnyGltf(bytes, job);
    case Format::Obj:
        return mendObj(bytes, [&](const QString& name) { return readLibrary(name, job); }).and_then(convert);
    case Format::Stl:
        return mendStl(bytes).and_then(convert);
    case Format::Ply:
        return mendPly(bytes).and_then(convert);
    case Format::Off:
        return mendOff(bytes).and_then(convert);
    case Format::Collada:
        return mendCollada(bytes).and_then(
            [&](const MendedScene& mended) { return readWithAssimp(mended.bytes, mended.facts, job, ".dae"); });
    case Format::BinaryFbx:
        return mendBinaryFbx(bytes).and_then(
            [&](const MendedScene& mended) { return readWithAssimp(mended.bytes, mended.facts, job, ".fbx"); });
    case Format::Other:
        break;
    }
    // Assimp refuses other formats when they are cut off, but reads SMD as far as it goes.
    if (isKeyword(job.path.extension().native(), ".smd") && !trimmed(bytes).ends_with("end"))
        job.warnings << tr("The file seems to be cut off.");
    return hasByteOrderMark(bytes) ? readWithAssimp(NarrowText(bytes).view(), {}, job) : readWithAssimp(bytes, {}, job);
}

} // namespace

Result<LoadedScene> importModel(const QString& path, const ImportObserver& observer) {
    ImportJob job(path, observer);
    observer.progress(0);
    Result<Scene> scene = job.open(job.path).and_then([&](LocalFile file) { return readScene(std::move(file), job); });
    if (!scene)
        return fail(scene.error().message);
    observer.progress(0.9);
    if (std::ranges::none_of(scene->all(), [&](ObjectId id) { return scene->object(id).mesh != nullptr; }))
        job.warnings << tr("The file holds no geometry.");
    job.warnings.removeDuplicates();
    return LoadedScene{std::move(*scene), job.warnings};
}

} // namespace frisket::importer
