#include "core/geometry/effects.h"
#include "tests/render/fixture.h"

using namespace frisket;
using namespace frisket::test;

class OutlineTest : public RenderFixture {
    Q_OBJECT

    void setOutline(const std::function<void(OutlineSettings&)>& change) {
        editSettings([&](SceneSettings& settings) {
            settings.outline.color = red;
            change(settings.outline);
        });
    }

    /// Holds a red outline against distances to the object's own pixels, found by brute force.
    QString faultIn(ObjectId id, double width) {
        const QImage plain = picture();
        const QImage outlined = picture({{id}});
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        const auto isOwn = [&](int x, int y) {
            return plain.rect().contains(x, y) && map.ids[y * plain.width() + x] == id;
        };
        std::vector<QPoint> edge;
        for (int y = 0; y < plain.height(); ++y)
            for (int x = 0; x < plain.width(); ++x)
                if (isOwn(x, y) && !(isOwn(x - 1, y) && isOwn(x + 1, y) && isOwn(x, y - 1) && isOwn(x, y + 1)))
                    edge.emplace_back(x, y);
        if (edge.empty())
            return "The object does not show.";
        for (int y = 0; y < plain.height(); ++y) {
            for (int x = 0; x < plain.width(); ++x) {
                int squared = INT_MAX;
                for (const QPoint& point : edge)
                    squared = std::min(squared, (point.x() - x) * (point.x() - x) + (point.y() - y) * (point.y() - y));
                const double distance = std::sqrt(squared);
                const Color expected = isOwn(x, y) || distance >= width + 1 ? colorAt(plain, {x, y}) : red;
                if ((isOwn(x, y) || distance <= width || distance >= width + 1) &&
                    colorAt(outlined, {x, y}) != expected)
                    return QString("%1,%2 is %3 at a distance of %4")
                        .arg(x)
                        .arg(y)
                        .arg(colorAt(outlined, {x, y}).toString())
                        .arg(distance);
            }
        }
        return {};
    }

private Q_SLOTS:
    void theWidthIsExactAllRound_data() {
        QTest::addColumn<double>("width");
        QTest::addColumn<double>("pixelRatio");
        for (const auto& [width, ratio] :
             {std::pair(1.0, 1.0), {2.5, 1.0}, {3.0, 1.25}, {8.0, 1.5}, {32.0, 1.0}, {32.0, 2.0}})
            QTest::addRow("%g at %g", width, ratio) << width << ratio;
    }
    void theWidthIsExactAllRound() {
        QFETCH(double, width);
        QFETCH(double, pixelRatio);
        m_view.pixelRatio = pixelRatio;
        lookFrom({1, 2.5, 4});
        MeshPart offCentre = primitiveMesh(Primitive::Cone)->parts()[0];
        for (glm::vec3& position : offCentre.positions)
            position += glm::vec3(9, -4, 0);
        const Object shapes[] = {
            makeObject("torus", primitiveMesh(Primitive::Torus), flat(blue), at({}, glm::dvec3(2.4))),
            makeObject("quad", primitiveMesh(Primitive::Plane), flat(blue)),
            makeObject("cube", primitiveMesh(Primitive::Box), flat(blue)),
            makeObject("rod", primitiveMesh(Primitive::Cylinder), flat(blue), at({}, {0.04, 9, 0.04}, 70, {0, 0, 1})),
            makeObject("off centre", makeMesh(offCentre), flat(blue), at({-8.5, 4, 0}))};
        for (const Object& shape : shapes) {
            m_scene = {};
            setOutline([&](OutlineSettings& outline) { outline.width = width; });
            QCOMPARE(faultIn(m_scene.add(shape), width * pixelRatio), QString());
        }
    }

    void itFollowsSectionsAndCutters() {
        setOutline([](OutlineSettings& outline) { outline.width = 4; });
        const ObjectId ball = add(Primitive::Sphere, blue, at({}, glm::dvec3(2.4)));
        m_scene.add(makeSection({0, 0, 0}, {0.2, 1, 0.6}, 1));
        add(Primitive::Cylinder, white, at({0.3, 0, 0}, {0.8, 5, 0.8}, 80, {1, 0, 0}), Cutter{});
        lookFrom({0.3, 1.5, 5});
        for (const OutlineHidden hidden : {OutlineHidden::Show, OutlineHidden::Dim, OutlineHidden::Hide}) {
            setOutline([&](OutlineSettings& outline) { outline.hidden = hidden; });
            QCOMPARE(faultIn(ball, 4), QString());
        }
    }

    void aLargeMeshIsOutlinedAlikeAloneAndInCompany() {
        setOutline([](OutlineSettings& outline) { outline.width = 5; });
        const glm::dvec2 profile[] = {{0.5, -0.3}, {1, 0}, {0.5, 0.3}, {0.5, -0.3}};
        const ObjectId ring = m_scene.add(makeObject("ring", makeMesh(makeLathe(profile, 2000)), flat(blue)));
        lookFrom({0, 3, 2});
        QCOMPARE(faultIn(ring, 5), QString());
        add(Primitive::Box, green, at({0, -2, -1}, glm::dvec3(2)));
        QCOMPARE(faultIn(ring, 5), QString());
    }

    void theScaledStyleEnlargesAboutTheCentreOfTheBounds() {
        MeshPart part = primitiveMesh(Primitive::Box)->parts()[0];
        for (glm::vec3& position : part.positions)
            position += glm::vec3(5, 0, 0);
        const ObjectId box = m_scene.add(makeObject("box", makeMesh(part), flat(blue), at({-10, 0, 0}, {2, 1, 1})));
        setOutline([](OutlineSettings& outline) {
            outline.style = OutlineStyle::Scaled;
            outline.scale = 1.2;
        });
        const QImage image = picture({{box}});
        for (int y = 0; y < 150; ++y)
            for (int x = 0; x < 200; ++x)
                QCOMPARE(colorAt(image, {x, y}), QRect(50, 50, 100, 50).contains(x, y)
                                                     ? blue
                                                     : (QRect(40, 45, 120, 60).contains(x, y) ? red : black));
    }

    void hiddenPartsShowDimOrHide() {
        const ObjectId box = add(Primitive::Box, blue, at({}, {2, 1, 1}));
        add(Primitive::Box, black, at({1, 0, 2}, {2, 2, 1}));
        const QPoint overOpen(70, 48);
        const QPoint overHidden(130, 48);
        for (const OutlineStyle style : {OutlineStyle::Screen, OutlineStyle::Scaled}) {
            const auto draw = [&](OutlineHidden hidden) {
                setOutline([&](OutlineSettings& outline) {
                    outline = {.color = red, .style = style, .scale = 1.2, .hidden = hidden};
                });
                const QImage image = picture({{box}});
                return std::pair(colorAt(image, overOpen), colorAt(image, overHidden));
            };
            QCOMPARE(draw(OutlineHidden::Show), std::pair(red, red));
            QCOMPARE(draw(OutlineHidden::Hide), std::pair(red, black));
            const auto [open, dimmed] = draw(OutlineHidden::Dim);
            QCOMPARE(open, red);
            QVERIFY(dimmed.r > 50 && dimmed.r < 160);
        }
    }

    void aFaceThatCoincidesWithAnotherIsNotDimmed() {
        add(Primitive::Plane, green, at({}, glm::dvec3(9)));
        const ObjectId rug = add(Primitive::Plane, blue, at({}, glm::dvec3(1.5), 20, {0, 0, 1}));
        lookFrom({1, 2, 4});
        setOutline([](OutlineSettings& outline) { outline.hidden = OutlineHidden::Show; });
        const QImage shown = picture({{rug}});
        setOutline([](OutlineSettings& outline) { outline.hidden = OutlineHidden::Dim; });
        QCOMPARE(picture({{rug}}), shown);
    }

    void touchingObjectsMergeOrNot() {
        const ObjectId group = m_scene.add({});
        add(Primitive::Box, blue, at({-0.5, 0, 0}), {}, group);
        add(Primitive::Box, green, at({0.5, 0, 0}), {}, group);
        setOutline([](OutlineSettings&) {});
        QImage image = picture({{group}});
        QCOMPARE(colorAt(image, {98, 75}), blue);
        QCOMPARE(colorAt(image, {101, 75}), green);
        QCOMPARE(colorAt(image, {48, 75}), red);
        QCOMPARE(colorAt(image, {151, 75}), red);
        setOutline([](OutlineSettings& outline) { outline.join = OutlineJoin::Separate; });
        image = picture({{group}});
        QCOMPARE(colorAt(image, {98, 75}), red);
        QCOMPARE(colorAt(image, {101, 75}), red);
        QCOMPARE(colorAt(image, {96, 75}), blue);
    }

    void activeHoveredAndKeptOutlinesHaveTheirColours() {
        ObjectIds ids;
        for (const double x : {-1.5, -0.5, 0.5, 1.5})
            ids.push_back(add(Primitive::Box, blue, at({x, 0, 0}, glm::dvec3(0.4))));
        edit(ids[3], [](Object& object) {
            object.keepsOutline = true;
            object.outlineColor = {255, 0, 255, 128};
        });
        setOutline(
            [](OutlineSettings& outline) { outline = {.color = red, .activeColor = white, .hoverColor = green}; });
        const auto colors = [&](const Highlights& highlights) {
            const QImage image = picture(highlights);
            return QList{colorAt(image, {25, 63}), colorAt(image, {75, 63}), colorAt(image, {125, 63}),
                         colorAt(image, {175, 63})};
        };
        const Color halfPink{128, 0, 128};
        QCOMPARE(colors({{ids[0], ids[1]}, ids[1], ids[2]}), (QList{red, white, green, halfPink}));
        QCOMPARE(colors({{ids[1]}, ids[1], ids[1]}), (QList{black, red, black, halfPink}));
        setOutline([](OutlineSettings& outline) { outline.isEnabled = false; });
        QCOMPARE(colors({{ids[0]}, ids[0], ids[2]}), QList<Color>(4, black));
    }

    void itShowsOverGlassSkyAndNothing() {
        const ObjectId box = add(Primitive::Box, blue, at({}));
        add(Primitive::Plane, {0, 255, 0, 200}, at({-1, 0, 2}, glm::dvec3(2)));
        setOutline([](OutlineSettings&) {});
        editSettings([](SceneSettings& settings) { settings.sky.kind = SkyKind::Gradient; });
        QCOMPARE(colorAt(picture({{box}}), {73, 75}), red);
        QCOMPARE(colorAt(picture({{box}}), {126, 75}), red);
        m_view.background = {0, 0, 0, 0};
        QCOMPARE(colorAt(picture({{box}}), {126, 75}), red);
        QCOMPARE(colorAt(picture({{box}}), {140, 75}).a, 0);
    }

    void restylingDrawsNoMeshAndSelectingNoScene() {
        const ObjectId ball = add(Primitive::Sphere, blue, at({}));
        m_window->draw(m_scene, m_view, {});
        m_window->draw(m_scene, m_view, {.hovered = ball});
        m_window->draw(m_scene, m_view, {{ball}});
        const std::uint64_t triangles = m_window->counts().triangles;
        setOutline([](OutlineSettings& outline) { outline.width = 20; });
        m_window->draw(m_scene, m_view, {{ball}});
        edit(ball, [](Object& object) { object.outlineColor = green; });
        m_window->draw(m_scene, m_view, {{ball}});
        QCOMPARE(m_window->counts().triangles, triangles);
        QCOMPARE(m_window->counts().sceneDraws, 1U);
    }
};

FRISKET_SUITE(OutlineTest);
#include "outline_test.moc"
