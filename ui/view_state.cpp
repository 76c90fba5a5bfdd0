#include "ui/view_state.h"

#include "core/edit/navigation.h"

#include <utility>

namespace frisket {

Camera ViewState::shownCamera() const {
    // The field of view is vertical, so only a narrower viewport loses anything. Rounding to pixels does not count.
    const double share = aspect() * m_framedSize.height() / m_framedSize.width();
    return share < 0.99 ? zoomed(m_camera, m_camera.target, share) : m_camera;
}

void ViewState::setSizes(QSize viewport, QSize window) {
    m_viewportSize = viewport.expandedTo({1, 1});
    if (std::exchange(m_windowSize, window) != window)
        refit();
}

} // namespace frisket
