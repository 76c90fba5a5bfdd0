#pragma once

#include "core/scene/primitives.h"
#include "core/scene/scene.h"
#include "render/picker.h"
#include "render/picture_renderer.h"
#include "render/window_renderer.h"
#include "tests/support/suite.h"

namespace frisket::test {

constexpr Color black{0, 0, 0};
constexpr Color red{255, 0, 0};
constexpr Color green{0, 255, 0};
constexpr Color blue{0, 0, 255};
constexpr Color white{255, 255, 255};

Material flat(Color color, bool isTwoSided = false);
/// Scales, turns about an axis by degrees, and moves.
glm::dmat4 at(const glm::dvec3& position, const glm::dvec3& size = glm::dvec3(1), double degrees = 0,
              const glm::dvec3& axis = {0, 1, 0});
Color colorAt(const QImage& image, QPoint pixel);
/// The greatest difference in any channel.
int difference(Color a, Color b);

/// The options of the cache and of all that use it; see `render/options.h`.
struct RendererOptions {
    bool culls = true;
    bool usesStencilExport = true;
    bool usesFloatDepth = true;
    bool preparesInBackground = true;
    bool mergesInstances = true;
    std::optional<bool> hasPostEffectsWhileMoving;
    bool refinesInSlices = false;
    std::optional<double> fixedBudget;
    std::optional<int> fixedSlice;
    std::function<void()> yield;
    int tileSide = defaultTileSide;
};

/// A scene and its renderers and picker, fresh for each test. A test fails if OpenGL reports an error.
class RenderFixture : public QObject {
    Q_OBJECT

protected:
    void useRenderer(const RendererOptions& options);
    ObjectId add(Primitive primitive, Color color, const glm::dmat4& transform, ObjectKind effect = {},
                 ObjectId parent = ObjectId::None);
    void edit(ObjectId id, const std::function<void(Object&)>& change);
    void editSettings(const std::function<void(SceneSettings&)>& change);
    /// Down -z at the origin, with one unit to `pixelsPerUnit` pixels.
    void lookStraight(double pixelsPerUnit);
    void lookFrom(const glm::dvec3& eye, const glm::dvec3& target = glm::dvec3(0));

    QImage picture(const Highlights& highlights = {});
    Color colorAtCentre() { return colorAt(picture(), centre()); }
    QPoint centre() const { return {m_view.size.width() / 2, m_view.size.height() / 2}; }
    ObjectId pickId(QPoint pixel, int radius = 0);
    /// Holds the picture, the id map, the depths and single picks against the ray caster, away from edges.
    /// Empty if they agree; else it says where not. `minObjects` must be seen, so that the check is not idle.
    QString disagreementWithRays(std::size_t minObjects);

    Scene m_scene;
    View m_view;
    std::shared_ptr<SceneCache> m_cache;
    std::unique_ptr<WindowRenderer> m_window;
    std::unique_ptr<PictureRenderer> m_pictures;
    std::unique_ptr<Picker> m_picker;

private Q_SLOTS:
    void init();
    void cleanup();
};

} // namespace frisket::test

namespace QTest {

template <>
inline char* toString(const frisket::Color& color) {
    return toString(color.toString());
}

} // namespace QTest
