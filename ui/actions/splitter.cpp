#include "ui/actions/splitter.h"

#include "core/geometry/bodies.h"
#include "ui/editor.h"

namespace frisket {

Splitter::Splitter(Editor& editor)
    : m_editor(editor), m_counting(TaskKind::MeshAnalysis, &editor.tasks), m_splitting(TaskKind::Split, &editor.tasks) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(150); // The click's own frame comes first.
    connect(&m_pause, &QTimer::timeout, this, &Splitter::countBodies);
    connect(&editor.document, &Document::selectionChanged, this, &Splitter::suggest);
    connect(&editor.document, &Document::objectsChanged, this, &Splitter::suggest);
    connect(&editor.document, &Document::wasReset, &m_splitting, &TaskRunner::abandon);
}

void Splitter::splitSelection() {
    const ObjectIds ids = m_editor.selection().ids();
    const auto work = [meshes = meshesToSplit(m_editor.scene(), ids)](const Progress& progress) {
        return splitMeshes(meshes, progress);
    };
    m_splitting.start<SplitMeshes>(tr("Splitting into parts"), work, [=, this](const TaskResult<SplitMeshes>& bodies) {
        if (bodies)
            replaceWithParts(ids, *bodies);
        else if (!bodies.error().wasCancelled())
            Q_EMIT m_editor.notices.refused(bodies.error().message);
    });
}

void Splitter::replaceWithParts(ObjectIds ids, const SplitMeshes& bodies) {
    std::erase_if(ids, [&](ObjectId id) { return !m_editor.scene().contains(id); });
    Result<Change> change = splitObjects(m_editor.scene(), ids, bodies);
    const std::size_t count = change ? change->inserted.size() : 0;
    if (change && count == 0)
        change = fail(tr("There is nothing to split: no selected object has several bodies."));
    if (m_editor.apply(std::move(change)))
        Q_EMIT m_editor.notices.informed(tr("Split into %L1 parts.").arg(count));
}

MeshRef Splitter::selectedMesh() const {
    if (m_editor.selection().ids().size() != 1)
        return nullptr;
    const Object& object = m_editor.scene().object(m_editor.selection().active());
    return object.traits().isCounted ? object.mesh : nullptr;
}

void Splitter::suggest() {
    const MeshRef mesh = selectedMesh();
    const Bodies* bodies = mesh ? mesh->derivedIfReady<Bodies>() : nullptr;
    Q_EMIT bodiesCounted(bodies ? bodies->count : 0);
    if (mesh && !bodies)
        m_pause.start();
}

/// One at a time: the suggestion that follows starts on whatever is selected by then.
void Splitter::countBodies() {
    const MeshRef mesh = selectedMesh();
    if (!mesh || m_counting.isBusy())
        return;
    const auto count = [mesh](const Progress&) { return mesh->derived<Bodies>().count; };
    m_counting.start<std::uint32_t>({}, count, [this](const TaskResult<std::uint32_t>& counted) {
        if (counted) // A suggestion is not worth an error.
            suggest();
    });
}

} // namespace frisket
