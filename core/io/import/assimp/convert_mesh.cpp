#include "core/io/import/assimp/convert_mesh.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/triangulate.h"
#include "core/io/import/common/vertices.h"
#include "core/scene/color.h"

#include <assimp/mesh.h>

#include <numeric>

namespace frisket::importer {
namespace {

glm::vec3 toVector(const aiVector3D& vector) {
    return glm::vec3(vector.x, vector.y, vector.z) + 0.0F; // Adding zero turns -0 into 0, so that they weld.
}

bool isFinite(const glm::vec3& vector) {
    return std::isfinite(vector.x) && std::isfinite(vector.y) && std::isfinite(vector.z);
}

template <class Source, class Convert>
auto convertStream(const Source* source, std::size_t count, Convert convert) {
    std::vector<decltype(convert(*source))> stream(source ? count : 0);
    std::transform(source, source + stream.size(), stream.begin(), convert);
    return stream;
}

/// From sRGB.
std::vector<glm::vec4> convertColors(const aiMesh& mesh) {
    std::vector<glm::vec4> colors = convertStream(mesh.mColors[0], mesh.mNumVertices, [&](const aiColor4D& color) {
        glm::vec4 converted(color.r, color.g, color.b, color.a);
        for (int channel = 0; channel < 4; ++channel) {
            const float value = std::isfinite(converted[channel]) ? std::clamp(converted[channel], 0.0F, 1.0F) : 1;
            converted[channel] = channel == 3 ? value : srgbToLinear(value);
        }
        return converted;
    });
    // Scanners and exporters write zeros for an alpha that they do not use.
    if (std::ranges::all_of(colors, [](const glm::vec4& color) { return color.a == 0; }))
        for (glm::vec4& color : colors)
            color.a = 1;
    return colors;
}

void applyPose(const aiMesh& mesh, const std::vector<glm::dmat4>& pose, MeshPart& part) {
    std::vector<glm::dmat4> blends(mesh.mNumVertices, glm::dmat4(0));
    for (std::size_t bone = 0; bone < pose.size(); ++bone)
        for (const aiVertexWeight& weight : std::span(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights))
            if (weight.mVertexId < blends.size())
                blends[weight.mVertexId] += pose[bone] * double(weight.mWeight);
    for (std::size_t vertex = 0; vertex < blends.size(); ++vertex) {
        const double totalWeight = blends[vertex][3][3];
        const glm::dmat4 blend = totalWeight > 0 ? blends[vertex] / totalWeight : pose.front();
        part.positions[vertex] = transformPoint(blend, part.positions[vertex]);
        if (!part.normals.empty())
            part.normals[vertex] = unitOrZero(glm::dvec3(part.normals[vertex]) * glm::inverse(glm::dmat3(blend)));
    }
}

/// A part with all of the mesh's vertices and no elements.
MeshPart convertVertices(const aiMesh& mesh, const MeshRules& rules) {
    MeshPart part;
    part.positions = convertStream(mesh.mVertices, mesh.mNumVertices, toVector);
    part.normals = convertStream(mesh.mNormals, mesh.mNumVertices,
                                 [](const aiVector3D& normal) { return glm::vec3(unitOrZero(toVector(normal))); });
    for (std::size_t set = 0; set < part.uvs.size(); ++set)
        part.uvs[set] = convertStream(mesh.mTextureCoords[set], mesh.mNumVertices, [](const aiVector3D& uv) {
            return std::isfinite(uv.x) && std::isfinite(uv.y) ? glm::vec2(uv.x, 1 - uv.y) : glm::vec2(0);
        });
    if (part.uvs[0].empty())
        part.uvs[0].swap(part.uvs[1]);
    part.colors = convertColors(mesh);
    if (!rules.pose.empty())
        applyPose(mesh, rules.pose, part);
    if (rules.shift != glm::dvec3(0))
        for (glm::vec3& position : part.positions)
            position = glm::dvec3(position) + rules.shift;
    return part;
}

void finish(MeshPart& part) {
    if (part.topology != Topology::Triangles && std::ranges::count(part.normals, glm::vec3(0)) > 0)
        part.normals.clear();
    weld(part);
    if (part.topology == Topology::Triangles)
        makeMissingNormals(part);
}

} // namespace

std::vector<MeshPart> convertMesh(const aiMesh& mesh, const MeshRules& rules, QStringList& warnings) {
    if (!mesh.HasPositions())
        return {};
    MeshPart vertices = convertVertices(mesh, rules);
    std::array<std::vector<std::uint32_t>, 4> indices; // By the value of `Topology`.
    bool hasBadFaces = false;
    const auto addFace = [&](std::span<const std::uint32_t> corners) {
        const auto isUsable = [&](std::uint32_t at) {
            return at < mesh.mNumVertices && isFinite(vertices.positions[at]);
        };
        if (!std::ranges::all_of(corners, isUsable))
            hasBadFaces = true;
        else if (corners.size() > 3)
            triangulate(vertices.positions, corners, indices[3]);
        else
            indices[corners.size()].insert(indices[corners.size()].end(), corners.begin(), corners.end());
    };
    if (mesh.HasFaces()) {
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
            addFace({face.mIndices, face.mIndices ? face.mNumIndices : 0});
    } else {
        for (std::uint32_t vertex = 0; vertex < mesh.mNumVertices; ++vertex)
            addFace({&vertex, 1});
    }
    if (hasBadFaces)
        warnings << tr("Faces or points with a missing vertex, or one that is not a finite number, were left out.");

    std::vector<MeshPart> parts;
    for (const Topology topology : {Topology::Triangles, Topology::Lines, Topology::Points}) {
        if (indices[std::size_t(topology)].empty())
            continue;
        MeshPart& part = parts.emplace_back();
        part.topology = topology;
        part.indices = std::move(indices[std::size_t(topology)]);
    }
    for (MeshPart& part : parts) {
        const auto take = [&](auto& stream) { return &part == &parts.back() ? std::move(stream) : stream; };
        part.positions = take(vertices.positions);
        part.normals = take(vertices.normals);
        part.uvs = take(vertices.uvs);
        part.colors = take(vertices.colors);
        finish(part);
    }
    return parts;
}

} // namespace frisket::importer
