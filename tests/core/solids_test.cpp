#include "core/geometry/solids.h"
#include "core/scene/primitives.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/suite.h"

#include <cmath>
#include <map>
#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

class SolidsTest : public QObject {
    Q_OBJECT

    static bool isWatertight(const Mesh& mesh) {
        std::map<std::array<double, 6>, int> balance;
        const auto walk = [&](const glm::dvec3& from, const glm::dvec3& to) {
            ++balance[{from.x, from.y, from.z, to.x, to.y, to.z}];
            --balance[{to.x, to.y, to.z, from.x, from.y, from.z}];
        };
        mesh.forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
            walk(a, b);
            walk(b, c);
            walk(c, a);
        });
        return std::ranges::all_of(balance, [](const auto& edge) { return edge.second == 0; });
    }

    /// Of all stand-ins; not a number if one leaks.
    static double volumeOf(const Solids& found) {
        double volume = 0;
        for (const Solid& solid : found.solids) {
            if (!solid.surface || !isWatertight(*solid.surface))
                return std::nan("");
            solid.surface->forEachTriangle([&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
                volume += glm::dot(a, glm::cross(b, c)) / 6;
            });
        }
        return std::abs(volume);
    }

    static MeshPart moved(MeshPart part, const glm::vec3& offset) {
        for (glm::vec3& position : part.positions)
            position += offset;
        return part;
    }

private Q_SLOTS:
    void soundMeshesAreCountedAsTheyAre() {
        const MeshPart cube = gridBox({glm::dvec3(-1), glm::dvec3(1)});
        const MeshPart hollow = reversed(gridBox({glm::dvec3(-0.5), glm::dvec3(0.5)}));
        for (const MeshPart& part :
             {primitiveMesh(Primitive::Sphere)->parts()[0], primitiveMesh(Primitive::Cone)->parts()[0], reversed(cube),
              joined(cube, hollow), joined(cube, moved(cube, {2, 0, 0})), joined(cube, moved(cube, {2, 2, 0}))}) {
            const Solids found(*makeMesh(part));
            QVERIFY(found.solids.size() == 1 && !found.solids[0].surface && found.open.empty());
            QCOMPARE(found.description(), "Yes.");
        }
    }

    void sheetsAndDishesSayWhyTheyAreNoSolids() {
        MeshPart terrain = gridBox({glm::dvec3(-1), glm::dvec3(1)}, {30, 1, 1, 1, 1, 1});
        terrain.indices.resize(std::size_t(30) * 30 * 6);
        for (glm::vec3& position : terrain.positions)
            position.x = 0.3F * std::sin(5 * position.y) * std::cos(4 * position.z);
        const MeshPart sheet = primitiveMesh(Primitive::Plane)->parts()[0];
        const std::pair<MeshPart, const char*> cases[] = {
            {sheet, "flat"},
            {joined(sheet, reversed(sheet)), "flat"},
            {terrain, "wide open"},
            {halfBall(), "wide open"},
            {joined(halfBall(), reversed(halfBall())), "wide open"},
            {joined(halfBall(), moved(halfBall(), {0, 0.3F, 0})), "wide open"}};
        for (const auto& [part, reason] : cases) {
            const Solids found(*makeMesh(part));
            QVERIFY(found.solids.empty() && found.open.size() == 1);
            QVERIFY2(found.description().contains(reason), qPrintable(found.description()));
        }
    }

    void dishesThatCloseEachOtherAreASolid() {
        for (const float gap : {0.0F, -0.2F}) {
            const MeshPart top = moved(upsideDown(halfBall(44)), {0, gap, 0});
            const Solids found(*makeMesh(joined(halfBall(), top)));
            QVERIFY(found.open.empty());
            QVERIFY(std::abs(volumeOf(found) / (4 * std::numbers::pi / 3) - 1) < 0.03);
        }
    }

    void flawsAreCounted() {
        MeshPart cube = gridBox({glm::dvec3(-1), glm::dvec3(1)});
        cube.indices.resize(cube.indices.size() - 3);
        std::swap(cube.indices[0], cube.indices[1]);
        std::swap(cube.indices[30], cube.indices[31]);
        QCOMPARE(Solids(*makeMesh(cube)).description(), "Yes. Cuts are capped in spite of a hole and 2 flipped faces.");
    }

    void randomDamageKeepsTheVolume() {
        for (unsigned seed = 0; seed < 40; ++seed) {
            std::mt19937 random(seed);
            const auto cells = [&] { return int(8 + random() % 4); };
            MeshPart part =
                gridBox({glm::dvec3(-1), glm::dvec3(1)}, {cells(), cells(), cells(), cells(), cells(), cells()});
            const std::vector<std::uint32_t> sound = std::exchange(part.indices, {});
            for (std::size_t at = 0; at < sound.size(); at += 3) {
                const auto fate = random() % 40;
                if (fate > 4)
                    part.indices.insert(part.indices.end(), {sound[at], sound[at + 1], sound[at + 2]});
                if (fate > 0 && fate < 7)
                    part.indices.insert(part.indices.end(), {sound[at], sound[at + 2], sound[at + 1]});
                if (fate == 7)
                    part.indices.insert(part.indices.end(), {sound[at + 1], sound[at + 2], sound[at]});
            }
            const double volume = volumeOf(Solids(*makeMesh(part)));
            QVERIFY2(std::abs(volume - 8) < 0.08, qPrintable(QString("Seed %1: %2").arg(seed).arg(volume)));
        }
    }

    void anyTrianglesGiveWatertightStandIns() {
        for (unsigned seed = 0; seed < 300; ++seed) {
            std::mt19937 random(seed);
            MeshPart part;
            for (unsigned vertex = 0; vertex < 5 + seed % 9; ++vertex)
                part.positions.emplace_back(random() % 4, random() % 4,
                                            float(random() % 3) + 0.004F * float(random() % 2));
            for (unsigned corner = 0; corner < 3 * (1 + seed % 50); ++corner)
                part.indices.push_back(std::uint32_t(random() % part.positions.size()));
            const MeshRef mesh = makeMesh(part);
            for (const Solid& solid : mesh->derived<Solids>().solids)
                QVERIFY2(isWatertight(solid.surface ? *solid.surface : *mesh), qPrintable(QString::number(seed)));
        }
    }
};

FRISKET_SUITE(SolidsTest);
#include "solids_test.moc"
