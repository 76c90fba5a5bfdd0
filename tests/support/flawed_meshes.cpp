#include "tests/support/flawed_meshes.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frisket::test {
namespace {

const Box whole{glm::dvec3(-1), glm::dvec3(1)};
const Box core{glm::dvec3(-0.5), glm::dvec3(0.5)};
constexpr std::ptrdiff_t side = 32; ///< Triangles.

void addGrid(MeshPart& part, int columns, int rows, const auto& pointAt) {
    const auto base = std::uint32_t(part.positions.size());
    const auto width = std::uint32_t(columns + 1);
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            part.positions.emplace_back(pointAt(double(column) / columns, double(row) / rows));
            if (const std::uint32_t at = base + row * width + column; row < rows && column < columns)
                part.indices.insert(part.indices.end(), {at, at + 1, at + width + 1, at, at + width + 1, at + width});
        }
    }
}

MeshPart without(MeshPart part, std::ptrdiff_t first, std::ptrdiff_t count) {
    part.indices.erase(part.indices.begin() + 3 * first, part.indices.begin() + 3 * (first + count));
    return part;
}

MeshPart only(MeshPart part, std::ptrdiff_t first, std::ptrdiff_t count) {
    part.indices = {part.indices.begin() + 3 * first, part.indices.begin() + 3 * (first + count)};
    return part;
}

MeshPart flipped(MeshPart part, std::size_t first, std::size_t last, std::size_t step) {
    for (std::size_t triangle = first; triangle < last; triangle += step)
        std::swap(part.indices[3 * triangle], part.indices[3 * triangle + 1]);
    return part;
}

/// Each side shrinks away from its neighbours.
MeshPart withGaps(MeshPart part) {
    for (std::size_t vertex = 0; vertex < part.positions.size(); ++vertex)
        for (int axis = 0; axis < 3; ++axis)
            part.positions[vertex][axis] *= std::size_t(axis) == vertex / 50 ? 1 : 0.997F;
    return part;
}

} // namespace

MeshPart gridBox(const Box& box, std::array<int, 6> cells) {
    MeshPart part;
    for (int index = 0; index < 6; ++index) {
        const int axis = index / 2;
        const int high = index % 2;
        addGrid(part, cells[index], cells[index], [&](double u, double v) {
            glm::dvec3 share(high);
            share[(axis + 2 - high) % 3] = u;
            share[(axis + 1 + high) % 3] = v;
            return box.min + share * box.size();
        });
    }
    return part;
}

MeshPart halfBall(int segments) {
    MeshPart part;
    addGrid(part, segments, segments / 4, [](double u, double v) {
        const double radius = std::sin(v * std::numbers::pi / 2);
        return glm::dvec3(radius * std::sin(2 * std::numbers::pi * u), -std::cos(v * std::numbers::pi / 2),
                          radius * std::cos(2 * std::numbers::pi * u));
    });
    return part;
}

MeshPart upsideDown(MeshPart part) {
    for (glm::vec3& position : part.positions)
        position *= glm::vec3(-1, -1, 1);
    return part;
}

MeshPart reversed(MeshPart part) {
    std::ranges::reverse(part.indices);
    return part;
}

MeshPart joined(MeshPart first, const MeshPart& second) {
    for (const std::uint32_t index : second.indices)
        first.indices.push_back(index + std::uint32_t(first.positions.size()));
    first.positions.insert(first.positions.end(), second.positions.begin(), second.positions.end());
    return first;
}

std::vector<FlawedCube> flawedCubes() {
    const MeshPart cube = gridBox(whole);
    const MeshPart hollow = reversed(gridBox(core));
    const MeshPart uneven = gridBox(whole, {2, 3, 5, 7, 1, 4});
    const MeshPart left = gridBox({whole.min, {0, 1, 1}});
    const MeshPart right = gridBox({{0, -1, -1}, whole.max});
    const MeshPart fin{.positions = {{-1, -1, -1}, {-0.5F, -1, -1}, {-1, -1.4F, -1.5F}}, .indices = {0, 1, 2}};
    return {
        {"holes", {without(without(cube, 4 * side + 10, 3), 12, 2)}},
        {"no back", {without(cube, 4 * side, side)}},
        {"no side", {without(cube, 0, side)}},
        {"a few flipped faces", {flipped(cube, 3, 6 * side, 11)}},
        {"inside out", {reversed(cube)}},
        {"inside out with holes", {reversed(without(cube, 4 * side + 10, 3))}},
        {"hollow with holes", {joined(without(cube, 4 * side, 2), without(hollow, side + 9, 1))}, true},
        {"hollow, inside out", {reversed(joined(without(cube, 4 * side, 2), hollow))}, true},
        {"hollow, half flipped", {flipped(joined(cube, hollow), 0, 12 * side, 2)}, true},
        {"hollow in another material", {cube, without(hollow, side + 9, 1)}, true},
        {"hollow, outside twice", {joined(joined(cube, cube), hollow)}, true},
        {"nested", {joined(without(cube, 4 * side, 2), gridBox(core))}},
        {"overlapping, one inside out",
         {joined(gridBox({whole.min, {0.3, 1, 1}}), reversed(gridBox({{-0.2, -1, -0.9}, {1, 1, 0.9}})))}},
        {"repeated faces", {joined(cube, only(cube, 4 * side + 3, 9))}},
        {"every face both ways", {joined(cube, reversed(cube))}},
        {"a shared wall", {joined(without(left, 4 * side, 1), right)}},
        {"a single wall", {joined(without(left, side, side), right)}},
        {"a fin", {joined(cube, fin)}},
        {"T-junctions", {uneven}},
        {"T-junctions and a flipped side", {flipped(uneven, 174, 176, 1)}},
        {"gaps", {withGaps(cube)}},
        {"materials and a hole",
         {only(cube, 0, 2 * side), only(cube, 2 * side, 2 * side), only(cube, 4 * side + 1, 2 * side - 1)}},
    };
}

} // namespace frisket::test
