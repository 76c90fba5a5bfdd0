#include "core/io/atomic_file.h"
#include "core/io/export/formats.h"

#include <QtEndian>

#include <bit>

namespace frisket::exporting {
namespace {

class PlyWriter {
public:
    PlyWriter(const std::vector<Piece>& pieces, QIODevice& device, const Progress& progress)
        : m_pieces(pieces), m_sink(device), m_meter(meterFor(pieces, progress)), m_hasDoubles(needsDoubles(pieces)),
          m_hasNormals(!anyPiece(pieces, [](const Piece& piece) { return piece.part.normals.empty(); })),
          m_hasUvs(anyPiece(pieces, [](const Piece& piece) { return !piece.part.uvs[0].empty(); })),
          m_hasColors(anyPiece(pieces, isColored)) {
        // Assimp, and so many programs, crash on data that starts with a line end. The other byte order avoids it.
        const double x = pieces[0].position(UsedVertices(pieces[0].part).vertices[0]).x;
        const auto first =
            char(m_hasDoubles ? std::bit_cast<std::uint64_t>(x) : std::bit_cast<std::uint32_t>(float(x)));
        m_isBigEndian = first == '\n' || first == '\r';
    }

    void write() {
        writeHeader();
        for (const Piece& piece : m_pieces)
            writeVertices(piece);
        writeElements(Topology::Triangles);
        writeElements(Topology::Lines);
    }

private:
    template <class Number>
    void put(Number value) {
        m_sink.binary(m_isBigEndian ? qToBigEndian(value) : qToLittleEndian(value));
    }

    void putAll(const auto& vector) {
        for (int axis = 0; axis < vector.length(); ++axis)
            put(vector[axis]);
    }

    void writeHeader() {
        std::size_t vertices = 0;
        std::size_t faces = 0;
        std::size_t edges = 0;
        for (const Piece& piece : m_pieces) {
            vertices += UsedVertices(piece.part).vertices.size();
            faces += piece.part.topology == Topology::Triangles ? piece.part.elementCount() : 0;
            edges += piece.part.topology == Topology::Lines ? piece.part.elementCount() : 0;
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
        m_sink.text(header + "end_header\n");
    }

    void writeVertices(const Piece& piece) {
        const std::vector<glm::vec3> normals = piece.normals();
        const std::vector<glm::vec2> uvs = piece.uvs();
        const auto colorOf = [&](const glm::vec4& tint) {
            Color color = Color::fromLinear(piece.material.baseColor * tint);
            color.a = piece.material.alphaMode == AlphaMode::Opaque ? 255 : color.a;
            return color;
        };
        const Color plain = colorOf(glm::vec4(1));
        for (const std::uint32_t vertex : UsedVertices(piece.part).vertices) {
            m_meter.advance();
            if (m_hasDoubles)
                putAll(piece.position(vertex));
            else
                putAll(glm::vec3(piece.position(vertex)));
            if (m_hasNormals)
                putAll(normals[vertex]);
            if (m_hasUvs)
                putAll(uvs.empty() ? glm::vec2(0) : uvs[vertex]);
            if (m_hasColors)
                m_sink.binary(piece.part.colors.empty() ? plain : colorOf(piece.part.colors[vertex]));
        }
    }

    void writeElements(Topology topology) {
        std::uint32_t firstVertex = 0;
        for (const Piece& piece : m_pieces) {
            const UsedVertices used(piece.part);
            for (std::size_t at = 0; piece.part.topology == topology && at < piece.part.indices.size(); ++at) {
                if (topology == Topology::Triangles && at % 3 == 0)
                    put(std::uint8_t(3));
                put(firstVertex + used.numberOf[piece.index(at)]);
                m_meter.advance();
            }
            firstVertex += std::uint32_t(used.vertices.size());
        }
    }

    const std::vector<Piece>& m_pieces;
    Sink m_sink;
    WorkMeter m_meter;
    bool m_hasDoubles;
    bool m_hasNormals;
    bool m_hasUvs;
    bool m_hasColors;
    bool m_isBigEndian = false;
};

} // namespace

Result<> writePly(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress) {
    const auto isPoints = [](const Piece& piece) { return piece.part.topology == Topology::Points; };
    if (anyPiece(pieces, [](const Piece& piece) { return isColored(piece) || hasTexture(piece.material); }))
        notes << Messages::tr("PLY holds no materials or textures; base colours became vertex colours.");
    if (anyPiece(pieces, isPoints) && !std::all_of(pieces.begin(), pieces.end(), isPoints))
        notes << Messages::tr(
            "Beside faces or lines, PLY holds points only as loose vertices, which most programs drop.");
    if (anyPiece(pieces, [](const Piece& piece) { return piece.part.normals.empty(); }) &&
        anyPiece(pieces, [](const Piece& piece) { return !piece.part.normals.empty(); }))
        notes << Messages::tr("PLY holds normals for all vertices or for none, so they were left out.");

    return writeAtomically(
        path,
        [&](QIODevice& device) {
            PlyWriter(pieces, device, progress).write();
            return Result<>();
        },
        progress.stop);
}

} // namespace frisket::exporting
