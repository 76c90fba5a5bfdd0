#include "core/drawing/step_reframing.h"
#include "core/edit/step_details.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/tool_list.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

#include <numbers>

namespace frisket {
namespace {

/// Of the spot, as a share of the viewport's shorter side. To magnify a smaller spot, the user zooms in first.
constexpr double spotRadiusShare = 0.06;

/// Magnifies the spot that is clicked, and then gives way to the gizmo.
class InsetTool : public Tool {
public:
    InsetTool(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {}

    void hover(const Pointer& pointer, const std::optional<Hit>& hit) override {
        m_spot = hit ? std::optional(pointer.position) : std::nullopt;
        m_viewport.update();
    }

    void clearHover() override {
        if (std::exchange(m_spot, std::nullopt))
            m_viewport.update();
    }

    void click(const Pointer& pointer) override {
        const Scene& scene = m_editor.scene();
        const Hit hit = m_viewport.pick(pointer.position).value_or(Hit());
        const double radius = pixelRadius() * m_viewport.toolScreen().pixelSizeAt(hit.position);
        const auto reframe = [&](Change change) { return withShownStepReframed(scene, std::move(change)); };
        if (m_editor.apply(addInset(scene, hit.id, hit.position, radius).map(reframe)) || !scene.stepFigure())
            Q_EMIT m_editor.view.gizmoWanted();
    }

    std::function<void()> commandFor(QKeyCombination key) override {
        if (key != QKeyCombination(Qt::Key_Escape))
            return {};
        return [this] { Q_EMIT m_editor.view.gizmoWanted(); };
    }

    ToolHint hint(Qt::KeyboardModifiers) const override {
        return {.click = Text::tr("the spot to magnify"), .keys = {Text::tr("Esc: cancel")}};
    }

    std::vector<Sprite> sprites() override {
        constexpr int corners = 48;
        QList<QPointF> ring;
        for (int corner = 0; m_spot && corner < corners; ++corner) {
            const double angle = 2 * std::numbers::pi * corner / corners;
            ring << *m_spot + pixelRadius() * QPointF(std::cos(angle), std::sin(angle));
        }
        const std::optional<Sprite> sprite = m_spot ? regionSprite(m_viewport.view(), ring) : std::nullopt;
        return sprite ? std::vector{*sprite} : std::vector<Sprite>();
    }

private:
    double pixelRadius() const { return spotRadiusShare * std::min(m_viewport.width(), m_viewport.height()); }

    Editor& m_editor;
    Viewport& m_viewport;
    std::optional<QPointF> m_spot;
};

} // namespace

ToolKind insetTool() {
    return {"toolInset", Text::tr("Magn&ify a Spot"), "search", "I", ToolGroup::Step, maker<InsetTool>()};
}

} // namespace frisket
