#pragma once

#include "core/scene/derived_results.h"
#include "core/scene/provenance.h"
#include "core/scene/space.h"

#include <array>
#include <cstdint>
#include <memory>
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
    /// Only with normals. xyz has unit length and runs along u; the bitangent is `cross(normal, xyz) * w`, w being ±1.
    std::vector<glm::vec4> tangents;
    Extras extras;

    std::size_t elementCount() const { return indices.size() / std::size_t(topology); }

    bool operator==(const MeshPart&) const = default;
};

struct ExactShape;

/// Immutable geometry in its own space, shared between objects and threads.
class Mesh {
public:
    explicit Mesh(std::vector<MeshPart> parts, std::shared_ptr<const ExactShape> exact = {});

    const std::vector<MeshPart>& parts() const { return m_parts; }
    /// Of the CAD body that the triangles were made from. Null for other meshes.
    const std::shared_ptr<const ExactShape>& exact() const { return m_exact; }
    /// Around the vertices that elements use.
    const Box& bounds() const { return m_bounds; }
    const Box& partBounds(std::size_t part) const { return m_partBounds[part]; }
    std::size_t count(Topology topology) const;

    /// `Result(mesh)`, made once by whichever thread asks first, and shared for as long as the mesh lives.
    /// The results are the types of `core/geometry`.
    template <class Result>
    const Result& derived() const {
        return m_derived.get<Result>(*this);
    }
    /// The same for a thread that must not wait: null until the result has been made.
    template <class Result>
    const Result* derivedIfReady() const {
        return m_derived.find<Result>();
    }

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
    std::shared_ptr<const ExactShape> m_exact;
    std::vector<Box> m_partBounds;
    Box m_bounds;
    mutable DerivedResults m_derived;
};
using MeshRef = std::shared_ptr<const Mesh>;

MeshRef makeMesh(std::vector<MeshPart> parts, std::shared_ptr<const ExactShape> exact = {});
MeshRef makeMesh(MeshPart part);

} // namespace frisket
