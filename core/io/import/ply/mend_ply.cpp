#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/ply/ply_values.h"

namespace frisket::importer {
namespace {

/// What a property means to us.
enum Role : std::uint8_t {
    X,
    Y,
    Z,
    NormalX,
    NormalY,
    NormalZ,
    U,
    V,
    Red,
    Green,
    Blue,
    Alpha,
    SplatRed,
    SplatGreen,
    SplatBlue,
    TextureNumber,
    EdgeStart,
    EdgeEnd,
    Corners,
    CornerUvs,
    Unknown
};

Role roleOf(const PlyProperty& property) {
    static const std::map<std::string, Role> scalars{{"x", X},
                                                     {"y", Y},
                                                     {"z", Z},
                                                     {"nx", NormalX},
                                                     {"ny", NormalY},
                                                     {"nz", NormalZ},
                                                     {"normal_x", NormalX},
                                                     {"normal_y", NormalY},
                                                     {"normal_z", NormalZ},
                                                     {"s", U},
                                                     {"t", V},
                                                     {"u", U},
                                                     {"v", V},
                                                     {"texture_u", U},
                                                     {"texture_v", V},
                                                     {"texture_s", U},
                                                     {"texture_t", V},
                                                     {"tx", U},
                                                     {"ty", V},
                                                     {"red", Red},
                                                     {"green", Green},
                                                     {"blue", Blue},
                                                     {"alpha", Alpha},
                                                     {"r", Red},
                                                     {"g", Green},
                                                     {"b", Blue},
                                                     {"diffuse_red", Red},
                                                     {"diffuse_green", Green},
                                                     {"diffuse_blue", Blue},
                                                     {"f_dc_0", SplatRed},
                                                     {"f_dc_1", SplatGreen},
                                                     {"f_dc_2", SplatBlue},
                                                     {"texnumber", TextureNumber},
                                                     {"vertex1", EdgeStart},
                                                     {"vertex2", EdgeEnd}};
    static const std::map<std::string, Role> lists{{"vertex_indices", Corners}, {"vertex_index", Corners},
                                                   {"vertex_indexes", Corners}, {"vertices", Corners},
                                                   {"indices", Corners},        {"texcoord", CornerUvs}};
    const auto& roles = property.countType ? lists : scalars;
    const auto found = roles.find(property.name);
    return found != roles.end() ? found->second : Unknown;
}

/// Anything that is no index gives one that no vertex has.
std::uint32_t toIndex(double value) {
    constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    return value >= 0 && value < none && value == std::floor(value) ? std::uint32_t(value) : none;
}

/// The values of one row of an element, by role.
class Row {
public:
    explicit Row(const PlyElement& element) : m_element(element) {
        for (const PlyProperty& property : element.properties) {
            const Role role = roleOf(property);
            m_roles.push_back(has(role) ? Unknown : role);
            m_properties[m_roles.back()] = &property;
        }
    }

    bool read(PlyValues& values) {
        values.startRow();
        for (std::size_t at = 0; at < m_roles.size(); ++at) {
            const PlyProperty& property = m_element.properties[at];
            if (property.countType && values.isRowSpent() && m_element.name == "vertex")
                continue; // Point clouds are found with the list of an `element face` line that was deleted.
            const std::optional<double> first = values.next(property.countType.value_or(property.type));
            if (!first || (property.countType && !(*first >= 0)))
                return false;
            m_values[m_roles[at]] = *first;
            if (!property.countType)
                continue;
            std::vector<double>& list = m_roles[at] == Corners     ? corners
                                        : m_roles[at] == CornerUvs ? cornerUvs
                                                                   : m_otherList;
            list.clear();
            for (std::uint32_t remaining = toIndex(*first); remaining > 0; --remaining) {
                const std::optional<double> item = values.next(property.type);
                if (!item)
                    return false;
                list.push_back(*item);
            }
        }
        return true;
    }

    bool has(Role role) const { return m_properties[role] != nullptr; }
    double operator[](Role role) const { return m_values[role]; }
    float single(Role role) const { return toFloat(m_values[role]); }

    bool hasColor() const { return has(Red) && has(Green) && has(Blue); }
    bool isSplat() const { return has(SplatRed) && has(SplatGreen) && has(SplatBlue); }
    /// The constant term of a Gaussian splat's spherical harmonics.
    glm::vec4 splatColor() const {
        constexpr float zerothHarmonic = 0.2820948F;
        const glm::vec3 terms(single(SplatRed), single(SplatGreen), single(SplatBlue));
        return {glm::clamp(0.5F + zerothHarmonic * terms, 0.0F, 1.0F), missingChannel};
    }
    /// Bytes have a known range; `normalizeColors` finds that of other types.
    glm::vec4 color() const {
        const auto channel = [&](Role role) {
            const PlyType type = has(role) ? m_properties[role]->type : PlyType::Float;
            return !has(role)               ? missingChannel
                   : type == PlyType::UInt8 ? single(role) / 255
                   : type == PlyType::Int8  ? (single(role) + (m_values[role] < 0 ? 256.0F : 0.0F)) / 255
                                            : std::max(single(role), 0.0F);
        };
        return {channel(Red), channel(Green), channel(Blue), channel(Alpha)};
    }

    std::vector<double> corners;
    std::vector<double> cornerUvs;

private:
    const PlyElement& m_element;
    std::vector<Role> m_roles;
    std::array<const PlyProperty*, Unknown + 1> m_properties{};
    std::array<double, Unknown + 1> m_values{};
    std::vector<double> m_otherList;
};

enum class Kind : std::uint8_t { Vertex, Face, Strips, Edge, Other };

Kind kindOf(const PlyElement& element) {
    const Row row(element);
    if (element.name == "vertex" || element.name == "vertices")
        return row.has(X) && row.has(Y) ? Kind::Vertex : Kind::Other;
    if (element.name == "edge")
        return (row.has(EdgeStart) && row.has(EdgeEnd)) || row.has(Corners) ? Kind::Edge : Kind::Other;
    if (element.name == "range_grid" || !row.has(Corners))
        return Kind::Other;
    return element.name == "tristrips" ? Kind::Strips : Kind::Face;
}

class PlyReader {
public:
    PlyReader(const PlyHeader& header, PlyValues::Layout layout) : m_header(header), m_values(header, layout) {}

    /// Reads as far as the data goes. Running out of it is no error: see `isWhole`.
    Result<> read() {
        m_mesh.textures = m_header.textures;
        const auto last = std::find_if(m_header.elements.rbegin(), m_header.elements.rend(),
                                       [](const PlyElement& element) { return element.count > 0; });
        for (const PlyElement& element : m_header.elements) {
            Row row(element);
            const Kind kind = kindOf(element);
            for (std::size_t at = 0; at < element.count && !element.properties.empty(); ++at) {
                const bool isRead = row.read(m_values);
                if (!isRead && !m_values.isAtEnd())
                    return fail(m_values.isText() ? tr("line %1 does not hold the numbers that the header promises")
                                                        .arg(m_values.lineNumber())
                                                  : tr("its data does not match its header"));
                const bool isLastRow = &element == &*last && at + 1 == element.count;
                if (!isRead || (m_values.isUnfinished() && !isLastRow) || !add(kind, row)) {
                    m_cutOff = cutOffWarning(at, element.count, tr("“%1” rows").arg(decodeText(element.name)));
                    return {};
                }
            }
        }
        return {};
    }

    bool isWhole() const { return m_cutOff.isEmpty(); }
    bool isAtEnd() const { return m_values.isAtEnd(); }

    Result<MendedModel> finish(bool expectsFaces) {
        MendedModel model;
        if (!isWhole() && (m_mesh.positions.empty() || (expectsFaces && m_mesh.faces.size() == 0)))
            return fail(expectsFaces ? tr("it is cut off before its first face")
                                     : tr("it is cut off before its first point"));
        if (!isWhole())
            model.warnings << m_cutOff;
        if (!isWhole() && !m_values.isText() && m_mesh.faces.size() == 0)
            dropShiftedPoints(model.warnings);
        if (isWhole() && m_values.isText() && m_values.hasMoreLines())
            model.warnings << tr("What follows the rows that the header counts was not read.");
        if (m_mesh.faces.size() == 0 && m_mesh.positions.size() > limits::elements)
            return fail(tooManyElements());
        if (m_hasSplats)
            model.warnings << tr("Gaussian splats are shown as coloured points, without their size and opacity.");
        // Several elements can add to the mesh, and need not all have the same properties.
        const auto fill = [](auto& list, std::size_t size, auto value) { list.resize(list.empty() ? 0 : size, value); };
        fill(m_mesh.normals, m_mesh.positions.size(), glm::vec3(0));
        fill(m_mesh.uvs, m_mesh.positions.size(), glm::vec2(0));
        fill(m_mesh.colors, m_mesh.positions.size(), glm::vec4(missingChannel));
        fill(m_mesh.faceColors, m_mesh.faces.size(), glm::vec4(missingChannel));
        fill(m_mesh.faceTextures, m_mesh.faces.size(), 0U);
        fill(m_mesh.cornerUvs, m_mesh.faces.start(m_mesh.faces.size()), glm::vec2(0));
        normalizeColors(m_mesh.colors);
        normalizeColors(m_mesh.faceColors);
        addObject(model, {}, m_mesh);
        return model;
    }

private:
    /// A transfer as text takes bytes out of the middle of a binary file, and all after the first gap is noise.
    void dropShiftedPoints(QStringList& warnings) {
        const auto isNoise = [](const glm::dvec3& position) { return !(glm::length(position) < 1e12); };
        const auto noise = std::ranges::find_if(m_mesh.positions, isNoise);
        if (std::count_if(noise, m_mesh.positions.end(), isNoise) * 10 <= m_mesh.positions.end() - noise)
            return;
        m_mesh.positions.erase(noise, m_mesh.positions.end());
        warnings << tr("Its data is garbled after %1 points; the rest were left out.").arg(m_mesh.positions.size());
    }

    /// False if the row turns out to be cut off.
    bool add(Kind kind, const Row& row) {
        switch (kind) {
        case Kind::Vertex:
            addVertex(row);
            break;
        case Kind::Face:
            return addFace(row, row.corners);
        case Kind::Edge:
            return addFace(row, row.has(Corners) ? row.corners : std::vector{row[EdgeStart], row[EdgeEnd]});
        case Kind::Strips:
            addStrips(row.corners);
            break;
        case Kind::Other:
            break;
        }
        return true;
    }

    void addVertex(const Row& row) {
        m_mesh.positions.emplace_back(row[X], row[Y], row[Z]);
        if (row.has(NormalX) && row.has(NormalY) && row.has(NormalZ))
            m_mesh.normals.emplace_back(row.single(NormalX), row.single(NormalY), row.single(NormalZ));
        if (row.has(U) && row.has(V))
            m_mesh.uvs.emplace_back(row.single(U), row.single(V));
        if (row.hasColor())
            m_mesh.colors.push_back(row.color());
        else if (row.isSplat())
            m_mesh.colors.push_back(row.splatColor());
        m_hasSplats = m_hasSplats || row.isSplat();
    }

    bool addFace(const Row& row, const std::vector<double>& corners) {
        Faces& faces = m_mesh.faces;
        const std::size_t face = faces.size();
        for (const double corner : corners)
            faces.addCorner(toIndex(corner));
        faces.close();
        if (m_values.isUnfinished() && !corners.empty() &&
            isLastCornerCut(faces, toIndex(corners.back()), m_mesh.positions.size())) {
            faces.removeLast();
            return false;
        }
        if (row.hasColor()) {
            m_mesh.faceColors.resize(face, glm::vec4(missingChannel));
            m_mesh.faceColors.push_back(row.color());
        }
        if (row.has(TextureNumber)) {
            m_mesh.faceTextures.resize(face);
            m_mesh.faceTextures.push_back(toIndex(row[TextureNumber]));
        }
        if (row.has(CornerUvs) && row.cornerUvs.size() == 2 * corners.size()) {
            m_mesh.cornerUvs.resize(faces.start(face));
            for (std::size_t at = 0; at < row.cornerUvs.size(); at += 2)
                m_mesh.cornerUvs.emplace_back(toFloat(row.cornerUvs[at]), toFloat(row.cornerUvs[at + 1]));
        }
        return true;
    }

    /// A negative index starts a new strip.
    void addStrips(const std::vector<double>& corners) {
        std::size_t length = 0;
        for (std::size_t at = 0; at < corners.size(); ++at) {
            length = corners[at] < 0 ? 0 : length + 1;
            if (length < 3 || corners[at] == corners[at - 1] || corners[at] == corners[at - 2] ||
                corners[at - 1] == corners[at - 2])
                continue;
            for (const std::size_t corner : {at - 1 - length % 2, at - 2 + length % 2, at})
                m_mesh.faces.addCorner(toIndex(corners[corner]));
            m_mesh.faces.close();
        }
    }

    const PlyHeader& m_header;
    PlyValues m_values;
    PolygonMesh m_mesh;
    bool m_hasSplats = false;
    QString m_cutOff; ///< The warning, if the data ran out.
};

} // namespace

Result<MendedModel> mendPly(std::string_view bytes) {
    const NarrowText text(bytes);
    const Result<PlyHeader> header = readPlyHeader(text.view());
    if (!header)
        return fail(header.error().message);
    bool expectsFaces = false;
    for (const PlyElement& element : header->elements) {
        const Kind kind = kindOf(element);
        if (std::ranges::count(element.properties, "packed_position", &PlyProperty::name) > 0)
            return fail(notRead(tr("compressed Gaussian-splat PLY"), tr("plain PLY")));
        if (element.count > (kind == Kind::Vertex ? 3 : 1) * limits::elements)
            return fail(tooManyElements());
        if (kind == Kind::Other && element.count > 0 && (element.name == "vertex" || element.name == "face"))
            return fail(tr("its “%1” element lacks the usual properties").arg(decodeText(element.name)));
        expectsFaces = expectsFaces || (element.count > 0 && (kind == Kind::Face || kind == Kind::Strips));
    }

    PlyReader reader(*header, PlyValues::Layout::RowPerLine);
    const Result<> outcome = reader.read();
    if (header->encoding == PlyHeader::Encoding::Text && !(outcome && reader.isWhole())) {
        // Rows may be wrapped or run together. That reading is trusted only if it comes out exactly even.
        PlyReader freeReader(*header, PlyValues::Layout::Free);
        if (freeReader.read() && freeReader.isWhole() && freeReader.isAtEnd())
            return freeReader.finish(expectsFaces);
    }
    return outcome.and_then([&] { return reader.finish(expectsFaces); });
}

} // namespace frisket::importer
