#include "ui/dialogs/keys_page.h"

#include "ui/dialogs/command_lists.h"
#include "ui/key_bindings.h"
#include "ui/keyboard.h"
#include "ui/preferences.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenuBar>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {
namespace {

enum Column : std::uint8_t { NameColumn, MenuColumn, KeysColumn };

/// Empty for a key that only modifies others.
QKeySequence keyOf(const QKeyEvent& event) {
    const Qt::Key key = latinKey(event);
    constexpr std::array silent{Qt::Key_Shift,   Qt::Key_Control, Qt::Key_Alt,      Qt::Key_AltGr,   Qt::Key_Meta,
                                Qt::Key_Super_L, Qt::Key_Super_R, Qt::Key_CapsLock, Qt::Key_NumLock, Qt::Key_unknown};
    if (key == 0 || std::ranges::count(silent, key) > 0)
        return {};
    Qt::KeyboardModifiers modifiers =
        event.modifiers() & (Qt::ShiftModifier | Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    // Shift is how a sign such as + is typed, and Qt would find "+" and "Shift++" in the same press.
    if (key > Qt::Key_Space && key <= Qt::Key_ydiaeresis && key == event.key() && !QChar(int(key)).isLetterOrNumber())
        modifiers.setFlag(Qt::ShiftModifier, false);
    return QKeyCombination(modifiers, key);
}

class KeysPage : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(KeysPage)

public:
    KeysPage(const QMainWindow& window, Preferences& preferences)
        : m_window(window), m_preferences(preferences), m_commands(commandsOf(window)) {
        m_search->setPlaceholderText(m_search->accessibleName());
        m_search->setClearButtonEnabled(true);
        m_search->addAction(icon("search"), QLineEdit::LeadingPosition);
        m_list->setHeaderLabels({tr("Command"), tr("Menu"), tr("Keys")});
        m_list->setRootIsDecorated(false);
        m_list->setAllColumnsShowFocus(true);
        m_list->setMinimumSize(540, 260);
        m_list->header()->setStretchLastSection(false);
        m_list->header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
        m_list->setColumnWidth(MenuColumn, 80);
        m_list->setColumnWidth(KeysColumn, 210);
        for (const MenuCommand& command : m_commands)
            (new QTreeWidgetItem(m_list, {command.name, command.menu}))
                ->setForeground(MenuColumn, palette().placeholderText());
        m_note->setProperty("faint", false);
        m_note->setFixedHeight(2 * fontMetrics().lineSpacing() + 4);

        auto* question = new QHBoxLayout;
        question->addWidget(m_note, 1);
        question->addWidget(m_take);
        question->addWidget(m_leave);
        auto* buttons = new QHBoxLayout;
        for (QPushButton* button : {m_change, m_add, m_remove, m_reset})
            buttons->addWidget(button);
        buttons->addStretch();
        buttons->addWidget(m_resetAll);
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(m_search);
        layout->addWidget(m_list);
        layout->addLayout(buttons);
        layout->addLayout(question);

        connect(m_search, &QLineEdit::textChanged, this, &KeysPage::search);
        connect(m_list, &QTreeWidget::currentItemChanged, this, [this] { settle(); });
        connect(m_list, &QTreeWidget::itemDoubleClicked, this, [this] { awaitKey({}); });
        connect(&preferences, &Preferences::changed, this, &KeysPage::showKeys); // After the commands have theirs.
        showKeys();
        search();
    }

protected:
    void showEvent(QShowEvent*) override { m_search->setFocus(); }

    /// The page has the focus only while it waits for a key, and then takes every one, Tab and Esc included.
    bool event(QEvent* event) override {
        if (m_kept && event->type() == QEvent::ShortcutOverride) {
            event->accept();
            return true;
        }
        if (m_kept && event->type() == QEvent::KeyPress) {
            offer(keyOf(*static_cast<QKeyEvent*>(event)));
            return true;
        }
        if (m_kept && event->type() == QEvent::FocusOut)
            settle();
        return QWidget::event(event);
    }

    /// What the search box and the list leave unused.
    void keyPressEvent(QKeyEvent* event) override {
        const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
        if (auto* button = qobject_cast<QPushButton*>(focusWidget()); button && isEnter)
            button->click();
        else if (isEnter)
            awaitKey({});
        else if (event->key() == Qt::Key_Escape && m_take->isVisible())
            settle();
        else if (event->key() == Qt::Key_Down && m_search->hasFocus())
            m_list->setFocus();
        else
            QWidget::keyPressEvent(event);
    }

private:
    const MenuCommand* current() const {
        QTreeWidgetItem* row = m_list->currentItem();
        return row && !row->isHidden() ? &m_commands[m_list->indexOfTopLevelItem(row)] : nullptr;
    }

    void showKeys() {
        for (int index = 0; index < m_list->topLevelItemCount(); ++index) {
            const QAction& action = *m_commands[index].action;
            QFont font = m_list->font();
            font.setBold(action.shortcuts() != defaultKeysOf(action));
            QTreeWidgetItem* row = m_list->topLevelItem(index);
            row->setText(KeysColumn, keysText(action.shortcuts()));
            row->setFont(NameColumn, font);
            row->setFont(KeysColumn, font);
        }
        settle();
    }

    /// The command that has the typed key, if any, is the one to start with.
    void search() {
        const QString typed = m_search->text().simplified();
        QTreeWidgetItem* best = nullptr;
        int bestRank = 0;
        for (int index = 0; index < m_list->topLevelItemCount(); ++index) {
            QTreeWidgetItem* row = m_list->topLevelItem(index);
            std::optional<int> rank = closenessOf(m_commands[index], typed);
            for (const QKeySequence& key : m_commands[index].action->shortcuts())
                if (key.toString(QKeySequence::NativeText).compare(typed, Qt::CaseInsensitive) == 0)
                    rank = -1;
            row->setHidden(!rank);
            if (rank && (!best || *rank < bestRank)) {
                best = row;
                bestRank = *rank;
            }
        }
        m_list->setCurrentItem(best);
        settle();
    }

    /// Ends any waiting or question.
    void settle(const QString& message = {}) {
        m_kept.reset();
        if (hasFocus() || m_take->hasFocus() || m_leave->hasFocus())
            m_list->setFocus();
        m_take->hide();
        m_leave->hide();
        const MenuCommand* command = current();
        m_change->setEnabled(command);
        m_add->setEnabled(command && !command->action->shortcuts().isEmpty());
        m_remove->setEnabled(m_add->isEnabled());
        m_reset->setEnabled(command && command->action->shortcuts() != defaultKeysOf(*command->action));
        m_resetAll->setEnabled(!m_preferences.values().keys.empty());
        m_note->setText(command ? message : tr("No command matches \"%1\".").arg(m_search->text().simplified()));
    }

    void awaitKey(const Keys& kept) {
        if (!current())
            return;
        settle(tr("Press a key for %1. Esc cancels.").arg(current()->name));
        m_kept = kept;
        setFocus();
    }

    /// Empty if the key may be given to a command.
    QString reasonToRefuse(const QKeySequence& key) const {
        const QString name = keysText({key});
        for (const QAction* menu : m_window.menuBar()->actions())
            if (QKeySequence::mnemonic(menu->text()) == key)
                return tr("%1 opens the %2 menu.").arg(name, plainLabel(menu->text()));
        constexpr std::array needed{Qt::Key_Tab, Qt::Key_Backtab, Qt::Key_Return, Qt::Key_Enter};
        const bool isPlain = !(key[0].keyboardModifiers() & ~Qt::ShiftModifier);
        return isPlain && std::ranges::count(needed, key[0].key()) > 0 ? tr("The panels need %1.").arg(name)
                                                                       : QString();
    }

    void offer(const QKeySequence& key) {
        if (key.isEmpty())
            return;
        if (key == QKeySequence(Qt::Key_Escape)) {
            settle();
        } else if (const QString reason = reasonToRefuse(key); !reason.isEmpty()) {
            m_note->setText(tr("%1 Press another key, or Esc.").arg(reason));
        } else {
            Keys keys = m_kept.value_or(Keys());
            if (!keys.contains(key))
                keys << key;
            propose(keys);
        }
    }

    /// Asks first if another command would lose a key.
    void propose(const Keys& keys) {
        m_proposed = keys;
        QStringList conflicts;
        for (const MenuCommand& other : m_commands)
            for (const QKeySequence& key : keys)
                if (&other != current() && other.action->shortcuts().contains(key))
                    conflicts << tr("%1 is the key of %2.").arg(keysText({key}), other.name);
        if (conflicts.isEmpty())
            return accept();
        settle(tr("%1 Give it to %2 instead?").arg(conflicts.join(u' '), current()->name));
        m_take->show();
        m_leave->show();
        m_take->setFocus();
    }

    void accept() {
        m_preferences.edit(
            [this](PreferenceValues& values) { chooseKeys(values.keys, *current()->action, m_proposed); });
    }

    const QMainWindow& m_window;
    Preferences& m_preferences;
    std::vector<MenuCommand> m_commands; ///< In the order of the list's rows.
    std::optional<Keys> m_kept;          ///< While a key is awaited: those that the command keeps beside it.
    Keys m_proposed;
    QLineEdit* m_search = named(new QLineEdit, "keysSearch", tr("Find a command or a key"));
    QTreeWidget* m_list = named(new QTreeWidget, "keysList", tr("Commands and their keys"));
    QLabel* m_note = makeNote("keysNote");
    QPushButton* m_change = makeButton("keysChange", tr("Set Key"), [this] { awaitKey({}); });
    QPushButton* m_add = makeButton("keysAdd", tr("Add Key"), [this] { awaitKey(current()->action->shortcuts()); });
    QPushButton* m_remove = makeButton("keysRemove", tr("No Key"), [this] { propose({}); });
    QPushButton* m_reset =
        makeButton("keysReset", tr("Default"), [this] { propose(defaultKeysOf(*current()->action)); });
    QPushButton* m_resetAll = makeButton("keysResetAll", tr("Reset All Keys"), [this] {
        m_preferences.edit([](PreferenceValues& values) { values.keys.clear(); });
    });
    QPushButton* m_take = makeButton("keysTake", tr("Give It"), [this] { accept(); });
    QPushButton* m_leave = makeButton("keysLeave", tr("Leave It"), [this] { settle(); });
};

} // namespace

QWidget* makeKeysPage(const QMainWindow& window, Preferences& preferences) {
    return new KeysPage(window, preferences);
}

} // namespace frisket
