#include "core/geometry/exploding/blocking.h"

#include "core/geometry/bounds_tree.h"
#include "core/geometry/exploding/mesh_probes.h"
#include "core/geometry/exploding/plan.h"

namespace frisket::exploding {
namespace {

constexpr std::size_t mostContacts = 50'000;
constexpr std::size_t probeBudget = 600'000;
constexpr std::size_t triangleBudget = 600'000;

// As shares of the smaller part's diagonal.
constexpr double play = 0.02;     ///< Nearer than this, parts touch.
constexpr double overlap = 0.002; ///< Less than this is no obstruction.

/// A face that looks less along an axis slides along whatever it touches.
constexpr double leastFacing = 0.25;

} // namespace

std::optional<std::vector<Contact>> findContacts(const std::vector<Part>& parts) {
    std::vector<Box> boxes;
    boxes.reserve(parts.size());
    for (const Part& part : parts)
        boxes.push_back(part.box);
    const BoundsTree tree(std::move(boxes));
    std::vector<Contact> contacts;
    for (Index own = 0; own < parts.size(); ++own) {
        const Box reach = parts[own].box.grown(play * parts[own].box.diagonal());
        const double bulk = bulkOf(parts[own].box);
        tree.query([&](const Box& box) { return box.overlaps(reach); },
                   [&](Index other) {
                       if (std::pair(bulkOf(parts[other].box), own) > std::pair(bulk, other))
                           contacts.push_back({own, other});
                   });
        if (contacts.size() > mostContacts)
            return std::nullopt;
    }
    return contacts;
}

Blocking::Blocking(const Scene& scene, const std::vector<Part>& parts, const std::vector<Contact>& contacts)
    : m_shapes(shapesOf(scene, parts)), m_parts(parts), m_contacts(contacts),
      m_probesEach(probeBudget / (contacts.size() + 1)), m_trianglesLeft(triangleBudget), m_known(contacts.size()) {}

Obstruction Blocking::along(Index contact, const glm::dvec3& axis) {
    for (const auto& [known, obstruction] : m_known[contact])
        if (areParallel(known, axis))
            return glm::dot(known, axis) > 0 ? obstruction : obstruction.reversed();
    return m_known[contact].emplace_back(axis, measure(m_contacts[contact], axis)).second;
}

std::vector<glm::dvec3> Blocking::axesOf(Index part) const {
    const glm::dmat3 own = meshOf(part).derived<MeshProbes>().axes;
    std::vector<glm::dvec3> axes;
    for (int index = 0; index < 3; ++index) {
        const glm::dvec3 axis = glm::dmat3(m_shapes[part].world) * own[index];
        if (!std::isnormal(glm::length(axis)))
            continue;
        // The rounding in a file's corners must not make a square assembly drift.
        const glm::dvec3 unit = glm::normalize(axis);
        axes.push_back(glm::length(unit - glm::round(unit)) < tolerance::parallelRadians ? glm::round(unit) : unit);
    }
    return axes;
}

bool Blocking::isRoundAbout(Index part, int axis) const {
    constexpr double slenderness = 2.5;
    constexpr double hexagon = 0.85; // Across its flats, over across its corners.
    const auto& shape = meshOf(part).derived<MeshProbes>();
    const auto sizeAlong = [&](int index) {
        return shape.extents[index % 3] * glm::length(glm::dmat3(m_shapes[part].world) * shape.axes[index % 3]);
    };
    const auto [thin, thick] = std::minmax({sizeAlong(axis + 1), sizeAlong(axis + 2)});
    return thin > (sizeAlong(axis) > slenderness * thick ? 0.5 : hexagon) * thick;
}

Obstruction Blocking::measure(const Contact& contact, const glm::dvec3& axis) {
    const Part& smaller = m_parts[contact.smaller];
    const glm::dmat4& from = m_shapes[contact.smaller].world;
    const glm::dmat4& to = m_shapes[contact.larger].world;
    const glm::dmat3 toLarger = toSpaceOf(to);
    const glm::dvec3 inSmaller = toSpaceOf(from) * axis;
    const double stretch = glm::length(toLarger * axis);
    const TriangleTree* tree = treeOf(meshOf(contact.larger));
    if (!tree || stretch == 0 || inSmaller == glm::dvec3(0))
        return {};

    const std::span probes(meshOf(contact.smaller).derived<MeshProbes>().probes);
    const glm::vec3 sight(glm::normalize(inSmaller));
    const double size = smaller.box.diagonal() * stretch;
    Obstruction sums;
    double total = 0;
    for (const MeshProbes::Probe& probe : probes.first(std::min(probes.size(), m_probesEach))) {
        const double facing = std::abs(glm::dot(probe.normal, sight));
        if (facing < leastFacing)
            continue;
        m_crossings.clear();
        tree->addCrossings(
            {toLarger * (transformPoint(from, probe.point) - glm::dvec3(to[3])), toLarger * axis / stretch},
            m_crossings);
        const double weight = facing * probe.area;
        const auto ifAny = [&](const auto& holds) {
            return std::ranges::any_of(m_crossings, holds, &TriangleTree::Crossing::along) ? weight : 0;
        };
        sums.forward += ifAny([&](double along) { return along > overlap * size; });
        sums.backward += ifAny([&](double along) { return along < -overlap * size; });
        sums.closeness += ifAny([&](double along) { return std::abs(along) < play * size; });
        total += weight;
    }
    return total > 0 ? Obstruction{sums.forward / total, sums.backward / total, sums.closeness / total} : Obstruction();
}

const TriangleTree* Blocking::treeOf(const Mesh& mesh) {
    const auto [entry, isNew] = m_trees.try_emplace(&mesh);
    std::optional<TriangleTree>& tree = entry->second;
    if (const std::size_t count = isNew ? mesh.count(Topology::Triangles) : 0; count > 0 && count <= m_trianglesLeft) {
        m_trianglesLeft -= count;
        std::vector<glm::dvec3> positions;
        mesh.forEachTriangle([&](const auto&... corners) { positions.insert(positions.end(), {corners...}); });
        tree = TriangleTree::ofSoup(std::move(positions));
    }
    return tree ? &*tree : nullptr;
}

} // namespace frisket::exploding
