#pragma once

#include <functional>

class QWidget;

namespace frisket {

/// What a field that is typed in does with its text.
struct Typing {
    std::function<bool()> isUnderWay; ///< Whether it holds text that has not taken effect.
    std::function<void()> commit;
    std::function<void()> drop;
};

/// Makes Enter commit and Esc drop what was typed, after which the viewport has the keyboard. Undo and redo go to the
/// scene unless typing is under way. In a dialog, Enter and an Esc with nothing to drop go on to its buttons.
void handleFieldKeys(QWidget* field, Typing typing);

/// For a button or a slider, which would else keep the arrow keys and Space. Tab still reaches it.
void returnKeyboardAfterClicks(QWidget* control);
/// Gives the keyboard to the viewport. False if the field's window has none.
bool returnKeyboard(const QWidget* field);

} // namespace frisket
