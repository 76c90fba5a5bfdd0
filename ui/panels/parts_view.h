#pragma once

#include "ui/widgets/controls.h"

#include <QTreeView>

namespace frisket {

/// A list whose cells are edited as in a spreadsheet: Tab goes along the row, and typing replaces the cell's text.
class PartsView : public CompactList<QTreeView> {
public:
    PartsView();

protected:
    bool event(QEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
};

} // namespace frisket
