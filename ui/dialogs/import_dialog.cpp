#include "ui/dialogs/import_dialog.h"

#include "core/edit/transform_parts.h"
#include "core/scene/units.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QDialog>
#include <QFileInfo>
#include <QFormLayout>
#include <QRegularExpression>

namespace frisket {

QStringList meshQualityNames() {
    return {Text::tr("Coarse"), Text::tr("Normal"), Text::tr("Fine")};
}

void askForImport(QWidget* parent, const QStringList& paths, FileSpace space, MeshQuality quality,
                  const std::function<void(const ImportChoice&)>& chosen) {
    auto* unit = named(new QComboBox, "importUnit", Text::tr("Unit"));
    unit->addItem(Text::tr("Metres (as it is)"), 1.0);
    for (const LengthUnit other : {LengthUnit::Centimetre, LengthUnit::Millimetre, LengthUnit::Inch, LengthUnit::Foot})
        unit->addItem(nameOf(other), metresPer(other));
    unit->setCurrentIndex(unit->findData(metresPer(space.unit)));
    auto* up = named(new QComboBox, "importUpAxis", Text::tr("Up axis"));
    static const QRegularExpression zUp(R"(\.(ste?p|stpz|p21|ige?s)(\.gz)?$)",
                                        QRegularExpression::CaseInsensitiveOption);
    const bool isReadAsZUp = paths.filter(zUp).size() == paths.size();
    const int upAsRead = int(isReadAsZUp ? UpAxis::Z : UpAxis::Y);
    up->addItems({Text::tr("Y"), Text::tr("Z"), Text::tr("X")});
    up->setItemText(upAsRead, Text::tr("%1 (as it is)").arg(up->itemText(upAsRead)));
    up->setCurrentIndex(isReadAsZUp ? upAsRead : int(space.up));
    auto* fineness = named(new QComboBox, "importQuality", Text::tr("Curved faces"));
    fineness->addItems(meshQualityNames());
    fineness->setCurrentIndex(int(quality));

    auto* subject = new ElidedLabel(Qt::ElideMiddle);
    subject->setText(paths.size() == 1 ? QFileInfo(paths.first()).fileName() : Text::tr("%1 files").arg(paths.size()));
    auto* rows = new QFormLayout;
    rows->addRow(Text::tr("Importing"), subject);
    rows->addRow(Text::tr("&Unit"), unit);
    rows->addRow(Text::tr("Up &axis"), up);
    rows->addRow(Text::tr("Curved &faces"), fineness);

    auto* dialog = new QDialog(parent);
    auto* layout = new QVBoxLayout(dialog);
    layout->addLayout(rows);
    static const QRegularExpression curved(R"(\.(ste?p|stpz|ige?s|bre?p|zip)$)",
                                           QRegularExpression::CaseInsensitiveOption);
    rows->setRowVisible(fineness, !paths.filter(curved).isEmpty());
    layout->addWidget(
        makeNote("importNote", Text::tr("glTF, 3MF and most others state their own unit and axis, and STEP and IGES "
                                        "their unit. OBJ, STL and PLY state neither, and are often in millimetres "
                                        "with Z up.")));
    addButtons(dialog, layout, Text::tr("Import"));
    dialog->setMinimumWidth(360);
    QObject::connect(dialog, &QDialog::accepted, parent, [=] {
        const std::array turns{glm::dmat3(1), rotationAbout({1, 0, 0}, -90), rotationAbout({0, 0, 1}, 90)};
        const int axis = up->currentIndex();
        const glm::dmat3 turn = axis == upAsRead ? turns[0] : turns.at(axis) * glm::transpose(turns.at(upAsRead));
        chosen({glm::dmat4(turn * unit->currentData().toDouble()), MeshQuality(fineness->currentIndex())});
    });
    present(dialog, "importDialog", Text::tr("Import"));
}

} // namespace frisket
