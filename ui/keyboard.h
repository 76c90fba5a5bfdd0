#pragma once

#include <Qt>

class QKeyEvent;

namespace frisket {

/// The event's key. Where the layout has no Latin there, as in Cyrillic or Greek, it is what a US keyboard has in
/// that place. Use it for every letter, digit or sign that is handled by hand.
Qt::Key latinKey(const QKeyEvent& event);

} // namespace frisket
