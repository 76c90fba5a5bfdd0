#include "ui/panels/step_form.h"

#include "core/assembly/part_names.h"
#include "core/drawing/step_reframing.h"
#include "core/edit/step_details.h"
#include "core/scene/pieces.h"
#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/field_keys.h"

#include <QAction>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QToolButton>

namespace frisket {
namespace {

/// Later, because one of them may be what was just clicked.
void dropRowsOf(QLayout& layout) {
    while (const std::unique_ptr<QLayoutItem> item{layout.takeAt(0)}) {
        for (QWidget* control : item->widget()->findChildren<QWidget*>())
            control->setObjectName({});
        item->widget()->hide();
        item->widget()->deleteLater();
    }
}

void addRemovableRow(QLayout& layout, const QString& caption, QWidget* middle, const QString& removeText,
                     const std::function<void()>& remove) {
    auto* row = new QWidget;
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins({});
    line->setSpacing(4);
    QLabel* label = makeNote({}, caption);
    label->setWordWrap(false);
    line->addWidget(label);
    line->addWidget(middle, 1);
    line->addWidget(makeIconButton(middle->objectName() + QStringLiteral("Remove"), removeText, "close", remove));
    layout.addWidget(row);
    row->show();
}

} // namespace

StepForm::StepForm(Editor& editor, const ActionSet& actions)
    : m_editor(editor), m_title(named(new QLineEdit, "stepTitle", tr("Title"))),
      m_text(named(new QPlainTextEdit, "stepText", tr("Text"))), m_noticeLayout(new QVBoxLayout),
      m_insetLayout(new QVBoxLayout) {
    m_title->setPlaceholderText(tr("Title"));
    handleFieldKeys(m_title, {[this] { return m_title->isModified(); }, [this] { commitTitle(); },
                              [this] { m_title->setText(m_storedTitle); }});
    connect(m_title, &QLineEdit::editingFinished, this, &StepForm::commitTitle);

    m_text->setPlaceholderText(tr("What to do, with *emphasis* or **strong emphasis**"));
    m_text->setTabChangesFocus(true);
    m_text->setUndoRedoEnabled(false);
    m_text->setMinimumHeight(3 * fontMetrics().lineSpacing() + 8);
    m_text->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    m_text->installEventFilter(this);
    connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
        if (m_view)
            m_editor.document.apply(setStepText(m_editor.scene(), *m_view, m_text->toPlainText()), m_typing);
    });

    auto* buttons = new QHBoxLayout;
    const auto addNotice = [this](Step::Notice::Kind kind) { addNoticeRow({kind})->setFocus(); };
    buttons->addWidget(makeButton("stepAddTip", tr("+ Tip"), [=] { addNotice(Step::Notice::Kind::Tip); }));
    buttons->addWidget(makeButton("stepAddWarning", tr("+ Warning"), [=] { addNotice(Step::Notice::Kind::Warning); }));
    QPushButton* magnify = makeButton("stepAddInset", tr("+ Inset"), [this, tool = actions["toolInset"]] {
        tool->trigger();
        returnKeyboard(this);
    });
    magnify->setToolTip(tr("Then click the spot in the picture that is to be magnified"));
    magnify->setCheckable(true);
    connect(actions["toolInset"], &QAction::toggled, magnify, &QPushButton::setChecked);
    connect(magnify, &QPushButton::clicked, magnify, [magnify] { magnify->setChecked(true); });
    buttons->addWidget(magnify);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addWidget(m_title);
    layout->addWidget(m_text, 1);
    layout->addLayout(m_noticeLayout);
    layout->addLayout(m_insetLayout);
    layout->addLayout(buttons);
    connect(&editor.document, &Document::sceneChanged, this, &StepForm::refresh);
}

void StepForm::editTitle() {
    m_title->setFocus();
    m_title->selectAll();
}

bool StepForm::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::FocusIn)
        m_typing = newGesture();
    if (watched != m_text || (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress))
        return false;
    const auto& key = static_cast<QKeyEvent&>(*event);
    if (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)) {
        event->ignore(); // What was typed is in the scene's history.
        return true;
    }
    if (key.key() != Qt::Key_Escape)
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress)
        returnKeyboard(this);
    return true;
}

void StepForm::refresh() {
    const bool isAnother = std::exchange(m_view, shownStepView(m_editor.scene())) != shownStepView(m_editor.scene());
    if (!m_view)
        return;
    const NamedView& view = m_editor.scene().settings().views[*m_view];
    const Step& step = *view.step;
    if (std::exchange(m_storedTitle, view.name) != view.name || isAnother) {
        m_title->setText(view.name);
        m_title->setCursorPosition(0);
    }
    if (m_text->toPlainText() != step.text) {
        const QSignalBlocker quiet(m_text);
        m_text->setPlainText(step.text);
    }
    if (isAnother)
        m_typing = newGesture();
    if (isAnother || typedNotices() != step.notices)
        showNotices(step.notices);
    if (m_insets != step.insets)
        showInsets(step.insets);
}

void StepForm::commitTitle() {
    if (!m_view || !m_title->isModified())
        return;
    m_title->setModified(false);
    m_editor.apply(renameStep(m_editor.scene(), *m_view, m_title->text()));
    m_title->setText(m_storedTitle);
    m_title->setCursorPosition(0);
}

void StepForm::write(const QString& text, const std::function<void(Step&)>& edit) {
    if (m_view)
        m_editor.document.apply(editStep(m_editor.scene(), text, *m_view, edit), m_typing);
}

std::vector<Step::Notice> StepForm::typedNotices() const {
    std::vector<Step::Notice> notices;
    for (const NoticeRow& row : m_notices)
        if (!row.field->text().isEmpty())
            notices.push_back({row.kind, row.field->text()});
    return notices;
}

QLineEdit* StepForm::addNoticeRow(const Step::Notice& notice) {
    const bool isTip = notice.kind == Step::Notice::Kind::Tip;
    const QString caption = isTip ? tr("Tip") : tr("Warning");
    QLineEdit* field =
        named(new QLineEdit(notice.text), QStringLiteral("stepNotice%1").arg(m_notices.size() + 1), caption);
    field->setCursorPosition(0);
    m_notices.push_back({notice.kind, field});
    handleFieldKeys(field, {[] { return false; }, [] {}, [] {}});
    field->installEventFilter(this);
    const auto store = [this](const QString& text) {
        write(text, [this](Step& step) { step.notices = typedNotices(); });
    };
    connect(field, &QLineEdit::textEdited, this, [=] { store(isTip ? tr("Edit Tip") : tr("Edit Warning")); });
    const QString removeText = isTip ? tr("Remove Tip") : tr("Remove Warning");
    addRemovableRow(*m_noticeLayout, caption, field, removeText, [=, this] {
        field->clear();
        m_typing = newGesture();
        store(removeText);
        showNotices(typedNotices());
    });
    return field;
}

void StepForm::showNotices(const std::vector<Step::Notice>& notices) {
    if (std::ranges::any_of(m_notices, &QWidget::hasFocus, &NoticeRow::field))
        returnKeyboard(this);
    dropRowsOf(*m_noticeLayout);
    m_notices.clear();
    for (const Step::Notice& notice : notices)
        addNoticeRow(notice);
}

void StepForm::showInsets(const std::vector<Step::Inset>& insets) {
    m_insets = insets;
    dropRowsOf(*m_insetLayout);
    const Scene& scene = m_editor.scene();
    for (std::size_t index = 0; index < insets.size(); ++index) {
        auto* name = named(new ElidedLabel, QStringLiteral("stepInset%1").arg(index + 1), tr("Inset"));
        const ObjectId piece =
            scene.contains(insets[index].object) ? pieceOf(scene, insets[index].object) : ObjectId::None;
        name->setText(piece == ObjectId::None ? tr("A piece that is gone") : partNameOf(scene, piece).text);
        addRemovableRow(*m_insetLayout, tr("Inset"), name, tr("Remove Inset"), [this, index, &scene] {
            const auto remove = [index](Step& step) { step.insets.erase(step.insets.begin() + std::ptrdiff_t(index)); };
            if (m_view)
                m_editor.apply(withShownStepReframed(scene, editStep(scene, tr("Remove Inset"), *m_view, remove)));
        });
    }
}

} // namespace frisket
