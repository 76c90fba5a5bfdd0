#pragma once

#include "core/assembly/parts_difference.h"

/// A comparison in words, as `diff` prints it and the window lists it.
namespace frisket {

enum class ChangeTopic : std::uint8_t { Added, Removed, Moved, Reshaped, Renamed, Regrouped, Unsure, ByHand, Parts };

struct ChangeLine {
    QString subject;
    QStringList details;
    /// The pieces that it is about, or the bodies of regrouped ones.
    ObjectIds old;
    ObjectIds fresh;
};

struct ChangeSection {
    ChangeTopic topic;
    QString heading;
    std::vector<ChangeLine> lines;
};

/// Those that have lines, in the order of `ChangeTopic`. `arrow` stands between what was and what is.
std::vector<ChangeSection> listChanges(const Scene& old, const Scene& fresh, const Comparison& comparison,
                                       std::span<const RowDifference> parts, const QString& arrow);

/// A sentence on how the model as a whole has moved. Empty if it has not.
QString noteOnCommonMotion(const Scene& old, const Scene& fresh, const Comparison& comparison);
/// How far the motion takes the middle of the model.
glm::dvec3 offsetOfModel(const Scene& old, const glm::dmat4& motion);
/// None unless all of its bodies are solids.
std::optional<double> volumeOfPiece(const Scene& scene, ObjectId piece);

/// What people call the piece or body: by its own name, unless that is one like Body1.
QString nameInComparison(const Scene& scene, ObjectId id);
/// Such as "29 mm", "3 mm, turned 90°" or "a turn of 90°".
QString describeMovement(const glm::dvec3& offset, double degrees, LengthUnit unit);

} // namespace frisket
