#include "core/drawing/figure_camera.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/navigation.h"
#include "core/edit/views.h"
#include "core/geometry/explosion.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"

#include <QAction>

namespace frisket {
namespace {

/// Makes the plans that the document asks for, in the background.
class ExplosionPlanner : public QObject {
public:
    ExplosionPlanner(Editor& editor, QObject* parent)
        : QObject(parent), m_editor(editor), m_runner(TaskKind::Explosion, &editor.tasks) {
        editor.document.setPlanning(Planning::OnRequest);
        connect(&editor.document, &Document::explosionPlanWanted, this, &ExplosionPlanner::start);
        connect(&editor.document, &Document::wasReset, this, [this] {
            m_runner.abandon();
            m_then = {};
        });
    }

    /// At once, unless a plan is being made.
    void whenPlanned(const std::function<void()>& then) {
        if (m_runner.isBusy())
            m_then = then;
        else
            then();
    }

private:
    /// What a plan starts from. Dragging the amount does not change it.
    using Basis = std::pair<Revision, ExplosionPlanRef>;
    Basis basis() const { return {m_editor.scene().contentRevision(), m_editor.scene().explosionPlan()}; }

    void start() {
        if (std::exchange(m_basis, basis()) == basis() && m_runner.isBusy())
            return;
        m_runner.start<ExplosionPlanRef>(Text::tr("Planning the explosion"),
                                         std::bind_front(completedExplosionPlan, m_editor.scene()),
                                         std::bind_front(&ExplosionPlanner::finish, this));
    }

    void finish(const TaskResult<ExplosionPlanRef>& plan) {
        Scene scene = m_editor.scene();
        const bool isWanted = followExplosionPlan(scene) > 0;
        if (plan && isWanted && m_basis != basis())
            return start();
        const std::function<void()> then = std::exchange(m_then, {});
        if (!plan) {
            Q_EMIT m_editor.notices.refused(Text::tr("%1 The parts stay together.").arg(plan.error().message));
        } else if (isWanted) {
            m_editor.document.completeExplosion(*plan);
            if (then)
                then();
        }
    }

    Editor& m_editor;
    Basis m_basis;
    std::function<void()> m_then;
    TaskRunner m_runner;
};

/// Turns the camera when the scene is exploded and put together.
class FigureCamera {
public:
    FigureCamera(ViewState& view, Viewport& viewport) : m_view(view), m_viewport(viewport) {}

    void choose(const Scene& scene, QSize picture) {
        const auto idsFor = [this](const Camera& camera, QSize size) {
            Result<IdMap> map = m_viewport.idMap({.camera = camera, .size = size});
            return map ? std::move(map->ids) : ObjectIds();
        };
        m_upright = m_view.camera();
        m_chosen = bestFigureCamera(m_upright, scene, picture, idsFor).value_or(m_upright);
        m_view.setCamera(m_chosen);
    }

    /// A model that was laid down for its exploded view stands up when it is put together, and lies down again.
    /// The projection goes back and forth likewise. What the user has changed since stays.
    void follow(bool isExploded) {
        const Camera& from = isExploded ? m_upright : m_chosen;
        const Camera& to = isExploded ? m_chosen : m_upright;
        Camera camera = m_view.camera();
        if (camera.projection == from.projection && from.projection != to.projection)
            camera = withProjection(camera, to.projection);
        if (camera.up == from.up && from.up != to.up) {
            camera.eye = camera.target - to.forward() * glm::distance(camera.eye, camera.target);
            camera.up = to.up;
        }
        m_view.setCamera(camera);
    }

    void forget() { m_chosen = m_upright; }

private:
    ViewState& m_view;
    Viewport& m_viewport;
    Camera m_upright; ///< From before the choice.
    Camera m_chosen;
};

} // namespace

void addExplosionCommands(ActionSet& actions, Editor& editor, Viewport& viewport) {
    auto* planner = new ExplosionPlanner(editor, &actions);
    const auto camera = std::make_shared<FigureCamera>(editor.view, viewport);
    QObject::connect(&editor.document, &Document::wasReset, &actions, [camera] { camera->forget(); });
    actions.addSwitch(
        {"viewExplode", Text::tr("E&xplode"), "explode", "Shift+E", actions.whenNotEmpty()},
        [&] { return explosionOf(editor.scene(), editor.selection().ids()).value_or(1) > 0; },
        [&, planner, camera](bool isOn) {
            if (isOn && !editor.notices.check(checkComesApart(editor.scene())))
                return;
            editor.document.apply(leaveStep(editor.scene()));
            const bool isFirst = isOn && !editor.scene().explosionPlan();
            editor.apply(explode(editor.scene(), editor.selection().ids(),
                                 isOn ? Text::tr("Explode") : Text::tr("Assemble"), isOn ? 1 : 0));
            if (const QString note = noteOnWholePiece(editor.scene(), editor.selection().ids());
                isOn && !note.isEmpty())
                Q_EMIT editor.notices.informed(note);
            planner->whenPlanned([&actions, &editor, camera, isFirst, before = editor.view.camera()] {
                // One who has turned the view while waiting has chosen for themselves.
                if (isFirst && editor.view.camera() == before)
                    camera->choose(editor.scene(), editor.view.modes().showsPictureFrame ? editor.picture.size
                                                                                         : editor.view.framedSize());
                else
                    camera->follow(editor.scene().isExploded());
                actions["viewFrameAll"]->trigger();
            });
        });
}

} // namespace frisket
