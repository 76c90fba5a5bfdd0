#include "ui/panels/step_rows.h"

#include "ui/object_names.h"
#include "ui/panels/step_checks.h"

namespace frisket {
namespace {

StepRow rowOfPieces(const Scene& scene, const PartRow& part, const ObjectIds& pieces, std::optional<std::size_t> step) {
    StepRow row{
        .text = Text::tr("%1× %2").arg(QString::number(pieces.size()), part.name), .step = step, .objects = pieces};
    if (pieces.size() > 1)
        for (const ObjectId piece : pieces)
            row.children.push_back({.text = nameWithInstance(scene, piece), .step = step, .objects = {piece}});
    return row;
}

/// Pieces of one part that would go to different steps have a row each.
StepRow rowOfUnplaced(const Scene& scene, const Steps& steps, const PartsList& parts, const StepChecks& checks) {
    StepRow heading{.objects = steps.piecesInNoStep()};
    heading.text = Text::tr("In no step (%1)").arg(heading.objects.size());
    for (const PartRow& part : parts) {
        std::map<std::optional<std::size_t>, ObjectIds> bySuggestion;
        for (const ObjectId piece : part.pieces)
            if (!steps.adding(piece))
                bySuggestion[checks.suggestionFor(piece)].push_back(piece);
        for (const auto& [step, pieces] : bySuggestion) {
            StepRow& row = heading.children.emplace_back(rowOfPieces(scene, part, pieces, std::nullopt));
            if (step)
                row.note = *step < steps.all().size() ? Text::tr("→ step %1").arg(*step + 1) : Text::tr("→ new step");
        }
    }
    return heading;
}

} // namespace

std::vector<StepRow> stepRowsOf(const Scene& scene, const PartsList& parts, const StepChecks& checks) {
    const Steps steps(scene);
    std::vector<StepRow> rows;
    if (StepRow unplaced = rowOfUnplaced(scene, steps, parts, checks); !unplaced.objects.empty())
        rows.push_back(std::move(unplaced));
    for (std::size_t step = 0; step < steps.all().size(); ++step) {
        const StepContents& contents = steps.all()[step];
        const NamedView& view = scene.settings().views[contents.view];
        StepRow row{.text = QStringLiteral("%1  %2").arg(QString::number(step + 1), view.name),
                    .warnings = checks.warningsOf(contents),
                    .step = step};
        if (contents.subassembly != ObjectId::None) {
            row.icon = QStringLiteral("group");
            row.remarks << Text::tr("It builds the subassembly \"%1\".").arg(displayName(scene, contents.subassembly));
        }
        if (view.step->hasChanged) {
            row.note = Text::tr("changed");
            row.isNoteUrgent = true;
            row.remarks << Text::tr("An update has changed its picture.");
        }
        for (const Step::Arrival& joined : contents.joins)
            row.children.push_back({.text = displayName(scene, joined.object),
                                    .note = Text::tr("subassembly"),
                                    .icon = QStringLiteral("group"),
                                    .step = step,
                                    .objects = {joined.object}});
        for (const PartRow& part : steps.partsOf(step, parts))
            row.children.push_back(rowOfPieces(scene, part, part.pieces, step));
        rows.push_back(std::move(row));
    }
    return rows;
}

} // namespace frisket
