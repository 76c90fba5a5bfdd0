#include "render/frame/cached_outlines.h"

#include <algorithm>

namespace frisket {
namespace {

std::shared_ptr<const Draft> withoutProxies(const Draft& draft) {
    return std::make_shared<const Draft>(Draft{.coarseness = draft.coarseness, .pointGrowth = draft.pointGrowth});
}

} // namespace

void CachedOutlines::attach(const GlTexture& depthStencil, QSize size) {
    for (Layer* layer : {&m_selection, &m_hover}) {
        layer->pending.reset();
        layer->shown.attach(depthStencil, size);
        layer->next.attach(depthStencil, size);
    }
}

void CachedOutlines::frameChanged(const Eye& eye, bool isSameView) {
    m_eye = std::make_shared<const Eye>(eye);
    for (Layer* layer : {&m_selection, &m_hover}) {
        layer->pending.reset();
        layer->shown.forgetMarks();
        layer->isStale = true;
        layer->isShownUsable = isSameView;
    }
}

bool CachedOutlines::isCurrent() const {
    return m_key.content == m_cache.scene->contentRevision() &&
           m_key.settings == valuesThatStale(Stale::Outlines, m_cache.scene->settings());
}

bool CachedOutlines::update(const View& view, const Highlights& highlights) {
    const auto invalidate = [](Layer& layer) {
        layer.isStale = true;
        layer.isShownUsable = false;
    };
    if (!isCurrent() || highlights.selected != m_key.selected || highlights.active != m_key.active) {
        m_key = {m_cache.scene->contentRevision(), valuesThatStale(Stale::Outlines, m_cache.scene->settings()),
                 highlights.selected, highlights.active};
        m_outlined = m_cache.scene->settings().outline.isEnabled ? Outlined(m_cache, highlights) : Outlined();
        invalidate(m_selection);
        invalidate(m_hover);
    }
    if (highlights.hovered != m_hovered || highlights.features != m_features) {
        m_hovered = highlights.hovered;
        m_features = highlights.features;
        invalidate(m_hover);
    }
    const bool isAnyStale = m_selection.isStale || m_hover.isStale;
    if (m_selection.isStale)
        drawSelection(view);
    if (m_hover.isStale)
        drawHovered(view, highlights);
    return isAnyStale;
}

/// Objects are grouped over the whole view, so that all its tiles agree.
std::vector<OutlineGroup> CachedOutlines::groupsFor(const Eye& eye, bool showsHelpers) const {
    Eye whole = eye;
    const QPoint corner = eye.lens.picture.topLeft();
    whole.lens.size = eye.lens.picture.size();
    whole.region = whole.lens.picture = whole.lens.viewport();
    std::vector<OutlineGroup> groups = groupOutlines(m_cache, whole, m_outlined, showsHelpers);
    for (OutlineGroup& group : groups)
        group.pixels = group.pixels.translated(corner) & eye.region;
    return groups;
}

void CachedOutlines::drawSelection(const View& view) {
    std::vector<OutlineGroup> groups = groupsFor(*m_eye, view.showsHelpers);
    const bool isQuick = !m_slices || m_eye->draft || std::ranges::all_of(groups, [&](const OutlineGroup& group) {
        return (groups.size() == 1 &&
                m_selection.shown.holdsMarksOf(group, m_cache.scene->settings().outline.hidden)) ||
               isQuickToMark(m_cache, *m_eye, group, m_budget.frameBudget() / double(groups.size()));
    });
    draw(m_selection, isQuick, !m_outlined.isOutlined.empty(), [&](OutlineOverlay& overlay, const Marking& marking) {
        return overlay.planSelection(m_cache, marking,
                                     marking.eye == m_eye ? groups : groupsFor(*marking.eye, view.showsHelpers));
    });
}

void CachedOutlines::drawHovered(const View& view, const Highlights& highlights) {
    const OutlineGroup group = m_cache.scene->settings().outline.isEnabled
                                   ? groupHovered(m_cache, *markingForDraft(false).eye, highlights, view.showsHelpers)
                                   : OutlineGroup();
    const bool isQuick = !m_slices || m_eye->draft || isQuickToMark(m_cache, *m_eye, group, m_budget.frameBudget());
    draw(m_hover, isQuick, false, [&](OutlineOverlay& overlay, const Marking& marking) {
        return overlay.planHovered(m_cache, marking, group, m_features, isQuick && m_outlined.ids.empty());
    });
    m_selection.shown.takeMarksOf(m_hover.shown);
}

Marking CachedOutlines::markingForDraft(bool isOfMany) const {
    if (!m_eye->draft || m_eye->draft->proxies.empty() || isOfMany)
        return {m_eye};
    Eye eye = *m_eye;
    eye.draft = withoutProxies(*eye.draft);
    return {std::make_shared<const Eye>(eye), true};
}

void CachedOutlines::draw(Layer& layer, bool isQuick, bool isOfMany, const Plan& plan) {
    layer.isStale = false;
    layer.pending.reset();
    if (isQuick) {
        drawAll(m_cache, plan(layer.shown, markingForDraft(isOfMany)));
        return;
    }
    if (!layer.isShownUsable) {
        Eye eye = *m_eye;
        eye.draft = draftWithin(m_cache.list, eye, m_budget.frameBudget(), m_coarseness);
        if (eye.draft && !isOfMany)
            eye.draft = withoutProxies(*eye.draft);
        drawAll(m_cache, plan(layer.shown, {std::make_shared<const Eye>(eye), eye.draft != nullptr}));
        layer.shown.forgetMarks();
        if (!eye.draft)
            return;
    }
    layer.next.forgetMarks();
    layer.pending.emplace(plan(layer.next, {m_eye}));
}

bool CachedOutlines::refine() {
    Layer& layer = m_selection.pending ? m_selection : m_hover;
    if (!layer.pending->advance(m_cache, m_budget))
        return false;
    layer.pending.reset();
    std::swap(layer.shown, layer.next);
    layer.next.dropTexture();
    return true;
}

} // namespace frisket
