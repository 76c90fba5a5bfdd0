#pragma once

#include "core/assembly/parts_difference.h"

#include <QJsonObject>

namespace frisket {

/// What `diff` prints.
struct DiffReport {
    void printAsText() const;
    QJsonObject asJson() const;
    bool isEmpty() const { return parts.empty() && comparison.summary().isEmpty(); }

    const Scene& old;
    const Scene& fresh;
    const Comparison& comparison;
    std::vector<RowDifference> parts;
};

} // namespace frisket
