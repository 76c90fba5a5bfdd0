#pragma once

#include "core/io/linked_sources.h"

#include <unordered_map>

namespace frisket::updating {

/// The three scenes of one source's merge. An object has the same id in each that has it.
struct MergeSides {
    Scene old;  ///< The baseline.
    Scene open; ///< The user's.
    Scene file; ///< The later revision.

    /// An object of a duplicate, which `old` and `file` have as if it were one of the model's own.
    struct Repeat {
        ObjectId duplicate = ObjectId::None; ///< The topmost object of the duplicate.
        ObjectId repeated = ObjectId::None;
    };
    std::unordered_map<ObjectId, Repeat> repeats;
    /// For a body with another mesh, where that lies otherwise in the object's space: from the old space to the new.
    std::unordered_map<ObjectId, glm::dmat4> meshMotions;
    std::uint32_t nextId = 1;

    ObjectId takeId() { return ObjectId(nextId++); }
    /// The model's own object.
    ObjectId repeatedBy(ObjectId id) const {
        const auto found = repeats.find(id);
        return found == repeats.end() ? id : found->second.repeated;
    }
    bool goesOn(ObjectId id) const { return old.contains(id) && open.contains(id) && file.contains(id); }
    bool isNew(ObjectId id) const { return file.contains(id) && !old.contains(id); }
    bool isRemoved(ObjectId id) const { return old.contains(id) && !file.contains(id); }
    bool isOfModel(ObjectId id) const { return old.contains(id) || file.contains(id); }
    glm::dmat4 meshMotionOf(ObjectId id) const {
        const auto found = meshMotions.find(repeatedBy(id));
        return found == meshMotions.end() ? glm::dmat4(1) : found->second;
    }
};

} // namespace frisket::updating
