#pragma once

#include "core/edit/effect_operations.h"
#include "ui/panels/pair_panel.h"

class QPushButton;

namespace frisket {

/// Lists the pairs of objects that z-fight, marks the chosen one and fixes it.
class ZFightPanel : public PairPanel {
    Q_OBJECT

public:
    explicit ZFightPanel(Editor& editor);

private:
    std::vector<QStringList> keep(std::vector<ZFight> fights);
    const ZFight* chosen() const;
    void markChosen() override;
    void reveal(std::size_t row) override;
    void fixChosen(ZFightFix fix);

    QPushButton* m_nudge;
    QPushButton* m_offset;
    std::vector<ZFight> m_fights;
};

} // namespace frisket
