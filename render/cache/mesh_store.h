#pragma once

#include "core/geometry/solids.h"
#include "core/tasks/task.h"
#include "render/cache/merged_indices.h"

#include <unordered_map>

namespace frisket {

/// What `surface.vert.glsl` takes for each instance.
struct Instance {
    std::array<glm::vec4, 3> toView; ///< Rows of the transform from the mesh's buffer to view space.
    glm::vec4 color;
    float metallic = 0;
    float roughness = 0;
    float number = 0; ///< For the stencil buffer, the G-buffer or the order of layers: whichever the pass writes.
    float ink = 0;
};
constexpr unsigned instanceBinding = 6;

/// The vertex streams, in the order of their attribute locations.
enum class Stream : std::uint8_t { Position, Normal, Uv0, Uv1, Color, Tangent };
constexpr std::size_t streamCount = 6;

/// Many mesh parts with the same streams in shared buffers, so that one call can draw them all.
struct MeshPage {
    struct Details {
        std::vector<PartDetail> parts;
        std::vector<std::uint32_t> indices;
    };

    bool has(Stream stream) const { return bool(streams[std::size_t(stream)]); }

    std::uint32_t serial = 0;
    std::array<GlBuffer, streamCount> streams;
    GlBuffer indices;
    std::uint32_t indexCount = 0;
    GlVertexArray vertexArray;
    std::vector<std::pair<std::weak_ptr<const Mesh>, std::size_t>> sources; ///< Each slot's mesh and part.
    std::vector<PartDetail> details;                                        ///< For each slot; empty until built.
    Task<Details> building;
    MergedIndices merged;
};

struct GpuPart {
    std::shared_ptr<MeshPage> page; ///< Null for a part without elements.
    std::uint32_t slot = 0;
    std::uint32_t baseVertex = 0;
    IndexRange whole;       ///< In the author's order.
    float longestEdge = 0;  ///< In the mesh's units.
    bool isFaceted = false; ///< Each triangle has one normal at all its corners.

    const PartDetail* detail() const { return page->details.empty() ? nullptr : &page->details[slot]; }
};

struct GpuMesh {
    std::weak_ptr<const Mesh> source;
    std::uint32_t serial = 0;
    /// Taken off the positions in the buffers, so that a mesh far from its own origin keeps its precision.
    glm::dvec3 origin{0};
    std::vector<GpuPart> parts;
};

/// The meshes on the GPU. Each stays for as long as anything else holds its `Mesh`.
class MeshStore {
public:
    /// Uploads those that are new.
    void add(std::span<const MeshRef> meshes);
    const GpuMesh& find(const Mesh& mesh) const { return m_meshes.at(&mesh); }

    /// Uploads those that are new.
    void addClosedSurfaces(const Solids& found);

    enum class Wait : std::uint8_t { No, Yes };
    /// Starts building clusters and levels of detail on another thread, and takes in those that are ready.
    void updateDetails(Wait wait, Levels levels = Levels::Build);
    bool lacksDetails() const { return !m_pagesWithoutDetail.empty(); }
    bool isBuilding() const { return m_isBuilding; }

private:
    struct PartToUpload {
        MeshRef mesh;
        std::size_t index;
    };

    void upload(std::span<const MeshRef> meshes);
    void uploadPage(std::span<const PartToUpload> parts);

    std::unordered_map<const Mesh*, GpuMesh> m_meshes;
    std::vector<std::weak_ptr<MeshPage>> m_pagesWithoutDetail;
    bool m_isBuilding = false;
    std::uint32_t m_lastSerial = 0;
};

} // namespace frisket
