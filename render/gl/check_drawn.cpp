#include "render/gl/check_drawn.h"

#include "render/gl/functions.h"

#include <QCoreApplication>

namespace frisket {

tl::unexpected<Error> noMemoryFor(QSize size) {
    return fail(QCoreApplication::translate("Renderer",
                                            "OpenGL could not draw a picture of %1 x %2 pixels. Try a smaller size.")
                    .arg(size.width())
                    .arg(size.height()));
}

Result<> checkDrawn(QSize size) {
    collectGlErrors();
    const std::optional<Fault> fault = takeGlFault();
    if (!fault)
        return {};
    if (fault->kind == Fault::Kind::LostContext)
        logFault(*fault);
    // A texture that is too large is an ordinary error to OpenGL.
    return fault->kind == Fault::Kind::Error || fault->kind == Fault::Kind::OutOfMemory ? noMemoryFor(size)
                                                                                        : fail(fault->message());
}

} // namespace frisket
