#include "ui/viewport/picture_frame.h"

#include "ui/editor.h"
#include "ui/text.h"

#include <QPainter>
#include <QPointer>
#include <QWidget>

namespace frisket {
namespace {

class PictureFrame : public QWidget {
public:
    PictureFrame(QWidget& viewport, Editor& editor) : m_viewport(&viewport), m_editor(editor) {
        setObjectName("pictureFrame");
        setMinimumSize(viewport.minimumSize());
        viewport.setParent(this);
        connect(&editor.view, &ViewState::modesChanged, this, &PictureFrame::followPicture);
    }

protected:
    void resizeEvent(QResizeEvent*) override { placeViewport(); }

    void paintEvent(QPaintEvent*) override {
        if (m_picture.isEmpty())
            return;
        QPainter painter(this);
        painter.fillRect(rect(), QColor(0x0c0d0f));
        painter.setPen(QColor(0x9aa0aa));
        const QRect frame = frameRect();
        painter.drawRect(frame.adjusted(-1, -1, 0, 0));
        const QString caption = Text::tr("Picture: %1 × %2").arg(m_picture.width()).arg(m_picture.height());
        const QSize needed = fontMetrics().size(Qt::TextSingleLine, caption) + QSize(12, 6);
        if (frame.top() >= needed.height())
            painter.drawText(QRect({0, frame.top() - needed.height()}, needed), Qt::AlignCenter, caption);
        else if (frame.left() >= needed.width())
            painter.drawText(QRect({frame.left() - needed.width(), 0}, needed), Qt::AlignCenter, caption);
    }

private:
    QRect frameRect() const {
        if (m_picture.isEmpty())
            return rect();
        const QSize fitted = QSizeF(m_picture).scaled(size(), Qt::KeepAspectRatio).toSize().expandedTo({1, 1});
        return {QPoint(width() - fitted.width(), height() - fitted.height()) / 2, fitted};
    }

    void placeViewport() {
        if (m_viewport && m_viewport->parentWidget() == this)
            m_viewport->setGeometry(frameRect());
    }

    void followPicture() {
        const QSize picture = m_editor.view.modes().showsPictureFrame ? m_editor.picture.size : QSize();
        if (std::exchange(m_picture, picture) == picture)
            return;
        if (m_viewport)
            m_viewport->setMinimumSize(picture.isEmpty() ? minimumSize() : QSize(1, 1));
        placeViewport();
        m_editor.view.refit();
        update();
    }

    QPointer<QWidget> m_viewport;
    Editor& m_editor;
    QSize m_picture; ///< In pixels. Invalid while no frame is shown.
};

} // namespace

QWidget* makePictureFrame(QWidget& viewport, Editor& editor) {
    return new PictureFrame(viewport, editor);
}

} // namespace frisket
