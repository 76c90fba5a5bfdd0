#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"
#include "core/scene/camera_lens.h"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <pugixml.hpp>

#include <set>

namespace frisket::importer {
namespace {

using Xml = pugi::xml_node;

bool isNamed(const Xml& element, std::string_view name) {
    return element.name() == name;
}

/// All of an element's text, which comments can break into pieces.
std::string textOf(const Xml& element) {
    std::string text;
    for (const Xml& child : element)
        text.append(child.value()).append(" ");
    return text;
}

/// As far as the words are numbers.
std::vector<double> numbersOf(const Xml& element) {
    const std::string text = textOf(element);
    std::vector<double> numbers;
    for (std::string_view rest = text; const std::optional<double> number = takeNumber(rest);)
        numbers.push_back(*number);
    return numbers;
}

std::string targetOf(const pugi::xml_attribute& url) {
    return url.value() + (url.value()[0] == '#' ? 1 : 0);
}

/// Nothing if the node has a step, such as a skew, that is left to Assimp.
std::optional<glm::dmat4> transformOf(const Xml& node) {
    glm::dmat4 transform(1);
    for (const Xml& step : node) {
        if (isNamed(step, "skew") || isNamed(step, "lookat"))
            return std::nullopt;
        const std::vector<double> values = isNamed(step, "node") ? std::vector<double>() : numbersOf(step);
        const glm::dvec3 vector = values.size() >= 3 ? glm::make_vec3(values.data()) : glm::dvec3(0);
        if (isNamed(step, "matrix") && values.size() >= 16)
            transform *= glm::transpose(glm::make_mat4(values.data()));
        else if (isNamed(step, "translate"))
            transform = glm::translate(transform, vector);
        else if (isNamed(step, "scale") && values.size() >= 3)
            transform = glm::scale(transform, vector);
        else if (isNamed(step, "rotate") && values.size() >= 4 && vector != glm::dvec3(0))
            transform = glm::rotate(transform, glm::radians(values[3]), vector);
    }
    for (int column = 0; column < 4; ++column)
        transform[column][3] = column == 3 ? 1 : 0;
    return transform;
}

Result<glm::dmat4> toMetres(const Xml& asset) {
    const char* written = asset.child("unit").attribute("meter").as_string("1");
    const double metres = parseNumber(trimmed(written)).value_or(0);
    if (!(metres > 0) || !std::isfinite(metres))
        return fail(tr("its unit, “%1”, is not a length").arg(decodeText(written)));
    const std::string_view up = trimmed(asset.child_value("up_axis"));
    const glm::dmat3 turn = isKeyword(up, "z_up")   ? glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0)
                            : isKeyword(up, "x_up") ? glm::dmat3(0, 1, 0, -1, 0, 0, 0, 0, 1)
                                                    : glm::dmat3(1);
    return glm::dmat4(turn * metres);
}

/// Assimp loses an orthographic lens, and one that states only its vertical angle. Null if the camera has no optics.
std::shared_ptr<const CameraLens> lensOf(const Xml& camera) {
    const Xml optics = camera.child("optics").child("technique_common");
    const bool isOrthographic = optics.child("orthographic");
    const Xml values = optics.child(isOrthographic ? "orthographic" : "perspective");
    if (!values)
        return nullptr;
    const auto stated = [&](const char* name) {
        const std::vector<double> numbers = numbersOf(values.child(name));
        return !numbers.empty() && numbers[0] > 0 ? std::optional(numbers[0]) : std::nullopt;
    };
    // From the middle to the edge; in perspective, at a distance of 1.
    const auto halfSize = [&](const char* magnification, const char* angle) {
        const std::optional<double> value = stated(isOrthographic ? magnification : angle);
        return value && !isOrthographic ? std::tan(glm::radians(std::min(*value, 179.0)) / 2) : value;
    };
    const std::optional<double> x = halfSize("xmag", "xfov");
    const std::optional<double> y = halfSize("ymag", "yfov");

    CameraLens lens{.projection = isOrthographic ? Projection::Orthographic : Projection::Perspective,
                    .aspectRatio = x && y ? *x / *y : stated("aspect_ratio"),
                    .nearPlane = stated("znear").value_or(0),
                    .farPlane = stated("zfar")};
    if (x || y) {
        const double aspect = lens.aspectRatio.value_or(CameraLens::usualAspect);
        lens.halfSize = (y ? *y : *x / aspect) * glm::dvec2(aspect, 1);
        lens.fovRadians = 2 * std::atan(lens.halfSize.y);
    }
    return std::make_shared<const CameraLens>(std::move(lens));
}

class ColladaMender : public pugi::xml_tree_walker {
public:
    Result<SceneHints> mend(Xml root) {
        root.traverse(*this);
        if (m_isTooDeep)
            return fail(nestedTooDeeply());
        const Result<glm::dmat4> rootTransform = toMetres(root.child("asset"));
        if (!rootTransform)
            return fail(rootTransform.error().message);
        m_hints.rootTransform = *rootTransform;
        root.child("asset").remove_child("unit");
        // SketchUp writes a face with two materials as two faces back to back.
        const std::string_view tool = root.child("asset").child("contributor").child_value("authoring_tool");
        m_hints.statesSidedness = tool.find("SketchUp") != tool.npos;

        for (const Xml& list : m_numberLists)
            if (const Result<> joined = joinNumbers(list); !joined)
                return fail(joined.error().message);
        for (const Xml& geometry : m_geometries)
            moveToOrigin(geometry);
        for (const Xml& node : m_nodes)
            noteNode(node);
        for (const Xml& scene : m_scenes)
            if (const Result<Size> size = sizeOf(scene, 0); !size)
                return fail(size.error().message);
        if (!root.child("scene").child("instance_visual_scene") && !m_scenes.empty()) {
            root.remove_child("scene");
            const std::string url = "#" + std::string(m_scenes.front().attribute("id").value());
            root.append_child("scene").append_child("instance_visual_scene").append_attribute("url") = url.c_str();
        }
        return std::move(m_hints);
    }

private:
    /// Counting every instance.
    struct Size {
        std::size_t objects = 0;
        std::size_t elements = 0;
        std::size_t depth = 0;
    };

    bool for_each(Xml& element) override {
        constexpr int wrappingElements = 16;
        m_isTooDeep = std::size_t(depth()) > limits::nesting + wrappingElements;
        if (const char* id = element.attribute("id").value(); *id)
            m_ids.emplace(id, element);
        if (isNamed(element, "node"))
            m_nodes.push_back(element);
        else if (isNamed(element, "visual_scene"))
            m_scenes.push_back(element);
        else if (isNamed(element, "geometry"))
            m_geometries.push_back(element);
        else if (isNamed(element, "skin") || isNamed(element, "morph"))
            m_deformed.insert(targetOf(element.attribute("source")));
        else if (isNamed(element, "float_array") || isNamed(element, "p") || isNamed(element, "vcount"))
            m_numberLists.push_back(element);
        return !m_isTooDeep;
    }

    /// Ids should be unique, but a node and its geometry often share one.
    Xml find(const pugi::xml_attribute& url, std::string_view kind) const {
        const auto [first, end] = m_ids.equal_range(targetOf(url));
        const auto found = std::find_if(first, end, [&](const auto& entry) { return isNamed(entry.second, kind); });
        return found != end ? found->second : Xml();
    }

    static void setText(Xml element, const std::string& text) {
        element.remove_children();
        element.text().set(text.c_str());
    }

    /// Assimp reads only the text before the first comment, and takes a list's count on trust.
    static Result<> joinNumbers(const Xml& list) {
        if (list.first_child() != list.last_child())
            setText(list, textOf(list));
        if (!isNamed(list, "float_array"))
            return {};
        const std::vector<double> numbers = numbersOf(list);
        const QString id = decodeText(list.attribute("id").value());
        if (numbers.size() < list.attribute("count").as_ullong())
            return fail(tr("its array “%1” counts %2 numbers, and holds %3")
                            .arg(id, decodeText(list.attribute("count").value()))
                            .arg(numbers.size()));
        if (std::string_view(list.child_value()).find_first_not_of("0123456789.-+eE \t\r\n") != std::string_view::npos)
            setNumbers(list, numbers);
        return {};
    }

    static void setNumbers(const Xml& list, const std::vector<double>& numbers) {
        std::string text;
        for (const double number : numbers)
            text.append(" ").append(std::isfinite(number) ? QByteArray::number(number, 'g', 15).constData() : "nan");
        setText(list, text);
    }

    void moveToOrigin(const Xml& geometry) {
        const Xml mesh = geometry.child("mesh");
        const Xml input = mesh.child("vertices").find_child_by_attribute("input", "semantic", "POSITION");
        const Xml source = mesh.find_child_by_attribute("source", "id", targetOf(input.attribute("source")).c_str());
        const Xml accessor = source.child("technique_common").child("accessor");
        const std::string id = geometry.attribute("id").value();
        if (accessor.attribute("stride").as_int() != 3 || accessor.attribute("offset").as_int() != 0 ||
            m_deformed.contains(id))
            return;
        std::vector<double> numbers = numbersOf(source.child("float_array"));
        const glm::dvec3 origin = subtractOrigin(numbers);
        if (origin != glm::dvec3(0) && m_hints.meshOrigins.emplace(id, origin).second)
            setNumbers(source.child("float_array"), numbers);
    }

    /// Assimp names a node by its id, so each gets one of its own.
    void noteNode(Xml node) {
        std::string id = node.attribute("id").value();
        QString name;
        for (const char* attribute : {"name", "id", "sid"})
            name = name.isEmpty() ? decodeText(trimmed(node.attribute(attribute).value())) : name;
        constexpr std::size_t longestId = 1000; // Assimp cuts longer names.
        if (id.empty() || id.size() > longestId || m_hints.nodes.contains(id)) {
            id = "frisket-node-" + std::to_string(m_hints.nodes.size());
            node.remove_attribute("id");
            node.append_attribute("id") = id.c_str();
        }
        m_hints.nodes[id] = {.name = name,
                             .transform = transformOf(node),
                             .lens = lensOf(find(node.child("instance_camera").attribute("url"), "camera"))};
    }

    Size sizeOfGeometry(const Xml& geometry) {
        const auto [known, isNew] = m_sizes.try_emplace(geometry);
        for (const Xml& list : isNew ? geometry.child("mesh") : Xml())
            known->second.elements += std::min<std::size_t>(list.attribute("count").as_ullong(), limits::elements + 1);
        return known->second;
    }

    /// A few lines of `instance_node` can stand for billions of objects, or for a loop.
    Result<Size> sizeOf(const Xml& node, std::size_t level) {
        if (const auto known = m_sizes.find(node); known != m_sizes.end())
            return known->second;
        if (level > limits::nesting)
            return fail(nestedTooDeeply());
        Size size;
        for (const Xml& child : node) {
            if (isNamed(child, "instance_geometry"))
                size.elements += sizeOfGeometry(find(child.attribute("url"), "geometry")).elements;
            const Xml inner = isNamed(child, "instance_node") ? find(child.attribute("url"), "node") : child;
            if (isNamed(inner, "node")) {
                Result<Size> innerSize = sizeOf(inner, level + 1);
                if (!innerSize)
                    return innerSize;
                size = {size.objects + innerSize->objects + 1, size.elements + innerSize->elements,
                        std::max(size.depth, innerSize->depth + 1)};
            }
            if (size.objects > limits::objects)
                return fail(tooManyObjects());
            if (size.elements > limits::elements)
                return fail(tooManyElements());
        }
        if (size.depth > limits::nesting)
            return fail(nestedTooDeeply());
        return m_sizes[node] = size;
    }

    SceneHints m_hints;
    std::multimap<std::string, Xml> m_ids;
    std::vector<Xml> m_nodes;
    std::vector<Xml> m_scenes;
    std::vector<Xml> m_geometries;
    std::vector<Xml> m_numberLists;
    std::set<std::string> m_deformed; ///< Geometries that a controller moves, by id.
    std::map<Xml, Size> m_sizes;
    bool m_isTooDeep = false;
};

struct StringWriter : pugi::xml_writer {
    void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }

    std::string text;
};

} // namespace

Result<MendedScene> mendCollada(std::string_view bytes) {
    // Whatever encoding the file declares, names pass through as bytes and go by `decodeText`.
    const NarrowText narrow(bytes);
    const std::string_view text = narrow.view();
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory)
        return fail(outOfMemory());
    if (!parsed)
        return fail(tr("it is cut off, or not well-formed XML, at line %1 (%2)")
                        .arg(std::ranges::count(text.substr(0, std::size_t(parsed.offset)), '\n') + 1)
                        .arg(QLatin1String(parsed.description())));
    if (!document.child("COLLADA"))
        return fail(tr("it is not a Collada file"));
    return ColladaMender().mend(document.child("COLLADA")).map([&](SceneHints hints) {
        StringWriter writer;
        document.save(writer, "", pugi::format_raw, pugi::encoding_utf8);
        return MendedScene{std::move(writer.text), std::move(hints)};
    });
}

} // namespace frisket::importer
