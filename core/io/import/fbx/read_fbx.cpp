#include "core/io/import/assimp/convert_scene.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/formats.h"

#include <QRegularExpression>
#include <QtEndian>

namespace frisket::importer {
namespace {

/// Such as 7400; 0 if it is not stated.
int versionOf(std::string_view bytes, bool isBinary) {
    if (isBinary)
        return bytes.size() >= 27 ? qFromLittleEndian<qint32>(&bytes[23]) : 0;
    return QRegularExpression(R"(FBXVersion:\s*(\d+))").match(decodeText(bytes.substr(0, 4096))).captured(1).toInt();
}

/// Assimp passes over maps that hang on a renderer's own nodes, so the file itself is asked which images it names.
void noteUnusedImages(std::string_view bytes, bool isBinary, ImportJob& job) {
    constexpr std::string_view key = "RelativeFilename";
    QStringList names;
    for (std::size_t at = bytes.find(key); at != bytes.npos; at = bytes.find(key, at + 1)) {
        const std::string_view rest = bytes.substr(at + key.size(), 4096);
        if (!isBinary)
            names << decodeText(rest.substr(0, rest.find('\n'))).section(u'"', 1, 1);
        else if (rest.size() > 5 && rest[0] == 'S')
            names << decodeText(rest.substr(5, qFromLittleEndian<quint32>(&rest[1])));
    }
    job.noteUnusedTextures(names);
}

} // namespace

Result<Scene> readFbx(LocalFile&& file, ImportJob& job) {
    const bool isBinary = file.bytes().starts_with("Kaydara FBX Binary");
    const NarrowText text(file.bytes());
    const std::string_view bytes = text.view();
    if (const int version = versionOf(bytes, isBinary); version > 0 && version < 7100)
        return fail(notRead(tr("version %1.%2 FBX").arg(version / 1000).arg(version / 100 % 10),
                            tr("FBX 2011 or later, or glTF")));
    Result<Scene> scene =
        !isBinary ? readWithAssimp(bytes, {}, job) : mendBinaryFbx(bytes).and_then([&](const MendedScene& mended) {
            return readWithAssimp(mended.bytes, mended.hints, job, ".fbx");
        });
    if (scene && bytes.find("NurbsSurfaceOrder") != bytes.npos) {
        if (!hasGeometry(*scene))
            return fail(tr("its shapes are NURBS, which Frisket does not read in FBX; export them as polygons"));
        job.warnings << tr("NURBS surfaces were not kept; export them as polygons.");
    }
    noteUnusedImages(bytes, isBinary, job);
    return scene;
}

} // namespace frisket::importer
