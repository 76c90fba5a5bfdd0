#include "ui/files/exporter.h"

#include "core/assembly/parts_list.h"
#include "core/assembly/shown_step.h"
#include "core/assembly/steps.h"
#include "core/drawing/step_reframing.h"
#include "core/io/atomic_file.h"
#include "core/io/export.h"
#include "core/publish/picture_files.h"
#include "core/scene/units.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"
#include "ui/editor.h"
#include "ui/files/busy_cursor.h"
#include "ui/files/offscreen_context.h"
#include "ui/files/scene_files.h"
#include "ui/files/updater.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>

namespace frisket {
namespace {

/// A label is selected by being dragged into place, which is no wish to see it marked in print.
ObjectIds outlinedInPictures(const Editor& editor) {
    ObjectIds ids = editor.selection().ids();
    std::erase_if(ids, [&](ObjectId id) { return editor.scene().object(id).as<Label>() != nullptr; });
    return ids;
}

PicturePaths pathsFor(const PictureOptions& options, const QString& picture) {
    const QFileInfo file(picture);
    const QString stem = file.dir().filePath(file.completeBaseName());
    return {picture, options.writesIds ? stem + QStringLiteral("-ids.png") : QString(),
            options.writesDepth ? stem + QStringLiteral("-depth.pfm") : QString()};
}

QString activityFor(const QString& path) {
    return path.isEmpty() ? Exporter::tr("Copying the picture")
                          : Exporter::tr("Exporting %1").arg(QFileInfo(path).fileName());
}

Result<> planForExport(Scene& scene, PictureRenderer& renderer, QStringList& notes, const Progress& progress) {
    return addAimedSteps(scene, idSourceOf(renderer), progress).map([&](const QStringList& own) { notes << own; });
}

} // namespace

Exporter::Exporter(Editor& editor, Viewport& viewport, SceneFiles& files)
    : m_editor(editor), m_viewport(viewport), m_files(files) {}

void Exporter::exportScene() {
    exportGeometry(tr("Export Scene"), [this] { return m_editor.scene().children(ObjectId::None); });
}

void Exporter::exportSelection() {
    exportGeometry(tr("Export Selection"), [this] { return m_editor.scene().topmost(m_editor.selection().ids()); });
}

void Exporter::exportPartsList() {
    askForSavePath(&m_viewport, tr("Export Parts List"), baseName() + tr("-parts"),
                   {{tr("Comma-separated values"), "csv"}}, [this](const QString& path) { writePartsList(path); });
}

void Exporter::exportPicture() {
    const bool isFramed = m_editor.view.modes().showsPictureFrame;
    const auto keep = [=, this](const PictureOptions& options) {
        m_editor.picture = options;
        if (isFramed) { // The shape is the picture's own, also once the frame is hidden.
            m_editor.picture.keepsShape = false;
            Q_EMIT m_editor.view.modesChanged();
        }
    };
    const auto saveAs = [=, this](const PictureOptions& options) {
        keep(options);
        askForSavePath(&m_viewport, tr("Export Picture"), baseName(), pictureKinds(options.format),
                       [this, options](const QString& path) { save(options, path); });
    };
    const auto copyIt = [=, this](const PictureOptions& options) {
        keep(options);
        copy(options);
    };
    PictureOptions initial = m_editor.picture;
    initial.keepsShape = initial.keepsShape || isFramed;
    const PictureSubject subject{m_editor.view.camera(), isFramed ? initial.size : framedPixels(), isFramed,
                                 m_editor.shownView.noteOnUnsavedEdits()};
    askForPicture(&m_viewport, initial, subject, m_editor.scene().settings(), saveAs, copyIt);
}

void Exporter::exportManual() {
    ManualChoices initial{m_manualFormat, m_editor.scene().settings().manual};
    if (initial.settings.title.isEmpty())
        initial.settings.title = baseName();
    const QString note = Steps(m_editor.scene()).all().empty()
                             ? tr("The scene has no steps, so the manual gets planned ones. To change them, plan them "
                                  "in the Steps panel first.")
                             : noteOnPiecesInNoStep(m_editor.scene());
    askForManual(&m_viewport, initial, note, [this](ManualChoices chosen) {
        m_manualFormat = chosen.format;
        if (chosen.settings.title == baseName() && m_editor.scene().settings().manual.title.isEmpty())
            chosen.settings.title.clear();
        m_editor.apply(editSettings(m_editor.scene(), tr("Manual Settings"),
                                    [&](SceneSettings& settings) { settings.manual = chosen.settings; }));
        askForSavePath(&m_viewport, tr("Export Manual"), baseName() + tr("-manual"), manualKinds(chosen.format),
                       [this](const QString& path) { writeManualTo(path); });
    });
}

void Exporter::copyPicture() {
    PictureOptions options = m_editor.picture;
    if (!m_editor.view.modes().showsPictureFrame)
        options.size = framedPixels();
    copy(options);
}

void Exporter::exportFigure(const Scene& scene, const View& view, const Legend& legend, const QString& path) {
    const PictureRequest request{.paths = {path}, .legend = legend};
    enqueueDrawing(path, [=](PictureRenderer& renderer, const Progress& progress) {
        return writePictures(RenderedPictures(renderer, view), scene, request, progress)
            .map([&](const WrittenPictures& written) {
                return Report{tr("Exported %1").arg(path), written.notes};
            });
    });
}

QSize Exporter::framedPixels() const {
    return m_editor.view.framedSize() * m_viewport.devicePixelRatio();
}

void Exporter::exportGeometry(const QString& title, const std::function<ObjectIds()>& roots) {
    QList<FileKind> kinds;
    for (const ExportFormat& format : exportFormats())
        kinds.append({format.description, format.extension});
    askForSavePath(&m_viewport, title, baseName() + tr("-export"), kinds,
                   [this, roots](const QString& path) { writeGeometry(roots(), path); });
}

void Exporter::writeGeometry(const ObjectIds& roots, const QString& path) {
    const ExportFormat* format = exportFormatOf(path);
    const FileSpace space = m_editor.scene().settings().exported;
    const QString message =
        format && format->takesFileSpace && space.unit != LengthUnit::None
            ? tr("Exported %1 in %2, with %3 up").arg(path, symbolOf(space.unit), space.up == UpAxis::Z ? "Z" : "Y")
            : tr("Exported %1").arg(path);
    enqueue(path, [=, scene = withoutStep(m_editor.scene())](const Progress& progress) {
        return exportObjects(scene, roots, path, progress).map([&](QStringList notes) {
            if (scene.isExploded())
                notes.prepend(tr("The parts were written apart, as the exploded view shows them."));
            return Report{message, notes};
        });
    });
}

void Exporter::writePartsList(const QString& path) {
    m_editor.document.keepItemNumbers(keptItems(m_editor.scene()));
    enqueue(path, [=, scene = m_editor.scene()](const Progress& progress) {
        // Without the byte order mark, Excel takes UTF-8 for the locale's old code page.
        const QByteArray csv = (QChar(QChar::ByteOrderMark) + toCsv(shownParts(scene), columnsOf(scene))).toUtf8();
        QStringList notes{noteOnHiddenParts(scene)};
        notes.removeAll(QString());
        return writeAtomically(path, writerOf(csv), progress).map([&] {
            return Report{tr("Exported %1").arg(path), notes};
        });
    });
}

void Exporter::writeManualTo(const QString& path) {
    m_editor.document.keepItemNumbers(keptItems(m_editor.scene()));
    const auto write = [path, original = withoutStep(m_editor.scene()), name = baseName()](PictureRenderer& renderer,
                                                                                           const Progress& progress) {
        Scene scene = original;
        Report report{tr("Exported %1").arg(path)};
        const double planning = Steps(scene).all().empty() ? 0.4 : 0;
        const Result<> planned =
            planning > 0 ? planForExport(scene, renderer, report.notes, progress.part(0, planning)) : Result<>();
        return planned
            .and_then([&] {
                return writeManual(RenderedPictures(renderer, View()), scene, name, path, progress.part(planning, 1));
            })
            .map([&](const WrittenPictures& written) {
                report.notes << written.notes;
                return report;
            });
    };
    enqueueDrawing(path, write);
}

void Exporter::enqueue(const QString& path, TaskWork<Report> work) {
    m_files.exports().enqueue<Report>(activityFor(path), path, std::move(work),
                                      std::bind_front(&Exporter::finish, this, path));
}

void Exporter::enqueueDrawing(const QString& path, const Drawer& draw) {
    const auto drawIn = [draw](const OffscreenContext& context, const Progress& progress) {
        return context.makeRenderer().and_then([&](const auto& renderer) { return draw(*renderer, progress); });
    };
    const std::shared_ptr<QOffscreenSurface> surface = makeOffscreenSurface();
    // Where the task's thread can have no context, it gives no report, and the window's thread draws.
    const auto work = [=](const Progress& progress) -> Result<std::optional<Report>> {
        const OffscreenContext context(*surface);
        if (!context.isCurrent())
            return std::nullopt;
        return drawIn(context, progress);
    };
    const auto done = [=, this](const TaskResult<std::optional<Report>>& report) {
        if (!report || *report)
            return finish(path, report.map([](const std::optional<Report>& drawn) { return *drawn; }));
        const Result<Report> drawn = whileBusy([&] { return drawIn(OffscreenContext(*surface), {}); });
        finish(path, drawn.map_error([](const Error& error) { return TaskError{error.message}; }));
    };
    m_files.exports().enqueue<std::optional<Report>>(activityFor(path), path, work, done);
}

void Exporter::finish(const QString& path, const TaskResult<Report>& report) {
    if (!report)
        return m_files.reportFailedWrite(path, report.error());
    if (path.isEmpty())
        QGuiApplication::clipboard()->setImage(report->copied);
    else
        m_files.updater().forget(path);
    Q_EMIT m_editor.notices.informed(report->message);
    if (!report->notes.isEmpty())
        Q_EMIT m_editor.notices.warned(QFileInfo(path).fileName(), report->notes);
}

QString Exporter::baseName() const {
    return QFileInfo(m_files.origin().title).completeBaseName();
}

View Exporter::viewFor(const PictureOptions& options) const {
    constexpr double thickest = 8;
    View view = m_viewport.view();
    view.camera = m_editor.view.camera();
    view.size = options.size;
    view.pixelRatio =
        options.scalesLines
            ? std::clamp(double(options.size.height()) / m_editor.view.framedSize().height(), 1.0, thickest)
            : 1.0;
    view.detail = Detail::Full;
    view.showsGrid = options.showsGrid;
    view.showsHelpers = false;
    view.background.a = options.isTransparent ? 0 : 255;
    return view;
}

Scene Exporter::sceneFor(const PictureOptions& options) const {
    Scene scene = m_editor.scene();
    SceneSettings settings = scene.settings();
    settings.outline.isEnabled = settings.outline.isEnabled && options.showsOutlines;
    scene.setSettings(std::move(settings));
    return scene;
}

void Exporter::copy(const PictureOptions& options) {
    const auto draw = [scene = sceneFor(options), view = viewFor(options),
                       selected = outlinedInPictures(m_editor)](PictureRenderer& renderer, const Progress& progress) {
        return renderer.picture(scene, view, {.selected = selected, .areThings = true}, progress)
            .map([](const QImage& picture) {
                return Report{
                    tr("Copied a picture of %1 × %2").arg(picture.width()).arg(picture.height()), {}, picture};
            });
    };
    enqueueDrawing({}, draw);
}

void Exporter::write(const PictureOptions& options, const PictureRequest& request) {
    const auto describe = [](const WrittenPictures& written) {
        const QString first = written.paths.first();
        return Report{written.paths.size() == 1
                          ? tr("Exported %1").arg(first)
                          : tr("Exported %1 and %2 more").arg(first, QString::number(written.paths.size() - 1)),
                      written.notes};
    };
    const auto draw = [=, scene = sceneFor(options), view = viewFor(options),
                       selected = outlinedInPictures(m_editor)](PictureRenderer& renderer, const Progress& progress) {
        return writePictures(RenderedPictures(renderer, view, {.selected = selected, .areThings = true}), scene,
                             request, progress)
            .map(describe);
    };
    enqueueDrawing(request.paths.picture, draw);
}

void Exporter::save(const PictureOptions& options, const QString& path) {
    const PictureRequest request{.paths = pathsFor(options, path),
                                 .drawing = {options.hasFills, options.scale},
                                 .takesAllViews = options.takesAllViews};
    const auto proceed = [=, this] { write(options, request); };
    // Agreeing to replace a picture covers the files that go with it.
    QStringList taken = pathsToWrite(m_editor.scene(), request);
    taken.removeIf([](const QString& each) { return !QFileInfo::exists(each); });
    if (taken.isEmpty() || taken.contains(path))
        proceed();
    else
        askToReplace(&m_viewport, taken, proceed);
}

} // namespace frisket
