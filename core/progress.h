#pragma once

#include "core/result.h"

#include <QCoreApplication>

#include <functional>
#include <stop_token>

namespace frisket {

/// How long work tells how far it is, and hears that it is no longer wanted. The default is silent and never stops.
struct Progress {
    std::function<void(double)> report; ///< 0 to 1, called on the working thread. May be empty.
    std::stop_token stop;

    bool isCancelled() const { return stop.stop_requested(); }

    /// Reports, and returns whether to go on. If not, the work returns `cancelled()`.
    [[nodiscard]] bool reach(double fraction) const {
        if (report)
            report(fraction);
        return !isCancelled();
    }

    /// For a step whose own 0 to 1 is this stretch of the whole.
    Progress part(double from, double to) const {
        if (!report)
            return *this;
        return {[whole = report, from, to](double fraction) { whole(from + fraction * (to - from)); }, stop};
    }
};

/// What cancelled work returns. Whoever cancelled it knows why, and shows no error.
[[nodiscard]] inline tl::unexpected<Error> cancelled() {
    return fail(QCoreApplication::translate("Progress", "it was cancelled"));
}

} // namespace frisket
