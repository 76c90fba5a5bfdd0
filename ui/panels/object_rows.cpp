#include "core/edit/object_operations.h"
#include "core/edit/resizing.h"
#include "core/geometry/measure.h"
#include "core/scene/primitives.h"
#include "ui/editor.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <QLabel>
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

void setPositions(Document& document, int axis, double length, const UndoStep& step) {
    const Scene& scene = document.scene();
    ObjectIds ids = document.selection().ids();
    std::erase_if(ids, [&](ObjectId id) { return scene.isLocked(id); });
    std::vector<glm::dmat4> transforms;
    for (const ObjectId id : ids)
        transforms.emplace_back(scene.object(id).transform)[3][axis] = length / parentScale(scene, id, axis);
    document.apply(Change{.text = step.text, .transforms = {std::move(ids), std::move(transforms)}}, step.gesture);
}

/// Whether typing one number of a row changes the other two in step. It is no part of the scene.
using Uniformity = std::function<bool&()>;

Binding<double> bindTransform(Editor& editor, TransformPart part, int axis, const Uniformity& isUniform = {}) {
    Document& document = editor.document;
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
    const auto write = [=, &editor, &document](double value, const UndoStep& step) {
        if (part == &TransformParts::position)
            return setPositions(document, axis, value, step);
        if (part == &TransformParts::scale && value == 0) { // It would lose the rotation for good.
            Q_EMIT editor.notices.refused(Text::tr("A scale cannot be 0: that would flatten the object for good."));
            return;
        }
        const auto change = [&](TransformParts& parts) {
            glm::dvec3& numbers = parts.*part;
            if (isUniform && isUniform() && numbers[axis] != 0)
                numbers *= std::abs(value / numbers[axis]);
            numbers[axis] = value;
        };
        document.apply(editTransforms(document.scene(), step.text, document.selection().ids(), change), step.gesture);
    };
    return {read, write};
}

/// `size` is measured once in each refresh, for all three axes.
Binding<double> bindSize(Editor& editor, const std::shared_ptr<std::optional<glm::dvec3>>& size, int axis,
                         const Uniformity& isUniform) {
    const auto write = [=, &editor](double length, const UndoStep& step) {
        Result<Change> change = resize(editor.scene(), editor.selection().ids(), axis, length,
                                       isUniform() ? Proportions::Kept : Proportions::Free);
        if (!change) {
            Q_EMIT editor.notices.refused(change.error().message);
            return;
        }
        change->text = step.text;
        editor.document.apply(std::move(*change), step.gesture);
    };
    return {[=] { return size->value_or(glm::dvec3(0))[axis]; }, write};
}

void addAxisLetters(Form& form) {
    QList<QWidget*> letters;
    for (const char* axis : {"X", "Y", "Z"}) {
        auto* letter = new QLabel(QString::fromLatin1(axis));
        letter->setProperty("axis", letter->text());
        letter->setAlignment(Qt::AlignCenter);
        letters << letter;
    }
    form.addRow({}, letters);
}

void addVectorRow(Form& form, const Field& field, const NumberRange& range,
                  const std::function<Binding<double>(int axis)>& bind) {
    QList<QWidget*> numbers;
    for (int axis = 0; axis < 3; ++axis) {
        const QChar letter(u'X' + axis);
        numbers << form.makeNumber({field.name + letter, field.label + u' ' + letter, field.toolTip}, range,
                                   bind(axis));
    }
    form.addRow(field.label, numbers);
}

QWidget* makeUniformCheck(Form& form, const Field& field, const Uniformity& isUniform) {
    return form.makeCheck(field,
                          {[=] { return isUniform(); }, [=](bool isOn, const UndoStep&) { isUniform() = isOn; }});
}

/// One of the Add menu's, which is made into a wall or a post side by side.
bool isBasicShape(const Scene& scene, ObjectSpan ids) {
    const MeshRef mesh = ids.size() == 1 ? scene.object(ids.front()).mesh : nullptr;
    constexpr std::array shapes{Primitive::Box,  Primitive::Sphere, Primitive::Cylinder,
                                Primitive::Cone, Primitive::Torus,  Primitive::Plane};
    // Once it has been saved and opened, the mesh is a copy.
    return mesh && std::ranges::any_of(shapes, [&](Primitive shape) {
               const Mesh& basic = *primitiveMesh(shape);
               return mesh->bounds() == basic.bounds() &&
                      mesh->count(Topology::Triangles) == basic.count(Topology::Triangles);
           });
}

void addTransformRows(Form& form, Editor& editor, const Subjects& meshes) {
    const auto canMove = [&editor] {
        return !std::ranges::all_of(editor.selection().ids(), [&](ObjectId id) { return editor.scene().isLocked(id); });
    };
    struct Ticks {
        bool scale = false;
        bool sizeOfModels = true;
        bool sizeOfShapes = false;
    };
    const auto ticks = std::make_shared<Ticks>();
    const Uniformity isScaleUniform = [ticks]() -> bool& { return ticks->scale; };
    const Uniformity isSizeUniform = [ticks, &editor]() -> bool& {
        return isBasicShape(editor.scene(), editor.selection().ids()) ? ticks->sizeOfShapes : ticks->sizeOfModels;
    };
    form.showWhen({});
    form.enableWhen(canMove);
    addAxisLetters(form);
    addVectorRow(form, {"position", Text::tr("Position"), Text::tr("Relative to the parent")},
                 {.isLength = true, .mostDecimals = 5},
                 [&](int axis) { return bindTransform(editor, &TransformParts::position, axis); });
    addVectorRow(form, {"rotation", Text::tr("Rotation"), Text::tr("Degrees about X, then Y, then Z")},
                 {.step = 5, .mostDecimals = 3},
                 [&](int axis) { return bindTransform(editor, &TransformParts::rotation, axis); });
    addVectorRow(form, {"scale", Text::tr("Scale"), Text::tr("A negative one mirrors")}, {.isFactor = true},
                 [&](int axis) { return bindTransform(editor, &TransformParts::scale, axis, isScaleUniform); });

    form.showWhen([meshes] { return !meshes().empty(); });
    form.enableWhen(canMove);
    const auto size = std::make_shared<std::optional<glm::dvec3>>();
    form.onRefresh([size, &editor] { *size = sizeOf(editor.scene(), editor.selection().ids()); });
    addVectorRow(form, {"size", Text::tr("Size"), Text::tr("Typing one scales it about the middle of its base")},
                 {.isLength = true, .isFactor = true},
                 [&](int axis) { return bindSize(editor, size, axis, isSizeUniform); });
    const QString uniformTip = Text::tr("Changing one of X, Y and Z changes the others in proportion");
    form.addRow(Text::tr("Uniform"),
                {makeUniformCheck(form, {"scaleUniform", Text::tr("Scale"), uniformTip}, isScaleUniform),
                 makeUniformCheck(form, {"sizeUniform", Text::tr("Size"), uniformTip}, isSizeUniform)});
}

void addGroupingRow(Form& form, Document& document) {
    form.showWhen([&document] {
        const Scene& scene = document.scene();
        const auto isContent = [&](ObjectId id) { return !scene.object(id).traits().isAttached; };
        return std::ranges::all_of(document.selection().ids(),
                                   [&](ObjectId id) { return std::ranges::any_of(scene.children(id), isContent); });
    });
    form.addChoice({"objectGrouping", Text::tr("Contents"),
                    Text::tr("How what is in the group is taken. One piece is clicked, counted and exploded as one")},
                   {Text::tr("Taken separately"), Text::tr("Clicked as one"), Text::tr("One piece")},
                   bindSelected<int>(document, &Object::grouping));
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

} // namespace

void addObjectRows(Form& form, Editor& editor, const Subjects& meshes) {
    Document& document = editor.document;
    form.addText({"objectName", Text::tr("Name")}, bindSelected<QString>(document, &Object::name));
    form.addRow({},
                {makeFlagCheck(form, document, &Object::isVisible), makeFlagCheck(form, document, &Object::isLocked)});
    addTransformRows(form, editor, meshes);
    addGroupingRow(form, document);
}

void addMeshRows(Form& form, const Document& document, const Subjects& meshes) {
    form.showWhen([meshes] { return !meshes().empty(); });
    form.addReadout({"objectSize", Text::tr("Bounds"),
                     Text::tr("Of one mesh along its own axes, or roughly of several along the world's")},
                    [=, &document] { return sizeText(document.scene(), meshes()); });
    form.addReadout({"objectTriangles", Text::tr("Triangles")},
                    [=, &document] { return triangleText(document.scene(), meshes()); });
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
