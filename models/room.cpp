#include "models/room.h"

#include "models/kit.h"

#include <glm/trigonometric.hpp>

namespace frisket {
namespace {

using namespace kit;

constexpr double left = -2.4;
constexpr double right = 3.2;
constexpr double back = -2;
constexpr double front = 2.6;
constexpr double height = 2.7;
constexpr double thickness = 0.14;

Object block(const QString& name, const Material& material, const glm::dvec3& low, const glm::dvec3& high) {
    return shape(name, Primitive::Box, material, place(0.5 * (low + high), high - low));
}

Object lightAt(const QString& name, const Light& light, const glm::dvec3& position, const glm::dvec3& target) {
    return {.name = name, .transform = frameFacing(position, position - target), .kind = light};
}

void addBoards(Scene& scene, ObjectId room) {
    constexpr int count = 28;
    constexpr double width = (right - left) / count;
    constexpr double joint = 0.002;
    const std::array<Color, 5> oaks{
        {{196, 158, 116}, {186, 146, 104}, {203, 167, 126}, {191, 151, 108}, {199, 160, 115}}};
    const ObjectId floor = scene.add({.name = "Floor"}, room);
    scene.add(block("Underlay", paint({110, 82, 56}, 0.9F), {left - thickness, -0.1, back - thickness},
                    {right, -0.002, front}),
              floor);
    for (int row = 0; row < count; ++row) {
        const std::array ends{back, back + 0.5 + 0.37 * (row * 3 % 5), back + 2.6 + 0.33 * (row * 2 % 5), front};
        for (std::size_t board = 0; board + 1 < ends.size(); ++board)
            scene.add(block("Board", paint(oaks.at((std::size_t(row) * 2 + board * 3) % oaks.size()), 0.5F),
                            {left + row * width, -0.02, ends.at(board)},
                            {left + (row + 1) * width - joint, 0, ends.at(board + 1) - joint}),
                      floor);
    }
}

void addWalls(Scene& scene, ObjectId room) {
    const Material plaster = paint({232, 225, 213}, 0.9F);
    const Material white = paint({244, 242, 236}, 0.5F);
    const double outside = left - thickness;
    const glm::dvec2 low(-1.2, 0.6); // The window's z and y.
    const glm::dvec2 high(1.2, 2.35);
    const auto add = [&](const Object& object) { scene.add(object, room); };
    add(block("Back wall", paint({176, 188, 176}, 0.9F), {outside, 0, back - thickness}, {right, height, back}));
    add(block("Side wall", plaster, {outside, 0, back}, {left, height, low.x}));
    add(block("Side wall", plaster, {outside, 0, high.x}, {left, height, front}));
    add(block("Side wall", plaster, {outside, 0, low.x}, {left, low.y, high.x}));
    add(block("Side wall", plaster, {outside, high.y, low.x}, {left, height, high.x}));
    add(block("Skirting", white, {left, 0, back}, {right, 0.11, back + 0.018}));
    add(block("Skirting", white, {left, 0, back + 0.018}, {left + 0.018, 0.11, front}));
    add(block("Cornice", white, {left, height - 0.07, back}, {right, height + 0.02, back + 0.04}));
    add(block("Cornice", white, {left, height - 0.07, back + 0.04}, {left + 0.04, height + 0.02, front}));
    // These have one side, so they keep the sun out and still let the camera look in.
    for (const auto& [name, y] : {std::pair("Ceiling", height), {"Roof", height + 0.04}})
        add(shape(name, Primitive::Plane, plaster,
                  place({0.5 * (outside + right), y, 0.5 * (back - thickness + front)},
                        {right - outside, front - back + thickness, 1}, {90, 0, 0})));
    add(shape("Front wall", Primitive::Plane, plaster,
              place({0.5 * (left + right), 0.5 * height, front}, {right - left, height, 1}, {0, 180, 0})));

    const ObjectId window = scene.add({.name = "Window"}, room);
    scene.add(
        block("Sill", white, {outside - 0.03, low.y - 0.01, low.x - 0.04}, {left + 0.06, low.y + 0.035, high.x + 0.04}),
        window);
    for (int bar = 0; bar <= 4; ++bar) {
        const double z = glm::mix(low.x, high.x, bar / 4.0);
        const double half = bar % 2 == 0 ? 0.035 : 0.014;
        scene.add(block("Bar", white, {left - 0.1, low.y + 0.01, z - half}, {left - 0.06, high.y + 0.01, z + half}),
                  window);
    }
    for (int bar = 1; bar <= 3; ++bar) {
        const double y = glm::mix(low.y, high.y, bar / 3.0);
        scene.add(
            block("Bar", white, {left - 0.095, y - 0.014, low.x - 0.01}, {left - 0.065, y + 0.014, high.x + 0.01}),
            window);
    }
}

void addFloorLamp(Scene& scene, const glm::dvec3& at) {
    const ObjectId lamp = scene.add({.name = "Floor lamp", .transform = translation(at), .grouping = Grouping::Whole});
    Material linen = paint({150, 132, 108}, 0.9F);
    linen.emissive = {0.62F, 0.42F, 0.2F};
    scene.add(makeObject("Foot", turned({{0, 0}, {0.16, 0}, {0.16, 0.02}, {0, 0.03}}), metal(brass)), lamp);
    scene.add(makeObject("Stem", turned({{0, 0.02}, {0.011, 0.02}, {0.011, 1.36}, {0, 1.36}}, 24), metal(brass)), lamp);
    scene.add(makeObject("Shade", turned({{0.236, 1.36}, {0.24, 1.36}, {0.17, 1.68}, {0.166, 1.68}}), linen), lamp);
    const Light bulb{.color = {1, 0.6, 0.28}, .strength = 420, .size = 0.06};
    scene.add(lightAt("Bulb", bulb, {0, 1.5, 0}, {0, 0, 0}), lamp);
}

void addSideTable(Scene& scene, const glm::dvec3& at) {
    const ObjectId table = scene.add({.name = "Side table", .transform = translation(at), .grouping = Grouping::Whole});
    const Material walnut = paint({104, 70, 48}, 0.4F);
    scene.add(makeObject("Top", turned({{0, 0.47}, {0.24, 0.47}, {0.26, 0.5}, {0, 0.5}}), walnut), table);
    const MeshRef leg = turned({{0, 0}, {0.01, 0}, {0.018, 0.49}, {0, 0.49}}, 24);
    for (const double angle : {20, 140, 260})
        scene.add(makeObject("Leg", leg, walnut,
                             place({}, glm::dvec3(1), {0, angle, 0}) * place({0.23, 0, 0}, glm::dvec3(1), {0, 0, 10})),
                  table);
    scene.add(
        makeObject("Vase", vase(), paint({196, 106, 74}, 0.35F), place(at + glm::dvec3(0, 0.5, 0), glm::dvec3(0.32))));
}

/// A print of two discs over a band, in an oak frame, on the back wall.
void addPrint(Scene& scene, const glm::dvec3& at) {
    const ObjectId print = scene.add({.name = "Print", .transform = translation(at), .grouping = Grouping::Whole});
    const Material oak = paint({150, 110, 72}, 0.5F);
    const glm::dvec2 half(0.5, 0.36);
    constexpr double rail = 0.02;
    for (const double side : {-1, 1}) {
        scene.add(shape("Frame", Primitive::Box, oak, place({side * half.x, 0, 0.02}, {rail, 2 * half.y + rail, 0.04})),
                  print);
        scene.add(shape("Frame", Primitive::Box, oak, place({0, side * half.y, 0.02}, {2 * half.x - rail, rail, 0.04})),
                  print);
    }
    scene.add(block("Paper", paint({242, 236, 224}, 0.9F), {-half, 0.005}, {half, 0.02}), print);
    const auto addDisc = [&](Color color, const glm::dvec3& centre, double width) {
        scene.add(
            shape("Disc", Primitive::Cylinder, paint(color, 0.9F), place(centre, {width, 0.002, width}, {90, 0, 0})),
            print);
    };
    addDisc({206, 112, 72}, {-0.1, 0.03, 0.021}, 0.42);
    addDisc({226, 178, 92}, {0.22, 0.13, 0.021}, 0.16);
    scene.add(block("Band", paint({52, 84, 92}, 0.9F), {-0.38, -0.24, 0.015}, {0.38, -0.08, 0.024}), print);
}

/// A cylinder with rounded rims.
MeshRef cushion(double radius, double thick, double rounding) {
    constexpr int steps = 8;
    std::vector<glm::dvec2> profile{{0, 0}};
    for (const int half : {0, 1}) {
        const glm::dvec2 centre(radius - rounding, half == 0 ? rounding : thick - rounding);
        for (int step = 0; step <= steps; ++step) {
            const double angle = glm::radians(90 * (half - 1 + double(step) / steps));
            profile.push_back(centre + rounding * glm::dvec2(std::cos(angle), std::sin(angle)));
        }
    }
    profile.emplace_back(0, thick);
    return makeMesh(makeLathe(profile, 64));
}

} // namespace

void addSideboard(Scene& scene, const glm::dvec3& at) {
    const ObjectId board = scene.add({.name = "Sideboard", .transform = translation(at), .grouping = Grouping::Whole});
    const Material walnut = paint({126, 84, 56}, 0.45F);
    scene.add(block("Case", walnut, {-0.9, 0.2, -0.22}, {0.9, sideboardHeight, 0.2}), board);
    const MeshRef leg = turned({{0, 0}, {0.012, 0}, {0.022, 0.2}, {0, 0.2}}, 24);
    for (const glm::dvec2& corner : {glm::dvec2(-1, -1), {1, -1}, {-1, 1}, {1, 1}})
        scene.add(makeObject("Leg", leg, walnut, place({0.8 * corner.x, 0, 0.15 * corner.y})), board);
    for (const double x : {-0.585, 0.0, 0.585}) {
        scene.add(block("Door", paint({226, 214, 192}, 0.6F), {x - 0.287, 0.225, 0.2},
                        {x + 0.287, sideboardHeight - 0.025, 0.216}),
                  board);
        scene.add(shape("Knob", Primitive::Sphere, metal(brass), place({x, 0.56, 0.228}, glm::dvec3(0.03))), board);
    }
}

void addPouf(Scene& scene, const glm::dvec3& at, double radius, Color color) {
    Material velvet = paint(color, 0.85F);
    velvet.sheen = {.color = 0.4F * glm::vec3(color.toLinear()) + 0.05F, .roughness = 0.5F};
    const ObjectId pouf = scene.add({.name = "Pouf", .transform = translation(at), .grouping = Grouping::Whole});
    scene.add(makeObject("Base", cushion(radius - 0.03, 0.05, 0.004), metal(brass)), pouf);
    scene.add(makeObject("Seat", cushion(radius, 0.34, 0.07), velvet, translation({0, 0.04, 0})), pouf);
}

void addRoom(Scene& scene) {
    const ObjectId room = scene.add({.name = "Room", .grouping = Grouping::Whole});
    addBoards(scene, room);
    addWalls(scene, room);
    scene.add(makeObject("Rug", turned({{0, 0}, {1.2, 0}, {1.19, 0.01}, {0, 0.01}}, 96), paint({180, 173, 162}, 1),
                         place({0.25, 0, -0.3}, {1.3, 1, 0.9})));
    addFloorLamp(scene, {1.75, 0, -1.55});
    addSideTable(scene, {-1.35, 0, -1.45});
    addPrint(scene, {0.2, 1.65, back});
    const Light sun{.kind = LightKind::Sun, .color = {1, 0.86, 0.68}, .strength = 2900, .sunAngle = 1.2};
    scene.add(lightAt("Sun", sun, {-2.1, 1.9, -0.5}, {0.4, 0.55, -1.55}));
    // These two stand for the sky's light through the window, and for what the floor throws back.
    const Light daylight{.kind = LightKind::Spot, .strength = 6500, .innerAngle = 15, .outerAngle = 59, .size = 0.9};
    scene.add(lightAt("Daylight", daylight, {-1.3, 2.4, 1.3}, {0.3, 0.4, -0.9}));
    const Light bounce{
        .kind = LightKind::Sun, .color = {1, 0.9, 0.78}, .strength = 480, .sunAngle = 45, .castsShadow = false};
    scene.add(lightAt("Bounce", bounce, {1.6, 0.3, 0}, {-0.2, 1.6, -0.4}));

    SceneSettings settings = scene.settings();
    settings.look = Look::Lit;
    settings.unit = LengthUnit::Metre;
    settings.exposedFor = 1000;
    settings.sky.strength = 1.25;
    scene.setSettings(settings);
}

} // namespace frisket
