#pragma once

#include "ui/viewport/interaction.h"

#include <QElapsedTimer>
#include <QTimer>

#include <bitset>

class QKeyEvent;

namespace frisket {

class ViewState;

/// Which of the keys that fly are held. They are where a US keyboard has W, A, S, D, Q and E, whatever the layout.
class FlightKeys {
public:
    static bool includes(const QKeyEvent& key);

    bool holds(const QKeyEvent& key) const;
    /// Takes note of a press or a release. Returns whether a key has gone down that was not held.
    bool follow(const QKeyEvent& key);
    void releaseAll() { m_held.reset(); }
    /// Right, up and forward; of unit length, or zero.
    glm::dvec3 way() const;

private:
    std::bitset<6> m_held;
};

/// The pointer turns the camera where it stands, and the keys carry it along. The speed follows the distance to the
/// camera's target, so it suits the zoom, and the next flight starts with the speed that this one ended with.
class Flight : public Interaction {
public:
    /// `keys` must outlive it.
    Flight(ViewState& view, const FlightKeys& keys, QPointF start);

    /// Another key has gone down. Even the shortest tap moves the camera.
    void setOff();
    void speedUp(double factor);

    void update(const Pointer& pointer) override;
    void cancel() override;
    QString hint() const override;
    Detail detail() const override { return Detail::Moving; }
    bool hidesTool() const override { return true; }

private:
    Camera camera() const;
    void fly(double seconds);

    ViewState& m_view;
    const FlightKeys& m_keys;
    Camera m_startCamera;
    Pointer m_pointer;
    QTimer m_ticks;
    QElapsedTimer m_sinceLastMove;
};

} // namespace frisket
