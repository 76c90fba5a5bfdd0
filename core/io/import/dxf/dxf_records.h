#pragma once

#include "core/result.h"

#include <glm/vec3.hpp>

#include <span>
#include <string_view>
#include <vector>

namespace frisket::importer::dxf {

/// A value and the code that says what it is. A code holds either numbers or text.
struct Group {
    int code = 0;
    double number = 0;
    std::string_view text;
};

/// An entity, a table's entry or a section's start: the groups from one code 0 to the next.
struct Record {
    std::string_view type;
    std::span<const Group> groups;

    double number(int code, double fallback = 0) const;
    /// Bounded, so that it can be counted with.
    int integer(int code, int fallback = 0) const;
    std::string_view text(int code) const;
    /// From `code`, and the codes 10 and 20 above it.
    glm::dvec3 point(int code, const glm::dvec3& fallback = {}) const;
};

/// A text or binary DXF. It refers into the bytes.
struct File {
    static Result<File> parse(std::string_view bytes);

    std::vector<Group> groups;
    std::vector<Record> records;
    bool isWhole = false;
};

constexpr std::string_view binarySignature = "AutoCAD Binary DXF";

} // namespace frisket::importer::dxf
