#include "core/edit/document.h"
#include "core/edit/navigation.h"
#include "core/edit/transform_drag.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QUndoStack>
#include <glm/trigonometric.hpp>

#include <random>

namespace frisket::test {
namespace {

constexpr ObjectId first{1};
const Screen frontView{{.eye = {0, 0, 10}, .projection = Projection::Orthographic, .orthoHeight = 6}, {800, 600}};

void selectBox(Document& document, const glm::dvec3& centre = glm::dvec3(0), double size = 1) {
    document.reset(sceneOf({box("box", centre, glm::dvec3(size))}));
    document.select(Selection({&first, 1}));
}

TransformDrag startDrag(Document& document, Handle handle, const Screen& screen, const glm::dvec2& pixel,
                        AxisSpace space = AxisSpace::World) {
    return {document, *gizmoFrame(document.scene(), document.selection(), space), handle, screen, pixel};
}

} // namespace

class TransformDragTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void partsRebuildAnyTransform() {
        std::mt19937 random(1);
        std::uniform_real_distribution<double> number(-3, 3);
        for (int round = 0; round < 300; ++round) {
            glm::dmat4 transform(1);
            for (int cell = 0; cell < 12; ++cell)
                transform[cell / 3][cell % 3] = number(random);
            if (round % 10 == 0)
                transform[round % 3] = glm::dvec4(0);
            const glm::dmat4 rebuilt = TransformParts::of(transform).matrix();
            for (int column = 0; column < 4; ++column)
                QVERIFY(isNear(rebuilt[column], transform[column]));
        }
    }

    void partsReadAsTheyWereTyped() {
        for (const TransformParts& typed :
             {TransformParts{{1, 2, 3}, {10, 20, 30}, {2, 3, 4}}, TransformParts{{0, 0, 0}, {0, 120, 0}, {1, 1, 1}},
              TransformParts{{0, 0, 0}, {0, 0, 15}, {1, -2, 1}}}) {
            const TransformParts read = TransformParts::of(typed.matrix());
            QVERIFY(read.rotation == typed.rotation);
            QVERIFY(isNear(read.scale, typed.scale));
        }
    }

    void navigationKeepsItsAnchorUnderThePointer() {
        for (const Projection projection : {Projection::Perspective, Projection::Orthographic}) {
            const glm::dvec3 far(4e6, 100, -4e6);
            const Screen screen{{.eye = far + glm::dvec3(3, 2, 5), .target = far, .projection = projection},
                                {800, 600}};
            const glm::dvec3 anchor = far + glm::dvec3(0.5, -0.3, 0.8);
            const auto seenFrom = [&](const Camera& camera) { return *camera.project(anchor, screen.size); };
            const glm::dvec2 pixel = seenFrom(screen.camera);
            QVERIFY(glm::distance(seenFrom(orbited(screen.camera, anchor, 40, 25)), pixel) < 1e-3);
            QVERIFY(glm::distance(seenFrom(panned(screen, anchor, {30, -20})), pixel + glm::dvec2(30, -20)) < 1e-3);
            const Screen closer{zoomed(screen.camera, anchor, 4), screen.size};
            QVERIFY(glm::distance(seenFrom(closer.camera), pixel) < 1e-3);
            QVERIFY(std::abs(screen.pixelSizeAt(anchor) / closer.pixelSizeAt(anchor) - 4) < 1e-6);
        }
    }

    void endlessZoomingLeavesASoundCamera() {
        for (const double factor : {2.0, 0.5}) {
            Camera camera;
            for (int step = 0; step < 3000; ++step)
                camera = zoomed(camera, camera.target, factor);
            QVERIFY(isNear(camera.forward(), Camera().forward(), 1e-4));
        }
    }

    void orbitingStopsShortOfThePole() {
        const Camera above = orbited(lookingFrom(Camera(), {0, 0, 1}), glm::dvec3(0), 0, 500);
        QVERIFY(isNear(above.forward(), {0, -1, 0}, 0.01));
        QVERIFY(isNear(above.axes()[0], {1, 0, 0}));
    }

    void changingProjectionKeepsTheTargetsSize() {
        const Camera camera;
        const Camera flat = withProjection(camera, Projection::Orthographic);
        QCOMPARE(flat.orthoHeight, 2 * glm::length(camera.eye) * std::tan(glm::radians(camera.fovDegrees / 2)));
        QVERIFY(isNear(withProjection(flat, Projection::Perspective).eye, camera.eye));
    }

    void gizmoHasOneSizeAtAnyDistance() {
        for (const double distance : {1e-3, 1.0, 1e6}) {
            const Screen screen{{.eye = {0, 0, distance}}, {800, 600}};
            const std::vector<HandleShape> shapes = layOutGizmo(TransformKind::Move, {}, screen);
            QVERIFY(handleAt(shapes, {400 + gizmoRadius, 300}) == (Handle{TransformKind::Move, Constraint::Axis, 0}));
            QVERIFY(handleAt(shapes, {400, 300 - gizmoRadius}) == (Handle{TransformKind::Move, Constraint::Axis, 1}));
            QVERIFY(handleAt(shapes, {437, 263}) == (Handle{TransformKind::Move, Constraint::Plane, 2}));
            QVERIFY(handleAt(shapes, {400, 300}) == Handle{TransformKind::Move});
            QVERIFY(!handleAt(shapes, {400 + gizmoRadius + 12, 300}));
        }
    }

    void moveFollowsThePointerAnywhereAtAnyScale() {
        for (const auto& [offset, size] : {std::pair(0.0, 1.0), {0.0, 1e-3}, {0.0, 1e4}, {4e6, 1.0}}) {
            const glm::dvec3 centre(offset);
            Document document;
            selectBox(document, centre, size);
            const Screen screen{{.eye = centre + size * glm::dvec3(3, 2, 5), .target = centre}, {800, 600}};
            const auto pixelAlongX = [&, unit = size](double x) {
                return *screen.project(centre + glm::dvec3(x * unit, 0, 0));
            };
            TransformDrag drag =
                startDrag(document, {TransformKind::Move, Constraint::Axis, 0}, screen, pixelAlongX(0.4));
            for (const double x : {0.5, 0.9, 1.15})
                drag.update({pixelAlongX(x)});
            const glm::dvec3 moved = glm::dvec3(document.scene().world(first)[3]) - centre;
            QVERIFY(isNear(moved / size, {0.75, 0, 0}, 1e-6));
            QCOMPARE(moved.y, 0.0);
            QCOMPARE(document.undoStack().count(), 1);
        }
    }

    void snappingTakesWholeSteps() {
        Document document;
        selectBox(document);
        startDrag(document, {TransformKind::Move}, frontView, {400, 300}).update({{462, 333}, SnapSteps{0.25}});
        QVERIFY(glm::dvec3(document.scene().world(first)[3]) == glm::dvec3(0.5, -0.25, 0));
    }

    void rotationTurnsManyAboutTheirCentre() {
        Document document;
        document.reset(sceneOf({box("left", {-1, 0, 0}), box("right", {1, 0, 0})}));
        document.select(Selection(document.scene().all()));
        startDrag(document, {TransformKind::Rotate, Constraint::Axis, 2}, frontView, {500, 300})
            .update({{404, 200}, SnapSteps()});
        QVERIFY(glm::dvec3(document.scene().world(first)[3]) == glm::dvec3(0, -1, 0));
        QVERIFY(TransformParts::of(document.scene().world(first)).rotation == glm::dvec3(0, 0, 90));
    }

    void localScaleStretchesTheObjectsOwnAxis() {
        Scene scene;
        const ObjectId group = scene.add({.transform = TransformParts{{0, 0, 0}, {0, 0, 90}, {2, 2, 2}}.matrix()});
        const ObjectId child = scene.add(box("child"), group);
        Document document;
        document.reset(scene);
        document.select(Selection({&child, 1}));
        startDrag(document, {TransformKind::Scale, Constraint::Axis, 0}, frontView, {400, 250}, AxisSpace::Local)
            .update({{420, 150}});
        QVERIFY(isNear(TransformParts::of(document.scene().object(child).transform).scale, {3, 1, 1}));
    }

    void cancellingLeavesNoStep() {
        Document document;
        selectBox(document);
        TransformDrag drag = startDrag(document, {TransformKind::Scale}, frontView, {450, 300});
        drag.update({{500, 300}});
        drag.update({{550, 300}});
        drag.cancel();
        QVERIFY(document.scene().world(first) == glm::dmat4(1));
        QCOMPARE(document.undoStack().count(), 0);
    }

    void dropRestsTheObjectOnTheSurface() {
        Document document;
        selectBox(document, {5, 5, 5}, 2);
        TransformDrag drag = startDrag(document, {TransformKind::Move}, frontView, {400, 300});
        drag.update({.surface = SurfacePoint{{1, 3, 0}, {0, 1, 0}}});
        QVERIFY(isNear(boundsOf(document.scene(), {&first, 1}).min, {0, 3, -1}));
        drag.update({.surface = SurfacePoint{{7, 0, 0}, {-1, 0, 0}}});
        QVERIFY(isNear(boundsOf(document.scene(), {&first, 1}).max, {7, 1, 1}));
    }

    void surfaceIsTheFaceOrTheCapThatWasSeen() {
        Scene scene = sceneOf({box("box", {4e6, 0, 0}, {2, 2, 2})});
        const glm::dvec3 sight = glm::normalize(glm::dvec3(0, -1, -0.2));
        const SurfacePoint top = surfaceAt(scene, first, glm::dvec3(4e6, 1, 0) + 1e-4 * sight, sight);
        QVERIFY(isNear(top.position, {4e6, 1, 0}, 1e-8) && isNear(top.normal, {0, 1, 0}));
        scene.add(makeSection({4e6, 0, 0}, {1, 1, 0}, 1));
        QVERIFY(isNear(surfaceAt(scene, first, {4e6, 0, 0}, sight).normal, glm::normalize(glm::dvec3(1, 1, 0))));
    }
};

FRISKET_SUITE(TransformDragTest);

} // namespace frisket::test

#include "transform_drag_test.moc"
