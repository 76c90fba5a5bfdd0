#pragma once

#include <QStringList>

#include <cstdint>
#include <optional>

namespace frisket {

/// Something that went wrong inside OpenGL, after which a picture or a pick cannot be trusted.
struct Fault {
    /// From the least grave. A graver one tends to bring the lesser ones after it.
    enum class Kind : std::uint8_t { Error, RejectedShader, OutOfMemory, LostContext };

    Kind kind = Kind::Error;
    QString detail; ///< In the driver's terms.

    /// One sentence for the user.
    QString message() const;
};

/// The gravest on this thread since the last call. What was drawn since may be wrong, and a new `SceneCache` is the
/// cure; after a lost context, in a new context.
std::optional<Fault> takeGlFault();
/// Every OpenGL error of any thread since the last call. Tests fail on any.
QStringList takeGlErrors();

} // namespace frisket
