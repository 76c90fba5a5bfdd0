// The least that a Qt window with OpenGL can do, as the floor for on_screen.py: it answers input by changing colour.

#include <QApplication>
#include <QMainWindow>
#include <QMouseEvent>
#include <QOpenGLFunctions>
#include <QOpenGLWidget>

namespace {

class Swatch : public QOpenGLWidget {
protected:
    void paintGL() override {
        QOpenGLFunctions& gl = *context()->functions();
        gl.glClearColor(m_color.redF(), m_color.greenF(), m_color.blueF(), 1);
        gl.glClear(GL_COLOR_BUFFER_BIT);
    }

    bool event(QEvent* event) override {
        if (event->type() == QEvent::MouseButtonPress) {
            m_isDragged = false;
        } else if (event->type() == QEvent::MouseMove) {
            m_isDragged = true;
            paintIn(QColor::fromHsv(0, 0, 150 + std::abs(int(static_cast<QMouseEvent*>(event)->position().x())) % 100));
        } else if (event->type() == QEvent::MouseButtonRelease && !m_isDragged) {
            paintIn(Qt::magenta);
        } else if (event->type() == QEvent::KeyPress) {
            paintIn(Qt::white);
        } else {
            return QOpenGLWidget::event(event);
        }
        return true;
    }

private:
    void paintIn(const QColor& color) {
        m_color = color;
        update();
    }

    QColor m_color = Qt::white;
    bool m_isDragged = false;
};

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QMainWindow window;
    auto* swatch = new Swatch;
    swatch->setFocusPolicy(Qt::StrongFocus);
    window.setCentralWidget(swatch);
    window.setContentsMargins(268, 68, 316, 28); // As much as the editor has round its view of 1280 x 720.
    window.resize(1864, 816);
    window.show();
    return QApplication::exec();
}
