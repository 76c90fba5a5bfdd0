#include "core/io/import/common/mended.h"
#include "tests/fuzz/promises.h"

#include <QJsonDocument>

using namespace frisket;

/// The menders of glTF's JSON and of Collada's XML.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const QByteArray json = QByteArray::fromStdString(importer::mendJson({data, size}));
    fuzz::require(json.isValidUtf8(), "mended JSON is UTF-8");
    if (const QJsonDocument original = QJsonDocument::fromJson(QByteArray(data, qsizetype(size))); !original.isNull())
        fuzz::require(QJsonDocument::fromJson(json) == original, "sound JSON keeps its meaning");

    if (const Result<importer::MendedScene> mended = importer::mendCollada({data, size}))
        fuzz::require(mended->hints.rootTransform.has_value() && !mended->bytes.empty(), "mended Collada is whole");
    return 0;
}
