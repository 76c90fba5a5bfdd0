#include "core/edit/align.h"
#include "core/edit/document.h"
#include "core/edit/object_operations.h"
#include "core/edit/split.h"
#include "core/geometry/bodies.h"
#include "core/geometry/clashes.h"
#include "core/geometry/cut_area.h"
#include "core/geometry/distance.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "core/geometry/triangle_tree.h"
#include "core/geometry/volume.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QUndoStack>

#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr ObjectId one{1};
constexpr ObjectId two{2};
constexpr ObjectId three{3};

glm::dmat4 turn(const glm::dvec3& axis, double degrees) {
    return {rotationAbout(glm::normalize(axis), degrees)};
}

glm::dmat4 scaling(double x, double y, double z) {
    return glm::dmat3(x, 0, 0, 0, y, 0, 0, 0, z);
}

/// These keep shapes, and multiply lengths by `scaleOf`.
std::vector<glm::dmat4> placements() {
    return {glm::dmat4(1), turn({1, 2, 3}, 37), translation({3, -4, 5}) * turn({-2, 1, 1}, 71) * scaling(-3, 3, 3),
            translation({4e5, -2e6, 1e5}) * turn({3, 1, -2}, 113), turn({0, 1, 1}, 20) * scaling(1e-3, 1e-3, 1e-3)};
}

double scaleOf(const glm::dmat4& placement) {
    return glm::length(placement[0]);
}

Scene placed(std::vector<Object> objects, const glm::dmat4& placement) {
    for (Object& object : objects)
        object.transform = placement * object.transform;
    return sceneOf(objects);
}

/// With the transform worked into the vertices, which rounds them, as in an STL.
Object baked(Object object, const glm::dmat4& placement) {
    std::vector<MeshPart> parts = object.mesh->parts();
    for (MeshPart& part : parts)
        for (glm::vec3& position : part.positions)
            position = transformPoint(placement * object.transform, position);
    object.mesh = makeMesh(std::move(parts));
    object.transform = glm::dmat4(1);
    return object;
}

Object objectOf(MeshPart part, const glm::dmat4& transform = glm::dmat4(1)) {
    return makeObject("part", makeMesh(std::move(part)), {}, transform);
}

MeshPart cube(const glm::dvec3& centre, double half) {
    return gridBox({centre - half, centre + half}, {1, 1, 1, 1, 1, 1});
}

MeshPart hollowCube() {
    return joined(cube({0, 0, 0}, 2), reversed(cube({0, 0, 0}, 1)));
}

/// From y = -1 to 1, round a hole of radius 4.
Object washer(int sides) {
    return objectOf(makeLathe(std::array<glm::dvec2, 5>{{{4, -1}, {9, -1}, {9, 1}, {4, 1}, {4, -1}}}, sides));
}

Object pin(double radius, int sides, double offset = 0) {
    return objectOf(makeLathe(std::array<glm::dvec2, 4>{{{0, -5}, {radius, -5}, {radius, 5}, {0, 5}}}, sides),
                    translation({offset, 0, 0}) * turn({0, 1, 0}, 4));
}

/// A block whose top runs along z through these points (x, y) from left to right.
Object channel(const std::vector<glm::vec2>& top) {
    MeshPart part;
    for (std::size_t index = 1; index < top.size(); ++index) {
        MeshPart slice = cube({0, 0, 0}, 1);
        for (glm::vec3& corner : slice.positions) {
            const glm::vec2& end = top[corner.x < 0 ? index - 1 : index];
            corner = {end.x, corner.y < 0 ? -9 : end.y, corner.z};
        }
        // Without the walls between the slices, which are each one's first two sides.
        slice.indices.erase(slice.indices.begin() + (index == 1 ? 6 : 0),
                            slice.indices.begin() + (index + 1 == top.size() ? 6 : 12));
        part = joined(part, slice);
    }
    return objectOf(part);
}

bool isClose(double value, double expected, double share = 1e-6) {
    if (std::abs(value - expected) <= share * std::abs(expected))
        return true;
    qWarning("%.12g is not %.12g", value, expected);
    return false;
}

std::optional<Mass> massOf(const Scene& scene) {
    return sumOf(massesOf(scene, scene.all()));
}

} // namespace

class AssembliesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void flawedCubesHaveTheirVolumeAndCutArea() {
        for (const FlawedCube& flawed : flawedCubes()) {
            // Bodies that overlap each count towards the volume, as they would once split.
            const bool isTwoBoxes = QByteArray(flawed.name).startsWith("overlapping");
            const bool isNested = QByteArray(flawed.name) == "nested";
            const double volume = isTwoBoxes ? 5.2 + 4.32 : isNested ? 8 + 1 : flawed.isHollow ? 8 - 1 : 8;
            const double moment = isTwoBoxes ? -0.35 * 5.2 + 0.4 * 4.32 : 0;
            for (const glm::dmat4& placement : placements()) {
                const Scene scene = placed({makeObject("cube", makeMesh(flawed.parts), {}, scaling(1, 2, 3)),
                                            makeSection({0, 0, 0.3}, {0, 0, 1}, 1)},
                                           placement);
                const double scale = scaleOf(placement);
                const Mass mass = massOf(scene).value_or(Mass());
                QVERIFY2(isClose(mass.volume, 6 * volume * std::pow(scale, 3), 2e-3), flawed.name);
                QVERIFY2(isNear(mass.centre, transformPoint(placement, {moment / volume, 0, 0}), 2e-3 * scale),
                         flawed.name);
                QVERIFY2(isClose(cutArea(scene, two, one), (flawed.isHollow ? 6 : 8) * scale * scale, 2e-3),
                         flawed.name);
            }
        }
    }

    void theCentreOfMassWeighsEachSolid() {
        const Scene cone = sceneOf({shape("cone", Primitive::Cone, {0, 2, 0}, {1, 4, 1})});
        QVERIFY(isNear(massOf(cone)->centre, {0, 1, 0}, 1e-6));
        const Scene scene = sceneOf({box("small"), box("large", {9, 0, 0}, {2, 2, -2}), objectOf(halfBall())});
        QVERIFY(isClose(massOf(scene)->volume, 9) && isNear(massOf(scene)->centre, {8, 0, 0}));
        QVERIFY(!massesOf(scene, scene.all())[2]);
    }

    void piecesThatCloseEachOtherCountOnce() {
        const Scene scene = sceneOf({objectOf(halfBall(64)), objectOf(upsideDown(halfBall(64)))});
        QVERIFY(isClose(massOf(scene).value_or(Mass()).volume, 4 * std::numbers::pi / 3, 0.01));
        QVERIFY(findClashes(scene).empty());
    }

    void aCutAreaLeavesOutWhatIsRemoved() {
        for (const glm::dmat4& placement : placements()) {
            const auto area = [&](const std::vector<Object>& others) {
                std::vector<Object> objects{makeSection({0, 0, 0}, {0, 0, 1}, 1)};
                objects.insert(objects.end(), others.begin(), others.end());
                return totalCutArea(placed(objects, placement), one) / std::pow(scaleOf(placement), 2);
            };
            const Object block = box("block", {0, 0, 0}, {4, 4, 4});
            Object cutter = box("cutter", {2, 2, 0}, {2, 2, 2});
            cutter.kind = Cutter();
            Object exempt = box("exempt", {9, 0, 0});
            exempt.isExemptFromCuts = true;
            QVERIFY(isClose(area({block, exempt, box("other", {5, 0, 0}), box("behind", {0, 0, -9})}), 17));
            QVERIFY(isClose(area({block, makeSection({1, 1, 0}, {1, 1, 3}, 1)}), 14));
            QVERIFY(isClose(area({block, cutter}), 15));
            QVERIFY(isClose(area({block, cutter, makeSection({1.5, 0, 0}, {1, 0, 0}, 1)}), 13.5));
            QVERIFY(isClose(area({block, makeSection({0, 0, 1}, {0, 0, 1}, 1)}), 16));
            QCOMPARE(area({block, makeSection({0, 0, -1}, {0, 0, 1}, 1)}), 0);
            // Two squares of side 2, one turned by 45 degrees, cover an eight-pointed star.
            const MeshPart turned = baked(objectOf(cube({0, 0, 0.2}, 1)), turn({0, 0, 1}, 45)).mesh->parts()[0];
            QVERIFY(isClose(area({objectOf(joined(cube({0, 0, 0}, 1), turned))}), 16 - 8 * std::numbers::sqrt2));
        }
    }

    void theShortestDistanceIsFoundBetweenAnyElements() {
        Object crossing = box("crossing", {0, 0, 0}, {1, 1, 9});
        crossing.transform = translation({0, 5, 0}) * turn({0, 0, 1}, 45) * crossing.transform;
        Object bar = box("bar", {0, 0, 0}, {9, 1, 1});
        bar.transform = turn({1, 0, 0}, 45) * bar.transform;
        const MeshPart dots{
            .topology = Topology::Points, .positions = {{0.1, 7, 0}, {0.1, 2.5, 0.2}}, .indices = {0, 1}};
        const MeshPart line{
            .topology = Topology::Lines, .positions = {{-9, 3.5, 4.5}, {9, 3.5, 4.5}}, .indices = {0, 1}};
        const std::vector<std::tuple<Object, Object, double>> cases{
            {box("a"), box("b", {4, 0.3, 0}), 3},
            {box("a"), box("b", {3, 4, 7}), 7},
            {bar, crossing, 5 - std::numbers::sqrt2},
            {box("a"), box("b", {0, 0.5, 0}, {4, 4, 4}), 1},
            {box("a"), box("b", {0.4, 0.3, 0.2}), 0},
            {box("a"), objectOf(dots), 2},
            {box("a"), objectOf(line), 5},
            {shape("a", Primitive::Sphere), shape("b", Primitive::Sphere, {0, 3, 0}), 2}};
        for (const glm::dmat4& placement : placements()) {
            for (const auto& [a, b, expected] : cases) {
                const Gap gap = shortestGap(placed({a, b}, placement), {&one, 1}, {&two, 1}).value();
                QVERIFY2(std::abs(gap.distance() / scaleOf(placement) - expected) < 1e-6,
                         qPrintable(QString::number(expected)));
            }
        }
        Scene scene = sceneOf({box("housing"), {.name = "empty"}});
        scene.add(box("child", {3, 4, 7}), one);
        const Gap gap = shortestGap(scene, {&three, 1}, {&one, 1}).value();
        QVERIFY(isNear(gap.points[0], {2.5, 3.5, 6.5}) && isNear(gap.points[1], {0.5, 0.5, 0.5}));
        QVERIFY(gap.objects[0] == three && gap.objects[1] == one);
        QVERIFY(shortestGap(scene, {&one, 1}, {&two, 1}).error().message.contains("empty"));
        QVERIFY(!shortestGap(scene, {&one, 1}, {&one, 1}));
    }

    void aTubeInATubeIsAsFarAsItsCornersAreFromTheFlats() {
        const auto tube = [](double radius, int sides, int rings) {
            std::vector<glm::dvec2> profile;
            for (int ring = 0; ring <= rings; ++ring)
                profile.emplace_back(radius, 4.0 * ring / rings);
            return objectOf(makeLathe(profile, sides));
        };
        for (const glm::dmat4& placement : placements()) {
            for (const auto& [sides, rings] : {std::pair(600, 1), {8, 100}, {32, 20}}) {
                for (const double offset : {0.0, 0.03}) { // Towards a corner.
                    Object inner = tube(0.9, sides, rings);
                    inner.transform = translation({offset, 0, 0});
                    const Scene scene = placed({tube(1, sides, rings), inner}, placement);
                    const double distance = shortestGap(scene, {&one, 1}, {&two, 1}).value().distance();
                    const double expected = (0.1 - offset) * std::cos(std::numbers::pi / sides);
                    QVERIFY2(std::abs(distance / scaleOf(placement) - expected) < 1e-6,
                             qPrintable(QString("%1 for %2").arg(distance).arg(expected)));
                }
            }
        }
    }

    void theShortestDistanceIsTheLeastOfAllPairs() {
        std::mt19937 random(27);
        const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
        const auto somewhere = [&] { return glm::dvec3{between(-1, 1), between(-1, 1), between(-1, 1)}; };
        // Round a ball, of many sizes; some are slivers, and some the same as the last.
        const auto litter = [&](Topology topology, double radius, double size) {
            MeshPart part{.topology = topology};
            const auto step = std::uint32_t(topology);
            for (std::uint32_t count = 0; count < 70; ++count) {
                const glm::dvec3 centre = radius * glm::normalize(somewhere());
                const glm::dvec3 along = size * std::pow(10, between(-3, 0)) * somewhere();
                for (const glm::dvec3& corner : {-along, along, size * std::pow(10, between(-6, 0)) * somewhere()})
                    part.positions.emplace_back(centre + corner);
                for (std::uint32_t corner = 0; corner < step; ++corner)
                    part.indices.push_back(3 * std::min(count, 55U) + corner);
            }
            return objectOf(part);
        };
        const auto elementsOf = [](const Scene& scene, ObjectId id) {
            const MeshPart& part = scene.object(id).mesh->parts()[0];
            std::vector<Triangle> elements(part.elementCount());
            for (std::size_t at = 0, step = std::size_t(part.topology); at < 3 * elements.size(); ++at)
                elements[at / 3][at % 3] = transformPoint(
                    scene.world(id), part.positions[part.indices[at / 3 * step + std::min(at % 3, step - 1)]]);
            return elements;
        };
        for (int round = 0; round < 60; ++round) {
            const double size = std::pow(10, between(-1, 0.3));
            const Scene scene = placed(
                {litter(Topology(3 - round % 3), 1, size), litter(Topology(3 - round / 3 % 3), between(0.3, 2), size)},
                placements()[round % 5]);
            double least = std::numeric_limits<double>::infinity();
            const std::vector<Triangle> others = elementsOf(scene, two);
            for (const Triangle& own : elementsOf(scene, one)) {
                for (const Triangle& other : others) {
                    const auto [from, to] = nearestBetween(own, other);
                    least = std::min(least, glm::distance(from, to));
                }
            }
            const Gap gap = shortestGap(scene, {&one, 1}, {&two, 1}).value();
            const double rounding = 1e-11 * least + 1e-14 * glm::length(gap.points[0]);
            QVERIFY2(std::abs(gap.distance() - least) <= rounding, qPrintable(QString::number(round)));
            QVERIFY(gap.objects[0] == one && gap.objects[1] == two);
        }
    }

    void overlapClashesAndTouchingDoesNot() {
        const Object grid = objectOf(gridBox({{-1, -1, -1}, {1, 1, 1}}));
        const Object shiftedGrid = makeObject("shifted", grid.mesh, {}, translation({0.5, 0, 0}));
        std::vector<glm::vec2> arc;
        for (const double angle : {-0.6, -0.2, 0.2, 0.6})
            arc.emplace_back(4 * std::sin(angle), -4 * std::cos(angle));
        Object shaft = pin(4, 64);
        shaft.transform = turn({1, 0, 0}, 90);
        const std::vector<std::tuple<const char*, Object, Object, bool>> cases{
            {"shaft in a cradle", channel(arc), shaft, false},
            {"sunk in a shallow groove", channel({{-9, 2}, {0, 0}, {9, 2}}), box("b", {0, 0.5, 0}), true},
            {"corners", box("a"), box("b", {0.9, 0.8, 0.7}), true},
            {"inside", box("a"), box("b", {0.1, 0, 0}, {0.2, 0.2, 0.2}), true},
            {"inside against a wall", box("a"), box("b", {0.4, 0, 0}, {0.2, 0.2, 0.2}), true},
            {"duplicates", box("a"), box("b"), true},
            {"duplicate washers", washer(12), washer(12), true},
            {"flush", box("a"), box("b", {0.5, 0, 0}), true},
            {"barely flush", box("a"), box("b", {0.998, 0, 0}), true},
            {"flush by whole cells", grid, shiftedGrid, true},
            {"crossed bars", box("a", {7, 0, 0}, {20, 0.1, 0.1}), box("b", {0, 0, 8}, {0.1, 0.1, 20}), true},
            {"ball sunk in", box("a"), shape("b", Primitive::Sphere, {0.1, 0.99, 0}), true},
            {"thick pin", washer(32), pin(4.05, 20), true},
            {"pin off centre", washer(32), pin(4, 48, 0.06), true},
            {"in the wall of a hollow", objectOf(hollowCube()), box("b", {1.5, 0, 0}, {0.5, 0.5, 0.5}), true},
            {"faces", box("a"), box("b", {1, 0, 0}), false},
            {"parts of faces", box("a"), box("b", {1, 0.3, 0.2}), false},
            {"edges", box("a"), box("b", {1, 1, 0}), false},
            {"ball on top", box("a"), shape("b", Primitive::Sphere, {0.1, 1, 0}), false},
            {"loose pin", washer(32), pin(3.5, 20), false},
            {"fitting pin", washer(32), pin(4, 32), false},
            {"finer pin", washer(12), pin(4, 64), false},
            {"coarser pin", washer(48), pin(4, 7), false},
            {"in a hollow", objectOf(hollowCube()), box("b"), false},
            {"filling a hollow", objectOf(hollowCube()), box("b", {0, 0, 0}, {2, 2, 2}), false},
            {"a sheet", box("a"), shape("b", Primitive::Plane, {0, 0, 0}, {3, 3, 3}), false}};
        std::vector<glm::dmat4> all = placements();
        all.push_back(turn({1, 1, 0}, 50) * scaling(1, -2, 0.7) * turn({1, 0, 2}, 30));
        for (const auto& [name, a, b, clashes] : cases) {
            for (const glm::dmat4& placement : all) {
                QVERIFY2(findClashes(placed({a, b}, placement)).size() == (clashes ? 1 : 0), name);
                QVERIFY2(findClashes(placed({b, a}, placement)).size() == (clashes ? 1 : 0), name);
            }
            const glm::dmat4 far = translation({300, -200, 100}) * turn({1, 2, 3}, 37);
            QVERIFY2(findClashes(sceneOf({baked(a, far), baked(b, far)})).size() == (clashes ? 1 : 0), name);
        }
    }

    void turnedBoxesClashAsSeparatingAxesSay() {
        std::mt19937 random(7);
        const auto any = [&] {
            return glm::dvec3{random() % 2000, random() % 2000, random() % 2000} / 1000.0 - 0.9995;
        };
        int overlapping = 0;
        for (int round = 0; round < 600; ++round) {
            std::array objects{box("a", {0, 0, 0}, 1.02 + any()), box("b", {0, 0, 0}, 1.02 + any())};
            std::vector<glm::dvec3> sides;
            for (Object& object : objects) {
                const glm::dvec3 place = 0.8 * any();
                const glm::dvec3 axis = any();
                object.transform = translation(place) * turn(axis, 180 * any().x) * object.transform;
                sides.insert(sides.end(), {object.transform[0], object.transform[1], object.transform[2]});
            }
            double depth = 9;
            for (std::size_t i = 0; i < sides.size(); ++i) {
                for (std::size_t k = 0; k < i; ++k) {
                    const glm::dvec3 axis = glm::normalize(glm::cross(sides[i], sides[k]));
                    double overlap =
                        -std::abs(glm::dot(axis, glm::dvec3(objects[0].transform[3] - objects[1].transform[3])));
                    for (const glm::dvec3& side : sides)
                        overlap += std::abs(glm::dot(axis, side)) / 2;
                    depth = std::min(depth, overlap);
                }
            }
            overlapping += depth > 0 ? 1 : 0;
            if (depth < 0 || depth > 1e-4)
                QCOMPARE(findClashes(sceneOf({objects[0], objects[1]})).size(), depth > 0 ? 1U : 0U);
        }
        QVERIFY(overlapping > 150 && overlapping < 450);
    }

    void bodiesAreCounted() {
        const auto count = [](const std::vector<MeshPart>& shells) {
            MeshPart all;
            for (const MeshPart& shell : shells)
                all = joined(all, shell);
            const std::uint32_t straight = Bodies(Mesh({all})).count;
            return Bodies(*baked(objectOf(all), turn({1, 2, 3}, 37)).mesh).count == straight ? int(straight) : -1;
        };
        const MeshPart middle = cube({0, 0, 0}, 1);
        for (const glm::dvec3& beside : {glm::dvec3(5, 0, 0), {2, 0, 0}, {2, 2, 0}, {2, 2, 2}, {0.5, 0.4, 0.3}})
            QCOMPARE(count({middle, cube(beside, 1)}), 2);
        QCOMPARE(count({hollowCube()}), 1);
        QCOMPARE(count({reversed(hollowCube())}), 1);
        QCOMPARE(count({hollowCube(), cube({0, 0, 0}, 0.5)}), 2);
        QCOMPARE(count({hollowCube(), cube({0, 0, 0}, 0.5), reversed(cube({0, 0, 0}, 0.2))}), 2);
        QCOMPARE(count({washer(16).mesh->parts()[0], reversed(cube({0, 0, 0}, 0.5))}), 2);
        QCOMPARE(count({middle, reversed(middle)}), 1);
        QCOMPARE(count({halfBall(), cube({5, 0, 0}, 1)}), 2);
        QCOMPARE(count({gridBox({{0, 0, 0}, {1, 1, 1}}, {1, 2, 3, 4, 5, 7})}), 1);
    }

    void splittingKeepsEverythingAndIsOneStep() {
        MeshPart painted = joined(cube({9, 0, 0}, 1), cube({0, 0, 0}, 2));
        for (const glm::vec3& position : painted.positions) {
            painted.normals.push_back(glm::normalize(position));
            painted.tangents.emplace_back(glm::normalize(position), -1);
            painted.colors.emplace_back(position, 1);
            painted.uvs[0].emplace_back(position.x, position.y);
            painted.uvs[1].emplace_back(position.z, position.y);
        }
        const MeshPart dot{.topology = Topology::Points, .positions = {{0, 7, 0}}, .indices = {0}};
        Object whole = makeObject("plate", makeMesh({painted, dot, reversed(cube({0, 0, 0}, 1))}), {}, placements()[2]);
        for (MaterialRef& material : whole.materials)
            material = std::make_shared<const Material>();
        Scene before = sceneOf({whole, box("single"), whole});
        before.add(box("child"), one);
        Document document;
        document.reset(before);
        const Scene& scene = document.scene();
        const ObjectIds ids = scene.all();
        const Change split = splitObjects(scene, ids, splitMeshes(meshesToSplit(scene, ids))).value();
        ObjectIds parts;
        std::ranges::transform(split.inserted, std::back_inserter(parts), &PlacedObject::id);
        document.apply(split);

        QCOMPARE(namesOf(scene, scene.all()),
                 "plate child plate 1 plate 2 plate 3 single plate plate 1 plate 2 plate 3");
        QVERIFY(scene.object(parts[1]).materials == (std::vector{whole.materials[0], whole.materials[2]}));
        QVERIFY(scene.object(parts[1]).mesh == scene.object(parts[4]).mesh);
        QVERIFY(isClose(massesOf(scene, parts)[1]->volume, 27 * (64 - 8)));
        QVERIFY(measure(scene, scene.all()).bounds == measure(before, before.all()).bounds);
        QCOMPARE(measure(scene, scene.all()).points, 2U);
        const MeshPart& kept = scene.object(parts[1]).mesh->parts()[0];
        QCOMPARE(kept.positions.size(), painted.positions.size() / 2);
        for (std::size_t vertex = 0; const glm::vec3& at : kept.positions) {
            QVERIFY(kept.normals.at(vertex) == glm::normalize(at) && kept.colors.at(vertex) == glm::vec4(at, 1));
            QVERIFY(kept.tangents.at(vertex) == glm::vec4(glm::normalize(at), -1));
            QVERIFY(kept.uvs[0].at(vertex).x == at.x && kept.uvs[1].at(vertex).x == at.z);
            ++vertex;
        }
        QVERIFY(splitObjects(scene, {&two, 1}, {})->changesNothingIn(scene));
        QCOMPARE(document.undoStack().count(), 1);
        document.undoStack().undo();
        QCOMPARE(firstDifference(scene, before), QString());

        std::stop_source source;
        QVERIFY(splitMeshes(meshesToSplit(scene, ids), {[&](double) { source.request_stop(); }, source.get_token()})
                    .empty());
    }

    void selectSameComparesWhatThingsHold() {
        const Material red{.baseColor = {1, 0, 0, 1}};
        Object hidden = box("a", {0, 0, 0}, {1, 1, 1}, red);
        hidden.isVisible = false;
        const Scene scene = sceneOf({box("a", {0, 0, 0}, {1, 1, 1}, red), shape("a", Primitive::Cone),
                                     makeObject("copy", makeMesh(primitiveMesh(Primitive::Box)->parts())),
                                     makeObject("ball", primitiveMesh(Primitive::Sphere), red), hidden});
        const auto same = [&](Likeness likeness) {
            return namesOf(scene, selectSame(scene, Selection({&one, 1}), likeness).ids());
        };
        QCOMPARE(same(Likeness::Mesh), "copy a");
        QCOMPARE(same(Likeness::Material), "ball a");
        QCOMPARE(same(Likeness::Name), "a a");
    }

    void aligningAndDistributingWorkInTheWorld() {
        Scene start = sceneOf({box("wide", {10, 5, 0}, {4, 4, 4}),
                               {.name = "group", .transform = turn({0, 0, 1}, 90) * scaling(2, 2, -2)}});
        start.add(box("inner", {1, -1, 0}), two);
        const ObjectId last = start.add(box("last"));
        Document document;
        document.reset(start);
        document.select(Selection(ObjectIds{one, three, last}));
        const auto placeOf = [&](ObjectId id) { return glm::dvec3(document.scene().world(id)[3]); };
        QVERIFY(document.apply(distributeObjects(document.scene(), document.selection().ids(), 0)) &&
                isNear(placeOf(three), {4.25, 2, 0}));
        QVERIFY(document.apply(alignObjects(document.scene(), document.selection().ids(), 1, AlignBy::LowSide)));
        QVERIFY(isNear(placeOf(one), {10, 1.5, 0}) && isNear(placeOf(three), {4.25, 0.5, 0}));
        document.apply(setFlag(document.scene(), ObjectIds{one}, &Object::isLocked, true));
        QVERIFY(document.apply(alignObjects(document.scene(), document.selection().ids(), 2, AlignBy::HighSide)));
        QVERIFY(isNear(placeOf(one), {10, 1.5, 0}) && isNear(placeOf(three), {4.25, 0.5, -0.5}));
        QVERIFY(isNear(placeOf(last), {0, 0, 0}));
        QCOMPARE(document.undoStack().count(), 4);
    }
};

FRISKET_SUITE(AssembliesTest);
#include "assemblies_test.moc"
