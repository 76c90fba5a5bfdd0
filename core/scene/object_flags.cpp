#include "core/scene/object_flags.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {
namespace {

class Flags {
    Q_DECLARE_TR_FUNCTIONS(Flags)
};

} // namespace

const std::vector<ObjectFlag>& objectFlags() {
    static const std::vector<ObjectFlag> flags{
        {.member = &Object::isVisible,
         .key = nullptr,
         .isInherited = true,
         .control = "objectVisible",
         .label = Flags::tr("Visible"),
         .settingText = Flags::tr("Show"),
         .clearingText = Flags::tr("Hide"),
         .option = "hide",
         .optionHelp = Flags::tr("Hide it; repeats")},
        {.member = &Object::isLocked,
         .key = "locked",
         .isInherited = true,
         .control = "objectLocked",
         .label = Flags::tr("Locked"),
         .toolTip = Flags::tr("It cannot be moved or deleted"),
         .settingText = Flags::tr("Lock"),
         .clearingText = Flags::tr("Unlock")},
        {.member = &Object::isExemptFromCuts,
         .key = "exemptFromCuts",
         .isInherited = true,
         .control = "exemptFromCuts",
         .label = Flags::tr("Exempt from cuts"),
         .toolTip = Flags::tr("Sections and cutters leave it whole"),
         .settingText = Flags::tr("Exempt from Cuts"),
         .clearingText = Flags::tr("Include in Cuts"),
         .option = "exempt",
         .optionHelp = Flags::tr("Leave it uncut; repeats")},
        {.member = &Object::isGhost,
         .key = "ghost",
         .isInherited = false, // A solid part can be a child of its ghosted housing.
         .control = "objectGhost",
         .label = Flags::tr("Ghost"),
         .settingText = Flags::tr("Ghost"),
         .clearingText = Flags::tr("Unghost"),
         .option = "ghost",
         .optionHelp = Flags::tr("Make it faint and lined; repeats")},
        {.member = &Object::keepsOutline,
         .key = "keepsOutline",
         .isInherited = true,
         .control = "keepsOutline",
         .label = Flags::tr("Always outlined"),
         .toolTip = Flags::tr("It has its outline even while it is not selected"),
         .settingText = Flags::tr("Keep Outline"),
         .clearingText = Flags::tr("Drop Outline")},
    };
    return flags;
}

const ObjectFlag& flagOf(FlagMember member) {
    return *std::ranges::find(objectFlags(), member, &ObjectFlag::member);
}

} // namespace frisket
