#pragma once

#include "render/cache/draw_list.h"

#include <unordered_map>

namespace frisket {

/// Parts with fewer indices of lines or points are never decimated.
constexpr std::uint32_t leastDecimated = 200;

/// How much a draft leaves out.
struct Coarseness {
    int lodBias = 0;  ///< Each step about halves the work. At 0 every triangle is drawn.
    int halvings = 0; ///< Of the lines and points.

    /// Logical pixels by which a level of detail may be off.
    double levelError() const;
    /// A group of bodies that spans fewer logical pixels is drawn as one body.
    double mergeSize() const;
};

/// What is drawn in place of a scene that does not fit into a frame. Picks never use it.
struct Draft {
    Coarseness coarseness;
    std::vector<BodyIndex> bodies;
    /// Those that stand for a group of small ones, with a transform that makes them cover as much as the group does.
    std::unordered_map<BodyIndex, glm::dmat4> proxies;
    float pointGrowth = 1;     ///< Fewer points are drawn larger, so that a surface stays closed.
    Work work = 0;             ///< Of the triangles.
    Work lineAndPointWork = 0; ///< Of the lines and points, before they are halved.
    double points = 0;         ///< Likewise.
    double pointPixels = 0;    ///< That they spread over.

    Work totalWork() const;
};

/// The finest draft of the eye's region that fits the budget, or null if the scene itself does. It keeps to `last`
/// while that is about right, so that the picture does not flicker, and leaves its choice there.
std::shared_ptr<const Draft> draftWithin(const DrawList& list, const Eye& eye, Work budget, Coarseness& last);

/// Whether what the eye sees fits the budget as it is.
bool fitsWithin(const DrawList& list, const Eye& eye, Work budget);

/// For another eye, such as a mirror's.
std::shared_ptr<const Draft> draftLike(const DrawList& list, const Eye& eye, const Draft& other);

/// The coarsest level of detail that will do; null for full detail.
const LevelOfDetail* lodFor(const DrawList& list, const Eye& eye, Coarseness coarseness, const Item& item,
                            const glm::dmat4& world);

/// The transform that the eye's draft gives a proxy; null for any other body.
const glm::dmat4* proxyFor(const Eye& eye, BodyIndex index);

} // namespace frisket
