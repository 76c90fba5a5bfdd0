#include "core/geometry/effects.h"
#include "core/scene/exact_shape.h"
#include "tests/render/fixture.h"
#include "tests/support/ray_caster.h"

#include <numbers>

using namespace frisket;
using namespace frisket::test;

/// Lines, against those that geometry gives.
class LinesTest : public RenderFixture {
    Q_OBJECT

    using Points = std::vector<glm::dvec3>;

    void useLook(Look look, HiddenLines hidden = HiddenLines::Hide) {
        editSettings([=](SceneSettings& settings) {
            settings.look = look;
            settings.lines.hidden = hidden;
        });
        m_view.buffer = BufferView::Shaded;
        m_view.background = white;
        m_view.samples = 8;
    }

    glm::dvec2 viewSize() const { return {m_view.size.width(), m_view.size.height()}; }

    static void addLine(Points& points, const glm::dvec3& from, const glm::dvec3& to) {
        for (int step = 0; step <= 600; ++step)
            points.push_back(glm::mix(from, to, step / 600.0));
    }

    void addBlock(Points& points, const glm::dmat4& transform) {
        add(Primitive::Box, white, transform);
        const Box unit{glm::dvec3(-0.5), glm::dvec3(0.5)};
        for (int corner = 0; corner < 8; ++corner)
            for (const int bit : {1, 2, 4})
                if ((corner & bit) == 0)
                    addLine(points, transformPoint(transform, unit.corner(corner)),
                            transformPoint(transform, unit.corner(corner | bit)));
    }

    /// Its silhouette is where the eye's cone touches it.
    void addBall(Points& points, const glm::dvec3& centre, double radius) {
        add(Primitive::Sphere, white, at(centre, glm::dvec3(2 * radius)));
        const Camera& camera = m_view.camera;
        const double sine = camera.isOrthographic() ? 0 : radius / glm::distance(camera.eye, centre);
        const glm::dmat4 frame = frameFacing(centre, camera.isOrthographic() ? -camera.forward() : camera.eye - centre);
        for (int step = 0; step < 1500; ++step) {
            const double angle = 2 * std::numbers::pi * step / 1500;
            const glm::dvec2 round = std::sqrt(1 - sine * sine) * glm::dvec2(std::cos(angle), std::sin(angle));
            points.push_back(transformPoint(frame, radius * glm::dvec3(round, sine)));
        }
    }

    std::vector<glm::dvec2> inSight(const Points& points) const {
        const RayCaster caster(m_scene);
        std::vector<glm::dvec2> pixels;
        for (const glm::dvec3& point : points) {
            const glm::dvec2 pixel = m_view.camera.project(point, viewSize()).value();
            const Ray ray = cameraRay(m_view.camera, pixel, viewSize());
            const std::vector<RayHit> hits = caster.hitsAlong(ray);
            if (hits.empty() || hits[0].distance > glm::distance(ray.origin, point) - 1e-3)
                pixels.push_back(pixel);
        }
        return pixels;
    }

    static bool isInk(const QImage& image, QPoint pixel) {
        return image.rect().contains(pixel) && qGray(image.pixel(pixel)) < 128;
    }

    /// The shares of the true points that have ink within reach, and of the ink that is within reach of one.
    static std::pair<double, double> agreement(const QImage& image, const std::vector<glm::dvec2>& truth,
                                               double reach) {
        QImage near(image.size(), QImage::Format_Grayscale8);
        near.fill(0);
        int drawn = 0;
        for (const glm::dvec2& point : truth) {
            bool isDrawn = false;
            for (int y = int(point.y - reach); y <= int(point.y + reach); ++y) {
                for (int x = int(point.x - reach); x <= int(point.x + reach); ++x) {
                    if (isInk(image, {x, y}) && glm::distance(point, {x + 0.5, y + 0.5}) <= reach) {
                        isDrawn = true;
                        near.scanLine(y)[x] = 1;
                    }
                }
            }
            drawn += isDrawn ? 1 : 0;
        }
        int ink = 0;
        int onLine = 0;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                ink += isInk(image, {x, y}) ? 1 : 0;
                onLine += near.scanLine(y)[x];
            }
        }
        return {double(drawn) / double(truth.size()), double(onLine) / ink};
    }

    /// In pixels, as the eye sees it.
    static double inkWithin(const QImage& image, QRect rect) {
        double ink = 0;
        for (int y = rect.top(); y <= rect.bottom(); ++y)
            for (int x = rect.left(); x <= rect.right(); ++x)
                ink += 1 - qGray(image.pixel(x, y)) / 255.0;
        return ink;
    }

private Q_SLOTS:
    void tangentEdgesAreLighterAndOnlyWhereTheyAreSeen() {
        useLook(Look::Lines);
        lookStraight(100);
        ExactShape exact;
        exact.tangentEdges = {{{{-0.2F, -0.5F, 0.5F}, {-0.2F, 0.5F, 0.5F}}},
                              {{{0.2F, -0.5F, -0.5F}, {0.2F, 0.5F, -0.5F}}}};
        const MeshRef block = makeMesh(primitiveMesh(Primitive::Box)->parts(), std::make_shared<ExactShape>(exact));
        edit(add(Primitive::Box, white, at({0, 0, 0})), [&](Object& object) { object.mesh = block; });
        const auto inkAt = [this](int x) { return inkWithin(picture(), {centre() + QPoint(x - 4, -5), QSize(8, 10)}); };
        QCOMPARE(inkAt(-20), 0);
        editSettings([](SceneSettings& settings) { settings.lines.showsTangentEdges = true; });
        QVERIFY(inkAt(-20) > 0.15 * inkAt(50) && inkAt(-20) < 0.6 * inkAt(50));
        QCOMPARE(inkAt(20), 0);
    }

    void blocksAndABallHaveTheirTrueLines_data() {
        QTest::addColumn<bool>("isOrthographic");
        QTest::addColumn<double>("ratio");
        QTest::addColumn<int>("samples");
        QTest::newRow("perspective") << false << 1.0 << 8;
        QTest::newRow("orthographic") << true << 1.0 << 8;
        QTest::newRow("one sample") << false << 1.0 << 1;
        QTest::newRow("dense screen") << false << 2.0 << 4;
    }

    void blocksAndABallHaveTheirTrueLines() {
        QFETCH(bool, isOrthographic);
        QFETCH(double, ratio);
        QFETCH(int, samples);
        useLook(Look::Lines);
        m_view.size = QSize(480, 360) * ratio;
        m_view.pixelRatio = ratio;
        m_view.samples = samples;
        m_view.camera = {{4, 3.5, 6}, {0, 0, 0},
                         {0, 1, 0},   isOrthographic ? Projection::Orthographic : Projection::Perspective,
                         40,          5};
        Points points;
        addBlock(points, at({0, -0.75, 0}, {4, 0.5, 2.5}));
        addBlock(points, at({-1.5, 0, 0.75})); // Flush with the base, and with the next.
        addBlock(points, at({-0.5, 0, 0.75}));
        addBlock(points, at({-0.6, 0.4, -0.6}, {0.8, 1.8, 0.6}, 25));
        addBall(points, {1.1, 0.3, 0.2}, 0.7);
        const auto [drawn, onLine] = agreement(picture(), inSight(points), 1.5 * ratio);
        qInfo("%.1f%% of the lines are drawn, and %.1f%% of the ink is on one", 100 * drawn, 100 * onLine);
        QVERIFY(drawn >= 0.98 && onLine >= 0.98);
    }

    void linesHaveTheWidthThatIsSet() {
        useLook(Look::Lines);
        const ObjectId shape = add(Primitive::Box, white, at({0, 0, 0}));
        for (const double width : {1.5, 4.0}) {
            editSettings([=](SceneSettings& settings) { settings.lines.width = width; });
            const auto widthOf = [&](Primitive primitive, double degrees, double length) {
                edit(shape, [&](Object& object) {
                    object.mesh = primitiveMesh(primitive);
                    object.transform = at({0.003, 0.007, 0}, glm::dvec3(2), degrees, {0, 0, 1});
                });
                return inkWithin(picture(), {{0, 0}, m_view.size}) / length;
            };
            for (const double measured :
                 {widthOf(Primitive::Box, 0, 400), widthOf(Primitive::Box, 20, 400), widthOf(Primitive::Box, 45, 400),
                  widthOf(Primitive::Sphere, 0, 100 * std::numbers::pi)})
                QVERIFY2(std::abs(measured - width) < 0.25, qPrintable(QString::number(measured)));
        }
    }

    void partsThatCrossAreParted() {
        useLook(Look::Lines);
        add(Primitive::Box, white, at({0, 0, -0.5}, {3, 2.5, 1}));
        add(Primitive::Sphere, white, at({0, 0, -0.6}, glm::dvec3(2))); // It comes through in a circle of radius 0.8.
        const QImage image = picture();
        QVERIFY(inkWithin(image, {137, 75, 6, 1}) > 1);
        QCOMPARE(inkWithin(image, {75, 55, 50, 40}), 0.0);
    }

    void hiddenLinesAreLeftOutOrDashed() {
        add(Primitive::Box, white, at({0, 0, 2}, {3, 2.5, 0.2}));
        add(Primitive::Cylinder, white, at({0, 0, 0}, {1, 2, 1}));
        const QRect side(121, 30, 8, 90); // The silhouette of its curved face is at x = 125.
        useLook(Look::Lines);
        QCOMPARE(inkWithin(picture(), side), 0.0);
        useLook(Look::Lines, HiddenLines::Dashed);
        const QImage image = picture();
        int dashes = 0;
        for (int y = side.top(); y < side.bottom(); ++y)
            dashes += inkWithin(image, {121, y, 8, 1}) < 0.3 && inkWithin(image, {121, y + 1, 8, 1}) >= 0.3 ? 1 : 0;
        QVERIFY2(dashes >= 7 && dashes <= 10, qPrintable(QString::number(dashes)));
    }

    void capsAreLinedAndCutEdgesGone() {
        useLook(Look::Lines);
        add(Primitive::Sphere, white, at({-1, 0, 0}, glm::dvec3(1.6)));
        add(Primitive::Box, white, at({1, 0, 1}, {1, 1, 0.5}));
        m_scene.add(makeSection({0, 0, 0.64}, {0, 0, 1}, 1)); // A cap of radius 0.48, and no box.
        const QImage image = picture();
        for (int step = 0; step < 16; ++step) {
            const QPoint onRim = QPointF(49.5 + 24 * std::cos(0.4 * step), 74.5 + 24 * std::sin(0.4 * step)).toPoint();
            QVERIFY(inkWithin(image, {onRim - QPoint(1, 1), QSize(3, 3)}) > 2.5);
        }
        QCOMPARE(inkWithin(image, {110, 30, 80, 90}), 0.0);
    }

    void aCutterTakesEdgesAway() {
        useLook(Look::Lines);
        add(Primitive::Box, white, at({0, 0, -2}, {3.6, 2.6, 0.2}));
        add(Primitive::Box, white, at({0, 0, 0}, {2, 1, 1}));
        const QRect rightEnd(145, 60, 10, 30);
        QVERIFY(inkWithin(picture(), rightEnd) > 30);
        add(Primitive::Box, white, at({1, 0, 0}, {1, 2, 2}), Cutter());
        QCOMPARE(inkWithin(picture(), rightEnd), 0.0);
    }

    void aMirrorShowsLines() {
        useLook(Look::Lines);
        add(Primitive::Plane, white, at({0, 0, 0}, {3.6, 2.6, 1}), Mirror{1});
        add(Primitive::Sphere, white, at({-0.8, 0, 12})); // Behind the eye.
        add(Primitive::Box, white, at({0.8, 0, 12}));
        const QImage image = picture();
        QVERIFY(std::abs(inkWithin(image, {30, 45, 60, 60}) / (50 * std::numbers::pi) - 1.5) < 0.25);
        QVERIFY(std::abs(inkWithin(image, {110, 45, 60, 60}) / 200 - 1.5) < 0.25);
    }

    void tinyPartsDoNotTurnBlack() {
        useLook(Look::Technical);
        for (int index = 0; index < 400; ++index)
            add(Primitive::Box, white,
                at({0.05 * (index % 20) - 0.5, 0.05 * int(index / 20) - 0.5, 0}, glm::dvec3(0.05)));
        const double lined = inkWithin(picture(), {80, 60, 35, 35});
        useLook(Look::Studio);
        QVERIFY(lined - inkWithin(picture(), {80, 60, 35, 35}) < 0.15 * 35 * 35);
    }

    void creasesStayWhileTheViewMoves() {
        add(Primitive::Box, white, at({0, 0, 0}, glm::dvec3(1.5), 45));
        for (const bool hasPostEffects : {false, true}) {
            useRenderer({.preparesInBackground = false, .hasPostEffectsWhileMoving = hasPostEffects});
            useLook(Look::Technical);
            m_view.detail = Detail::Moving;
            const QImage image = picture();
            QVERIFY(isInk(image, {99, 75}) || isInk(image, {100, 75}));
            QVERIFY(!isInk(image, {90, 75}) && !isInk(image, {110, 75}));
        }
    }
};

FRISKET_SUITE(LinesTest);
#include "lines_test.moc"
