#include "ui/editor.h"

#include "core/edit/step_details.h"

namespace frisket {

Scene Editor::sceneToSave() const {
    Scene saved = scene();
    const std::optional<std::size_t> step = shownStepView(saved);
    saved.setWorkspace(std::make_shared<const Workspace>(
        Workspace{view.camera(), step ? step : shownView.index(), picture, view.modes().showsPictureFrame}));
    return saved;
}

bool Editor::restoreWorkspace() {
    const std::shared_ptr<const Workspace> workspace = scene().workspace();
    if (!workspace)
        return false;
    view.setCamera(workspace->camera);
    if (workspace->shownView && *workspace->shownView < scene().settings().views.size())
        shownView.assume(*workspace->shownView);
    picture = workspace->picture;
    if (picture.size.isEmpty())
        picture.size = {};
    view.editModes(
        [&](ViewModes& modes) { modes.showsPictureFrame = workspace->showsPictureFrame && picture.size.isValid(); });
    return true;
}

bool Editor::apply(Result<Change> change) {
    if (change && !change->warning.isEmpty())
        Q_EMIT notices.refused(change->warning);
    return notices.check(document.apply(std::move(change)));
}

} // namespace frisket
