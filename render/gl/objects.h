#pragma once

#include <QRect>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>

namespace frisket {

enum class GlKind : std::uint8_t { Buffer, Texture, Sampler, Framebuffer, VertexArray, Program };

void deleteGlObject(GlKind kind, unsigned name);

/// The one owner of an OpenGL object. No other context may be current when it dies.
template <GlKind kind>
class GlObject {
public:
    GlObject() = default;
    explicit GlObject(unsigned name) : m_name(name) {}
    GlObject(GlObject&& other) noexcept : m_name(std::exchange(other.m_name, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept {
        std::swap(m_name, other.m_name);
        return *this;
    }
    ~GlObject() {
        if (m_name != 0)
            deleteGlObject(kind, m_name);
    }

    unsigned name() const { return m_name; }
    explicit operator bool() const { return m_name != 0; }

private:
    unsigned m_name = 0;
};

using GlBuffer = GlObject<GlKind::Buffer>;
using GlTexture = GlObject<GlKind::Texture>;
using GlSampler = GlObject<GlKind::Sampler>;
using GlFramebuffer = GlObject<GlKind::Framebuffer>;
using GlVertexArray = GlObject<GlKind::VertexArray>;
using GlProgram = GlObject<GlKind::Program>;

GlBuffer makeBuffer(std::size_t bytes = 0);
/// Gives the buffer fresh storage, so that draws in flight need not finish first.
void streamBytes(const GlBuffer& buffer, std::span<const std::byte> bytes);
template <class Values>
void stream(const GlBuffer& buffer, const Values& values) {
    streamBytes(buffer, std::as_bytes(std::span(values)));
}

/// A 2D texture that is sampled by nearest texel. The label shows in OpenGL debuggers.
GlTexture makeTexture(const char* label, unsigned format, QSize size, int levels = 1);

/// Layers of such textures, without levels.
GlTexture makeTextureArray(const char* label, unsigned format, QSize size, int layers);

/// The same texels, under another format of the same size.
GlTexture makeTextureView(const GlTexture& texture, unsigned format);

/// To the same place, unless a corner is given.
void copyTexels(const GlTexture& from, const GlTexture& to, QRect rect, std::optional<QPoint> corner = {});

/// Either texture may be null.
GlFramebuffer makeFramebuffer(const GlTexture* color, const GlTexture* depthStencil);
GlFramebuffer makeFramebuffer(std::span<const GlTexture* const> colors, const GlTexture* depthStencil);
GlFramebuffer makeLayerFramebuffer(const GlTexture& colors, int layer, const GlTexture& depthStencil);
void bind(const GlFramebuffer& framebuffer);

GlVertexArray makeVertexArray();
void addFloatAttribute(const GlVertexArray& array, unsigned location, unsigned binding, int components,
                       std::size_t offset = 0);

/// Whether any fragment of what `draw` draws passes all tests. It waits for the answer.
bool drawsAnyPixel(const std::function<void()>& draw);

/// Reads from the bound framebuffer, in tightly packed rows from the bottom.
void readPixels(QRect rect, unsigned format, unsigned type, void* destination);

} // namespace frisket
