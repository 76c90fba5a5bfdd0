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
    auto* hint = named(new ElidedLabel, "statusHint", Text::tr("What the mouse does"));
    auto* pointed =
        named(new ElidedLabel(Qt::ElideMiddle, Qt::AlignRight), "statusPointed", Text::tr("Object under the pointer"));
    auto* buffers =
        named(new ElidedLabel(Qt::ElideRight, Qt::AlignRight), "statusProbe", Text::tr("Buffers under the pointer"));
    for (QWidget* label : {hint, buffers})
        label->setProperty("faint", true);

    auto* readouts = new QWidget;
    auto* layout = new QHBoxLayout(readouts);
    layout->setContentsMargins(6, 0, 6, 0);
    layout->addWidget(hint, 52);
    layout->addWidget(pointed);
    layout->addWidget(buffers);
    // The hint has all the room while nothing is pointed at.
    const auto showPointed = [=](const QString& object, const QString& probe) {
        pointed->setText(object);
        buffers->setText(probe);
        const bool isBlank = object.isEmpty() && probe.isEmpty();
        // setStretchFactor would lay the window out again each time, for which newer Qt shows a second frame.
        layout->setStretch(layout->indexOf(pointed), isBlank ? 0 : 25);
        layout->setStretch(layout->indexOf(buffers), isBlank ? 0 : 23);
    };
    layout->addWidget(makeGridReadout(editor, viewport));
    bar->addWidget(readouts, 1);
    QWidget* suggestion = makeSplitSuggestion(splitter);
    bar->addPermanentWidget(suggestion);
    suggestion->hide();
    bar->addPermanentWidget(makeTaskBar(editor.tasks));
    bar->setFixedHeight(suggestion->sizeHint().height() + 6);
    bar->setSizeGripEnabled(false);

    hint->setText(input.hint());
    QObject::connect(&input, &ViewportInput::hintChanged, bar, [=, &input] {
        if (const QString text = input.hint(); text != hint->text()) {
            hint->setText(text);
            bar->clearMessage();
        }
    });
    QObject::connect(&input, &ViewportInput::pointed, bar,
                     [=, &editor](const std::optional<Hit>& hit, const std::optional<Probe>& probe) {
                         showPointed(hit ? hitText(editor, *hit) : QString(),
                                     probe ? probeText(editor, *probe) : QString());
                     });
    QObject::connect(&editor.view, &ViewState::modesChanged, bar, [buffers] { buffers->setText({}); });
    QObject::connect(&editor.notices, &Notices::informed, bar,
                     [bar](const QString& text) { bar->showMessage(text, 4000); });
    return bar;
}

} // namespace frisket
