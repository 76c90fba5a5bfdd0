#pragma once

#include "core/assembly/parts_list.h"

#include <QAbstractTableModel>

namespace frisket {

struct Editor;

/// The parts list as a table, with the rows that are left out. Editing a cell edits the scene.
class PartsModel : public QAbstractTableModel {
public:
    /// The user's own columns follow from `FirstOwn`.
    enum Column : std::uint8_t { Number, Name, Count, PartNumber, Description, Instances, FirstOwn };

    PartsModel(Editor& editor, QObject* parent) : QAbstractTableModel(parent), m_editor(editor) {}

    /// In the order shown.
    const PartsList& parts() const { return m_parts; }
    /// While the same rows stay in the same order, a view keeps its selection and the cell that is being edited.
    void setParts(PartsList parts, QStringList columns);
    /// Empty unless it is one of the user's.
    QString ownHeading(int column) const { return m_columns.value(column - FirstOwn); }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(m_parts.size()); }
    int columnCount(const QModelIndex& /*parent*/) const override { return FirstOwn + int(m_columns.size()); }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int column, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    void sort(int column, Qt::SortOrder order) override;

private:
    QString textOf(const PartRow& row, int column) const;
    void putInOrder(PartsList& parts) const;

    Editor& m_editor;
    PartsList m_parts;
    QStringList m_columns;
    int m_sortColumn = Number;
    Qt::SortOrder m_sortOrder = Qt::AscendingOrder;
};

} // namespace frisket
