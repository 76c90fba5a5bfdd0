#include "core/geometry/closing/shells.h"

#include "core/geometry/bounds_tree.h"
#include "core/geometry/buckets.h"
#include "core/geometry/closing/shell_boxes.h"

#include <cmath>
#include <map>
#include <numbers>
#include <optional>

namespace frisket::closing {
namespace {

// Openings, as shares of a shell's own area. A cube's missing face is 0.2, a half ball's mouth 0.5, a terrain's 1.
constexpr double widestOpening = 0.3;
/// A vessel's rim lies in a plane. One that does not is more likely where a piece is missing, and may be wider.
constexpr double widestRaggedOpening = 0.45;
constexpr double mostOpenings = 0.6;
/// More open than this, it encloses too little to matter even where other surfaces close it.
constexpr double flatOpening = 0.85;
/// Bounds the search for what covers openings to a fraction of a second.
constexpr std::size_t windingBudget = 6'000'000;

using PatchList = std::vector<std::uint32_t>;

/// The share of all directions from a point that a triangle fills; positive from behind it. Van Oosterom
/// and Strackee's formula.
double windingOf(const PatchedSurface& patched, const Corners& corners, const glm::dvec3& point) {
    const glm::dvec3 a = patched.position(corners[0]) - point;
    const glm::dvec3 b = patched.position(corners[1]) - point;
    const glm::dvec3 c = patched.position(corners[2]) - point;
    const glm::dvec3 lengths(glm::length(a), glm::length(b), glm::length(c));
    const double spread = lengths.x * lengths.y * lengths.z + glm::dot(a, b) * lengths.z + glm::dot(b, c) * lengths.x +
                          glm::dot(c, a) * lengths.y;
    return std::atan2(glm::dot(a, glm::cross(b, c)), spread) / (2 * std::numbers::pi);
}

/// 1 if a ray passes through the triangle from behind, -1 if from the front, and otherwise 0.
int exitsThrough(const PatchedSurface& patched, const Corners& corners, const Ray& ray) {
    const glm::dvec3 a = patched.position(corners[0]) - ray.origin;
    const glm::dvec3 b = patched.position(corners[1]) - ray.origin;
    const glm::dvec3 c = patched.position(corners[2]) - ray.origin;
    const bool isBehind = glm::dot(a, glm::cross(b, c)) > 0;
    for (const glm::dvec3& side : {glm::cross(a, b), glm::cross(b, c), glm::cross(c, a)})
        if ((glm::dot(side, ray.direction) > 0) != isBehind)
            return 0;
    return isBehind ? 1 : -1;
}

class ShellFinder {
public:
    ShellFinder(const PatchedSurface& patched, std::span<const Orientation> orientations)
        : m_patched(patched), m_orientations(orientations), m_rims(orientations.size(), [&](const auto& add) {
              for (const RimEdge& edge : patched.rim)
                  add(edge.patch, orientations[edge.patch].sign > 0 ? edge : RimEdge{edge.to, edge.from, edge.patch});
          }) {}

    /// What is too open as a whole may still have pieces that are closed, such as a ball that touches a sheet.
    std::vector<Shell> find() {
        PatchList left;
        for (std::uint32_t patch = 0; patch < m_orientations.size(); ++patch)
            if (!m_orientations[patch].isInnerWall)
                left.push_back(patch);
        left = tryEach(left, [&](std::uint32_t patch) { return m_orientations[patch].shell; });
        left = tryEach(left, [&](std::uint32_t patch) { return m_orientations[patch].sheet; });
        tryEach(left, [](std::uint32_t patch) { return patch; });
        return std::move(m_shells);
    }

private:
    /// Returns the patches that are worth trying in smaller groups.
    PatchList tryEach(PatchList patches, const auto& groupOf) {
        std::ranges::stable_sort(patches, {}, groupOf);
        PatchList left;
        for (auto first = patches.begin(); first != patches.end();) {
            const auto last =
                std::find_if(first, patches.end(), [&](auto each) { return groupOf(each) != groupOf(*first); });
            if (!tryToClose({first, last}) && last - first > 1)
                left.insert(left.end(), first, last);
            first = last;
        }
        return left;
    }

    bool tryToClose(std::span<const std::uint32_t> patches) {
        Shell shell{{patches.begin(), patches.end()}};
        std::vector<RimEdge> rim;
        double openArea = 0;
        for (const std::uint32_t index : patches) {
            const Patch& patch = m_patched.patches[index];
            shell.area += patch.area;
            shell.volume += m_orientations[index].sign * patch.volume;
            shell.bounds.add(patch.bounds);
            openArea += patch.bridgedArea;
            rim.insert(rim.end(), m_rims[index].begin(), m_rims[index].end());
        }
        if (leastFillArea(rim, shell.bounds.centre()) >= flatOpening * shell.area)
            return false;
        shell.fills = fillHoles(m_patched, std::move(rim));
        for (const HoleFill& fill : shell.fills)
            for (const Corners& corners : fill.triangles)
                shell.volume += m_patched.coneVolume(corners);
        if (std::abs(shell.volume) <= 0.1 * shell.area *
                                          roundingWithin({shell.bounds.min - m_patched.bounds.centre(),
                                                          shell.bounds.max - m_patched.bounds.centre()}))
            return false;
        if (!isClosedEnough(shell, openArea))
            return false;
        m_shells.push_back(std::move(shell));
        return true;
    }

    /// The area that the rim spans when seen from the best side.
    double leastFillArea(std::span<const RimEdge> rim, const glm::dvec3& middle) const {
        glm::dvec3 sum(0);
        for (const RimEdge& edge : rim)
            sum += glm::cross(m_patched.position(edge.from) - middle, m_patched.position(edge.to) - middle);
        return glm::length(sum) / 2;
    }

    bool isClosedEnough(const Shell& shell, double openArea) {
        std::vector<const HoleFill*> widestFirst;
        for (const HoleFill& fill : shell.fills) {
            openArea += fill.area;
            widestFirst.push_back(&fill);
        }
        std::ranges::stable_sort(widestFirst, std::greater(), &HoleFill::area);
        for (const HoleFill* fill : widestFirst) {
            if (fill->area <= (isRagged(*fill) ? widestRaggedOpening : widestOpening) * shell.area &&
                openArea <= mostOpenings * shell.area)
                break;
            if (!isCovered(shell, *fill))
                return false;
            openArea -= fill->area;
        }
        return openArea <= mostOpenings * shell.area;
    }

    bool isRagged(const HoleFill& fill) const {
        glm::dvec3 across(0);
        for (const Corners& corners : fill.triangles)
            across += m_patched.areaVector(corners);
        return glm::length(across) < 0.95 * fill.area;
    }

    /// Whether the mesh's other surfaces close an opening, as a body does that of a limb which is stuck into it.
    bool isCovered(const Shell& shell, const HoleFill& fill) {
        constexpr int samples = 5;
        if (shell.patches.size() == m_orientations.size())
            return false;
        const double step = 0.03 * std::sqrt(fill.area);
        int taken = 0;
        int covered = 0;
        double passed = 0;
        for (const Corners& corners : fill.triangles) {
            const glm::dvec3 across = m_patched.areaVector(corners);
            const glm::dvec3 middle =
                (m_patched.position(corners[0]) + m_patched.position(corners[1]) + m_patched.position(corners[2])) /
                3.0;
            for (passed += glm::length(across); taken < samples && passed > (taken + 0.5) / samples * fill.area;
                 ++taken) {
                const glm::dvec3 outward = glm::normalize(shell.volume > 0 ? across : -across);
                covered += isWithinOthers(shell, {middle + step * outward, outward}) ? 1 : 0;
            }
        }
        return 2 * covered > samples;
    }

    /// Whether other surfaces fill about half of the view from the ray's origin, and the ray leaves through one.
    /// Without the second, a dish would be covered by the next in a stack. The first is the generalized winding number
    /// of Jacobson, Kavan and Sorkine-Hornung.
    bool isWithinOthers(const Shell& shell, const Ray& ray) {
        if (!m_triangles)
            listTriangles();
        double winding = 0;
        int exits = 0;
        const auto add = [&](std::uint32_t patch) {
            if (std::ranges::binary_search(shell.patches, patch) || m_orientations[patch].isInnerWall)
                return;
            m_spent += (*m_triangles)[patch].size();
            for (const std::uint32_t triangle : (*m_triangles)[patch]) {
                const int sign =
                    m_orientations[patch].sign * m_patched.triangles[triangle].sign * (shell.volume > 0 ? 1 : -1);
                winding += sign * windingOf(m_patched, m_patched.cornersOf(triangle), ray.origin);
                exits += sign * exitsThrough(m_patched, m_patched.cornersOf(triangle), ray);
            }
        };
        const Box origin{ray.origin, ray.origin};
        m_neighbourhoods.query([&](const Box& box) { return m_spent < windingBudget && box.overlaps(origin); }, add);
        return winding > 0.42 && exits > 0;
    }

    void listTriangles() {
        m_triangles.emplace(m_orientations.size(), [&](const auto& add) {
            for (std::uint32_t triangle = 0; triangle < m_patched.triangles.size(); ++triangle)
                if (m_patched.triangles[triangle].patch != PatchedSurface::noPatch)
                    add(m_patched.triangles[triangle].patch, triangle);
        });
        std::vector<Box> boxes;
        boxes.reserve(m_patched.patches.size());
        for (const Patch& patch : m_patched.patches)
            boxes.push_back(patch.bounds.grown(patch.bounds.diagonal()));
        m_neighbourhoods = BoundsTree(std::move(boxes));
    }

    const PatchedSurface& m_patched;
    std::span<const Orientation> m_orientations;
    Buckets<RimEdge> m_rims; ///< By patch, as it faces.
    std::vector<Shell> m_shells;
    std::optional<Buckets<std::uint32_t>> m_triangles; ///< By patch.
    BoundsTree m_neighbourhoods; ///< Beyond its own, a patch fills too little of the view to count.
    std::size_t m_spent = 0;
};

std::uint32_t mainPartOf(const PatchedSurface& patched, const Shell& shell) {
    std::map<std::uint32_t, std::size_t> counts;
    for (const std::uint32_t patch : shell.patches)
        counts[patched.patches[patch].part] += patched.patches[patch].triangleCount;
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
}

/// Whether so much of it is wound either way that the author's winding says nothing.
bool isUndecided(const PatchedSurface& patched, std::span<const Orientation> orientations, const Shell& shell) {
    double vote = 0;
    for (const std::uint32_t patch : shell.patches)
        vote += orientations[patch].sign * patched.patches[patch].vote;
    return vote < 0.4 * shell.area;
}

/// A shell that faces against the one round it is a hollow. Any other is turned to face as the largest does, or
/// where they overlap the two would cancel.
void nest(const PatchedSurface& patched, std::span<const Orientation> orientations, std::vector<Shell>& shells) {
    const auto sideOf = [](const Shell& shell) { return shell.volume > 0 ? 1 : -1; };
    if (std::ranges::all_of(shells, [&](const Shell& shell) {
            return sideOf(shell) == sideOf(shells[0]) && !isUndecided(patched, orientations, shell);
        }))
        return;
    const ShellBoxes boxes(shells);
    const auto isHollow = [&](const Shell& shell) { return shell.sign * sideOf(shell) != sideOf(shells[0]); };
    for (std::uint32_t index = 0; index < shells.size(); ++index) {
        Shell& shell = shells[index];
        const Shell* around = nullptr;
        boxes.forEachAround(index, shell.bounds, [&](std::uint32_t other) {
            if (!around || &shells[other] > around)
                around = &shells[other];
        });
        if (!around)
            shell.sign = sideOf(shell) * sideOf(shells[0]);
        else if (isUndecided(patched, orientations, shell) || isUndecided(patched, orientations, *around))
            shell.sign = -around->sign * sideOf(*around) * sideOf(shell);
        else
            shell.sign = around->sign;
        if (around && isHollow(shell))
            shell.part = around->part;
    }
}

} // namespace

std::vector<Shell> findShells(const PatchedSurface& patched, std::span<const Orientation> orientations) {
    std::vector<Shell> shells = ShellFinder(patched, orientations).find();
    std::ranges::stable_sort(shells, std::greater(), [](const Shell& shell) { return std::abs(shell.volume); });
    for (Shell& shell : shells)
        shell.part = mainPartOf(patched, shell);
    nest(patched, orientations, shells);
    return shells;
}

} // namespace frisket::closing
