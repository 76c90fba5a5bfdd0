#include "app/camera_options.h"

#include "app/names.h"
#include "core/drawing/figure_framing.h"
#include "core/geometry/measure.h"

#include <QRect>

namespace frisket {

OptionGroup CameraOptions::group() {
    return {Cli::tr("Camera (everything is framed unless --eye is given)"),
            {{"size", "WxH", Cli::tr("Pixels, up to 8192 a side (1280x720)")},
             {"eye", "X,Y,Z", Cli::tr("Where the camera stands")},
             {"target", "X,Y,Z", Cli::tr("What it looks at (the scene's centre)")},
             {"up", "X,Y,Z", Cli::tr("Which way is up (0,1,0)")},
             {"fov", "DEGREES", Cli::tr("Vertical field of view (40)")},
             {"ortho", "HEIGHT", Cli::tr("An orthographic view of this height")},
             {"camera", "NAME", Cli::tr("Start from a saved view, with all that it remembers")}}};
}

CameraOptions::CameraOptions(const Arguments& arguments)
    : m_eye(arguments.vector("eye")), m_target(arguments.vector("target")), m_up(arguments.vector("up")),
      m_fov(arguments.number("fov", 0.001, 179)), m_orthoHeight(arguments.number("ortho", 1e-12, 1e15)),
      m_viewName(arguments.text("camera")) {
    if (const std::optional<QString> text = arguments.text("size")) {
        const std::vector<int> sides = parseWholeNumbers(*text, "WxH", "--size");
        m_size = QSize(sides[0], sides[1]);
        if (m_size->isEmpty() || std::max(sides[0], sides[1]) > View::maxSide)
            throwUsage(Cli::tr("--size takes 1 to %1 pixels a side, not \"%2\".").arg(View::maxSide).arg(*text));
    }
    if (m_eye && m_eye == m_target)
        throwUsage(Cli::tr("--eye and --target must differ."));
    if (m_up == glm::dvec3(0))
        throwUsage(Cli::tr("--up must not be zero."));
}

Result<Camera> CameraOptions::cameraFor(const Scene& scene, QSizeF picture) const {
    Camera camera;
    if (m_viewName) {
        QStringList names;
        for (const NamedView& view : scene.settings().views)
            names << view.name;
        if (!names.contains(*m_viewName))
            return fail(Cli::tr("No view is named \"%1\".").arg(*m_viewName) + suggestionsFor(*m_viewName, names));
        camera = scene.settings().views[names.indexOf(*m_viewName)].camera;
    } else if (m_up) {
        // The default view from the side and above, for this idea of above.
        const glm::dmat3 upright(frameFacing({}, *m_up));
        camera.eye = upright * glm::dvec3(camera.eye.x, -camera.eye.z, camera.eye.y);
    }
    camera.up = m_up.value_or(camera.up);
    camera.fovDegrees = m_fov.value_or(camera.fovDegrees);
    if (!m_viewName) {
        Box shown = shownBounds(scene);
        if (m_target && !shown.isEmpty()) {
            const Box opposite{2.0 * *m_target - shown.max, 2.0 * *m_target - shown.min};
            shown.add(opposite);
        }
        const bool isFree = !m_eye && !m_target && !m_orthoHeight;
        camera = (isFree ? framingFigure(camera, scene, picture) : std::nullopt)
                     .value_or(camera.framing(shown, picture.width() / picture.height()));
    }
    camera.eye = m_eye.value_or(camera.eye);
    camera.target = m_target.value_or(camera.target);
    if (m_orthoHeight || m_fov)
        camera.projection = m_orthoHeight ? Projection::Orthographic : Projection::Perspective;
    camera.orthoHeight = m_orthoHeight.value_or(camera.orthoHeight);
    return camera;
}

std::vector<QPoint> CameraOptions::pixelsOf(const QStringList& words) const {
    const QSize size = m_size.value_or(View().size);
    std::vector<QPoint> pixels;
    for (const QString& word : words) {
        const std::vector<int> at = parseWholeNumbers(word, "X,Y", Cli::tr("A pixel"));
        if (!QRect(QPoint(0, 0), size).contains(pixels.emplace_back(at[0], at[1])))
            throwUsage(
                Cli::tr("Pixel %1 is outside the view of %2x%3.").arg(word).arg(size.width()).arg(size.height()));
    }
    return pixels;
}

View CameraOptions::viewOf(const Scene& scene) const {
    View view;
    view.background = scene.settings().backgroundOr(view.background);
    view.size = m_size.value_or(view.size);
    view.camera = valueOrThrow(cameraFor(scene, view.size), ExitCode::WrongUsage);
    return view;
}

} // namespace frisket
