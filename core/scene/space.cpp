#include "core/scene/space.h"

namespace frisket {

Box Box::transformed(const glm::dmat4& transform) const {
    if (isEmpty())
        return {};
    const glm::dvec3 middle = transformPoint(transform, centre());
    const glm::dvec3 half = 0.5 * size();
    glm::dvec3 reach(0);
    for (int axis = 0; axis < 3; ++axis)
        reach += glm::abs(glm::dvec3(transform[axis])) * half[axis];
    return {middle - reach, middle + reach};
}

Plane Plane::through(const glm::dvec3& point, const glm::dvec3& direction) {
    const glm::dvec3 unit = glm::normalize(direction);
    return {unit, -glm::dot(unit, point)};
}

Plane Plane::transformed(const glm::dmat4& transform) const {
    // Cofactors, not the inverse: a flat object may well have a scale of zero along its normal.
    const glm::dmat3 m(transform);
    const glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    const glm::dvec3 direction = cofactors * normal * (isMirrored(transform) ? -1.0 : 1.0);
    return through(transformPoint(transform, -offset * normal), glm::length(direction) > 0 ? direction : normal);
}

glm::dvec3 unitOrZero(const glm::dvec3& vector) {
    const double length = glm::length(vector);
    return std::isnormal(length) ? vector / length : glm::dvec3(0);
}

glm::dmat4 translation(const glm::dvec3& offset) {
    glm::dmat4 result(1);
    result[3] = glm::dvec4(offset, 1);
    return result;
}

glm::dmat4 frameFacing(const glm::dvec3& origin, const glm::dvec3& direction) {
    const glm::dvec3 z = glm::normalize(direction);
    const glm::dvec3 up = std::abs(z.y) < 0.999 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, -z.y);
    const glm::dvec3 x = glm::normalize(glm::cross(up, z));
    return {glm::dvec4(x, 0), glm::dvec4(glm::cross(z, x), 0), glm::dvec4(z, 0), glm::dvec4(origin, 1)};
}

} // namespace frisket
