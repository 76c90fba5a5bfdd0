#include "tests/ui/window_suite.h"
#include "ui/tools/tool_list.h"
#include "ui/viewport/viewport_input.h"

#include <QAction>

namespace frisket::test {
namespace {

/// Pins a magenta square where it is clicked, until Escape.
class PinTool : public Tool {
public:
    ObjectId hovered = ObjectId::None;

    void hover(const Pointer&, const std::optional<Hit>& hit) override { hovered = hit.value_or(Hit()).id; }
    void clearHover() override { hovered = ObjectId::None; }
    void click(const Pointer& pointer) override {
        m_pins.push_back({QImage(8, 8, QImage::Format_ARGB32_Premultiplied),
                          (pointer.position * qApp->devicePixelRatio()).toPoint() - QPoint(4, 4)});
        m_pins.back().image.fill(Qt::magenta);
    }
    std::function<void()> commandFor(QKeyCombination key) override {
        if (key != QKeyCombination(Qt::Key_Escape) || m_pins.empty())
            return {};
        return [this] { m_pins.clear(); };
    }
    ToolHint hint(Qt::KeyboardModifiers) const override { return {QString("pin %1").arg(m_pins.size() + 1)}; }
    std::vector<Sprite> sprites() override { return m_pins; }

private:
    std::vector<Sprite> m_pins;
};

} // namespace

class ToolTest : public WindowSuite {
    Q_OBJECT

private Q_SLOTS:
    void aToolHoversClicksDrawsAndTakesKeysWhileTheCameraStillMoves() {
        showScene(fourBoxes());
        click(at(2, 0));
        auto owned = std::make_unique<PinTool>();
        const PinTool* tool = owned.get();
        window().input().useTool(std::move(owned));

        moveTo(at(-2, 0));
        QCOMPARE(tool->hovered, idOf("left"));
        click(at(-2, 0));
        QCOMPARE(colorAt(at(-2, 0)), QColor(Qt::magenta));
        QVERIFY(textOf("statusHint").startsWith("Click: pin 2"));
        keys("Esc");
        QVERIFY(colorAt(at(-2, 0)) != QColor(Qt::magenta));
        QCOMPARE(selected(), "right");
        keys("Esc");
        QCOMPARE(selected(), "");

        const Camera before = editor().view.camera();
        drag({at(-2, 0), at(-1, 1)});
        QVERIFY(editor().view.camera() != before);
        QCOMPARE(tool->hovered, ObjectId::None);
    }

    void everyListedToolHasAKeyAndItsPlaces() {
        for (const ToolKind& kind : toolKinds()) {
            keys(kind.keys);
            for (const ToolKind& other : toolKinds())
                QCOMPARE(find<QAction>(other.name)->isChecked(), &other == &kind);
            const auto* button = window().findChild<QWidget*>(kind.name + "Tool");
            QCOMPARE(button && button->isVisible(), kind.group != ToolGroup::Place && kind.group != ToolGroup::Step);
            QVERIFY(std::ranges::any_of(find<QAction>(kind.name)->associatedObjects(),
                                        [](const QObject* holder) { return holder->inherits("QMenu"); }));
        }
    }
};

FRISKET_SUITE(ToolTest);

} // namespace frisket::test

#include "tool_test.moc"
