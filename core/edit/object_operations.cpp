#include "core/edit/object_operations.h"

#include "core/animation/models.h"
#include "core/edit/edit_text.h"
#include "core/scene/pieces.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace frisket {
namespace {

/// Indexed by id: these objects and all above them.
std::vector<bool> markWithAncestors(const Scene& scene, ObjectSpan ids) {
    std::vector<bool> marks(scene.idLimit());
    for (const ObjectId id : ids)
        for (ObjectId above = id; above != ObjectId::None && !marks[toIndex(above)]; above = scene.parent(above))
            marks[toIndex(above)] = true;
    return marks;
}

bool haveSameShape(const Mesh& a, const Mesh& b) {
    return a.bounds() == b.bounds() &&
           std::ranges::equal(a.parts(), b.parts(), [](const MeshPart& x, const MeshPart& y) {
               return x.topology == y.topology && x.positions == y.positions && x.indices == y.indices;
           });
}

/// Shared values, and whether another is the same as one of them. Each is compared only once.
template <class Value, class AreSame = std::equal_to<Value>>
class Samples {
public:
    explicit Samples(AreSame areSame = {}) : m_areSame(areSame) {}

    void add(const Value& value) {
        if (m_verdicts.try_emplace(&value, true).second)
            m_samples.push_back(&value);
    }
    bool match(const Value& value) {
        const auto [verdict, isNew] = m_verdicts.try_emplace(&value);
        if (isNew)
            verdict->second =
                std::ranges::any_of(m_samples, [&](const Value* each) { return m_areSame(*each, value); });
        return verdict->second;
    }

private:
    AreSame m_areSame;
    std::vector<const Value*> m_samples;
    std::unordered_map<const Value*, bool> m_verdicts;
};

} // namespace

Selection selectAll(const Scene& scene) {
    ObjectIds ids = scene.all();
    std::erase_if(ids, [&](ObjectId id) {
        const auto isBone = [&](ObjectId each) { return isBareBone(scene, each); };
        return !scene.isShown(id) || scene.object(id).traits().isAttached || isBone(id) ||
               (!scene.object(id).mesh && !std::ranges::all_of(scene.children(id), isBone));
    });
    return Selection(ids);
}

Selection invertSelection(const Scene& scene, const Selection& selection) {
    const std::vector<bool> isTaken = markWithAncestors(scene, scene.withDescendants(selection.ids()));
    ObjectIds ids = selectAll(scene).ids();
    std::erase_if(ids, [&](ObjectId id) { return isTaken[toIndex(id)]; });
    // A whole of which nothing was selected comes as one.
    for (ObjectId& id : ids)
        for (ObjectId whole = wholeAround(scene, id); whole != ObjectId::None && !isTaken[toIndex(whole)];
             whole = wholeAround(scene, whole))
            id = whole;
    return Selection(ids);
}

Selection selectSame(const Scene& scene, const Selection& selection, Likeness likeness) {
    std::set<QString> names;
    Samples<Mesh, decltype(&haveSameShape)> meshes(haveSameShape);
    Samples<Material> materials;
    for (const ObjectId id : selection.ids())
        names.insert(scene.object(id).name);
    for (const ObjectId id : scene.withDescendants(selection.ids())) {
        if (scene.object(id).mesh)
            meshes.add(*scene.object(id).mesh);
        for (const MaterialRef& material : scene.object(id).materials)
            materials.add(*material);
    }
    const auto isLike = [&](const Object& object) {
        if (likeness == Likeness::Name)
            return names.contains(object.name);
        if (likeness == Likeness::Mesh)
            return object.mesh && meshes.match(*object.mesh);
        return std::ranges::any_of(object.materials, [&](const MaterialRef& each) { return materials.match(*each); });
    };
    ObjectIds ids = scene.all();
    std::erase_if(ids, [&](ObjectId id) { return !scene.isShown(id) || !isLike(scene.object(id)); });
    Selection same(ids);
    same.add(selection.ids());
    return same;
}

Change rename(const Scene& scene, ObjectSpan ids, const QString& name) {
    return editObjects(scene, Edits::tr("Rename"), ids, [&](ObjectId, Object& object) {
        // The parts list follows the new name.
        if (object.product && object.name != name) {
            Product product = *object.product;
            product.name.clear();
            object.product = product == Product() ? nullptr : std::make_shared<const Product>(std::move(product));
        }
        object.name = name;
    });
}

Change setFlag(const Scene& scene, ObjectSpan ids, FlagMember flag, bool value) {
    const ObjectFlag& described = flagOf(flag);
    ObjectIds changed = described.isInherited ? ObjectIds(ids.begin(), ids.end()) : scene.withDescendants(ids);
    std::erase_if(changed, [&](ObjectId id) { return scene.object(id).*flag == value; });
    return editObjects(scene, value ? described.settingText : described.clearingText, changed,
                       [&](ObjectId, Object& object) { object.*flag = value; });
}

Change ghostOthers(const Scene& scene, ObjectSpan ids) {
    std::vector<bool> isSolid(scene.idLimit());
    for (const ObjectId id : scene.withDescendants(ids))
        isSolid[toIndex(id)] = true;
    ObjectIds flipped = scene.all();
    std::erase_if(flipped, [&](ObjectId id) { return scene.object(id).isGhost != isSolid[toIndex(id)]; });
    return editObjects(scene, Edits::tr("Ghost Others"), flipped,
                       [](ObjectId, Object& object) { object.isGhost = !object.isGhost; });
}

Change isolate(const Scene& scene, ObjectSpan ids) {
    ObjectIds kept = scene.withDescendants(ids);
    for (const ObjectId id : scene.all())
        if (scene.isShown(id) && scene.object(id).traits().cuts)
            kept.push_back(id);
    const std::vector<bool> isKept = markWithAncestors(scene, kept);
    const std::vector<bool> mustShow = markWithAncestors(scene, ids);

    // Hiding the topmost is enough, and leaves what was hidden below them as it was.
    ObjectIds flipped = scene.all();
    std::erase_if(flipped, [&](ObjectId id) {
        if (!scene.object(id).isVisible)
            return !mustShow[toIndex(id)];
        return isKept[toIndex(id)] || (scene.parent(id) != ObjectId::None && !isKept[toIndex(scene.parent(id))]);
    });
    return editObjects(scene, Edits::tr("Isolate"), flipped,
                       [](ObjectId, Object& object) { object.isVisible = !object.isVisible; });
}

Change editTransforms(const Scene& scene, const QString& text, ObjectIds ids,
                      const std::function<void(TransformParts&)>& change) {
    std::erase_if(ids, [&](ObjectId id) { return scene.isLocked(id); });
    std::vector<glm::dmat4> transforms;
    transforms.reserve(ids.size());
    for (const ObjectId id : ids) {
        glm::dmat4& transform = transforms.emplace_back(scene.object(id).transform);
        const TransformParts before = TransformParts::of(transform);
        TransformParts after = before;
        change(after);
        if (after.rotation != before.rotation || after.scale != before.scale)
            transform = after.matrix();
        transform[3] = glm::dvec4(after.position, 1);
    }
    return {.text = text, .transforms = {std::move(ids), std::move(transforms)}};
}

} // namespace frisket
