#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"

#include <QtEndian>

#include <cstring>

namespace frisket::importer {
namespace {

constexpr std::size_t labelSize = 80;
constexpr std::size_t headerSize = labelSize + 4;
constexpr std::size_t facetSize = 50; // A normal, three corners and two spare bytes.

/// Adds an object in binary STL. Facets' normals are left out: they are often wrong, and never smooth.
template <class CornerAt>
void addTriangles(MendedModel& model, const QString& name, std::size_t count, CornerAt cornerAt) {
    if (count == 0)
        return;
    const glm::dvec3 origin = originFor(3 * count, cornerAt);
    std::string bytes(headerSize + count * facetSize, '\0');
    qToLittleEndian(std::uint32_t(count), &bytes[labelSize]);
    for (std::size_t corner = 0; corner < 3 * count; ++corner) {
        const glm::dvec3 position = cornerAt(corner) - origin;
        const std::array single{toFloat(position.x), toFloat(position.y), toFloat(position.z)};
        std::memcpy(&bytes[headerSize + corner / 3 * facetSize + (1 + corner % 3) * sizeof single], single.data(),
                    sizeof single);
    }
    model.pieces.push_back({MendedPiece::Format::Stl, std::move(bytes), model.objects.size()});
    model.objects.push_back({name, std::nullopt, origin});
}

std::size_t declaredCount(std::string_view bytes) {
    return qFromLittleEndian<std::uint32_t>(&bytes[labelSize]);
}

/// Two conventions put 15-bit colours in the spare bytes. Empty if the file uses neither.
std::vector<glm::vec4> facetColors(std::string_view bytes, std::size_t count) {
    constexpr std::string_view magicsMark = "COLOR=";
    const std::size_t mark = bytes.substr(0, labelSize - 4).find(magicsMark);
    const bool isMagics = mark != bytes.npos; // Otherwise VisCAM: the flag is reversed, and so are red and blue.
    const auto spare = [&](std::size_t facet) {
        return qFromLittleEndian<std::uint16_t>(&bytes[headerSize + (facet + 1) * facetSize - 2]);
    };
    const auto hasOwnColor = [&](std::size_t facet) { return (spare(facet) >= 0x8000) != isMagics; };
    bool isColored = false;
    for (std::size_t facet = 0; facet < count && !isColored; ++facet)
        isColored = isMagics ? spare(facet) != 0 : hasOwnColor(facet); // Zeros are mere padding.
    if (!isColored)
        return {};
    glm::vec4 overall(0.8F, 0.8F, 0.8F, 1);
    for (int channel = 0; isMagics && channel < 3; ++channel)
        overall[channel] = float(std::uint8_t(bytes[mark + magicsMark.size() + channel])) / 255;
    std::vector<glm::vec4> colors(count, overall);
    for (std::size_t facet = 0; facet < count; ++facet)
        for (int channel = 0; hasOwnColor(facet) && channel < 3; ++channel)
            colors[facet][channel] = float(spare(facet) >> 5 * (isMagics ? channel : 2 - channel) & 31) / 31;
    return colors;
}

Result<MendedModel> mendBinary(std::string_view bytes) {
    if (bytes.size() < headerSize)
        return fail(tr("it is too short to be an STL file"));
    MendedModel model;
    const std::size_t declared = declaredCount(bytes);
    const std::size_t present = (bytes.size() - headerSize) / facetSize;
    const std::size_t count = declared == 0 ? present : std::min(declared, present); // Streaming writers leave a 0.
    if (std::max(declared, count) > limits::elements)
        return fail(tooManyElements());
    if (declared > 0 && present == 0)
        return fail(tr("it is cut off before its first triangle"));
    if (declared > present)
        model.warnings << cutOffWarning(present, declared, tr("triangles"));
    else if (declared < present)
        model.warnings << tr("The header counts %1 triangles, and the file has room for %2. %3 were read.")
                              .arg(declared)
                              .arg(present)
                              .arg(count);

    const auto cornerAt = [bytes](std::size_t corner) {
        std::array<float, 3> values{};
        std::memcpy(values.data(), &bytes[headerSize + corner / 3 * facetSize + (1 + corner % 3) * sizeof values],
                    sizeof values);
        return glm::dvec3(values[0], values[1], values[2]);
    };
    PolygonMesh colored;
    colored.faceColors = facetColors(bytes, count);
    if (colored.faceColors.empty()) {
        addTriangles(model, {}, count, cornerAt);
        return model;
    }
    for (std::uint32_t corner = 0; corner < 3 * count; ++corner) {
        colored.positions.push_back(cornerAt(corner));
        colored.faces.addCorner(corner);
        if (corner % 3 == 2)
            colored.faces.close();
    }
    addObject(model, {}, colored);
    return model;
}

/// Goes by the words `solid`, `vertex` and those that end a facet, however they are laid out in lines.
class TextReader {
public:
    explicit TextReader(std::string_view text) : m_lines(text) {}

    Result<MendedModel> read() {
        while (const std::optional<std::string_view> line = m_lines.next())
            readLine(*line);
        if (!m_isStl)
            return fail(tr("it is not an STL file"));
        if (m_isInSolid || m_corners > 0) {
            if (!m_lines.isUnfinished() && m_corners == 3)
                closeFacet();
            m_model.warnings << tr("The file ends without “endsolid”, so it may be cut off.");
        }
        const bool isWhole = !m_isInSolid;
        closeSolid();
        m_badFacets.report(tr("Facets left out for lack of three whole vertices"), m_model.warnings);
        if (!isWhole && m_model.pieces.empty())
            return fail(tr("it is cut off before its first triangle"));
        if (m_model.objects.size() > limits::objects)
            return fail(tooManyObjects());
        return std::move(m_model);
    }

private:
    void readLine(std::string_view line) {
        for (std::string_view word; !(word = takeWord(line)).empty();) {
            if (m_missingNumbers > 0 && readCoordinate(word))
                continue;
            if (word.starts_with('#') || word.starts_with("//") || word.starts_with(';'))
                return;
            if (isKeyword(word, "vertex")) {
                m_solid.positions.emplace_back();
                m_solid.faces.addCorner(std::uint32_t(m_solid.positions.size() - 1));
                m_missingNumbers = 3;
                ++m_corners;
            } else if (isKeyword(word, "endloop") || isKeyword(word, "endfacet")) {
                closeFacet();
            } else if (isKeyword(word, "facet")) {
                closeFacet();
                m_isStl = m_isInSolid = true;
            } else if (isKeyword(word, "solid")) {
                closeFacet();
                closeSolid();
                m_name = decodeText(unquoted(takeName(line)));
                m_isStl = m_isInSolid = true;
            } else if (isKeyword(word, "endsolid") || (isKeyword(word, "end") && takeKeyword(line, "solid"))) {
                closeFacet();
                closeSolid();
                takeName(line);
            }
        }
    }

    static bool takeKeyword(std::string_view& line, std::string_view keyword) {
        std::string_view rest = line;
        const bool isNext = isKeyword(takeWord(rest), keyword);
        line = isNext ? rest : line;
        return isNext;
    }

    /// The rest of the line, unless the facets follow on it.
    static std::string_view takeName(std::string_view& line) {
        const std::string_view whole = line;
        for (std::string_view rest = line; !line.empty(); line = rest)
            if (isKeyword(takeWord(rest), "facet") && takeKeyword(rest, "normal"))
                break;
        return nameWithoutComment(whole.substr(0, whole.size() - line.size()));
    }

    bool readCoordinate(std::string_view word) {
        const std::optional<double> value = parseNumber(withoutComment(word));
        m_solid.positions.back()[3 - m_missingNumbers] = value.value_or(0);
        m_missingNumbers = value ? m_missingNumbers - 1 : 0;
        m_isFacetBad = m_isFacetBad || !value;
        return value.has_value();
    }

    void closeFacet() {
        if (m_corners >= 3 && !m_isFacetBad && m_missingNumbers == 0)
            m_solid.faces.close();
        else if (m_corners > 0)
            m_badFacets.add(m_lines.number());
        dropOpenFacet();
    }

    void dropOpenFacet() {
        m_solid.faces.discardOpen();
        m_solid.positions.resize(m_solid.faces.start(m_solid.faces.size()));
        m_corners = 0;
        m_missingNumbers = 0;
        m_isFacetBad = false;
    }

    void closeSolid() {
        dropOpenFacet();
        if (m_solid.positions.size() == 3 * m_solid.faces.size())
            addTriangles(m_model, m_name, m_solid.faces.size(),
                         [this](std::size_t at) { return m_solid.positions[at]; });
        else
            addObject(m_model, m_name, m_solid); // Some writers put whole polygons in a facet.
        m_solid = {};
        m_name.clear();
        m_isInSolid = false;
    }

    Lines m_lines;
    MendedModel m_model;
    PolygonMesh m_solid;
    QString m_name;
    LineFaults m_badFacets;
    std::size_t m_corners = 0;
    int m_missingNumbers = 0;
    bool m_isFacetBad = false;
    bool m_isInSolid = false;
    bool m_isStl = false;
};

/// The word `solid` proves nothing, as many binary headers start with it. Their counts and floats hold control codes.
bool looksLikeText(std::string_view text) {
    const std::string_view start = text.substr(0, 2048);
    return std::ranges::none_of(start, [](unsigned char letter) { return letter < '\t'; }) ||
           QLatin1String(start.data(), qsizetype(start.size()))
               .contains(QLatin1String("outer loop"), Qt::CaseInsensitive);
}

} // namespace

Result<MendedModel> mendStl(std::string_view bytes) {
    if (bytes.size() >= headerSize && bytes.size() == headerSize + declaredCount(bytes) * facetSize)
        return mendBinary(bytes);
    const NarrowText text(bytes);
    return looksLikeText(text.view()) ? TextReader(text.view()).read() : mendBinary(bytes);
}

} // namespace frisket::importer
