#pragma once

#include "core/edit/change.h"

/// Operations that make copies at regular steps: arrays, and repeating a duplicate.
namespace frisket {

enum class ArrayShape : std::uint8_t { Row, Grid, Ring };

/// Counts include the original. Lengths and directions are in world space.
struct ArrayLayout {
    static constexpr int mostCopies = 10'000;

    ArrayShape shape = ArrayShape::Row;

    int rowCount = 3;
    glm::dvec3 rowStep{1, 0, 0};

    glm::ivec3 gridCounts{3, 1, 3};
    glm::dvec3 gridSteps{1};

    int ringCount = 6;
    glm::dvec3 ringCentre{0};
    glm::dvec3 ringAxis{0, 1, 0}; ///< Unit length.
    double ringDegrees = 360;     ///< A full turn is shared out evenly. Any other has a copy at each end.
    bool ringTurnsCopies = true;
};

/// A layout whose copies of something this large stand a little apart, at round distances in `unit`.
ArrayLayout suitedArray(const Box& bounds, LengthUnit unit);

/// Adds copies of the objects beside them in the tree, and selects the whole array.
Result<Change> makeArray(const Scene& scene, ObjectSpan ids, const ArrayLayout& layout);

/// Which object each copy was made from.
struct Duplication {
    ObjectIds originals;
    ObjectIds copies;

    /// For a change that duplicates `ids` once.
    static Duplication of(const Scene& scene, ObjectSpan ids, const Change& change);
    /// False once one of them is deleted, or the step is undone.
    bool isIn(const Scene& scene) const;
};

/// Duplicates the objects. Where they are the last copies, each new one is moved, turned and scaled from its own as
/// that is from its original. Other objects' copies are only moved as far.
Result<Change> repeatDuplication(const Scene& scene, ObjectSpan ids, const Duplication& last);

} // namespace frisket
