#include "core/io/model_space.h"

#include "core/io/linked_sources.h"
#include "core/scene/units.h"

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

LengthUnit unitToShow(const ModelSource& source) {
    using enum LengthUnit;
    const double metres = source.metresPerUnit.value_or(1);
    for (const LengthUnit unit : {Inch, Foot})
        if (std::abs(metres / metresPer(unit) - 1) < 1e-4)
            return unit;
    // CAD programs write parts in metres too, and FBX counts in centimetres whatever its author saw.
    return source.isCad || metres < 0.005 ? Millimetre : Metre;
}

} // namespace

AssumedSpace whereUnstated(AssumedSpace assumed, const LoadedScene& loaded) {
    const bool statesUnit =
        loaded.isSceneFile ? loaded.scene.settings().unit != LengthUnit::None : loaded.source.metresPerUnit.has_value();
    return {statesUnit ? LengthUnit::None : assumed.unit,
            loaded.isSceneFile || loaded.source.isUpright ? std::nullopt : assumed.up};
}

void settleSpace(LoadedScene& loaded, AssumedSpace assumed) {
    const FileSpace space = whereUnstated(assumed, loaded).of(loaded.source);
    transformScene(loaded.scene, toScene(space) * fromScene(AssumedSpace().of(loaded.source)));
    SceneSettings settings = loaded.scene.settings();
    if (space.unit != LengthUnit::None)
        settings.unit = space.unit;
    else if (!loaded.isSceneFile && loaded.source.metresPerUnit)
        settings.unit = unitToShow(loaded.source);
    if (loaded.source.isCad)
        settings.exported = {LengthUnit::Millimetre, UpAxis::Z};
    loaded.scene.setSettings(std::move(settings));
    if (!loaded.isSceneFile && loaded.scene.sources()) {
        LinkedSource source = loaded.scene.sources()->all.front();
        source.options.space = whereUnstated(assumed, loaded);
        linkToSource(loaded.scene, std::move(source));
    }
}

FileSpace guessSpace(const ModelSource& source, const Box& bounds) {
    using enum LengthUnit;
    const auto isOneOf = [&](const QStringList& names) { return names.contains(source.format, Qt::CaseInsensitive); };
    const bool isPart = isOneOf({"STL", "BREP", "DXF"});
    const bool isSurvey = isOneOf({"XYZ", "PTS"});
    const glm::dvec3 size = bounds.isEmpty() ? glm::dvec3(1) : bounds.size();
    const double longest = std::max({size.x, size.y, size.z});

    // A model tends to stand on its ground, and a wide one to lie flat.
    const auto standsOn = [&](int axis) { return std::abs(bounds.min[axis]) <= 1e-3 * longest; };
    const bool liesFlatOnZ = size.z < 0.25 * std::min(size.x, size.y);
    if (source.upAsRead == UpAxis::Z) {
        // The writer's habit outweighs either sign in the shape, but not both.
        const int forY = (source.writersUp == UpAxis::Y ? 4 : 0) + (size.y < 0.25 * std::min(size.x, size.z) ? 3 : 0) +
                         (standsOn(1) ? 2 : 0);
        const int forZ = (source.writersUp == UpAxis::Z ? 4 : 0) + (liesFlatOnZ ? 3 : 0) + (standsOn(2) ? 2 : 0);
        return {None, forY > forZ ? UpAxis::Y : UpAxis::Z};
    }
    bool isZUp = isPart || isSurvey || liesFlatOnZ;
    if (standsOn(1) != standsOn(2) && !liesFlatOnZ)
        isZUp = standsOn(2);
    const UpAxis up = isZUp ? UpAxis::Z : UpAxis::Y;

    // Whichever gives an everyday size: a part fits a machine, and other models a room or a street.
    if (isPart)
        return {longest < 0.5 ? Metre : (longest < 3 ? Inch : Millimetre), up};
    if (longest < 30 || isSurvey)
        return {Metre, up};
    return {isZUp || longest > 1000 ? Millimetre : Centimetre, up};
}

} // namespace frisket
