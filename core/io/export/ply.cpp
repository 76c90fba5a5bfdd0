#include "core/io/atomic_file.h"
#include "core/io/export/writers.h"

#include <QtEndian>

#include <bit>

namespace frisket::exporting {
namespace {

class PlyWriter {
public:
    PlyWriter(const std::vector<PlacedPart>& parts, QIODevice& device, const Progress& progress)
        : m_parts(parts), m_output(device), m_meter(meterFor(parts, progress)), m_hasDoubles(needsDoubles(parts)),
          m_hasNormals(!anyPart(parts, [](const PlacedPart& placed) { return placed.part.normals.empty(); })),
          m_hasUvs(anyPart(parts, [](const PlacedPart& placed) { return !placed.part.uvs[0].empty(); })),
          m_hasColors(anyPart(parts, isColored)) {
        // Assimp, and so many programs, crash on data that starts with a line end. The other byte order avoids it.
        const double x = parts[0].position(UsedVertices(parts[0].part).vertices[0]).x;
        const auto first =
            char(m_hasDoubles ? std::bit_cast<std::uint64_t>(x) : std::bit_cast<std::uint32_t>(float(x)));
        m_isBigEndian = first == '\n' || first == '\r';
    }

    void write() {
        writeHeader();
        for (const PlacedPart& placed : m_parts)
            writeVertices(placed);
        writeElements(Topology::Triangles);
        writeElements(Topology::Lines);
    }

private:
    template <class Number>
    void put(Number value) {
        m_output.binary(m_isBigEndian ? qToBigEndian(value) : qToLittleEndian(value));
    }

    void putAll(const auto& vector) {
        for (int axis = 0; axis < vector.length(); ++axis)
            put(vector[axis]);
    }

    void writeHeader() {
        std::size_t vertices = 0;
        std::size_t faces = 0;
        std::size_t edges = 0;
        for (const PlacedPart& placed : m_parts) {
            vertices += UsedVertices(placed.part).vertices.size();
            faces += placed.part.topology == Topology::Triangles ? placed.part.elementCount() : 0;
            edges += placed.part.topology == Topology::Lines ? placed.part.elementCount() : 0;
        }
        std::string header =
            m_isBigEndian ? "ply\nformat binary_big_endian 1.0\n" : "ply\nformat binary_little_endian 1.0\n";
        const auto properties = [&](const std::string& type, std::initializer_list<const char*> names) {
            for (const char* name : names)
                header += "property " + type + ' ' + name + '\n';
        };
        header += "comment Frisket\nelement vertex " + std::to_string(vertices) + '\n';
        properties(m_hasDoubles ? "double" : "float", {"x", "y", "z"});
        if (m_hasNormals)
            properties("float", {"nx", "ny", "nz"});
        if (m_hasUvs)
            properties("float", {"s", "t"});
        if (m_hasColors)
            properties("uchar", {"red", "green", "blue", "alpha"});
        if (faces > 0) {
            header += "element face " + std::to_string(faces) + '\n';
            properties("list uchar int", {"vertex_indices"});
        }
        if (edges > 0) {
            header += "element edge " + std::to_string(edges) + '\n';
            properties("int", {"vertex1", "vertex2"});
        }
        m_output.text(header + "end_header\n");
    }

    void writeVertices(const PlacedPart& placed) {
        const std::vector<glm::vec3> normals = placed.normals();
        const std::vector<glm::vec2> uvs = placed.uvs();
        const auto colorOf = [&](const glm::vec4& tint) {
            Color color = Color::fromLinear(placed.material.baseColor * tint);
            color.a = placed.material.alphaMode == AlphaMode::Opaque ? 255 : color.a;
            return color;
        };
        const Color plain = colorOf(glm::vec4(1));
        for (const std::uint32_t vertex : UsedVertices(placed.part).vertices) {
            m_meter.advance();
            if (m_hasDoubles)
                putAll(placed.position(vertex));
            else
                putAll(glm::vec3(placed.position(vertex)));
            if (m_hasNormals)
                putAll(normals[vertex]);
            if (m_hasUvs)
                putAll(uvs.empty() ? glm::vec2(0) : uvs[vertex]);
            if (m_hasColors)
                m_output.binary(placed.part.colors.empty() ? plain : colorOf(placed.part.colors[vertex]));
        }
    }

    void writeElements(Topology topology) {
        std::uint32_t firstVertex = 0;
        for (const PlacedPart& placed : m_parts) {
            const UsedVertices used(placed.part);
            for (std::size_t at = 0; placed.part.topology == topology && at < placed.part.indices.size(); ++at) {
                if (topology == Topology::Triangles && at % 3 == 0)
                    put(std::uint8_t(3));
                put(firstVertex + used.numberOf[placed.index(at)]);
                m_meter.advance();
            }
            firstVertex += std::uint32_t(used.vertices.size());
        }
    }

    const std::vector<PlacedPart>& m_parts;
    BufferedOutput m_output;
    WorkMeter m_meter;
    bool m_hasDoubles;
    bool m_hasNormals;
    bool m_hasUvs;
    bool m_hasColors;
    bool m_isBigEndian = false;
};

} // namespace

Result<> writePly(ExportJob& job) {
    if (job.scene.size() > 1)
        job.notes << Messages::tr("PLY holds no objects or names; everything became one mesh.");
    const auto isPoints = [](const PlacedPart& placed) { return placed.part.topology == Topology::Points; };
    if (anyPart(job.parts, [](const PlacedPart& placed) { return isColored(placed) || hasTexture(placed.material); }))
        job.notes << Messages::tr("PLY holds no materials or textures; base colours became vertex colours.");
    if (anyPart(job.parts, isPoints) && !std::all_of(job.parts.begin(), job.parts.end(), isPoints))
        job.notes << Messages::tr(
            "Beside faces or lines, PLY holds points only as loose vertices, which most programs drop.");
    if (anyPart(job.parts, [](const PlacedPart& placed) { return placed.part.normals.empty(); }) &&
        anyPart(job.parts, [](const PlacedPart& placed) { return !placed.part.normals.empty(); }))
        job.notes << Messages::tr("PLY holds normals for all vertices or for none, so they were left out.");

    return writeAtomically(
        job.path,
        [&](QIODevice& device) {
            PlyWriter(job.parts, device, job.progress).write();
            return Result<>();
        },
        job.progress);
}

} // namespace frisket::exporting
