#pragma once

#include "core/scene/object_id.h"

#include <QString>

#include <glm/vec3.hpp>

#include <vector>

namespace frisket {

/// What makes a saved view a step of a build. The view's name is its title, and the steps follow the views' order.
/// Ids of deleted objects stay in it, for undo, and mean nothing meanwhile.
struct Step {
    /// A piece or a subassembly on its way in.
    struct Arrival {
        ObjectId object = ObjectId::None;
        glm::dvec3 from{0}; ///< Where it is drawn, less where it ends up. World space.

        bool operator==(const Arrival&) const = default;
    };
    struct Notice {
        enum class Kind : std::uint8_t { Tip, Warning };
        Kind kind = Kind::Tip;
        QString text;

        bool operator==(const Notice&) const = default;
    };
    /// A spot that is shown again, magnified.
    struct Inset {
        ObjectId object = ObjectId::None;
        glm::dvec3 point{0}; ///< In the object's space.
        double radius = 0;   ///< Of the spot, in scene units.

        bool operator==(const Inset&) const = default;
    };

    std::vector<Arrival> adds;  ///< The pieces that first appear here.
    std::vector<Arrival> joins; ///< Groups whose pieces earlier steps have put together, apart from the rest.
    QString text;               ///< With *emphasis* and **strong emphasis**, as notices have.
    std::vector<Notice> notices;
    std::vector<Inset> insets; ///< The user's. Small parts get theirs without being listed here.
    bool hasChanged = false;   ///< An update has changed its picture, and the user has not looked at it since.
    /// Until the user edits them, these two are worked out anew when the step's pieces change.
    bool isTitleAutomatic = false;
    bool isTextAutomatic = false;

    bool operator==(const Step&) const = default;
};

} // namespace frisket
