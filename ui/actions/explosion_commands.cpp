#include "core/edit/explosion_operations.h"
#include "core/geometry/explosion.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"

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

} // namespace

void addExplosionCommands(ActionSet& actions, Editor& editor) {
    auto* planner = new ExplosionPlanner(editor, &actions);
    actions.addSwitch(
        {"viewExplode", Text::tr("E&xplode"), "explode", "Shift+E", actions.whenNotEmpty()},
        [&] { return explosionOf(editor.scene(), editor.selection().ids()).value_or(1) > 0; },
        [&, planner](bool isOn) {
            editor.apply(explode(editor.scene(), editor.selection().ids(),
                                 isOn ? Text::tr("Explode") : Text::tr("Assemble"), isOn ? 1 : 0));
            planner->whenPlanned([&actions] { actions["viewFrameAll"]->trigger(); });
        });
}

} // namespace frisket
