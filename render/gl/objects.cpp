#include "render/gl/objects.h"

#include "render/gl/functions.h"

namespace frisket {

void deleteGlObject(GlKind kind, unsigned name) {
    switch (kind) {
    case GlKind::Buffer:
        return gl().glDeleteBuffers(1, &name);
    case GlKind::Texture:
        return gl().glDeleteTextures(1, &name);
    case GlKind::Sampler:
        return gl().glDeleteSamplers(1, &name);
    case GlKind::Framebuffer:
        return gl().glDeleteFramebuffers(1, &name);
    case GlKind::VertexArray:
        return gl().glDeleteVertexArrays(1, &name);
    case GlKind::Program:
        return gl().glDeleteProgram(name);
    }
}

GlBuffer makeBuffer(std::size_t bytes) {
    GLuint name = 0;
    gl().glCreateBuffers(1, &name);
    gl().glNamedBufferData(name, GLsizeiptr(bytes), nullptr, GL_STATIC_DRAW);
    return GlBuffer(name);
}

void streamBytes(const GlBuffer& buffer, std::span<const std::byte> bytes) {
    gl().glNamedBufferData(buffer.name(), GLsizeiptr(bytes.size()), bytes.data(), GL_STREAM_DRAW);
}

GlTexture makeTexture(const char* label, unsigned format, QSize size, int levels) {
    GLuint name = 0;
    gl().glCreateTextures(GL_TEXTURE_2D, 1, &name);
    gl().glObjectLabel(GL_TEXTURE, name, -1, label);
    gl().glTextureStorage2D(name, levels, format, size.width(), size.height());
    gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl().glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return GlTexture(name);
}

GlTexture makeTextureView(const GlTexture& texture, unsigned format) {
    GLuint name = 0;
    gl().glGenTextures(1, &name);
    gl().glTextureView(name, GL_TEXTURE_2D, texture.name(), format, 0, 1, 0, 1);
    gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl().glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return GlTexture(name);
}

GlFramebuffer makeFramebuffer(const GlTexture* color, const GlTexture* depthStencil) {
    GLuint name = 0;
    gl().glCreateFramebuffers(1, &name);
    const auto attach = [name](GLenum place, const GlTexture* texture) -> GLenum {
        if (texture)
            gl().glNamedFramebufferTexture(name, place, texture->name(), 0);
        return texture ? place : GL_NONE;
    };
    attach(GL_DEPTH_STENCIL_ATTACHMENT, depthStencil);
    const GLenum output = attach(GL_COLOR_ATTACHMENT0, color);
    gl().glNamedFramebufferDrawBuffer(name, output);
    gl().glNamedFramebufferReadBuffer(name, output);
    return GlFramebuffer(name);
}

void bind(const GlFramebuffer& framebuffer) {
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
}

GlVertexArray makeVertexArray() {
    GLuint name = 0;
    gl().glCreateVertexArrays(1, &name);
    return GlVertexArray(name);
}

void addFloatAttribute(const GlVertexArray& array, unsigned location, unsigned binding, int components,
                       std::size_t offset) {
    gl().glEnableVertexArrayAttrib(array.name(), location);
    gl().glVertexArrayAttribFormat(array.name(), location, components, GL_FLOAT, GL_FALSE, GLuint(offset));
    gl().glVertexArrayAttribBinding(array.name(), location, binding);
}

void readPixels(QRect rect, unsigned format, unsigned type, void* destination) {
    gl().glPixelStorei(GL_PACK_ALIGNMENT, 1);
    gl().glReadPixels(rect.x(), rect.y(), rect.width(), rect.height(), format, type, destination);
}

} // namespace frisket
