#include "core/io/import/common/triangulate.h"
#include "core/io/import/common/vertices.h"
#include "tests/support/suite.h"

#include <numbers>
#include <numeric>
#include <random>

using namespace frisket;
using namespace frisket::importer;

namespace {

using Ring = std::vector<glm::vec3>;

/// Signed, about +z.
double areaOf(const Ring& ring) {
    double twice = 0;
    for (std::size_t at = 0; at < ring.size(); ++at)
        twice += glm::cross(glm::dvec3(ring[at]), glm::dvec3(ring[(at + 1) % ring.size()])).z;
    return twice / 2;
}

/// Triangles that all wind as the ring does, and sum to its area, can neither overlap nor stray outside it.
bool isFilled(const Ring& ring) {
    std::vector<std::uint32_t> corners(ring.size());
    std::iota(corners.begin(), corners.end(), 0);
    std::vector<std::uint32_t> triangles;
    triangulate(ring, corners, triangles);
    double unsignedArea = 0;
    double signedArea = 0;
    for (std::size_t at = 0; at < triangles.size(); at += 3) {
        const double area = areaOf({ring[triangles[at]], ring[triangles[at + 1]], ring[triangles[at + 2]]});
        signedArea += area;
        unsignedArea += std::abs(area);
    }
    return triangles.size() == 3 * (ring.size() - 2) && qFuzzyCompare(signedArea, areaOf(ring)) &&
           qFuzzyCompare(unsignedArea, std::abs(signedArea));
}

/// Columns of random heights above and below a line, on a grid, so that many corners are in line or repeated.
/// Some columns have a square hole, which the ring reaches by a doubled edge.
Ring randomSkyline(std::mt19937& random) {
    const int columns = 1 + int(random() % 8);
    Ring ring;
    for (int x = 0; x < 4 * columns; x += 4) {
        const int depth = -2 - int(random() % 3);
        ring.emplace_back(x, depth, 0);
        if (random() % 3 == 0)
            ring.insert(ring.end(),
                        {{x + 1, -1, 0}, {x + 1, 1, 0}, {x + 3, 1, 0}, {x + 3, -1, 0}, {x + 1, -1, 0}, {x, depth, 0}});
        ring.emplace_back(x + 4, depth, 0);
    }
    for (int x = 4 * columns; x > 0; x -= 4) {
        const int height = 2 + int(random() % 3);
        ring.insert(ring.end(), {{x, height, 0}, {x - 4, height, 0}});
    }
    return ring;
}

Ring randomStar(std::mt19937& random) {
    Ring ring(4 + random() % 40);
    for (std::size_t at = 0; at < ring.size(); ++at) {
        const double angle = 2 * std::numbers::pi * double(at) / double(ring.size());
        ring[at] = double(1 + random() % 100) * glm::dvec3(std::cos(angle), std::sin(angle), 0);
    }
    return ring;
}

/// The open side of a prism about z, as separate triangles.
MeshPart tube(int sides) {
    MeshPart part;
    for (int side = 0; side < sides; ++side) {
        for (const auto& [step, z] : {std::pair{0, 0}, {1, 0}, {1, 5}, {0, 0}, {1, 5}, {0, 5}}) {
            const double angle = 2 * std::numbers::pi * ((side + step) % sides) / sides;
            part.indices.push_back(std::uint32_t(part.positions.size()));
            part.positions.emplace_back(std::cos(angle), std::sin(angle), z);
        }
    }
    weld(part);
    makeMissingNormals(part);
    return part;
}

} // namespace

class ImportGeometryTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void fillsRandomPolygons() {
        std::mt19937 random(5);
        for (int round = 0; round < 20'000; ++round) {
            Ring ring = round % 2 == 0 ? randomSkyline(random) : randomStar(random);
            std::rotate(ring.begin(), ring.begin() + std::ptrdiff_t(random() % ring.size()), ring.end());
            if (random() % 2 == 0)
                std::ranges::reverse(ring);
            QVERIFY2(isFilled(ring), qPrintable(QString::number(round)));
        }
    }

    void smoothsGentleEdges() {
        const MeshPart part = tube(16);
        QCOMPARE(part.positions.size(), 32U);
        for (std::size_t vertex = 0; vertex < part.positions.size(); ++vertex)
            QVERIFY(glm::distance(part.normals[vertex], part.positions[vertex] * glm::vec3(1, 1, 0)) < 1e-5);
    }

    void keepsSharpEdges() {
        const MeshPart part = tube(8);
        QCOMPARE(part.positions.size(), 32U);
        for (std::size_t vertex = 0; vertex < part.positions.size(); ++vertex)
            QCOMPARE(glm::dot(part.normals[vertex], part.positions[vertex]), float(std::cos(std::numbers::pi / 8)));
    }

    void keepsTheAuthorsNormals() {
        MeshPart part;
        part.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
        part.normals = {{1, 0, 0}, {0, 0, 0}, {1, 0, 0}};
        part.indices = {0, 1, 2};
        makeMissingNormals(part);
        QCOMPARE(part.normals[part.indices[0]], glm::vec3(1, 0, 0));
        QCOMPARE(part.normals[part.indices[1]], glm::vec3(0, 0, 1));
    }
};

FRISKET_SUITE(ImportGeometryTest);
#include "import_geometry_test.moc"
