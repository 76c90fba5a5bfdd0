#include "core/edit/grouping.h"
#include "core/edit/object_operations.h"
#include "core/edit/tree_operations.h"
#include "core/io/scene_file.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/selecting.h"

#include <QAction>
#include <QBuffer>
#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QUndoStack>

#include <algorithm>

namespace frisket {
namespace {

constexpr auto sceneMimeType = "application/x-frisket-scene";

/// Copied objects. They become a scene file only when another editor asks for them; pasted here, they share meshes.
class CopiedObjects : public QMimeData {
public:
    explicit CopiedObjects(Scene scene) : m_scene(std::move(scene)) {}

    const Scene& scene() const { return m_scene; }
    QStringList formats() const override { return {sceneMimeType}; }

protected:
    QVariant retrieveData(const QString& mimeType, QMetaType) const override {
        QBuffer buffer;
        buffer.open(QIODevice::WriteOnly);
        return mimeType == QLatin1String(sceneMimeType) && writeSceneFile(m_scene, buffer) ? buffer.data() : QVariant();
    }

private:
    Scene m_scene;
};

void copy(const Scene& scene, ObjectSpan ids) {
    QGuiApplication::clipboard()->setMimeData(new CopiedObjects(copyObjects(scene, ids)));
}

Result<Change> paste(const Scene& scene) {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    if (const auto* copied = dynamic_cast<const CopiedObjects*>(data))
        return addScene(scene, Text::tr("Paste"), copied->scene());
    if (!data || !data->hasFormat(sceneMimeType))
        return fail(Text::tr("The clipboard holds no objects."));
    const Result<LoadedScene> loaded = readGltf(data->data(sceneMimeType));
    if (!loaded)
        return fail(Text::tr("The clipboard's objects cannot be read: %1").arg(loaded.error().message));
    return addScene(scene, Text::tr("Paste"), loaded->scene);
}

/// `QUndoStack`'s own actions would read the `&` in a user's name as a mnemonic.
void addHistoryCommands(ActionSet& actions, QUndoStack& stack) {
    actions.add({"editUndo", Text::tr("&Undo"), "undo", "Ctrl+Z"}, [&] { stack.undo(); });
    actions.add({"editRedo", Text::tr("&Redo"), "redo", "Ctrl+Shift+Z; Ctrl+Y"}, [&] { stack.redo(); });
    const auto describe = [&stack, undo = actions["editUndo"], redo = actions["editRedo"]] {
        undo->setEnabled(stack.canUndo());
        redo->setEnabled(stack.canRedo());
        undo->setText(Text::tr("&Undo %1").arg(asMenuText(stack.undoText())).trimmed());
        redo->setText(Text::tr("&Redo %1").arg(asMenuText(stack.redoText())).trimmed());
    };
    QObject::connect(&stack, &QUndoStack::indexChanged, &actions, describe);
    describe();
}

void addVisibilityCommands(ActionSet& actions, Editor& editor) {
    Document& document = editor.document;
    actions.add({"objectHide", Text::tr("&Hide"), "hidden", "H", actions.whenSelected()}, [&] {
        document.apply(setFlag(document.scene(), editor.selection().ids(), &Object::isVisible, false));
    });
    actions.add({"objectIsolate", Text::tr("&Isolate"), "isolate", "Shift+H; /", actions.whenSelected()},
                [&] { document.apply(isolate(document.scene(), document.selection().ids())); });
    actions.add({"objectShowAll", Text::tr("Show &All"), "shown", "Alt+H", actions.whenNotEmpty()},
                [&] { document.apply(setFlag(document.scene(), editor.scene().all(), &Object::isVisible, true)); });
    actions.add({"objectLock", Text::tr("&Lock or Unlock"), "locked", "Ctrl+L", actions.whenSelected()}, [&] {
        const ObjectIds& ids = editor.selection().ids();
        document.apply(setFlag(document.scene(), ids, &Object::isLocked, !std::ranges::all_of(ids, [&](ObjectId id) {
                                   return editor.scene().object(id).isLocked;
                               })));
    });
    actions.add({"objectUnlockAll", Text::tr("Unloc&k All"), "unlocked", {}, actions.whenNotEmpty()},
                [&] { document.apply(setFlag(document.scene(), editor.scene().all(), &Object::isLocked, false)); });
}

} // namespace

void addEditCommands(ActionSet& actions, Editor& editor) {
    Document& document = editor.document;
    const auto addEdit = [&](const ActionSpec& spec, Result<Change> (*operation)(const Scene&, ObjectSpan)) {
        actions.add(spec, [&editor, operation] { editor.apply(operation(editor.scene(), editor.selection().ids())); });
    };
    const auto cut = [](const Scene& scene, ObjectSpan ids) {
        copy(scene, ids);
        return deleteObjects(scene, ids);
    };
    const auto selected = actions.whenSelected();
    addHistoryCommands(actions, document.undoStack());
    addEdit({"editCut", Text::tr("Cu&t"), "cut", "Ctrl+X", selected}, cut);
    actions.add({"editCopy", Text::tr("&Copy"), "copy", "Ctrl+C", selected},
                [&] { copy(editor.scene(), editor.selection().ids()); });
    actions.add({"editPaste", Text::tr("&Paste"), "paste", "Ctrl+V"}, [&] { editor.apply(paste(editor.scene())); });
    addEdit({"editDelete", Text::tr("&Delete"), "delete", "Del; X", selected}, deleteObjects);
    addEdit({"objectGroup", Text::tr("&Group"), "group", "Ctrl+G", selected}, groupObjects);
    addEdit({"objectUngroup", Text::tr("&Ungroup"), "ungroup", "Ctrl+Shift+G", selected}, ungroupObjects);
    addEdit({"objectUnparent", Text::tr("Move to &Top Level"), {}, {}, selected},
            [](const Scene& scene, ObjectSpan ids) { return reparent(scene, ids, ObjectId::None); });
    addVisibilityCommands(actions, editor);
}

void addSelectCommands(ActionSet& actions, Editor& editor) {
    Document& document = editor.document;
    actions.add({"selectAll", Text::tr("Select &All"), {}, "Ctrl+A; A", actions.whenNotEmpty()},
                [&] { document.select(Selection(thingsOf(editor, selectAll(editor.scene()).ids()))); });
    actions.add({"selectNone", Text::tr("Select &None"), {}, "Ctrl+Shift+A; Alt+A; Esc", actions.whenSelected()},
                [&] { document.select({}); });
    actions.add({"selectInvert", Text::tr("&Invert Selection"), {}, "Ctrl+I", actions.whenNotEmpty()},
                [&] { document.select(invertSelection(editor.scene(), editor.selection())); });
    actions.add({"selectParent", Text::tr("Select &Parent"), {}, "P", actions.whenSelected()}, [&] {
        ObjectIds ids = editor.selection().ids();
        for (ObjectId& id : ids)
            if (editor.scene().parent(id) != ObjectId::None)
                id = editor.scene().parent(id);
        document.select(Selection(ids));
    });
}

} // namespace frisket
