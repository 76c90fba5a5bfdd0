#include "ui/viewport/label_drag.h"

#include "core/drawing/labels.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"

#include <algorithm>
#include <map>

namespace frisket {
namespace {

using Centres = std::map<ObjectId, QPointF>;

class LabelDrag : public Interaction {
public:
    LabelDrag(Document& document, Centres centres, QPointF start, QSizeF picture)
        : m_document(document), m_centres(std::move(centres)), m_start(start), m_picture(picture) {}

    void update(const Pointer& pointer) override {
        ObjectIds ids;
        std::ranges::transform(m_centres, std::back_inserter(ids), &Centres::value_type::first);
        const auto move = [&](ObjectId id, Object& object) {
            std::get<Label>(object.kind).place = labelPlaceAt(m_centres[id] + pointer.position - m_start, m_picture);
        };
        m_document.apply(editObjects(m_document.scene(), Text::tr("Move Label"), ids, move), m_gesture);
    }

    void cancel() override { m_document.cancel(m_gesture); }
    QString hint() const override { return Text::tr("Release: leave the label here  ·  Esc: cancel"); }
    Detail detail() const override { return Detail::Moving; }

private:
    Document& m_document;
    Centres m_centres; ///< Of the plates, at the start.
    QPointF m_start;
    QSizeF m_picture;
    Gesture m_gesture = newGesture();
};

} // namespace

std::unique_ptr<Interaction> dragLabel(Editor& editor, Viewport& viewport, QPointF start) {
    if (!viewport.renderer())
        return nullptr;
    // A drag from a leader orbits, as one from the model beneath it does.
    const auto isUnder = [start](const Annotation& figure) {
        return figure.kind != AnnotationKind::Dimension && (figure.plate | figure.countBox).contains(start);
    };
    const std::vector<Annotation>& figures = viewport.renderer()->shownAnnotations().figures;
    const std::optional<Hit> hit = std::ranges::any_of(figures, isUnder) ? viewport.pick(start) : std::nullopt;
    const Scene& scene = editor.scene();
    if (!hit || !scene.object(hit->id).as<Label>())
        return nullptr;
    if (!editor.selection().contains(hit->id))
        editor.document.select(Selection(ObjectIds{hit->id}));
    Centres centres;
    // Locking a part keeps it in place, and says nothing of its labels.
    for (const Annotation& figure : figures)
        if (figure.kind != AnnotationKind::Dimension && editor.selection().contains(figure.id) &&
            !scene.object(figure.id).isLocked)
            centres[figure.id] = figure.plate.center();
    if (centres.empty())
        return nullptr;
    const glm::dvec2 size = viewport.toolScreen().size;
    return std::make_unique<LabelDrag>(editor.document, std::move(centres), start, QSizeF(size.x, size.y));
}

} // namespace frisket
