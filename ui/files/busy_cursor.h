#pragma once

#include <QCursor>
#include <QGuiApplication>
#include <QScopeGuard>

namespace frisket {

/// Does work that holds the window up, under a wait cursor, and returns its result.
template <class Work>
auto whileBusy(Work work) {
    QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    const auto restore = qScopeGuard(&QGuiApplication::restoreOverrideCursor);
    return work();
}

} // namespace frisket
