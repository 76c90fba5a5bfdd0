#include "ui/shown_view.h"

#include "core/assembly/shown_step.h"
#include "core/edit/document.h"
#include "core/edit/views.h"
#include "core/scene/view_snapshot.h"
#include "ui/view_state.h"

#include <algorithm>

namespace frisket {

ShownView::ShownView(Document& document, ViewState& view) : m_document(document), m_view(view) {
    connect(&document, &Document::settingsChanged, this, &ShownView::followViews);
    connect(&document, &Document::objectsChanged, this, &ShownView::dropLeftEdits);
    connect(&document, &Document::treeChanged, this, &ShownView::dropLeftEdits);
    connect(&document, &Document::wasReset, this, [this] { m_shown = m_edited = m_left = std::nullopt; });
}

const std::vector<NamedView>& ShownView::views() const {
    return m_document.scene().settings().views;
}

bool ShownView::isModified() const {
    return m_shown && !m_document.scene().stepFigure() &&
           (views()[*m_shown].camera != m_view.camera() ||
            !differencesFrom(m_document.scene(), views()[*m_shown]).isEmpty());
}

QString ShownView::noteOnUnsavedEdits() const {
    return isModified() ? tr("\"%1\" is modified, and will be drawn as it was saved.").arg(views()[*m_shown].name)
                        : QString();
}

void ShownView::show(std::size_t index) {
    const bool leavesStep = bool(m_document.scene().stepFigure());
    const Scene scene = withoutStep(m_document.scene());
    const NamedView view = views().at(index);
    const auto holdsScene = [&](const NamedView& each) {
        return each.snapshot && !each.step && differencesFrom(scene, each).isEmpty();
    };
    QStringList edits = view.snapshot && m_edited ? differencesFrom(scene, views()[*m_edited]) : QStringList();
    if (!edits.isEmpty() && std::ranges::any_of(views(), holdsScene))
        edits.clear();
    const std::optional<std::size_t> left = edits.isEmpty() ? m_shown : m_edited;
    NamedView leftEdits = left ? views()[*left] : NamedView();
    if (!edits.isEmpty())
        leftEdits.snapshot = std::make_shared<const ViewSnapshot>(ViewSnapshot::of(scene));
    // Clicking the shown view again is the way back to its camera.
    if (left && left == m_shown && left != index && !leavesStep &&
        std::exchange(leftEdits.camera, m_view.camera()) != m_view.camera())
        edits << tr("camera");

    dropLeftEdits();
    m_document.apply(showView(m_document.scene(), view));
    m_view.setCamera(view.camera);
    assume(index);
    if (!edits.isEmpty()) {
        m_left = left;
        m_leftEdits = leftEdits;
        Q_EMIT editsLeft(leftEdits.name, edits);
    }
}

void ShownView::dropLeftEdits() {
    if (std::exchange(m_left, std::nullopt))
        Q_EMIT leftEditsSettled();
}

void ShownView::add() {
    m_document.apply(addView(m_document.scene(), m_view.camera()));
    assume(views().size() - 1);
}

void ShownView::update(std::size_t index) {
    m_document.apply(updateView(m_document.scene(), index, m_view.camera()));
    assume(index);
}

void ShownView::assume(std::size_t index) {
    if (views().at(index).step) // The scene itself knows which step it shows.
        return;
    m_shown = index;
    if (views().at(index).snapshot)
        m_edited = index;
    Q_EMIT shown(index);
}

void ShownView::keepLeftEdits() {
    const std::optional<std::size_t> left = std::exchange(m_left, std::nullopt);
    if (!left)
        return;
    m_document.apply(editViews(m_document.scene(), tr("Update View"), [&](std::vector<NamedView>& all) {
        all[*left].camera = m_leftEdits.camera;
        all[*left].snapshot = m_leftEdits.snapshot;
    }));
    if (left == m_shown) { // Else the window would show it without them, and ask again.
        m_document.apply(showView(m_document.scene(), views()[*left]));
        m_view.setCamera(views()[*left].camera);
    }
}

/// Views have no ids. One that is no longer anywhere in the list was changed in place, unless the list got shorter.
void ShownView::followViews() {
    if (m_views == views())
        return;
    const std::vector<NamedView> before = std::exchange(m_views, views());
    for (std::optional<std::size_t>* index : {&m_shown, &m_edited, &m_left}) {
        if (!*index)
            continue;
        if (const auto found = std::ranges::find(m_views, before[**index]); found != m_views.end())
            *index = std::size_t(found - m_views.begin());
        else if (m_views.size() < before.size() || m_views[**index].step)
            index->reset();
    }
    if (!m_left)
        Q_EMIT leftEditsSettled();
}

} // namespace frisket
