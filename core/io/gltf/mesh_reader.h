#pragma once

#include "core/io/gltf/material_reader.h"
#include "core/io/gltf/primitive_reader.h"
#include "core/scene/object.h"

namespace frisket::gltf {

/// Reads each mesh once. Meshes of the file that differ only in their materials become one `Mesh`.
class MeshReader {
public:
    MeshReader(Source& source, Accessors& accessors, MaterialReader& materials);

    const Table& table() const { return m_table; }
    /// Of one instance, before anything is read.
    std::size_t declaredElements(std::size_t mesh);
    /// Gives the object the mesh and its materials.
    void assign(Object& object, std::size_t mesh);
    /// The same for a node that poses the mesh in its own way. Without weights, the pose takes the mesh's.
    void assignPosed(Object& object, std::size_t mesh, Json weights, std::vector<glm::dmat4> joints);

private:
    struct Geometry {
        MeshRef mesh;                        ///< Null if nothing can be drawn.
        std::vector<std::size_t> primitives; ///< The one that each part came from.
    };
    struct Dressed {
        MeshRef mesh;
        std::vector<MaterialRef> materials;
        Extras extras;
    };

    Geometry readGeometry(const std::vector<Json>& primitives, Json exact, const Pose& pose);
    std::vector<std::size_t> geometryKey(const std::vector<Json>& primitives, Json exact) const;
    Dressed read(std::size_t mesh, const Pose& pose);

    Source& m_source;
    Accessors& m_accessors;
    MaterialReader& m_materials;
    Table m_table;
    std::vector<std::optional<std::size_t>> m_declaredElements;
    std::vector<std::optional<Dressed>> m_dressed;
    std::map<std::vector<std::size_t>, Geometry> m_geometries;
};

} // namespace frisket::gltf
