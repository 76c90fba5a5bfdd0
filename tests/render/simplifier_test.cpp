#include "render/cache/simplifier.h"
#include "tests/support/suite.h"

#include <map>

using namespace frisket;

/// The levels of detail that drafts are drawn with.
class SimplifierTest : public QObject {
    Q_OBJECT

    static constexpr int side = 41;

    /// A plate of unit cubes with a square hole in every fourth row and column.
    static bool isSolid(const glm::ivec3& cell) {
        return cell.y == 0 && cell.x >= 0 && cell.x < side && cell.z >= 0 && cell.z < side &&
               (cell.x % 4 != 2 || cell.z % 4 != 2);
    }

    static bool showsFromAbove(const MeshPart& part, const std::vector<std::uint32_t>& indices,
                               const glm::vec3& point) {
        for (std::size_t at = 0; at < indices.size(); at += 3) {
            const auto areaBeside = [&](std::size_t from, std::size_t to) {
                return glm::cross(part.positions[indices[at + from]] - point, part.positions[indices[at + to]] - point)
                    .y;
            };
            const glm::vec3 areas(areaBeside(0, 1), areaBeside(1, 2), areaBeside(2, 0));
            if (std::min({areas.x, areas.y, areas.z}) >= 0 && areas != glm::vec3(0))
                return true;
        }
        return false;
    }

    /// Each square has its own four vertices.
    static MeshPart perforatedPlate() {
        MeshPart plate;
        for (int index = 0; index < 6 * side * side; ++index) {
            const glm::ivec3 cell(index / 6 % side, 0, index / 6 / side);
            const int axis = index % 3;
            const bool isUpper = index % 6 >= 3;
            glm::ivec3 outwards(0);
            outwards[axis] = isUpper ? 1 : -1;
            if (!isSolid(cell) || isSolid(cell + outwards))
                continue;
            const auto first = std::uint32_t(plate.positions.size());
            for (int corner = 0; corner < 4; ++corner) {
                glm::ivec3 at = cell + glm::max(outwards, 0);
                at[(axis + (isUpper ? 1 : 2)) % 3] += corner % 2;
                at[(axis + (isUpper ? 2 : 1)) % 3] += corner / 2;
                plate.positions.emplace_back(at);
                plate.normals.emplace_back(outwards);
            }
            plate.indices.insert(plate.indices.end(), {first, first + 1, first + 3, first, first + 3, first + 2});
        }
        return plate;
    }

private Q_SLOTS:
    void aPlateWithSharpEdgesStaysAClosedPlate() {
        const MeshPart plate = perforatedPlate();
        Simplifier simplifier(plate);
        for (std::vector<std::uint32_t> indices = plate.indices; indices.size() >= plate.indices.size() / 5;) {
            QVERIFY(simplifier.coarsen());
            QCOMPARE_LT(simplifier.error(), 1); // The width of a hole, and the plate's thickness.
            indices = simplifier.indices();
            double top = 0;
            double litAsTop = 0;
            std::map<std::array<float, 6>, int> edges;
            for (std::size_t at = 0; at < indices.size(); ++at) {
                const auto corner = [&](std::size_t turn) {
                    return plate.positions[indices[at - at % 3 + (at + turn) % 3]];
                };
                const glm::vec3 from = corner(0);
                const glm::vec3 to = corner(1);
                ++edges[{from.x, from.y, from.z, to.x, to.y, to.z}];
                --edges[{to.x, to.y, to.z, from.x, from.y, from.z}];
                const double share = std::max(0.0F, glm::cross(to - from, corner(2) - from).y) / 6.0;
                top += share;
                litAsTop += plate.normals[indices[at]] == glm::vec3(0, 1, 0) ? share : 0;
            }
            QVERIFY(simplifier.keepsTopology());
            QVERIFY(std::ranges::all_of(edges, [](const auto& edge) { return edge.second == 0; }));
            for (int cell = 0; cell < side * side; ++cell)
                if (const glm::ivec3 place(cell % side, 0, cell / side); isSolid(place))
                    QVERIFY(showsFromAbove(plate, indices, glm::vec3(place) + 0.5F));
            QCOMPARE_GE(litAsTop, 0.9 * top);
        }
    }
};

FRISKET_SUITE(SimplifierTest);
#include "simplifier_test.moc"
