#include "core/io/import/formats.h"

#include "core/io/import/assimp/assimp_reader.h"
#include "core/io/import/assimp/convert_pieces.h"
#include "core/io/import/assimp/convert_scene.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>

namespace frisket::importer {
namespace {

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

template <auto mend>
Result<Scene> readPieces(LocalFile file, ImportJob& job) {
    Result<MendedModel> model;
    if constexpr (std::is_invocable_v<decltype(mend), std::string_view>)
        model = mend(file.bytes());
    else
        model = mend(file.bytes(), [&](const QString& name) { return readLibrary(name, job); });
    file = {}; // The pieces stand alone, and reading them takes the most memory.
    return model ? convertPieces(std::move(*model), job) : fail(model.error().message);
}

template <auto mend>
Result<Scene> readMended(LocalFile file, ImportJob& job) {
    const std::string suffix = '.' + formatOf(job.path, file.bytes()).extensions.first().toStdString();
    return mend(file.bytes()).and_then([&](const MendedScene& mended) {
        return readWithAssimp(mended.bytes, mended.facts, job, suffix);
    });
}

Result<Scene> readAsItIs(LocalFile file, ImportJob& job) {
    const std::string_view bytes = file.bytes();
    // Assimp refuses other formats when they are cut off, but reads SMD as far as it goes.
    if (isKeyword(job.path.extension().native(), ".smd") && !trimmed(bytes).ends_with("end"))
        job.warnings << tr("The file seems to be cut off.");
    return hasByteOrderMark(bytes) ? readWithAssimp(NarrowText(bytes).view(), {}, job) : readWithAssimp(bytes, {}, job);
}

Result<Scene> readFbx(LocalFile file, ImportJob& job) {
    return (file.bytes().starts_with("Kaydara FBX Binary") ? readMended<mendBinaryFbx> : readAsItIs)(file, job);
}

} // namespace

const std::vector<Format>& formats() {
    static const std::vector<Format> all{
        {"glTF",
         {"gltf", "glb", "vrm"},
         {"model/gltf-binary", "model/gltf+json"},
         readAnyGltf,
         R"(^glTF[\x01\x02]\x00{3})"},
        {"FBX", {"fbx"}, {"application/vnd.fbx"}, readFbx, "^Kaydara FBX Binary"},
        {"PLY", {"ply"}, {"application/vnd.ply"}, readPieces<mendPly>, R"(^ply\s+(format|comment)\s)"},
        {"OBJ", {"obj"}, {"model/obj"}, readPieces<mendObj>},
        {"STL", {"stl"}, {"model/stl"}, readPieces<mendStl>, nullptr, R"(^solid\s)"},
        {"OFF", {"off"}, {"application/vnd.off"}, readPieces<mendOff>, nullptr, R"(^(ST)?C?N?OFF\s)"},
        {"Collada",
         {"dae"},
         {"model/vnd.collada+xml"},
         readMended<mendCollada>,
         nullptr,
         R"((?s)^(?=<).*<COLLADA[\s>])"},
        {{}, assimpExtensions(), {"model/3mf", "image/x-3ds"}, readAsItIs}};
    return all;
}

const Format& formatOf(const SideFiles::Path& path, std::string_view bytes) {
    const QString start = decodeText(trimmed(NarrowText(bytes.substr(0, 1024)).view()));
    const auto startsLike = [&](const char* pattern) {
        return pattern && start.contains(QRegularExpression(QLatin1String(pattern)));
    };
    const QString extension = decodeText(path.extension().native()).mid(1).toLower();
    const auto rank = [&](const Format& format) {
        return &format == &formats().back()            ? 1
               : startsLike(format.signature)          ? 4
               : format.extensions.contains(extension) ? 3
               : startsLike(format.likeness)           ? 2
                                                       : 0;
    };
    return *std::ranges::max_element(formats(), {}, rank);
}

} // namespace frisket::importer
