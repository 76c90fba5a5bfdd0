#include "core/io/import/assimp/convert_scene.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/formats.h"

namespace frisket::importer {

Result<Scene> readAsItIs(LocalFile&& file, ImportJob& job) {
    const std::string_view bytes = file.bytes();
    const QString extension = extensionOf(job.path);
    // Assimp refuses other formats when they are cut off, but reads SMD as far as it goes.
    if (extension == u"smd" && !trimmed(bytes).ends_with("end"))
        job.warnings << tr("The file seems to be cut off.");
    Result<Scene> scene =
        hasByteOrderMark(bytes) ? readWithAssimp(NarrowText(bytes).view(), {}, job) : readWithAssimp(bytes, {}, job);
    if (bytes.starts_with("BLENDER") || extension == u"blend") {
        if (scene && hasGeometry(*scene)) {
            job.warnings << tr(
                "Of a Blender file only the plain meshes are read, without most modifiers and node materials; "
                "exporting glTF keeps more.");
            return scene;
        }
        const QString version =
            bytes.starts_with("BLENDER") && bytes.size() > 12 && (bytes[7] == '-' || bytes[7] == '_')
                ? QStringLiteral(" %1.%2")
                      .arg(decodeText(bytes.substr(9, 1)))
                      .arg(decodeText(bytes.substr(10, 2)).toInt())
                : QString();
        return fail(tr("it is a Blender%1 file whose meshes Frisket cannot read; export glTF from Blender instead")
                        .arg(version));
    }
    // Several of Assimp's readers give an empty scene for a version that they do not know.
    static const QStringList motion{"bvh", "csm", "md5anim", "md5camera", "mot", "smd", "vta"};
    if (scene && !hasGeometry(*scene) && !motion.contains(extension))
        return fail(
            tr("Frisket reads only some %1 files, and found no shapes in this one; export glTF, FBX or OBJ instead")
                .arg(job.source.format));
    return scene;
}

} // namespace frisket::importer
