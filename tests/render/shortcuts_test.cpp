#include "core/geometry/effects.h"
#include "render/gl/flip_rows.h"
#include "tests/render/fixture.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/stall.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <numbers>
#include <random>
#include <set>

using namespace frisket;
using namespace frisket::test;

namespace {

/// How many pixels differ by more than `tolerance` in some channel.
int differingPixels(const QImage& a, const QImage& b, int tolerance = 0) {
    int count = 0;
    for (int y = 0; y < a.height(); ++y)
        for (int x = 0; x < a.width(); ++x)
            count += difference(colorAt(a, {x, y}), colorAt(b, {x, y})) > tolerance ? 1 : 0;
    return count;
}

int pixelsOf(const QImage& image, Color color) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            count += difference(colorAt(image, {x, y}), color) < 8 ? 1 : 0;
    return count;
}

} // namespace

/// Drafts, slices, tiles and the skipping of hidden bodies, each held against drawing everything at once.
class ShortcutsTest : public RenderFixture {
    Q_OBJECT

    static inline const RendererOptions noShortcuts{
        .culls = false, .preparesInBackground = false, .mergesInstances = false, .tileSide = 0};

    void usePrepared(const RendererOptions& options) {
        useRenderer(options);
        m_cache->prepare(m_scene);
    }

    /// What a window would show now.
    QImage shown(const Highlights& highlights = {}) {
        QOpenGLFunctions& gl = *QOpenGLContext::currentContext()->functions();
        QImage image(m_view.size, QImage::Format_RGBA8888);
        GLuint texture = 0;
        GLuint screen = 0;
        gl.glGenTextures(1, &texture);
        gl.glBindTexture(GL_TEXTURE_2D, texture);
        gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width(), image.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                        nullptr);
        gl.glBindTexture(GL_TEXTURE_2D, 0);
        gl.glGenFramebuffers(1, &screen);
        gl.glBindFramebuffer(GL_FRAMEBUFFER, screen);
        gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
        m_window->draw(m_scene, m_view, highlights);
        m_window->present(screen);
        gl.glReadPixels(0, 0, image.width(), image.height(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
        gl.glDeleteFramebuffers(1, &screen);
        gl.glDeleteTextures(1, &texture);
        return flipRows(image);
    }

    /// Refines as the window does, with picks between the slices. Returns the most triangles that one slice drew.
    std::uint64_t settle(const Highlights& highlights = {}) {
        std::uint64_t most = 0;
        for (int turn = 0; !m_window->isSettled(); ++turn) {
            const std::uint64_t before = m_window->counts().triangles;
            const Refined refined = m_window->refine(m_scene);
            most = std::max(most, m_window->counts().triangles - before);
            if (refined == Refined::ToBeShown)
                m_window->draw(m_scene, m_view, highlights);
            if (turn % 3 == 0)
                pickId(centre() + QPoint(turn % 40, 0), 2);
        }
        return most;
    }

    std::uint64_t trianglesOf(const std::function<void()>& draw) {
        const std::uint64_t before = m_window->counts().triangles;
        draw();
        return m_window->counts().triangles - before;
    }

    /// Boxes that fill their cells, so that neighbours' faces coincide, with some balls among them. Twice as deep as
    /// wide.
    ObjectIds addBlock(int side, unsigned seed) {
        std::mt19937 random(seed);
        ObjectIds ids;
        for (int index = 0; index < 2 * side * side * side; ++index) {
            const glm::ivec3 cell(index % side, index / side % side, side - 1 - index / side / side);
            const Color color{uchar(random()), uchar(random()), uchar(random())};
            const bool isBall = random() % 12 == 0;
            ids.push_back(add(isBall ? Primitive::Sphere : Primitive::Box, color,
                              at((glm::dvec3(cell) + 0.5) * (2.0 / side) - 1.0, glm::dvec3(2.0 / side))));
        }
        return ids;
    }

    /// Every kind of pass, at once. Returns what to outline.
    Highlights addAllEffects() {
        const ObjectId ball = add(Primitive::Sphere, red, at({-0.7, 0, 0}, glm::dvec3(1.2)));
        const ObjectId box = add(Primitive::Box, green, at({0.3, -0.1, 0.2}, glm::dvec3(1), 25));
        const ObjectId ring = add(Primitive::Torus, blue, at({0.9, 0.4, -0.6}, glm::dvec3(1.3), 50, {1, 0, 0}));
        add(Primitive::Cone, {250, 200, 0, 120}, at({0, 0.2, 1}));
        edit(add(Primitive::Cylinder, white, at({-1.1, 0.1, 0.9})), [](Object& object) { object.isGhost = true; });
        add(Primitive::Plane, {60, 30, 0}, at({0, 0.3, -1.6}, {3.5, 2.2, 1}, 15), Mirror{0.8F});
        add(Primitive::Sphere, black, at({0.7, 0.4, 0.7}, glm::dvec3(0.7)), Cutter{});
        m_scene.add({.transform = at({-0.9, 0, 0}, glm::dvec3(1), -60), .kind = Section{.isHatched = true}});
        lookFrom({-1.3, 1.6, 4.2});
        m_view.buffer = BufferView::Shaded;
        m_view.background = {200, 200, 210};
        m_view.showsGrid = true;
        m_view.showsHelpers = true;
        return {{ball, ring}, ring, box};
    }

    static void addLooks() {
        QTest::addColumn<int>("look");
        QTest::newRow("plain") << int(Look::Plain);
        QTest::newRow("technical") << int(Look::Technical);
        QTest::newRow("lines") << int(Look::Lines);
    }

    static void addLooksAndLit() {
        addLooks();
        QTest::newRow("lit") << int(Look::Lit);
    }

    void useLook() {
        QFETCH(int, look);
        editSettings([&](SceneSettings& settings) {
            settings.look = Look(look);
            settings.lines.hidden = HiddenLines::Dashed;
            settings.lines.width = 2.5;
            settings.outline.width = 9;
            settings.sky.kind = settings.look == Look::Lit ? SkyKind::None : SkyKind::Gradient; // For the default sun.
        });
    }

private Q_SLOTS:
    void slicesGiveTheSamePicture_data() { addLooksAndLit(); }
    void slicesGiveTheSamePicture() {
        const Highlights highlights = addAllEffects();
        useLook();
        m_view.samples = 3;
        usePrepared(noShortcuts);
        const QImage expected = picture(highlights);

        usePrepared({.preparesInBackground = false, .refinesInSlices = true, .fixedBudget = 100, .fixedSlice = 2500});
        QVERIFY(differingPixels(shown(highlights), expected) > 1000);
        settle(highlights);
        QCOMPARE(differingPixels(shown(highlights), expected), 0);
    }

    void aPictureThatYieldsIsTheSame_data() { addLooksAndLit(); }
    void aPictureThatYieldsIsTheSame() {
        const Highlights highlights = addAllEffects();
        useLook();
        m_view.samples = 2;
        usePrepared(noShortcuts);
        const QImage expected = picture(highlights);

        constexpr int slice = 2500;
        int pauses = 0;
        useRenderer({.preparesInBackground = false, .fixedSlice = slice, .yield = [&] { ++pauses; }});
        QCOMPARE(differingPixels(picture(highlights), expected), 0);
        QCOMPARE_GE(pauses, m_view.samples * m_view.size.width() * m_view.size.height() / slice);
    }

    void aMovingViewHasThePicturesShadows_data() {
        QTest::addColumn<int>("kind");
        QTest::newRow("sun") << int(LightKind::Sun);
        QTest::newRow("spot") << int(LightKind::Spot);
        QTest::newRow("a lamp among the casters") << int(LightKind::Point);
    }

    void aMovingViewHasThePicturesShadows() {
        QFETCH(int, kind);
        const glm::dvec3 position =
            LightKind(kind) == LightKind::Point ? glm::dvec3(-1.5, 1.4, 0.5) : glm::dvec3(-4, 5, 1);
        const auto put = [&](Primitive primitive, const glm::dmat4& transform) {
            m_scene.add(makeObject({}, primitiveMesh(primitive), {.roughness = 1}, transform));
        };
        put(Primitive::Plane, at({0, 0, 0}, glm::dvec3(7), -90, {1, 0, 0}));
        put(Primitive::Box, at({0, 0.8, 0}, {0.5, 1.6, 2}));
        // Small bodies on both sides of the box, which a draft shades at their corners.
        for (int index = 0; index < 12; ++index)
            put(Primitive::Sphere, at({index % 2 == 0 ? -0.9 : 0.7, 0.15, 0.15 * index - 0.9}, glm::dvec3(0.3)));
        m_scene.add({.transform = frameFacing(position, position),
                     .kind = Light{.kind = LightKind(kind), .strength = 1e6, .sunAngle = 0}});
        // So bright that each pixel is white or black.
        m_scene.setSettings({.look = Look::Lit, .sky = {.strength = 0}, .exposedFor = 1});
        m_view.buffer = BufferView::Shaded;
        m_view.background = white;
        lookFrom({1, 7, 4});
        for (const double budget : {1e9, 4000.0}) {
            usePrepared({.preparesInBackground = false, .hasPostEffectsWhileMoving = false, .fixedBudget = budget});
            m_view.detail = Detail::Full;
            const QImage exact = shown();
            m_view.detail = Detail::Moving;
            const QImage moving = shown();
            // In the shadow, and where there is none, but for a pixel at its edge.
            int wrong = 0;
            for (int y = 1; y + 1 < exact.height(); ++y) {
                for (int x = 1; x + 1 < exact.width(); ++x) {
                    int least = 255;
                    for (int near = 0; near < 9; ++near)
                        least = std::min(least, difference(colorAt(moving, {x, y}),
                                                           colorAt(exact, {x + near % 3 - 1, y + near / 3 - 1})));
                    wrong += least > 128 ? 1 : 0;
                }
            }
            QVERIFY(pixelsOf(exact, black) > 500);
            QVERIFY2(wrong < pixelsOf(exact, black) / (budget < 1e9 ? 10 : 100), qPrintable(QString::number(wrong)));
        }
    }

    void aChangeAmidTheSlicesLeavesNoTrace_data() {
        QTest::addColumn<int>("look");
        QTest::newRow("studio") << int(Look::Studio);
        QTest::newRow("lit") << int(Look::Lit);
    }

    void aChangeAmidTheSlicesLeavesNoTrace() {
        QFETCH(int, look);
        Highlights highlights = addAllEffects();
        editSettings([&](SceneSettings& settings) { settings.look = Look(look); });
        m_view.samples = 2;
        usePrepared({.preparesInBackground = false, .refinesInSlices = true, .fixedBudget = 100, .fixedSlice = 8000});
        std::mt19937 random(5);
        for (int change = 0; change < 12; ++change) {
            shown(highlights);
            for (auto slices = random() % 70; slices > 0; --slices)
                m_window->refine(m_scene);
            glm::dmat4 moved = at({0.1 * change, 0, 0});
            if (change % 4 == 0)
                m_scene.swapTransforms({&highlights.active, 1}, {&moved, 1});
            else if (change % 4 == 1)
                std::swap(highlights.selected[0], highlights.hovered);
            else if (change % 4 == 2)
                m_view.size += QSize(2, 1);
            else
                edit(highlights.hovered, [](Object& object) { object.name += "!"; });
            m_window->refine(m_scene); // A timer can come before the paint.
        }
        shown(highlights);
        settle(highlights);
        const QImage result = shown(highlights);
        usePrepared(noShortcuts);
        QCOMPARE(differingPixels(result, picture(highlights)), 0);
    }

    void hiddenBodiesAreSkippedAndNothingChanges_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < 4; ++seed)
            QTest::addRow("%d", seed) << seed;
    }
    void hiddenBodiesAreSkippedAndNothingChanges() {
        QFETCH(int, seed);
        addBlock(14, seed);
        lookFrom({1.0 - seed, 0.4 * seed, 4});
        if (seed == 1)
            m_scene.add({.transform = at({0, 0, 0.5}, glm::dvec3(1), 10), .kind = Section{}});
        if (seed == 2)
            editSettings([](SceneSettings& settings) { settings.depth.format = DepthFormat::Fixed24; });
        if (seed == 3) {
            lookStraight(60);
            m_view.camera.eye = {1, 1.5, 6};
        }
        m_view.size = {400, 300};
        m_view.samples = 2;
        struct Outcome {
            QImage image;
            ObjectIds ids;
            ObjectIds boxed;
            std::uint64_t ofPicture = 0;
            std::uint64_t ofBox = 0;
        };
        const auto outcomeWith = [&](const RendererOptions& options) {
            usePrepared(options);
            Outcome outcome{.ids = m_pictures->idMap(m_scene, m_view)->ids};
            outcome.ofPicture = trianglesOf([&] { outcome.image = picture(); });
            outcome.ofBox = trianglesOf([&] {
                outcome.boxed = m_picker->pickBox(m_scene, m_view, {QPoint(), m_view.size}, Reach::Visible);
            });
            return outcome;
        };
        const Outcome plain = outcomeWith(noShortcuts);
        const Outcome quick = outcomeWith({.preparesInBackground = false});
        QCOMPARE(differingPixels(quick.image, plain.image), 0);
        QVERIFY(quick.ids == plain.ids);
        QCOMPARE(quick.boxed, plain.boxed);
        // Turning away alone would save no more than half.
        QCOMPARE_LT(quick.ofPicture, plain.ofPicture * 2 / 5);
        QCOMPARE_LT(quick.ofBox, plain.ofBox * 2 / 5);
    }

    void draftsSkipOnlyHiddenBodiesWhateverTheLastOneShowed() {
        addBlock(14, 0);
        m_view.size = {400, 300};
        m_view.detail = Detail::Moving;
        const auto draftsWith = [&](bool culls) {
            usePrepared({.culls = culls, .preparesInBackground = false, .fixedBudget = 400'000});
            std::vector<QImage> drafts;
            for (const glm::dvec3& eye : {glm::dvec3(1, 0.4, 4), {1.1, 0.5, 4}, {-1, 0.5, -4}, {-1.1, 0.5, -4}}) {
                lookFrom(eye);
                drafts.push_back(shown());
            }
            return std::pair(drafts, m_window->counts().triangles);
        };
        const auto [expected, allTriangles] = draftsWith(false);
        const auto [drafts, triangles] = draftsWith(true);
        for (std::size_t index = 0; index < drafts.size(); ++index)
            QCOMPARE(differingPixels(drafts[index], expected[index]), 0);
        QCOMPARE_LT(triangles, allTriangles * 2 / 5);
    }

    void smallInstancesSendOnlyTheSidesThatFaceTheEye() {
        std::mt19937 random(3);
        for (int index = 0; index < 10'000; ++index) {
            const glm::ivec2 cell(index % 100, index / 100);
            // The last rows are mirrored, or turned every way.
            const glm::dvec3 size(cell.y == 90 ? -0.015 : 0.015, 0.015, 0.03);
            add(Primitive::Box, {uchar(random()), 200, 90},
                at({glm::dvec2(cell) * 0.02 - 1.0, 0}, size, cell.y > 90 ? double(random() % 360) : 0));
        }
        m_view.buffer = BufferView::Shaded;
        for (const glm::dvec3& eye : {glm::dvec3(0.2, -1.5, 3), glm::dvec3(-1, 0.01, -3)}) {
            lookFrom(eye);
            usePrepared(noShortcuts);
            const QImage expected = picture();
            const ObjectIds ids = m_pictures->idMap(m_scene, m_view)->ids;
            usePrepared({.preparesInBackground = false});
            QImage quick;
            // No more than three of a box's six faces can be seen.
            QCOMPARE_LT(trianglesOf([&] { quick = picture(); }), 8 * 10'000U);
            QCOMPARE(differingPixels(quick, expected), 0);
            QVERIFY(m_pictures->idMap(m_scene, m_view)->ids == ids);
        }
    }

    void mergedInstancesAreTheSameToTheLastBit_data() { addLooksAndLit(); }
    void mergedInstancesAreTheSameToTheLastBit() {
        // Far from the origin, and in pairs that coincide, so that any other rounding or order would show.
        const glm::dvec3 far(3e6, -2e6, 1e6);
        std::mt19937 random(7);
        Highlights highlights;
        add(Primitive::Torus, blue, at(far)); // So that the boxes' vertices do not come first.
        for (int index = 0; index < 1800; ++index) {
            const glm::ivec2 cell(index / 2 % 30, index / 60);
            const ObjectId id = m_scene.add(makeObject(
                {}, primitiveMesh(cell.y < 24 ? Primitive::Box : Primitive::Plane),
                {.baseColor = Color{uchar(random()), uchar(random()), uchar(random())}.toLinear()},
                at(far + glm::dvec3(glm::dvec2(cell) * 0.1 - 1.5, 0), glm::dvec3(0.08), cell.y < 4 ? 30 : 0)));
            if (index % 4 == 0 && cell.x < 20)
                highlights.selected.push_back(id);
        }
        m_scene.add({.transform = at(far + glm::dvec3(0, 0, 0.02), glm::dvec3(1), 2), .kind = Section{}});
        useLook();
        editSettings([](SceneSettings& settings) { settings.outline.hidden = OutlineHidden::Hide; });
        m_view.buffer = BufferView::Shaded;
        lookFrom(far + glm::dvec3(0.5, -1.5, 4), far);
        const auto outcomeWith = [&](bool merges) {
            usePrepared({.preparesInBackground = false, .mergesInstances = merges});
            const IdMap map = m_pictures->idMap(m_scene, m_view).value();
            const QImage image = picture(highlights);
            GLint instances = 0;
            QOpenGLFunctions& gl = *QOpenGLContext::currentContext()->functions();
            gl.glActiveTexture(GL_TEXTURE0 + unit::firstMerged);
            gl.glGetIntegerv(GL_TEXTURE_BINDING_BUFFER, &instances);
            gl.glActiveTexture(GL_TEXTURE0);
            return std::tuple(image, map, instances != 0);
        };
        const auto [expected, expectedMap, wasMerged] = outcomeWith(false);
        const auto [image, map, isMerged] = outcomeWith(true);
        QVERIFY(isMerged && !wasMerged);
        QCOMPARE_GT(std::set(map.ids.begin(), map.ids.end()).size(), 800U);
        QCOMPARE(differingPixels(image, expected), 0);
        QVERIFY(map.ids == expectedMap.ids && map.depths == expectedMap.depths);
        // A click draws too few to merge them.
        for (int x = 0; x < m_view.size.width(); x += 3)
            QCOMPARE(pickId({x, 80}), map.ids[std::size_t(80) * m_view.size.width() + x]);
    }

    void aShaderWarmUpLeavesNoTrace() {
        add(Primitive::Torus, red, at({0, 3, 0}, glm::dvec3(2)));
        editSettings([](SceneSettings& settings) { settings.look = Look::Studio; });
        lookFrom({1, 5, 4}, {0, 3, 0});
        m_view.buffer = BufferView::Shaded;
        m_view.background = white;
        const QImage expected = picture();
        useRenderer({.preparesInBackground = false, .refinesInSlices = true});
        for (int turn = 0; m_window->warmUpShaders(); ++turn)
            QCOMPARE_LT(turn, 1000);
        QCOMPARE(m_window->counts().sceneDraws, 0U);
        QCOMPARE_LT(pixelsOf(shown(), white), expected.width() * expected.height() - 500);
        settle();
        QCOMPARE(differingPixels(shown(), expected), 0);
    }

    void aLargeMeshIsHollowUntilItsCapHasCome_data() {
        QTest::addColumn<bool>("isInPieces");
        QTest::addColumn<bool>("isExported");
        QTest::newRow("whole") << false << false;
        QTest::newRow("in pieces") << true << false;
        QTest::newRow("whole, and a picture does not wait") << false << true;
        QTest::newRow("in pieces, and a picture does not wait") << true << true;
    }

    void aLargeMeshIsHollowUntilItsCapHasCome() {
        QFETCH(bool, isInPieces);
        QFETCH(bool, isExported);
        constexpr int cells = 80; // Too many triangles to repair within a frame.
        const MeshPart whole = gridBox({{-1, -1, -1}, {1, 1, 1}}, {cells, cells, cells, cells, cells, cells});
        const std::ptrdiff_t share = std::ssize(whole.indices) / (isInPieces ? 6 : 1);
        for (auto first = whole.indices.begin(); first != whole.indices.end(); first += share) {
            const MeshPart piece{.positions = whole.positions, .indices = {first, first + share}};
            m_scene.add(makeObject("piece", makeMesh(piece), flat(red)));
        }
        m_scene.add(makeSection({0, 0, 0.25}, {0, 0, 1}, 1));
        lookStraight(50);
        Stall stall(TaskKind::MeshAnalysis);
        useRenderer({.refinesInSlices = true});
        const auto picked = [this] { return m_picker->pick(m_scene, m_view, centre(), 0); };
        shown();
        // The far side shows from within, unless it is an object of its own, which no cut touches.
        QCOMPARE(colorAt(shown(), centre()) == m_view.background, isInPieces);
        QVERIFY(!m_window->isSettled());
        QVERIFY(isInPieces ? !picked() : std::abs(picked().value().position.z + 1) < 1e-3);

        if (isExported)
            QCOMPARE(colorAtCentre(), red);
        else
            stall.letGo();
        shown();
        settle();
        QCOMPARE_LT(std::abs(picked().value().position.z - 0.25), 1e-3);
        const QImage settled = shown();
        QCOMPARE(colorAt(settled, centre()), red);
        QCOMPARE(differingPixels(settled, picture()), 0);
    }

    void theColorsOfManyPartsFollowTheFrame() {
        const ObjectIds ids = addBlock(22, 1); // Too many to colour within a frame.
        lookStraight(50);
        useRenderer({.refinesInSlices = true});
        const QImage plain = picture();
        shown();
        settle();
        Stall stall(TaskKind::MeshAnalysis);
        editSettings([](SceneSettings& settings) { settings.colorBy = ColorBy::Part; });
        shown();
        QVERIFY(!m_window->isSettled());
        m_scene.remove(std::span(ids).first(7)); // Only the latest scene counts.
        shown();
        stall.letGo();
        settle();
        const QImage colored = shown();
        useRenderer(noShortcuts);
        QCOMPARE(differingPixels(colored, picture()), 0);
        QCOMPARE_GT(differingPixels(colored, plain), 5000);
    }

    void whatShowsThroughAPinholeIsNotSkipped() {
        const ObjectIds ids = addBlock(14, 1);
        // A wall in front, but for a slit of one pixel.
        lookStraight(50);
        add(Primitive::Box, black, at({-1, 0, 2}, {2, 3, 0.1}));
        add(Primitive::Box, black, at({1.02, 0, 2}, {2, 3, 0.1}));
        usePrepared({.preparesInBackground = false});
        const ObjectIds boxed = m_picker->pickBox(m_scene, m_view, {QPoint(), m_view.size}, Reach::Visible);
        QCOMPARE_GE(boxed.size(), 2U + 14U);
        QCOMPARE(m_picker->pickBox(m_scene, m_view, {QPoint(), m_view.size}, Reach::Through).size(), ids.size() + 2);
    }

    void aDraftOfTinyBodiesKeepsItsBudgetAndItsShape() {
        constexpr int side = 200;
        constexpr double budget = 30'000;
        for (int index = 0; index < side * side; ++index) {
            const glm::ivec2 cell(index % side, index / side);
            const glm::dvec2 place = glm::dvec2(cell) * (2.0 / side) - 1.0;
            if (glm::length(place) < 1)
                add(Primitive::Box, place.x < 0 ? red : green, at({place, 0}, glm::dvec3(2.0 / side)));
        }
        usePrepared({.preparesInBackground = false, .refinesInSlices = true, .fixedBudget = budget});
        m_view.detail = Detail::Moving;
        QImage draft;
        QCOMPARE_LT(double(trianglesOf([&] { draft = shown(); })), budget);
        const double halfDisc = std::numbers::pi * 50 * 50 / 2;
        for (const Color color : {red, green})
            QCOMPARE_LT(std::abs(pixelsOf(draft, color) / halfDisc - 1), 0.1);
        QCOMPARE(colorAt(draft, centre() + QPoint(42, 42)), black);

        // It holds still, and a click still takes the very body.
        m_view.camera.eye.z += 1;
        QCOMPARE(differingPixels(shown(), draft), 0);
        const ObjectId picked = pickId(centre() + QPoint(10, 0));
        QCOMPARE_LT(glm::distance(glm::dvec3(m_scene.world(picked)[3]), {0.21, -0.01, 0}), 0.011);
        const Color outline = m_scene.settings().outline.color;
        QCOMPARE(pixelsOf(draft, outline), 0);
        m_view.camera.orthoHeight /= 4;
        QCOMPARE_GT(pixelsOf(shown({{picked}, picked}), outline), 20);
    }

    void aDraftOfACloudStaysClosed() {
        MeshPart cloud{.topology = Topology::Points};
        std::mt19937 random(1);
        std::uniform_real_distribution<float> across(-1, 1);
        for (std::uint32_t index = 0; index < 100'000; ++index) {
            cloud.positions.emplace_back(across(random), across(random), 0);
            cloud.indices.push_back(index);
        }
        m_scene.add(makeObject("cloud", std::make_shared<const Mesh>(std::vector{cloud}), flat(red)));
        m_view.detail = Detail::Moving;
        const QImage whole = picture();
        for (const bool isPrepared : {false, true}) {
            useRenderer({.preparesInBackground = false, .fixedBudget = 5000});
            if (isPrepared)
                m_cache->prepare(m_scene);
            const QImage draft = shown();
            QVERIFY(draft.convertToFormat(whole.format()) != whole);
            QCOMPARE_LT(m_window->counts().points, 2500U);
            QCOMPARE_GT(pixelsOf(draft, red), 0.93 * 100 * 100);
            QCOMPARE_LT(pixelsOf(draft, red), 110 * 110);
        }
    }

    void aLoneCloudIsOutlinedFromItsDepths() {
        MeshPart cloud{.topology = Topology::Points};
        std::mt19937 random(1);
        std::normal_distribution<float> across(0, 0.3F);
        for (std::uint32_t index = 0; index < 40'000; ++index) {
            cloud.positions.emplace_back(across(random), across(random), across(random));
            cloud.indices.push_back(index);
        }
        const ObjectId id =
            m_scene.add(makeObject("cloud", std::make_shared<const Mesh>(std::vector{cloud}), flat(blue)));
        const ObjectId ball = add(Primitive::Sphere, green, at({4, 0, 0}, glm::dvec3(0.2)));
        m_view.size = {400, 150};
        lookStraight(40);
        for (const OutlineHidden hidden : {OutlineHidden::Show, OutlineHidden::Dim, OutlineHidden::Hide}) {
            editSettings([&](SceneSettings& settings) { settings.outline.hidden = hidden; });
            useRenderer(noShortcuts);
            const Highlights selected{{id}, id};
            const Highlights hovered{.hovered = id};
            const Highlights other{{ball}, ball};
            const std::vector sequence{selected, {}, selected, other,    {},   selected,
                                       other,    {}, hovered,  selected, other};
            std::vector<QImage> expected;
            expected.reserve(sequence.size());
            for (const Highlights& highlights : sequence)
                expected.push_back(picture(highlights));
            QCOMPARE_GT(pixelsOf(expected[0], m_scene.settings().outline.color), 500);
            usePrepared({.preparesInBackground = false});
            shown();
            const std::uint64_t points = m_window->counts().points;
            // The marks of one step may serve the next, but not after another object's.
            for (std::size_t step = 0; step < sequence.size(); ++step)
                QCOMPARE(differingPixels(shown(sequence[step]), expected[step]), 0);
            QCOMPARE(m_window->counts().points, points);
        }
    }

    void noSliceDrawsMuchOfALargeScene() {
        for (int index = 0; index < 900; ++index) {
            const glm::ivec2 cell(index % 30, index / 30);
            add(Primitive::Sphere, red, at({glm::dvec2(cell) * 0.1 - 1.45, 0}, glm::dvec3(0.1)));
        }
        const Highlights half{
            ObjectIds(m_scene.children(ObjectId::None).begin() + 450, m_scene.children(ObjectId::None).end())};
        usePrepared({.preparesInBackground = false});
        QImage expected;
        const std::uint64_t all = trianglesOf([&] { expected = picture(half); });
        usePrepared(
            {.preparesInBackground = false, .refinesInSlices = true, .fixedBudget = 30'000, .fixedSlice = 1000});
        QCOMPARE_LT(trianglesOf([&] { shown(half); }), all / 8);
        QCOMPARE_LT(settle(half), all / 8);
        QCOMPARE(differingPixels(shown(half), expected), 0);
    }

    void tilesLeaveNoSeam_data() { addLooks(); }
    void tilesLeaveNoSeam() {
        const Highlights highlights = addAllEffects();
        useLook();
        m_view.size = {331, 250};
        m_view.samples = 2;
        usePrepared(noShortcuts);
        const QImage whole = picture(highlights);
        const IdMap wholeMap = m_pictures->idMap(m_scene, m_view).value();

        usePrepared({.preparesInBackground = false, .tileSide = 96});
        // A tile's place changes how vertices are rounded, which moves the odd pixel of an edge, anywhere in the tile.
        QCOMPARE_LT(differingPixels(picture(highlights), whole, 2), 10);
        const IdMap map = m_pictures->idMap(m_scene, m_view).value();
        int differing = 0;
        for (std::size_t at = 0; at < map.ids.size(); ++at)
            differing +=
                map.ids[at] != wholeMap.ids[at] || std::abs(map.depths[at] - wholeMap.depths[at]) > 1e-2 ? 1 : 0;
        QCOMPARE_LT(differing, 10);
        for (int x = 0; x < m_view.size.width(); x += 5)
            QCOMPARE(pickId({x, 154}), map.ids[std::size_t(154) * m_view.size.width() + x]);
    }

    void ambientOcclusionThatReachesPastATileRunsOn_data() { aChangeAmidTheSlicesLeavesNoTrace_data(); }
    void ambientOcclusionThatReachesPastATileRunsOn() {
        QFETCH(int, look);
        add(Primitive::Box, white, at({0, -0.5, 0}, {6, 1, 6}));
        add(Primitive::Box, white, at({0.1, 0.5, 0}, glm::dvec3(1), 30));
        add(Primitive::Box, white, at({-0.2, 0.05, 1.25}, glm::dvec3(0.1), 30)); // At the picture's edge.
        editSettings([&](SceneSettings& settings) { settings.look = Look(look); });
        lookFrom({0.5, 1.6, 2.2}, {0, 0.2, 0});
        m_view.buffer = BufferView::Shaded;
        m_view.size = {1100, 1000}; // It looks 75 pixels far, and the margin is 42.
        usePrepared(noShortcuts);
        const QImage whole = picture();
        usePrepared({.preparesInBackground = false, .tileSide = 240});
        QCOMPARE_LT(differingPixels(picture(), whole, 4), 100);
    }

    void aCancelledPictureFails() {
        std::stop_source stop;
        usePrepared({.preparesInBackground = false, .tileSide = 60});
        std::vector<double> reported;
        const Progress progress{[&](double fraction) {
                                    reported.push_back(fraction);
                                    if (fraction > 0.5)
                                        stop.request_stop();
                                },
                                stop.get_token()};
        QVERIFY(!m_pictures->picture(m_scene, m_view, {}, progress));
        QVERIFY(std::ranges::is_sorted(reported));
        QCOMPARE_LT(reported.back(), 0.7);
    }
};

FRISKET_SUITE(ShortcutsTest);
#include "shortcuts_test.moc"
