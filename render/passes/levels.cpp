#include "render/passes/levels.h"

namespace frisket {

const Level* levelFor(const DrawList& list, const Eye& eye, const Item& item) {
    const PartDetail* detail = eye.levelError > 0 ? item.gpu->parts[item.part].detail() : nullptr;
    if (!detail || detail->levels.empty() || item.phase == Phase::Opening || item.phase == Phase::Unseen)
        return nullptr;
    const Body& body = list.body(item.body);
    // A cap needs a closed surface, and the parts of a mesh are simplified apart.
    const bool mayBeCapped = !body.isExemptFromCuts && !(list.sections().empty() && list.cutters().empty());
    if (mayBeCapped && body.mesh->parts().size() > 1)
        return nullptr;
    const double allowed = eye.levelError / eye.pixelsPerUnit(body.mesh->partBounds(item.part), body.world);
    const Level* chosen = nullptr;
    for (const Level& level : detail->levels)
        if (level.error <= allowed && (level.keepsTopology || !mayBeCapped))
            chosen = &level;
    return chosen;
}

double levelErrorFor(const GpuScene& gpu, Eye eye) {
    const DrawList& list = gpu.list;
    const std::size_t budget = gpu.abilities.movingTriangleBudget;
    if (list.triangleCount() <= budget)
        return 0;
    const std::vector<BodyIndex> bodies = list.bodiesInView(eye, false, true);
    const auto isWithinBudget = [&] {
        std::size_t indices = 0;
        for (const BodyIndex body : bodies) {
            for (const ItemIndex index : list.itemsOf(body)) {
                const Item& item = list.item(index);
                const Level* level = levelFor(list, eye, item);
                indices += (level ? level->range : item.gpu->parts[item.part].whole).count;
            }
            if (indices > 3 * budget)
                return false;
        }
        return true;
    };
    for (const double logicalPixels : {0.0, 0.75, 1.5, 3.0}) {
        eye.levelError = logicalPixels * eye.lens.pixelRatio;
        if (isWithinBudget())
            break;
    }
    return eye.levelError;
}

} // namespace frisket
