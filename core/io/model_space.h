#pragma once

#include "core/io/load.h"

/// The unit and the up axis of a model that has just been read.
namespace frisket {

/// What of `assumed` the file leaves open. The rest is put back to the default, which changes nothing.
AssumedSpace whereUnstated(AssumedSpace assumed, const LoadedScene& loaded);

/// Takes the model from `assumed` to metres with y up, as far as its file leaves that open. Gives a foreign model's
/// scene the unit that it was drawn in, and a CAD part millimetres with z up for its exports. A model that is
/// linked to its file will be read in that space again.
void settleSpace(LoadedScene& loaded, AssumedSpace assumed = {});

/// What a model most likely is in, going by its format, its writer and the box around its own numbers.
FileSpace guessSpace(const ModelSource& source, const Box& bounds);

} // namespace frisket
