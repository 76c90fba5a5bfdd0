#include "core/assembly/planning/stand_offs.h"

#include "core/assembly/planning/ways_out.h"

#include <algorithm>

namespace frisket::planning {
namespace {

// The gap to a seat is about half the unit's girth, within these shares of the picture's diagonal.
constexpr double leastSeatGap = 0.085;
constexpr double mostSeatGap = 0.16;
constexpr double mostSeatGapByGirth = 2; ///< Or a small screw would be lost in a large frame.
constexpr double stackGapByGirth = 0.5;  ///< Between a washer and its nut.

/// Of the picture's diagonal. A frame round other things shows its way long before it is past them all.
constexpr double mostForAFrame = 0.3;

bool isMostlyAir(BuildModel& model, const Unit& unit) {
    const mating::PieceSurface& surface = model.mates().shape(unit.pieces[0]);
    double area = 0;
    for (const mating::Sample& sample : surface.samples())
        area += sample.area;
    return !unit.isGroup && area < surface.bulk();
}

struct StandOff {

    double distance = 0;
    double gap = 0;
    Indices behind; ///< Earlier fittings of the step that it would run into.
    int layer = 0;
};

/// Of the first `count` fittings, those that lie behind the next one on its way in.
Indices fittingsBehind(BuildModel& model, std::span<const Unit> units, const Batch& batch, const Indices& turnOf,
                       Index count) {
    const glm::dvec3& direction = batch[count].direction;
    Indices behind;
    for (const Index own : units[batch[count].unit].pieces)
        for (const auto& [distance, other] : model.mates().piecesAhead(own, {-direction}))
            if (const Index turn = turnOf[other]; turn < count && glm::dot(batch[turn].direction, direction) > 0.99)
                if (model.mates().hindrance(own, other, {-direction}) != Hindrance::None)
                    behind.push_back(turn);
    return behind;
}

} // namespace

std::vector<glm::dvec3> standOffsOf(BuildModel& model, std::span<const Unit> units, const Batch& batch,
                                    const Indices& inPlace) {
    Presence present = model.presenceOf(inPlace);
    Box picture = model.boxOf({.pieces = inPlace});
    Indices turnOf(model.size(), noIndex);
    for (Index turn = 0; turn < batch.size(); ++turn) {
        picture.add(model.boxOf(units[batch[turn].unit]));
        for (const Index piece : units[batch[turn].unit].pieces) {
            turnOf[piece] = turn;
            present[piece] = batch[turn].direction == glm::dvec3(0);
        }
    }

    std::vector<StandOff> standOffs(batch.size());
    int layers = 0;
    for (Index turn = 0; turn < batch.size(); ++turn) {
        if (batch[turn].direction == glm::dvec3(0))
            continue;
        const Unit& unit = units[batch[turn].unit];
        const double girth = model.girthOf(unit);
        StandOff& own = standOffs[turn];
        own.gap = std::clamp(0.5 * girth, leastSeatGap * picture.diagonal(), mostSeatGap * picture.diagonal());
        own.gap = girth > 0 ? std::min(own.gap, mostSeatGapByGirth * girth) : own.gap;
        own.distance = model.mates().distanceToClear(unit.pieces, batch[turn].direction, present) + own.gap;
        if (isMostlyAir(model, unit) && model.boxOf(unit).diagonal() > 2 * mostForAFrame * picture.diagonal())
            own.distance = std::min(own.distance, mostForAFrame * picture.diagonal());
        // It is drawn at the corner that it comes round, but a washer leaves room for its screw.
        const bool isHardware = model.screwOf(unit) != noIndex && !model.jointOf(unit.pieces[0]);
        if (batch[turn].corner > 0)
            own.distance = std::min(own.distance, isHardware ? own.gap : batch[turn].corner);
        own.behind = fittingsBehind(model, units, batch, turnOf, turn);
        for (const Index other : own.behind)
            own.layer = std::max(own.layer, standOffs[other].layer + 1);
        layers = std::max(layers, own.layer + 1);
    }

    std::vector<glm::dvec3> offsets(batch.size(), glm::dvec3(0));
    for (int layer = 0; layer < layers; ++layer) {
        Indices turns;
        std::map<Index, double> farthest; // By part, so that equal pieces stand in a row.
        for (Index turn = 0; turn < batch.size(); ++turn) {
            StandOff& own = standOffs[turn];
            const glm::dvec3& direction = batch[turn].direction;
            if (own.layer != layer || direction == glm::dvec3(0))
                continue;
            const Unit& unit = units[batch[turn].unit];
            const double back =
                model.extentOf(unit, direction).from - std::min(own.gap, stackGapByGirth * model.girthOf(unit));
            for (const Index other : own.behind)
                own.distance = std::max(own.distance, model.extentOf(units[batch[other].unit], direction).to +
                                                          standOffs[other].distance - back);
            double& ofPart = farthest[model.partOf(unit.pieces[0])];
            ofPart = std::max(ofPart, own.distance);
            turns.push_back(turn);
        }
        for (const Index turn : turns) {
            StandOff& own = standOffs[turn];
            const Unit& unit = units[batch[turn].unit];
            if (const double ofPart = farthest[model.partOf(unit.pieces[0])]; ofPart < 2 * own.distance)
                own.distance = ofPart;

            if (batch[turn].corner > 0)
                own.distance = std::max(roomFor(model.mates(), unit, batch[turn].direction, own.distance, present),
                                        std::min(own.distance, batch[turn].corner));
            if (std::isfinite(own.distance))
                offsets[turn] = own.distance * batch[turn].direction;
        }
    }
    return offsets;
}

} // namespace frisket::planning
