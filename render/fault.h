#pragma once

#include <QString>

#include <cstdint>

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

} // namespace frisket
