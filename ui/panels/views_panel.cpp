#include "ui/panels/views_panel.h"

#include "ui/editor.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/actions/commands.h"
#include <algorithm>

namespace frisket {
namespace {

class ViewsPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ViewsPanel)

public:
    explicit ViewsPanel(Editor& editor) : m_editor(editor) {
        m_list->setEditTriggers(QListWidget::DoubleClicked | QListWidget::EditKeyPressed);
        m_list->setToolTip(tr("Click a view to look through it; double-click to rename it"));
        const auto lookThrough = [this](QListWidgetItem* item) {
            m_editor.view.setCamera(views()[m_list->row(item)].camera);
        };
        connect(m_list, &QListWidget::itemClicked, this, lookThrough);
        connect(m_list, &QListWidget::itemActivated, this, lookThrough);
        connect(m_list, &QListWidget::currentRowChanged, this, &ViewsPanel::enableButtons);
        connect(m_list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
            edit(tr("Rename View"), [&](std::vector<NamedView>& all) { all[m_list->row(item)].name = item->text(); });
        });

        m_rowButtons = {
            makeButton("viewsUpdate", tr("Update"), [this] { updateCurrent(); }),
            makeButton("viewsRename", tr("Rename"), [this] { m_list->editItem(m_list->currentItem()); }),
            makeButton("viewsDelete", tr("Delete"), [this] { deleteCurrent(); }),
        };
        m_rowButtons[0]->setToolTip(tr("Replace the view's camera with the present one"));
        auto* buttons = new QHBoxLayout;
        buttons->setContentsMargins(6, 0, 6, 4);
        buttons->setSpacing(3);
        buttons->addWidget(makeButton("viewsAdd", tr("Add"), [this] { saveNamedView(m_editor); }));
        for (QPushButton* button : m_rowButtons)
            buttons->addWidget(button);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(m_list);
        layout->addLayout(buttons);

        connect(&editor.document, &Document::settingsChanged, this, &ViewsPanel::refresh);
        refresh();
    }

private:
    const std::vector<NamedView>& views() const { return m_editor.scene().settings().views; }

    void edit(const QString& text, const std::function<void(std::vector<NamedView>&)>& change) {
        m_editor.document.editSettings(text, [&](SceneSettings& settings) { change(settings.views); });
    }

    void updateCurrent() {
        edit(tr("Update View"),
             [this](std::vector<NamedView>& all) { all[m_list->currentRow()].camera = m_editor.view.camera(); });
    }

    void deleteCurrent() {
        edit(tr("Delete View"), [this](std::vector<NamedView>& all) { all.erase(all.begin() + m_list->currentRow()); });
    }

    /// Keeps the items that it can: one of them may be in the middle of being renamed.
    void refresh() {
        const QSignalBlocker quiet(m_list);
        while (m_list->count() > int(views().size()))
            delete m_list->takeItem(m_list->count() - 1);
        while (m_list->count() < int(views().size())) {
            auto* item = new QListWidgetItem(icon("camera"), {}, m_list);
            item->setFlags(item->flags() | Qt::ItemIsEditable);
        }
        for (int row = 0; row < m_list->count(); ++row)
            m_list->item(row)->setText(views()[row].name);
        enableButtons();
    }

    void enableButtons() {
        for (QPushButton* button : m_rowButtons)
            button->setEnabled(m_list->currentRow() >= 0);
    }

    Editor& m_editor;
    QListWidget* m_list = named(new QListWidget, "viewsList", tr("Named views"));
    QList<QPushButton*> m_rowButtons;
};

} // namespace

QWidget* makeViewsPanel(Editor& editor) {
    return new ViewsPanel(editor);
}

} // namespace frisket
