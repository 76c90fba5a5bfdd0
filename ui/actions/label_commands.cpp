#include "core/drawing/label_operations.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"

#include <QAction>

namespace frisket {

void addLabelCommands(ActionSet& actions, Editor& editor) {
    actions.add({"addLabel", Text::tr("&Label"), "label", "Ctrl+T", actions.whenSelected()}, [&] {
        if (editor.notices.check(labelSelection(editor.document)) && editor.selection().ids().size() == 1)
            actions["editRename"]->trigger();
    });
    actions.add({"addBalloons", Text::tr("&Number Parts"), "balloon", "Ctrl+Shift+T", actions.whenNotEmpty()},
                [&] { editor.notices.check(numberParts(editor.document)); });
    actions.add({"selectLabels", Text::tr("Labels and Balloon&s"), {}, {}, actions.whenNotEmpty()},
                [&] { editor.document.select(Selection(shownLabels(editor.scene()))); });
}

} // namespace frisket
