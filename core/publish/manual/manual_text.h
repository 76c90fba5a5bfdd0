#pragma once

#include "core/publish/manual/manual.h"

namespace frisket {

/// The words that a manual has in every format.
class ManualText {
    Q_DECLARE_TR_FUNCTIONS(ManualText)

public:
    static QString kind() { return tr("Assembly manual"); }
    static QString product() { return tr("The finished product"); }
    static QString contents() { return tr("Contents"); }
    static QString parts() { return tr("Parts"); }
    static QString number() { return tr("No."); }
    static QString part() { return tr("Part"); }
    static QString count() { return tr("Count"); }
    static QString screws() { return tr("Screws at actual size"); }
    static QString leftOver() { return tr("Parts in no step"); }
    static QString aboutLeftOver() { return tr("The product has these pieces too, but no step fits them."); }
    static QString subassembly() { return tr("Subassembly"); }
    static QString step(int number) { return tr("Step %1").arg(number); }
    static QString times(std::size_t count) { return tr("%1×").arg(count); }
    static QString headingOf(Step::Notice::Kind kind) {
        return kind == Step::Notice::Kind::Tip ? tr("Tip") : tr("Warning");
    }
    /// Empty for none.
    static QString revisionOf(const Manual& manual);
    /// Such as "12 steps · 40 pieces · 15 different parts".
    static QString extentOf(const Manual& manual);
    /// What the drawings' colours and marks mean.
    static QString howToRead(const Manual& manual);
    /// Its size, unless the name gives it.
    static QString sizeBesideName(const ManualPart& part);
};

/// The text of the list of all parts, without the columns that no part fills.
struct PartsColumns {
    explicit PartsColumns(const Manual& manual);

    /// Those between the name and the count.
    QStringList headings;
    std::vector<QStringList> rows;
};

} // namespace frisket
