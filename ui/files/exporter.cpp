#include "ui/files/exporter.h"

#include "core/drawing/parts_list.h"
#include "core/io/atomic_file.h"
#include "core/io/export.h"
#include "core/scene/units.h"
#include "render/picture_files.h"
#include "ui/editor.h"
#include "ui/files/offscreen_work.h"
#include "ui/files/scene_files.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>

namespace frisket {
namespace {

PicturePaths pathsFor(const PictureOptions& options, const QString& picture) {
    const QFileInfo file(picture);
    const QString stem = file.dir().filePath(file.completeBaseName());
    return {picture, options.writesIds ? stem + QStringLiteral("-ids.png") : QString(),
            options.writesDepth ? stem + QStringLiteral("-depth.pfm") : QString()};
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
    const auto saveAs = [this](const PictureOptions& options) {
        m_options = options;
        askForSavePath(&m_viewport, tr("Export Picture"), baseName(), pictureKinds(options.format),
                       [this, options](const QString& path) { save(options, path); });
    };
    askForPicture(&m_viewport, m_options, m_viewport.view(), m_editor.scene().settings(), saveAs,
                  [this](const PictureOptions& options) { copy(m_options = options); });
}

void Exporter::copyPicture() {
    PictureOptions options = m_options;
    options.size = m_viewport.view().size;
    copy(options);
}

void Exporter::exportGeometry(const QString& title, const std::function<ObjectIds()>& roots) {
    const QList<FileKind> kinds{{tr("Binary glTF"), "glb"},
                                {tr("Wavefront OBJ"), "obj"},
                                {tr("STL"), "stl"},
                                {tr("PLY"), "ply"},
                                {tr("3MF"), "3mf"}};
    askForSavePath(&m_viewport, title, baseName() + tr("-export"), kinds,
                   [this, roots](const QString& path) { writeGeometry(roots(), path); });
}

void Exporter::writeGeometry(const ObjectIds& roots, const QString& path) {
    const ExportFormat format = *exportFormatOf(path);
    const FileSpace space = m_editor.scene().settings().exported;
    const QString message =
        takesFileSpace(format) && space.unit != LengthUnit::None
            ? tr("Exported %1 in %2, with %3 up").arg(path, symbolOf(space.unit), space.up == UpAxis::Z ? "Z" : "Y")
            : tr("Exported %1").arg(path);
    const auto work = [=, this, scene = m_editor.scene()](const Progress& progress) -> WriteQueue::Outcome {
        return exportObjects(scene, roots, path, format, progress).map([&](const QStringList& notes) {
            return [=, this] {
                m_files.model().forget(path);
                report(message, path, notes);
            };
        });
    };
    m_files.exports().add(tr("Exporting %1"), path, work);
}

void Exporter::writePartsList(const QString& path) {
    const auto work = [=, this, scene = m_editor.scene()](const Progress& progress) -> WriteQueue::Outcome {
        // Without the byte order mark, Excel takes UTF-8 for the locale's old code page.
        const QByteArray csv = (QChar(QChar::ByteOrderMark) + toCsv(shownParts(scene))).toUtf8();
        QStringList notes{noteOnHiddenParts(scene)};
        notes.removeAll(QString());
        return writeAtomically(path, writerOf(csv), progress.stop).map([&] {
            return [=, this] { report(tr("Exported %1").arg(path), path, notes); };
        });
    };
    m_files.exports().add(tr("Exporting %1"), path, work);
}

void Exporter::report(const QString& message, const QString& path, const QStringList& notes) {
    Q_EMIT m_editor.notices.informed(message);
    if (!notes.isEmpty())
        Q_EMIT m_editor.notices.warned(QFileInfo(path).fileName(), notes);
}

QString Exporter::baseName() const {
    return QFileInfo(m_files.origin().title).completeBaseName();
}

View Exporter::viewFor(const PictureOptions& options) const {
    constexpr double thickest = 8;
    View view = m_viewport.view();
    view.size = options.size;
    view.pixelRatio =
        options.scalesLines ? std::clamp(double(options.size.height()) / m_viewport.height(), 1.0, thickest) : 1.0;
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
    const auto work = [this, scene = sceneFor(options), view = viewFor(options), selected = m_editor.selection().ids()](
                          Renderer& renderer, const Progress& progress) -> WriteQueue::Outcome {
        return renderer.picture(scene, view, {.selected = selected}, progress).map([this](const QImage& picture) {
            return [this, picture] {
                QGuiApplication::clipboard()->setImage(picture);
                Q_EMIT m_editor.notices.informed(
                    tr("Copied a picture of %1 × %2").arg(picture.width()).arg(picture.height()));
            };
        });
    };
    m_files.exports().add(tr("Copying the picture"), {}, withOwnRenderer(m_editor.notices, work));
}

void Exporter::write(const PictureOptions& options, const PictureRequest& request) {
    const QString path = request.paths.picture;
    const auto work = [=, this, scene = sceneFor(options), view = viewFor(options),
                       selected = m_editor.selection().ids()](Renderer& renderer,
                                                              const Progress& progress) -> WriteQueue::Outcome {
        return writePictures(renderer, scene, view, {.selected = selected}, request, progress)
            .map([&](const WrittenPictures& written) {
                const QString first = written.paths.first();
                const QString message =
                    written.paths.size() == 1
                        ? tr("Exported %1").arg(first)
                        : tr("Exported %1 and %2 more").arg(first, QString::number(written.paths.size() - 1));
                return [=, this] { report(message, path, written.notes); };
            });
    };
    m_files.exports().add(tr("Exporting %1"), path, withOwnRenderer(m_editor.notices, work));
}

void Exporter::save(const PictureOptions& options, const QString& path) {
    const PictureRequest request{
        .paths = pathsFor(options, path), .drawing = options.drawing, .takesAllViews = options.takesAllViews};
    const auto proceed = [=, this] { write(options, request); };
    // Agreeing to replace a picture covers the files that go with it.
    QStringList taken = pathsToWrite(m_editor.scene(), request);
    taken.removeIf([](const QString& each) { return !QFileInfo::exists(each); });
    if (taken.isEmpty() || taken.contains(path))
        proceed();
    else
        askToReplace(&m_viewport, taken.first(), proceed);
}

} // namespace frisket
