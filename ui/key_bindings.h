#pragma once

#include <QKeySequence>

#include <map>

class QAction;

/// Which keys run which commands: each command's own, unless the user has chosen others.
namespace frisket {

using Keys = QList<QKeySequence>;
/// By the commands' names, as `PreferenceValues::keys` holds them. An empty text means no key at all.
using ChosenKeys = std::map<QString, QString>;

Keys defaultKeysOf(const QAction& command);
void setDefaultKeys(QAction& command, const Keys& keys);

/// Gives each command its keys, and no key to two. A chosen key is taken from the command that has it by default.
void bindKeys(const QList<QAction*>& commands, const ChosenKeys& chosen);

/// Notes `keys` as the command's, and takes them from any other command for which they were chosen.
void chooseKeys(ChosenKeys& chosen, const QAction& command, const Keys& keys);

/// Such as "Del  or  X".
QString keysText(const Keys& keys);

} // namespace frisket
