#pragma once

#include <array>
#include <cstdint>
#include <string_view>

/// The names and numbers of the format that both reading and writing use.
namespace frisket::gltf {

namespace extension {
constexpr std::string_view frisket = "FRISKET_scene";
constexpr std::string_view part = "FRISKET_part";
constexpr std::string_view draco = "KHR_draco_mesh_compression";
constexpr std::string_view emissiveStrength = "KHR_materials_emissive_strength";
constexpr std::string_view instancing = "EXT_mesh_gpu_instancing";
constexpr std::string_view lights = "KHR_lights_punctual"; ///< Blender calls it required whenever it exports a light.
constexpr std::string_view meshopt = "EXT_meshopt_compression";
constexpr std::string_view quantization = "KHR_mesh_quantization";
constexpr std::string_view sheen = "KHR_materials_sheen";
constexpr std::string_view specular = "KHR_materials_specular";
constexpr std::string_view specularGlossiness = "KHR_materials_pbrSpecularGlossiness";
constexpr std::string_view textureTransform = "KHR_texture_transform";
constexpr std::string_view transmission = "KHR_materials_transmission";
constexpr std::string_view unlit = "KHR_materials_unlit";
constexpr std::string_view variants = "KHR_materials_variants";
constexpr std::string_view visibility = "KHR_node_visibility";
constexpr std::string_view volume = "KHR_materials_volume";
constexpr std::string_view webp = "EXT_texture_webp";
} // namespace extension

enum class Component { Int8 = 5120, Uint8, Int16, Uint16, Int32, Uint32, Float };
enum class Mode : std::uint8_t { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

constexpr int nearestFilter = 9728;
constexpr int linearFilter = 9729;
constexpr std::array<int, 7> minFilterCodes{0, 9728, 9729, 9984, 9985, 9986, 9987};  ///< By `MinFilter`.
constexpr std::array<int, 3> wrapCodes{10497, 33071, 33648};                         ///< By `Wrap`.
constexpr std::array<std::string_view, 3> alphaModeNames{"OPAQUE", "MASK", "BLEND"}; ///< By `AlphaMode`.
constexpr std::array<std::string_view, 2> uvAttributes{"TEXCOORD_0", "TEXCOORD_1"};
constexpr std::array<std::string_view, 3> interpolationNames{"LINEAR", "STEP", "CUBICSPLINE"}; ///< By `Interpolation`.
/// By `ChannelPath`.
constexpr std::array<std::string_view, 4> channelPathNames{"translation", "rotation", "scale", "weights"};

constexpr std::uint32_t glbMagic = 0x46546C67;
constexpr std::uint32_t jsonChunk = 0x4E4F534A;
constexpr std::uint32_t binaryChunk = 0x004E4942;

} // namespace frisket::gltf
