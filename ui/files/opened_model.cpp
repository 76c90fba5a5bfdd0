#include "ui/files/opened_model.h"

#include "core/edit/source_operations.h"
#include "core/geometry/measure.h"
#include "core/io/linked_sources.h"
#include "core/scene/units.h"
#include "ui/editor.h"
#include "ui/files/loader.h"

#include <QUndoStack>

#include <algorithm>

namespace frisket {

OpenedModel::OpenedModel(Editor& editor) : m_editor(editor) {}

void OpenedModel::follow(Files files) {
    m_files = std::move(files);
    m_isSaved = false;
    Q_EMIT changed();
}

void OpenedModel::keepingClean(const std::function<void()>& step) {
    QUndoStack& history = m_editor.document.undoStack();
    const bool staysClean = history.isClean() && !m_isSaved && !m_files.paths.isEmpty();
    step();
    if (staysClean)
        history.setClean();
}

QString OpenedModel::title() const {
    return titleOfFiles(m_files.paths);
}

bool OpenedModel::leavesSpaceOpen() const {
    const SourcesRef& sources = m_editor.scene().sources();
    return !m_files.paths.isEmpty() && sources && std::ranges::any_of(sources->all, &LinkedSource::wasOpened) &&
           (!m_files.source.metresPerUnit || !m_files.source.isUpright);
}

Box OpenedModel::boundsAsWritten() const {
    Box bounds;
    const SourcesRef& sources = m_editor.scene().sources();
    for (std::size_t index = 0; sources && index < sources->all.size(); ++index)
        if (sources->all[index].wasOpened)
            bounds.add(shownBounds(sources->baselineOf(index)));
    return bounds.transformed(fromScene(m_files.space.of(m_files.source)));
}

void OpenedModel::setSpace(FileSpace space) {
    const ModelSource& source = m_files.source;
    const FileSpace before = m_files.space.of(source);
    // What the files state is left as it is.
    space = {source.metresPerUnit ? before.unit : space.unit, source.isUpright ? before.up : space.up};
    if (!leavesSpaceOpen() || space == before)
        return;
    const AssumedSpace assumed(space.unit, source.isUpright ? m_files.space.up : space.up);
    Scene scene = m_editor.scene();
    changeOpenedSpace(scene, toScene(space) * fromScene(before), assumed);

    // The part goes back out as it came, or if it is from CAD, upright as a slicer wants it.
    SceneSettings settings = scene.settings();
    if (!source.metresPerUnit)
        settings.unit = settings.exported.unit = space.unit;
    if (!source.isUpright && !source.isCad)
        settings.exported.up = space.up;
    scene.setSettings(std::move(settings));
    const auto swapSpace = [this, other = std::make_shared<AssumedSpace>(assumed)] {
        std::swap(m_files.space, *other);
        m_editor.view.frame(shownBounds(m_editor.scene()));
        Q_EMIT changed();
    };
    keepingClean([&] {
        m_editor.document.replaceScene(tr("Unit and Up Axis"), std::move(scene), m_editor.selection(), swapSpace);
    });
}

} // namespace frisket
