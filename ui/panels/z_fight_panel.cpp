#include "ui/panels/z_fight_panel.h"

#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QPushButton>

namespace frisket {

ZFightPanel::ZFightPanel(Editor& editor)
    : PairPanel(editor, TaskKind::ZFights,
                {"zFight",
                 tr("Pairs that z-fight"),
                 {tr("Object"), tr("Fights with"), tr("Area")},
                 tr("Finding z-fighting"),
                 tr("No z-fighting found.")},
                [this](const Scene& scene, const Progress& progress) -> RowMaker {
                    return [this, fights = findZFights(scene, progress)]() mutable { return keep(std::move(fights)); };
                }),
      m_nudge(makeButton("zFightNudge", tr("Fix by Nudge"), [this] { fixChosen(ZFightFix::Nudge); })),
      m_offset(makeButton("zFightOffset", tr("Fix by Offset"), [this] { fixChosen(ZFightFix::Offset); })) {
    m_nudge->setToolTip(tr("Move the first object a little, so that it lies in front"));
    m_offset->setToolTip(tr("Give the first object a decal offset, so that it is drawn in front without moving"));
    for (QPushButton* button : {m_nudge, m_offset}) {
        button->setEnabled(false);
        addButton(button);
    }
}

std::vector<QStringList> ZFightPanel::keep(std::vector<ZFight> fights) {
    const Scene& scene = editor().scene();
    m_fights = std::move(fights);
    std::vector<QStringList> rows;
    for (const ZFight& fight : m_fights) {
        const ObjectId other = fight.smaller == fight.first ? fight.second : fight.first;
        rows.push_back({displayName(scene, fight.smaller), displayName(scene, other),
                        formatArea(fight.area, scene.settings().unit, 4)});
    }
    return rows;
}

const ZFight* ZFightPanel::chosen() const {
    const std::optional<std::size_t> row = chosenRow();
    return row ? &m_fights[*row] : nullptr;
}

void ZFightPanel::markChosen() {
    const ZFight* fight = chosen();
    m_nudge->setEnabled(fight);
    m_offset->setEnabled(fight);
    if (fight || !editor().view.modes().marks.empty())
        editor().view.editModes([&](ViewModes& modes) { modes.marks = fight ? fight->patches : ZFight().patches; });
}

void ZFightPanel::reveal(std::size_t row) {
    const Box& bounds = m_fights[row].bounds;
    editor().view.frame(bounds.grown(0.08 * bounds.diagonal()));
}

void ZFightPanel::fixChosen(ZFightFix fix) {
    if (const ZFight* fight = chosen()) {
        focusList(); // The button is about to be disabled.
        editor().apply(fixZFight(editor().scene(), *fight, fix));
    }
}

} // namespace frisket
