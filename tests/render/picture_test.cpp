#include "core/scene/image.h"
#include "tests/render/fixture.h"

using namespace frisket;
using namespace frisket::test;

class PictureTest : public RenderFixture {
    Q_OBJECT

    static ImageRef stripes(std::initializer_list<Color> colors) {
        QImage pixels(8 * int(colors.size()), 8, QImage::Format_RGB32);
        for (int x = 0; x < pixels.width(); ++x) {
            const Color color = colors.begin()[x / 8];
            for (int y = 0; y < 8; ++y)
                pixels.setPixel(x, y, qRgb(color.r, color.g, color.b));
        }
        return makeImage(pixels, "stripes");
    }

    static void listDepthFormats() {
        QTest::addColumn<bool>("isFixed");
        QTest::newRow("reversed float") << false;
        QTest::newRow("24 bits") << true;
    }

    void fetchDepthFormat() {
        QFETCH(bool, isFixed);
        editSettings([&](SceneSettings& settings) {
            settings.depth.format = isFixed ? DepthFormat::Fixed24 : DepthFormat::ReversedFloat32;
        });
    }

private Q_SLOTS:
    void unlitColoursComeOutAsTheyWentIn() {
        m_view.size = {256, 4};
        lookStraight(1);
        for (int level = 0; level < 256; ++level)
            add(Primitive::Plane, {uchar(level), uchar(255 - level), 7}, at({level - 127.5, 1, 0}, {1, 2, 1}));
        m_view.background = {12, 134, 250};
        for (const int samples : {1, 8}) {
            m_view.samples = samples;
            const QImage image = picture();
            QCOMPARE(colorAt(image, {9, 3}), m_view.background);
            for (int level = 0; level < 256; ++level)
                QCOMPARE(colorAt(image, {level, 0}), (Color{uchar(level), uchar(255 - level), 7}));
        }
    }

    void edgesAreAveragedInLinearLight() {
        add(Primitive::Plane, white, at({0.01, 0, 0}));
        m_view.samples = 32;
        QVERIFY(difference(colorAt(picture(), {125, 75}), Color::fromLinear({0.5, 0.5, 0.5, 1})) <= 6);
        m_view.background = {0, 0, 0, 0};
        QVERIFY(difference(colorAt(picture(), {125, 75}), {255, 255, 255, 128}) <= 9);
    }

    void theFrameSettlesAndThenRests() {
        add(Primitive::Box, red, at({}));
        m_view.samples = 4;
        for (int frame = 1; frame <= 6; ++frame) {
            m_window->draw(m_scene, m_view, {});
            QCOMPARE(m_window->isSettled(), frame >= 4);
        }
        QCOMPARE(m_window->counts().sceneDraws, 4U);
    }

    void shadingIsTheSameAtAnySizeAndHandedness() {
        m_view.buffer = BufferView::Shaded;
        const auto draw = [&](double size, double handedness) {
            m_scene = {};
            add(Primitive::Sphere, {200, 120, 60}, at({}, size * glm::dvec3(handedness, 1, 1)));
            lookFrom(size * glm::dvec3(0, 0, 2));
            const QImage image = picture();
            return std::array{colorAt(image, {80, 50}), colorAt(image, {120, 105})};
        };
        const auto [lit, shadowed] = draw(1, 1);
        QVERIFY(lit.r > shadowed.r + 30 && shadowed.r > 60);
        for (const auto& [size, handedness] : {std::pair(1e-6, 1.0), {1e6, 1.0}, {1.0, -1.0}}) {
            QVERIFY(difference(draw(size, handedness)[0], lit) <= 2);
            QVERIFY(difference(draw(size, handedness)[1], shadowed) <= 2);
        }
    }

    void aFineMeshIsShadedLikeACoarseOne() {
        m_view.buffer = BufferView::Shaded;
        const auto drawTube = [&](int rings, bool isInsideSeen) {
            std::vector<glm::dvec2> profile;
            for (int ring = 0; ring <= rings; ++ring)
                profile.emplace_back(1, 2.0 * ring / rings - 1);
            m_scene = {};
            Object tube = makeObject("tube", makeMesh(makeLathe(profile, 400)), flat({200, 120, 60}));
            tube.surface.culling = isInsideSeen ? FaceCulling::Front : FaceCulling::Back;
            m_scene.add(tube);
            return picture();
        };
        lookFrom({0, 0, 5});
        for (const bool isInsideSeen : {false, true}) {
            const QImage coarse = drawTube(1, isInsideSeen);
            const QImage fine = drawTube(100, isInsideSeen);
            for (int x = 65; x < 135; ++x)
                QVERIFY(difference(colorAt(fine, {x, 70}), colorAt(coarse, {x, 70})) <= 2);
        }
    }

    void texturesTransformsAndVertexColoursMultiply() {
        MeshPart part = primitiveMesh(Primitive::Plane)->parts()[0];
        part.colors.assign(4, Color{255, 255, 0}.toLinear());
        Material material = flat(white);
        material.texture(TextureSlot::BaseColor) = {
            .image = stripes({red, white, {0, 128, 255}, black}), .offset = {0.25F, 0}, .scale = {0.5F, 1}};
        m_scene.add(makeObject("card", makeMesh(part), material, at({}, glm::dvec3(2))));
        QCOMPARE(colorAt(picture(), {75, 75}), (Color{255, 255, 0}));
        QVERIFY(difference(colorAt(picture(), {125, 75}), {0, 128, 0}) <= 1);
    }

    void allEightDepthFunctionsDecideThePictureAndThePick_data() { listDepthFormats(); }
    void allEightDepthFunctionsDecideThePictureAndThePick() {
        fetchDepthFormat();
        const ObjectId wall = add(Primitive::Plane, red, at({}));
        const ObjectId probe = add(Primitive::Plane, green, at({}));
        // In the enum's order, bit 0 passes nearer, bit 1 equal and bit 2 farther.
        for (int function = 0; function < 8; ++function) {
            for (int place = 0; place < 3; ++place) {
                edit(probe, [&](Object& object) {
                    object.transform = at({0, 0, 1 - place});
                    object.surface.depthFunction = DepthFunction(function);
                });
                const bool passes = (function >> place & 1) != 0;
                QCOMPARE(colorAtCentre(), passes ? green : red);
                QCOMPARE(pickId(centre()), passes ? probe : wall);
            }
        }
    }

    void aSurfaceThatWritesNoDepthHidesNothingDrawnLater() {
        const ObjectId front = add(Primitive::Plane, red, at({0, 0, 1}));
        const ObjectId glass = add(Primitive::Plane, {0, 255, 0, 254}, at({}));
        QCOMPARE(colorAtCentre(), red);
        edit(front, [](Object& object) { object.surface.writesDepth = false; });
        QCOMPARE(colorAtCentre().g, 255);
        QCOMPARE(pickId(centre()), glass);
    }

    void faceCullingIsTheObjectsChoice() {
        const ObjectId box = add(Primitive::Box, red, at({}));
        for (const auto& [culling, z] :
             {std::pair(FaceCulling::Back, 0.5), {FaceCulling::Front, -0.5}, {FaceCulling::None, 0.5}}) {
            edit(box, [value = culling](Object& object) { object.surface.culling = value; });
            QVERIFY(std::abs(m_picker->pick(m_scene, m_view, centre())->position.z - z) < 1e-5);
        }
    }

    void oneStepOfOffsetSettlesADecal_data() { listDepthFormats(); }
    void oneStepOfOffsetSettlesADecal() {
        fetchDepthFormat();
        add(Primitive::Plane, red, at({}, glm::dvec3(200)));
        const ObjectId decal = add(Primitive::Plane, green, at({}, glm::dvec3(2), 33, {0, 0, 1}));
        for (const int offset : {1, -1}) {
            edit(decal, [&](Object& object) { object.surface.decalOffset = offset; });
            for (const glm::dvec3& eye : {glm::dvec3(0, 0, 3), {1, 2, 3}, {3, 0.3, 0.8}}) {
                lookFrom(eye);
                const QImage image = picture();
                for (int index = 0; index < 400; ++index)
                    QCOMPARE(colorAt(image, {90 + index % 20, 65 + index / 20}), offset > 0 ? green : red);
                QCOMPARE(pickId(centre()) == decal, offset > 0);
            }
        }
    }

    void translucentSurfacesBlendFromTheBack() {
        const ObjectId front = add(Primitive::Plane, {255, 0, 0, 128}, at({0, 0, 1}));
        add(Primitive::Plane, {0, 255, 0, 128}, at({}));
        QVERIFY(difference(colorAtCentre(), Color::fromLinear({0.5, 0.25, 0, 1})) <= 2);
        QCOMPARE(pickId(centre()), front);
    }

    void manualPlanesClip() {
        add(Primitive::Plane, red, at({0, 0, 5}));
        const ObjectId middle = add(Primitive::Plane, green, at({}));
        add(Primitive::Plane, blue, at({0, 0, -5}, glm::dvec3(9)));
        editSettings(
            [](SceneSettings& settings) { settings.depth = {.isRangeManual = true, .nearPlane = 6, .farPlane = 12}; });
        QCOMPARE(colorAtCentre(), green);
        QCOMPARE(pickId(centre()), middle);
        QCOMPARE(pickId({5, 5}), ObjectId::None);
    }

    void reversedDepthSeparatesWhatTwentyFourBitsCannot() {
        add(Primitive::Plane, red, at({0, 0, -1000}, glm::dvec3(900)));
        lookFrom({0, 0, 10});
        editSettings([](SceneSettings& settings) {
            settings.depth = {.isRangeManual = true, .nearPlane = 0.01, .farPlane = 1e4};
        });
        const Probe reversed = m_picker->probe(m_scene, m_view, centre());
        editSettings([](SceneSettings& settings) { settings.depth.format = DepthFormat::Fixed24; });
        const Probe fixed = m_picker->probe(m_scene, m_view, centre());
        QVERIFY(std::abs(reversed.depth - 1010) < 0.01);
        QVERIFY(reversed.depthStep < 0.001);
        QVERIFY(std::abs(fixed.depthStep / (1010.0 * 1010 / 0.01 / (1 << 24)) - 1) < 0.01);
        QCOMPARE(fixed.stencil, 1);
    }

    void eachKindOfSkyFacesTheRightWay() {
        const auto seenAlong = [&](const glm::dvec3& direction) {
            lookFrom({}, direction);
            return colorAtCentre();
        };
        const Color yellow{255, 255, 0};
        editSettings([](SceneSettings& settings) { settings.sky = {SkyKind::Gradient, blue, white, green}; });
        QCOMPARE(seenAlong({0, 1, 0}), blue);
        QCOMPARE(seenAlong({0, -1, 0}), green);
        editSettings([&](SceneSettings& settings) {
            settings.sky = {.kind = SkyKind::Panorama, .panorama = stripes({red, green, blue, yellow})};
        });
        QCOMPARE(seenAlong({-1, 0, -1}), green);
        QCOMPARE(seenAlong({1, 0, -1}), blue);
        QCOMPARE(seenAlong({1, 0, 1}), yellow);
        editSettings([&](SceneSettings& settings) {
            settings.sky = {.kind = SkyKind::Cube,
                            .faces = {stripes({red}), stripes({green}), stripes({blue}), stripes({yellow}),
                                      stripes({white}), stripes({black})}};
        });
        QCOMPARE(seenAlong({-1, 0, 0}), green);
        QCOMPARE(seenAlong({0, -1, 0}), yellow);
        add(Primitive::Box, red, at({0, 0, 5}));
        QCOMPARE(seenAlong({0, 0, 1}), red);
        QCOMPARE(colorAt(picture(), {10, 75}), white);
    }

    void bufferViewsShowTheirBuffers() {
        add(Primitive::Plane, red, at({-0.245, 0, 2}));
        add(Primitive::Plane, red, at({0.25, 0, 0}));
        const auto across = [&](BufferView buffer) {
            m_view.buffer = buffer;
            const QImage image = picture();
            return std::array{colorAt(image, {70, 70}), colorAt(image, {100, 70}), colorAt(image, {130, 70}),
                              colorAt(image, {5, 5})};
        };
        const auto grey = std::uint8_t(DepthRange::darkestGrey);
        QCOMPARE(across(BufferView::Depth), (std::array{white, white, Color{grey, grey, grey}, black}));
        m_window->draw(m_scene, m_view, {});
        QVERIFY(std::abs(m_window->depthRange().nearest - 8) + std::abs(m_window->depthRange().farthest - 10) < 1e-4);
        const auto raw = across(BufferView::RawDepth);
        QVERIFY(raw[0].r > raw[2].r && raw[2].r > raw[3].r);
        for (const BufferView buffer : {BufferView::Ids, BufferView::Stencil}) {
            const auto colors = across(buffer);
            QVERIFY(colors[0] == colors[1] && colors[1] != colors[2] && colors[2] != black && colors[3] == black);
        }
        const auto layers = across(BufferView::Overdraw);
        QVERIFY(layers[0] == layers[2] && layers[1].g > layers[0].g && layers[3] == black);
        QCOMPARE(across(BufferView::Wireframe), (std::array{black, black, black, black}));
        QVERIFY(colorAt(picture(), {62, 70}).r > 128);
    }

    void theGridShowsAroundAFloorButNotThroughIt() {
        add(Primitive::Plane, red, at({}, glm::dvec3(2), -90, {1, 0, 0}));
        lookFrom({1, 2, 4});
        const QImage plain = picture();
        m_view.showsGrid = true;
        const QImage gridded = picture();
        int changed = 0;
        for (int index = 0; index < 200 * 150; ++index) {
            const QPoint pixel(index % 200, index / 200);
            changed += gridded.pixel(pixel) != plain.pixel(pixel);
            QVERIFY(colorAt(plain, pixel) != red || colorAt(gridded, pixel) == red);
        }
        QVERIFY(changed > 500);
    }
};

FRISKET_SUITE(PictureTest);
#include "picture_test.moc"
