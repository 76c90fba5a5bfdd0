#pragma once

#include "ui/preferences.h"

namespace frisket {

enum class DragAction : std::uint8_t { None, Orbit, Pan, Zoom, Region, LookAround };

/// What dragging with a button does, where the tool does not take it.
DragAction dragActionFor(NavigationPreset preset, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);

/// What the wheel, or two fingers on a trackpad, do.
DragAction scrollActionFor(const PreferenceValues& preferences, Qt::KeyboardModifiers modifiers);

/// A tool's part of the hint.
struct ToolHint {
    QString click;
    QString drag; ///< Empty where it is left to the navigation preset.
    QStringList keys;
};

/// One line on what each button does with these modifiers held.
QString mouseHint(const PreferenceValues& preferences, const ToolHint& tool, Qt::KeyboardModifiers modifiers);

struct MouseHelp {
    QString action;
    QString input;
};
/// Every way to navigate and select with the mouse.
std::vector<MouseHelp> mouseHelp(const PreferenceValues& preferences);

/// In the order of `NavigationPreset`.
QStringList navigationPresetNames();

} // namespace frisket
