#include "ui/actions/menu_filling.h"
#include "ui/actions/menus.h"
#include "ui/theme.h"

#include <QMainWindow>
#include <QScreen>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {
namespace {

constexpr QSize iconSize(20, 20);

/// Where it is too narrow, its buttons give up their words before any of them has to go.
class ToolBar : public QToolBar {
public:
    using QToolBar::QToolBar;

    /// Those that are added first keep their words longest.
    void showWordsOf(QToolButton* button) { m_worded.push_back(button); }
    QToolButton* buttonOf(QAction* action) const { return qobject_cast<QToolButton*>(widgetForAction(action)); }

protected:
    void resizeEvent(QResizeEvent* event) override {
        QToolBar::resizeEvent(event);
        const int slack = 6 * fontMetrics().averageCharWidth(); // For a look with a longer name.
        for (QToolButton* button : m_worded)
            button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        for (auto last = m_worded.rbegin(); last != m_worded.rend() && sizeHint().width() + slack > width(); ++last)
            (*last)->setToolButtonStyle(Qt::ToolButtonIconOnly);
    }

private:
    std::vector<QToolButton*> m_worded;
};

QToolButton* makeToolButton(const QString& name, const QString& text, const QIcon& picture) {
    auto* button = named(new QToolButton, name + QStringLiteral("Tool"), text);
    button->setText(text);
    button->setToolTip(text);
    button->setIcon(picture);
    button->setIconSize(iconSize);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setFocusPolicy(Qt::NoFocus);
    return button;
}

QToolButton* makeMenuButton(QMenu* menu, const QString& iconName) {
    QToolButton* button = makeToolButton(menu->objectName(), menu->accessibleName(), icon(iconName));
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(menu);
    return button;
}

/// A button that reads as the first checked entry of its menu.
QToolButton* makeChoiceButton(QMenu* menu, const QString& iconName) {
    QToolButton* button = makeMenuButton(menu, iconName);
    const auto rename = [menu, button] {
        const QList<QAction*> choices = menu->actions();
        if (const auto chosen = std::ranges::find_if(choices, &QAction::isChecked); chosen != choices.end())
            button->setText(plainLabel((*chosen)->text()));
    };
    rename();
    for (const QAction* action : menu->actions())
        QObject::connect(action, &QAction::toggled, button, rename);
    return button;
}

/// The buttons that are wanted less often, with their names, under headings.
QWidget* makeMorePanel(QMainWindow& window, const ActionSet& actions) {
    auto* panel = named(new QFrame(&window, Qt::Popup), "morePanel", Text::tr("More buttons"));
    panel->setAttribute(Qt::WA_NoMouseReplay); // Or a click on More would close it and open it again.
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins(6, 2, 6, 6);
    layout->setSpacing(1);
    const auto addHeading = [layout](const QString& text) {
        QLabel* heading = makeNote({}, text);
        heading->setWordWrap(false);
        heading->setContentsMargins(4, 6, 4, 2);
        layout->addWidget(heading);
    };
    const auto addButton = [layout, panel](QToolButton* button) {
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        QObject::connect(button, &QToolButton::triggered, panel, &QWidget::hide);
        layout->addWidget(button);
    };
    const auto addGroup = [&](const QString& heading, const QStringList& names) {
        addHeading(heading);
        for (const QString& name : names) {
            QToolButton* button = makeToolButton(name, plainLabel(actions[name]->text()), {});
            button->setDefaultAction(actions[name]);
            addButton(button);
        }
    };
    addGroup(Text::tr("Selecting and moving"), {"selectThrough", "toolLocalAxes", "toolSnap", "toolSurface"});
    addGroup(Text::tr("View"), {"viewFrameSelection", "viewOrthographic", "viewGrid", "viewOutlines"});
    addGroup(Text::tr("Find"), {"findClashes", "findZFighting", "helpSearch"});
    addHeading(Text::tr("Buffer view"));
    addButton(makeChoiceButton(window.findChild<QMenu*>("bufferMenu"), "buffers"));
    return panel;
}

QToolButton* makeMoreButton(QWidget* panel) {
    QToolButton* button = makeToolButton("more", Text::tr("More"), icon("more"));
    QObject::connect(button, &QToolButton::clicked, panel, [button, panel] {
        panel->adjustSize();
        const QRect room = button->screen()->availableGeometry();
        const QPoint corner = button->mapToGlobal(QPoint(button->width() - panel->width(), button->height()));
        panel->move(std::max(room.left(), std::min(corner.x(), room.right() + 1 - panel->width())),
                    std::max(room.top(), std::min(corner.y(), room.bottom() + 1 - panel->height())));
        panel->show();
    });
    return button;
}

} // namespace

void buildToolBar(QMainWindow& window, const ActionSet& actions) {
    auto* bar = named(new ToolBar(Text::tr("Toolbar"), &window), "toolBar", Text::tr("Toolbar"));
    window.addToolBar(bar);
    bar->setMovable(false);
    bar->setIconSize(iconSize);
    bar->toggleViewAction()->setVisible(false);
    QToolButton* add = makeMenuButton(window.findChild<QMenu*>("addMenu"), "add");
    QToolButton* look = makeChoiceButton(window.findChild<QMenu*>("lookMenu"), "look");
    QToolButton* more = makeMoreButton(makeMorePanel(window, actions));
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);

    fill(bar, actions,
         "fileOpen fileSave | editUndo editRedo |" + toolsIn(ToolGroup::Select) + "|" + toolsIn(ToolGroup::Gizmo) +
             toolsIn(ToolGroup::Object) + "| fileImport");
    bar->addWidget(add);
    fill(bar, actions, "| addSection viewExplode addLabel addBalloons viewSave | viewFrameAll");
    bar->addWidget(look);
    bar->addWidget(gap);
    fill(bar, actions, "fileExportPicture");
    bar->addWidget(more);

    for (QAction* action : bar->actions())
        if (!action->objectName().isEmpty())
            named(bar->buttonOf(action), action->objectName() + QStringLiteral("Tool"), plainLabel(action->text()));
    for (QToolButton* button : {more, look, add})
        bar->showWordsOf(button);
    for (const char* name : {"viewExplode", "fileImport", "viewSave", "addBalloons", "fileExportPicture", "addLabel"}) {
        actions[name]->setIconText(plainLabel(actions[name]->text()));
        bar->showWordsOf(bar->buttonOf(actions[name]));
    }
}

} // namespace frisket
