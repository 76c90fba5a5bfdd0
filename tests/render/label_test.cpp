#include "core/drawing/figure_framing.h"
#include "core/drawing/labels.h"
#include "core/edit/label_operations.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "tests/render/fixture.h"
#include "tests/support/label_checks.h"
#include "tests/support/ray_caster.h"

#include <QFontMetricsF>

using namespace frisket;
using namespace frisket::test;

class LabelPictureTest : public RenderFixture {
    Q_OBJECT

    ObjectId label(ObjectId part, const QString& text = "part") {
        return m_scene.add({.kind = Label{.text = text}}, part);
    }
    Annotations annotations() { return *m_pictures->annotations(m_scene, m_view); }
    QSizeF logicalSize() const { return QSizeF(m_view.size) / m_view.pixelRatio; }
    static QPointF endOf(const Annotation& figure) { return figure.lines.currentPosition(); }

    /// What a ray meets first, at the end of the leader or beside it.
    ObjectId seenAt(const Annotation& figure, QPointF aside = {}) const {
        const QPointF pixel = endOf(figure) * m_view.pixelRatio + aside;
        const std::vector<RayHit> hits = RayCaster(m_scene).hitsAlong(
            cameraRay(m_view.camera, {pixel.x(), pixel.y()}, {m_view.size.width(), m_view.size.height()}));
        return hits.empty() ? ObjectId::None : hits.front().id;
    }

    /// Boxes in rows of ten, each with a mesh and a name of its own unless they are to be instances.
    void addGrid(int count, bool areInstances) {
        const Mesh& cube = *primitiveMesh(Primitive::Box);
        for (int index = 0; index < count; ++index) {
            const ObjectId id = add(Primitive::Box, red, at({index % 10, index / 10, 0}, glm::dvec3(0.6)));
            edit(id, [&](Object& object) {
                object.name = QString("box %1").arg(index);
                object.mesh = areInstances ? object.mesh : makeMesh(cube.parts());
            });
        }
    }

    void frameAll() { m_view.camera = framingFigure({.eye = {1, 1, 9}}, m_scene, logicalSize()).value(); }

    void drawUntilSettled() {
        for (int frame = 0; frame < 200 && (frame == 0 || !m_window->isSettled()); ++frame)
            m_window->draw(m_scene, m_view, {});
    }

private Q_SLOTS:
    void leadersEndWellInsideWhatShowsOfTheirParts() {
        m_view.size = {640, 480};
        lookFrom({1, 2, 11});
        const ObjectId ring = add(Primitive::Torus, red, at({-2.5, 0, 0}, glm::dvec3(2), 90, {1, 0, 0}));
        const ObjectId covered = add(Primitive::Box, green, at({0, 0, -1}, glm::dvec3(1.5)));
        add(Primitive::Box, blue, at({0.2, 0.3, 1}));
        const ObjectId cut = add(Primitive::Sphere, white, at({2.5, 0, 0}, glm::dvec3(2)));
        m_scene.add(makeSection({2.3, 0, 0}, {1, 0, 0}, 1));
        const ObjectId group = m_scene.add({});
        const ObjectId member = add(Primitive::Cone, red, at({0, 2.2, 0}), {}, group);
        add(Primitive::Box, red, at({0, 0, -1}, glm::dvec3(0.1)), {}, group);
        for (const ObjectId part : {ring, covered, cut, group})
            label(part);
        for (const double ratio : {1.0, 1.5}) {
            m_view.pixelRatio = ratio;
            const Annotations found = annotations();
            QCOMPARE(found.figures.size(), 4U);
            QCOMPARE(flawIn(found, logicalSize()), QString());
            for (const Annotation& figure : found.figures)
                for (const QPointF aside : {QPointF(3, 0), {-3, 0}, {0, 3}, {0, -3}})
                    QCOMPARE(seenAt(figure, aside), figure.part == group ? member : figure.part);
        }
    }

    void aThinPartIsHitEvenInAPictureThatIsSearchedCoarsely() {
        lookFrom({0, 0, 8});
        const ObjectId wire = add(Primitive::Box, red, at({0, 0, 0}, {3, 0.001, 0.001}, 31, {0, 0, 1}));
        label(wire);
        for (const QSize size : {QSize(800, 600), {4000, 3001}, {4097, 2000}}) {
            m_view.size = size;
            const Annotations found = annotations();
            QCOMPARE(found.figures.size(), 1U);
            const QPointF end = endOf(found.figures[0]);
            QVERIFY(std::fmod(end.x(), 1) == 0.5 && std::fmod(end.y(), 1) == 0.5);
            QCOMPARE(seenAt(found.figures[0]), wire);
        }
    }

    void aGhostIsLabelledWhereItIsInFrontAndNotWhereItIsHidden() {
        lookStraight(40);
        add(Primitive::Box, red, at({0, 0, 0}, {3, 3, 1}));
        const ObjectId cover = add(Primitive::Box, blue, at({0.5, 0, 2}));
        const ObjectId behind = add(Primitive::Box, blue, at({-0.7, 0, -2}));
        for (const ObjectId ghost : {cover, behind}) {
            edit(ghost, [](Object& object) { object.isGhost = true; });
            label(ghost);
        }
        const Annotations found = annotations();
        QCOMPARE(found.figures.size(), 1U);
        QCOMPARE(found.figures[0].part, cover);
        QVERIFY(std::abs(found.figures[0].position.z - 2.5) < 1e-3);
        QCOMPARE(found.notes.size(), 1);
    }

    void aPartOutOfSightGetsNoLeaderAndIsNamed() {
        lookStraight(40);
        add(Primitive::Box, red, at({0, 0, 0}, glm::dvec3(2)));
        const QImage bare = picture();
        const ObjectId inner = add(Primitive::Sphere, green, at({0, 0, 0}));
        edit(inner, [](Object& object) { object.name = "core"; });
        label(inner);
        QCOMPARE(picture(), bare);
        QVERIFY(annotations().notes.value(0).contains("\"core\""));
        edit(inner, [](Object& object) { object.isVisible = false; });
        QCOMPARE(annotations().notes, QStringList());
    }

    void manyFitRoundTheFramedModelAndClearOfDimensions() {
        m_view.size = {1280, 720};
        addGrid(70, false);
        const ObjectIds boxes = m_scene.all();
        const Dimension width{.anchors = {{{.object = boxes[0]}, {.object = boxes[9]}}}};
        m_scene.add({.transform = translation({0, -1.6, 0}), .kind = width}, boxes[0]);
        const Scene bare = m_scene;
        for (const bool areBalloons : {true, false}) {
            m_scene = bare;
            QVERIFY(areBalloons ? applyChange(m_scene, numberParts(m_scene))
                                : applyChange(m_scene, addLabels(m_scene, boxes, {})));
            frameAll();
            const Annotations found = annotations();
            QCOMPARE(found.figures.size(), 71U);
            QCOMPARE(flawIn(found, logicalSize()), QString());
            const IdMap map = *m_pictures->idMap(m_scene, m_view);
            for (const Annotation& figure : std::span(found.figures).subspan(1)) {
                const int index = int(toIndex(figure.part)) - 1;
                QCOMPARE(figure.text, areBalloons ? QString::number(index + 1) : QString("box %1").arg(index));
                QCOMPARE(seenAt(figure), figure.part);
                const QPoint middle = figure.plate.center().toPoint();
                QCOMPARE(map.ids[middle.y() * 1280 + middle.x()], ObjectId::None);
            }
        }
    }

    void repeatsGiveWayInSilenceButNumbersDoNot() {
        for (const bool areInstances : {true, false}) {
            m_scene = {};
            m_view.size = {1280, 720};
            addGrid(80, areInstances);
            editSettings([](SceneSettings& settings) { settings.labels.repeatsBalloons = true; });
            QVERIFY(applyChange(m_scene, numberParts(m_scene)));
            frameAll();
            QCOMPARE(annotations().figures.size(), 80U);
            m_view.size = {320, 240};
            const Annotations found = annotations();
            QCOMPARE(flawIn(found, logicalSize()), QString());
            QVERIFY2(areInstances ? found.figures.size() == 1 : found.figures.size() > 30 && found.figures.size() < 80,
                     qPrintable(QString::number(found.figures.size())));
            QCOMPARE(found.notes.size(), areInstances ? 0 : 1);
        }
    }

    void longTextIsBrokenIntoLinesAndLosesNothing() {
        m_view.size = {800, 600};
        lookStraight(60);
        const QString text = "Tighten to 12 N·m, then back off a quarter turn\r\nЗатянуть <b>&amp;\x1b";
        label(add(Primitive::Box, red, at({0, 0, 0})), text);
        const Annotation figure = annotations().figures.at(0);
        QStringList lines;
        for (const TextLine& line : figure.textLines()) {
            lines << line.text;
            QVERIFY(figure.plate.contains(line.middle));
            QVERIFY(QFontMetricsF(figure.font()).horizontalAdvance(line.text) < figure.plate.width());
        }
        QVERIFY(lines.size() >= 3);
        QCOMPARE(lines.join(u' '), text.chopped(1).simplified());
    }

    void theWindowPlacesLabelsOnlyAtRestAndFollowsMeanwhile() {
        m_view.size = {640, 480};
        m_view.showsHelpers = true;
        lookStraight(60);
        const ObjectId block = add(Primitive::Box, red, at({0, 0, 0}));
        add(Primitive::Box, blue, at({2, 0, 2}, glm::dvec3(2)));
        const ObjectId id = label(block);
        drawUntilSettled();
        const Annotation placed = m_window->shownAnnotations().figures.at(0);
        QCOMPARE(placed.plate, annotations().figures.at(0).plate);
        QCOMPARE(pickId(placed.plate.center().toPoint()), id);

        // Only an id map could tell that the block has gone behind the other.
        m_view.detail = Detail::Moving;
        edit(block, [](Object& object) { object.transform = translation({2, 0, 0}); });
        for (int frame = 0; frame < 5; ++frame)
            m_window->draw(m_scene, m_view, {});
        const Annotation moved = m_window->shownAnnotations().figures.at(0);
        QVERIFY(QLineF(endOf(moved), endOf(placed) + QPointF(120, 0)).length() < 1e-3);
        QCOMPARE(pickId(moved.plate.center().toPoint()), id);

        m_view.detail = Detail::Full;
        drawUntilSettled();
        QVERIFY(m_window->shownAnnotations().figures.empty());
        QCOMPARE(m_window->shownAnnotations().notes.size(), 1);
    }

    void aSceneWithoutLabelsDrawsNoIdMap() {
        lookStraight(60);
        const ObjectId block = add(Primitive::Box, red, at({0, 0, 0}));
        QVERIFY(annotations().figures.empty());
        QCOMPARE(m_window->counts().triangles, 0U);
        label(block);
        QCOMPARE(annotations().figures.size(), 1U);
        QVERIFY(m_window->counts().triangles > 0);
    }
};

FRISKET_SUITE(LabelPictureTest);

#include "label_test.moc"
