#include "ui/window/task_bar.h"

#include "core/tasks/task_runner.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

namespace frisket {
namespace {

using namespace std::chrono_literals;

/// The other kinds fill a panel or a cache, which shows for itself that it is waiting.
constexpr std::pair<TaskKind, const char*> shownKinds[]{
    {TaskKind::Explosion, "explosion"}, {TaskKind::ZFights, "zFight"}, {TaskKind::Clashes, "clash"},
    {TaskKind::Distance, "distance"},   {TaskKind::Split, "split"},    {TaskKind::Load, "load"},
    {TaskKind::Export, "export"},       {TaskKind::Save, "save"}};

/// A bar named `<name>Progress`, between the label `<name>Name` and the button `<name>Cancel`. They are visible for as
/// long as the task runs, but have no width at first, so that a short task does not flicker.
class TaskRow : public QWidget {
public:
    TaskRow(const TaskMonitor& monitor, TaskKind kind, const QString& name, QWidget* parent)
        : QWidget(parent), m_monitor(monitor), m_kind(kind),
          m_label(named(new ElidedLabel(Qt::ElideMiddle, Qt::AlignRight), name + "Name", Text::tr("Task"))),
          m_bar(named(new QProgressBar, name + "Progress", Text::tr("Progress"))) {
        m_bar->setTextVisible(false);
        m_bar->setMaximumWidth(160);
        QPushButton* button = makeButton(name + "Cancel", Text::tr("Cancel"), [this] {
            if (TaskRunner* runner = m_monitor.busyRunner(m_kind))
                runner->cancel();
        });
        button->setFocusPolicy(Qt::TabFocus);
        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins(6, 0, 0, 0);
        layout->addWidget(m_label, 3);
        layout->addWidget(m_bar, 2);
        layout->addWidget(button);
        hide();
        connect(&monitor, &TaskMonitor::changed, this, &TaskRow::follow);
        connect(&m_timer, &QTimer::timeout, this, &TaskRow::showFraction);
    }

    /// Several at once share the room, and never widen the window.
    QSize sizeHint() const override { return {480, QWidget::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return {0, QWidget::minimumSizeHint().height()}; }

private:
    static constexpr auto delay = 400ms;
    /// A bar repaints at once, and with it the whole window.
    static constexpr auto interval = 150ms;

    void follow() {
        const TaskRunner* runner = m_monitor.busyRunner(m_kind);
        if (!runner) {
            m_timer.stop();
            return hide();
        }
        if (runner->activity() != m_label->text())
            m_label->setText(runner->activity());
        if (!m_timer.isActive()) {
            m_timer.start(delay);
            setMaximumWidth(0);
            show();
        }
    }

    /// Until the work has reported, the bar only shows that something is going on.
    void showFraction() {
        constexpr int steps = 1000;
        const TaskRunner* runner = m_monitor.busyRunner(m_kind);
        const double fraction = runner ? runner->fraction() : 0;
        m_bar->setRange(0, fraction > 0 ? steps : 0);
        m_bar->setValue(int(fraction * steps));
        setMaximumWidth(QWIDGETSIZE_MAX);
        m_timer.setInterval(interval);
    }

    const TaskMonitor& m_monitor;
    TaskKind m_kind;
    ElidedLabel* m_label;
    QProgressBar* m_bar;
    QTimer m_timer;
};

} // namespace

QWidget* makeTaskBar(const TaskMonitor& monitor) {
    auto* bar = named(new QWidget, "taskBar", Text::tr("Tasks"));
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (const auto& [kind, name] : shownKinds)
        layout->addWidget(new TaskRow(monitor, kind, name, bar));
    return bar;
}

} // namespace frisket
