#include "render/gl/objects.h"

#include "render/gl/functions.h"

#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>

namespace frisket {

void deleteGlObject(GlKind kind, unsigned name) {
    // Without a context, the object has gone with its own.
    const QOpenGLContext* context = QOpenGLContext::currentContext();
    if (!context)
        return;
    QOpenGLExtraFunctions& functions = *context->extraFunctions();
    switch (kind) {
    case GlKind::Buffer:
        return functions.glDeleteBuffers(1, &name);
    case GlKind::Texture:
        return functions.glDeleteTextures(1, &name);
    case GlKind::Sampler:
        return functions.glDeleteSamplers(1, &name);
    case GlKind::Framebuffer:
        return functions.glDeleteFramebuffers(1, &name);
    case GlKind::VertexArray:
        return functions.glDeleteVertexArrays(1, &name);
    case GlKind::Program:
        return functions.glDeleteProgram(name);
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

GlTexture makeTextureArray(const char* label, unsigned format, QSize size, int layers) {
    GLuint name = 0;
    gl().glCreateTextures(GL_TEXTURE_2D_ARRAY, 1, &name);
    gl().glObjectLabel(GL_TEXTURE, name, -1, label);
    gl().glTextureStorage3D(name, 1, format, size.width(), size.height(), layers);
    gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl().glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        gl().glTextureParameteri(name, axis, GL_CLAMP_TO_EDGE);
    return GlTexture(name);
}

GlTexture makeTextureView(const GlTexture& texture, unsigned format) {
    GLuint name = 0;
    gl().glGenTextures(1, &name);
    gl().glTextureView(name, GL_TEXTURE_2D, texture.name(), format, 0, 1, 0, 1);
    gl().glTextureParameteri(name, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl().glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    GlTexture view(name);
    // Zink in Mesa 22 moves the texels to a new image when a view is first attached, and does not wait for its own
    // thread, whose drawing is then lost. So that happens here, with nothing under way.
    gl().glFinish();
    makeFramebuffer(&view, nullptr);
    return view;
}

void copyTexels(const GlTexture& from, const GlTexture& to, QRect rect, std::optional<QPoint> corner) {
    const QPoint place = corner.value_or(rect.topLeft());
    gl().glCopyImageSubData(from.name(), GL_TEXTURE_2D, 0, rect.x(), rect.y(), 0, to.name(), GL_TEXTURE_2D, 0,
                            place.x(), place.y(), 0, rect.width(), rect.height(), 1);
}

GlFramebuffer makeFramebuffer(const GlTexture* color, const GlTexture* depthStencil) {
    return makeFramebuffer(std::span(&color, color ? 1 : 0), depthStencil);
}

GlFramebuffer makeFramebuffer(std::span<const GlTexture* const> colors, const GlTexture* depthStencil) {
    GLuint name = 0;
    gl().glCreateFramebuffers(1, &name);
    if (depthStencil)
        gl().glNamedFramebufferTexture(name, GL_DEPTH_STENCIL_ATTACHMENT, depthStencil->name(), 0);
    std::array<GLenum, 4> outputs{};
    for (GLenum index = 0; index < colors.size(); ++index)
        gl().glNamedFramebufferTexture(name, outputs.at(index) = GL_COLOR_ATTACHMENT0 + index, colors[index]->name(),
                                       0);
    gl().glNamedFramebufferDrawBuffers(name, std::max(GLsizei(colors.size()), 1), outputs.data());
    gl().glNamedFramebufferReadBuffer(name, outputs[0]);
    return GlFramebuffer(name);
}

GlFramebuffer makeLayerFramebuffer(const GlTexture& colors, int layer, const GlTexture& depthStencil) {
    GlFramebuffer framebuffer = makeFramebuffer(nullptr, &depthStencil);
    gl().glNamedFramebufferTextureLayer(framebuffer.name(), GL_COLOR_ATTACHMENT0, colors.name(), 0, layer);
    gl().glNamedFramebufferDrawBuffer(framebuffer.name(), GL_COLOR_ATTACHMENT0);
    return framebuffer;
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

bool drawsAnyPixel(const std::function<void()>& draw) {
    GLuint query = 0;
    gl().glGenQueries(1, &query);
    gl().glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    draw();
    gl().glEndQuery(GL_ANY_SAMPLES_PASSED);
    GLuint hasPassed = 0;
    gl().glGetQueryObjectuiv(query, GL_QUERY_RESULT, &hasPassed);
    gl().glDeleteQueries(1, &query);
    return hasPassed != 0;
}

void readPixels(QRect rect, unsigned format, unsigned type, void* destination) {
    gl().glPixelStorei(GL_PACK_ALIGNMENT, 1);
    gl().glReadPixels(rect.x(), rect.y(), rect.width(), rect.height(), format, type, destination);
}

} // namespace frisket
