#include "core/io/import/vrml/vrml_geometry.h"

#include "core/io/import/common/polygon_mesh.h"
#include "core/scene/primitives.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket::importer::vrml {
namespace {

using Numbers = std::span<const double>;

/// Nothing if the list has no such entry.
std::optional<glm::dvec3> entryOf(Numbers list, double index, std::size_t width = 3) {
    if (const std::size_t count = list.size() / width; !(index >= 0 && index < double(count)))
        return std::nullopt;
    const Numbers entry = list.subspan(std::size_t(index) * width, width);
    return glm::dvec3(entry[0], entry[1], width == 3 ? entry[2] : 0);
}

glm::vec3 toFloats(const glm::dvec3& vector) {
    return {toFloat(vector.x), toFloat(vector.y), toFloat(vector.z)};
}

/// Colours, normals or texture coordinates, bound to corners or to faces, with or without indices of their own.
struct Binding {
    Numbers values;
    Numbers indices;
    bool isPerVertex = true;
    std::size_t width = 3;

    std::optional<glm::dvec3> at(std::size_t corner, double vertex, std::size_t face) const {
        const std::size_t place = isPerVertex ? corner : face;
        return entryOf(values, place < indices.size() ? indices[place] : isPerVertex ? vertex : double(face), width);
    }
};

class GeometryWriter {
public:
    GeometryWriter(const Node& node, const Node& uvTransform, const MaterialRef& material, ShapeBuilder& builder)
        : m_node(node), m_material(material), m_builder(builder), m_isClockwise(node.number("ccw", 1) == 0),
          m_isTextured(material->texture(TextureSlot::BaseColor).image != nullptr) {
        const glm::dvec3 centre = uvTransform.vector("center", {});
        m_uvTransform = glm::scale(translation(-centre), uvTransform.vector("scale", glm::dvec3(1)));
        m_uvTransform = glm::rotate(m_uvTransform, uvTransform.number("rotation", 0), {0, 0, 1}) *
                        translation(centre + uvTransform.vector("translation", {}));
    }

    bool write() {
        const std::string_view type = m_node.type;
        const Numbers points = m_node.child("coord").numbers("point");
        const double height = m_node.number("height", 2);
        if (type == "IndexedFaceSet" || type == "IndexedLineSet")
            indexed(points, m_node.numbers("coordIndex"), type == "IndexedLineSet");
        else if (type == "PointSet")
            pointSet(points);
        else if (type == "ElevationGrid")
            elevationGrid();
        else if (type == "Extrusion")
            extrusion();
        else if (type == "Box")
            primitive(Primitive::Box, m_node.vector("size", glm::dvec3(2)));
        else if (type == "Sphere")
            primitive(Primitive::Sphere, glm::dvec3(2 * m_node.number("radius", 1)));
        else if (const double across = 2 * m_node.number(type == "Cone" ? "bottomRadius" : "radius", 1);
                 type == "Cylinder" || type == "Cone")
            primitive(type == "Cone" ? Primitive::Cone : Primitive::Cylinder, {across, height, across});
        else
            return type.empty();
        return true;
    }

private:
    glm::vec2 uvOf(const glm::dvec3& written) const {
        const glm::vec3 moved = toFloats(transformPoint(m_uvTransform, written));
        return m_isTextured ? glm::vec2(moved.x, 1 - moved.y) : glm::vec2(0);
    }

    /// Without coordinates of its own, an image lies along the two longest sides of the bounds.
    static glm::dmat4 defaultMapping(Numbers points) {
        Box box;
        for (double index = 0; const std::optional<glm::dvec3> point = entryOf(points, index); ++index)
            if (fitsFloat(*point))
                box.add(*point);
        std::array axes{0, 1, 2};
        std::ranges::stable_sort(axes, std::greater(), [&](int axis) { return box.size()[axis]; });
        glm::dmat4 mapping(0);
        mapping[axes[0]][0] = mapping[axes[1]][1] = 1 / box.size()[axes[0]];
        return mapping * translation(-box.min);
    }

    void indexed(Numbers points, Numbers indices, bool isLines, Numbers ownUvs = {}) {
        const Binding colors{m_node.child("color").numbers("color"), m_node.numbers("colorIndex"),
                             m_node.number("colorPerVertex", 1) != 0};
        const Binding normals{m_node.child("normal").numbers("vector"), m_node.numbers("normalIndex"),
                              m_node.number("normalPerVertex", 1) != 0};
        const Numbers writtenUvs = m_node.child("texCoord").numbers("point");
        const Binding uvs{writtenUvs.empty() ? ownUvs : writtenUvs, m_node.numbers("texCoordIndex"), true, 2};
        const glm::dmat4 mapping = m_isTextured && uvs.values.empty() ? defaultMapping(points) : glm::dmat4(0);
        std::vector<Corner> corners;
        std::size_t face = 0;
        for (std::size_t at = 0; at <= indices.size(); ++at) {
            if (at < indices.size() && indices[at] >= 0) {
                const double vertex = indices[at];
                Corner& corner = corners.emplace_back();
                corner.position =
                    entryOf(points, vertex).value_or(glm::dvec3(std::numeric_limits<double>::quiet_NaN()));
                corner.normal = toFloats(normals.at(at, vertex, face).value_or(glm::dvec3(0)));
                if (m_isTextured)
                    corner.uv = uvOf(uvs.at(at, vertex, face).value_or(transformPoint(mapping, corner.position)));
                if (const std::optional<glm::dvec3> color = colors.at(at, vertex, face))
                    corner.color = linearColor(*color);
                continue;
            }
            if (m_isClockwise)
                std::ranges::reverse(corners);
            for (std::size_t end = 1; isLines && end < corners.size(); ++end)
                m_builder.add(std::span(corners).subspan(end - 1, 2), m_material);
            if (!isLines && corners.size() > 3 && corners.front().position == corners.back().position)
                corners.pop_back();
            if (!isLines && corners.size() >= 3)
                m_builder.add(corners, m_material);
            face += corners.empty() ? 0 : 1;
            corners.clear();
        }
    }

    void pointSet(Numbers points) {
        const Numbers colors = m_node.child("color").numbers("color");
        for (double index = 0; const std::optional<glm::dvec3> point = entryOf(points, index); ++index)
            m_builder.add(
                std::array{Corner{*point, {}, {}, linearColor(entryOf(colors, index).value_or(glm::dvec3(1)))}},
                m_material);
    }

    /// Quadrilaterals through rows of points.
    struct QuadGrid {
        std::vector<double> points;
        std::vector<double> uvs;
        std::vector<double> indices;

        template <class PointAt>
        QuadGrid(std::size_t columns, std::size_t rows, PointAt pointAt) {
            for (std::size_t at = 0; at < columns * rows; ++at) {
                const std::size_t column = at % columns;
                const std::size_t row = at / columns;
                const glm::dvec3 point = pointAt(column, row);
                points.insert(points.end(), {point.x, point.y, point.z});
                uvs.insert(uvs.end(), {double(column) / double(columns - 1), double(row) / double(rows - 1)});
                if (column + 1 < columns && row + 1 < rows)
                    indices.insert(indices.end(),
                                   {double(at), double(at + 1), double(at + columns + 1), double(at + columns), -1});
            }
        }
    };

    void elevationGrid() {
        const Numbers heights = m_node.numbers("height");
        const glm::dvec2 count(m_node.number("xDimension", 0), m_node.number("zDimension", 0));
        if (count.x < 2 || count.y < 2)
            return;
        if (count.x * count.y > double(heights.size()))
            return m_builder.addBroken();
        const glm::dvec2 spacing(m_node.number("xSpacing", 1), m_node.number("zSpacing", 1));
        const auto columns = std::size_t(count.x);
        const QuadGrid grid(columns, std::size_t(count.y), [&](std::size_t x, std::size_t z) {
            return glm::dvec3(double(x) * spacing.x, heights[z * columns + x], double(z) * spacing.y);
        });
        m_isClockwise = !m_isClockwise; // Going along x and then z faces down.
        indexed(grid.points, grid.indices, false, grid.uvs);
    }

    /// At each point of a spine: y along it, and z across its bend.
    static std::vector<glm::dmat4> framesAlong(Numbers spine) {
        const std::size_t count = spine.size() / 3;
        const auto point = [&](std::size_t at) { return entryOf(spine, double(at)).value_or(glm::dvec3(0)); };
        const bool isClosed = count > 2 && point(0) == point(count - 1);
        const auto before = [&](std::size_t at) { return point(at > 0 ? at - 1 : isClosed ? count - 2 : 0); };
        const auto after = [&](std::size_t at) { return point(at + 1 < count ? at + 1 : isClosed ? 1 : at); };
        const auto bendAt = [&](std::size_t at) {
            const glm::dvec3 bend = glm::cross(after(at) - point(at), before(at) - point(at));
            const glm::dvec3 span = after(at) - before(at);
            return glm::length(bend) > 1e-9 * glm::dot(span, span) ? glm::normalize(bend) : glm::dvec3(0);
        };
        glm::dvec3 y(0, 1, 0);
        glm::dvec3 z(0);
        for (std::size_t at = 0; at < count && z == glm::dvec3(0); ++at)
            z = bendAt(at);
        const bool isStraight = z == glm::dvec3(0);
        std::vector<glm::dmat4> frames;
        for (std::size_t at = 0; at < count; ++at) {
            y = after(at) != before(at) ? glm::normalize(after(at) - before(at)) : y;
            if (const glm::dvec3 bend = bendAt(at); bend != glm::dvec3(0))
                z = glm::dot(bend, z) < 0 ? -bend : bend;
            const std::array<double, 4> tilt{y.z, 0, y.x == 0 && y.z == 0 ? 1 : -y.x,
                                             std::acos(std::clamp(y.y, -1.0, 1.0))};
            frames.push_back(translation(point(at)) *
                             (isStraight ? rotationOf(tilt) : glm::dmat4(glm::dmat3(glm::cross(y, z), y, z))));
        }
        return frames;
    }

    void extrusion() {
        static constexpr std::array<double, 10> square{1, 1, 1, -1, -1, -1, -1, 1, 1, 1};
        static constexpr std::array<double, 6> upright{0, 0, 0, 0, 1, 0};
        const Numbers section = m_node.fields.contains("crossSection") ? m_node.numbers("crossSection") : square;
        std::vector<glm::dmat4> frames =
            framesAlong(m_node.fields.contains("spine") ? m_node.numbers("spine") : upright);
        const Numbers scales = m_node.numbers("scale");
        const Numbers turns = m_node.numbers("orientation");
        const std::size_t around = section.size() / 2;
        if (around < 2 || frames.size() < 2)
            return;
        for (std::size_t at = 0; at < frames.size(); ++at) {
            const glm::dvec3 scale =
                entryOf(scales, double(std::min(at, scales.size() / 2 - 1)), 2).value_or(glm::dvec3(1));
            const Numbers turn = turns.size() < 4 ? Numbers() : turns.subspan(4 * std::min(at, turns.size() / 4 - 1));
            frames[at] = glm::scale(frames[at] * rotationOf(turn), {scale.x, 1, scale.y});
        }
        QuadGrid grid(around, frames.size(), [&](std::size_t at, std::size_t along) {
            return transformPoint(frames[along], {section[2 * at], 0, section[2 * at + 1]});
        });
        for (const bool isEnd : {false, true}) {
            for (std::size_t at = 0; at < around && m_node.number(isEnd ? "endCap" : "beginCap", 1) != 0; ++at)
                grid.indices.push_back(double(isEnd ? (frames.size() - 1) * around + at : around - 1 - at));
            grid.indices.push_back(-1);
        }
        indexed(grid.points, grid.indices, false, grid.uvs);
    }

    void primitive(Primitive kind, const glm::dvec3& size) {
        const MeshPart& part = primitiveMesh(kind)->parts().front();
        for (std::size_t first = 0; first < part.indices.size(); first += 3) {
            std::array<Corner, 3> corners;
            for (std::size_t at = 0; at < 3; ++at) {
                const std::uint32_t vertex = part.indices[first + at];
                const glm::vec2 uv = part.uvs[0][vertex];
                corners[at] = {glm::dvec3(part.positions[vertex]) * size,
                               toFloats(glm::dvec3(part.normals[vertex]) / size), uvOf({uv.x, 1 - uv.y, 0})};
            }
            const float upwards = part.normals[part.indices[first]].y;
            if (m_node.number(upwards > 0.99F ? "top" : upwards < -0.99F ? "bottom" : "side", 1) != 0)
                m_builder.add(corners, m_material);
        }
    }

    const Node& m_node;
    const MaterialRef& m_material;
    ShapeBuilder& m_builder;
    bool m_isClockwise;
    bool m_isTextured;
    glm::dmat4 m_uvTransform{1};
};

} // namespace

bool addGeometry(const Node& geometry, const Node& textureTransform, const MaterialRef& material,
                 ShapeBuilder& builder) {
    return GeometryWriter(geometry, textureTransform, material, builder).write();
}

glm::dmat4 rotationOf(std::span<const double> values) {
    const glm::dvec3 axis = entryOf(values, 0).value_or(glm::dvec3(0));
    return values.size() < 4 || axis == glm::dvec3(0) ? glm::dmat4(1) : glm::rotate(glm::dmat4(1), values[3], axis);
}

} // namespace frisket::importer::vrml
