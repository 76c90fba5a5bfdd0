#pragma once

#include "core/scene/object_id.h"
#include "core/tasks/task.h"
#include "ui/dialogs/manual_dialog.h"
#include "ui/dialogs/picture_dialog.h"

#include <QCoreApplication>
#include <QImage>

namespace frisket {

struct Editor;
struct PictureRequest;
class PictureRenderer;
class Scene;
class SceneFiles;
struct View;
class Viewport;

/// Gets geometry and pictures out, asking where to. Each is made in the background, from the scene as it was then.
class Exporter {
    Q_DECLARE_TR_FUNCTIONS(Exporter)

public:
    Exporter(Editor& editor, Viewport& viewport, SceneFiles& files);

    void exportScene();
    void exportSelection();
    void exportPartsList();
    void exportPicture();
    /// A scene without steps first gets planned ones.
    void exportManual();
    /// At the picture frame's size or else the viewport's, with the other options of the last picture.
    void copyPicture();
    /// Of another scene than the open one.
    void exportFigure(const Scene& scene, const View& view, const Legend& legend, const QString& path);

private:
    /// What the user is told of an export that worked.
    struct Report {
        QString message;
        QStringList notes;
        QImage copied; ///< For the clipboard.
    };
    using Drawer = std::function<Result<Report>(PictureRenderer&, const Progress&)>;

    void exportGeometry(const QString& title, const std::function<ObjectIds()>& roots);
    void writeGeometry(const ObjectIds& roots, const QString& path);
    void writePartsList(const QString& path);
    void writeManualTo(const QString& path);
    /// With no path, the export is for the clipboard.
    void enqueue(const QString& path, TaskWork<Report> work);
    void enqueueDrawing(const QString& path, const Drawer& draw);
    void finish(const QString& path, const TaskResult<Report>& report);
    QString baseName() const;
    QSize framedPixels() const;
    View viewFor(const PictureOptions& options) const;
    Scene sceneFor(const PictureOptions& options) const;
    void copy(const PictureOptions& options);
    void write(const PictureOptions& options, const PictureRequest& request);
    void save(const PictureOptions& options, const QString& path);

    Editor& m_editor;
    Viewport& m_viewport;
    SceneFiles& m_files;
    ManualFormat m_manualFormat = ManualFormat::Pdf; ///< The last one chosen.
};

} // namespace frisket
