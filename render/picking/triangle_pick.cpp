#include "render/picking/triangle_pick.h"

#include "render/gl/functions.h"

#include <algorithm>

namespace frisket {
namespace {

class TriangleReader {
public:
    TriangleReader(SceneCache& cache, const Eye& eye, const Body& body, const MeshFeatures& features)
        : m_cache(cache), m_eye(eye), m_surface(features.facets.surface()), m_toView(eye.view * body.world) {}

    /// Numbers the triangles from 1, in runs of `run`, and reads the numbers back a digit at a time.
    std::vector<std::uint32_t> read(std::span<const std::uint32_t> triangles, std::size_t run) const {
        std::vector<glm::vec3> corners;
        for (const std::uint32_t triangle : triangles)
            for (std::size_t corner = 0; corner < 3; ++corner)
                corners.emplace_back(transformPoint(m_toView, m_surface.corner(3 * std::size_t(triangle) + corner)));
        const std::size_t count = (triangles.size() + run - 1) / run;
        std::vector<std::uint32_t> numbers(std::size_t(m_eye.region.width()) * m_eye.region.height());
        std::vector<std::uint8_t> digits(numbers.size());
        // Every pass draws in one order, so that all settle a tie alike.
        m_cache.device.streamVertices(corners, {3}, Device::Rate::PerVertex);
        for (int place = 0; (count >> place) != 0; place += 8) {
            clear({.depth = 1.0F, .zeroesStencil = true}, m_eye.region);
            apply({.depthTest = Compare::Less,
                   .writesDepth = true,
                   .channels = Channels::None,
                   .stencil = {.writeMask = 0xFF, .onPass = StencilOp::Replace}},
                  m_eye.region);
            for (std::size_t number = 1, end = 0; number <= count; number = end) {
                end = ((number >> place) + 1) << place;
                const std::size_t first = 3 * run * (number - 1);
                gl().glStencilFunc(GL_ALWAYS, GLint(number >> place & 0xFF), 0xFF);
                gl().glDrawArrays(GL_TRIANGLES, GLint(first),
                                  GLsizei(std::min(3 * run * (end - 1), corners.size()) - first));
            }
            readPixels(m_eye.region, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, digits.data());
            for (std::size_t pixel = 0; pixel < digits.size(); ++pixel)
                numbers[pixel] |= std::uint32_t(digits[pixel]) << place;
        }
        // A driver that has lost its memory can answer anything.
        std::ranges::replace_if(
            numbers, [=](std::uint32_t number) { return number > count; }, 0);
        return numbers;
    }

    /// Whether the triangle's box on the screen holds the centre of any pixel of the region.
    bool mayCover(std::uint32_t triangle) const {
        const Lens& lens = m_eye.lens;
        glm::dvec2 low(std::numeric_limits<double>::infinity());
        glm::dvec2 high = -low;
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const glm::dvec3 seen = transformPoint(m_toView, m_surface.corner(3 * std::size_t(triangle) + corner));
            if (!(lens.pixelSizeAt(-seen.z) > 0))
                return true;
            const glm::dvec2 pixel = glm::dvec2(seen) / lens.pixelSizeAt(-seen.z) + lens.centre() - 0.5;
            low = glm::min(low, pixel);
            high = glm::max(high, pixel);
        }
        constexpr double snapping = 0.02; // Of vertices, by the rasterizer.
        const QRect region = m_eye.region;
        low = glm::max(glm::ceil(low - snapping), glm::dvec2(region.left(), region.top()));
        high = glm::min(glm::floor(high + snapping), glm::dvec2(region.right(), region.bottom()));
        return low.x <= high.x && low.y <= high.y;
    }

private:
    SceneCache& m_cache;
    const Eye& m_eye;
    const WeldedSurface& m_surface;
    glm::dmat4 m_toView;
};

} // namespace

std::vector<std::uint32_t> pickTriangles(SceneCache& cache, const Eye& eye, const Body& body,
                                         const MeshFeatures& features, const GlTexture& depths) {
    std::vector<Plane> planes = eye.frustum();
    for (Plane& plane : planes)
        plane = body.toMeshSpace(plane);
    std::vector<std::uint32_t> clusters;
    features.clusters.query(
        [&](const Box& box) {
            return std::ranges::all_of(planes, [&](const Plane& plane) { return plane.farthest(box) >= 0; });
        },
        [&](std::uint32_t cluster) { clusters.push_back(cluster); });
    std::ranges::sort(clusters); // Only the last can be short.
    std::vector<std::uint32_t> triangles;
    for (const std::uint32_t cluster : clusters)
        std::ranges::copy(features.trianglesOf(cluster), std::back_inserter(triangles));

    const TriangleReader reader(cache, eye, body, features);
    bindTexels(0, depths);
    cache.device.programs.use("immediate", "depth_match");
    std::vector<bool> shows(clusters.size() + 1);
    for (const std::uint32_t number : reader.read(triangles, MeshFeatures::clusterSize))
        shows[number] = true;
    triangles.clear();
    for (std::size_t index = 0; index < clusters.size(); ++index)
        if (shows[index + 1])
            std::ranges::copy_if(features.trianglesOf(clusters[index]), std::back_inserter(triangles),
                                 [&](std::uint32_t triangle) { return reader.mayCover(triangle); });

    std::vector<std::uint32_t> found = reader.read(triangles, 1);
    for (std::uint32_t& number : found)
        number = number == 0 ? Facets::none : triangles[number - 1];
    return found;
}

} // namespace frisket
