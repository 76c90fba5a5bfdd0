#include "core/publish/picture_files.h"

#include "core/assembly/steps.h"
#include "core/drawing/svg_writer.h"
#include "core/edit/views.h"
#include "core/io/atomic_file.h"
#include "core/publish/legend_pictures.h"
#include "core/publish/pdf_writer.h"
#include "core/scene/step_figure.h"

#include <QFileInfo>
#include <QImage>
#include <QImageWriter>
#include <QRegularExpression>
#include <QSet>

#include <bit>

namespace frisket {
namespace {

/// What the balloons of a picture stand for.
PartsList listedParts(const Scene& scene) {
    if (!scene.stepFigure())
        return shownParts(scene);
    const Steps steps(scene);
    return steps.partsOf(steps.ofView(scene.stepFigure()->view).value(), allParts(scene));
}

/// A CAD file's own part numbers and descriptions mostly repeat the names. They are printed once the user has typed
/// one.
PartsList printedParts(const Scene& scene) {
    PartsList parts = listedParts(scene);
    const auto isTyped = [&](std::optional<QString> LineItem::*member) {
        return scene.items() && std::ranges::any_of(scene.items()->items,
                                                    [&](const LineItem& item) { return (item.*member).has_value(); });
    };
    const bool hasPartNumbers = isTyped(&LineItem::partNumber);
    const bool hasDescriptions = isTyped(&LineItem::description);
    for (PartRow& part : parts) {
        part.partNumber = hasPartNumbers ? part.partNumber : QString();
        part.description = hasDescriptions ? part.description : QString();
    }
    return parts;
}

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
    const auto folded = [](const QString& name) {
        return name.normalized(QString::NormalizationForm_C).toCaseFolded();
    };
    QStringList names;
    QSet<QString> taken;
    for (const NamedView& view : views) {
        // By whole characters: no pattern matches a text with half a surrogate pair in it.
        const std::u32string characters = view.name.toStdU32String().substr(0, longest);
        QString stem = QString::fromStdU32String(characters).replace(unsafe, "_").remove(ends);
        if (stem.isEmpty())
            stem = QString::number(names.size() + 1);
        QString name = stem;
        for (int copy = 2; taken.contains(folded(name)); ++copy)
            name = stem + u'-' + QString::number(copy);
        taken << folded(name);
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
    PictureJob(const PictureSource& source, const Scene& scene, const PictureRequest& request, const Progress& progress)
        : m_source(source), m_whole(scene), m_request(request), m_progress(progress),
          m_paths(pathsByView(scene, request)) {}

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
        if (const Result<> written = writeAtomically(m_files, m_progress); !written)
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
                               showView(view);
                               return (this->*write)(file, own).and_then(
                                   [&] { return own.reach(1) ? Result<>() : failToDraw(cancelled().value()); });
                           }});
    }

    /// For a failure that is not the file's, and so must not be told as one.
    tl::unexpected<Error> failToDraw(const Error& error) {
        m_failure = error;
        return tl::unexpected(error);
    }

    const Scene& scene() const { return m_inView ? *m_inView : m_whole; }

    void showView(std::size_t view) {
        if (std::exchange(m_current, view) == view)
            return;
        m_map.reset();
        if (m_request.takesAllViews) {
            m_inView = sceneInView(m_whole, m_whole.settings().views[view]);
            if (m_request.amend)
                m_request.amend(*m_inView);
        }
    }

    Color backgroundFor(Look look) const {
        const Color chosen = m_source.background();
        if (m_request.background || (look == m_whole.settings().look && !m_inView))
            return m_request.background.value_or(chosen);
        SceneSettings settings = scene().settings();
        settings.look = look;
        Color own =
            settings.backgroundOr(m_whole.settings().look == Look::Plain ? chosen : m_source.defaultBackground());
        own.a = std::min(own.a, chosen.a);
        return own;
    }

    /// Of the current view, in its own look unless another is given.
    Shot shot(std::optional<Look> look = std::nullopt) const {
        return {scene(), m_inView ? std::optional(m_whole.settings().views[m_current].camera) : std::nullopt,
                backgroundFor(look.value_or(scene().settings().look))};
    }

    Result<> readMap(const Progress& progress) {
        if (m_map)
            return {};
        Result<PixelMaps> map = m_source.maps(shot(), !m_request.paths.depth.isEmpty(), progress.part(0, 0.7));
        if (!map)
            return failToDraw(map.error());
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
        Result<QImage> picture = m_source.picture(shot(), progress.part(0, 0.8));
        if (!picture)
            return failToDraw(picture.error());
        if (const Result<Annotations> annotations = m_source.annotations(shot())) {
            addNotes(annotations->notes);
            for (const Annotation& figure : annotations->figures)
                if (figure.lacksGlyphs())
                    m_notes << noteOnMissingGlyphs(figure.text);
        }
        if (m_request.legend)
            addLegend(*picture, *m_request.legend);
        return writeImage(file, *picture, suffixOf(m_request.paths.picture));
    }

    /// Empty for the current view.
    QString viewName() const { return m_inView ? m_whole.settings().views[m_current].name : QString(); }

    QString withViewName(const QString& message) const {
        return m_inView ? Pictures::tr("View \"%1\": %2").arg(viewName(), message) : message;
    }

    void addNotes(const QStringList& notes) {
        for (const QString& note : notes)
            m_notes << withViewName(note);
    }

    Result<Drawing> draw(const Progress& progress) {
        QStringList notes;
        Result<Drawing> drawing = m_request.legend
                                      ? drawWithLegend(m_source, shot(Look::Lines), *m_request.legend, notes, progress)
                                      : m_source.drawing(shot(Look::Lines), m_request.drawing, notes, progress);
        addNotes(notes);
        return drawing ? std::move(drawing) : failToDraw({withViewName(drawing.error().message)});
    }

    Result<> writeSvgFile(QIODevice& file, const Progress& progress) {
        return draw(progress.part(0, 0.9)).map([&](const Drawing& drawing) { writeSvg(file, drawing); });
    }

    Result<> writePdfFile(QIODevice& file, const Progress& progress) {
        Result<std::unique_ptr<PdfCanvas>> canvas =
            PdfCanvas::open(file, QFileInfo(m_request.paths.picture).completeBaseName());
        if (!canvas)
            return tl::unexpected(canvas.error());
        PdfWriter pdf(**canvas);
        const auto addPage = [&](const Drawing& drawing) {
            const bool hasBalloons =
                std::ranges::count(drawing.annotations, AnnotationKind::Balloon, &Annotation::kind) > 0;
            return pdf.addPage(drawing, hasBalloons ? printedParts(scene()) : PartsList(), viewName());
        };
        for (std::size_t view = 0; view < m_paths.size(); ++view) {
            const Progress own =
                progress.part(double(view) / double(m_paths.size()), double(view + 1) / double(m_paths.size()));
            showView(view);
            if (Result<> added = draw(own).and_then(addPage); !added)
                return added;
        }
        return pdf.finish().map([this](const QStringList& notes) { m_notes << notes; });
    }

    const PictureSource& m_source;
    const Scene& m_whole;
    const PictureRequest& m_request;
    const Progress& m_progress;
    std::vector<PicturePaths> m_paths;
    std::vector<FileContent> m_files;
    std::size_t m_current = ~std::size_t(0); ///< The view that is shown.
    std::optional<Scene> m_inView;           ///< The scene as the current saved view has it.
    std::optional<PixelMaps> m_map;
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

Result<WrittenPictures> writePictures(const PictureSource& source, const Scene& scene, const PictureRequest& request,
                                      const Progress& progress) {
    return PictureJob(source, scene, request, progress).run();
}

} // namespace frisket
