#include "core/assembly/parts_list.h"

#include <QCoreApplication>
#include <QRegularExpression>

#include <algorithm>
#include <unordered_map>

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

} // namespace

PartsList allParts(const Scene& scene) {
    PartsList parts;
    std::unordered_map<const Mesh*, std::size_t> rows;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (!object.isBody())
            continue;
        const auto [row, isNew] = rows.try_emplace(object.mesh.get(), parts.size());
        if (isNew)
            parts.push_back({int(parts.size()) + 1, object.name, {}});
        parts[row->second].pieces.push_back(id);
    }
    return parts;
}

PartsList shownParts(const Scene& scene) {
    PartsList parts = allParts(scene);
    for (PartRow& row : parts)
        std::erase_if(row.pieces, [&](ObjectId id) { return !scene.isShown(id); });
    std::erase_if(parts, [](const PartRow& row) { return row.pieces.empty(); });
    return parts;
}

QString noteOnHiddenParts(const Scene& scene) {
    const auto hidden = std::ranges::count_if(
        scene.all(), [&](ObjectId id) { return scene.object(id).isBody() && !scene.isShown(id); });
    return hidden == 0 ? QString()
                       : QCoreApplication::translate("Parts", "Hidden parts, which are not listed: %L1.").arg(hidden);
}

QString toCsv(const PartsList& parts) {
    QString text = QStringLiteral("number,name,count\n");
    for (const PartRow& row : parts)
        text += QString::number(row.number) + u',' + csvField(row.name) + u',' + QString::number(row.count()) + u'\n';
    return text;
}

} // namespace frisket
