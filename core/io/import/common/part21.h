#pragma once

#include "core/result.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

/// ISO 10303-21, the text form of STEP and IFC.
namespace frisket::importer::part21 {

using Values = std::vector<std::string_view>;

/// One `#id=TYPE(arguments);` of a text, into which it refers.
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

/// The standard asks for escapes, but many programs write strings in the code page of their computer. This rewrites
/// those as UTF-8, and gives the warning that is due if the code page is in doubt.
QString convertStringsToUtf8(std::string& text);

} // namespace frisket::importer::part21
