#include "core/drawing/lines/fills.h"

#include "core/drawing/lines/shape_finder.h"
#include "core/geometry/part_classes.h"
#include "core/scene/image.h"
#include "core/scene/step_figure.h"

#include <QImage>

namespace frisket {
namespace {

/// Marching squares, for all objects at once. Indexed by id, in the id and depth map's pixels.
std::vector<std::vector<Segment>> traceBorders(const IdDepthMap& idDepth, std::size_t idLimit) {
    const int width = idDepth.size.width();
    const int height = idDepth.size.height();
    const auto idAt = [&](int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height ? idDepth.ids[std::size_t(y) * width + x] : ObjectId::None;
    };
    // The middle of the side that follows each of the four pixels round a corner.
    const std::array<glm::dvec2, 4> sides{{{0, -0.5}, {0.5, 0}, {0, 0.5}, {-0.5, 0}}};
    std::vector<std::vector<Segment>> borders(idLimit);
    for (int y = 0; y <= height; ++y) {
        for (int x = 0; x <= width; ++x) {
            const std::array ids{idAt(x - 1, y - 1), idAt(x, y - 1), idAt(x, y), idAt(x - 1, y)};
            for (std::size_t first = 0; first < 4; ++first) {
                if (ids[first] == ObjectId::None || ids[first] == ids[(first + 3) % 4])
                    continue;
                std::size_t last = first;
                while (ids[(last + 1) % 4] == ids[first])
                    ++last;
                const glm::dvec2 corner(x, y);
                borders[toIndex(ids[first])].push_back({corner + sides[(first + 3) % 4], corner + sides[last % 4]});
            }
        }
    }
    return borders;
}

class FillColors {
public:
    explicit FillColors(const Scene& scene) : m_scene(scene) {
        if (scene.settings().colorBy == ColorBy::Part)
            m_classes = findColorClasses(scene);
        const Color ink = scene.settings().lines.color;
        m_paper = glm::vec3(qGray(ink.r, ink.g, ink.b) < 128 ? 1 : 0);
    }

    Color of(ObjectId id) {
        const Object& object = m_scene.object(id);
        if (m_scene.stepFigure())
            return fillOf(stepRoleOf(m_scene, id));
        const glm::vec3 own = m_classes.empty() ? materialColorOf(object) : colorOfClass(m_classes[toIndex(id)]);
        const float paleness = layerOf(object) == Layer::Solid ? 0.35F : 0.85F;
        return Color::fromLinear({glm::mix(own, m_paper, paleness), 1});
    }

private:
    /// Of the part with the most elements.
    glm::vec3 materialColorOf(const Object& object) {
        const std::vector<MeshPart>& parts = object.mesh->parts();
        const auto part = std::ranges::max_element(parts, {}, &MeshPart::elementCount);
        const Material& material = *object.materials[part - parts.begin()];
        glm::vec3 color = material.baseColor;
        if (const ImageRef& image = material.texture(TextureSlot::BaseColor).image)
            color *= averageOf(*image);
        glm::vec4 sum(0);
        for (std::size_t at = 0; at < part->colors.size(); at += part->colors.size() / 256 + 1)
            sum += glm::vec4(glm::vec3(part->colors[at]), 1);
        return sum.w > 0 ? color * glm::vec3(sum) / sum.w : color;
    }

    glm::vec3 averageOf(const Image& image) {
        const auto [known, isNew] = m_averages.try_emplace(&image, 1);
        if (const QImage pixels = isNew ? decode(image) : QImage(); !pixels.isNull()) {
            const QRgb mean =
                pixels.scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation).pixelColor(0, 0).rgb();
            known->second =
                Color{std::uint8_t(qRed(mean)), std::uint8_t(qGreen(mean)), std::uint8_t(qBlue(mean))}.toLinear();
        }
        return known->second;
    }

    const Scene& m_scene;
    glm::vec3 m_paper;
    std::vector<std::uint8_t> m_classes;
    std::map<const Image*, glm::vec3> m_averages;
};

} // namespace

void addFills(const Scene& scene, const IdDepthMap& idDepth, Drawing& drawing) {
    const std::vector<std::vector<Segment>> borders = traceBorders(idDepth, scene.idLimit());
    const IdDepthScale scale(idDepth, {drawing.size.width(), drawing.size.height()});
    FillColors colors(scene);
    for (DrawnPart& part : drawing.parts) {
        if (scene.object(part.id).mesh->count(Topology::Triangles) == 0)
            continue;
        part.fill = colors.of(part.id);
        part.area = chain(borders[toIndex(part.id)]);
        for (Polyline& loop : part.area) {
            simplify(loop, 0.6);
            for (glm::dvec2& point : loop)
                point = scale.toDrawing(point);
        }
        std::erase_if(part.area, [](const Polyline& loop) { return loop.size() < 4; });
    }
}

} // namespace frisket
