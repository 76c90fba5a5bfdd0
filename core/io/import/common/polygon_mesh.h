#pragma once

#include "core/io/import/common/mended.h"

#include <bit>
#include <span>

namespace frisket::importer {

/// Lists of vertex indices, end to end.
class Faces {
public:
    void addCorner(std::uint32_t vertex) { m_corners.push_back(vertex); }
    /// Makes a face of the corners added since the last one.
    void close() { m_ends.push_back(m_corners.size()); }
    /// Forgets the corners added since the last face.
    void discardOpen() { m_corners.resize(start(size())); }
    void removeLast() {
        m_ends.pop_back();
        discardOpen();
    }

    std::size_t size() const { return m_ends.size(); }
    /// The place of a face's first corner among all corners.
    std::size_t start(std::size_t face) const { return face == 0 ? 0 : m_ends[face - 1]; }
    std::span<const std::uint32_t> operator[](std::size_t face) const {
        return std::span(m_corners).subspan(start(face), m_ends[face] - start(face));
    }

private:
    std::vector<std::uint32_t> m_corners;
    std::vector<std::size_t> m_ends;
};

/// A mesh as a mender read it. Each optional list is empty or has an entry for everything of its kind; values and
/// indices are unchecked. Colours are sRGB, from 0 to 1.
struct PolygonMesh {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec4> colors;
    Faces faces; ///< Without any, the vertices are a point cloud.
    std::vector<glm::vec4> faceColors;
    std::vector<glm::vec2> cornerUvs;
    std::vector<std::uint32_t> faceTextures; ///< Indices into `textures`.
    QStringList textures;
};

/// Adds the mesh as one object, in binary PLY.
void addObject(MendedModel& model, const QString& name, const PolygonMesh& mesh);

/// The nearest float, or an infinity; a plain cast of what does not fit is undefined.
float toFloat(double value);
bool fitsFloat(const glm::dvec3& position);

/// Where to measure vertices from so that floats keep their detail: zero, unless they lie far from it for their size.
/// A few strays do not move it.
glm::dvec3 originFor(std::size_t count, const std::function<glm::dvec3(std::size_t)>& positionAt);

/// Measures x, y, z triples from `originFor` them, and returns that origin.
glm::dvec3 subtractOrigin(std::vector<double>& coordinates);

/// In a colour as it was read, a channel that the file does not give.
constexpr float missingChannel = -1;
/// Removes up to four numbers from `text` as a colour. Fewer than three are none: all of its channels are missing.
glm::vec4 takeColor(std::string_view& text, int mostChannels = 4);
/// Text formats do not say whether colours run to 1 or to 255. This brings them to 1, and fills missing channels.
void normalizeColors(std::vector<glm::vec4>& colors);

/// For text that stops right after the last face's last index, `written`, with no line end: whether that number has
/// probably lost digits. It has if a longer one is possible and the corner lies away from the rest of its face.
bool isLastCornerCut(const Faces& faces, std::uint64_t written, std::size_t vertexCount);

/// The warning for a file that holds only `found` of the `declared` things, such as "faces".
QString cutOffWarning(std::size_t found, std::size_t declared, const QString& things);

template <class Value>
void appendBytes(std::string& bytes, const Value& value) {
    static_assert(std::endian::native == std::endian::little, "Mended files are little-endian");
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

} // namespace frisket::importer
