#pragma once

#include "core/io/export/zip.h"
#include "core/io/import/formats.h"
#include "tests/fuzz/promises.h"

#include <QBuffer>

namespace frisket::fuzz {

inline std::string zipped(const std::vector<exporting::ZipMember>& members) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    require(exporting::writeZip(members, buffer).has_value(), "an archive can be written");
    return buffer.data().toStdString();
}

/// Whatever a reader accepts becomes a sound scene.
inline int checkRead(importer::Reader* read, std::string bytes) {
    using namespace importer;
    // The fuzzer chooses the names of side files, and inside an archive it cannot reach the disk with them.
    static const auto nowhere =
        std::make_shared<const Archive>(*Archive::open(LocalFile::holding(zipped({{"a", "a"}}))));
    silenceWarnings();
    ImportJob job = ImportJob(QStringLiteral("/nonexistent/model"), {}).inside(nowhere, "/model");
    if (const Result<Scene> scene = read(LocalFile::holding(std::move(bytes)), job))
        for (const ObjectId id : scene->all())
            if (const MeshRef& mesh = scene->object(id).mesh)
                std::ranges::for_each(mesh->parts(), checkPart);
    return 0;
}

} // namespace frisket::fuzz
