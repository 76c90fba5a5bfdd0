#include "core/io/import/cache/cached_import.h"

#include "core/io/content_hash.h"
#include "core/io/import/cache/cache_settings.h"
#include "core/io/import/formats.h"
#include "core/io/program_path.h"

#include <QCryptographicHash>
#include <QDataStream>

#include <sys/resource.h>
#include <sys/stat.h>

namespace frisket::importer {
namespace {

/// Tells one build of a program or a library from another, without reading it.
QByteArray buildOf(const QByteArray& path) {
    struct stat status {};
    if (::stat(path.constData(), &status) != 0)
        return {};
    return QByteArray::number(qint64(status.st_size)) + ' ' + QByteArray::number(qint64(status.st_mtim.tv_sec)) + '.' +
           QByteArray::number(qint64(status.st_mtim.tv_nsec));
}

/// With too little memory, Open CASCADE leaves out faces rather than fail. Such a result must not outlast the limit.
QList<quint64> memoryLimits() {
    rlimit data{};
    rlimit addresses{};
    ::getrlimit(RLIMIT_DATA, &data);
    ::getrlimit(RLIMIT_AS, &addresses);
    return {data.rlim_cur, addresses.rlim_cur};
}

/// Large files of other formats are not worth hashing.
bool mayHoldCad(const QString& path) {
    QFile file(path);
    if (!QFileInfo(file).isFile() || !file.open(QIODevice::ReadOnly))
        return false;
    SideFiles::Path name = QFile::encodeName(path).toStdString();
    if (extensionOf(name) == u"gz")
        name.replace_extension();
    return QStringList{"STEP", "IGES", "BREP", "IFC", "ZIP"}.contains(
        formatOf(name, file.read(1024).toStdString()).name);
}

/// A model's file, and its entries in the cache.
class CachedModel {
public:
    CachedModel(const QString& path, MeshQuality quality, const Progress& progress, qint64 limit)
        : m_cache(cad_cache::folderPath(), limit), m_progress(progress), m_quality(quality),
          m_path(std::filesystem::absolute(QFile::encodeName(path).toStdString())), m_stamp(stampOf({path})),
          m_changed(QFileInfo(path).metadataChangeTime()), m_hash(hashOfFile(path, progress)) {}

    std::optional<WorkerOutput> find() const {
        for (const bool dependsOnPath : {false, true})
            if (std::optional<QByteArray> entry = m_hash.isEmpty() ? std::nullopt : m_cache.find(keyFor(dependsOnPath)))
                if (std::optional<WorkerOutput> output = outputOf(std::move(*entry)))
                    return output;
        return std::nullopt;
    }

    /// So that a link to the file need not hash it again.
    void handHashTo(WorkerOutput& output) const {
        if (!m_hash.isEmpty() && output.files.contains(ownPath()) && isUnchanged())
            output.hashes[ownPath()] = m_hash;
    }

    void store(const WorkerOutput& output) const {
        QByteArray head;
        QDataStream stream(&head, QIODevice::WriteOnly);
        QByteArrayList builds;
        for (const QByteArray& library : output.libraries)
            builds << buildOf(library);
        stream << output.libraries << builds << qint64(output.links.size());
        std::map<QString, FileStamp> files{{ownPath(), m_stamp}};
        for (const FollowedLink& link : output.links) {
            const std::optional<QByteArray> target = targetOf(link, link.found, files);
            if (!target)
                return;
            stream << link.name << link.folder << *target;
        }
        // Otherwise it has read something that nobody would look at again, or a file has changed meanwhile.
        if (m_hash.isEmpty() || files != output.files || !isUnchanged())
            return;
        const ModelSource& source = output.source;
        stream << output.warnings << source.format << source.metresPerUnit.value_or(0) << source.isUpright
               << source.isCad << source.upAsRead << source.writersUp.has_value()
               << source.writersUp.value_or(UpAxis::Y);
        const bool dependsOnPath = output.usesFileName || !output.links.empty() || source.format == u"IFC";
        m_cache.store(keyFor(dependsOnPath), {head, output.sceneFile});
    }

private:
    QString ownPath() const { return QDir::cleanPath(QFile::decodeName(m_path.c_str())); }

    bool isUnchanged() const {
        return stampOf({ownPath()}) == m_stamp && QFileInfo(ownPath()).metadataChangeTime() == m_changed;
    }

    QByteArray keyFor(bool dependsOnPath) const {
        const QString extension = extensionOf(m_path);
        QByteArray text;
        QDataStream stream(&text, QIODevice::WriteOnly);
        stream << m_hash << m_quality << extension << (extension == u"gz" ? extensionOf(m_path.stem()) : QString())
               << QByteArray(dependsOnPath ? m_path.c_str() : "") << QCoreApplication::applicationVersion()
               << QByteArray(programPath().c_str()) << buildOf(runningProgram) << qgetenv("LD_LIBRARY_PATH")
               << memoryLimits();
        return QCryptographicHash::hash(text, QCryptographicHash::Blake2b_256);
    }

    /// What a link leads to, as a value to compare, and none if that cannot be read. `found` may be empty.
    std::optional<QByteArray> targetOf(const FollowedLink& link, const QByteArray& found,
                                       std::map<QString, FileStamp>& files) const {
        if (found.isEmpty()) { // Its warning tells a folder or the like from nothing at all.
            std::error_code ignored;
            return QByteArray::number(
                std::filesystem::exists(SideFiles::Path(link.folder.toStdString()) / link.name.toStdString(), ignored));
        }
        const QString path = QDir::cleanPath(QFile::decodeName(found));
        const QByteArray hash = hashOfFile(QFile::decodeName(found), m_progress);
        files.try_emplace(path, stampOf({path}));
        return hash.isEmpty() ? std::nullopt : std::optional<QByteArray>(hash + found);
    }

    /// None if the entry is out of date.
    std::optional<WorkerOutput> outputOf(QByteArray entry) const {
        WorkerOutput output{.files = {{ownPath(), m_stamp}}};
        qint64 headSize = 0;
        {
            QDataStream stream(entry);
            QByteArrayList builds;
            qint64 links = 0;
            stream >> output.libraries >> builds >> links;
            if (!std::ranges::equal(output.libraries, builds, {}, buildOf))
                return std::nullopt;
            SideFiles around(m_path.parent_path());
            for (; links > 0 && stream.status() == QDataStream::Ok; --links) {
                FollowedLink link;
                QByteArray target;
                stream >> link.name >> link.folder >> target;
                const SideFiles::Path found = around.find(link.name, link.folder.toStdString()).value_or("");
                if (targetOf(link, found.c_str(), output.files) != target)
                    return std::nullopt;
            }
            ModelSource& source = output.source;
            double metresPerUnit = 0;
            bool knowsWriter = false;
            UpAxis writersUp = UpAxis::Y;
            stream >> output.warnings >> source.format >> metresPerUnit >> source.isUpright >> source.isCad >>
                source.upAsRead >> knowsWriter >> writersUp;
            source.metresPerUnit = metresPerUnit > 0 ? std::optional(metresPerUnit) : std::nullopt;
            source.writersUp = knowsWriter ? std::optional(writersUp) : std::nullopt;
            if (stream.status() != QDataStream::Ok)
                return std::nullopt;
            headSize = stream.device()->pos();
        }
        output.sceneFile = std::move(entry.remove(0, headSize));
        return output;
    }

    CacheFolder m_cache;
    const Progress& m_progress;
    MeshQuality m_quality;
    SideFiles::Path m_path; ///< As the importer takes it.
    FileStamp m_stamp;
    QDateTime m_changed;
    QByteArray m_hash; ///< Empty if it could not be read.
};

} // namespace

Result<WorkerOutput> runWorkerUnlessCached(const QString& path, const Progress& progress, MeshQuality quality,
                                           const PartsListener& parts) {
    const qint64 limit = mayHoldCad(path) ? cad_cache::limit() : 0;
    if (limit == 0)
        return runWorker(path, progress, quality, {}, parts);
    const CachedModel model(path, quality, progress, limit);
    std::optional<WorkerOutput> known = model.find();
    Result<WorkerOutput> output = known ? std::move(*known) : runWorker(path, progress, quality, {}, parts);
    if (!output)
        return output;
    if (!known && output->hasSlowSteps)
        model.store(*output);
    model.handHashTo(*output);
    return output;
}

} // namespace frisket::importer
