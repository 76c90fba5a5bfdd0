#include "ui/dialogs/array_dialog.h"

#include "core/edit/copying.h"
#include "core/geometry/dimension.h"
#include "core/geometry/measure.h"
#include "ui/dialogs/preview_dialog.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/form.h"

#include <QDialog>
#include <QLabel>
#include <QPushButton>

namespace frisket {
namespace {

constexpr NumberRange counts{.least = 1, .most = ArrayLayout::mostCopies, .step = 1, .isWhole = true};
constexpr NumberRange lengths{.isLength = true};

class ArrayForm : public Form {
public:
    explicit ArrayForm(Editor& editor) : m_editor(editor), m_ids(editor.selection().ids()) {
        const Scene& scene = editor.scene();
        const Box bounds = boundsOf(scene, m_ids);
        m_centre = bounds.centre();
        m_layout = suitedArray(bounds, scene.settings().unit);
        const std::optional<Anchor>& chosen = editor.view.modes().pivot;
        if (const std::optional<Anchor> pivot = chosen ? inWorld(scene, *chosen) : std::nullopt) {
            m_layout.shape = ArrayShape::Ring;
            m_layout.ringCentre = pivot->point;
            if (pivot->direction != glm::dvec3(0))
                m_axes.push_back(m_layout.ringAxis = glm::normalize(pivot->direction));
        }
        setUnit(scene.settings().unit);
        addChoice({"arrayShape", Text::tr("Shape")}, {Text::tr("Row"), Text::tr("Grid"), Text::tr("Ring")},
                  bind<int>(m_layout.shape));
        showFor(ArrayShape::Row);
        addNumber({"arrayCount", Text::tr("Count"), Text::tr("With the original")}, counts,
                  bind<double>(m_layout.rowCount));
        addVector({"arrayStep", Text::tr("Step"), Text::tr("From each copy to the next")}, lengths, m_layout.rowStep);
        showFor(ArrayShape::Grid);
        addVector({"arrayGridCount", Text::tr("Count"), Text::tr("With the original")}, counts, m_layout.gridCounts);
        addVector({"arrayGridStep", Text::tr("Step"), Text::tr("From each copy to the next")}, lengths,
                  m_layout.gridSteps);
        showFor(ArrayShape::Ring);
        addRingRows();
        showWhen([this] { return !m_refusal.isEmpty(); });
        addParagraph({"arrayNote", {}}, [this] { return m_refusal; });
    }

    void preview() {
        takeBack();
        Result<Change> change = makeArray(m_editor.scene(), m_ids, m_layout);
        m_refusal = change ? QString() : change.error().message;
        window()->findChild<QPushButton*>("accept")->setEnabled(change.has_value());
        if (change)
            m_editor.document.apply(std::move(*change), m_gesture);
    }

    void takeBack() { m_editor.document.cancel(m_gesture); }

private:
    template <class Value, class Member>
    Binding<Value> bind(Member& member) {
        return {[&member] { return static_cast<Value>(member); },
                [this, &member](const Value& value, const UndoStep&) {
                    assign(member, value);
                    preview();
                }};
    }

    void showFor(ArrayShape shape) {
        showWhen([this, shape] { return m_layout.shape == shape; });
    }

    template <class Vector>
    void addVector(const Field& field, const NumberRange& range, Vector& vector) {
        QWidgetList widgets;
        for (int axis = 0; axis < 3; ++axis) {
            const QChar letter(u'X' + axis);
            widgets << new QLabel(letter)
                    << makeNumber({field.name + letter, field.label + u' ' + letter, field.toolTip}, range,
                                  bind<double>(vector[axis]));
        }
        addRow(field.label, widgets);
    }

    /// From the ring's axis to the original.
    glm::dvec3 spoke() const {
        const glm::dvec3 arm = m_centre - m_layout.ringCentre;
        return arm - m_layout.ringAxis * glm::dot(arm, m_layout.ringAxis);
    }

    /// The original stays, so it is the centre that moves.
    void setRadius(double radius) {
        const glm::dvec3 outward = unitOrZero(spoke());
        const glm::dvec3 anyOutward(-frameFacing({}, m_layout.ringAxis)[1]);
        m_layout.ringCentre += spoke() - radius * (outward == glm::dvec3(0) ? anyOutward : outward);
    }

    void setAxis(int index) {
        const double radius = glm::length(spoke());
        m_layout.ringAxis = m_axes.at(index);
        if (glm::length(spoke()) < 1e-9 * radius) { // All copies would stand in one place.
            m_layout.ringCentre = m_centre;
            setRadius(radius);
        }
    }

    void addRingRows() {
        addNumber({"arrayRingCount", Text::tr("Count"), Text::tr("With the original")}, counts,
                  bind<double>(m_layout.ringCount));
        addNumber({"arrayRadius", Text::tr("Radius")}, {.least = 0, .isLength = true},
                  {[this] { return glm::length(spoke()); },
                   [this](double radius, const UndoStep&) {
                       setRadius(radius);
                       preview();
                   }});
        addVector({"arrayCentre", Text::tr("Centre"), Text::tr("The pivot, if you choose one first")}, lengths,
                  m_layout.ringCentre);
        const QStringList axes{Text::tr("X"), Text::tr("Y"), Text::tr("Z"), Text::tr("The pivot's")};
        addChoice({"arrayAxis", Text::tr("Axis")}, axes.first(qsizetype(m_axes.size())),
                  {[this] { return int(std::ranges::find(m_axes, m_layout.ringAxis) - m_axes.begin()); },
                   [this](int index, const UndoStep&) {
                       setAxis(index);
                       preview();
                   }});
        addNumber({"arrayAngle", Text::tr("Degrees"), Text::tr("Less than 360 makes an arc, with a copy at each end")},
                  {-360, 360, 15}, bind<double>(m_layout.ringDegrees));
        addCheck({"arrayTurns", Text::tr("Turn the copies")}, bind<bool>(m_layout.ringTurnsCopies));
    }

    Editor& m_editor;
    ObjectIds m_ids;
    glm::dvec3 m_centre{0}; ///< Of the original, in world space.
    std::vector<glm::dvec3> m_axes{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    ArrayLayout m_layout;
    Gesture m_gesture = newGesture();
    QString m_refusal;
};

} // namespace

void askForArray(QWidget* parent, Editor& editor) {
    auto* form = new ArrayForm(editor);
    const QDialog* dialog = presentPreview(parent, form, "arrayDialog", Text::tr("Array"), Text::tr("OK"));
    QObject::connect(dialog, &QDialog::rejected, form, &ArrayForm::takeBack);
    form->preview();
    form->refresh();
}

} // namespace frisket
