#include "ui/actions/menu_filling.h"
#include "ui/actions/menus.h"
#include "ui/editor.h"
#include "ui/object_names.h"
#include "ui/viewport/selecting.h"
#include "ui/viewport/viewport.h"

#include <QGuiApplication>

#include <algorithm>

namespace frisket {
namespace {

/// Any more go into a submenu, so that the commands stay near the pointer.
constexpr std::size_t mostListed = 6;

bool isSelected(const Editor& editor, ObjectId id) {
    for (; id != ObjectId::None; id = editor.scene().parent(id))
        if (editor.selection().contains(id))
            return true;
    return false;
}

/// The mesh that a left click would land on, past locked ones and ghosts. None if the right click is on the selection.
ObjectId unselectedTarget(const Editor& editor, ObjectSpan meshes) {
    ObjectId ghost = ObjectId::None;
    for (const ObjectId id : meshes) {
        if (isSelected(editor, id))
            return ObjectId::None;
        if (editor.scene().isLocked(id))
            continue;
        if (!editor.scene().object(id).isGhost)
            return id;
        if (ghost == ObjectId::None)
            ghost = id;
    }
    return ghost;
}

/// While it is open, the thing that was clicked is selected, so that the commands are for it. Closing the menu with
/// nothing chosen brings the earlier selection back.
class ContextMenu : public QMenu {
public:
    ContextMenu(Viewport& viewport, Editor& editor)
        : QMenu(viewport.window()), m_viewport(viewport), m_editor(editor), m_earlier(editor.selection()) {
        named(this, "contextMenu", Text::tr("Context menu"));
        connect(this, &QMenu::triggered, this, [this] { m_target = ObjectId::None; });
        connect(&editor.document, &Document::treeAboutToChange, this, [this] {
            m_target = ObjectId::None;
            close();
        });
        connect(this, &QMenu::aboutToHide, this, [this] { m_viewport.setHovered(ObjectId::None); });
        // Queued, because a menu hides before it runs what was chosen.
        connect(this, &QMenu::aboutToHide, this, &ContextMenu::restoreSelection, Qt::QueuedConnection);
        connect(this, &QMenu::aboutToHide, this, &QObject::deleteLater);
    }

    /// `meshes` are those under the pointer, nearest first.
    void addThings(const ObjectIds& meshes) {
        const bool isAdding = QGuiApplication::keyboardModifiers() & (Qt::ShiftModifier | Qt::ControlModifier);
        if (const ObjectId mesh = unselectedTarget(m_editor, meshes); mesh != ObjectId::None && !isAdding) {
            m_target = thingsOf(m_editor, {&mesh, 1}).front();
            m_editor.document.select(Selection({&m_target, 1}));
        }
        const ObjectIds things = thingsOf(m_editor, meshes);
        const std::size_t listed = things.size() > mostListed + 1 ? mostListed : things.size();
        list(*this, std::span(things).first(listed));
        if (listed < things.size())
            list(*frisket::addMenu(this, "contextBehindMenu", Text::tr("Further Behind")),
                 std::span(things).subspan(listed));
        if (things != meshes)
            list(*frisket::addMenu(this, "contextMeshesMenu", Text::tr("Meshes Here")), meshes);
    }

    void addCommands(const ActionSet& actions) {
        if (m_editor.selection().isEmpty()) {
            fill(this, actions, "| viewFrameAll selectAll editPaste | objectShowAll objectSolidAll viewColorByPart");
            return;
        }
        const bool isOne = m_editor.selection().ids().size() == 1;
        fill(this, actions,
             QStringLiteral("| viewFrameSelection %1 addLabel editDuplicate editDelete | objectHide objectIsolate "
                            "objectGhost objectGhostOthers viewColorByPart |")
                 .arg(isOne ? "editRename" : "objectGroup"));
        if (std::ranges::any_of(m_editor.scene().settings().views,
                                [](const NamedView& view) { return bool(view.step); })) {
            addAction(actions["stepsNew"]);
            QMenu::addMenu(parent()->findChild<QMenu*>("stepsMoveMenu"));
            addSeparator();
        }
        fill(frisket::addMenu(this, "contextMoreMenu", Text::tr("More")), actions,
             QStringLiteral("selectParent editCopy editPaste | %1 objectUngroup objectOnePiece objectSplit | "
                            "objectLock objectShowAll "
                            "objectSolidAll")
                 .arg(isOne ? "objectGroup" : "editRename"));
    }

private:
    void list(QMenu& menu, ObjectSpan ids) {
        for (const ObjectId id : ids) {
            const bool isLocked = m_editor.scene().isLocked(id);
            const QString name = asMenuText(nameWithInstance(m_editor.scene(), id));
            QAction* entry = menu.addAction(isLocked ? Text::tr("%1 (locked)").arg(name) : name);
            entry->setCheckable(true);
            entry->setChecked(m_editor.selection().contains(id));
            connect(entry, &QAction::hovered, this, [this, id] { m_viewport.setHovered(id); });
            connect(entry, &QAction::triggered, this, [this, id] {
                m_editor.document.select(m_earlier); // Shift and Ctrl add to what the user had selected.
                selectWith(m_editor.document, {&id, 1}, QGuiApplication::keyboardModifiers());
            });
        }
    }

    void restoreSelection() {
        if (m_editor.selection().ids() == ObjectIds{std::exchange(m_target, ObjectId::None)})
            m_editor.document.select(m_earlier);
    }

    Viewport& m_viewport;
    Editor& m_editor;
    Selection m_earlier;
    ObjectId m_target = ObjectId::None; ///< Selected for as long as the menu is open.
};

} // namespace

void showContextMenu(Viewport& viewport, const ActionSet& actions, Editor& editor, QPoint globalPosition,
                     const std::vector<Hit>& hits) {
    ObjectIds meshes;
    for (const Hit& hit : hits)
        if (std::ranges::count(meshes, hit.id) == 0)
            meshes.push_back(hit.id);
    auto* menu = new ContextMenu(viewport, editor);
    menu->addThings(meshes);
    menu->addCommands(actions);
    menu->popup(globalPosition);
}

} // namespace frisket
