#include "core/assembly/same_parts.h"

#include "core/animation/rig.h"
#include "core/assembly/part_names.h"
#include "core/geometry/congruence.h"
#include "core/geometry/disjoint_sets.h"
#include "core/scene/pieces.h"

#include <QHash>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// Copies of a skinned or morphed mesh are the same part in any pose.
const Mesh* unposedMesh(const Object& body) {
    return (body.rigging && body.rigging->deformation ? body.rigging->deformation->bindMesh : body.mesh).get();
}

/// Turned and scaled as in the world, but about the piece's own origin, and assembled.
void placeBodies(const Scene& scene, ObjectId piece, PlacedShape& shape) {
    const glm::dmat4 linear{glm::dmat3(scene.world(piece))};
    shape.clear();
    if (scene.object(piece).grouping != Grouping::Piece) {
        shape.push_back({unposedMesh(scene.object(piece)), linear});
        return;
    }
    for (const ObjectId body : bodiesOf(scene, piece)) {
        glm::dmat4 transform(1);
        for (ObjectId id = body; id != piece; id = scene.parent(id))
            transform = scene.object(id).transform * transform;
        shape.push_back({unposedMesh(scene.object(body)), linear * transform});
    }
}

/// The first of the pieces that have the same meshes in the same arrangement.
struct Variant {
    std::uint32_t piece = 0;
    std::size_t meshes = 0; ///< A hash.
    PieceName name;
};

} // namespace

std::vector<std::uint32_t> findSameParts(const Scene& scene, ObjectSpan pieces, std::span<const std::uint32_t> items) {
    DisjointSets parts(pieces.size());
    std::vector<Variant> variants;
    std::unordered_map<std::size_t, std::uint32_t> firstByArrangement;
    PlacedShape shape;
    for (std::uint32_t index = 0; index < pieces.size(); ++index) {
        placeBodies(scene, pieces[index], shape);
        const auto [first, isNew] = firstByArrangement.try_emplace(arrangementHash(shape), index);
        parts.join(first->second, index);
        if (!isNew)
            continue;
        Variant& variant = variants.emplace_back(Variant{.piece = index, .name = partNameOf(scene, pieces[index])});
        for (const PlacedMesh& body : shape)
            variant.meshes += qHash(body.mesh);
    }

    // Shapes are compared only among variants with the same key, so most meshes are never read.
    const auto joinCongruent = [&](const auto& keyOf, const auto& mayJoin) {
        std::vector<std::pair<std::size_t, const Variant*>> keyed;
        for (const Variant& variant : variants)
            if (const std::optional<std::size_t> key = keyOf(variant))
                keyed.emplace_back(*key, &variant);
        std::ranges::sort(keyed);
        for (auto first = keyed.begin(), last = first; first != keyed.end(); first = last) {
            last = std::find_if(first, keyed.end(), [&](const auto& each) { return each.first != first->first; });
            if (std::none_of(first + 1, last, [&](const auto& each) { return mayJoin(*first->second, *each.second); }))
                continue;
            std::vector<PlacedShape> shapes(std::size_t(last - first));
            for (std::size_t at = 0; at < shapes.size(); ++at)
                placeBodies(scene, pieces[first[at].second->piece], shapes[at]);
            const std::vector<std::uint32_t> same = findCongruent(shapes);
            for (std::size_t at = 0; at < shapes.size(); ++at)
                if (same[at] != at && mayJoin(*first[at].second, *first[same[at]].second))
                    parts.join(first[at].second->piece, first[same[at]].second->piece);
        }
    };
    const auto isHeld = [&](const Variant& variant) {
        return variant.name.isBorrowed && items[variant.piece] != noItem;
    };
    joinCongruent([](const Variant& variant) { return variant.meshes; },
                  [](const Variant&, const Variant&) { return true; });
    joinCongruent(
        [](const Variant& variant) { return qHash(withoutCopyMark(variant.name.text.trimmed())); },
        [&](const Variant& a, const Variant& b) { return a.meshes != b.meshes && !(isHeld(a) && isHeld(b)); });
    joinCongruent(
        [&](const Variant& variant) {
            return items[variant.piece] == noItem ? std::nullopt : std::optional<std::size_t>(items[variant.piece]);
        },
        [](const Variant& a, const Variant& b) { return a.meshes != b.meshes; });

    std::vector<std::uint32_t> firsts(pieces.size());
    for (std::uint32_t index = 0; index < pieces.size(); ++index)
        firsts[index] = parts.find(index).root;
    return firsts;
}

} // namespace frisket
