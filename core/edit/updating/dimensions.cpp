#include "core/edit/updating/dimensions.h"

#include "core/geometry/features/refinding.h"
#include "core/scene/pieces.h"
#include "core/scene/step.h"

#include <algorithm>

namespace frisket::updating {
namespace {

class AnchorKeeper {
public:
    AnchorKeeper(const MergeSides& sides, const std::unordered_set<ObjectId>& reshaped, const Scene& merged)
        : m_sides(sides), m_reshaped(reshaped), m_merged(merged) {}

    void keep(ObjectId id, Object& object) {
        auto& dimension = std::get<Dimension>(object.kind);
        for (Anchor& anchor : dimension.anchors)
            if (const glm::dmat4 motion = m_sides.meshMotionOf(anchor.object);
                motion != glm::dmat4(1) && m_merged.contains(anchor.object))
                carry(dimension, anchor, motion);
        const glm::dvec3 start = dimension.anchors[0].point;
        const bool hasOneEnd = dimension.kind != DimensionKind::Distance && dimension.kind != DimensionKind::Angle;
        const bool isFirstHeld = isHeld(dimension, 0);
        const bool isSecondHeld = hasOneEnd || isHeld(dimension, 1);
        dimension.isLost = !isFirstHeld || !isSecondHeld;
        if (dimension.kind == DimensionKind::Position || dimension.kind == DimensionKind::Area)
            dimension.anchors[1] = dimension.anchors[0];
        // Its text stays as far from it as it was.
        if (m_merged.parent(id) == dimension.anchors[0].object)
            object.transform[3] += glm::dvec4(dimension.anchors[0].point - start, 0);
    }

private:
    static void carry(Dimension& dimension, Anchor& anchor, const glm::dmat4& motion) {
        anchor.point = transformPoint(motion, anchor.point);
        anchor.direction = unitOrZero(glm::dmat3(motion) * anchor.direction);
        if (&anchor == dimension.anchors.data())
            dimension.area *= glm::dot(motion[0], motion[0]);
    }

    bool isHeld(Dimension& dimension, std::size_t end) {
        const ObjectId id = dimension.anchors[end].object;
        if (!m_merged.contains(id) || !m_sides.open.contains(id))
            return !dimension.isLost;
        const MeshRef& before = m_sides.open.object(id).mesh;
        const MeshRef& after = m_merged.object(id).mesh;
        if (!before || !after)
            return !dimension.isLost && before == after && !hasChangedBodies(id);
        const bool isReshaped = before != after && m_reshaped.contains(m_sides.repeatedBy(id));
        if (!isReshaped && !dimension.isLost)
            return true;
        Refinder& refinder = m_refinders.try_emplace(id, *before, m_sides.meshMotionOf(id), *after).first->second;
        if (!dimension.isLost)
            return refinder.follow(dimension, end);
        // Of a lost dimension's ends, one may have been held all along.
        Refinder asItWas(*before, glm::dmat4(1), *before);
        return refinder.holds(dimension, end) || (isReshaped && m_sides.meshMotionOf(id) == glm::dmat4(1) &&
                                                  asItWas.holds(dimension, end) && refinder.follow(dimension, end));
    }

    /// Of a mesh that was split after it was measured.
    bool hasChangedBodies(ObjectId group) const {
        return std::ranges::any_of(bodiesOf(m_sides.open, group), [this](ObjectId body) {
            return !m_merged.contains(body) || m_merged.object(body).mesh != m_sides.open.object(body).mesh;
        });
    }

    const MergeSides& m_sides;
    const std::unordered_set<ObjectId>& m_reshaped;
    const Scene& m_merged;
    std::map<ObjectId, Refinder> m_refinders;
};

} // namespace

void refindAnchors(const MergeSides& sides, const std::unordered_set<ObjectId>& reshaped, Scene& merged) {
    AnchorKeeper keeper(sides, reshaped, merged);
    ObjectIds ids;
    std::vector<Object> values;
    for (const ObjectId id : merged.specialObjects()) {
        if (merged.object(id).as<Dimension>()) {
            ids.push_back(id);
            keeper.keep(id, values.emplace_back(merged.object(id)));
        }
    }
    merged.swapObjects(ids, values);

    SceneSettings settings = merged.settings();
    for (NamedView& view : settings.views) {
        if (!view.step)
            continue;
        Step step = *view.step;
        for (Step::Inset& inset : step.insets)
            inset.point = transformPoint(sides.meshMotionOf(inset.object), inset.point);
        if (step != *view.step)
            view.step = std::make_shared<const Step>(std::move(step));
    }
    merged.setSettings(std::move(settings));
}

} // namespace frisket::updating
