#pragma once

#include "core/scene/scene.h"

#include <type_traits>

namespace frisket {

/// `compute(scene)`, without another walk through the objects if this thread last asked about the same revision.
/// The result must not depend on the settings.
template <auto compute>
auto oncePerRevision(const Scene& scene) {
    thread_local Revision known = Revision::None;
    thread_local std::invoke_result_t<decltype(compute), const Scene&> result{};
    if (known != scene.revision()) {
        result = compute(scene);
        known = scene.revision();
    }
    return result;
}

} // namespace frisket
