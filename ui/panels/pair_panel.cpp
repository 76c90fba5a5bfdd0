#include "ui/panels/pair_panel.h"

#include "ui/editor.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QLabel>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace frisket {

PairPanel::PairPanel(Editor& editor, TaskKind kind, const Texts& texts, Search search)
    : m_editor(editor), m_search(std::move(search)), m_texts(texts),
      m_table(named(new CompactList<QTreeWidget>(5), texts.name + "List", texts.title)),
      m_summary(makeNote(texts.name + "Summary")), m_side(new QVBoxLayout), m_runner(kind, &editor.tasks) {
    m_table->setHeaderLabels(texts.columns);
    m_table->setRootIsDecorated(false);
    m_table->setUniformRowHeights(true);
    m_table->setAllColumnsShowFocus(true);
    m_table->header()->setSectionResizeMode(QHeaderView::Stretch);

    m_side->addWidget(m_summary, 1);
    m_summary->setAlignment(Qt::AlignTop);
    m_summary->setFixedWidth(150);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 6, 0);
    layout->addWidget(m_table, 1);
    layout->addLayout(m_side);

    const auto revealChosen = [this] {
        markChosen();
        if (const std::optional<std::size_t> row = chosenRow())
            reveal(*row);
    };
    connect(m_table, &QTreeWidget::itemSelectionChanged, this, revealChosen);
    connect(m_table, &QTreeWidget::itemClicked, this, revealChosen);

    m_pause.setSingleShot(true);
    m_pause.setInterval(250);
    connect(&m_pause, &QTimer::timeout, this, &PairPanel::search);
    connect(&editor.document, &Document::sceneChanged, this, &PairPanel::sceneChanged);
}

void PairPanel::addButton(QWidget* button) {
    m_side->insertWidget(m_side->count() - 1, button);
}

void PairPanel::focusList() {
    m_table->setFocus();
}

std::optional<std::size_t> PairPanel::chosenRow() const {
    const QModelIndexList rows = m_table->selectionModel()->selectedRows();
    const bool isCurrent = isVisible() && m_listedRevision == m_editor.scene().revision();
    return isCurrent && !rows.isEmpty() ? std::optional<std::size_t>(rows.first().row()) : std::nullopt;
}

void PairPanel::showEvent(QShowEvent*) {
    if (m_listedRevision != m_editor.scene().revision())
        search();
    markChosen();
}

void PairPanel::hideEvent(QHideEvent*) {
    m_pause.stop();
    m_runner.abandon();
    markChosen();
}

void PairPanel::sceneChanged() {
    if (!isVisible() || m_listedRevision == m_editor.scene().revision())
        return;
    if (m_listedRevision != Revision::None && !m_runner.isBusy() && !m_pause.isActive() && outlastsEdit()) {
        m_listedRevision = m_editor.scene().revision();
        markChosen();
        return;
    }
    m_runner.abandon();
    m_summary->setText(tr("Searching…"));
    markChosen();
    m_pause.start();
}

void PairPanel::search() {
    m_summary->setText(tr("Searching…"));
    const auto show = [this](const TaskResult<RowMaker>& found) {
        if (found)
            return list((*found)());
        m_listedRevision = Revision::None;
        m_table->clear();
        m_summary->setText(found.error().message);
    };
    m_runner.start<RowMaker>(m_texts.activity, std::bind_front(m_search, m_editor.scene()), show);
}

void PairPanel::list(const std::vector<QStringList>& texts) {
    m_listedRevision = m_editor.scene().revision();
    QList<QTreeWidgetItem*> rows;
    for (const QStringList& text : texts)
        rows << new QTreeWidgetItem(text);
    const QSignalBlocker quiet(m_table);
    m_table->clear();
    m_table->addTopLevelItems(rows);
    QString summary = m_texts.nothingFound;
    if (!rows.isEmpty())
        summary = rows.size() == 1 ? tr("1 pair found.") : tr("%L1 pairs found.").arg(rows.size());
    m_summary->setText(m_editor.scene().isExploded() ? tr("%1 This is of the exploded view.").arg(summary) : summary);
    markChosen();
}

} // namespace frisket
