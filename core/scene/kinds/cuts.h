#pragma once

#include "core/scene/kinds/kind_traits.h"

namespace frisket {

constexpr const char* cutsAreNotExported =
    QT_TRANSLATE_NOOP("Kinds", "Section planes and cutters are neither applied nor exported: objects stay whole.");

/// A square from -1 to 1 in x and y, with an arrow towards +z.
MeshRef sectionMarker();

/// A plane through the object's origin that removes its local +z side. The object has no mesh.
struct Section {
    static inline const KindTraits traits{.key = "section",
                                          .noun = QT_TRANSLATE_NOOP("Kinds", "a section plane"),
                                          .appearance = Appearance::WireFrame,
                                          .marker = sectionMarker,
                                          .wireColor = {90, 170, 255},
                                          .extent = {{-1, -1, 0}, {1, 1, 0}},
                                          .exportNote = cutsAreNotExported,
                                          .cuts = true,
                                          .belongsToViews = true,
                                          .isConvertible = true};

    bool isHatched = false;

    void describe(auto& field) { field("hatched", isHatched); }
    bool operator==(const Section&) const = default;
};

/// The object's closed convex mesh is unseen, and carves what it overlaps.
struct Cutter {
    static inline const KindTraits traits{.key = "cutter",
                                          .noun = QT_TRANSLATE_NOOP("Kinds", "a cutter"),
                                          .appearance = Appearance::WireFrame,
                                          .wireColor = {255, 105, 125},
                                          .exportNote = cutsAreNotExported,
                                          .cuts = true,
                                          .belongsToViews = true,
                                          .isConvertible = true};

    bool isHatched = false;

    void describe(auto& field) { field("hatched", isHatched); }
    bool operator==(const Cutter&) const = default;
};

} // namespace frisket
