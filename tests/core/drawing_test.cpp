#include "core/drawing/line_drawing.h"
#include "core/drawing/svg_writer.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/scene/exact_shape.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/ray_caster.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QImage>
#include <QProcess>
#include <QXmlStreamReader>

#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

using Roles = std::vector<std::string_view>;
const Roles solidLines{"silhouette", "edge", "detail"};

std::vector<Polyline> linesOf(std::span<const Strokes> all, const Roles& roles) {
    std::vector<Polyline> lines;
    for (const Strokes& strokes : all)
        if (std::ranges::count(roles, strokes.role) > 0)
            lines.insert(lines.end(), strokes.lines.begin(), strokes.lines.end());
    return lines;
}

std::vector<Polyline> linesOf(const Drawing& drawing, const Roles& roles, const QString& name = {}) {
    std::vector<Polyline> lines;
    for (const DrawnPart& part : drawing.parts)
        if (name.isEmpty() || part.name == name)
            std::ranges::copy(linesOf(part.strokes, roles), std::back_inserter(lines));
    return lines;
}

double totalLength(std::span<const Polyline> lines) {
    double length = 0;
    for (const Polyline& line : lines)
        length += lengthOf(line);
    return length;
}

double distanceTo(std::span<const Polyline> lines, const glm::dvec2& point) {
    double least = 1e9;
    for (const Polyline& line : lines) {
        for (std::size_t at = 1; at < line.size(); ++at) {
            const glm::dvec2 way = line[at] - line[at - 1];
            const double along = std::clamp(glm::dot(point - line[at - 1], way) / glm::dot(way, way), 0.0, 1.0);
            least = std::min(least, glm::distance(point, line[at - 1] + along * way));
        }
    }
    return least;
}

/// Finds lines as the places where what rays hit changes abruptly.
class RayJudge {
public:
    RayJudge(const Scene& scene, const DrawingView& view)
        : m_caster(scene), m_camera(view.camera), m_size(view.size.width(), view.size.height()) {}

    /// The share of the true lines that are drawn; 0 if there are too few to tell.
    double shareDrawn(std::span<const Polyline> lines) const {
        constexpr int step = 4;
        int found = 0;
        int drawn = 0;
        for (int y = 1; y + step < m_size.y; y += step) {
            for (int x = 1; x + step < m_size.x; x += step) {
                const glm::dvec2 from(x + 0.37, y + 0.29);
                for (const glm::dvec2& way : {glm::dvec2(step, 0), glm::dvec2(0, step)}) {
                    if (const std::optional<glm::dvec2> point = lineBetween(from, from + way)) {
                        ++found;
                        drawn += distanceTo(lines, *point) < 0.2 ? 1 : 0;
                    }
                }
            }
        }
        return found > 100 ? double(drawn) / found : 0;
    }

    /// The share of the lines' length that lies on a true one.
    double shareTrue(std::span<const Polyline> lines) const {
        double onTrue = 0;
        for (const Polyline& line : lines) {
            forEachStep(line, 2, [&](const Segment& step) {
                const glm::dvec2 middle = 0.5 * (step[0] + step[1]);
                const glm::dvec2 across = 0.1 * sideOf(step);
                if (differ(seenAt(middle - across), seenAt(middle + across)))
                    onTrue += glm::distance(step[0], step[1]);
            });
        }
        return onTrue / totalLength(lines);
    }

    bool isOnCap(const glm::dvec2& pixel, ObjectId id) const {
        return hitAt(pixel).id == id && hitAt(pixel).normal == glm::dvec3(0);
    }

private:
    struct Seen : RayHit {
        bool isCap = false;
    };

    RayHit hitAt(const glm::dvec2& pixel) const {
        const std::vector<RayHit> hits = m_caster.hitsAlong(cameraRay(m_camera, pixel, m_size));
        return hits.empty() ? RayHit() : hits[0];
    }

    /// With a normal for caps too.
    Seen seenAt(const glm::dvec2& pixel) const {
        Seen hit{hitAt(pixel)};
        hit.isCap = hit.id != ObjectId::None && hit.normal == glm::dvec3(0);
        if (hit.isCap)
            hit.normal = glm::normalize(glm::cross(hitAt(pixel + glm::dvec2(0, 1e-4)).position - hit.position,
                                                   hitAt(pixel + glm::dvec2(1e-4, 0)).position - hit.position));
        return hit;
    }

    /// A cap is outlined however flat it lies. Only the facets of a round cutter are one cap.
    static bool differ(const Seen& a, const Seen& b) {
        const double leastCosine = a.isCap ? 0.98 : 0.85;
        return a.id != b.id || a.isCap != b.isCap ||
               (a.id != ObjectId::None &&
                (glm::dot(a.normal, b.normal) < leastCosine || std::abs(a.distance - b.distance) > 0.3));
    }

    std::optional<glm::dvec2> lineBetween(glm::dvec2 from, glm::dvec2 to) const {
        Seen first = seenAt(from);
        Seen last = seenAt(to);
        while (differ(first, last)) {
            const glm::dvec2 middle = 0.5 * (from + to);
            if (glm::distance(from, to) < 0.02)
                return middle;
            const Seen between = seenAt(middle);
            const bool isInFirstHalf = differ(first, between);
            (isInFirstHalf ? to : from) = middle;
            (isInFirstHalf ? last : first) = between;
        }
        return std::nullopt;
    }

    RayCaster m_caster;
    Camera m_camera;
    glm::dvec2 m_size;
};

} // namespace

/// Vector drawings, against rays and against lengths worked out by hand.
class DrawingTest : public QObject {
    Q_OBJECT

    /// Down -z, with 100 pixels to a unit and the origin at (200, 200).
    const DrawingView plan{{{0, 0, 10}, {0, 0, 0}, {0, 1, 0}, Projection::Orthographic, 40, 4}, {400, 400}};

    /// With an id and depth map that rays have made in the renderer's place. It is coarser than a large drawing.
    static Drawing draw(const Scene& scene, const DrawingView& view) {
        const QSize size = view.size / std::ceil(view.size.height() / 200.0);
        const RayCaster caster(scene);
        ObjectIds ids;
        std::vector<float> depths;
        for (int y = 0; y < size.height(); ++y) {
            for (int x = 0; x < size.width(); ++x) {
                const Ray ray = cameraRay(view.camera, {x + 0.5, y + 0.5 + 1e-6}, {size.width(), size.height()});
                const std::vector<RayHit> hits = caster.hitsAlong(ray);
                ids.push_back(hits.empty() ? ObjectId::None : hits[0].id);
                depths.push_back(hits.empty() ? 0
                                              : glm::dot(hits[0].position - view.camera.eye, view.camera.forward()));
            }
        }
        return drawLines(scene, view, {size, ids, depths}).value();
    }

    static QByteArray svgOf(const Drawing& drawing) {
        QBuffer buffer;
        buffer.open(QIODevice::WriteOnly);
        writeSvg(buffer, drawing);
        return buffer.data();
    }

    static void editSettings(Scene& scene, const std::function<void(SceneSettings&)>& change) {
        SceneSettings settings = scene.settings();
        change(settings);
        scene.setSettings(settings);
    }

    /// Shapes that pierce each other, some mirrored, far from the origin.
    static Scene heap(std::mt19937& random, const glm::dvec3& centre, int sections, int cutters) {
        const auto any = [&](double reach) {
            std::uniform_real_distribution<double> value(-reach, reach);
            return glm::dvec3{value(random), value(random), value(random)};
        };
        const auto placed = [&](Primitive primitive, double size) {
            Object object = shape("shape", primitive, {}, size + any(0.4));
            const glm::dvec3 place = centre + any(1);
            object.transform = frameFacing(place, any(1)) * object.transform;
            object.transform[0] *= random() % 2 == 0 ? 1 : -1;
            return object;
        };
        Scene scene;
        for (const Primitive primitive :
             {Primitive::Box, Primitive::Box, Primitive::Cylinder, Primitive::Box, Primitive::Sphere})
            scene.add(placed(primitive, 1.2 + 0.1 * double(scene.size())));
        for (int index = 0; index < sections; ++index)
            scene.add(makeSection(centre + glm::dvec3(0.3), glm::dvec3(0.3, 0.2, 0.4) + any(0.7), 1));
        for (int index = 0; index < cutters; ++index) {
            Object cutter = placed(index == 0 ? Primitive::Box : Primitive::Cylinder, 1.4);
            cutter.transform = translation({0.4, 0.3, 0.6}) * cutter.transform;
            cutter.kind = Cutter();
            scene.add(cutter);
        }
        return scene;
    }

private Q_SLOTS:
    void linesAreWhereRaysFindThem_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < 12; ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    void linesAreWhereRaysFindThem() {
        QFETCH(int, seed);
        std::mt19937 random(seed);
        const glm::dvec3 centre(1000, -2000, 500);
        const Scene scene = heap(random, centre, seed % 3, seed / 4);
        const Projection projection = seed % 2 == 0 ? Projection::Perspective : Projection::Orthographic;
        const DrawingView view{{centre + glm::dvec3(3, 2, 4), centre, {0, 1, 0}, projection, 40, 3.5}, {200, 150}};
        const Drawing drawing = draw(scene, view);
        const RayJudge judge(scene, view);
        const std::vector<Polyline> lines = linesOf(drawing, solidLines);
        const double drawn = judge.shareDrawn(lines);
        const double right = judge.shareTrue(lines);
        QVERIFY2(drawn >= 0.98 && right >= 0.98, qPrintable(QString("%1 drawn, %2 true").arg(drawn).arg(right)));
        // The map only saves time.
        const double unculled = totalLength(linesOf(drawLines(scene, view, {}).value(), solidLines));
        QVERIFY2(std::abs(totalLength(lines) - unculled) < 0.01,
                 qPrintable(QString::number(totalLength(lines) - unculled)));
    }

    void aFillIsWhatShowsOfItsPart() {
        DrawingView view = plan;
        view.hasFills = true;
        const Drawing drawing =
            draw(sceneOf({box("plate", {}, {3, 2, 1}), box("boss", {0, 0, 1}), box("under", {0, 0, -2})}), view);
        QCOMPARE(drawing.parts.size(), 2);
        const auto areaOf = [](const Polyline& loop) {
            double twice = 0;
            for (std::size_t at = 1; at < loop.size(); ++at)
                twice += loop[at - 1].x * loop[at].y - loop[at].x * loop[at - 1].y;
            return std::abs(twice) / 2;
        };
        const std::vector<Polyline>& plate = drawing.parts[0].area;
        QCOMPARE(plate.size(), 2);
        QVERIFY(std::abs(std::abs(areaOf(plate[0]) - areaOf(plate[1])) / 50000 - 1) < 0.02);
        QVERIFY(std::abs(areaOf(drawing.parts[1].area.at(0)) / 10000 - 1) < 0.02);
    }

    void tangentEdgesAreThinAndAreHiddenAndCutAsOthersAre() {
        // Across the front of a cube from -1 to 1, and across its back.
        const auto exact = std::make_shared<const ExactShape>(
            ExactShape{.tangentEdges = {{{{-1, 0, 1}, {1, 0, 1}}}, {{{0, -1, -1}, {0, 1, -1}}}}});
        Scene scene = sceneOf({makeObject("block", makeMesh({gridBox({glm::dvec3(-1), glm::dvec3(1)})}, exact))});
        const auto length = [&] { return totalLength(linesOf(draw(scene, plan), {"tangent"})); };
        QCOMPARE(length(), 0);
        editSettings(scene, [](SceneSettings& settings) { settings.lines.showsTangentEdges = true; });
        QVERIFY(std::abs(length() - 200) < 0.01);
        const std::vector<Strokes> strokes = draw(scene, plan).parts.at(0).strokes;
        QVERIFY(strokes.front().role == std::string("tangent") &&
                strokes.front().width < scene.settings().lines.width / 2);
        scene.add(box("cover", {0, 0, 2}, glm::dvec3(0.5)));
        QVERIFY(std::abs(length() - 150) < 0.01);
        scene.add(makeSection({0.7, 0, 0}, {1, 0, 0}, 1));
        QVERIFY(std::abs(length() - 120) < 0.01);
    }

    /// librsvg reads with libxml2, which has limits on an attribute and on a run of long ones.
    void aHugeDrawingOpensAndKeepsItsLinesAndHoles() {
        const auto square = [](double x, double y, double side) {
            return Polyline{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}};
        };
        DrawnPart sieve{ObjectId(1), "sieve", {{"edge", {0, 0, 255}, 2, {{}}}}, {square(0, 0, 400)}, {255, 0, 0}};
        for (int y = 1; y < 400; y += 8)
            for (int x = 1; x < 400; x += 8)
                sieve.area.push_back(square(x, y, 4));
        constexpr int points = 900'000;
        for (int at = 0; at <= points; ++at)
            sieve.strokes[0].lines[0].emplace_back(400.0 * at / points, 410.01);
        QProcess rasterizer;
        rasterizer.start("rsvg-convert", QStringList());
        const QByteArray svg = svgOf({.size = {400, 420}, .parts = {sieve}});
        QVERIFY(svg.size() > 10'000'000);
        rasterizer.write(svg);
        rasterizer.closeWriteChannel();
        QVERIFY(rasterizer.waitForFinished(300'000));
        const QImage picture = QImage::fromData(rasterizer.readAllStandardOutput());
        QVERIFY2(!picture.isNull(), rasterizer.readAllStandardError().left(200));
        const auto isInHole = [](int at) { return at % 8 >= 1 && at % 8 <= 4; };
        for (int x = 0; x < 400; ++x) {
            QCOMPARE(picture.pixelColor(x, 410), QColor(Qt::blue));
            for (int y = 0; y < 400; ++y)
                QCOMPARE(picture.pixelColor(x, y), QColor(isInHole(x) && isInHole(y) ? Qt::white : Qt::red));
        }
    }

    void hatchingFillsEachCapThatIsInSight() {
        const Scene scene =
            sceneOf({box("large", {}, {3, 2, 2}), box("inside", {0.5, 0, 0}), makeSection({}, {0, 0, 1}, 1)});
        const Drawing drawing = draw(scene, plan);
        const RayJudge judge(scene, plan);
        // At 45 degrees the lines are 9 pixels apart along an axis.
        const double spacing = 9 / std::numbers::sqrt2;
        QVERIFY(std::abs(totalLength(linesOf(drawing, {"hatch"}, "large")) * spacing / 50000 - 1) < 0.01);
        QVERIFY(std::abs(totalLength(linesOf(drawing, {"hatch"}, "inside")) * spacing / 10000 - 1) < 0.01);
        for (const DrawnPart& part : drawing.parts)
            for (const Polyline& line : linesOf(part.strokes, {"hatch"}))
                QVERIFY(line.size() == 2 && judge.isOnCap(0.5 * (line[0] + line[1]), part.id));
    }

    void aPlanHasEachEdgeOnceAndExactly() {
        const Drawing drawing = draw(sceneOf({box("plate", {0.1234, 0, 0}, {2.5, 1.111, 1})}), plan);
        const std::vector<Polyline> lines = linesOf(drawing, solidLines);
        QCOMPARE(lines.size(), 1);
        QVERIFY(isClosed(lines[0]));
        QCOMPARE(lines[0].size(), 5);
        for (const glm::dvec2& corner : lines[0])
            QVERIFY(glm::distance(glm::abs(corner - glm::dvec2(212.34, 200)), {125, 55.55}) < 1e-6);
    }

    void imperfectMeshesAreCutAsSolids() {
        for (const FlawedCube& cube : flawedCubes()) {
            const Scene scene =
                sceneOf({makeObject("cube", makeMesh(cube.parts)), makeSection({0, 0, 0.1}, {0, 0, 1}, 1)});
            const double area = totalLength(linesOf(draw(scene, plan), {"hatch"})) * 9 / std::numbers::sqrt2;
            QVERIFY2(std::abs(area / (cube.isHollow ? 30000 : 40000) - 1) < 0.02, cube.name);
        }
    }

    void aCutSheetHasALineAndNoHatching() {
        const Scene scene =
            sceneOf({shape("sheet", Primitive::Plane, {}, glm::dvec3(2)), makeSection({0.5, 0, 0}, {1, 0, 0}, 1)});
        const Drawing drawing = draw(scene, plan);
        QVERIFY(std::abs(totalLength(linesOf(drawing, solidLines)) - 700) < 0.01);
        QVERIFY(linesOf(drawing, {"hatch"}).empty());
    }

    void silhouettesAreHeavierThanTheEdgesInside() {
        DrawingView view = plan;
        view.camera.eye = {5, 5, 5};
        const Drawing drawing = draw(sceneOf({box("cube")}), view);
        const double edge = 100 * std::sqrt(2.0 / 3);
        QVERIFY(std::abs(totalLength(linesOf(drawing, {"silhouette"})) - 6 * edge) < 0.01);
        QVERIFY(std::abs(totalLength(linesOf(drawing, {"edge"})) - 3 * edge) < 0.01);
        QVERIFY(drawing.parts[0].strokes[1].width > 1.5 * drawing.parts[0].strokes[0].width);
    }

    void whatIsBehindIsHiddenDashedOrSeenThroughAGhost() {
        Scene scene = sceneOf({box("front"), box("back", {0.5, 0.5, -2})});
        QVERIFY(std::abs(totalLength(linesOf(draw(scene, plan), solidLines, "back")) - 300) < 0.1);
        editSettings(scene, [](SceneSettings& settings) { settings.lines.hidden = HiddenLines::Dashed; });
        QVERIFY(distanceTo(linesOf(draw(scene, plan), {"hidden"}, "back"), {200, 200}) < 1e-6);

        Object ghost = box("front");
        ghost.isGhost = true;
        scene.replace(ObjectId(1), ghost);
        const Drawing drawing = draw(scene, plan);
        QVERIFY(std::abs(totalLength(linesOf(drawing, solidLines, "back")) - 400) < 0.1);
        QVERIFY(drawing.parts[0].strokes[0].color.a < 128);
    }

    void theOutlineGoesRoundTheSelection() {
        Scene scene = sceneOf({box("front"), box("back", {0.5, 0.5, -2})});
        DrawingView view = plan;
        view.selected = {ObjectId(2)};
        const std::vector<Strokes> outlines = draw(scene, view).outlines;
        QCOMPARE(outlines.size(), 2);
        QVERIFY(outlines[0].color.a < 128 && outlines[1].color == scene.settings().outline.color);
        const Polyline whole{{200, 200}, {200, 100}, {300, 100}, {300, 200}, {200, 200}};
        const Polyline inSight{{200, 150}, {200, 100}, {300, 100}, {300, 200}, {250, 200}, {250, 150}, {200, 150}};
        for (const auto& [strokes, border] : {std::pair(outlines[0], whole), std::pair(outlines[1], inSight)}) {
            forEachStep(border, 1, [&, &lines = strokes.lines](const Segment& step) {
                QVERIFY(distanceTo(lines, step[0]) < 3.5);
            });
            for (const Polyline& line : strokes.lines)
                for (const glm::dvec2& point : line)
                    QVERIFY(std::abs(distanceTo(std::span(&border, 1), point) - 2) < 0.5);
        }
        editSettings(scene, [](SceneSettings& settings) { settings.outline.isEnabled = false; });
        QVERIFY(draw(scene, view).outlines.empty());
    }

    void trailsAreDashedAndBelongToTheirParts() {
        Scene scene = sceneOf({box("base", {}, {1, 0.2, 1}), box("lid", {0, 0.15, 0}, {0.5, 0.1, 0.5})});
        Object lid = scene.object(ObjectId(2));
        lid.explosion.byHand = {0, 1, 0};
        scene.replace(ObjectId(2), lid);
        editSettings(scene, [](SceneSettings& settings) { settings.explode = 1; });
        updateExplosion(scene);
        const Drawing drawing = draw(scene, plan);
        const double gap = scene.world(ObjectId(2))[3].y - scene.world(ObjectId(1))[3].y - 0.2;
        QVERIFY(std::abs(totalLength(linesOf(drawing, {"trail"}, "lid")) - 100 * gap) < 0.1);
        QVERIFY(svgOf(drawing).contains("stroke-dasharray"));
    }

    void fourBlocksAndABallAreAFewLongPaths() {
        const Scene scene =
            sceneOf({box("a", {0, -0.75, 0}, {4, 0.5, 3}), box("b", {-1, 0, 0}), box("c", {-0.6, 0.4, 0.4}),
                     box("d", {1, 0, -1}), shape("ball", Primitive::Sphere, {1, -0.3, 0.5})});
        const Drawing drawing = draw(scene, {Camera(), {1280, 720}});
        QCOMPARE(drawing.parts.size(), 5);
        QVERIFY(linesOf(drawing, solidLines, "ball").size() <= 4);
        QVERIFY(svgOf(drawing).size() < 30'000);
        // One of its facets is seen all but edge on, and must leave no gap.
        QVERIFY(distanceTo(linesOf(drawing, solidLines, "ball"), {654.5, 557.2}) < 0.2);
    }

    void anyNameStaysText() {
        const QStringList names{"a \"b\" <g> & 'c'", "two\nlines\tand\r", "歯車 ترس 🔩", "]]>--&amp;"};
        Scene scene;
        for (const QString& name :
             names + QStringList{QString("bell\a") + QChar(0) + QChar(0xD800) + "." + QChar(0xFFFF)})
            scene.add(box(name, {0.5 * double(scene.size()) - 1, 0, 0}, glm::dvec3(0.3)));
        QXmlStreamReader reader(svgOf(draw(scene, plan)));
        QStringList read;
        while (!reader.atEnd())
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.attributes().hasAttribute("data-name"))
                read << reader.attributes().value("data-name").toString();
        QVERIFY2(!reader.hasError(), qPrintable(reader.errorString()));
        QCOMPARE(read, names + QStringList{"bell␇␀\uFFFD.\uFFFD"});
    }

    void whatIsSimplifiedIsTold() {
        Object mirror = shape("glass", Primitive::Plane);
        mirror.kind = Mirror();
        const MeshPart points{.topology = Topology::Points, .positions = {{0, 0, 0}, {1, 1, 1}}, .indices = {0, 1}};
        const QStringList notes =
            notesOnDrawing(sceneOf({mirror, box("plain"), makeObject("cloud", makeMesh(points))}), {});
        QCOMPARE(notes.size(), 2);
        QVERIFY(notes[0].contains("mirrors") && notes[0].contains("\"glass\""));
        QVERIFY(notes[1].contains("points") && notes[1].contains("\"cloud\""));
        QVERIFY(notesOnDrawing(sceneOf({box("plain")}), {}).isEmpty());
    }

    void oddScenesAreDrawn() {
        QVERIFY(draw(Scene(), plan).parts.empty());
        QVERIFY(draw(sceneOf({box("behind", {0, 0, 20}), box("dot", {}, glm::dvec3(0))}), plan).parts.empty());
        QVERIFY(std::abs(totalLength(linesOf(draw(sceneOf({box("flat", {}, {1, 1, 0})}), plan), solidLines)) - 400) <
                0.1);
        // From within, on a floor that passes under the eye.
        const Drawing room =
            draw(sceneOf({box("floor", {0, -1.5, 0}, {4, 1, 1e6})}), {{{0, 0, 0}, {0, 0, -1}}, {400, 400}});
        const std::vector<Polyline> lines = linesOf(room, solidLines);
        QVERIFY(distanceTo(lines, {0, 300}) < 0.01 && distanceTo(lines, {400, 300}) < 0.01);
    }

    void itCanBeCancelled() {
        const std::stop_source source;
        QVERIFY(!drawLines(sceneOf({box("a"), box("b")}), plan, {},
                           {[&](double) { source.request_stop(); }, source.get_token()}));
    }
};

FRISKET_SUITE(DrawingTest);

#include "drawing_test.moc"
