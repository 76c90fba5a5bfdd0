#include "ui/dialogs/picture_dialog.h"

#include "render/view.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/form.h"
#include "ui/widgets/prompts.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace frisket {

void askForPicture(QWidget* parent, const PictureOptions& initial, QSize viewportSize, const PictureCallback& save,
                   const PictureCallback& copy) {
    const auto options = std::make_shared<PictureOptions>(initial);
    const auto resize = [=](Qt::Orientation side, int length) {
        QSize& size = options->size;
        (side == Qt::Horizontal ? size.rwidth() : size.rheight()) = length;
        if (options->keepsShape) {
            const int given = side == Qt::Horizontal ? viewportSize.width() : viewportSize.height();
            const int longest = std::max(viewportSize.width(), viewportSize.height());
            size =
                (viewportSize * std::min(double(length) / given, double(View::maxSide) / longest)).expandedTo({1, 1});
        }
    };
    if (!initial.size.isValid())
        options->size = viewportSize;
    resize(Qt::Horizontal, options->size.width());

    const auto bindSide = [=](Qt::Orientation side) -> Binding<double> {
        return {[=] { return side == Qt::Horizontal ? options->size.width() : options->size.height(); },
                [=](double length, const Step&) { resize(side, int(length)); }};
    };
    const auto bindFlag = [=](bool PictureOptions::*flag) -> Binding<bool> {
        return {[=] { return (*options).*flag; },
                [=](bool isOn, const Step&) {
                    (*options).*flag = isOn;
                    resize(Qt::Horizontal, options->size.width());
                }};
    };
    auto* form = new Form;
    constexpr NumberRange pixels{1, View::maxSide, 1, true};
    form->addNumber({"pictureWidth", Text::tr("Width")}, pixels, bindSide(Qt::Horizontal));
    form->addNumber({"pictureHeight", Text::tr("Height")}, pixels, bindSide(Qt::Vertical));
    form->addCheck({"pictureKeepsShape", Text::tr("Keep the viewport's shape")}, bindFlag(&PictureOptions::keepsShape));
    const auto addFlag = [&](const QString& label, const Field& field, bool PictureOptions::*flag) {
        form->addRow(label, {form->makeCheck(field, bindFlag(flag))});
    };
    addFlag(Text::tr("Picture"), {"pictureTransparent", Text::tr("Transparent background")},
            &PictureOptions::isTransparent);
    addFlag({}, {"pictureOutlines", Text::tr("Outlines")}, &PictureOptions::showsOutlines);
    addFlag({}, {"pictureScalesLines", Text::tr("Thicken lines with the size")}, &PictureOptions::scalesLines);
    addFlag({}, {"pictureGrid", Text::tr("Ground grid")}, &PictureOptions::showsGrid);
    addFlag(Text::tr("Also write"), {"pictureIds", Text::tr("Id mask, as NAME-ids.png")}, &PictureOptions::writesIds);
    addFlag({}, {"pictureDepth", Text::tr("Depth map, as NAME-depth.pfm")}, &PictureOptions::writesDepth);
    form->refresh();

    auto* dialog = new QDialog(parent->window());
    auto* layout = new QVBoxLayout(dialog);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(form);
    const auto copyAndClose = [=] {
        dialog->reject();
        copy(*options);
    };
    addButtons(dialog, layout, Text::tr("Export…"))
        ->addButton(makeButton("pictureCopy", Text::tr("&Copy"), copyAndClose), QDialogButtonBox::ActionRole);
    QObject::connect(dialog, &QDialog::accepted, parent, [=] { save(*options); });
    present(dialog, "pictureDialog", Text::tr("Export Picture"));
}

} // namespace frisket
