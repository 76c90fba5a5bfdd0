#include "models/samples.h"

#include "core/geometry/effects.h"
#include "models/bearing.h"
#include "models/kit.h"
#include "models/room.h"

namespace frisket {
namespace {

using namespace kit;

void edit(Scene& scene, const QString& name, void (*change)(Object&)) {
    for (const ObjectId id : scene.all()) {
        if (Object object = scene.object(id); object.name == name) {
            change(object);
            scene.replace(id, std::move(object));
        }
    }
}

void exempt(Object& object) {
    object.isExemptFromCuts = true;
}

Object cutterBox(const glm::dmat4& transform) {
    return with(shape("Cutter", Primitive::Box, paint(red), transform), Cutter{});
}

void addStillLife(Scene& scene, const glm::dvec3& at, ObjectId parent = ObjectId::None) {
    scene.add(makeObject("Vase", vase(), paint(blue, 0.25F), place(at + glm::dvec3(-0.9, 0, -0.2), glm::dvec3(1.7))),
              parent);
    scene.add(
        shape("Ball", Primitive::Sphere, paint(red, 0.3F), place(at + glm::dvec3(0.1, 0.4, 0.7), glm::dvec3(0.8))),
        parent);
    scene.add(shape("Ring", Primitive::Torus, metal(brass, 0.25F),
                    place(at + glm::dvec3(0.9, 0.6, -0.3), glm::dvec3(1.2), {90, -25, 0})),
              parent);
}

} // namespace

Scene assemblySample() {
    Scene scene;
    addBearingUnit(scene);
    addView(scene, "Overview", {4.2, 3.4, 4.9}, {0.2, 1.05, 0});
    return scene;
}

Scene sectionSample() {
    Scene scene;
    addBearingUnit(scene);
    edit(scene, "Shaft", exempt);
    Object section = with(makeSection({0.2, 1.25, 0}, {0, 0, 1}, 1), Section{.isHatched = true});
    section.transform *= place({}, {2.2, 1.45, 1.45});
    scene.add(section);
    addView(scene, "Cut open", {2.2, 2.7, 5.3}, {0.2, 1.15, 0});
    return scene;
}

Scene cutterSample() {
    Scene scene;
    addBearingUnit(scene, translation({-1.3, 0, 0}));
    edit(scene, "Shaft", exempt);
    scene.add(cutterBox(place({-1.3, bearingAxisHeight + 0.65, 0.65}, {2.6, 1.3, 1.3})));

    const ObjectId planet = scene.add({.name = "Planet", .transform = translation({2.5, 1.1, 0.2})});
    scene.add(shape("Crust", Primitive::Sphere, paint(blue), place({}, glm::dvec3(2.2))), planet);
    scene.add(shape("Mantle", Primitive::Sphere, paint(red), place({}, glm::dvec3(1.85))), planet);
    scene.add(shape("Core", Primitive::Sphere, paint(amber), place({}, glm::dvec3(1.1))), planet);
    scene.add(with(shape("Scoop", Primitive::Sphere, paint(red), place({0.65, 0.8, 0.45}, glm::dvec3(1.9))), Cutter{}),
              planet);
    addView(scene, "Overview", {2.2, 3.7, 5.6}, {0.4, 1.05, 0});
    return scene;
}

Scene mirrorSample() {
    Scene scene;
    scene.add(with(floorOf("Floor", tiles(chalk, slate, 8), {6, 6}), Mirror{0.35F}));
    for (const auto& [name, angle] : {std::pair("Back mirror", 0.0), {"Side mirror", 90.0}}) {
        const ObjectId wall =
            scene.add({.name = QString(name) + " stand", .transform = place({}, glm::dvec3(1), {0, angle, 0})});
        scene.add(shape("Frame", Primitive::Box, paint({70, 52, 40}), place({0, 1.35, -2.5}, {4.6, 2.7, 0.1})), wall);
        scene.add(
            with(shape(name, Primitive::Plane, paint(steel), place({0, 1.35, -2.44}, {4.3, 2.4, 1})), Mirror{0.9F}),
            wall);
    }
    addStillLife(scene, {0, 0, 0});
    setGradientSky(scene);
    addView(scene, "Overview", {5.2, 2.7, 6.4}, {-0.3, 0.6, -0.3});
    return scene;
}

Scene portalSample() {
    Scene scene;
    scene.add(floorOf("Courtyard", tiles(chalk, {196, 192, 184}, 8), {8, 8}));
    scene.add(floorOf("Garden", tiles(green, {66, 150, 92}, 8), {8, 8}, {0, 0, -16}));
    addStillLife(scene, {0.4, 0, -16.6});
    for (int index = 0; index < 5; ++index)
        scene.add(shape("Tree", Primitive::Cone, paint({40, 110, 80}, 0.8F),
                        place({1.5 * index - 3, 1.2, -19}, {1.2, 2.4, 1.2})));

    const auto door = [&](const QString& name, const glm::dvec3& at, double angle) {
        return shape(name, Primitive::Plane, paint(slate), place(at, {2, 2.6, 1}, {0, angle, 0}));
    };
    const auto first = ObjectId(scene.idLimit());
    const auto second = ObjectId(scene.idLimit() + 1);
    scene.add(with(door("Courtyard door", {-1.4, 1.4, 0}, 20), Portal{PortalKind::Linked, second, 0.1, blue}));
    scene.add(with(door("Garden door", {0, 1.4, -13}, 180), Portal{PortalKind::Linked, first, 0.1, amber}));

    const ObjectId secret =
        scene.add({.name = "Seen through the window", .transform = place({1.6, 1.4, 0}, glm::dvec3(1), {0, -20, 0})});
    Object room = shape("Room", Primitive::Box, tiles(violet, {110, 76, 170}, 6), place({0, 0, -1.5}, {3, 2.6, 3.2}));
    room.surface.culling = FaceCulling::Front;
    scene.add(room, secret);
    scene.add(shape("Halo", Primitive::Torus, metal(brass, 0.25F), place({0, 0, -0.9}, glm::dvec3(1.4), {70, 20, 0})),
              secret);
    scene.add(shape("Pearl", Primitive::Sphere, paint(chalk, 0.2F), place({0, 0, -0.9}, glm::dvec3(0.55))), secret);
    scene.add(with(door("Window", {1.6, 1.4, 0}, -20), Portal{PortalKind::Window, secret, 0.1, violet}));
    setGradientSky(scene);
    addView(scene, "Overview", {0.1, 1.9, 6.4}, {0.1, 1.25, 0});
    return scene;
}

Scene depthSample() {
    Scene scene;
    scene.add(floorOf("Floor", tiles(chalk, {196, 192, 184}, 10), {9, 6}));
    scene.add(shape("Wall", Primitive::Box, paint(slate, 0.8F), place({-1.9, 1, 0.4}, {2.8, 2, 0.2})));
    Object poster =
        shape("Poster (decal offset)", Primitive::Plane, paint(amber), place({-2.7, 1.3, 0.5}, {0.7, 0.9, 1}));
    poster.surface.decalOffset = 2;
    scene.add(poster);
    Object ghost = shape("Ring (drawn where hidden)", Primitive::Torus, paint(teal),
                         place({-1.7, 0.9, -0.6}, glm::dvec3(1.2), {75, 0, 0}));
    ghost.surface = {.depthFunction = DepthFunction::Greater, .writesDepth = false};
    scene.add(ghost);

    Object room = shape("Room (front faces culled)", Primitive::Box, paint(green, 0.8F),
                        place({0.8, 0.86, -0.8}, glm::dvec3(1.7)));
    room.surface.culling = FaceCulling::Front;
    scene.add(room);
    scene.add(makeObject("Vase", vase(), paint(red, 0.25F), place({0.8, 0.02, -0.8}, glm::dvec3(1.3))));
    double step = 0;
    for (const Color& tint : {red, amber, blue}) {
        Material glass = paint({tint.r, tint.g, tint.b, 130}, 0.15F);
        glass.isTwoSided = true;
        scene.add(
            shape("Glass", Primitive::Plane, glass, place({2.3 + 0.35 * step, 0.7, 0.2 + 0.6 * step}, {1.2, 1.4, 1})));
        ++step;
    }
    setGradientSky(scene);
    addView(scene, "Overview", {1.6, 2.3, 7.2}, {0.1, 0.9, 0});
    return scene;
}

Scene zFightingSample() {
    Scene scene;
    scene.add(floorOf("Floor", paint({196, 170, 136}, 0.7F), {6, 5}));
    scene.add(shape("Rug", Primitive::Plane, paint(red, 0.9F), place({0.4, 0, 0.8}, {2.6, 1.6, 1}, {-90, 12, 0})));
    scene.add(shape("Wall", Primitive::Box, paint(chalk, 0.8F), place({0, 1.25, -2.4}, {6, 2.5, 0.2})));
    scene.add(shape("Poster", Primitive::Plane, paint(blue), place({1.2, 1.45, -2.3}, {1.5, 1, 1}, {0, 0, 4})));
    scene.add(shape("Crate", Primitive::Box, paint(amber), place({-1.8, 0.5, -1.2}, glm::dvec3(1), {0, 20, 0})));
    scene.add(makeObject("Vase", vase(), paint(teal, 0.25F), place({-1.8, 1, -1.2})));
    addView(scene, "Overview", {3.2, 3.6, 6}, {0, 0.6, -0.3});
    return scene;
}

Scene litSample() {
    Scene scene;
    addRoom(scene);
    addSideboard(scene, {0.2, 0, -1.74});
    addBearingUnit(scene, place({0.5, sideboardHeight, -1.75}, glm::dvec3(0.16), {0, -10, 0}));
    scene.add(makeObject("Vase", vase(), paint(chalk, 0.3F), place({-0.4, sideboardHeight, -1.75}, glm::dvec3(0.36))));
    addPouf(scene, {-0.35, 0.01, -0.3}, 0.4, {40, 104, 112});
    addPouf(scene, {0.75, 0.01, -0.15}, 0.28, {214, 150, 60});
    addView(scene, "Overview", {1.6, 1.45, 3.2}, {-0.05, 0.9, -1.2});
    return scene;
}

Scene showcaseSample() {
    Scene scene;
    scene.setSettings({.look = Look::Technical});
    scene.add(with(floorOf("Mirror floor", paint({72, 78, 90}, 0.6F), {8.4, 5}, {0, 0, 0.2}), Mirror{0.3F}));
    addBearingUnit(scene, translation({-1.6, 0, 0}));
    edit(scene, "Shaft", exempt);
    scene.add(cutterBox(place({-1.6, bearingAxisHeight + 0.65, 0.65}, {2.6, 1.3, 1.3})));
    addStillLife(scene, {2.5, 0, 0.2});
    addView(scene, "Overview", {2.2, 3.8, 7.4}, {0.1, 0.6, 0});
    addView(scene, "Inside the bearing", {-0.4, 2.8, 2.6}, {-1.5, 1.5, 0.2});
    return scene;
}

} // namespace frisket
