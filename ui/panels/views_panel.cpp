#include "ui/panels/views_panel.h"

#include "core/edit/views.h"
#include "ui/editor.h"
#include "ui/panels/view_thumbnails.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <QTimer>
#include <QToolButton>
#include <QVBoxLayout>

#include <algorithm>

namespace frisket {
namespace {

/// The same when selected, where a list would tint it. Without a picture it is a camera, in as much room.
QIcon iconOf(const QImage& thumbnail) {
    QPixmap pixmap = QPixmap::fromImage(thumbnail);
    if (pixmap.isNull()) {
        pixmap = QPixmap(ViewThumbnails::size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        icon("camera").paint(&painter, pixmap.rect().adjusted(10, 10, -10, -10));
    }
    QIcon result(pixmap);
    result.addPixmap(pixmap, QIcon::Selected);
    return result;
}

/// So that all the buttons fit a narrow panel.
void showAsIcon(QPushButton& button, const QString& iconName) {
    button.setToolTip(button.text());
    button.setText({});
    button.setIcon(icon(iconName));
    button.setFixedWidth(26);
}

/// Writes a row's description under its name, so that the name itself stays as it is for renaming.
class StatusDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (const QString status = index.data(Qt::AccessibleDescriptionRole).toString(); !status.isEmpty()) {
            option->text += QChar::LineSeparator + status;
            option->font.setItalic(true);
        }
    }
};

class ViewsPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ViewsPanel)

public:
    explicit ViewsPanel(Editor& editor) : m_editor(editor), m_thumbnails(editor, *this) {
        m_list->setIconSize(ViewThumbnails::size);
        m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        m_list->setWordWrap(true);
        m_list->setItemDelegate(new StatusDelegate(m_list));
        m_list->setDragDropMode(QListWidget::InternalMove);
        m_list->setEditTriggers(QListWidget::DoubleClicked | QListWidget::EditKeyPressed);
        m_list->setToolTip(tr("Click a view to show it, double-click to rename it, and drag to reorder"));
        const auto lookThrough = [this](QListWidgetItem* item) { m_editor.shownView.show(viewAt(m_list->row(item))); };
        connect(m_list, &QListWidget::itemClicked, this, lookThrough);
        connect(m_list, &QListWidget::itemActivated, this, lookThrough);
        connect(m_list, &QListWidget::currentRowChanged, this, &ViewsPanel::enableButtons);
        connect(m_list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
            edit(tr("Rename View"),
                 [&](std::vector<NamedView>& all) { all[viewAt(m_list->row(item))].name = item->text(); });
        });
        connect(m_list->model(), &QAbstractItemModel::rowsMoved, this,
                [this](const QModelIndex&, int from, int, const QModelIndex&, int before) {
                    m_editor.document.apply(
                        moveView(m_editor.scene(), viewAt(from), viewAt(before > from ? before - 1 : before)));
                });
        m_cameraOnly->setToolTip(tr("Else the view also remembers what is hidden or ghosted, the cuts, the explosion, "
                                    "the look, the labels and the dimensions"));
        connect(m_cameraOnly, &QCheckBox::clicked, this, [this](bool isOn) {
            m_editor.document.apply(setViewRemembers(m_editor.scene(), viewAt(m_list->currentRow()), !isOn));
        });

        m_rowButtons = {
            makeButton("viewsUpdate", tr("Update"),
                       [this] { m_editor.shownView.update(viewAt(m_list->currentRow())); }),
            makeButton("viewsRename", tr("Rename"), [this] { m_list->editItem(m_list->currentItem()); }),
            makeButton("viewsDelete", tr("Delete"), [this] { deleteCurrent(); }),
        };
        m_rowButtons[0]->setToolTip(tr("Make the view show what the viewport shows now"));
        showAsIcon(*m_rowButtons[1], "rename");
        showAsIcon(*m_rowButtons[2], "delete");
        m_hint->setAlignment(Qt::AlignCenter);
        (new QVBoxLayout(m_list->viewport()))->addWidget(m_hint);
        auto* buttons = new QHBoxLayout;
        buttons->setContentsMargins(6, 0, 6, 4);
        buttons->setSpacing(3);
        buttons->addWidget(m_add);
        for (QPushButton* button : m_rowButtons)
            buttons->addWidget(button);
        auto* options = new QHBoxLayout;
        options->setContentsMargins(6, 0, 6, 0);
        options->addWidget(m_cameraOnly, 1);
        options->addWidget(m_up);
        options->addWidget(m_down);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(2);
        layout->addWidget(m_list);
        layout->addLayout(options);
        layout->addLayout(buttons);

        connect(&editor.document, &Document::settingsChanged, this, &ViewsPanel::refresh);
        connect(&editor.document, &Document::sceneChanged, this, &ViewsPanel::enableButtons);
        connect(m_list->itemDelegate(), &QAbstractItemDelegate::closeEditor, this, &ViewsPanel::refresh,
                Qt::QueuedConnection);
        connect(&m_thumbnails, &ViewThumbnails::changed, this, &ViewsPanel::refresh);

        connect(&editor.shownView, &ShownView::shown, this, [this](std::size_t index) {
            m_list->setCurrentRow(int(std::ranges::find(m_listed, index) - m_listed.begin()));
            markModified();
        });
        m_pause.setSingleShot(true);
        m_pause.setInterval(150); // Comparing walks the whole scene, so not for each frame of a drag.
        m_pause.callOnTimeout(this, &ViewsPanel::markModified);
        connect(&editor.document, &Document::sceneChanged, &m_pause, qOverload<>(&QTimer::start));
        connect(&editor.view, &ViewState::cameraChanged, &m_pause, qOverload<>(&QTimer::start));
        refresh();
    }

private:
    const std::vector<NamedView>& views() const { return m_editor.scene().settings().views; }

    std::size_t viewAt(int row) const { return m_listed.at(row); }

    void edit(const QString& text, const std::function<void(std::vector<NamedView>&)>& change) {
        m_editor.apply(editViews(m_editor.scene(), text, change));
    }

    QToolButton* makeMover(const QString& name, const QString& text, Qt::ArrowType arrow, int step) {
        auto* button = named(new QToolButton, name, text);
        button->setToolTip(text);
        button->setArrowType(arrow);
        button->setIconSize({12, 12});
        connect(button, &QToolButton::clicked, this, [this, step] {
            const int row = m_list->currentRow();
            m_editor.document.apply(moveView(m_editor.scene(), viewAt(row), viewAt(row + step)));
            m_list->setCurrentRow(row + step);
        });
        return button;
    }

    void markModified() {
        const QSignalBlocker quiet(m_list);
        for (int row = 0; row < m_list->count(); ++row) {
            const bool isModified = m_editor.shownView.index() == viewAt(row) && m_editor.shownView.isModified();
            if (QListWidgetItem* item = m_list->item(row); !m_list->isPersistentEditorOpen(item))
                item->setData(Qt::AccessibleDescriptionRole, isModified ? tr("modified") : QString());
        }
    }

    void deleteCurrent() {
        edit(tr("Delete View"), [this](std::vector<NamedView>& all) {
            all.erase(all.begin() + std::ptrdiff_t(viewAt(m_list->currentRow())));
        });
    }

    /// Keeps the items that it can: one of them may be in the middle of being renamed.
    void refresh() {
        const QSignalBlocker quiet(m_list);
        m_listed.clear();
        for (std::size_t index = 0; index < views().size(); ++index)
            if (!views()[index].step)
                m_listed.push_back(index);
        while (m_list->count() > int(m_listed.size()))
            delete m_list->takeItem(m_list->count() - 1);
        while (m_list->count() < int(m_listed.size())) {
            auto* item = new QListWidgetItem(QString(), m_list);
            item->setFlags(item->flags() | Qt::ItemIsEditable);
        }
        for (int row = 0; row < m_list->count(); ++row) {
            QListWidgetItem* item = m_list->item(row);
            item->setText(views()[viewAt(row)].name);
            // Any change to an item would discard a name that is being typed.
            const QImage thumbnail = m_thumbnails.of(views()[viewAt(row)]);
            if (item->data(Qt::UserRole) != thumbnail.cacheKey() && !m_list->isPersistentEditorOpen(item)) {
                item->setData(Qt::UserRole, thumbnail.cacheKey());
                item->setIcon(iconOf(thumbnail));
            }
        }
        m_hint->setVisible(m_listed.empty());
        enableButtons();
    }

    void enableButtons() {
        const int row = m_list->currentRow();
        const bool hasView = row >= 0 && row < int(m_listed.size());
        for (QPushButton* button : m_rowButtons)
            button->setEnabled(hasView);
        const bool showsStep = bool(m_editor.scene().stepFigure()); // No view could bring that picture back.
        m_add->setEnabled(!showsStep);
        m_rowButtons[0]->setEnabled(hasView && !showsStep);
        m_up->setEnabled(hasView && row > 0);
        m_down->setEnabled(hasView && row + 1 < m_list->count());
        m_cameraOnly->setEnabled(hasView && !showsStep);
        m_cameraOnly->setChecked(hasView && !views()[viewAt(row)].snapshot);
    }

    Editor& m_editor;
    QListWidget* m_list = named(new QListWidget, "viewsList", tr("Saved views"));
    QLabel* m_hint = makeNote("viewsHint", tr("Add saves the camera and what is shown, to come back to."));
    QCheckBox* m_cameraOnly = named(new QCheckBox(tr("Camera only")), "viewsCameraOnly", tr("Camera only"));
    QToolButton* m_up = makeMover("viewsUp", tr("Move the view up"), Qt::UpArrow, -1);
    QToolButton* m_down = makeMover("viewsDown", tr("Move the view down"), Qt::DownArrow, 1);
    QPushButton* m_add = makeButton("viewsAdd", tr("Add"), [this] { m_editor.shownView.add(); });
    QList<QPushButton*> m_rowButtons;
    std::vector<std::size_t> m_listed; ///< The view of each row. Steps have a panel of their own.
    QTimer m_pause;
    ViewThumbnails m_thumbnails;
};

} // namespace

QWidget* makeViewsPanel(Editor& editor) {
    return new ViewsPanel(editor);
}

} // namespace frisket
