#include "ui/compare/comparison_window.h"

#include "core/scene/pieces.h"
#include "ui/compare/change_tree.h"
#include "ui/compare/comparison_view.h"
#include "ui/files/exporter.h"
#include "ui/text.h"
#include "ui/viewport/viewport.h"
#include "ui/viewport/viewport_input.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QFileInfo>
#include <QGridLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSplitter>

#include <algorithm>

namespace frisket {
namespace {

constexpr int progressSteps = 1000;

/// A click leaves the keyboard with the list or the viewport, where Space flips.
QPushButton* makeComparisonButton(const QString& name, const QString& text, const QString& tip,
                                  const std::function<void()>& clicked) {
    QPushButton* button = makeButton(name, text, clicked);
    button->setToolTip(tip);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace

ComparisonWindow::ComparisonWindow(QWidget& parent, Editor& editor, Exporter& exporter, ComparisonRequest request)
    : QDialog(&parent, Qt::Dialog | Qt::WindowMaximizeButtonHint | Qt::WindowCloseButtonHint), m_editor(editor),
      m_exporter(exporter), m_request(std::move(request)), m_view(new ComparisonView), m_tree(new ChangeTree),
      m_oldTitle(named(new ElidedLabel(Qt::ElideMiddle), "comparisonOldName", tr("Old"))),
      m_freshTitle(named(new ElidedLabel(Qt::ElideMiddle), "comparisonNewName", tr("New"))),
      m_status(named(new ElidedLabel, "comparisonStatus", tr("Status"))), m_note(makeNote("comparisonNote")),
      m_progress(named(new QProgressBar, "comparisonProgress", tr("Progress"))) {
    setObjectName("comparisonWindow");
    setWindowTitle(tr("Comparison"));
    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(makeSidePanel());
    splitter->addWidget(m_view);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({330, 600});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(splitter, 1);
    layout->addLayout(makeFooter());
    addKeys();
    // Some of the main window shows round it, so that it is not taken for that.
    resize(parent.size() - QSize(64, 64));
    m_tree->setFocus();

    Editor& own = m_view->editor();
    connect(m_tree, &ChangeTree::chosen, this, &ComparisonWindow::revealChosenLines);
    connect(&own.document, &Document::selectionChanged, this, &ComparisonWindow::chooseSelectedObjects);
    connect(&own.notices, &Notices::refused, m_status, &ElidedLabel::setText);
    connect(&own.notices, &Notices::failed, this, [this](const QString& message) { showError(this, message); });
    connect(&m_runner, &TaskRunner::changed, this, &ComparisonWindow::showState);
    connect(&m_runner, &TaskRunner::progressed, this,
            [this] { m_progress->setValue(int(m_runner.fraction() * progressSteps)); });
    compare(m_request);
}

QWidget* ComparisonWindow::makeSidePanel() {
    m_swap = makeComparisonButton("comparisonSwap", tr("&Swap"), tr("Take the new revision as the old one"),
                                  [this] { compare(m_compared->swapped()); });
    auto* names = new QGridLayout;
    names->setContentsMargins(8, 8, 8, 0);
    names->setColumnStretch(1, 1);
    names->addWidget(makeNote({}, tr("Old")), 0, 0);
    names->addWidget(m_oldTitle, 0, 1);
    names->addWidget(makeNote({}, tr("New")), 1, 0);
    names->addWidget(m_freshTitle, 1, 1);
    names->addWidget(m_swap, 0, 2, 2, 1);
    m_note->setContentsMargins(8, 0, 8, 0);

    m_pair = makeComparisonButton(
        "comparisonPair", tr("Same &Piece"),
        tr("Choose a removed and an added piece with Ctrl, or a pair that was guessed, to say that they are one"),
        [this] {
            if (const std::optional<HandPair> pair = m_tree->possiblePair())
                addPairs({*pair});
        });
    m_unpair = makeComparisonButton("comparisonUnpair", tr("&Different Pieces"),
                                    tr("Say that the chosen row's old and new piece are not the same one"),
                                    [this] { addPairs(m_tree->possibleUnpairings()); });
    auto* pairing = new QHBoxLayout;
    pairing->setContentsMargins(8, 0, 8, 0);
    pairing->addWidget(m_pair);
    pairing->addWidget(m_unpair);

    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->addLayout(names);
    layout->addWidget(m_note);
    layout->addWidget(m_tree, 1);
    layout->addLayout(pairing);
    if (m_request.update)
        m_swap->hide();
    return panel;
}

QLayout* ComparisonWindow::makeFooter() {
    m_status->setProperty("faint", true);
    m_progress->setRange(0, progressSteps);
    m_progress->setTextVisible(false);
    m_progress->setMaximumWidth(160);
    m_cancel = makeComparisonButton("comparisonCancel", tr("Cancel"), {}, [this] { m_runner.cancel(); });
    m_export = makeComparisonButton("comparisonExport", tr("&Export Picture…"), {}, [this] { exportPicture(); });
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(8, 8, 8, 8);
    footer->setSpacing(6);
    footer->addWidget(m_status, 1);
    footer->addWidget(m_progress);
    footer->addWidget(m_cancel);
    footer->addWidget(m_export);
    if (m_request.update) {
        m_update =
            makeComparisonButton("comparisonUpdate", tr("&Reload"),
                                 tr("Bring the scene up to date, with the pieces paired as they are here"), [this] {
                                     accept();
                                     m_request.update(m_compared->byHand);
                                 });
        footer->addWidget(m_update);
    }
    footer->addWidget(makeComparisonButton("comparisonClose", tr("Close"), {}, [this] { reject(); }));
    return footer;
}

void ComparisonWindow::addKeys() {
    const auto add = [this](const QString& name, Qt::Key key, const std::function<void()>& run) {
        auto* action = new QAction(this);
        action->setObjectName(name);
        action->setShortcut(key);
        action->setShortcutContext(Qt::WidgetShortcut); // A button that has the focus keeps Space.
        connect(action, &QAction::triggered, this, [run] { run(); });
        m_tree->addAction(action);
        m_view->viewport().addAction(action);
    };
    add("comparisonFlipKey", Qt::Key_Space, [this] { m_view->flip(); });
    add("comparisonChangesKey", Qt::Key_C, [this] { m_view->showRevision(ShownRevision::Both); });
    add("comparisonFrameAllKey", Qt::Key_Home, [this] { m_view->frameAll(); });
    add("comparisonFrameKey", Qt::Key_F, [this] { m_view->frameSelection(); });
}

void ComparisonWindow::reject() {
    if (!m_request.update || !m_compared || m_compared->byHand == m_request.byHand)
        return QDialog::reject();
    ask(this, "comparisonQuestion", tr("Close without updating?"),
        tr("What you have paired or unpaired here is kept only by an update."),
        {{"discard", tr("C&lose"), [this] { QDialog::reject(); }}, {"cancel", tr("Cancel"), {}}});
}

void ComparisonWindow::compare(const RevisionPair& revisions) {
    const auto done = [this](const TaskResult<ComparedRevisions::Ref>& compared) {
        if (compared)
            return showResult(*compared);
        if (!m_compared)
            QDialog::reject();
        if (!compared.error().wasCancelled())
            showError(m_compared ? this : parentWidget(), compared.error().message);
    };
    m_progress->reset();
    m_runner.start<ComparedRevisions::Ref>(tr("Comparing the revisions"),
                                           std::bind_front(ComparedRevisions::make, revisions), done);
}

void ComparisonWindow::showResult(const ComparedRevisions::Ref& compared) {
    const ComparedRevisions::Ref before = std::exchange(m_compared, compared);
    {
        const QScopedValueRollback quiet(m_isRevealing, true);
        m_tree->list(compared);
        m_view->showFigure(compared);
    }
    // The pieces that the user has just paired or unpaired stay chosen, wherever they are listed now.
    if (before && compared->byHand.size() > before->byHand.size()) {
        const ChangeLine last{.old = {compared->byHand.back().old}, .fresh = {compared->byHand.back().fresh}};
        m_view->editor().document.select(Selection(compared->objectsFor(std::array{&last})));
    }
    showState();
}

void ComparisonWindow::addPairs(const HandPairs& pairs) {
    RevisionPair revisions = *m_compared;
    revisions.byHand.insert(revisions.byHand.end(), pairs.begin(), pairs.end());
    compare(revisions);
}

void ComparisonWindow::revealChosenLines() {
    const QScopedValueRollback quiet(m_isRevealing, true);
    m_view->editor().document.select(Selection(m_compared->objectsFor(m_tree->chosenLines())));
    m_view->frameSelection();
    showState();
}

void ComparisonWindow::chooseSelectedObjects() {
    if (m_isRevealing || !m_compared)
        return;
    const Selection& selection = m_view->editor().selection();
    ChangeTree::Lines lines;
    QSet<const ChangeLine*> seen{nullptr};
    for (const ObjectId id : selection.ids()) {
        if (const ChangeLine* line = m_compared->lineAbout(id); !seen.contains(line)) {
            seen << line;
            lines.push_back(line);
        }
    }
    m_tree->choose(lines);
    showState();
    if (lines.empty() && !selection.isEmpty()) {
        const Scene& scene = m_compared->fresh.scene;
        if (const ObjectId piece = pieceOf(scene, m_compared->figure.subjectOf(selection.active()).fresh);
            piece != ObjectId::None)
            m_status->setText(tr("%1 is unchanged.").arg(nameInComparison(scene, piece).simplified()));
    }
}

void ComparisonWindow::showState() {
    const bool isBusy = m_runner.isBusy();
    const bool isReady = m_compared && !isBusy;
    const RevisionPair& revisions = m_compared ? static_cast<const RevisionPair&>(*m_compared) : m_request;
    m_oldTitle->setText(revisions.old.title);
    m_freshTitle->setText(revisions.fresh.title);
    if (m_compared) {
        const bool isSame = m_compared->sections.empty() && m_compared->motionNote.isEmpty();
        const QString own = isSame ? tr("No piece has changed its shape, place or name.") : m_compared->motionNote;
        m_note->setText(QString(own + u' ' + m_request.note).trimmed());
    }
    m_note->setVisible(!m_note->text().isEmpty());
    m_status->setText(isBusy ? m_runner.activity() : m_view->input().hint());
    m_progress->setVisible(isBusy);
    m_cancel->setVisible(isBusy);
    m_pair->setEnabled(isReady && m_tree->possiblePair());
    m_unpair->setEnabled(isReady && !m_tree->possibleUnpairings().empty());
    for (QPushButton* button : {m_swap, m_export, m_update})
        if (button)
            button->setEnabled(isReady);
}

void ComparisonWindow::exportPicture() {
    const auto write = [this](const QString& path) {
        const View view = m_view->pictureView();
        Legend legend = m_view->legend();
        legend.textSize = qRound(legend.textSize * view.pixelRatio);
        connect(&m_editor.notices, &Notices::informed, m_status, &ElidedLabel::setText, Qt::UniqueConnection);
        m_exporter.exportFigure(m_view->editor().scene(), view, legend, path);
    };
    askForSavePath(this, tr("Export Picture"), QFileInfo(m_compared->fresh.title).completeBaseName() + tr("-changes"),
                   pictureKinds(PictureFormat::Png), write);
}

} // namespace frisket
