#include "core/io/gltf/primitive_reader.h"

#include "core/io/gltf/deformation_reader.h"
#include "core/io/gltf/draco.h"
#include "core/io/gltf/streams.h"

#include <algorithm>
#include <numeric>

namespace frisket::gltf {
namespace {

using Indices = std::vector<std::uint32_t>;

Mode modeOf(Json primitive) {
    const std::size_t code = primitive["mode"].index().value_or(std::size_t(Mode::Triangles));
    if (code > std::size_t(Mode::TriangleFan))
        refuse(Messages::tr("a primitive has an unknown mode"));
    return Mode(code);
}

Topology topologyOf(Mode mode) {
    return mode == Mode::Points ? Topology::Points : mode < Mode::Triangles ? Topology::Lines : Topology::Triangles;
}

bool isList(Mode mode) {
    return mode == Mode::Points || mode == Mode::Lines || mode == Mode::Triangles;
}

/// Turns a strip, fan or loop into separate elements.
Indices unrolled(const Indices& run, Mode mode) {
    Indices list;
    if (topologyOf(mode) == Topology::Lines) {
        for (std::size_t at = 1; at < run.size(); ++at)
            list.insert(list.end(), {run[at - 1], run[at]});
        if (mode == Mode::LineLoop && run.size() > 2)
            list.insert(list.end(), {run.back(), run.front()});
        return list;
    }
    for (std::size_t at = 2; at < run.size(); ++at) {
        std::uint32_t a = run[mode == Mode::TriangleFan ? 0 : at - 2];
        std::uint32_t b = run[at - 1];
        if (mode == Mode::TriangleStrip && at % 2 == 1)
            std::swap(a, b);
        if (a != b && a != run[at] && b != run[at]) // Repeated corners only join strips.
            list.insert(list.end(), {a, b, run[at]});
    }
    return list;
}

class PrimitiveReader {
public:
    PrimitiveReader(Source& source, Accessors& accessors, Json primitive)
        : m_source(source), m_accessors(accessors), m_primitive(primitive) {
        if (const Json compression = primitive.extension(extension::draco))
            m_draco.emplace(source, compression);
    }

    StoredPrimitive read(std::size_t jointCount) {
        const std::optional<Accessor> positions = attribute("POSITION");
        if (!positions || positions->count == 0)
            return {};
        if (positions->width < 3)
            refuse(Messages::tr("its positions do not have three coordinates"));
        m_vertexCount = positions->count;
        readElements();
        if (m_part.indices.empty())
            return {};
        if (m_part.indices.size() < m_vertexCount && !m_source.isSceneFile())
            keepUsedVertices();

        m_part.positions = stream<glm::vec3>(positions);
        m_part.normals = stream<glm::vec3>(attribute("NORMAL"));
        if (!m_source.editorData(m_primitive)["fillers"]["TANGENT"])
            m_part.tangents = stream(attribute("TANGENT"), glm::vec4(0, 0, 0, 1));
        m_part.colors = stream(attribute("COLOR_0"), glm::vec4(1));
        for (std::size_t set = 0; set < uvAttributes.size(); ++set)
            if (!m_source.editorData(m_primitive)["fillers"][uvAttributes[set]])
                m_part.uvs[set] = stream<glm::vec2>(attribute(uvAttributes[set]));

        if (removeBrokenElements(m_part))
            m_source.warn(Messages::tr("Faces with a corner that is missing or not a number were left out."));
        if (!hasValidStreams(m_part))
            mendStreams(m_part);
        PartDeformation deformation{readTargets(), readInfluences(jointCount)};
        return {std::move(m_part), std::move(deformation)};
    }

private:
    std::optional<Accessor> attribute(std::string_view name) {
        const Json reference = m_primitive["attributes"][name];
        if (!reference)
            return std::nullopt;
        if (m_draco)
            if (std::optional<Accessor> decoded = m_draco->attribute(name, m_accessors.json(reference)))
                return decoded;
        return m_accessors.get(reference);
    }

    template <class Value>
    std::vector<Value> stream(std::optional<Accessor> accessor, const Value& fill = Value(0)) {
        if (!accessor)
            return {};
        if (accessor->count < m_vertexCount) {
            m_source.warn(Messages::tr("Vertex data with too few values was left out."));
            return {};
        }
        accessor->count = m_vertexCount;
        return m_accessors.read(*accessor, m_rows, fill);
    }

    void readElements() {
        Mode mode = modeOf(m_primitive);
        Indices& indices = m_part.indices;
        if (m_draco && topologyOf(mode) == Topology::Triangles) {
            indices = m_draco->triangles();
            mode = Mode::Triangles;
        } else if (m_primitive["indices"]) {
            indices = m_accessors.readIndices(m_accessors.get(m_primitive["indices"]));
        } else {
            m_source.claimMemory(m_vertexCount, sizeof(std::uint32_t));
            indices.resize(m_vertexCount);
            std::iota(indices.begin(), indices.end(), 0U);
        }
        m_part.topology = topologyOf(mode);
        const auto corners = std::size_t(m_part.topology);
        if (!isList(mode)) {
            m_source.claimMemory(indices.size(), corners * sizeof(std::uint32_t));
            indices = unrolled(indices, mode);
        } else if (indices.size() % corners != 0) {
            m_source.warn(Messages::tr("An incomplete face or line was left out."));
            indices.resize(indices.size() - indices.size() % corners);
        }
    }

    /// Some exporters give each of many primitives the whole model's vertices, which must not be copied for each.
    void keepUsedVertices() {
        m_rows = m_part.indices;
        std::sort(m_rows.begin(), m_rows.end());
        m_rows.erase(std::unique(m_rows.begin(), std::lower_bound(m_rows.begin(), m_rows.end(), m_vertexCount)),
                     m_rows.end());
        if (m_rows.empty())
            return;
        // An index that was out of range stays so.
        for (std::uint32_t& index : m_part.indices)
            index = std::uint32_t(std::lower_bound(m_rows.begin(), m_rows.end(), index) - m_rows.begin());
    }

    std::vector<MorphTarget> readTargets() {
        std::vector<MorphTarget> targets;
        for (const Json json : m_primitive["targets"].items()) {
            const auto read = [&]<class Offset>(std::vector<Offset>& offsets, std::string_view name) {
                if (json[name])
                    offsets = stream<Offset>(m_accessors.get(json[name]));
            };
            MorphTarget& target = targets.emplace_back();
            try {
                read(target.positions, "POSITION");
                read(target.normals, "NORMAL");
                read(target.tangents, "TANGENT");
                read(target.colors, "COLOR_0");
                for (std::size_t set = 0; set < uvAttributes.size(); ++set)
                    read(target.uvs[set], uvAttributes[set]);
            } catch (const Refusal& refusal) {
                m_source.warn(Messages::tr("A morph target was left out: %1.").arg(refusal.cause));
                target = {};
            }
            mendTarget(m_source, target, m_part);
        }
        return targets;
    }

    std::vector<Influences> readInfluences(std::size_t jointCount) {
        if (jointCount == 0)
            return {};
        std::vector<StoredInfluences> stored;
        while (true) {
            const std::string number = std::to_string(stored.size());
            StoredInfluences set{stream<glm::vec4>(attribute("JOINTS_" + number)),
                                 stream<glm::vec4>(attribute("WEIGHTS_" + number))};
            if (set.joints.empty() || set.weights.empty())
                return mendedInfluences(m_source, stored, m_part.positions.size(), jointCount);
            stored.push_back(std::move(set));
        }
    }

    Source& m_source;
    Accessors& m_accessors;
    Json m_primitive;
    std::optional<DracoPrimitive> m_draco;
    std::size_t m_vertexCount = 0; ///< In the file.
    Indices m_rows;                ///< The file's vertices that the part keeps; empty for all.
    MeshPart m_part;
};

} // namespace

std::size_t declaredElements(const Accessors& accessors, Json primitive) {
    const Json counted = primitive["indices"] ? primitive["indices"] : primitive["attributes"]["POSITION"];
    const std::size_t count = counted ? accessors.declaredCount(counted) : 0;
    const Mode mode = modeOf(primitive);
    return isList(mode) ? count / std::size_t(topologyOf(mode)) : count;
}

StoredPrimitive readPrimitive(Source& source, Accessors& accessors, Json primitive, std::size_t jointCount) {
    return PrimitiveReader(source, accessors, primitive).read(jointCount);
}

} // namespace frisket::gltf
