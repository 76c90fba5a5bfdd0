#include "core/edit/copying.h"

#include "core/animation/models.h"
#include "core/edit/edit_text.h"
#include "core/edit/free_names.h"
#include "core/edit/merge.h"
#include "core/edit/placing.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/measure.h"
#include "core/io/file_limits.h"
#include "core/scene/units.h"

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

/// The change of world space that takes an original to its copy with this number, counted from 0.
using Stepper = std::function<glm::dmat4(ObjectId original, std::size_t number)>;

Result<Change> copyInSteps(const Scene& scene, const QString& text, ObjectSpan ids, std::size_t count,
                           const Stepper& stepOf) {
    const ObjectIds originals = scene.withDescendants(ids);
    if (scene.size() + count * originals.size() > limits::objects)
        return fail(Edits::tr("A scene can hold at most %L1 objects.").arg(limits::objects));
    const std::vector<PlacedObject> duplicates = placeDuplicates(scene, ids);
    const auto isNew = [&](ObjectId id) { return toIndex(id) >= scene.idLimit(); };
    FreeNames names(scene);
    Change change{text};
    for (std::size_t number = 0; number < count; ++number) {
        const auto renumber = [&](ObjectId& id) {
            if (isNew(id))
                id = ObjectId(toIndex(id) + number * duplicates.size());
        };
        NewModelIds newModels;
        for (std::size_t index = 0; index < duplicates.size(); ++index) {
            PlacedObject& copy = change.inserted.emplace_back(duplicates[index]);
            copy.object.model = newModels(copy.object.model);
            renumber(copy.id);
            renumber(copy.parent);
            forEachLink(copy.object.kind, renumber);
            if (isNew(copy.parent))
                continue;
            const glm::dmat4 step = stepOf(originals[index], number);
            const glm::dmat3 linear = glm::dmat3(step) - glm::dmat3(1);
            const glm::dvec3 origin(scene.assembledWorld(originals[index])[3]);
            glm::dmat4& transform = copy.object.transform;
            transform =
                changedInWorld(transform, scene.world(copy.parent), linear, linear * origin + glm::dvec3(step[3]));
            if (!std::isfinite(glm::determinant(transform) + glm::length(transform[3])))
                return fail(
                    Edits::tr("A copy of \"%1\" cannot be placed: it would be too large, or its parent is flat.")
                        .arg(copy.object.name));
            copy.object.name = names.take(copy.object.name);
            copy.object.isLocked = false;
        }
    }
    return selectingNew(scene, std::move(change));
}

/// With two significant digits in the unit.
double roundedUp(double length, LengthUnit unit) {
    const double step = metresPer(unit) * std::pow(10.0, std::floor(std::log10(length / metresPer(unit))) - 1);
    return step * std::ceil(length / step - 1e-6);
}

/// Of the whole array. A double, because a grid's counts multiply.
double countOf(const ArrayLayout& layout) {
    if (layout.shape != ArrayShape::Grid)
        return layout.shape == ArrayShape::Row ? layout.rowCount : layout.ringCount;
    const glm::dvec3 counts = glm::max(layout.gridCounts, 0);
    return counts.x * counts.y * counts.z;
}

/// From the original, whose centre is `centre`, to the place with this number. Its own place is 0.
glm::dmat4 stepTo(const ArrayLayout& layout, const glm::dvec3& centre, int place) {
    if (layout.shape == ArrayShape::Row)
        return translation(double(place) * layout.rowStep);
    if (layout.shape == ArrayShape::Grid) {
        const glm::ivec3 counts = layout.gridCounts;
        const glm::dvec3 cell =
            glm::ivec3(place % counts.x, place / (counts.x * counts.z), place / counts.x % counts.z);
        return translation(cell * layout.gridSteps);
    }
    const int gaps = std::abs(layout.ringDegrees) == 360 ? layout.ringCount : layout.ringCount - 1;
    const glm::dmat3 turn = rotationAbout(layout.ringAxis, layout.ringDegrees * place / gaps);
    if (!layout.ringTurnsCopies)
        return translation((turn - glm::dmat3(1)) * (centre - layout.ringCentre));
    return translation(layout.ringCentre) * glm::dmat4(turn) * translation(-layout.ringCentre);
}

glm::dmat4 stepBetween(const Scene& scene, ObjectId original, ObjectId copy) {
    const glm::dmat4 from = scene.assembledWorld(original);
    const glm::dmat4 to = scene.assembledWorld(copy);
    if (glm::dmat3(from) == glm::dmat3(to) || !isInvertible(from))
        return translation(glm::dvec3(to[3] - from[3]));
    return to * glm::inverse(from);
}

} // namespace

ArrayLayout suitedArray(const Box& bounds, LengthUnit unit) {
    constexpr double spread = 1.25;
    ArrayLayout layout;
    const double diagonal = bounds.diagonal() > 0 ? bounds.diagonal() : 1;
    const glm::dvec3 size = bounds.isEmpty() ? glm::dvec3(0) : bounds.size();
    for (int axis = 0; axis < 3; ++axis) // What is flat gets a gap all the same.
        layout.gridSteps[axis] = roundedUp(spread * std::max(size[axis], diagonal / 20), unit);
    layout.rowStep = {layout.gridSteps.x, 0, 0};
    // Six copies stand as far from each other as from the centre.
    const double radius = roundedUp(spread * std::max(std::hypot(size.x, size.z), diagonal / 20), unit);
    layout.ringCentre = (bounds.isEmpty() ? glm::dvec3(0) : bounds.centre()) + glm::dvec3(0, 0, radius);
    return layout;
}

Result<Change> makeArray(const Scene& scene, ObjectSpan ids, const ArrayLayout& layout) {
    ObjectIds roots = scene.topmost(ids);
    std::erase_if(roots, [&](ObjectId id) { return scene.object(id).traits().appearance == Appearance::Annotation; });
    if (roots.empty())
        return fail(Edits::tr("Select the objects to copy. Labels and dimensions have no place of their own."));
    const double copies = countOf(layout) - 1;
    if (copies < 1)
        return fail(Edits::tr("An array needs a count of at least 2."));
    if (copies > ArrayLayout::mostCopies)
        return fail(Edits::tr("An array can have at most %L1 copies.").arg(ArrayLayout::mostCopies));
    const glm::dvec3 centre = boundsOf(scene, roots).centre();
    Result<Change> change =
        copyInSteps(scene, Edits::tr("Array"), roots, std::size_t(copies),
                    [&](ObjectId, std::size_t number) { return stepTo(layout, centre, int(number) + 1); });
    if (change)
        change->selection->add(roots);
    return change;
}

Duplication Duplication::of(const Scene& scene, ObjectSpan ids, const Change& change) {
    const ObjectIds originals = scene.withDescendants(ids);
    Q_ASSERT(originals.size() == change.inserted.size());
    Duplication pairs;
    for (std::size_t index = 0; index < originals.size(); ++index) {
        if (toIndex(change.inserted[index].parent) < scene.idLimit()) {
            pairs.originals.push_back(originals[index]);
            pairs.copies.push_back(change.inserted[index].id);
        }
    }
    return pairs;
}

bool Duplication::isIn(const Scene& scene) const {
    const auto isThere = [&](ObjectId id) { return scene.contains(id); };
    return !copies.empty() && std::ranges::all_of(copies, isThere) && std::ranges::all_of(originals, isThere);
}

Result<Change> repeatDuplication(const Scene& scene, ObjectSpan ids, const Duplication& last) {
    if (!last.isIn(scene))
        return fail(Edits::tr("There is nothing to repeat. Duplicate something and move the copy first."));
    std::unordered_map<ObjectId, glm::dmat4> steps;
    for (std::size_t index = 0; index < last.copies.size(); ++index)
        steps.emplace(last.copies[index], stepBetween(scene, last.originals[index], last.copies[index]));
    if (std::ranges::all_of(steps, [](const auto& step) { return step.second == glm::dmat4(1); }))
        return fail(Edits::tr("The last copy is still where its original is. Move it first."));
    const glm::dmat4 move =
        translation(boundsOf(scene, last.copies).centre() - boundsOf(scene, last.originals).centre());
    return copyInSteps(scene, Edits::tr("Duplicate"), ids, 1, [&](ObjectId original, std::size_t) {
        const auto own = steps.find(original);
        return own == steps.end() ? move : own->second;
    });
}

} // namespace frisket
