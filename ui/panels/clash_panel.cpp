#include "ui/panels/clash_panel.h"

#include "core/geometry/clashes.h"
#include "core/geometry/measure.h"
#include "ui/editor.h"
#include "ui/panels/pair_panel.h"
#include "ui/text.h"

namespace frisket {
namespace {

class ClashPanel : public PairPanel {
public:
    explicit ClashPanel(Editor& editor)
        : PairPanel(editor,
                    {"clash",
                     Text::tr("Solids that overlap"),
                     {Text::tr("Object"), Text::tr("Overlaps")},
                     Text::tr("No clashes found.")},
                    [this](const Scene& scene, const std::stop_token& stop) -> Listing {
                        return [this, clashes = findClashes(scene, stop)] { return keep(clashes); };
                    }) {}

private:
    std::vector<QStringList> keep(const std::vector<Clash>& clashes) {
        m_clashes = clashes;
        std::vector<QStringList> rows;
        rows.reserve(clashes.size());
        for (const Clash& clash : clashes)
            rows.push_back({displayName(editor().scene(), clash.first), displayName(editor().scene(), clash.second)});
        return rows;
    }

    void markChosen() override {
        std::optional<glm::dvec3> mark;
        if (const std::optional<std::size_t> row = chosenRow())
            mark = m_clashes[*row].point;
        if (mark || editor().view.modes().clash)
            editor().view.editModes([&](ViewModes& modes) { modes.clash = mark; });
    }

    void reveal(std::size_t row) override {
        const std::array pair{m_clashes[row].first, m_clashes[row].second};
        editor().document.select(Selection(pair));
        editor().view.frame(boundsOf(editor().scene(), pair));
    }

    std::vector<Clash> m_clashes;
};

} // namespace

QWidget* makeClashPanel(Editor& editor) {
    return new ClashPanel(editor);
}

} // namespace frisket
