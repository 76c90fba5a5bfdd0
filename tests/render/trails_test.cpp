#include "core/geometry/explosion.h"
#include "tests/render/fixture.h"

using namespace frisket;
using namespace frisket::test;

class TrailsTest : public RenderFixture {
    Q_OBJECT

    ObjectId m_lid = ObjectId::None;

    /// A lid that has been pulled from y = -1.5 to about 2.
    void explodeALid() {
        add(Primitive::Box, red, at({0, -2, 0}, {3, 0.5, 3}));
        m_lid = add(Primitive::Box, blue, at({0.01, -1.5, 0}, {1, 0.5, 1}));
        edit(m_lid, [](Object& lid) { lid.explosion.byHand = {0, 3, 0}; });
        editSettings([](SceneSettings& settings) { settings.explode = 1; });
        updateExplosion(m_scene);
        m_view.size = {200, 300};
        m_view.background = white;
        m_view.samples = 1;
        lookStraight(40);
    }

    /// Of the 80 pixels from y = -1 to 1.
    int inkedPixels() {
        const QImage image = picture();
        int count = 0;
        for (int row = -40; row < 40; ++row)
            count += int(difference(colorAt(image, centre() + QPoint(0, row)), white) > 128);
        return count;
    }

private Q_SLOTS:
    void picturesAndPicksFollowTheParts() {
        explodeALid();
        QVERIFY(pickId(centre() - QPoint(0, int(40 * m_scene.world(m_lid)[3].y))) == m_lid);
        QVERIFY(pickId(centre()) == ObjectId::None);
        for (const double amount : {0.5, 0.0, 0.8}) {
            editSettings([=](SceneSettings& settings) {
                settings.explode = amount;
                settings.showsTrails = false;
            });
            updateExplosion(m_scene);
            QCOMPARE(disagreementWithRays(2), QString());
        }
    }

    void trailsAreDashedAndHiddenBehindSurfaces() {
        explodeALid();
        QCOMPARE(inkedPixels(), int(80 * trailDash / (trailDash + trailGap)));
        editSettings([](SceneSettings& settings) { settings.showsTrails = false; });
        QCOMPARE(inkedPixels(), 0);

        editSettings([](SceneSettings& settings) { settings.showsTrails = true; });
        const ObjectId wall = add(Primitive::Box, white, at({0, 0, -3}, {1, 3, 1}));
        QCOMPARE(inkedPixels(), 48);
        edit(wall, [](Object& object) { object.transform[3].z = 3; });
        QCOMPARE(inkedPixels(), 0);
    }
};

FRISKET_SUITE(TrailsTest);
#include "trails_test.moc"
