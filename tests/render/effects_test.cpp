#include "core/geometry/effects.h"
#include "tests/render/fixture.h"

using namespace frisket;
using namespace frisket::test;

class EffectsTest : public RenderFixture {
    Q_OBJECT

    /// A unit box's mesh, scaled, moved and perhaps inside out.
    static MeshPart shell(float size, const glm::vec3& centre, bool facesInwards) {
        MeshPart part = primitiveMesh(Primitive::Box)->parts()[0];
        for (glm::vec3& position : part.positions)
            position = size * position + centre;
        if (facesInwards)
            std::reverse(part.indices.begin(), part.indices.end());
        return part;
    }

    void addSolids() {
        m_scene.add(makeObject("hollow", makeMesh({shell(1.2F, {}, false), shell(0.7F, {}, true)}), flat(red),
                               at({-1.4, 0, 0})));
        m_scene.add(makeObject("two shells", makeMesh({shell(0.7F, {}, false), shell(0.7F, {0.3F, 0.3F, 0.1F}, false)}),
                               flat({200, 200, 0}), at({1.3, 0.9, 0}, {-1, 1, 1})));
        MeshPart half = shell(0.8F, {}, false);
        MeshPart otherHalf = half;
        half.indices.resize(18);
        otherHalf.indices.erase(otherHalf.indices.begin(), otherHalf.indices.begin() + 18);
        m_scene.add(makeObject("two materials", makeMesh({half, otherHalf}), flat({0, 200, 200}), at({1.4, -0.7, 0})));
        m_scene.add(makeObject("open", makeMesh(half), flat({200, 0, 200}, true), at({-1, 1, 0})));
        add(Primitive::Sphere, green, at({0, 0, 0}, glm::dvec3(0.6)));
        add(Primitive::Sphere, blue, at({0, 0, 0}, glm::dvec3(1.3)));
        add(Primitive::Torus, white, at({0.2, -0.7, 0}, glm::dvec3(1.3), 20, {1, 0, 0}));
    }

    void addMirrors(float strength) {
        add(Primitive::Plane, {90, 90, 90}, at({0, -1.3, 0}, glm::dvec3(5), -90, {1, 0, 0}), Mirror{strength});
        add(Primitive::Plane, {60, 30, 0}, at({0, 0.3, -2}, {4, 3, 1}, 15), Mirror{strength});
        add(Primitive::Box, {255, 128, 128}, at({0, 0, -3.5}));
    }

    void addPortals() {
        const auto exit = ObjectId(m_scene.idLimit() + 1);
        const ObjectId entrance = add(Primitive::Plane, {30, 30, 90}, at({-2.4, 0.2, 0.5}, {1.3, 2, 1}, 50),
                                      Portal{PortalKind::Linked, exit});
        add(Primitive::Plane, {30, 90, 30}, at({2.6, 0.1, 0.3}, {1.5, 1.8, 1}, -80),
            Portal{PortalKind::Linked, entrance});
        add(Primitive::Cone, {128, 128, 255}, at({3.6, 0, 0.3}));
        const ObjectId group = m_scene.add({});
        add(Primitive::Box, {128, 255, 0}, at({0.6, 1.4, -0.2}, glm::dvec3(0.7), 30), {}, group);
        add(Primitive::Box, {0, 128, 255}, at({1, 1.6, 2}, glm::dvec3(0.3)), {}, group);
        add(Primitive::Plane, white, at({0.8, 1.5, 1}, glm::dvec3(0.9)), Portal{PortalKind::Window, group});
    }

    QString disagreementFrom(std::initializer_list<glm::dvec3> eyes, std::size_t minObjects) {
        m_cache->prepare(m_scene);
        for (const glm::dvec3& eye : eyes) {
            for (const Projection projection : {Projection::Perspective, Projection::Orthographic}) {
                lookFrom(eye);
                m_view.camera.projection = projection;
                if (const QString fault = disagreementWithRays(minObjects); !fault.isEmpty())
                    return QString::asprintf("From %g,%g,%g, projection %d: ", eye.x, eye.y, eye.z, int(projection)) +
                           fault;
            }
        }
        return {};
    }

private Q_SLOTS:
    void sectionsCapEveryKindOfSolid() {
        addSolids();
        m_scene.add(makeSection({0, 0, 0.05}, {0.05, 0.1, 1}, 1));
        QCOMPARE(disagreementFrom({{1, 1.5, 6}}, 7), QString());
        QCOMPARE(disagreementFrom({{-2, 1, -5}}, 5), QString());
    }

    void sixSectionsCutTogether() {
        addSolids();
        for (const glm::dvec3& normal :
             {glm::dvec3(0, 0.1, 1), {1, 0, 0.3}, {-1, 0, 0.3}, {0, 1, 0.4}, {0, -1, 0.4}, {0.1, 0, -1}})
            m_scene.add(makeSection(normal * glm::dvec3(1.3, 0.9, 0.15), normal, 1));
        QVERIFY(!checkEffectCounts(m_scene, 1, 0));
        useRenderer({.usesStencilExport = false, .usesFloatDepth = false, .preparesInBackground = false});
        QCOMPARE(disagreementFrom({{3, 3, 4}}, 6), QString());
    }

    void manyCappedSolidsKeepTheirIds() {
        for (int index = 0; index < 300; ++index) {
            const int row = index / 20;
            add(Primitive::Box, {uchar(index % 20 * 12), uchar(row * 16), 99},
                at({0.2 * (index % 20) - 1.9, 0.2 * row - 1.4, 0}, glm::dvec3(0.17)));
        }
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        QCOMPARE(disagreementFrom({{0.4, 0.3, 5}}, 290), QString());
    }

    void eachSolidOfAMeshIsCappedInItsOwnColour() {
        MeshPart sheet = shell(0.5F, {0, 1, 0}, false);
        sheet.indices.resize(18);
        Object object =
            makeObject("three", makeMesh({shell(1, {-1, 0, 0}, false), shell(1, {1, 0, 0}, false), sheet}), flat(red));
        object.materials[1] = std::make_shared<Material>(flat(green));
        m_scene.add(object);
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        const QImage image = picture();
        QCOMPARE(colorAt(image, {50, 75}), red);
        QCOMPARE(colorAt(image, {150, 75}), green);
        QCOMPARE(colorAt(image, {100, 25}), black);
    }

    void aCrackBehindTheCutLeavesNoGapInTheCap() {
        // The back face is drawn in from one edge, and stays joined at that edge's ends.
        const auto cubeWithGap = [](float width) {
            MeshPart part = shell(2, {}, false);
            part.normals.clear();
            part.uvs[0].clear();
            part.positions.emplace_back(0, -1 + width, -1);
            part.indices.resize(30);
            part.indices.insert(part.indices.end(), {24, 21, 22, 24, 22, 23, 24, 23, 20});
            return makeObject("cube", makeMesh(part), flat(red));
        };
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        const ObjectId cube = m_scene.add(cubeWithGap(0.005F));
        // So close that the crack is five pixels wide.
        m_view.camera = {.eye = {0, -0.97, 10},
                         .target = {0, -0.97, 0},
                         .projection = Projection::Orthographic,
                         .orthoHeight = 0.15};
        for (int y = 95; y < 105; ++y)
            QCOMPARE(pickId({100, y}), cube);
        QCOMPARE(pickId({100, 106}), ObjectId::None);
        m_scene.replace(cube, cubeWithGap(0.3F));
        lookStraight(50);
        QCOMPARE(pickId({100, 120}), cube);
    }

    void aFaceInTheSectionPlaneLeavesNoGhost() {
        add(Primitive::Box, red, at({-1, 0, 0.5}));
        const ObjectId kept = add(Primitive::Box, green, at({1, 0, -0.5}));
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        lookFrom({0.5, 0.7, 6});
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        QVERIFY(std::all_of(map.ids.begin(), map.ids.end(),
                            [&](ObjectId id) { return id == ObjectId::None || id == kept; }));
        QCOMPARE(pickId({133, 76}), kept);
    }

    void hatchingDarkensPartOfACap() {
        add(Primitive::Box, red, at({}, glm::dvec3(2)));
        const ObjectId section = m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        const auto darkShare = [&] {
            const QImage image = picture();
            int dark = 0;
            for (int x = 50; x < 150; ++x)
                dark += colorAt(image, {x, 75}) != red;
            return dark;
        };
        QCOMPARE(darkShare(), 0);
        edit(section, [](Object& object) { object.kind = Section{.isHatched = true}; });
        QVERIFY(darkShare() > 10 && darkShare() < 50);
    }

    void cuttersCarveAndCap() {
        addSolids();
        add(Primitive::Sphere, black, at({0.1, 0.3, 0.6}, glm::dvec3(1.2)), Cutter{});
        add(Primitive::Box, black, at({-1, 0.3, 0.5}, {-1.1, 1, 1}, 20), Cutter{});
        add(Primitive::Cylinder, black, at({1.3, 0, 0.3}, {0.5, 4, 0.5}), Cutter{});
        const ObjectId pin = add(Primitive::Cylinder, {99, 99, 0}, at({0.1, 0.3, 0.6}, {0.2, 1, 0.2}));
        edit(pin, [](Object& object) { object.isExemptFromCuts = true; });
        QCOMPARE(disagreementFrom({{1, 2, 6}, {-3, 3, 3}}, 7), QString());
    }

    void theCameraCanBeInsideACutterAndASolid() {
        add(Primitive::Box, red, at({}, glm::dvec3(9)));
        add(Primitive::Sphere, green, at({0.8, 0, -1.2}, glm::dvec3(1.5)));
        add(Primitive::Box, black, at({0, 0, 1}, {5, 5, 4}, 10), Cutter{});
        QCOMPARE(disagreementFrom({{0.2, 0.3, 2}}, 2), QString());
    }

    void aCutterFlushWithAFaceOpensIt() {
        add(Primitive::Box, red, at({}, glm::dvec3(2)));
        add(Primitive::Box, black, at({0.5, 0.5, 0.5}), Cutter{});
        for (int step = 0; step < 24; ++step) {
            m_view.size = step % 2 == 0 ? QSize(200, 150) : QSize(40, 2000);
            lookFrom({1.1 + 0.2 * step, 6 - 0.19 * step, 1.3 + step % 5}, {0.5, 0.5, 0.5});
            const IdMap map = m_pictures->idMap(m_scene, m_view).value();
            const glm::dvec2 size(map.size.width(), map.size.height());
            for (int index = 0; index < int(map.ids.size()); ++index) {
                const int row = index / map.size.width();
                const glm::dvec3 point =
                    m_view.camera.pointAt({index % map.size.width() + 0.5, row + 0.5}, map.depths[index], size);
                QVERIFY(map.ids[index] == ObjectId::None || std::min({point.x, point.y, point.z}) < 0.002);
            }
        }
    }

    void aCutterTakesClicksOnlyOnItsWireFrame() {
        const ObjectId cutter = add(Primitive::Box, black, at({0.01, 0.01, 0}), Cutter{});
        QCOMPARE(pickId({125, 75}, 2), ObjectId::None);
        m_view.showsHelpers = true;
        QCOMPARE(pickId({125, 75}, 2), cutter);
        QCOMPARE(pickId(centre(), 2), ObjectId::None);
    }

    void mirrorsNestToTheSetDepth() {
        add(Primitive::Box, red, at({-0.7, 0, 0}, glm::dvec3(0.8), 25));
        add(Primitive::Cone, green, at({0.7, -1, 0}, glm::dvec3(1.4))); // Through the floor.
        addMirrors(0.7F);
        add(Primitive::Plane, {0, 30, 60}, at({0, 0.3, 8}, {8, 6, 1}, 190), Mirror{1});
        for (int depth = 1; depth <= SceneSettings::maxNestingDepth; ++depth) {
            editSettings([&](SceneSettings& settings) { settings.nestingDepth = depth; });
            QCOMPARE(disagreementFrom({{1.5, 1.2, 6}}, 4), QString());
        }
    }

    void portalsShowTheOtherSide() {
        add(Primitive::Box, red, at({0, 0, 0.3}, glm::dvec3(0.8), 25));
        add(Primitive::Sphere, green, at({-1.7, 0, 1.4}, glm::dvec3(0.5)));
        addPortals();
        QCOMPARE(disagreementFrom({{1.5, 1.2, 7}, {4, 0.6, 3}}, 4), QString());
    }

    void aPortalsFrameBelongsToIt() {
        const ObjectId group = m_scene.add({});
        const ObjectId portal =
            add(Primitive::Plane, white, at({}, {2, 1, 1}), Portal{PortalKind::Window, group, 0.2, green});
        const QImage image = picture();
        for (const QPoint& pixel : {QPoint(41, 41), QPoint(158, 108), QPoint(100, 49), QPoint(150, 75)}) {
            QCOMPARE(colorAt(image, pixel), green);
            QCOMPARE(pickId(pixel), portal);
        }
        QCOMPARE(colorAt(image, {39, 75}), black);
        QCOMPARE(colorAt(image, centre()), black);
    }

    void allEffectsWorkInOneFrame() {
        addSolids();
        addMirrors(0.5F);
        addPortals();
        add(Primitive::Sphere, black, at({0.1, 0.4, -0.5}, glm::dvec3(1.0)), Cutter{});
        add(Primitive::Box, black, at({-1, 0.3, 0.5}, glm::dvec3(1), 20), Cutter{});
        m_scene.add(makeSection({0, -0.2, 0}, {-0.3, -1, 0.1}, 1));
        const ObjectId glass = add(Primitive::Plane, {255, 255, 255, 90}, at({0.6, -0.2, 1.6}));
        for (const ObjectId id : m_scene.all())
            if (id == glass || m_scene.object(id).as<Mirror>())
                edit(id, [](Object& object) { object.isExemptFromCuts = true; });
        QCOMPARE(disagreementFrom({{1.5, 2.2, 7}}, 9), QString());
    }

    void wrongShapesAreRefusedWithTheReason() {
        const ObjectId torus = add(Primitive::Torus, red, at({}));
        const ObjectId plane = add(Primitive::Plane, red, at({}));
        QVERIFY(checkEffect(m_scene, torus, Mirror{}).error().message.contains("not flat"));
        QVERIFY(checkEffect(m_scene, torus, Cutter{}).error().message.contains("concave"));
        QVERIFY(checkEffect(m_scene, plane, Cutter{}).error().message.contains("not closed"));
        QVERIFY(checkEffect(m_scene, plane, Portal{PortalKind::Linked, torus}).error().message.contains("not flat"));
        const ObjectId pair =
            m_scene.add(makeObject("pair", makeMesh({shell(1, {}, false), shell(1, {3, 0, 0}, false)})));
        QVERIFY(checkEffect(m_scene, pair, Cutter{}).error().message.contains("concave"));
        for (int count = 0; count < 4; ++count)
            add(Primitive::Box, red, at({}), Cutter{});
        QVERIFY(checkEffect(m_scene, add(Primitive::Box, red, at({})), Cutter{}).error().message.contains("at most 4"));
    }
};

FRISKET_SUITE(EffectsTest);
#include "effects_test.moc"
