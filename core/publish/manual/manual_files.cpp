#include "core/publish/manual/manual_files.h"

#include "core/assembly/steps.h"
#include "core/io/export.h"
#include "core/publish/manual/formats.h"
#include "core/publish/manual/manual_text.h"
#include "core/scene/pieces.h"

#include <QFileInfo>

namespace frisket {
namespace {

Result<WrittenPictures> writeMarkdown(const Manual& manual, const QString& path, const Progress& progress) {
    QStringList stale = picturesOfMarkdownAt(path);
    const std::vector<FileContent> files = markdownFilesOf(manual, path);
    return writeAtomically(files, progress).map([&] {
        WrittenPictures written{{path}};
        for (const FileContent& file : files) {
            stale.removeAll(file.path);
            written.paths << file.path;
        }
        written.paths.removeDuplicates();
        for (const QString& picture : stale)
            if (QFileInfo::exists(picture) && !QFile::remove(picture))
                written.notes << ManualText::tr("\"%1\" is no longer needed, but could not be removed.").arg(picture);
        return written;
    });
}

Result<WrittenPictures> writeDocument(const Manual& manual, ManualFormat format, const QString& path,
                                      const Progress& progress) {
    if (format == ManualFormat::Markdown)
        return writeMarkdown(manual, path, progress);
    WrittenPictures written{{path}};
    const ContentWriter writePdf = [&](QIODevice& file) {
        return writePdfManual(file, manual, progress).map([&](const QStringList& notes) { written.notes = notes; });
    };
    return writeAtomically(path, format == ManualFormat::Pdf ? writePdf : writerOf(htmlOf(manual)), progress).map([&] {
        return written;
    });
}

Result<WrittenPictures> writeIn(ManualFormat format, const PictureSource& source, const Scene& scene,
                                const QString& name, const QString& path, const Progress& progress) {
    if (format == ManualFormat::Animation) {
        const QString& title = scene.settings().manual.title;
        const Scene build = animatedBuildOf(scene, title.isEmpty() ? name : title);
        return exportObjects(build, build.children(ObjectId::None), path, progress).map([&](const QStringList& notes) {
            return WrittenPictures{{path}, notes};
        });
    }
    return makeManual(source, scene, name, progress.part(0, 0.9)).and_then([&](const Manual& manual) {
        return writeDocument(manual, format, path, progress.part(0.9, 1)).map([&](WrittenPictures written) {
            written.notes = manual.notes + written.notes;
            return written;
        });
    });
}

} // namespace

std::optional<ManualFormat> manualFormatOf(const QString& path) {
    const qsizetype index = QStringList{"pdf", "html", "md", "glb"}.indexOf(QFileInfo(path).suffix().toLower());
    return index < 0 ? std::nullopt : std::optional(ManualFormat(index));
}

Result<WrittenPictures> writeManual(const PictureSource& source, const Scene& scene, const QString& name,
                                    const QString& path, const Progress& progress) {
    const std::optional<ManualFormat> format = manualFormatOf(path);
    if (!format)
        return fail(ManualText::tr("Cannot write \"%1\": a manual is a .pdf, .html, .md or .glb.").arg(path));
    if (allPieces(scene).empty())
        return fail(ManualText::tr("Cannot write \"%1\": the scene has no pieces to build.").arg(path));
    Result<WrittenPictures> written = writeIn(*format, source, scene, name, path, progress);
    if (written) {
        written->notes.prepend(noteOnPiecesInNoStep(scene));
        written->notes.removeAll(QString());
        written->notes.removeDuplicates();
    }
    return written;
}

QString noteOnPiecesInNoStep(const Scene& scene) {
    const ObjectIds pieces = Steps(scene).piecesInNoStep();
    if (pieces.empty())
        return {};
    const QString first = u'"' + scene.object(pieces.front()).name + u'"';
    return ManualText::tr("Pieces that are in no step come after the last: %1.")
        .arg(pieces.size() == 1 ? first
                                : ManualText::tr("%1 and %2 more").arg(first, QString::number(pieces.size() - 1)));
}

} // namespace frisket
