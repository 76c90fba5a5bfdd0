#include "tests/support/machine_parts.h"

#include <algorithm>
#include <set>

namespace frisket::test {

Object milled(const QString& name, const Box& block, const std::vector<Box>& pockets) {
    std::array<std::vector<double>, 3> cuts;
    for (int axis = 0; axis < 3; ++axis) {
        std::set<double> places{block.min[axis], block.max[axis]};
        for (const Box& pocket : pockets)
            for (const double place : {pocket.min[axis], pocket.max[axis]})
                places.insert(std::clamp(place, block.min[axis], block.max[axis]));
        cuts[axis].assign(places.begin(), places.end());
    }
    const glm::ivec3 counts = glm::ivec3(cuts[0].size(), cuts[1].size(), cuts[2].size()) - 1;
    const auto cornerOf = [&](const glm::ivec3& cell) {
        return glm::dvec3(cuts[0][cell.x], cuts[1][cell.y], cuts[2][cell.z]);
    };
    const auto isSolid = [&](const glm::ivec3& cell) {
        if (glm::any(glm::lessThan(cell, glm::ivec3(0))) || glm::any(glm::greaterThanEqual(cell, counts)))
            return false;
        const glm::dvec3 middle = 0.5 * (cornerOf(cell) + cornerOf(cell + 1));
        return std::ranges::none_of(pockets, [&](const Box& pocket) { return pocket.overlaps({middle, middle}); });
    };
    MeshPart part;
    for (int index = 0; index < counts.x * counts.y * counts.z; ++index) {
        const glm::ivec3 cell(index % counts.x, index / counts.x % counts.y, index / counts.x / counts.y);
        for (int face = 0; face < 6 && isSolid(cell); ++face) {
            std::array<glm::ivec3, 3> steps{};
            for (int turn = 0; turn < 3; ++turn)
                steps[turn][(face + turn) % 3] = 1;
            auto& [out, first, second] = steps;
            if (isSolid(face < 3 ? cell + out : cell - out))
                continue;
            const glm::ivec3 start = face < 3 ? cell + out : cell;
            if (face >= 3)
                std::swap(first, second);
            for (const glm::ivec3& step :
                 {glm::ivec3(0), first, first + second, glm::ivec3(0), first + second, second}) {
                part.indices.push_back(std::uint32_t(part.positions.size()));
                part.positions.emplace_back(cornerOf(start + step));
            }
        }
    }
    return makeObject(name, makeMesh(std::move(part)));
}

Box holeAt(double x, double z, double width) {
    return {{x - width / 2, -1e3, z - width / 2}, {x + width / 2, 1e3, z + width / 2}};
}

Object turned(const QString& name, const glm::dvec3& place, const std::vector<glm::dvec2>& outline, int sides) {
    std::vector<glm::dvec2> profile{outline.front()};
    for (std::size_t at = 1; at < outline.size(); ++at)
        profile.insert(profile.end(), at + 1 < outline.size() ? 2 : 1, outline[at]);
    return makeObject(name, makeMesh(makeLathe(profile, sides)), {}, translation(place));
}

Object pin(const QString& name, const glm::dvec3& foot, double diameter, double length) {
    return turned(name, foot, {{0, 0}, {diameter / 2, 0}, {diameter / 2, length}, {0, length}});
}

Object ring(const QString& name, const glm::dvec3& foot, double bore, double diameter, double height, int sides) {
    return turned(name, foot,
                  {{bore / 2, 0}, {diameter / 2, 0}, {diameter / 2, height}, {bore / 2, height}, {bore / 2, 0}}, sides);
}

Object screw(const QString& name, const glm::dvec3& seat, double diameter, double length) {
    const double radius = diameter / 2;
    return turned(name, seat,
                  {{0, -length}, {radius, -length}, {radius, 0}, {diameter, 0}, {diameter, diameter}, {0, diameter}});
}

} // namespace frisket::test
