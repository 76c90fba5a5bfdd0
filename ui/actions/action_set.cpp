#include "ui/actions/action_set.h"

#include "ui/editor.h"
#include "ui/key_bindings.h"
#include "ui/keyboard.h"
#include "ui/text.h"
#include "ui/theme.h"

#include <QAction>
#include <QKeyEvent>
#include <QWidget>

namespace frisket {

ActionSet::ActionSet(Editor& editor, QWidget& window) : m_editor(editor), m_window(window) {
    connect(&editor.document, &Document::sceneChanged, this, &ActionSet::refresh);
    connect(&editor.document, &Document::selectionChanged, this, &ActionSet::refresh);
    connect(&editor.view, &ViewState::cameraChanged, this, &ActionSet::refresh);
    connect(&editor.view, &ViewState::modesChanged, this, &ActionSet::refresh);
    connect(&editor.preferences, &Preferences::changed, this, &ActionSet::refresh);
    connect(&editor.preferences, &Preferences::changed, this, &ActionSet::followChosenKeys);
    window.installEventFilter(this);
}

/// Qt finds shortcuts on a Cyrillic or Greek layout only if a Latin one is set up beside it. These are the keys that
/// neither it nor a widget took.
bool ActionSet::eventFilter(QObject*, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
    if (!key || latinKey(*key) == key->key())
        return false;
    for (const Entry& entry : m_entries) {
        if (entry.action->isEnabled() && entry.action->shortcuts().contains(key->modifiers() | latinKey(*key))) {
            entry.action->trigger();
            return true;
        }
    }
    return false;
}

void ActionSet::add(const ActionSpec& spec, const std::function<void()>& run) {
    auto* action = new QAction(&m_window);
    connect(action, &QAction::triggered, this, [run] { run(); });
    adopt(spec, action);
}

void ActionSet::addSwitch(const ActionSpec& spec, const std::function<bool()>& isOn,
                          const std::function<void(bool)>& set) {
    add(spec, [this, isOn, set] {
        set(!isOn());
        refresh();
    });
    m_entries.back().action->setCheckable(true);
    m_entries.back().isOn = isOn;
    m_entries.back().refresh();
}

void ActionSet::adopt(const ActionSpec& spec, QAction* action) {
    action->setObjectName(spec.name);
    action->setText(spec.text);
    if (!spec.icon.isEmpty())
        action->setIcon(icon(spec.icon));
    if (!spec.keys.isEmpty()) {
        action->setShortcuts(QKeySequence::listFromString(spec.keys));
        setDefaultKeys(*action, action->shortcuts());
    }
    const auto tellKey = [action, name = plainLabel(spec.text)] {
        const QKeySequence key = action->shortcut();
        action->setToolTip(key.isEmpty() ? name : Text::tr("%1 (%2)").arg(name, keysText({key})));
    };
    tellKey();
    connect(action, &QAction::changed, this, tellKey);
    m_window.addAction(action);
    m_entries.push_back({action, spec.isEnabled, {}});
    m_entries.back().refresh();
    if (!m_editor.preferences.values().keys.empty())
        followChosenKeys();
}

void ActionSet::followChosenKeys() {
    QList<QAction*> commands;
    for (const Entry& entry : m_entries)
        commands << entry.action;
    bindKeys(commands, m_editor.preferences.values().keys);
}

QAction* ActionSet::operator[](const QString& name) const {
    for (const Entry& entry : m_entries)
        if (entry.action->objectName() == name)
            return entry.action;
    qFatal("No action is named %s", qPrintable(name));
}

std::function<bool()> ActionSet::whenSelected() const {
    return [this] { return !m_editor.selection().isEmpty(); };
}

std::function<bool()> ActionSet::whenNotEmpty() const {
    return [this] { return m_editor.scene().size() > 0; };
}

void ActionSet::Entry::refresh() const {
    if (isEnabled)
        action->setEnabled(isEnabled());
    if (isOn)
        action->setChecked(isOn());
}

void ActionSet::refresh() {
    for (const Entry& entry : m_entries)
        entry.refresh();
}

} // namespace frisket
