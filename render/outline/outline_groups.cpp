#include "render/outline/outline_groups.h"

#include "render/draft/draft.h"
#include "render/passes/screen_grid.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// Each costs a mark and a dilation, so touching objects share this many.
constexpr std::uint32_t maxSeparateLayers = 12;

ObjectIds existing(const Scene& scene, ObjectSpan ids) {
    ObjectIds result;
    std::copy_if(ids.begin(), ids.end(), std::back_inserter(result), [&](ObjectId id) { return scene.contains(id); });
    return result;
}

bool isUnder(const Scene& scene, ObjectId id, ObjectId ancestor) {
    while (id != ObjectId::None && id != ancestor)
        id = scene.parent(id);
    return id != ObjectId::None;
}

/// Appends the bodies of an object that the eye sees, and returns the pixels that they can touch.
QRect appendSeen(const SceneCache& cache, const Eye& eye, ObjectId id, bool showsHelpers,
                 std::vector<BodyIndex>& bodies) {
    const auto [first, last] = cache.list.bodiesOf(id);
    QRect pixels;
    for (BodyIndex index = first; index < last; ++index) {
        if (!cache.list.isSeen(index, eye, showsHelpers))
            continue;
        const glm::dmat4* proxy = proxyFor(eye, index);
        const QRect own = eye.pixelsOf(cache.list.body(index).bounds(), proxy ? *proxy : cache.list.body(index).world);
        if (!own.isEmpty())
            bodies.push_back(index);
        pixels |= own;
    }
    return pixels;
}

ObjectIds outlinedIn(const DrawList& list, const Draft& draft, const Outlined& outlined) {
    ObjectIds ids;
    for (const BodyIndex index : draft.bodies)
        if (const ObjectId id = list.body(index).id; outlined.isOutlined[toIndex(id)])
            ids.push_back(id);
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
}

} // namespace

Outlined::Outlined(const SceneCache& cache, const Highlights& highlights)
    : sharing(*cache.scene, highlights.selected, highlights.areThings) {
    constexpr std::size_t many = 2000;
    ObjectIds roots = existing(*cache.scene, highlights.selected);
    active = roots.size() > 1 ? highlights.active : ObjectId::None;
    roots.insert(roots.end(), cache.list.keptOutlines().begin(), cache.list.keptOutlines().end());
    ids = cache.scene->withDescendants(roots);
    if (ids.size() < many)
        return;
    isOutlined.resize(cache.scene->idLimit());
    for (const ObjectId id : ids)
        isOutlined[toIndex(id)] = true;
}

std::vector<OutlineGroup> groupOutlines(const SceneCache& cache, const Eye& eye, const Outlined& outlined,
                                        bool showsHelpers) {
    const Scene& scene = *cache.scene;
    const OutlineSettings& settings = scene.settings().outline;
    const ObjectId active = outlined.active;
    const bool takesDraft = eye.draft && !outlined.isOutlined.empty();
    const ObjectIds ofDraft = takesDraft ? outlinedIn(cache.list, *eye.draft, outlined) : ObjectIds();

    struct Member {
        std::size_t firstBody;
        std::size_t lastBody;
        Color color;
        bool isActive;
        QRect pixels;
        std::size_t outline;
    };
    std::vector<Member> members;
    std::vector<QRect> rects; // Of each outline.
    std::unordered_map<ObjectId, std::size_t> outlines;
    std::vector<BodyIndex> bodies;
    for (const ObjectId id : takesDraft ? ofDraft : outlined.ids) {
        const std::size_t firstBody = bodies.size();
        const QRect pixels = appendSeen(cache, eye, id, showsHelpers, bodies);
        if (pixels.isEmpty())
            continue;
        std::optional<Color> own;
        for (ObjectId above = id; !own && above != ObjectId::None; above = scene.parent(above))
            own = scene.object(above).outlineColor;
        const std::size_t outline = outlines.try_emplace(outlined.sharing.keyOf(scene, id), rects.size()).first->second;
        rects.resize(outlines.size());
        rects[outline] |= pixels;
        members.push_back({firstBody, bodies.size(), own.value_or(settings.color), !own && isUnder(scene, id, active),
                           pixels, outline});
    }

    const std::vector<std::uint32_t> layers = fewLayers(rects, maxSeparateLayers);
    std::map<std::tuple<bool, bool, Color, std::uint32_t>, OutlineGroup> groups;
    for (const Member& member : members) {
        const bool isWireFrame = cache.list.body(bodies[member.firstBody]).role == BodyRole::Helper;
        OutlineGroup& group =
            groups[{isWireFrame, member.color == settings.color, member.color, layers[member.outline]}];
        group.color = member.color;
        group.isWireFrame = isWireFrame;
        group.pixels |= member.pixels;
        for (std::size_t at = member.firstBody; at < member.lastBody; ++at) {
            group.bodies.push_back(bodies[at]);
            if (member.isActive)
                group.activeBodies.push_back(bodies[at]);
        }
    }
    std::vector<OutlineGroup> result;
    result.reserve(groups.size());
    for (auto& [key, group] : groups) {
        std::ranges::sort(group.bodies);
        std::ranges::sort(group.activeBodies);
        result.push_back(std::move(group));
    }
    return result;
}

OutlineGroup groupHovered(const SceneCache& cache, const Eye& eye, const Highlights& highlights, bool showsHelpers) {
    const Scene& scene = *cache.scene;
    OutlineGroup group{.color = scene.settings().outline.hoverColor};
    const auto holdsHovered = [&](ObjectId id) { return isUnder(scene, highlights.hovered, id); };
    if (!scene.contains(highlights.hovered) ||
        std::any_of(highlights.selected.begin(), highlights.selected.end(), holdsHovered))
        return group;
    for (const ObjectId id : scene.withDescendants({&highlights.hovered, 1}))
        group.pixels |= appendSeen(cache, eye, id, showsHelpers, group.bodies);
    group.isWireFrame = !group.bodies.empty() && cache.list.body(group.bodies[0]).role == BodyRole::Helper;
    std::ranges::sort(group.bodies);
    return group;
}

} // namespace frisket
