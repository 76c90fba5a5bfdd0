#pragma once

#include "core/edit/change.h"
#include "core/geometry/feature.h"

/// Placing objects by their features.
namespace frisket {

/// How far the objects' shown vertices reach from `centre` along a unit direction.
double reachOf(const Scene& scene, ObjectSpan ids, const glm::dvec3& centre, const glm::dvec3& direction);

/// A transform after a change of the world: `change` is what is added to the identity, and `shift` moves the origin.
/// Only those pass through the parent's inverse, so what does not change stays exact.
glm::dmat4 changedInWorld(const glm::dmat4& local, const glm::dmat4& parentWorld, const glm::dmat3& change,
                          const glm::dvec3& shift);

/// A corner, an edge's middle, or the centre of a circle or a hole. None for a face.
std::optional<glm::dvec3> snapPointOf(const Feature& feature);

/// What moves when `clicked` is placed: the selection if that holds it and not `staying`, or else it alone.
Result<ObjectIds> objectsPlacedWith(const Scene& scene, const Selection& selection, ObjectId clicked,
                                    ObjectId staying = ObjectId::None);

/// A flat face, a circle or a cylinder.
bool canMate(const Feature& feature);

/// Moves objects so that a feature of theirs meets another. Each change starts from where they first stood, and
/// holds for as long as nothing else changes the scene.
class Mate {
public:
    static Result<Mate> between(const Scene& scene, const Selection& selection, const Feature& moving,
                                const Feature& fixed);

    const ObjectIds& objects() const { return m_ids; }
    /// `offset` is in scene units, out of the fixed face or along its axis. Flipping turns the objects end for end.
    Change change(const Scene& scene, bool isFlipped, double offset) const;

private:
    /// A point, and the unit direction that points out of the object there, in world space.
    struct Seat {
        glm::dvec3 point;
        glm::dvec3 direction;
    };
    struct Start {
        glm::dmat4 local;
        glm::dvec3 origin; ///< World space.
    };

    Mate(const Scene& scene, ObjectIds ids, const Feature& moving, const Feature& fixed);

    ObjectIds m_ids;
    std::vector<Start> m_starts;
    Seat m_from{};
    Seat m_to{}; ///< Where `m_from` goes, and how it points there.
    glm::dvec3 m_outward{0};
    glm::dmat3 m_ownAxes{1};
};

/// Turns the object so that `normal` points down, and rests it level with the lowest point of the other objects.
/// With none, it rests at a height of zero, unless that is far away.
Result<Change> layFlat(const Scene& scene, const Selection& selection, ObjectId clicked, const glm::dvec3& normal);

/// Puts the selected section, or else a new one, through the axis of a circle or a cylinder, to remove the side that
/// is nearer along `sight`.
Result<Change> sectionThroughAxis(const Scene& scene, const Selection& selection, const Feature& feature,
                                  const glm::dvec3& sight);

} // namespace frisket
