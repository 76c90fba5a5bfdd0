#include "render/picture_files.h"

#include "core/drawing/pdf_writer.h"
#include "core/drawing/svg_writer.h"
#include "core/edit/views.h"
#include "core/io/atomic_file.h"
#include "render/renderer.h"
#include "render/vector_drawing.h"

#include <QFileInfo>
#include <QImage>
#include <QImageWriter>
#include <QRegularExpression>
#include <QSet>

#include <bit>

namespace frisket {
namespace {

class Pictures {
    Q_DECLARE_TR_FUNCTIONS(Pictures)
};

QByteArray suffixOf(const QString& path) {
    return QFileInfo(path).suffix().toLower().toLatin1();
}

Result<> writeImage(QIODevice& file, const QImage& image, const QByteArray& suffix) {
    const QByteArray format = QImageWriter::supportedImageFormats().contains(suffix) ? suffix : "png";
    QImageWriter writer(&file, format);
    writer.setQuality(format == "png" ? 70 : 95); // For PNG this trades a little size for a lot of time.
    return writer.write(image) ? Result<>() : fail(writer.errorString());
}

/// The ids become the image's pixels where they lie.
Result<> writeIds(QIODevice& file, ObjectIds ids, QSize size) {
    static_assert(sizeof(ObjectId) == sizeof(QRgb));
    for (ObjectId& id : ids)
        id = ObjectId(0xFF000000 | toIndex(id));
    return writeImage(
        file, QImage(reinterpret_cast<uchar*>(ids.data()), size.width(), size.height(), QImage::Format_RGB32), "png");
}

/// PFM has its rows from the bottom, and a negative scale for little-endian floats.
Result<> writeDepth(QIODevice& file, const std::vector<float>& depths, QSize size) {
    const char* scale = std::endian::native == std::endian::little ? "-1.0" : "1.0";
    file.write(QString::asprintf("Pf\n%d %d\n%s\n", size.width(), size.height(), scale).toLatin1());
    const qint64 rowBytes = size.width() * qint64(sizeof(float));
    for (std::size_t row = size.height(); row-- > 0;)
        file.write(reinterpret_cast<const char*>(&depths[row * size.width()]), rowBytes);
    return {};
}

/// For each view, a piece of a file's name that any file system takes, and that differs from the others' in more
/// than case.
QStringList fileNamesOf(std::span<const NamedView> views) {
    constexpr int longest = 48; // Characters, of up to four bytes each.
    static const QRegularExpression unsafe(R"([^\p{L}\p{M}\p{N}_ .,()+-]+)");
    static const QRegularExpression ends(R"(^[ ._]+|[ ._]+$)");
    QStringList names;
    QSet<QString> taken;
    for (const NamedView& view : views) {
        QString stem = view.name.left(longest).replace(unsafe, "_").remove(ends);
        if (stem.isEmpty())
            stem = QString::number(names.size() + 1);
        QString name = stem;
        for (int copy = 2; taken.contains(name.toCaseFolded()); ++copy)
            name = stem + u'-' + QString::number(copy);
        taken << name.toCaseFolded();
        names << name;
    }
    return names;
}

QString withName(const QString& path, const QString& name) {
    const qsizetype suffix = QFileInfo(path).suffix().size();
    return path.isEmpty() ? path : QString(path).insert(path.size() - (suffix > 0 ? suffix + 1 : 0), u'-' + name);
}

/// One entry for each view that is drawn. The pages of a PDF have the same `picture`.
std::vector<PicturePaths> pathsByView(const Scene& scene, const PictureRequest& request) {
    const PicturePaths& paths = request.paths;
    if (!request.takesAllViews)
        return {paths};
    std::vector<PicturePaths> all;
    for (const QString& name : fileNamesOf(scene.settings().views))
        all.push_back({suffixOf(paths.picture) == "pdf" ? paths.picture : withName(paths.picture, name),
                       withName(paths.ids, name), withName(paths.depth, name)});
    return all;
}

/// Draws each picture when its file is open, and lets go of it before the next.
class PictureJob {
public:
    PictureJob(Renderer& renderer, const Scene& scene, const View& view, const Highlights& highlights,
               const PictureRequest& request, const Progress& progress)
        : m_renderer(renderer), m_whole(scene), m_view(view), m_highlights(highlights), m_request(request),
          m_progress(progress), m_paths(pathsByView(scene, request)) {}

    Result<WrittenPictures> run() {
        if (m_paths.empty())
            return fail(Pictures::tr("The scene has no saved views."));
        const QByteArray suffix = suffixOf(m_request.paths.picture);
        for (std::size_t view = 0; view < m_paths.size(); ++view) {
            add(m_paths[view].ids, view, &PictureJob::writeIdFile);
            add(m_paths[view].depth, view, &PictureJob::writeDepthFile);
            if (suffix != "pdf")
                add(m_paths[view].picture, view,
                    suffix == "svg" ? &PictureJob::writeSvgFile : &PictureJob::writePicture);
        }
        if (suffix == "pdf")
            add(m_request.paths.picture, 0, &PictureJob::writePdfFile);
        if (const Result<> written = writeAtomically(m_files, m_progress.stop); !written)
            return tl::unexpected(m_failure.value_or(written.error()));
        m_notes.removeDuplicates();
        return WrittenPictures{pathsToWrite(m_whole, m_request), m_notes};
    }

private:
    using Writer = Result<> (PictureJob::*)(QIODevice&, const Progress&);

    void add(const QString& path, std::size_t view, Writer write) {
        if (path.isEmpty())
            return;
        m_files.push_back({path, [this, view, write, index = double(m_files.size())](QIODevice& file) {
                               const auto count = double(m_files.size());
                               const Progress own = m_progress.part(index / count, (index + 1) / count);
                               stage(view);
                               return (this->*write)(file, own).and_then(
                                   [&] { return own.reach(1) ? Result<>() : blame(cancelled().value()); });
                           }});
    }

    /// For a failure that is not the file's, and so must not be told as one.
    tl::unexpected<Error> blame(const Error& error) {
        m_failure = error;
        return tl::unexpected(error);
    }

    const Scene& scene() const { return m_staged ? *m_staged : m_whole; }

    void stage(std::size_t view) {
        if (std::exchange(m_current, view) == view)
            return;
        m_map.reset();
        if (m_request.takesAllViews) {
            const NamedView& named = m_whole.settings().views[view];
            m_view.camera = named.camera;
            m_staged = sceneInView(m_whole, named);
            if (m_request.amend)
                m_request.amend(*m_staged);
        }
        m_view.background = backgroundFor(scene().settings().look);
    }

    Color backgroundFor(Look look) const {
        SceneSettings settings = scene().settings();
        if (m_request.background || (look == m_whole.settings().look && !m_staged))
            return m_request.background.value_or(m_background);
        settings.look = look;
        Color own =
            settings.backgroundOr(m_whole.settings().look == Look::Plain ? m_background : View::defaultBackground);
        own.a = std::min(own.a, m_background.a);
        return own;
    }

    Result<> readMap(const Progress& progress) {
        if (m_map)
            return {};
        Result<IdMap> map =
            m_renderer.idMap(scene(), m_view, progress.part(0, 0.7),
                             m_request.paths.depth.isEmpty() ? IdMap::Depths::Skip : IdMap::Depths::Read);
        if (!map)
            return blame(map.error());
        m_map = std::move(*map);
        return {};
    }

    Result<> writeIdFile(QIODevice& file, const Progress& progress) {
        return readMap(progress).and_then([&] { return writeIds(file, std::exchange(m_map->ids, {}), m_map->size); });
    }

    Result<> writeDepthFile(QIODevice& file, const Progress& progress) {
        return readMap(progress).and_then(
            [&] { return writeDepth(file, std::exchange(m_map->depths, {}), m_map->size); });
    }

    Result<> writePicture(QIODevice& file, const Progress& progress) {
        const Result<QImage> picture = m_renderer.picture(scene(), m_view, m_highlights, progress.part(0, 0.8));
        if (!picture)
            return blame(picture.error());
        if (const Result<Annotations> annotations = m_renderer.annotations(scene(), m_view))
            addNotes(annotations->notes);
        return writeImage(file, *picture, suffixOf(m_request.paths.picture));
    }

    /// Empty for the current view.
    QString viewName() const { return m_staged ? m_whole.settings().views[m_current].name : QString(); }

    QString withViewName(const QString& message) const {
        return m_staged ? Pictures::tr("View \"%1\": %2").arg(viewName(), message) : message;
    }

    void addNotes(const QStringList& notes) {
        for (const QString& note : notes)
            m_notes << withViewName(note);
    }

    Result<Drawing> draw(const Progress& progress) {
        View view = m_view;
        view.background = backgroundFor(Look::Lines);
        QStringList notes;
        Result<Drawing> drawing =
            drawVectors(m_renderer, scene(), view, m_highlights, m_request.drawing, notes, progress);
        addNotes(notes);
        return drawing ? std::move(drawing) : blame({withViewName(drawing.error().message)});
    }

    Result<> writeSvgFile(QIODevice& file, const Progress& progress) {
        return draw(progress.part(0, 0.9)).map([&](const Drawing& drawing) { writeSvg(file, drawing); });
    }

    Result<> writePdfFile(QIODevice& file, const Progress& progress) {
        PdfWriter pdf(file, QFileInfo(m_request.paths.picture).completeBaseName());
        const auto addPage = [&](const Drawing& drawing) {
            if (std::ranges::count(drawing.annotations, AnnotationKind::Balloon, &Annotation::kind) == 0)
                return pdf.addPage(drawing, {}, {});
            return pdf.addPage(drawing, shownParts(scene()), m_staged ? viewName() : Pictures::tr("Parts"));
        };
        for (std::size_t view = 0; view < m_paths.size(); ++view) {
            const Progress own =
                progress.part(double(view) / double(m_paths.size()), double(view + 1) / double(m_paths.size()));
            stage(view);
            if (Result<> added = draw(own).and_then(addPage); !added)
                return added;
        }
        return pdf.finish().map([this](const QStringList& notes) { m_notes << notes; });
    }

    Renderer& m_renderer;
    const Scene& m_whole;
    View m_view;
    Color m_background = m_view.background; ///< As the caller gave it, for the scene's own look.
    const Highlights& m_highlights;
    const PictureRequest& m_request;
    const Progress& m_progress;
    std::vector<PicturePaths> m_paths;
    std::vector<FileContent> m_files;
    std::size_t m_current = ~std::size_t(0); ///< The view that is staged.
    std::optional<Scene> m_staged;
    std::optional<IdMap> m_map;
    std::optional<Error> m_failure;
    QStringList m_notes;
};

} // namespace

bool isDrawingPath(const QString& path) {
    return suffixOf(path) == "svg" || suffixOf(path) == "pdf";
}

Result<> checkScale(const Camera& camera, LengthUnit unit) {
    if (!camera.isOrthographic())
        return fail(Pictures::tr("A view in perspective has no scale. Make it orthographic."));
    if (unit == LengthUnit::None)
        return fail(Pictures::tr("A scene without a unit has no scale. Give it a unit."));
    return {};
}

QStringList pathsToWrite(const Scene& scene, const PictureRequest& request) {
    QStringList all;
    const std::vector<PicturePaths> byView = pathsByView(scene, request);
    for (const auto kind : {&PicturePaths::picture, &PicturePaths::ids, &PicturePaths::depth})
        for (const PicturePaths& paths : byView)
            all << paths.*kind;
    all.removeAll(QString());
    all.removeDuplicates();
    return all;
}

Result<WrittenPictures> writePictures(Renderer& renderer, const Scene& scene, const View& view,
                                      const Highlights& highlights, const PictureRequest& request,
                                      const Progress& progress) {
    return PictureJob(renderer, scene, view, highlights, request, progress).run();
}

} // namespace frisket
