#include "ui/compare/comparison_view.h"

#include "core/drawing/figure_framing.h"
#include "core/geometry/measure.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/controls.h"

#include <QButtonGroup>
#include <QPainter>
#include <QToolButton>
#include <QUndoStack>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {

class ComparisonView::LegendStrip : public QWidget {
public:
    void setLegend(Legend legend) {
        m_legend = std::move(legend);
        setAccessibleDescription(m_legend.title);
        layOut();
    }

protected:
    void resizeEvent(QResizeEvent*) override { layOut(); }
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        m_band.paint(painter);
    }

private:
    void layOut() {
        m_band = m_legend.bandUnder({width(), 0});
        setFixedHeight(m_band.height);
        update();
    }

    Legend m_legend;
    LegendBand m_band;
};

/// A click takes a whole piece, and one that has changed rather than a ghost in front of it.
class ComparisonView::PieceTool : public Tool {
public:
    explicit PieceTool(ComparisonView& view) : m_view(view) {}

    void hover(const Pointer&, const std::optional<Hit>&) override {}

    void click(const Pointer& pointer) override {
        const std::vector<Hit> hits = m_view.viewport().pickAll(pointer.position);
        const ComparedRevisions::Ref& compared = m_view.m_compared;
        ObjectIds taken;
        if (!hits.empty()) {
            const auto changed = std::ranges::find_if(
                hits, [&](const Hit& hit) { return compared->figure.subjectOf(hit.id).isChanged; });
            taken = compared->pieceAround(changed != hits.end() ? changed->id : hits.front().id);
        }
        selectWith(m_view.editor().document, taken, pointer.modifiers);
    }

    ToolHint hint(Qt::KeyboardModifiers modifiers) const override {
        return {modifiers & (Qt::ControlModifier | Qt::ShiftModifier) ? Text::tr("add") : Text::tr("find its row")};
    }

private:
    ComparisonView& m_view;
};

ComparisonView::ComparisonView()
    : m_viewport(named(new Viewport(m_editor, this), "comparisonViewport", tr("Comparison"))),
      m_input(std::make_unique<ViewportInput>(m_editor, *m_viewport)), m_choices(new QButtonGroup(this)),
      m_strip(named(new LegendStrip, "comparisonLegend", tr("Legend"))) {
    m_input->useTool(std::make_unique<PieceTool>(*this));
    m_viewport->setAwaitsScene(true);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 4, 6, 4);
    bar->setSpacing(2);
    for (const auto& [name, text] : {std::pair("comparisonShowChanges", tr("&Changes")),
                                     {"comparisonShowOld", tr("&Old")},
                                     {"comparisonShowNew", tr("&New")}}) {
        auto* button = named(new QToolButton, name, plainLabel(text));
        button->setText(text);
        button->setCheckable(true);
        button->setFocusPolicy(Qt::TabFocus);
        m_choices->addButton(button, int(m_choices->buttons().size()));
        bar->addWidget(button);
    }
    m_choices->button(int(m_shown))->setChecked(true);
    connect(m_choices, &QButtonGroup::idClicked, this, [this](int id) { showRevision(ShownRevision(id)); });
    QLabel* keys = makeNote("comparisonKeys", tr("Space flips between old and new"));
    keys->setWordWrap(false);
    bar->addSpacing(10);
    bar->addWidget(keys, 1);
    QToolButton* frame = makeIconButton("comparisonFrameAll", tr("Frame All (Home)"), "frame", [this] { frameAll(); });
    frame->setFocusPolicy(Qt::TabFocus);
    bar->addWidget(frame);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(m_viewport, 1);
    layout->addWidget(m_strip);
}

/// The viewport must go before the editor that it shows.
ComparisonView::~ComparisonView() {
    m_input.reset();
    delete m_viewport;
}

void ComparisonView::showFigure(const ComparedRevisions::Ref& compared) {
    const bool isFirst = !std::exchange(m_compared, compared);
    m_editor.document.reset(compared->figure.scene());
    showRevision(m_shown);
    layout()->activate(); // The legend may have taken another line.
    if (isFirst)
        frameAll();
}

void ComparisonView::showRevision(ShownRevision shown) {
    m_shown = shown;
    m_choices->button(int(shown))->setChecked(true);
    if (!m_compared)
        return;
    const Scene& scene = m_editor.scene();
    ObjectIds switched = scene.all();
    std::erase_if(switched, [&](ObjectId id) {
        return m_compared->figure.subjectOf(id).isShownFor.at(std::size_t(shown)) == scene.object(id).isVisible;
    });
    m_editor.document.apply(
        editObjects(scene, {}, switched, [](ObjectId, Object& object) { object.isVisible = !object.isVisible; }));
    m_editor.document.undoStack().clear();
    m_strip->setLegend(legend());
}

void ComparisonView::flip() {
    showRevision(m_shown == ShownRevision::Old ? ShownRevision::Fresh : ShownRevision::Old);
}

void ComparisonView::frameAll() {
    if (!m_compared)
        return;
    const Scene& both = m_compared->figure.scene();
    if (const std::optional<Camera> camera = framingFigure(m_editor.view.camera(), both, m_viewport->size()))
        m_editor.view.setCamera(*camera);
    else if (const Box bounds = shownBounds(both); !bounds.isEmpty())
        m_editor.view.frame(bounds);
}

void ComparisonView::frameSelection() {
    if (m_editor.selection().isEmpty())
        return;
    // With some of its surroundings, by which to tell where it is.
    const Box bounds = boundsOf(m_editor.scene(), m_editor.selection().ids());
    m_editor.view.frame(bounds.grown(0.15 * bounds.diagonal()));
}

Legend ComparisonView::legend() const {
    return m_compared ? m_compared->figure.legendFor(m_shown) : Legend();
}

View ComparisonView::pictureView() const {
    View view = m_viewport->view();
    const int longest = std::max(m_viewport->width(), m_viewport->height());
    view.pixelRatio = std::min(2.0, double(View::maxSide) / longest); // Fine enough for print.
    view.size = m_viewport->size() * view.pixelRatio;
    view.detail = Detail::Full;
    view.showsGrid = view.showsHelpers = false;
    return view;
}

} // namespace frisket
