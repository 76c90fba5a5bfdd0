#include "core/geometry/solids.h"

#include "core/geometry/closing/seams.h"
#include "core/geometry/closing/shells.h"
#include "core/geometry/mesh_shape.h"

#include <QCoreApplication>
#include <QLocale>
#include <QStringList>

#include <map>
#include <unordered_map>

namespace frisket {
namespace {

using namespace closing;

class Text {
    Q_DECLARE_TR_FUNCTIONS(Solids)
};

std::vector<std::size_t> partEndsOf(const Mesh& mesh) {
    std::vector<std::size_t> ends;
    std::size_t total = 0;
    for (const MeshPart& part : mesh.parts())
        ends.push_back(total += part.topology == Topology::Triangles ? part.elementCount() : 0);
    return ends;
}

std::vector<std::uint32_t> partsWithFaces(const Mesh& mesh) {
    std::vector<std::uint32_t> faced;
    for (std::uint32_t index = 0; index < mesh.parts().size(); ++index)
        if (mesh.parts()[index].topology == Topology::Triangles && !mesh.parts()[index].indices.empty())
            faced.push_back(index);
    return faced;
}

/// A part that is inside out does not count: it may be the wall of another's hollow.
bool isSolidAlone(const Mesh& mesh, std::uint32_t part) {
    const WeldedSurface surface(std::span(mesh.parts()).subspan(part, 1), mesh.partBounds(part));
    return surface.border.empty() && surface.volumeWithin(mesh.partBounds(part)) > 0;
}

/// Gives the parts vertices of their own, so that bodies of different materials stay apart where they touch.
WeldedSurface withPartsApart(WeldedSurface surface, std::span<const std::uint32_t> parts,
                             std::span<const std::size_t> ends) {
    for (const std::uint32_t part : parts) {
        std::unordered_map<std::uint32_t, std::uint32_t> copies;
        for (std::size_t at = part > 0 ? 3 * ends[part - 1] : 0; at < 3 * ends[part]; ++at) {
            const auto [copy, isNew] = copies.try_emplace(surface.indices[at], std::uint32_t(surface.positions.size()));
            if (isNew)
                surface.positions.emplace_back(surface.corner(at));
            surface.indices[at] = copy->second;
        }
    }
    surface.findEdges();
    return surface;
}

/// The shells of a mesh, and what they make of each of its triangles.
class Closure {
public:
    Closure(const WeldedSurface& surface, const Box& bounds, std::span<const std::size_t> partEnds)
        : m_patched(surface, bounds, partEnds), m_shellOf(m_patched.patches.size()) {
        if (!surface.border.empty())
            sewSeams(m_patched);
        m_orientations = orientPatches(m_patched);
        m_shells = findShells(m_patched, m_orientations);
        for (const Shell& shell : m_shells)
            for (const std::uint32_t patch : shell.patches)
                m_shellOf[patch] = &shell;
    }

    /// Whether counting the author's own faces gives the same inside.
    bool changesNothing() const {
        for (const PatchedSurface::Triangle& triangle : m_patched.triangles)
            if (triangle.patch != PatchedSurface::noPatch &&
                triangle.sign * signOf(triangle.patch) != triangle.authored)
                return false;
        return m_patched.surface.border.empty();
    }
    bool hasShells() const { return !m_shells.empty(); }

    /// Those of a range that enclose nothing, counted from its first. Crumbs beside a solid, which most scans have,
    /// are not worth giving all of its part the look of a sheet.
    std::vector<std::uint32_t> openTriangles(std::size_t first, std::size_t last) const {
        constexpr double crumbShare = 0.005;
        std::vector<std::uint32_t> open;
        double openArea = 0;
        double area = 0;
        for (std::size_t triangle = first; triangle < last; ++triangle) {
            const std::uint32_t patch = m_patched.triangles[triangle].patch;
            if (patch == PatchedSurface::noPatch || m_orientations[patch].isInnerWall)
                continue;
            const double share = m_patched.patches[patch].area / double(m_patched.patches[patch].triangleCount);
            area += share;
            if (!m_shellOf[patch]) {
                openArea += share;
                open.push_back(std::uint32_t(triangle - first));
            }
        }
        return openArea > crumbShare * area ? open : std::vector<std::uint32_t>();
    }

    Solids::Flaws flaws() const {
        Solids::Flaws flaws;
        for (const PatchedSurface::Triangle& triangle : m_patched.triangles) {
            if (triangle.patch == PatchedSurface::noPatch || !m_shellOf[triangle.patch])
                continue;
            flaws.flippedFaces += triangle.sign * signOf(triangle.patch) * triangle.authored < 0 ? 1 : 0;
            flaws.repeatedFaces += std::size_t(std::abs(std::abs(triangle.authored) - 1));
            flaws.hasCracks = flaws.hasCracks || !m_patched.patches[triangle.patch].bridges.empty();
        }
        for (const Shell& shell : m_shells)
            flaws.holes += shell.fills.size();
        return flaws;
    }

    /// One for each colour of cap.
    std::vector<Solid> makeStandIns() const {
        std::map<std::uint32_t, std::vector<std::uint32_t>> indicesByPart;
        const auto add = [&](const Shell& shell, const Corners& corners, int sign) {
            std::vector<std::uint32_t>& indices = indicesByPart[shell.part];
            indices.insert(indices.end(), {corners[0], corners[sign > 0 ? 1 : 2], corners[sign > 0 ? 2 : 1]});
        };
        for (std::size_t index = 0; index < m_patched.triangles.size(); ++index)
            if (const auto [patch, sign, authored] = m_patched.triangles[index];
                patch != PatchedSurface::noPatch && m_shellOf[patch])
                add(*m_shellOf[patch], m_patched.cornersOf(index), sign * signOf(patch));
        for (const Shell& shell : m_shells) {
            for (const std::uint32_t patch : shell.patches)
                for (const Corners& bridge : m_patched.patches[patch].bridges)
                    add(shell, bridge, signOf(patch));
            for (const HoleFill& fill : shell.fills)
                for (const Corners& corners : fill.triangles)
                    add(shell, corners, shell.sign);
        }

        std::vector<Solid> solids;
        std::vector<std::pair<const void*, std::uint32_t>> numbers(
            m_patched.surface.positions.size()); // By which user.
        for (auto& [part, indices] : indicesByPart) {
            MeshPart surface;
            for (std::uint32_t& index : indices) {
                if (numbers[index].first != &indices) {
                    numbers[index] = {&indices, std::uint32_t(surface.positions.size())};
                    surface.positions.push_back(m_patched.surface.positions[index]);
                }
                index = numbers[index].second;
            }
            surface.indices = std::move(indices);
            const MeshRef mesh = makeMesh(std::move(surface));
            solids.push_back({{part}, mesh->bounds(), mesh});
        }
        return solids;
    }

private:
    /// 0 for a patch that is in no shell.
    int signOf(std::uint32_t patch) const {
        return m_shellOf[patch] ? m_shellOf[patch]->sign * m_orientations[patch].sign : 0;
    }

    PatchedSurface m_patched;
    std::vector<Orientation> m_orientations;
    std::vector<Shell> m_shells;
    std::vector<const Shell*> m_shellOf; ///< By patch.
};

/// Each part if all are solids in their own right, or else all of them as one.
std::vector<Solid> solidsAsTheyAre(const Mesh& mesh, std::vector<std::uint32_t> faced, bool areAlone) {
    std::vector<Solid> solids;
    if (areAlone) {
        for (const std::uint32_t part : faced)
            solids.push_back({{part}, mesh.partBounds(part)});
    } else {
        std::ranges::stable_sort(faced, std::greater(),
                                 [&](std::uint32_t part) { return mesh.parts()[part].indices.size(); });
        solids.push_back({std::move(faced), mesh.bounds()});
    }
    return solids;
}

} // namespace

Solids::Solids(const Mesh& mesh, StandIns standIns) {
    const std::vector<std::size_t> ends = partEndsOf(mesh);
    const std::vector<std::uint32_t> faced = partsWithFaces(mesh);
    std::vector<std::uint32_t> alone;
    for (const std::uint32_t part : faced)
        if (faced.size() > 1 && isSolidAlone(mesh, part))
            alone.push_back(part);
    const auto& welded = mesh.derived<WeldedSurface>();
    const std::optional<WeldedSurface> apart =
        alone.empty() ? std::nullopt : std::optional(withPartsApart(welded, alone, ends));
    const Closure closure(apart ? *apart : welded, mesh.bounds(), ends);

    flaws = closure.flaws();
    if (closure.hasShells())
        solids = standIns == StandIns::WhereNeeded && closure.changesNothing()
                     ? solidsAsTheyAre(mesh, faced, alone.size() == faced.size())
                     : closure.makeStandIns();
    for (const std::uint32_t part : faced) {
        std::vector<std::uint32_t> triangles = closure.openTriangles(part > 0 ? ends[part - 1] : 0, ends[part]);
        if (!triangles.empty())
            open.emplace_back(mesh, part, std::move(triangles));
    }
    isFlat = solids.empty() && planeOf(mesh);
}

bool Solids::isOpen(std::uint32_t part) const {
    return std::ranges::binary_search(open, part, {}, &OpenFaces::part);
}

QString Solids::description() const {
    if (isClosedByOthers)
        return Text::tr("Not alone, but other objects of its group close it, and they are capped as one.");
    if (solids.empty() && open.empty())
        return Text::tr("No: it has no faces with any area.");
    if (solids.empty())
        return isFlat
                   ? Text::tr("No: it is a flat sheet, so a cut has nothing to cap.")
                   : Text::tr("No: it is wide open, like a dish or a terrain, so a cut shows its inside and no cap.");
    QStringList found;
    const auto note = [&](std::size_t count, const QString& one, const QString& many) {
        if (count > 0)
            found << (count == 1 ? one : many.arg(QLocale().toString(qulonglong(count))));
    };
    note(flaws.holes, Text::tr("a hole"), Text::tr("%1 holes"));
    note(flaws.flippedFaces, Text::tr("a flipped face"), Text::tr("%1 flipped faces"));
    note(flaws.repeatedFaces, Text::tr("a repeated face"), Text::tr("%1 repeated faces"));
    if (flaws.hasCracks)
        found << Text::tr("cracks");
    if (found.size() > 2)
        found = {found.first(found.size() - 1).join(", "), found.last()};
    const QString verdict =
        open.empty() ? Text::tr("Yes.") : Text::tr("Partly: some faces are open sheets, which get no cap.");
    return found.isEmpty()
               ? verdict
               : verdict + u' ' + Text::tr("Cuts are capped in spite of %1.").arg(found.join(Text::tr(" and ")));
}

} // namespace frisket
