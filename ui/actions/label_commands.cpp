#include "core/drawing/figure_framing.h"
#include "core/edit/label_operations.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"

#include <QAction>
#include <QTimer>

namespace frisket {

namespace {

/// Whether the view is still as exploding or Frame All left it.
bool isFramedAsFigure(const Editor& editor) {
    const Camera& camera = editor.view.camera();
    const std::optional<Camera> framed = framingFigure(camera, editor.scene(), editor.view.framedSize());
    return framed && glm::distance(framed->eye, camera.eye) + std::abs(framed->orthoHeight - camera.orthoHeight) <
                         1e-6 * camera.orthoHeight;
}

} // namespace

void addLabelCommands(ActionSet& actions, Editor& editor) {
    actions.add({"addLabel", Text::tr("&Label"), "label", "Ctrl+T", actions.whenSelected()}, [&] {
        if (editor.apply(addLabels(editor.scene(), editor.selection().ids(), {})) &&
            editor.selection().ids().size() == 1)
            actions["editRename"]->trigger();
    });
    actions.add({"addBalloons", Text::tr("&Number Parts"), "balloon", "Ctrl+Shift+T", actions.whenNotEmpty()}, [&] {
        const Result<Change> change = numberParts(editor.scene());
        const bool wasFramed = isFramedAsFigure(editor);
        const bool isDone = change && change->changesNothingIn(editor.scene());
        // The balloons need room, and the Parts panel is about to take some.
        if (editor.apply(isDone ? fail(Text::tr("No part is without a balloon.")) : change) && wasFramed)
            QTimer::singleShot(0, actions["viewFrameAll"], &QAction::trigger);
    });
    actions.add({"selectLabels", Text::tr("Select Labels and Balloon&s"), {}, {}, actions.whenNotEmpty()},
                [&] { editor.document.select(Selection(shownLabels(editor.scene()))); });
}

} // namespace frisket
