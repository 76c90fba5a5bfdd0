#include "core/edit/object_operations.h"
#include "core/geometry/measure.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

using TransformPart = glm::dvec3 TransformParts::*;

/// Scene units to one of the parent's, along its axis. A model's root often holds the scale from its file's unit, and a
/// position that is labelled with a unit must be a true length all the same.
double parentScale(const Scene& scene, ObjectId id, int axis) {
    const double scale = glm::length(scene.world(scene.parent(id))[axis]);
    return scene.settings().unit != LengthUnit::None && std::isnormal(scale) ? scale : 1;
}

void setPositions(Document& document, int axis, double length, const Step& step) {
    const Scene& scene = document.scene();
    ObjectIds ids = document.selection().ids();
    std::erase_if(ids, [&](ObjectId id) { return scene.isLocked(id); });
    std::vector<glm::dmat4> transforms;
    for (const ObjectId id : ids)
        transforms.emplace_back(scene.object(id).transform)[3][axis] = length / parentScale(scene, id, axis);
    document.apply(Change{.text = step.text, .transforms = {std::move(ids), std::move(transforms)}}, step.gesture);
}

Binding<double> bindTransform(Document& document, TransformPart part, int axis) {
    const auto read = [=, &document] {
        glm::dmat3 lastLinear(1);
        TransformParts parts;
        return commonValue<double>(document.selection().ids(), [&](ObjectId id) {
            const glm::dmat4& transform = document.scene().object(id).transform;
            if (part == &TransformParts::position)
                return transform[3][axis] * parentScale(document.scene(), id, axis);
            if (std::exchange(lastLinear, glm::dmat3(transform)) != glm::dmat3(transform))
                parts = TransformParts::of(transform);
            // Taking a matrix apart leaves noise, which must not make equal values look mixed.
            return double(float((parts.*part)[axis]));
        });
    };
    const auto write = [=, &document](double value, const Step& step) {
        if (part == &TransformParts::position)
            return setPositions(document, axis, value, step);
        if (part == &TransformParts::scale && value == 0) // It would lose the rotation for good.
            return;
        const auto change = [&](TransformParts& parts) { (parts.*part)[axis] = value; };
        document.apply(editTransforms(document.scene(), step.text, document.selection().ids(), change), step.gesture);
    };
    return {read, write};
}

void addTransformRow(Form& form, Document& document, const Field& field, TransformPart part, double step) {
    QList<QWidget*> numbers;
    for (int axis = 0; axis < 3; ++axis) {
        const QChar letter(u'X' + axis);
        const Field one{field.name + letter, field.label + u' ' + letter, field.toolTip};
        numbers << form.makeNumber(one, {.step = step, .isLength = part == &TransformParts::position},
                                   bindTransform(document, part, axis));
    }
    form.addRow(field.label, numbers);
}

/// One mesh is measured along its own axes; anything more along the world's.
QString sizeText(const Scene& scene, const ObjectIds& meshes) {
    glm::dvec3 size =
        meshes.size() == 1 ? scene.object(meshes[0]).mesh->bounds().size() : boundsOf(scene, meshes).size();
    if (meshes.size() == 1)
        for (int axis = 0; axis < 3; ++axis)
            size[axis] *= glm::length(scene.world(meshes[0])[axis]);
    return size.x >= 0 ? formatLengths(size, glm::length(size), QStringLiteral(" × "), scene.settings().unit)
                       : QString();
}

QString triangleText(const Scene& scene, const ObjectIds& meshes) {
    qulonglong triangles = 0;
    for (const ObjectId id : meshes)
        triangles += scene.object(id).mesh->count(Topology::Triangles);
    return QLocale().toString(triangles);
}

template <class Value, class Get, class Set>
Binding<Value> bindMaterials(Document& document, const Subjects& meshes, Get get, Set set) {
    const auto read = [=, &document]() -> std::optional<Value> {
        std::optional<Value> common;
        const Material* last = nullptr;
        for (const ObjectId id : meshes()) {
            for (const MaterialRef& material : document.scene().object(id).materials) {
                if (std::exchange(last, material.get()) == material.get())
                    continue;
                const auto value = static_cast<Value>(get(*material));
                if (common && *common != value)
                    return std::nullopt;
                common = value;
            }
        }
        return common;
    };
    return {read, [=, &document](const Value& value, const Step& step) {
                const auto change = [&](Material& material) { set(material, value); };
                document.apply(editMaterials(document.scene(), step.text, meshes(), change), step.gesture);
            }};
}

template <class Value, class Member>
Binding<Value> bindMaterial(Document& document, const Subjects& meshes, Member member) {
    return bindMaterials<Value>(
        document, meshes, [=](const Material& material) { return material.*member; },
        [=](Material& material, const Value& value) { assign(material.*member, value); });
}

} // namespace

void addObjectRows(Form& form, Document& document, const Subjects& meshes) {
    form.addText({"objectName", Text::tr("Name")}, bindSelected<QString>(document, &Object::name));
    form.addRow({},
                {makeFlagCheck(form, document, &Object::isVisible), makeFlagCheck(form, document, &Object::isLocked)});

    form.enableWhen([&document] {
        return !std::ranges::all_of(document.selection().ids(),
                                    [&](ObjectId id) { return document.scene().isLocked(id); });
    });
    addTransformRow(form, document, {"position", Text::tr("Position"), Text::tr("X, Y and Z, relative to the parent")},
                    &TransformParts::position, 0.1);
    addTransformRow(form, document, {"rotation", Text::tr("Rotation"), Text::tr("Degrees about X, then Y, then Z")},
                    &TransformParts::rotation, 5);
    addTransformRow(form, document, {"scale", Text::tr("Scale"), Text::tr("X, Y and Z; a negative one mirrors")},
                    &TransformParts::scale, 0.1);

    form.showWhen([meshes] { return !meshes().empty(); });
    form.addReadout({"objectSize", Text::tr("Size")}, [=, &document] { return sizeText(document.scene(), meshes()); });
    form.addReadout({"objectTriangles", Text::tr("Triangles")},
                    [=, &document] { return triangleText(document.scene(), meshes()); });
}

void addMaterialRows(Form& form, Document& document, const Subjects& meshes) {
    constexpr NumberRange fraction{0, 1, 0.01};
    const auto colorOf = [](const Material& material) { return Color::fromLinear({glm::vec3(material.baseColor), 1}); };
    const auto setColor = [](Material& material, Color color) {
        material.baseColor = {glm::vec3(color.toLinear()), material.baseColor.a};
    };
    const auto opacityOf = [](const Material& material) {
        return material.alphaMode == AlphaMode::Opaque ? 1.0F : material.baseColor.a;
    };
    const auto textureOf = [](const Material& material) { return material.texture(TextureSlot::BaseColor).image; };

    form.addColor({"materialColor", Text::tr("Colour")}, bindMaterials<Color>(document, meshes, colorOf, setColor),
                  false);
    form.addSlider({"materialOpacity", Text::tr("Opacity")}, fraction,
                   bindMaterials<double>(document, meshes, opacityOf, setOpacity));
    form.addSlider({"materialMetallic", Text::tr("Metallic")}, fraction,
                   bindMaterial<double>(document, meshes, &Material::metallic));
    form.addSlider({"materialRoughness", Text::tr("Roughness")}, fraction,
                   bindMaterial<double>(document, meshes, &Material::roughness));
    form.addImage({"materialTexture", Text::tr("Texture"), Text::tr("An image that the colour multiplies")},
                  bindMaterials<ImageRef>(document, meshes, textureOf, setBaseTexture));
    form.addCheck({"materialTwoSided", Text::tr("Two-sided"), Text::tr("Draw the backs of faces too")},
                  bindMaterial<bool>(document, meshes, &Material::isTwoSided));
}

void addSurfaceRows(Form& form, Document& document, const Subjects& meshes) {
    constexpr auto surface = &Object::surface;
    form.addChoice({"depthFunction", Text::tr("Depth test"), Text::tr("Where the surface is drawn; less is nearer")},
                   {Text::tr("Never"), Text::tr("Less"), Text::tr("Equal"), Text::tr("Less or equal"),
                    Text::tr("Greater"), Text::tr("Not equal"), Text::tr("Greater or equal"), Text::tr("Always")},
                   bindMember<int>(document, meshes, surface, &SurfaceState::depthFunction));
    form.addCheck({"depthWrite", Text::tr("Writes depth")},
                  bindMember<bool>(document, meshes, surface, &SurfaceState::writesDepth));
    form.addChoice({"faceCulling", Text::tr("Culling"), Text::tr("The faces that are not drawn")},
                   {Text::tr("As the material"), Text::tr("Back faces"), Text::tr("Front faces"), Text::tr("None")},
                   bindMember<int>(document, meshes, surface, &SurfaceState::culling));
    form.addNumber({"decalOffset", Text::tr("Decal offset"),
                    Text::tr("Polygon offset: a positive one draws the surface in front of those it coincides with")},
                   {-SurfaceState::maxDecalOffset, SurfaceState::maxDecalOffset, 1, true},
                   bindMember<double>(document, meshes, surface, &SurfaceState::decalOffset));
}

} // namespace frisket
