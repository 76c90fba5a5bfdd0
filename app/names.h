#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

#include <QStringList>

namespace frisket {

/// Every object of that name, or else of that instance name. The error suggests near names.
Result<ObjectIds> objectsNamed(const Scene& scene, const QString& name);

/// A sentence, with a space before it, that offers the nearest of `names`. Empty if there are none.
QString suggestionsFor(const QString& wanted, QStringList names);

} // namespace frisket
