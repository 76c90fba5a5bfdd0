#include "core/geometry/effects.h"
#include "core/geometry/feature.h"
#include "core/geometry/measure.h"
#include "core/io/scene_file.h"
#include "tests/render/fixture.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/system_packages.h"

#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

#include <numbers>

using namespace frisket;
using namespace frisket::test;

/// Corners, edges, circles and faces, on shapes whose answers are known. Points are given in the shape's own frame.
class FeatureTest : public RenderFixture {
    Q_OBJECT

    static constexpr double pi = std::numbers::pi;

    glm::dmat4 m_frame{1};

    /// As an STL holds it: floats, with no vertex shared and no normals.
    static MeshRef soup(const MeshPart& part, const glm::dmat4& baked = glm::dmat4(1)) {
        MeshPart loose;
        for (const std::uint32_t index : part.indices) {
            loose.indices.push_back(std::uint32_t(loose.positions.size()));
            loose.positions.emplace_back(transformPoint(baked, part.positions[index]));
        }
        return makeMesh(loose);
    }

    /// Radius 10 and 6 high, with a hole of radius 4 and a chamfer of 1 on its upper rim.
    static MeshPart bush(int sides) {
        const glm::dvec2 profile[] = {{4, 0}, {10, 0}, {10, 5}, {9, 6}, {4, 6}, {4, 0}};
        return makeLathe(profile, sides);
    }

    /// 2 high, over a convex outline in x and z.
    static MeshPart prism(const std::vector<glm::dvec2>& outline) {
        MeshPart part;
        const auto count = std::uint32_t(2 * outline.size());
        for (const glm::dvec2& point : outline)
            part.positions.insert(part.positions.end(), {{point.x, 0, -point.y}, {point.x, 2, -point.y}});
        for (std::uint32_t at = 0; at < count; at += 2) {
            const std::uint32_t next = (at + 2) % count;
            part.indices.insert(part.indices.end(), {at, next, next + 1, at, next + 1, at + 1});
            if (at > 0 && next > 0)
                part.indices.insert(part.indices.end(), {1, at + 1, next + 1, 0, next, at});
        }
        return part;
    }

    ObjectId show(const MeshRef& mesh, const glm::dmat4& transform, const glm::dmat4& frame) {
        m_frame = frame;
        m_view.size = {500, 400};
        m_view.camera = {world({0, 30, 26}), world({0, 3, 0}), way({0, 1, 0})};
        return m_scene.add(makeObject("part", mesh, flat(white), transform));
    }
    ObjectId show(const MeshPart& part) { return show(soup(part), glm::dmat4(1), glm::dmat4(1)); }

    glm::dvec3 world(const glm::dvec3& point) const { return transformPoint(m_frame, point); }
    glm::dvec3 way(const glm::dvec3& direction) const { return glm::normalize(glm::dmat3(m_frame) * direction); }
    QPoint pixelOf(const glm::dvec3& point) const {
        const glm::dvec2 pixel =
            m_view.camera.project(world(point), {m_view.size.width(), m_view.size.height()}).value();
        return {int(pixel.x), int(pixel.y)};
    }

    Feature take(const glm::dvec3& point, QPoint offset = {}, int radius = View::clickRadius) {
        const FeatureRef found = m_picker->pickFeature(m_scene, m_view, pixelOf(point) + offset, radius);
        return found ? *found : Feature();
    }

    static bool isClose(double value, double expected, double share = 2e-4) {
        return std::abs(value - expected) <= share * expected;
    }

private Q_SLOTS:
    void aBushIsMeasuredHoweverItLies_data() {
        QTest::addColumn<int>("sides");
        QTest::addColumn<double>("scale");
        QTest::addColumn<double>("distance");
        QTest::addColumn<bool>("isBaked");
        QTest::newRow("coarse") << 12 << 1.0 << 0.0 << true;
        QTest::newRow("turned far away") << 48 << 1.0 << 1000.0 << true;
        QTest::newRow("fine and far away") << 360 << 1.0 << 1000.0 << true;
        QTest::newRow("in metres") << 64 << 0.001 << 0.1 << true;
        QTest::newRow("a mirrored, scaled instance") << 32 << -2.5 << 1e6 << false;
    }

    void aBushIsMeasuredHoweverItLies() {
        QFETCH(int, sides);
        QFETCH(double, scale);
        QFETCH(double, distance);
        QFETCH(bool, isBaked);
        const double size = std::abs(scale);
        const glm::dmat4 frame = at(distance * glm::dvec3(0.6, 0.7, -0.4), {scale, size, size}, 37, {1, 2, 3});
        const ObjectId id =
            show(soup(bush(sides), isBaked ? frame : glm::dmat4(1)), isBaked ? glm::dmat4(1) : frame, frame);

        const Feature rim = take({4, 6, 0}, {1, 1});
        QCOMPARE(rim.kind, FeatureKind::Circle);
        QVERIFY(rim.id == id && rim.isWhole && isClose(rim.radius, 4 * size) && isClose(rim.length, 8 * pi * size));
        QVERIFY(isNear(rim.point, world({0, 6, 0}), 1e-3 * size) && isNear(rim.direction, way({0, 1, 0}), 1e-4));

        const Feature hole = take({0, 3.5, -4});
        QCOMPARE(hole.kind, FeatureKind::Cylinder);
        QVERIFY(hole.isHollow && hole.isWhole && isClose(hole.radius, 4 * size) && isClose(hole.length, 6 * size));
        QVERIFY(isNear(hole.point, world({0, 3, 0}), 1e-3 * size) &&
                glm::length(glm::cross(hole.direction, way({0, 1, 0}))) < 1e-4);
        const Feature outside = take({0, 2.5, 10});
        QVERIFY(outside.kind == FeatureKind::Cylinder && !outside.isHollow && isClose(outside.radius, 10 * size));

        const Feature top = take({6.5, 6, 0});
        QCOMPARE(top.kind, FeatureKind::Plane);
        QVERIFY(isClose(top.area, 0.5 * sides * std::sin(2 * pi / sides) * (81 - 16) * size * size));
        QVERIFY(isNear(top.direction, way({0, 1, 0}), 1e-4) && isNear(top.point, world({0, 6, 0}), 1e-3 * size));
        QCOMPARE(take({0, 5.5, 9.5}).kind, FeatureKind::Surface);
        QVERIFY(isClose(relate(take({0, 0, 10}, {0, -2}), top).distance(), 6 * size));
    }

    void anEdgeIsWholeAndACornerWins() {
        show(prism({{-8, -5}, {-2, -5}, {0, -5}, {3, -5}, {8, -5}, {8, 5}, {-8, 5}}));
        const Feature edge = take({0, 2, 5}, {0, 2}); // At a vertex in its run.
        QCOMPARE(edge.kind, FeatureKind::Edge);
        QVERIFY(edge.length == 16 && edge.point == glm::dvec3(0, 2, 5));
        const Feature corner = take({8, 2, 5}, {-2, 1});
        QVERIFY(corner.kind == FeatureKind::Corner && corner.point == glm::dvec3(8, 2, 5));
        QCOMPARE(take({-8, 2, -5}, {-1, -2}).kind, FeatureKind::Corner); // From beside the silhouette.
        QCOMPARE(take({0, 2, 0}).area, 160.0);
        QCOMPARE(take({0, 0, -5}).kind, FeatureKind::Plane); // The hidden edge lies behind the top.
        QCOMPARE(take({0, 2, -9}).id, ObjectId::None);

        QCOMPARE(relate(edge, take({0, 2, -5})).distance(), 10.0);
        QCOMPARE(relate(edge, take({8, 2, 0})).degrees, 90.0);
        QCOMPARE(relate(take({0, 2, 0}), take({0, 0, 5})).distance(), 2.0);
        QCOMPARE(relate(take({0, 2, 0}), take({0, 0, 5})).degrees, 0.0);
        QCOMPARE(relate(take({0, 2, 0}), take({0, 1, 5})).degrees, 90.0);
        QCOMPARE(relate(corner, take({-8, 2, -5})).distance(), std::hypot(16.0, 10.0));
        QCOMPARE(relate(corner, edge).degrees, std::nullopt);
    }

    void anOctagonIsNoCircle() {
        show(bush(8));
        const double apothem = std::cos(pi / 8);
        const glm::dvec3 across(std::sin(pi / 8), 0, apothem);
        const Feature side = take(glm::dvec3(0, 6, 0) + 9 * apothem * across);
        QVERIFY(side.kind == FeatureKind::Edge && isClose(side.length, 18 * std::sin(pi / 8)));
        QCOMPARE(take(glm::dvec3(0, 2.5, 0) + 10 * apothem * across).kind, FeatureKind::Plane);
    }

    void aRoundedPlateHasArcsBetweenItsStraightSides() {
        std::vector<glm::dvec2> outline;
        for (int step = 0; step < 28; ++step) {
            const int corner = step / 7;
            const double angle = 0.5 * pi * (corner + step % 7 / 6.0);
            outline.emplace_back((corner % 3 == 0 ? 6 : -6) + 3 * std::cos(angle),
                                 (corner < 2 ? 3 : -3) + 3 * std::sin(angle));
        }
        show(prism(outline));
        const glm::dvec3 onFillet(6 + 3 * std::sqrt(0.5), 2, 3 + 3 * std::sqrt(0.5));
        const Feature arc = take(onFillet);
        QVERIFY(arc.kind == FeatureKind::Circle && !arc.isWhole && isClose(arc.radius, 3) &&
                isClose(arc.length, 1.5 * pi));
        QVERIFY(isNear(arc.point, {6, 2, 3}, 1e-4));
        const Feature fillet = take(onFillet - glm::dvec3(0, 1, 0), {}, 1);
        QVERIFY(fillet.kind == FeatureKind::Cylinder && !fillet.isWhole && isClose(fillet.radius, 3));
        QVERIFY(isClose(take({0, 2, 6}).length, 12) && isClose(take({0, 1, 6}).area, 24));
    }

    void aBallHasARadiusAndACentre() {
        show(primitiveMesh(Primitive::Sphere), at({0, 3, 0}, glm::dvec3(16)), glm::dmat4(1));
        const Feature ball = take({0, 3, 8});
        QVERIFY(ball.kind == FeatureKind::Sphere && ball.isWhole && !ball.isHollow);
        QVERIFY(isClose(ball.radius, 8) && isNear(ball.point, {0, 3, 0}, 1e-4));
    }

    void eggsRingsAndOvalsAreMereSurfaces() {
        for (const Primitive primitive : {Primitive::Sphere, Primitive::Torus, Primitive::Cone, Primitive::Cylinder}) {
            m_scene = {};
            const bool isSquashed = primitive == Primitive::Sphere || primitive == Primitive::Cylinder;
            show(primitiveMesh(primitive), at({0, 3, 0}, {isSquashed ? 12 : 16, 16, 16}), glm::dmat4(1));
            int surfaces = 0;
            for (int y = 110; y < 330; y += 13) {
                const FeatureRef found = m_picker->pickFeature(m_scene, m_view, {280, y}, 0);
                QVERIFY(!found || found->kind == FeatureKind::Surface ||
                        (primitive == Primitive::Cylinder && found->kind == FeatureKind::Plane));
                surfaces += found && found->kind == FeatureKind::Surface ? 1 : 0;
            }
            QVERIFY(surfaces >= 4);
        }
    }

    void whatIsCoveredOrCutAwayIsNotTakenAndACapIs() {
        const ObjectId part = show(bush(48));
        const ObjectId lid = add(Primitive::Box, red, at({4, 7, 0}, {4, 0.5, 6}));
        QVERIFY(take({4, 6, 0}).id == lid && take({4, 6, 0}).kind == FeatureKind::Plane);
        QCOMPARE(m_picker->pickFeature(m_scene, m_view, pixelOf({4, 6, 0}), 4, {&lid, 1})->kind, FeatureKind::Circle);

        const ObjectId level = m_scene.add(makeSection({0, 3, 0}, {0, 1, 0}, 1));
        QCOMPARE(take({-4, 6, 0}).kind, FeatureKind::Plane);
        const Feature cap = take({7, 3, 0});
        QVERIFY(cap.kind == FeatureKind::Plane && cap.id == part && isNear(cap.direction, {0, 1, 0}) &&
                std::abs(cap.point.y - 3) < 1e-9);
        QVERIFY(isClose(cap.area, 24 * std::sin(pi / 24) * (100 - 16)));
        const Feature contour = take({4, 3, 0});
        QVERIFY(contour.kind == FeatureKind::Circle && isClose(contour.radius, 4) &&
                isNear(contour.point, {0, 3, 0}, 1e-4));

        m_scene.remove(ObjectIds{level, lid});
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        QVERIFY(isClose(take({7, 0, 0}).length, 6));
        QVERIFY(take({10, 5, 0}).kind == FeatureKind::Corner && isNear(take({10, 5, 0}).point, {10, 5, 0}, 1e-4));
    }

    void aStepPartHasTheRadiiThatItStates_data() {
        QTest::addColumn<QString>("name");
        QTest::newRow("screw") << "screw";
        QTest::newRow("link rods") << "linkrods";
    }

    void aStepPartHasTheRadiiThatItStates() {
        QFETCH(QString, name);
        const QString path = "/usr/share/opencascade/data/step/" + name + ".step";
        FRISKET_NEEDS(path);
        const QTemporaryDir folder;
        QCOMPARE(QProcess::execute(QCoreApplication::applicationDirPath() + "/frisket",
                                   {"convert", path, "-o", folder.filePath("part.frisket")}),
                 0);
        m_scene = readGltf(contentOf(folder.filePath("part.frisket"))).value().scene;
        std::vector<double> stated; // Millimetres.
        const QRegularExpression round(R"((?:CIRCLE|CYLINDRICAL_SURFACE)\('',#\d+,\s*([\d.E+-]+)\))");
        for (auto matches = round.globalMatch(contentOf(path)); matches.hasNext();)
            stated.push_back(matches.next().captured(1).toDouble());

        m_view.size = {500, 400};
        m_view.camera = Camera().framing(shownBounds(m_scene), 1.25);
        std::map<FeatureKind, int> counts;
        for (int at = 0; at < 500 * 400; at += 173) {
            const FeatureRef found = m_picker->pickFeature(m_scene, m_view, {at % 500, at / 500}, 2);
            if (!found || found->radius == 0)
                continue;
            ++counts[found->kind];
            // The link's blends are splines, which only come near the radius of the circles that end them.
            const double share = found->kind == FeatureKind::Cylinder && !found->isWhole ? 2e-3 : 2e-4;
            QVERIFY2(std::ranges::any_of(stated,
                                         [&](double radius) { return isClose(1000 * found->radius, radius, share); }),
                     qPrintable(QString::asprintf("%d at %d,%d: %g", int(found->kind), at % 500, at / 500,
                                                  1000 * found->radius)));
        }
        QVERIFY(counts[FeatureKind::Circle] >= 3 && counts[FeatureKind::Cylinder] >= 10);
    }

    void theTriangleIsTheOneThatIsDrawn() {
        // Thousands of separate tiles, each smaller than a pixel, so that numbers take two digits.
        MeshPart tiles;
        for (std::uint32_t index = 0; index < 40'000; ++index) {
            const glm::vec3 corner(0.01 * (index % 200) - 1, 0.01 * int(index / 200) - 1, 0.001 * (index % 7));
            tiles.positions.insert(tiles.positions.end(),
                                   {corner, corner + glm::vec3(0.01, 0, 0), corner + glm::vec3(0.01, 0.01, 0),
                                    corner + glm::vec3(0, 0.01, 0)});
            tiles.indices.insert(tiles.indices.end(),
                                 {4 * index, 4 * index + 1, 4 * index + 2, 4 * index, 4 * index + 2, 4 * index + 3});
        }
        m_scene.add(makeObject("tiles", makeMesh(tiles), flat(white), at({0.0037, 0.0024, 0})));
        for (const QPoint pixel : {QPoint(100, 75), QPoint(63, 40), QPoint(141, 117)}) {
            const glm::dvec3 under((pixel.x() + 0.5 - 100) / 50, (75 - pixel.y() - 0.5) / 50, 0);
            const glm::dvec2 tile = glm::floor(100.0 * (glm::dvec2(under) - glm::dvec2(0.0037, 0.0024)));
            const int index = int(tile.y + 100) * 200 + int(tile.x + 100);
            QVERIFY(isNear(m_picker->pickFeature(m_scene, m_view, pixel, 0)->point,
                           {0.01 * (tile + 0.5) + glm::dvec2(0.0037, 0.0024), 0.001 * (index % 7)}, 1e-6));
            const FeatureRef corner = m_picker->pickFeature(m_scene, m_view, pixel, 12);
            QVERIFY(corner->kind == FeatureKind::Corner &&
                    glm::distance(glm::dvec2(corner->point), glm::dvec2(under)) < 0.008);
        }
    }

    void aLargeMeshIsAnalysedWithoutWaiting() {
        useRenderer({});
        show(bush(2000));
        QVERIFY(take({0, 3.5, -4}).id != ObjectId::None);
        QTRY_VERIFY_WITH_TIMEOUT(!take({0, 3.5, -4}).isProvisional, 60'000);
        QVERIFY(isClose(take({0, 3.5, -4}).radius, 4));
    }

    void aFeatureIsOutlinedWithoutRedrawingTheScene() {
        show(bush(48));
        const Color orange = m_scene.settings().outline.color;
        const auto outlining = [this](const glm::dvec3& point) {
            return Highlights{.features = {std::make_shared<const Feature>(take(point))}};
        };
        const QImage circle = picture(outlining({4, 6, 0}));
        QCOMPARE(colorAt(circle, pixelOf({-4, 6, 0})), orange);
        QCOMPARE(colorAt(circle, pixelOf({6, 6, 0})), white);
        const QImage face = picture(outlining({6, 6, 0}));
        QCOMPARE(colorAt(face, pixelOf({-9, 6, 0}) - QPoint(1, 0)), orange);
        QVERIFY(colorAt(face, pixelOf({-6, 6, 0})).b < 220);
        QCOMPARE(colorAt(face, pixelOf({0, 2.5, 10})), white);

        m_window->draw(m_scene, m_view, {});
        m_window->draw(m_scene, m_view, outlining({4, 6, 0}));
        QCOMPARE(m_window->counts().sceneDraws, 1U);
    }
};

FRISKET_SUITE(FeatureTest);
#include "feature_test.moc"
