#include "core/geometry/effects.h"
#include "core/scene/image.h"
#include "core/scene/lights.h"
#include "tests/render/fixture.h"
#include "tests/support/ray_caster.h"

#include <QImage>

#include <numbers>

using namespace frisket;
using namespace frisket::test;

Q_DECLARE_METATYPE(LightKind)

class LightsTest : public RenderFixture {
    Q_OBJECT

    static Material chalk() {
        return {.baseColor = {0.5F, 0.5F, 0.5F, 1}, .roughness = 1, .isTwoSided = true, .specular = {.strength = 0}};
    }

    ObjectId put(Primitive primitive, const glm::dmat4& transform, const Material& material = chalk()) {
        return m_scene.add(makeObject({}, primitiveMesh(primitive), material, transform));
    }

    /// In the lit look with a black sky, so that a shadow is black.
    void putFloor(double width) {
        m_view.buffer = BufferView::Shaded;
        m_scene.setSettings({.look = Look::Lit, .sky = {.strength = 0}, .exposedFor = 100});
        put(Primitive::Plane, at({0, 0, 0}, glm::dvec3(width), -90, {1, 0, 0}));
    }

    /// It has no size, and gives the origin 100 lux.
    ObjectId putLight(LightKind kind, const glm::dvec3& position) {
        const Light light{.kind = kind,
                          .strength = kind == LightKind::Sun ? 100 : 100 * glm::dot(position, position),
                          .innerAngle = 40,
                          .sunAngle = 0};
        return m_scene.add({.transform = frameFacing(position, position), .kind = light});
    }

    void editLight(ObjectId id, const std::function<void(Light&)>& change) {
        edit(id, [&](Object& object) { change(std::get<Light>(object.kind)); });
    }

    double lightAt(const QImage& image, const glm::dvec3& point) const {
        const glm::dvec2 pixel = m_view.camera.project(point, {image.width(), image.height()}).value();
        return colorAt(image, {int(pixel.x), int(pixel.y)}).toLinear().g;
    }

    struct Seen {
        ObjectId id = ObjectId::None;
        bool isShaded = false;
        bool isMirrored = false;

        bool operator==(const Seen&) const = default;
    };

    /// Two pixels from any edge, the picture must be black where a ray to the light meets something in `traced`, and
    /// elsewhere as it is without shadows. Empty if it is.
    QString disagreementOfShadows(ObjectId id, const Scene& traced) {
        const QImage image = picture();
        editLight(id, [](Light& light) { light.castsShadow = false; });
        const QImage unshadowed = picture();
        editLight(id, [](Light& light) { light.castsShadow = true; });

        const RayCaster caster(traced);
        const PlacedLight light = placedLight(m_scene, id);
        const auto see = [&](const glm::dvec2& pixel) -> Seen {
            Ray ray = cameraRay(m_view.camera, pixel, {image.width(), image.height()});
            std::vector<RayHit> hits = caster.hitsAlong(ray);
            const bool isMirrored = !hits.empty() && traced.object(hits[0].id).as<Mirror>();
            if (isMirrored) {
                ray = {ray.at(hits[0].distance * (1 - 1e-9)), glm::reflect(ray.direction, hits[0].normal)};
                hits = caster.hitsAlong(ray);
            }
            if (hits.empty())
                return {};
            const glm::dvec3 point = ray.at(hits[0].distance * (1 - 1e-7));
            const glm::dvec3 toLight =
                light.light.kind == LightKind::Sun ? -1e9 * light.direction : light.position - point;
            const std::vector<RayHit> between = caster.hitsAlong({point, glm::normalize(toLight)});
            return {hits[0].id, !between.empty() && between[0].distance < glm::length(toLight), isMirrored};
        };
        std::array<int, 2> counts{};
        for (int y = 0; y < image.height(); y += 2) {
            for (int x = y / 2 % 3; x < image.width(); x += 3) {
                const glm::dvec2 middle(x + 0.5, y + 0.5 + 1e-6);
                const Color without = colorAt(unshadowed, {x, y});
                if (without.g < 60)
                    continue;
                const auto expected = see(middle);
                if (difference(colorAt(image, {x, y}), expected.isShaded ? black : without) <= 3) {
                    ++counts.at(expected.isShaded ? 1 : 0);
                    continue;
                }
                bool isAtEdge = false;
                for (int turn = 0; turn < 24 && !isAtEdge; ++turn)
                    isAtEdge = see(middle + (1.0 + turn % 2) *
                                                glm::dvec2(std::cos(2.4 * turn), std::sin(2.4 * turn))) != expected;
                if (!isAtEdge)
                    return QString::asprintf("At %d,%d object %u is %s by rays, but has %d of %d.", x, y,
                                             toIndex(expected.id), expected.isShaded ? "shaded" : "lit",
                                             colorAt(image, {x, y}).g, without.g);
            }
        }
        return std::ranges::min(counts) >= 40 ? QString()
                                              : QString("Only %1 lit and %2 shaded.").arg(counts[0]).arg(counts[1]);
    }

    static void addKinds() {
        QTest::addColumn<LightKind>("kind");
        for (const LightKind kind : {LightKind::Sun, LightKind::Point, LightKind::Spot})
            QTest::newRow(keyOf(kind)) << kind;
    }

private Q_SLOTS:
    void shadowsFallWhereRaysSay_data() { addKinds(); }

    void shadowsFallWhereRaysSay() {
        QFETCH(LightKind, kind);
        putFloor(8);
        put(Primitive::Box, at({0.2, 0.5, 0}, {1, 1, 0.6}, 25));
        put(Primitive::Box, at({1.6, 0.75, -0.6}, {0.02, 1.5, 3}));
        put(Primitive::Sphere, at({-0.7, 1.1, 0.9}, glm::dvec3(0.7)));
        put(Primitive::Cone, at({-2.4, 0.5, -1}));
        const ObjectId light = putLight(kind, {-1.6, 2.2, 1.2});
        lookFrom({-1.5, 4, 5});
        QCOMPARE(disagreementOfShadows(light, m_scene), QString());
        // Among the objects, and grazing the floor.
        edit(light, [](Object& object) { object.transform = frameFacing({-1.5, 0.6, 0}, {-1.5, 0.4, 0.1}); });
        m_view.camera.projection = Projection::Orthographic;
        QCOMPARE(disagreementOfShadows(light, m_scene), QString());
    }

    void aSmallPartOnAVastFloorHasASharpShadow_data() { addKinds(); }

    void aSmallPartOnAVastFloorHasASharpShadow() {
        QFETCH(LightKind, kind);
        putFloor(100);
        put(Primitive::Box, at({0, 0.05, 0}, glm::dvec3(0.1), 20));
        put(Primitive::Box, at({40, 0.05, -30}, glm::dvec3(0.1)));
        const ObjectId light = putLight(kind, {-4, 4, -1});
        lookFrom({0.1, 0.2, 0.4}, {0.04, 0.04, 0});
        QCOMPARE(disagreementOfShadows(light, m_scene), QString());
    }

    void shadowsFollowCutsAndShowInMirrors() {
        putFloor(7);
        put(Primitive::Box, at({0, 1, 0}, {1.6, 2, 1.2}));
        put(Primitive::Box, at({-1.3, 0.75, 0.5}, {0.2, 1.5, 0.2}));
        m_scene.add(makeSection({0, 1.3, 0}, glm::normalize(glm::dvec3(-0.3, 1, 0.1)), 1));
        add(Primitive::Box, red, at({0, 0.9, 0.3}, {2, 1.2, 0.35}, 10), Cutter());
        edit(put(Primitive::Plane, at({0, 1.5, -2}, {6, 3, 1})), [](Object& object) {
            object.kind = Mirror{1};
            object.isExemptFromCuts = true;
        });
        const ObjectId light = putLight(LightKind::Sun, {-2, 1.8, 0.9});
        lookFrom({2, 4, 5}, {0, 0.8, -0.5});
        QCOMPARE(disagreementOfShadows(light, m_scene), QString());
    }

    void lightPassesAlphaHolesGhostsAndGlass() {
        putFloor(4);
        Scene traced = m_scene;
        // All of these are above the camera. The screen's left half is a hole.
        QImage halves(2, 1, QImage::Format_ARGB32);
        halves.setPixel(0, 0, 0x00FFFFFF);
        halves.setPixel(1, 0, 0xFFFFFFFF);
        Material screen = chalk();
        screen.texture(TextureSlot::BaseColor) = {.image = makeImage(halves, "halves.png"), .isPixelated = true};
        for (const auto& [mode, z] : {std::pair(AlphaMode::Mask, -0.6), {AlphaMode::Blend, 0.6}}) {
            screen.alphaMode = mode;
            put(Primitive::Plane, at({0, 6, z}, {2, 0.8, 1}, -90, {1, 0, 0}), screen);
            traced.add(
                makeObject({}, primitiveMesh(Primitive::Plane), chalk(), at({0.5, 6, z}, {1, 0.8, 1}, -90, {1, 0, 0})));
        }
        edit(put(Primitive::Box, at({-1, 7, -0.7})), [](Object& object) { object.isGhost = true; });
        put(Primitive::Box, at({-1, 7, 0.7}), {.transmission = {.share = 1}});
        const ObjectId light = putLight(LightKind::Sun, {0, 9, 0});
        lookFrom({0, 4.5, 0.5});
        QCOMPARE(disagreementOfShadows(light, traced), QString());
    }

    void whatAWindowPortalShowsHasShadowsOfItsOwn() {
        putFloor(0.01);
        const ObjectId group = m_scene.add({});
        m_scene.add(
            makeObject({}, primitiveMesh(Primitive::Plane), chalk(), at({0, -2, 0}, glm::dvec3(9), -90, {1, 0, 0})),
            group);
        m_scene.add(makeObject({}, primitiveMesh(Primitive::Box), chalk(), at({0, -1, 0}, glm::dvec3(0.5))), group);
        add(Primitive::Plane, white, at({0, 0.1, 0}, glm::dvec3(4), -90, {1, 0, 0}), Portal{PortalKind::Window, group});
        putLight(LightKind::Sun, {-1, 1, 0});
        lookFrom({0, 4, 0.1});
        const QImage image = picture();
        QCOMPARE(lightAt(image, {1, -2, 0}), 0.0);
        QVERIFY(lightAt(image, {-1.5, -2, 0}) > 0.2);
    }

    void shadowsShowThroughLinkedPortals() {
        putFloor(8);
        put(Primitive::Box, at({0, 0.5, 0}));
        putLight(LightKind::Sun, {-1, 1, 0});
        // Both lie level, so the entrance shows what lies under the exit, as if it were 20 units along x.
        const auto exit = ObjectId(m_scene.idLimit() + 1);
        const ObjectId entrance = add(Primitive::Plane, white, at({20, 5, 0}, glm::dvec3(4), -90, {1, 0, 0}),
                                      Portal{PortalKind::Linked, exit});
        add(Primitive::Plane, white, at({0, 5, 0}, glm::dvec3(4), -90, {1, 0, 0}) * at({}, glm::dvec3(1), 180),
            Portal{PortalKind::Linked, entrance});
        lookFrom({20, 8, 0.1}, {20, 0, 0});
        const QImage image = picture();
        QCOMPARE(lightAt(image, {21, 0, 0}), 0.0);
        QVERIFY(lightAt(image, {21.9, 0, 0}) > 0.2 && lightAt(image, {19, 0, 0}) > 0.2);
    }

    void cornersDarkenTheSkysLightMoreThanTheSuns() {
        putFloor(4);
        put(Primitive::Box, at({1, 1, 0}, {2, 2, 4}));
        const ObjectId sun = putLight(LightKind::Sun, {-1, 2, 0});
        lookFrom({-3, 3, 0.1});
        const auto shareInCorner = [&] {
            const QImage image = picture();
            return lightAt(image, {-0.06, 0, 0}) / lightAt(image, {-1.4, 0, 0});
        };
        QVERIFY(shareInCorner() > 0.92);
        editSettings([](SceneSettings& settings) { settings.sky.strength = 1; });
        edit(sun, [](Object& object) { object.isVisible = false; });
        QVERIFY(shareInCorner() < 0.8);
    }

    void aPenumbraIsAsWideAsTheLightMakesIt_data() { addKinds(); }

    void aPenumbraIsAsWideAsTheLightMakesIt() {
        QFETCH(LightKind, kind);
        putFloor(4);
        put(Primitive::Plane, at({-1, 4, 0}, {2, 2, 1}, -90, {1, 0, 0})); // Its edge is over x = 0.
        const ObjectId id = putLight(kind, {0, 8, 0});
        const double radius = 0.2; // Of the penumbra, halfway between the floor and the lamp.
        editLight(id, [&](Light& light) {
            light.size = 2 * radius;
            light.sunAngle = 2 * glm::degrees(std::atan(radius / 4));
        });
        m_view.camera = {{0, 3, 0}, {0, 0, 0}, {0, 0, -1}, Projection::Orthographic, 40, 0.75};
        m_view.samples = 8;
        const QImage image = picture();
        for (const double x : {-1.2, -0.5, 0.0, 0.5, 1.2}) {
            double share = 0;
            for (int row = -10; row < 10; ++row)
                share += lightAt(image, {x * radius, 0, 0.01 * row}) / lightAt(image, {0.4, 0, 0}) / 20;
            // Of a disc, beyond a chord.
            const double chord = std::clamp(x, -1.0, 1.0);
            const double expected = 0.5 + (chord * std::sqrt(1 - chord * chord) + std::asin(chord)) / std::numbers::pi;
            QVERIFY2(std::abs(share - expected) < 0.06, qPrintable(QString("%1 at %2").arg(share).arg(x)));
        }
    }

    void lampsFallOffAsGltfSays() {
        putFloor(10);
        const ObjectId id = putLight(LightKind::Spot, {0, 2, 0});
        editLight(id, [](Light& light) {
            light.range = 4;
            light.innerAngle = 20;
        });
        m_view.camera = {{0, 3, 0}, {0, 0, 0}, {0, 0, -1}, Projection::Orthographic, 40, 3.75};
        const QImage image = picture();
        for (const double x : {0.0125, 0.6125, 1.2125, 2.2125}) {
            const double distance = std::hypot(x, 2);
            const double cosine = 2 / distance;
            const double outer = std::cos(glm::radians(45.0));
            const double cone = std::clamp((cosine - outer) / (std::cos(glm::radians(20.0)) - outer), 0.0, 1.0);
            const double lux = 400 / (distance * distance) * cosine * cone * cone * (1 - std::pow(distance / 4, 4));
            QVERIFY2(std::abs(lightAt(image, {x, 0, 0}) - 0.8 * 0.5 * lux / 100) < 0.008,
                     qPrintable(QString::number(x)));
        }
    }

    void theExposureSuitsAnyIntensity() {
        putFloor(4);
        editSettings([](SceneSettings& settings) { settings.exposedFor = 0; });
        const ObjectId id = putLight(LightKind::Sun, {0, 1, 0});
        lookFrom({0, 3, 1});
        for (const double lux : {std::numbers::pi, 683.0, 100'000.0}) {
            editLight(id, [&](Light& light) { light.strength = lux; });
            QVERIFY(std::abs(lightAt(picture(), {}) - 0.4) < 0.01);
        }
        editSettings([](SceneSettings& settings) { settings.exposure = -1; });
        QVERIFY(std::abs(lightAt(picture(), {}) - 0.2) < 0.01);
    }

    void allLightsUpToTheLimitShine() {
        putFloor(4);
        for (std::size_t count = 0; count < maxLights + 8; ++count)
            editLight(putLight(LightKind::Sun, {0, 1, 0}), [](Light& light) { light.strength = 100.0 / maxLights; });
        lookFrom({0, 3, 1});
        QVERIFY(std::abs(lightAt(picture(), {}) - 0.4) < 0.008);
    }

    void aPanoramasSunCastsAShadowThatTurnsWithTheSky() {
        // Dim, but for a texel in the middle column, 45 degrees up: towards -z.
        QByteArray texels = QByteArray("\x80\x80\x80\x7d", 4).repeated(qsizetype(63) * 30);
        texels.replace(qsizetype(4) * (7 * 63 + 31), 4, QByteArray("\x80\x80\x80\x8a", 4));
        const ImageRef panorama =
            makeImage("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 30 +X 63\n" + texels, "sky.hdr").value();
        putFloor(8);
        put(Primitive::Box, at({0, 2, 0}, glm::dvec3(0.6)));
        editSettings(
            [&](SceneSettings& settings) { settings.sky = {.kind = SkyKind::Panorama, .panorama = panorama}; });
        lookFrom({0, 9, 0.1});
        QImage image = picture();
        QVERIFY(lightAt(image, {0, 0, 2}) < 0.3 * lightAt(image, {2, 0, 0}));
        editSettings([](SceneSettings& settings) { settings.sky.rotation = 90; });
        image = picture();
        QVERIFY(lightAt(image, {2, 0, 0}) < 0.3 * lightAt(image, {0, 0, 2}));
    }

    void withoutLightsASunShadesTheGround() {
        m_view.buffer = BufferView::Shaded;
        m_view.background = white;
        m_scene.setSettings({.look = Look::Lit});
        put(Primitive::Box, at({0, 1, 0}, {0.6, 2, 0.6}));
        lookFrom({0, 9, 0.1});
        const QImage image = picture();
        QVERIFY(lightAt(image, {0.65, 0, -0.9}) < 0.7);
        QVERIFY(lightAt(image, {-0.65, 0, 0.9}) > 0.97);
    }

    void otherLooksIgnoreLights() {
        putFloor(4);
        put(Primitive::Box, at({0, 0.5, 0}));
        lookFrom({2, 3, 4});
        for (const Look look : {Look::Plain, Look::Studio, Look::Technical, Look::Lines}) {
            m_scene.setSettings({.look = look});
            const QImage before = picture();
            const ObjectId light = putLight(LightKind::Spot, {-20, 30, 10});
            QCOMPARE(picture(), before);
            m_scene.remove({&light, 1});
        }
    }

    void shadowsAreDrawnOnlyWhenALightOrACasterChanges() {
        putFloor(4);
        const ObjectId box = put(Primitive::Box, at({0, 0.5, 0}));
        const ObjectId light = putLight(LightKind::Sun, {-1, 2, 1});
        lookFrom({3, 4, 6});
        const auto trianglesDrawn = [&] {
            const std::uint64_t before = m_window->counts().triangles;
            m_window->draw(m_scene, m_view, {});
            return m_window->counts().triangles - before;
        };
        constexpr std::uint64_t ofScene = 2 + 12;
        trianglesDrawn();
        lookFrom({-3, 4, 6});
        QCOMPARE(trianglesDrawn(), ofScene);
        editLight(light, [](Light& each) { each.color = {1, 0, 0}; });
        QCOMPARE(trianglesDrawn(), ofScene);
        glm::dmat4 turned = frameFacing({}, {1, 2, 1});
        m_scene.swapTransforms({&light, 1}, {&turned, 1});
        QCOMPARE(trianglesDrawn(), 2 * ofScene);

        const std::uint64_t draws = m_window->counts().sceneDraws;
        m_window->draw(m_scene, m_view, {{box, light}, box});
        QCOMPARE(m_window->counts().sceneDraws, draws);
    }

    void slicesAndTilesKeepTheShadows() {
        putFloor(60);
        put(Primitive::Box, at({0, 0.5, 0}));
        editLight(putLight(LightKind::Sun, {-2, 2, 1}), [](Light& light) { light.sunAngle = 4; });
        lookFrom({1, 2, 3});
        const QImage whole = picture();
        useRenderer({.preparesInBackground = false, .fixedSlice = 600'000, .yield = [] {}, .tileSide = 96});
        const QImage divided = picture();
        for (double x = 0.6; x < 1.6; x += 0.05)
            QVERIFY(std::abs(lightAt(divided, {x, 0, -0.5}) - lightAt(whole, {x, 0, -0.5})) < 0.04);
    }

    void aLightIsClickedByItsMark() {
        const ObjectId wall = put(Primitive::Box, at({0, 0, 0}, {3, 3, 0.1}));
        const ObjectId light = putLight(LightKind::Point, {0, 0, -1});
        QCOMPARE(pickId(centre()), wall);
        m_view.showsHelpers = true;
        QCOMPARE(pickId(centre() + QPoint(6, 6)), light);
        QCOMPARE(pickId(centre() + QPoint(14, 0)), wall);
        QCOMPARE(m_picker->pickBox(m_scene, m_view, {centre() - QPoint(5, 5), QSize(10, 10)}, Reach::Visible),
                 (ObjectIds{wall, light}));
    }
};

FRISKET_SUITE(LightsTest);
#include "lights_test.moc"
