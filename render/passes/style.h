#pragma once

#include "render/cache/part_styles.h"
#include "render/view.h"

#include <string>

namespace frisket {

struct Eye;

/// How the edges of cast shadows are drawn, from the quickest to the best.
enum class ShadowFilter : std::uint8_t { None, Bilinear, Soft };

/// What a look means for one picture. Picks and outlines know nothing of it, so it cannot change what a click takes.
class Style {
public:
    Style(const SceneSettings& settings, const View& view, const PartStyles& parts);

    /// `Plain` in every view but the shaded one.
    Look look() const { return m_look; }
    /// Whether the look has the studio's or the sky's light, ambient occlusion, and a shadow on the ground.
    bool hasStudioLighting() const { return m_look == Look::Studio || m_look == Look::Technical || isLit(); }
    /// Whether it also has the scene's lights, and their shadows.
    bool isLit() const { return m_look == Look::Lit; }
    /// Linear.
    glm::vec3 ink() const { return m_ink; }
    /// Device pixels.
    float lineWidth() const { return m_lineWidth; }
    bool dashesHiddenLines() const { return m_dashesHiddenLines; }

    /// Whether the materials' colours give way to `tintOf`.
    bool tints() const { return m_colorsParts || m_look == Look::Lines || m_parts.showsStep(); }
    glm::vec3 tintOf(const Body& body) const;
    /// The colour of a cap, from that of the solid.
    glm::vec3 capColorFor(const glm::vec3& color) const;
    float hatchSlopeOf(const Body& body) const { return m_parts.hatchSlopeOf(body.id); }

    /// How strong the lines are of something this many device pixels across: they fade before they would fill it.
    float inkFor(double pixels) const;
    /// The same for a whole body.
    float inkFor(const Eye& eye, const Body& body) const;

    bool isSkyLit = false; ///< The sky's light is bound.
    /// These two are for the lit look.
    ShadowFilter shadowFilter = ShadowFilter::None;
    std::string litDefines;

private:
    const PartStyles& m_parts;
    Look m_look;
    bool m_colorsParts;
    bool m_dashesHiddenLines;
    float m_lineWidth;
    glm::vec3 m_ink;
    glm::vec3 m_paper;
};

} // namespace frisket
