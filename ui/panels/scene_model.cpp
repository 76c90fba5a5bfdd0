#include "ui/panels/scene_model.h"

#include "core/animation/models.h"
#include "core/edit/grouping.h"
#include "core/edit/object_operations.h"
#include "core/edit/tree_operations.h"
#include "core/scene/lights.h"
#include "ui/editor.h"
#include "ui/object_names.h"
#include "ui/theme.h"

#include <QGuiApplication>
#include <QMimeData>
#include <QPalette>

#include <algorithm>

namespace frisket {
namespace {

constexpr auto rowsMimeType = "application/x-frisket-rows";

/// Ids mean nothing to another program, so they never leave this one.
class DraggedRows : public QMimeData {
public:
    explicit DraggedRows(ObjectIds ids) : m_ids(std::move(ids)) { setData(rowsMimeType, {}); }

    /// Those that are still there; none if the data is of another kind.
    static ObjectIds idsIn(const QMimeData* data, const Scene& scene) {
        const auto* rows = dynamic_cast<const DraggedRows*>(data);
        ObjectIds ids = rows ? rows->m_ids : ObjectIds();
        std::erase_if(ids, [&](ObjectId id) { return !scene.contains(id); });
        return ids;
    }

private:
    ObjectIds m_ids;
};

const char* iconNameOf(const Object& object) {
    if (const auto* light = object.as<Light>())
        return keyOf(light->kind);
    if (const char* key = object.traits().key)
        return key;
    if (object.grouping != Grouping::Open)
        return object.grouping == Grouping::Piece ? "piece" : "whole";
    return object.mesh ? "box" : "group";
}

QString toolTipOf(const Scene& scene, ObjectId id) {
    const Object& object = scene.object(id);
    QStringList lines{nameWithInstance(scene, id)};
    if (object.product && !object.product->partNumber.isEmpty())
        lines << SceneModel::tr("Part number %1").arg(object.product->partNumber);
    if (object.product && !object.product->description.isEmpty())
        lines << object.product->description;
    if (object.grouping != Grouping::Open)
        lines << (object.grouping == Grouping::Piece ? SceneModel::tr("One piece: clicked, counted and exploded as one")
                                                     : SceneModel::tr("A click takes all of it"));
    return asToolTip(lines.join(u'\n'));
}

} // namespace

bool isUnlistedBalloon(const Scene& scene, ObjectId id) {
    const auto* label = scene.object(id).as<Label>();
    return label && label->isBalloon && scene.children(id).empty();
}

SceneModel::SceneModel(Editor& editor, QObject* parent) : QAbstractItemModel(parent), m_editor(editor) {
    connect(&editor.document, &Document::treeAboutToChange, this, [this] { beginResetModel(); });
    connect(&editor.document, &Document::treeChanged, this, [this] {
        listRows();
        endResetModel();
    });
    connect(&editor.document, &Document::objectsChanged, this, &SceneModel::announceChanges);
}

QModelIndex SceneModel::indexOf(ObjectId id, int column) const {
    const Scene& scene = m_editor.scene();
    if (!scene.contains(id))
        return {};
    const auto listed = m_rows.find(scene.parent(id));
    if (listed == m_rows.end())
        return isFiltered() ? QModelIndex() : createIndex(int(scene.row(id)), column, quintptr(id));
    const ObjectIds& rows = listed->second;
    const auto found = std::lower_bound(rows.begin(), rows.end(), id, [&scene](ObjectId first, ObjectId second) {
        return scene.row(first) < scene.row(second);
    });
    return found != rows.end() && *found == id ? createIndex(int(found - rows.begin()), column, quintptr(id))
                                               : QModelIndex();
}

const ObjectIds& SceneModel::childrenOf(ObjectId id) const {
    static const ObjectIds none;
    if (const auto listed = m_rows.find(id); listed != m_rows.end())
        return listed->second;
    return isFiltered() ? none : m_editor.scene().children(id);
}

bool SceneModel::passesFilter(ObjectId id) const {
    const auto holdsIt = [this](const QString& text) { return text.contains(m_filter, Qt::CaseInsensitive); };
    const ProductRef& product = m_editor.scene().object(id).product;
    return holdsIt(displayName(m_editor.scene(), id)) ||
           (product && (holdsIt(product->instanceName) || holdsIt(product->partNumber)));
}

void SceneModel::setFilter(const QString& text) {
    if (text == m_filter)
        return;
    beginResetModel();
    m_filter = text;
    listRows();
    endResetModel();
}

void SceneModel::toggle(const QModelIndex& index) {
    const Object& object = m_editor.scene().object(idOf(index));
    if (index.column() == LockColumn)
        m_editor.document.apply(setFlag(m_editor.scene(), ObjectIds{idOf(index)}, &Object::isLocked, !object.isLocked));
    else if (index.column() == VisibilityColumn)
        m_editor.document.apply(
            setFlag(m_editor.scene(), ObjectIds{idOf(index)}, &Object::isVisible, !object.isVisible));
}

QModelIndex SceneModel::index(int row, int column, const QModelIndex& parent) const {
    const ObjectIds& rows = childrenOf(idOf(parent));
    const bool exists =
        std::size_t(row) < rows.size() && column >= 0 && column < ColumnCount && parent.column() <= NameColumn;
    return exists ? createIndex(row, column, quintptr(rows[row])) : QModelIndex();
}

QModelIndex SceneModel::parent(const QModelIndex& index) const {
    const Scene& scene = m_editor.scene();
    return scene.contains(idOf(index)) ? indexOf(scene.parent(idOf(index))) : QModelIndex();
}

int SceneModel::rowCount(const QModelIndex& parent) const {
    return parent.column() > NameColumn ? 0 : int(childrenOf(idOf(parent)).size());
}

QVariant SceneModel::data(const QModelIndex& index, int role) const {
    if (!m_editor.scene().contains(idOf(index)))
        return {};
    return index.column() == NameColumn ? nameData(idOf(index), role) : switchData(idOf(index), index.column(), role);
}

bool SceneModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!m_editor.scene().contains(idOf(index)) || index.column() != NameColumn || role != Qt::EditRole)
        return false;
    m_editor.document.apply(rename(m_editor.scene(), ObjectIds{idOf(index)}, value.toString()));
    return true;
}

Qt::ItemFlags SceneModel::flags(const QModelIndex& index) const {
    if (!index.isValid())
        return Qt::ItemIsDropEnabled;
    const Qt::ItemFlags row = Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsDragEnabled | Qt::ItemIsDropEnabled;
    return index.column() == NameColumn ? row | Qt::ItemIsEditable : row;
}

QStringList SceneModel::mimeTypes() const {
    return {rowsMimeType};
}

QMimeData* SceneModel::mimeData(const QModelIndexList& indexes) const {
    ObjectIds ids;
    for (const QModelIndex& index : indexes)
        if (index.column() == NameColumn)
            ids.push_back(idOf(index));
    return new DraggedRows(std::move(ids));
}

bool SceneModel::canDropMimeData(const QMimeData* data, Qt::DropAction, int, int, const QModelIndex&) const {
    return dynamic_cast<const DraggedRows*>(data) != nullptr;
}

bool SceneModel::dropMimeData(const QMimeData* data, Qt::DropAction, int row, int, const QModelIndex& parent) {
    const Scene& scene = m_editor.scene();
    const ObjectIds ids = DraggedRows::idsIn(data, scene);
    const ObjectIds& siblings = childrenOf(idOf(parent));
    const bool isBetween = row >= 0 && std::size_t(row) < siblings.size();
    const std::size_t sceneRow = isBetween ? scene.row(siblings[row]) : PlacedObject::lastRow;
    return !ids.empty() && m_editor.apply(reparent(m_editor.scene(), ids, idOf(parent), sceneRow));
}

void SceneModel::listRows() {
    m_rows.clear();
    if (isFiltered())
        listFiltered();
    else
        listUnfiltered();
}

void SceneModel::listUnfiltered() {
    const Scene& scene = m_editor.scene();
    const std::set<ObjectId> bones = unlistedBones(scene);
    const auto isUnlisted = [&](ObjectId id) { return bones.contains(id) || isUnlistedBalloon(scene, id); };
    ObjectIds ids(bones.begin(), bones.end());
    std::ranges::copy(scene.specialObjects(), std::back_inserter(ids));
    for (const ObjectId id : ids) {
        if (!isUnlisted(id))
            continue;
        if (const auto [listed, isNew] = m_rows.try_emplace(scene.parent(id)); isNew)
            std::ranges::copy_if(scene.children(scene.parent(id)), std::back_inserter(listed->second),
                                 [&](ObjectId sibling) { return !isUnlisted(sibling); });
    }
}

void SceneModel::listFiltered() {
    const Scene& scene = m_editor.scene();
    const ObjectIds all = scene.all();
    const std::set<ObjectId> bones = unlistedBones(scene);
    std::vector<bool> isKept(scene.idLimit());
    // Children first, so that a match keeps all above it.
    std::for_each(all.rbegin(), all.rend(), [&](ObjectId id) {
        if (isKept[toIndex(id)] || (passesFilter(id) && !isUnlistedBalloon(scene, id) && !bones.contains(id)))
            isKept[toIndex(id)] = isKept[toIndex(scene.parent(id))] = true;
    });
    for (const ObjectId id : all)
        if (isKept[toIndex(id)])
            m_rows[scene.parent(id)].push_back(id);
}

/// A view looks for each announced row among all its rows, so many changes are announced as one over the top level.
void SceneModel::announceChanges(const ObjectIds& ids) {
    const auto gainsOrLosesRow = [this](ObjectId id) {
        const Scene& scene = m_editor.scene();
        return scene.contains(id) && scene.object(id).as<Label>() &&
               indexOf(id).isValid() != (!isUnlistedBalloon(scene, id) && passesFilter(id));
    };
    if (std::ranges::any_of(ids, gainsOrLosesRow)) {
        beginResetModel();
        listRows();
        endResetModel();
        Q_EMIT relisted();
        return;
    }
    if (ids.size() > 16) {
        if (rowCount() > 0)
            Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
        return;
    }
    for (const ObjectId id : ids)
        if (indexOf(id).isValid())
            Q_EMIT dataChanged(indexOf(id), indexOf(id, ColumnCount - 1));
}

QVariant SceneModel::nameData(ObjectId id, int role) const {
    const Scene& scene = m_editor.scene();
    switch (role) {
    case Qt::DisplayRole:
        return nameWithInstance(scene, id).simplified();
    case Qt::EditRole:
        return scene.object(id).name;
    case Qt::ToolTipRole:
        return toolTipOf(scene, id);
    case Qt::DecorationRole:
        return icon(iconNameOf(scene.object(id)));
    case Qt::ForegroundRole:
        return scene.isShown(id) ? QVariant() : QGuiApplication::palette().color(QPalette::Disabled, QPalette::Text);
    default:
        return {};
    }
}

QVariant SceneModel::switchData(ObjectId id, int column, int role) const {
    const Object& object = m_editor.scene().object(id);
    const bool isLock = column == LockColumn;
    switch (role) {
    case Qt::DecorationRole:
        return icon(isLock ? (object.isLocked ? "locked" : "unlocked") : (object.isVisible ? "shown" : "hidden"));
    case Qt::ToolTipRole:
    case Qt::AccessibleTextRole:
        return isLock ? (object.isLocked ? tr("Locked") : tr("Unlocked"))
                      : (object.isVisible ? tr("Visible") : tr("Hidden"));
    case IsUnusualRole:
        return isLock ? object.isLocked : !object.isVisible;
    default:
        return {};
    }
}

} // namespace frisket
