#include "render/gl/device.h"

#include "render/gl/functions.h"
#include "render/gl/raster_state.h"

#include <QCoreApplication>

namespace frisket {
namespace {

QString textOf(GLenum name) {
    return QString::fromUtf8(reinterpret_cast<const char*>(gl().glGetString(name)));
}

/// Asked of OpenGL itself, because Qt asks in the wrong way when it takes the context for OpenGL ES.
bool hasExtension(const char* name) {
    for (int index = integerOf(GL_NUM_EXTENSIONS); index-- > 0;)
        if (qstrcmp(reinterpret_cast<const char*>(gl().glGetStringi(GL_EXTENSIONS, index)), name) == 0)
            return true;
    return false;
}

bool canDrawToFloatDepth() {
    const GlTexture depthStencil = makeDepthStencil("trial", DepthOrder::Reversed, {1, 1});
    const GlFramebuffer trial = makeFramebuffer(nullptr, &depthStencil);
    return gl().glCheckNamedFramebufferStatus(trial.name(), GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

Capabilities findCapabilities(const CacheOptions& options) {
    const bool isSlow = isSoftwareDevice(textOf(GL_RENDERER)); // It sets flushing and filtering. Budgets are measured.
    return {.hasStencilExport = options.usesStencilExport && hasExtension("GL_ARB_shader_stencil_export"),
            .hasFloatDepth = options.usesFloatDepth && canDrawToFloatDepth(),
            .anisotropy = hasExtension("GL_EXT_texture_filter_anisotropic") && !isSlow ? 8.0F : 1.0F,
            .bufferTexels = std::uint32_t(integerOf(GL_MAX_TEXTURE_BUFFER_SIZE)),
            .indicesPerFlush = isSlow ? 60'000U : 24'000'000U};
}

DriverReport reportOn(const Capabilities& capabilities) {
    const auto tr = [](const char* text) { return QCoreApplication::translate("Renderer", text); };
    return {textOf(GL_VENDOR),
            textOf(GL_RENDERER),
            textOf(GL_VERSION),
            textOf(GL_SHADING_LANGUAGE_VERSION),
            integerOf(GL_MAX_TEXTURE_SIZE),
            {{tr("Stencil export"), capabilities.hasStencilExport},
             {tr("32-bit float depth"), capabilities.hasFloatDepth},
             {tr("Anisotropic filtering"), capabilities.anisotropy > 1},
             {tr("Reset notification"), integerOf(GL_RESET_NOTIFICATION_STRATEGY) == GL_LOSE_CONTEXT_ON_RESET},
             {tr("Software rendering"), isSoftwareDevice(textOf(GL_RENDERER))}}};
}

} // namespace

Device::Device(std::unique_ptr<GlFunctions> functions, const CacheOptions& options)
    : capabilities(findCapabilities(options)), driver(reportOn(capabilities)), m_functions(std::move(functions)) {}

Device::~Device() = default;

GlScope Device::enter() const {
    return GlScope(*m_functions);
}

void Device::finish() const {
    m_functions->glFinish();
}

void Device::useFullscreen(const std::string& fragment, const std::string& defines) {
    programs.use("fullscreen", fragment, defines);
}

void Device::drawFullscreen() const {
    gl().glBindVertexArray(m_noVertices.name());
    gl().glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Device::setStencilBits(std::uint8_t mask, std::uint8_t value, QRect rect) {
    useFullscreen("empty");
    apply(
        {.channels = Channels::None, .stencil = {.reference = value, .writeMask = mask, .onPass = StencilOp::Replace}},
        rect);
    drawFullscreen();
}

void Device::bindStreamed(std::initializer_list<int> components, Rate rate) {
    m_streamedVertices = makeVertexArray();
    unsigned location = 0;
    std::size_t size = 0;
    for (const int count : components) {
        addFloatAttribute(m_streamedVertices, location++, 0, count, size);
        size += count * sizeof(float);
    }
    gl().glBindVertexArray(m_streamedVertices.name());
    gl().glBindVertexBuffer(0, instanceBuffer.name(), 0, GLsizei(size));
    gl().glVertexBindingDivisor(0, rate == Rate::PerInstance ? 1 : 0);
}

} // namespace frisket
