#include "core/animation/trs.h"

#include <glm/gtc/quaternion.hpp>

namespace frisket {

glm::dmat4 Trs::matrix() const {
    glm::dmat4 result = glm::mat4_cast(glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z)));
    for (int axis = 0; axis < 3; ++axis)
        result[axis] *= scale[axis];
    result[3] = glm::dvec4(translation, 1);
    return result;
}

bool isInRange(const glm::dmat4& transform) {
    for (int index = 0; index < 16; ++index)
        if (!(std::abs(transform[index / 4][index % 4]) <= std::numeric_limits<float>::max()))
            return false;
    return true;
}

glm::dmat4 affine(glm::dmat4 matrix) {
    matrix[0][3] = matrix[1][3] = matrix[2][3] = 0;
    matrix[3][3] = 1;
    return matrix;
}

} // namespace frisket
