#include "core/io/gltf/exact_data.h"

#include <cstring>

namespace frisket::gltf {
namespace {

static_assert(sizeof(ExactFace) == 24 && std::is_standard_layout_v<ExactFace>, "It is stored as it lies in memory");

/// Segments with an end that is no vertex are left out.
std::vector<std::uint32_t> numberedEnds(const Mesh& mesh) {
    constexpr std::uint32_t none = ~0U;
    std::map<glm::vec3, std::uint32_t, PositionOrder> numbers;
    for (const auto& [from, to] : mesh.exact()->tangentEdges)
        numbers.insert({{from, none}, {to, none}});
    std::uint32_t number = 0;
    for (const MeshPart& part : mesh.parts()) {
        for (std::size_t at = 0; at < part.positions.size() && !part.indices.empty(); ++at, ++number)
            if (const auto found = numbers.find(part.positions[at]); found != numbers.end())
                found->second = number;
    }
    std::vector<std::uint32_t> ends;
    for (const auto& [from, to] : mesh.exact()->tangentEdges)
        if (numbers[from] != none && numbers[to] != none)
            ends.insert(ends.end(), {numbers[from], numbers[to]});
    return ends;
}

template <class Value>
std::vector<Value> readView(Source& source, Json reference) {
    const QByteArrayView bytes = reference ? source.view(reference).bytes : QByteArrayView();
    const std::size_t count = std::size_t(bytes.size()) / sizeof(Value);
    source.claimMemory(count, sizeof(Value));
    std::vector<Value> values(count);
    if (count > 0)
        std::memcpy(static_cast<void*>(values.data()), bytes.data(), count * sizeof(Value));
    return values;
}

} // namespace

void ExactDataWriter::writeMembers(JsonWriter& json, const Mesh& mesh) {
    if (!mesh.exact())
        return;
    if (!m_views.contains(&mesh))
        m_views[&mesh] = addViews(mesh);
    for (const auto& [name, view] : m_views[&mesh])
        json.field(name, view);
}

ExactDataWriter::Views ExactDataWriter::addViews(const Mesh& mesh) {
    Views views;
    const auto add = [&](std::string_view name, const auto& values) {
        const QByteArrayView bytes(reinterpret_cast<const char*>(values.data()), std::span(values).size_bytes());
        if (!values.empty())
            views.emplace_back(name, m_output.addView(bytes, Output::Target::None));
    };
    add("exactFaces", mesh.exact()->faces);
    add("tangentEdges", m_edgeEnds.emplace_back(numberedEnds(mesh)));
    return views;
}

ExactShapeRef readExactShape(Source& source, Json editorData, std::span<const MeshPart> parts) {
    if (!editorData["exactFaces"] && !editorData["tangentEdges"])
        return nullptr;
    std::vector<glm::vec3> positions;
    std::size_t triangles = 0;
    for (const MeshPart& part : parts) {
        positions.insert(positions.end(), part.positions.begin(), part.positions.end());
        triangles += part.topology == Topology::Triangles ? part.elementCount() : 0;
    }
    ExactShape shape{readView<ExactFace>(source, editorData["exactFaces"])};
    bool fits = true;
    for (const ExactFace& face : shape.faces) {
        fits = fits && face.isSound() && face.triangleCount <= triangles;
        triangles -= face.triangleCount;
    }
    const auto edges = readView<std::array<std::uint32_t, 2>>(source, editorData["tangentEdges"]);
    source.claimMemory(edges.size(), sizeof shape.tangentEdges[0]);
    for (const auto& [from, to] : edges) {
        fits = fits && std::max(from, to) < positions.size();
        if (fits)
            shape.tangentEdges.push_back({positions[from], positions[to]});
    }
    if (fits && (shape.faces.empty() || triangles == 0))
        return std::make_shared<const ExactShape>(std::move(shape));
    source.warn(Messages::tr("The CAD data of a mesh does not fit its triangles, and was left out. Its volume and area "
                             "are those of the triangles, and it has no tangent edges."));
    return nullptr;
}

} // namespace frisket::gltf
