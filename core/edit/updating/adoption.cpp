#include "core/edit/updating/adoption.h"

#include "core/assembly/shown_step.h"
#include "core/edit/edit_text.h"
#include "core/edit/transform_parts.h"
#include "core/edit/updating/object_merge.h"
#include "core/edit/updating/scene_parts.h"
#include "core/geometry/surface_difference.h"
#include "core/scene/primitives.h"
#include "core/scene/units.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket::updating {
namespace {

constexpr std::size_t mostPlacements = 200;

/// A first guess at what takes the model's world to the scene's: what most of the bodies agree on that have the same
/// mesh or name in both. Unlike the matcher's motion it may scale, as a unit or the user has.
glm::dmat4 guessPlacement(const Scene& own, const Scene& fresh) {
    const auto keysOf = [](const Object& body) { return std::array{geometryHash(*body.mesh), qHash(body.name)}; };
    const ObjectIds ownBodies = bodiesIn(own);
    const ObjectIds freshBodies = bodiesIn(fresh);
    std::unordered_map<std::size_t, ObjectId> byKey; // None for a key that several have.
    for (const ObjectId id : freshBodies)
        for (const std::size_t key : keysOf(fresh.object(id)))
            if (const auto [known, isNew] = byKey.try_emplace(key, id); !isNew)
                known->second = ObjectId::None;
    struct Vote {
        glm::dmat4 placement;
        double weight;
    };
    std::vector<Vote> votes;
    for (const ObjectId id : ownBodies) {
        ObjectId other = ownBodies.size() == 1 && freshBodies.size() == 1 ? freshBodies[0] : ObjectId::None;
        for (const std::size_t key : keysOf(own.object(id)))
            if (const auto found = byKey.find(key); found != byKey.end() && other == ObjectId::None)
                other = found->second;
        if (other == ObjectId::None || !isInvertible(fresh.world(other)) || !isInvertible(own.world(id)))
            continue;
        const double growth = fresh.object(other).mesh->bounds().diagonal() / own.object(id).mesh->bounds().diagonal();
        if (growth < 0.2 || growth > 5) // Its mesh is in another unit.
            continue;
        const glm::dmat4 placement = own.world(id) * glm::inverse(fresh.world(other));
        auto vote = std::ranges::find_if(votes, [&](const Vote& each) { return areNear(each.placement, placement); });
        if (vote == votes.end() && votes.size() < mostPlacements)
            vote = votes.insert(vote, {placement, 0});
        if (vote != votes.end())
            vote->weight += fresh.object(other).mesh->bounds().transformed(fresh.world(other)).diagonal();
    }
    if (votes.empty())
        return glm::dmat4(1);
    const glm::dmat4 best = std::ranges::max(votes, {}, &Vote::weight).placement;
    return areNear(glm::dmat4(1), best) ? glm::dmat4(1) : best;
}

bool isFromAddMenu(const Mesh& mesh) {
    for (int primitive = 0; primitive <= int(Primitive::Plane); ++primitive)
        if (mesh.parts() == primitiveMesh(Primitive(primitive))->parts())
            return true;
    return false;
}

/// A name that differs only in its numbers, as "Slider v8" does from "Slider v9", is a file's.
bool hasFilesName(const Object& own, const Object& fresh) {
    static const QRegularExpression digits(QStringLiteral("[0-9]"));
    return (own.product && own.name.startsWith(own.product->name) && !own.product->name.isEmpty()) ||
           QString(own.name).remove(digits) == QString(fresh.name).remove(digits);
}

/// As the file may be taken to have had it.
Object originalOf(Object own, const Object& fresh) {
    if (!hasFilesName(own, fresh))
        own.name = fresh.name;
    if (!own.product && own.name == fresh.name)
        own.product = fresh.product;
    for (std::size_t part = 0; part < own.materials.size() && !fresh.materials.empty(); ++part) {
        const auto looksSo = [&](const MaterialRef& material) { return looksAlike(*material, *own.materials[part]); };
        if (std::ranges::none_of(fresh.materials, looksSo) && !own.variants)
            own.materials[part] = fresh.materials[std::min(part, fresh.materials.size() - 1)];
    }
    own.isVisible = fresh.isVisible;
    own.grouping = fresh.grouping;
    own.kind = fresh.kind;
    own.surface = fresh.surface;
    return own;
}

class BaselineMaker {
public:
    /// `own` is in the model's world.
    BaselineMaker(const Scene& own, const Scene& fresh, const Matching& matching, std::uint32_t nextId)
        : m_own(own), m_fresh(fresh), m_matching(matching), m_idOfFresh(fresh.idLimit()), m_nextId(nextId) {}

    Scene make() {
        const ObjectIds ids = m_fresh.all();
        std::vector<bool> holdsPaired(m_fresh.idLimit());
        std::for_each(ids.rbegin(), ids.rend(), [&](ObjectId id) {
            if (m_matching.oldOf(id) != ObjectId::None || holdsPaired[toIndex(id)])
                holdsPaired[toIndex(m_fresh.parent(id))] = true;
        });
        for (const ObjectId id : ids) {
            const ObjectId parent = m_idOfFresh[toIndex(m_fresh.parent(id))];
            const Object& fresh = m_fresh.object(id);
            if (const ObjectId own = m_matching.oldOf(id); own != ObjectId::None)
                add(m_idOfFresh[toIndex(id)] = own, parent, originalOf(m_own.object(own), fresh), m_own.world(own),
                    &fresh);
            else if (holdsPaired[toIndex(id)] && !fresh.mesh) // The user has ungrouped it.
                add(m_idOfFresh[toIndex(id)] = ObjectId(m_nextId++), parent, fresh, m_fresh.world(id), &fresh);
            else
                m_idOfFresh[toIndex(id)] = parent;
        }
        addRemoved();
        Scene baseline;
        baseline.insert(std::move(m_objects));
        return baseline;
    }

private:
    void add(ObjectId id, ObjectId parent, Object object, const glm::dmat4& world, const Object* fresh) {
        const glm::dmat4 above = parent == ObjectId::None ? glm::dmat4(1) : m_worlds.at(parent);
        object.transform = isInvertible(above) ? glm::inverse(above) * world : object.transform;
        if (fresh && areNear(fresh->transform, object.transform))
            object.transform = fresh->transform;
        m_worlds[id] = above * object.transform;
        m_objects.push_back({id, parent, PlacedObject::lastRow, std::move(object)});
    }

    /// Bodies that the model lacks count as removed from it, if they lie among those that it has.
    void addRemoved() {
        const ObjectIds ids = m_own.all();
        std::vector<bool> holdsPaired(m_own.idLimit());
        std::for_each(ids.rbegin(), ids.rend(), [&](ObjectId id) {
            if (holdsPaired[toIndex(id)] || (m_own.object(id).mesh && m_worlds.contains(id)))
                holdsPaired[toIndex(id)] = holdsPaired[toIndex(m_own.parent(id))] = true;
        });
        const ObjectIds& roots = m_own.children(ObjectId::None);
        const bool isFlat = m_fresh.children(ObjectId::None).size() > 1 &&
                            std::ranges::any_of(roots, [&](ObjectId id) { return m_worlds.contains(id); });
        for (const ObjectId root : roots) {
            if (!holdsPaired[toIndex(root)] && (!isFlat || m_own.object(root).grouping == Grouping::Whole))
                continue;
            for (const ObjectId id : m_own.withDescendants({&root, 1})) {
                const Object& object = m_own.object(id);
                const bool isOfModel = object.isBody()
                                           ? !isFromAddMenu(*object.mesh)
                                           : object.grouping == Grouping::Piece && !holdsPaired[toIndex(id)];
                if (m_worlds.contains(id) || !isOfModel)
                    continue;
                ObjectId parent = m_own.parent(id);
                while (parent != ObjectId::None && !m_worlds.contains(parent))
                    parent = m_own.parent(parent);
                add(id, parent, object, m_own.world(id), nullptr);
            }
        }
    }

    const Scene& m_own;
    const Scene& m_fresh;
    const Matching& m_matching;
    ObjectIds m_idOfFresh; ///< For one that the baseline lacks, that of the nearest above it.
    std::uint32_t m_nextId;
    std::unordered_map<ObjectId, glm::dmat4> m_worlds;
    std::vector<PlacedObject> m_objects;
};

/// The parts of meshes that were split, and the group that each was.
ObjectIds splitAsInScene(Scene& fresh, const Scene& own) {
    const std::size_t count = bodiesIn(own).size();
    const std::size_t whole = bodiesIn(fresh).size();
    if (count <= whole)
        return {};
    Scene parts = fresh;
    ObjectIds split = splitBodies(parts, bodiesIn(fresh));
    const auto apart = [&](std::size_t other) { return std::abs(double(other) - double(count)); };
    if (apart(bodiesIn(parts).size()) >= 0.5 * apart(whole))
        return {};
    fresh = std::move(parts);
    return split;
}

} // namespace

Result<> adoptSource(LinkedSources& sources, const Scene& scene, const Scene& model, NameUse names,
                     const Progress& progress) {
    const Scene assembled = objectsOf(withoutStep(scene));
    Scene own = excerptOf(assembled, [&](ObjectId id) {
        const Object& object = assembled.object(id);
        return !sources.baseline.contains(id) && (object.mesh || object.as<Plain>() || object.as<Light>());
    });
    Scene fresh = objectsOf(model);
    const ObjectIds split = splitAsInScene(fresh, own);
    moveTopLevel(own, glm::inverse(guessPlacement(own, fresh)));
    const Matching matching = matchRevisions(own, fresh, names, {}, progress);
    if (progress.isCancelled())
        return cancelled();
    LinkedSource source = model.sources()->all.front();
    if (std::ranges::none_of(bodiesIn(fresh), [&](ObjectId id) { return matching.oldOf(id) != ObjectId::None; }))
        return fail(Edits::tr("None of the scene's pieces was recognized in %1.").arg(source.path()));
    if (matching.motion)
        moveTopLevel(own, *matching.motion);

    const Scene baseline = BaselineMaker(own, fresh, matching, scene.idLimit()).make();
    source.roots = baseline.children(ObjectId::None);
    for (const ObjectId group : split)
        if (matching.oldOf(group) != ObjectId::None)
            source.split.push_back(matching.oldOf(group));
    sources.append({{std::move(source)}, baseline}, std::identity());
    return {};
}

} // namespace frisket::updating
