#include "core/edit/copying.h"
#include "core/edit/nudging.h"
#include "core/edit/tree_operations.h"
#include "ui/actions/commands.h"
#include "ui/dialogs/array_dialog.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"

#include <QAction>

#include <algorithm>

namespace frisket {
namespace {

/// Duplicates the selection, and remembers what was made from what.
class Duplicator : public QObject {
public:
    Duplicator(Editor& editor, QObject* parent) : QObject(parent), m_editor(editor) {
        connect(&editor.document, &Document::wasReset, this, [this] { m_made.clear(); });
    }

    bool duplicate(Gesture gesture = Gesture::None) {
        const ObjectIds ids = m_editor.selection().ids();
        return apply(ids, duplicateObjects(m_editor.scene(), ids), gesture);
    }

    void repeat() {
        const Scene& scene = m_editor.scene();
        const auto found =
            std::find_if(m_made.rbegin(), m_made.rend(), [&](const Duplication& made) { return made.isIn(scene); });
        const Duplication last = found == m_made.rend() ? Duplication() : *found;
        const ObjectIds ids = m_editor.selection().isEmpty() ? last.copies : m_editor.selection().ids();
        apply(ids, repeatDuplication(scene, ids, last), Gesture::None);
    }

private:
    bool apply(ObjectSpan ids, Result<Change> change, Gesture gesture) {
        return m_editor.notices.check(change.map([&](Change& allowed) {
            m_made.push_back(Duplication::of(m_editor.scene(), ids, allowed));
            m_editor.document.apply(std::move(allowed), gesture);
        }));
    }

    Editor& m_editor;
    std::vector<Duplication> m_made; ///< The latest last. After an undo, the one before counts again.
};

void addCopyCommands(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input) {
    auto* duplicator = new Duplicator(editor, &actions);
    const auto selected = actions.whenSelected();
    actions.add({"editDuplicate", Text::tr("Dupl&icate"), "duplicate", "Ctrl+D", selected},
                [=] { duplicator->duplicate(); });
    actions.add({"objectDuplicateMove", Text::tr("Duplicate and &Move"), "duplicate", "Shift+D", selected},
                [duplicator, &input] {
                    if (const Gesture gesture = newGesture(); duplicator->duplicate(gesture))
                        input.beginPlacing(gesture);
                });
    actions.add({"objectRepeat", Text::tr("Repe&at Duplicate"), {}, "Shift+R", actions.whenNotEmpty()},
                [=] { duplicator->repeat(); });
    actions.add({"objectArray", Text::tr("Arra&y…"), {}, "Shift+A", selected}, [&] { askForArray(&viewport, editor); });
}

void addNudgeCommands(ActionSet& actions, Editor& editor, Viewport& viewport) {
    const Gesture gesture = newGesture(); // A run of nudges is one step.
    const auto addOne = [&](const ActionSpec& spec, Nudge nudge, double steps) {
        actions.add(spec, [=, &editor, &viewport] {
            const double chosen = editor.preferences.values().snap.distance;
            const double step =
                chosen > 0 ? chosen : nudgeDistance(viewport.toolScreen(), editor.scene().settings().unit);
            const glm::dvec3 move = steps * step * directionOf(nudge, editor.view.camera());
            editor.notices.check(nudgeObjects(editor.scene(), editor.selection(), move).map([&](Change change) {
                editor.document.apply(std::move(change), gesture);
                Q_EMIT editor.notices.informed(
                    Text::tr("Nudged by %1").arg(formatLength(steps * step, editor.scene().settings().unit)));
            }));
        });
        // Lists, sliders and tabs need these keys too.
        actions[spec.name]->setShortcutContext(Qt::WidgetShortcut);
        viewport.addAction(actions[spec.name]);
    };
    const auto add = [&](Nudge nudge, const QString& name, const QString& text, const QString& key) {
        addOne({name, text, {}, key, actions.whenSelected()}, nudge, 1);
        addOne({name + "Far", Text::tr("%1 × 10").arg(text), {}, "Shift+" + key, actions.whenSelected()}, nudge, 10);
    };
    add(Nudge::Left, "nudgeLeft", Text::tr("Nudge Left"), "Left");
    add(Nudge::Right, "nudgeRight", Text::tr("Nudge Right"), "Right");
    add(Nudge::Forward, "nudgeForward", Text::tr("Nudge Forward"), "Up");
    add(Nudge::Back, "nudgeBack", Text::tr("Nudge Back"), "Down");
    add(Nudge::Up, "nudgeUp", Text::tr("Nudge Up"), "PgUp");
    add(Nudge::Down, "nudgeDown", Text::tr("Nudge Down"), "PgDown");
}

} // namespace

void addArrangeCommands(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input) {
    addCopyCommands(actions, editor, viewport, input);
    addNudgeCommands(actions, editor, viewport);
    const auto addReset = [&](const QString& name, const QString& text, const QString& keys,
                              Result<Change> (*reset)(const Scene&, const Selection&)) {
        actions.add({name, text, {}, keys, actions.whenSelected()},
                    [&editor, reset] { editor.apply(reset(editor.scene(), editor.selection())); });
    };
    addReset("resetPosition", Text::tr("Reset &Position"), "Alt+G", resetPosition);
    addReset("resetRotation", Text::tr("Reset R&otation"), "Alt+R", resetRotation);
    addReset("resetScale", Text::tr("Reset S&cale"), "Alt+Shift+S", resetScale);
}

} // namespace frisket
