#include "core/io/import/common/import_job.h"

#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QFileInfo>

namespace frisket::importer {
namespace {

QString bareName(QString written) {
    return written.replace(u'\\', u'/').section(u'/', -1).trimmed();
}

} // namespace

ImportJob::ImportJob(const QString& modelPath, ImportObserver jobObserver, const ImportOptions& jobOptions)
    : path(std::filesystem::absolute(QFile::encodeName(modelPath).toStdString())),
      baseName(QFileInfo(modelPath).completeBaseName()), sideFiles(path.parent_path()),
      observer(std::move(jobObserver)), options(jobOptions) {}

ImportJob ImportJob::inside(const std::shared_ptr<const Archive>& archive, const SideFiles::Path& model) const {
    ImportJob inner(decodeText(model.native()), observer, options);
    inner.path = model;
    inner.sideFiles = SideFiles(model.parent_path(), archive);
    inner.observer.fileNameUsed = [] {}; // Its name is in the archive.
    inner.archiveDepth = archiveDepth + 1;
    inner.unpackedBytes = unpackedBytes;
    return inner;
}

Result<LocalFile> ImportJob::open(const SideFiles::Path& file) const {
    if (const Archive* archive = sideFiles.archive())
        return counted(archive->read(file)).and_then([](std::string bytes) -> Result<LocalFile> {
            if (bytes.empty())
                return fail(tr("it is empty"));
            return LocalFile::holding(std::move(bytes));
        });
    Result<LocalFile> opened =
        LocalFile::open(file, options.isInEditor ? LocalFile::Access::Copied : LocalFile::Access::Mapped);
    if (opened)
        observer.fileRead(opened->bytes().size());
    return opened;
}

Result<LocalFile> ImportJob::unpacked(LocalFile file) const {
    if (!isGzip(file.bytes()))
        return file;
    return counted(gunzip(file.bytes())).map(LocalFile::holding);
}

Result<std::string> ImportJob::counted(Result<std::string> bytes) const {
    if (bytes && (*unpackedBytes += bytes->size()) > limits::unpackedBytes)
        return fail(unpacksPastTheLimit());
    observer.fileRead(bytes ? bytes->size() : 0);
    return bytes;
}

void ImportJob::noteTexture(const QString& written) {
    notedTextures.insert(bareName(written).toCaseFolded());
}

void ImportJob::noteUnusedTextures(const QStringList& written) {
    QStringList unused;
    for (const QString& name : written) {
        if (!bareName(name).isEmpty() && !notedTextures.contains(bareName(name).toCaseFolded()))
            unused << bareName(name);
        noteTexture(name);
    }
    if (!unused.isEmpty())
        warnings << tr("Textures of kinds that Frisket does not draw, such as specular maps, were not kept: %1.")
                        .arg(quotedList(unused));
}

QString extensionOf(const SideFiles::Path& path) {
    return decodeText(path.extension().native()).mid(1).toLower();
}

} // namespace frisket::importer
