#pragma once

#include "render/cache/part_detail.h"
#include "render/gl/objects.h"

#include <map>

namespace frisket {

/// Merge-instancing for the small parts of one page. An instance of a few vertices fills only a fraction of a GPU's
/// wave, and a driver may set each one up apart. So a range's indices are repeated, each copy `verticesInACopy` further
/// on, and `surface.vert.glsl` finds both the instance and the vertex from the index. It then does the same arithmetic
/// on the same numbers as for an ordinary instance, in the same order of triangles.
class MergedIndices {
public:
    static constexpr std::uint32_t verticesInACopy = 1024;
    static constexpr std::uint32_t copies = 256;
    /// In one draw, so that no index needs more than the 24 bits that every GPU has.
    static constexpr std::uint32_t mostInstances = (1 << 24) / verticesInACopy;
    /// What a driver's buffer textures must hold.
    static constexpr std::uint32_t leastBufferTexels = 1 << 26;

    /// Where the copies of a range of `indices` begin. They are made when first asked for. None if the range is too
    /// large to gain by it, or there is no room left.
    std::optional<std::uint32_t> firstIndexOf(const GlBuffer& indices, IndexRange range);
    /// `normals` may be null.
    void bind(const GlBuffer& instances, const GlBuffer& positions, const GlBuffer& normals);

private:
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::optional<std::uint32_t>> m_firstIndices;
    std::uint32_t m_count = 0;
    GlBuffer m_indices;
    GlVertexArray m_vertexArray;
    std::array<GlTexture, 3> m_textures;
};

} // namespace frisket
