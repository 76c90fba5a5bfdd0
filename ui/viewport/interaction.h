#pragma once

#include "core/edit/gizmo.h"
#include "render/picking/picks.h"
#include "render/sprite.h"
#include "render/view.h"

#include <QKeyCombination>

namespace frisket {

struct Pointer {
    QPointF position; ///< In the viewport's logical pixels; it may lie outside.
    Qt::KeyboardModifiers modifiers;

    glm::dvec2 pixel() const { return {position.x(), position.y()}; }
};

/// One thing that the user is doing in the viewport: it updates, then finishes or is cancelled. It may also be
/// destroyed without either, when the scene changes under it.
class Interaction {
public:
    virtual ~Interaction() = default;

    virtual void update(const Pointer& pointer) = 0;
    virtual void finish() {}
    virtual void cancel() {}
    /// The key is Latin, whatever the layout. An update follows.
    virtual void keyPressed(QKeyCombination) {}

    /// For the status bar.
    virtual QString hint() const = 0;
    virtual Detail detail() const { return Detail::Full; }
    /// Whether the tool's own sprites give way to it.
    virtual bool hidesTool() const { return false; }
    virtual std::optional<Sprite> sprite() const { return std::nullopt; }
};

} // namespace frisket
