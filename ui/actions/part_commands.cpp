#include "core/edit/align.h"
#include "core/edit/object_operations.h"
#include "core/edit/parts_operations.h"
#include "core/geometry/distance.h"
#include "ui/actions/commands.h"
#include "ui/actions/splitter.h"
#include "ui/editor.h"
#include "ui/text.h"

#include <QLocale>

namespace frisket {
namespace {

/// Shows the shortest distance between the two selected objects. It follows them until the selection changes.
class GapDisplay : public QObject {
public:
    GapDisplay(Editor& editor, ActionSet& actions)
        : QObject(&actions), m_editor(editor), m_runner(TaskKind::Distance, &editor.tasks) {
        m_pause.setSingleShot(true);
        m_pause.setInterval(120);
        connect(&m_pause, &QTimer::timeout, this, &GapDisplay::measure);
        connect(&editor.document, &Document::selectionChanged, this, [this] { setOn(false); });
        connect(&editor.document, &Document::sceneChanged, this, [this] {
            if (m_isOn) {
                clear();
                m_pause.start();
            }
        });
    }

    bool isOn() const { return m_isOn; }
    void setOn(bool isOn) {
        if (std::exchange(m_isOn, isOn) == isOn)
            return;
        clear();
        if (isOn)
            measure();
    }

private:
    void clear() {
        m_pause.stop();
        m_runner.abandon();
        m_editor.view.editModes([](ViewModes& modes) { modes.gap.reset(); });
    }

    void measure() {
        const ObjectIds ids = m_editor.selection().ids();
        if (ids.size() != 2)
            return;
        const auto work = [ids, scene = m_editor.scene()](const Progress& progress) {
            return shortestGap(scene, std::span(ids).first(1), std::span(ids).last(1), progress);
        };
        m_runner.start<Gap>(Text::tr("Measuring the distance"), work, std::bind_front(&GapDisplay::show, this));
    }

    void show(const TaskResult<Gap>& gap) {
        if (!gap) {
            setOn(false);
            if (!gap.error().wasCancelled())
                Q_EMIT m_editor.notices.refused(gap.error().message);
            return;
        }
        const LengthUnit unit = m_editor.scene().settings().unit;
        const QString length = formatLength(gap->distance(), unit);
        m_editor.view.editModes([&](ViewModes& modes) { modes.gap = gap->points; });
        const QString separator = QLocale().decimalPoint() == u',' ? QStringLiteral("; ") : QStringLiteral(", ");
        const glm::dvec3 parts = glm::abs(gap->points[1] - gap->points[0]);
        const QString message = gap->distance() == 0
                                    ? Text::tr("The surfaces touch or cross.")
                                    : Text::tr("Shortest distance %1; along X, Y and Z %2")
                                          .arg(length, formatLengths(parts, gap->distance(), separator, unit));
        Q_EMIT m_editor.notices.informed(
            m_editor.scene().isExploded() ? Text::tr("In the exploded view: %1").arg(message) : message);
    }

    Editor& m_editor;
    bool m_isOn = false;
    QTimer m_pause;
    TaskRunner m_runner;
};

void addAlignCommands(ActionSet& actions, Editor& editor, int axis) {
    const QChar letter(u'X' + axis);
    const auto atLeast = [&editor](std::size_t count) {
        return [&editor, count] { return editor.selection().ids().size() >= count; };
    };
    const auto add = [&](const QString& name, const QString& text, AlignBy by) {
        actions.add({name + letter, text.arg(letter), {}, {}, atLeast(2)}, [&editor, axis, by] {
            editor.apply(alignObjects(editor.scene(), editor.selection().ids(), axis, by));
        });
    };
    add("alignLow", Text::tr("Align &Low Sides in %1"), AlignBy::LowSide);
    add("alignCentre", Text::tr("Align &Centres in %1"), AlignBy::Centre);
    add("alignHigh", Text::tr("Align &High Sides in %1"), AlignBy::HighSide);
    actions.add({QStringLiteral("distribute") + letter, Text::tr("&Distribute in %1").arg(letter), {}, {}, atLeast(3)},
                [&editor, axis] { editor.apply(distributeObjects(editor.scene(), editor.selection().ids(), axis)); });
}

} // namespace

void addPartCommands(ActionSet& actions, Editor& editor, Splitter& splitter) {
    actions.add({"objectSplit", Text::tr("Split int&o Parts"), {}, {}, actions.whenSelected()},
                [&splitter] { splitter.splitSelection(); });

    const auto isOnePiece = [&editor] {
        const ObjectId active = editor.selection().active();
        return editor.scene().contains(active) && editor.scene().object(active).grouping == Grouping::Piece;
    };
    actions.addSwitch(
        {"objectOnePiece", Text::tr("Count as One &Piece"), "piece", {}, actions.whenSelected()}, isOnePiece,
        [&editor](bool isOn) { editor.apply(setOnePiece(editor.scene(), editor.selection().ids(), isOn)); });
    auto* gap = new GapDisplay(editor, actions);
    actions.addSwitch(
        {"objectDistance",
         Text::tr("&Distance Between Two Objects"),
         {},
         "Ctrl+M",
         [&editor] { return editor.selection().ids().size() == 2; }},
        [gap] { return gap->isOn(); }, [gap](bool isOn) { gap->setOn(isOn); });

    const auto addSame = [&](const QString& name, const QString& text, Likeness likeness) {
        actions.add({name, text, {}, {}, actions.whenSelected()}, [&editor, likeness] {
            editor.document.select(selectSame(editor.scene(), editor.selection(), likeness));
        });
    };
    addSame("selectSameMesh", Text::tr("Select Same &Mesh"), Likeness::Mesh);
    addSame("selectSameMaterial", Text::tr("Select Same Ma&terial"), Likeness::Material);
    addSame("selectSameName", Text::tr("Select Same &Name"), Likeness::Name);
    for (int axis = 0; axis < 3; ++axis)
        addAlignCommands(actions, editor, axis);
}

} // namespace frisket
