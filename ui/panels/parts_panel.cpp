#include "ui/panels/parts_panel.h"

#include "core/assembly/parts_list.h"
#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QHeaderView>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTimer>
#include <QTreeView>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {
namespace {

enum Column : std::uint8_t { NumberColumn, NameColumn, CountColumn, ColumnCount };

class PartsModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const PartsList& parts() const { return m_parts; }
    void setParts(PartsList parts) {
        if (parts == m_parts)
            return;
        beginResetModel();
        m_parts = std::move(parts);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(m_parts.size()); }
    int columnCount(const QModelIndex&) const override { return ColumnCount; }

    QVariant data(const QModelIndex& index, int role) const override {
        const PartRow& row = m_parts[index.row()];
        if (role == Qt::DisplayRole)
            return QVariantList{row.number, row.name, qulonglong(row.count())}.at(index.column());
        if (role == Qt::TextAlignmentRole && index.column() != NameColumn)
            return int(Qt::AlignCenter);
        return role == Qt::ToolTipRole && index.column() == NameColumn ? asToolTip(row.name) : QVariant();
    }

    QVariant headerData(int column, Qt::Orientation, int role) const override {
        if (role != Qt::DisplayRole)
            return {};
        return QStringList{Text::tr("No."), Text::tr("Name"), Text::tr("Count")}.value(column);
    }

private:
    PartsList m_parts;
};

class PartsPanel : public QWidget {
public:
    PartsPanel(Editor& editor, const ActionSet& actions) : m_editor(editor) {
        m_table->setModel(m_model);
        m_table->setRootIsDecorated(false);
        m_table->setUniformRowHeights(true);
        m_table->setAllColumnsShowFocus(true);
        m_table->setSelectionMode(QTreeView::ExtendedSelection);
        m_table->header()->setStretchLastSection(false);
        m_table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        m_table->header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
        m_note->setContentsMargins(6, 0, 6, 0);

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
        addButton("partsExport", Text::tr("Export…"), actions["fileExportParts"]);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(m_table);
        layout->addWidget(m_note);
        layout->addLayout(buttons);

        m_pause.setSingleShot(true);
        m_pause.setInterval(0);
        connect(&m_pause, &QTimer::timeout, this, &PartsPanel::refresh);
        connect(&editor.document, &Document::sceneChanged, &m_pause, qOverload<>(&QTimer::start));
        connect(&editor.document, &Document::selectionChanged, this, &PartsPanel::markSelected);
        connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this, &PartsPanel::selectChosen);
        connect(m_table, &QTreeView::clicked, this, &PartsPanel::selectChosen);
    }

protected:
    /// A panel behind another tab counts as visible, but is not painted.
    void paintEvent(QPaintEvent*) override {
        if (isStale())
            m_pause.start();
    }

private:
    bool isStale() const { return m_listed != m_editor.scene().contentRevision(); }

    void refresh() {
        if (!isStale() || visibleRegion().isEmpty())
            return;
        m_listed = m_editor.scene().contentRevision();
        m_model->setParts(shownParts(m_editor.scene()));
        m_note->setText(noteOnHiddenParts(m_editor.scene()));
        m_note->setVisible(!m_note->text().isEmpty());
        markSelected();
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

    /// Marks the row of the active part, or of the part that the active label is on.
    void markSelected() {
        if (m_isSyncing)
            return;
        const QScopedValueRollback syncing(m_isSyncing, true);
        m_table->clearSelection();
        const Scene& scene = m_editor.scene();
        ObjectId part = m_editor.selection().active();
        if (!scene.contains(part) || visibleRegion().isEmpty())
            return;
        if (scene.object(part).as<Label>())
            part = scene.parent(part);
        const PartsList& parts = m_model->parts();
        const auto holdsIt = [part](const PartRow& row) { return std::ranges::count(row.pieces, part) > 0; };
        if (const auto row = std::ranges::find_if(parts, holdsIt); row != parts.end())
            m_table->selectionModel()->setCurrentIndex(m_model->index(int(row - parts.begin()), 0),
                                                       QItemSelectionModel::Select | QItemSelectionModel::Rows);
    }

    Editor& m_editor;
    PartsModel* m_model = new PartsModel(this);
    QTreeView* m_table = named(new CompactList<QTreeView>(5), "partsList", Text::tr("Parts list"));
    QLabel* m_note = makeNote("partsNote");
    QTimer m_pause; ///< One refresh serves all the signals of an edit.
    Revision m_listed = Revision::None;
    bool m_isSyncing = false;
};

} // namespace

QWidget* makePartsPanel(Editor& editor, const ActionSet& actions) {
    return new PartsPanel(editor, actions);
}

} // namespace frisket
