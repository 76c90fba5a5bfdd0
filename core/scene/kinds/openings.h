#pragma once

#include "core/scene/kinds/kind_traits.h"
#include "core/scene/object_id.h"

/// Flat meshes in which another view of the scene shows.
namespace frisket {

constexpr const char* openingsAreNotExported = QT_TRANSLATE_NOOP("Kinds", "Mirrors and portals became plain surfaces.");

struct Mirror {
    static constexpr KindTraits traits{.key = "mirror",
                                       .noun = QT_TRANSLATE_NOOP("Kinds", "a mirror"),
                                       .isExported = true,
                                       .exportNote = openingsAreNotExported,
                                       .isConvertible = true};

    float strength = 0.5F; ///< 0 shows the surface alone, 1 the reflection alone.

    void describe(auto& field) { field("strength", strength, 0, 1); }
    bool operator==(const Mirror&) const = default;
};

enum class PortalKind : std::uint8_t {
    Linked, ///< Shows what lies in front of `target`, another flat object.
    Window, ///< Shows `target` and its children, which then show nowhere else.
};

/// A portal whose target is missing is drawn as a plain surface.
struct Portal {
    static constexpr KindTraits traits{.key = "portal",
                                       .noun = QT_TRANSLATE_NOOP("Kinds", "a portal"),
                                       .isExported = true,
                                       .exportNote = openingsAreNotExported,
                                       .isConvertible = true};

    PortalKind kind = PortalKind::Linked;
    ObjectId target = ObjectId::None;
    double frameWidth = 0; ///< Scene units; 0 for no frame.
    Color frameColor{70, 150, 255};

    void describe(auto& field) {
        field("kind", kind, {"linked", "window"});
        field("target", target);
        field("frameWidth", frameWidth, 0, field.largest);
        field("frameColor", frameColor);
    }
    void forEachLink(const auto& visit) { visit(target); }
    void scaleLengths(double factor) { frameWidth *= factor; }
    bool operator==(const Portal&) const = default;
};

} // namespace frisket
