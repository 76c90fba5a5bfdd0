#pragma once

#include <cstdint>

/// Who owns which bits of the stencil buffer. The low half is the caps' in every pass; the high half belongs to
/// whichever of the picture, the pick and the outline is being drawn.
namespace frisket::stencil {

/// Back faces less front faces behind a cut, modulo 16. Zero between caps.
constexpr std::uint8_t capCount = 0x0F;

/// Picture: one bit for each mirror or portal that the pixel is seen through.
constexpr std::uint8_t nesting = 0xF0;
constexpr std::uint8_t nestingValue(int level) {
    return std::uint8_t(((1 << level) - 1) << 4);
}

/// Pick: one digit of the candidate's number, in all eight bits unless there are caps to count.
constexpr int digitShift(bool hasCaps) {
    return hasCaps ? 4 : 0;
}

/// Outline. `uncovered` is set where no outlined object lies, so that a depth-fail `Zero` and a depth-pass `Replace`
/// can tell hidden from visible in one draw.
constexpr std::uint8_t uncovered = 0x10;
constexpr std::uint8_t visible = 0x20;
constexpr std::uint8_t active = 0x40;
constexpr std::uint8_t hovered = 0x80;

} // namespace frisket::stencil
