#include "core/geometry/mating/piece_surface.h"

#include "core/geometry/exploding/mesh_probes.h"
#include "core/geometry/shape_frame.h"
#include "core/geometry/tolerances.h"
#include "core/geometry/triangle_tree.h"
#include "core/scene/explosion_plan.h"

namespace frisket::mating {
namespace {

constexpr std::size_t samplesOfAMesh = 384;
constexpr std::size_t rodSlices = 48;
/// Of a round piece: its farthest point from the axis, over half its least width. A hexagon has 1.155.
constexpr double mostOutOfRound = 1.19;
constexpr double trulyRound = 1.03;

/// The widest that a mesh is in each slice along an axis, joined into stretches.
Rod rodAlong(const Mesh& mesh, const Ray& axis, double length) {
    std::array<double, rodSlices> radii{};
    mesh.forEachTriangle([&](const auto&... corners) {
        const auto sliceOf = [&](const glm::dvec3& corner) {
            return glm::dot(corner - axis.origin, axis.direction) / length * rodSlices;
        };
        const double radius = std::max({glm::length(glm::cross(corners - axis.origin, axis.direction))...});
        // A face that is square to the axis belongs to neither slice beside it.
        const double from = std::min({sliceOf(corners)...});
        const double to = std::max({sliceOf(corners)...});
        if (to - from > 1e-3)
            for (auto slice = std::size_t(std::max(from + 5e-4, 0.0)); slice < rodSlices && slice < to - 5e-4; ++slice)
                radii[slice] = std::max(radii[slice], radius);
    });
    const auto widestOfFirst = [&] { return *std::max_element(radii.begin(), radii.begin() + rodSlices / 4); };
    Rod rod{axis, length};
    rod.tipRadius = widestOfFirst();
    std::ranges::reverse(radii);
    rod.headRadius = widestOfFirst();
    if (rod.headRadius < rod.tipRadius) {
        rod.axis = {axis.at(length), -axis.direction};
        std::swap(rod.headRadius, rod.tipRadius);
    } else {
        std::ranges::reverse(radii);
    }
    double firstRadius = 0;
    for (std::size_t slice = 0; slice < rodSlices; ++slice) {
        const Interval along{length * double(slice) / rodSlices, length * double(slice + 1) / rodSlices};
        if (rod.stretches.empty() || std::abs(radii[slice] - firstRadius) > 0.12 * firstRadius)
            rod.stretches.push_back({along, firstRadius = radii[slice]});
        rod.stretches.back().along.to = along.to;
        rod.stretches.back().radius = std::max(rod.stretches.back().radius, radii[slice]);
    }
    return rod;
}

/// A mesh's bounds along three axes, and the one of those that it is nearest to being round about.
struct TurnedBounds {
    TurnedBounds(const Mesh& mesh, const glm::dmat3& frame) : axes(frame) {
        mesh.forEachTriangle([&](const auto&... corners) { (box.add(corners * axes), ...); });
        glm::dvec3 farthest(0); // Squared, from each axis.
        mesh.forEachTriangle([&](const auto&... corners) {
            for (const glm::dvec3& corner : {corners...}) {
                const glm::dvec3 off = corner * axes - box.centre();
                farthest = glm::max(farthest, glm::dot(off, off) - off * off);
            }
        });
        const glm::dvec3 size = box.size();
        std::array<double, 3> errors{};
        for (int axis = 0; axis < 3; ++axis)
            errors[axis] =
                2 * std::sqrt(farthest[axis]) / (std::min(size[(axis + 1) % 3], size[(axis + 2) % 3]) + 1e-300);
        roundest = int(std::ranges::min_element(errors) - errors.begin());
        const bool isBall = std::ranges::max(errors) < 1.1;
        if (!isBall && size[roundest] > 0)
            outOfRound = errors[roundest];
    }

    glm::dmat3 axes;
    Box box;
    int roundest = 0;
    double outOfRound = std::numeric_limits<double>::infinity();
};

/// In the mesh's space.
struct MeshOutline {
    explicit MeshOutline(const Mesh& mesh) {
        if (mesh.count(Topology::Triangles) == 0) {
            turned = mesh.bounds().isEmpty() ? Box{glm::dvec3(0), glm::dvec3(0)} : mesh.bounds();
            return;
        }
        TurnedBounds bounds(mesh, mesh.derived<exploding::MeshProbes>().axes);
        // A pin with round ends has no flat face to show its axis.
        if (bounds.outOfRound > trulyRound)
            if (const TurnedBounds other(mesh, principalFrameOf({{&mesh}})); other.outOfRound < trulyRound)
                bounds = other;
        axes = bounds.axes;
        turned = bounds.box;
        const glm::dvec3 axis = axes[bounds.roundest];
        const double length = turned.size()[bounds.roundest];
        if (bounds.outOfRound < mostOutOfRound)
            rod = rodAlong(mesh, {axes * turned.centre() - 0.5 * length * axis, axis}, length);
        takeSamples(mesh);
    }

    /// Large faces get the most, but small features and the few faces that look along an axis get theirs.
    void takeSamples(const Mesh& mesh) {
        glm::dvec3 shadows(0);
        double roots = 0;
        mesh.forEachTriangle([&](const auto&... corners) {
            const glm::dvec3 normal = areaNormalOf({corners...});
            shadows += glm::abs(normal * axes);
            roots += std::sqrt(glm::length(normal));
        });
        if (!std::isnormal(roots))
            return;
        const glm::dvec3 perShadow = 0.25 / (shadows + 1e-3 * glm::length(shadows));
        const double total = glm::dot(shadows, perShadow) + 0.25;
        std::vector<Sample> inOrder;
        double sum = 0;
        mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
            const glm::dvec3 normal = areaNormalOf({a, b, c});
            const double doubled = glm::length(normal);
            const double share = (glm::dot(glm::abs(normal * axes), perShadow) + 0.25 * std::sqrt(doubled) / roots) *
                                 samplesOfAMesh / total;
            for (sum += share; double(inOrder.size()) + 0.5 < sum;) {
                // Roberts's R2 sequence.
                glm::dvec2 at = glm::fract(double(inOrder.size() + 1) * glm::dvec2(0.7548776662, 0.5698402910));
                at = at.x + at.y > 1 ? 1.0 - at : at;
                inOrder.push_back({a + at.x * (b - a) + at.y * (c - a), normal / doubled, 0.5 * doubled / share});
            }
        });
        constexpr std::size_t stride = 149; // A prime near the golden section of the count.
        for (std::size_t at = 0; at < inOrder.size(); ++at)
            samples.push_back(inOrder[at * stride % inOrder.size()]);
    }

    glm::dmat3 axes{1};
    Box turned; ///< Along the axes.
    std::optional<Rod> rod;
    std::vector<Sample> samples;
};

struct MeshTriangleTree {
    explicit MeshTriangleTree(const Mesh& mesh) {
        std::vector<glm::dvec3> positions;
        std::vector<TriangleTree::Corners> corners;
        for (const MeshPart& part : mesh.parts()) {
            if (part.topology != Topology::Triangles)
                continue;
            const auto first = std::uint32_t(positions.size());
            positions.insert(positions.end(), part.positions.begin(), part.positions.end());
            for (std::size_t at = 0; at + 2 < part.indices.size(); at += 3)
                corners.push_back(
                    {first + part.indices[at], first + part.indices[at + 1], first + part.indices[at + 2]});
        }
        if (!corners.empty())
            tree.emplace(std::move(positions), std::move(corners));
    }

    std::optional<TriangleTree> tree;
};

/// None if the transform makes it oval.
std::optional<Rod> placedRod(Rod rod, const glm::dmat4& world) {
    const glm::dmat3 turn(world);
    const glm::dmat3 frame(frameFacing(glm::dvec3(0), rod.axis.direction));
    const auto [thin, thick] = std::minmax({glm::length(turn * frame[0]), glm::length(turn * frame[1])});
    if (thick > 1.1 * thin)
        return std::nullopt;
    const double stretch = glm::length(turn * rod.axis.direction);
    rod.axis = {transformPoint(world, rod.axis.origin), squared(turn * rod.axis.direction / stretch)};
    rod.length *= stretch;
    rod.tipRadius *= thick;
    rod.headRadius *= thick;
    for (Rod::Stretch& each : rod.stretches)
        each = {{each.along.from * stretch, each.along.to * stretch}, each.radius * thick};
    return rod;
}

} // namespace

PieceSurface::PieceSurface(exploding::PieceShape shape)
    : m_mesh(std::move(shape.mesh)), m_origin(shape.world[3]), m_toMesh(toSpaceOf(shape.world)) {
    const auto& outline = m_mesh->derived<MeshOutline>();
    const glm::dmat3 turn(shape.world);
    m_centre = transformPoint(shape.world, outline.axes * outline.turned.centre());
    for (int axis = 0; axis < 3; ++axis) {
        m_halfSides[axis] = turn * outline.axes[axis] * (0.5 * outline.turned.size()[axis]);
        m_sizes[axis] = 2 * glm::length(m_halfSides[axis]);
    }
    std::ranges::sort(m_sizes);
    if (m_toMesh == glm::dmat3(0))
        return;
    for (int axis = 0; axis < 3; ++axis)
        m_axes.push_back(squared(unitOrZero(turn * outline.axes[axis])));
    if (outline.rod)
        m_rod = placedRod(*outline.rod, shape.world);
    const double growth = std::abs(glm::determinant(turn));
    m_samples.reserve(outline.samples.size());
    for (const Sample& sample : outline.samples) {
        const glm::dvec3 normal = sample.normal * m_toMesh;
        m_samples.push_back({transformPoint(shape.world, sample.point), unitOrZero(normal),
                             sample.area * growth * glm::length(normal)});
    }
}

Interval PieceSurface::extentAlong(const glm::dvec3& direction) const {
    const glm::dvec3 reaches = glm::abs(direction * m_halfSides);
    double reach = reaches.x + reaches.y + reaches.z;
    if (m_rod) {
        const double cosine = std::abs(glm::dot(direction, m_rod->axis.direction));
        const double radius = std::ranges::max(m_rod->stretches, {}, &Rod::Stretch::radius).radius;
        const double ofCylinder = 0.5 * m_rod->length * cosine + radius * std::sqrt(std::max(0.0, 1 - cosine * cosine));
        reach = radius > 0 ? std::min(reach, ofCylinder) : reach;
    }
    const double middle = glm::dot(m_centre, direction);
    return {middle - reach, middle + reach};
}

void PieceSurface::findInside(const Ray& line, std::vector<Interval>& inside) const {
    inside.clear();
    if (m_samples.empty())
        return;
    const std::optional<TriangleTree>& tree = m_mesh->derived<MeshTriangleTree>().tree;
    const glm::dvec3 direction = m_toMesh * line.direction;
    const double stretch = glm::length(direction);
    if (!tree || !std::isnormal(stretch))
        return;
    thread_local std::vector<TriangleTree::Crossing> crossings;
    crossings.clear();
    tree->addCrossings({m_toMesh * (line.origin - m_origin), direction / stretch}, crossings);
    std::erase_if(crossings, [](const TriangleTree::Crossing& crossing) { return !std::isfinite(crossing.along); });
    std::ranges::sort(crossings, {}, &TriangleTree::Crossing::along);
    int depth = 0;
    for (const TriangleTree::Crossing& crossing : crossings) {
        if (depth == 0)
            inside.push_back({crossing.along / stretch});
        depth += crossing.winding;
        inside.back().to = crossing.along / stretch;
    }
    if (depth == 0)
        return;
    // An even number of crossings is of a solid with some faces turned over.
    const std::size_t each = crossings.size() % 2 == 0 ? 2 : 1;
    inside.clear();
    for (std::size_t at = 0; at < crossings.size(); at += each)
        inside.push_back({crossings[at].along / stretch, crossings[at + each - 1].along / stretch});
}

std::array<glm::dvec3, 2> directionsAcross(const glm::dvec3& direction, const PieceSurface& shape) {
    glm::dvec3 nearest = std::abs(direction.x) < 0.7 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0);
    for (const glm::dvec3& axis : shape.axes())
        if (std::abs(glm::dot(axis, direction)) < 0.6 && axis != glm::dvec3(0))
            nearest = axis;
    const glm::dvec3 first = glm::normalize(nearest - direction * glm::dot(nearest, direction));
    return {first, glm::cross(direction, first)};
}

glm::dvec3 squared(const glm::dvec3& direction) {
    const glm::dvec3 rounded = glm::round(direction) + 0.0; // Without negative zeros.
    return glm::length(direction - rounded) < tolerance::parallelRadians ? rounded : direction;
}

} // namespace frisket::mating
