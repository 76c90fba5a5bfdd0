#include "ui/viewport/mouse_map.h"

#include "ui/text.h"

#include <QKeySequence>
#include <array>

namespace frisket {
namespace {

using enum DragAction;

struct DragRule {
    Qt::MouseButton button;
    Qt::KeyboardModifiers modifiers;
    DragAction action;
};

constexpr Qt::KeyboardModifiers plain = Qt::NoModifier;
constexpr Qt::KeyboardModifiers shift = Qt::ShiftModifier;
constexpr Qt::KeyboardModifiers ctrl = Qt::ControlModifier;
constexpr Qt::KeyboardModifiers alt = Qt::AltModifier;

/// The first rule that fits counts.
std::vector<DragRule> rulesOf(NavigationPreset preset) {
    std::vector<DragRule> rules;
    switch (preset) {
    case NavigationPreset::Viewer:
        rules = {{Qt::LeftButton, plain, Orbit},
                 {Qt::RightButton, plain, Pan},
                 {Qt::MiddleButton, plain, Orbit},
                 {Qt::MiddleButton, shift, Pan},
                 {Qt::MiddleButton, ctrl, Zoom}};
        break;
    case NavigationPreset::Blender:
        rules = {{Qt::MiddleButton, plain, Orbit}, {Qt::MiddleButton, shift, Pan}, {Qt::MiddleButton, ctrl, Zoom}};
        break;
    case NavigationPreset::Maya:
        rules = {{Qt::MiddleButton, alt, Pan},
                 {Qt::RightButton, alt, Zoom},
                 {Qt::MiddleButton, plain, Pan},
                 {Qt::RightButton, plain, Orbit}};
        break;
    case NavigationPreset::Cad:
        rules = {{Qt::RightButton, plain, Orbit},
                 {Qt::MiddleButton, plain, Pan},
                 {Qt::MiddleButton, shift, Orbit},
                 {Qt::RightButton, ctrl, Pan},
                 {Qt::MiddleButton, ctrl, Zoom}};
        break;
    }
    // In every preset, for those with one button.
    rules.insert(rules.end(), {{Qt::LeftButton, alt, Orbit},
                               {Qt::LeftButton, alt | shift, Pan},
                               {Qt::LeftButton, alt | ctrl, Zoom},
                               {Qt::LeftButton, plain, Region},
                               {Qt::LeftButton, shift, Region},
                               {Qt::LeftButton, ctrl, Region}});
    // Where the right button is free, it is ready to fly before a key is pressed.
    rules.insert(rules.end(), {{Qt::RightButton, plain, LookAround}, {Qt::RightButton, shift, LookAround}});
    return rules;
}

QString nameOf(DragAction action) {
    const std::array names{QString(),        Text::tr("orbit"),      Text::tr("pan"),
                           Text::tr("zoom"), Text::tr("box select"), Text::tr("look around")};
    return names[std::size_t(action)];
}

QString dragName(Qt::MouseButton button) {
    if (button == Qt::LeftButton)
        return Text::tr("Drag");
    return button == Qt::MiddleButton ? Text::tr("Middle drag") : Text::tr("Right drag");
}

QString prefixOf(Qt::KeyboardModifiers modifiers) {
    return QKeySequence(QKeyCombination(modifiers, Qt::Key_A)).toString(QKeySequence::NativeText).chopped(1);
}

} // namespace

DragAction dragActionFor(NavigationPreset preset, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    modifiers &= shift | ctrl | alt;
    for (const DragRule& rule : rulesOf(preset))
        if (rule.button == button && rule.modifiers == modifiers)
            return rule.action;
    return None;
}

DragAction scrollActionFor(const PreferenceValues& preferences, Qt::KeyboardModifiers modifiers) {
    if (modifiers & shift)
        return Pan;
    return preferences.isTrackpad && !(modifiers & ctrl) ? Orbit : Zoom;
}

QString mouseHint(const PreferenceValues& preferences, const ToolHint& tool, Qt::KeyboardModifiers modifiers) {
    QStringList parts{Text::tr("Click: %1").arg(tool.click)};
    QList<DragAction> told{None};
    const auto tell = [&](const QString& input, DragAction action) {
        if (!told.contains(action))
            parts << Text::tr("%1: %2").arg(input, nameOf(action));
        told << action;
    };
    const bool toolDrags = !tool.drag.isEmpty() && !(modifiers & alt);
    if (toolDrags)
        parts << Text::tr("Drag: %1").arg(tool.drag);
    for (const Qt::MouseButton button : {Qt::LeftButton, Qt::RightButton, Qt::MiddleButton})
        if (button != Qt::LeftButton || !toolDrags)
            tell(dragName(button), dragActionFor(preferences.navigation, button, modifiers));
    tell(Text::tr("Scroll"), scrollActionFor(preferences, modifiers));
    if (!(modifiers & alt))
        parts << tool.keys;
    if (modifiers == plain)
        parts << Text::tr("Right+WASD: fly");
    return parts.join(QStringLiteral("  ·  "));
}

std::vector<MouseHelp> mouseHelp(const PreferenceValues& preferences) {
    std::vector<MouseHelp> help{{Text::tr("Select; again for what is behind"), Text::tr("Click")},
                                {Text::tr("Add to the selection"), Text::tr("Shift+Click")},
                                {Text::tr("Toggle in the selection"), Text::tr("Ctrl+Click")},
                                {Text::tr("List all under the pointer"), Text::tr("Right click")}};
    if (!preferences.clicksMeshes)
        help.insert(help.end(), {{Text::tr("Go inside a whole thing"), Text::tr("Double click")},
                                 {Text::tr("Come out of it"), Text::tr("Esc")},
                                 {Text::tr("Select the mesh alone"), Text::tr("Alt+Click")}});
    for (const DragAction action : {Orbit, Pan, Zoom, Region, LookAround}) {
        QStringList inputs;
        for (const Qt::KeyboardModifiers modifiers : {plain, shift, ctrl})
            if (inputs.isEmpty() && scrollActionFor(preferences, modifiers) == action)
                inputs << prefixOf(modifiers) + Text::tr("Scroll");
        for (const DragRule& rule : rulesOf(preferences.navigation))
            if (rule.action == action && dragActionFor(preferences.navigation, rule.button, rule.modifiers) == action)
                inputs << prefixOf(rule.modifiers) + dragName(rule.button);
        const QString name = nameOf(action);
        help.push_back({name.left(1).toUpper() + name.mid(1), inputs.join(QStringLiteral(", "))});
    }
    help.push_back({Text::tr("Fly"), Text::tr("Hold the right button, and W, A, S, D; Q and E for down and up")});
    return help;
}

QStringList navigationPresetNames() {
    return {Text::tr("Viewer"), Text::tr("Blender"), Text::tr("Maya / Unity"), Text::tr("CAD")};
}

} // namespace frisket
