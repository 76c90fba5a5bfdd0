#include "ui/actions/splitter.h"

#include "core/edit/split.h"
#include "core/geometry/bodies.h"
#include "ui/editor.h"

namespace frisket {

Splitter::Splitter(Editor& editor) : m_editor(editor) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(150); // The click's own frame comes first.
    connect(&m_pause, &QTimer::timeout, this, &Splitter::countBodies);
    connect(&editor.document, &Document::selectionChanged, this, &Splitter::suggest);
    connect(&editor.document, &Document::objectsChanged, this, &Splitter::suggest);
    connect(&editor.document, &Document::wasReset, this, &Splitter::cancel);
}

void Splitter::splitSelection() {
    const ObjectIds chosen = m_editor.selection().ids();
    m_splitting.start([this, chosen, meshes = meshesToSplit(m_editor.scene(), chosen)](const std::stop_token& stop) {
        Result<SplitMeshes> split;
        try {
            split = splitMeshes(meshes, stop, [this](double fraction) { Q_EMIT progressed(fraction); });
        } catch (const std::bad_alloc&) {
            split = fail(tr("There is not enough memory to split the selection."));
        }
        return [this, ids = chosen, split = std::move(split)]() mutable {
            Q_EMIT busyChanged(false);
            std::erase_if(ids, [&](ObjectId id) { return !m_editor.scene().contains(id); });
            Result<Change> change =
                split.and_then([&](const SplitMeshes& bodies) { return splitObjects(m_editor.scene(), ids, bodies); });
            const std::size_t count = change ? change->inserted.size() : 0;
            if (change && count == 0)
                change = fail(tr("There is nothing to split: no selected object has several bodies."));
            if (m_editor.apply(std::move(change)))
                Q_EMIT m_editor.notices.informed(tr("Split into %L1 parts.").arg(count));
        };
    });
    Q_EMIT busyChanged(true);
}

void Splitter::cancel() {
    m_splitting.cancel();
    Q_EMIT busyChanged(false);
}

MeshRef Splitter::selectedMesh() const {
    if (m_editor.selection().ids().size() != 1)
        return nullptr;
    const Object& object = m_editor.scene().object(m_editor.selection().active());
    return object.as<Plain>() ? object.mesh : nullptr;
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
    if (const MeshRef mesh = selectedMesh(); mesh && !m_counting.isRunning())
        m_counting.start([this, mesh](const std::stop_token&) -> BackgroundJob::Sequel {
            try {
                mesh->derived<Bodies>();
                return [this] { suggest(); };
            } catch (const std::bad_alloc&) {
                return [] {}; // It is only a suggestion.
            }
        });
}

} // namespace frisket
