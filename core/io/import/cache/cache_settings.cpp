#include "core/io/import/cache/cache_settings.h"

#include "core/io/import/common/messages.h"

#include <QSettings>
#include <QStandardPaths>

namespace frisket::cad_cache {
namespace {

constexpr auto wantedKey = "files/cadCache";
constexpr double usualMegabytes = 1000;

} // namespace

QString folderPath() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/frisket/cad";
}

qint64 limit() {
    bool isNumber = false;
    double megabytes = qgetenv(limitVariable).toDouble(&isNumber);
    if (!isNumber || !(megabytes >= 0))
        megabytes = isWanted() ? usualMegabytes : 0;
    return qint64(std::min(megabytes, 1e12) * 1e6);
}

importer::CacheFolder::Usage usage() {
    return importer::CacheFolder(folderPath(), 0).usage();
}

Result<> clear() {
    if (importer::CacheFolder(folderPath(), 0).trimTo(0))
        return {};
    return fail(importer::tr("Cannot clear \"%1\": files in it could not be removed.").arg(folderPath()));
}

bool isWanted() {
    return QSettings().value(wantedKey, true).toBool();
}

void setWanted(bool wanted) {
    QSettings().setValue(wantedKey, wanted);
}

} // namespace frisket::cad_cache
