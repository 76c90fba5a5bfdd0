#include "ui/panels/scene_model.h"

#include "core/edit/grouping.h"
#include "core/edit/object_operations.h"
#include "core/edit/tree_operations.h"
#include "ui/editor.h"
#include "ui/text.h"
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
    const char* key = object.traits().key;
    return key ? key : (object.mesh ? "box" : "group");
}

} // namespace

SceneModel::SceneModel(Editor& editor, QObject* parent) : QAbstractItemModel(parent), m_editor(editor) {
    connect(&editor.document, &Document::treeAboutToChange, this, [this] { beginResetModel(); });
    connect(&editor.document, &Document::treeChanged, this, [this] {
        applyFilter();
        endResetModel();
    });
    connect(&editor.document, &Document::objectsChanged, this, &SceneModel::announceChanges);
}

QModelIndex SceneModel::indexOf(ObjectId id, int column) const {
    if (!m_editor.scene().contains(id))
        return {};
    const int row = isFiltered() ? m_filteredRows[toIndex(id)] : int(m_editor.scene().row(id));
    return row < 0 ? QModelIndex() : createIndex(row, column, quintptr(id));
}

const ObjectIds& SceneModel::childrenOf(ObjectId id) const {
    static const ObjectIds none;
    if (!isFiltered())
        return m_editor.scene().children(id);
    const auto found = m_filteredChildren.find(id);
    return found == m_filteredChildren.end() ? none : found->second;
}

void SceneModel::setFilter(const QString& text) {
    if (text == m_filter)
        return;
    beginResetModel();
    m_filter = text;
    applyFilter();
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
    return hasIndex(row, column, parent) ? createIndex(row, column, quintptr(childrenOf(idOf(parent))[row]))
                                         : QModelIndex();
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

void SceneModel::applyFilter() {
    m_filteredRows.clear();
    m_filteredChildren.clear();
    if (!isFiltered())
        return;
    const Scene& scene = m_editor.scene();
    const ObjectIds all = scene.all();
    m_filteredRows.assign(scene.idLimit(), -1);
    // Children first, so that a match keeps all above it. Rows are numbered afterwards.
    std::for_each(all.rbegin(), all.rend(), [&](ObjectId id) {
        if (m_filteredRows[toIndex(id)] == 0 || displayName(scene, id).contains(m_filter, Qt::CaseInsensitive))
            m_filteredRows[toIndex(id)] = m_filteredRows[toIndex(scene.parent(id))] = 0;
    });
    for (const ObjectId id : all) {
        if (m_filteredRows[toIndex(id)] < 0)
            continue;
        ObjectIds& siblings = m_filteredChildren[scene.parent(id)];
        m_filteredRows[toIndex(id)] = int(siblings.size());
        siblings.push_back(id);
    }
}

/// A view looks for each announced row among all its rows, so many changes are announced as one over the top level.
void SceneModel::announceChanges(const ObjectIds& ids) {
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
        return displayName(scene, id).simplified();
    case Qt::EditRole:
        return scene.object(id).name;
    case Qt::ToolTipRole:
        return asToolTip(displayName(scene, id));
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
