#include "ui/shown_view.h"

#include "core/edit/document.h"
#include "core/edit/views.h"
#include "core/scene/view_snapshot.h"
#include "ui/view_state.h"

#include <algorithm>

namespace frisket {

ShownView::ShownView(Document& document, ViewState& view) : m_document(document), m_view(view) {
    connect(&document, &Document::settingsChanged, this, &ShownView::followViews);
    connect(&document, &Document::wasReset, this, [this] { m_shown = m_edited = m_left = std::nullopt; });
}

const std::vector<NamedView>& ShownView::views() const {
    return m_document.scene().settings().views;
}

bool ShownView::isModified() const {
    return m_shown &&
           (views()[*m_shown].camera != m_view.camera() || !isAsRemembered(m_document.scene(), views()[*m_shown]));
}

void ShownView::show(std::size_t index) {
    const Scene& scene = m_document.scene();
    const NamedView view = views().at(index);
    const auto holdsThem = [&](const NamedView& each) { return each.snapshot && isAsRemembered(scene, each); };
    const std::optional<std::size_t> edited = m_edited;
    const bool leavesEdits =
        view.snapshot && edited && !isAsRemembered(scene, views()[*edited]) && std::ranges::none_of(views(), holdsThem);
    if (leavesEdits) {
        m_left = edited;
        m_leftEdits = {.camera = m_shown == edited ? m_view.camera() : views()[*edited].camera,
                       .snapshot = std::make_shared<const ViewSnapshot>(ViewSnapshot::of(scene))};
    }
    m_view.setCamera(view.camera);
    m_document.apply(showView(scene, view));
    assume(index);
    if (leavesEdits)
        Q_EMIT editsLeft(views()[*edited].name);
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
        m_view.setCamera(views()[*left].camera);
        m_document.apply(showView(m_document.scene(), views()[*left]));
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
        else if (m_views.size() < before.size())
            index->reset();
    }
    if (!m_left)
        Q_EMIT leftEditsSettled();
}

} // namespace frisket
