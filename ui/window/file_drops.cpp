#include "ui/window/file_drops.h"

#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/viewport.h"

#include <QDropEvent>
#include <QLabel>
#include <QMimeData>

namespace frisket {
namespace {

QStringList localFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

class ImportTarget : public QLabel {
public:
    ImportTarget(Viewport& viewport, Editor& editor, SceneFiles& files)
        : QLabel(Text::tr("Drop here to import into this scene,\nor hold Shift and drop it where it should stand"),
                 &viewport),
          m_viewport(viewport), m_editor(editor), m_files(files) {
        setObjectName("importTarget");
        setAlignment(Qt::AlignCenter);
        hide();
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::DragLeave)
            hide();
        if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
            return false;
        auto& drop = static_cast<QDropEvent&>(*event);
        const QStringList paths = localFiles(*drop.mimeData());
        if (paths.isEmpty()) {
            hide(); // The program that began the drag may have gone.
            return false;
        }
        drop.setDropAction(Qt::CopyAction); // Shift proposes a move, after which the source would delete the file.
        drop.accept();
        if (type == QEvent::DragEnter && m_editor.scene().size() > 0) {
            const QSize room = parentWidget()->size();
            setGeometry(12, room.height() * 3 / 4, room.width() - 24, room.height() / 4 - 12);
            show();
        }
        const bool imports = drop.modifiers().testFlag(Qt::ShiftModifier) ||
                             (isVisible() && rect().contains(mapFrom(window(), drop.position().toPoint())));
        setEnabled(imports);
        if (type != QEvent::Drop) {
            Q_EMIT m_editor.notices.informed(imports ? Text::tr("Drop: import into this scene")
                                                     : Text::tr("Drop: open"));
            return true;
        }
        hide();
        imports ? importAt(paths, m_viewport.mapFrom(window(), drop.position())) : m_files.open(paths);
        return true;
    }

private:
    void importAt(const QStringList& paths, QPointF position) {
        if (!QRectF(m_viewport.rect()).contains(position)) // Over a panel.
            position = QRectF(m_viewport.rect()).center();
        m_files.importer().drop(paths, m_viewport.toolScreen(),
                                {{position.x(), position.y()}, faceAt(m_editor.scene(), m_viewport, position)});
    }

    Viewport& m_viewport;
    Editor& m_editor;
    SceneFiles& m_files;
};

} // namespace

void acceptFileDrops(Viewport& viewport, Editor& editor, SceneFiles& files) {
    viewport.window()->setAcceptDrops(true);
    viewport.window()->installEventFilter(new ImportTarget(viewport, editor, files));
}

} // namespace frisket
