#include "core/edit/explosion_operations.h"
#include "core/scene/setting.h"
#include "ui/editor.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"

#include <QPushButton>
#include <QSlider>

namespace frisket {

void addExplosionRows(Form& form, Editor& editor) {
    Document& document = editor.document;
    const Setting& amount = *findSetting("explode");
    form.showWhen([&document] { return !groupsToExplode(document).empty(); });
    form.addReadout({"explodeSubject", Text::tr("Of"), Text::tr("With no group selected, the whole scene explodes")},
                    [&editor] {
                        const ObjectIds& ids = editor.selection().ids();
                        return ids.size() == 1 ? displayName(editor.scene(), ids[0]) : Text::tr("The selected groups");
                    });
    form.showWhen({});
    form.addSlider(
        {amount.controlName(), amount.label, amount.toolTip}, {0, 1, amount.range.sliderStep},
        {[&document] { return explosionOfSelection(document); },
         [&document](double value, const Step& step) { explodeSelection(document, step.text, value, step.gesture); }});
    const auto* slider = form.findChild<QSlider*>();
    ViewState& view = editor.view;
    QObject::connect(slider, &QSlider::sliderPressed, &view, [&view] { Q_EMIT view.sliderHeld(true); });
    QObject::connect(slider, &QSlider::sliderReleased, &view, [&view] { Q_EMIT view.sliderHeld(false); });

    addSettingRow(form, document, *findSetting("trails"));
    form.showWhen(
        [&document] { return document.scene().isExploded() && !objectsExplodedTheirOwnWay(document).empty(); });
    QPushButton* reset = makeButton("explodeReset", Text::tr("Reset"), [&document] { resetExplosion(document); });
    reset->setToolTip(Text::tr("Forget dragged offsets and the groups' own amounts: in the selection, or everywhere"));
    form.addRow({}, {reset});
}

} // namespace frisket
