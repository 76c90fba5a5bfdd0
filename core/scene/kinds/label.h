#pragma once

#include "core/scene/kinds/kind_traits.h"

namespace frisket {

/// A note on the object's parent, with a leader to a pixel where that part is seen. The object has no mesh.
struct Label {
    static constexpr KindTraits traits{.key = "label",
                                       .noun = QT_TRANSLATE_NOOP("Kinds", "a label"),
                                       .appearance = Appearance::Annotation,
                                       .exportNote =
                                           QT_TRANSLATE_NOOP("Kinds", "Labels and balloons are not exported."),
                                       .belongsToViews = true,
                                       .isAttached = true};

    QString text;           ///< Empty for the part's name.
    bool isBalloon = false; ///< Shows the part's number in the parts list, in place of the text.
    /// Where it was dragged to: from the view's centre, right and down, in heights of the view. Else it places itself.
    std::optional<glm::dvec2> place;

    void describe(auto& field) {
        field("text", text);
        field("balloon", isBalloon);
        field("place", place);
    }
    bool operator==(const Label&) const = default;
};

} // namespace frisket
