#include "core/publish/manual/manual_text.h"

#include <QRegularExpression>

namespace frisket {

QString ManualText::revisionOf(const Manual& manual) {
    return manual.settings.revision.isEmpty() ? QString() : tr("Revision %1").arg(manual.settings.revision);
}

QString ManualText::extentOf(const Manual& manual) {
    std::size_t pieces = 0;
    for (const ManualPart& part : manual.parts)
        pieces += part.row.pieces.size();
    const auto counted = [](std::size_t count, const QString& one, const QString& many) {
        return count == 1 ? one : many.arg(count);
    };
    return counted(manual.steps.size(), tr("1 step"), tr("%1 steps")) + QStringLiteral(" · ") +
           counted(pieces, tr("1 piece"), tr("%1 pieces")) + QStringLiteral(" · ") +
           counted(manual.parts.size(), tr("1 part"), tr("%1 different parts"));
}

QString ManualText::howToRead(const Manual& manual) {
    const QString text = tr("In each step the new parts are blue, and arrows show where they go. What is already built "
                            "is grey. A number in a circle is that of the parts list.");
    const auto isApart = [](const ManualStep& step) { return !step.subassemblyNote.isEmpty(); };
    return std::ranges::none_of(manual.steps, isApart)
               ? text
               : text + u' ' + tr("Steps marked in yellow build a subassembly, which a later step fits as one.");
}

QString ManualText::sizeBesideName(const ManualPart& part) {
    const QStringList sides = part.size.split(QStringLiteral(" × "));
    const QRegularExpression size(QRegularExpression::escape(sides.first()) + QStringLiteral(" ?[-x×*] ?") +
                                      QRegularExpression::escape(sides.last()) + QStringLiteral("(?![0-9])"),
                                  QRegularExpression::CaseInsensitiveOption);
    return sides.size() == 2 && part.row.name.contains(size) ? QString() : part.size;
}

PartsColumns::PartsColumns(const Manual& manual) : rows(manual.parts.size()) {
    const auto add = [&](const QString& heading, const std::function<QString(const ManualPart&)>& cellOf) {
        QStringList cells;
        for (const ManualPart& part : manual.parts)
            cells << cellOf(part).simplified();
        if (cells.count(QString()) == cells.size())
            return;
        headings << heading.simplified();
        for (std::size_t row = 0; row < rows.size(); ++row)
            rows[row] << cells[qsizetype(row)];
    };
    // CAD systems fill what the designer left empty with the name.
    const auto unlessName = [](const ManualPart& part, const QString& text) {
        return text.simplified() == part.row.name ? QString() : text;
    };
    add(ManualText::tr("Size"), [](const ManualPart& part) { return part.size; });
    add(ManualText::tr("Part number"), [&](const ManualPart& part) { return unlessName(part, part.row.partNumber); });
    add(ManualText::tr("Description"), [&](const ManualPart& part) { return unlessName(part, part.row.description); });
    for (const QString& column : manual.columns)
        add(column, [&](const ManualPart& part) { return part.row.cell(column); });
}

} // namespace frisket
