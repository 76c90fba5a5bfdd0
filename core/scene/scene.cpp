#include "core/scene/scene.h"

#include "core/scene/step_figure.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace frisket {
namespace {

void appendSubtrees(const Scene& scene, ObjectSpan tops, ObjectIds& result) {
    for (std::vector pending{tops}; !pending.empty();) {
        if (pending.back().empty()) {
            pending.pop_back();
            continue;
        }
        const ObjectId id = pending.back().front();
        pending.back() = pending.back().subspan(1);
        result.push_back(id);
        if (const ObjectIds& below = scene.children(id); !below.empty())
            pending.emplace_back(below);
    }
}

} // namespace

Revision nextRevision() {
    static std::atomic<std::uint64_t> last{0};
    return Revision(++last);
}

Scene::Scene() : m_slots(1), m_nodes(1), m_rows(1), m_revision(nextRevision()), m_contentRevision(m_revision) {}

ObjectIds Scene::all() const {
    ObjectIds result;
    result.reserve(m_size);
    appendSubtrees(*this, children(ObjectId::None), result);
    return result;
}

ObjectIds Scene::topmost(ObjectSpan ids) const {
    if (ids.size() < 2)
        return {ids.begin(), ids.end()};
    enum class Mark : std::uint8_t { Unknown, Listed, Taken, Under, Clear };
    std::vector<Mark> marks(m_slots.size(), Mark::Unknown);
    marks[0] = Mark::Clear;
    for (const ObjectId id : ids)
        marks[toIndex(id)] = Mark::Listed;
    ObjectIds result;
    for (const ObjectId id : ids) {
        // Each ancestor is walked once, so deep trees stay linear.
        ObjectId known = parent(id);
        while (marks[toIndex(known)] == Mark::Unknown)
            known = parent(known);
        const bool isClear = marks[toIndex(known)] == Mark::Clear;
        for (ObjectId above = parent(id); above != known; above = parent(above))
            marks[toIndex(above)] = isClear ? Mark::Clear : Mark::Under;
        if (isClear && marks[toIndex(id)] == Mark::Listed) {
            marks[toIndex(id)] = Mark::Taken;
            result.push_back(id);
        }
    }
    return result;
}

ObjectIds Scene::withDescendants(ObjectSpan ids) const {
    ObjectIds result;
    appendSubtrees(*this, topmost(ids), result);
    return result;
}

ObjectId Scene::add(Object object, ObjectId parent) {
    const auto id = ObjectId(idLimit());
    append(id, std::move(object), parent);
    return id;
}

void Scene::append(ObjectId id, Object&& object, ObjectId parent) {
    m_contentRevision = m_revision = nextRevision();
    growTo(toIndex(id) + 1);
    place(id, std::move(object), parent);
    m_rows.edit(toIndex(id)) = std::uint32_t(children(parent).size());
    nodeAt(parent).children.push_back(id);
}

void Scene::growTo(std::size_t limit) {
    m_slots.grow(limit);
    m_nodes.grow(limit);
    m_rows.grow(limit);
}

void Scene::place(ObjectId id, Object&& object, ObjectId parent) {
    Q_ASSERT(id != ObjectId::None && !contains(id));
    Q_ASSERT(parent == ObjectId::None || contains(parent));
    at(id).object = std::move(object);
    Node& added = nodeAt(id);
    added.parent = parent;
    added.isUsed = true;
    ++m_size;
    noteKindOf(id);
    inherit(id);
}

void Scene::insert(std::vector<PlacedObject> objects) {
    m_contentRevision = m_revision = nextRevision();
    std::map<ObjectId, std::vector<std::pair<std::size_t, ObjectId>>> arrivals;
    for (PlacedObject& placed : objects) {
        growTo(toIndex(placed.id) + 1);
        place(placed.id, std::move(placed.object), placed.parent);
        arrivals[placed.parent].emplace_back(placed.row, placed.id);
    }

    for (auto& [parentId, rows] : arrivals) {
        std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        const ObjectIds before = std::exchange(nodeAt(parentId).children, {});
        ObjectIds& merged = nodeAt(parentId).children;
        auto kept = before.begin();
        for (const auto& [wantedRow, id] : rows) {
            while (merged.size() < wantedRow && kept != before.end())
                merged.push_back(*kept++);
            merged.push_back(id);
        }
        merged.insert(merged.end(), kept, before.end());
        renumberChildren(parentId);
    }
}

std::vector<PlacedObject> Scene::remove(ObjectSpan ids) {
    m_contentRevision = m_revision = nextRevision();
    const ObjectIds doomed = withDescendants(ids);
    std::vector<PlacedObject> removed;
    removed.reserve(doomed.size());
    std::set<ObjectId> bereft;
    for (const ObjectId id : doomed) {
        Node& gone = nodeAt(id);
        if (gone.parent == ObjectId::None || contains(gone.parent))
            bereft.insert(gone.parent);
        removed.push_back({id, gone.parent, row(id), std::move(at(id).object)});
        at(id) = {};
        gone = {};
        m_specialObjects.erase(id);
    }
    m_size -= removed.size();
    for (const ObjectId parentId : bereft) {
        std::erase_if(nodeAt(parentId).children, [this](ObjectId child) { return !contains(child); });
        renumberChildren(parentId);
    }
    return removed;
}

void Scene::swapObjects(ObjectSpan ids, std::span<Object> values) {
    Q_ASSERT(ids.size() == values.size());
    m_contentRevision = m_revision = nextRevision();
    for (std::size_t index = 0; index < ids.size(); ++index) {
        std::swap(at(ids[index]).object, values[index]);
        noteKindOf(ids[index]);
    }
    for (const ObjectId id : withDescendants(ids))
        inherit(id);
}

void Scene::swapTransforms(ObjectSpan ids, std::span<glm::dmat4> values) {
    Q_ASSERT(ids.size() == values.size());
    for (std::size_t index = 0; index < ids.size(); ++index)
        std::swap(at(ids[index]).object.transform, values[index]);
    noteMoved(withDescendants(ids));
}

void Scene::swapExplosions(ObjectSpan ids, std::span<Explosion> values) {
    Q_ASSERT(ids.size() == values.size());
    for (std::size_t index = 0; index < ids.size(); ++index)
        std::swap(at(ids[index]).object.explosion, values[index]);
    noteMoved({});
}

void Scene::noteMoved(ObjectIds ids) {
    constexpr std::size_t movesKept = 8;
    if (m_lastMoves.size() == movesKept)
        m_lastMoves.erase(m_lastMoves.begin());
    m_lastMoves.push_back({m_revision, nextRevision(), std::move(ids)});
    m_revision = m_lastMoves.back().after;
    for (const ObjectId id : m_lastMoves.back().ids)
        inherit(id);
}

std::optional<ObjectIds> Scene::movedSince(Revision revision) const {
    ObjectIds moved;
    for (const Move& move : m_lastMoves) {
        if (move.before != revision)
            continue;
        moved.insert(moved.end(), move.ids.begin(), move.ids.end());
        revision = move.after;
    }
    return revision == m_revision ? std::optional(std::move(moved)) : std::nullopt;
}

void Scene::setStepFigure(std::shared_ptr<const StepFigure> figure) {
    if (figure == m_stepFigure)
        return;
    const bool keepsRoles = figure && m_stepFigure && figure->roles == m_stepFigure->roles;
    m_stepFigure = std::move(figure);
    if (keepsRoles)
        return noteMoved({});
    m_contentRevision = m_revision = nextRevision();
    for (const ObjectId id : all())
        inherit(id);
}

void Scene::setShifts(std::vector<glm::dvec3> shifts) {
    if (shifts == m_shifts)
        return;
    std::vector<bool> hasMoved(m_slots.size());
    ObjectIds moved = all();
    std::erase_if(moved, [&](ObjectId id) {
        const glm::dvec3 next = toIndex(id) < shifts.size() ? shifts[toIndex(id)] : glm::dvec3(0);
        hasMoved[toIndex(id)] = hasMoved[toIndex(parent(id))] || next != shift(id);
        return !hasMoved[toIndex(id)];
    });
    m_shifts = std::move(shifts);
    noteMoved(std::move(moved));
}

glm::dmat4 Scene::assembledWorld(ObjectId id) const {
    return isExploded() && id != ObjectId::None ? assembledWorld(parent(id)) * object(id).transform : world(id);
}

glm::dmat4 Scene::frame(ObjectId id) const {
    glm::dmat4 result = world(parent(id));
    if (shift(id) != glm::dvec3(0))
        result[3] = result * glm::dvec4(shift(id), 1);
    return result;
}

void Scene::noteKindOf(ObjectId id) {
    if (!object(id).as<Plain>())
        m_specialObjects.insert(id);
    else
        m_specialObjects.erase(id);
}

void Scene::inherit(ObjectId id) {
    Slot& own = at(id);
    own.world = frame(id) * own.object.transform;
    const ObjectId above = parent(id);
    bool shown = own.object.isVisible && stepRoleOf(*this, id) != StepRole::Absent;
    // Absence from a step is not inherited, as hiding is.
    ObjectId present = above;
    for (; shown && stepRoleOf(*this, present) == StepRole::Absent; present = parent(present))
        shown = object(present).isVisible;
    const std::tuple flags{shown && isShown(present), isLocked(above) || own.object.isLocked,
                           isExemptFromCuts(above) || own.object.isExemptFromCuts};
    if (flags != std::tuple{isShown(id), isLocked(id), isExemptFromCuts(id)}) { // Editing may copy a page.
        Node& edited = nodeAt(id);
        std::tie(edited.isShown, edited.isLocked, edited.isExempt) = flags;
    }
}

void Scene::renumberChildren(ObjectId parent) {
    std::uint32_t next = 0;
    for (const ObjectId child : children(parent))
        m_rows.edit(toIndex(child)) = next++;
}

} // namespace frisket
