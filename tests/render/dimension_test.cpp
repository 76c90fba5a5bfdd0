#include "core/geometry/dimension.h"
#include "core/geometry/effects.h"
#include "tests/render/fixture.h"

using namespace frisket;
using namespace frisket::test;

class DimensionPictureTest : public RenderFixture {
    Q_OBJECT

    ObjectId m_block = ObjectId::None;

    /// A block, with a dimension across the middle of the view from x = -1 to 1.
    ObjectId addMeasuredBlock() {
        lookStraight(60);
        m_block = add(Primitive::Box, red, at({0, 0, 0}));
        const Dimension width{
            .anchors = {{{.object = m_block, .point = {-1, 0, 0}}, {.object = m_block, .point = {1, 0, 0}}}}};
        return m_scene.add({.transform = translation({-1, 0, 0}), .kind = width}, m_block);
    }

    /// Around the pixels that hiding the dimension changes.
    QRect inkOf(ObjectId id) {
        const QImage shown = picture();
        edit(id, [](Object& object) { object.isVisible = false; });
        const QImage hidden = picture();
        edit(id, [](Object& object) { object.isVisible = true; });
        QRect ink;
        for (int y = 0; y < shown.height(); ++y)
            for (int x = 0; x < shown.width(); ++x)
                ink |= shown.pixel(x, y) != hidden.pixel(x, y) ? QRect(x, y, 1, 1) : QRect();
        return ink;
    }

private Q_SLOTS:
    void itSpansItsEndsAtOneSizeOnTheScreen() {
        const ObjectId id = addMeasuredBlock();
        const QRect ink = inkOf(id);
        QVERIFY(std::abs(ink.width() - 120) <= 5 && (ink.center() - centre()).manhattanLength() <= 2);
        lookStraight(100);
        QVERIFY(std::abs(inkOf(id).width() - 200) <= 5);
        QCOMPARE(inkOf(id).height(), ink.height());
        m_view.pixelRatio = 2;
        QVERIFY(std::abs(inkOf(id).height() - 2 * ink.height()) <= 1);
        m_view.buffer = BufferView::Ids;
        QCOMPARE(inkOf(id), QRect());
    }

    void itsTextChangesWithTheUnitAndItShowsThatItIsSelected() {
        const ObjectId id = addMeasuredBlock();
        const QImage plain = picture();
        QVERIFY(picture({{id}}) != plain);
        editSettings([](SceneSettings& settings) { settings.unit = LengthUnit::Inch; });
        QVERIFY(picture() != plain);
        int darkPixels = 0;
        const QImage labelled = picture();
        for (int x = -20; x < 20; ++x)
            for (int y = -5; y < 5; ++y)
                darkPixels += qGray(labelled.pixel(centre() + QPoint(x, y))) < 128 ? 1 : 0;
        QVERIFY2(darkPixels > 30 && darkPixels < 200, "The plate must be light, with text on it");
    }

    void aClickOnItsInkTakesItButNoMaskHoldsIt() {
        const ObjectId id = addMeasuredBlock();
        QCOMPARE(pickId(centre()), m_block);
        m_view.showsHelpers = true;
        QCOMPARE(pickId(centre()), id);
        QCOMPARE(pickId(centre() + QPoint(45, 4), 4), id);
        QCOMPARE(pickId(centre() + QPoint(45, 9), 4), ObjectId::None);
        QCOMPARE(pickId(centre() + QPoint(0, 20), 4), m_block);
        QCOMPARE(m_picker->pickAll(m_scene, m_view, centre()).size(), 2U);
        QVERIFY(!m_picker->pick(m_scene, m_view, centre(), 0, {&m_block, 1}));
        QCOMPARE(std::ranges::count(m_pictures->idMap(m_scene, m_view).value().ids, id), 0);

        edit(id, [](Object& object) { object.transform = translation({-1, 1, 0}); });
        QCOMPARE(pickId(centre()), m_block);
        QCOMPARE(pickId(centre() - QPoint(0, 60)), id);
    }

    void itGoesWhenItsObjectIsHiddenOrAllCutAway() {
        const ObjectId id = addMeasuredBlock();
        m_scene.add(makeSection({0, 0, -0.2}, {0, 0, 1}, 1));
        QVERIFY(!inkOf(id).isEmpty());
        edit(m_block, [](Object& object) { object.isVisible = false; });
        QCOMPARE(inkOf(id), QRect());
        edit(m_block, [](Object& object) { object.isVisible = true; });
        m_scene.add(makeSection({0, 0, -0.6}, {0, 0, 1}, 1));
        QCOMPARE(inkOf(id), QRect());
    }

    void anEndBehindTheEyeIsCutOff() {
        const ObjectId id = addMeasuredBlock();
        lookFrom({0.8, 0.1, 0.05}, {-1, 0, 0});
        QVERIFY(inkOf(id).height() > m_view.size.height() / 3);
        lookFrom({0, 0, 5}, {0, 0, 9});
        QCOMPARE(inkOf(id), QRect());
    }
};

FRISKET_SUITE(DimensionPictureTest);

#include "dimension_test.moc"
