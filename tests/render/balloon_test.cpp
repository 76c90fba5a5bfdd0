#include "core/drawing/figure_camera.h"
#include "core/drawing/figure_framing.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/label_operations.h"
#include "core/geometry/explosion.h"
#include "core/io/load.h"
#include "tests/render/fixture.h"
#include "tests/support/label_checks.h"

using namespace frisket;
using namespace frisket::test;

/// Balloons that stand near their parts, and the camera of a first exploded view.
class BalloonTest : public RenderFixture {
    Q_OBJECT

    ObjectId addPart(const QString& name, Primitive primitive, const glm::dmat4& transform) {
        const ObjectId id = add(primitive, red, transform);
        edit(id, [&](Object& object) {
            object.name = name;
            object.mesh = makeMesh(object.mesh->parts()); // Instances would be one part, whatever their names.
        });
        return id;
    }

    Annotations annotations() { return *m_pictures->annotations(m_scene, m_view); }

    static int coveredPixels(const IdMap& map, const QPainterPath& shape) {
        int count = 0;
        const QRect box = shape.boundingRect().toAlignedRect() & QRect(QPoint(), map.size);
        for (int y = box.top(); y <= box.bottom(); ++y)
            for (int x = box.left(); x <= box.right(); ++x)
                count += int(map.ids[y * map.size.width() + x] != ObjectId::None &&
                             shape.contains(QPointF(x + 0.5, y + 0.5)));
        return count;
    }

    void chooseCamera(const Camera& current) {
        const auto idsFor = [&](const Camera& camera, QSize size) {
            return m_pictures->idMap(m_scene, {.camera = camera, .size = size})->ids;
        };
        m_view.camera =
            framingFigure(bestFigureCamera(current, m_scene, m_view.size, idsFor).value(), m_scene, m_view.size)
                .value();
    }

private Q_SLOTS:
    void eachPartGetsOneBalloonWithItsCountBesideIt() {
        m_view.size = {900, 600};
        lookStraight(50);
        addPart("plate", Primitive::Box, at({0, 0, 0}, {4, 1, 1}));
        ObjectIds pins;
        for (const double x : {-6, -2, 2, 6})
            pins.push_back(addPart("pin", Primitive::Cylinder, at({x, 3, 0})));
        QVERIFY(applyChange(m_scene, numberParts(m_scene)));
        const Annotations found = annotations();
        QCOMPARE(found.figures.size(), 2U);
        QCOMPARE(found.figures[0].text + found.figures[0].count, "1");
        QCOMPARE(found.figures[1].text + u' ' + found.figures[1].count, "2 4×");
        for (const Annotation& figure : found.figures)
            QVERIFY(figure.lines.length() < 2 * figure.plate.height());

        edit(pins[0], [](Object& object) { object.isVisible = false; });
        QCOMPARE(annotations().figures.at(1).count, "3×");
    }

    void aNoteLeavesTheBalloonsOffTheModel() {
        m_view.size = {900, 600};
        lookStraight(70);
        ObjectIds parts;
        for (int index = 0; index < 8; ++index)
            parts.push_back(addPart(QString(QChar('a' + index)), Primitive::Box,
                                    at({2.4 * (index % 4) - 3.6, index < 4 ? 1.2 : -1.2, 0}, glm::dvec3(2))));
        QVERIFY(applyChange(m_scene, numberParts(m_scene)));
        QVERIFY(applyChange(m_scene,
                            addLabels(m_scene, {&parts[1], 1}, "Tighten to 12 N·m, and then back off a quarter turn")));
        const Annotations found = annotations();
        QCOMPARE(found.figures.size(), 9U);
        QCOMPARE(flawIn(found, m_view.size), QString());
        const IdMap map = *m_pictures->idMap(m_scene, m_view);
        for (const Annotation& figure : found.figures) {
            QPainterPath plate;
            plate.addEllipse(figure.plate);
            QCOMPARE(coveredPixels(map, plate), 0);
        }
    }

    void aLeaderLeavesASmallPartInSight() {
        m_view.size = {400, 300};
        lookStraight(50);
        addPart("ball", Primitive::Sphere, at({0, 0, 0}, glm::dvec3(0.14))); // 7 pixels across, as a dot with its halo.
        const QImage bare = picture();
        QVERIFY(applyChange(m_scene, numberParts(m_scene)));
        const QImage numbered = picture();
        int before = 0;
        int after = 0;
        for (int at = 0; at < 400 * 300; ++at) {
            before += int(difference(colorAt(bare, {at % 400, at / 400}), red) < 30);
            after += int(difference(colorAt(numbered, {at % 400, at / 400}), red) < 30);
        }
        QCOMPARE(annotations().figures.size(), 1U);
        QVERIFY2(before > 20 && after > 0.7 * before, qPrintable(QString("%1 of %2").arg(after).arg(before)));
    }

    void anOldSceneKeepsItsRingOfBalloons() {
        m_view.size = {900, 600};
        m_scene = loadFile(dataPath("parts/mirror-floor.frisket"))->scene;
        QVERIFY(applyChange(m_scene, explodeAll(m_scene, 1)));
        updateExplosion(m_scene);
        QVERIFY(m_scene.settings().labels.placement == LabelPlacement::Around);
        m_view.camera = framingFigure({.projection = Projection::Orthographic}, m_scene, m_view.size).value();
        QStringList numbers;
        for (const Annotation& figure : annotations().figures) {
            QVERIFY(figure.count.isEmpty() && !figure.endsInArrow);
            numbers << figure.text;
        }
        QVERIFY(numbers.removeDuplicates() > 0);
    }

    void theFirstCameraLooksFromWhereThePartsAre() {
        m_view.size = {600, 400};
        addPart("wall", Primitive::Box, at({0, 0, 0}, {14, 8, 0.4}));
        for (int index = 0; index < 3; ++index)
            addPart(QString(QChar('a' + index)), Primitive::Box, at({index - 1, 0, -0.4}, glm::dvec3(0.4)));
        QVERIFY(applyChange(m_scene, explodeAll(m_scene, 1)) && applyChange(m_scene, numberParts(m_scene)));
        updateExplosion(m_scene);
        lookFrom({3, 2, 20});
        QCOMPARE(annotations().figures.size(), 1U);
        chooseCamera(m_view.camera);
        QCOMPARE(annotations().figures.size(), 4U);
    }

    void aLongAssemblyLiesAlongThePicturesLongSide() {
        for (int axis = 0; axis < 3; ++axis) {
            for (const QSize size : {QSize(300, 200), {200, 300}}) {
                m_scene = {};
                m_view.size = size;
                for (int index = 0; index < 9; ++index)
                    addPart("link", Primitive::Box, at(double(index) * glm::dmat3(1)[axis]));
                QVERIFY(applyChange(m_scene, explodeAll(m_scene, 1)));
                updateExplosion(m_scene);
                chooseCamera(Camera());
                Box seen;
                for (const ObjectId id : m_scene.all())
                    seen.add({*m_view.camera.project(m_scene.world(id)[3], {size.width(), size.height()}), 0});
                const int along = size.width() > size.height() ? 0 : 1;
                QVERIFY2(seen.size()[along] > 200 && seen.size()[along] > seen.size()[1 - along],
                         qPrintable(QString("axis %1, along %2").arg(axis).arg(along)));
            }
        }
    }
};

FRISKET_SUITE(BalloonTest);

#include "balloon_test.moc"
