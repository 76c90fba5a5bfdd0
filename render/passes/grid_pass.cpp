#include "render/passes/grid_pass.h"

#include "render/gl/functions.h"

namespace frisket {
namespace {

struct GridVertex {
    glm::vec3 position;
    glm::vec4 color;
};

const std::array<Color, 3> axisColors{{{226, 84, 96, 170}, {128, 196, 64, 170}, {72, 140, 240, 170}}};

} // namespace

void drawGrid(Stage& stage, const Eye& eye, const View& view) {
    const Camera& camera = view.camera;
    const glm::dvec3 sight = glm::abs(camera.forward());
    const int normalAxis = !camera.isOrthographic() ? 1 : (sight.x > 0.9999 ? 0 : (sight.z > 0.9999 ? 2 : 1));
    glm::dvec3 centre = camera.target;
    centre[normalAxis] = 0;
    const double reach = std::max(glm::distance(camera.eye, camera.target), std::abs(camera.eye[normalAxis]));
    const double height = camera.heightAt(reach);
    if (!(height > 0) || !std::isfinite(height))
        return;
    const double radius = 1.2 * height * std::max(2.0, double(view.size.width()) / view.size.height());
    const double magnitude = std::log10(height / 4);
    const double step = std::pow(10.0, std::floor(magnitude));
    const auto fineShare = float(1 - (magnitude - std::floor(magnitude)));

    const glm::vec4 paper = view.background.toLinear();
    const bool isOnDark = paper.g < 0.2F && stage.scene->settings().sky.kind == SkyKind::None;
    const glm::vec4 ink = isOnDark ? glm::vec4(1, 1, 1, 0.085F) : glm::vec4(0, 0, 0, 0.3F);
    std::vector<GridVertex> vertices;
    for (const int turn : {1, 2}) {
        const int across = (normalAxis + turn) % 3;
        const int along = 3 - normalAxis - across;
        const double nearest = std::round(centre[across] / step);
        const int count = int(radius / step);
        for (int offset = -count; offset <= count; ++offset) {
            const double line = nearest + offset;
            glm::vec4 color = ink;
            // Each rank of lines fades into the next as the view pulls back.
            color.a *=
                std::fmod(line, 100) == 0 ? 1 : (std::fmod(line, 10) == 0 ? 0.6F + 0.4F * fineShare : 0.6F * fineShare);
            if (line == 0)
                color = axisColors[along].toLinear();
            glm::dvec3 end = centre;
            end[across] = line * step;
            const double halfLength = std::sqrt(std::max(radius * radius - offset * step * offset * step, 0.0));
            for (const double side : {-1.0, 1.0}) {
                end[along] = centre[along] + side * halfLength;
                vertices.push_back({transformPoint(eye.view, end), color});
            }
        }
    }
    stage.programs.use("grid", "grid");
    setUniform(0, glm::vec4(transformPoint(eye.view, centre), radius));
    setUniform(1, glm::vec4(glm::vec3(eye.view[normalAxis]), normalAxis == 1 ? 0 : 1));
    stage.streamVertices(vertices, {3, 4}, Stage::Rate::PerVertex);
    eye.apply({.depthTest = Compare::LessEqual, .blend = Blend::Over});
    gl().glDrawArrays(GL_LINES, 0, GLsizei(vertices.size()));
}

} // namespace frisket
