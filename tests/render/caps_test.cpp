#include "core/geometry/effects.h"
#include "tests/render/fixture.h"
#include "tests/support/flawed_meshes.h"

#include <QImage>

#include <cmath>

using namespace frisket;
using namespace frisket::test;

/// Looks straight at cuts, with 50 pixels to a unit. The shapes span -1 to 1.
class CapsTest : public RenderFixture {
    Q_OBJECT

    static constexpr double level = 0.13;

    static QPoint pixelAt(double x, double y) { return {int(100 + 50 * x), int(75 - 50 * y)}; }

    ObjectId addCut(const std::vector<MeshPart>& parts, const glm::dmat4& transform = glm::dmat4(1)) {
        const ObjectId id = m_scene.add(makeObject("shape", makeMesh(parts), flat(red), transform));
        m_scene.add(makeSection({0, 0, level}, {0, 0, 1}, 1));
        lookStraight(50);
        return id;
    }

    bool isCap(const IdMap& map, QPoint pixel) const {
        const std::size_t index = std::size_t(pixel.y()) * m_view.size.width() + pixel.x();
        return map.ids[index] != ObjectId::None && std::abs(map.depths[index] - (m_view.camera.eye.z - level)) < 1e-4;
    }

private Q_SLOTS:
    void flawedCubesAreCapped_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; const FlawedCube& cube : flawedCubes())
            QTest::newRow(cube.name) << index++;
    }

    void flawedCubesAreCapped() {
        QFETCH(int, index);
        const FlawedCube cube = flawedCubes()[std::size_t(index)];
        const ObjectId id = addCut(cube.parts, at({}, {index % 2 == 0 ? 1 : -1, 1, 1}));
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        const QImage image = picture();
        for (int y = 0; y < m_view.size.height(); ++y) {
            for (int x = 0; x < m_view.size.width(); ++x) {
                const double reach = std::max(std::abs(x + 0.5 - 100), std::abs(y + 0.5 - 75)) / 50;
                const bool isInside = reach < 1 && (reach > 0.5 || !cube.isHollow);
                QVERIFY2(isCap(map, {x, y}) == isInside && (!isInside || colorAt(image, {x, y}) == red),
                         qPrintable(QString("At %1,%2").arg(x).arg(y)));
            }
        }
        QCOMPARE(pickId(pixelAt(0.8, 0.8)), id);
        const QImage outlined = picture({.selected = {id}});
        QCOMPARE(colorAt(outlined, pixelAt(0.8, 0.8)), red);
        QCOMPARE(colorAt(outlined, pixelAt(1.03, 0)), m_scene.settings().outline.color);
    }

    void siblingsThatCloseEachOtherShareACap() {
        const MeshPart top = halfBall(16);
        const ObjectId bottom = m_scene.add(makeObject("bottom", makeMesh(halfBall()), flat(red)));
        const ObjectId lid = addCut({upsideDown(top)});
        const QPoint above = pixelAt(0, 0.6);
        const auto isCapped = [&] { return isCap(m_pictures->idMap(m_scene, m_view).value(), above); };
        QVERIFY(isCapped());
        QCOMPARE(pickId(above), bottom);
        const QImage outlined = picture({.selected = {bottom}});
        QCOMPARE(colorAt(outlined, pixelAt(0, 1.02)), m_scene.settings().outline.color);

        glm::dmat4 transform = translation({0, 0.1, 0});
        m_scene.swapTransforms({&lid, 1}, {&transform, 1});
        QVERIFY(!isCapped());
        m_scene.swapTransforms({&lid, 1}, {&transform, 1});
        QVERIFY(isCapped());

        edit(bottom, [](Object& object) { object.mesh = makeMesh(reversed(halfBall())); });
        edit(lid, [&](Object& object) { object.mesh = makeMesh(reversed(upsideDown(top))); });
        QVERIFY2(!isCapped(), "A room that faces inwards stays empty");
    }

    void aCutDishShowsItsInsideDarker() {
        const ObjectId dish = m_scene.add(makeObject("dish", makeMesh(halfBall()), flat(red)));
        lookFrom({0, 6, 0.5});
        QCOMPARE(pickId(centre() - QPoint(0, 10)), ObjectId::None);

        const ObjectId section = m_scene.add(makeSection({0, 0, level}, {0, 0, 1}, 1));
        lookStraight(50);
        const QPoint inside = pixelAt(0, -0.5);
        const Color tone = colorAt(picture(), inside);
        QVERIFY(tone.r > 100 && tone.r < 200 && tone.g == 0);
        QCOMPARE(pickId(inside), dish);
        QVERIFY(!isCap(m_pictures->idMap(m_scene, m_view).value(), inside));
        const QImage outlined = picture({.selected = {dish}});
        QCOMPARE(colorAt(outlined, inside), tone);
        QCOMPARE(colorAt(outlined, pixelAt(0, 0.03)), m_scene.settings().outline.color);

        edit(dish, [](Object& object) { object.surface.culling = FaceCulling::Back; });
        QCOMPARE(pickId(inside), ObjectId::None);
        edit(dish, [](Object& object) { object.surface = {}; });
        edit(section, [](Object& object) { object.transform[3].z = 2; });
        lookFrom({0, 6, 0.5});
        QCOMPARE(pickId(centre() - QPoint(0, 10)), ObjectId::None);
    }

    void aSheetSeenEdgeOnShowsAsTheLineOfItsCut() {
        const ObjectId sheet = addCut(primitiveMesh(Primitive::Plane)->parts(), at({}, glm::dvec3(2), 90, {1, 0, 0}));
        const QImage image = picture();
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        for (int y = 70; y < 80; ++y) {
            const bool isOnLine = y == 74 || y == 75;
            QCOMPARE(colorAt(image, {120, y}), isOnLine ? red : black);
            QCOMPARE(pickId({120, y}), isOnLine ? sheet : ObjectId::None);
            QCOMPARE(map.ids[std::size_t(y) * 200 + 120], isOnLine ? sheet : ObjectId::None);
        }
    }

    void aSheetIsInkedAlongSectionsAndCutters() {
        add(Primitive::Plane, white, at({}, glm::dvec3(2)));
        m_scene.add(makeSection({0.8, 0, 0}, {1, 0, 0}, 1));
        add(Primitive::Box, white, at({-1, 0, 0}), Cutter{});
        lookStraight(50);
        const QImage image = picture();
        QVERIFY(colorAt(image, {139, 75}).r < 80 && colorAt(image, {75, 75}).r < 80);
        for (const QPoint plain : {QPoint(136, 75), QPoint(78, 75), QPoint(100, 25)})
            QCOMPARE(colorAt(image, plain), white);
    }
};

FRISKET_SUITE(CapsTest);
#include "caps_test.moc"
