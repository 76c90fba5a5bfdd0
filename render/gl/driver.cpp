#include "render/gl/driver.h"

#include "render/gl/functions.h"
#include "render/gl/raster_state.h"
#include "render/renderer.h"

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

} // namespace

Abilities findAbilities(const RendererOptions& options) {
    const bool isSlow = isSoftwareDevice(textOf(GL_RENDERER)); // It sets flushing and filtering. Budgets are measured.
    return {.culls = options.culls,
            .hasStencilExport = options.usesStencilExport && hasExtension("GL_ARB_shader_stencil_export"),
            .hasFloatDepth = options.usesFloatDepth && canDrawToFloatDepth(),
            .anisotropy = hasExtension("GL_EXT_texture_filter_anisotropic") && !isSlow ? 8.0F : 1.0F,
            .hasPostEffectsWhileMoving = options.hasPostEffectsWhileMoving,
            .fixedBudget = options.fixedBudget,
            .fixedSlice = options.fixedSlice,
            .giveWay = options.giveWay,
            .indicesPerFlush = isSlow ? 60'000U : 24'000'000U};
}

DriverReport reportOn(const Abilities& abilities) {
    const auto tr = [](const char* text) { return QCoreApplication::translate("Renderer", text); };
    return {textOf(GL_VENDOR),
            textOf(GL_RENDERER),
            textOf(GL_VERSION),
            textOf(GL_SHADING_LANGUAGE_VERSION),
            integerOf(GL_MAX_TEXTURE_SIZE),
            {{tr("Stencil export"), abilities.hasStencilExport},
             {tr("32-bit float depth"), abilities.hasFloatDepth},
             {tr("Anisotropic filtering"), abilities.anisotropy > 1},
             {tr("Reset notification"), integerOf(GL_RESET_NOTIFICATION_STRATEGY) == GL_LOSE_CONTEXT_ON_RESET},
             {tr("Software rendering"), isSoftwareDevice(textOf(GL_RENDERER))}}};
}

} // namespace frisket
