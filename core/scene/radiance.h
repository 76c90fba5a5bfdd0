#pragma once

#include "core/result.h"

#include <QByteArray>
#include <QSize>
#include <glm/vec3.hpp>

#include <array>
#include <cstdint>
#include <vector>

class QImage;

namespace frisket {

/// A Radiance `.hdr` picture, in Ward's RGBE format, whose values can be far above one. stb_image is not used for it,
/// because it hangs on a file that is cut short, and refuses pictures that are stored flipped.
class RadianceImage {
public:
    static bool isOne(const QByteArray& bytes) { return bytes.startsWith("#?"); }
    /// The error gives the cause alone.
    static Result<RadianceImage> read(const QByteArray& bytes);

    QSize size() const { return m_size; }
    /// Linear, in rows from the top. Such files have no agreed scale, so a very dark or bright one is brought to where
    /// an ordinary picture is.
    glm::vec3 at(int x, int y) const;
    /// As sRGB, with the brightest parts taken smoothly to white.
    QImage toDisplay() const;

private:
    using Texel = std::array<std::uint8_t, 4>; ///< Red, green, blue, and the exponent that they share.

    void expose();

    QSize m_size;
    std::vector<Texel> m_texels;
    std::array<float, 256> m_scales{}; ///< For each exponent.
};

} // namespace frisket
