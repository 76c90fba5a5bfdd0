#include "core/io/import/common/polygon_mesh.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <algorithm>

namespace frisket::importer {
namespace {

/// Writes faces as the one kind of PLY that Assimp reads without fault. It has no values on faces or corners, so
/// faces with those get vertices of their own.
class PlyWriter {
public:
    PlyWriter(const PolygonMesh& mesh, const glm::dvec3& origin) : m_mesh(mesh), m_origin(origin) {}

    std::string write(const std::vector<std::uint32_t>& faces) {
        const bool splitsVertices = !faces.empty() && !(m_mesh.faceColors.empty() && m_mesh.cornerUvs.empty());
        std::size_t cornerCount = 0;
        for (const std::uint32_t face : faces)
            cornerCount += m_mesh.faces[face].size();
        writeHeader(splitsVertices ? cornerCount : m_mesh.positions.size(), faces.size());
        if (splitsVertices) {
            for (const std::uint32_t face : faces)
                writeCorners(face);
        } else {
            for (std::size_t vertex = 0; vertex < m_mesh.positions.size(); ++vertex)
                writeVertex(vertex, entry(m_mesh.uvs, vertex), entry(m_mesh.colors, vertex));
        }
        std::uint32_t nextVertex = 0;
        for (const std::uint32_t face : faces) {
            appendBytes(m_bytes, std::uint32_t(m_mesh.faces[face].size()));
            for (const std::uint32_t vertex : m_mesh.faces[face])
                appendBytes(m_bytes, splitsVertices ? nextVertex++ : vertex);
        }
        return std::move(m_bytes);
    }

private:
    template <class Value>
    static Value entry(const std::vector<Value>& list, std::size_t index) {
        return list.empty() ? Value(0) : list[index];
    }

    bool hasUvs() const { return !m_mesh.uvs.empty() || !m_mesh.cornerUvs.empty(); }
    bool hasColors() const { return !m_mesh.colors.empty() || !m_mesh.faceColors.empty(); }

    void writeHeader(std::size_t vertexCount, std::size_t faceCount) {
        m_bytes = "ply\nformat binary_little_endian 1.0\nelement vertex " + std::to_string(vertexCount) +
                  "\nproperty uchar lead\n";
        const auto declare = [&](bool isPresent, std::initializer_list<const char*> names) {
            for (const char* name : names)
                m_bytes += isPresent ? "property float " + std::string(name) + "\n" : "";
        };
        declare(true, {"x", "y", "z"});
        declare(!m_mesh.normals.empty(), {"nx", "ny", "nz"});
        declare(hasUvs(), {"s", "t"});
        declare(hasColors(), {"red", "green", "blue", "alpha"});
        if (faceCount > 0)
            m_bytes += "element face " + std::to_string(faceCount) + "\nproperty list uint uint vertex_indices\n";
        m_bytes += "end_header\n";
    }

    void writeCorners(std::uint32_t face) {
        std::size_t corner = m_mesh.faces.start(face);
        for (const std::uint32_t vertex : m_mesh.faces[face])
            writeVertex(vertex, m_mesh.cornerUvs.empty() ? entry(m_mesh.uvs, vertex) : m_mesh.cornerUvs[corner++],
                        m_mesh.colors.empty() ? entry(m_mesh.faceColors, face) : m_mesh.colors[vertex]);
    }

    void writeVertex(std::size_t vertex, const glm::vec2& uv, const glm::vec4& color) {
        m_bytes += '!'; // Assimp takes data that starts with a line end for part of the header.
        const glm::dvec3 position = m_mesh.positions[vertex] - m_origin;
        appendBytes(m_bytes, glm::vec3(toFloat(position.x), toFloat(position.y), toFloat(position.z)));
        if (!m_mesh.normals.empty())
            appendBytes(m_bytes, m_mesh.normals[vertex]);
        if (hasUvs())
            appendBytes(m_bytes, uv);
        if (hasColors())
            appendBytes(m_bytes, color);
    }

    const PolygonMesh& m_mesh;
    glm::dvec3 m_origin;
    std::string m_bytes;
};

} // namespace

void addObject(MendedModel& model, const QString& name, const PolygonMesh& mesh) {
    if (mesh.positions.empty() && mesh.faces.size() == 0)
        return;
    std::map<std::uint32_t, std::vector<std::uint32_t>> facesByTexture;
    std::size_t badFaces = 0;
    const auto exists = [&](std::uint32_t vertex) { return vertex < mesh.positions.size(); };
    for (std::uint32_t face = 0; face < mesh.faces.size(); ++face) {
        const std::uint32_t texture = mesh.faceTextures.empty() || mesh.cornerUvs.empty() ? 0 : mesh.faceTextures[face];
        if (!mesh.faces[face].empty() && std::ranges::all_of(mesh.faces[face], exists))
            facesByTexture[std::min(texture, std::uint32_t(mesh.textures.size()))].push_back(face);
        else
            ++badFaces;
    }
    if (badFaces > 0)
        model.warnings << tr("Faces left out for naming a vertex that does not exist: %1.").arg(badFaces);
    if (mesh.faces.size() == 0)
        facesByTexture[0] = {};

    const glm::dvec3 origin = originFor(mesh.positions.size(), [&](std::size_t at) { return mesh.positions[at]; });
    for (const auto& [texture, faces] : facesByTexture)
        model.pieces.push_back({MendedPiece::Format::Ply, PlyWriter(mesh, origin).write(faces), model.objects.size(),
                                mesh.textures.value(texture)});
    model.objects.push_back({name, std::nullopt, origin});
}

float toFloat(double value) {
    return std::abs(value) <= std::numeric_limits<float>::max() ? float(value) : std::numeric_limits<float>::infinity();
}

bool fitsFloat(const glm::dvec3& position) {
    constexpr double largest = std::numeric_limits<float>::max() / 2; // Leaves room to subtract an origin.
    return std::abs(position.x) < largest && std::abs(position.y) < largest && std::abs(position.z) < largest;
}

glm::dvec3 originFor(std::size_t count, const std::function<glm::dvec3(std::size_t)>& positionAt) {
    constexpr std::size_t mostSamples = 251;
    std::array<std::vector<double>, 3> samples;
    for (std::size_t at = 0; at < count; at += count / mostSamples + 1)
        if (const glm::dvec3 position = positionAt(at); fitsFloat(position))
            for (int axis = 0; axis < 3; ++axis)
                samples[axis].push_back(position[axis]);
    if (samples[0].empty())
        return glm::dvec3(0);
    glm::dvec3 median;
    double size = 0;
    double distance = 0;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double>& values = samples[axis];
        std::ranges::sort(values);
        const std::size_t strays = values.size() > 3 ? (values.size() + 9) / 10 : 0;
        median[axis] = values[values.size() / 2];
        size = std::max(size, values[values.size() - 1 - strays] - values[strays]);
        distance = std::max(distance, std::abs(median[axis]));
    }
    constexpr double coarseFloats = 4096; // From here on, floats are half a millimetre apart.
    if (distance <= (distance < coarseFloats ? 1000 : 1) * size)
        return glm::dvec3(0);
    return size >= 1 ? glm::round(median) : median;
}

glm::dvec3 subtractOrigin(std::vector<double>& coordinates) {
    const glm::dvec3 origin = originFor(coordinates.size() / 3, [&](std::size_t at) {
        return glm::dvec3(coordinates[3 * at], coordinates[3 * at + 1], coordinates[3 * at + 2]);
    });
    for (std::size_t at = 0; at < coordinates.size(); ++at)
        coordinates[at] -= origin[int(at % 3)];
    return origin;
}

glm::vec4 takeColor(std::string_view& text, int mostChannels) {
    glm::vec4 color(missingChannel);
    int count = 0;
    for (std::optional<double> value; count < mostChannels && (value = takeNumber(text)); ++count)
        color[count] = *value > 0 ? toFloat(*value) : 0;
    return count >= 3 ? color : glm::vec4(missingChannel);
}

void normalizeColors(std::vector<glm::vec4>& colors) {
    glm::vec4 largest(0);
    for (const glm::vec4& color : colors)
        largest = glm::max(largest, color);
    const auto rangeOf = [](float value) { return value > 256 ? 65535.0F : value > 1.5F ? 255.0F : 1.0F; };
    const glm::vec4 range(glm::vec3(rangeOf(std::max({largest.r, largest.g, largest.b}))), rangeOf(largest.a));
    for (glm::vec4& color : colors)
        for (int channel = 0; channel < 4; ++channel)
            color[channel] = color[channel] == missingChannel ? 1 : color[channel] / range[channel];
}

bool isLastCornerCut(const Faces& faces, std::uint64_t written, std::size_t vertexCount) {
    if (faces.size() == 0 || written == 0 || written > vertexCount / 10)
        return false;
    const std::span<const std::uint32_t> last = faces[faces.size() - 1];
    if (last.size() < 2)
        return false;
    const std::span<const std::uint32_t> rest = last.first(last.size() - 1);
    if (std::ranges::count(rest, last.back()) > 0)
        return true;
    bool isUsedElsewhere = false;
    for (std::size_t face = 0; face + 1 < faces.size(); ++face) {
        if (std::ranges::count(faces[face], last.back()) == 0)
            continue;
        if (std::ranges::count(faces[face], rest.front()) > 0 || std::ranges::count(faces[face], rest.back()) > 0)
            return false;
        isUsedElsewhere = true;
    }
    return isUsedElsewhere;
}

QString cutOffWarning(std::size_t found, std::size_t declared, const QString& things) {
    return tr("The file is cut off: it holds %1 of its %2 %3.").arg(found).arg(declared).arg(things);
}

} // namespace frisket::importer
