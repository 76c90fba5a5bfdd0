#include "core/drawing/step_cameras.h"
#include "core/edit/views.h"
#include "core/scene/step_figure.h"
#include "core/scene/view_snapshot.h"
#include "render/rendered_pictures.h"
#include "tests/render/fixture.h"

#include <QImage>

using namespace frisket;
using namespace frisket::test;

/// How a step is drawn, and from where.
class StepPictureTest : public RenderFixture {
    Q_OBJECT

    ObjectId addPart(const QString& name, const glm::dmat4& transform) {
        const ObjectId id = add(Primitive::Box, red, transform);
        edit(id, [&](Object& object) {
            object.name = name;
            object.mesh = makeMesh(object.mesh->parts()); // Instances would be one part, whatever their names.
        });
        return id;
    }

    void addStep(Step step) {
        editSettings([&](SceneSettings& settings) {
            settings.views.push_back({.name = QString::number(settings.views.size()),
                                      .step = std::make_shared<const Step>(std::move(step))});
        });
    }

    /// Down -z, with 50 pixels to a unit and the origin at 420, 315.
    void show(std::size_t view) {
        m_view.size = stepPictureSize;
        m_view.background = white;
        m_view.buffer = BufferView::Shaded;
        lookStraight(50);
        m_scene = sceneInView(m_scene, m_scene.settings().views[view]);
    }

    std::vector<Annotation> figuresOf(AnnotationKind kind) {
        std::vector<Annotation> figures = m_pictures->annotations(m_scene, m_view)->figures;
        std::erase_if(figures, [&](const Annotation& figure) { return figure.kind != kind; });
        return figures;
    }

    static bool isAt(QPointF point, QPointF expected) { return QLineF(point, expected).length() < 2.5; }

private Q_SLOTS:
    void newPiecesStandOutInPicturesAndDrawings() {
        const ObjectId plate = addPart("plate", at({0, -0.5, 0}, {8, 1, 1.2}));
        const ObjectId left = addPart("pin", at({-2, 0, 0}, {0.6, 1.6, 0.6}));
        const ObjectId right = addPart("pin", at({2, 0, 0}, {0.6, 1.6, 0.6}));
        const ObjectId later = addPart("pin", at({0, 0, 3}, {0.6, 1.6, 0.6}));
        addStep({.adds = {{plate}}});
        addStep({.adds = {{left, {0, 3, 0}}, {right, {0, 3, 0}}}});
        addStep({.adds = {{later}}});
        show(1);

        const QImage image = picture();
        QVERIFY(difference(colorAt(image, {420, 340}), fillOf(StepRole::InPlace)) <= 1);
        QVERIFY(difference(colorAt(image, {320, 150}), fillOf(StepRole::Added)) <= 1);
        QCOMPARE(colorAt(image, {420, 295}), white);
        QVERIFY(pickId({420, 340}) == plate && pickId({320, 150}) == left && pickId({320, 295}) == ObjectId::None);

        const std::vector<Annotation> balloons = figuresOf(AnnotationKind::Balloon);
        QCOMPARE(balloons.size(), 1U);
        QCOMPARE(balloons[0].text + u' ' + balloons[0].count, "2 2×");
        // From each pin's lower end to the plate's top, though the pins go on into the plate.
        const std::vector<Annotation> arrows = figuresOf(AnnotationKind::Arrow);
        QCOMPARE(arrows.size(), 2U);
        for (const Annotation& arrow : arrows) {
            const double x = arrow.part == left ? 320 : 520;
            QVERIFY(isAt(arrow.lines.elementAt(0), {x, 207}));
            QVERIFY(isAt(arrow.lines.currentPosition(), {x, 315}));
        }
        QVERIFY(colorAt(image, {320, 308}).r > 2 * colorAt(image, {320, 308}).g);
        QVERIFY(figuresOf(AnnotationKind::Inset).empty());

        QStringList notes;
        const Drawing drawing = *RenderedPictures(*m_pictures, m_view).drawing({m_scene, {}, white}, {}, notes, {});
        QCOMPARE(notes.join(u' '), "");
        QCOMPARE(drawing.parts.size(), 3U);
        QCOMPARE(drawing.annotations.size(), 3U);
        QCOMPARE(drawing.parts[0].fill, fillOf(StepRole::InPlace));
        QCOMPARE(drawing.parts[1].fill, fillOf(StepRole::Added));
        const Strokes& muted = drawing.parts[0].strokes.back();
        const Strokes& strong = drawing.parts[1].strokes.back();
        QVERIFY(muted.width < strong.width && muted.color.g > strong.color.g + 80);

        QVERIFY(applyChange(m_scene, Change(leaveStep(m_scene))));
        QVERIFY(m_pictures->annotations(m_scene, m_view)->figures.empty());
        m_view.buffer = BufferView::Unlit;
        QCOMPARE(colorAt(picture(), {420, 295}), red);
    }

    void aBroadPieceHasAnArrowAtEachSide() {
        addStep({.adds = {{addPart("base", at({0, -0.5, 0}, {8, 1, 2}))}}});
        addStep({.adds = {{addPart("lid", at({0, 0.5, 0}, {6, 1, 2})), {0, 2, 0}}}});
        show(1);
        const std::vector<Annotation> arrows = figuresOf(AnnotationKind::Arrow);
        QCOMPARE(arrows.size(), 2U);
        const auto [first, second] = std::minmax({arrows[0].lines.currentPosition(), arrows[1].lines.currentPosition()},
                                                 [](QPointF a, QPointF b) { return a.x() < b.x(); });
        QVERIFY(isAt(first, {270, 315}) && isAt(second, {570, 315}));
    }

    void anArrowEndsWhereAnOverhangingPieceTouches() {
        addStep({.adds = {{addPart("base", at({-3, -0.5, 0}, {4, 1, 2}))}}});
        addStep({.adds = {{addPart("beam", at({0, 0.5, 0}, {8, 1, 2})), {0, 2, 0}}}});
        show(1);
        const std::vector<Annotation> arrows = figuresOf(AnnotationKind::Arrow);
        QCOMPARE(arrows.size(), 1U);
        QVERIFY(isAt(arrows[0].lines.currentPosition(), {220, 315}));
    }

    void aStackHasOneArrowAndWhatComesInsideAnotherNone() {
        addStep({.adds = {{addPart("plate", at({0, -0.5, 0}, {8, 1, 1}))}}});
        const ObjectId washer = addPart("washer", at({-2, 0.1, 0}, {1, 0.2, 1}));
        const ObjectId nut = addPart("nut", at({-2, 0.7, 0}));
        const ObjectId bearing = m_scene.add({.name = "bearing"});
        const ObjectId ring = add(Primitive::Box, red, at({2, 0.5, 0}), {}, bearing);
        const ObjectId ball = add(Primitive::Sphere, red, at({2.3, 0.5, 0}, glm::dvec3(0.2)), {}, bearing);
        addStep({.adds = {{nut, {0, 2.2, 0}}, {washer, {0, 2, 0}}, {bearing, {0, 2, 0}}}});
        show(1);
        const std::vector<Annotation> arrows = figuresOf(AnnotationKind::Arrow);
        QVERIFY(arrows.size() == 2 && arrows[0].part == washer && arrows[1].part == ring);
        QVERIFY(m_scene.stepFigure()->enclosedPieces() == std::set{ball});
        QCOMPARE(m_pictures->annotations(m_scene, m_view)->notes, QStringList());
        QCOMPARE(unseenPartWarnings(m_scene, m_view.camera, allParts(m_scene), idSourceOf(*m_pictures)), QStringList());
    }

    void smallPartsAndChosenSpotsAreMagnifiedInFreeSpace() {
        const ObjectId plate = addPart("plate", at({0, -0.5, 0}, {8, 1, 2}));
        Step step{.insets = {{plate, {0.5, -0.5, 0}, 0.4}, {plate, {5, 0, 0}, 0.4}}};
        for (const double x : {-3, -1, 1})
            step.adds.push_back({addPart("pin", at({x, 0.1, 0}, {0.1, 0.2, 0.1})), {0, 0.4, 0}});
        addStep({.adds = {{plate}}});
        addStep(step);
        show(1);
        const std::vector<Annotation> insets = figuresOf(AnnotationKind::Inset);
        QCOMPARE(insets.size(), 2U);
        QVERIFY(m_pictures->annotations(m_scene, m_view)->notes.join(u' ').endsWith("are not drawn: 1."));
        const QRectF model(220, 285, 400, 80);
        for (const Annotation& inset : insets) {
            QPainterPath disc;
            disc.addEllipse(inset.plate);
            QVERIFY(QRectF({}, stepPictureSize).contains(inset.plate) && !disc.intersects(model));
            for (const StyledPath& shape : inset.contents)
                QVERIFY(shape.areaOf == ObjectId::None ||
                        inset.plate.adjusted(-1, -1, 1, 1).contains(shape.path.boundingRect()));
        }
        QVERIFY(QLineF(insets[0].plate.center(), insets[1].plate.center()).length() >
                (insets[0].plate.width() + insets[1].plate.width()) / 2);

        // The plate's lower right corner is at the middle of the first.
        const QImage image = picture();
        const QPoint middle = insets[0].plate.center().toPoint();
        QCOMPARE(colorAt(image, middle + QPoint(-20, -20)), fillOf(StepRole::InPlace));
        QCOMPARE(colorAt(image, middle + QPoint(20, -20)), white);
        QCOMPARE(colorAt(image, middle + QPoint(-20, 20)), white);
        const auto pin = std::ranges::find(insets[1].contents, insets[1].part, &StyledPath::areaOf);
        QVERIFY(pin != insets[1].contents.end());
        QVERIFY(pin->path.boundingRect().height() > 30); // It is 10 in the picture.
    }

    void aStepInOneCornerIsMagnifiedOnlyIfThereIsRoom() {
        const ObjectId plate = addPart("plate", at({0, -0.5, 0}, {12, 1, 2}));
        addStep({.adds = {{plate}}});
        addStep({.adds = {{addPart("knob", at({-3, 0.5, 0})), {0, 1, 0}}}});
        show(1);
        m_view.camera.eye.y = m_view.camera.target.y = 2;
        QCOMPARE(figuresOf(AnnotationKind::Inset).size(), 1U);
        edit(plate, [](Object& wall) { wall.transform = at({0, 0, -2}, {30, 30, 1}); });
        QVERIFY(figuresOf(AnnotationKind::Inset).empty());
    }

    void equalPiecesAreNotSeenInOneLine() {
        addStep({.adds = {{addPart("block", at({0, 0, 0}, {9, 1, 9}))}}});
        const SceneIdSource idsFor = idSourceOf(*m_pictures);
        QVERIFY(applyChange(m_scene, aimSteps(m_scene, std::array<std::size_t, 1>{0}, idsFor)));
        const glm::dvec3 away = m_scene.settings().views[0].camera.forward() * glm::dvec3(3, 0, 3);
        addStep({.adds = {{addPart("peg", at(glm::dvec3(0, 1, 0) + away)), {0, 2, 0}},
                          {addPart("peg", at(glm::dvec3(0, 1, 0) - away)), {0, 2, 0}}}});
        QVERIFY(applyChange(m_scene, aimSteps(m_scene, std::array<std::size_t, 1>{1}, idsFor)));
        QVERIFY(std::abs(glm::dot(m_scene.settings().views[1].camera.axes()[0], 2.0 * away)) > 1);
    }

    void theViewTurnsOnlyWhenAPartWouldBeHidden() {
        addStep({.adds = {{addPart("block", at({0, 0, 0}, {6, 4, 6}))}}});
        addStep({.adds = {{addPart("knob", at({0, 2.5, 0})), {0, 2, 0}}}});
        addStep({.adds = {{addPart("cap", at({1.5, 2.5, 0})), {0, 2, 0}}}});
        addStep({.adds = {{addPart("foot", at({0, -2.2, 0}, {1, 0.4, 1})), {0, -0.6, 0}}}});
        addStep({.adds = {{addPart("flag", at({-1.5, 2.5, 0})), {0, 2, 0}}}});
        addStep({.adds = {{addPart("core", at({0, 0, 0}))}}});
        const SceneIdSource idsFor = idSourceOf(*m_pictures);
        QVERIFY(applyChange(m_scene, aimSteps(m_scene, std::array<std::size_t, 6>{0, 1, 2, 3, 4, 5}, idsFor)));

        const std::vector<NamedView>& views = m_scene.settings().views;
        const auto forward = [&](std::size_t view) { return views[view].camera.forward(); };
        QVERIFY(glm::distance(forward(0), forward(1)) < 1e-9 && glm::distance(forward(0), forward(2)) < 1e-9);
        QVERIFY(forward(0).y < 0 && forward(3).y > 0 && forward(4).y < 0);
        for (const NamedView& view : views) {
            const QSize size = stepPictureSize / 4;
            const ObjectIds ids = idsFor(sceneInView(m_scene, view), view.camera, size);
            QRect covered;
            for (int at = 0; at < std::ssize(ids); ++at)
                if (ids[at] != ObjectId::None)
                    covered |= QRect(at % size.width(), at / size.width(), 1, 1);
            QVERIFY(QRect({}, size).adjusted(4, 4, -4, -4).contains(covered));
            QVERIFY(covered.height() > 0.7 * size.height() || covered.width() > 0.7 * size.width());
        }
        // No view shows the core, so the block is a ghost in that step alone.
        QVERIFY(!views[4].snapshot && views[5].snapshot &&
                std::ranges::count(views[5].snapshot->ghosts, ObjectId(1)) == 1);
        QVERIFY(std::ranges::all_of(*unseenPartWarnings(m_scene, idsFor), &QStringList::isEmpty));
        editSettings([](SceneSettings& settings) { settings.views[5].snapshot.reset(); });
        const std::vector<QStringList> warnings = *unseenPartWarnings(m_scene, idsFor);
        QVERIFY(std::ranges::all_of(std::span(warnings).first(5), &QStringList::isEmpty));
        QCOMPARE(warnings[5], QStringList("Part 6, \"core\", cannot be seen in the picture."));
    }
};

FRISKET_SUITE(StepPictureTest);
#include "step_test.moc"
