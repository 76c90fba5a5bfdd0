#include "core/io/import/ifc/mend_ifc4.h"

#include "core/io/import/common/text.h"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <numbers>
#include <set>

namespace frisket::importer::ifc {
namespace {

using Texts = std::vector<std::string>;

template <class Items>
std::string listOf(const Items& items) {
    std::string text = "(";
    for (const auto& item : items)
        text.append(text.size() > 1 ? "," : "").append(item);
    return text + ')';
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

double numberOf(std::string_view value) {
    return parseNumber(value).value_or(0);
}

struct NamedPoint {
    glm::dvec3 position;
    std::string name;
};
using Loop = std::vector<NamedPoint>;

glm::dvec3 normalOf(const Loop& loop) {
    glm::dvec3 sum(0);
    for (std::size_t at = 2; at < loop.size(); ++at)
        sum += glm::cross(loop[at - 1].position - loop[0].position, loop[at].position - loop[0].position);
    return sum;
}

/// Assimp makes a rectangle of any hole, so the outline goes in and round it instead, where the two are nearest.
void joinHole(Loop& outline, Loop hole) {
    if (hole.size() < 3)
        return;
    const glm::dvec3 normal = normalOf(outline);
    if (glm::dot(normal, normalOf(hole)) > 0)
        std::ranges::reverse(hole);
    std::tuple<bool, double, std::ptrdiff_t, std::ptrdiff_t> best{true, std::numeric_limits<double>::infinity(), 0, 0};
    for (std::ptrdiff_t from = 0, count = std::ssize(outline); from < count; ++from) {
        const glm::dvec3 corner = outline[from].position;
        const glm::dvec3 next = outline[(from + 1) % count].position - corner;
        const glm::dvec3 previous = outline[(from + count - 1) % count].position - corner;
        const auto isLeft = [&](const glm::dvec3& a, const glm::dvec3& b) {
            return glm::dot(glm::cross(a, b), normal) >= 0;
        };
        for (std::ptrdiff_t to = 0; to < std::ssize(hole); ++to) {
            // An earlier way in passes a corner twice, and only one of the two opens towards this hole.
            const glm::dvec3 way = hole[to].position - corner;
            const bool isInside = isLeft(next, previous) ? isLeft(next, way) && isLeft(way, previous)
                                                         : isLeft(next, way) || isLeft(way, previous);
            best = std::min(best, {!isInside, glm::dot(way, way), from, to});
        }
    }
    const auto [isOutside, distance, from, to] = best;
    std::rotate(hole.begin(), hole.begin() + to, hole.end());
    hole.insert(hole.end(), {hole.front(), outline[from]});
    outline.insert(outline.begin() + from + 1, hole.begin(), hole.end());
}

class Ifc4Mender {
public:
    explicit Ifc4Mender(const File& file)
        : m_file(file), m_nextId(file.entities.empty() ? 1 : file.entities.rbegin()->first + 1) {}

    std::string mend() {
        m_text = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n";
        m_owner = add("IFCOWNERHISTORY", {"$", "$", "$", ".ADDED.", "$", "$", "$", "0"});
        m_origin = add("IFCAXIS2PLACEMENT3D", {addPoint({0, 0, 0}, 3), "$", "$"});
        m_flatOrigin = add("IFCAXIS2PLACEMENT2D", {addPoint({0, 0, 0}, 2), "$"});
        for (const auto& [id, entity] : m_file.entities)
            noteRelation(entity);
        // Assimp starts from sites. One of our own holds whatever nothing else does.
        const std::string site =
            add("IFCSITE", {madeUpId(), m_owner, "$", "$", "$", "$", "$", "$", ".ELEMENT.", "$", "$", "$", "$", "$"});
        for (const auto& [id, entity] : m_file.entities) {
            const std::string name = '#' + std::to_string(id);
            if (entity.type == "IFCPROJECT")
                add("IFCRELAGGREGATES", {madeUpId(), m_owner, "$", "$", name, '(' + site + ')'});
            if (!isProduct(m_file, entity) && !m_related.contains(&entity)) {
                mendEntity(name, entity);
                continue;
            }
            mendProduct(name, entity);
            if (!m_held.contains(&entity))
                add("IFCRELAGGREGATES", {madeUpId(), m_owner, "$", "$", site, '(' + name + ')'});
        }
        return std::move(m_text += "ENDSEC;\nEND-ISO-10303-21;\n");
    }

private:
    void write(const std::string& name, std::string_view type, std::string list) {
        std::ranges::replace_if(list, isBlank, ' '); // Assimp reads by lines.
        m_text.append(name).append("=").append(type).append(list).append(";\n");
    }
    void write(const std::string& name, std::string_view type, const Values& values) {
        write(name, type, listOf(values));
    }

    std::string add(std::string_view type, const Values& values) {
        std::string name = '#' + std::to_string(m_nextId++);
        write(name, type, values);
        return name;
    }

    static const char* madeUpId() { return "'$$$$$$$$$$$$$$$$$$$$$$'"; }

    std::string addPoint(const glm::dvec3& point, int dimensions) {
        Texts numbers;
        for (int axis = 0; axis < dimensions; ++axis)
            numbers.push_back(QByteArray::number(std::isfinite(point[axis]) ? point[axis] : 0, 'E', 15).toStdString());
        return add("IFCCARTESIANPOINT", {listOf(numbers)});
    }

    void noteRelation(const Entity& entity) {
        if (!isAmong(entity.type, {"IFCRELAGGREGATES", "IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCRELVOIDSELEMENT"}))
            return;
        const Values values = entity.arguments(6);
        const bool isContainment = entity.type.ends_with("STRUCTURE");
        const Entity& holder = m_file.at(values[isContainment ? 5 : 4]);
        if (holder.type == "IFCPROJECT")
            return;
        m_related.insert(&holder);
        if (isContainment)
            m_containers.insert(&holder);
        for (const std::string_view member :
             entity.type == "IFCRELVOIDSELEMENT" ? Values{values[5]} : itemsOf(values[isContainment ? 4 : 5])) {
            m_related.insert(&m_file.at(member));
            m_held.insert(&m_file.at(member));
        }
    }

    /// Assimp treats all elements alike, and the true class is put back afterwards.
    void mendProduct(const std::string& name, const Entity& entity) {
        Values values = entity.arguments(7);
        values.resize(7);
        values[1] = m_owner;
        values[2] = values[3] = values[4] = "$";
        values[5] = m_file.at(values[5]).type == "IFCLOCALPLACEMENT" ? values[5] : "$";
        if (isAmong(entity.type, {"IFCSPACE", "IFCANNOTATION", "IFCSPATIALZONE", "IFCGRID", "IFCVIRTUALELEMENT"}))
            values[6] = "$";
        const bool isOpening = entity.type.starts_with("IFCOPENING") || entity.type == "IFCVOIDINGFEATURE";
        const bool isContainer = m_containers.contains(&entity);
        values.insert(values.end(), {"$", ".ELEMENT.", "$"});
        values.resize(isOpening ? 8 : isContainer ? 10 : 9);
        write(name,
              isOpening     ? "IFCOPENINGELEMENT"
              : isContainer ? "IFCBUILDINGSTOREY"
                            : "IFCBUILDINGELEMENTPROXY",
              values);
    }

    void mendEntity(const std::string& name, const Entity& entity) {
        const std::string_view type = entity.type;
        if (isAmong(type, {"IFCCARTESIANPOINTLIST2D", "IFCCARTESIANPOINTLIST3D"}) ||
            type.starts_with("IFCINDEXEDPOLYGONALFACE") || type.starts_with("IFCPROPERTY"))
            return;
        Values values = entity.arguments();
        const auto fill = [&](std::size_t at, std::string_view usual) {
            if (at < values.size() && values[at] == "$")
                values[at] = usual;
        };
        std::string replacement;
        if (type.starts_with("IFCREL")) {
            values.resize(6, "$");
            values[1] = m_owner;
            if (!isAmong(type, {"IFCRELAGGREGATES", "IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCRELVOIDSELEMENT"}) ||
                m_file.at(values[4]).type == "IFCPROJECT")
                return;
        } else if (type == "IFCPROJECT") {
            values.resize(9, "$");
            values[1] = m_owner;
            fill(7, "()");
            fill(8, replacement = add("IFCUNITASSIGNMENT", {"()"}));
        } else if (isAmong(type,
                           {"IFCTRIANGULATEDFACESET", "IFCPOLYGONALFACESET", "IFCTRIANGULATEDIRREGULARNETWORK"})) {
            return write(name, "IFCFACETEDBREP", Values{add("IFCCLOSEDSHELL", {listOf(facesOf(entity))})});
        } else if (type == "IFCUNITASSIGNMENT" && !values.empty()) {
            Values units = itemsOf(values[0]);
            std::erase_if(units, [&](std::string_view unit) {
                return !isAmong(m_file.at(unit).type, {"IFCSIUNIT", "IFCCONVERSIONBASEDUNIT"});
            });
            values[0] = replacement = listOf(units);
        } else if (type == "IFCINDEXEDPOLYCURVE") {
            return write(name, "IFCPOLYLINE", Values{listOf(pointsAlong(entity))});
        } else if (type == "IFCSURFACESTYLESHADING") {
            values.resize(2, "$");
            values.resize(8, "$");
            values.emplace_back(".NOTDEFINED.");
            return write(name, "IFCSURFACESTYLERENDERING", values);
        } else if (type == "IFCSTYLEDITEM" && values.size() > 1) {
            Texts styles;
            for (const std::string_view style : itemsOf(values[1])) {
                if (m_file.at(style).type == "IFCSURFACESTYLE")
                    styles.push_back(add("IFCPRESENTATIONSTYLEASSIGNMENT", {listOf(Values{style})}));
                else if (m_file.at(style).type == "IFCPRESENTATIONSTYLEASSIGNMENT")
                    styles.emplace_back(style);
            }
            values[1] = replacement = listOf(styles);
        } else if (type == "IFCSHAPEREPRESENTATION" && values.size() > 3) {
            Values items = itemsOf(values[3]);
            std::erase_if(items, [&](std::string_view item) { return !isDrawn(item, 0); });
            values[3] = replacement = listOf(items);
        } else if (isAmong(type, {"IFCEXTRUDEDAREASOLID", "IFCREVOLVEDAREASOLID"})) {
            fill(1, m_origin);
        } else if (type.ends_with("PROFILEDEF") && !type.starts_with("IFCARBITRARY")) {
            fill(2, m_flatOrigin);
            if (const Texts outline = outlineOf(entity, values.size() > 2 ? values[2] : "$"); !outline.empty())
                return write(name, "IFCARBITRARYCLOSEDPROFILEDEF",
                             Values{".AREA.", "$", add("IFCPOLYLINE", {listOf(outline)})});
        }
        write(name, type, values);
    }

    /// Assimp gives up on the whole file at a kind of shape that it does not know.
    bool isDrawn(std::string_view reference, int depth) const {
        constexpr int deepestBoolean = 200;
        const Entity& item = m_file.at(reference);
        if (item.type.starts_with("IFCBOOLEAN"))
            return depth < deepestBoolean && isDrawn(item.arguments(2)[1], depth + 1);
        return isAmong(item.type,
                       {"IFCEXTRUDEDAREASOLID", "IFCREVOLVEDAREASOLID", "IFCSWEPTDISKSOLID", "IFCFACETEDBREP",
                        "IFCSHELLBASEDSURFACEMODEL", "IFCFACEBASEDSURFACEMODEL", "IFCMAPPEDITEM",
                        "IFCTRIANGULATEDFACESET", "IFCPOLYGONALFACESET", "IFCTRIANGULATEDIRREGULARNETWORK"});
    }

    std::vector<glm::dvec3> pointsOf(std::string_view list) const {
        std::vector<glm::dvec3> points;
        for (const std::string_view point : itemsOf(m_file.at(list).arguments(1)[0])) {
            const Values numbers = Entity{{}, point}.arguments(3);
            points.emplace_back(numberOf(numbers[0]), numberOf(numbers[1]), numberOf(numbers[2]));
        }
        return points;
    }

    /// Indices count from 1; one that is out of range is passed over.
    template <class Item>
    static std::vector<Item> chosen(const std::vector<Item>& all, std::string_view indices) {
        std::vector<Item> result;
        for (const std::string_view index : itemsOf(indices))
            if (const auto at = std::size_t(parseInteger(index).value_or(0)) - 1; at < all.size())
                result.push_back(all[at]);
        return result;
    }

    Texts facesOf(const Entity& set) {
        const Values values = set.arguments(5);
        const bool isPolygonal = set.type == "IFCPOLYGONALFACESET";
        const auto [known, isNew] = m_pointLists.try_emplace(values[0]);
        for (const glm::dvec3& point : isNew ? pointsOf(values[0]) : std::vector<glm::dvec3>())
            known->second.push_back({point, addPoint(point, 3)});
        const Loop reordered = chosen(known->second, values[isPolygonal ? 3 : 4]);
        // The first edition of IFC4 had the normals' indices, a list of lists, in that place.
        const Loop& points = reordered.empty() ? known->second : reordered;
        Texts faces;
        for (const std::string_view face : itemsOf(values[isPolygonal ? 2 : 3])) {
            const Values written = isPolygonal ? m_file.at(face).arguments(2) : Values{face, "$"};
            Loop outline = chosen(points, written[0]);
            if (outline.size() < 3)
                continue;
            for (const std::string_view hole : itemsOf(written[1]))
                joinHole(outline, chosen(points, hole));
            Values names;
            for (const NamedPoint& point : outline)
                names.emplace_back(point.name);
            const std::string bound = add("IFCFACEOUTERBOUND", {add("IFCPOLYLOOP", {listOf(names)}), ".T."});
            faces.push_back(add("IFCFACE", {'(' + bound + ')'}));
        }
        return faces;
    }

    /// The arc from the first point through the second to the third, as short lines.
    static std::vector<glm::dvec3> arcThrough(const std::vector<glm::dvec3>& three) {
        const glm::dvec3 a = three[1] - three[0];
        const glm::dvec3 b = three[2] - three[0];
        const glm::dvec3 normal = glm::cross(a, b);
        // From the centre to the first point.
        const glm::dvec3 u =
            glm::cross(normal, glm::dot(a, a) * b - glm::dot(b, b) * a) / (2 * glm::dot(normal, normal));
        const glm::dvec3 v = glm::cross(glm::normalize(normal), u);
        double sweep = std::atan2(glm::dot(b + u, v), glm::dot(b + u, u));
        sweep += sweep < 0 ? 2 * std::numbers::pi : 0;
        if (!(sweep > 1e-6))
            return three;
        const int steps = int(sweep / std::numbers::pi * 16) + 2;
        std::vector<glm::dvec3> points{three[0]};
        for (int step = 1; step < steps; ++step)
            points.push_back(three[0] - u + std::cos(sweep * step / steps) * u + std::sin(sweep * step / steps) * v);
        points.push_back(three[2]);
        return points;
    }

    Texts pointsAlong(const Entity& curve) {
        const Values values = curve.arguments(2);
        const std::vector<glm::dvec3> all = pointsOf(values[0]);
        std::vector<glm::dvec3> path = values[1] == "$" ? all : std::vector<glm::dvec3>();
        for (const std::string_view segment : itemsOf(values[1])) {
            std::vector<glm::dvec3> part = chosen(all, Entity{{}, segment}.arguments(1)[0]);
            part = segment.starts_with("IFCARCINDEX") && part.size() == 3 ? arcThrough(part) : part;
            path.insert(path.end(), part.begin(), part.end());
        }
        path.erase(std::unique(path.begin(), path.end()), path.end());
        Texts points;
        for (const glm::dvec3& point : path)
            points.push_back(addPoint(point, m_file.at(values[0]).type.ends_with("2D") ? 2 : 3));
        return points;
    }

    /// Of the steel sections that Assimp lacks, about the centre of their bounds and without fillets.
    Texts outlineOf(const Entity& profile, std::string_view placement) {
        const Values values = profile.arguments(7);
        const double y = numberOf(values[3]) / 2;
        const double x = values[4] == "$" ? y : numberOf(values[4]) / 2;
        const double web = numberOf(values[5]);
        const double flange = numberOf(values[6]);
        std::vector<glm::dvec3> outline;
        if (profile.type == "IFCLSHAPEPROFILEDEF")
            outline = {{-x, -y, 0}, {x, -y, 0}, {x, web - y, 0}, {web - x, web - y, 0}, {web - x, y, 0}, {-x, y, 0}};
        else if (profile.type == "IFCUSHAPEPROFILEDEF")
            outline = {
                {-x, -y, 0},        {x, -y, 0}, {x, flange - y, 0}, {web - x, flange - y, 0}, {web - x, y - flange, 0},
                {x, y - flange, 0}, {x, y, 0},  {-x, y, 0}};
        else if (profile.type == "IFCTSHAPEPROFILEDEF")
            outline = {{-web / 2, -y, 0}, {web / 2, -y, 0}, {web / 2, y - flange, 0}, {x, y - flange, 0},
                       {x, y, 0},         {-x, y, 0},       {-x, y - flange, 0},      {-web / 2, y - flange, 0}};
        const Values place = m_file.at(placement).arguments(2);
        const auto vectorAt = [&](std::string_view reference) {
            const Values numbers = Entity{{}, m_file.at(reference).arguments(1)[0]}.arguments(2);
            return glm::dvec3(numberOf(numbers[0]), numberOf(numbers[1]), 0);
        };
        const glm::dvec3 along = place[1] == "$" ? glm::dvec3(1, 0, 0) : glm::normalize(vectorAt(place[1]));
        Texts points;
        for (const glm::dvec3& point : outline)
            points.push_back(
                addPoint(vectorAt(place[0]) + point.x * along + point.y * glm::dvec3(-along.y, along.x, 0), 2));
        if (!points.empty())
            points.push_back(points.front());
        return points;
    }

    const File& m_file;
    std::int64_t m_nextId;
    std::string m_text;
    std::string m_owner; ///< Stand-ins for what IFC4 made optional.
    std::string m_origin;
    std::string m_flatOrigin;
    std::set<const Entity*> m_related; ///< All that are in the spatial tree.
    std::set<const Entity*> m_held;
    std::set<const Entity*> m_containers;
    std::map<std::string_view, Loop> m_pointLists;
};

} // namespace

bool isProduct(const File& file, const Entity& entity) {
    if (!trimmed(entity.list.substr(entity.list.empty() ? 0 : 1)).starts_with('\''))
        return false;
    const Values values = entity.arguments(7);
    return file.at(values[5]).type.ends_with("PLACEMENT") || file.at(values[6]).type == "IFCPRODUCTDEFINITIONSHAPE";
}

std::string asIfc2x3(const File& file) {
    return Ifc4Mender(file).mend();
}

} // namespace frisket::importer::ifc
