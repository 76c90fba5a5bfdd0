#include "ui/keyboard.h"

#include <QKeyEvent>

#include <string_view>

namespace frisket {

Qt::Key latinKey(const QKeyEvent& event) {
    // By XKB key code, which X11 and Wayland share. Spaces are keys that type nothing.
    constexpr quint32 firstCode = 10;
    constexpr std::string_view usLayout = "1234567890-=  QWERTYUIOP[]  ASDFGHJKL;'` \\ZXCVBNM,./";
    const quint32 index = event.nativeScanCode() - firstCode;
    const char us = index < usLayout.size() ? usLayout[index] : ' ';
    const bool isGreekQuestionMark = event.key() == Qt::Key_Semicolon && us == 'Q';
    const bool isForeign = (event.key() > Qt::Key_ydiaeresis && event.key() < Qt::Key_Escape) || isGreekQuestionMark;
    return Qt::Key(isForeign && us != ' ' ? us : event.key());
}

} // namespace frisket
