#include "ui/panels/step_preview.h"

#include "core/publish/manual/page_preview.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/files/offscreen_context.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QDialog>
#include <QGuiApplication>
#include <QPainter>

namespace frisket {
namespace {

constexpr int previewPauseMs = 350;
constexpr int previewPageWidth = 900; ///< Pixels. Enough to read when it is enlarged.

/// Draws a page as large as fits. One that is out of date is paler.
void paintPage(QWidget& widget, const QImage& page, bool isStale) {
    const double ratio = widget.devicePixelRatio();
    QImage fitted = page.scaled(widget.size() * ratio, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    fitted.setDevicePixelRatio(ratio);
    QPainter painter(&widget);
    painter.setOpacity(isStale ? 0.55 : 1);
    const QSize spare = widget.size() - fitted.deviceIndependentSize().toSize();
    painter.drawImage(spare.width() / 2, spare.height() / 2, fitted);
}

class EnlargedPage : public QWidget {
public:
    explicit EnlargedPage(std::function<void(QWidget&)> paint) : m_paint(std::move(paint)) {}

protected:
    void paintEvent(QPaintEvent*) override { m_paint(*this); }

private:
    std::function<void(QWidget&)> m_paint;
};

class StepPreview : public QAbstractButton {
    Q_DECLARE_TR_FUNCTIONS(StepPreview)

public:
    StepPreview(Editor& editor, StepEditor& steps)
        : m_editor(editor), m_steps(steps), m_runner(TaskKind::Thumbnails, &editor.tasks) {
        named(this, "stepPreview", tr("Preview of the page"));
        setToolTip(tr("This step's page in the manual. Click to enlarge it"));
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        setMinimumHeight(60);
        m_pause.setSingleShot(true);
        m_pause.setInterval(previewPauseMs);
        m_pause.callOnTimeout(this, &StepPreview::start);
        connect(&editor.document, &Document::sceneChanged, this, &StepPreview::noteEdit);
        connect(&editor.document, &Document::wasReset, this, [this] { m_page = {}; });
        connect(this, &QAbstractButton::clicked, this, &StepPreview::enlarge);
    }

protected:
    void paintEvent(QPaintEvent*) override {
        // A panel behind another tab counts as shown, but is not painted.
        if (m_isStale && !m_pause.isActive() && !m_runner.isBusy())
            m_pause.start();
        paintOn(*this);
    }

private:
    void paintOn(QWidget& widget) const {
        if (!m_page.isNull())
            return paintPage(widget, m_page, m_isStale);
        QPainter painter(&widget);
        painter.setPen(palette().placeholderText().color());
        painter.drawText(widget.rect(), int(Qt::AlignCenter) | Qt::TextWordWrap,
                         m_isStale ? tr("Drawing the page…") : text());
    }

    void noteEdit() {
        if (m_steps.isPlaying())
            return;
        m_runner.abandon();
        m_isStale = true;
        m_pause.start();
        update();
    }

    void start() {
        const std::optional<std::size_t> step = m_steps.shown();
        if (!step || visibleRegion().isEmpty())
            return;
        if (m_steps.isPlaying() || QGuiApplication::mouseButtons() != Qt::NoButton)
            return m_pause.start();
        auto draw = [scene = m_editor.scene(), index = *step,
                     surface = makeOffscreenSurface()](const Progress& progress) -> Result<QImage> {
            const OffscreenContext context(*surface);
            return context.makeRenderer().and_then([&](const auto& renderer) {
                return previewOfStep(RenderedPictures(*renderer, View()), scene, index, previewPageWidth, progress);
            });
        };
        m_runner.start<QImage>(tr("Drawing the page"), std::move(draw), [this](const TaskResult<QImage>& page) {
            m_page = page.value_or(QImage());
            setText(page ? QString() : page.error().message);
            m_isStale = false;
            update();
            if (auto* enlarged = findChild<QWidget*>("stepPage"))
                enlarged->update();
        });
    }

    void enlarge() {
        auto* dialog = new QDialog(this);
        auto* layout = new QVBoxLayout(dialog);
        layout->addWidget(named(new EnlargedPage([this](QWidget& page) { paintOn(page); }), "stepPage", tr("Page")), 1);
        addButtons(dialog, layout);
        const int height = window()->height() * 95 / 100;
        dialog->resize(height * 7 / 10, height);
        present(dialog, "stepPageDialog", tr("Page"));
    }

    Editor& m_editor;
    StepEditor& m_steps;
    QImage m_page;
    bool m_isStale = true;
    QTimer m_pause;
    TaskRunner m_runner;
};

} // namespace

QWidget* makeStepPreview(Editor& editor, StepEditor& steps) {
    return new StepPreview(editor, steps);
}

} // namespace frisket
