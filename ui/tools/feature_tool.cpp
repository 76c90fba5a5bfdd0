#include "ui/tools/feature_tool.h"

#include "ui/editor.h"
#include "ui/viewport/viewport.h"

namespace frisket {

void FeatureTool::hover(const Pointer& pointer, const std::optional<Hit>& /*hit*/) {
    const FeatureRef feature = m_viewport.pickFeature(pointer.position);
    m_viewport.setOutlinedFeatures({m_held, feature && accepts(*feature) ? feature : nullptr});
}

void FeatureTool::clearHover() {
    m_viewport.setOutlinedFeatures({m_held});
}

void FeatureTool::click(const Pointer& pointer) {
    use(m_viewport.pickFeature(pointer.position), pointer);
}

std::function<void()> FeatureTool::commandFor(QKeyCombination key) {
    if (key != QKeyCombination(Qt::Key_Escape))
        return {};
    return [this] { m_held ? hold(nullptr) : leave(); };
}

void FeatureTool::hold(FeatureRef feature) {
    m_held = std::move(feature);
    clearHover();
}

void FeatureTool::leave() {
    Q_EMIT m_editor.view.gizmoWanted();
}

} // namespace frisket
