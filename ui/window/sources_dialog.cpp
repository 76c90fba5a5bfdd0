#include "ui/window/sources_dialog.h"

#include "core/edit/source_operations.h"
#include "ui/editor.h"
#include "ui/files/updater.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace frisket {
namespace {

class SourcesDialog : public QDialog {
public:
    SourcesDialog(QWidget* parent, Editor& editor, Updater& updater)
        : QDialog(parent), m_editor(editor), m_updater(updater),
          m_list(named(new CompactList<QTreeWidget>(5), "sourcesList", Text::tr("Linked models"))),
          m_note(makeNote("sourcesNote")),
          m_kept(named(new QPlainTextEdit, "sourcesKept", Text::tr("What is kept for removed pieces"))),
          m_replace(makeButton("sourcesReplace", Text::tr("&Replace…"), [this] { askFor(chosenPath()); })),
          m_unlink(makeButton("sourcesUnlink", Text::tr("&Unlink"),
                              [this] { m_editor.apply(unlinkSource(m_editor.scene(), chosenPath())); })) {
        m_list->setHeaderLabels({Text::tr("Model"), Text::tr("State"), Text::tr("Folder")});
        m_list->setRootIsDecorated(false);
        m_list->setTextElideMode(Qt::ElideMiddle);
        m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        m_list->header()->setSectionResizeMode(2, QHeaderView::Stretch);
        m_kept->setReadOnly(true);
        m_kept->setMaximumHeight(6 * fontMetrics().height());

        auto* layout = new QVBoxLayout(this);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_note, m_list, m_kept})
            layout->addWidget(widget);
        auto* row = new QHBoxLayout;
        layout->addLayout(row);
        for (QPushButton* button :
             {m_replace, m_unlink, makeButton("sourcesLink", Text::tr("&Link…"), [this] { askFor({}); })}) {
            button->setAutoDefault(false);
            row->addWidget(button);
        }
        addButtons(this, row);
        setMinimumWidth(560);

        connect(&updater, &Updater::changed, this, &SourcesDialog::listSources);
        connect(m_list, &QTreeWidget::currentItemChanged, this, &SourcesDialog::showChosen);
        listSources();
    }

private:
    QString chosenPath() const {
        return m_list->currentItem() ? m_list->currentItem()->data(0, Qt::UserRole).toString() : QString();
    }

    /// What follows shows in the window.
    void askFor(const QString& path) {
        QWidget* window = parentWidget();
        accept();
        askForSource(window, m_updater, path);
    }

    void listSources() {
        const QString chosen = chosenPath();
        const SourcesRef sources = sourcesInUse(m_editor.scene());
        const std::array states{Text::tr("Up to date"), Text::tr("Changed"), Text::tr("Not found")};
        m_list->clear();
        for (const QString& path : sources ? sources->paths() : QStringList()) {
            auto* item =
                new QTreeWidgetItem(m_list, {path.section(u'/', -1), states.at(std::size_t(m_updater.stateOf(path))),
                                             path.section(u'/', 0, -2)});
            item->setData(0, Qt::UserRole, path);
            if (path == chosen || !m_list->currentItem())
                m_list->setCurrentItem(item);
        }
        m_note->setText(
            sources
                ? Text::tr(
                      "The scene follows these files. You can point one at another file, such as its next revision.")
                : Text::tr("The scene is linked to no model. Link the one that it was made from, or a "
                           "later revision, and it will follow that file."));
        showChosen();
    }

    void showChosen() {
        const QString path = chosenPath();
        QStringList kept;
        if (const SourcesRef& sources = m_editor.scene().sources())
            for (const LinkedSource& source : sources->all)
                if (source.path() == path)
                    kept << describeKept(m_editor.scene(), source);
        m_kept->setPlainText(kept.join(u'\n'));
        m_kept->setVisible(!kept.isEmpty());
        m_replace->setText(m_updater.stateOf(path) == SourceState::Missing ? Text::tr("L&ocate…")
                                                                           : Text::tr("&Replace…"));
        m_replace->setEnabled(!path.isEmpty());
        m_unlink->setEnabled(!path.isEmpty());
    }

    Editor& m_editor;
    Updater& m_updater;
    QTreeWidget* m_list;
    QLabel* m_note;
    QPlainTextEdit* m_kept;
    QPushButton* m_replace;
    QPushButton* m_unlink;
};

} // namespace

void showSources(QWidget* parent, Editor& editor, Updater& updater) {
    present(new SourcesDialog(parent, editor, updater), "sourcesDialog", Text::tr("Linked Models"));
}

void askForSource(QWidget* parent, Updater& updater, const QString& path) {
    const QString title =
        path.isEmpty() ? Text::tr("Link a Model") : Text::tr("In Place of %1").arg(path.section(u'/', -1));
    askForModel(parent, title, [&updater, path](const QStringList& files) { updater.link(path, files.front()); });
}

} // namespace frisket
