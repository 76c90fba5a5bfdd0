#pragma once

#include "core/result.h"
#include "core/scene/scene.h"

namespace frisket::gltf {

/// What a file holds, to be held against the limits both when it is read and when it is written.
struct Tally {
    std::size_t objects = 0;
    std::size_t elements = 0;
    std::size_t nesting = 0;

    void addElements(const Object& object);
    Result<> check() const;
};

/// Whether the object's world transform is in range; the error names the object.
Result<> checkPlacement(const Scene& scene, ObjectId id);

} // namespace frisket::gltf
