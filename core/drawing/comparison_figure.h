#pragma once

#include "core/assembly/comparison.h"
#include "core/drawing/legend.h"
#include "core/edit/compared_model.h"

namespace frisket {

/// What a comparison's figure shows: both revisions in one, or either of them alone.
enum class ShownRevision : std::uint8_t { Both, Old, Fresh };

/// A comparison as an ordinary scene, in the fresh revision's world: what is the same as ghosts, and the rest in
/// colours and with labels. It has the fresh revision's saved cameras.
class ComparisonFigure {
public:
    /// What one of the figure's objects stands for.
    struct Subject {
        ObjectId old = ObjectId::None; ///< A body of each revision, where it has one.
        ObjectId fresh = ObjectId::None;
        bool isChanged = true;
        bool isMark = false;            ///< A label or a marked surface, and not the body itself.
        std::array<bool, 3> isShownFor; ///< By `ShownRevision`.
    };

    /// If it is cancelled, objects are missing.
    ComparisonFigure(const ComparedModel& old, const ComparedModel& fresh, const Comparison& comparison,
                     const Progress& progress = {});

    /// It shows both revisions, and holds the objects for either alone as hidden ones.
    const Scene& scene() const { return m_scene; }
    const Subject& subjectOf(ObjectId id) const { return m_subjects[toIndex(id)]; }
    /// Its title says which revision is shown.
    Legend legendFor(ShownRevision shown) const;

private:
    class Builder;

    Scene m_scene;
    std::vector<Subject> m_subjects; ///< By id.
    std::vector<Legend::Entry> m_entries;
    std::array<QString, 3> m_titles; ///< By `ShownRevision`.
};

} // namespace frisket
