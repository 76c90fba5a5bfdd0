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
    form.enableWhen([&editor] { return !editor.scene().stepFigure(); });
    Document& document = editor.document;
    const Setting& amount = *findSetting("explode");
    form.addReadout({"explodeSubject", Text::tr("Applies to"),
                     Text::tr("Select a group of pieces to give it an amount of its own")},
                    [&editor] {
                        const ObjectIds ids = groupsToExplode(editor.scene(), editor.selection().ids());
                        if (ids.empty())
                            return Text::tr("The whole scene");
                        return ids.size() == 1 ? displayName(editor.scene(), ids[0]) : Text::tr("The selected groups");
                    });
    form.addSlider({amount.controlName(), amount.label, amount.toolTip}, {0, 1, amount.range.sliderStep},
                   {[&document] { return explosionOf(document.scene(), document.selection().ids()); },
                    [&document, &editor](double value, const UndoStep& step) {
                        if (value > 0 && explosionOf(document.scene(), {}) == 0)
                            editor.notices.check(checkComesApart(document.scene()));
                        document.apply(explode(document.scene(), document.selection().ids(), step.text, value),
                                       step.gesture);
                    }});
    const auto* slider = form.findChild<QSlider*>();
    ViewState& view = editor.view;
    QObject::connect(slider, &QSlider::sliderPressed, &view, [&view] { Q_EMIT view.sliderHeld(true); });
    QObject::connect(slider, &QSlider::sliderReleased, &view, [&view] { Q_EMIT view.sliderHeld(false); });

    addSettingRow(form, document, *findSetting("trails"));
    form.showWhen([&document] {
        return document.scene().isExploded() && !document.scene().stepFigure() &&
               !objectsExplodedTheirOwnWay(document.scene(), document.selection().ids()).empty();
    });
    QPushButton* reset = makeButton("explodeReset", Text::tr("Reset"), [&document] {
        document.apply(resetExplosion(document.scene(), document.selection().ids()));
    });
    reset->setToolTip(Text::tr("Forget dragged offsets and the groups' own amounts: in the selection, or everywhere"));
    form.addRow({}, {reset});

    form.showWhen([&document] { return document.scene().isExploded() && !document.scene().stepFigure(); });
    QPushButton* plan =
        makeButton("explodePlan", Text::tr("Plan Again"), [&editor] { editor.apply(planExplosionAgain()); });
    plan->setToolTip(
        Text::tr("Work out each part's way anew, for the parts as they are now. Every exploded view changes with it"));
    form.addRow({}, {plan});
}

} // namespace frisket
