#include "ui/viewport/flight.h"

#include "core/edit/navigation.h"
#include "ui/text.h"
#include "ui/view_state.h"

#include <QKeyEvent>

namespace frisket {
namespace {

struct FlightKey {
    quint32 code; ///< XKB's, which X11 and Wayland share.
    Qt::Key key;  ///< For events that have no code.
};

/// In pairs for right, up and forward, each followed by its opposite.
constexpr std::array<FlightKey, 6> flightKeys{
    {{40, Qt::Key_D}, {38, Qt::Key_A}, {26, Qt::Key_E}, {24, Qt::Key_Q}, {25, Qt::Key_W}, {39, Qt::Key_S}}};

std::optional<std::size_t> indexOf(const QKeyEvent& event) {
    for (std::size_t index = 0; index < flightKeys.size(); ++index)
        if (event.nativeScanCode() == 0 ? event.key() == flightKeys[index].key
                                        : event.nativeScanCode() == flightKeys[index].code)
            return index;
    return std::nullopt;
}

} // namespace

bool FlightKeys::includes(const QKeyEvent& key) {
    return indexOf(key).has_value();
}

bool FlightKeys::holds(const QKeyEvent& key) const {
    const std::optional<std::size_t> index = indexOf(key);
    return index && m_held[*index];
}

bool FlightKeys::follow(const QKeyEvent& key) {
    const std::optional<std::size_t> index = indexOf(key);
    const bool isDown = key.type() == QEvent::KeyPress;
    if (!index || (!isDown && key.isAutoRepeat()))
        return false;
    const bool wasDown = m_held[*index];
    m_held[*index] = isDown;
    return isDown && !wasDown;
}

glm::dvec3 FlightKeys::way() const {
    const auto along = [this](std::size_t axis) { return int(m_held[2 * axis]) - int(m_held[2 * axis + 1]); };
    return unitOrZero(glm::dvec3(along(0), along(1), along(2)));
}

Flight::Flight(ViewState& view, const FlightKeys& keys, QPointF start)
    : m_view(view), m_keys(keys), m_startCamera(view.camera()), m_pointer{start, {}} {
    constexpr int tickMilliseconds = 15;
    constexpr double longestTick = 0.25; // Seconds. A frame that stalls must not throw the camera far.
    m_ticks.setInterval(tickMilliseconds);
    m_ticks.callOnTimeout([=, this] { fly(std::min(double(m_sinceLastMove.elapsed()) / 1000, longestTick)); });
}

void Flight::setOff() {
    constexpr double tapSeconds = 0.02;
    m_ticks.start();
    fly(tapSeconds);
}

void Flight::speedUp(double factor) {
    Camera faster = camera();
    const glm::dvec3 sight = (faster.target - faster.eye) * factor;
    // Within the distances that zooming allows.
    if (const double length = glm::length(sight); length < 1e-9 + 1e-11 * glm::length(faster.eye) || length > 1e13)
        return;
    faster.target = faster.eye + sight;
    m_view.setCamera(faster);
}

void Flight::update(const Pointer& pointer) {
    constexpr double degreesPerPixel = 0.2;
    const QPointF turn = (pointer.position - std::exchange(m_pointer, pointer).position) * degreesPerPixel;
    if (const Camera from = camera(); !turn.isNull())
        m_view.setCamera(orbited(from, from.eye, -turn.x(), turn.y()));
}

void Flight::cancel() {
    m_view.setCamera(m_startCamera);
}

QString Flight::hint() const {
    return Text::tr("W, A, S, D: fly  ·  Q, E: down, up  ·  Mouse: look around  ·  Shift: faster  ·  Scroll: speed  ·  "
                    "Esc: go back");
}

/// An orthographic picture would not change on the way forward.
Camera Flight::camera() const {
    return withProjection(m_view.shownCamera(), Projection::Perspective);
}

void Flight::fly(double seconds) {
    constexpr double distancesPerSecond = 0.4;
    const double haste = m_pointer.modifiers.testFlag(Qt::ShiftModifier) ? 3 : 1;
    m_sinceLastMove.start();
    if (m_keys.way() == glm::dvec3(0))
        m_ticks.stop();
    else
        m_view.setCamera(flown(camera(), m_keys.way() * (distancesPerSecond * haste * seconds)));
}

} // namespace frisket
