#include "core/io/export/formats.h"
#include "core/io/export/material_library.h"

namespace frisket::exporting {
namespace {

/// On one line, with nothing that starts a comment or continues the line.
std::string objectName(const Object& object) {
    const QString name = object.name.simplified().replace(u'#', u'_').replace(u'\\', u'_').replace(u'\0', u'_');
    return name.isEmpty() ? "object" : name.toStdString();
}

class ObjWriter {
public:
    ObjWriter(const std::vector<Piece>& pieces, MaterialLibrary& library, QIODevice& device, const Progress& progress)
        : m_pieces(pieces), m_library(library), m_sink(device), m_meter(meterFor(pieces, progress)),
          m_hasDoubles(needsDoubles(pieces)),
          m_hasColors(anyPiece(pieces, [](const Piece& piece) { return !piece.part.colors.empty(); })) {}

    void write() {
        m_sink.text("# Frisket\nmtllib " + m_library.fileName().toStdString() + '\n');
        const Object* current = nullptr;
        for (const Piece& piece : m_pieces) {
            if (&piece.object != current)
                m_sink.text("o " + objectName(piece.object) + '\n');
            current = &piece.object;
            writePiece(piece);
        }
    }

private:
    void writePiece(const Piece& piece) {
        const UsedVertices used(piece.part);
        const bool isFaces = piece.part.topology == Topology::Triangles;
        const std::vector<glm::vec2> uvs = isFaces ? piece.uvs() : std::vector<glm::vec2>();
        const std::vector<glm::vec3> normals = isFaces ? piece.normals() : std::vector<glm::vec3>();
        for (const std::uint32_t vertex : used.vertices)
            writePosition(piece, vertex);
        for (std::size_t at = 0; !uvs.empty() && at < used.vertices.size(); ++at)
            m_sink.line("vt", uvs[used.vertices[at]]);
        for (std::size_t at = 0; !normals.empty() && at < used.vertices.size(); ++at)
            m_sink.line("vn", normals[used.vertices[at]]);

        m_sink.text("usemtl " + m_library.nameOf(piece.material).toStdString() + '\n');
        const auto corners = std::size_t(piece.part.topology);
        std::string line;
        for (std::size_t element = 0; element < piece.part.indices.size(); element += corners) {
            line = isFaces ? "f" : piece.part.topology == Topology::Lines ? "l" : "p";
            for (std::size_t at = element; at < element + corners; ++at) {
                const std::size_t number = used.numberOf[piece.index(at)] + 1;
                line.append(" ").append(std::to_string(m_positionCount + number));
                if (!uvs.empty())
                    line.append("/").append(std::to_string(m_uvCount + number));
                if (!normals.empty())
                    line.append(uvs.empty() ? "//" : "/").append(std::to_string(m_normalCount + number));
            }
            m_sink.text(line += '\n');
            m_meter.advance(corners);
        }
        m_positionCount += used.vertices.size();
        m_uvCount += uvs.empty() ? 0 : used.vertices.size();
        m_normalCount += normals.empty() ? 0 : used.vertices.size();
    }

    void writePosition(const Piece& piece, std::uint32_t vertex) {
        m_meter.advance();
        const auto writeLine = [&](const auto& position) {
            if (!m_hasColors) {
                m_sink.line("v", position);
                return;
            }
            // Readers expect a colour on every vertex or on none.
            const glm::vec4 color = piece.part.colors.empty() ? glm::vec4(1) : piece.part.colors[vertex];
            const glm::vec3 encoded(linearToSrgb(color.r), linearToSrgb(color.g), linearToSrgb(color.b));
            m_sink.line("v", position, glm::round(encoded * 1e4F) / 1e4F);
        };
        if (m_hasDoubles)
            writeLine(piece.position(vertex));
        else
            writeLine(glm::vec3(piece.position(vertex)));
    }

    const std::vector<Piece>& m_pieces;
    MaterialLibrary& m_library;
    Sink m_sink;
    WorkMeter m_meter;
    bool m_hasDoubles;
    bool m_hasColors;
    std::size_t m_positionCount = 0;
    std::size_t m_uvCount = 0;
    std::size_t m_normalCount = 0;
};

bool hasVertexAlpha(const Piece& piece) {
    return piece.material.alphaMode != AlphaMode::Opaque &&
           std::any_of(piece.part.colors.begin(), piece.part.colors.end(),
                       [](const glm::vec4& color) { return color.a < 1; });
}

} // namespace

Result<> writeObj(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress) {
    if (anyPiece(pieces, [](const Piece& piece) { return !MaterialLibrary::holdsTexturesOf(piece.material); }))
        notes << Messages::tr(
            "OBJ holds only colour, emissive and normal textures, all placed alike and none mirrored.");
    if (anyPiece(pieces, hasVertexAlpha))
        notes << Messages::tr("OBJ holds no opacity in vertex colours.");
    if (anyPiece(pieces, [](const Piece& piece) { return piece.material.isTwoSided; }))
        notes << Messages::tr("OBJ does not say which materials are two-sided.");

    MaterialLibrary library(path);
    for (const Piece& piece : pieces)
        library.nameOf(piece.material);
    std::vector<FileContent> files = library.files();
    files.push_back({path, [&](QIODevice& device) {
                         ObjWriter(pieces, library, device, progress).write();
                         return Result<>();
                     }});
    return writeAtomically(files, progress.stop);
}

} // namespace frisket::exporting
