#include "render/passes/trail_pass.h"

#include "render/gl/functions.h"
#include "render/passes/style.h"

namespace frisket {
namespace {

struct TrailVertex {
    glm::vec3 position; ///< View space.
    float along;        ///< Logical pixels from the trail's start.
};

glm::vec3 inkOf(const View& view, const Style& style) {
    if (hasLines(style.look()))
        return style.ink();
    return glm::vec3(view.background.toLinear().g < 0.2F ? 0.7F : 0.03F);
}

} // namespace

void drawTrails(SceneCache& cache, const Eye& eye, const View& view, const Style& style) {
    if (eye.level > 0 || !cache.scene->settings().showsTrails)
        return;

    const Lens& lens = eye.lens;
    const auto pixelOf = [&](const glm::dvec3& point) {
        const glm::dvec3 seen = transformPoint(eye.view, point);
        return glm::dvec2(seen) / (lens.pixelSizeAt(-seen.z) * lens.pixelRatio);
    };
    const Plane ahead{view.camera.forward(), -glm::dot(view.camera.forward(), view.camera.eye) - 0.5 * lens.nearPlane};
    const std::vector<Plane> sides = eye.overWholePicture().frustum(false);
    std::vector<TrailVertex> vertices;
    for (Trail trail : cache.trails()) {
        if (!lens.isOrthographic && !clipSegment(trail.from, trail.to, {&ahead, 1}))
            continue;
        const glm::dvec2 start = pixelOf(trail.from);
        if (clipSegment(trail.from, trail.to, sides))
            for (const glm::dvec3& end : {trail.from, trail.to})
                vertices.push_back({transformPoint(eye.view, end), float(glm::distance(start, pixelOf(end)))});
    }
    if (vertices.empty())
        return;
    cache.device.programs.use("trail", "trail");
    setUniform(0, glm::vec4(inkOf(view, style), 1));
    setUniform(1, glm::vec4(trailDash, trailDash + trailGap, 0, 0));
    cache.device.streamVertices(vertices, {3, 1}, Device::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(vertices.size()));
}

} // namespace frisket
