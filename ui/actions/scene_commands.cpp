#include "core/edit/dimension_operations.h"
#include "core/edit/effect_operations.h"
#include "core/edit/standing.h"
#include "core/edit/tree_operations.h"
#include "core/geometry/effects.h"
#include "core/geometry/measure.h"
#include "core/scene/units.h"
#include "ui/actions/commands.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/viewport/viewport_input.h"

namespace frisket {
namespace {

struct InsertionPoint {
    glm::dvec3 base;
    double size;
};

/// Round numbers for something new in the middle of the view, on the ground if that is in sight.
InsertionPoint insertionPointInView(const Editor& editor) {
    const Camera& camera = editor.view.camera();
    const double unit = metresPer(editor.scene().settings().unit);
    const double viewHeight = camera.heightAt(camera.depthOf(camera.target));
    const double decade = unit * std::pow(10.0, std::floor(std::log10(viewHeight / 3 / unit)));
    const double digit = viewHeight / 3 / decade;
    const double size = decade * (digit >= 5 ? 5 : digit >= 2 ? 2 : 1);
    glm::dvec3 base = glm::round(camera.target / size) * size + 0.0;
    if (std::abs(base.y) < viewHeight / 2)
        base.y = groundHeightAt(editor.scene(), base);
    return {base, size};
}

/// What a new effect is fitted to: all that shows but the mirrors, which tend to be wide floors.
Box subjectBounds(const Scene& scene) {
    Box bounds;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        if (object.hasSurface() && scene.isShown(id) && !object.as<Mirror>())
            bounds.add(object.mesh->bounds().transformed(scene.world(id)));
    }
    return bounds;
}

void addCreation(ActionSet& actions, Editor& editor, const ActionSpec& spec,
                 const std::function<Result<Change>()>& create) {
    actions.add(spec, [&editor, create] {
        if (editor.apply(create()))
            Q_EMIT editor.view.gizmoWanted();
    });
}

void addSectionCommands(ActionSet& actions, Editor& editor, ViewportInput& input) {
    const auto isSectionActive = [&editor] {
        const ObjectId active = editor.selection().active();
        return editor.scene().contains(active) && editor.scene().object(active).as<Section>() &&
               !editor.scene().isLocked(active);
    };
    actions.add({"sectionFlip", Text::tr("&Flip Section"), "flip", "Shift+F", isSectionActive},
                [&] { editor.document.apply(flipSections(editor.scene(), editor.selection().ids())); });
    for (int axis = 0; axis < 3; ++axis) {
        const QChar letter(u'X' + axis);
        const auto align = [&editor, axis] {
            glm::dvec3 towardsEye(0);
            towardsEye[axis] = editor.view.camera().forward()[axis] > 0 ? -1 : 1;
            editor.document.apply(alignSections(editor.scene(), editor.selection().ids(), towardsEye));
        };
        actions.add(
            {"sectionAlign" + QString(letter), Text::tr("Align Section to &%1").arg(letter), {}, {}, isSectionActive},
            align);
    }
    actions.add({"sectionAlignFace", Text::tr("Align Section to a Fac&e…"), {}, {}, isSectionActive}, [&] {
        input.beginFacePick([&](const SurfacePoint& face) {
            editor.document.apply(alignSections(editor.scene(), editor.selection().ids(), face));
        });
    });
}

/// Duplicating, pasting, importing and showing can all bring one effect too many. It is said once, when it happens.
void watchEffectCounts(QObject& context, Editor& editor) {
    const auto check = [&editor, before = std::make_shared<qsizetype>(0)] {
        const QStringList warnings = inactiveCutWarnings(editor.scene());
        if (std::exchange(*before, warnings.size()) < warnings.size())
            Q_EMIT editor.notices.refused(warnings.join(u' '));
    };
    QObject::connect(&editor.document, &Document::treeChanged, &context, check);
    QObject::connect(&editor.document, &Document::objectsChanged, &context, check);
}

/// A dimension that is no longer drawn would otherwise go unnoticed.
void watchDimensions(QObject& context, Editor& editor) {
    const auto check = [&editor, before = std::make_shared<std::size_t>(0)] {
        const std::size_t lost = countLostDimensions(editor.scene());
        if (std::exchange(*before, lost) < lost)
            Q_EMIT editor.notices.refused(Text::tr("A dimension is not drawn: what it measured is gone."));
    };
    QObject::connect(&editor.document, &Document::treeChanged, &context, check);
}

} // namespace

void addShapeCommands(ActionSet& actions, Editor& editor) {
    constexpr std::array names{"Box", "Sphere", "Cylinder", "Cone", "Torus", "Plane"};
    for (std::size_t index = 0; index < names.size(); ++index) {
        const auto primitive = Primitive(index);
        const QString name = QString::fromLatin1(names[index]);
        addCreation(actions, editor, {"add" + name, primitiveName(primitive), name.toLower()}, [&editor, primitive] {
            const InsertionPoint place = insertionPointInView(editor);
            return addPrimitive(editor.scene(), primitive, place.base, place.size);
        });
    }
}

void addEffectCommands(ActionSet& actions, Editor& editor, ViewportInput& input) {
    addCreation(actions, editor, {"addSection", Text::tr("Section Plane"), "section", "C"}, [&] {
        return addSection(editor.scene(), subjectBounds(editor.scene()), editor.view.camera().forward());
    });
    addCreation(actions, editor, {"addCutter", Text::tr("Cutter"), "cutter"}, [&] {
        return addCutter(editor.scene(), subjectBounds(editor.scene()), editor.view.camera().forward());
    });
    addCreation(actions, editor, {"addMirror", Text::tr("Mirror Floor"), "mirror"},
                [&] { return addMirrorFloor(editor.scene(), subjectBounds(editor.scene())); });
    addCreation(actions, editor, {"addPortals", Text::tr("Pair of Portals"), "portal"}, [&] {
        const InsertionPoint place = insertionPointInView(editor);
        return addPortalPair(editor.scene(), place.base, 2 * place.size);
    });

    const auto addChange = [&](const QString& name, const QString& text, const QString& icon,
                               const ObjectKind& effect) {
        actions.add({name, text, icon, {}, actions.whenSelected()}, [&editor, text, effect] {
            editor.apply(setEffect(editor.scene(), plainLabel(text), editor.selection().ids(), effect));
        });
    };
    addChange("effectCutter", Text::tr("Make &Cutter"), "cutter", Cutter());
    addChange("effectMirror", Text::tr("Make &Mirror"), "mirror", Mirror());
    addChange("effectNone", Text::tr("&Remove Effect"), {}, {});
    actions.add({"effectLinkPortals", Text::tr("&Link as Portals"), "portal", {}, actions.whenSelected()}, [&] {
        const ObjectIds& ids = editor.selection().ids();
        editor.apply(ids.size() == 2 ? linkPortals(editor.scene(), ids[0], ids[1])
                                     : fail(Text::tr("Select the two flat objects to link.")));
    });
    addSectionCommands(actions, editor, input);
    watchEffectCounts(actions, editor);
    watchDimensions(actions, editor);
}

} // namespace frisket
