#pragma once

#include "app/arguments.h"
#include "core/scene/setting.h"

namespace frisket {

Option optionFor(const Setting& setting);

/// The options that stand for one setting each. Those under "outline" and "export" are groups of their own, and an
/// empty name gives all the others.
std::vector<Option> settingOptions(const QString& group = {});

using SettingChanges = std::vector<std::pair<const Setting*, SettingValue>>;

/// What `--set` and those options ask for, in the order to apply it.
SettingChanges settingChanges(const Arguments& arguments);

} // namespace frisket
