#include "ui/dialogs/import_dialog.h"

#include "core/edit/transform_parts.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QDialog>
#include <QFileInfo>
#include <QFormLayout>

namespace frisket {

void askForPlacement(QWidget* parent, const QStringList& paths, const std::function<void(const glm::dmat4&)>& chosen) {
    auto* unit = named(new QComboBox, "importUnit", Text::tr("Unit"));
    unit->addItem(Text::tr("Metres (as it is)"), 1.0);
    unit->addItem(Text::tr("Centimetres"), 0.01);
    unit->addItem(Text::tr("Millimetres"), 0.001);
    unit->addItem(Text::tr("Inches"), 0.0254);
    unit->addItem(Text::tr("Feet"), 0.3048);
    auto* up = named(new QComboBox, "importUpAxis", Text::tr("Up axis"));
    up->addItems({Text::tr("Y (as it is)"), Text::tr("Z"), Text::tr("X")});

    auto* subject = new ElidedLabel(Qt::ElideMiddle);
    subject->setText(paths.size() == 1 ? QFileInfo(paths.first()).fileName() : Text::tr("%1 files").arg(paths.size()));
    auto* rows = new QFormLayout;
    rows->addRow(Text::tr("Importing"), subject);
    rows->addRow(Text::tr("&Unit"), unit);
    rows->addRow(Text::tr("Up &axis"), up);

    auto* dialog = new QDialog(parent);
    auto* layout = new QVBoxLayout(dialog);
    layout->addLayout(rows);
    layout->addWidget(makeNote("importNote", Text::tr("glTF, FBX and Collada state their own unit and axis. OBJ, STL "
                                                      "and PLY do not, and are often in millimetres with Z up.")));
    addButtons(dialog, layout, Text::tr("Import"));
    dialog->setMinimumWidth(360);
    QObject::connect(dialog, &QDialog::accepted, parent, [=] {
        const std::array turns{glm::dmat3(1), rotationAbout({1, 0, 0}, -90), rotationAbout({0, 0, 1}, 90)};
        chosen(glm::dmat4(turns.at(up->currentIndex()) * unit->currentData().toDouble()));
    });
    present(dialog, "importDialog", Text::tr("Import"));
}

} // namespace frisket
