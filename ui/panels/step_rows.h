#pragma once

#include "core/assembly/parts_list.h"

#include <QStringList>

namespace frisket {

class StepChecks;

/// A line of the Steps panel's list: a step, the heading of the pieces in none, or pieces under one of those.
struct StepRow {
    QString text;
    QString note; ///< Fainter, at the right.
    QString icon;
    QStringList remarks; ///< For the tooltip.
    QStringList warnings;
    bool isNoteUrgent = false;
    std::optional<std::size_t> step; ///< That it is or belongs to: an index into `Steps::all`.
    ObjectIds objects;               ///< Empty for a step.
    std::vector<StepRow> children;

    bool isStep() const { return step && objects.empty(); }
    bool operator==(const StepRow&) const = default;
};

/// The pieces in no step come first, under one row, if there are any.
std::vector<StepRow> stepRowsOf(const Scene& scene, const PartsList& parts, const StepChecks& checks);

} // namespace frisket
