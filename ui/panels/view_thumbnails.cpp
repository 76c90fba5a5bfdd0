#include "ui/panels/view_thumbnails.h"

#include "core/edit/views.h"
#include "core/scene/step_figure.h"
#include "render/picture_renderer.h"
#include "ui/editor.h"
#include "ui/files/offscreen_context.h"
#include "ui/theme.h"

#include <QElapsedTimer>
#include <QEvent>
#include <QGuiApplication>
#include <QWidget>

#include <algorithm>
#include <mutex>

namespace frisket {
namespace {

constexpr int pauseMs = 500;
constexpr int slowMs = 3000;
/// Pictures are drawn larger and then shrunk, or lines would fill them.
constexpr int enlargement = 4;

bool showTheSame(const NamedView& a, const NamedView& b) {
    return a.camera == b.camera && a.snapshot == b.snapshot && a.step == b.step;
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
    if (scene.stepFigure()) {
        StepFigure figure = *scene.stepFigure();
        figure.isAnnotated = false;
        scene.setStepFigure(std::make_shared<const StepFigure>(std::move(figure)));
    }
    return scene;
}

} // namespace

/// Where the task leaves each picture as soon as it is drawn, so that an interruption loses only one.
struct ViewThumbnails::Inbox {
    std::mutex mutex;
    std::vector<Thumbnail> thumbnails;

    void add(Thumbnail thumbnail) {
        const std::lock_guard lock(mutex);
        thumbnails.push_back(std::move(thumbnail));
    }

    std::vector<Thumbnail> take() {
        const std::lock_guard lock(mutex);
        return std::exchange(thumbnails, {});
    }
};

ViewThumbnails::ViewThumbnails(Editor& editor, QWidget& panel)
    : m_editor(editor), m_panel(panel), m_inbox(std::make_shared<Inbox>()),
      m_runner(TaskKind::Thumbnails, &editor.tasks) {
    connect(&m_runner, &TaskRunner::progressed, this, &ViewThumbnails::takeDrawn);
    connect(&m_runner, &TaskRunner::changed, this, &ViewThumbnails::takeDrawn);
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
    if (event->type() == QEvent::Paint && !m_pause.isActive() && !m_runner.isBusy())
        m_pause.start();
    return false;
}

void ViewThumbnails::noteEdit() {
    SceneSettings settings = m_editor.scene().settings();
    // A step's picture depends on the steps before it.
    std::erase_if(settings.views, [](const NamedView& view) { return !view.step; });
    for (NamedView& view : settings.views)
        view = {.step = view.step};
    if (m_revision != m_editor.scene().revision() || m_settings != settings)
        ++m_age;
    m_revision = m_editor.scene().revision();
    m_settings = std::move(settings);
    postpone();
}

void ViewThumbnails::postpone() {
    m_runner.abandon();
    if (!m_editor.scene().settings().views.empty())
        m_pause.start();
}

void ViewThumbnails::start() {
    if (m_panel.visibleRegion().isEmpty())
        return;
    if (m_runner.isBusy() || QGuiApplication::mouseButtons() != Qt::NoButton)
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

    auto draw = [wanted, scene = m_editor.scene(), age = m_age, paper = viewportBackground(), inbox = m_inbox,
                 surface = makeOffscreenSurface()](const Progress& progress) mutable -> Result<> {
        // Without a context for this thread there are no thumbnails: the window's thread would make the user wait.
        const OffscreenContext context(*surface);
        const auto renderer = context.makeRenderer();
        if (!renderer)
            return fail(renderer.error().message);
        const auto count = double(wanted.size());
        for (int index = 0; index < count && progress.reach(index / count); ++index) {
            const NamedView& view = wanted[index];
            QElapsedTimer clock;
            clock.start();
            const Scene shown = withoutAnnotations(sceneInView(scene, view));
            scene.setExplosionPlan(shown.explosionPlan());
            const Result<QImage> picture = (*renderer)->picture(shown,
                                                                {.camera = view.camera,
                                                                 .size = enlargement * size,
                                                                 .background = shown.settings().backgroundOr(paper),
                                                                 .samples = 1},
                                                                {}, {.stop = progress.stop});
            // One that failed stays empty, and is not tried again until the next edit.
            if (!progress.isCancelled())
                inbox->add({view, picture.value_or(QImage()), age, clock.hasExpired(slowMs)});
        }
        return {};
    };
    // What is missing after a failure is tried again when the panel is next painted.
    m_runner.start<void>({}, std::move(draw), [](const TaskResult<>&) {});
}

void ViewThumbnails::takeDrawn() {
    for (Thumbnail& thumbnail : m_inbox->take()) {
        if (thumbnail.age < m_ageAtOpening)
            continue;
        m_isSlow = thumbnail.wasSlow;
        if (!thumbnail.image.isNull()) {
            const double ratio = m_panel.devicePixelRatio();
            thumbnail.image = thumbnail.image.scaled(size * ratio, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
            thumbnail.image.setDevicePixelRatio(ratio);
        }
        std::erase_if(m_thumbnails, [&](const Thumbnail& own) { return showTheSame(own.view, thumbnail.view); });
        m_thumbnails.push_back(std::move(thumbnail));
        Q_EMIT changed();
    }
}

} // namespace frisket
