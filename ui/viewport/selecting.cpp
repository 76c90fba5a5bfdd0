#include "ui/viewport/selecting.h"

#include "core/scene/pieces.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/sprites.h"
#include "ui/viewport/viewport.h"

namespace frisket {
namespace {

class RegionDrag : public Interaction {
public:
    RegionDrag(Editor& editor, Viewport& viewport, QPointF start, RegionShape shape)
        : m_editor(editor), m_viewport(viewport), m_isLasso(shape == RegionShape::Lasso), m_points{start} {}

    void update(const Pointer& pointer) override {
        m_modifiers = pointer.modifiers;
        const QPointF first = m_points.first();
        const QPointF now = pointer.position;
        if (m_isLasso)
            m_points << now;
        else
            m_points = {first, {now.x(), first.y()}, now, {first.x(), now.y()}};
    }

    void finish() override {
        const ObjectIds ids = m_isLasso ? m_viewport.pickLasso(m_points) : m_viewport.pickBox(m_points[0], m_points[2]);
        selectWith(m_editor.document, thingsOf(m_editor, ids, m_modifiers), m_modifiers);
    }

    QString hint() const override {
        return Text::tr("Release: select  ·  Shift: add  ·  Ctrl: toggle  ·  Esc: cancel");
    }
    std::optional<Sprite> sprite() const override { return regionSprite(m_viewport.view(), m_points); }

private:
    Editor& m_editor;
    Viewport& m_viewport;
    bool m_isLasso;
    QList<QPointF> m_points;
    Qt::KeyboardModifiers m_modifiers;
};

class FacePick : public Interaction {
public:
    FacePick(Editor& editor, Viewport& viewport, std::function<void(const SurfacePoint&)> use)
        : m_editor(editor), m_viewport(viewport), m_use(std::move(use)) {}

    void update(const Pointer& pointer) override {
        m_position = pointer.position;
        m_viewport.setHovered(m_viewport.pick(m_position, 0).value_or(Hit()).id);
    }

    void finish() override {
        if (const std::optional<SurfacePoint> face = faceAt(m_editor.scene(), m_viewport, m_position))
            m_use(*face);
        else
            Q_EMIT m_editor.notices.refused(Text::tr("There is no face there."));
    }

    QString hint() const override { return Text::tr("Click: choose a face  ·  Esc: cancel"); }
    bool hidesTool() const override { return true; }

private:
    Editor& m_editor;
    Viewport& m_viewport;
    std::function<void(const SurfacePoint&)> m_use;
    QPointF m_position;
};

} // namespace

void selectWith(Document& document, ObjectSpan ids, Qt::KeyboardModifiers modifiers) {
    Selection selection = modifiers & (Qt::ShiftModifier | Qt::ControlModifier) ? document.selection() : Selection();
    if (modifiers & Qt::ControlModifier)
        selection.toggle(ids);
    else
        selection.add(ids);
    document.select(std::move(selection));
}

ObjectIds thingsOf(const Editor& editor, ObjectSpan ids, Qt::KeyboardModifiers modifiers) {
    if (editor.preferences.values().clicksMeshes || (modifiers & Qt::AltModifier))
        return {ids.begin(), ids.end()};
    return wholesOf(editor.scene(), ids, editor.view.modes().entered);
}

void enterWhole(Editor& editor, ObjectId whole) {
    if (editor.view.modes().entered != whole)
        editor.view.editModes([whole](ViewModes& modes) { modes.entered = whole; });
}

void leaveWholesWithSelection(Editor& editor, const QObject* owner) {
    const auto follow = [&editor] {
        const Scene& scene = editor.scene();
        const ObjectId active = editor.selection().active();
        const auto holdsActive = [&](ObjectId whole) {
            ObjectId above = scene.parent(active);
            while (above != ObjectId::None && above != whole)
                above = scene.parent(above);
            return above == whole;
        };
        ObjectId entered = editor.view.modes().entered;
        if (!scene.contains(entered))
            entered = ObjectId::None;
        while (entered != ObjectId::None &&
               (scene.object(entered).grouping == Grouping::Open || (scene.contains(active) && !holdsActive(entered))))
            entered = wholeAround(scene, entered);
        enterWhole(editor, entered);
    };
    QObject::connect(&editor.document, &Document::selectionChanged, owner, follow);
    QObject::connect(&editor.document, &Document::treeChanged, owner, follow);
    QObject::connect(&editor.document, &Document::objectsChanged, owner, follow);
    QObject::connect(&editor.document, &Document::wasReset, owner, [&editor] { enterWhole(editor, ObjectId::None); });
}

std::unique_ptr<Interaction> selectRegion(Editor& editor, Viewport& viewport, QPointF start, RegionShape shape) {
    return std::make_unique<RegionDrag>(editor, viewport, start, shape);
}

std::optional<SurfacePoint> faceAt(const Scene& scene, Viewport& viewport, QPointF position, ObjectSpan ignored) {
    const std::optional<Hit> hit = viewport.pick(position, 0, ignored);
    if (!hit || !scene.object(hit->id).mesh)
        return std::nullopt;
    return surfaceAt(scene, hit->id, hit->position, viewport.toolScreen().sightTo(hit->position));
}

std::unique_ptr<Interaction> pickFace(Editor& editor, Viewport& viewport,
                                      std::function<void(const SurfacePoint&)> use) {
    return std::make_unique<FacePick>(editor, viewport, std::move(use));
}

} // namespace frisket
