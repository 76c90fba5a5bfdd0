#pragma once

#include "core/io/import/common/local_file.h"
#include "core/io/import/common/side_files.h"
#include "core/io/load.h"

#include <QStringList>

#include <functional>

namespace frisket::importer {

struct ImportObserver {
    std::function<void(double)> progress = [](double) {};           ///< 0 to 1.
    std::function<void(std::size_t)> fileRead = [](std::size_t) {}; ///< With its size in bytes.
};

/// What the steps of importing one model share.
struct ImportJob {
    ImportJob(const QString& modelPath, ImportObserver jobObserver);

    /// Opens the model or a side file, and tells the observer.
    Result<LocalFile> open(const SideFiles::Path& file) const;

    SideFiles::Path path; ///< Absolute.
    QString baseName;     ///< The name for objects that have none.
    SideFiles sideFiles;
    ImportObserver observer;
    QStringList warnings;
    ModelSource source;
};

} // namespace frisket::importer
