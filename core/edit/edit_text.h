#pragma once

#include <QCoreApplication>

namespace frisket {

/// The translation context of operations' messages, and of their names in the history.
class Edits {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

} // namespace frisket
