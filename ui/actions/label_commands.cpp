#include "core/drawing/label_operations.h"
#include "core/drawing/parts_list.h"
#include "core/io/atomic_file.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/widgets/prompts.h"

#include <QAction>
#include <QFileInfo>

namespace frisket {
namespace {

void writePartsList(Editor& editor, const QString& path) {
    // Without the byte order mark, Excel takes UTF-8 for the locale's old code page.
    const QByteArray csv = (QChar(QChar::ByteOrderMark) + toCsv(shownParts(editor.scene()))).toUtf8();
    if (const Result<> written = writeAtomically(path, writerOf(csv)); !written) {
        Q_EMIT editor.notices.failed(written.error().message);
        return;
    }
    Q_EMIT editor.notices.informed(Text::tr("Exported %1").arg(path));
    if (const QString note = noteOnHiddenParts(editor.scene()); !note.isEmpty())
        Q_EMIT editor.notices.warned(QFileInfo(path).fileName(), {note});
}

} // namespace

void addLabelCommands(ActionSet& actions, Editor& editor, QWidget& window, SceneFiles& files) {
    actions.add({"addLabel", Text::tr("&Label"), "label", "Ctrl+T", actions.whenSelected()}, [&] {
        if (editor.notices.check(labelSelection(editor.document)) && editor.selection().ids().size() == 1)
            actions["editRename"]->trigger();
    });
    actions.add({"addBalloons", Text::tr("&Number Parts"), "balloon", "Ctrl+Shift+T", actions.whenNotEmpty()},
                [&] { editor.notices.check(numberParts(editor.document)); });
    actions.add({"selectLabels", Text::tr("Labels and Balloon&s"), {}, {}, actions.whenNotEmpty()},
                [&] { editor.document.select(Selection(shownLabels(editor.scene()))); });
    actions.add({"fileExportParts", Text::tr("Export Par&ts List…"), {}, {}, actions.whenNotEmpty()}, [&] {
        askForSavePath(&window, Text::tr("Export Parts List"),
                       QFileInfo(files.origin().title).completeBaseName() + Text::tr("-parts"),
                       {{Text::tr("Comma-separated values"), "csv"}},
                       [&editor](const QString& path) { writePartsList(editor, path); });
    });
}

} // namespace frisket
