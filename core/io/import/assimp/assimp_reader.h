#pragma once

#include "core/io/import/common/import_job.h"

struct aiScene;
namespace Assimp {
class Importer;
}

namespace frisket::importer {

/// Runs Assimp on bytes that we supply. Any other file that it asks for comes through the job's side files.
class AssimpReader {
public:
    explicit AssimpReader(ImportJob& job);
    ~AssimpReader();

    /// Has Assimp find `bytes`, which must outlive the reading, at `path`.
    void provide(const std::string& path, std::string_view bytes);
    /// Reads a provided file, moving the job's progress between the two values. The scene lasts until the next call.
    Result<const aiScene*> read(const std::string& path, double progressFrom, double progressTo);
    /// Assimp's name for the reader that it used last, such as "Autodesk FBX Importer".
    QString formatName() const;

private:
    class Files;
    class Progress;

    const ImportJob& m_job;
    std::unique_ptr<Assimp::Importer> m_importer;
    Files* m_files;       ///< Owned by the importer.
    Progress* m_progress; ///< Owned by the importer.
};

/// Lower case, without the dot.
QStringList assimpExtensions();

} // namespace frisket::importer
