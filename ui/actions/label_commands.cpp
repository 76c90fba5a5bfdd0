#include "core/edit/label_operations.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"

#include <QAction>

namespace frisket {

void addLabelCommands(ActionSet& actions, Editor& editor) {
    actions.add({"addLabel", Text::tr("&Label"), "label", "Ctrl+T", actions.whenSelected()}, [&] {
        if (editor.apply(addLabels(editor.scene(), editor.selection().ids(), {})) &&
            editor.selection().ids().size() == 1)
            actions["editRename"]->trigger();
    });
    actions.add({"addBalloons", Text::tr("&Number Parts"), "balloon", "Ctrl+Shift+T", actions.whenNotEmpty()}, [&] {
        const Result<Change> change = numberParts(editor.scene());
        editor.apply(change && change->changesNothingIn(editor.scene())
                         ? fail(Text::tr("No part is without a balloon."))
                         : change);
    });
    actions.add({"selectLabels", Text::tr("Select Labels and Balloon&s"), {}, {}, actions.whenNotEmpty()},
                [&] { editor.document.select(Selection(shownLabels(editor.scene()))); });
}

} // namespace frisket
