#include "core/io/import/assimp/assimp_reader.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/ProgressHandler.hpp>
#include <assimp/config.h>
#include <assimp/importerdesc.h>
#include <assimp/postprocess.h>

namespace frisket::importer {

class AssimpReader::Files : public Assimp::IOSystem {
public:
    explicit Files(ImportJob& job) : m_job(job) {}

    void provide(const std::string& path, std::string_view bytes) { m_contents[path] = bytes; }

    bool Exists(const char* path) const override { return m_contents.contains(path) || locate(path); }
    char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* path, const char* mode) override {
        if (mode[0] != 'r' || !(m_contents.contains(path) || load(path)))
            return nullptr;
        const std::string_view bytes = m_contents[path];
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

private:
    std::optional<SideFiles::Path> locate(const char* path) const {
        return m_job.sideFiles.findInPlace(decodeText(path));
    }

    bool load(const char* path) {
        std::optional<SideFiles::Path> found = locate(path);
        found = found ? found : m_job.sideFiles.find(decodeText(path));
        if (!found)
            return false;
        const Result<LocalFile> file = m_job.open(*found);
        if (file)
            provide(path, m_opened.emplace_back(*file).bytes());
        return file.has_value();
    }

    ImportJob& m_job;
    std::map<std::string, std::string_view> m_contents;
    std::vector<LocalFile> m_opened;
};

class AssimpReader::Progress : public Assimp::ProgressHandler {
public:
    explicit Progress(const ImportObserver& observer) : m_observer(observer) {}

    void setRange(double from, double to) {
        m_from = from;
        m_to = to;
    }

    bool Update(float fraction) override {
        m_observer.progress(std::lerp(m_from, m_to, std::clamp(double(fraction), 0.0, 1.0)));
        return true;
    }

private:
    const ImportObserver& m_observer;
    double m_from = 0;
    double m_to = 1;
};

AssimpReader::AssimpReader(ImportJob& job)
    : m_job(job), m_importer(std::make_unique<Assimp::Importer>()), m_files(new Files(job)),
      m_progress(new Progress(job.observer)) {
    m_importer->SetIOHandler(m_files);
    m_importer->SetProgressHandler(m_progress);
    m_importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    // Zipped Collada does not pass through `mendCollada`, which otherwise supplies the authors' names.
    m_importer->SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES,
                                isKeyword(job.path.extension().native(), ".zae"));
}

AssimpReader::~AssimpReader() = default;

void AssimpReader::provide(const std::string& path, std::string_view bytes) {
    m_files->provide(path, bytes);
}

Result<const aiScene*> AssimpReader::read(const std::string& path, double progressFrom, double progressTo) {
    m_progress->setRange(progressFrom, progressTo);
    // Assimp's other steps are too slow, or wrong on ordinary files; `convertMesh` does their work.
    if (const aiScene* scene = m_importer->ReadFile(path, aiProcess_GenUVCoords | aiProcess_TransformUVCoords))
        return scene;
    const QString cause = decodeText(m_importer->GetErrorString()).simplified();
    if (cause.contains(u"bad_alloc") || cause.contains(u"bad_array_new_length"))
        return fail(outOfMemory());
    if (cause.startsWith(u"No suitable reader"))
        return fail(tr("it is not in a 3D format that Frisket reads"));
    return fail(
        tr("the %1 reader stopped at “%2”. If it opens in the program that made it, export it from there as glTF")
            .arg(m_job.source.format, cause));
}

QString AssimpReader::formatName() const {
    const aiImporterDesc* format =
        m_importer->GetImporterInfo(std::size_t(m_importer->GetPropertyInteger("importerIndex")));
    return format ? QString::fromUtf8(format->mName) : QString();
}

QStringList assimpExtensions() {
    std::string list;
    Assimp::Importer().GetExtensionList(list);
    return QString::fromStdString(list).toLower().remove(QStringLiteral("*.")).split(u';', Qt::SkipEmptyParts);
}

} // namespace frisket::importer
