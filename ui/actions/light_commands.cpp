#include "core/edit/light_operations.h"
#include "core/geometry/measure.h"
#include "core/scene/lights.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport_input.h"

namespace frisket {
namespace {

/// Adding, pasting, importing and showing can all bring one light too many. It is said whenever more are left out.
void watchLightCounts(QObject& context, Editor& editor) {
    const auto check = [&editor, said = std::make_shared<QString>()] {
        const bool isLit = editor.scene().settings().look == Look::Lit;
        const QString warning = isLit ? inactiveLightWarnings(editor.scene()).join(u' ') : QString();
        const QString before = std::exchange(*said, warning);
        if (warning == before)
            return;
        if (!before.isEmpty())
            Q_EMIT editor.notices.withdrawn(before);
        if (warning.size() > before.size())
            Q_EMIT editor.notices.refused(warning);
    };
    QObject::connect(&editor.document, &Document::sceneChanged, &context, check);
}

} // namespace

void addLightCommands(ActionSet& actions, Editor& editor, ViewportInput& input) {
    const auto addKind = [&](const QString& name, const QString& text, LightKind kind) {
        actions.add({name, text, keyOf(kind)}, [&editor, kind] {
            if (editor.apply(addLight(editor.scene(), kind, shownBounds(editor.scene()), editor.view.camera())))
                Q_EMIT editor.view.gizmoWanted();
        });
    };
    addKind("addSun", Text::tr("Sun"), LightKind::Sun);
    addKind("addPointLight", Text::tr("Point Light"), LightKind::Point);
    addKind("addSpotLight", Text::tr("Spot Light"), LightKind::Spot);

    const auto canAim = [&editor] {
        const ObjectId active = editor.selection().active();
        return editor.scene().contains(active) && canBeAimed(editor.scene(), active);
    };
    actions.add({"lightAim", Text::tr("&Aim Light at a Point…"), {}, {}, canAim}, [&] {
        input.beginFacePick([&](const SurfacePoint& point) {
            editor.document.apply(aimLights(editor.scene(), editor.selection().ids(), point.position));
        });
    });
    watchLightCounts(actions, editor);
}

} // namespace frisket
