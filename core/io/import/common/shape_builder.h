#pragma once

#include "core/scene/color.h"
#include "core/scene/exact_shape.h"
#include "core/scene/material.h"

#include <QStringList>

#include <map>
#include <span>

namespace frisket::importer {

/// Takes a file's coordinates to the scene's.
struct ModelSpace {
    double metresPerUnit = 1;
    bool isZUp = false;

    glm::dvec3 turned(const glm::dvec3& vector) const {
        return isZUp ? glm::dvec3(vector.x, vector.z, -vector.y) : vector;
    }
    /// The same motion, between two spaces of the scene.
    glm::dmat4 converted(const glm::dmat4& transform) const;
};

/// A mesh in the scene's unit and axes.
struct Shape {
    MeshRef mesh;                       ///< Null if there was nothing to draw.
    std::vector<MaterialRef> materials; ///< Null for a part that takes the material of the object that shows it.
    glm::dvec3 origin{0};               ///< Its vertices are measured from here, so that floats keep their detail.
};

/// In the file's coordinates.
struct Corner {
    glm::dvec3 position{0};
    glm::vec3 normal{0}; ///< Any length. Zero has one made.
    glm::vec2 uv{0};     ///< From the image's top left.
    glm::vec4 color{1};  ///< Linear.
};

/// What a CAD face has more than its triangles, as `ExactFace` says, but in the file's coordinates.
struct FaceExcess {
    double areaShare = 0;
    double volume = 0;
    glm::dvec3 moment{0};
};

/// Gathers loose faces, lines and points into a mesh with a part for each material.
class ShapeBuilder {
public:
    explicit ShapeBuilder(const ModelSpace& space) : m_space(space) {}

    /// One corner is a point, two are a line, and more are a polygon, which may be concave.
    void add(std::span<const Corner> corners, const MaterialRef& material);
    void addLine(const glm::dvec3& from, const glm::dvec3& to, const MaterialRef& material);
    /// The triangles of this material since the last such call are one CAD face. Call it for all of them, or none.
    void endExactFace(const FaceExcess& excess, const MaterialRef& material);
    /// The ends are corners of triangles.
    void addTangentEdge(const glm::dvec3& from, const glm::dvec3& to) { m_tangentEdges.push_back({from, to}); }
    /// Counts a face that names a vertex which does not exist.
    void addBroken() { m_hasBadFaces = true; }
    /// Welds the vertices and makes missing normals. The builder is spent.
    Shape finish(QStringList& warnings);

private:
    struct Batch {
        MaterialRef material;
        std::vector<glm::dvec3> positions;
        MeshPart part;
        std::vector<std::pair<std::size_t, FaceExcess>> exactFaces; ///< With where their triangles end.
    };

    Batch& batchFor(const MaterialRef& material, Topology topology);
    ExactShapeRef exactShape(const glm::dvec3& origin) const;

    ModelSpace m_space;
    std::vector<Batch> m_batches;
    std::map<std::pair<const Material*, Topology>, std::size_t> m_places;
    std::vector<std::array<glm::dvec3, 2>> m_tangentEdges;
    bool m_hasBadFaces = false;
};

/// Two-sided materials of one colour, each made once.
class Palette {
public:
    /// `color` is linear; below 1, its alpha makes the material translucent.
    const MaterialRef& of(const glm::vec4& color, const QString& name = {});

private:
    std::map<std::pair<std::array<float, 4>, QString>, MaterialRef> m_materials;
};

/// From sRGB channels that should lie between 0 and 1.
glm::vec4 linearColor(const glm::dvec3& srgb, double alpha = 1);

} // namespace frisket::importer
