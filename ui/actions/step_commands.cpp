#include "core/drawing/step_reframing.h"
#include "core/edit/nudging.h"
#include "core/edit/step_details.h"
#include "core/edit/views.h"
#include "core/scene/step_figure.h"
#include "ui/actions/commands.h"
#include "ui/actions/menu_filling.h"
#include "ui/actions/menus.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"

#include <algorithm>

namespace frisket {
namespace {

void addMakingCommands(ActionSet& actions, Editor& editor, StepEditor& steps) {
    actions.add({"stepsPlan", Text::tr("&Plan Steps"), "steps", {}, actions.whenNotEmpty()}, [&] {
        Q_EMIT steps.panelWanted();
        steps.run(Text::tr("Planning steps"), planRemainingSteps);
    });
    actions.add({"stepsNew", Text::tr("&New Step from Selection"), {}, "Ctrl+Shift+B", actions.whenSelected()}, [&] {
        steps.run(Text::tr("Making a step"),
                  [ids = editor.selection().ids(), after = steps.shown()](const Scene& scene, const Progress&) {
                      return makeStep(scene, ids, after);
                  });
    });
    actions.add({"stepsSubassembly", Text::tr("Build Group as Sub&assembly"), {}, {}, actions.whenSelected()}, [&] {
        const ObjectIds ids = editor.scene().topmost(editor.selection().ids());
        steps.run(Text::tr("Planning the subassembly"),
                  [group = ids.size() == 1 ? ids[0] : ObjectId::None](const Scene& scene, const Progress& progress) {
                      return makeSubassembly(scene, group, progress);
                  });
    });
    actions.add({"stepsTakeOut", Text::tr("No Step"), {}, {}, actions.whenSelected()},
                [&] { steps.moveToStep(editor.selection().ids(), std::nullopt); });
}

void addRearrangingCommands(ActionSet& actions, Editor& editor, StepEditor& steps) {
    const auto isAnyChosen = [&steps] { return !steps.chosen().empty(); };
    const auto hasOneBefore = [&steps] { return !steps.chosen().empty() && steps.chosen().front() > 0; };
    const auto hasOneAfter = [&steps] { return !steps.chosen().empty() && steps.chosen().back() + 1 < steps.count(); };
    actions.add({"stepsUp", Text::tr("Move Step &Up"), {}, {}, hasOneBefore},
                [&] { steps.reorder(steps.chosen(), steps.chosen().front() - 1); });
    actions.add({"stepsDown", Text::tr("Move Step Do&wn"), {}, {}, hasOneAfter},
                [&] { steps.reorder(steps.chosen(), steps.chosen().back() + 2); });
    actions.add({"stepsSplit", Text::tr("&Split Step"), {}, {}, [&] { return steps.chosen().size() == 1; }}, [&] {
        steps.run(Text::tr("Splitting the step"),
                  [ids = editor.selection().ids(), step = steps.chosen().front()](const Scene& scene, const Progress&) {
                      return splitStep(scene, step, ids);
                  });
    });
    const auto canMerge = [=, &steps] { return steps.chosen().size() > 1 || hasOneAfter(); };
    actions.add({"stepsMerge", Text::tr("Mer&ge with Next Step"), {}, {}, canMerge}, [&] {
        std::vector<std::size_t> merged = steps.chosen();
        if (merged.size() == 1)
            merged.push_back(merged.front() + 1);
        steps.run(Text::tr("Merging steps"),
                  [merged](const Scene& scene, const Progress&) { return mergeSteps(scene, merged); });
    });
    actions.add({"stepsDelete", Text::tr("&Delete Step"), "delete", {}, isAnyChosen}, [&] {
        steps.run(Text::tr("Deleting steps"), [chosen = steps.chosen()](const Scene& scene, const Progress&) {
            return deleteSteps(scene, chosen);
        });
    });
    QObject::connect(&steps, &StepEditor::stateChanged, &actions, [&] {
        const bool areSeveral = steps.chosen().size() > 1;
        actions["stepsMerge"]->setText(areSeveral ? Text::tr("Mer&ge Steps") : Text::tr("Mer&ge with Next Step"));
        actions["stepsDelete"]->setText(areSeveral ? Text::tr("&Delete Steps") : Text::tr("&Delete Step"));
        actions.refresh();
    });
}

/// The selected arrivals of the shown step, or else all that move.
std::vector<Step::Arrival> arrivalsToTurn(const Editor& editor) {
    std::vector<Step::Arrival> arrivals = arrivalsAmong(editor.scene(), editor.selection().ids());
    if (arrivals.empty())
        for (const StepFigure::Arrival& arrival : editor.scene().stepFigure()->arrivals)
            if (arrival.from != glm::dvec3(0))
                arrivals.push_back({arrival.object, arrival.from});
    return arrivals;
}

void addDirectionCommands(ActionSet& actions, Editor& editor, StepEditor& steps) {
    const auto add = [&](const QString& name, const QString& text,
                         const std::function<void(std::size_t view, const std::vector<Step::Arrival>&)>& turn) {
        actions.add({name, text, {}, {}, [&] { return bool(editor.scene().stepFigure()); }}, [&, turn] {
            steps.setPlaying(false);
            if (const std::vector<Step::Arrival> arrivals = arrivalsToTurn(editor); !arrivals.empty())
                turn(editor.scene().stepFigure()->view, arrivals);
            else
                Q_EMIT editor.notices.refused(Text::tr("Nothing moves in this step. Select the piece that is to."));
        });
    };
    const auto apply = [&editor](Change change) {
        editor.apply(withShownStepReframed(editor.scene(), std::move(change)));
    };
    add("stepsFlip", Text::tr("The &Opposite Side"), [apply, &editor](std::size_t view, const auto& arrivals) {
        apply(flipArrivals(editor.scene(), view, arrivals));
    });
    const auto addSide = [&](const QString& name, const QString& text, Nudge side) {
        add(name, text, [apply, side, &editor](std::size_t view, const auto& arrivals) {
            apply(turnArrivals(editor.scene(), view, arrivals, directionOf(side, editor.view.camera())));
        });
    };
    addSide("stepsFromAbove", Text::tr("&Above"), Nudge::Up);
    addSide("stepsFromBelow", Text::tr("&Below"), Nudge::Down);
    addSide("stepsFromLeft", Text::tr("The &Left"), Nudge::Left);
    addSide("stepsFromRight", Text::tr("The &Right"), Nudge::Right);
    for (const bool isFront : {true, false}) {
        add(isFront ? "stepsFromFront" : "stepsFromBehind", isFront ? Text::tr("The &Front") : Text::tr("Be&hind"),
            [apply, isFront, &editor](std::size_t view, const auto& arrivals) {
                const glm::dvec3 front = glm::cross(directionOf(Nudge::Right, editor.view.camera()), {0, 1, 0});
                apply(turnArrivals(editor.scene(), view, arrivals, isFront ? front : -front));
            });
    }
    add("stepsFindDirection", Text::tr("&Wherever It Fits Best"), [&steps](std::size_t, const auto& arrivals) {
        ObjectIds ids;
        std::ranges::transform(arrivals, std::back_inserter(ids), &Step::Arrival::object);
        steps.run(Text::tr("Finding the direction"),
                  [ids, step = steps.shown().value_or(0)](const Scene& scene, const Progress&) {
                      return findDirections(scene, step, ids);
                  });
    });

    // The gizmo is what shows that a new piece can be dragged.
    QObject::connect(&editor.document, &Document::selectionChanged, &actions, [&] {
        if (actions["toolSelect"]->isChecked() && !arrivalsAmong(editor.scene(), editor.selection().ids()).empty())
            Q_EMIT editor.view.gizmoWanted();
    });
}

void addShowingCommands(ActionSet& actions, Editor& editor, StepEditor& steps) {
    const auto isShown = [&editor] { return bool(editor.scene().stepFigure()); };
    const auto next = [&steps] { return steps.shown() ? steps.shown().value_or(0) + 1 : 0; };
    actions.add({"stepsPrevious", Text::tr("P&revious Step"), "previous", "[", [&] { return steps.shown() > 0U; }},
                [&] { steps.show(steps.shown().value_or(1) - 1); });
    actions.add({"stepsNext", Text::tr("Ne&xt Step"), "next", "]", [=, &steps] { return next() < steps.count(); }},
                [=, &steps] { steps.show(next()); });
    actions.add({"stepsLeave", Text::tr("W&hole Model"), {}, "Shift+Esc", isShown}, [&] { steps.leave(); });
    actions.addSwitch(
        {"stepsPlay", Text::tr("P&lay Step"), "play", {}, isShown}, [&] { return steps.isPlaying(); },
        [&](bool isOn) { steps.setPlaying(isOn); });
    const auto hasTurned = [=, &steps] { return isShown() && !steps.isAtStepCamera(); };
    actions.add({"stepsKeepCamera", Text::tr("&Keep Camera"), "camera", {}, hasTurned}, [&] {
        editor.apply(setStepCamera(editor.scene(), editor.scene().stepFigure()->view, editor.view.camera()));
    });
}

void listSteps(QMenu& menu, const ActionSet& actions, Editor& editor, StepEditor& steps) {
    menu.clear();
    std::size_t step = 0;
    for (const NamedView& view : editor.scene().settings().views) {
        if (!view.step)
            continue;
        const auto move = [&editor, &steps, step] {
            if (step < steps.count())
                steps.moveToStep(editor.selection().ids(), step);
        };
        menu.addAction(QStringLiteral("%1  %2").arg(QString::number(++step), asMenuText(view.name)), &steps, move)
            ->setEnabled(!editor.selection().isEmpty());
    }
    fill(&menu, actions, "| stepsTakeOut");
}

} // namespace

void addStepCommands(ActionSet& actions, Editor& editor, StepEditor& steps) {
    addMakingCommands(actions, editor, steps);
    addRearrangingCommands(actions, editor, steps);
    addDirectionCommands(actions, editor, steps);
    addShowingCommands(actions, editor, steps);
}

void buildStepsMenu(QMenu* menu, const ActionSet& actions, Editor& editor, StepEditor& steps) {
    fill(menu, actions, "stepsPlan stepsNew stepsSubassembly");
    QMenu* move = addMenu(menu, "stepsMoveMenu", Text::tr("&Move Selection to Step"));
    move->setStyleSheet(QStringLiteral("QMenu { menu-scrollable: 1; }"));
    listSteps(*move, actions, editor, steps);
    QObject::connect(move, &QMenu::aboutToShow, &steps, [&, move] { listSteps(*move, actions, editor, steps); });
    fill(menu, actions, "| stepsSplit stepsMerge stepsUp stepsDown stepsDelete |");
    fill(addMenu(menu, "stepsDirectionMenu", Text::tr("&Comes From")), actions,
         "stepsFlip | stepsFromAbove stepsFromBelow stepsFromLeft stepsFromRight stepsFromFront stepsFromBehind | "
         "stepsFindDirection");
    fill(menu, actions, "stepsKeepCamera" + toolsIn(ToolGroup::Step));
    fill(addMenu(menu, "stepsShowMenu", Text::tr("Sh&ow")), actions, "stepsPrevious stepsNext stepsPlay stepsLeave");
}

} // namespace frisket
