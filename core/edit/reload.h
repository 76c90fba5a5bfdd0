#pragma once

#include "core/assembly/matching.h"
#include "core/edit/selection.h"

#include <map>

namespace frisket {

/// A model as its file last had it, against which the user's own changes are told.
struct Baseline {
    /// An object that the user had touched, and that the file then lost, as a half-written one does.
    struct Absent {
        Object original;
        std::optional<Object> edited; ///< None if the user had deleted it.
        bool wasSelected = false;
        ObjectId id = ObjectId::None; ///< As it was, and as named views still know it.
    };

    Scene scene; ///< Under the ids that the objects have in the open scene.
    std::multimap<QString, Absent> absent;
};

struct Reloaded {
    Scene scene;
    Selection selection;
    Baseline baseline;
};

/// Brings `fresh`, a later version of the baseline's file, into the open scene. Objects that go on keep their ids and
/// what the user set on them; what the user added, and the settings, stay. `known` is the matching of the baseline
/// with `fresh`, if that has been worked out already.
Reloaded mergeReloaded(const Scene& open, const Selection& selection, const Baseline& baseline, const Scene& fresh,
                       const Matching* known = nullptr);

} // namespace frisket
