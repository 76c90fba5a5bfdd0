#include "ui/dialogs/command_lists.h"

#include "ui/key_bindings.h"
#include "ui/text.h"
#include "ui/viewport/mouse_map.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenuBar>
#include <QTreeWidget>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {
namespace {

void collect(const QMenu& menu, const QString& top, const QString& submenu, std::vector<MenuCommand>& commands) {
    for (QAction* action : menu.actions()) {
        if (const QMenu* inner = QMenu::menuInAction(action))
            collect(*inner, top, plainLabel(inner->title()), commands);
        else if (!action->objectName().isEmpty() && std::ranges::count(commands, action, &MenuCommand::action) == 0)
            commands.push_back({action, plainLabel(action->text()), top, submenu});
    }
}

QTreeWidget* makeTable(const QString& objectName, const QString& accessibleName, int columns) {
    auto* table = named(new QTreeWidget, objectName, accessibleName);
    table->setColumnCount(columns);
    table->setHeaderHidden(true);
    table->setRootIsDecorated(false);
    table->setAllColumnsShowFocus(true);
    table->header()->setStretchLastSection(false);
    table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    return table;
}

class CommandSearch : public QDialog {
public:
    explicit CommandSearch(QMainWindow& window) : QDialog(&window, Qt::Popup), m_commands(commandsOf(window)) {
        setObjectName("commandSearch");
        setAttribute(Qt::WA_DeleteOnClose);
        m_text->setPlaceholderText(Text::tr("Type a command"));
        m_table->setFocusPolicy(Qt::NoFocus);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins(8, 8, 8, 8);
        layout->addWidget(m_text);
        layout->addWidget(m_table);
        m_none->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
        (new QVBoxLayout(m_table->viewport()))->addWidget(m_none);
        connect(m_text, &QLineEdit::textChanged, this, &CommandSearch::list);
        connect(m_text, &QLineEdit::returnPressed, this, &CommandSearch::runCurrent);
        connect(m_table, &QTreeWidget::itemClicked, this, &CommandSearch::runCurrent);
        resize(520, 380);
        move(window.mapToGlobal(QPoint((window.width() - width()) / 2, 80)));
        m_text->setFocus();
        list({});
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        const int key = event->key();
        if (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown)
            static_cast<QObject*>(m_table)->event(event); // Directly, or an unused key would come back here.
        else
            QDialog::keyPressEvent(event);
    }

private:
    void list(const QString& text) {
        std::vector<std::pair<int, std::size_t>> found;
        for (std::size_t index = 0; index < m_commands.size(); ++index)
            if (const std::optional<int> rank = closenessOf(m_commands[index], text.simplified()))
                found.emplace_back(*rank + (m_commands[index].action->isEnabled() ? 0 : 4), index);
        std::ranges::sort(found);
        QPixmap blank(16, 16);
        blank.fill(Qt::transparent);
        m_table->clear();
        for (const auto& [rank, index] : found) {
            const MenuCommand& command = m_commands[index];
            const QString keys = command.action->shortcut().toString(QKeySequence::NativeText);
            auto* row = new QTreeWidgetItem(m_table, {command.name, command.menu + u' ', keys});
            row->setIcon(0, command.action->icon().isNull() ? QIcon(blank) : command.action->icon());
            row->setData(0, Qt::UserRole, qulonglong(index));
            row->setForeground(1, palette().placeholderText());
            row->setDisabled(!command.action->isEnabled());
        }
        m_table->setCurrentItem(m_table->topLevelItem(0));
        m_none->setText(found.empty() ? Text::tr("No command matches \"%1\".").arg(text.simplified()) : QString());
        m_none->setVisible(found.empty());
    }

    void runCurrent() {
        const QTreeWidgetItem* row = m_table->currentItem();
        if (!row || row->isDisabled())
            return;
        QAction* action = m_commands[row->data(0, Qt::UserRole).toULongLong()].action;
        close();
        QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
    }

    std::vector<MenuCommand> m_commands;
    QLineEdit* m_text = named(new QLineEdit, "commandSearchText", Text::tr("Command"));
    QTreeWidget* m_table = makeTable("commandSearchList", Text::tr("Commands found"), 3);
    QLabel* m_none = makeNote("commandSearchNote");
};

} // namespace

std::vector<MenuCommand> commandsOf(const QMainWindow& window) {
    std::vector<MenuCommand> commands;
    for (const QAction* entry : window.menuBar()->actions())
        collect(*QMenu::menuInAction(entry), plainLabel(entry->text()), {}, commands);
    return commands;
}

std::optional<int> closenessOf(const MenuCommand& command, const QString& typed) {
    const QString all = command.menu + u' ' + command.submenu + u' ' + command.name;
    for (const QString& word : typed.split(u' '))
        if (!all.contains(word, Qt::CaseInsensitive))
            return std::nullopt;
    return command.name.compare(typed, Qt::CaseInsensitive) == 0 ? 0
           : command.name.startsWith(typed, Qt::CaseInsensitive) ? 1
           : command.name.contains(typed, Qt::CaseInsensitive)   ? 2
                                                                 : 3;
}

void showCommandSearch(QMainWindow& window) {
    (new CommandSearch(window))->show();
}

void showShortcutSheet(QMainWindow& window, const PreferenceValues& preferences) {
    QTreeWidget* table = makeTable("shortcutList", Text::tr("Shortcuts"), 2);
    table->setItemsExpandable(false);
    QTreeWidgetItem* group = nullptr;
    const auto addRow = [&](const QString& heading, const QString& what, const QString& how) {
        if (!group || group->text(0) != heading) {
            group = new QTreeWidgetItem(table, {heading});
            QFont bold = table->font();
            bold.setBold(true);
            group->setFont(0, bold);
        }
        group->addChild(new QTreeWidgetItem({what, how}));
    };
    for (const MouseHelp& help : mouseHelp(preferences))
        addRow(Text::tr("Mouse"), help.action, help.input);
    const QString dragging = Text::tr("While moving, rotating or scaling");
    addRow(dragging, Text::tr("Hold to an axis"), Text::tr("X, Y, Z"));
    addRow(dragging, Text::tr("Hold to the plane across an axis"), Text::tr("Shift+X, Shift+Y, Shift+Z"));
    addRow(dragging, Text::tr("Give an exact amount"), Text::tr("Type a number"));
    addRow(dragging, Text::tr("Snap, or stop snapping"), Text::tr("Hold Ctrl"));
    addRow(dragging, Text::tr("Finish"), Text::tr("Click, Enter"));
    addRow(dragging, Text::tr("Cancel"), Text::tr("Right click, Esc"));
    for (const MenuCommand& command : commandsOf(window))
        if (!command.action->shortcuts().isEmpty())
            addRow(command.menu, command.name, keysText(command.action->shortcuts()));
    table->expandAll();

    auto* dialog = new QDialog(&window);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(table);
    layout->addWidget(makeNote({}, Text::tr("The keys of commands can be changed in Edit > Preferences.")));
    addButtons(dialog, layout);
    dialog->resize(680, 580);
    present(dialog, "shortcutSheet", Text::tr("Keys and Mouse"));
}

} // namespace frisket
