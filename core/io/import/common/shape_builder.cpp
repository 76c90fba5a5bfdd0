#include "core/io/import/common/shape_builder.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/triangulate.h"
#include "core/io/import/common/vertices.h"

#include <algorithm>
#include <numeric>

namespace frisket::importer {
namespace {

/// A stream stays empty until some vertex has a value of its own.
template <class Value>
void setValue(std::vector<Value>& stream, std::size_t vertex, const Value& value, const Value& usual) {
    if (stream.empty() && value == usual)
        return;
    stream.resize(vertex, usual);
    stream.push_back(value);
}

} // namespace

glm::dmat4 ModelSpace::converted(const glm::dmat4& transform) const {
    const glm::dmat3 turn(turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1}));
    glm::dmat4 result(turn * glm::dmat3(transform) * glm::transpose(turn));
    result[3] = glm::dvec4(turned(transform[3]) * metresPerUnit, 1);
    return result;
}

ShapeBuilder::Batch& ShapeBuilder::batchFor(const MaterialRef& material, Topology topology) {
    const auto [place, isNew] = m_places.try_emplace({material.get(), topology}, m_batches.size());
    if (isNew)
        m_batches.push_back({material, {}, {topology}, {}});
    return m_batches[place->second];
}

void ShapeBuilder::add(std::span<const Corner> corners, const MaterialRef& material) {
    const auto isUsable = [&](const Corner& corner) { return fitsFloat(corner.position * m_space.metresPerUnit); };
    if (corners.empty() || !std::ranges::all_of(corners, isUsable)) {
        m_hasBadFaces = m_hasBadFaces || !corners.empty();
        return;
    }
    Batch& batch = batchFor(material, Topology(std::min<std::size_t>(corners.size(), 3)));
    MeshPart& part = batch.part;
    const auto first = std::uint32_t(batch.positions.size());
    for (const Corner& corner : corners) {
        const std::size_t vertex = batch.positions.size();
        batch.positions.push_back(m_space.turned(corner.position) * m_space.metresPerUnit);
        setValue(part.normals, vertex, glm::vec3(unitOrZero(m_space.turned(corner.normal))) + 0.0F, glm::vec3(0));
        setValue(part.uvs[0], vertex, std::isfinite(corner.uv.x + corner.uv.y) ? corner.uv : glm::vec2(0),
                 glm::vec2(0));
        setValue(part.colors, vertex, corner.color, glm::vec4(1));
        if (corners.size() <= 3)
            part.indices.push_back(std::uint32_t(vertex));
    }
    if (corners.size() <= 3)
        return;
    std::vector<glm::vec3> outline;
    for (const glm::dvec3& position : std::span(batch.positions).subspan(first))
        outline.emplace_back(position - batch.positions[first]);
    std::vector<std::uint32_t> order(outline.size());
    std::iota(order.begin(), order.end(), 0);
    const std::size_t start = part.indices.size();
    triangulate(outline, order, part.indices);
    for (std::uint32_t& index : std::span(part.indices).subspan(start))
        index += first;
}

void ShapeBuilder::addLine(const glm::dvec3& from, const glm::dvec3& to, const MaterialRef& material) {
    add(std::array{Corner{from}, Corner{to}}, material);
}

void ShapeBuilder::endExactFace(const FaceExcess& excess, const MaterialRef& material) {
    if (const auto place = m_places.find({material.get(), Topology::Triangles}); place != m_places.end())
        m_batches[place->second].exactFaces.emplace_back(m_batches[place->second].part.elementCount(), excess);
}

ExactShapeRef ShapeBuilder::exactShape(const glm::dvec3& origin) const {
    const double scale = m_space.metresPerUnit;
    ExactShape shape;
    for (const Batch& batch : m_batches) {
        for (std::size_t start = 0; const auto& [end, excess] : batch.exactFaces) {
            const auto count = std::uint32_t(end - std::exchange(start, end));
            const double volume = excess.volume * std::pow(scale, 3);
            const glm::dvec3 moment = m_space.turned(excess.moment) * std::pow(scale, 4) - volume * origin;
            const ExactFace face{count,
                                 toFloat(excess.areaShare),
                                 toFloat(volume),
                                 {toFloat(moment.x), toFloat(moment.y), toFloat(moment.z)}};
            if (count > 0)
                shape.faces.push_back(face.isSound() ? face : ExactFace{count});
        }
    }
    const auto vertexAt = [&](const glm::dvec3& end) { return glm::vec3(m_space.turned(end) * scale - origin) + 0.0F; };
    for (const auto& [from, to] : m_tangentEdges)
        if (fitsFloat(from * scale) && fitsFloat(to * scale) && vertexAt(from) != vertexAt(to))
            shape.tangentEdges.push_back({vertexAt(from), vertexAt(to)});
    return shape.faces.empty() ? nullptr : std::make_shared<const ExactShape>(std::move(shape));
}

Shape ShapeBuilder::finish(QStringList& warnings) {
    if (m_hasBadFaces)
        warnings << tr("Faces or points with a missing vertex, or one that is not a finite number, were left out.");
    if (m_batches.empty())
        return {};
    const std::vector<glm::dvec3>& most =
        std::ranges::max_element(m_batches, {}, [](const Batch& batch) { return batch.positions.size(); })->positions;
    Shape shape;
    shape.origin = originFor(most.size(), [&](std::size_t at) { return most[at]; });
    std::vector<MeshPart> parts;
    for (Batch& batch : m_batches) {
        MeshPart& part = parts.emplace_back(std::move(batch.part));
        part.positions.reserve(batch.positions.size());
        for (const glm::dvec3& position : std::exchange(batch.positions, {}))
            part.positions.push_back(glm::vec3(position - shape.origin) + 0.0F); // -0 would not weld with 0.
        if (batch.material && batch.material->texture(TextureSlot::BaseColor).image)
            part.uvs[0].resize(part.positions.size());
        if (part.topology != Topology::Triangles && std::ranges::count(part.normals, glm::vec3(0)) > 0)
            part.normals.clear();
        weld(part);
        if (part.topology == Topology::Triangles)
            makeMissingNormals(part);
        shape.materials.push_back(batch.material);
    }
    shape.mesh = makeMesh(std::move(parts), exactShape(shape.origin));
    return shape;
}

const MaterialRef& Palette::of(const glm::vec4& color, const QString& name) {
    MaterialRef& shared = m_materials[{{color.r, color.g, color.b, color.a}, name}];
    if (!shared) {
        Material material;
        material.name = name;
        material.baseColor = color;
        material.alphaMode = color.a < 1 ? AlphaMode::Blend : AlphaMode::Opaque;
        material.isTwoSided = true;
        shared = std::make_shared<const Material>(std::move(material));
    }
    return shared;
}

glm::vec4 linearColor(const glm::dvec3& srgb, double alpha) {
    const auto bounded = [](double value) { return value > 0 ? float(std::min(value, 1.0)) : 0.0F; };
    return {srgbToLinear(bounded(srgb.r)), srgbToLinear(bounded(srgb.g)), srgbToLinear(bounded(srgb.b)),
            bounded(alpha)};
}

} // namespace frisket::importer
