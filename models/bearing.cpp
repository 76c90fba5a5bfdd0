#include "models/bearing.h"

#include "models/kit.h"

#include <numbers>

namespace frisket {
namespace {

using namespace kit;

/// On a circle about y.
glm::dvec3 around(int index, int count, double radius, double y) {
    const double angle = 2 * std::numbers::pi * index / count;
    return {radius * std::cos(angle), y, radius * std::sin(angle)};
}

void addBallBearing(Scene& scene, ObjectId parent, const QString& name, double y) {
    static const MeshRef inner =
        turned({{0.3, -0.17}, {0.45, -0.17}, {0.45, -0.08}, {0.41, 0}, {0.45, 0.08}, {0.45, 0.17}, {0.3, 0.17}});
    static const MeshRef outer =
        turned({{0.61, -0.17}, {0.76, -0.17}, {0.76, 0.17}, {0.61, 0.17}, {0.61, 0.08}, {0.65, 0}, {0.61, -0.08}});
    const ObjectId bearing = scene.add({.name = name, .transform = translation({0, y, 0})}, parent);
    scene.add(makeObject("Inner ring", inner, metal(brass)), bearing);
    scene.add(makeObject("Outer ring", outer, metal(brass)), bearing);
    for (int index = 0; index < 12; ++index)
        scene.add(shape(QString("Ball %1").arg(index + 1), Primitive::Sphere, metal(steel, 0.2F),
                        place(around(index, 12, 0.53, 0), glm::dvec3(0.21))),
                  bearing);
}

/// `side` is 1 or -1: the end of the housing that it closes.
void addCover(Scene& scene, ObjectId parent, const QString& name, double side) {
    static const MeshRef cover = turned({{0.33, 0.86},
                                         {0.64, 0.86},
                                         {0.64, 0.77},
                                         {0.755, 0.77},
                                         {0.755, 0.9},
                                         {1.14, 0.9},
                                         {1.14, 1.0},
                                         {1.11, 1.03},
                                         {0.6, 1.03},
                                         {0.52, 1.14},
                                         {0.33, 1.14}});
    static const MeshRef bolt = turned({{0, 0}, {0.085, 0}, {0.085, 0.06}, {0.065, 0.08}, {0, 0.08}}, 6);
    const ObjectId group =
        scene.add(makeObject(name, cover, paint(chalk), place({}, glm::dvec3(1), {side > 0 ? 0 : 180, 0, 0})), parent);
    for (int index = 0; index < 8; ++index)
        scene.add(makeObject(QString("Bolt %1").arg(index + 1), bolt, metal(slate),
                             translation(around(index, 8, 0.96, 1.03))),
                  group);
}

} // namespace

ObjectId addBearingUnit(Scene& scene, const glm::dmat4& transform) {
    const ObjectId unit = scene.add({.name = "Bearing unit", .transform = transform});
    scene.add(shape("Base", Primitive::Box, paint(slate), place({0, 0.075, 0}, {2.2, 0.15, 2.2})), unit);
    scene.add(shape("Pedestal", Primitive::Box, paint(slate), place({0, 0.275, 0}, {1.1, 0.25, 1.1})), unit);

    const ObjectId spindle =
        scene.add({.name = "Spindle", .transform = place({0, bearingAxisHeight, 0}, glm::dvec3(1), {0, 0, -90})}, unit);
    scene.add(makeObject("Housing",
                         turned({{0.76, -0.9},
                                 {1.14, -0.9},
                                 {1.14, -0.72},
                                 {0.98, -0.68},
                                 {0.98, 0.68},
                                 {1.14, 0.72},
                                 {1.14, 0.9},
                                 {0.76, 0.9},
                                 {0.76, 0.43},
                                 {0.66, 0.43},
                                 {0.66, -0.43},
                                 {0.76, -0.43}}),
                         paint(teal)),
              spindle);
    scene.add(makeObject("Shaft",
                         turned({{0, -1.7},
                                 {0.26, -1.7},
                                 {0.3, -1.66},
                                 {0.3, -0.43},
                                 {0.4, -0.43},
                                 {0.4, 0.43},
                                 {0.3, 0.43},
                                 {0.3, 1.35},
                                 {0.22, 1.35},
                                 {0.22, 2.06},
                                 {0.18, 2.1},
                                 {0, 2.1}}),
                         metal(steel)),
              spindle);
    scene.add(makeObject("Pulley",
                         turned({{0.22, 1.35},
                                 {0.38, 1.35},
                                 {0.38, 1.56},
                                 {0.6, 1.56},
                                 {0.6, 1.43},
                                 {0.84, 1.43},
                                 {0.84, 1.49},
                                 {0.7, 1.58},
                                 {0.7, 1.68},
                                 {0.84, 1.77},
                                 {0.84, 1.83},
                                 {0.6, 1.83},
                                 {0.6, 1.7},
                                 {0.38, 1.7},
                                 {0.38, 1.91},
                                 {0.22, 1.91}}),
                         paint(red)),
              spindle);
    addBallBearing(scene, spindle, "Front bearing", 0.6);
    addBallBearing(scene, spindle, "Rear bearing", -0.6);
    addCover(scene, spindle, "Front cover", 1);
    addCover(scene, spindle, "Rear cover", -1);
    return unit;
}

} // namespace frisket
