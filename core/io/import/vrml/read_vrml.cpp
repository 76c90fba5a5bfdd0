#include "core/io/file_limits.h"
#include "core/io/import/common/assembly.h"
#include "core/io/import/common/classic_material.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/common/texture_images.h"
#include "core/io/import/formats.h"
#include "core/io/import/vrml/vrml_geometry.h"

#include <QRegularExpression>
#include <glm/gtc/matrix_transform.hpp>

#include <list>
#include <set>

namespace frisket::importer {
namespace vrml {
namespace {

using Path = SideFiles::Path;

/// Empty for the numbered names that exporters make up.
QString nameOf(const Node& node) {
    static const QRegularExpression madeUp(QStringLiteral(R"(^((TXFM|SHAPE|APP|FACE)_|_)\d+$)"));
    const QString name = decodeText(node.name);
    return name.contains(madeUp) ? QString() : name;
}

glm::dmat4 transformOf(const Node& node) {
    const glm::dvec3 centre = node.vector("center", {});
    const glm::dmat4 scaleAxes = rotationOf(node.numbers("scaleOrientation"));
    return translation(node.vector("translation", {}) + centre) * rotationOf(node.numbers("rotation")) *
           glm::scale(scaleAxes, node.vector("scale", glm::dvec3(1))) * glm::transpose(scaleAxes) *
           translation(-centre);
}

class WorldReader {
public:
    explicit WorldReader(ImportJob& job) : m_job(job), m_images(job) {}

    Result<Scene> read(LocalFile file) {
        const Result<const Node*> root = parse(std::move(file));
        if (!root)
            return fail(root.error().message);
        m_job.observer.progress(0.4);
        const Assembly world = convert(**root, {}, 0);
        if (m_isTooDeep)
            return fail(nestedTooDeeply());
        if (!m_lost.empty())
            m_job.warnings << tr("Kinds of VRML node that were not kept: %1.")
                                  .arg(QStringList(m_lost.begin(), m_lost.end()).join(u", "));
        if (!world.shape.mesh)
            return world.toScene({}, m_job);
        Assembly top;
        top.setChildren({world});
        return top.toScene({}, m_job);
    }

private:
    /// The nodes refer into the text.
    struct Source {
        explicit Source(LocalFile opened) : file(std::move(opened)), text(file.bytes()) {}

        LocalFile file;
        NarrowText text;
        File nodes;
    };

    Result<const Node*> parse(LocalFile file) {
        Source& source = m_sources.emplace_back(std::move(file));
        if (trimmed(source.text.view()).starts_with("#VRML V1"))
            return fail(notRead("VRML 1", tr("VRML 2 (VRML97) or glTF")));
        return File::parse(source.text.view()).map([&](File nodes) {
            source.nodes = std::move(nodes);
            return source.nodes.root;
        });
    }

    Assembly convert(const Node& node, const Path& folder, std::size_t depth) {
        m_isTooDeep = m_isTooDeep || depth > limits::nesting;
        if (const auto known = m_converted.find(&node); known != m_converted.end() || m_isTooDeep)
            return m_isTooDeep ? Assembly() : known->second;
        Assembly result;
        if (node.type == "Shape")
            result.shape = shapeOf({&node}, folder);
        else if (node.type == "Inline")
            result = inlined(node, folder, depth);
        else
            result = grouped(childrenOf(node), folder, depth);
        if (const QString name = nameOf(node); !name.isEmpty())
            result.name = name;
        if (node.type == "Transform")
            result.transform = transformOf(node);
        // Exporters wrap a part in several groups, of which one at most has a name.
        if (depth > 0 && result.children().size() == 1 &&
            (result.name.isEmpty() || result.children()[0].name.isEmpty()))
            result = result.simplified();
        return m_converted[&node] = result;
    }

    std::span<const Node* const> childrenOf(const Node& node) {
        const std::string_view type = node.type;
        if (type == "Group" || type == "Transform" || type == "Anchor" || type == "Billboard" || type == "Collision")
            return node.field("children").nodes;
        const std::span<const Node* const> choices = node.field(type == "LOD" ? "level" : "choice").nodes;
        if (const double chosen = node.number("whichChoice", type == "LOD" ? 0 : -1);
            chosen >= 0 && chosen < double(choices.size()))
            return choices.subspan(std::size_t(chosen), 1);
        static const std::set<std::string_view> harmless{"WorldInfo", "NavigationInfo", "Switch",    "LOD",
                                                         "Material",  "Appearance",     "Coordinate"};
        if (!harmless.contains(type))
            m_lost.insert(decodeText(type));
        return {};
    }

    /// Unnamed shapes side by side are the colours of one part, and become one mesh.
    Assembly grouped(std::span<const Node* const> nodes, const Path& folder, std::size_t depth) {
        std::vector<const Node*> shapes;
        std::vector<Assembly> children;
        for (const Node* node : nodes) {
            if (node->type == "Shape" && nameOf(*node).isEmpty())
                shapes.push_back(node);
            else
                children.push_back(convert(*node, folder, depth + 1));
        }
        Assembly group;
        group.shape = shapeOf(shapes, folder);
        group.setChildren(std::move(children));
        return group;
    }

    Assembly inlined(const Node& node, const Path& folder, std::size_t depth) {
        const std::vector<std::string_view>& urls = node.field("url").strings;
        QString cause = tr("it was not found");
        for (const std::string_view url : urls) {
            const std::optional<Path> found = m_job.sideFiles.find(decodeText(url), folder);
            if (!found)
                continue;
            const Path path = found->lexically_normal();
            if (!m_inlines.contains(path))
                m_inlines[path] = m_job.open(path)
                                      .and_then([&](LocalFile file) { return m_job.unpacked(std::move(file)); })
                                      .and_then([&](LocalFile file) { return parse(std::move(file)); });
            const Result<const Node*> root = m_inlines[path];
            if (root) {
                Assembly part = convert(**root, path.parent_path(), depth + 1);
                part.name = decodeText(path.stem().native());
                return part;
            }
            cause = root.error().message;
        }
        if (!urls.empty())
            m_job.warnings << tr("“%1” was left out: %2.").arg(decodeText(urls.front()), cause);
        return {};
    }

    Shape shapeOf(const std::vector<const Node*>& shapes, const Path& folder) {
        std::vector<const Node*> key;
        for (const Node* shape : shapes)
            key.insert(key.end(), {&shape->child("geometry"), &shape->child("appearance")});
        const auto [known, isNew] = m_shapes.try_emplace(key);
        if (!isNew)
            return known->second;
        ShapeBuilder builder({});
        for (const Node* shape : shapes) {
            const Node& geometry = shape->child("geometry");
            const Node& appearance = shape->child("appearance");
            if (!addGeometry(geometry, appearance.child("textureTransform"), materialOf(appearance, geometry, folder),
                             builder))
                m_lost.insert(decodeText(geometry.type));
        }
        m_progress += (0.9 - m_progress) / 200;
        m_job.observer.progress(m_progress);
        return known->second = builder.finish(m_job.warnings);
    }

    MaterialRef materialOf(const Node& appearance, const Node& geometry, const Path& folder) {
        const Node& source = appearance.child("material");
        Material material;
        material.name = nameOf(source).isEmpty() ? nameOf(appearance) : nameOf(source);
        material.isTwoSided = true;
        material.baseColor =
            linearColor(source.vector("diffuseColor", glm::dvec3(0.8)), 1 - source.number("transparency", 0));
        material.emissive = linearColor(source.vector("emissiveColor", {}));
        material.roughness = roughnessOf(128 * float(std::clamp(source.number("shininess", 0.2), 0.0, 1.0)),
                                         linearColor(source.vector("specularColor", {})));
        const Node& picture = appearance.child("texture");
        Texture& texture = material.texture(TextureSlot::BaseColor);
        const std::vector<std::string_view>& urls = picture.field("url").strings;
        const auto url = std::ranges::max_element(urls, {}, [&](std::string_view name) {
            return m_job.sideFiles.find(decodeText(name), folder).has_value();
        });
        if (picture.type == "ImageTexture" && url != urls.end())
            texture.image = m_images.fromFile(decodeText(*url), folder);
        else if (!picture.type.empty())
            m_lost.insert(decodeText(picture.type));
        texture.wrapU = picture.number("repeatS", 1) != 0 ? Wrap::Repeat : Wrap::Clamp;
        texture.wrapV = picture.number("repeatT", 1) != 0 ? Wrap::Repeat : Wrap::Clamp;
        if (texture.image || !geometry.child("color").numbers("color").empty())
            material.baseColor = {1, 1, 1, material.baseColor.a};
        material.alphaMode = material.baseColor.a < 1 ? AlphaMode::Blend : m_images.alphaModeOf(texture.image);

        std::vector<MaterialRef>& alike =
            m_materials[qHashMulti(0, material.name, material.baseColor.r, material.baseColor.g, material.baseColor.b)];
        const auto same = std::ranges::find_if(alike, [&](const MaterialRef& other) { return *other == material; });
        return same != alike.end() ? *same : alike.emplace_back(std::make_shared<const Material>(std::move(material)));
    }

    ImportJob& m_job;
    TextureImages m_images;
    std::list<Source> m_sources;
    std::map<Path, Result<const Node*>> m_inlines;
    std::map<const Node*, Assembly> m_converted;
    std::map<std::vector<const Node*>, Shape> m_shapes;
    std::map<std::size_t, std::vector<MaterialRef>> m_materials; ///< By a hash of the name and colour.
    std::set<QString> m_lost;
    double m_progress = 0.4;
    bool m_isTooDeep = false;
};

} // namespace
} // namespace vrml

Result<Scene> readVrml(LocalFile&& file, ImportJob& job) {
    return vrml::WorldReader(job).read(std::move(file));
}

} // namespace frisket::importer
