#include "core/geometry/closing/orientation.h"

#include "core/geometry/disjoint_sets.h"

#include <cmath>
#include <map>

namespace frisket::closing {
namespace {

double lengthOf(const PatchedSurface& patched, const RimEdge& edge) {
    return glm::distance(patched.position(edge.from), patched.position(edge.to));
}

/// The longest seams have the first say in which patches are turned against each other.
std::vector<Orientation> joinSheets(const PatchedSurface& patched) {
    using Pair = std::pair<std::uint32_t, std::uint32_t>;
    std::map<Pair, double> agreement;
    forEachEdge(patched.rim, [&](std::span<const RimEdge> uses) {
        if (uses.size() == 2)
            agreement[{uses[0].patch, uses[1].patch}] -=
                uses[0].direction() * uses[1].direction() * lengthOf(patched, uses[0]);
    });
    std::vector<std::pair<Pair, double>> seams(agreement.begin(), agreement.end());
    std::ranges::stable_sort(seams, {}, [](const auto& seam) { return -std::abs(seam.second); });
    DisjointSets sets(patched.patches.size());
    for (const auto& [patches, length] : seams)
        sets.join(patches.first, patches.second, length < 0);

    std::vector<Orientation> orientations(patched.patches.size());
    std::vector<double> votes(orientations.size());
    for (std::uint32_t patch = 0; patch < orientations.size(); ++patch) {
        const auto [root, isTurned] = sets.find(patch);
        orientations[patch] = {isTurned ? -1 : 1, root, root};
        votes[root] += orientations[patch].sign * patched.patches[patch].vote;
    }
    for (Orientation& orientation : orientations)
        orientation.sign *= votes[orientation.sheet] < 0 ? -1 : 1;
    return orientations;
}

/// The edges where sheets meet. A closed surface walks each as often one way as the other, so each sheet is given
/// the weight, of 1, -1 or 0, that comes nearest to that.
class Junctions {
public:
    Junctions(const PatchedSurface& patched, std::span<const Orientation> orientations)
        : m_sheets(orientations.size()) {
        double area = 0;
        double oneSidedArea = 0;
        for (std::size_t patch = 0; patch < orientations.size(); ++patch) {
            Sheet& sheet = m_sheets[orientations[patch].sheet];
            sheet.area += patched.patches[patch].area;
            sheet.oneSidedArea += patched.patches[patch].oneSidedArea;
            area += patched.patches[patch].area;
            oneSidedArea += patched.patches[patch].oneSidedArea;
        }
        std::vector<RimEdge> edges;
        edges.reserve(patched.rim.size());
        for (const RimEdge& edge : patched.rim) {
            const Orientation& orientation = orientations[edge.patch];
            edges.push_back(orientation.sign > 0 ? RimEdge{edge.from, edge.to, orientation.sheet}
                                                 : RimEdge{edge.to, edge.from, orientation.sheet});
        }
        forEachEdge(edges, [&](std::span<const RimEdge> uses) { add(uses, lengthOf(patched, uses[0])); });
        // Faces that are there both ways round lie between two bodies, unless the whole mesh was made so.
        for (Sheet& sheet : m_sheets)
            setWeight(sheet, sheet.oneSidedArea == 0 && !sheet.uses.empty() && oneSidedArea > 0.01 * area ? 0 : 1);
    }

    /// Small sheets give way first: a wall across a body is smaller than either half.
    void balance() {
        std::vector<Sheet*> order;
        for (Sheet& sheet : m_sheets)
            if (!sheet.uses.empty())
                order.push_back(&sheet);
        std::ranges::stable_sort(order, {}, &Sheet::area);
        for (int round = 0; round < 3; ++round)
            for (Sheet* sheet : order)
                for (const int weight : {1, -1, 0})
                    if (imbalanceWith(*sheet, weight) < 0.999 * imbalanceWith(*sheet, sheet->weight))
                        setWeight(*sheet, weight);
    }

    void apply(std::span<Orientation> orientations) const {
        DisjointSets shells(orientations.size());
        std::vector<std::uint32_t> firstAt(m_junctions.size(), PatchedSurface::noPatch);
        for (std::uint32_t index = 0; index < m_sheets.size(); ++index) {
            for (const Use& use : m_sheets[index].uses) {
                if (m_sheets[index].weight == 0)
                    break;
                firstAt[use.junction] = std::min(firstAt[use.junction], index);
                shells.join(firstAt[use.junction], index);
            }
        }
        for (Orientation& orientation : orientations) {
            const Sheet& sheet = m_sheets[orientation.sheet];
            orientation.shell = shells.find(orientation.sheet).root;
            orientation.sign *= sheet.weight < 0 ? -1 : 1;
            orientation.isInnerWall = sheet.weight == 0 && !sheet.hasFreeEdge;
        }
    }

private:
    struct Junction {
        double length = 0;
        int balance = 0;
    };
    struct Use {
        std::size_t junction = 0;
        int count = 0; ///< Upwards less downwards; never 0.
    };
    struct Sheet {
        double area = 0;
        double oneSidedArea = 0;
        int weight = 0;
        bool hasFreeEdge = false;
        std::vector<Use> uses;
    };

    /// The edges' `patch` is their sheet.
    void add(std::span<const RimEdge> uses, double length) {
        if (uses.size() == 1)
            m_sheets[uses[0].patch].hasFreeEdge = true;
        // Sheets are whole across an edge with two uses, and a patch that passes through has cancelled its own.
        if (uses.size() < 3)
            return;
        for (const RimEdge& edge : uses) {
            std::vector<Use>& own = m_sheets[edge.patch].uses;
            if (own.empty() || own.back().junction != m_junctions.size())
                own.push_back({m_junctions.size(), 0});
            if ((own.back().count += edge.direction()) == 0)
                own.pop_back();
        }
        m_junctions.push_back({length, 0});
    }

    double imbalanceWith(const Sheet& sheet, int weight) const {
        double total = 0;
        for (const Use& use : sheet.uses) {
            const Junction& junction = m_junctions[use.junction];
            total += junction.length * std::abs(junction.balance + (weight - sheet.weight) * use.count);
        }
        return total;
    }

    void setWeight(Sheet& sheet, int weight) {
        for (const Use& use : sheet.uses)
            m_junctions[use.junction].balance += (weight - sheet.weight) * use.count;
        sheet.weight = weight;
    }

    std::vector<Sheet> m_sheets; ///< By the patch that names them.
    std::vector<Junction> m_junctions;
};

} // namespace

std::vector<Orientation> orientPatches(const PatchedSurface& patched) {
    std::vector<Orientation> orientations = joinSheets(patched);
    Junctions junctions(patched, orientations);
    junctions.balance();
    junctions.apply(orientations);
    return orientations;
}

} // namespace frisket::closing
