#include "ui/panels/parts_view.h"

#include <QKeyEvent>
#include <QStyledItemDelegate>

namespace frisket {
namespace {

constexpr int rowsInSight = 7;

/// The list is refreshed after each edit, when the next cell is open already. That must not disturb the typing there.
class FilledOnceDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (editor->property("isFilled").toBool())
            return;
        editor->setProperty("isFilled", true);
        QStyledItemDelegate::setEditorData(editor, index);
    }
};

} // namespace

PartsView::PartsView() : CompactList(rowsInSight) {
    setItemDelegate(new FilledOnceDelegate(this));
}

bool PartsView::event(QEvent* event) {
    // Elsewhere F2 renames the selected object.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_F2) {
        event->accept();
        return true;
    }
    return QTreeView::event(event);
}

QModelIndex PartsView::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    if ((action != MoveNext && action != MovePrevious) || !currentIndex().isValid())
        return QTreeView::moveCursor(action, modifiers);
    const int columns = model()->columnCount();
    const int step = action == MoveNext ? 1 : -1;
    for (int cell = currentIndex().row() * columns + currentIndex().column() + step;
         cell >= 0 && cell < model()->rowCount() * columns; cell += step) {
        const QModelIndex index = model()->index(cell / columns, cell % columns);
        if (index.flags().testFlag(Qt::ItemIsEditable) && !isColumnHidden(index.column()))
            return index;
    }
    return {};
}

} // namespace frisket
