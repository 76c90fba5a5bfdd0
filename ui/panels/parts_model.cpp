#include "ui/panels/parts_model.h"

#include "core/assembly/item_table.h"
#include "core/edit/parts_operations.h"
#include "ui/editor.h"
#include "ui/text.h"

#include <QCollator>
#include <QFont>
#include <QGuiApplication>
#include <QPalette>
#include <algorithm>

namespace frisket {
namespace {

Result<Change> editCell(const Scene& scene, const PartRow& row, int column, const QString& heading,
                        const QString& text) {
    const auto edit = [&](const std::function<void(LineItem&)>& change) {
        return editParts(scene, Text::tr("Edit Item %1").arg(row.number), {&row.number, 1}, change);
    };
    // An emptied cell says again what the model does.
    const std::optional<QString> own = text.isEmpty() ? std::nullopt : std::optional(text);
    switch (column) {
    case PartsModel::Number:
        return setPartNumber(scene, row.number, text.toInt());
    case PartsModel::Name:
        if (!own && row.quantity)
            return fail(Text::tr("An item that is not modelled needs a name."));
        return edit([&](LineItem& item) { item.name = own; });
    case PartsModel::Count:
        if (text.toInt() < 1 || text.toInt() > LineItem::maxNumber)
            return fail(Text::tr("A count is a whole number from 1. A length or an amount can go in the description."));
        return edit([&](LineItem& item) { item.quantity = text.toInt(); });
    case PartsModel::PartNumber:
        return edit([&](LineItem& item) { item.partNumber = own; });
    case PartsModel::Description:
        return edit([&](LineItem& item) { item.description = own; });
    default:
        return edit([&](LineItem& item) {
            item.cells.erase(heading);
            if (own)
                item.cells[heading] = text;
        });
    }
}

} // namespace

void PartsModel::setParts(PartsList parts, QStringList columns) {
    m_sortColumn = m_sortColumn < FirstOwn + columns.size() ? m_sortColumn : Number;
    putInOrder(parts);
    if (columns != m_columns || !std::ranges::equal(parts, m_parts, {}, &PartRow::number, &PartRow::number)) {
        beginResetModel();
        m_parts = std::move(parts);
        m_columns = std::move(columns);
        endResetModel();
    } else if (parts != m_parts) {
        m_parts = std::move(parts);
        Q_EMIT dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
    }
}

QVariant PartsModel::data(const QModelIndex& index, int role) const {
    const PartRow& row = m_parts[index.row()];
    const bool isNumeric = index.column() == Number || index.column() == Count;
    switch (role) {
    case Qt::DisplayRole:
        if (isNumeric)
            return index.column() == Number ? QVariant(row.number) : QVariant(qulonglong(row.count()));
        [[fallthrough]];
    case Qt::EditRole:
        return textOf(row, index.column());
    case Qt::TextAlignmentRole:
        return isNumeric ? QVariant(int(Qt::AlignCenter)) : QVariant();
    case Qt::ToolTipRole:
        if (row.isLeftOut)
            return Text::tr("Left out of the exported list and of the balloons");
        return isNumeric || textOf(row, index.column()).isEmpty() ? QVariant() : asToolTip(textOf(row, index.column()));
    case Qt::ForegroundRole:
        return row.isLeftOut ? QVariant(QGuiApplication::palette().placeholderText()) : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setStrikeOut(row.isLeftOut);
        font.setItalic(row.quantity.has_value());
        return font;
    }
    default:
        return {};
    }
}

QVariant PartsModel::headerData(int column, Qt::Orientation /*orientation*/, int role) const {
    if (role != Qt::DisplayRole)
        return {};
    const QStringList headings{Text::tr("No."),         Text::tr("Name"),        Text::tr("Count"),
                               Text::tr("Part number"), Text::tr("Description"), Text::tr("Instances")};
    return headings.value(column, ownHeading(column));
}

Qt::ItemFlags PartsModel::flags(const QModelIndex& index) const {
    const bool isCounted =
        !index.isValid() || index.column() == Instances || (index.column() == Count && !m_parts[index.row()].quantity);
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, !isCounted);
}

bool PartsModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    const PartRow& row = m_parts[index.row()];
    const QString text = value.toString().trimmed();
    return text == textOf(row, index.column()) ||
           m_editor.apply(editCell(m_editor.scene(), row, index.column(), ownHeading(index.column()), text));
}

void PartsModel::sort(int column, Qt::SortOrder order) {
    m_sortColumn = std::max(column, 0);
    m_sortOrder = order;
    setParts(m_parts, m_columns);
}

QString PartsModel::textOf(const PartRow& row, int column) const {
    switch (column) {
    case Number:
        return QString::number(row.number);
    case Name:
        return row.name;
    case Count:
        return QString::number(row.count());
    case PartNumber:
        return row.partNumber;
    case Description:
        return row.description;
    case Instances:
        return row.instanceNames.join(QStringLiteral(", "));
    default:
        return row.cell(ownHeading(column));
    }
}

void PartsModel::putInOrder(PartsList& parts) const {
    if (!std::ranges::is_sorted(parts, {}, &PartRow::number))
        std::ranges::sort(parts, {}, &PartRow::number);
    if (m_sortColumn != Number) {
        // The C locale has no numeric order, which puts M4 before M10.
        QCollator collator(QLocale() == QLocale::c() ? QLocale(QLocale::English) : QLocale());
        collator.setNumericMode(true);
        collator.setCaseSensitivity(Qt::CaseInsensitive);
        std::ranges::stable_sort(parts, collator, [this](const PartRow& row) { return textOf(row, m_sortColumn); });
    }
    if (m_sortOrder == Qt::DescendingOrder)
        std::ranges::reverse(parts);
}

} // namespace frisket
