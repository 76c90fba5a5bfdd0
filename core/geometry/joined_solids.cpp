#include "core/geometry/joined_solids.h"

#include "core/geometry/volume.h"

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <deque>
#include <map>
#include <mutex>
#include <numbers>

namespace frisket {
namespace {

using Pieces = std::vector<MeshRef>;

MeshPart facesOf(const MeshPart& part) {
    return {.topology = part.topology, .positions = part.positions, .indices = part.indices};
}

std::size_t openFaceCount(const Solids& found) {
    std::size_t count = 0;
    for (const OpenFaces& open : found.open)
        count += open.size();
    return count;
}

/// Empty if the pieces close nothing that they do not close alone.
std::vector<SolidsRef> join(const Pieces& pieces) {
    std::vector<MeshPart> parts;
    std::vector<std::pair<std::size_t, std::uint32_t>> origins; // The piece and its part.
    std::size_t openAlone = 0;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        openAlone += openFaceCount(pieces[piece]->derived<Solids>());
        for (std::uint32_t part = 0; part < pieces[piece]->parts().size(); ++part) {
            parts.push_back(facesOf(pieces[piece]->parts()[part]));
            origins.emplace_back(piece, part);
        }
    }
    const Solids joint(Mesh(std::move(parts)), Solids::StandIns::Always);
    // Walls, a floor and a ceiling that face inwards are a room, which must not be filled.
    if (openFaceCount(joint) >= openAlone || std::ranges::any_of(joint.solids, [](const Solid& solid) {
            return solid.surface->derived<EnclosedVolume>().volume < 0;
        }))
        return {};

    std::vector<Solids> results;
    results.reserve(pieces.size());
    for (const MeshRef& piece : pieces)
        results.emplace_back(piece->derived<Solids>()).open.clear();
    for (const Solid& solid : joint.solids) {
        const auto [piece, part] = origins[solid.parts[0]];
        results[piece].solids.push_back({{part}, solid.bounds, solid.surface});
    }
    for (const OpenFaces& open : joint.open) {
        const auto [piece, part] = origins[open.part()];
        if (pieces[piece]->derived<Solids>().isOpen(part))
            results[piece].open.push_back(open.asPart(part));
    }
    std::vector<SolidsRef> shared;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        results[piece].isClosedByOthers =
            openFaceCount(results[piece]) < openFaceCount(pieces[piece]->derived<Solids>());
        shared.push_back(std::make_shared<const Solids>(std::move(results[piece])));
    }
    return shared;
}

/// The last few joins in which a mesh came first.
class Joins {
public:
    explicit Joins(const Mesh& /*first*/) {}

    std::vector<SolidsRef> of(const Pieces& pieces) const {
        constexpr std::size_t mostKept = 8;
        const std::lock_guard lock(m_mutex);
        for (const auto& [known, results] : m_kept)
            if (std::ranges::equal(known, pieces, {}, &std::weak_ptr<const Mesh>::lock))
                return results;
        m_kept.resize(std::min(m_kept.size(), mostKept - 1));
        return m_kept.emplace_front(WeakPieces(pieces.begin(), pieces.end()), join(pieces)).second;
    }

private:
    using WeakPieces = std::vector<std::weak_ptr<const Mesh>>;

    mutable std::mutex m_mutex;
    mutable std::deque<std::pair<WeakPieces, std::vector<SolidsRef>>> m_kept;
};

} // namespace

std::vector<ObjectIds> findPieces(const Scene& scene, ObjectId parent) {
    // Most of a great many siblings stand in places of their own, which one number for each tells quickly.
    std::vector<std::pair<double, std::uint32_t>> places;
    const ObjectIds& siblings = scene.children(parent);
    for (std::uint32_t row = 0; siblings.size() > 1 && row < siblings.size(); ++row) {
        const ObjectId id = siblings[row];
        const Object& object = scene.object(id);
        if (!object.mesh || !scene.isShown(id) || scene.isExemptFromCuts(id) || !object.traits().isCounted)
            continue;
        const double place = glm::dot(glm::dvec3(object.transform[3]), {1, std::numbers::pi, std::numbers::e});
        places.emplace_back(std::isfinite(place) ? place : 0, row);
    }
    std::ranges::sort(places);

    std::map<std::array<double, 16>, ObjectIds> byTransform;
    for (std::size_t at = 0; at < places.size(); ++at) {
        const auto isShared = [&](std::size_t other) { return places[other].first == places[at].first; };
        if (!(at > 0 && isShared(at - 1)) && !(at + 1 < places.size() && isShared(at + 1)))
            continue;
        const ObjectId id = siblings[places[at].second];
        std::array<double, 16> key{};
        std::copy_n(glm::value_ptr(scene.object(id).transform), key.size(), key.begin());
        byTransform[key].push_back(id);
    }
    std::vector<ObjectIds> sets;
    for (auto& [transform, ids] : byTransform)
        if (ids.size() > 1)
            sets.push_back(std::move(ids));
    return sets;
}

bool mayBePiece(const Solids& alone) {
    return !alone.open.empty() || alone.flaws.holes > 0;
}

std::vector<SolidsRef> joinSolids(std::span<const MeshRef> meshes) {
    Pieces pieces;
    std::vector<std::size_t> places;
    bool isAnyOpen = false;
    for (std::size_t index = 0; index < meshes.size(); ++index) {
        if (const auto& alone = meshes[index]->derived<Solids>(); mayBePiece(alone)) {
            pieces.push_back(meshes[index]);
            places.push_back(index);
            isAnyOpen = isAnyOpen || !alone.open.empty();
        }
    }
    std::vector<SolidsRef> results(meshes.size());
    if (pieces.size() > 1 && isAnyOpen)
        for (auto place = places.begin(); const SolidsRef& result : pieces[0]->derived<Joins>().of(pieces))
            results[*place++] = result;
    return results;
}

} // namespace frisket
