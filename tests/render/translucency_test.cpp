#include "core/geometry/effects.h"
#include "core/scene/image.h"
#include "tests/render/fixture.h"

#include <algorithm>
#include <numeric>
#include <random>

using namespace frisket;
using namespace frisket::test;

class TranslucencyTest : public RenderFixture {
    Q_OBJECT

    /// One mesh of squares with these depths and colours, in this order.
    ObjectId addSheets(const std::vector<std::pair<float, glm::vec4>>& sheets) {
        MeshPart part;
        for (const auto& [z, color] : sheets) {
            const auto first = std::uint32_t(part.positions.size());
            part.positions.insert(part.positions.end(), {{-1, -1, z}, {1, -1, z}, {1, 1, z}, {-1, 1, z}});
            part.colors.insert(part.colors.end(), 4, color);
            part.indices.insert(part.indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
        }
        return m_scene.add(makeObject("sheets", makeMesh(part),
                                      {.baseColor = glm::vec4(1), .alphaMode = AlphaMode::Blend, .isUnlit = true}));
    }

    static Color blended(std::vector<std::pair<float, glm::vec4>> sheets) {
        std::ranges::sort(sheets, {}, [](const auto& sheet) { return sheet.first; });
        glm::vec3 color(0);
        for (const auto& [z, over] : sheets)
            color = glm::mix(color, glm::vec3(over), over.a);
        return Color::fromLinear({color, 1});
    }

private Q_SLOTS:
    void aMeshBlendsWithItselfInOrderInEveryLook() {
        std::mt19937 random(7);
        std::uniform_real_distribution<float> unit(0.1F, 0.9F);
        for (const Look look : {Look::Plain, Look::Studio, Look::Technical}) {
            for (const DepthFormat format : {DepthFormat::ReversedFloat32, DepthFormat::Fixed24}) {
                std::vector<std::pair<float, glm::vec4>> sheets(7);
                for (auto& sheet : sheets)
                    sheet = {unit(random), {unit(random), unit(random), unit(random), 0.6F * unit(random)}};
                m_scene = {};
                addSheets(sheets);
                editSettings([=](SceneSettings& settings) {
                    settings.look = look;
                    settings.depth.format = format;
                });
                m_view.buffer = BufferView::Shaded;
                QVERIFY2(difference(colorAtCentre(), blended(sheets)) <= 1, qPrintable(colorAtCentre().toString()));
            }
        }
    }

    void layersPastThosePeeledAreStillDrawn() {
        std::vector<std::pair<float, glm::vec4>> sheets;
        sheets.reserve(30);
        for (int index = 0; index < 30; ++index)
            sheets.emplace_back(0.02F * float(index),
                                index < 14 ? glm::vec4(0, 0, 1, 0.3F) : glm::vec4(1, 0, 0, 0.03F));
        addSheets(sheets);
        QVERIFY2(difference(colorAtCentre(), blended(sheets)) <= 3, qPrintable(colorAtCentre().toString()));
    }

    void opaquePixelsHideTheRestEvenWhileMoving() {
        addSheets({{1, {1, 0, 0, 1}}, {0, {0, 0, 1, 1}}});
        QCOMPARE(colorAtCentre(), red);
        m_view.detail = Detail::Moving;
        QCOMPARE(colorAtCentre(), red);
    }

    void coincidingPanesBothShow() {
        add(Primitive::Plane, {255, 0, 0, 128}, at({0, 0, 0}));
        add(Primitive::Plane, {0, 0, 255, 128}, at({0, 0, 0}));
        QVERIFY(difference(colorAtCentre(), Color::fromLinear({0.5, 0, 0.25, 1})) <= 1);
    }

    /// Also run with a driver that stores 24-bit depth as float.
    void panesWithinAStepOfDepthBothShow() {
        editSettings([](SceneSettings& settings) {
            settings.depth = {.format = DepthFormat::Fixed24, .isRangeManual = true, .nearPlane = 1, .farPlane = 1e6};
        });
        const ObjectId first = add(Primitive::Plane, {255, 0, 0, 128}, at({0, 0, 0}));
        const ObjectId second = add(Primitive::Plane, {0, 0, 255, 128}, at({0, 0, 0}));
        // A step of depth is 0.06 long here.
        for (int place = 0; place < 12; ++place) {
            edit(first, [&](Object& object) { object.transform = at({0, 0, 0.013 * place}); });
            edit(second, [&](Object& object) { object.transform = at({0, 0, 0.013 * place + 0.01}); });
            const Color seen = colorAtCentre();
            QVERIFY2(difference(seen, Color::fromLinear({0.5, 0, 0.25, 1})) <= 1 ||
                         difference(seen, Color::fromLinear({0.25, 0, 0.5, 1})) <= 1,
                     qPrintable(seen.toString()));
        }
    }

    void objectsThatCrossAgreeWithRays() {
        add(Primitive::Plane, {255, 0, 0, 150}, at({0, 0, 0}, glm::dvec3(2.5), 40));
        add(Primitive::Plane, {0, 0, 255, 150}, at({0, 0, 0}, glm::dvec3(2.5), -40));
        add(Primitive::Sphere, {0, 255, 0, 90}, at({0.3, 0, 0}, glm::dvec3(1.5)));
        add(Primitive::Box, white, at({-0.5, 0.5, 0}, glm::dvec3(0.6)));
        lookFrom({0.5, 1, 5});
        QCOMPARE(disagreementWithRays(4), "");
        m_scene.add(makeSection({0, 0, 0.3}, {0, 0.2, 1}, 1));
        QCOMPARE(disagreementWithRays(4), "");
    }

    void tintedGlassFiltersWhatIsBehind() {
        Material wall = flat({255, 255, 0});
        wall.isUnlit = true;
        m_scene.add(makeObject("wall", primitiveMesh(Primitive::Plane), wall, at({0, 0, -1}, glm::dvec3(3))));
        QImage share(2, 1, QImage::Format_RGB32);
        share.setPixel(0, 0, qRgb(0, 0, 0));
        share.setPixel(1, 0, qRgb(255, 0, 0));
        const Material glass{.baseColor = {0, 1, 1, 1},
                             .roughness = 0,
                             .transmission = {1, {.image = makeImage(share, "share"), .isPixelated = true}}};
        const ObjectId pane =
            m_scene.add(makeObject("pane", primitiveMesh(Primitive::Plane), glass, at({0, 0, 0}, glm::dvec3(2))));
        m_view.buffer = BufferView::Shaded;
        for (const Detail detail : {Detail::Full, Detail::Moving}) {
            m_view.detail = detail;
            const Color clear = colorAt(picture(), {125, 75});
            const Color solid = colorAt(picture(), {75, 75});
            QVERIFY2(clear.g > 245 && clear.r < 50 && clear.b < 50,
                     qPrintable(clear.toString())); // Yellow through cyan.
            QVERIFY2(solid.g == solid.b && solid.b > 150, qPrintable(solid.toString()));
        }
        QCOMPARE(pickId({125, 75}), pane);
    }
};

FRISKET_SUITE(TranslucencyTest);
#include "translucency_test.moc"
