#include "ui/dialogs/preferences_dialog.h"

#include "core/io/import/cache/cache_settings.h"
#include "core/scene/setting.h"
#include "render/view.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/keys_page.h"
#include "ui/text.h"
#include "ui/viewport/mouse_map.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/form.h"
#include "ui/widgets/prompts.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QMainWindow>
#include <QPushButton>
#include <QTabWidget>
#include <QVBoxLayout>

namespace frisket {
namespace {

template <class Value, class... Path>
Binding<Value> bindPreference(Preferences& preferences, Path... path) {
    return {[=, &preferences] { return static_cast<Value>((preferences.values().*....*path)); },
            [=, &preferences](const Value& value, const UndoStep&) {
                preferences.edit([&](PreferenceValues& values) { assign((values.*....*path), value); });
            }};
}

void addCacheRow(Form& form) {
    const Binding<bool> wanted{cad_cache::isWanted, [](bool value, const UndoStep&) { cad_cache::setWanted(value); }};
    QPushButton* clear = makeButton("clearCadCache", Text::tr("Clear"), [&form] {
        if (const Result<> cleared = cad_cache::clear(); !cleared)
            showError(&form, cleared.error().message);
        form.findChild<QWidget*>("cadCache")->setFocus(); // Or the disabled button would pass it on to Reset All.
        form.refresh();
    });
    form.addRow(Text::tr("CAD cache"),
                {form.makeCheck({"cadCache", Text::tr("Keep converted files"),
                                 Text::tr("STEP, IGES, BREP and IFC then open at once the next time")},
                                wanted),
                 clear});
    form.onRefresh([clear] {
        const auto [entries, bytes] = cad_cache::usage();
        clear->setText(entries > 0
                           ? Text::tr("Clear %1").arg(QLocale().formattedDataSize(bytes, 1, QLocale::DataSizeSIFormat))
                           : Text::tr("Clear"));
        clear->setEnabled(entries > 0);
    });
}

} // namespace

void showPreferences(QMainWindow* window, Preferences& preferences, LengthUnit unit) {
    using Values = PreferenceValues;
    auto* form = new Form;
    form->setUnit(unit);
    form->addChoice({"theme", Text::tr("Theme")}, {Text::tr("Dark"), Text::tr("Light"), Text::tr("As the desktop")},
                    bindPreference<int>(preferences, &Values::theme));
    QStringList looks{Text::tr("The look that suits them")};
    for (const Setting::Choice& choice : findSetting("look")->choices)
        looks << choice.label;
    form->addChoice({"openingLook", Text::tr("Open models in")}, looks,
                    bindPreference<int>(preferences, &Values::look));
    form->addNumber({"samples", Text::tr("Anti-aliasing"), Text::tr("Samples a pixel once the view rests; 1 is none")},
                    {1, View::maxSamples, 1, true}, bindPreference<double>(preferences, &Values::samples));
    form->addChoice({"clickSelects", Text::tr("A click selects"),
                     Text::tr("A whole thing is an imported model, a group or a part of several bodies")},
                    {Text::tr("The whole thing"), Text::tr("The mesh")},
                    bindPreference<int>(preferences, &Values::clicksMeshes));
    form->addChoice({"navigationPreset", Text::tr("Navigation")}, navigationPresetNames(),
                    bindPreference<int>(preferences, &Values::navigation));
    form->addCheck({"trackpad", Text::tr("Trackpad: scrolling orbits, Ctrl zooms")},
                   bindPreference<bool>(preferences, &Values::isTrackpad));
    form->addCheck({"invertZoom", Text::tr("Invert the zoom")},
                   bindPreference<bool>(preferences, &Values::invertsZoom));
    form->addNumber({"snapDistance", Text::tr("Move step"), Text::tr("0 suits it to the zoom")},
                    {.least = 0, .most = SnapSteps::maxDistance, .isLength = true},
                    bindPreference<double>(preferences, &Values::snap, &SnapSteps::distance));
    form->addRow({}, {makeNote("snapNote", Text::tr("0 suits the step to the zoom."))});
    form->addNumber({"snapDegrees", Text::tr("Rotate step"), Text::tr("In degrees")}, {0, SnapSteps::maxDegrees, 5},
                    bindPreference<double>(preferences, &Values::snap, &SnapSteps::degrees));
    form->addNumber({"snapFactor", Text::tr("Scale step")}, {0, SnapSteps::maxFactor, 0.05},
                    bindPreference<double>(preferences, &Values::snap, &SnapSteps::factor));
    form->addChoice({"reloadPolicy", Text::tr("Changed files"), Text::tr("When an opened model changes on disk")},
                    {Text::tr("Offer to reload"), Text::tr("Reload at once"), Text::tr("Do nothing")},
                    bindPreference<int>(preferences, &Values::reload));
    form->addChoice({"meshQuality", Text::tr("Curved faces"), Text::tr("How finely STEP, IGES and BREP are meshed")},
                    meshQualityNames(), bindPreference<int>(preferences, &Values::meshQuality));
    addCacheRow(*form);
    form->refresh();
    QObject::connect(&preferences, &Preferences::changed, form, &Form::refresh);

    auto* dialog = new QDialog(window);
    auto* layout = new QVBoxLayout(dialog);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    auto* tabs = named(new QTabWidget, "preferencesTabs", Text::tr("Pages"));
    tabs->setDocumentMode(true);
    tabs->addTab(form, Text::tr("&General"));
    tabs->addTab(makeKeysPage(*window, preferences), Text::tr("&Keys"));
    layout->addWidget(tabs);
    const auto reset = [&preferences] {
        cad_cache::setWanted(true);
        preferences.edit([](Values& values) { values = {}; });
    };
    addButtons(dialog, layout)
        ->addButton(makeButton("resetPreferences", Text::tr("&Reset All"), reset), QDialogButtonBox::ResetRole);
    present(dialog, "preferencesDialog", Text::tr("Preferences"));
}

} // namespace frisket
