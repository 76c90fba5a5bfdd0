#include "ui/key_bindings.h"

#include "ui/text.h"

#include <QAction>
#include <QSet>

namespace frisket {
namespace {

constexpr auto defaultKeysProperty = "defaultKeys";

Keys parseKeys(const QString& text) {
    Keys keys = QKeySequence::listFromString(text);
    keys.removeIf([](const QKeySequence& key) { return key.count() != 1 || key[0].key() == Qt::Key_unknown; });
    return keys;
}

/// None if nothing was chosen, or what was stored names no key.
std::optional<Keys> chosenFor(const QAction& command, const ChosenKeys& chosen) {
    const auto found = chosen.find(command.objectName());
    if (found == chosen.end())
        return std::nullopt;
    const Keys keys = parseKeys(found->second);
    return keys.isEmpty() && !found->second.isEmpty() ? std::nullopt : std::optional(keys);
}

} // namespace

Keys defaultKeysOf(const QAction& command) {
    return command.property(defaultKeysProperty).value<Keys>();
}

void setDefaultKeys(QAction& command, const Keys& keys) {
    command.setProperty(defaultKeysProperty, QVariant::fromValue(keys));
}

void bindKeys(const QList<QAction*>& commands, const ChosenKeys& chosen) {
    QSet<QKeySequence> taken;
    const auto give = [&taken](QAction& command, const Keys& wanted) {
        Keys free;
        for (const QKeySequence& key : wanted) {
            if (!taken.contains(key))
                free << key;
            taken << key;
        }
        if (command.shortcuts() != free)
            command.setShortcuts(free);
    };
    QList<QAction*> others;
    for (QAction* command : commands) {
        if (const std::optional<Keys> keys = chosenFor(*command, chosen))
            give(*command, *keys);
        else
            others << command;
    }
    for (QAction* command : others)
        give(*command, defaultKeysOf(*command));
}

void chooseKeys(ChosenKeys& chosen, const QAction& command, const Keys& keys) {
    for (auto& [name, text] : chosen)
        if (Keys others = parseKeys(text); others.removeIf([&](const QKeySequence& key) { return keys.contains(key); }))
            text = QKeySequence::listToString(others);
    if (keys == defaultKeysOf(command))
        chosen.erase(command.objectName());
    else
        chosen[command.objectName()] = QKeySequence::listToString(keys);
}

QString keysText(const Keys& keys) {
    QStringList names;
    for (const QKeySequence& key : keys)
        names << key.toString(QKeySequence::NativeText);
    return names.join(Text::tr("  or  "));
}

} // namespace frisket
