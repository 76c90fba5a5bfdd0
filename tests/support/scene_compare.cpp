#include "tests/support/scene_compare.h"

#include "core/animation/posing.h"
#include "core/animation/variants.h"
#include "core/scene/camera_lens.h"
#include "core/scene/exact_shape.h"
#include "core/scene/image.h"

#include "core/scene/setting.h"
#include "core/scene/step.h"
#include "core/scene/view_snapshot.h"
#include <QImage>

namespace frisket::test {
namespace {

using Checks = std::initializer_list<std::pair<const char*, bool>>;

QString firstFailed(Checks checks) {
    for (const auto& [name, isSame] : checks)
        if (!isSame)
            return name;
    return {};
}

bool isSameImage(const ImageRef& a, const ImageRef& b) {
    if (!a || !b)
        return a == b;
    const auto pixels = [](const Image& image) { return decode(image).convertToFormat(QImage::Format_ARGB32); };
    return a->name == b->name && a->size == b->size && a->hasAlpha == b->hasAlpha &&
           (a->bytes == b->bytes || pixels(*a) == pixels(*b));
}

bool isSameMaterial(const MaterialRef& a, const MaterialRef& b) {
    const auto takeImages = [](Material& material) {
        std::vector<ImageRef> images;
        forEachTexture(material, [&](Texture& texture) {
            if (!images.emplace_back(std::exchange(texture.image, nullptr)))
                texture = {};
        });
        return images;
    };
    Material first = *a;
    Material second = *b;
    return std::ranges::equal(takeImages(first), takeImages(second), isSameImage) && first == second;
}

bool isSameRigging(const Object& a, const Object& b) {
    if (!a.rigging || !b.rigging)
        return a.rigging == b.rigging;
    const auto outline = [](const Object& object) {
        const Rigging& rigging = *object.rigging;
        return std::tuple(rigging.node, rigging.pose, placementOf(object), bool(rigging.deformation),
                          rigging.rigNode().restMatrix, rigging.rig->clips.size(), rigging.rig->skins.size());
    };
    return outline(a) == outline(b);
}

bool areSameVariants(const VariantsRef& a, const VariantsRef& b) {
    using Variant = MaterialVariants::Variant;
    const auto areSame = [](const MaterialRef& x, const MaterialRef& y) {
        return x && y ? isSameMaterial(x, y) : x == y;
    };
    if (!a || !b)
        return a == b;
    return a->chosen == b->chosen && std::ranges::equal(a->defaults, b->defaults, areSame) &&
           std::ranges::equal(a->all, b->all, [&](const Variant& x, const Variant& y) {
               return x.name == y.name && std::ranges::equal(x.materials, y.materials, areSame);
           });
}

bool isSameLens(const CameraLens* a, const CameraLens* b) {
    return a && b ? a->name == b->name && a->projection == b->projection && a->fovRadians == b->fovRadians : a == b;
}

ObjectKind effectOf(const Scene& scene, ObjectId id) {
    ObjectKind effect = scene.object(id).kind;
    forEachLink(effect, [&](ObjectId& link) { link = scene.contains(link) ? link : ObjectId::None; });
    return effect;
}

QString objectDifference(const Scene& first, const Scene& second, ObjectId id) {
    const Object& a = first.object(id);
    const Object& b = second.object(id);
    // Whatever is not named below is caught by comparing the objects whole.
    Object rest = b;
    rest.mesh = a.mesh;
    rest.materials = a.materials;
    rest.kind = a.kind;
    rest.provenance = a.provenance;
    rest.product = a.product;
    rest.model = a.model;
    rest.rigging = a.rigging;
    rest.variants = a.variants;
    rest.lens = a.lens;
    return firstFailed({
        {"children", first.children(id) == second.children(id)},
        {"name", a.name == b.name},
        {"transform", a.transform == b.transform},
        {"mesh", a.mesh == b.mesh || (a.mesh && b.mesh && haveSameContent(*a.mesh, *b.mesh))},
        {"materials",
         std::equal(a.materials.begin(), a.materials.end(), b.materials.begin(), b.materials.end(), isSameMaterial)},
        {"visibility", a.isVisible == b.isVisible},
        {"surface state", a.surface == b.surface},
        {"effect", effectOf(first, id) == effectOf(second, id)},
        {"provenance",
         a.provenance == b.provenance || (a.provenance && b.provenance && *a.provenance == *b.provenance)},
        {"product", a.product == b.product || (a.product && b.product && *a.product == *b.product)},
        {"model", (a.model == ModelId::None) == (b.model == ModelId::None)},
        {"rigging", isSameRigging(a, b)},
        {"variants", areSameVariants(a.variants, b.variants)},
        {"lens", isSameLens(a.lens.get(), b.lens.get())},
        {"lock, exemption, outline or extras", a == rest},
    });
}

std::vector<NamedView> viewsOf(const Scene& scene) {
    std::vector<NamedView> views = scene.settings().views;
    relinkViews(views, [&](ObjectId id) { return scene.contains(id) ? id : ObjectId::None; });
    return views;
}

bool isSameView(const NamedView& a, const NamedView& b) {
    return a.name == b.name && a.camera == b.camera && a.cameraObject == b.cameraObject &&
           (a.snapshot && b.snapshot ? *a.snapshot == *b.snapshot : a.snapshot == b.snapshot) &&
           (a.step && b.step ? *a.step == *b.step : a.step == b.step);
}

QString settingsDifference(const SceneSettings& a, const SceneSettings& b) {
    SceneSettings rest = b;
    rest.views = a.views;
    for (const Setting& setting : allSettings()) {
        const SettingValue first = setting.member.get(a);
        const SettingValue second = setting.member.get(b);
        const auto* image = std::get_if<ImageRef>(&first);
        if (image ? !isSameImage(*image, std::get<ImageRef>(second)) : first != second)
            return setting.key;
        setting.member.set(rest, first);
    }
    return firstFailed({{"a member that is not described", a == rest}});
}

} // namespace

QString firstDifference(const Scene& a, const Scene& b) {
    if (a.size() != b.size())
        return QString("The scenes have %1 and %2 objects").arg(a.size()).arg(b.size());
    if (a.children(ObjectId::None) != b.children(ObjectId::None))
        return "The top-level objects differ in their ids or order";
    for (const ObjectId id : a.all())
        if (const QString what = objectDifference(a, b, id); !what.isEmpty())
            return QString("Object %1, \"%2\", differs in its %3").arg(toIndex(id)).arg(a.object(id).name, what);
    if (!std::ranges::equal(viewsOf(a), viewsOf(b), isSameView))
        return "The named views differ";
    const QString what = settingsDifference(a.settings(), b.settings());
    return what.isEmpty() ? QString() : "The settings differ in: " + what;
}

} // namespace frisket::test
