#pragma once

#include "core/animation/variants.h"
#include "core/io/gltf/material_reader.h"
#include "core/io/gltf/primitive_reader.h"

namespace frisket::gltf {

/// Reads each mesh once. Meshes of the file that differ only in their materials become one `Mesh`.
class MeshReader {
public:
    MeshReader(Source& source, Accessors& accessors, MaterialReader& materials);

    const Table& table() const { return m_table; }
    /// Of one instance, before anything is read.
    std::size_t declaredElements(std::size_t mesh);
    /// The most that any of its primitives has.
    std::size_t targetCount(std::size_t mesh);
    /// One for each morph target: those that a node states, or else the mesh's own.
    std::vector<double> morphWeights(std::size_t mesh, Json stated);

    /// Gives the object the mesh, its materials and their variants. Morph targets are applied for good, with a warning.
    void assign(Object& object, std::size_t mesh);
    /// The same with the mesh as it is stored. Returns its `deformation`.
    DeformationRef assignUndeformed(Object& object, std::size_t mesh, std::size_t jointCount);
    /// For a skin of so many joints, or 0 for none. Null if the mesh is empty, or neither skinned nor morphed.
    DeformationRef deformation(std::size_t mesh, std::size_t jointCount);
    /// Counts a posed mesh against the file's memory.
    void claimCopyOf(const Mesh& mesh);

private:
    struct Geometry {
        MeshRef mesh;                        ///< Null if nothing can be drawn.
        std::vector<std::size_t> primitives; ///< The one that each part came from.
        DeformationRef deformation;
    };
    struct Dressed {
        Geometry geometry;
        std::vector<MaterialRef> materials;
        VariantsRef variants;
        Extras extras;
    };
    using Use = std::pair<std::size_t, std::size_t>; ///< A mesh and a number of joints.

    Geometry readGeometry(std::size_t mesh, std::size_t jointCount);
    std::vector<std::size_t> geometryKey(std::size_t mesh) const;
    const Geometry& geometry(std::size_t mesh, std::size_t jointCount);
    Dressed dress(std::size_t mesh, const Geometry& geometry);
    VariantsRef readVariants(const std::vector<Json>& primitives, const Dressed& dressed);

    Source& m_source;
    Accessors& m_accessors;
    MaterialReader& m_materials;
    Table m_table;
    QStringList m_variantNames;
    std::vector<std::optional<std::size_t>> m_declaredElements;
    std::vector<std::optional<std::size_t>> m_targetCounts;
    std::map<Use, Dressed> m_dressed;
    std::map<std::vector<std::size_t>, Geometry> m_rigidGeometries;
    std::map<Use, Geometry> m_deformedGeometries;
    std::map<std::size_t, MeshRef> m_morphedForGood;
};

} // namespace frisket::gltf
