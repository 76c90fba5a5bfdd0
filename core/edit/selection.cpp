#include "core/edit/selection.h"

#include <algorithm>

namespace frisket {

void Selection::add(ObjectSpan ids) {
    if (ids.empty())
        return;
    remove(ids.last(1));
    for (const ObjectId id : ids) {
        if (contains(id))
            continue;
        m_isMember.resize(std::max<std::size_t>(m_isMember.size(), toIndex(id) + 1));
        m_isMember[toIndex(id)] = true;
        m_ids.push_back(id);
    }
}

void Selection::remove(ObjectSpan ids) {
    for (const ObjectId id : ids)
        if (contains(id))
            m_isMember[toIndex(id)] = false;
    std::erase_if(m_ids, [this](ObjectId id) { return !contains(id); });
}

void Selection::toggle(ObjectSpan ids) {
    ObjectIds leaving;
    ObjectIds joining;
    for (const ObjectId id : ids)
        (contains(id) ? leaving : joining).push_back(id);
    remove(leaving);
    add(joining);
}

void Selection::prune(const Scene& scene) {
    ObjectIds gone;
    std::copy_if(m_ids.begin(), m_ids.end(), std::back_inserter(gone),
                 [&](ObjectId id) { return !scene.contains(id); });
    remove(gone);
}

} // namespace frisket
