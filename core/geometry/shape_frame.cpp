#include "core/geometry/shape_frame.h"

#include <algorithm>

namespace frisket {
namespace {

glm::dmat3 covarianceOf(const PlacedShape& shape) {
    const glm::dvec3 origin = transformPoint(shape[0].transform, shape[0].mesh->bounds().centre());
    double total = 0;
    glm::dvec3 first(0);
    glm::dmat3 second(0);
    for (const PlacedMesh& body : shape) {
        const glm::dmat4 transform = translation(-origin) * body.transform;
        body.mesh->forEachTriangle([&](glm::dvec3 a, glm::dvec3 b, glm::dvec3 c) {
            a = transformPoint(transform, a);
            b = transformPoint(transform, b);
            c = transformPoint(transform, c);
            const double area = glm::length(glm::cross(b - a, c - a)) / 2;
            total += area;
            first += area / 3 * (a + b + c);
            for (const glm::dvec3& point : {a, b, c, a + b + c})
                second += area / 12 * glm::outerProduct(point, point);
        });
    }
    return std::isnormal(total) ? second / total - glm::outerProduct(first / total, first / total) : glm::dmat3(0);
}

glm::dmat3 modelledFrameOf(const glm::dmat4& transform) {
    const glm::dvec3 x = unitOrZero(glm::dvec3(transform[0]));
    const glm::dvec3 z = unitOrZero(glm::cross(x, glm::dvec3(transform[1])));
    return z == glm::dvec3(0) ? glm::dmat3(1) : glm::dmat3(x, glm::cross(z, x), z);
}

} // namespace

/// By Jacobi's rotations.
glm::dmat3 principalFrameOf(const PlacedShape& shape) {
    glm::dmat3 matrix = covarianceOf(shape);
    glm::dmat3 frame(1);
    for (int turn = 0; turn < 24; ++turn) {
        const int i = turn % 3;
        const int j = (i + 1) % 3;
        if (!(std::abs(matrix[i][j]) > 1e-12 * (matrix[i][i] + matrix[j][j])))
            continue;
        const double angle = 0.5 * std::atan(2 * matrix[i][j] / (matrix[i][i] - matrix[j][j]));
        glm::dmat3 rotation(1);
        rotation[i][i] = rotation[j][j] = std::cos(angle);
        rotation[i][j] = std::sin(angle);
        rotation[j][i] = -std::sin(angle);
        matrix = glm::transpose(rotation) * matrix * rotation;
        frame = frame * rotation;
    }
    return frame;
}

Box boundsInFrame(const PlacedShape& shape, const glm::dmat3& frame) {
    Box bounds;
    for (const PlacedMesh& body : shape) {
        const glm::dmat4 transform = glm::dmat4(glm::transpose(frame)) * body.transform;
        for (const MeshPart& part : body.mesh->parts())
            for (const std::uint32_t index : part.indices)
                bounds.add(transformPoint(transform, part.positions[index]));
    }
    return bounds;
}

glm::dmat3 lengthwiseFrameOf(const PlacedShape& shape) {
    const auto areaOfBox = [&](const glm::dmat3& frame) {
        const glm::dvec3 size = boundsInFrame(shape, frame).size();
        return size.x * size.y + size.y * size.z + size.z * size.x;
    };
    const glm::dmat3 modelled = modelledFrameOf(shape[0].transform);
    const glm::dmat3 principal = principalFrameOf(shape);
    const glm::dmat3 frame = areaOfBox(principal) < 0.85 * areaOfBox(modelled) ? principal : modelled;
    const glm::dvec3 size = boundsInFrame(shape, frame).size();
    std::array order{0, 1, 2};
    std::ranges::stable_sort(order, std::greater(), [&](int axis) { return size[axis]; });
    return {frame[order[0]], frame[order[1]], glm::cross(frame[order[0]], frame[order[1]])};
}

} // namespace frisket
