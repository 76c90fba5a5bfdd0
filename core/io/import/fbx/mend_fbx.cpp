#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"

#include <QtEndian>

#include <algorithm>
#include <cstring>

namespace frisket::importer {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t headerSize = 27;      // The signature, then the version.
constexpr std::size_t arrayHeaderSize = 13; // A type, a count, an encoding and a size.
constexpr std::size_t deepestRecord = 64;

/// Each starts with its type letter.
using Properties = std::vector<std::string_view>;

std::uint32_t wordAt(std::string_view bytes, std::size_t at) {
    return at + 4 <= bytes.size() ? qFromLittleEndian<std::uint32_t>(&bytes[at]) : 0;
}

std::optional<Properties> splitProperties(std::string_view bytes) {
    Properties properties;
    while (!bytes.empty()) {
        const char type = bytes.front();
        const auto isOneOf = [type](std::string_view types) { return types.find(type) != types.npos; };
        const std::size_t size = isOneOf("CB")       ? 2
                                 : isOneOf("Y")      ? 3
                                 : isOneOf("IF")     ? 5
                                 : isOneOf("DL")     ? 9
                                 : isOneOf("SR")     ? 5 + std::size_t(wordAt(bytes, 1))
                                 : isOneOf("bcdfil") ? arrayHeaderSize + wordAt(bytes, 9)
                                                     : bytes.npos;
        if (size > bytes.size())
            return std::nullopt;
        properties.push_back(bytes.substr(0, size));
        bytes.remove_prefix(size);
    }
    return properties;
}

std::string_view stringAt(const Properties& properties, std::size_t index) {
    return index < properties.size() && properties[index].front() == 'S' ? properties[index].substr(5) : ""sv;
}

double doubleAt(const Properties& properties, std::size_t index) {
    return index < properties.size() && properties[index].front() == 'D'
               ? qFromLittleEndian<double>(&properties[index][1])
               : 0;
}

/// Empty unless the property is a sound array of doubles.
std::vector<double> doublesOf(std::string_view property) {
    constexpr std::size_t bestCompression = 1032; // Of deflate.
    const std::size_t size = sizeof(double) * wordAt(property, 1);
    if (property.front() != 'd' || size == 0 || size > property.size() * bestCompression ||
        size > std::numeric_limits<int>::max())
        return {};
    QByteArray data(property.data() + arrayHeaderSize, qsizetype(property.size() - arrayHeaderSize));
    if (wordAt(property, 5) != 0) {
        qToBigEndian(quint32(size), data.prepend(4, '\0').data());
        data = qUncompress(data);
    }
    if (std::size_t(data.size()) != size)
        return {};
    std::vector<double> numbers(size / sizeof(double));
    std::memcpy(numbers.data(), data.constData(), size);
    return numbers;
}

/// Copies a binary FBX record by record. Models and geometries get unique names, by which `SceneHints` gives back
/// the authors' names, which Assimp would number, and the part of each position that a float cannot hold.
class FbxMender {
public:
    explicit FbxMender(std::string_view bytes) : m_input(bytes), m_offsetSize(wordAt(bytes, 23) >= 7500 ? 8 : 4) {}

    Result<MendedScene> mend() {
        m_output.bytes = m_input.substr(0, headerSize);
        std::size_t at = headerSize;
        while (at < m_input.size() && !isEndMark(at))
            if (!copyRecord(at, m_input.size(), 0))
                return fail(tr("it is cut off or damaged after byte %1").arg(at));
        if (at >= m_input.size())
            return fail(tr("it is cut off"));
        m_output.bytes += m_input.substr(at);
        bypassTextureNodes();
        return std::move(m_output);
    }

private:
    std::size_t recordHeaderSize() const { return 3 * m_offsetSize + 1; }
    std::size_t offsetAt(std::size_t at) const {
        return wordAt(m_input, at) | (m_offsetSize == 8 ? std::size_t(wordAt(m_input, at + 4)) << 32 : 0);
    }
    bool isEndMark(std::size_t at) const { return at + recordHeaderSize() <= m_input.size() && offsetAt(at) == 0; }
    void setOffset(std::size_t at, std::uint64_t value) { std::memcpy(&m_output.bytes[at], &value, m_offsetSize); }

    /// A record is its end, the count and size of its properties, its name, the properties, and inner records.
    bool copyRecord(std::size_t& at, std::size_t limit, std::size_t depth) {
        const std::size_t nameStart = at + recordHeaderSize();
        if (nameStart > limit || depth > deepestRecord)
            return false;
        const std::size_t end = offsetAt(at);
        const std::size_t propertiesStart = nameStart + std::uint8_t(m_input[nameStart - 1]);
        const std::size_t propertiesSize = offsetAt(at + 2 * m_offsetSize);
        if (end > limit || end < propertiesStart || propertiesSize > end - propertiesStart)
            return false;
        const std::optional<Properties> properties = splitProperties(m_input.substr(propertiesStart, propertiesSize));
        if (!properties)
            return false;

        std::string& output = m_output.bytes;
        const std::size_t start = output.size();
        output += m_input.substr(at, propertiesStart - at);
        const std::size_t headerEnd = output.size();
        writeProperties(m_input.substr(nameStart, propertiesStart - nameStart), *properties, depth);
        setOffset(start + 2 * m_offsetSize, output.size() - headerEnd);
        for (at = propertiesStart + propertiesSize; at < end && !isEndMark(at);)
            if (!copyRecord(at, end, depth + 1))
                return false;
        output += m_input.substr(at, end - at);
        setOffset(start, output.size());
        at = end;
        return true;
    }

    void writeProperties(std::string_view record, Properties properties, std::size_t depth) {
        std::string replacement;
        if (depth <= 1)
            m_model = m_geometry = {};
        noteTextures(record, properties, depth);
        if (depth == 1 && (record == "Model" || record == "Geometry") && !stringAt(properties, 1).empty())
            properties[1] = replacement = renamed(record, stringAt(properties, 1));
        else if (!m_model.empty() && record == "P" && stringAt(properties, 0) == "Lcl Translation")
            noteTranslation({doubleAt(properties, 4), doubleAt(properties, 5), doubleAt(properties, 6)});
        else if (!m_geometry.empty() && record == "Vertices" && !properties.empty() &&
                 moveToOrigin(properties[0], replacement))
            properties[0] = replacement;
        for (const std::string_view property : properties)
            m_output.bytes += property;
    }

    /// Ids are kept as they are stored: a type letter and eight bytes.
    void noteTextures(std::string_view record, const Properties& properties, std::size_t depth) {
        const auto isId = [&](std::size_t at) { return at < properties.size() && properties[at].front() == 'L'; };
        if (depth <= 1)
            m_texture = record == "Texture" && isId(0) ? properties[0] : std::string_view();
        if (!m_texture.empty())
            m_hasImage[m_texture] |= record == "RelativeFilename" && !stringAt(properties, 0).empty();
        if (depth == 1 && record == "C" && isId(1) && isId(2)) {
            m_sources.emplace(properties[2], properties[1]);
            m_links.emplace_back(properties[1], m_output.bytes.size() + properties[0].size());
        }
    }

    /// 3ds Max puts nodes such as Color Correction and Normal Bump between an image and its material, and Assimp does
    /// not look behind them. Each link from such a node is made to come from the first image behind it.
    void bypassTextureNodes() {
        constexpr int longestChain = 8;
        for (auto [source, place] : m_links) {
            for (int step = 0; step < longestChain && m_hasImage.contains(source) && !m_hasImage[source]; ++step) {
                const auto [first, end] = m_sources.equal_range(source);
                const auto next =
                    std::find_if(first, end, [&](const auto& link) { return m_hasImage.contains(link.second); });
                source = next != end ? next->second : source;
            }
            source.copy(&m_output.bytes[place], source.size());
        }
    }

    /// A name is stored as `Name\0\1Class`.
    std::string renamed(std::string_view record, std::string_view stored) {
        const std::string key = "frisket-" + std::to_string(m_objectCount++);
        (record == "Model" ? m_model : m_geometry) = key;
        if (record == "Model")
            m_output.hints.nodes[key].name = decodeText(trimmed(stored.substr(0, stored.find("\0\1"sv))));
        const std::string name = key + std::string("\0\1"sv) + std::string(record);
        std::string property = "S";
        appendBytes(property, std::uint32_t(name.size()));
        return property + name;
    }

    void noteTranslation(const glm::dvec3& exact) {
        if (fitsFloat(exact))
            m_output.hints.nodes[m_model].lostTranslation = exact - glm::dvec3(glm::vec3(exact));
    }

    bool moveToOrigin(std::string_view vertices, std::string& moved) {
        std::vector<double> numbers = doublesOf(vertices);
        const glm::dvec3 origin = subtractOrigin(numbers);
        if (origin == glm::dvec3(0))
            return false;
        m_output.hints.meshOrigins[m_geometry] = origin;
        moved = "d";
        for (const std::size_t word : {numbers.size(), std::size_t(0), numbers.size() * sizeof(double)})
            appendBytes(moved, std::uint32_t(word));
        for (const double number : numbers)
            appendBytes(moved, number);
        return true;
    }

    std::string_view m_input;
    std::size_t m_offsetSize;
    MendedScene m_output;
    std::size_t m_objectCount = 0;
    std::string m_model; ///< The new name of the one being copied, if any; likewise the next.
    std::string m_geometry;
    std::string_view m_texture;
    std::map<std::string_view, bool> m_hasImage;                   ///< For each texture.
    std::multimap<std::string_view, std::string_view> m_sources;   ///< What is linked to each object.
    std::vector<std::pair<std::string_view, std::size_t>> m_links; ///< Each one's source, and its place in the output.
};

} // namespace

Result<MendedScene> mendBinaryFbx(std::string_view bytes) {
    return FbxMender(bytes).mend();
}

} // namespace frisket::importer
