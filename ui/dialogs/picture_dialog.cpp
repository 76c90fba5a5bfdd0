#include "ui/dialogs/picture_dialog.h"

#include "core/scene/number_text.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/form.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace frisket {
namespace {

using SharedOptions = std::shared_ptr<PictureOptions>;

/// Lengths on paper over real ones, as ISO 5455 has them.
constexpr double scales[] = {20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001};

void addScaleRows(Form& form, const SharedOptions& options, const Camera& current, const SceneSettings& settings) {
    const auto check = [=, views = settings.views, unit = settings.unit] {
        Result<> checked = options->takesAllViews ? Result<>() : checkScale(current, unit);
        for (std::size_t index = 0; options->takesAllViews && checked && index < views.size(); ++index)
            checked = checkScale(views[index].camera, unit);
        return checked;
    };
    QStringList texts{Text::tr("Not to scale")};
    for (const double scale : scales)
        texts << (scale > 1 ? QString("%1:1").arg(scale) : QString("1:%1").arg(1 / scale));
    std::optional<double>& scale = options->scale;
    form.enableWhen([=] { return check().has_value(); });
    form.addChoice({"pictureScale", Text::tr("Scale")}, texts,
                   {[=, &scale] {
                        if (!check())
                            scale.reset();
                        return scale ? int(std::ranges::find(scales, *scale) - scales) + 1 : 0;
                    },
                    [options, &scale](int index, const UndoStep&) {
                        scale = index > 0 ? std::optional(scales[index - 1]) : std::nullopt;
                    }});
    form.enableWhen({});
    form.showWhen([=, &scale] {
        return options->format != PictureFormat::Png && (!check() || (scale && !options->takesAllViews));
    });
    form.addParagraph({"picturePaper", {}}, [=, &scale] {
        if (const Result<> checked = check(); !checked)
            return checked.error().message;
        const double height = 1000 * current.orthoHeight * scale.value_or(1);
        return Text::tr("%1 × %2 mm on paper")
            .arg(formatNumber(height * options->size.width() / options->size.height(), 3), formatNumber(height, 3));
    });
}

} // namespace

QList<FileKind> pictureKinds(PictureFormat preferred) {
    QList<FileKind> kinds{
        {Text::tr("PNG image"), "png"}, {Text::tr("SVG drawing"), "svg"}, {Text::tr("PDF drawing"), "pdf"}};
    kinds.move(qsizetype(preferred), 0);
    return kinds;
}

void askForPicture(QWidget* parent, const PictureOptions& initial, const PictureSubject& subject,
                   const SceneSettings& settings, const PictureCallback& save, const PictureCallback& copy) {
    const QSize shape = subject.shape;
    const auto options = std::make_shared<PictureOptions>(initial);
    options->takesAllViews = options->takesAllViews && !settings.views.empty();
    const auto resize = [=](Qt::Orientation side, int length) {
        QSize& size = options->size;
        (side == Qt::Horizontal ? size.rwidth() : size.rheight()) = length;
        if (options->keepsShape) {
            const int given = side == Qt::Horizontal ? shape.width() : shape.height();
            const int longest = std::max(shape.width(), shape.height());
            size = (shape * std::min(double(length) / given, double(View::maxSide) / longest)).expandedTo({1, 1});
        }
    };
    if (!initial.size.isValid())
        options->size = shape;
    resize(Qt::Horizontal, options->size.width());

    const auto bindSide = [=](Qt::Orientation side) -> Binding<double> {
        return {[=] { return side == Qt::Horizontal ? options->size.width() : options->size.height(); },
                [=](double length, const UndoStep&) { resize(side, int(length)); }};
    };
    const auto bindFlag = [=](bool PictureOptions::*flag) -> Binding<bool> {
        return {[=] { return (*options).*flag; },
                [=](bool isOn, const UndoStep&) {
                    (*options).*flag = isOn;
                    resize(Qt::Horizontal, options->size.width());
                }};
    };
    auto* form = new Form;
    QStringList formats;
    for (const FileKind& kind : pictureKinds(PictureFormat::Png))
        formats << kind.description;
    form->addChoice(
        {"pictureFormat", Text::tr("Format")}, formats,
        {[=] { return int(options->format); }, [=](int index, const UndoStep&) { assign(options->format, index); }});
    form->showWhen([hasViews = !settings.views.empty()] { return hasViews; });
    form->addCheck(
        {"pictureAllViews", Text::tr("All saved views"), Text::tr("A file for each, or in a PDF a page for each")},
        bindFlag(&PictureOptions::takesAllViews));
    form->showWhen([options, hasNote = !subject.viewsNote.isEmpty()] { return options->takesAllViews && hasNote; });
    form->addParagraph({"pictureViewsNote", {}}, [note = subject.viewsNote] { return note; });
    form->showWhen({});
    constexpr NumberRange pixels{1, View::maxSide, 1, true};
    form->addNumber({"pictureWidth", Text::tr("Width")}, pixels, bindSide(Qt::Horizontal));
    form->addNumber({"pictureHeight", Text::tr("Height")}, pixels, bindSide(Qt::Vertical));
    form->addCheck({"pictureKeepsShape",
                    subject.isFramed ? Text::tr("Keep the frame's shape") : Text::tr("Keep the viewport's shape")},
                   bindFlag(&PictureOptions::keepsShape));
    form->showWhen([options] { return !options->keepsShape; });
    form->addParagraph({"pictureShapeNote", {}},
                       [] { return Text::tr("To compose in another shape, choose View > Picture Frame first."); });
    form->showWhen({});
    const auto addFlag = [&](const QString& label, const Field& field, bool PictureOptions::*flag) {
        form->addRow(label, {form->makeCheck(field, bindFlag(flag))});
    };
    addFlag(Text::tr("Picture"), {"pictureTransparent", Text::tr("Transparent background")},
            &PictureOptions::isTransparent);
    addFlag({}, {"pictureOutlines", Text::tr("Selection outlines")}, &PictureOptions::showsOutlines);
    addFlag({}, {"pictureScalesLines", Text::tr("Thicken lines with the size")}, &PictureOptions::scalesLines);
    form->showWhen([=] { return options->format == PictureFormat::Png; });
    addFlag({}, {"pictureGrid", Text::tr("Ground grid")}, &PictureOptions::showsGrid);
    form->showWhen([=] { return options->format != PictureFormat::Png; });
    form->addCheck({"pictureFills", Text::tr("Fill parts with their colours")}, bindFlag(&PictureOptions::hasFills));
    addScaleRows(*form, options, subject.camera, settings);
    form->showWhen({});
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
