#pragma once

#include "core/animation/models.h"
#include "core/edit/change.h"

/// These change the very objects that they are given. `objectsOfModels` finds those of a selection.
namespace frisket {

/// What a pose is called in all the models that share it.
struct NamedPose {
    std::optional<ClipName> clip; ///< None for the rest pose.
    double seconds = 0;

    /// None if the rig lacks the clip.
    std::optional<Pose> in(const Rig& rig) const;

    bool operator==(const NamedPose&) const = default;
};

/// None if no pose can change the object.
std::optional<NamedPose> poseOf(const Object& object);

/// Models without that clip stay as they are. Refuses a pose that is out of the range of numbers.
Result<Change> setPose(const Scene& scene, ObjectSpan ids, const NamedPose& pose);
/// Each model takes its first clip with that name, or else the one with that number, from 0. Refuses if none has one.
Result<Change> setPose(const Scene& scene, ObjectSpan ids, const QString& nameOrNumber, double seconds);

/// In these two, each model keeps its clip, and one at rest takes its first. A time stops at the clip's end, and
/// playing starts again there.
Result<Change> setTime(const Scene& scene, ObjectSpan ids, double seconds);
Result<Change> playFor(const Scene& scene, ObjectSpan ids, double seconds);

/// No name gives the default materials. Models without that variant stay as they are; it refuses if none has it.
Result<Change> setVariant(const Scene& scene, ObjectSpan ids, const std::optional<QString>& name);

} // namespace frisket
