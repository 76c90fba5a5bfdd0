#pragma once

#include "ui/text.h"

namespace frisket {

/// Such as "Resistor (R1)". The name alone where the file gives this use of the product none of its own.
inline QString nameWithInstance(const Scene& scene, ObjectId id) {
    const ProductRef& product = scene.object(id).product;
    QString name = displayName(scene, id);
    if (!product || product->instanceName.isEmpty() || product->instanceName == name)
        return name;
    return Text::tr("%1 (%2)").arg(name, product->instanceName);
}

} // namespace frisket
