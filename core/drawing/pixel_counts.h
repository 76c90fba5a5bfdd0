#pragma once

#include "core/scene/pieces.h"

namespace frisket {

/// How much of an id map each piece takes.
class PixelCounts {
public:
    /// The scene must outlive it.
    PixelCounts(const Scene& scene, ObjectSpan ids) : m_scene(scene), m_counts(scene.idLimit()) {
        for (const ObjectId id : ids)
            ++m_counts[toIndex(id)];
    }

    std::size_t of(ObjectSpan pieces) const {
        std::size_t sum = 0;
        for (const ObjectId piece : pieces)
            for (const ObjectId body : bodiesOf(m_scene, piece))
                sum += m_counts[toIndex(body)];
        return sum;
    }

private:
    const Scene& m_scene;
    std::vector<std::size_t> m_counts; ///< By id.
};

} // namespace frisket
