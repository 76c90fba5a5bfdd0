#pragma once

#include "core/result.h"
#include "core/scene/object_id.h"
#include "ui/dialogs/picture_dialog.h"

#include <QCoreApplication>

class QImage;

namespace frisket {

struct Editor;
class Scene;
class SceneFiles;
struct View;
class Viewport;

/// Gets geometry and pictures out, asking where to.
class Exporter {
    Q_DECLARE_TR_FUNCTIONS(Exporter)

public:
    Exporter(Editor& editor, Viewport& viewport, SceneFiles& files);

    void exportScene();
    void exportSelection();
    void exportPicture();
    /// At the viewport's size, with the other options of the last picture.
    void copyPicture();

private:
    void exportGeometry(const QString& title, const std::function<ObjectIds()>& roots);
    QString baseName() const;
    View viewFor(const PictureOptions& options) const;
    Scene sceneFor(const PictureOptions& options) const;
    Result<QImage> draw(const PictureOptions& options);
    void copy(const PictureOptions& options);
    Result<> write(const PictureOptions& options, const QString& path);
    void save(const PictureOptions& options, const QString& path);

    Editor& m_editor;
    Viewport& m_viewport;
    SceneFiles& m_files;
    PictureOptions m_options;
};

} // namespace frisket
