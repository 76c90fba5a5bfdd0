#include "render/passes/eye_uniforms.h"

#include "core/geometry/effects.h"
#include "render/draft/draft.h"
#include "render/gl/functions.h"
#include "render/passes/light_uniforms.h"

namespace frisket {
namespace {

/// As `eye.glsl` declares it, in std140 layout.
struct EyeBlock {
    glm::mat4 projection;
    std::array<glm::vec4, maxSections + 1> clipPlanes;
    std::array<glm::vec4, 3> lights;
    glm::vec4 worldUp;
    glm::vec4 pixelToView;
    glm::vec4 depthMapping;
    glm::mat3x4 viewToWorld;
    glm::vec4 picture;
    glm::vec2 targetSize;
    glm::vec2 jitter;
    float isOrthographic;
    float pixelRatio;
    float farthestRawDepth;
    std::int32_t clipPlaneCount;
    std::int32_t cutterCount;
    std::int32_t level;
    glm::vec2 sceneSpan;
    alignas(16) glm::ivec2 regionCorner;
};

/// Key, fill and rim, in view space.
const std::array<glm::dvec3, 3> lightDirections{{{-0.42, 0.62, 0.66}, {0.82, 0.05, 0.57}, {0.25, 0.45, -0.86}}};

} // namespace

void bindEye(const SceneCache& cache, const Eye& eye) {
    const DrawList& list = cache.list;
    const Lens& lens = eye.lens;
    EyeBlock block{};
    block.projection = lens.projection();
    const auto addSide = [&](const Plane& plane) {
        block.clipPlanes[block.clipPlaneCount++] =
            glm::dvec4(glm::dmat3(eye.view) * plane.normal, plane.distance(eye.position()));
    };
    if (eye.portalPlane)
        addSide(biasedClipPlane(*eye.portalPlane, lens));
    for (const SectionCut& section : list.sections())
        addSide(biasedClipPlane(section.plane.flipped(), lens));
    for (std::size_t light = 0; light < lightDirections.size(); ++light)
        block.lights[light] = glm::dvec4(eye.lightRig * glm::normalize(lightDirections[light]), 0);
    block.viewToWorld = glm::mat3x4(glm::transpose(glm::dmat3(eye.view)));
    block.jitter = lens.jitter;
    block.level = eye.level;
    block.worldUp = eye.view[1];
    block.picture = {lens.picture.x(), lens.picture.y(), lens.picture.width(), lens.picture.height()};
    block.regionCorner = {eye.region.x(), eye.region.y()};
    block.targetSize = {lens.size.width(), lens.size.height()};
    block.pixelToView = glm::dvec4(1, 1, lens.jitter - lens.centre()) * lens.pixelSize;
    block.depthMapping = glm::dvec4(lens.depthMapping(), lens.nearPlane, lens.farPlane);
    block.isOrthographic = lens.isOrthographic ? 1 : 0;
    block.pixelRatio = float(lens.pixelRatio);
    block.farthestRawDepth = lens.clearDepth();
    block.cutterCount = std::int32_t(list.cutters().size());
    if (const Box bounds = list.bounds(); !bounds.isEmpty()) {
        const Box seen = bounds.transformed(eye.view);
        const double nearest = std::max(0.0, -seen.max.z);
        block.sceneSpan = {nearest, 1 / std::max(-seen.min.z - nearest, 1e-30)};
    }
    stream(cache.device.eyeBuffer, std::span(&block, 1));

    gl().glBindBufferBase(GL_UNIFORM_BUFFER, 0, cache.device.eyeBuffer.name());
    if (cache.lighting.isOn)
        bindLights(cache, eye);
    gl().glViewport(lens.picture.x(), lens.picture.y(), lens.picture.width(), lens.picture.height());
    gl().glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    gl().glProvokingVertex(GL_FIRST_VERTEX_CONVENTION); // The corner that the halves of a square usually share.
    gl().glLineWidth(lens.lineWidth());
    gl().glPointSize(lens.pointSize() * (eye.draft ? eye.draft->pointGrowth : 1));
}

} // namespace frisket
