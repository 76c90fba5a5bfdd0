#include "ui/panels/steps_panel.h"

#include "ui/actions/menu_filling.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/panels/step_checks.h"
#include "ui/panels/step_form.h"
#include "ui/panels/step_list.h"
#include "ui/panels/step_preview.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedLayout>
#include <QToolButton>

#include <algorithm>

namespace frisket {
namespace {

QPushButton* makeCommandButton(const QString& text, QAction* action) {
    QPushButton* button = makeButton(action->objectName() + "Button", text, [action] { action->trigger(); });
    button->setEnabled(action->isEnabled());
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

class StepsPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StepsPanel)

public:
    StepsPanel(Editor& editor, const ActionSet& actions, StepEditor& steps)
        : m_editor(editor), m_actions(actions), m_steps(steps), m_checks(editor, *this),
          m_list(new StepList(editor, steps)), m_form(new StepForm(editor, actions)) {
        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->setObjectName("stepsSplitter");
        splitter->addWidget(makeListPart());
        splitter->addWidget(makeStepPart());
        splitter->setChildrenCollapsible(false);
        splitter->setSizes({4200, 5800});
        m_pages->addWidget(makeIntroduction());
        m_pages->addWidget(splitter);

        QPushButton* add = makeCommandButton(tr("New Step"), actions["stepsNew"]);
        add->setToolTip(tr("Make a step of the selected pieces"));
        auto* top = new QHBoxLayout;
        top->setContentsMargins(6, 0, 6, 0);
        top->setSpacing(3);
        top->addWidget(add);
        top->addWidget(m_more);
        top->addStretch();
        top->addWidget(m_export);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(4);
        layout->addLayout(top);
        layout->addLayout(m_pages, 1);

        connect(&editor.document, &Document::sceneChanged, this, [this] {
            if (!m_steps.isPlaying())
                refreshSoon();
        });
        connect(&steps, &StepEditor::stateChanged, this, &StepsPanel::refreshSoon);
        connect(&m_checks, &StepChecks::changed, this, &StepsPanel::refreshSoon);
        connect(&steps, &StepEditor::noted, this, [this](const QStringList& notes) {
            m_notes->setText(notes.join(u'\n'));
            m_notes->setVisible(!notes.isEmpty());
        });
        connect(m_list, &StepList::renameWanted, m_form, &StepForm::editTitle);
        connect(m_list, &StepList::removalWanted, this,
                [this](bool isOfSteps) { m_actions[isOfSteps ? "stepsDelete" : "stepsTakeOut"]->trigger(); });
        connect(m_list, &QWidget::customContextMenuRequested, this,
                [this](QPoint position) { showMenu(m_list->viewport()->mapToGlobal(position)); });
    }

protected:
    void showEvent(QShowEvent*) override { refresh(); }

private:
    QWidget* makeIntroduction() {
        auto* page = new QWidget;
        auto* layout = new QVBoxLayout(page);
        layout->setContentsMargins(16, 0, 16, 0);
        layout->setSpacing(12);
        QLabel* hint = makeNote("stepsHint", tr("Steps show how the model is built, a few pieces at a time. They "
                                                "become the pages of a manual.\n\nLet Frisket work out an order, or "
                                                "select the first pieces and press New Step."));
        hint->setAlignment(Qt::AlignCenter);
        m_plan->setDefault(true);
        layout->addStretch(1);
        layout->addWidget(hint);
        layout->addWidget(m_plan, 0, Qt::AlignHCenter);
        layout->addStretch(2);
        return page;
    }

    QWidget* makeListPart() {
        m_accept->setToolTip(tr("Put each piece that is in no step into the step that is suggested for it"));
        m_nextMarked->setIconSize({14, 14});
        // So that the list stays put when a check ends.
        QSizePolicy policy = m_nextMarked->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        m_nextMarked->setSizePolicy(policy);
        m_notes->hide();
        m_notes->setContentsMargins(6, 0, 6, 0);
        auto* status = new QHBoxLayout;
        status->setContentsMargins(6, 0, 6, 2);
        m_summary->setProperty("faint", true);
        status->addWidget(m_summary, 1);
        status->addWidget(m_nextMarked);
        status->addWidget(m_accept);
        auto* part = new QWidget;
        auto* layout = new QVBoxLayout(part);
        layout->setContentsMargins({});
        layout->setSpacing(2);
        layout->addLayout(status);
        layout->addWidget(m_notes);
        layout->addWidget(m_list, 1);
        return part;
    }

    QWidget* makeStepPart() {
        m_warnings->setProperty("faint", false);
        m_warnings->setTextInteractionFlags(Qt::TextSelectableByMouse);
        m_stepHint->setAlignment(Qt::AlignCenter);
        auto* own = new QVBoxLayout(m_step);
        own->setContentsMargins({});
        own->addWidget(m_warnings);
        own->addWidget(m_form);
        own->addWidget(makeStepPreview(m_editor, m_steps), 1);
        auto* content = new QWidget;
        auto* layout = new QVBoxLayout(content);
        layout->setContentsMargins(6, 4, 6, 6);
        layout->addWidget(m_stepHint, 1);
        layout->addWidget(m_step, 1);
        auto* scroller = new QScrollArea;
        scroller->setObjectName("stepScroller");
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setFocusPolicy(Qt::NoFocus);
        scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        scroller->setWidgetResizable(true);
        scroller->setWidget(content);
        return scroller;
    }

    void showMenu(QPoint position) { window()->findChild<QMenu*>("stepsMenu")->popup(position); }

    void showNextMarked() {
        const auto next = std::ranges::find_if(m_marked, [this](std::size_t step) { return step > m_steps.shown(); });
        if (!m_marked.empty())
            m_steps.show(next == m_marked.end() ? m_marked.front() : *next);
    }

    /// Not at once, because the list may be what made the edit.
    void refreshSoon() {
        if (!std::exchange(m_awaitsRefresh, true))
            QMetaObject::invokeMethod(this, &StepsPanel::refresh, Qt::QueuedConnection);
    }

    void refresh() {
        m_awaitsRefresh = false;
        if (!isVisible())
            return;
        const Scene& scene = m_editor.scene();
        const bool hasSteps = m_steps.count() > 0;
        m_pages->setCurrentIndex(hasSteps ? 1 : 0);
        m_export->setVisible(hasSteps);
        m_plan->setEnabled(scene.size() > 0 && !m_steps.isBusy());
        if (const std::pair basis(scene.contentRevision(), scene.items()); hasSteps && basis != m_partsBasis) {
            m_partsBasis = basis;
            m_parts = allParts(scene);
        }
        std::vector<StepRow> rows = hasSteps ? stepRowsOf(scene, m_parts, m_checks) : std::vector<StepRow>();
        m_accept->setVisible(!rows.empty() && !rows.front().step);
        m_summary->setText(summaryOf(rows));
        m_marked.clear();
        const auto isWarned = [](const StepRow& row) { return row.step && !row.warnings.isEmpty(); };
        // Once the only step with a warning is shown, the changed ones have their turn.
        const bool hasWarnings =
            std::ranges::any_of(rows, [&](const StepRow& row) { return isWarned(row) && row.step != m_steps.shown(); });
        for (const StepRow& row : rows)
            if (isWarned(row) || (row.step && row.isNoteUrgent && !hasWarnings))
                m_marked.push_back(*row.step);
        m_nextMarked->setVisible(!m_marked.empty());

        const std::optional<std::size_t> shown = m_steps.shown();
        const auto row = std::ranges::find(rows, shown, &StepRow::step);
        m_warnings->setText(row == rows.end() ? QString() : row->warnings.join(u'\n'));
        m_warnings->setVisible(!m_warnings->text().isEmpty());
        m_step->setVisible(shown.has_value());
        m_stepHint->setVisible(!shown);
        m_list->setRows(std::move(rows));
    }

    QString summaryOf(const std::vector<StepRow>& rows) const {
        QStringList parts{m_steps.count() == 1 ? tr("1 step") : tr("%1 steps").arg(m_steps.count())};
        const auto warned = std::ranges::count_if(rows, [](const StepRow& row) { return !row.warnings.isEmpty(); });
        if (const auto changed = std::ranges::count(rows, true, &StepRow::isNoteUrgent); changed > 0)
            parts << tr("%1 changed").arg(changed);
        if (warned > 0)
            parts << tr("%1 with warnings").arg(warned);
        if (m_checks.isChecking())
            parts << tr("checking…");
        return parts.join(QStringLiteral(" · "));
    }

    Editor& m_editor;
    const ActionSet& m_actions;
    StepEditor& m_steps;
    StepChecks m_checks;
    PartsList m_parts;
    std::pair<Revision, ItemTableRef> m_partsBasis;
    std::vector<std::size_t> m_marked; ///< The steps that have a warning, or else have changed.
    bool m_awaitsRefresh = false;

    StepList* m_list;
    StepForm* m_form;
    QStackedLayout* m_pages = new QStackedLayout;
    QPushButton* m_plan = makeCommandButton(tr("Plan Steps"), m_actions["stepsPlan"]);
    QPushButton* m_export = makeCommandButton(tr("Export Manual…"), m_actions["fileExportManual"]);
    QPushButton* m_accept = makeButton("stepsAccept", tr("Accept Suggestions"),
                                       [this] { m_steps.run(tr("Placing pieces"), acceptSuggestedSteps); });
    QToolButton* m_more = makeIconButton("stepsMore", tr("More commands"), "more",
                                         [this] { showMenu(m_more->mapToGlobal(m_more->rect().bottomLeft())); });
    QToolButton* m_nextMarked = makeIconButton("stepsNextMarked", tr("Show the next step that needs a look"), "warning",
                                               [this] { showNextMarked(); });
    ElidedLabel* m_summary = named(new ElidedLabel, "stepsSummary", tr("Summary"));
    QLabel* m_notes = makeNote("stepsNotes");
    QLabel* m_warnings = makeNote("stepWarnings");
    QLabel* m_stepHint = makeNote("stepHint", tr("Click a step to see it and to write its text.\n\nDrag steps to "
                                                 "reorder them, and pieces from one step to another."));
    QWidget* m_step = new QWidget;
};

} // namespace

QWidget* makeStepsPanel(Editor& editor, const ActionSet& actions, StepEditor& steps) {
    return new StepsPanel(editor, actions, steps);
}

} // namespace frisket
