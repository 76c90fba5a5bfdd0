#include "core/io/gltf/losses.h"

#include "core/animation/variants.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

namespace frisket::gltf {
namespace {

constexpr std::array readExtensions{extension::frisket,
                                    extension::part,
                                    extension::draco,
                                    extension::emissiveStrength,
                                    extension::instancing,
                                    extension::lights,
                                    extension::meshopt,
                                    extension::quantization,
                                    extension::sheen,
                                    extension::specular,
                                    extension::transmission,
                                    extension::textureTransform,
                                    extension::specularGlossiness,
                                    extension::unlit,
                                    extension::variants,
                                    extension::visibility,
                                    extension::webp};

bool isRead(std::string_view name) {
    return std::ranges::count(readExtensions, name) > 0;
}

/// Without such an extension, every shape is still right.
bool leavesShapesAlone(std::string_view name) {
    constexpr std::array marks{"_materials_", "_lights_",  "_technique", "_xmp",
                               "_animation_", "_packing_", "KHR_blend"};
    return std::ranges::any_of(marks, [&](const char* mark) { return name.find(mark) != std::string_view::npos; });
}

/// A list for a message, of a length that a hostile file cannot blow up.
class Names {
public:
    void add(std::string_view name) {
        constexpr qsizetype mostNamed = 20;
        const QString text = QString::fromUtf8(name.data(), std::min<qsizetype>(qsizetype(name.size()), 100));
        if (m_names.size() < mostNamed && !m_names.contains(text))
            m_names << text;
    }
    bool isEmpty() const { return m_names.isEmpty(); }
    QString joined() const { return m_names.join(", "); }
    void warn(Source& source, const QString& message) const {
        if (!isEmpty())
            source.warn(message.arg(joined()));
    }

private:
    QStringList m_names;
};

/// Whether there is an `index` anywhere but in a reference to one of the file's textures.
bool hasOtherIndex(Json value, std::size_t textureCount) {
    const auto isInItem = [&](Json item) { return hasOtherIndex(item, textureCount); };
    const auto isInMember = [&](const Json::Member& member) {
        if (!isTextureInfo(member))
            return member.first == "index" || isInItem(member.second);
        const double index = member.second["index"].number(-1);
        return index < 0 || index >= double(textureCount) || index != std::floor(index);
    };
    return std::ranges::any_of(value.items(), isInItem) || std::ranges::any_of(value.members(), isInMember);
}

void noteExtensions(Source& source, const Scene& scene) {
    const auto areAllRead = [&](const char* list) {
        return std::ranges::all_of(source.root()[list].items(), isRead, &Json::text);
    };
    if (areAllRead("extensionsRequired") && areAllRead("extensionsUsed"))
        return;
    std::set<const Material*> materials;
    std::set<std::string_view> kept;
    std::set<const MaterialVariants*> tables;
    const auto note = [&](const std::vector<MaterialRef>& worn) {
        for (const MaterialRef& material : worn)
            if (material && !material->keptExtensions.empty() && materials.insert(material.get()).second)
                for (const KeptExtension& each : material->keptExtensions)
                    kept.insert(each.name);
    };
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        note(object.materials);
        if (object.variants && tables.insert(object.variants.get()).second) {
            note(object.variants->defaults);
            for (const MaterialVariants::Variant& variant : object.variants->all)
                note(variant.materials);
        }
    }

    Names undrawn;
    Names lostRequired;
    Names lostOptional;
    std::set<std::string_view> required;
    for (const Json name : source.root()["extensionsRequired"].items())
        if (required.insert(name.text()).second && !isRead(name.text()))
            (kept.contains(name.text()) ? undrawn : lostRequired).add(name.text());
    for (const Json name : source.root()["extensionsUsed"].items())
        if (!isRead(name.text()) && !kept.contains(name.text()) && !required.contains(name.text()))
            lostOptional.add(name.text());
    undrawn.warn(source, Messages::tr("The file requires %1, which is kept but not drawn, so it may look different."));
    lostRequired.warn(source, Messages::tr("The file requires %1, which was not kept, so it may look different."));
    lostOptional.warn(source, Messages::tr("These optional glTF extensions were not kept: %1."));
}

void noteExtras(Source& source) {
    const auto hasExtras = [](Json table) {
        return std::ranges::any_of(table.items(), [](Json item) { return bool(item["extras"]); });
    };
    Names places;
    for (const char* table : {"accessors", "buffers", "bufferViews", "images", "samplers", "textures"})
        if (hasExtras(source.root()[table]))
            places.add(table);
    for (const Json animation : source.root()["animations"].items())
        for (const char* table : {"channels", "samplers"})
            if (hasExtras(animation[table]))
                places.add(std::string("animations' ") + table);
    places.warn(source, Messages::tr("The extras of these were not kept: %1."));
}

void noteAttributes(Source& source) {
    constexpr std::array<std::string_view, 6> read{"POSITION", "NORMAL",     "TANGENT",
                                                   "COLOR_0",  "TEXCOORD_0", "TEXCOORD_1"};
    Names lost;
    for (const Json mesh : source.root()["meshes"].items())
        for (const Json primitive : mesh["primitives"].items())
            for (const auto& [name, accessor] : primitive["attributes"].members())
                if (std::ranges::count(read, name) == 0 && !name.starts_with("JOINTS_") &&
                    !name.starts_with("WEIGHTS_"))
                    lost.add(name);
    lost.warn(source, Messages::tr("These vertex attributes were not kept: %1."));
}

/// Names the entries of a table whose indices are not among `used`.
Names unused(Json table, const std::set<double>& used) {
    Names names;
    const std::vector<Json> items = table.items();
    for (std::size_t index = 0; index < items.size(); ++index)
        if (const std::string_view name = items[index]["name"].text(); !used.contains(double(index)))
            names.add(name.empty() ? std::to_string(index) : std::string(name));
    return names;
}

void noteUnused(Source& source, const NodeTree& tree) {
    const Json root = source.root();
    std::vector<Json> primitives;
    for (const Json mesh : root["meshes"].items())
        std::ranges::copy(mesh["primitives"].items(), std::back_inserter(primitives));
    std::vector<Json> mappings;
    for (const Json primitive : primitives)
        std::ranges::copy(primitive.extension(extension::variants)["mappings"].items(), std::back_inserter(mappings));
    if (mappings.empty() && root.extension(extension::variants))
        source.warn(Messages::tr("Material variants that change no mesh were not kept."));
    primitives.insert(primitives.end(), mappings.begin(), mappings.end());
    std::set<double> materials;
    for (const Json primitive : primitives)
        materials.insert(primitive["material"].number(-1));
    unused(root["materials"], materials).warn(source, Messages::tr("Materials that no mesh wears were not kept: %1."));
    std::set<double> meshes;
    for (const FileNode& node : tree.nodes)
        if (node.mesh)
            meshes.insert(double(*node.mesh));
    if (!tree.nodes.empty())
        unused(root["meshes"], meshes).warn(source, Messages::tr("Meshes that no node shows were not kept: %1."));
}

} // namespace

void checkRequiredExtensions(const Source& source) {
    Names lacking;
    for (const Json name : source.root()["extensionsRequired"].items())
        if (!isRead(name.text()) && !leavesShapesAlone(name.text()))
            lacking.add(name.text());
    if (!lacking.isEmpty())
        refuse(Messages::tr("it requires a glTF extension that Frisket lacks: %1").arg(lacking.joined()));
}

bool canPassOn(const Source& source, std::string_view name, Json value, std::size_t textureCount) {
    // An extension that is on the root as well has a table there, which its uses count into.
    return !isRead(name) && value.isObject() && !source.root().extension(name) && name != "MSFT_lod" &&
           !hasOtherIndex(value, textureCount);
}

void noteLosses(Source& source, const NodeTree& tree, const Scene& scene) {
    noteExtensions(source, scene);
    if (source.isSceneFile())
        return;
    noteExtras(source);
    noteAttributes(source);
    noteUnused(source, tree);
}

} // namespace frisket::gltf
