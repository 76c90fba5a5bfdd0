#pragma once

#include "core/edit/document.h"
#include "core/scene/workspace.h"
#include "core/tasks/task_runner.h"
#include "ui/notices.h"
#include "ui/preferences.h"
#include "ui/shown_view.h"
#include "ui/view_state.h"

namespace frisket {

/// The state that all parts of one window share, and through which they hear of each other. It outlives them.
struct Editor {
    TaskMonitor tasks;
    Document document;
    ViewState view;
    Preferences preferences;
    Notices notices;
    ShownView shownView{document, view};
    PictureOptions picture;

    const Scene& scene() const { return document.scene(); }
    const Selection& selection() const { return document.selection(); }
    /// The scene, with how the window stands now.
    Scene sceneToSave() const;
    /// Takes up the camera, the view and the picture's options that the scene was saved with. False if it has none.
    bool restoreWorkspace();

    /// Makes the change, or says why it was refused. Returns whether it was made.
    bool apply(Result<Change> change);
};

} // namespace frisket
