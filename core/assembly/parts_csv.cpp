#include "core/assembly/parts_list.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket {
namespace {

/// A spreadsheet that takes semicolons or tabs for the separator does not see a field's quotes, which then stand in the
/// middle of a cell. For it a cell begins after each of those, and after each line end.
QString csvField(const QString& name) {
    // Spreadsheets skip spaces and control codes, and some take the full-width signs too.
    static const QRegularExpression beforeFormula(
        QStringLiteral(R"(^(?=[\t\r]|[\p{Z}\p{C}]*[-=+@＝＋－＠])|(?<=[;\t\r\n])(?=[\p{Z}\p{C}"]*[-=+@＝＋－＠]))"));
    static const QRegularExpression needsQuotes(QStringLiteral("[,;\"\t\r\n]|^ | $"));
    QString text = QString::fromUtf8(name.toUtf8()); // No pattern matches a text with half a surrogate pair in it.
    text.replace(beforeFormula, QStringLiteral("'"));
    return text.contains(needsQuotes) ? u'"' + text.replace(u'"', QStringLiteral("\"\"")) + u'"' : text;
}

QString csvLine(QStringList fields, const std::function<QString(const QString&)>& filter) {
    if (filter)
        std::ranges::transform(fields, fields.begin(), filter);
    std::ranges::transform(fields, fields.begin(), csvField);
    return fields.join(u',') + u'\n';
}

} // namespace

QStringList csvHeadings() {
    return {"number", "name", "count", "part_number", "description", "instances"};
}

QString toCsv(const PartsList& parts, const QStringList& columns,
              const std::function<QString(const QString&)>& filter) {
    struct Column {
        QString heading;
        std::function<QString(const PartRow&)> textOf;
    };
    const QStringList headings = csvHeadings();
    std::vector<Column> extra{
        {headings[3], &PartRow::partNumber},
        {headings[4], &PartRow::description},
        {headings[5], [](const PartRow& row) { return row.instanceNames.join(QStringLiteral(", ")); }}};
    std::erase_if(extra, [&](const Column& column) {
        return std::ranges::all_of(parts, [&](const PartRow& row) { return column.textOf(row).isEmpty(); });
    });
    for (const QString& heading : columns)
        extra.push_back({heading, [&](const PartRow& row) { return row.cell(heading); }});

    QStringList fields = headings.first(3);
    for (const Column& column : extra)
        fields << column.heading;
    QString text = csvLine(fields, filter);
    for (const PartRow& row : parts) {
        fields = {QString::number(row.number), row.name, QString::number(row.count())};
        for (const Column& column : extra)
            fields << column.textOf(row);
        text += csvLine(fields, filter);
    }
    return text;
}

} // namespace frisket
