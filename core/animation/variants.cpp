#include "core/animation/variants.h"

#include <algorithm>

namespace frisket {

std::optional<std::size_t> MaterialVariants::find(const QString& name) const {
    const auto found = std::ranges::find(all, name, &Variant::name);
    return found == all.end() ? std::nullopt : std::optional(std::size_t(found - all.begin()));
}

std::vector<MaterialRef> MaterialVariants::materialsOf(std::optional<std::size_t> variant) const {
    std::vector<MaterialRef> materials = defaults;
    for (std::size_t part = 0; variant && part < materials.size(); ++part)
        if (const MaterialRef& own = all[*variant].materials[part])
            materials[part] = own;
    return materials;
}

VariantsRef editedVariants(const Object& object) {
    if (!object.variants || object.variants->defaults.size() != object.materials.size())
        return nullptr;
    if (object.variants->materialsOf(object.variants->chosen) == object.materials)
        return object.variants;
    MaterialVariants edited = *object.variants;
    for (std::size_t part = 0; part < object.materials.size(); ++part) {
        MaterialRef* own = edited.chosen ? &edited.all[*edited.chosen].materials[part] : nullptr;
        (own && *own ? *own : edited.defaults[part]) = object.materials[part];
    }
    return std::make_shared<const MaterialVariants>(std::move(edited));
}

void wearVariant(Object& object, std::optional<std::size_t> variant) {
    const VariantsRef edited = editedVariants(object);
    if (!edited || edited->chosen == variant)
        return;
    MaterialVariants variants = *edited;
    variants.chosen = variant;
    object.materials = variants.materialsOf(variant);
    object.variants = std::make_shared<const MaterialVariants>(std::move(variants));
}

} // namespace frisket
