#pragma once

#include "core/scene/explosion_plan.h"

namespace frisket::exploding {

/// The body whose box is largest, which the others go with when they move as one. None of none.
ObjectId largestBody(const Scene& scene, ObjectSpan bodies);

/// A piece's own place in the plan. A group that was declared a piece after planning has that of its largest body.
ExplosionPlan::Member memberOfPiece(const Scene& scene, const ExplosionPlan& plan, ObjectId piece);

/// The piece that this one comes off, or the group if that has since been opened up. None if it is gone.
ObjectId hostOfPiece(const Scene& scene, const ExplosionPlan& plan, ObjectId piece);

} // namespace frisket::exploding
