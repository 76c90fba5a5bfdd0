#include "ui/window/step_bar.h"

#include "core/edit/step_details.h"
#include "ui/actions/action_set.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/field_keys.h"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>

namespace frisket {

QWidget* makeStepBar(QWidget& window, Editor& editor, const ActionSet& actions, StepEditor& steps) {
    auto* bar = named(new QFrame, "stepBar", Text::tr("Shown step"));
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(2);
    const auto addButton = [layout](const QString& name, const QString& text) {
        auto* button = named(new QToolButton, name + QStringLiteral("Button"), plainLabel(text));
        button->setIconSize({16, 16});
        returnKeyboardAfterClicks(button);
        layout->addWidget(button);
        return button;
    };
    const auto addCommand = [&](const QString& name, Qt::ToolButtonStyle style) {
        QToolButton* button = addButton(name, actions[name]->text());
        button->setDefaultAction(actions[name]);
        button->setToolButtonStyle(style);
    };
    for (const char* name : {"stepsPrevious", "stepsNext", "stepsPlay"})
        addCommand(name, Qt::ToolButtonIconOnly);
    auto* title = named(new ElidedLabel, "stepBarTitle", Text::tr("Shown step"));
    layout->addWidget(title, 1);
    auto* directions = window.findChild<QMenu*>("stepsDirectionMenu");
    QToolButton* direction = addButton("stepsDirection", directions->title());
    direction->setText(plainLabel(directions->title()));
    direction->setToolTip(Text::tr("Where the selected pieces come from, or all that this step moves"));
    direction->setPopupMode(QToolButton::InstantPopup);
    direction->setMenu(directions);
    for (const char* name : {"stepsKeepCamera", "stepsLeave"})
        addCommand(name, Qt::ToolButtonTextOnly);

    bar->hide();
    QObject::connect(&editor.document, &Document::sceneChanged, bar, [bar, title, &editor, &steps] {
        const std::optional<std::size_t> view = shownStepView(editor.scene());
        if (view)
            title->setText(Text::tr("Step %1 of %2: %3")
                               .arg(QString::number(steps.shown().value_or(0) + 1), QString::number(steps.count()),
                                    editor.scene().settings().views[*view].name));
        bar->setVisible(view.has_value());
    });
    return bar;
}

} // namespace frisket
