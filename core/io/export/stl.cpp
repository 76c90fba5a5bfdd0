#include "core/io/atomic_file.h"
#include "core/io/export/formats.h"

namespace frisket::exporting {
namespace {

/// Calls `visit(normal, corners)` in world space.
void forEachFacet(const std::vector<Piece>& pieces, WorkMeter& meter, const auto& visit) {
    for (const Piece& piece : pieces) {
        for (std::size_t at = 0; piece.part.topology == Topology::Triangles && at < piece.part.indices.size();
             at += 3) {
            const std::array corners{piece.position(piece.index(at)), piece.position(piece.index(at + 1)),
                                     piece.position(piece.index(at + 2))};
            const glm::dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
            visit(glm::vec3(glm::length(normal) > 0 ? glm::normalize(normal) : normal), corners);
            meter.advance();
        }
    }
}

void writeBinaryStl(Sink& sink, const std::vector<Piece>& pieces, std::size_t count, WorkMeter& meter) {
    sink.binary(std::array<char, 80>{"Binary STL from Frisket"});
    sink.binary(std::uint32_t(count));
    forEachFacet(pieces, meter, [&](const glm::vec3& normal, const std::array<glm::dvec3, 3>& corners) {
        sink.binary(std::array<glm::vec3, 4>{normal, corners[0], corners[1], corners[2]});
        sink.binary(std::uint16_t(0));
    });
}

void writeTextStl(Sink& sink, const std::vector<Piece>& pieces, WorkMeter& meter) {
    sink.text("solid scene\n");
    forEachFacet(pieces, meter, [&](const glm::vec3& normal, const std::array<glm::dvec3, 3>& corners) {
        sink.line("facet normal", normal);
        sink.text("outer loop\n");
        for (const glm::dvec3& corner : corners)
            sink.line("vertex", corner);
        sink.text("endloop\nendfacet\n");
    });
    sink.text("endsolid scene\n");
}

} // namespace

Result<> writeStl(const std::vector<Piece>& pieces, const QString& path, QStringList& notes, const Progress& progress) {
    std::size_t count = 0;
    for (const Piece& piece : pieces)
        count += piece.part.topology == Topology::Triangles ? piece.part.elementCount() : 0;
    if (count == 0)
        return fail(Messages::tr("Cannot export \"%1\": STL holds only triangles, and there are none.").arg(path));

    if (anyPiece(pieces, [](const Piece& piece) { return piece.part.topology != Topology::Triangles; }))
        notes << Messages::tr("STL holds only triangles; lines and points were left out.");
    if (anyPiece(pieces, [](const Piece& piece) { return isColored(piece) || hasTexture(piece.material); }))
        notes << Messages::tr("STL holds no colours, materials or textures.");
    const bool isText = needsDoubles(pieces);
    if (isText)
        notes << Messages::tr("Binary STL is too coarse this far from the origin, so the file is text STL.");

    return writeAtomically(
        path,
        [&](QIODevice& device) {
            Sink sink(device);
            WorkMeter meter(progress, count);
            if (isText)
                writeTextStl(sink, pieces, meter);
            else
                writeBinaryStl(sink, pieces, count, meter);
            return Result<>();
        },
        progress.stop);
}

} // namespace frisket::exporting
