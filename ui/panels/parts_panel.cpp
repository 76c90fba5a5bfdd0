#include "ui/panels/parts_panel.h"

#include "core/assembly/item_table.h"
#include "core/edit/parts_operations.h"
#include "core/scene/pieces.h"
#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/panels/parts_model.h"
#include "ui/panels/parts_view.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTimer>
#include <QTreeView>
#include <algorithm>
#include <set>

namespace frisket {
namespace {

/// Milliseconds. Scaling can make another part of a piece, but a drag should not wait for the list.
constexpr int pauseAfterMove = 300;

class PartsPanel : public QWidget {
public:
    PartsPanel(Editor& editor, const ActionSet& actions) : m_editor(editor) {
        setUpTable();
        auto* buttons = new QHBoxLayout;
        buttons->setContentsMargins(6, 0, 6, 4);
        buttons->setSpacing(3);
        const auto addButton = [&](const QString& name, const QString& text, QAction* action) {
            QPushButton* button = makeButton(name, text, [action] { action->trigger(); });
            connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
            button->setEnabled(action->isEnabled());
            buttons->addWidget(button);
        };
        addButton("partsNumber", Text::tr("Number Parts"), actions["addBalloons"]);
        QPushButton* edit = makeButton("partsEdit", Text::tr("Edit List"), [] {});
        edit->setMenu(m_menu);
        buttons->addWidget(edit);
        addButton("partsExport", Text::tr("Export…"), actions["fileExportParts"]);
        buttons->addSpacing(6);
        buttons->addWidget(m_note, 100);
        buttons->addStretch(1);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(m_table);
        layout->addLayout(buttons);
        addRowCommands();
        addColumnCommands();

        m_pause.setSingleShot(true);
        connect(&m_pause, &QTimer::timeout, this, &PartsPanel::refresh);
        connect(&editor.document, &Document::sceneChanged, this, [this] {
            m_isStale = true;
            m_pause.start(isOnlyMoved() ? pauseAfterMove : 0);
        });
        connect(&editor.document, &Document::selectionChanged, this, &PartsPanel::markSelected);
    }

protected:
    /// A panel behind another tab counts as visible, but is not painted.
    void paintEvent(QPaintEvent*) override {
        if (m_isStale && !m_pause.isActive())
            m_pause.start(0);
    }

private:
    void setUpTable() {
        m_table->setModel(m_model);
        m_table->setRootIsDecorated(false);
        m_table->setUniformRowHeights(true);
        m_table->setAllColumnsShowFocus(true);
        m_table->setSelectionMode(QTreeView::ExtendedSelection);
        m_table->setEditTriggers(QTreeView::DoubleClicked | QTreeView::EditKeyPressed);
        m_table->sortByColumn(PartsModel::Number, Qt::AscendingOrder);
        m_table->setSortingEnabled(true);
        m_table->header()->setSectionsMovable(false);
        m_table->header()->setStretchLastSection(false);
        m_table->header()->setDefaultAlignment(Qt::AlignLeft);
        m_table->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(m_table, &QWidget::customContextMenuRequested, this,
                [this](QPoint position) { m_menu->popup(m_table->viewport()->mapToGlobal(position)); });
        connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this, &PartsPanel::selectChosen);
        connect(m_table, &QTreeView::clicked, this, &PartsPanel::selectChosen);
        connect(m_model, &PartsModel::modelReset, this, &PartsPanel::markSelected);
    }

    void addCommand(const QString& name, const QString& text, const std::function<bool()>& isEnabled,
                    const std::function<void()>& run) {
        QAction* action = m_menu->addAction(text, this, run);
        action->setObjectName(name);
        if (isEnabled) {
            const auto update = [action, isEnabled] { action->setEnabled(isEnabled()); };
            connect(m_menu, &QMenu::aboutToShow, this, update);
            connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this, update);
            connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this, update);
        }
    }

    void addRowCommands() {
        const auto whenChosen = [this](std::ptrdiff_t least, bool (*suits)(const PartRow&)) {
            return [=, this] { return std::ranges::count_if(chosenRows(), suits) >= least; };
        };
        addCommand("partsMerge", Text::tr("&Merge Rows"),
                   whenChosen(2, [](const PartRow& row) { return !row.quantity; }),
                   [this] { m_editor.apply(mergeParts(m_editor.scene(), chosenNumbers())); });
        addCommand(
            "partsSeparate", Text::tr("&Separate Row"),
            [this] { return chosenRows().size() == 1 && chosenRows().front().pieces.size() > 1; },
            [this] {
                const int number = chosenRows().empty() ? 0 : chosenRows().front().number;
                m_editor.apply(separatePart(m_editor.scene(), number, m_editor.selection()));
            });
        const auto leaveOut = [this](const QString& text, bool isLeftOut) {
            return [=, this] {
                m_editor.apply(editParts(m_editor.scene(), text, chosenNumbers(),
                                         [isLeftOut](LineItem& item) { item.isLeftOut = isLeftOut; }));
            };
        };
        addCommand("partsLeaveOut", Text::tr("&Leave Out"),
                   whenChosen(1, [](const PartRow& row) { return !row.isLeftOut; }),
                   leaveOut(Text::tr("Leave Out of the List"), true));
        addCommand("partsPutBack", Text::tr("&Put Back"),
                   whenChosen(1, [](const PartRow& row) { return row.isLeftOut; }),
                   leaveOut(Text::tr("Put Back in the List"), false));
        m_menu->addSeparator();
        addCommand("partsAddItem", Text::tr("&Add Unmodelled Item…"), {}, [this] {
            askForText(this, "partsItemDialog", Text::tr("Add Unmodelled Item"),
                       Text::tr("Name, such as glue or cable"), {},
                       [this](const QString& name) { addItem(name.trimmed()); });
        });
        addCommand("partsRemoveItem", Text::tr("Remove Unmodelled &Item"),
                   whenChosen(1, [](const PartRow& row) { return row.quantity.has_value(); }),
                   [this] { m_editor.apply(removeUnmodelledItems(m_editor.scene(), chosenNumbers())); });
        addCommand("partsRenumber", Text::tr("Re&number in This Order"), {}, [this] { renumber(); });
        m_menu->addSeparator();
    }

    void addColumnCommands() {
        const auto heading = [this] { return m_model->ownHeading(m_table->currentIndex().column()); };
        const auto isOwn = [heading] { return !heading().isEmpty(); };
        const auto name = [this](const QString& title, const QString& present) {
            askForText(this, "partsColumnDialog", title, Text::tr("Heading, such as Supplier or Material"), present,
                       [=, this](const QString& wanted) {
                           m_editor.apply(namePartsColumn(m_editor.scene(), present, wanted));
                       });
        };
        addCommand("partsAddColumn", Text::tr("Add &Column…"), {}, [=] { name(Text::tr("Add Column"), {}); });
        addCommand("partsRenameColumn", Text::tr("&Rename This Column…"), isOwn,
                   [=] { name(Text::tr("Rename Column"), heading()); });
        addCommand("partsRemoveColumn", Text::tr("Remo&ve This Column"), isOwn,
                   [=, this] { m_editor.apply(removePartsColumn(m_editor.scene(), heading())); });
    }

    void addItem(const QString& name) {
        if (!m_editor.apply(name.isEmpty() ? Result<Change>(fail(Text::tr("An item needs a name.")))
                                           : addUnmodelledItem(m_editor.scene(), name)))
            return;
        refresh();
        const PartsList& parts = m_model->parts();
        const auto added = std::ranges::find(parts, m_editor.scene().items()->lastNumber, &PartRow::number);
        m_table->setCurrentIndex(m_model->index(int(added - parts.begin()), PartsModel::Count));
    }

    /// Rows that are hidden now follow those that are shown, and those that are left out come last.
    void renumber() {
        std::vector<PartRow> rows = m_model->parts();
        std::set<int> shown;
        for (const PartRow& row : rows)
            shown.insert(row.number);
        for (PartRow& row : NumberedParts::of(m_editor.scene()).rows)
            if (!shown.contains(row.number))
                rows.push_back(std::move(row));
        std::ranges::stable_sort(rows, {}, &PartRow::isLeftOut);
        m_editor.apply(renumberParts(m_editor.scene(), numbersOf(rows)));
        m_table->sortByColumn(PartsModel::Number, Qt::AscendingOrder);
    }

    static std::vector<int> numbersOf(const PartsList& rows) {
        std::vector<int> numbers;
        for (const PartRow& row : rows)
            numbers.push_back(row.number);
        return numbers;
    }

    PartsList chosenRows() const {
        PartsList rows;
        for (const QModelIndex& index : m_table->selectionModel()->selectedRows())
            rows.push_back(m_model->parts()[index.row()]);
        return rows;
    }

    std::vector<int> chosenNumbers() const { return numbersOf(chosenRows()); }

    bool isTyping() const { return m_table->isPersistentEditorOpen(m_table->currentIndex()); }

    bool isOnlyMoved() const {
        return m_listed == m_editor.scene().contentRevision() && m_items == m_editor.scene().items();
    }

    void refresh() {
        if (!m_isStale || visibleRegion().isEmpty())
            return;
        const Scene& scene = m_editor.scene();
        NumberedParts parts = NumberedParts::of(scene);
        m_editor.document.keepItemNumbers(parts.items);
        m_isStale = false;
        m_listed = scene.contentRevision();
        m_items = parts.items;
        m_model->setParts(withoutHidden(scene, std::move(parts.rows)), columnsOf(scene));
        const auto hasInstances = [](const PartRow& row) { return !row.instanceNames.isEmpty(); };
        m_table->setColumnHidden(PartsModel::Instances, std::ranges::none_of(m_model->parts(), hasInstances));
        fitColumns();
        m_note->setText(noteOnHiddenParts(scene));
        m_note->setVisible(!m_note->text().isEmpty());
        // A new number can put another part in a marked row. Only the table knows of a chosen unmodelled item.
        if (const PartsList chosen = chosenRows();
            std::ranges::none_of(chosen, [](const PartRow& row) { return row.quantity.has_value(); }) && !isTyping())
            markSelected();
    }

    /// One long description must not push the other columns out of sight.
    void fitColumns() {
        const int widest = std::max(m_table->viewport()->width() * 2 / 5, 160);
        for (int column = 0; column < m_model->columnCount({}); ++column) {
            m_table->resizeColumnToContents(column);
            m_table->setColumnWidth(
                column, std::clamp(m_table->columnWidth(column) + 8, column < PartsModel::FirstOwn ? 0 : 120, widest));
        }
    }

    void selectChosen() {
        if (m_isSyncing)
            return;
        ObjectIds ids;
        for (const QModelIndex& index : m_table->selectionModel()->selectedRows())
            std::ranges::copy(m_model->parts()[index.row()].pieces, std::back_inserter(ids));
        Selection selection(ids);
        selection.prune(m_editor.scene());
        const QScopedValueRollback syncing(m_isSyncing, true);
        m_editor.document.select(std::move(selection));
    }

    /// Marks the rows of the selected pieces, and of those that selected labels are on.
    void markSelected() {
        if (m_isSyncing)
            return;
        const QScopedValueRollback syncing(m_isSyncing, true);
        m_table->clearSelection();
        if (m_editor.selection().isEmpty() || visibleRegion().isEmpty())
            return;
        const Scene& scene = m_editor.scene();
        ObjectIds ids;
        for (const ObjectId id : m_editor.selection().ids())
            if (scene.contains(id))
                ids.push_back(pieceOf(scene, scene.object(id).as<Label>() ? scene.parent(id) : id));
        std::erase(ids, ObjectId::None);
        const Selection pieces(ids);
        QItemSelection rows;
        for (int row = 0; row < m_model->rowCount({}); ++row) {
            const ObjectIds& own = m_model->parts()[row].pieces;
            if (std::ranges::none_of(own, [&](ObjectId id) { return pieces.contains(id); }))
                continue;
            const QModelIndex index = m_model->index(row, 0);
            if (!rows.isEmpty() && rows.last().bottom() == row - 1)
                rows.last() = {rows.last().topLeft(), index};
            else
                rows.select(index, index);
            if (std::ranges::count(own, pieces.active()) > 0 && m_table->currentIndex().row() != row)
                m_table->selectionModel()->setCurrentIndex(index, QItemSelectionModel::NoUpdate);
        }
        m_table->selectionModel()->select(rows, QItemSelectionModel::Select | QItemSelectionModel::Rows);
    }

    Editor& m_editor;
    PartsModel* m_model = new PartsModel(m_editor, this);
    QTreeView* m_table = named(new PartsView, "partsList", Text::tr("Parts list"));
    QMenu* m_menu = named(new QMenu(this), "partsMenu", Text::tr("Edit the parts list"));
    QLabel* m_note = makeNote("partsNote");
    QTimer m_pause; ///< One refresh serves all the signals of an edit.
    Revision m_listed = Revision::None;
    ItemTableRef m_items;
    bool m_isStale = true;
    bool m_isSyncing = false;
};

} // namespace

QWidget* makePartsPanel(Editor& editor, const ActionSet& actions) {
    return new PartsPanel(editor, actions);
}

} // namespace frisket
