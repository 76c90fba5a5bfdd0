#include "core/scene/image.h"
#include "tests/render/fixture.h"
#include "tests/support/ray_caster.h"

#include <QPolygon>

#include <random>
#include <set>

using namespace frisket;
using namespace frisket::test;

class PickTest : public RenderFixture {
    Q_OBJECT

    /// Shapes of all kinds around the origin, some of them mirrored, under one group.
    void addRandomShapes(unsigned seed, int count, const glm::dmat4& transform = glm::dmat4(1)) {
        std::mt19937 random(seed);
        const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
        const auto vector = [&](double low, double high) {
            return glm::dvec3{between(low, high), between(low, high), between(low, high)};
        };
        const ObjectId group = m_scene.add({.transform = transform});
        for (int index = 0; index < count; ++index) {
            const Color color{uchar(random()), uchar(random()), uchar(random())};
            const glm::dvec3 position = vector(-1.5, 1.5);
            const glm::dvec3 size = vector(0.2, 1.1) * glm::dvec3(index % 5 < 2 ? -1 : 1, 1, 1);
            const double angle = between(0, 360);
            add(Primitive(index % 6), color, at(position, size, angle, vector(0.1, 1)), {}, group);
        }
    }

private Q_SLOTS:
    void everyOneOfManyObjectsIsFound_data() {
        QTest::addColumn<int>("count");
        QTest::addColumn<bool>("usesStencilExport");
        for (const int count : {255, 256, 257, 100'000})
            for (const bool usesStencilExport : {true, false})
                QTest::addRow("%d, export %d", count, usesStencilExport) << count << usesStencilExport;
    }
    void everyOneOfManyObjectsIsFound() {
        QFETCH(int, count);
        QFETCH(bool, usesStencilExport);
        // Without culling, candidates never share a value, so every digit is drawn.
        useRenderer(
            {.culls = usesStencilExport, .usesStencilExport = usesStencilExport, .preparesInBackground = false});
        // One square for each pixel.
        m_view.size = {400, 250};
        lookStraight(1);
        const Object square = makeObject("square", primitiveMesh(Primitive::Plane));
        ObjectIds expected(400 * 250, ObjectId::None);
        for (int index = 0; index < count; ++index) {
            Object copy = square;
            const int row = index / 400;
            copy.transform = translation({index % 400 - 199.5, 124.5 - row, 0});
            expected[index] = m_scene.add(std::move(copy));
        }
        QVERIFY(m_pictures->idMap(m_scene, m_view)->ids == expected);
        useRenderer({.usesStencilExport = usesStencilExport, .preparesInBackground = false});
        for (const int index : {0, 253, 254, count - 2, count - 1})
            QCOMPARE(pickId({index % 400, index / 400}), expected[index]);
    }

    void aCrowdSpreadOverTheViewMatchesRays() {
        for (int index = 0; index < 900; ++index) {
            const int row = index / 30;
            add(Primitive::Box, {uchar(index % 30 * 8), uchar(row * 8), 99},
                at({0.12 * (index % 30) - 1.75, 0.1 * row - 1.45, 0}, glm::dvec3(0.09), index));
        }
        lookFrom({0.5, 0.4, 4.6});
        QCOMPARE(disagreementWithRays(600), QString());
    }

    void theFrontOfADeepStackTakesTheClick() {
        ObjectIds nearestFirst;
        for (int index = 0; index < 300; ++index)
            nearestFirst.push_back(add(Primitive::Plane, red, at({0, 0, -0.01 * index})));
        QCOMPARE(pickId(centre()), nearestFirst[0]);
        ObjectIds found;
        for (const Hit& hit : m_picker->pickAll(m_scene, m_view, centre()))
            found.push_back(hit.id);
        QCOMPARE(found, nearestFirst);
        QCOMPARE(m_picker->pick(m_scene, m_view, centre(), 0, ObjectSpan(nearestFirst).first(299))->id,
                 nearestFirst.back());
    }

    void randomScenesMatchRays_data() {
        QTest::addColumn<int>("firstSeed");
        QTest::addColumn<double>("scale");
        QTest::addColumn<double>("offset");
        QTest::addColumn<bool>("isOrthographic");
        QTest::addColumn<bool>("isPlainDriver");
        QTest::newRow("ordinary") << 10 << 1.0 << 0.0 << false << false;
        QTest::newRow("orthographic") << 20 << 1.0 << 0.0 << true << false;
        QTest::newRow("0.001 across") << 30 << 2.5e-4 << 0.0 << false << false;
        QTest::newRow("10,000 across") << 40 << 2500.0 << 0.0 << false << false;
        QTest::newRow("4,000,000 away") << 50 << 1.0 << 4e6 << false << false;
        QTest::newRow("no extensions") << 60 << 1.0 << 0.0 << false << true;
    }
    void randomScenesMatchRays() {
        QFETCH(int, firstSeed);
        QFETCH(double, scale);
        QFETCH(double, offset);
        QFETCH(bool, isOrthographic);
        QFETCH(bool, isPlainDriver);
        useRenderer(
            {.usesStencilExport = !isPlainDriver, .usesFloatDepth = !isPlainDriver, .preparesInBackground = false});
        const glm::dvec3 middle = offset * glm::dvec3(1, 0.01, -0.7);
        for (int round = 0; round < 2; ++round) {
            m_scene = {};
            addRandomShapes(firstSeed + round, 36, at(middle, glm::dvec3(scale)));
            m_cache->prepare(m_scene);
            lookFrom(middle + scale * glm::dvec3(round * 3.0 - 1, 2, 5), middle);
            if (isOrthographic)
                m_view.camera.projection = Projection::Orthographic;
            QCOMPARE(disagreementWithRays(20), QString());
        }
    }

    void aMeshFarFromItsOwnOriginKeepsItsShape() {
        const glm::vec3 far(4e6, 0, -4e6);
        MeshPart part = primitiveMesh(Primitive::Box)->parts()[0];
        for (glm::vec3& position : part.positions)
            position = 2.0F * position + far;
        m_scene.add(makeObject("far", makeMesh(part), flat(red)));
        lookFrom(glm::dvec3(far) + glm::dvec3(3.3, 2.1, 4.7), far);
        QCOMPARE(disagreementWithRays(1), QString());
    }

    void antiAliasingKeepsClicksOnWhatShows() {
        addRandomShapes(5, 24);
        lookFrom({1, 2, 6});
        const QImage sharp = picture();
        m_view.samples = 8;
        const QImage smooth = picture();
        QVERIFY(smooth != sharp);
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        int checked = 0;
        int odd = 0;
        for (int y = 1; y < 149; ++y) {
            for (int x = 1; x < 199; ++x) {
                const ObjectId id = map.ids[y * 200 + x];
                const auto isSame = [&](int step) {
                    return map.ids[y * 200 + x + step] == id && map.ids[y * 200 + x - step] == id;
                };
                if (id == ObjectId::None || !isSame(1) || !isSame(199) || !isSame(200) || !isSame(201))
                    continue;
                ++checked;
                odd += difference(colorAt(smooth, {x, y}),
                                  Color::fromLinear(m_scene.object(id).materials[0]->baseColor)) > 2;
            }
        }
        QVERIFY(checked > 2000);
        QVERIFY(odd <= checked / 500); // A sliver can pass between pixel centres.
    }

    void coincidentFacesResolveAsInThePicture() {
        std::map<ObjectId, Color> colors;
        for (int index = 0; index < 300; ++index) {
            const Color color{uchar(40 * (index % 6)), uchar(36 * (index / 6 % 8)), uchar(36 * (index / 48) + 20)};
            colors[add(Primitive::Plane, color, at({0, 0, 0}, glm::dvec3(2 + 0.003 * index), index, {0, 0, 1}))] =
                color;
        }
        colors[ObjectId::None] = black;
        lookFrom({2, 1, 4});
        const QImage image = picture();
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        QVERIFY(std::set(map.ids.begin(), map.ids.end()).size() > 20);
        for (int index = 0; index < 200 * 150; ++index)
            QVERIFY(difference(colorAt(image, {index % 200, index / 200}), colors[map.ids[index]]) <= 2);
        for (int index = 0; index < 200 * 150; index += 997)
            QCOMPARE(pickId({index % 200, index / 200}), map.ids[index]);
    }

    void whatIsNotDrawnTakesNoClick() {
        const ObjectId wall = add(Primitive::Plane, white, at({0, 0, -1}, glm::dvec3(3)));
        const ObjectId hidden = add(Primitive::Plane, red, at({0, 0, 3}, glm::dvec3(3)));
        edit(hidden, [](Object& object) { object.isVisible = false; });
        add(Primitive::Plane, red, at({0, 0, 2}, glm::dvec3(3), 180));

        QImage pixels(2, 1, QImage::Format_ARGB32);
        pixels.setPixel(0, 0, qRgba(0, 255, 0, 255));
        pixels.setPixel(1, 0, qRgba(0, 255, 0, 20));
        Material leaf{.baseColor = glm::vec4(1), .alphaMode = AlphaMode::Mask};
        leaf.texture(TextureSlot::BaseColor) = {.image = makeImage(pixels, "leaf"), .isPixelated = true};
        const ObjectId masked =
            m_scene.add(makeObject("leaf", primitiveMesh(Primitive::Plane), leaf, at({0, 0, 1}, glm::dvec3(2))));
        const ObjectId glass = add(Primitive::Plane, {0, 0, 255, 30}, at({0, 1, 1.5}));

        QCOMPARE(pickId({75, 75}), masked);
        QCOMPARE(colorAt(picture(), {75, 75}), green);
        QCOMPARE(pickId({125, 75}), wall);
        QCOMPARE(colorAt(picture(), {125, 75}), white);
        QCOMPARE(pickId({90, 40}), glass);
    }

    void linesPointsAndNearMissesWinWithinTheRadius() {
        const ObjectId wall = add(Primitive::Plane, white, at({0, 0, -1}, glm::dvec3(2)));
        const ObjectId line =
            m_scene.add(makeObject("line", makeMesh(MeshPart{.topology = Topology::Lines,
                                                             .positions = {{-0.5, 0.01, 0}, {0.5, 0.01, 0}},
                                                             .indices = {0, 1}})));
        const ObjectId point = m_scene.add(makeObject(
            "point", makeMesh(MeshPart{.topology = Topology::Points, .positions = {{0.01, 0.61, 0}}, .indices = {0}})));
        QCOMPARE(pickId({100, 74}), line);
        QCOMPARE(pickId({100, 77}), wall);
        QCOMPARE(pickId({100, 77}, 4), line);
        QCOMPARE(pickId({100, 79}, 4), wall);
        QCOMPARE(pickId({101, 45}), point);
        QCOMPARE(pickId({104, 44}, 4), point);
        QCOMPARE(pickId({152, 75}), ObjectId::None);
        QCOMPARE(pickId({152, 75}, 4), wall);
        QCOMPARE(pickId({154, 75}, 4), ObjectId::None);
        QCOMPARE(pickId({-20, 900}, 4), ObjectId::None);
    }

    void boxesMatchRays() {
        addRandomShapes(9, 60);
        lookFrom({1, 2, 6});
        const QRect box(QPoint(80, 55), QPoint(125, 95));
        const RayCaster caster(m_scene);
        std::set<ObjectId> visible;
        std::set<ObjectId> through;
        for (int y = box.top(); y <= box.bottom(); ++y) {
            for (int x = box.left(); x <= box.right(); ++x) {
                const std::vector<RayHit> hits =
                    caster.hitsAlong(cameraRay(m_view.camera, {x + 0.5, y + 0.5}, {200, 150}));
                for (const RayHit& hit : hits) {
                    visible.insert(hits[0].id);
                    through.insert(hit.id);
                }
            }
        }
        QVERIFY(through.size() > visible.size());
        QCOMPARE(m_picker->pickBox(m_scene, m_view, box, Reach::Visible), ObjectIds(visible.begin(), visible.end()));
        QCOMPARE(m_picker->pickBox(m_scene, m_view, box, Reach::Through), ObjectIds(through.begin(), through.end()));
    }

    void aLassoTakesOnlyWhatItEncloses() {
        const ObjectId upperLeft = add(Primitive::Box, red, at({-1, 0.8, 0}, glm::dvec3(0.4)));
        const ObjectId behind = add(Primitive::Box, red, at({-1, 0.8, -2}, glm::dvec3(0.2)));
        const ObjectId speck = add(Primitive::Box, red, at({-1.5, 1.2, 0}, glm::dvec3(0.001)));
        add(Primitive::Box, red, at({1, -0.8, 0}, glm::dvec3(0.4)));
        const QPolygon triangle{QPoint(0, 0), QPoint(199, 0), QPoint(0, 149)};
        QCOMPARE(m_picker->pickLasso(m_scene, m_view, triangle, Reach::Visible), ObjectIds{upperLeft});
        QCOMPARE(m_picker->pickLasso(m_scene, m_view, triangle, Reach::Through), (ObjectIds{upperLeft, behind, speck}));
    }

    void picksFollowAMove() {
        const ObjectId box = add(Primitive::Box, red, at({0, 0, 0}));
        QCOMPARE(pickId(centre()), box);
        for (const double handedness : {1.0, -1.0}) {
            glm::dmat4 moved = at({1.2, 0, 0}, {handedness, 1, 1});
            m_scene.swapTransforms({&box, 1}, {&moved, 1});
            QCOMPARE(pickId(centre()), ObjectId::None);
            QVERIFY(glm::distance(m_picker->pick(m_scene, m_view, {160, 75})->position, {1.21, -0.01, 0.5}) < 1e-5);
        }
    }

    void cullingChangesNothingButTheWork() {
        addRandomShapes(3, 60);
        lookFrom({0.5, 0.6, 2.6});
        m_view.buffer = BufferView::Shaded;
        m_view.size = {400, 300};
        const auto drawWith = [&](bool culls) {
            useRenderer({.culls = culls, .preparesInBackground = false});
            m_cache->prepare(m_scene);
            return std::tuple{picture(), m_pictures->idMap(m_scene, m_view)->ids, m_window->counts().triangles};
        };
        const auto [culledPicture, culledIds, culledWork] = drawWith(true);
        const auto [plainPicture, plainIds, plainWork] = drawWith(false);
        QCOMPARE(culledPicture, plainPicture);
        QVERIFY(culledIds == plainIds);
        QVERIFY(culledWork < plainWork * 3 / 4);
    }

    void levelsOfDetailShowOnlyWhileMoving() {
        for (int index = 0; index < 2000; ++index) {
            const int row = index / 50;
            add(Primitive::Sphere, red, at({0.08 * (index % 50) - 2, 0.08 * row - 1.5, 0}, glm::dvec3(0.08)));
        }
        m_cache->prepare(m_scene);
        const auto workOf = [&](Detail detail) {
            m_view.detail = detail;
            const std::uint64_t before = m_window->counts().triangles;
            m_window->draw(m_scene, m_view, {});
            return m_window->counts().triangles - before;
        };
        const std::uint64_t full = workOf(Detail::Full);
        const ObjectIds ids = m_pictures->idMap(m_scene, m_view)->ids;
        QVERIFY(workOf(Detail::Moving) < full / 10);
        QVERIFY(m_pictures->idMap(m_scene, m_view)->ids == ids);
        QCOMPARE(workOf(Detail::Full), full);
    }
};

FRISKET_SUITE(PickTest);
#include "pick_test.moc"
