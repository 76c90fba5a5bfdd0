#include "ui/panels/view_thumbnails.h"

#include "core/edit/views.h"
#include "render/renderer.h"
#include "ui/editor.h"
#include "ui/files/offscreen_work.h"
#include "ui/theme.h"

#include <QElapsedTimer>
#include <QEvent>
#include <QGuiApplication>
#include <QWidget>

#include <algorithm>

namespace frisket {
namespace {

constexpr int pauseMs = 500;
constexpr int slowMs = 3000;
/// Pictures are drawn larger and then shrunk, or lines would fill them.
constexpr int enlargement = 4;

bool showTheSame(const NamedView& a, const NamedView& b) {
    return a.camera == b.camera && a.snapshot == b.snapshot;
}

/// Their text would cover so small a picture.
Scene withoutAnnotations(Scene scene) {
    ObjectIds ids;
    std::vector<Object> bare;
    for (const ObjectId id : scene.specialObjects()) {
        if (const Object& object = scene.object(id); object.traits().appearance == Appearance::Annotation) {
            ids.push_back(id);
            bare.emplace_back(object).kind = {};
        }
    }
    scene.swapObjects(ids, bare);
    return scene;
}

} // namespace

ViewThumbnails::ViewThumbnails(Editor& editor, QWidget& panel) : m_editor(editor), m_panel(panel) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(pauseMs);
    connect(&m_pause, &QTimer::timeout, this, &ViewThumbnails::start);
    connect(&editor.document, &Document::sceneChanged, this, &ViewThumbnails::noteEdit);
    connect(&editor.view, &ViewState::cameraChanged, this, &ViewThumbnails::postpone);
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_thumbnails.clear();
        m_isSlow = false;
        m_ageAtOpening = ++m_age;
        Q_EMIT changed();
    });
    panel.installEventFilter(this);
}

QImage ViewThumbnails::of(const NamedView& view) const {
    const auto found = std::ranges::find_if(m_thumbnails, [&](const auto& own) { return showTheSame(own.view, view); });
    return found == m_thumbnails.end() ? QImage() : found->image;
}

bool ViewThumbnails::eventFilter(QObject*, QEvent* event) {
    // A panel behind another tab counts as shown, but is not painted.
    if (event->type() == QEvent::Paint && !m_pause.isActive() && !m_work)
        m_pause.start();
    return false;
}

void ViewThumbnails::noteEdit() {
    SceneSettings settings = m_editor.scene().settings();
    settings.views.clear();
    if (m_revision != m_editor.scene().revision() || m_settings != settings)
        ++m_age;
    m_revision = m_editor.scene().revision();
    m_settings = std::move(settings);
    postpone();
}

void ViewThumbnails::postpone() {
    m_thread.request_stop();
    if (!m_editor.scene().settings().views.empty())
        m_pause.start();
}

void ViewThumbnails::start() {
    if (m_panel.visibleRegion().isEmpty())
        return;
    if (m_work || QGuiApplication::mouseButtons() != Qt::NoButton)
        return m_pause.start();
    std::vector<NamedView> wanted = m_editor.scene().settings().views;
    std::erase_if(m_thumbnails, [&](const Thumbnail& own) {
        return std::ranges::none_of(wanted, [&](const NamedView& view) { return showTheSame(own.view, view); });
    });
    for (const Thumbnail& own : m_thumbnails)
        if (own.age == m_age || m_isSlow)
            std::erase_if(wanted, [&](const NamedView& view) { return showTheSame(own.view, view); });
    if (wanted.empty())
        return;

    auto draw = [this, wanted, scene = m_editor.scene(), age = m_age, paper = viewportBackground()](
                    Renderer& renderer, const Progress& progress) mutable -> WriteQueue::Outcome {
        for (const NamedView& view : wanted) {
            QElapsedTimer clock;
            clock.start();
            const Scene shown = withoutAnnotations(sceneInView(scene, view));
            scene.setExplosionPlan(shown.explosionPlan());
            const Result<QImage> picture = renderer.picture(shown,
                                                            {.camera = view.camera,
                                                             .size = enlargement * size,
                                                             .background = shown.settings().backgroundOr(paper),
                                                             .samples = 1},
                                                            {}, progress);
            if (progress.isCancelled())
                break;
            // One that failed stays empty, and is not tried again until the next edit.
            QMetaObject::invokeMethod(this, [=, this, wasSlow = clock.hasExpired(slowMs)] {
                take({view, picture.value_or(QImage()), age}, wasSlow);
            });
        }
        return {};
    };
    m_work = withOwnRenderer(m_editor.notices, std::move(draw));
    m_thread = std::jthread([this](const std::stop_token& stop) {
        // Without a context for this thread there are no thumbnails: drawing them here would make the user wait.
        std::ignore = m_work({{}, stop});
        QMetaObject::invokeMethod(this, [this] {
            m_thread.join();
            m_work = {};
        });
    });
}

void ViewThumbnails::take(Thumbnail thumbnail, bool wasSlow) {
    if (thumbnail.age < m_ageAtOpening)
        return;
    m_isSlow = wasSlow;
    if (!thumbnail.image.isNull()) {
        const double ratio = m_panel.devicePixelRatio();
        thumbnail.image = thumbnail.image.scaled(size * ratio, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        thumbnail.image.setDevicePixelRatio(ratio);
    }
    std::erase_if(m_thumbnails, [&](const Thumbnail& own) { return showTheSame(own.view, thumbnail.view); });
    m_thumbnails.push_back(std::move(thumbnail));
    Q_EMIT changed();
}

} // namespace frisket
