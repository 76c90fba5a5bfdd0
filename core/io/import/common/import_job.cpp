#include "core/io/import/common/import_job.h"

#include <QFileInfo>

namespace frisket::importer {

ImportJob::ImportJob(const QString& modelPath, ImportObserver jobObserver)
    : path(std::filesystem::absolute(QFile::encodeName(modelPath).toStdString())),
      baseName(QFileInfo(modelPath).completeBaseName()), sideFiles(path.parent_path()),
      observer(std::move(jobObserver)) {}

Result<LocalFile> ImportJob::open(const SideFiles::Path& file) const {
    Result<LocalFile> opened = LocalFile::open(file);
    if (opened)
        observer.fileRead(opened->bytes().size());
    return opened;
}

} // namespace frisket::importer
