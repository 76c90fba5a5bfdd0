#include "render/gl/scratch_target.h"

#include "render/gl/functions.h"

namespace frisket {

const ScratchTarget& ScratchTarget::fit(QSize least, DepthOrder depthOrder) {
    if (order == depthOrder && size.expandedTo(least) == size)
        return *this;
    *this = {least, depthOrder};
    depthStencil = makeDepthStencil("scratch depth and stencil", order, size);
    floats = makeTexture("scratch", GL_R32F, size);
    words = makeTextureView(floats, GL_R32UI);
    bytes = makeTextureView(floats, GL_RGBA8);
    withFloats = makeFramebuffer(&floats, &depthStencil);
    withoutColor = makeFramebuffer(nullptr, &depthStencil);
    return *this;
}

} // namespace frisket
