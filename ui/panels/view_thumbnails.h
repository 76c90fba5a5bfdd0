#pragma once

#include "core/scene/scene.h"
#include "core/tasks/task_runner.h"

#include <QImage>
#include <QTimer>

namespace frisket {

struct Editor;

/// Small pictures of the named views. They are drawn on another thread, by another renderer, while `panel` is in sight
/// and the user has paused.
class ViewThumbnails : public QObject {
    Q_OBJECT

public:
    static constexpr QSize size{64, 40}; ///< Logical pixels.

    ViewThumbnails(Editor& editor, QWidget& panel);

    /// Null until there is one. It may show the scene as it was a moment ago.
    QImage of(const NamedView& view) const;

Q_SIGNALS:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Thumbnail {
        NamedView view;
        QImage image;
        int age = 0; ///< `m_age` when it was begun.
        bool wasSlow = false;
    };
    struct Inbox;

    void noteEdit();
    /// Stops what is under way, and starts anew after a pause.
    void postpone();
    void start();
    void takeDrawn();

    Editor& m_editor;
    QWidget& m_panel;
    QTimer m_pause;
    std::vector<Thumbnail> m_thumbnails;
    Revision m_revision = Revision::None;
    SceneSettings m_settings; ///< Without the views.
    int m_age = 0;            ///< Counts the edits that could show in a picture.
    int m_ageAtOpening = 0;
    bool m_isSlow = false; ///< Then only new and updated views are drawn, and edits are not followed.
    std::shared_ptr<Inbox> m_inbox;
    TaskRunner m_runner;
};

} // namespace frisket
