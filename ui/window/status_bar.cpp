#include "ui/window/status_bar.h"

#include "core/scene/units.h"
#include "ui/actions/splitter.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/controls.h"
#include "ui/window/task_bar.h"

#include <QHBoxLayout>
#include <QLocale>
#include <QPushButton>
#include <QStatusBar>

namespace frisket {
namespace {

QString hitText(const Editor& editor, const Hit& hit) {
    const Camera& camera = editor.view.camera();
    const QString separator = QLocale().decimalPoint() == u',' ? QStringLiteral("; ") : QStringLiteral(", ");
    return Text::tr("%1 at %2")
        .arg(displayName(editor.scene(), hit.id),
             formatLengths(hit.position, camera.heightAt(camera.depthOf(hit.position)), separator,
                           editor.scene().settings().unit));
}

QString probeText(const Editor& editor, const Probe& probe) {
    const LengthUnit unit = editor.scene().settings().unit;
    if (editor.view.modes().buffer == BufferView::Shaded)
        return probe.depth == 0 ? QString() : Text::tr("Depth %1 from the camera").arg(formatLength(probe.depth, unit));
    if (probe.depth == 0)
        return Text::tr("Stencil %1").arg(probe.stencil);
    return Text::tr("Depth %1  ·  step %2  ·  stencil %3")
        .arg(formatLength(probe.depth, unit), QLocale().toString(probe.depthStep / metresPer(unit), 'g', 2))
        .arg(probe.stencil);
}

/// The hint, and what the pointer is on. The hint has all the room while that is nothing. It has no `QLayout`, since
/// any change to one lays out the whole window, and that costs a second frame.
class PointerReadouts : public QWidget {
public:
    PointerReadouts() {
        for (QWidget* label : {m_hint, m_pointed, m_probe})
            label->setParent(this);
        for (QWidget* label : {m_hint, m_probe})
            label->setProperty("faint", true);
    }

    ElidedLabel& hint() const { return *m_hint; }
    void setPointed(const QString& object, const QString& probe) {
        m_pointed->setText(object);
        m_probe->setText(probe);
        arrange();
    }
    void clearProbe() { setPointed(m_pointed->text(), {}); }

    QSize sizeHint() const override { return m_hint->sizeHint(); }

protected:
    void resizeEvent(QResizeEvent*) override { arrange(); }

private:
    void arrange() {
        constexpr int gap = 6;
        const int quarter = m_pointed->text().isEmpty() && m_probe->text().isEmpty() ? 0 : width() / 4;
        // A long name takes room from the hint.
        const int nameWidth =
            std::clamp(fontMetrics().horizontalAdvance(m_pointed->text()) + 2 * gap, quarter, 2 * quarter);
        m_hint->setGeometry(0, 0, width() - quarter - nameWidth, height());
        m_pointed->setGeometry(m_hint->width() + gap, 0, std::max(nameWidth - gap, 0), height());
        m_probe->setGeometry(width() - quarter + gap, 0, std::max(quarter - gap, 0), height());
    }

    ElidedLabel* m_hint = named(new ElidedLabel, "statusHint", Text::tr("What the mouse does"));
    ElidedLabel* m_pointed =
        named(new ElidedLabel(Qt::ElideMiddle, Qt::AlignRight), "statusPointed", Text::tr("Object under the pointer"));
    ElidedLabel* m_probe =
        named(new ElidedLabel(Qt::ElideRight, Qt::AlignRight), "statusProbe", Text::tr("Buffers under the pointer"));
};

QWidget* makeGridReadout(const Editor& editor, const Viewport& viewport) {
    auto* label = named(new ElidedLabel(Qt::ElideRight, Qt::AlignRight), "statusGrid", Text::tr("Grid spacing"));
    label->setProperty("faint", true);
    label->setSizePolicy(QSizePolicy::Fixed, label->sizePolicy().verticalPolicy());
    label->setFixedWidth(label->fontMetrics().horizontalAdvance(Text::tr("Grid %1").arg("1000 mm")) + 8);
    QObject::connect(&viewport, &Viewport::frameSwapped, label, [label, &editor, &viewport] {
        const bool isDrawn = editor.preferences.values().showsGrid && viewport.renderer();
        const double spacing = isDrawn ? viewport.renderer()->gridSpacing() : 0;
        label->setText(spacing > 0 ? Text::tr("Grid %1").arg(formatLength(spacing, editor.scene().settings().unit))
                                   : QString());
    });
    return label;
}

QWidget* makeSplitSuggestion(Splitter& splitter) {
    QPushButton* button =
        makeButton("statusSplit", Text::tr("Split into Parts"), [&splitter] { splitter.splitSelection(); });
    button->setToolTip(Text::tr("Make an object of each body, so that each can be clicked alone"));
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(&splitter, &Splitter::bodiesCounted, button, [button](qulonglong count) {
        if (count > 1)
            button->setText(Text::tr("%L1 bodies: Split into Parts").arg(count));
        button->setVisible(count > 1);
    });
    return button;
}

} // namespace

QStatusBar* makeStatusBar(const Editor& editor, const Viewport& viewport, const ViewportInput& input,
                          Splitter& splitter) {
    auto* bar = named(new QStatusBar, "statusBar", Text::tr("Status"));
    auto* pointer = new PointerReadouts;
    auto* readouts = new QWidget;
    auto* layout = new QHBoxLayout(readouts);
    layout->setContentsMargins(6, 0, 6, 0);
    layout->addWidget(pointer, 1);
    layout->addWidget(makeGridReadout(editor, viewport));
    bar->addWidget(readouts, 1);
    QWidget* suggestion = makeSplitSuggestion(splitter);
    bar->addPermanentWidget(suggestion);
    suggestion->hide();
    bar->addPermanentWidget(makeTaskBar(editor.tasks));
    bar->setFixedHeight(suggestion->sizeHint().height() + 6);
    bar->setSizeGripEnabled(false);

    ElidedLabel* hint = &pointer->hint();
    hint->setText(input.hint());
    QObject::connect(&input, &ViewportInput::hintChanged, bar, [=, &input] {
        if (const QString text = input.hint(); text != hint->text()) {
            hint->setText(text);
            bar->clearMessage();
        }
    });
    QObject::connect(&input, &ViewportInput::pointed, bar,
                     [=, &editor](const std::optional<Hit>& hit, const std::optional<Probe>& probe) {
                         pointer->setPointed(hit ? hitText(editor, *hit) : QString(),
                                             probe ? probeText(editor, *probe) : QString());
                     });
    QObject::connect(&editor.view, &ViewState::modesChanged, bar, [pointer] { pointer->clearProbe(); });
    QObject::connect(&editor.notices, &Notices::informed, bar,
                     [bar](const QString& text) { bar->showMessage(text, 4000); });
    return bar;
}

} // namespace frisket
