#pragma once

#include "core/edit/change.h"

/// Listing and editing the materials of objects. Materials that are equal in every value, and in name, count as one.
namespace frisket {

/// Where a material is used. It stays the same while the material is edited.
struct MaterialSlot {
    ObjectId object = ObjectId::None;
    std::size_t part = 0;

    /// Null if the scene has no such place.
    MaterialRef in(const Scene& scene) const;
    bool operator==(const MaterialSlot&) const = default;
};

struct MaterialUse {
    MaterialRef material;
    MaterialSlot first;
    double extent = 0; ///< Ranks how much it covers: the area of the boxes round its parts.
};

/// Of exactly these objects, each once, in the order of first use.
std::vector<MaterialUse> materialsOf(const Scene& scene, ObjectSpan ids);

/// Changes the materials of these objects, and of no others: all, or those equal to `only`. Those that they share among
/// themselves stay shared. It warns where a new texture cannot show.
Change editMaterials(const Scene& scene, const QString& text, ObjectSpan ids,
                     const std::function<void(Material&)>& change, const MaterialRef& only = nullptr);

/// The linear colour that the material is seen in, before its textures: its base colour with its sheen and its glass's
/// tint, or its emission where that outshines them.
glm::vec3 seenColor(const Material& material);
/// Gives that colour to all of these, and to tinted highlights. Each keeps its share.
void setSeenColor(Material& material, const glm::vec3& color);

/// These two also choose the alpha mode that shows the result.
void setOpacity(Material& material, float opacity);
void setBaseTexture(Material& material, const ImageRef& image);
/// A new one is tiled as the material's other textures are.
void setNormalMap(Material& material, const ImageRef& image);

/// Emission is a linear colour up to 1, times a strength of at least 1.
float emissionStrength(const Material& material);

/// How often the textures repeat along u and v. None if there are none that tile: baked occlusion does not.
std::optional<glm::vec2> tilingOf(const Material& material);
/// Textures that tile differently keep their ratio. `repeats` is not 0.
void setTiling(Material& material, int axis, float repeats);

} // namespace frisket
