#include "ui/panels/warnings_panel.h"

#include "ui/editor.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace frisket {

QWidget* makeWarningsPanel(const Editor& editor) {
    auto* list = named(new CompactList<QListWidget>(3), "warningsList", Text::tr("Warnings"));
    list->setWordWrap(true);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    constexpr int isOfSceneRole = Qt::UserRole;
    const auto add = [list](const QString& fileName, const QStringList& warnings, WarnedOf subject) {
        for (int row = 0; const QString& warning : warnings) {
            auto* item = new QListWidgetItem(icon("warning"), Text::tr("%1: %2").arg(fileName, warning));
            item->setData(isOfSceneRole, subject == WarnedOf::Scene);
            list->insertItem(row++, item);
        }
        list->scrollToTop();
    };
    QObject::connect(&editor.notices, &Notices::warned, list, add);
    QObject::connect(&editor.document, &Document::wasReset, list, [list] {
        for (int row = list->count(); row-- > 0;)
            if (list->item(row)->data(isOfSceneRole).toBool())
                delete list->takeItem(row);
    });
    const auto copyAll = [list] {
        QStringList lines;
        for (int row = 0; row < list->count(); ++row)
            lines << list->item(row)->text();
        QGuiApplication::clipboard()->setText(lines.join(u'\n'));
    };

    auto* buttons = new QVBoxLayout;
    buttons->addWidget(makeButton("warningsCopy", Text::tr("Copy"), copyAll));
    buttons->addWidget(makeButton("warningsClear", Text::tr("Clear"), [list] { list->clear(); }));
    buttons->addStretch();
    auto* panel = new QWidget;
    auto* layout = new QHBoxLayout(panel);
    layout->setContentsMargins(0, 0, 6, 0);
    layout->addWidget(list);
    layout->addLayout(buttons);
    return panel;
}

} // namespace frisket
