#include "ui/window/status_bar.h"

#include "core/scene/units.h"
#include "ui/actions/splitter.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/controls.h"

#include <QElapsedTimer>
#include <QHBoxLayout>
#include <QLocale>
#include <QProgressBar>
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

QString probeText(const Probe& probe, LengthUnit unit) {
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

/// A bar named `<name>Progress`, between the label `<name>Name` and the button `<name>Cancel`.
class ProgressPanel : public QWidget {
public:
    ProgressPanel(const QString& name, const QString& labelTitle, const std::function<void()>& cancel)
        : m_label(named(new ElidedLabel(Qt::ElideMiddle, Qt::AlignRight), name + "Name", labelTitle)),
          m_bar(named(new QProgressBar, name + "Progress", Text::tr("Progress"))) {
        m_bar->setTextVisible(false);
        m_bar->setMaximumWidth(160);
        QPushButton* button = makeButton(name + "Cancel", Text::tr("Cancel"), cancel);
        button->setFocusPolicy(Qt::TabFocus);
        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(m_label, 3);
        layout->addWidget(m_bar, 2);
        layout->addWidget(button);
    }

    /// Several at once share the room, and never widen the window.
    QSize sizeHint() const override { return {480, QWidget::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return {0, QWidget::minimumSizeHint().height()}; }

    /// Without a fraction, the bar only shows that something is going on.
    void report(const QString& text, std::optional<double> fraction) {
        setText(text);
        setFraction(fraction);
    }

    void setText(const QString& text) { m_label->setText(text); }

    /// A bar repaints at once, and with it the whole window, so that it is only let do so now and then.
    void setFraction(std::optional<double> fraction) {
        constexpr int steps = 1000;
        if (fraction > 0 && m_sinceShown.isValid() && !m_sinceShown.hasExpired(150))
            return;
        m_sinceShown.start();
        m_bar->setRange(0, fraction ? steps : 0);
        m_bar->setValue(int(fraction.value_or(0) * steps));
    }

private:
    ElidedLabel* m_label;
    QProgressBar* m_bar;
    QElapsedTimer m_sinceShown;
};

QWidget* makeProgress(Loader& loader) {
    auto* panel = new ProgressPanel("load", Text::tr("File being read"), [&loader] { loader.cancel(); });
    QObject::connect(&loader, &Loader::progressed, panel, [=](const QString& fileName, double fraction) {
        panel->report(Text::tr("Reading %1").arg(fileName), fraction);
    });
    QObject::connect(&loader, &Loader::busyChanged, panel, &QWidget::setVisible);
    return panel;
}

QWidget* makeProgress(WriteQueue& queue, const QString& name, const QString& title) {
    auto* panel = new ProgressPanel(name, title, [&queue] { queue.cancel(); });
    QObject::connect(&queue, &WriteQueue::progressed, panel, [=](double fraction) { panel->setFraction(fraction); });
    QObject::connect(&queue, &WriteQueue::changed, panel, [=, &queue] {
        panel->setText(queue.activity());
        panel->setVisible(queue.isBusy());
    });
    return panel;
}

QWidget* makeProgress(Splitter& splitter) {
    auto* panel = new ProgressPanel("split", Text::tr("Step of splitting"), [&splitter] { splitter.cancel(); });
    QObject::connect(&splitter, &Splitter::progressed, panel,
                     [=](double fraction) { panel->report(Text::tr("Splitting into parts"), fraction); });
    QObject::connect(&splitter, &Splitter::busyChanged, panel, [=](bool isBusy) {
        panel->report(Text::tr("Finding the bodies"), isBusy ? std::nullopt : std::optional(0.0));
        panel->setVisible(isBusy);
    });
    return panel;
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

QStatusBar* makeStatusBar(const Editor& editor, const Viewport& viewport, const ViewportInput& input, SceneFiles& files,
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
    layout->addWidget(pointed, 25);
    layout->addWidget(buffers, 23);
    layout->addWidget(makeGridReadout(editor, viewport));
    bar->addWidget(readouts, 1);
    QWidget* progress = makeProgress(files.loader());
    for (QWidget* passing : {makeSplitSuggestion(splitter), makeProgress(splitter), progress,
                             makeProgress(files.exports(), "export", Text::tr("File being exported")),
                             makeProgress(files.saves(), "save", Text::tr("File being saved"))}) {
        bar->addPermanentWidget(passing);
        passing->hide();
    }
    bar->setFixedHeight(progress->sizeHint().height() + 6);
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
                         pointed->setText(hit ? hitText(editor, *hit) : QString());
                         buffers->setText(probe ? probeText(*probe, editor.scene().settings().unit) : QString());
                     });
    QObject::connect(&editor.notices, &Notices::informed, bar,
                     [bar](const QString& text) { bar->showMessage(text, 4000); });
    return bar;
}

} // namespace frisket
