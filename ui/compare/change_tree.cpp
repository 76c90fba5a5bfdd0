#include "ui/compare/change_tree.h"

#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace frisket {
namespace {

/// A line break in a name must not make it look like details.
QString rowTextOf(const ChangeLine& line, ChangeTopic topic) {
    const bool isBrief = topic == ChangeTopic::Parts || topic == ChangeTopic::Moved;
    QString text = line.subject.simplified();
    for (const QString& detail : line.details)
        text += (isBrief && text.size() + detail.size() < 40 ? ": " : "\n    ") + detail.simplified();
    return text;
}

} // namespace

ChangeTree::ChangeTree() {
    named(this, "comparisonList", tr("Changes"));
    setHeaderHidden(true);
    setIndentation(14);
    setSelectionMode(ExtendedSelection);
    setVerticalScrollMode(ScrollPerPixel);
    const auto tell = [this] {
        if (!m_isChoosing)
            Q_EMIT chosen();
    };
    connect(this, &QTreeWidget::itemSelectionChanged, this, tell);
    connect(this, &QTreeWidget::itemClicked, this, tell);
}

void ChangeTree::list(const ComparedRevisions::Ref& compared) {
    const QScopedValueRollback quiet(m_isChoosing, true);
    clear();
    m_rows.clear();
    m_compared = compared;
    QFont bold = font();
    bold.setBold(true);
    for (const ChangeSection& section : compared->sections) {
        auto* heading = new QTreeWidgetItem({tr("%1 (%L2)").arg(section.heading).arg(section.lines.size())});
        heading->setFont(0, bold);
        for (const ChangeLine& line : section.lines) {
            auto* row = new QTreeWidgetItem(heading, {rowTextOf(line, section.topic)});
            row->setToolTip(0, asToolTip(row->text(0)));
            m_rows.insert(&line, row);
        }
        addTopLevelItem(heading);
        heading->setExpanded(true);
    }
}

std::vector<ChangeTree::Choice> ChangeTree::choices() const {
    std::vector<Choice> all;
    for (int index = 0; index < topLevelItemCount(); ++index) {
        const ChangeSection& section = m_compared->sections[index];
        const bool takesAll = topLevelItem(index)->isSelected();
        for (const ChangeLine& line : section.lines)
            if (takesAll || m_rows[&line]->isSelected())
                all.push_back({section.topic, &line});
    }
    return all;
}

ChangeTree::Lines ChangeTree::chosenLines() const {
    Lines lines;
    std::ranges::transform(choices(), std::back_inserter(lines), &Choice::line);
    return lines;
}

void ChangeTree::choose(const Lines& lines) {
    const QScopedValueRollback quiet(m_isChoosing, true);
    QItemSelection rows;
    for (const ChangeLine* line : lines)
        rows.append(QItemSelectionRange(indexFromItem(m_rows[line])));
    if (!lines.empty()) {
        setCurrentItem(m_rows[lines.back()], 0, QItemSelectionModel::NoUpdate);
        scrollToItem(currentItem());
    }
    selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect);
}

std::optional<HandPair> ChangeTree::possiblePair() const {
    const std::vector<Choice> all = choices();
    if (all.size() == 1 && all[0].topic == ChangeTopic::Unsure)
        return HandPair{all[0].line->old[0], all[0].line->fresh[0]};
    if (all.size() == 2 && all[0].topic == ChangeTopic::Added && all[1].topic == ChangeTopic::Removed)
        return HandPair{all[1].line->old[0], all[0].line->fresh[0]};
    return std::nullopt;
}

HandPairs ChangeTree::possibleUnpairings() const {
    HandPairs pairs;
    for (const auto& [topic, line] : choices()) {
        if (topic == ChangeTopic::Parts || topic == ChangeTopic::Regrouped || line->old.empty() || line->fresh.empty())
            return {};
        pairs.push_back({line->old[0], line->fresh[0], false});
    }
    return pairs;
}

} // namespace frisket
