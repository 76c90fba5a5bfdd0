#include "ui/panels/scene_tree.h"

#include "ui/editor.h"
#include "ui/panels/scene_model.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/field_keys.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTimer>
#include <QVBoxLayout>

namespace frisket {
namespace {

/// Runs of neighbouring rows become one range each.
QItemSelection rangesOf(const SceneModel& model, const Scene& scene, const Selection& selection) {
    QItemSelection ranges;
    for (const ObjectId id : selection.ids()) {
        const QModelIndex first = model.indexOf(id);
        if (!first.isValid())
            continue;
        const ObjectIds& siblings = model.childrenOf(scene.parent(id));
        std::size_t row = first.row();
        if (row > 0 && selection.contains(siblings[row - 1]))
            continue;
        while (row + 1 < siblings.size() && selection.contains(siblings[row + 1]))
            ++row;
        ranges.append(QItemSelectionRange(first, model.indexOf(siblings[row], SceneModel::ColumnCount - 1)));
    }
    return ranges;
}

/// Whole levels, until there are a few rows: many files hang everything under one object. What counts as one
/// thing stays folded.
QSet<ObjectId> firstUnfolded(const Scene& scene) {
    QSet<ObjectId> unfolded;
    ObjectIds level = scene.children(ObjectId::None);
    for (std::size_t rows = level.size(); rows < 8 && !level.empty(); rows += level.size()) {
        for (const ObjectId id : std::exchange(level, {})) {
            if (scene.object(id).grouping != Grouping::Open)
                continue;
            unfolded.insert(id);
            level.insert(level.end(), scene.children(id).begin(), scene.children(id).end());
        }
    }
    return unfolded;
}

} // namespace

SceneTree::SceneTree(Editor& editor) : m_editor(editor), m_model(new SceneModel(editor, this)) {
    named(this, "sceneTree", tr("Scene tree"));
    setModel(m_model);
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setIndentation(14);
    setIconSize({16, 16});
    setTextElideMode(Qt::ElideMiddle);
    setSelectionMode(ExtendedSelection);
    setAllColumnsShowFocus(true);
    setEditTriggers(DoubleClicked);
    setExpandsOnDoubleClick(false);
    setDragDropMode(DragDrop);
    setDefaultDropAction(Qt::MoveAction);
    setAutoExpandDelay(600);
    setContextMenuPolicy(Qt::CustomContextMenu);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(22);
    header()->setDefaultSectionSize(22);
    header()->setSectionResizeMode(SceneModel::NameColumn, QHeaderView::Stretch);

    connect(this, &QTreeView::expanded, this, [this](const QModelIndex& index) {
        if (!m_model->isFiltered())
            m_unfolded.insert(SceneModel::idOf(index));
    });
    connect(this, &QTreeView::collapsed, this,
            [this](const QModelIndex& index) { m_unfolded.remove(SceneModel::idOf(index)); });
    connect(m_model, &SceneModel::modelAboutToBeReset, this,
            [this] { m_scrollBeforeReset = verticalScrollBar()->value(); });
    connect(m_model, &SceneModel::modelReset, this, &SceneTree::restoreAfterReset);
    connect(m_model, &SceneModel::relisted, this, &SceneTree::showSelection);
    connect(&editor.document, &Document::selectionChanged, this, &SceneTree::showSelection);
    connect(&editor.document, &Document::objectsChanged, viewport(), qOverload<>(&QWidget::update));
    // What a step leaves out is greyed too.
    connect(&editor.document, &Document::sceneChanged, this, [this, last = Revision::None]() mutable {
        if (const Revision now = m_editor.scene().contentRevision(); std::exchange(last, now) != now)
            viewport()->update();
    });
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_unfolded = firstUnfolded(m_editor.scene());
        m_scrollBeforeReset = 0;
        reset(); // Unlike `collapseAll`, it lays out no rows.
        restoreAfterReset();
        // Laying out very many rows would hold up the scene's first picture.
        if (constexpr std::size_t manyObjects = 100'000; m_editor.scene().size() > manyObjects) {
            setUpdatesEnabled(false);
            QTimer::singleShot(0, this, [this] { setUpdatesEnabled(true); });
        }
    });
}

void SceneTree::setFilter(const QString& text) {
    m_model->setFilter(text);
    showSelection();
}

void SceneTree::renameActive() {
    const QModelIndex active = m_model->indexOf(m_editor.selection().active());
    if (active.isValid() && state() != EditingState) {
        revealActive();
        edit(active);
    }
}

void SceneTree::selectAll() {
    ObjectIds ids;
    for (ObjectIds waiting{ObjectId::None}; !waiting.empty();) {
        const ObjectId id = waiting.back();
        waiting.pop_back();
        const ObjectIds& rows = m_model->childrenOf(id);
        if (id != ObjectId::None &&
            (rows.empty() || (m_editor.scene().object(id).grouping == Grouping::Piece && m_model->passesFilter(id))))
            ids.push_back(id);
        else
            waiting.insert(waiting.end(), rows.rbegin(), rows.rend());
    }
    m_editor.document.select(Selection(ids));
}

/// Qt's own would search every selected range for each cell, and a box selection can make tens of thousands.
void SceneTree::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const ObjectId id = SceneModel::idOf(index);
    const QRect row(0, option.rect.top(), viewport()->width(), option.rect.height());
    if (m_editor.selection().contains(id))
        painter->fillRect(row, palette().highlight());
    if (hasFocus() && SceneModel::idOf(currentIndex()) == id) {
        painter->setPen(palette().link().color());
        painter->drawRect(row.adjusted(0, 0, -1, -1));
    }
    QStyleOptionViewItem name = option;
    name.rect = visualRect(m_model->indexOf(id));
    name.state = QStyle::State_Enabled;
    itemDelegate()->paint(painter, name, m_model->indexOf(id));

    const auto paintIcon = [&](const QIcon& picture, const QRect& cell, int side, double opacity) {
        painter->setOpacity(opacity);
        picture.paint(painter, QStyle::alignedRect(layoutDirection(), Qt::AlignCenter, {side, side}, cell));
        painter->setOpacity(1);
    };
    if (!m_model->childrenOf(id).empty())
        paintIcon(icon(isExpanded(m_model->indexOf(id)) ? "expanded" : "collapsed"),
                  {name.rect.left() - indentation(), row.top(), indentation(), row.height()}, 12, 0.7);
    for (const int column : {SceneModel::LockColumn, SceneModel::VisibilityColumn}) {
        const QModelIndex cell = m_model->indexOf(id, column);
        paintIcon(cell.data(Qt::DecorationRole).value<QIcon>(), visualRect(cell), 15,
                  cell.data(SceneModel::IsUnusualRole).toBool() ? 1 : 0.35);
    }
}

void SceneTree::mousePressEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mousePressEvent(event);
}

void SceneTree::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!toggleAt(*event))
        QTreeView::mouseDoubleClickEvent(event);
}

void SceneTree::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    viewport()->update();
    if (m_isSyncing)
        return;
    QTreeView::selectionChanged(selected, deselected);
    ObjectIds ids;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        const ObjectIds& siblings = m_model->childrenOf(SceneModel::idOf(range.parent()));
        ids.insert(ids.end(), siblings.begin() + range.top(), siblings.begin() + range.bottom() + 1);
    }
    Selection selection(ids);
    if (const ObjectId current = SceneModel::idOf(currentIndex()); selection.contains(current))
        selection.add({&current, 1});
    const QScopedValueRollback syncing(m_isSyncing, true);
    m_editor.document.select(std::move(selection));
}

bool SceneTree::toggleAt(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.position().toPoint());
    const bool isSwitch = index.column() > SceneModel::NameColumn && event.button() == Qt::LeftButton;
    if (isSwitch)
        m_model->toggle(index);
    return isSwitch;
}

void SceneTree::restoreAfterReset() {
    if (m_model->isFiltered()) {
        expandAll();
    } else {
        scheduleDelayedItemsLayout(); // With a layout pending, unfolding a row only takes note of it.
        for (const ObjectId id : QSet(m_unfolded))
            expand(m_model->indexOf(id));
        if (m_scrollBeforeReset > 0)
            executeDelayedItemsLayout();
    }
    verticalScrollBar()->setValue(m_scrollBeforeReset);
}

void SceneTree::showSelection() {
    if (m_isSyncing)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    // Starting from nothing spares the selection model a comparison of every old range with every new one.
    selectionModel()->reset();
    selectionModel()->select(rangesOf(*m_model, m_editor.scene(), m_editor.selection()), QItemSelectionModel::Select);
    revealActive();
    viewport()->update();
}

void SceneTree::revealActive() {
    const QModelIndex active = m_model->indexOf(m_editor.selection().active());
    if (!active.isValid())
        return;
    for (QModelIndex above = active.parent(); above.isValid(); above = above.parent()) {
        if (!isExpanded(above)) {
            scheduleDelayedItemsLayout();
            expand(above);
        }
    }
    selectionModel()->setCurrentIndex(active, QItemSelectionModel::NoUpdate);
    scrollTo(active);
}

QWidget* makeScenePanel(SceneTree* tree) {
    auto* filter = named(new QLineEdit, "sceneFilter", SceneTree::tr("Filter by name"));
    filter->setPlaceholderText(filter->accessibleName());
    filter->setClearButtonEnabled(true);
    filter->addAction(icon("search"), QLineEdit::LeadingPosition);
    QObject::connect(filter, &QLineEdit::textChanged, tree, &SceneTree::setFilter);
    const auto selectMatches = [=] {
        if (!filter->text().isEmpty())
            tree->selectAll();
    };
    handleFieldKeys(filter, {[] { return false; }, selectMatches, [filter] { filter->clear(); }});

    QLabel* none = makeNote("sceneFilterNote", SceneTree::tr("No object matches."));
    none->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
    (new QVBoxLayout(tree->viewport()))->addWidget(none);
    none->hide();
    QObject::connect(tree->model(), &QAbstractItemModel::modelReset, none,
                     [=] { none->setVisible(!filter->text().isEmpty() && tree->model()->rowCount() == 0); });

    auto* panel = new QWidget;
    auto* top = new QHBoxLayout;
    top->setContentsMargins(6, 0, 6, 0);
    top->addWidget(filter);
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->addLayout(top);
    layout->addWidget(tree);
    return panel;
}

} // namespace frisket
