#pragma once

#include "ui/viewport/interaction.h"
#include "ui/viewport/mouse_map.h"

#include <QObject>

#include <functional>

namespace frisket {

/// What the left button does in the viewport for as long as the user has chosen it. Navigating, the context menu and
/// the axis indicator work the same under every tool. The viewport is painted again after a click or a key.
class Tool : public QObject {
public:
    /// The pointer moved with no button held. `hit` is the nearest object there, even if it is locked.
    virtual void hover(const Pointer& pointer, const std::optional<Hit>& hit) = 0;
    /// What was hovered is stale: the pointer left, a drag began, or the camera or the scene changed.
    virtual void clearHover() {}
    /// Another tool takes over. This one is destroyed a little later.
    virtual void deactivate() {}
    virtual void click(const Pointer& pointer) = 0;
    /// The second click of a double click.
    virtual void doubleClick(const Pointer& pointer) { click(pointer); }
    /// Null leaves the drag to the navigation preset. Drags with Alt are never offered.
    virtual std::unique_ptr<Interaction> drag(const Pointer& /*start*/) { return nullptr; }
    /// What a key does while the viewport has the focus, ahead of the window's shortcuts. Empty for nothing.
    virtual std::function<void()> commandFor(QKeyCombination /*key*/) { return {}; }

    virtual ToolHint hint(Qt::KeyboardModifiers modifiers) const = 0;
    /// Asked on each paint for what to lay over the picture, unless an interaction hides it.
    virtual std::vector<Sprite> sprites() { return {}; }
};

} // namespace frisket
