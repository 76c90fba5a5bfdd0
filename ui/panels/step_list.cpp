#include "ui/panels/step_list.h"

#include "core/edit/step_operations.h"
#include "core/edit/views.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>

namespace frisket {
namespace {

class StepItem : public QTreeWidgetItem {
public:
    StepItem(QTreeWidgetItem* parent, const StepRow& own) : QTreeWidgetItem(parent, {own.text}), row(own) {}

    const StepRow& row;
};

const StepRow& stepRowOf(const QTreeWidgetItem* item) {
    return static_cast<const StepItem*>(item)->row;
}

/// By which an item is known again after the list is rebuilt.
QString keyOfItem(const QTreeWidgetItem* item) {
    const StepRow& row = stepRowOf(item);
    return item->parent() ? QString::number(toIndex(row.objects.front())) : row.step ? row.text : QString();
}

void describeItem(QTreeWidgetItem* item) {
    const StepRow& row = stepRowOf(item);
    const QStringList lines{row.note.isEmpty() ? row.text : StepList::tr("%1 (%2)").arg(row.text, row.note)};
    item->setText(0, row.text);
    item->setToolTip(0, asToolTip((lines + row.remarks + row.warnings).join(u'\n')));
    item->setData(0, Qt::AccessibleDescriptionRole,
                  (QStringList(row.note) + row.remarks + row.warnings).join(u' ').trimmed());
}

bool standForTheSame(const StepRow& a, const StepRow& b) {
    return a.step == b.step && a.objects == b.objects && std::ranges::equal(a.children, b.children, standForTheSame);
}

/// Gives `rows`, which the parent's items refer to, the words of others that stand for the same.
void rewordItems(QTreeWidgetItem* parent, std::vector<StepRow>& rows, std::vector<StepRow>& others) {
    for (int index = 0; index < std::ssize(rows); ++index) {
        if (rows[index] == others[index])
            continue;
        std::swap(rows[index], others[index]);
        std::swap(rows[index].children, others[index].children);
        describeItem(parent->child(index));
        rewordItems(parent->child(index), rows[index].children, others[index].children);
    }
}

bool isKeyOfList(const QKeyEvent& key) {
    return key.modifiers() == Qt::NoModifier && (key.key() == Qt::Key_Delete || key.key() == Qt::Key_F2);
}

} // namespace

StepList::StepList(Editor& editor, StepEditor& steps) : m_editor(editor), m_steps(steps) {
    named(this, "stepsList", tr("Steps"));
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setIndentation(14);
    setSelectionMode(ExtendedSelection);
    setExpandsOnDoubleClick(false);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::CustomContextMenu);
    m_scrolling.setInterval(30);
    m_scrolling.callOnTimeout(this, &StepList::followDrag);
    connect(&editor.document, &Document::selectionChanged, this, &StepList::showSelection);
    connect(&editor.document, &Document::sceneChanged, this, [this] {
        if (std::exchange(m_shown, m_steps.shown()) != m_steps.shown())
            showSelection();
    });
}

void StepList::setRows(std::vector<StepRow> rows) {
    m_waitingRows = std::move(rows);
    if (!m_press)
        rebuild();
}

void StepList::rebuild() {
    std::optional<std::vector<StepRow>> rows = std::exchange(m_waitingRows, std::nullopt);
    if (!rows || *rows == m_rows)
        return;
    const auto isSameLine = [](const StepRow& a, const StepRow& b) { return a.text == b.text; };
    const bool keepsSteps = std::ranges::equal(*rows, m_rows, isSameLine);
    QSet<QString> toggled; // Steps begin unfolded, and parts folded.
    QSet<QString> selected;
    for (QTreeWidgetItemIterator item(this); *item; ++item) {
        if ((*item)->childCount() > 0 && (*item)->isExpanded() == bool((*item)->parent()))
            toggled << keyOfItem(*item);
        if (keepsSteps && (*item)->isSelected() && stepRowOf(*item).isStep())
            selected << keyOfItem(*item);
    }
    const int scroll = verticalScrollBar()->value();
    // A new name or a warning need not wait for a hundred thousand new items.
    if (std::ranges::equal(*rows, m_rows, standForTheSame)) {
        rewordItems(invisibleRootItem(), m_rows, *rows);
        viewport()->update();
    } else {
        clear();
        m_rows = std::move(*rows);
        for (const StepRow& row : m_rows)
            addItem(invisibleRootItem(), row, toggled);
    }
    executeDelayedItemsLayout();
    verticalScrollBar()->setValue(scroll);
    if (selected.size() > 1) {
        for (QTreeWidgetItemIterator item(this); *item; ++item)
            (*item)->setSelected(!(*item)->parent() && selected.contains(keyOfItem(*item)));
    } else {
        showSelection();
    }
    if (keepsSteps) // A warning that has come in is no reason to scroll.
        verticalScrollBar()->setValue(scroll);
}

void StepList::addItem(QTreeWidgetItem* parent, const StepRow& row, const QSet<QString>& toggled) {
    auto* item = new StepItem(parent, row);
    describeItem(item);
    for (const StepRow& child : row.children)
        addItem(item, child, toggled);
    item->setExpanded(toggled.contains(keyOfItem(item)) == bool(item->parent()));
}

std::vector<std::size_t> StepList::selectedSteps() const {
    std::vector<std::size_t> steps;
    for (const QTreeWidgetItem* item : selectedItems())
        if (const StepRow& row = stepRowOf(item); row.step && row.isStep())
            steps.push_back(*row.step);
    return steps;
}

ObjectIds StepList::selectedObjects() const {
    Selection objects;
    for (const QTreeWidgetItem* item : selectedItems())
        objects.add(stepRowOf(item).objects);
    return objects.ids();
}

void StepList::useSelection() {
    const QScopedValueRollback syncing(m_isSyncing, true);
    const QList<QTreeWidgetItem*> items = selectedItems();
    if (items.size() == 1) {
        const StepRow& row = stepRowOf(items.first());
        if (!row.step)
            m_steps.leave(); // No step shows these pieces.
        else if (row.isStep() || row.step != m_steps.shown())
            m_steps.show(*row.step);
    }
    m_editor.document.select(Selection(selectedObjects()));
    m_steps.choose(selectedSteps());
    viewport()->update();
}

void StepList::showSelection() {
    if (m_isSyncing || m_press)
        return;
    const Selection& own = m_editor.selection();
    const Selection selected(isVisible() && !own.isEmpty() ? arrivingObjects(m_editor.scene(), own.ids())
                                                           : ObjectIds());
    QList<QTreeWidgetItem*> items;
    QTreeWidgetItem* shown = nullptr;
    const std::function<void(QTreeWidgetItem*)> gather = [&](QTreeWidgetItem* item) {
        const StepRow& row = stepRowOf(item);
        if (row.isStep() && row.step == m_steps.shown())
            shown = item;
        if (item->parent() && std::ranges::all_of(row.objects, [&](ObjectId id) { return selected.contains(id); }))
            items << item;
        else
            for (int child = 0; child < item->childCount(); ++child)
                gather(item->child(child));
    };
    for (int top = 0; top < topLevelItemCount(); ++top)
        gather(topLevelItem(top));
    if (items.isEmpty() && shown)
        items << shown;
    QItemSelection ranges;
    for (QTreeWidgetItem* item : items) {
        ranges.select(indexFromItem(item), indexFromItem(item));
        for (QTreeWidgetItem* above = item->parent(); above; above = above->parent())
            above->setExpanded(true);
    }
    selectionModel()->select(ranges, QItemSelectionModel::ClearAndSelect);
    if (!items.isEmpty()) {
        if (items.first() == shown && shown->childCount() > 0 && shown->isExpanded())
            scrollToItem(shown->child(shown->childCount() - 1));
        if (items.first()->parent())
            scrollToItem(items.first()->parent());
        setCurrentItem(items.first(), 0, QItemSelectionModel::NoUpdate);
        scrollToItem(items.first());
    }
    m_steps.choose({});
    viewport()->update();
}

/// The window's Delete would take the pieces out of the scene.
bool StepList::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = static_cast<QKeyEvent&>(*event);
        if (m_isDragging || isKeyOfList(key) || key.matches(QKeySequence::SelectAll)) {
            event->accept();
            return true;
        }
    }
    return QTreeWidget::event(event);
}

void StepList::keyPressEvent(QKeyEvent* event) {
    if (m_isDragging) {
        if (event->key() == Qt::Key_Escape)
            endDrag();
    } else if (event->key() == Qt::Key_F2) {
        Q_EMIT renameWanted();
    } else if (event->key() == Qt::Key_Delete) {
        if (!selectedItems().isEmpty())
            Q_EMIT removalWanted(!selectedSteps().empty());
    } else if (event->matches(QKeySequence::SelectAll)) {
        for (QTreeWidgetItemIterator item(this); *item; ++item)
            (*item)->setSelected(stepRowOf(*item).isStep());
        useSelection();
    } else {
        const QList<QTreeWidgetItem*> before = selectedItems();
        QTreeWidget::keyPressEvent(event);
        if (selectedItems() != before)
            useSelection();
    }
}

/// Nothing is shown until the button comes up, so that a drag leaves the viewport alone.
void StepList::mousePressEvent(QMouseEvent* event) {
    const QPoint position = event->position().toPoint();
    QTreeWidgetItem* item = itemAt(position);
    if (m_press || !item)
        return;
    const bool isOnArrow = item->childCount() > 0 && position.x() < visualItemRect(item).left();
    if (event->button() == Qt::LeftButton && !isOnArrow)
        m_press = position;
    // A press on one of several selected rows may begin a drag of them all.
    if (isOnArrow || !item->isSelected() || event->modifiers() != Qt::NoModifier)
        QTreeWidget::mousePressEvent(event);
    if (event->button() == Qt::RightButton && !isOnArrow)
        useSelection();
}

void StepList::mouseMoveEvent(QMouseEvent* event) {
    m_pointer = event->position().toPoint();
    if (m_press && !m_isDragging && (m_pointer - *m_press).manhattanLength() >= QApplication::startDragDistance() &&
        !selectedItems().isEmpty()) {
        m_isDragging = true;
        m_scrolling.start();
        viewport()->setCursor(Qt::ClosedHandCursor);
    }
    if (m_isDragging) {
        m_drop = dropAt(m_pointer);
        viewport()->update();
    }
}

void StepList::followDrag() {
    const int margin = fontMetrics().height();
    const int beyond =
        m_pointer.y() - std::clamp(m_pointer.y(), margin, std::max(margin, viewport()->height() - margin));
    verticalScrollBar()->setValue(verticalScrollBar()->value() + std::clamp(beyond, -2 * margin, 2 * margin));
    m_drop = dropAt(m_pointer);
    viewport()->update();
}

void StepList::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !m_press)
        return;
    if (!m_isDragging) {
        if (event->modifiers() == Qt::NoModifier)
            setCurrentItem(itemAt(*m_press), 0, QItemSelectionModel::ClearAndSelect);
        useSelection();
    } else if (const std::optional<Drop> drop = dropAt(event->position().toPoint())) {
        if (selectedSteps().empty())
            m_steps.moveToStep(selectedObjects(), drop->step);
        else
            m_steps.reorder(selectedSteps(), drop->step.value_or(0));
    }
    endDrag();
}

void StepList::mouseDoubleClickEvent(QMouseEvent* event) {
    const QTreeWidgetItem* item = itemAt(event->position().toPoint());
    if (item && stepRowOf(item).isStep() && event->position().x() >= visualItemRect(item).left())
        Q_EMIT renameWanted();
    else
        mousePressEvent(event);
}

void StepList::endDrag() {
    m_press.reset();
    m_drop.reset();
    m_scrolling.stop();
    viewport()->unsetCursor();
    viewport()->update();
    if (std::exchange(m_isDragging, false))
        showSelection();
    rebuild();
}

/// A step's row and all that shows under it.
QRect StepList::blockOf(const QTreeWidgetItem* top) const {
    const QTreeWidgetItem* last = top;
    while (last->isExpanded() && last->childCount() > 0)
        last = last->child(last->childCount() - 1);
    return {QPoint(0, visualItemRect(top).top()), QPoint(viewport()->width() - 1, visualItemRect(last).bottom())};
}

std::optional<StepList::Drop> StepList::dropAt(QPoint position) const {
    if (position.x() < 0 || position.x() > width() || topLevelItemCount() == 0)
        return std::nullopt;
    position = {0, std::clamp(position.y(), 0, std::max(0, viewport()->height() - 1))};
    const QTreeWidgetItem* top = itemAt(position);
    if (selectedSteps().empty() && !top)
        return std::nullopt;
    top = top ? top : topLevelItem(topLevelItemCount() - 1);
    while (top->parent())
        top = top->parent();
    const QRect block = blockOf(top);
    const std::optional<std::size_t> step = stepRowOf(top).step;
    if (selectedSteps().empty())
        return Drop{step, block};
    const bool isAfter = !step || position.y() > block.center().y();
    return Drop{step ? *step + (isAfter ? 1 : 0) : 0,
                {0, isAfter ? block.bottom() : std::max(block.top() - 1, 0), block.width(), 2}};
}

void StepList::paintEvent(QPaintEvent* event) {
    QTreeWidget::paintEvent(event);
    if (m_drop) {
        QPainter painter(viewport());
        painter.setPen(palette().link().color());
        painter.drawRect(m_drop->mark.adjusted(0, 0, -1, -1));
    }
}

void StepList::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const QTreeWidgetItem* item = itemFromIndex(index);
    const StepRow& row = stepRowOf(item);
    const QRect line(0, option.rect.top(), viewport()->width(), option.rect.height());
    const bool isShown = row.step && row.step == m_shown;
    painter->save();
    if (item->isSelected() || !item->parent())
        painter->fillRect(line, item->isSelected() ? palette().highlight() : palette().alternateBase());
    if (isShown)
        painter->fillRect(QRect(line.topLeft(), QSize(3, line.height())), palette().link());

    QRect room = line.adjusted(visualRect(index).left() + 2, 0, -6, 0);
    const auto paintIcon = [&](const QString& name, int left, int side) {
        icon(name).paint(painter, {left, line.top() + (line.height() - side) / 2, side, side});
    };
    if (item->childCount() > 0)
        paintIcon(item->isExpanded() ? "expanded" : "collapsed", room.left() - indentation(), 12);
    if (!row.icon.isEmpty()) {
        paintIcon(row.icon, room.left(), 16);
        room.setLeft(room.left() + 20);
    }
    if (!row.warnings.isEmpty()) {
        paintIcon("warning", room.right() - 15, 16);
        room.setRight(room.right() - 20);
    }
    if (!row.note.isEmpty()) {
        const QString note = fontMetrics().elidedText(row.note, Qt::ElideRight, room.width() / 3);
        painter->setPen((row.isNoteUrgent ? palette().link() : palette().placeholderText()).color());
        painter->drawText(room, Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine, note);
        room.setRight(room.right() - fontMetrics().horizontalAdvance(note) - 8);
    }
    QFont own = font();
    own.setBold(isShown && row.isStep());
    painter->setFont(own);
    painter->setPen((!item->parent() && !row.step ? palette().link() : palette().text()).color());
    painter->drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                      QFontMetrics(own).elidedText(row.text, Qt::ElideRight, room.width()));
    painter->restore();
}

} // namespace frisket
