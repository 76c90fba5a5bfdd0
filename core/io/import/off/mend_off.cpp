#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>

namespace frisket::importer {
namespace {

class OffReader {
public:
    explicit OffReader(std::string_view text) : m_lines(text) {}

    Result<MendedModel> read() {
        if (const Result<> header = readHeader(); !header)
            return fail(header.error().message);
        MendedModel model;
        for (std::size_t vertex = 0; vertex < m_vertexCount; ++vertex) {
            const bool isLast = m_faceCount == 0 && vertex + 1 == m_vertexCount;
            const bool hasLine = nextLine() && (isLast || !m_lines.isUnfinished());
            if (!hasLine && (m_faceCount > 0 || vertex == 0))
                return fail(tr("it is cut off after %1 of its %2 vertices").arg(vertex).arg(m_vertexCount));
            if (!hasLine) {
                model.warnings << cutOffWarning(vertex, m_vertexCount, tr("points"));
                break;
            }
            if (!readVertex())
                return fail(tr("line %1 should hold the numbers of a vertex").arg(m_lines.number()));
        }
        if (const Result<> faces = readFaces(); !faces)
            return fail(faces.error().message);
        if (m_mesh.faces.size() < m_faceCount)
            model.warnings << cutOffWarning(m_mesh.faces.size(), m_faceCount, tr("faces"));
        else if (nextLine())
            model.warnings
                << tr("What follows the counted vertices and faces, from line %1, was not read.").arg(m_lines.number());
        for (std::vector<glm::vec4>* colors : {&m_mesh.colors, &m_mesh.faceColors}) {
            if (std::ranges::all_of(*colors, [](const glm::vec4& color) { return color.r == missingChannel; }))
                colors->clear();
            normalizeColors(*colors);
        }
        addObject(model, {}, m_mesh);
        return model;
    }

private:
    bool nextLine() {
        while (const std::optional<std::string_view> line = m_lines.next())
            if (m_line = withoutComment(*line); !m_line.empty())
                return true;
        return false;
    }

    std::optional<std::int64_t> takeCount() {
        if (m_line.empty() && !nextLine())
            return std::nullopt;
        const std::optional<std::int64_t> count = parseInteger(takeWord(m_line));
        return count >= 0 ? count : std::nullopt;
    }

    Result<> readHeader() {
        // The keyword is optional, and some files run it into the first count.
        static const QRegularExpression keyword(QStringLiteral(R"(^(ST)?(C)?(N)?(C)?(4)?(n)?OFF(\s+BINARY)?)"),
                                                QRegularExpression::CaseInsensitiveOption);
        nextLine();
        const QRegularExpressionMatch match =
            keyword.match(QString::fromLatin1(m_line.data(), std::min<qsizetype>(m_line.size(), 40)));
        if (match.hasCaptured(7))
            return fail(tr("binary OFF is not supported"));
        m_line.remove_prefix(match.capturedLength());
        const bool statesDimension = match.hasCaptured(6) || match.captured().endsWith(u"nOFF");
        m_hasUvs = match.hasCaptured(1);
        m_hasColors = match.hasCaptured(2) || match.hasCaptured(4);
        m_hasNormals = match.hasCaptured(3) && (match.hasCaptured(6) || !statesDimension);
        m_hasWeights = match.hasCaptured(5);
        if (statesDimension && takeCount() != 3)
            return fail(tr("its vertices are not three-dimensional"));
        const std::optional<std::int64_t> vertices = takeCount();
        const std::optional<std::int64_t> faces = takeCount();
        if (!vertices || !faces)
            return fail(tr("it lacks the counts of vertices and faces that start an OFF file"));
        m_vertexCount = std::size_t(*vertices);
        m_faceCount = std::size_t(*faces);
        if (m_faceCount > limits::elements || m_vertexCount > (m_faceCount > 0 ? 3 : 1) * limits::elements)
            return fail(tooManyElements());
        return {};
    }

    bool readVertex() {
        bool isWhole = true;
        const auto number = [&] {
            const std::optional<double> value = takeNumber(m_line);
            isWhole = isWhole && value;
            return value.value_or(0);
        };
        const glm::dvec3 position{number(), number(), number()};
        const double weight = m_hasWeights ? number() : 1;
        m_mesh.positions.push_back(weight != 0 ? position / weight : position);
        if (m_hasNormals)
            m_mesh.normals.push_back({toFloat(number()), toFloat(number()), toFloat(number())});
        int remaining = 0;
        for (std::string_view rest = m_line; m_hasUvs && takeNumber(rest);)
            ++remaining;
        if (m_hasColors)
            m_mesh.colors.push_back(takeColor(m_line, m_hasUvs ? std::min(remaining - 2, 4) : 4));
        if (m_hasUvs)
            m_mesh.uvs.push_back({toFloat(number()), toFloat(number())});
        return isWhole;
    }

    bool readFace() {
        const std::int64_t count = parseInteger(takeWord(m_line)).value_or(-1);
        for (std::int64_t corner = 0; corner < count; ++corner) {
            const std::optional<std::int64_t> vertex = parseInteger(takeWord(m_line));
            if (!vertex)
                return false;
            m_mesh.faces.addCorner(std::uint32_t(std::clamp<std::int64_t>(*vertex, -1, std::int64_t(m_vertexCount))));
        }
        return count >= 0;
    }

    Result<> readFaces() {
        Faces& faces = m_mesh.faces;
        while (faces.size() < m_faceCount && nextLine()) {
            const bool isWhole = readFace();
            if (!isWhole && !trimmed(m_lines.rest()).empty())
                return fail(tr("line %1 should hold the numbers of a face").arg(m_lines.number()));
            if (!isWhole || (m_lines.isUnfinished() && faces.size() + 1 < m_faceCount))
                break;
            faces.close();
            const std::span<const std::uint32_t> face = faces[faces.size() - 1];
            if (m_lines.isUnfinished() && m_line.empty() && !face.empty() &&
                isLastCornerCut(faces, face.back(), m_vertexCount))
                faces.removeLast();
            else
                m_mesh.faceColors.push_back(takeColor(m_line));
        }
        if (m_faceCount > 0 && faces.size() == 0)
            return fail(tr("it is cut off before its first face"));
        return {};
    }

    Lines m_lines;
    std::string_view m_line; ///< What is left of the current one.
    PolygonMesh m_mesh;
    std::size_t m_vertexCount = 0;
    std::size_t m_faceCount = 0;
    bool m_hasUvs = false;
    bool m_hasColors = false;
    bool m_hasNormals = false;
    bool m_hasWeights = false;
};

} // namespace

Result<MendedModel> mendOff(std::string_view bytes) {
    const NarrowText text(bytes);
    return OffReader(text.view()).read();
}

} // namespace frisket::importer
