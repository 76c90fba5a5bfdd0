#include "core/io/file_limits.h"
#include "core/io/import/common/assembly.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"
#include "core/io/import/common/xml.h"
#include "core/io/import/formats.h"
#include "core/scene/image.h"

#include <QImage>
#include <glm/gtc/matrix_transform.hpp>

#include <set>

namespace frisket::importer {
namespace {

std::string_view textOf(const xml::Element& parent, std::string_view name) {
    return trimmed(xml::child(parent, name).child_value());
}

double numberOf(const xml::Element& parent, std::string_view name,
                double fallback = std::numeric_limits<double>::quiet_NaN()) {
    return parseNumber(textOf(parent, name)).value_or(fallback);
}

std::string_view metadataOf(const xml::Element& parent, std::string_view type) {
    for (const xml::Element& entry : parent)
        if (xml::nameOf(entry) == "metadata" && isKeyword(xml::attribute(entry, "type"), type))
            return trimmed(entry.child_value());
    return {};
}

/// Turns about x, then y, then z. Slic3r adds the scales and mirrors.
glm::dmat4 transformOf(const xml::Element& instance) {
    const auto vector = [&](const std::string& stem, double fallback) {
        return glm::dvec3(numberOf(instance, stem + 'x', fallback), numberOf(instance, stem + 'y', fallback),
                          numberOf(instance, stem + 'z', fallback));
    };
    glm::dmat4 transform = translation(vector("delta", 0));
    for (const int axis : {2, 1, 0})
        transform = glm::rotate(transform, glm::radians(vector("r", 0)[axis]), glm::dmat3(1)[axis]);
    return glm::scale(transform, vector("scale", numberOf(instance, "scale", 1)) * vector("mirror", 1));
}

class AmfReader {
public:
    AmfReader(const xml::Element& root, const ModelSpace& space, ImportJob& job)
        : m_root(root), m_space(space), m_job(job) {}

    Result<Scene> read() {
        std::set<std::string_view> placed;
        for (const xml::Element& element : m_root) {
            const std::string_view kind = xml::nameOf(element);
            (kind == "material"  ? m_materials
             : kind == "texture" ? m_textures
                                 : m_things)
                .emplace(xml::attribute(element, "id"), element);
            xml::forEachChild(element, "instance", [&](const xml::Element& instance) {
                placed.insert(xml::attribute(instance, "objectid"));
            });
        }
        std::vector<Assembly> top;
        for (const xml::Element& element : m_root) {
            if (xml::nameOf(element) != "object" && xml::nameOf(element) != "constellation")
                continue;
            const Result<Assembly> thing = readThing(element, 0);
            if (!thing)
                return fail(thing.error().message);
            if (!placed.contains(xml::attribute(element, "id")))
                top.push_back(*thing);
        }
        if (m_hasFormulas)
            m_job.warnings << tr("Colours and mixtures that are given as formulas were not kept.");
        Assembly all;
        all.setChildren(std::move(top));
        return all.toScene(m_space, m_job);
    }

private:
    struct Vertex {
        Corner corner;
        bool hasColor = false;
    };

    std::optional<glm::vec4> colorOf(const xml::Element& parent) {
        const xml::Element color = xml::child(parent, "color");
        const glm::dvec3 srgb(numberOf(color, "r"), numberOf(color, "g"), numberOf(color, "b"));
        if (std::isnan(srgb.r + srgb.g + srgb.b)) {
            m_hasFormulas = m_hasFormulas || color || xml::child(parent, "composite");
            return std::nullopt;
        }
        // The standard's opaque is 0, and most writers' is 1.
        const double alpha = numberOf(color, "a", 1);
        return linearColor(srgb, alpha > 0 ? alpha : 1);
    }

    /// An object or a constellation.
    Result<Assembly> readThing(const xml::Element& element, std::size_t depth) {
        if (depth > limits::nesting)
            return fail(nestedTooDeeply());
        if (const auto known = m_read.find(element); known != m_read.end())
            return known->second;
        std::vector<Assembly> children = readVolumes(element);
        for (const xml::Element& instance : element) {
            if (xml::nameOf(instance) != "instance")
                continue;
            const auto target = m_things.find(xml::attribute(instance, "objectid"));
            if (target == m_things.end()) {
                m_job.warnings << missingObject(decodeText(xml::attribute(instance, "objectid")));
                continue;
            }
            Result<Assembly> child = readThing(target->second, depth + 1);
            if (!child)
                return child;
            child->transform = transformOf(instance) * child->transform;
            children.push_back(std::move(*child));
        }
        Assembly thing;
        thing.name = decodeText(metadataOf(element, "name"));
        thing.setChildren(std::move(children));
        return m_read[element] = xml::nameOf(element) == "object" || thing.name.isEmpty() ? thing.simplified() : thing;
    }

    std::vector<Assembly> readVolumes(const xml::Element& object) {
        std::vector<Assembly> volumes;
        xml::forEachChild(object, "mesh", [&](const xml::Element& mesh) {
            std::vector<Vertex> vertices;
            xml::forEachChild(xml::child(mesh, "vertices"), "vertex", [&](const xml::Element& vertex) {
                const xml::Element at = xml::child(vertex, "coordinates");
                const xml::Element normal = xml::child(vertex, "normal");
                const std::optional<glm::vec4> color = colorOf(vertex);
                const glm::vec3 direction(toFloat(numberOf(normal, "nx", 0)), toFloat(numberOf(normal, "ny", 0)),
                                          toFloat(numberOf(normal, "nz", 0)));
                vertices.push_back({{{numberOf(at, "x"), numberOf(at, "y"), numberOf(at, "z")},
                                     direction,
                                     {},
                                     color.value_or(glm::vec4(1))},
                                    color.has_value()});
            });
            if (xml::child(xml::child(mesh, "vertices"), "edge"))
                m_job.warnings << tr("Curved edges are shown straight.");
            xml::forEachChild(mesh, "volume", [&](const xml::Element& volume) {
                volumes.push_back(readVolume(object, volume, vertices));
            });
        });
        return volumes;
    }

    Assembly readVolume(const xml::Element& object, const xml::Element& volume, const std::vector<Vertex>& vertices) {
        const std::string_view materialId = xml::attribute(volume, "materialid");
        const xml::Element substance =
            m_materials[materialId.empty() ? xml::attribute(object, "materialid") : materialId];
        glm::vec4 color = Material().baseColor;
        for (const xml::Element& source : {substance, object, volume})
            color = colorOf(source).value_or(color);
        const MaterialRef own = m_palette.of(color, decodeText(metadataOf(substance, "name")));
        const MaterialRef white = m_palette.of({1, 1, 1, color.a});

        ShapeBuilder builder(m_space);
        xml::forEachChild(volume, "triangle", [&](const xml::Element& triangle) {
            const std::optional<glm::vec4> faceColor = colorOf(triangle);
            const xml::Element map = xml::child(triangle, "texmap");
            std::array<Corner, 3> corners;
            bool isPainted = faceColor.has_value();
            for (std::size_t at = 0; at < 3; ++at) {
                const char digit = char('1' + at);
                const auto index = std::size_t(parseInteger(textOf(triangle, std::string{'v', digit})).value_or(-1));
                if (index >= vertices.size())
                    return builder.addBroken();
                corners[at] = vertices[index].corner;
                corners[at].color = faceColor.value_or(vertices[index].hasColor ? corners[at].color : color);
                if (map)
                    corners[at].uv = {toFloat(numberOf(map, std::string("utex") + digit, 0)),
                                      toFloat(numberOf(map, std::string("vtex") + digit, 0))};
                isPainted = isPainted || vertices[index].hasColor;
            }
            const MaterialRef textured = map ? texturedBy(map) : nullptr;
            for (Corner& corner : corners)
                corner.color = isPainted && !textured ? glm::vec4(glm::vec3(corner.color), 1) : glm::vec4(1);
            builder.add(corners, textured ? textured : isPainted ? white : own);
        });
        Assembly result;
        result.name = decodeText(metadataOf(volume, "name"));
        result.shape = builder.finish(m_job.warnings);
        const std::string_view kind = metadataOf(volume, "slic3r.volume_type");
        result.isVisible = metadataOf(volume, "slic3r.modifier") != "1" && (kind.empty() || kind == "ModelPart");
        if (!result.isVisible)
            m_job.warnings << modifiersAreHidden();
        return result;
    }

    /// Each channel is a grey image of its own, whose first row lies at v = 0.
    MaterialRef texturedBy(const xml::Element& map) {
        const std::array ids{xml::attribute(map, "rtexid"), xml::attribute(map, "gtexid"),
                             xml::attribute(map, "btexid")};
        const auto [known, isNew] = m_textured.try_emplace(ids);
        if (!isNew)
            return known->second;
        const xml::Element first = m_textures[ids[0]];
        const int width = first.attribute("width").as_int();
        const int height = first.attribute("height").as_int();
        std::array<QByteArray, 3> channels;
        for (std::size_t at = 0; at < 3; ++at) {
            channels[at] = QByteArray::fromBase64(m_textures[ids[at]].child_value());
            if (std::min(width, height) < 1 || std::max(width, height) > maxImageSide ||
                channels[at].size() < qsizetype(width) * height) {
                m_job.warnings
                    << tr("The texture “%1” was left out: %2.").arg(decodeText(ids[at]), tr("it lacks pixels"));
                return nullptr;
            }
        }
        QImage pixels(width, height, QImage::Format_RGB32);
        for (int at = 0; at < width * height; ++at)
            pixels.setPixel(at % width, at / width, qRgb(channels[0][at], channels[1][at], channels[2][at]));
        Material material = *m_palette.of(glm::vec4(1));
        material.texture(TextureSlot::BaseColor).image = makeImage(pixels, decodeText(ids[0]));
        return known->second = std::make_shared<const Material>(std::move(material));
    }

    xml::Element m_root;
    ModelSpace m_space;
    ImportJob& m_job;
    Palette m_palette;
    std::map<std::string_view, xml::Element> m_things; ///< By id, as are the next two.
    std::map<std::string_view, xml::Element> m_materials;
    std::map<std::string_view, xml::Element> m_textures;
    std::map<std::array<std::string_view, 3>, MaterialRef> m_textured;
    std::map<xml::Element, Assembly> m_read;
    bool m_hasFormulas = false;
};

Result<std::string> unzipped(LocalFile file, const ImportJob& job) {
    if (!Archive::startsLikeOne(file.bytes()))
        return std::string(file.bytes());
    return Archive::open(std::move(file)).and_then([&](const Archive& archive) -> Result<std::string> {
        const std::vector<Archive::Path> paths = archive.files();
        const auto model = std::ranges::max_element(
            paths, {}, [](const Archive::Path& path) { return isKeyword(path.extension().native(), ".amf"); });
        if (model == paths.end())
            return fail(tr("it is an empty archive"));
        return job.counted(archive.read(*model));
    });
}

} // namespace

Result<Scene> readAmf(LocalFile&& file, ImportJob& job) {
    Result<std::string> bytes = unzipped(std::move(file), job);
    if (!bytes)
        return fail(bytes.error().message);
    const Result<xml::Document> document = xml::Document::parse(std::move(*bytes));
    if (!document)
        return fail(tr("it %1").arg(document.error().message));
    if (xml::nameOf(document->root()) != "amf")
        return fail(tr("it is XML, but not AMF"));
    const std::string_view unit = xml::attribute(document->root(), "unit");
    const std::optional<double> metres = metresPerUnitNamed(unit.empty() ? "millimeter" : unit);
    if (!metres)
        return fail(tr("its unit, “%1”, is not a length").arg(decodeText(unit)));
    job.source = {job.source.format, metres, true, true};
    job.observer.progress(0.3);
    return AmfReader(document->root(), {*metres, true}, job).read();
}

} // namespace frisket::importer
