#pragma once

#include "core/drawing/annotation.h"
#include "core/drawing/label_layout.h"
#include "core/scene/scene.h"

#include <unordered_map>

/// What one label says, and its shape. Positions are a view's logical pixels.
namespace frisket {

class LabelTexts {
public:
    explicit LabelTexts(const Scene& scene) : m_scene(scene) {}

    /// With its text unbroken, and no place. The text is empty for a balloon on what the parts list leaves out. None
    /// for a label on nothing, and for a balloon on what is no piece.
    std::optional<Annotation> figureOf(ObjectId label);
    /// How many pieces of the balloon's part are shown, or in a step are added.
    std::size_t countOf(const Annotation& balloon);

private:
    struct Item {
        int number = 0;
        std::size_t shownCount = 0;
    };

    /// Null for a piece that the parts list leaves out.
    const Item* itemOf(ObjectId piece);

    const Scene& m_scene;
    std::optional<std::unordered_map<ObjectId, Item>> m_items; ///< By piece. Made for the first balloon.
};

/// Scales the lines of labels with their text.
double weightOf(int textSize);

/// Breaks the text into lines, and gives the plate its size. A balloon has room for `digits`, so that all are alike.
void setText(Annotation& figure, int textSize, qsizetype digits, QSizeF picture);

/// Of the plate, with a balloon's count.
QSizeF wholeSizeOf(const Annotation& figure);

/// The place's plate has that whole size. A count goes to the side away from the part.
void setPlace(Annotation& figure, const LabelPlace& place);

/// With the plate, or a balloon's circle, as near to `centre` as the picture allows.
LabelPlace placeAt(const Annotation& figure, QPointF centre, QPointF anchor, QSizeF picture);

} // namespace frisket
