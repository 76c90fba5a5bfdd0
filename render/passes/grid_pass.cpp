#include "render/passes/grid_pass.h"

#include "core/scene/units.h"
#include "render/gl/functions.h"

namespace frisket {
namespace {

struct GridVertex {
    glm::vec3 position;
    glm::vec4 color;
    float fadeRadius;
};

constexpr double fineLinesInRadius = 20;

const std::array<Color, 3> axisColors{{{226, 84, 96, 170}, {128, 196, 64, 170}, {72, 140, 240, 170}}};

} // namespace

double drawGrid(SceneCache& cache, const Eye& eye, const View& view, double level) {
    const Camera& camera = view.camera;
    const glm::dvec3 viewVector = glm::abs(camera.forward());
    const int normalAxis = !camera.isOrthographic() ? 1 : (viewVector.x > 0.9999 ? 0 : (viewVector.z > 0.9999 ? 2 : 1));
    glm::dvec3 centre = camera.target;
    centre[normalAxis] = normalAxis == 1 ? level : 0;
    const double reach =
        std::max(glm::distance(camera.eye, camera.target), std::abs(camera.eye[normalAxis] - centre[normalAxis]));
    const double height = camera.heightAt(reach);
    if (!(height > 0) || !std::isfinite(height))
        return 0;
    const double radius = 1.2 * height * std::max(2.0, double(view.size.width()) / view.size.height());
    const double unit = metresPer(cache.scene->settings().unit);
    const double magnitude = std::log10(height / 4 / unit);
    const double step = unit * std::pow(10.0, std::floor(magnitude));
    const auto fineShare = float(std::max(0.0, 1 - 1.5 * (magnitude - std::floor(magnitude))));

    const glm::vec4 paper = view.background.toLinear();
    const bool isOnDark = paper.g < 0.2F && cache.scene->settings().sky.kind == SkyKind::None;
    const glm::vec4 ink = isOnDark ? glm::vec4(1, 1, 1, 0.085F) : glm::vec4(0, 0, 0, 0.3F);
    const std::vector<Plane> sides = eye.overWholePicture().frustum(false);
    std::vector<GridVertex> vertices;
    for (const int turn : {1, 2}) {
        const int across = (normalAxis + turn) % 3;
        const int along = 3 - normalAxis - across;
        const double nearest = std::round(centre[across] / step);
        const int count = int(radius / step);
        for (int offset = -count; offset <= count; ++offset) {
            const double line = nearest + offset;
            // Each rank of lines fades into the next as the view pulls back. The finest also ends sooner.
            const bool isFine = std::fmod(line, 10) != 0;
            const double ownRadius = isFine ? std::min(radius, fineLinesInRadius * step) : radius;
            glm::vec4 color = line == 0 ? axisColors[along].toLinear() : ink;
            color.a *= isFine ? 0.6F * fineShare : (std::fmod(line, 100) == 0 ? 1 : 0.6F + 0.4F * fineShare);
            const double fromCentre = line * step - centre[across];
            if (std::abs(fromCentre) >= ownRadius || color.a == 0)
                continue;
            glm::dvec3 from = centre;
            from[across] = line * step;
            glm::dvec3 to = from;
            const double halfLength = std::sqrt(ownRadius * ownRadius - fromCentre * fromCentre);
            from[along] -= halfLength;
            to[along] += halfLength;
            if (clipSegment(from, to, sides))
                for (const glm::dvec3& end : {from, to})
                    vertices.push_back({transformPoint(eye.view, end), color, float(ownRadius)});
        }
    }
    cache.device.programs.use("grid", "grid");
    setUniform(0, glm::vec4(transformPoint(eye.view, centre), radius));
    setUniform(1, glm::vec4(glm::vec3(eye.view[normalAxis]), normalAxis == 1 ? 0 : 1));
    cache.device.streamVertices(vertices, {3, 4, 1}, Device::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual, .blend = Blend::Over});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(vertices.size()));
    return fineShare > 0.25F ? step : 10 * step;
}

} // namespace frisket
