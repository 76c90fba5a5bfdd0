#include "core/edit/object_operations.h"
#include "core/scene/setting.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"

namespace frisket {

void addLookCommands(ActionSet& actions, Editor& editor) {
    Document& document = editor.document;
    const std::vector<Setting::Choice>& looks = findSetting("look")->choices;
    for (std::size_t index = 0; index < looks.size(); ++index) {
        const QString& name = looks[index].name;
        const auto look = Look(index);
        actions.addSwitch(
            {"look" + name.left(1).toUpper() + name.mid(1),
             QString(looks[index].label).insert(look == Look::Lit ? 1 : 0, u'&'), // Lines has the L.
             {},
             QString("Alt+%1").arg(index + 1)},
            [&editor, look] { return editor.scene().settings().look == look; },
            [&document, look](bool) {
                document.apply(editSettings(document.scene(), Text::tr("Look"),
                                            [=](SceneSettings& settings) { settings.look = look; }));
            });
    }
    actions.addSwitch(
        {"viewColorByPart", Text::tr("Colour by Pa&rt"), {}, "Shift+P"},
        [&] { return editor.scene().settings().colorBy == ColorBy::Part; },
        [&](bool isOn) {
            document.apply(editSettings(
                document.scene(), isOn ? Text::tr("Colour by Part") : Text::tr("Colour by Material"),
                [=](SceneSettings& settings) { settings.colorBy = isOn ? ColorBy::Part : ColorBy::Material; }));
        });

    const ObjectFlag& ghost = flagOf(&Object::isGhost);
    // By the active object alone, since this is asked after every change.
    const auto isGhost = [&] {
        return editor.selection().active() != ObjectId::None &&
               editor.scene().object(editor.selection().active()).isGhost;
    };
    actions.addSwitch({ghost.control, ghost.label, "ghost", "V", actions.whenSelected()}, isGhost, [&](bool isOn) {
        document.apply(setFlag(document.scene(), editor.selection().ids(), &Object::isGhost, isOn));
    });
    actions.add({"objectGhostOthers", Text::tr("Ghost &Others"), {}, "Shift+V", actions.whenSelected()},
                [&] { document.apply(ghostOthers(document.scene(), document.selection().ids())); });
    actions.add({"objectSolidAll", Text::tr("&Unghost All"), {}, "Alt+Shift+V", actions.whenNotEmpty()}, [&] {
        document.apply(setFlag(document.scene(), editor.scene().children(ObjectId::None), &Object::isGhost, false));
    });
}

} // namespace frisket
