#include "core/io/atomic_file.h"
#include "core/io/export/manifold_mesh.h"
#include "core/io/export/writers.h"
#include "core/io/export/zip.h"
#include "core/scene/image.h"

#include <QImage>

#include <charconv>
#include <map>
#include <set>
#include <unordered_map>

namespace frisket::exporting {
namespace {

using Role = ManifoldMesh::Role;

constexpr std::string_view declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// The shortest text that reads back as the same number.
std::string textOf(auto number) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number + 0).ptr};
}

std::string attribute(const std::string& name, auto number) {
    return ' ' + name + "=\"" + textOf(number) + '"';
}

/// XML cannot hold control codes at all.
std::string escaped(QString text) {
    for (QChar& letter : text)
        letter = letter.unicode() < ' ' || letter.unicode() >= 0xFFFE ? u' ' : letter;
    return text.toHtmlEscaped().toStdString();
}

std::string nameAttribute(const QString& name) {
    return " name=\"" + escaped(name) + '"';
}

std::string hexOf(const glm::vec4& linear) {
    return Color::fromLinear(glm::clamp(linear, 0.0F, 1.0F)).toString().toUpper().toStdString();
}

std::string relationship(const std::string& target, const std::string& kind, std::size_t number) {
    return "<Relationship Target=\"" + target + "\" Id=\"rel" + textOf(number) +
           "\" Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/" + kind + "\"/>\n";
}

std::string relationships(const std::string& entries) {
    return std::string(declaration) +
           "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">\n" + entries +
           "</Relationships>\n";
}

/// One for each object, and for each triangle of the different meshes.
std::size_t stepsIn(const Scene& scene) {
    std::set<const Mesh*> seen{nullptr};
    std::size_t steps = scene.size();
    for (const ObjectId id : scene.all())
        if (const Mesh* mesh = scene.object(id).mesh.get(); seen.insert(mesh).second)
            steps += mesh->count(Topology::Triangles);
    return steps;
}

/// A resource is written before the first that names it, as the format asks.
class ModelWriter {
public:
    ModelWriter(const Scene& scene, double millimetresPerUnit, const Progress& progress)
        : m_scene(scene), m_scale(millimetresPerUnit), m_meter(progress, stepsIn(scene)) {}

    /// The names of the meshes that were written with faces turned round, and of those with faces that enclose nothing.
    QStringList reversed;
    QStringList open;

    /// Empty if there are no triangles.
    std::vector<ZipMember> write() {
        std::string items;
        for (const ObjectId id : m_scene.children(ObjectId::None))
            items += placement("item", id);
        if (items.empty())
            return {};
        std::string model =
            std::string(declaration) +
            R"(<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02")"
            " xmlns:m=\"http://schemas.microsoft.com/3dmanufacturing/material/2015/02\">\n"
            "<metadata name=\"Application\">Frisket</metadata>\n";
        model.append(credits() + "<resources>\n")
            .append(m_resources)
            .append(m_objects)
            .append("</resources>\n<build>\n" + items + "</build>\n</model>\n");
        std::vector<ZipMember> members{
            {"[Content_Types].xml",
             std::string(declaration) + R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="png" ContentType="image/png"/>
<Default Extension="jpeg" ContentType="image/jpeg"/>
</Types>
)"},
            {"_rels/.rels", relationships(relationship("/3D/3dmodel.model", "3dmodel", 0))}};
        members.push_back({"3D/3dmodel.model", std::move(model)});
        std::string textures;
        for (ZipMember& image : m_images) {
            textures += relationship('/' + image.name, "3dtexture", members.size());
            members.push_back(std::move(image));
        }
        if (!textures.empty())
            members.push_back({"3D/_rels/3dmodel.model.rels", relationships(textures)});
        return members;
    }

private:
    /// Where the triangles of one part take their look from.
    struct Property {
        int group = 0;                      ///< 0 for none.
        std::vector<std::uint32_t> entries; ///< By vertex; empty if all take the first.
    };

    static glm::dvec3 zUp(const glm::dvec3& vector) { return {vector.x, -vector.z, vector.y}; }

    std::string credits() const {
        QStringList lines;
        std::set<ProvenanceRef> seen{nullptr};
        for (const ObjectId id : m_scene.all())
            if (const ProvenanceRef& source = m_scene.object(id).provenance; seen.insert(source).second)
                lines << source->credit().split(u'\n', Qt::SkipEmptyParts);
        lines.removeDuplicates();
        return lines.isEmpty() ? "" : "<metadata name=\"Copyright\">" + escaped(lines.join(u"; ")) + "</metadata>\n";
    }

    /// Empty if the object has no triangles, even under it.
    std::string placement(const std::string& element, ObjectId id) {
        m_meter.advance();
        const int resource = resourceOf(id);
        if (resource == 0)
            return {};
        const glm::dmat4& transform = m_scene.object(id).transform;
        std::string numbers;
        for (const glm::dvec3& row :
             {zUp(transform[0]), -zUp(transform[2]), zUp(transform[1]), zUp(transform[3]) * m_scale})
            numbers += ' ' + textOf(row.x) + ' ' + textOf(row.y) + ' ' + textOf(row.z);
        return '<' + element + attribute("objectid", resource) +
               (transform == glm::dmat4(1) ? "" : " transform=\"" + numbers.substr(1) + '"') + "/>\n";
    }

    /// 3MF names definitions and not instances, so an instance with a name of its own is a wrapper of one component.
    int resourceOf(ObjectId id) {
        const Object& object = m_scene.object(id);
        std::string components;
        for (const ObjectId child : m_scene.children(id))
            components += placement("component", child);
        if (object.mesh && object.mesh->count(Topology::Triangles) > 0) {
            const auto [known, isNew] = m_meshes.try_emplace({object.mesh, object.materials});
            if (isNew)
                known->second = {writeMesh(object), object.name};
            const auto& [mesh, name] = known->second;
            if (components.empty() && name == object.name)
                return mesh;
            components.insert(0, mesh == 0 ? "" : componentOf(mesh));
        }
        return components.empty() ? 0 : groupOf(object.name, components);
    }

    static std::string componentOf(int resource) { return "<component" + attribute("objectid", resource) + "/>\n"; }

    int groupOf(const QString& name, const std::string& components) {
        const std::string content =
            nameAttribute(name) + " type=\"model\">\n<components>\n" + components + "</components>\n</object>\n";
        int& group = m_groups[content];
        if (group == 0)
            m_objects += "<object" + attribute("id", group = ++m_lastId) + content;
        return group;
    }

    int textureOf(const Texture& texture) {
        int& id = m_textures[{texture.image, texture.wrapU, texture.wrapV}];
        if (id != 0)
            return id;
        const bool isJpeg = texture.image->mimeType == u"image/jpeg";
        const ImageRef image =
            isJpeg || texture.image->mimeType == u"image/png" ? texture.image : makeImage(decode(*texture.image), {});
        const std::string format = isJpeg ? "jpeg" : "png";
        m_images.push_back({"3D/Textures/" + textOf(id = ++m_lastId) + '.' + format, image->bytes.toStdString()});
        const std::array<std::string, 3> styles{"wrap", "clamp", "mirror"}; // By `Wrap`.
        m_resources += "<m:texture2d" + attribute("id", id) + " path=\"/" + m_images.back().name +
                       "\" contenttype=\"image/" + format + "\" tilestyleu=\"" + styles[std::size_t(texture.wrapU)] +
                       "\" tilestylev=\"" + styles[std::size_t(texture.wrapV)] + "\"/>\n";
        return id;
    }

    Property propertyOf(const PlacedPart& placed) {
        const Texture& texture = placed.material.texture(TextureSlot::BaseColor);
        const std::vector<glm::vec2> uvs = texture.image ? placed.uvs() : std::vector<glm::vec2>();
        if (uvs.empty() && placed.part.colors.empty()) {
            const std::string base = "<base" + nameAttribute(placed.material.name) + " displaycolor=\"" +
                                     hexOf(placed.material.baseColor) + "\"/>";
            int& group = m_groups[base];
            if (group == 0)
                m_resources +=
                    "<basematerials" + attribute("id", group = ++m_lastId) + '>' + base + "</basematerials>\n";
            return {group, {}};
        }
        const std::string element = uvs.empty() ? "m:colorgroup" : "m:texture2dgroup";
        const std::string source = uvs.empty() ? "" : attribute("texid", textureOf(texture));
        Property property{++m_lastId, {}};
        m_resources += '<' + element + attribute("id", property.group) + source + ">\n";
        std::unordered_map<std::string, std::uint32_t> known;
        for (std::size_t vertex = 0; vertex < placed.part.positions.size(); ++vertex) {
            const std::string entry =
                uvs.empty()
                    ? "<m:color color=\"" + hexOf(placed.part.colors[vertex] * placed.material.baseColor) + "\"/>\n"
                    : "<m:tex2coord" + attribute("u", uvs[vertex].x) + attribute("v", uvs[vertex].y) + "/>\n";
            const auto [place, isNew] = known.try_emplace(entry, known.size());
            property.entries.push_back(place->second);
            m_resources += isNew ? entry : "";
        }
        m_resources += "</" + element + ">\n";
        return property;
    }

    /// Only what is closed may be called a model, so any other faces become an object of their own. 0 for no faces.
    int writeMesh(const Object& object) {
        const ManifoldMesh manifold(*object.mesh);
        const glm::dmat4 unmoved(1);
        std::vector<PlacedPart> parts;
        for (std::size_t at = 0; at < object.materials.size(); ++at)
            if (const MeshPart& part = object.mesh->parts()[at];
                part.topology == Topology::Triangles && !part.indices.empty())
                parts.push_back({object, part, *object.materials[at], unmoved});
        std::vector<Property> properties(parts.size());
        if (anyPart(parts, [](const PlacedPart& placed) { return isColored(placed) || hasTexture(placed.material); }))
            std::ranges::transform(parts, properties.begin(),
                                   [this](const PlacedPart& placed) { return propertyOf(placed); });
        if (manifold.hasReversedFaces())
            reversed << object.name;
        if (manifold.has(Role::Surface))
            open << object.name;
        const int solid = writeFaces(manifold, Role::Solid, parts, properties);
        const int surface = writeFaces(manifold, Role::Surface, parts, properties);
        return solid != 0 && surface != 0 ? groupOf(object.name, componentOf(solid) + componentOf(surface))
                                          : std::max(solid, surface);
    }

    int writeFaces(const ManifoldMesh& manifold, Role role, std::span<const PlacedPart> parts,
                   std::span<const Property> properties) {
        if (!manifold.has(role))
            return 0;
        const int ownGroup = properties.front().group;
        std::string& text = m_objects;
        text += "<object" + attribute("id", ++m_lastId) + nameAttribute(parts.front().object.name) +
                (role == Role::Solid ? " type=\"model\"" : " type=\"surface\"") +
                (ownGroup != 0 ? attribute("pid", ownGroup) + attribute("pindex", 0) : "") + ">\n<mesh>\n<vertices>\n";
        const std::vector<std::uint32_t> numbers = writeVertices(manifold, role);
        text += "</vertices>\n<triangles>\n";
        const ManifoldMesh::Face* face = manifold.faces.data();
        for (std::size_t part = 0; part < parts.size(); ++part) {
            const auto& [group, entries] = properties[part];
            const std::vector<std::uint32_t>& indices = parts[part].part.indices;
            for (std::size_t at = 0; at < indices.size(); at += 3, ++face) {
                if (face->role != role)
                    continue;
                m_meter.advance();
                const auto vertex = [&](std::size_t place) { return numbers[face->vertices[face->corner(place)]]; };
                text +=
                    "<triangle" + attribute("v1", vertex(0)) + attribute("v2", vertex(1)) + attribute("v3", vertex(2));
                if (!entries.empty())
                    text += attribute("pid", group) + attribute("p1", entries[indices[at]]) +
                            attribute("p2", entries[indices[at + face->corner(1)]]) +
                            attribute("p3", entries[indices[at + face->corner(2)]]);
                else if (group != ownGroup)
                    text += attribute("pid", group) + attribute("p1", 0);
                text += "/>\n";
            }
        }
        text += "</triangles>\n</mesh>\n</object>\n";
        return m_lastId;
    }

    /// Writes those that the faces use, as they first come. Returns their numbers in the file, by vertex.
    std::vector<std::uint32_t> writeVertices(const ManifoldMesh& manifold, Role role) {
        constexpr std::uint32_t unwritten = ~0U;
        std::vector<std::uint32_t> numbers(manifold.positions.size(), unwritten);
        std::uint32_t count = 0;
        for (const ManifoldMesh::Face& face : manifold.faces) {
            for (const std::uint32_t vertex : face.vertices) {
                if (face.role != role || numbers[vertex] != unwritten)
                    continue;
                numbers[vertex] = count++;
                const glm::vec3 point = zUp(manifold.positions[vertex]) * m_scale;
                m_objects +=
                    "<vertex" + attribute("x", point.x) + attribute("y", point.y) + attribute("z", point.z) + "/>\n";
            }
        }
        return numbers;
    }

    const Scene& m_scene;
    double m_scale;
    WorkMeter m_meter;
    int m_lastId = 0;
    std::string m_resources; ///< All but the objects, which the format wants after them.
    std::string m_objects;
    std::vector<ZipMember> m_images;
    std::map<std::pair<MeshRef, std::vector<MaterialRef>>, std::pair<int, QString>> m_meshes; ///< Ids and names.
    std::map<std::string, int> m_groups; ///< Of components or of base materials, by their text.
    std::map<std::tuple<ImageRef, Wrap, Wrap>, int> m_textures;
};

bool hasMoreThanColor(const PlacedPart& placed) {
    Material rest = placed.material;
    const bool isTextured = std::exchange(rest.texture(TextureSlot::BaseColor).image, nullptr) != nullptr;
    return hasTexture(rest) || rest.metallic > 0 || rest.emissive != glm::vec3(0) ||
           (isTextured &&
            (rest.baseColor != glm::vec4(1) || !placed.part.colors.empty() || rest.alphaMode != AlphaMode::Opaque));
}

} // namespace

/// In millimetres, with z up.
Result<> write3mf(ExportJob& job) {
    ModelWriter writer(job.scene, job.shownIn == LengthUnit::None ? 1 : 1000, job.progress.part(0, 0.5));
    const std::vector<ZipMember> members = writer.write();
    if (members.empty())
        return fail(Messages::tr("Cannot export \"%1\": 3MF holds only triangles, and there are none.").arg(job.path));
    if (job.shownIn == LengthUnit::None)
        job.notes << Messages::tr("The scene has no unit, so its numbers were written as millimetres.");
    noteReversedFaces(job, writer.reversed);
    noteObjects(job,
                Messages::tr("Not closed, and so not printable: %1. The open faces were written as a surface, which "
                             "slicers may skip; to have one repair them, export STL."),
                writer.open);
    if (anyPart(job.parts, [](const PlacedPart& placed) { return placed.part.topology != Topology::Triangles; }))
        job.notes << Messages::tr("3MF holds only triangles; lines and points were left out.");
    if (anyPart(job.parts, hasMoreThanColor))
        job.notes << Messages::tr(
            "3MF holds one colour or one opaque texture for a surface; metal, glow and other maps were left out.");
    return writeAtomically(
        job.path, [&](QIODevice& device) { return writeZip(members, device, job.progress.part(0.5, 1)); },
        job.progress);
}

} // namespace frisket::exporting
