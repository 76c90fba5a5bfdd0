#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace frisket::gltf {

/// JSON text, divided round the items of one array. Parsing takes several times the text's memory, so a long array is
/// better parsed a stretch at a time.
struct SplitJson {
    std::string_view before;                 ///< Up to and with the array's opening bracket.
    std::vector<std::string_view> stretches; ///< Each has whole items, without the comma that follows the last.
    std::string_view after;                  ///< From the closing bracket.
    std::size_t nestedItems = 0;             ///< Those that are objects or arrays.
};

/// Divides `text` at the array under `key` in its top-level object, into stretches of about `stretchSize` bytes.
/// Nothing if it finds no such array. It checks no syntax: the text is sound if all of its parts are.
std::optional<SplitJson> splitAtArray(std::string_view text, std::string_view key, std::size_t stretchSize);

} // namespace frisket::gltf
