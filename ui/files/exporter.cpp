#include "ui/files/exporter.h"

#include "core/io/export.h"
#include "core/scene/units.h"
#include "render/picture_files.h"
#include "ui/editor.h"
#include "ui/files/busy_cursor.h"
#include "ui/files/scene_files.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QDir>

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

void Exporter::exportPicture() {
    const auto saveAs = [this](const PictureOptions& options) {
        m_options = options;
        askForSavePath(&m_viewport, tr("Export Picture"), baseName(), {{tr("PNG image"), "png"}},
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
    askForSavePath(&m_viewport, title, baseName() + tr("-export"), kinds, [this, roots](const QString& path) {
        const Result<QStringList> notes =
            whileBusy([&] { return exportObjects(m_editor.scene(), roots(), path, *exportFormatOf(path)); });
        if (!notes) {
            Q_EMIT m_editor.notices.failed(notes.error().message);
            return;
        }
        m_files.model().forget(path);
        const FileSpace space = m_editor.scene().settings().exported;
        Q_EMIT m_editor.notices.informed(
            takesFileSpace(*exportFormatOf(path)) && space.unit != LengthUnit::None
                ? tr("Exported %1 in %2, with %3 up").arg(path, symbolOf(space.unit), space.up == UpAxis::Z ? "Z" : "Y")
                : tr("Exported %1").arg(path));
        if (!notes->isEmpty())
            Q_EMIT m_editor.notices.warned(QFileInfo(path).fileName(), *notes);
    });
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

Result<QImage> Exporter::draw(const PictureOptions& options) {
    return m_viewport.picture(sceneFor(options), viewFor(options), {.selected = m_editor.selection().ids()});
}

void Exporter::copy(const PictureOptions& options) {
    const Result<QImage> picture = whileBusy([&] { return draw(options); });
    if (!picture) {
        Q_EMIT m_editor.notices.failed(picture.error().message);
        return;
    }
    QGuiApplication::clipboard()->setImage(*picture);
    Q_EMIT m_editor.notices.informed(tr("Copied a picture of %1 × %2").arg(picture->width()).arg(picture->height()));
}

Result<> Exporter::write(const PictureOptions& options, const QString& path) {
    Renderer* renderer = m_viewport.activeRenderer();
    if (!renderer)
        return fail(tr("There is no OpenGL 4.5 to draw the picture with."));
    m_viewport.update();
    return writePictures(*renderer, sceneFor(options), viewFor(options), {.selected = m_editor.selection().ids()},
                         {pathsFor(options, path)})
        .map([](const WrittenPictures&) {});
}

void Exporter::save(const PictureOptions& options, const QString& path) {
    const auto proceed = [=, this] {
        if (const Result<> written = whileBusy([&] { return write(options, path); }))
            Q_EMIT m_editor.notices.informed(tr("Exported %1").arg(path));
        else
            Q_EMIT m_editor.notices.failed(written.error().message);
    };
    // Agreeing to replace a picture covers the files that go with it.
    const PicturePaths paths = pathsFor(options, path);
    const QString taken = QFileInfo::exists(paths.ids) ? paths.ids : paths.depth;
    if (QFileInfo::exists(path) || !QFileInfo::exists(taken))
        proceed();
    else
        askToReplace(&m_viewport, taken, proceed);
}

} // namespace frisket
