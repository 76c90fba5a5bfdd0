#pragma once

#include "core/assembly/parts_difference.h"

namespace frisket {

/// What `diff` prints.
struct DiffReport {
    void printAsText() const;
    void printAsJson() const;
    bool isEmpty() const { return parts.empty() && comparison.summary().isEmpty(); }

    const Scene& old;
    const Scene& fresh;
    const Comparison& comparison;
    std::vector<RowDifference> parts;
};

} // namespace frisket
