#pragma once

#include "ui/preferences.h"
#include "ui/view_state.h"

namespace frisket {

enum class DragAction : std::uint8_t { None, Orbit, Pan, Zoom, Region };

/// What dragging with a button does, where it does not start on a gizmo.
DragAction dragActionFor(NavigationPreset preset, Tool tool, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);

/// What the wheel, or two fingers on a trackpad, do.
DragAction scrollActionFor(const PreferenceValues& preferences, Qt::KeyboardModifiers modifiers);

/// One line on what each button does with these modifiers held.
QString mouseHint(const PreferenceValues& preferences, Tool tool, Qt::KeyboardModifiers modifiers);

struct MouseHelp {
    QString action;
    QString input;
};
/// Every way to navigate and select with the mouse.
std::vector<MouseHelp> mouseHelp(const PreferenceValues& preferences);

/// In the order of `NavigationPreset`.
QStringList navigationPresetNames();

} // namespace frisket
