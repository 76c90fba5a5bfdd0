#pragma once

#include "core/result.h"

#include <QStringList>

#include <optional>
#include <string>
#include <vector>

namespace frisket::importer {

enum class PlyType : std::uint8_t { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float, Double };

struct PlyProperty {
    std::string name; ///< In lower case.
    PlyType type = PlyType::Float;
    std::optional<PlyType> countType; ///< Present for a list.
};

struct PlyElement {
    std::string name; ///< In lower case.
    std::size_t count = 0;
    std::vector<PlyProperty> properties;
};

struct PlyHeader {
    enum class Encoding : std::uint8_t { Text, LittleEndian, BigEndian };

    Encoding encoding = Encoding::Text;
    std::vector<PlyElement> elements;
    QStringList textures;
    std::string_view body;     ///< What follows the header.
    std::size_t lineCount = 0; ///< Of the header.
};

/// `bytes` start with eight-bit text.
Result<PlyHeader> readPlyHeader(std::string_view bytes);

} // namespace frisket::importer
