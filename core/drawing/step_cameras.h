#pragma once

#include "core/assembly/parts_list.h"
#include "core/drawing/step_framing.h"
#include "core/edit/change.h"
#include "core/progress.h"

#include <QStringList>

#include <functional>

namespace frisket {

/// What shows of a scene at each pixel of a picture of this size, in rows from the top. Empty if that cannot be drawn.
using SceneIdSource = std::function<ObjectIds(const Scene&, const Camera&, QSize)>;

/// Gives each of these views, which are steps, an orthographic camera from which its new pieces and their ways show.
/// A step keeps the direction of the one before unless another is clearly better. Where none shows a part, the step
/// gets ghosts of what covers it. Without id maps it goes by the pieces' ways alone. The change has only settings. It
/// fails only if it is cancelled.
Result<Change> aimSteps(const Scene& scene, std::span<const std::size_t> views, const SceneIdSource& idsFor,
                        const Progress& progress = {});

/// A warning for each of the rows of which no piece can be seen in a step's picture. There are none without id maps.
QStringList unseenPartWarnings(const Scene& shown, const Camera& camera, const PartsList& listed,
                               const SceneIdSource& idsFor);
/// The same for each of the scene's steps, in their order. It fails only if it is cancelled.
Result<std::vector<QStringList>> unseenPartWarnings(const Scene& scene, const SceneIdSource& idsFor,
                                                    const Progress& progress = {});

} // namespace frisket
