#include "render/passes/style.h"

#include "core/scene/step_figure.h"
#include "render/camera/eye.h"

#include <algorithm>

namespace frisket {
namespace {

float luminanceOf(const glm::vec3& color) {
    return glm::dot(color, {0.2126F, 0.7152F, 0.0722F});
}

glm::vec3 opposing(const glm::vec3& color) {
    return glm::vec3(luminanceOf(color) < 0.2F ? 1 : 0);
}

} // namespace

Style::Style(const SceneSettings& settings, const View& view, const PartStyles& parts)
    : m_parts(parts), m_look(view.buffer == BufferView::Shaded ? settings.look : Look::Plain),
      m_colorsParts(settings.colorBy == ColorBy::Part && parts.hasColors()),
      m_dashesHiddenLines(m_look == Look::Lines && settings.lines.hidden == HiddenLines::Dashed),
      m_lineWidth(float(settings.lines.width * view.pixelRatio)), m_ink(settings.lines.color.toLinear()),
      m_paper(view.background.toLinear()) {
    // Only ghosts have lines then, and those must show against the background.
    if (!hasLines(m_look))
        m_ink = opposing(m_paper);
    if (view.background.a < 255 ||
        std::abs(linearToSrgb(luminanceOf(m_paper)) - linearToSrgb(luminanceOf(m_ink))) < 0.3F)
        m_paper = opposing(m_ink);
}

glm::vec3 Style::tintOf(const Body& body) const {
    if (m_parts.showsStep() && body.role != BodyRole::LinesOrPoints)
        return fillOf(body.stepRole).toLinear();
    if (m_look != Look::Lines)
        return m_parts.colorOf(body.id);
    if (body.role == BodyRole::LinesOrPoints)
        return m_colorsParts ? m_parts.colorOf(body.id) : m_ink;
    return m_colorsParts ? glm::mix(m_parts.colorOf(body.id), m_paper, 0.35F) : m_paper;
}

glm::vec3 Style::capColorFor(const glm::vec3& color) const {
    if (m_look != Look::Technical)
        return color;
    // Paler and warmer than any shade of the solid; or darker, where that is pale itself.
    return luminanceOf(color) < 0.7F ? glm::mix(color, {1.0F, 0.86F, 0.62F}, m_colorsParts ? 0.5F : 0.66F)
                                     : color * glm::vec3(0.62F, 0.46F, 0.3F);
}

float Style::inkFor(double pixels) const {
    return float(glm::smoothstep(1.0, 6.0, pixels / m_lineWidth));
}

float Style::inkFor(const Eye& eye, const Body& body) const {
    const Box& bounds = body.mesh->bounds();
    std::array<double, 3> sides{};
    for (int axis = 0; axis < 3; ++axis)
        sides[axis] = bounds.size()[axis] * glm::length(body.world[axis]);
    std::sort(sides.begin(), sides.end());
    const double depth = -(eye.view * (body.world * glm::dvec4(bounds.centre(), 1))).z - 0.5 * sides[2];
    const double pixelSize = eye.lens.pixelSizeAt(depth);
    // Where lines are all there is, a small part must not vanish with them.
    return inkOf(body.stepRole) *
           std::max(pixelSize > 0 ? inkFor(sides[1] / pixelSize) : 1, m_look == Look::Lines ? 0.3F : 0.08F);
}

} // namespace frisket
