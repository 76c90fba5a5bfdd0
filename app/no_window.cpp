#include "ui/run_editor.h"

#if !__has_include("ui/main_window.h")
int frisket::runEditor(const EditorLaunch& /*launch*/) {
    qWarning("This build has no window.");
    return 1;
}
#endif
