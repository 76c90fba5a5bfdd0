#pragma once

#include "core/result.h"

#include <map>
#include <string_view>
#include <vector>

namespace frisket::importer::ifc {

using Values = std::vector<std::string_view>;

/// One `#id=TYPE(arguments);` of an ISO 10303-21 text, into which it refers.
struct Entity {
    std::string_view type;
    std::string_view list; ///< Of arguments, with its brackets.

    /// Padded with `$`, which is "not given", to at least that many.
    Values arguments(std::size_t least = 0) const;
};

struct File {
    static Result<File> parse(std::string_view text);

    /// The entity that `#id` stands for, or one with no type.
    const Entity& at(std::string_view reference) const;

    QString schema;
    std::map<std::int64_t, Entity> entities;
};

/// The items of `(a,b,c)` or of `TYPE(a,b,c)`.
Values itemsOf(std::string_view list);
/// From a quoted string with its escapes; empty for `$`.
QString textOf(std::string_view value);
/// Whether it is a thing with a place and maybe a shape: a wall, a storey, a chair.
bool isProduct(const File& file, const Entity& entity);

/// Assimp knows IFC2X3 alone. This gives that form of an IFC4 file's spatial tree and shapes.
std::string asIfc2x3(const File& file);

} // namespace frisket::importer::ifc
