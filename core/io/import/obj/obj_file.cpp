#include "core/io/import/obj/obj_file.h"

#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QHash>

namespace frisket::importer {
namespace {

constexpr std::uint32_t none = ObjFile::none;

bool isAnyOf(std::string_view word, std::initializer_list<std::string_view> keywords) {
    return std::ranges::any_of(keywords, [&](std::string_view keyword) { return isKeyword(word, keyword); });
}

struct Corner {
    std::uint32_t position = none;
    std::uint32_t uv = none;
    std::uint32_t normal = none;
};

/// Indices count from 1, or back from the latest entry.
std::uint32_t resolve(std::optional<std::int64_t> written, std::size_t count) {
    if (!written || *written == 0)
        return none;
    const std::int64_t index = *written > 0 ? *written - 1 : std::int64_t(count) + *written;
    return index >= 0 && index < none ? std::uint32_t(index) : none;
}

float takeFinite(std::string_view& text) {
    const float value = toFloat(takeNumber(text).value_or(0));
    return std::isfinite(value) ? value : 0;
}

class ObjReader {
public:
    explicit ObjReader(std::string_view text) : m_lines(text) {}

    Result<ObjFile> read() {
        while (const std::optional<std::string_view> line = nextStatement()) {
            readStatement(*line);
            if (m_file.faces.size() > limits::elements)
                return fail(tooManyElements());
            if (m_file.objects.size() > limits::objects)
                return fail(tooManyObjects());
        }
        if (m_file.positions.empty() && m_hasUnknownLines)
            return fail(tr("it is not an OBJ file"));
        m_file.isPointCloud = !m_hasElements && !m_hasFreeForms;
        m_file.cloudName = m_objectName.isEmpty() ? m_groupName : m_objectName;
        m_badVertices.report(tr("Vertices that are not three finite numbers"), m_file.warnings);
        m_badElements.report(tr("Faces and lines left out as incomplete"), m_file.warnings);
        m_unknownLines.report(tr("Lines that were not understood"), m_file.warnings);
        if (m_hasFreeForms)
            m_file.warnings << tr("Free-form curves and surfaces were not kept.");
        if (m_mayBeCutOff || (m_file.isPointCloud && !m_file.uvs.empty()))
            m_file.warnings << tr("The file seems to be cut off.");
        if (!m_file.colors.empty())
            m_file.colors.resize(m_file.positions.size(), glm::vec4(missingChannel));
        normalizeColors(m_file.colors);
        return std::move(m_file);
    }

private:
    /// Joins lines that end in a backslash. A comment never continues.
    std::optional<std::string_view> nextStatement() {
        const auto continues = [](std::string_view line) {
            return line.ends_with('\\') && line.find('#') == line.npos;
        };
        std::optional<std::string_view> line = m_lines.next();
        if (!line || !continues(*line))
            return line;
        for (m_joined.clear(); line && continues(*line); line = m_lines.next())
            m_joined.append(*line).back() = ' ';
        return m_joined.append(line.value_or(""));
    }

    void readStatement(std::string_view line) {
        if (line.empty() || line.starts_with('#'))
            return;
        const std::string_view keyword = takeWord(line);
        const auto name = [&] { return decodeText(unquoted(nameWithoutComment(line))); };
        if (isKeyword(keyword, "v")) {
            readVertex(withoutComment(line));
        } else if (isKeyword(keyword, "vt")) {
            line = withoutComment(line);
            m_file.uvs.push_back({takeFinite(line), takeFinite(line)});
        } else if (isKeyword(keyword, "vn")) {
            line = withoutComment(line);
            m_file.normals.push_back({takeFinite(line), takeFinite(line), takeFinite(line)});
        } else if (isAnyOf(keyword, {"f", "fo"})) {
            return readFace(withoutComment(line));
        } else if (isAnyOf(keyword, {"l", "p"})) {
            return readRun(withoutComment(line), isKeyword(keyword, "l") ? 2 : 1);
        } else if (isKeyword(keyword, "o")) {
            m_objectName = name();
            m_groups.clear();
            selectGroup({});
        } else if (isKeyword(keyword, "g")) {
            selectGroup(name());
        } else if (isKeyword(keyword, "usemtl")) {
            selectMaterial(name());
        } else if (isKeyword(keyword, "mtllib")) {
            m_file.libraries << name();
        } else if (isAnyOf(keyword, {"cstype", "curv", "curv2", "surf", "deg", "parm", "trim", "hole", "end", "vp"})) {
            m_hasFreeForms = m_hasFreeForms || isAnyOf(keyword, {"curv", "surf"});
        } else if (!isAnyOf(keyword, {"s", "mg", "usemap", "maplib", "lod", "bevel", "c_interp", "d_interp"})) {
            m_unknownLines.add(m_lines.number());
            m_hasUnknownLines = true;
        }
        // A whole file ends with a face, or at least with a line end.
        const bool isVertexData = isAnyOf(keyword, {"v", "vt", "vn"});
        m_mayBeCutOff = m_mayBeCutOff || (isVertexData && m_lines.isUnfinished());
    }

    void readVertex(std::string_view line) {
        constexpr double unread = std::numeric_limits<double>::quiet_NaN();
        const glm::dvec3 position{takeNumber(line).value_or(unread), takeNumber(line).value_or(unread),
                                  takeNumber(line).value_or(unread)};
        if (!fitsFloat(position))
            m_badVertices.add(m_lines.number());
        // A lone fourth number is a weight, which only free-form surfaces use.
        if (const glm::vec4 color = takeColor(line); color.r != missingChannel) {
            m_file.colors.resize(m_file.positions.size(), glm::vec4(missingChannel));
            m_file.colors.push_back(color);
        }
        m_file.positions.push_back(position);
    }

    bool readCorners(std::string_view line, std::size_t fewest) {
        m_hasElements = true;
        m_corners.clear();
        for (std::string_view word; !(word = takeWord(line)).empty();) {
            std::array<std::optional<std::int64_t>, 3> indices;
            for (std::size_t at = 0; at < indices.size() && !word.empty(); ++at) {
                const std::size_t length = std::min(word.find('/'), word.size());
                indices[at] = parseInteger(word.substr(0, length));
                word.remove_prefix(std::min(length + 1, word.size()));
            }
            if (!indices[0]) {
                m_corners.clear();
                break;
            }
            m_corners.push_back({resolve(indices[0], m_file.positions.size()), resolve(indices[1], m_file.uvs.size()),
                                 resolve(indices[2], m_file.normals.size())});
        }
        if (m_corners.size() < fewest)
            m_badElements.add(m_lines.number());
        return m_corners.size() >= fewest;
    }

    void readFace(std::string_view line) {
        if (!readCorners(line, 3))
            return;
        addElement(m_corners);
        if (m_lines.isUnfinished())
            checkLastFace(trimmed(line));
    }

    /// Nothing marks the end of an OBJ file, so a last face without a line end is judged by the faces before it.
    void checkLastFace(std::string_view line) {
        Faces& faces = m_file.faces;
        bool isSmallest = faces.size() > 1;
        for (std::size_t face = 0; isSmallest && face + 1 < faces.size(); ++face)
            isSmallest = faces[face].size() > m_corners.size();
        const std::string_view first = takeWord(line);
        std::string_view last;
        while (!line.empty())
            last = takeWord(line);
        const std::optional<std::int64_t> written = parseInteger(last.substr(last.starts_with('-') ? 1 : 0));
        const bool isCornerCut = std::ranges::count(last, '/') < std::ranges::count(first, '/') ||
                                 (written && isLastCornerCut(faces, std::uint64_t(*written), m_file.positions.size()));
        if (isCornerCut) {
            faces.removeLast();
            m_file.uses.pop_back();
        }
        m_mayBeCutOff = isCornerCut || isSmallest;
    }

    /// A run of points, or of lines end to end.
    void readRun(std::string_view line, std::size_t cornersEach) {
        if (!readCorners(line, cornersEach))
            return;
        for (std::size_t at = 0; at + cornersEach <= m_corners.size(); ++at) {
            const std::array ends{Corner{m_corners[at].position}, Corner{m_corners[at + cornersEach - 1].position}};
            addElement(std::span(ends).first(cornersEach));
        }
    }

    void addElement(std::span<const Corner> corners) {
        std::size_t at = m_file.faces.start(m_file.faces.size());
        const auto note = [&](std::vector<std::uint32_t>& list, std::uint32_t index) {
            if (index != none) {
                list.resize(at, none);
                list.push_back(index);
            }
        };
        for (const Corner& corner : corners) {
            m_file.faces.addCorner(corner.position);
            note(m_file.cornerUvs, corner.uv);
            note(m_file.cornerNormals, corner.normal);
            ++at;
        }
        m_file.faces.close();
        if (m_object == none)
            m_object = objectFor(m_groupName);
        m_file.uses.push_back({m_object, m_material});
    }

    void selectGroup(const QString& name) {
        const bool isOwnGroup = name != m_objectName && name != u"default" && name != u"(null)";
        m_groupName = isOwnGroup ? name : QString();
        m_object = none;
    }

    /// Objects are made when they get their first face. Groups go under the current `o`, if there is one.
    std::uint32_t objectFor(const QString& group) {
        if (const auto known = m_groups.constFind(group); known != m_groups.cend())
            return *known;
        MendedObject object{group.isEmpty() ? m_objectName : group};
        if (!group.isEmpty() && !m_objectName.isEmpty())
            object.parent = objectFor({});
        m_file.objects.push_back(std::move(object));
        return m_groups[group] = std::uint32_t(m_file.objects.size() - 1);
    }

    void selectMaterial(const QString& name) {
        const bool isNone = name.isEmpty() || name == u"(null)";
        if (!isNone && !m_materials.contains(name)) {
            m_materials.insert(name, std::uint32_t(m_file.materials.size()));
            m_file.materials << name;
        }
        m_material = m_materials.value(name, 0);
    }

    Lines m_lines;
    std::string m_joined;
    ObjFile m_file;
    std::vector<Corner> m_corners;
    QString m_objectName;
    QString m_groupName;
    QHash<QString, std::uint32_t> m_groups; ///< Of the current `o`, which itself has the empty name.
    QHash<QString, std::uint32_t> m_materials;
    std::uint32_t m_object = none;
    std::uint32_t m_material = 0;
    LineFaults m_badVertices;
    LineFaults m_badElements;
    LineFaults m_unknownLines;
    bool m_hasElements = false;
    bool m_hasFreeForms = false;
    bool m_hasUnknownLines = false;
    bool m_mayBeCutOff = false;
};

} // namespace

Result<ObjFile> readObj(std::string_view text) {
    return ObjReader(text).read();
}

} // namespace frisket::importer
