#include "ui/actions/step_editor.h"

#include "core/assembly/steps.h"
#include "core/drawing/step_framing.h"
#include "core/drawing/step_reframing.h"
#include "core/edit/navigation.h"
#include "core/edit/step_details.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"
#include "ui/editor.h"
#include "ui/files/offscreen_context.h"

#include <algorithm>

#include <QUndoStack>

namespace frisket {
namespace {

constexpr double travelSeconds = 1.4;
constexpr double seatedSeconds = 0.7;

std::vector<std::size_t> viewsOfSteps(const std::vector<NamedView>& views) {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < views.size(); ++index)
        if (views[index].step)
            indices.push_back(index);
    return indices;
}

/// Whether each index still means the step that it did.
bool haveSameSteps(const Scene& one, const Scene& other) {
    return std::ranges::equal(Steps(one).all(), Steps(other).all(), [](const StepContents& a, const StepContents& b) {
        const auto object = &Step::Arrival::object;
        return std::ranges::equal(a.adds, b.adds, {}, object, object) &&
               std::ranges::equal(a.joins, b.joins, {}, object, object);
    });
}

/// Where the shown step has gone, or else the one that has taken its place.
std::optional<std::size_t> successorOf(std::optional<std::size_t> shown, const StepEdit& edit) {
    if (!shown || edit.origins.empty())
        return std::nullopt;
    auto found = std::ranges::find(edit.origins, shown);
    if (found == edit.origins.end())
        found = std::ranges::find_if(edit.origins, [&](std::optional<std::size_t> origin) { return origin > shown; });
    return std::min(std::size_t(found - edit.origins.begin()), edit.origins.size() - 1);
}

} // namespace

bool haveSamePieces(const Scene& one, const Scene& other) {
    const auto plainObjects = [](const Scene& scene) {
        ObjectIds ids = scene.all();
        std::erase_if(ids, [&](ObjectId id) { return scene.object(id).traits().belongsToViews; });
        return ids;
    };
    const ObjectIds ids = plainObjects(one);
    return ids == plainObjects(other) && std::ranges::all_of(ids, [&](ObjectId id) {
               const Object& a = one.object(id);
               const Object& b = other.object(id);
               return one.parent(id) == other.parent(id) && a.mesh == b.mesh && a.transform == b.transform &&
                      a.grouping == b.grouping && a.name == b.name && a.isBody() == b.isBody();
           });
}

StepEditor::StepEditor(Editor& editor) : m_editor(editor), m_runner(TaskKind::Explosion, &editor.tasks) {
    connect(&m_runner, &TaskRunner::changed, this, &StepEditor::stateChanged);
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_runner.abandon();
        m_chosen.clear();
        m_wholeModelCamera.reset();
        Q_EMIT noted({});
        if (count() > 0)
            Q_EMIT panelWanted();
    });
    connect(&editor.document, &Document::sceneChanged, this, &StepEditor::followShownStep);
    m_frames.setInterval(16);
    m_frames.callOnTimeout(this, &StepEditor::advance);
    connect(&editor.document, &Document::previewEnded, this, [this] {
        if (!isPlaying())
            return;
        m_frames.stop();
        Q_EMIT m_editor.view.sliderHeld(false);
        Q_EMIT stateChanged();
    });
}

std::size_t StepEditor::count() const {
    return viewsOfSteps(m_editor.scene().settings().views).size();
}

std::optional<std::size_t> StepEditor::shown() const {
    const std::vector<std::size_t> views = viewsOfSteps(m_editor.scene().settings().views);
    const auto found = std::ranges::find(views, shownStepView(m_editor.scene()));
    return found == views.end() ? std::nullopt : std::optional(std::size_t(found - views.begin()));
}

void StepEditor::show(std::size_t step) {
    setPlaying(false);
    if (const std::vector<std::size_t> views = viewsOfSteps(m_editor.scene().settings().views); step < views.size()) {
        m_editor.document.select({});
        const bool clearsMark = m_editor.scene().settings().views[views[step]].step->hasChanged;
        Change change = showStep(m_editor.scene(), views[step]);
        clearsMark ? m_editor.document.apply(std::move(change)) : applyUnsaved(std::move(change));
        goToStepCamera();
    }
}

void StepEditor::leave() {
    setPlaying(false);
    applyUnsaved(leaveStep(m_editor.scene()));
}

void StepEditor::applyUnsaved(Change change) {
    const bool wasClean = m_editor.document.undoStack().isClean();
    m_editor.document.apply(std::move(change));
    if (wasClean)
        m_editor.document.undoStack().setClean();
}

bool StepEditor::isAtStepCamera() const {
    return m_editor.view.camera() == m_stepCamera || m_editor.view.camera() == m_fittedCamera;
}

void StepEditor::followShownStep() {
    const Scene& scene = m_editor.scene();
    const std::optional<std::size_t> view = shownStepView(scene);
    const Camera* stored = view ? &scene.settings().views[*view].camera : nullptr;
    if (stored ? m_stepCamera == *stored : !m_stepCamera)
        return;
    if (!m_stepCamera)
        m_wholeModelCamera = m_editor.view.camera();
    const bool follows = !m_stepCamera || isAtStepCamera();
    if (stored)
        m_stepCamera = *stored;
    else
        m_stepCamera.reset();
    if (!stored)
        m_editor.view.setCamera(
            m_wholeModelCamera.value_or(Camera().framing(shownBounds(scene), m_editor.view.aspect())));
    else if (follows)
        goToStepCamera();
}

void StepEditor::goToStepCamera() {
    if (!m_stepCamera)
        return;
    const double share = m_editor.view.aspect() * stepPictureSize.height() / stepPictureSize.width();
    m_fittedCamera = share < 1 ? zoomed(*m_stepCamera, m_stepCamera->target, share) : *m_stepCamera;
    m_editor.view.setCamera(m_fittedCamera);
}

std::vector<std::size_t> StepEditor::chosen() const {
    std::vector<std::size_t> steps = m_chosen;
    std::erase_if(steps, [limit = count()](std::size_t step) { return step >= limit; });
    if (const std::optional<std::size_t> step = shown(); step && steps.empty())
        steps.push_back(*step);
    return steps;
}

void StepEditor::choose(std::vector<std::size_t> steps) {
    std::ranges::sort(steps);
    if (std::exchange(m_chosen, steps) != steps)
        Q_EMIT stateChanged();
}

void StepEditor::run(const QString& activity, const Operation& operation) {
    if (isBusy()) {
        Q_EMIT m_editor.notices.refused(
            tr("%1 is still under way. Wait for it, or cancel it.").arg(m_runner.activity()));
        return;
    }
    setPlaying(false);
    const Scene scene = m_editor.scene();
    // A refusal is the task's value, so that it reaches the user in its own words.
    using Outcome = Result<StepEdit>;
    auto work = [scene, operation, surface = makeOffscreenSurface()](const Progress& progress) -> Result<Outcome> {
        const Outcome outcome = operation(scene, progress.part(0, 0.6)).and_then([&](StepEdit edit) {
            const OffscreenContext context(*surface);
            const auto renderer = context.makeRenderer();
            return withStepsAimed(scene, std::move(edit), renderer ? idSourceOf(**renderer) : SceneIdSource(),
                                  progress.part(0.6, 1));
        });
        if (progress.isCancelled())
            return cancelled();
        return Result<Outcome>(tl::in_place, outcome);
    };
    m_runner.start<Outcome>(activity, std::move(work), [=, this](const TaskResult<Outcome>& result) {
        const Scene& now = m_editor.scene();
        if (!result) {
            if (!result.error().wasCancelled())
                Q_EMIT m_editor.notices.refused(result.error().message);
        } else if (!*result) {
            Q_EMIT m_editor.notices.refused(result->error().message);
        } else if (now.settings().views == scene.settings().views && haveSamePieces(now, scene)) {
            finish(**result);
        } else if (haveSameSteps(now, scene)) {
            run(activity, operation);
        } else {
            Q_EMIT m_editor.notices.refused(tr("%1 was given up, because the steps changed meanwhile.").arg(activity));
        }
    });
}

void StepEditor::finish(StepEdit edit) {
    setPlaying(false);
    const Scene& scene = m_editor.scene();
    const std::vector<NamedView> views = edit.change.settings.value().views;
    Change change = editViews(scene, edit.change.text, [&](std::vector<NamedView>& all) { all = views; });
    const std::optional<std::size_t> before = shown();
    const std::optional<std::size_t> step = edit.made ? edit.made : successorOf(before, edit);
    if (step)
        change = thenShowingStep(scene, std::move(change), viewsOfSteps(views).at(*step));
    choose({});
    m_editor.document.apply(std::move(change));
    if (step && (!before || edit.origins[*step] != before))
        goToStepCamera();
    Q_EMIT noted(edit.notes);
    Q_EMIT panelWanted();
}

void StepEditor::moveToStep(const ObjectIds& objects, std::optional<std::size_t> step) {
    run(tr("Moving pieces"),
        [=](const Scene& scene, const Progress&) { return frisket::moveToStep(scene, objects, step); });
}

void StepEditor::reorder(const std::vector<std::size_t>& steps, std::size_t before) {
    run(tr("Reordering steps"),
        [=](const Scene& scene, const Progress&) { return reorderSteps(scene, steps, before); });
}

void StepEditor::setPlaying(bool plays) {
    if (plays == isPlaying() || (plays && !shown()))
        return;
    if (!plays)
        m_editor.document.preview(moveArrivals(m_editor.scene(), 0));
    m_editor.document.keepPreview(); // Ends this play, or that of a model's animation.
    if (plays) {
        m_playTime.start();
        m_frames.start();
        Q_EMIT m_editor.view.sliderHeld(true);
        advance();
        Q_EMIT stateChanged();
    }
}

void StepEditor::advance() {
    const double seconds = double(m_playTime.elapsed()) / 1000;
    if (seconds > travelSeconds + seatedSeconds)
        return setPlaying(false);
    const double time = std::min(seconds / travelSeconds, 1.0);
    m_editor.document.preview(moveArrivals(m_editor.scene(), time * time * (3 - 2 * time)));
}

} // namespace frisket
