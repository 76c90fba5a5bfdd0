#pragma once

#include "ui/compare/compared_revisions.h"

#include <QTreeWidget>

namespace frisket {

/// The lines of a comparison under their headings.
class ChangeTree : public QTreeWidget {
    Q_OBJECT

public:
    using Lines = std::vector<const ChangeLine*>;

    ChangeTree();

    void list(const ComparedRevisions::Ref& compared);
    /// A chosen heading stands for all of its lines.
    Lines chosenLines() const;
    /// It scrolls to the last, and does not emit `chosen`.
    void choose(const Lines& lines);

    /// What the user may say of the chosen lines: that a removed and an added piece are one, or that a guess is right.
    std::optional<HandPair> possiblePair() const;
    /// That the pieces of these pairs are not the same.
    HandPairs possibleUnpairings() const;

Q_SIGNALS:
    /// The user has chosen other lines, or clicked the same again.
    void chosen();

private:
    struct Choice {
        ChangeTopic topic;
        const ChangeLine* line;
    };
    std::vector<Choice> choices() const;

    ComparedRevisions::Ref m_compared;
    QHash<const ChangeLine*, QTreeWidgetItem*> m_rows;
    bool m_isChoosing = false;
};

} // namespace frisket
