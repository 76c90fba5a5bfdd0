#pragma once

#include "core/geometry/feature.h"
#include "ui/tools/tool_list.h"

namespace frisket {

/// A tool that outlines the feature under the pointer, and acts on it at a click. Escape leaves it for the gizmo.
class FeatureTool : public Tool {
public:
    FeatureTool(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {}

    void hover(const Pointer& pointer, const std::optional<Hit>& hit) override;
    void clearHover() override;
    void click(const Pointer& pointer) override;
    std::function<void()> commandFor(QKeyCombination key) override;

protected:
    /// Whether hovering outlines it.
    virtual bool accepts(const Feature& feature) const = 0;
    /// `feature` is null for a click on nothing, and may be one that does not suit.
    virtual void use(const FeatureRef& feature, const Pointer& pointer) = 0;

    /// One that stays outlined, or null.
    const FeatureRef& held() const { return m_held; }
    void hold(FeatureRef feature);
    void leave();

    Editor& editor() const { return m_editor; }
    Viewport& viewport() const { return m_viewport; }

private:
    Editor& m_editor;
    Viewport& m_viewport;
    FeatureRef m_held;
};

} // namespace frisket
