#pragma once

#include "app/arguments.h"
#include "core/scene/setting.h"

namespace frisket {

/// The options that stand for one setting each: those of the outline, or all the others.
std::vector<Option> settingOptions(bool ofOutline);

using SettingChanges = std::vector<std::pair<const Setting*, SettingValue>>;

/// What `--set` and those options ask for, in the order to apply it.
SettingChanges settingChanges(const Arguments& arguments);

} // namespace frisket
