#pragma once

#include "core/edit/document.h"
#include "core/tasks/task_runner.h"
#include "ui/notices.h"
#include "ui/preferences.h"
#include "ui/view_state.h"

namespace frisket {

/// The state that all parts of one window share, and through which they hear of each other. It outlives them.
struct Editor {
    TaskMonitor tasks;
    Document document;
    ViewState view;
    Preferences preferences;
    Notices notices;

    const Scene& scene() const { return document.scene(); }
    const Selection& selection() const { return document.selection(); }

    /// Makes the change, or says why it was refused. Returns whether it was made.
    bool apply(Result<Change> change) {
        if (change && !change->warning.isEmpty())
            Q_EMIT notices.refused(change->warning);
        return notices.check(document.apply(std::move(change)));
    }
};

} // namespace frisket
