#pragma once

#include "core/scene/object.h"

namespace frisket {

/// The sets of materials that an object can wear: glTF's KHR_materials_variants.
struct MaterialVariants {
    struct Variant {
        QString name;
        std::vector<MaterialRef> materials; ///< One for each part, or null where it leaves the default.

        bool operator==(const Variant&) const = default;
    };

    std::vector<MaterialRef> defaults; ///< One for each part of the mesh, never null.
    std::vector<Variant> all;          ///< Every variant of the model, each under a name of its own.
    std::optional<std::size_t> chosen; ///< None for the defaults.

    std::optional<std::size_t> find(const QString& name) const;
    std::vector<MaterialRef> materialsOf(std::optional<std::size_t> variant) const;

    bool operator==(const MaterialVariants&) const = default;
};
using VariantsRef = std::shared_ptr<const MaterialVariants>;

/// The object's variants, with the user's edits to the materials that it wears now. Null if it has none.
VariantsRef editedVariants(const Object& object);

/// Dresses an object that has variants. Edits to its present materials come back with their variant.
void wearVariant(Object& object, std::optional<std::size_t> variant);

} // namespace frisket
