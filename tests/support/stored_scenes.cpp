#include "tests/support/stored_scenes.h"

#include "core/animation/posing.h"
#include "core/animation/variants.h"
#include "core/assembly/item_table.h"
#include "core/scene/exact_shape.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/image.h"
#include "core/scene/primitives.h"
#include "core/scene/step.h"
#include "core/scene/workspace.h"
#include "tests/support/animated_model.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QImage>
#include <glm/ext/matrix_transform.hpp>

#include <random>

namespace frisket::test {
namespace {

MeshPart triangle() {
    return {.positions = {{0, 0, 0}, {1.1F, 0, 0}, {0, 0.7F, 0}}, .indices = {0, 1, 2}};
}

MeshRef meshOfEveryKind() {
    MeshPart full = triangle();
    full.normals.assign(3, {0, 0.6F, 0.8F});
    full.uvs = {{{{0, 0}, {1, 0}, {0, 1}}, {{0.1F, 0.2F}, {3, 4}, {-5, 6}}}};
    full.colors = {{1, 0, 0, 1}, {0, 0.3F, 0, 0.5F}, {0, 0, 1, 0}};
    MeshPart secondUvsOnly = triangle();
    secondUvsOnly.uvs[1] = full.uvs[1];
    const MeshPart lines{.topology = Topology::Lines, .positions = full.positions, .indices = {0, 1, 1, 2}};
    const MeshPart points{.topology = Topology::Points, .positions = full.positions, .indices = {2}};
    return makeMesh({full, secondUvsOnly, lines, points});
}

Material texturedMaterial() {
    Material material{.name = "textured",
                      .baseColor = {0.1F, 0.2F, 0.3F, 0.4F},
                      .emissive = {0.3F, 5.7F, 0},
                      .metallic = 0.7F,
                      .roughness = 0.1F,
                      .normalScale = -0.3F,
                      .occlusionStrength = 0.6F,
                      .alphaMode = AlphaMode::Mask,
                      .alphaCutoff = 0.2F,
                      .isTwoSided = true};
    material.textures = {{{makeTestImage("png"), Wrap::Clamp, Wrap::Mirror, true, 0, {0.1F, 0.2F}, {2, -3}, 0.7F},
                          {.image = makeTestImage("bmp", 1), .uvSet = 1},
                          {makeTestImage("png", 2)},
                          {makeTestImage("webp", 3)},
                          // From a file, because JPEG's losses differ between versions of Qt.
                          {makeImage(contentOf(dataPath("picture.jpeg")), "picture 4.jpeg").value()}}};
    return material;
}

SceneSettings changedSettings() {
    SceneSettings settings;
    settings.outline = {false, {1, 2, 3, 4},        Color{5, 6, 7},       {8, 9, 10}, 7.3, OutlineStyle::Scaled,
                        1.17,  OutlineHidden::Hide, OutlineJoin::Separate};
    settings.sky = {SkyKind::Cube, {11, 12, 13}, {14, 15, 16}, {17, 18, 19}, makeTestImage("webp", 5)};
    settings.sky.faces[1] = settings.sky.faces[4] = makeTestImage("png", 6);
    settings.depth = {DepthFormat::Fixed24, true, 0.003, 12345.678};
    settings.nestingDepth = 4;
    settings.views = {
        {"Front", {{0.1, 5e6 + 0.1, 1.0 / 3}, {1, 2, 3}, {0, 0, 1}, Projection::Orthographic, 33.3, 0.07}}, {}};
    return settings;
}

void addEffects(Scene& scene) {
    const auto add = [&](const char* name, const MeshRef& mesh, const ObjectKind& effect) {
        Object object = mesh ? makeObject(name, mesh) : Object{.name = name};
        object.kind = effect;
        return scene.add(object);
    };
    const MeshRef flat = makeMesh(triangle());
    const MeshRef solid = makeMesh(
        {.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .indices = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}});
    add("section", nullptr, Section{true});
    add("cutter", solid, Cutter{true});
    const ObjectId mirror = add("mirror", flat, Mirror{0.3F});
    add("linked", flat, Portal{PortalKind::Linked, mirror, 0.05, {1, 2, 3, 4}});
    add("window", flat, Portal{PortalKind::Window, scene.children(ObjectId::None).front()});
    add("orphan", flat, Portal{PortalKind::Linked, ObjectId(999)});
}

/// A whole that holds a piece of two bodies, and an item table with every kind of edit. Returns the whole.
ObjectId addPieces(Scene& scene) {
    const ObjectId whole = scene.add({.name = "drive", .grouping = Grouping::Whole});
    const ObjectId piece =
        scene.add({.name = "motor",
                   .grouping = Grouping::Piece,
                   .product = std::make_shared<const Product>(Product{"Motor", "00417-02", "12 V", "M1"})},
                  whole);
    const MeshRef mesh = makeMesh(triangle());
    scene.add(makeObject("case", mesh), piece);
    scene.add(makeObject("shaft", mesh), piece);
    const ObjectId shim = scene.add(makeObject("shim", mesh), whole);

    ItemTable table{.columns = {"Supplier"}, .lastNumber = 9};
    table.items.push_back({.number = 4,
                           .pieces = {piece},
                           .isFixed = true,
                           .name = "Gear motor",
                           .partNumber = "",
                           .description = "24 V",
                           .cells = {{"Supplier", "=A1"}}});
    table.items.push_back({.number = 2, .pieces = {shim}, .isLeftOut = true});
    table.items.push_back({.number = 7, .quantity = 3, .name = "Glue"});
    scene.setItems(std::make_shared<const ItemTable>(std::move(table)));
    return whole;
}

Step stepWithEveryField(ObjectId group, const Scene& scene) {
    const ObjectIds& pieces = scene.children(group);
    return {.adds = {{pieces[0], {0, 1.0 / 3, -2}}, {pieces[1]}},
            .joins = {{group, {0.1, 0, 0}}},
            .text = "Press it *gently*.\nThen \"turn\" it.",
            .notices = {{Step::Notice::Kind::Tip, "Use grease."}, {Step::Notice::Kind::Warning, "It is **hot**."}},
            .insets = {{pieces[1], {0.5, 0.25, 0}, 0.2}},
            .hasChanged = true};
}

void addLights(Scene& scene) {
    scene.add(
        {.name = "sun", .kind = Light{.kind = LightKind::Sun, .strength = 90'000, .name = "Noon", .sunAngle = 3}});
    scene.add({.name = "lamp",
               .transform = translation({0, 2, 0}),
               .kind = Light{.color = {1, 0.5, 0.25}, .strength = 80, .range = 6, .size = 0.1, .castsShadow = false}});
    scene.add({.name = "spot", .kind = Light{.kind = LightKind::Spot, .innerAngle = 22.5, .outerAngle = 45}});
}

/// At the end of "bend", in blue, and with its wheel moved. Returns its camera.
ObjectId addAnimatedModel(Scene& scene) {
    const Scene model = readGltf(animatedModel()).value().scene;
    std::map<ObjectId, ObjectId> copyOf;
    Poser poser;
    for (const ObjectId id : model.all()) {
        Object object = model.object(id);
        if (object.rigging)
            poser.apply(object, {0, 2});
        if (object.variants) {
            wearVariant(object, 1);
            transformObject(object, translation({0, 0, 10}));
        }
        copyOf[id] = scene.add(std::move(object), copyOf[model.parent(id)]);
    }
    return copyOf[model.settings().views[0].cameraObject];
}

} // namespace

ImageRef makeTestImage(const char* format, int seed) {
    QImage pixels(4, 2, QImage::Format_ARGB32);
    for (int at = 0; at < 8; ++at)
        pixels.setPixel(at % 4, at / 4, qRgba(30 * at, 20 * seed, 90, at == 0 && seed == 0 ? 100 : 255));
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    pixels.save(&buffer, format, 100);
    return makeImage(buffer.data(), QString("picture %1.%2").arg(seed).arg(format)).value();
}

Scene sceneWithEveryFeature() {
    Scene scene;
    const ObjectId deleted = scene.add({});
    const ObjectId group = scene.add(
        {.name = "Gr\u00FCppe \"1\"\\\n\t\U0001F600", .transform = translation({5e6 + 0.001, 1.0 / 3, -1e20})});
    Object full = makeObject("full", meshOfEveryKind(), texturedMaterial());
    full.transform = {{1, 0.25, 0, 0}, {0.7, 2, 0.1, 0}, {0, 0.3, -3, 0}, {1, 2, 3, 1}}; // Sheared and mirrored.
    full.isLocked = full.isExemptFromCuts = full.keepsOutline = true;
    full.outlineColor = Color{9, 8, 7, 6};
    full.surface = {DepthFunction::GreaterEqual, false, FaceCulling::Front, -7};
    const ObjectId sheared = scene.add(full, group);

    const Material glass{.normalScale = 2,
                         .occlusionStrength = 0.1F,
                         .alphaMode = AlphaMode::Blend,
                         .alphaCutoff = 0.9F,
                         .isUnlit = true};
    Object repainted = makeObject("", full.mesh, glass);
    repainted.transform = {{0, 0.1, 0, 0}, {0, 0, 0, 0}, {0, 0, 1e-9, 0}, {0, 0, 0, 1}}; // Turned and flattened.
    repainted.isVisible = false;
    scene.add(repainted, sheared);
    scene.add({.name = "empty", .transform = glm::dmat4(glm::dmat3(0))}, group);
    addEffects(scene);

    scene.remove(ObjectIds{deleted});
    scene.insert({{ObjectId(40), group, 0, {.name = "out of order"}}});
    scene.setSettings(changedSettings());
    return scene;
}

Scene sceneOfVersionTwo() {
    Scene scene = sceneWithEveryFeature();
    const MeshPart face = triangle();
    const ExactShape exact{{{1, 0.25F, 0.5F, {1, 2, 3}}}, {{face.positions[0], face.positions[1]}}};
    const ObjectId group = scene.add({.name = "assembly"});
    const ObjectId body = scene.add(makeObject("body", makeMesh({face}, std::make_shared<ExactShape>(exact))), group);

    ExplosionPlan plan{.closesGroups = false, .isSpacedApart = false};
    plan.moves.push_back({0, ObjectId::None, false, {0.1, 0, 0}});
    plan.moves.push_back({1, group, true, {0, 1.0 / 3, -2}});
    plan.setMember(group, {1});
    plan.setMember(body, {2, ObjectId(3)});
    scene.setExplosionPlan(std::make_shared<ExplosionPlan>(plan));
    const PictureOptions picture{
        PictureFormat::Pdf, {640, 480}, false, true, false, false, true, true, true, true, true, 0.5};
    scene.setWorkspace(std::make_shared<Workspace>(Workspace{scene.settings().views[0].camera, 1, picture}));
    SceneSettings settings = scene.settings();
    settings.lines.showsTangentEdges = true;
    settings.labels.repeatsBalloons = true; // The default of that time.
    scene.setSettings(settings);
    return scene;
}

Scene sceneOfVersionThree() {
    Scene scene = sceneOfVersionTwo();
    const ObjectId drive = addPieces(scene);
    addLights(scene);
    const ObjectId camera = addAnimatedModel(scene);

    ExplosionPlan plan = *scene.explosionPlan();
    plan.closesGroups = plan.isSpacedApart = true;
    scene.setExplosionPlan(std::make_shared<ExplosionPlan>(plan));
    Workspace workspace = *scene.workspace();
    workspace.showsPictureFrame = true;
    scene.setWorkspace(std::make_shared<Workspace>(workspace));

    SceneSettings settings = scene.settings();
    settings.look = Look::Lit;
    settings.exposure = -1.5;
    settings.exposedFor = 400;
    settings.sky.strength = 2;
    settings.sky.rotation = 30;
    settings.outline.activeColor.reset();
    settings.outline.join = OutlineJoin::Selected;
    settings.labels.showsCounts = false;
    settings.labels.placement = LabelPlacement::Around;
    settings.views.push_back({.name = "eye", .camera = {{0, 0, 10}, {0, 0, 1}}, .cameraObject = camera});
    settings.views.push_back(
        {.name = "Fit the motor", .step = std::make_shared<const Step>(stepWithEveryField(drive, scene))});
    settings.manual = {"Drive <1>", "B", Paper::Letter, false};
    scene.setSettings(settings);
    return scene;
}

Scene randomSolids(unsigned seed, int count) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    const auto vector = [&](double low, double high) {
        return glm::dvec3{between(low, high), between(low, high), between(low, high)};
    };
    constexpr std::array shapes{Primitive::Box, Primitive::Cone, Primitive::Cylinder};
    Scene scene;
    for (int index = 0; index < count; ++index) {
        glm::dmat4 transform = glm::rotate(translation(vector(-3, 3)), between(0, 6), vector(0.1, 1));
        transform = glm::scale(transform, vector(0.5, 1.5) * glm::dvec3(1, index % 2 == 0 ? -1 : 1, 1));
        if (index % 3 == 0)
            transform = glm::rotate(transform, between(0, 6), vector(0.1, 1));
        const Material material{.baseColor = glm::vec4(vector(0, 1), 1)};
        const Object object =
            makeObject(QString("solid %1").arg(index), primitiveMesh(shapes[random() % 3]), material, transform);
        scene.add(object, ObjectId(random() % scene.idLimit()));
    }
    return scene;
}

} // namespace frisket::test
