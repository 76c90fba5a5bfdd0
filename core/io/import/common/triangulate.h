#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace frisket::importer {

/// Appends the n - 2 triangles that fill a polygon and wind as it does. The polygon may be concave or somewhat bent,
/// and may reach holes by doubled edges. `corners` are three or more indices of finite `positions`.
void triangulate(std::span<const glm::vec3> positions, std::span<const std::uint32_t> corners,
                 std::vector<std::uint32_t>& triangles);

} // namespace frisket::importer
