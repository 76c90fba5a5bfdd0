#pragma once

#include "core/scene/primitives.h"
#include "core/scene/scene.h"

/// Short words for building the samples.
namespace frisket::kit {

constexpr Color red{214, 69, 65};
constexpr Color amber{240, 178, 60};
constexpr Color green{84, 176, 110};
constexpr Color teal{40, 160, 170};
constexpr Color blue{60, 116, 210};
constexpr Color violet{140, 100, 200};
constexpr Color chalk{228, 226, 220};
constexpr Color slate{104, 112, 126};
constexpr Color steel{200, 205, 214};
constexpr Color brass{232, 190, 110};

Material paint(Color color, float roughness = 0.45F);
Material metal(Color color, float roughness = 0.35F);
Material tiles(Color light, Color dark, float count);

/// Scales, turns by degrees about x, then z, then y, and moves.
glm::dmat4 place(const glm::dvec3& position, const glm::dvec3& size = glm::dvec3(1), const glm::dvec3& degrees = {});

Object shape(const QString& name, Primitive primitive, const Material& material, const glm::dmat4& transform);
Object with(Object object, ObjectKind kind);
/// A level square that faces up.
Object floorOf(const QString& name, const Material& material, const glm::dvec2& size, const glm::dvec3& centre = {});
/// A solid turned about y from a closed outline of (radius, y) corners, anticlockwise, with hard edges.
MeshRef turned(std::initializer_list<glm::dvec2> corners, int segments = 64);
MeshRef vase();

void addView(Scene& scene, const QString& name, const glm::dvec3& eye, const glm::dvec3& target);
void setGradientSky(Scene& scene);

} // namespace frisket::kit
