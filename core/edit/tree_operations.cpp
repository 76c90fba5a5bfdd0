#include "core/edit/tree_operations.h"

#include "core/edit/dimension_operations.h"
#include "core/edit/merge.h"
#include "core/edit/transform_parts.h"
#include "core/io/file_limits.h"

#include <QCoreApplication>
#include <QHash>
#include <QRegularExpression>
#include <QSet>
#include <QUndoStack>

#include <algorithm>

namespace frisket {
namespace {

class Edits {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

/// Hands out names that no object has: "Box", "Box 2", "Box 3".
class FreeNames {
public:
    explicit FreeNames(const Scene& scene) {
        for (const ObjectId id : scene.all())
            m_taken.insert(scene.object(id).name);
    }

    QString take(const QString& wanted) {
        static const QRegularExpression number(QStringLiteral(" [0-9]+$"));
        const QString stem = QString(wanted).remove(number);
        QString name = wanted;
        while (m_taken.contains(name))
            name = stem + u' ' + QString::number(2 + m_tried[stem]++);
        m_taken.insert(name);
        return name;
    }

private:
    QSet<QString> m_taken;
    QHash<QString, int> m_tried; ///< By stem, so that many copies of one name stay linear.
};

bool isAttached(const Scene& scene, ObjectId id) {
    return scene.object(id).traits().isAttached;
}

/// The topmost of the objects, in the order of the tree.
ObjectIds rootsInTreeOrder(const Scene& scene, ObjectSpan ids) {
    const Selection roots(scene.topmost(ids));
    ObjectIds ordered = scene.all();
    std::erase_if(ordered, [&](ObjectId id) { return !roots.contains(id); });
    return ordered;
}

ObjectId commonAncestor(const Scene& scene, ObjectSpan ids) {
    ObjectIds above;
    for (ObjectId id = scene.parent(ids.front()); id != ObjectId::None; id = scene.parent(id))
        above.push_back(id);
    above.push_back(ObjectId::None);
    // How many steps above the first object's parent each visited object joins its line of ancestors.
    QHash<ObjectId, std::size_t> joins;
    for (std::size_t steps = 0; steps < above.size(); ++steps)
        joins.insert(above[steps], steps);
    std::size_t highest = 0;
    for (const ObjectId id : ids) {
        ObjectId known = scene.parent(id);
        while (!joins.contains(known))
            known = scene.parent(known);
        const std::size_t steps = joins.value(known);
        for (ObjectId passed = scene.parent(id); passed != known; passed = scene.parent(passed))
            joins.insert(passed, steps);
        highest = std::max(highest, steps);
    }
    return above[highest];
}

/// Appends `root` under another parent, with all under it as it is.
void appendMoved(const Scene& scene, ObjectId root, ObjectId parent, std::size_t row, const glm::dmat4& transform,
                 std::vector<PlacedObject>& placed) {
    placed.push_back({root, parent, row, scene.object(root)});
    placed.back().object.transform = transform;
    if (glm::dvec3& byHand = placed.back().object.explosion.byHand;
        byHand != glm::dvec3(0) && isInvertible(scene.object(root).transform))
        byHand = glm::dmat3(transform) * glm::inverse(glm::dmat3(scene.object(root).transform)) * byHand;
    for (const ObjectId id : scene.withDescendants({&root, 1}))
        if (id != root)
            placed.push_back({id, scene.parent(id), scene.row(id), scene.object(id)});
}

glm::dmat4 transformUnder(const Scene& scene, ObjectId id, ObjectId parent) {
    if (scene.parent(id) == parent)
        return scene.object(id).transform;
    const glm::dmat4 above = scene.assembledWorld(parent);
    return glm::dmat4(glm::inverse(glm::dmat3(above))) * translation(-above[3]) * scene.assembledWorld(id);
}

/// The row that `row` becomes once `leaving` have left the parent.
std::size_t rowWithout(const Scene& scene, ObjectSpan leaving, ObjectId parent, std::size_t row) {
    const auto isEarlier = [&](ObjectId id) { return scene.parent(id) == parent && scene.row(id) < row; };
    return std::min(row, scene.children(parent).size()) - std::ranges::count_if(leaving, isEarlier);
}

std::size_t deepestLevel(const Scene& scene, const std::vector<PlacedObject>& inserted) {
    std::vector<std::uint32_t> levels(scene.idLimit() + inserted.size());
    for (const ObjectId id : scene.all())
        levels[toIndex(id)] = levels[toIndex(scene.parent(id))] + 1;
    std::uint32_t deepest = 0;
    for (const PlacedObject& placed : inserted)
        deepest = std::max(deepest, levels[toIndex(placed.id)] = levels[toIndex(placed.parent)] + 1);
    return deepest;
}

Result<> commit(Document& document, const QString& text, TreeEdit edit) {
    return checkLimits(document.scene(), edit).map([&] { document.editTree(text, std::move(edit)); });
}

/// Inserts new objects and selects the topmost of them.
Result<> insertNew(Document& document, const QString& text, std::vector<PlacedObject> objects) {
    ObjectIds roots;
    for (const PlacedObject& placed : objects)
        if (toIndex(placed.parent) < document.scene().idLimit())
            roots.push_back(placed.id);
    return commit(document, text, {{}, std::move(objects), Selection(roots)});
}

Result<> checkUnlocked(const Scene& scene, ObjectSpan ids) {
    for (const ObjectId id : ids)
        if (scene.isLocked(id))
            return fail(Edits::tr("\"%1\" is locked.").arg(scene.object(id).name));
    return {};
}

} // namespace

Result<> checkLimits(const Scene& scene, const TreeEdit& edit) {
    const auto isNew = [&](const PlacedObject& placed) { return !scene.contains(placed.id); };
    const std::size_t added = std::ranges::count_if(edit.inserted, isNew);
    if (scene.size() + added > limits::objects || scene.idLimit() + added > maxObjectId)
        return fail(Edits::tr("A scene can hold at most %L1 objects.").arg(limits::objects));
    if (deepestLevel(scene, edit.inserted) > limits::nesting)
        return fail(Edits::tr("Groups can nest at most %L1 deep.").arg(limits::nesting));
    return {};
}

Result<> addObject(Document& document, Object object) {
    const Scene& scene = document.scene();
    object.name = FreeNames(scene).take(object.name);
    const QString text = Edits::tr("Add %1").arg(object.name);
    return insertNew(document, text,
                     {{ObjectId(scene.idLimit()), ObjectId::None, PlacedObject::lastRow, std::move(object)}});
}

Result<> addChild(Document& document, ObjectId parent, Object object) {
    const Scene& scene = document.scene();
    object.name = FreeNames(scene).take(object.name);
    const QString text = Edits::tr("Add %1").arg(object.name);
    const PlacedObject placed{ObjectId(scene.idLimit()), parent, PlacedObject::lastRow, std::move(object)};
    return commit(document, text, {{}, {placed}, document.selection()});
}

QString primitiveName(Primitive primitive) {
    const std::array names{Edits::tr("Box"),  Edits::tr("Sphere"), Edits::tr("Cylinder"),
                           Edits::tr("Cone"), Edits::tr("Torus"),  Edits::tr("Plane")};
    return names[std::size_t(primitive)];
}

Result<> addPrimitive(Document& document, Primitive primitive, const glm::dvec3& base, double size) {
    const MeshRef mesh = primitiveMesh(primitive);
    const bool isPlane = primitive == Primitive::Plane;
    glm::dmat4 transform(rotationAbout({1, 0, 0}, isPlane ? -90 : 0) * size);
    transform[3] = glm::dvec4(base.x, base.y - mesh->bounds().transformed(transform).min.y, base.z, 1);
    return addObject(document, makeObject(primitiveName(primitive), mesh, {}, transform));
}

Result<> addScene(Document& document, const QString& text, const Scene& source, const glm::dmat4& placement) {
    std::vector<PlacedObject> copies = placeCopies(source, source.children(ObjectId::None), document.scene());
    for (PlacedObject& copy : copies)
        if (copy.parent == ObjectId::None)
            copy.object.transform = placement * copy.object.transform;
    return insertNew(document, text, std::move(copies));
}

Result<> importScene(Document& document, const QString& text, const Scene& source) {
    const Scene& scene = document.scene();
    SceneSettings settings = scene.settings();
    if (scene.size() == 0 && settings.unit == LengthUnit::None) {
        settings.unit = source.settings().unit;
        settings.exported = source.settings().exported;
    }
    for (const NamedView& view : viewsOfCopies(source, scene))
        if (std::ranges::count(settings.views, view.name, &NamedView::name) == 0)
            settings.views.push_back(view);
    if (settings == scene.settings())
        return addScene(document, text, source);
    return checkLimits(scene, {{}, placeCopies(source, source.children(ObjectId::None), scene), {}}).and_then([&] {
        document.undoStack().beginMacro(text);
        document.editSettings(text, [&](SceneSettings& current) { current = settings; });
        Result<> added = addScene(document, text, source);
        document.undoStack().endMacro();
        return added;
    });
}

Scene copySelection(const Document& document) {
    Scene copy;
    copy.insert(placeCopies(document.scene(), rootsInTreeOrder(document.scene(), document.selection().ids()), copy));
    return copy;
}

Result<> duplicateSelection(Document& document) {
    const Scene& scene = document.scene();
    std::vector<PlacedObject> copies = placeDuplicates(scene, document.selection().ids());
    FreeNames names(scene);
    for (PlacedObject& copy : copies) {
        if (toIndex(copy.parent) < scene.idLimit()) {
            copy.object.name = names.take(copy.object.name);
            copy.object.isLocked = false;
        }
    }
    return insertNew(document, Edits::tr("Duplicate"), std::move(copies));
}

Result<> deleteSelection(Document& document) {
    const Scene& scene = document.scene();
    const ObjectIds affected = scene.withDescendants(document.selection().ids());
    std::vector<bool> holdsLock(scene.idLimit());
    std::for_each(affected.rbegin(), affected.rend(), [&](ObjectId id) {
        if (scene.isLocked(id) || holdsLock[toIndex(id)])
            holdsLock[toIndex(id)] = holdsLock[toIndex(scene.parent(id))] = true;
    });
    ObjectIds doomed = document.selection().ids();
    std::erase_if(doomed, [&](ObjectId id) { return bool(holdsLock[toIndex(id)]); });
    if (doomed.empty())
        return checkUnlocked(scene, affected);
    std::ranges::copy(dimensionsLeftBy(scene, doomed), std::back_inserter(doomed));
    document.editTree(Edits::tr("Delete"), {std::move(doomed), {}, document.selection()});
    return {};
}

Result<> groupSelection(Document& document) {
    const Scene& scene = document.scene();
    ObjectIds members = rootsInTreeOrder(scene, document.selection().ids());
    std::erase_if(members, [&](ObjectId id) { return isAttached(scene, id); });
    if (members.empty())
        return {};
    const ObjectId parent = commonAncestor(scene, members);
    if (Result<> allowed = checkReparent(scene, members, parent); !allowed)
        return allowed;
    ObjectId first = members.front();
    while (scene.parent(first) != parent)
        first = scene.parent(first);

    const auto group = ObjectId(scene.idLimit());
    TreeEdit edit{members, {}, Selection({&group, 1})};
    edit.inserted.push_back({group, parent, scene.row(first), {.name = FreeNames(scene).take(Edits::tr("Group"))}});
    for (const ObjectId id : members)
        appendMoved(scene, id, group, PlacedObject::lastRow, transformUnder(scene, id, parent), edit.inserted);
    return commit(document, Edits::tr("Group"), std::move(edit));
}

Result<> ungroupSelection(Document& document) {
    const Scene& scene = document.scene();
    TreeEdit edit{rootsInTreeOrder(scene, document.selection().ids()), {}, {}};
    std::erase_if(edit.removed, [&](ObjectId id) {
        return std::ranges::all_of(scene.children(id), [&](ObjectId child) { return isAttached(scene, child); });
    });
    if (edit.removed.empty())
        return fail(Edits::tr("Select a group to ungroup."));
    if (Result<> allowed = checkUnlocked(scene, edit.removed); !allowed)
        return allowed;

    ObjectIds freed;
    QHash<ObjectId, std::size_t> extraRows; // By parent: what its earlier groups have added.
    for (const ObjectId id : edit.removed) {
        const Object& group = scene.object(id);
        const ObjectId parent = scene.parent(id);
        std::size_t row = scene.row(id) + extraRows[parent];
        const bool stays = group.mesh || !group.as<Plain>();
        if (stays)
            edit.inserted.push_back({id, parent, row++, group});
        for (const ObjectId child : scene.children(id)) {
            // A label stays with its part, and goes with its group.
            if (isAttached(scene, child) && scene.children(child).empty()) {
                if (stays)
                    edit.inserted.push_back({child, id, PlacedObject::lastRow, scene.object(child)});
                continue;
            }
            const std::size_t at = edit.inserted.size();
            appendMoved(scene, child, parent, row++, group.transform * scene.object(child).transform, edit.inserted);
            edit.inserted[at].object.isVisible &= group.isVisible;
            edit.inserted[at].object.isExemptFromCuts |= group.isExemptFromCuts;
            edit.inserted[at].object.explosion.byHand += group.explosion.byHand;
            freed.push_back(child);
        }
        extraRows[parent] = row - scene.row(id) - 1;
    }
    edit.selection = Selection(freed);
    return commit(document, Edits::tr("Ungroup"), std::move(edit));
}

Result<> checkReparent(const Scene& scene, ObjectSpan ids, ObjectId parent) {
    const Selection moving(ids);
    for (ObjectId above = parent; above != ObjectId::None; above = scene.parent(above))
        if (moving.contains(above))
            return fail(Edits::tr("\"%1\" cannot go inside itself.").arg(scene.object(above).name));
    if (isAttached(scene, parent))
        return fail(Edits::tr("\"%1\" is a label, and cannot hold objects.").arg(scene.object(parent).name));
    if (parent == ObjectId::None && std::ranges::any_of(ids, [&](ObjectId id) { return isAttached(scene, id); }))
        return fail(Edits::tr("A label must stay under a part or a group."));
    if (!isInvertible(scene.world(parent)))
        return fail(Edits::tr("\"%1\" has a scale of zero, so nothing can keep its shape inside it.")
                        .arg(scene.object(parent).name));
    return checkUnlocked(scene, ids);
}

Result<> reparent(Document& document, ObjectSpan ids, ObjectId parent, std::size_t row) {
    const Scene& scene = document.scene();
    TreeEdit edit{rootsInTreeOrder(scene, ids), {}, document.selection()};
    if (Result<> allowed = checkReparent(scene, edit.removed, parent); !allowed)
        return allowed;
    std::size_t nextRow = rowWithout(scene, edit.removed, parent, row);
    bool moves = false;
    for (const ObjectId id : edit.removed) {
        moves = moves || scene.parent(id) != parent || scene.row(id) != nextRow;
        appendMoved(scene, id, parent, nextRow++, transformUnder(scene, id, parent), edit.inserted);
    }
    return moves ? commit(document, Edits::tr("Move in Tree"), std::move(edit)) : Result<>();
}

} // namespace frisket
