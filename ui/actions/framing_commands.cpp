#include "core/edit/navigation.h"
#include "ui/actions/commands.h"
#include "ui/dialogs/preview_dialog.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/widgets/form.h"

#include <QDialog>
#include <glm/trigonometric.hpp>

namespace frisket {
namespace {

constexpr QSize wideScreen(1920, 1080);

void showFrame(Editor& editor, QSize picture) {
    editor.picture.size = picture;
    editor.picture.keepsShape = false;
    editor.view.editModes([](ViewModes& modes) { modes.showsPictureFrame = true; });
}

/// The picture's own size, if the user has given it one.
QSize frameSize(const PictureOptions& picture) {
    return picture.keepsShape || picture.size.isEmpty() ? wideScreen : picture.size;
}

void askForFrameSize(QWidget& window, Editor& editor) {
    const auto restore = [&editor, picture = editor.picture, wasShown = editor.view.modes().showsPictureFrame] {
        editor.picture = picture;
        editor.view.editModes([=](ViewModes& modes) { modes.showsPictureFrame = wasShown; });
    };
    showFrame(editor, frameSize(editor.picture));
    constexpr NumberRange pixels{1, View::maxSide, 1, true};
    auto* form = new Form;
    form->addNumber({"frameWidth", Text::tr("Width")}, pixels,
                    {[&] { return editor.picture.size.width(); },
                     [&](double width, const UndoStep&) {
                         showFrame(editor, {int(width), editor.picture.size.height()});
                     }});
    form->addNumber({"frameHeight", Text::tr("Height")}, pixels,
                    {[&] { return editor.picture.size.height(); },
                     [&](double height, const UndoStep&) {
                         showFrame(editor, {editor.picture.size.width(), int(height)});
                     }});
    const QDialog* dialog = presentPreview(&window, form, "frameDialog", Text::tr("Picture Size"), Text::tr("OK"));
    QObject::connect(dialog, &QDialog::rejected, &window, restore);
}

void askForFieldOfView(QWidget& window, ViewState& view) {
    const auto set = [&view](double degrees, const UndoStep&) {
        Camera camera = withProjection(view.camera(), Projection::Perspective);
        camera.fovDegrees = degrees;
        view.setCamera(camera);
    };
    auto* form = new Form;
    form->addSlider({"fieldOfView", Text::tr("Degrees"), Text::tr("From the top of the picture to its bottom")},
                    {5, 120, 1}, {[&view] { return view.camera().fovDegrees; }, set});
    form->addReadout({"focalLength", Text::tr("Lens")}, [&view] {
        constexpr double filmHeight = 24; // Millimetres.
        const double length = filmHeight / 2 / std::tan(glm::radians(view.camera().fovDegrees) / 2);
        return Text::tr("%1 mm on a full-frame camera").arg(formatNumber(length, 2));
    });
    const QDialog* dialog =
        presentPreview(&window, form, "fieldOfViewDialog", Text::tr("Field of View"), Text::tr("OK"));
    QObject::connect(dialog, &QDialog::rejected, &window, [&view, before = view.camera()] {
        if (view.camera() != before)
            view.setCamera(before);
    });
}

} // namespace

void addFramingCommands(ActionSet& actions, Editor& editor, QWidget& window) {
    actions.add({"viewFieldOfView", Text::tr("Field of &View…"), {}, "Ctrl+5"},
                [&] { askForFieldOfView(window, editor.view); });
    actions.addSwitch(
        {"viewPictureFrame", Text::tr("&Show Picture Frame"), {}, "Shift+F12"},
        [&] { return editor.view.modes().showsPictureFrame; },
        [&](bool isOn) {
            if (isOn)
                showFrame(editor, frameSize(editor.picture));
            else
                editor.view.editModes([](ViewModes& modes) { modes.showsPictureFrame = false; });
        });
    const auto addShape = [&](const QString& name, const QString& text, QSize size) {
        const auto isShown = [&editor, size] {
            const QSize picture = editor.picture.size;
            return editor.view.modes().showsPictureFrame &&
                   std::abs(double(picture.width()) * size.height() / size.width() - picture.height()) <= 1;
        };
        actions.addSwitch({name, text}, isShown, [&editor, size](bool) { showFrame(editor, size); });
    };
    addShape("frame16x9", Text::tr("&Wide, 16:9"), wideScreen);
    addShape("frame3x2", Text::tr("&Photo, 3:2"), {1800, 1200});
    addShape("frame4x3", Text::tr("S&lide, 4:3"), {1600, 1200});
    addShape("frameSquare", Text::tr("S&quare, 1:1"), {1440, 1440});
    addShape("frame9x16", Text::tr("&Tall, 9:16"), wideScreen.transposed());
    actions.add({"frameSize", Text::tr("&Other Size…")}, [&] { askForFrameSize(window, editor); });
}

} // namespace frisket
