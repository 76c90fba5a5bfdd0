#include "render/cache/merged_indices.h"

#include "render/cache/texture_store.h"
#include "render/gl/functions.h"

#include <algorithm>

namespace frisket {

std::optional<std::uint32_t> MergedIndices::firstIndexOf(const GlBuffer& indices, IndexRange range) {
    constexpr std::uint32_t mostInACopy = 3 * 32;
    constexpr std::uint32_t capacity = 1 << 19;
    constexpr std::size_t indexBytes = sizeof(std::uint32_t);
    if (range.count > mostInACopy)
        return std::nullopt;
    const auto [entry, isNew] = m_firstIndices.try_emplace({range.first, range.count});
    if (!isNew || m_count + copies * range.count > capacity)
        return entry->second;
    std::vector<std::uint32_t> repeated(range.count);
    gl().glGetNamedBufferSubData(indices.name(), GLintptr(range.first * indexBytes),
                                 GLsizeiptr(range.count * indexBytes), repeated.data());
    if (std::ranges::any_of(repeated, [](std::uint32_t index) { return index >= verticesInACopy; }))
        return std::nullopt;
    repeated.resize(std::size_t(copies) * range.count);
    for (std::size_t at = range.count; at < repeated.size(); ++at)
        repeated[at] = repeated[at - range.count] + verticesInACopy;
    if (!m_indices) {
        m_indices = makeBuffer(capacity * indexBytes);
        m_vertexArray = makeVertexArray();
        gl().glVertexArrayElementBuffer(m_vertexArray.name(), m_indices.name());
    }
    gl().glNamedBufferSubData(m_indices.name(), GLintptr(m_count * indexBytes),
                              GLsizeiptr(repeated.size() * indexBytes), repeated.data());
    return entry->second = std::exchange(m_count, m_count + std::uint32_t(repeated.size()));
}

void MergedIndices::bind(const GlBuffer& instances, const GlBuffer& positions, const GlBuffer& normals) {
    gl().glBindVertexArray(m_vertexArray.name());
    for (unsigned index = 0; const GlBuffer* buffer : {&instances, &positions, &normals}) {
        GlTexture& texture = m_textures[index];
        if (!texture) {
            GLuint name = 0;
            gl().glCreateTextures(GL_TEXTURE_BUFFER, 1, &name);
            texture = GlTexture(name);
        }
        gl().glTextureBuffer(texture.name(), buffer == &instances ? GL_RGBA32F : GL_RGB32F, buffer->name());
        bindTexels(unit::firstMerged + index++, texture);
    }
}

} // namespace frisket
