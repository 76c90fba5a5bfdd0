#pragma once

#include "core/scene/space.h"

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace frisket {

/// The value is the number of indices that one element takes.
enum class Topology : std::uint8_t { Points = 1, Lines = 2, Triangles = 3 };

/// Elements that share a material. Each optional stream is empty or as long as `positions`.
struct MeshPart {
    Topology topology = Topology::Triangles;
    std::vector<glm::vec3> positions; ///< Finite.
    std::vector<glm::vec3> normals;   ///< Unit length. Triangles without them are shaded flat.
    std::array<std::vector<glm::vec2>, 2> uvs;
    std::vector<glm::vec4> colors;      ///< Linear; they multiply the material's base colour.
    std::vector<std::uint32_t> indices; ///< Always present and in range. Front faces wind anticlockwise.

    std::size_t elementCount() const { return indices.size() / std::size_t(topology); }

    bool operator==(const MeshPart&) const = default;
};

/// What a mesh's triangles form, all parts together, with split vertices joined by position.
struct Solidity {
    bool isClosed = false;
    bool isInsideOut = false; ///< Closed, with negative volume.
};

/// Immutable geometry in its own space, shared between objects and threads.
class Mesh {
public:
    explicit Mesh(std::vector<MeshPart> parts);

    const std::vector<MeshPart>& parts() const { return m_parts; }
    /// Around the vertices that elements use.
    const Box& bounds() const { return m_bounds; }
    const Box& partBounds(std::size_t part) const { return m_partBounds[part]; }
    std::size_t count(Topology topology) const;
    /// Worked out on first use.
    const Solidity& solidity() const;
    /// The plane of all triangles, facing as the largest does; none if they do not lie in one.
    const std::optional<Plane>& plane() const;

    /// Calls `visit(a, b, c)` with the corners of each triangle.
    template <class Visit>
    void forEachTriangle(Visit visit) const {
        for (const MeshPart& part : m_parts) {
            if (part.topology != Topology::Triangles)
                continue;
            const auto corner = [&](std::size_t at) { return glm::dvec3(part.positions[part.indices[at]]); };
            for (std::size_t at = 0; at + 2 < part.indices.size(); at += 3)
                visit(corner(at), corner(at + 1), corner(at + 2));
        }
    }

private:
    std::vector<MeshPart> m_parts;
    std::vector<Box> m_partBounds;
    Box m_bounds;
    mutable std::once_flag m_solidityOnce;
    mutable Solidity m_solidity;
    mutable std::once_flag m_planeOnce;
    mutable std::optional<Plane> m_plane;
};
using MeshRef = std::shared_ptr<const Mesh>;

MeshRef makeMesh(std::vector<MeshPart> parts);
MeshRef makeMesh(MeshPart part);

} // namespace frisket
