#pragma once

#include "core/scene/object.h"

/// The description of each of an object's on-or-off properties, which the scene file, the operations, the panel and
/// the command line read.
namespace frisket {

using FlagMember = bool Object::*;

struct ObjectFlag {
    FlagMember member;
    const char* key; ///< In the scene file. Null if glTF has a place for it.
    /// It acts on all that lies under the object. Any other flag is set on each of those by itself.
    bool isInherited;
    QString control; ///< The object name of its check box or action.
    QString label;
    QString toolTip;
    QString settingText; ///< Names the step in the history that turns it on.
    QString clearingText;
    QString option; ///< On the command line, gives the named objects the value that is not the default.
    QString optionHelp;

    bool defaultValue() const { return Object().*member; }
};

const std::vector<ObjectFlag>& objectFlags();
const ObjectFlag& flagOf(FlagMember member);

} // namespace frisket
