#pragma once

#include "core/result.h"

#include <QSize>

namespace frisket {

tl::unexpected<Error> noMemoryFor(QSize size);

/// Fails if OpenGL had a fault while drawing a picture of this size.
/// A fault is the caller's to report, but for a lost context, which the context's owner must hear of too.
Result<> checkDrawn(QSize size);

} // namespace frisket
