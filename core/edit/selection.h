#pragma once

#include "core/scene/scene.h"

namespace frisket {

/// A set of objects, in the order they were added, of which one is active. Each operation is linear in its input.
class Selection {
public:
    Selection() = default;
    /// The last one is active.
    explicit Selection(ObjectSpan ids) { add(ids); }

    const ObjectIds& ids() const { return m_ids; }
    bool isEmpty() const { return m_ids.empty(); }
    bool contains(ObjectId id) const { return toIndex(id) < m_isMember.size() && m_isMember[toIndex(id)]; }
    /// The one added last; `ObjectId::None` when empty.
    ObjectId active() const { return m_ids.empty() ? ObjectId::None : m_ids.back(); }

    /// The last one becomes active, even if it was selected already.
    void add(ObjectSpan ids);
    void remove(ObjectSpan ids);
    void toggle(ObjectSpan ids);
    /// Drops the objects that the scene no longer has.
    void prune(const Scene& scene);

    bool operator==(const Selection& other) const { return m_ids == other.m_ids; }

private:
    ObjectIds m_ids;
    std::vector<bool> m_isMember; ///< Indexed by id.
};

} // namespace frisket
