#include "ui/window/welcome.h"

#include "ui/actions/action_set.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QFileInfo>
#include <QPushButton>
#include <QVBoxLayout>

namespace frisket {
namespace {

constexpr int columnWidth = 220;
constexpr int mostRecentFiles = 7;

QPushButton* makeEntry(const QString& objectName, const QString& text, const QString& iconName,
                       const std::function<void()>& chosen) {
    QPushButton* entry = makeButton(objectName, asMenuText(text), chosen);
    entry->setText(asMenuText(entry->fontMetrics().elidedText(text, Qt::ElideMiddle, columnWidth - 40)));
    entry->setIcon(icon(iconName));
    entry->setFlat(true);
    return entry;
}

QVBoxLayout* addColumn(QHBoxLayout& columns, const QString& title) {
    auto* entries = new QVBoxLayout;
    auto* column = new QVBoxLayout;
    QLabel* heading = makeNote({}, title);
    heading->setContentsMargins(7, 0, 0, 4);
    heading->setFixedWidth(columnWidth);
    column->setSpacing(0);
    column->addWidget(heading);
    column->addLayout(entries);
    column->addStretch();
    columns.addLayout(column);
    return entries;
}

void listRecentFiles(QVBoxLayout& column, const Preferences& preferences, SceneFiles& files) {
    while (const std::unique_ptr<QLayoutItem> old{column.takeAt(0)}) {
        old->widget()->hide();
        old->widget()->setObjectName({});
        old->widget()->deleteLater();
    }
    for (const QString& path : preferences.recentFiles().mid(0, mostRecentFiles)) {
        QPushButton* entry = makeEntry(QStringLiteral("welcomeRecent%1").arg(column.count()),
                                       QFileInfo(path).fileName(), "new", [&files, path] { files.open({path}); });
        entry->setToolTip(asToolTip(path));
        column.addWidget(entry);
    }
    if (column.isEmpty()) {
        QLabel* none = makeNote({}, Text::tr("The files you open will be listed here."));
        none->setContentsMargins(7, 5, 0, 0);
        none->setEnabled(false);
        column.addWidget(none);
    }
}

QWidget* makeInvitation(QAction* open) {
    auto* logo = new QLabel;
    logo->setPixmap(icon("logo").pixmap(QSize(52, 52), logo->devicePixelRatio()));
    auto* title = new QLabel(Text::tr("Drop a 3D model here"));
    title->setObjectName("welcomeTitle");
    QLabel* formats = makeNote({}, Text::tr("STEP, 3MF, STL, glTF, OBJ, FBX, PLY and more"));
    formats->setWordWrap(false);
    QPushButton* browse = makeButton("welcomeOpen", Text::tr("Open a File…"), [open] { open->trigger(); });
    browse->setToolTip(open->toolTip());
    QObject::connect(open, &QAction::changed, browse, [browse, open] { browse->setToolTip(open->toolTip()); });
    browse->setDefault(true);

    auto* invitation = new QFrame;
    invitation->setObjectName("dropInvitation");
    auto* layout = new QVBoxLayout(invitation);
    layout->setContentsMargins(16, 16, 16, 18);
    for (QWidget* widget : std::initializer_list<QWidget*>{logo, title, formats, browse})
        layout->addWidget(widget, 0, Qt::AlignHCenter);
    return invitation;
}

} // namespace

void addWelcome(QWidget& viewport, Editor& editor, const ActionSet& actions, SceneFiles& files) {
    auto* columns = new QHBoxLayout;
    QVBoxLayout* samples = addColumn(*columns, Text::tr("Samples"));
    for (const Sample& sample : findSamples())
        samples->addWidget(makeEntry(QStringLiteral("welcomeSample-") + sample.name, sample.title, "box",
                                     [&files, sample] { files.openSample(sample); }));
    QVBoxLayout* recent = addColumn(*columns, Text::tr("Recent"));

    auto* card = new QFrame;
    card->setObjectName("welcome");
    card->setAttribute(Qt::WA_NoMousePropagation);
    auto* layout = new QVBoxLayout(card);
    layout->setContentsMargins(18, 18, 18, 14);
    layout->setSpacing(14);
    layout->addWidget(makeInvitation(actions["fileOpen"]));
    layout->addLayout(columns);
    auto* over = new QGridLayout(&viewport);
    over->setSizeConstraint(QLayout::SetNoConstraint);
    over->addWidget(card, 0, 0, Qt::AlignCenter);

    const auto relist = [recent, &editor, &files] { listRecentFiles(*recent, editor.preferences, files); };
    relist();
    QObject::connect(&editor.preferences, &Preferences::recentFilesChanged, card, relist);
    const auto showIfEmpty = [card, &viewport, &editor, &files] {
        const bool isWanted = editor.scene().size() == 0 && !files.loader().isBusy();
        if (!isWanted && card->isAncestorOf(card->window()->focusWidget()))
            viewport.setFocus();
        card->setVisible(isWanted);
    };
    QObject::connect(&editor.document, &Document::treeChanged, card, showIfEmpty);
    QObject::connect(&files.loader(), &Loader::busyChanged, card, showIfEmpty);
}

} // namespace frisket
