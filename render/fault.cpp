#include "render/fault.h"

#include <QCoreApplication>

namespace frisket {

QString Fault::message() const {
    switch (kind) {
    case Kind::RejectedShader:
        return QCoreApplication::translate("Renderer", "The graphics driver rejected a shader (%1).").arg(detail);
    case Kind::OutOfMemory:
        return QCoreApplication::translate("Renderer", "The graphics driver ran out of video memory.");
    case Kind::LostContext:
        return QCoreApplication::translate("Renderer", "The graphics driver was reset and lost its memory.");
    case Kind::Error:
        break;
    }
    return QCoreApplication::translate("Renderer", "The graphics driver reported %1.").arg(detail);
}

} // namespace frisket
