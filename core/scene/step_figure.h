#pragma once

#include "core/scene/scene.h"
#include "core/scene/step.h"

namespace frisket {

struct ViewSnapshot;

/// What an object is to the step that is shown.
enum class StepRole : std::uint8_t {
    None,    ///< No step is shown, or the object is no part of the product.
    Absent,  ///< `Scene::isShown` is false for it. What lies under it has roles of its own.
    InPlace, ///< An earlier step fitted it.
    Added,
    Carried, ///< It comes with a subassembly that the step joins.
};

/// How a scene is drawn while one of its steps is shown. No object is changed for it.
struct StepFigure {
    /// What moves as one: a piece, or a subassembly.
    struct Arrival {
        ObjectId object = ObjectId::None;
        glm::dvec3 from{0}; ///< Where it is drawn, less where it ends up. World space.
        ObjectIds pieces;   ///< In order of id.
        /// It arrives inside a larger piece of its group, as a bearing's balls do, and need not be seen.
        bool isEnclosed = false;

        bool operator==(const Arrival&) const = default;
    };

    std::size_t view = 0;        ///< An index into the scene's views.
    std::vector<StepRole> roles; ///< By id.
    std::vector<Arrival> arrivals;
    std::vector<Step::Inset> insets;
    double progress = 0;     ///< Of the arrivals: from 0, drawn off, to 1, seated.
    bool isAnnotated = true; ///< With balloons, arrows and insets, which a thumbnail has no room for.
    /// The look, the hiding, the cuts and the notes from before any step was shown, which leaving brings back.
    std::shared_ptr<const ViewSnapshot> before;

    StepRole roleOf(ObjectId id) const { return toIndex(id) < roles.size() ? roles[toIndex(id)] : StepRole::None; }
    /// The pieces of the arrivals that are.
    std::set<ObjectId> enclosedPieces() const;
    bool operator==(const StepFigure&) const = default;
};

inline StepRole stepRoleOf(const Scene& scene, ObjectId id) {
    return scene.stepFigure() ? scene.stepFigure()->roleOf(id) : StepRole::None;
}

/// The three differ in lightness too, so that a grey print tells them apart.
constexpr Color fillOf(StepRole role) {
    if (role == StepRole::Added)
        return {92, 168, 245};
    return role == StepRole::Carried ? Color{182, 214, 248} : Color{243, 243, 241};
}

/// How strong an object's lines are, from 0 to 1.
constexpr float inkOf(StepRole role) {
    return role == StepRole::InPlace ? 0.55F : 1;
}

/// For `Scene::setShifts`: the arrivals as far off as they are now, and all else in its place.
std::vector<glm::dvec3> shiftsOfStep(const Scene& scene);

} // namespace frisket
