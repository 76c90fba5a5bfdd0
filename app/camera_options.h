#pragma once

#include "app/arguments.h"
#include "render/view.h"

#include <QPoint>

namespace frisket {

class Scene;

/// The camera group of options.
class CameraOptions {
public:
    static OptionGroup group();
    explicit CameraOptions(const Arguments& arguments);

    const std::optional<QSize>& size() const { return m_size; }
    bool setsCamera() const { return m_eye || m_target || m_up || m_fov || m_orthoHeight || m_viewName; }
    /// What is not given is chosen so that the scene and its labels fill the picture. The error is for an unknown
    /// view's name.
    Result<Camera> cameraFor(const Scene& scene, QSizeF picture) const;
    /// Reads words of the form X,Y. Throws for one outside the view.
    std::vector<QPoint> pixelsOf(const QStringList& words) const;
    View viewOf(const Scene& scene) const;

private:
    std::optional<QSize> m_size;
    std::optional<glm::dvec3> m_eye;
    std::optional<glm::dvec3> m_target;
    std::optional<glm::dvec3> m_up;
    std::optional<double> m_fov;
    std::optional<double> m_orthoHeight;
    std::optional<QString> m_viewName;
};

} // namespace frisket
