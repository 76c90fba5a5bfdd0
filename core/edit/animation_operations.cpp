#include "core/edit/animation_operations.h"

#include "core/animation/posing.h"
#include "core/animation/variants.h"
#include "core/edit/edit_text.h"

#include <algorithm>

namespace frisket {
namespace {

/// `choose` gives the new pose of the objects that have this rig and pose, or none to leave them alone.
Result<Change> poseObjects(const Scene& scene, ObjectSpan ids,
                           const std::function<std::optional<Pose>(const Rig&, const Pose&)>& choose) {
    Change change{Edits::tr("Pose")};
    Poser poser;
    std::map<std::tuple<const Rig*, std::optional<std::size_t>, double>, std::optional<Pose>> poses;
    for (const ObjectId id : ids) {
        const Object& object = scene.object(id);
        if (!object.rigging || !object.rigging->isPosable())
            continue;
        const Rigging& rigging = *object.rigging;
        const auto [entry, isNew] = poses.try_emplace({rigging.rig.get(), rigging.pose.clip, rigging.pose.seconds});
        std::optional<Pose>& pose = entry->second;
        if (isNew)
            pose = choose(*rigging.rig, rigging.pose);
        if (pose && *pose != rigging.pose)
            poser.apply(change.objects.add(id, object), *pose);
    }

    Scene posed = scene;
    std::vector<Object> values = change.objects.values;
    posed.swapObjects(change.objects.ids, values);
    for (const ObjectId id : posed.withDescendants(change.objects.ids))
        if (!isInRange(posed.world(id)))
            return fail(
                Edits::tr("In that pose, the position or size of \"%1\" is out of range.").arg(scene.object(id).name));
    return change;
}

/// `timeOf` gives the new time from the present one and the clip's length.
Result<Change> retime(const Scene& scene, ObjectSpan ids, const std::function<double(double, double)>& timeOf) {
    return poseObjects(scene, ids, [&](const Rig& rig, const Pose& pose) -> std::optional<Pose> {
        if (rig.clips.empty())
            return std::nullopt;
        const std::size_t clip = pose.clip.value_or(0);
        return Pose{clip, timeOf(pose.seconds, rig.clips[clip].seconds())};
    });
}

QString quoted(const QStringList& names) {
    return u'"' + names.join(u"\", \"") + u'"';
}

} // namespace

std::optional<NamedPose> poseOf(const Object& object) {
    if (!object.rigging || !object.rigging->isPosable())
        return std::nullopt;
    const Pose& pose = object.rigging->pose;
    return pose.clip ? NamedPose{clipNamesOf(*object.rigging->rig)[*pose.clip], pose.seconds} : NamedPose();
}

std::optional<Pose> NamedPose::in(const Rig& rig) const {
    if (!clip)
        return Pose();
    const std::vector<ClipName> names = clipNamesOf(rig);
    const auto found = std::ranges::find(names, *clip);
    if (found == names.end())
        return std::nullopt;
    return Pose{std::size_t(found - names.begin()), seconds};
}

Result<Change> setPose(const Scene& scene, ObjectSpan ids, const NamedPose& pose) {
    return poseObjects(scene, ids, [&](const Rig& rig, const Pose&) { return pose.in(rig); });
}

Result<Change> setPose(const Scene& scene, ObjectSpan ids, const QString& nameOrNumber, double seconds) {
    bool isNumber = false;
    const std::size_t number = nameOrNumber.toUInt(&isNumber);
    bool isFound = false;
    Result<Change> change = poseObjects(scene, ids, [&](const Rig& rig, const Pose&) -> std::optional<Pose> {
        auto index = std::size_t(std::ranges::find(rig.clips, nameOrNumber, &Clip::name) - rig.clips.begin());
        if (index == rig.clips.size() && isNumber)
            index = number;
        if (index >= rig.clips.size())
            return std::nullopt;
        isFound = true;
        return Pose{index, seconds};
    });
    if (isFound)
        return change;
    QStringList names;
    for (const OfferedClip& clip : clipsOf(scene, ids))
        names << (clip.name.name.isEmpty() ? QString::number(clip.number) : clip.name.name);
    return fail(names.isEmpty() ? Edits::tr("There is no animation \"%1\": no model has any.").arg(nameOrNumber)
                                : Edits::tr("There is no animation \"%1\", only %2.").arg(nameOrNumber, quoted(names)));
}

Result<Change> setTime(const Scene& scene, ObjectSpan ids, double seconds) {
    return retime(scene, ids, [&](double, double length) { return std::min(seconds, length); });
}

Result<Change> playFor(const Scene& scene, ObjectSpan ids, double seconds) {
    return retime(scene, ids,
                  [&](double now, double length) { return length > 0 ? std::fmod(now + seconds, length) : 0; });
}

Result<Change> setVariant(const Scene& scene, ObjectSpan ids, const std::optional<QString>& name) {
    if (const QStringList names = variantsOf(scene, ids); name && !names.contains(*name))
        return fail(names.isEmpty() ? Edits::tr("There is no variant \"%1\": no model has any.").arg(*name)
                                    : Edits::tr("There is no variant \"%1\", only %2.").arg(*name, quoted(names)));
    Change change{Edits::tr("Choose Variant")};
    // Instances that were dressed alike go on sharing their table.
    std::map<std::pair<VariantsRef, std::vector<MaterialRef>>, Object> dressed;
    for (const ObjectId id : ids) {
        const Object& object = scene.object(id);
        if (!object.variants)
            continue;
        const std::optional<std::size_t> variant = name ? object.variants->find(*name) : std::nullopt;
        if ((name && !variant) || variant == object.variants->chosen)
            continue;
        const auto [first, isNew] = dressed.try_emplace({object.variants, object.materials}, object);
        if (isNew)
            wearVariant(first->second, variant);
        Object& changed = change.objects.add(id, object);
        changed.variants = first->second.variants;
        changed.materials = first->second.materials;
    }
    return change;
}

} // namespace frisket
