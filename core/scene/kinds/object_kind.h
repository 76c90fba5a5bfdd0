#pragma once

#include "core/scene/kinds/cuts.h"
#include "core/scene/kinds/dimension.h"
#include "core/scene/kinds/label.h"
#include "core/scene/kinds/light.h"
#include "core/scene/kinds/openings.h"

#include <functional>
#include <span>
#include <variant>

namespace frisket {

using ObjectKind = std::variant<Plain, Section, Cutter, Mirror, Portal, Dimension, Label, Light>;

const KindTraits& traitsOf(const ObjectKind& kind);

/// A default value of each kind.
std::span<const ObjectKind> allKinds();

/// Calls `visit` with each id of another object that the kind holds, so that it can be changed.
void forEachLink(ObjectKind& kind, const std::function<void(ObjectId&)>& visit);

/// For a change of the scene's unit.
void scaleLengths(ObjectKind& kind, double factor);

} // namespace frisket
