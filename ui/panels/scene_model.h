#pragma once

#include "core/scene/object_id.h"

#include <QAbstractItemModel>

#include <unordered_map>

namespace frisket {

struct Editor;
class Scene;

/// Balloons come by the hundred and are all alike, so they get no rows. One that holds other objects keeps its row.
bool isUnlistedBalloon(const Scene& scene, ObjectId id);

/// The scene's objects as a tree, or those that pass a filter with the groups above them. Edits become commands.
/// It resets on any change to the tree: that is linear, where row-by-row notices for a large edit are not.
class SceneModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Column { NameColumn, LockColumn, VisibilityColumn, ColumnCount };

    /// Of a lock or visibility cell: the object is locked, or hidden.
    static constexpr int IsUnusualRole = Qt::UserRole;

    explicit SceneModel(Editor& editor, QObject* parent = nullptr);

    static ObjectId idOf(const QModelIndex& index) { return ObjectId(index.internalId()); }
    /// Invalid for an object that is gone, filtered out, or an unlisted balloon or bone.
    QModelIndex indexOf(ObjectId id, int column = NameColumn) const;
    const ObjectIds& childrenOf(ObjectId id) const;

    bool isFiltered() const { return !m_filter.isEmpty(); }
    /// Keeps the objects whose name, instance name or part number contains this text, in any letter case.
    void setFilter(const QString& text);
    /// By itself, and not for something under it.
    bool passesFilter(ObjectId id) const;
    /// Flips the lock or the visibility, by the index's column.
    void toggle(const QModelIndex& index);

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& index) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

    Qt::DropActions supportedDropActions() const override { return Qt::MoveAction; }
    QStringList mimeTypes() const override;
    QMimeData* mimeData(const QModelIndexList& indexes) const override;
    bool canDropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                         const QModelIndex& parent) const override;
    bool dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                      const QModelIndex& parent) override;

Q_SIGNALS:
    /// Follows a reset that no change to the scene's tree caused: a label became a balloon, or the reverse.
    void relisted();

private:
    void listRows();
    void listUnfiltered();
    void listFiltered();
    void announceChanges(const ObjectIds& ids);
    QVariant nameData(ObjectId id, int role) const;
    QVariant switchData(ObjectId id, int column, int role) const;

    Editor& m_editor;
    QString m_filter;
    /// The rows under each object, in the scene's order. Without a filter, only where they are not all its children.
    std::unordered_map<ObjectId, ObjectIds> m_rows;
};

} // namespace frisket
