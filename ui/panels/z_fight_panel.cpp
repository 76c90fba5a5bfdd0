#include "ui/panels/z_fight_panel.h"

#include "core/scene/units.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace frisket {

ZFightPanel::ZFightPanel(Editor& editor)
    : m_editor(editor), m_table(named(new Shallow<QTreeWidget>(5), "zFightList", tr("Pairs that z-fight"))),
      m_summary(makeNote("zFightSummary")),
      m_nudge(makeButton("zFightNudge", tr("Fix by Nudge"), [this] { fixChosen(ZFightFix::Nudge); })),
      m_offset(makeButton("zFightOffset", tr("Fix by Offset"), [this] { fixChosen(ZFightFix::Offset); })) {
    m_table->setHeaderLabels({tr("Object"), tr("Fights with"), tr("Area")});
    m_table->setRootIsDecorated(false);
    m_table->setUniformRowHeights(true);
    m_table->setAllColumnsShowFocus(true);
    m_table->header()->setSectionResizeMode(QHeaderView::Stretch);
    m_nudge->setToolTip(tr("Move the first object a little, so that it lies in front"));
    m_offset->setToolTip(tr("Give the first object a decal offset, so that it is drawn in front without moving"));

    auto* side = new QVBoxLayout;
    side->addWidget(m_nudge);
    side->addWidget(m_offset);
    side->addWidget(m_summary, 1);
    m_summary->setAlignment(Qt::AlignTop);
    m_summary->setFixedWidth(150);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 6, 0);
    layout->addWidget(m_table, 1);
    layout->addLayout(side);

    const auto frameChosen = [this] {
        markChosen();
        if (const ZFight* fight = chosen())
            m_editor.view.frame(fight->bounds.grown(0.08 * fight->bounds.diagonal()));
    };
    connect(m_table, &QTreeWidget::itemSelectionChanged, this, frameChosen);
    connect(m_table, &QTreeWidget::itemClicked, this, frameChosen);

    m_pause.setSingleShot(true);
    m_pause.setInterval(250);
    connect(&m_pause, &QTimer::timeout, this, &ZFightPanel::search);
    connect(&editor.document, &Document::sceneChanged, this, &ZFightPanel::sceneChanged);
    markChosen();
}

void ZFightPanel::showEvent(QShowEvent*) {
    if (m_listedRevision != m_editor.scene().revision())
        search();
    markChosen();
}

void ZFightPanel::hideEvent(QHideEvent*) {
    m_pause.stop();
    m_job.cancel();
    markChosen();
}

void ZFightPanel::sceneChanged() {
    if (!isVisible() || m_listedRevision == m_editor.scene().revision())
        return;
    m_job.cancel();
    m_summary->setText(tr("Searching…"));
    markChosen();
    m_pause.start();
}

void ZFightPanel::search() {
    m_summary->setText(tr("Searching…"));
    m_job.start([scene = m_editor.scene(), this](const std::stop_token& stop) {
        return [fights = findZFights(scene, stop), this]() mutable { list(std::move(fights)); };
    });
}

void ZFightPanel::list(std::vector<ZFight> fights) {
    const Scene& scene = m_editor.scene();
    m_fights = std::move(fights);
    m_listedRevision = scene.revision();
    QList<QTreeWidgetItem*> rows;
    for (const ZFight& fight : m_fights) {
        const ObjectId other = fight.smaller == fight.first ? fight.second : fight.first;
        const LengthUnit unit = scene.settings().unit;
        const QString area =
            formatLength(fight.area / metresPer(unit), unit, 4) + (unit == LengthUnit::None ? "" : "²");
        rows << new QTreeWidgetItem({displayName(scene, fight.smaller), displayName(scene, other), area});
    }
    const QSignalBlocker quiet(m_table);
    m_table->clear();
    m_table->addTopLevelItems(rows);
    if (m_fights.empty())
        m_summary->setText(tr("No z-fighting found."));
    else
        m_summary->setText(m_fights.size() == 1 ? tr("1 pair found.") : tr("%L1 pairs found.").arg(m_fights.size()));
    markChosen();
}

const ZFight* ZFightPanel::chosen() const {
    const QModelIndexList rows = m_table->selectionModel()->selectedRows();
    const bool isCurrent = isVisible() && m_listedRevision == m_editor.scene().revision();
    return isCurrent && !rows.isEmpty() ? &m_fights[rows.first().row()] : nullptr;
}

void ZFightPanel::markChosen() {
    const ZFight* fight = chosen();
    m_nudge->setEnabled(fight);
    m_offset->setEnabled(fight);
    if (fight || !m_editor.view.modes().marks.empty())
        m_editor.view.editModes([&](ViewModes& modes) { modes.marks = fight ? fight->patches : ZFight().patches; });
}

void ZFightPanel::fixChosen(ZFightFix fix) {
    if (const ZFight* fight = chosen()) {
        m_table->setFocus(); // The button is about to be disabled.
        m_editor.notices.check(fixZFight(m_editor.document, *fight, fix));
    }
}

} // namespace frisket
