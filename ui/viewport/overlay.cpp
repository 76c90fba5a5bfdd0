#include "ui/viewport/overlay.h"

#include "render/annotations/annotation_sprites.h"
#include "ui/editor.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

namespace frisket {

bool Overlay::highlightAt(std::optional<QPointF> position) {
    const std::optional<glm::dvec3> knob = position ? axisKnobAt(m_viewport.view(), *position) : std::nullopt;
    if (std::exchange(m_hotKnob, knob) != knob)
        m_viewport.update();
    return knob.has_value();
}

std::vector<Sprite> Overlay::sprites(Tool& tool, const Interaction* interaction) {
    const View view = m_viewport.view();
    std::vector<Sprite> all;
    const auto add = [&all](std::optional<Sprite> sprite) {
        if (sprite)
            all.push_back(std::move(*sprite));
    };
    add(marksSprite(view, m_editor.view.modes().marks));
    if (const auto& clash = m_editor.view.modes().clash)
        add(spotSprite(view, *clash));
    if (const auto& gap = m_editor.view.modes().gap)
        if (Sprite sprite = distanceSprite(m_editor.scene(), *gap, view); !sprite.image.isNull())
            add(std::move(sprite));
    if (!interaction || !interaction->hidesTool())
        for (Sprite& sprite : tool.sprites())
            add(std::move(sprite));
    if (interaction)
        add(interaction->sprite());
    if (view.buffer == BufferView::Depth)
        add(depthLegendSprite(view, m_viewport.renderer()->depthRange(), m_editor.scene().settings().unit));
    add(axisIndicatorSprite(view, m_hotKnob));
    return all;
}

} // namespace frisket
