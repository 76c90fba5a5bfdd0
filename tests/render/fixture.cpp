#include "tests/render/fixture.h"

#include "tests/support/ray_caster.h"

#include <glm/gtc/matrix_transform.hpp>

#include <set>

namespace frisket::test {

Material flat(Color color, bool isTwoSided) {
    return {.baseColor = color.toLinear(),
            .alphaMode = color.a < 255 ? AlphaMode::Blend : AlphaMode::Opaque,
            .isTwoSided = isTwoSided};
}

glm::dmat4 at(const glm::dvec3& position, const glm::dvec3& size, double degrees, const glm::dvec3& axis) {
    return glm::scale(glm::rotate(translation(position), glm::radians(degrees), axis), size);
}

Color colorAt(const QImage& image, QPoint pixel) {
    const QRgb rgb = image.pixel(pixel);
    return {uchar(qRed(rgb)), uchar(qGreen(rgb)), uchar(qBlue(rgb)), uchar(qAlpha(rgb))};
}

int difference(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b), std::abs(a.a - b.a)});
}

void RenderFixture::init() {
    m_scene = {};
    m_view = {.size = {200, 150}, .buffer = BufferView::Unlit, .background = black, .samples = 1};
    lookStraight(50);
    useRenderer({.preparesInBackground = false});
}

void RenderFixture::cleanup() {
    m_picker.reset();
    m_pictures.reset();
    m_window.reset();
    m_cache.reset();
    QCOMPARE(takeGlErrors(), QStringList());
}

void RenderFixture::useRenderer(const RendererOptions& options) {
    const auto created = SceneCache::create({options.culls, options.usesStencilExport, options.usesFloatDepth,
                                             options.preparesInBackground, options.mergesInstances});
    if (!created)
        qFatal("%s", qUtf8Printable(created.error().message));
    m_cache = *created;
    const BudgetOptions budget{options.hasPostEffectsWhileMoving, options.fixedBudget, options.fixedSlice,
                               options.yield};
    m_window = std::make_unique<WindowRenderer>(
        m_cache, options.refinesInSlices ? Refining::InSlices : Refining::BySamples, budget);
    m_pictures = std::make_unique<PictureRenderer>(m_cache, budget, options.tileSide);
    m_picker =
        std::make_unique<Picker>(m_cache, options.refinesInSlices ? 0 : options.tileSide, m_window->annotationLayer());
    QVERIFY2(m_window->driver().device.contains(qEnvironmentVariable("FRISKET_EXPECTED_DRIVER")),
             qPrintable(m_window->driver().device));
}

ObjectId RenderFixture::add(Primitive primitive, Color color, const glm::dmat4& transform, ObjectKind kind,
                            ObjectId parent) {
    Object object = makeObject("shape", primitiveMesh(primitive), flat(color), transform);
    object.kind = std::move(kind);
    return m_scene.add(std::move(object), parent);
}

void RenderFixture::edit(ObjectId id, const std::function<void(Object&)>& change) {
    Object object = m_scene.object(id);
    change(object);
    m_scene.replace(id, std::move(object));
}

void RenderFixture::editSettings(const std::function<void(SceneSettings&)>& change) {
    SceneSettings settings = m_scene.settings();
    change(settings);
    m_scene.setSettings(settings);
}

void RenderFixture::lookStraight(double pixelsPerUnit) {
    m_view.camera = {
        .eye = {0, 0, 10}, .projection = Projection::Orthographic, .orthoHeight = m_view.size.height() / pixelsPerUnit};
}

void RenderFixture::lookFrom(const glm::dvec3& eye, const glm::dvec3& target) {
    m_view.camera = {eye, target};
}

QImage RenderFixture::picture(const Highlights& highlights) {
    return m_pictures->picture(m_scene, m_view, highlights).value();
}

ObjectId RenderFixture::pickId(QPoint pixel, int radius) {
    return m_picker->pick(m_scene, m_view, pixel, radius).value_or(Hit()).id;
}

QString RenderFixture::disagreementWithRays(std::size_t minObjects) {
    constexpr int step = 3;
    constexpr double edgeMargin = 0.1; // Pixels.
    // Rays do not see the line along a cut through an open surface, which `open_cut.glsl` inks 2 pixels wide. A
    // cutter's is looked up at whole pixels, and the search below stops short of its radius; hence one pixel more.
    constexpr double cutLineMargin = 2 + 1;
    const RayCaster caster(m_scene);
    const QImage image = picture();
    const IdMap map = m_pictures->idMap(m_scene, m_view).value();
    const glm::dvec2 size(m_view.size.width(), m_view.size.height());
    const glm::dvec3 forward = glm::normalize(m_view.camera.target - m_view.camera.eye);
    struct Seen {
        ObjectId id;
        Color color;
        double depth;
        std::size_t cutAway;
    };
    const auto see = [&](const glm::dvec2& pixel) {
        const Ray ray = cameraRay(m_view.camera, pixel, size);
        const std::size_t before = caster.openFacesCutAway();
        const std::vector<RayHit> hits = caster.hitsAlong(ray);
        return Seen{hits.empty() ? ObjectId::None : hits[0].id,
                    Color::fromLinear({caster.colorAlong(ray, m_view.background.toLinear()), 1}),
                    hits.empty() ? 0 : hits[0].distance * glm::dot(ray.direction, forward),
                    caster.openFacesCutAway() - before};
    };

    std::set<ObjectId> seenIds{ObjectId::None};
    for (int y = 0, count = 0; y < m_view.size.height(); y += step) {
        for (int x = y % 2; x < m_view.size.width(); x += step) {
            const glm::dvec2 middle(x + 0.5, y + 0.5 + 1e-6);
            const Seen expected = see(middle);
            const std::size_t index = std::size_t(y) * m_view.size.width() + x;
            const ObjectId clicked = ++count % 23 == 0 ? pickId({x, y}) : map.ids[index];
            const double depthError = std::abs(map.depths[index] - expected.depth);
            if (map.ids[index] == expected.id && clicked == expected.id && depthError <= 2e-4 * expected.depth &&
                difference(colorAt(image, {x, y}), expected.color) <= 2) {
                seenIds.insert(expected.id);
                continue;
            }
            bool isAtEdge = false;
            for (const glm::dvec2& offset : {glm::dvec2(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
                const Seen beside = see(middle + edgeMargin * offset);
                isAtEdge = isAtEdge || beside.id != expected.id || beside.color != expected.color ||
                           std::abs(beside.depth - expected.depth) > 2e-3 * expected.depth;
            }
            for (int turn = 0; turn < 48 && !isAtEdge; ++turn) {
                const glm::dvec2 offset = (turn + 1) / 48.0 * glm::dvec2(std::cos(2.4 * turn), std::sin(2.4 * turn));
                isAtEdge = see(middle + cutLineMargin * offset).cutAway != expected.cutAway;
            }
            if (!isAtEdge)
                return QString::asprintf(
                    "At %d,%d rays see id %u, %s at depth %g. The map has %u at %g, a click %u, the picture %s.", x, y,
                    toIndex(expected.id), qPrintable(expected.color.toString()), expected.depth,
                    toIndex(map.ids[index]), map.depths[index], toIndex(clicked),
                    qPrintable(colorAt(image, {x, y}).toString()));
        }
    }
    return seenIds.size() > minObjects ? QString() : QString("Only %1 objects were seen.").arg(seenIds.size() - 1);
}

} // namespace frisket::test
