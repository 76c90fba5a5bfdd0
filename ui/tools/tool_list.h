#pragma once

#include "ui/viewport/tool.h"

namespace frisket {

struct Editor;
class Viewport;

/// Where a tool's command stands, in the menus and on the toolbar. `Place` and `Step` are in menus alone.
enum class ToolGroup : std::uint8_t { Select, Gizmo, Object, Place, Step };

struct ToolKind {
    QString name; ///< Its command's object name.
    QString text;
    QString icon;
    QString keys;
    ToolGroup group = ToolGroup::Object;
    /// Called each time that the tool is chosen.
    std::function<std::unique_ptr<Tool>(Editor&, Viewport&)> make;
};

const std::vector<ToolKind>& toolKinds();

/// For `ToolKind::make`: the tool's constructor takes the editor, the viewport and then `arguments`.
template <class Kind>
auto maker(auto... arguments) {
    return [=](Editor& editor, Viewport& viewport) { return std::make_unique<Kind>(editor, viewport, arguments...); };
}

} // namespace frisket
