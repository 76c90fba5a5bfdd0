#include "core/edit/placing.h"
#include "core/scene/units.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/feature_tool.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/number_field.h"

#include <QHBoxLayout>
#include <QPointer>
#include <QPushButton>
#include <QScopedValueRollback>

namespace frisket {
namespace {

/// The first click takes a feature and the second moves its object. Until the scene changes otherwise, a bar over
/// the viewport flips and offsets that mate.
class MateTool : public FeatureTool {
public:
    MateTool(Editor& editor, Viewport& viewport) : FeatureTool(editor, viewport) {
        connect(&editor.document, &Document::sceneChanged, this, [this] {
            if (!m_isApplying)
                forget();
        });
    }

    void deactivate() override { forget(); }

    ToolHint hint(Qt::KeyboardModifiers) const override {
        if (held())
            return {.click = Text::tr("where it goes"), .keys = {Text::tr("Esc: start again")}};
        ToolHint hint{.click = Text::tr("the face or hole to move"), .keys = {Text::tr("Esc: done")}};
        if (m_mate)
            hint.keys.prepend(Text::tr("Shift+F: flip"));
        return hint;
    }

    std::function<void()> commandFor(QKeyCombination key) override {
        if (m_mate && key == (Qt::ShiftModifier | Qt::Key_F))
            return [this] { flip(); };
        return FeatureTool::commandFor(key);
    }

private:
    bool accepts(const Feature& feature) const override {
        return canMate(feature) && !(held() && held()->id == feature.id);
    }

    void use(const FeatureRef& feature, const Pointer&) override {
        if (!feature)
            return;
        Notices& notices = editor().notices;
        if (!canMate(*feature)) {
            Q_EMIT notices.refused(Text::tr("Click a flat face, a hole, a pin or the rim of one."));
        } else if (!held() || held()->id == feature->id) {
            forget();
            if (notices.check(
                    objectsPlacedWith(editor().scene(), editor().selection(), feature->id).map([](const ObjectIds&) {
                    })))
                hold(feature);
        } else if (Result<Mate> mate = Mate::between(editor().scene(), editor().selection(), *held(), *feature);
                   !mate) {
            Q_EMIT notices.refused(mate.error().message);
        } else {
            forget();
            m_mate = std::move(*mate);
            m_gesture = newGesture();
            apply();
            showBar();
        }
    }

    void flip() {
        m_isFlipped = !m_isFlipped;
        apply();
    }

    void apply() {
        const QScopedValueRollback applying(m_isApplying, true);
        if (m_mate)
            editor().document.apply(m_mate->change(editor().scene(), m_isFlipped, m_offset), m_gesture);
    }

    void forget() {
        m_mate.reset();
        m_isFlipped = false;
        m_offset = 0;
        if (held())
            hold(nullptr);
        if (QWidget* bar = std::exchange(m_bar, nullptr)) {
            if (bar->isAncestorOf(bar->window()->focusWidget()))
                viewport().setFocus();
            bar->hide();
            bar->setParent(nullptr); // So that its controls' names are free at once.
            bar->deleteLater();
        }
    }

    void showBar() {
        const LengthUnit unit = editor().scene().settings().unit;
        const double step = unit == LengthUnit::Millimetre ? metresPer(unit) : 0.1 * metresPer(unit);
        auto* offset = named(new NumberField({.step = step, .isLength = true}), "mateOffset", Text::tr("Offset"));
        offset->setUnit(unit);
        offset->setValue(0);
        connect(offset, &NumberField::entered, this, [this, offset](double value) {
            offset->setValue(m_offset = value);
            apply();
        });
        connect(offset, &NumberField::refused, &editor().notices, &Notices::refused);
        m_bar = named(new QFrame(&viewport()), "mateBar", Text::tr("Mate"));
        m_bar->setProperty("offer", true);
        m_bar->setAttribute(Qt::WA_NoMousePropagation);
        auto* row = new QHBoxLayout(m_bar);
        row->setContentsMargins(6, 6, 6, 6);
        row->addWidget(makeButton("mateFlip", Text::tr("Flip"), [this] { flip(); }));
        row->addWidget(new QLabel(Text::tr("Offset")));
        row->addWidget(offset);
        row->addWidget(makeButton("mateDone", Text::tr("Done"), [this] { leave(); }));
        offset->setMinimumWidth(90);
        m_bar->move(12, 12);
        m_bar->adjustSize();
        m_bar->show();
    }

    std::optional<Mate> m_mate;
    Gesture m_gesture = Gesture::None; ///< Flips and offsets join the step of their mate.
    bool m_isFlipped = false;
    double m_offset = 0;
    bool m_isApplying = false;
    QPointer<QFrame> m_bar;
};

} // namespace

ToolKind mateTool() {
    return {"toolMate", Text::tr("M&ate"), "mate", "Shift+M", ToolGroup::Place, maker<MateTool>()};
}

} // namespace frisket
