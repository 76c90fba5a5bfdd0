#include "core/io/export/material_library.h"
#include "core/io/export/writers.h"

#include <set>

namespace frisket::exporting {
namespace {

/// On one line, with nothing that starts a comment or continues the line.
std::string objectName(const Object& object) {
    const QString name = object.name.simplified().replace(u'#', u'_').replace(u'\\', u'_').replace(u'\0', u'_');
    return name.isEmpty() ? "object" : name.toStdString();
}

class ObjWriter {
public:
    ObjWriter(const std::vector<PlacedPart>& parts, MaterialLibrary& library, QIODevice& device,
              const Progress& progress)
        : m_parts(parts), m_library(library), m_output(device), m_meter(meterFor(parts, progress)),
          m_hasDoubles(needsDoubles(parts)),
          m_hasColors(anyPart(parts, [](const PlacedPart& placed) { return !placed.part.colors.empty(); })) {}

    void write() {
        m_output.text("# Frisket\nmtllib " + m_library.fileName().toStdString() + '\n');
        const Object* current = nullptr;
        for (const PlacedPart& placed : m_parts) {
            if (&placed.object != current)
                m_output.text("o " + objectName(placed.object) + '\n');
            current = &placed.object;
            writePart(placed);
        }
    }

private:
    void writePart(const PlacedPart& placed) {
        const UsedVertices used(placed.part);
        const bool isFaces = placed.part.topology == Topology::Triangles;
        const std::vector<glm::vec2> uvs = isFaces ? placed.uvs() : std::vector<glm::vec2>();
        const std::vector<glm::vec3> normals = isFaces ? placed.normals() : std::vector<glm::vec3>();
        for (const std::uint32_t vertex : used.vertices)
            writePosition(placed, vertex);
        for (std::size_t at = 0; !uvs.empty() && at < used.vertices.size(); ++at)
            m_output.line("vt", uvs[used.vertices[at]]);
        for (std::size_t at = 0; !normals.empty() && at < used.vertices.size(); ++at)
            m_output.line("vn", normals[used.vertices[at]]);

        m_output.text("usemtl " + m_library.nameOf(placed.material).toStdString() + '\n');
        const auto corners = std::size_t(placed.part.topology);
        std::string line;
        for (std::size_t element = 0; element < placed.part.indices.size(); element += corners) {
            line = isFaces ? "f" : placed.part.topology == Topology::Lines ? "l" : "p";
            for (std::size_t at = element; at < element + corners; ++at) {
                const std::size_t number = used.numberOf[placed.index(at)] + 1;
                line.append(" ").append(std::to_string(m_positionCount + number));
                if (!uvs.empty())
                    line.append("/").append(std::to_string(m_uvCount + number));
                if (!normals.empty())
                    line.append(uvs.empty() ? "//" : "/").append(std::to_string(m_normalCount + number));
            }
            m_output.text(line += '\n');
            m_meter.advance(corners);
        }
        m_positionCount += used.vertices.size();
        m_uvCount += uvs.empty() ? 0 : used.vertices.size();
        m_normalCount += normals.empty() ? 0 : used.vertices.size();
    }

    void writePosition(const PlacedPart& placed, std::uint32_t vertex) {
        m_meter.advance();
        const auto writeLine = [&](const auto& position) {
            if (!m_hasColors) {
                m_output.line("v", position);
                return;
            }
            // Readers expect a colour on every vertex or on none.
            const glm::vec4 color = placed.part.colors.empty() ? glm::vec4(1) : placed.part.colors[vertex];
            const glm::vec3 encoded(linearToSrgb(color.r), linearToSrgb(color.g), linearToSrgb(color.b));
            m_output.line("v", position, glm::round(encoded * 1e4F) / 1e4F);
        };
        if (m_hasDoubles)
            writeLine(placed.position(vertex));
        else
            writeLine(glm::vec3(placed.position(vertex)));
    }

    const std::vector<PlacedPart>& m_parts;
    MaterialLibrary& m_library;
    BufferedOutput m_output;
    WorkMeter m_meter;
    bool m_hasDoubles;
    bool m_hasColors;
    std::size_t m_positionCount = 0;
    std::size_t m_uvCount = 0;
    std::size_t m_normalCount = 0;
};

bool hasStructure(const Scene& scene) {
    std::set<const Mesh*> meshes;
    for (const ObjectId id : scene.children(ObjectId::None))
        meshes.insert(scene.object(id).mesh.get());
    return meshes.size() < scene.size();
}

bool hasVertexAlpha(const PlacedPart& placed) {
    return placed.material.alphaMode != AlphaMode::Opaque &&
           std::any_of(placed.part.colors.begin(), placed.part.colors.end(),
                       [](const glm::vec4& color) { return color.a < 1; });
}

} // namespace

Result<> writeObj(ExportJob& job) {
    if (hasStructure(job.scene))
        job.notes << Messages::tr("OBJ holds no groups or instances; each object was written out where it stands.");
    if (anyPart(job.parts, [](const PlacedPart& placed) { return !MaterialLibrary::holdsTexturesOf(placed.material); }))
        job.notes << Messages::tr(
            "OBJ holds only colour, emissive and normal textures, all placed alike and none mirrored.");
    if (anyPart(job.parts, hasVertexAlpha))
        job.notes << Messages::tr("OBJ holds no opacity in vertex colours.");
    if (anyPart(job.parts, [](const PlacedPart& placed) { return placed.material.isTwoSided; }))
        job.notes << Messages::tr("OBJ does not say which materials are two-sided.");

    MaterialLibrary library(job.path);
    for (const PlacedPart& placed : job.parts)
        library.nameOf(placed.material);
    std::vector<FileContent> files = library.files();
    files.push_back({job.path, [&](QIODevice& device) {
                         ObjWriter(job.parts, library, device, job.progress).write();
                         return Result<>();
                     }});
    return writeAtomically(files, job.progress);
}

} // namespace frisket::exporting
