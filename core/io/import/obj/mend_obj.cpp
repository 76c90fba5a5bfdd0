#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/obj/obj_file.h"

#include <QRegularExpression>

#include <charconv>

namespace frisket::importer {
namespace {

/// Assimp's time grows with the square of the number of groups in a file.
constexpr std::size_t groupsPerPiece = 2000;

/// Gives the entries of one list new numbers, from 1, in the order of their first use.
class Renumbering {
public:
    explicit Renumbering(std::size_t size) : m_numbers(size) {}

    /// Calls `writeEntry` if the entry has no number yet.
    template <class Write>
    std::uint32_t numberOf(std::uint32_t index, Write writeEntry) {
        if (m_numbers[index] == 0) {
            m_numbers[index] = ++m_count;
            m_used.push_back(index);
            writeEntry();
        }
        return m_numbers[index];
    }

    /// Entries will be written again when next used.
    void forget() {
        for (const std::uint32_t index : std::exchange(m_used, {}))
            m_numbers[index] = 0;
    }

    void restart() {
        forget();
        m_count = 0;
    }

private:
    std::vector<std::uint32_t> m_numbers;
    std::vector<std::uint32_t> m_used;
    std::uint32_t m_count = 0;
};

/// Writes each object as a group with vertices of its own, measured from its own origin.
class ObjWriter {
public:
    ObjWriter(const ObjFile& file, MendedModel& model)
        : m_file(file), m_model(model), m_positions(file.positions.size()), m_uvs(file.uvs.size()),
          m_normals(file.normals.size()), m_materials(std::size_t(file.materials.size())) {}

    void write() {
        const std::vector<std::uint32_t> faces = usableFaces();
        std::size_t groups = 0;
        for (auto first = faces.begin(); first != faces.end();) {
            const std::uint32_t object = m_file.uses[*first].object;
            const auto end = std::find_if(first, faces.end(),
                                          [&](std::uint32_t face) { return m_file.uses[face].object != object; });
            writeGroup(object, {first, end});
            first = end;
            if (++groups % groupsPerPiece == 0 || end == faces.end())
                closePiece();
        }
    }

private:
    /// By object, then by material.
    std::vector<std::uint32_t> usableFaces() {
        std::vector<std::uint32_t> faces;
        const auto isUsable = [this](std::uint32_t vertex) {
            return vertex < m_file.positions.size() && fitsFloat(m_file.positions[vertex]);
        };
        for (std::uint32_t face = 0; face < m_file.faces.size(); ++face)
            if (std::ranges::all_of(m_file.faces[face], isUsable))
                faces.push_back(face);
        if (faces.size() < m_file.faces.size())
            m_model.warnings << tr("Faces left out for naming a vertex that is missing or bad: %1.")
                                    .arg(m_file.faces.size() - faces.size());
        const auto key = [this](std::uint32_t face) {
            return std::pair(m_file.uses[face].object, m_file.uses[face].material);
        };
        if (!std::ranges::is_sorted(faces, {}, key))
            std::ranges::stable_sort(faces, {}, key);
        return faces;
    }

    void writeGroup(std::uint32_t object, std::span<const std::uint32_t> faces) {
        m_origin = m_model.objects[object].origin = originFor(3 * faces.size(), [&](std::size_t at) {
            const std::span<const std::uint32_t> corners = m_file.faces[faces[at / 3]];
            return m_file.positions[corners[at % 3 % corners.size()]];
        });
        m_positions.forget();
        m_faceText += "g " + std::to_string(object) + '\n';
        std::uint32_t material = ObjFile::none;
        for (const std::uint32_t face : faces) {
            if (std::exchange(material, m_file.uses[face].material) != m_file.uses[face].material)
                useMaterial(material);
            writeFace(face);
        }
    }

    void useMaterial(std::uint32_t material) {
        m_materials.numberOf(material, [&] { m_library += m_model.materials.definitions[material]; });
        m_faceText += "usemtl " + std::to_string(material) + '\n';
    }

    /// Empty unless each corner of the face names an entry that exists.
    std::span<const std::uint32_t> attributesOf(std::uint32_t face, std::span<const std::uint32_t> corners,
                                                std::size_t entries) const {
        if (m_file.faces.start(face + 1) > corners.size())
            return {};
        const auto indices = corners.subspan(m_file.faces.start(face), m_file.faces[face].size());
        return std::ranges::max(indices) < entries ? indices : indices.first(0);
    }

    void writeFace(std::uint32_t face) {
        const std::span<const std::uint32_t> corners = m_file.faces[face];
        const auto uvs = attributesOf(face, m_file.cornerUvs, m_file.uvs.size());
        const auto normals = attributesOf(face, m_file.cornerNormals, m_file.normals.size());
        m_faceText += corners.size() == 1 ? 'p' : corners.size() == 2 ? 'l' : 'f';
        for (std::size_t at = 0; at < corners.size(); ++at) {
            writeIndex(" ", m_positions.numberOf(corners[at], [&] { writeVertex(corners[at]); }));
            if (!uvs.empty())
                writeIndex("/", m_uvs.numberOf(uvs[at], [&] { writeEntry("\nvt", m_file.uvs[uvs[at]]); }));
            if (!normals.empty())
                writeIndex(uvs.empty() ? "//" : "/",
                           m_normals.numberOf(normals[at], [&] { writeEntry("\nvn", m_file.normals[normals[at]]); }));
        }
        m_faceText += '\n';
    }

    void writeIndex(std::string_view separator, std::uint32_t number) {
        std::array<char, 12> digits{};
        m_faceText.append(separator).append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
    }

    template <class Vector>
    void writeEntry(std::string_view keyword, const Vector& values) {
        m_vertexText += keyword;
        for (int axis = 0; axis < values.length(); ++axis)
            appendNumber(m_vertexText, values[axis]);
    }

    void writeVertex(std::uint32_t vertex) {
        writeEntry("\nv", glm::vec3(m_file.positions[vertex] - m_origin));
        if (!m_file.colors.empty())
            writeEntry("", glm::min(glm::vec3(m_file.colors[vertex]), 1.0F));
    }

    void closePiece() {
        std::string bytes = std::exchange(m_vertexText, {});
        bytes.append("\nmtllib ").append(mendedLibraryName).append("\n").append(std::exchange(m_faceText, {}));
        m_model.pieces.push_back(
            {.format = MendedPiece::Format::Obj, .bytes = std::move(bytes), .library = std::exchange(m_library, {})});
        for (Renumbering* numbers : {&m_positions, &m_uvs, &m_normals, &m_materials})
            numbers->restart();
    }

    const ObjFile& m_file;
    MendedModel& m_model;
    Renumbering m_positions;
    Renumbering m_uvs;
    Renumbering m_normals;
    Renumbering m_materials;
    glm::dvec3 m_origin{0};
    std::string m_vertexText;
    std::string m_faceText;
    std::string m_library;
};

/// One `mtllib` can name one file with spaces in its name, or several files.
QStringList splitNames(const QString& text) {
    static const QRegularExpression afterExtension(QStringLiteral(R"((?<=\.mtl)["']?\s+)"),
                                                   QRegularExpression::CaseInsensitiveOption);
    QStringList names = text.split(afterExtension, Qt::SkipEmptyParts);
    for (QString& name : names)
        name.remove(u'"');
    return names;
}

std::vector<MaterialLibrary> readLibraries(ObjFile& file, const LibraryReader& readLibrary, QStringList& warnings) {
    std::vector<MaterialLibrary> libraries;
    const auto add = [&](const QString& name) {
        std::optional<MaterialLibrary> library = readLibrary(name);
        if (library)
            libraries.push_back(std::move(*library));
        return library.has_value();
    };
    file.libraries.removeDuplicates();
    for (const QString& text : file.libraries) {
        if (text.isEmpty() || add(text))
            continue;
        for (const QString& name : splitNames(text))
            if (name == text || !add(name))
                warnings << tr("The material library “%1” was not found.").arg(name);
    }
    // A model that was renamed along with its library still names the old one.
    if (libraries.empty() && file.materials.size() > 1 && add({}))
        warnings << tr("The material library that is named like the model was used.");
    return libraries;
}

} // namespace

Result<MendedModel> mendObj(std::string_view bytes, const LibraryReader& readLibrary) {
    const NarrowText text(bytes);
    Result<ObjFile> file = readObj(text.view());
    if (!file)
        return fail(file.error().message);
    MendedModel model;
    model.warnings = file->warnings;
    if (file->isPointCloud) {
        PolygonMesh cloud;
        if (file->normals.size() == file->positions.size())
            cloud.normals = std::move(file->normals);
        cloud.positions = std::move(file->positions);
        cloud.colors = std::move(file->colors);
        addObject(model, file->cloudName, cloud);
        return model;
    }
    const std::vector<MaterialLibrary> libraries = readLibraries(*file, readLibrary, model.warnings);
    model.materials = mendMtl(libraries, file->materials, model.warnings);
    model.objects = std::move(file->objects);
    ObjWriter(*file, model).write();
    return model;
}

} // namespace frisket::importer
