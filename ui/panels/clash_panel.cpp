#include "ui/panels/clash_panel.h"

#include "core/edit/object_operations.h"
#include "core/geometry/clashes.h"
#include "core/geometry/measure.h"
#include "ui/editor.h"
#include "ui/panels/pair_panel.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QPushButton>

namespace frisket {
namespace {

/// All that the list takes from one object. Ghosting it, or cutting it open to see a clash, changes none of this.
struct Part {
    ObjectId id;
    ObjectId parent;
    QString name;
    MeshRef mesh;
    glm::dmat4 world;
    ObjectKind kind;

    bool operator==(const Part&) const = default;
};

std::vector<Part> partsOf(const Scene& scene) {
    std::vector<Part> parts;
    for (const ObjectId id : scene.all())
        if (const Object& object = scene.object(id); object.mesh && scene.isShown(id))
            parts.push_back({id, scene.parent(id), object.name, object.mesh, scene.world(id), object.kind});
    return parts;
}

class ClashPanel : public PairPanel {
public:
    explicit ClashPanel(Editor& editor)
        : PairPanel(editor, TaskKind::Clashes,
                    {"clash",
                     Text::tr("Solids that overlap"),
                     {Text::tr("Object"), Text::tr("Overlaps")},
                     Text::tr("Finding clashes"),
                     Text::tr("No clashes found.")},
                    [this](const Scene& scene, const Progress& progress) -> RowMaker {
                        return [this, clashes = findClashes(scene, progress)] { return keep(clashes); };
                    }),
          m_ghost(makeButton("clashGhost", Text::tr("Ghost Others"), [this] { ghostAllButChosen(); })) {
        m_ghost->setToolTip(Text::tr("Make all but this pair faint, to see it inside the assembly"));
        m_ghost->setEnabled(false);
        addButton(m_ghost);
    }

private:
    std::vector<QStringList> keep(const std::vector<Clash>& clashes) {
        m_clashes = clashes;
        m_parts = partsOf(editor().scene());
        std::vector<QStringList> rows;
        rows.reserve(clashes.size());
        for (const Clash& clash : clashes)
            rows.push_back({displayName(editor().scene(), clash.first), displayName(editor().scene(), clash.second)});
        return rows;
    }

    bool outlastsEdit() const override { return m_parts == partsOf(editor().scene()); }

    void markChosen() override {
        std::optional<glm::dvec3> mark;
        if (const std::optional<std::size_t> row = chosenRow())
            mark = m_clashes[*row].point;
        m_ghost->setEnabled(mark.has_value());
        if (mark != editor().view.modes().clash)
            editor().view.editModes([&](ViewModes& modes) { modes.clash = mark; });
    }

    void select(std::size_t row) {
        editor().document.select(Selection(ObjectIds{m_clashes[row].first, m_clashes[row].second}));
    }

    void reveal(std::size_t row) override {
        select(row);
        editor().view.frame(boundsOf(editor().scene(), editor().selection().ids()));
    }

    void ghostAllButChosen() {
        if (const std::optional<std::size_t> row = chosenRow()) {
            select(*row);
            editor().document.apply(ghostOthers(editor().scene(), editor().selection().ids()));
        }
    }

    QPushButton* m_ghost;
    std::vector<Clash> m_clashes;
    std::vector<Part> m_parts; ///< As they were listed.
};

} // namespace

QWidget* makeClashPanel(Editor& editor) {
    return new ClashPanel(editor);
}

} // namespace frisket
