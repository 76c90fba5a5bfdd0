#include "core/io/import/common/vertices.h"

#include <glm/trigonometric.hpp>
#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>
#include <span>

namespace frisket::importer {
namespace {

using Indices = std::vector<std::uint32_t>;

/// Comparing every pair of faces is too slow at the hub of a larger fan than this.
constexpr std::size_t largestFan = 48;

template <class Visit>
void forEachStream(MeshPart& part, Visit visit) {
    const auto visitIfPresent = [&](auto& stream) {
        if (!stream.empty())
            visit(stream);
    };
    visitIfPresent(part.positions);
    visitIfPresent(part.normals);
    visitIfPresent(part.uvs[0]);
    visitIfPresent(part.uvs[1]);
    visitIfPresent(part.colors);
}

/// The triangle corners at each distinct position, as places in the index list.
class Fans {
public:
    explicit Fans(const MeshPart& part) : m_corners(part.indices.size()) {
        Indices fanOf(part.positions.size());
        const std::size_t count = meshopt_generateVertexRemap(fanOf.data(), nullptr, fanOf.size(),
                                                              part.positions.data(), fanOf.size(), sizeof(glm::vec3));
        m_starts.resize(count + 1);
        for (const std::uint32_t vertex : part.indices)
            ++m_starts[fanOf[vertex]];
        std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
        for (auto corner = std::uint32_t(part.indices.size()); corner-- > 0;)
            m_corners[--m_starts[fanOf[part.indices[corner]]]] = corner;
    }

    std::size_t size() const { return m_starts.size() - 1; }
    std::span<const std::uint32_t> operator[](std::size_t fan) const {
        return std::span(m_corners).subspan(m_starts[fan], m_starts[fan + 1] - m_starts[fan]);
    }

private:
    Indices m_starts;
    Indices m_corners;
};

/// A triangle as seen from one corner. Weighing by angle makes the result the same however a face was split.
struct Wedge {
    glm::vec3 normal{0}; ///< Zero for a triangle without area.
    float angle = 0;
};

Wedge wedgeAt(const MeshPart& part, std::uint32_t corner) {
    const auto point = [&](std::uint32_t step) {
        return glm::dvec3(part.positions[part.indices[corner - corner % 3 + (corner + step) % 3]]);
    };
    const glm::dvec3 toNext = point(1) - point(0);
    const glm::dvec3 toPrevious = point(2) - point(0);
    const glm::dvec3 normal = glm::cross(toNext, toPrevious);
    const double length = glm::length(normal);
    if (length == 0)
        return {};
    const double scale = 1 / std::sqrt(glm::dot(toNext, toNext) * glm::dot(toPrevious, toPrevious));
    return {normal / length, std::atan2(float(length * scale), float(glm::dot(toNext, toPrevious) * scale))};
}

glm::vec3 unitOr(const glm::vec3& vector, const glm::vec3& fallback) {
    const float length = glm::length(vector);
    return length > 1e-12F ? vector / length : fallback;
}

/// The normal for each wedge of one fan.
void smooth(std::span<const Wedge> wedges, std::vector<glm::vec3>& normals) {
    static const float crease = std::cos(glm::radians(creaseDegrees));
    glm::vec3 total(0);
    for (const Wedge& wedge : wedges)
        total += wedge.angle * wedge.normal;
    const glm::vec3 average = unitOr(total, {0, 1, 0});
    normals.clear();
    for (const Wedge& wedge : wedges) {
        const glm::vec3 own = wedge.normal == glm::vec3(0) ? average : wedge.normal;
        if (wedges.size() > largestFan) {
            normals.push_back(glm::dot(own, average) > crease ? average : own);
            continue;
        }
        glm::vec3 sum(0);
        for (const Wedge& other : wedges)
            if (glm::dot(own, other.normal) > crease)
                sum += other.angle * other.normal;
        normals.push_back(unitOr(sum, own));
    }
}

} // namespace

void weld(MeshPart& part) {
    std::vector<meshopt_Stream> streams;
    forEachStream(part, [&](auto& stream) { streams.push_back({stream.data(), sizeof stream[0], sizeof stream[0]}); });
    // meshoptimizer takes only whole triangles, so lines and points are padded for the moment.
    const std::size_t indexCount = part.indices.size();
    part.indices.resize((indexCount + 2) / 3 * 3, part.indices.front());
    Indices remap(part.positions.size());
    const std::size_t count = meshopt_generateVertexRemapMulti(remap.data(), part.indices.data(), part.indices.size(),
                                                               remap.size(), streams.data(), streams.size());
    part.indices.resize(indexCount);
    for (std::uint32_t& index : part.indices)
        index = remap[index];
    forEachStream(part, [&](auto& stream) {
        std::remove_reference_t<decltype(stream)> welded(count);
        meshopt_remapVertexBuffer(welded.data(), stream.data(), stream.size(), sizeof stream[0], remap.data());
        stream = std::move(welded);
    });
}

void makeMissingNormals(MeshPart& part) {
    part.normals.resize(part.positions.size(), glm::vec3(0));
    if (std::ranges::find(part.normals, glm::vec3(0)) == part.normals.end())
        return;
    const Fans fans(part);
    Indices indices(part.indices.size());
    Indices sources; // The old vertex that each new one copies.
    std::vector<glm::vec3> normals;
    std::vector<Wedge> wedges;
    std::vector<glm::vec3> smoothed;
    for (std::size_t fan = 0; fan < fans.size(); ++fan) {
        const std::span<const std::uint32_t> corners = fans[fan];
        wedges.clear();
        for (const std::uint32_t corner : corners)
            wedges.push_back(wedgeAt(part, corner));
        smooth(wedges, smoothed);
        const std::size_t firstOfFan = sources.size();
        for (std::size_t at = 0; at < corners.size(); ++at) {
            const std::uint32_t source = part.indices[corners[at]];
            const glm::vec3 normal = part.normals[source] == glm::vec3(0) ? smoothed[at] : part.normals[source];
            std::size_t vertex = sources.size() - std::min(sources.size() - firstOfFan, largestFan);
            while (vertex < sources.size() && (sources[vertex] != source || normals[vertex] != normal))
                ++vertex;
            if (vertex == sources.size()) {
                sources.push_back(source);
                normals.push_back(normal);
            }
            indices[corners[at]] = std::uint32_t(vertex);
        }
    }
    part.normals.clear();
    forEachStream(part, [&](auto& stream) {
        std::remove_reference_t<decltype(stream)> split(sources.size());
        std::ranges::transform(sources, split.begin(), [&](std::uint32_t source) { return stream[source]; });
        stream = std::move(split);
    });
    part.normals = std::move(normals);
    part.indices = std::move(indices);
}

} // namespace frisket::importer
