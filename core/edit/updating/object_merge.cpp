#include "core/edit/updating/object_merge.h"
#include "core/assembly/part_names.h"

#include "core/animation/variants.h"
#include "core/edit/animation_operations.h"
#include "core/edit/transform_parts.h"

#include <algorithm>

namespace frisket::updating {
namespace {

/// The user's materials go to the parts whose material has the same name, or else the same place.
std::vector<MaterialRef> mergeMaterials(const Object& original, const Object& edited, const Object& fresh) {
    std::vector<MaterialRef> materials = fresh.materials;
    const std::vector<MaterialRef>& old = original.materials;
    for (std::size_t part = 0; part < materials.size() && old.size() == edited.materials.size(); ++part) {
        const auto hasSameName = [&](const MaterialRef& material) { return material->name == materials[part]->name; };
        std::size_t before = part;
        if (part >= old.size() || !hasSameName(old[part]))
            before = std::size_t(std::ranges::find_if(old, hasSameName) - old.begin());
        if (before == old.size() && old.size() == materials.size())
            before = part;
        if (before < old.size() && edited.materials[before] != old[before])
            materials[part] = edited.materials[before];
    }
    // An object that was given one material all over keeps it, whatever parts it has now.
    const std::vector<MaterialRef>& worn = edited.materials;
    if (!worn.empty() && std::ranges::count(worn, worn[0]) == std::ssize(worn) && std::ranges::count(old, worn[0]) == 0)
        std::ranges::fill(materials, worn[0]);
    return materials;
}

std::optional<QString> chosenVariant(const Object& object) {
    const MaterialVariants* variants = object.variants.get();
    return variants && variants->chosen ? std::optional(variants->all[*variants->chosen].name) : std::nullopt;
}

/// In its default materials if it lacks that variant.
Object wearing(Object object, const std::optional<QString>& variant) {
    if (object.variants)
        wearVariant(object, variant ? object.variants->find(*variant) : std::nullopt);
    return object;
}

/// The edited object with the fresh mesh. Each variant keeps the user's materials, and the user's choice stays.
Object withFreshMesh(const Object& original, const Object& edited, const Object& fresh) {
    Object merged = edited;
    merged.mesh = fresh.mesh;
    merged.materials = fresh.materials;
    merged.variants = fresh.variants;
    if (!fresh.variants && edited.materials == original.materials)
        return merged;
    std::vector<std::optional<QString>> names(1);
    for (std::size_t index = 0; fresh.variants && original.variants && index < fresh.variants->all.size(); ++index)
        if (const QString& name = fresh.variants->all[index].name; original.variants->find(name))
            names.emplace_back(name);
    for (const std::optional<QString>& name : names) {
        merged = wearing(std::move(merged), name);
        merged.materials = mergeMaterials(wearing(original, name), wearing(edited, name), merged);
    }
    return wearing(std::move(merged), chosenVariant(chosenVariant(edited) != chosenVariant(original) ? edited : fresh));
}

/// A duplicate is the same product as its original, but not the same instance.
ProductRef mergeProducts(const ProductRef& original, const ProductRef& edited, const ProductRef& fresh) {
    if (!original || !edited)
        return edited == original ? fresh : edited;
    if (*edited == *original)
        return fresh;
    const auto withoutInstance = [](const Product& product) {
        return Product{product.name, product.partNumber, product.description};
    };
    return fresh && *edited == withoutInstance(*original) ? std::make_shared<const Product>(withoutInstance(*fresh))
                                                          : edited;
}

Object mergeAtRest(const Object& original, const Object& edited, const Object& fresh) {
    Object merged = withFreshMesh(original, edited, fresh);
    // Each copy of a model is posed by itself.
    merged.model = edited.model != ModelId::None ? edited.model : fresh.model;
    merged.rigging = fresh.rigging;
    merged.lens = fresh.lens;
    merged.provenance = fresh.provenance;
    merged.extras = fresh.extras;
    merged.meshExtras = fresh.meshExtras;
    const auto merge = [&](auto member) {
        if (edited.*member == original.*member)
            merged.*member = fresh.*member;
    };
    // A name that says something outlasts one that a program has made up, such as Body1.
    if (!isPlaceholderName(fresh.name) || isPlaceholderName(original.name))
        merge(&Object::name);
    merge(&Object::grouping);
    merge(&Object::isVisible);
    merge(&Object::surface);
    merge(&Object::kind);
    merge(&Object::transform);
    merged.product = mergeProducts(original.product, edited.product, fresh.product);
    if (edited.transform != original.transform && fresh.transform != original.transform &&
        isInvertible(original.transform))
        merged.transform = edited.transform * glm::inverse(original.transform) * fresh.transform;
    return merged;
}

} // namespace

Object mergeObject(const Object& original, const Object& edited, const Object& fresh, Poser& poser) {
    if (!original.rigging && !edited.rigging && !fresh.rigging)
        return mergeAtRest(original, edited, fresh);
    const auto atRest = [&](Object object) {
        if (object.rigging && object.rigging->pose.clip)
            poser.apply(object, {});
        return object;
    };
    Object merged = mergeAtRest(atRest(original), atRest(edited), atRest(fresh));
    const std::optional<NamedPose> named = poseOf(poseOf(edited) != poseOf(original) ? edited : fresh);
    if (const std::optional<Pose> pose = named && merged.rigging ? named->in(*merged.rigging->rig) : std::nullopt;
        pose && pose->clip)
        poser.apply(merged, *pose);
    return merged;
}

bool looksAlike(const Material& a, const Material& b) {
    std::array<Material, 2> bare{a, b};
    std::array<QByteArrayList, 2> images;
    for (std::size_t side = 0; side < 2; ++side) {
        bare[side].name.clear();
        bare[side].extras.clear();
        forEachTexture(bare[side], [&](Texture& texture) {
            images[side] << (texture.image ? texture.image->bytes : QByteArray());
            texture.image = nullptr;
        });
    }
    return bare[0] == bare[1] && images[0] == images[1];
}

bool areNear(const glm::dmat4& a, const glm::dmat4& b) {
    const double scale = std::max({glm::length(a[0]), glm::length(a[1]), glm::length(a[2])});
    for (int column = 0; column < 4; ++column)
        if (!(glm::distance(a[column], b[column]) <= 1e-10 * std::max(scale, glm::length(glm::dvec3(a[column])))))
            return false;
    return true;
}

} // namespace frisket::updating
