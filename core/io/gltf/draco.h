#pragma once

#include "core/io/gltf/accessors.h"

namespace draco {
class PointCloud;
}

namespace frisket::gltf {

/// A primitive's KHR_draco_mesh_compression data, decoded.
class DracoPrimitive {
public:
    DracoPrimitive(Source& source, Json compression);
    ~DracoPrimitive();

    /// Empty for a point cloud.
    std::vector<std::uint32_t> triangles() const;
    /// None if the attribute is not among the compressed ones. `declared` is its accessor in the file.
    std::optional<Accessor> attribute(std::string_view name, Json declared) const;

private:
    Source& m_source;
    Json m_attributeIds;
    std::unique_ptr<draco::PointCloud> m_points;
};

} // namespace frisket::gltf
