#include "core/geometry/bounds_tree.h"
#include "core/geometry/measure.h"
#include "core/geometry/mesh_shape.h"
#include "core/scene/primitives.h"
#include "core/tasks/parallel.h"
#include "tests/support/suite.h"

#include <numbers>
#include <random>
#include <thread>

using namespace frisket;

class SceneTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBoundsTreeOfAnySizeFindsWhatAWalkDoes() {
        std::mt19937 random(5);
        std::vector<std::size_t> counts{3 * leastForTwoThreads + 7};
        for (std::size_t count = 1; count < 70; ++count)
            counts.push_back(count);
        for (const std::size_t count : counts) {
            const Box region{{0, 0, 0}, {70, 80, 90}};
            std::vector<Box> boxes;
            std::vector<std::uint32_t> expected;
            for (std::uint32_t index = 0; index < count; ++index) {
                const glm::dvec3 corner{random() % 100, random() % 100, random() % 100};
                if (boxes.emplace_back(Box{corner, corner + 2.0}).overlaps(region))
                    expected.push_back(index);
            }
            const BoundsTree tree(boxes);
            std::vector<std::uint32_t> found;
            tree.query([&](const Box& box) { return box.overlaps(region); },
                       [&](std::uint32_t index) { found.push_back(index); });
            std::ranges::sort(found);
            QCOMPARE(found, expected);
            const auto leaves = std::ranges::count_if(tree.nodes(), &BoundsTree::Node::count);
            QCOMPARE(tree.nodes().size(), std::size_t(2 * leaves - 1));
        }
    }

    void removingThenInsertingRestoresRows() {
        Scene scene;
        ObjectIds top;
        for (int index = 0; index < 6; ++index)
            top.push_back(scene.add({}));
        const ObjectId child = scene.add({}, top[4]);
        const ObjectIds before = scene.all();

        auto removed = scene.remove(ObjectIds{child, top[4], top[0], top[2]});
        QCOMPARE(scene.all(), (ObjectIds{top[1], top[3], top[5]}));
        QCOMPARE(scene.row(top[5]), 2U);
        scene.insert(std::move(removed));
        QCOMPARE(scene.all(), before);
    }

    void copiesAreIndependent() {
        Scene scene;
        for (int index = 0; index < 300; ++index)
            scene.add({.name = QString::number(index)}, ObjectId((index + 1) / 2));
        std::optional<Scene> copy = scene;
        const Object& heldOverTheEdit = scene.object(ObjectId(200));
        scene.replace(ObjectId(1), {.transform = translation({1, 0, 0})});
        copy->remove(ObjectIds{ObjectId(150)});
        QCOMPARE(copy->add({.name = "theirs"}), scene.add({.name = "ours"}));

        QCOMPARE(copy->world(ObjectId(299)), glm::dmat4(1));
        QCOMPARE(scene.world(ObjectId(299)), translation({1, 0, 0}));
        QCOMPARE(copy->object(ObjectId(301)).name, "theirs");
        QCOMPARE(scene.all().size(), 301U);
        copy.reset();
        QCOMPARE(heldOverTheEdit.name, "199");
    }

    void objectsWithEffectsAreListed() {
        Scene scene;
        const ObjectId group = scene.add({});
        const ObjectId section = scene.add({.kind = Section{}}, group);
        auto removed = scene.remove({&group, 1});
        QVERIFY(scene.specialObjects().empty());
        scene.insert(std::move(removed));
        QVERIFY(scene.specialObjects() == std::set{section});
        scene.replace(group, {.kind = Mirror{}});
        scene.replace(section, {});
        QVERIFY(scene.specialObjects() == std::set{group});
    }

    void childrenInheritTransformsAndHiding() {
        Scene scene;
        const ObjectId group = scene.add({.transform = translation({1, 0, 0})});
        const ObjectId child = scene.add({.transform = translation({0, 2, 0})}, group);
        scene.replace(group, {.transform = translation({5, 0, 0}), .isVisible = false});
        QCOMPARE(scene.world(child), translation({5, 2, 0}));
        QVERIFY(!scene.isShown(child));
    }

    void aDerivedResultIsMadeOnceForAllThreads() {
        static std::atomic<int> made;
        struct Counted {
            explicit Counted(const Mesh& mesh) : isClosed(solidityOf(mesh).isClosed) { ++made; }
            bool isClosed;
        };
        const MeshRef mesh = makeMesh(primitiveMesh(Primitive::Torus)->parts());
        QVERIFY(!mesh->derivedIfReady<Counted>());
        std::array<const Counted*, 8> results{};
        {
            std::vector<std::jthread> threads;
            threads.reserve(results.size());
            for (const Counted*& result : results)
                threads.emplace_back([&mesh, &result] { result = &mesh->derived<Counted>(); });
        }
        QCOMPARE(made.load(), 1);
        QCOMPARE(std::ranges::count(results, mesh->derivedIfReady<Counted>()), 8);
        QVERIFY(results[0]->isClosed);
    }

    void primitivesHaveTheirShapes() {
        constexpr double pi = std::numbers::pi;
        const struct {
            Primitive primitive;
            double area;
            bool isClosed;
            bool isConvex;
        } cases[] = {{Primitive::Box, 6, true, true},
                     {Primitive::Sphere, pi, true, true},
                     {Primitive::Cylinder, 1.5 * pi, true, true},
                     {Primitive::Cone, pi * 0.5 * (0.5 + std::sqrt(1.25)), true, true},
                     {Primitive::Torus, 4 * pi * pi * 0.375 * 0.125, true, false},
                     {Primitive::Plane, 1, false, false}};
        for (const auto& expected : cases) {
            Scene scene;
            const MeshRef mesh = primitiveMesh(expected.primitive);
            scene.add(makeObject("shape", mesh));
            QVERIFY(std::abs(measure(scene, scene.all()).area / expected.area - 1) < 0.01);
            QCOMPARE(solidityOf(*mesh).isClosed, expected.isClosed);
            QCOMPARE(isConvex(*mesh), expected.isConvex);
            QVERIFY(!solidityOf(*mesh).isInsideOut);
            QCOMPARE(planeOf(*mesh).has_value(), expected.primitive == Primitive::Plane);
        }
    }
};

FRISKET_SUITE(SceneTest);
#include "scene_test.moc"
