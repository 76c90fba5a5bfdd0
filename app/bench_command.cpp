#include "app/camera_options.h"
#include "app/console.h"
#include "app/file_options.h"
#include "app/headless_renderer.h"
#include "app/outline_options.h"
#include "app/scene_options.h"
#include "render/picker.h"
#include "render/picture_renderer.h"
#include "render/window_renderer.h"

#include <QElapsedTimer>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <random>

namespace frisket {
namespace {

constexpr int sampleCount = 15;

/// Makes the calls that the viewport makes, with its grid and its pick radius.
class Bench {
public:
    Bench(const Scene& scene, const View& view, HeadlessRenderer& headless)
        : m_scene(scene), m_view(view), m_cache(headless.cache), m_renderer(m_cache, Refining::BySamples),
          m_picker(m_cache, defaultTileSide, m_renderer.annotationLayer()),
          m_screen(headless.context->makeScreen(view.size.width(), view.size.height())) {
        m_view.samples = 1;
        m_view.showsGrid = true;
        m_view.showsHelpers = true;
        m_cache->prepare(scene);
    }

    double frame(Detail detail) {
        m_view.detail = detail;
        const double result = median([&] { turn(); }, [&] { paint({}); });
        m_view.detail = Detail::Full;
        return result;
    }

    double pick() {
        findObjects();
        return median([&] { turn(); }, [&] { click(); });
    }

    double boxSelect() {
        return median([&] { turn(); },
                      [&] {
                          m_picker.pickBox(m_scene, m_view, {QPoint(0, 0), m_view.size}, Reach::Visible);
                      });
    }

    double clickToOutline() {
        findObjects();
        return median([&] { paint({}); },
                      [&] {
                          const ObjectId id = click();
                          paint({{id}, id});
                      });
    }

    enum class Tool : std::uint8_t { Select, Measure };

    double hover(Tool tool) {
        findObjects();
        return median([&] { paint({}); },
                      [&] {
                          Highlights highlights{.hovered = click()};
                          m_picker.probe(m_scene, m_view, m_pointer); // For the status bar.
                          if (tool == Tool::Measure) {
                              highlights = {
                                  .features = {m_picker.pickFeature(m_scene, m_view, m_pointer, View::clickRadius)}};
                              std::erase(highlights.features, nullptr);
                          }
                          paint(highlights);
                      });
    }

private:
    /// Milliseconds. The first run compiles shaders, and does not count.
    template <class Before, class Timed>
    double median(Before before, Timed timed) {
        std::vector<double> times;
        for (int sample = 0; sample <= sampleCount; ++sample) {
            before();
            m_cache->device.finish();
            QElapsedTimer timer;
            timer.start();
            timed();
            m_cache->device.finish();
            times.push_back(1e-6 * double(timer.nsecsElapsed()));
        }
        std::sort(times.begin() + 1, times.end());
        return std::round(1000 * times[1 + sampleCount / 2]) / 1000;
    }

    /// Half a degree, swinging to and fro so that the scene stays in view.
    void turn() {
        Camera& camera = m_view.camera;
        const double angle = glm::radians((m_turns++ + 4) / 8 % 2 == 0 ? 0.5 : -0.5);
        camera.eye =
            camera.target + glm::dmat3(glm::rotate(glm::dmat4(1), angle, camera.up)) * (camera.eye - camera.target);
    }

    void paint(const Highlights& highlights) {
        m_renderer.draw(m_scene, m_view, highlights);
        m_renderer.present(m_screen);
    }

    void findObjects() {
        const IdMap map = valueOrThrow(PictureRenderer(m_cache).idMap(m_scene, m_view));
        m_pixelsOnObjects.clear();
        for (int at = 0; at < int(map.ids.size()); ++at)
            if (map.ids[at] != ObjectId::None)
                m_pixelsOnObjects.emplace_back(at % map.size.width(), at / map.size.width());
        if (m_pixelsOnObjects.empty())
            m_pixelsOnObjects.emplace_back(0, 0);
    }

    ObjectId click() {
        m_pointer = m_pixelsOnObjects[m_random() % m_pixelsOnObjects.size()];
        return m_picker.pick(m_scene, m_view, m_pointer, View::clickRadius).value_or(Hit()).id;
    }

    const Scene& m_scene;
    View m_view;
    std::shared_ptr<SceneCache> m_cache;
    WindowRenderer m_renderer;
    Picker m_picker;
    unsigned m_screen;
    int m_turns = 0;
    std::vector<QPoint> m_pixelsOnObjects;
    QPoint m_pointer;
    std::mt19937 m_random{1};
};

void run(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    const CameraOptions cameraOptions(arguments);
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    keepOutlines(scene, valueOrThrow(selectedObjects(arguments, scene), ExitCode::WrongUsage));
    const View view = cameraOptions.viewOf(scene);
    HeadlessRenderer headless(arguments.file());
    Bench bench(scene, view, headless);
    const std::pair<QString, double> times[] = {{"frame_ms", bench.frame(Detail::Full)},
                                                {"orbit_ms", bench.frame(Detail::Moving)},
                                                {"pick_ms", bench.pick()},
                                                {"box_select_ms", bench.boxSelect()},
                                                {"click_to_outline_ms", bench.clickToOutline()},
                                                {"hover_ms", bench.hover(Bench::Tool::Select)},
                                                {"feature_hover_ms", bench.hover(Bench::Tool::Measure)}};
    headless.checkForErrors();

    QJsonObject result{{"renderer", headless.cache->device.driver.device}};
    if (!arguments.has("json"))
        printLine(headless.cache->device.driver.device);
    for (const auto& [name, milliseconds] : times) {
        result[name] = milliseconds;
        if (!arguments.has("json"))
            printLine(name.leftJustified(20) + QString::asprintf("%10.3f", milliseconds));
    }
    if (arguments.has("json"))
        printJson(result);
}

} // namespace

Command benchCommand() {
    return {"bench",
            "FILE",
            Cli::tr("Times the editor's drawing, picking and outlines."),
            "frisket bench engine.glb --size 1920x1080 --json",
            Platform::Headless,
            {{Cli::tr("Options"), {jsonOption()}}, SceneOptions::group(), CameraOptions::group(), outlineOptions()},
            run};
}

} // namespace frisket
