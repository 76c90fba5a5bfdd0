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
Result<Scene> readPieces(LocalFile&& file, ImportJob& job) {
    Result<MendedModel> model;
    if constexpr (std::is_invocable_v<decltype(mend), std::string_view>)
        model = mend(file.bytes());
    else
        model = mend(file.bytes(), [&](const QString& name) { return readLibrary(name, job); });
    file = {}; // The pieces stand alone, and reading them takes the most memory.
    return model ? convertPieces(std::move(*model), job) : fail(model.error().message);
}

Result<Scene> readCollada(LocalFile&& file, ImportJob& job) {
    return mendCollada(file.bytes()).and_then([&](const MendedScene& mended) {
        return readWithAssimp(mended.bytes, mended.hints, job, ".dae");
    });
}

Result<Scene> readCad(LocalFile&& file, ImportJob& job) {
    if (Archive::startsLikeOne(file.bytes()))
        return readZip(std::move(file), job);
    return job.options.readCad ? job.options.readCad(std::move(file), job) : fail(onlyInWorker());
}

} // namespace

const std::vector<Format>& formats() {
    // clang-format off
    static const std::vector<Format> all{
        {"glTF", {"gltf", "glb", "vrm"}, {"model/gltf-binary", "model/gltf+json"}, readAnyGltf,
         R"(^glTF[\x01\x02]\x00{3})"},
        {"3MF", {"3mf"}, {"model/3mf"}, read3mf},
        {"IFC", {"ifc"}, {"application/x-ifc"}, readIfc, R"((?s)^ISO-10303-21.*FILE_SCHEMA[\s(]*'IFC)"},
        {"STEP", {"step", "stp", "p21", "stpz"}, {"model/step"}, readCad, nullptr, "^ISO-10303-21"},
        {"FBX", {"fbx"}, {"application/vnd.fbx"}, readFbx, "^Kaydara FBX Binary"},
        {"Collada", {"dae"}, {"model/vnd.collada+xml"}, readCollada, nullptr, R"((?s)^(?=<).*<COLLADA[\s>])"},
        {"OBJ", {"obj"}, {"model/obj"}, readPieces<mendObj>},
        {"AMF", {"amf"}, {"application/x-amf"}, readAmf, nullptr, R"((?s)^(?=<).*<amf[\s>])"},
        {"IGES", {"iges", "igs"}, {"model/iges"}, readCad},
        {"VRML", {"wrl", "wrz", "vrml"}, {"model/vrml"}, readVrml, "^#VRML V"},
        {"PLY", {"ply"}, {"application/vnd.ply"}, readPieces<mendPly>, R"(^ply\s+(format|comment)\s)"},
        {"STL", {"stl"}, {"model/stl"}, readPieces<mendStl>, nullptr, R"(^solid\s)"},
        {"BREP", {"brep", "brp"}, {"model/x-brep"}, readCad, "^(DBRep_DrawableShape|(Open )?CASCADE Topology)"},
        {"OFF", {"off"}, {"application/vnd.off"}, readPieces<mendOff>, nullptr, R"(^(ST)?C?N?OFF\s)"},
        {"DXF", {"dxf"}, {"image/vnd.dxf"}, readDxf, "^AutoCAD Binary DXF", R"(^0\s+SECTION\s+2\s)"},
        {"XYZ", {"xyz", "xyzn", "xyzrgb"}, {"application/x-xyz-points"}, readPieces<mendPoints>},
        {"PTS", {"pts"}, {"application/x-pts-points"}, readPieces<mendPoints>},
        // It has no MIME type here: most archives hold no model.
        {"ZIP", {"zip", "ifczip", "kmz"}, {}, readZip},
        {{}, assimpExtensions(), {"image/x-3ds"}, readAsItIs}};
    // clang-format on
    return all;
}

bool hasCadExtension(const QString& path) {
    return std::ranges::any_of(formats(), [extension = extensionOf(path.toStdString())](const Format& format) {
        return format.read == readCad && format.extensions.contains(extension);
    });
}

bool startsLike(std::string_view bytes, const char* pattern) {
    return pattern && decodeText(trimmed(NarrowText(bytes.substr(0, 1024)).view()))
                          .contains(QRegularExpression(QLatin1String(pattern)));
}

bool hasGeometry(const Scene& scene) {
    return std::ranges::any_of(scene.all(), [&](ObjectId id) { return scene.object(id).mesh != nullptr; });
}

const Format& formatOf(const SideFiles::Path& path, std::string_view bytes) {
    const QString extension = extensionOf(path);
    const auto rank = [&](const Format& format) {
        return &format == &formats().back()            ? 1
               : startsLike(bytes, format.signature)   ? 4
               : format.extensions.contains(extension) ? 3
               : startsLike(bytes, format.likeness)    ? 2
                                                       : 0;
    };
    return *std::ranges::max_element(formats(), {}, rank);
}

} // namespace frisket::importer
