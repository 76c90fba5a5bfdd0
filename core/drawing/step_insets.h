#pragma once

#include "core/drawing/annotation.h"
#include "core/drawing/lines/depth_pyramid.h"
#include "core/drawing/polylines.h"
#include "core/scene/scene.h"

/// Spots of a step's picture that are shown again, magnified. Positions are the picture's logical pixels.
namespace frisket {

struct InsetSpot {
    enum class Reason : std::uint8_t {
        Chosen, ///< By the user.
        SmallPiece,
        WholeStep, ///< It is left out unless there is free space for it.
    };

    Reason reason = Reason::Chosen;
    ObjectId object = ObjectId::None;
    glm::dvec3 centre{0}; ///< World space.
    Circle ring;
};

struct PlacedInset {
    InsetSpot spot;
    Circle frame;

    /// Of the square round the frame.
    QSize size() const;
    /// Sees the spot as `whole` does, filling that square.
    Camera cameraFrom(const Camera& whole, QSizeF picture) const;
};

/// What an inset takes if there is room.
double insetRadiusIn(QSizeF picture);

/// The user's spots of the step that the scene shows, and then one for each kind of new piece that is too small to make
/// out, up to three in all. Failing those, one holds all that happens, if that is in a small part of the
/// picture. `ids` is what shows, if that is known; it chooses among equal pieces.
std::vector<InsetSpot> findInsetSpots(const Scene& scene, const Camera& camera, QSizeF picture, ObjectSpan ids = {});

/// Puts each near its spot, where it covers the least of what is `seen` and of the `others`.
std::vector<PlacedInset> placeInsets(std::span<const InsetSpot> spots, QSizeF picture, const IdDepthMap& seen,
                                     std::span<const Annotation> others);

/// The frame with a line drawing and arrows in it, the ring, and a line between the two. `seen` is what `camera`, the
/// inset's own, shows.
Annotation figureOfInset(const Scene& scene, const PlacedInset& inset, const Camera& camera, const IdDepthMap& seen);

} // namespace frisket
