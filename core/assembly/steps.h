#pragma once

#include "core/assembly/parts_list.h"
#include "core/scene/step.h"

#include <QSet>

/// What follows from the pieces that each step adds.
namespace frisket {

/// A quick box round their bodies where they end up, whatever step is shown.
Box assembledBoundsOf(const Scene& scene, ObjectSpan objects);
/// Whether it is the group or lies under it.
bool liesWithin(const Scene& scene, ObjectId id, ObjectId group);
/// "Fit the lid", or "Fit the lid (2)" if that is taken. It is taken afterwards.
QString takeFreeTitle(const QString& wanted, QSet<QString>& taken);

/// One step as it stands in the scene today, without what has been deleted.
struct StepContents {
    std::size_t view = 0; ///< An index into the scene's views.
    /// The innermost group that a later step joins and that holds all that this one fits. None for the whole product.
    ObjectId subassembly = ObjectId::None;
    std::vector<Step::Arrival> adds; ///< Each piece enters once: in the first step that names it.
    std::vector<Step::Arrival> joins;
};

class Steps {
public:
    /// The scene must outlive it.
    explicit Steps(const Scene& scene);

    const std::vector<StepContents>& all() const { return m_steps; }
    /// The index in `all` of the step that a view is.
    std::optional<std::size_t> ofView(std::size_t view) const;
    /// The same for the step that adds a piece.
    std::optional<std::size_t> adding(ObjectId piece) const;

    /// The pieces that are already there when a step begins, in its subassembly.
    ObjectIds inPlace(std::size_t step) const;
    /// The pieces that come with a subassembly that the step joins.
    ObjectIds carried(std::size_t step, ObjectId subassembly) const;
    /// The rows of `parts` for the pieces that a step adds, with only those pieces.
    PartsList partsOf(std::size_t step, const PartsList& parts) const;
    /// In tree order.
    ObjectIds piecesInNoStep() const;

private:
    /// The innermost group round the object that is first joined at `step` or later. None if there is none.
    ObjectId unjoinedAround(ObjectId id, std::size_t step) const;

    const Scene& m_scene;
    std::vector<StepContents> m_steps;
    std::vector<std::optional<std::uint32_t>> m_adding; ///< By id. Empty without steps.
    std::map<ObjectId, std::size_t> m_joining;          ///< By group.
};

} // namespace frisket
