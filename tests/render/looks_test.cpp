#include "core/geometry/effects.h"
#include "core/scene/image.h"
#include "tests/render/fixture.h"

#include <set>

using namespace frisket;
using namespace frisket::test;

/// Light, shade, the ground, colours by part and ghosts.
class LooksTest : public RenderFixture {
    Q_OBJECT

    static constexpr Color grey{160, 160, 160};

    void useLook(Look look) {
        editSettings([=](SceneSettings& settings) { settings.look = look; });
        m_view.buffer = BufferView::Shaded;
        m_view.background = white;
    }

    int greyAt(const QImage& image, const glm::dvec3& point) const {
        const glm::dvec2 pixel = m_view.camera.project(point, {m_view.size.width(), m_view.size.height()}).value();
        return qGray(image.pixel(int(pixel.x), int(pixel.y)));
    }

    void ghost(ObjectId id) {
        edit(id, [](Object& object) { object.isGhost = true; });
    }

    ObjectId addBall(const Material& material) {
        return m_scene.add(
            makeObject("ball", primitiveMesh(Primitive::Sphere), material, at({0, 0, 0}, glm::dvec3(2))));
    }

private Q_SLOTS:
    void noLookChangesWhatAClickTakes() {
        add(Primitive::Torus, red, at({0, 0, 0}, glm::dvec3(2.5), 60, {1, 0, 0}));
        add(Primitive::Sphere, {0, 255, 0, 100}, at({0.5, 0, 0.5}));
        add(Primitive::Plane, white, at({0, 0, -2}, glm::dvec3(3)), Mirror());
        add(Primitive::Box, white, at({-1, 0, 0.5}), Cutter());
        ghost(add(Primitive::Box, blue, at({0, -0.8, 0}, {3, 0.4, 2})));
        m_scene.add(makeSection({0.8, 0, 0}, {1, 0, 0.3}, 1));
        lookFrom({3, 2, 5});
        useLook(Look::Plain);
        const IdMap plain = m_pictures->idMap(m_scene, m_view).value();
        const QImage plainPicture = picture();
        QCOMPARE(std::set(plain.ids.begin(), plain.ids.end()).size(), 5U);
        for (const Look look : {Look::Studio, Look::Technical, Look::Lines}) {
            useLook(look);
            QVERIFY(picture() != plainPicture);
            const IdMap map = m_pictures->idMap(m_scene, m_view).value();
            QVERIFY(map.ids == plain.ids && map.depths == plain.depths);
        }
    }

    void selectingAndHoveringDoNotRedrawTheScene() {
        const ObjectId box = add(Primitive::Box, grey, at({-1, 0, 0}));
        const ObjectId ball = add(Primitive::Sphere, grey, at({1, 0, 0}));
        useLook(Look::Technical);
        m_window->draw(m_scene, m_view, {});
        m_window->draw(m_scene, m_view, {{box}, box, ball});
        m_window->draw(m_scene, m_view, {{ball}, ball, box});
        QCOMPARE(m_window->counts().sceneDraws, 1U);
    }

    void aPocketIsDarkerThanTheFaceAboveIt() {
        add(Primitive::Box, grey, at({0, 0, -0.15}, {3.6, 2.8, 0.1}));
        for (const double side : {-1.0, 1.0}) {
            add(Primitive::Box, grey, at({side, 0, -0.05}, {1.6, 2.8, 0.1}));
            add(Primitive::Box, grey, at({0, 0.8 * side, -0.05}, {0.4, 1.2, 0.1}));
        }
        useLook(Look::Plain);
        QCOMPARE(greyAt(picture(), {0.16, 0.16, 0}), greyAt(picture(), {1, 0, 0}));
        useLook(Look::Studio);
        const QImage image = picture();
        QVERIFY(greyAt(image, {0.16, 0.16, 0}) < greyAt(image, {1, 0, 0}) - 20);
        QCOMPARE(greyAt(image, {0.3, 0, 0}), greyAt(image, {1, 0, 0})); // An open face has no shade.
    }

    void whatIsFarInFrontLeavesNoHalo() {
        add(Primitive::Plane, grey, at({0, 0, 0}, glm::dvec3(5)));
        add(Primitive::Box, grey, at({0, 0, 4}));
        useLook(Look::Studio);
        const QImage image = picture();
        QCOMPARE(greyAt(image, {0.54, 0, 0}), greyAt(image, {1.8, 0, 0}));
    }

    void theGroundLiesUnderTheModel() {
        add(Primitive::Sphere, grey, at({0, -3, 0}, glm::dvec3(2), 40, {1, 0, 1})); // Turned, so its box is loose.
        lookFrom({0, -1, 7}, {0, -3.5, 0});
        useLook(Look::Studio);
        const QImage bare = picture();
        QVERIFY(greyAt(bare, {0, -4, 0.7}) < 240);
        QVERIFY(greyAt(bare, {0, -4, 0.7}) < greyAt(bare, {1.1, -4, 0.7}));
        QCOMPARE(greyAt(bare, {2.5, -4, 0}), 255);

        m_view.showsGrid = true;
        const QImage gridded = picture();
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        for (int at = 0; at < int(map.ids.size()); ++at)
            QVERIFY(map.ids[at] == ObjectId::None ||
                    gridded.pixel(at % 200, at / 200) == bare.pixel(at % 200, at / 200));
        // The z axis runs straight down the picture, and the x axis across it at the ball's foot.
        const int row = int(m_view.camera.project({2, -4, 0}, {200, 150})->y);
        const Color onAxis = colorAt(gridded, {165, row});
        QVERIFY(onAxis.r > onAxis.g + 30);
    }

    void aShadowIsAlphaOnAClearBackground() {
        add(Primitive::Sphere, grey, at({0, 0, 0}, glm::dvec3(2)));
        lookFrom({0, 2, 7});
        useLook(Look::Studio);
        m_view.background = {0, 0, 0, 0};
        const glm::dvec2 pixel = m_view.camera.project({0, -1, 0.7}, {200, 150}).value();
        const int alpha = colorAt(picture(), {int(pixel.x), int(pixel.y)}).a;
        QVERIFY(alpha > 20 && alpha < 200);
        QCOMPARE(colorAt(picture(), {3, 3}).a, 0);
    }

    void aRadiancePanoramaLightsTheScene() {
        // Red above at twice the white of a screen, and blue below at a quarter.
        QByteArray file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n";
        file += QByteArray("\x80\x00\x00\x82", 4).repeated(4) + QByteArray("\x00\x00\x80\x7f", 4).repeated(4);
        const ImageRef panorama = makeImage(file, "sky.hdr").value();
        editSettings(
            [&](SceneSettings& settings) { settings.sky = {.kind = SkyKind::Panorama, .panorama = panorama}; });
        addBall({.baseColor = {0.25F, 0.25F, 0.25F, 1}, .roughness = 1, .specular = {.strength = 0}});
        useLook(Look::Studio);
        // A face that looks sideways sees half of each, less an eighth for the exposure.
        QVERIFY2(difference(colorAtCentre(), Color::fromLinear({0.25 / 1.125, 0, 0.03125 / 1.125, 1})) <= 6,
                 qPrintable(colorAtCentre().toString()));
        const Color top = colorAt(picture(), {100, 30});
        QVERIFY(top.r > colorAtCentre().r + 25 && top.b < colorAtCentre().b - 15);
    }

    void metalMirrorsTheStudioAndPaintDoesNot() {
        const ObjectId ball = addBall({});
        useLook(Look::Studio);
        // An even slope of shading counts for nothing.
        const auto sharpestStep = [&](float metallic, float roughness) {
            edit(ball, [&](Object& object) {
                object.materials = {std::make_shared<const Material>(
                    Material{.baseColor = {0.9F, 0.9F, 0.9F, 1}, .metallic = metallic, .roughness = roughness})};
            });
            const QImage image = picture();
            int step = 0;
            for (int y = 40; y < 110; ++y)
                step = std::max(step, std::abs(qGray(image.pixel(100, y - 2)) - 2 * qGray(image.pixel(100, y)) +
                                               qGray(image.pixel(100, y + 2))));
            return step;
        };
        QVERIFY(sharpestStep(1, 0.1F) > 60);
        QVERIFY(sharpestStep(0, 0.8F) < 8);
    }

    void sheenColoursBlackCloth() {
        addBall({.baseColor = {0, 0, 0, 1}, .roughness = 0.7F, .sheen = {{0.05F, 0.17F, 0.5F}, 0.6F}});
        useLook(Look::Plain);
        const Color middle = colorAtCentre();
        QVERIFY(middle.b > middle.r + 25);
        QVERIFY(colorAt(picture(), {65, 45}).b > middle.b + 20);
    }

    void aMeshsOwnTangentsTurnItsBumps() {
        QImage leaning(1, 1, QImage::Format_RGB32);
        leaning.fill(qRgb(218, 128, 218)); // 45 degrees along the tangent.
        Material bumpy = flat(grey);
        bumpy.texture(TextureSlot::Normal).image = makeImage(leaning, "bumps");
        useLook(Look::Plain);
        for (const glm::vec3& tangent : {glm::vec3(-1, 0, 0), glm::vec3(0, -1, 0)}) {
            MeshPart mapped = primitiveMesh(Primitive::Plane)->parts()[0];
            MeshPart tilted = mapped;
            mapped.tangents.assign(mapped.positions.size(), {tangent, 1});
            tilted.normals.assign(tilted.positions.size(), glm::normalize(tangent + glm::vec3(0, 0, 1)));
            m_scene = {};
            m_scene.add(makeObject("mapped", makeMesh(mapped), bumpy, at({-1, 0, 0})));
            m_scene.add(makeObject("tilted", makeMesh(tilted), flat(grey), at({1, 0, 0})));
            QVERIFY(difference(colorAt(picture(), {50, 75}), colorAt(picture(), {150, 75})) <= 2);
        }
    }

    void aCloudShowsItsSteps() {
        MeshPart cloud{.topology = Topology::Points};
        for (std::uint32_t index = 0; index < 10000; ++index) {
            cloud.positions.emplace_back(0.02 * (index % 100) - 1, 0.02 * int(index / 100) - 1,
                                         index % 100 < 50 ? 0 : 1);
            cloud.indices.push_back(index);
        }
        m_scene.add(makeObject("cloud", makeMesh(cloud), flat(grey)));
        useLook(Look::Studio);
        const QImage image = picture();
        QCOMPARE(colorAt(image, {70, 75}), grey);
        QVERIFY(colorAt(image, {97, 75}).g < grey.g - 40);
    }

    void capsDifferFromSurfacesAndFromEachOther() {
        add(Primitive::Box, grey, at({-1, 0, 0}));
        add(Primitive::Box, grey, at({0, 0, 0}));
        add(Primitive::Box, grey, at({1.2, 0, -1}));
        m_scene.add(makeSection({0, 0, 0}, {0, 0, 1}, 1));
        useLook(Look::Technical);
        const QImage image = picture();
        // How much a cap changes along one diagonal, less along the other. Along its hatching it does not change.
        const auto lean = [&](int left) {
            int sum = 0;
            for (int x = left; x < left + 27; ++x)
                sum += std::abs(qGray(image.pixel(x, 75)) - qGray(image.pixel(x + 2, 77))) -
                       std::abs(qGray(image.pixel(x, 75)) - qGray(image.pixel(x + 2, 73)));
            return sum;
        };
        QVERIFY(lean(36) * lean(86) < -10000);
        int palest = 0;
        for (int x = 86; x < 114; ++x)
            palest = std::max(palest, qGray(image.pixel(x, 75)));
        QVERIFY(palest > greyAt(image, {1.2, 0, 0}) + 30);
    }

    void neighboursGetDifferentColours() {
        for (int index = 0; index < 48; ++index)
            add(Primitive::Box, grey,
                at({0.25 * (index % 12) - 1.375, 0.25 * int(index / 12) - 0.375, 0}, glm::dvec3(0.25)));
        editSettings([](SceneSettings& settings) { settings.colorBy = ColorBy::Part; });
        const QImage image = picture();
        const auto colorOf = [&](int index) {
            return colorAt(image, {31 + 25 * (index % 12) / 2, 93 - 25 * (index / 12) / 2});
        };
        for (int index = 0; index < 48; ++index) {
            QVERIFY(index % 12 == 11 || difference(colorOf(index), colorOf(index + 1)) > 20);
            QVERIFY(index >= 36 || difference(colorOf(index), colorOf(index + 12)) > 20);
        }
        edit(ObjectId(1), [](Object& object) { object.isVisible = false; });
        QCOMPARE(picture().copy(45, 50, 130, 50), image.copy(45, 50, 130, 50));
    }

    void aClickGoesThroughAGhostToWhatIsSolid() {
        const ObjectId housing = add(Primitive::Box, blue, at({0, 0, 0}, glm::dvec3(2.5)));
        const ObjectId part = add(Primitive::Sphere, red, at({0, 0, 0}));
        const ObjectId inner = add(Primitive::Box, green, at({0.9, 0, 0}, glm::dvec3(0.4)));
        ghost(housing);
        ghost(inner);
        for (const bool isCut : {false, true}) {
            if (isCut)
                m_scene.add(makeSection({0, 0, 1}, {0, 0, 1}, 1));
            QCOMPARE(pickId(centre()), part);
            QCOMPARE(pickId({145, 75}), housing);
            QCOMPARE(m_picker->pickAll(m_scene, m_view, centre()).size(), 2U);
            QCOMPARE(m_picker->pickBox(m_scene, m_view, {95, 70, 10, 10}, Reach::Visible), ObjectIds{part});
        }
    }

    void aGhostIsFaintAndLined() {
        ghost(add(Primitive::Box, blue, at({0, 0, 0}, glm::dvec3(2))));
        add(Primitive::Sphere, red, at({0, 0, 0}));
        for (const Look look : {Look::Plain, Look::Studio, Look::Technical}) {
            useLook(look);
            const QImage image = picture();
            const Color part = colorAt(image, centre());
            const Color seeThrough = colorAt(image, {135, 75});
            QVERIFY(part.r > 180 && part.b < 130);
            QVERIFY(seeThrough.r > 215 && seeThrough.r < 250 && seeThrough.b > seeThrough.r);
            QVERIFY(std::min(colorAt(image, {149, 75}).r, colorAt(image, {150, 75}).r) < seeThrough.r - 30);
        }
    }

    void creasesThatAreFoundInTheBackgroundReachTheFrame() {
        std::vector<glm::dvec2> profile;
        for (int step = 0; step <= 200; ++step)
            profile.emplace_back(1, step / 200.0);
        m_scene.add(makeObject("tube", makeMesh(makeLathe(profile, 400)), flat(grey)));
        useLook(Look::Technical);
        useRenderer({});
        m_window->draw(m_scene, m_view, {});
        QVERIFY(!m_window->isSettled());
        QTRY_VERIFY_WITH_TIMEOUT((m_window->draw(m_scene, m_view, {}), m_window->isSettled()), 120'000);
        QCOMPARE(m_window->counts().sceneDraws, 2U);
    }
};

FRISKET_SUITE(LooksTest);
#include "looks_test.moc"
