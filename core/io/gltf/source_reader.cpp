#include "core/io/file_limits.h"
#include "core/io/gltf/editor_data.h"
#include "core/io/gltf/source_data.h"
#include "core/io/gltf/tally.h"
#include "core/scene/object_flags.h"
#include "core/scene/units.h"

#include <algorithm>
#include <unordered_map>

namespace frisket::gltf {
namespace {

constexpr double largestStored = 1e30;

ObjectId savedIdIn(Json json) {
    return ObjectId(std::uint32_t(std::clamp<double>(json.number(0), 0, maxObjectId)));
}

glm::dmat4 affineIn(Json json, glm::dmat4 transform) {
    if (std::array<double, 12> numbers{}; json.readNumbers(numbers))
        for (int index = 0; index < 12; ++index)
            transform[index / 3][index % 3] = std::clamp(numbers[std::size_t(index)], -largestStored, largestStored);
    return transform;
}

void readPunctual(Json json, Light& light) {
    light.kind = LightKind(int(std::clamp(json["kind"].number(0), 0.0, 2.0)));
    light.color = glm::clamp(json["color"].vector(light.color), 0.0, 1.0);
    const glm::dvec4 numbers =
        glm::clamp(json["numbers"].vector(glm::dvec4(1, 0, 0, 45)), {}, {largestStored, largestStored, 90, 90});
    light.strength = numbers[0];
    light.range = numbers[1];
    light.innerAngle = std::min(numbers[2], numbers[3]);
    light.outerAngle = numbers[3];
    light.name = json["name"].string();
}

SourceOptions optionsIn(Json json) {
    SourceOptions options;
    options.space.unit = unitNamed(json["unit"].string()).value_or(LengthUnit::None);
    if (const std::string_view up = json["up"].text(); up == "y" || up == "z")
        options.space.up = up == "z" ? UpAxis::Z : UpAxis::Y;
    if (const std::string_view quality = json["quality"].text(); quality == "fine" || quality == "coarse")
        options.quality = quality == "fine" ? MeshQuality::Fine : MeshQuality::Coarse;
    return options;
}

std::vector<SourceFile> filesIn(Json json) {
    std::vector<SourceFile> files;
    for (const Json file : json.items()) {
        files.push_back({file["path"].string(), qint64(std::clamp(file["size"].number(0), 0.0, 1e18)),
                         ContentHash(QByteArray::fromHex(file["blake2b"].string().toLatin1()))});
        if (files.back().path.isEmpty() || files.back().path.contains(QChar()))
            refuse({});
    }
    if (files.empty())
        refuse({});
    return files;
}

} // namespace

/// The baseline begins as the scene, whose memory it so goes on sharing wherever the user has changed nothing.
class SourcesReader::Reading {
public:
    Reading(const SourcesReader& reader, const Scene& scene, const Counterpart& counterpart)
        : m_reader(reader), m_scene(scene), m_counterpart(counterpart), m_owners(scene.idLimit()) {}

    LinkedSources read() {
        LinkedSources sources;
        for (const Json json : m_reader.m_sources)
            sources.all.push_back(readSource(json, std::uint32_t(sources.all.size() + 1)));
        sources.baseline = baseline();
        for (const ObjectId root : sources.baseline.children(ObjectId::None))
            sources.all[m_owners[toIndex(root)] - 1].roots.push_back(root);
        std::set<ObjectId> taken;
        for (LinkedSource& source : sources.all) {
            std::erase_if(source.split, [&](ObjectId id) { return !sources.baseline.contains(id); });
            std::erase_if(source.removed, [&](const RemovedObjects::value_type& each) {
                return each.first == ObjectId::None || m_scene.contains(each.first) ||
                       sources.baseline.contains(each.first) || !taken.insert(each.first).second;
            });
        }
        return sources;
    }

private:
    ObjectId idIn(Json json) const { return m_counterpart(savedIdIn(json)); }

    ObjectIds idsInRuns(Json json) {
        ObjectIds ids;
        for (const Json run : json.items()) {
            const glm::uvec2 numbers(glm::clamp(run.vector(glm::dvec2(0)), 0.0, double(maxObjectId)));
            if ((m_listed += numbers[1]) > 2 * m_owners.size())
                refuse({});
            for (std::uint32_t saved = numbers[0]; saved < numbers[0] + numbers[1]; ++saved)
                if (const ObjectId id = m_counterpart(ObjectId(saved)); id != ObjectId::None)
                    ids.push_back(id);
        }
        return ids;
    }

    LinkedSource readSource(Json json, std::uint32_t number) {
        m_reader.m_source.claimMemory(1, sizeof(LinkedSource));
        LinkedSource source{.files = filesIn(json["files"]),
                            .options = optionsIn(json),
                            .warningCount = int(std::clamp(json["warnings"].number(0), 0.0, 1e6)),
                            .split = idsInRuns(json["split"])};
        for (const ObjectId id : idsInRuns(json["ids"]))
            m_owners[toIndex(id)] = number;
        for (const Json each : json["baseline"].items()) {
            const ObjectId id = idIn(each["id"]);
            if (m_owners[toIndex(id)] != number)
                continue;
            const bool isInScene = m_scene.contains(id);
            Object object = objectIn(each, isInScene ? m_scene.object(id) : Object());
            if (isInScene && !each["parent"])
                m_edited[id] = std::move(object);
            else
                m_elsewhere[id] = {id, idIn(each["parent"]),
                                   std::size_t(std::clamp<double>(each["row"].number(0), 0, maxObjectId)),
                                   std::move(object)};
        }
        for (const Json each : json["pairs"].items())
            source.pairs.push_back(
                {idIn(each["id"]),
                 {each["name"].string(), each["centre"].vector(glm::dvec3(0)), each["area"].number(0)},
                 each["same"].boolean(true),
                 each["applied"].boolean(false)});
        for (const Json each : json["removed"].items()) {
            m_reader.m_source.claimMemory(1, sizeof(RemovedObject));
            source.removed[idIn(each["id"])] = {stateIn(each["original"]), stateIn(each["edited"]),
                                                idIn(each["duplicate"]), idIn(each["repeats"])};
        }
        return source;
    }

    std::optional<RemovedObject::State> stateIn(Json json) {
        if (!json.isObject())
            return std::nullopt;
        return RemovedObject::State{idIn(json["parent"]), affineIn(json["frame"], glm::dmat4(1)), objectIn(json, {})};
    }

    Object objectIn(Json json, Object object) {
        m_reader.m_source.claimMemory(1, sizeof(Object));
        const auto grouping =
            Grouping(int(std::clamp<double>(json["grouping"].number(int(object.grouping)), 0, int(Grouping::Piece))));
        const bool isVisible = json["visible"].boolean(object.isVisible);
        if (json["name"])
            object.name = json["name"].string();
        object.transform = affineIn(json["matrix"], object.transform);
        if (const Json stated = json["product"]) {
            Product product;
            const auto field = [&](const char* key, QString& text) { text = stated[key].string(); };
            product.describe(field);
            object.product = product == Product() ? nullptr : std::make_shared<const Product>(std::move(product));
        }
        if (const Json content = json["content"])
            readContent(content, object);
        if (const Json data = json["data"]) {
            object.kind = {};
            object.surface = {};
            readObjectData(data, object);
            forEachLink(object.kind, [&](ObjectId& link) { link = m_counterpart(link); });
            if (auto* light = std::get_if<Light>(&object.kind))
                readPunctual(json["punctual"], *light);
        }
        object.grouping = grouping;
        object.isVisible = isVisible;
        m_tally.addElements(object);
        return object;
    }

    void readContent(Json json, Object& object) const {
        object.mesh = nullptr;
        object.materials.clear();
        object.variants = nullptr;
        object.rigging = nullptr;
        if (const Json mesh = json["mesh"])
            m_reader.m_meshes.assign(object, m_reader.m_meshes.table().indexOf(mesh));
        m_reader.m_models.read(json, object);
    }

    Scene baseline() {
        Scene result = objectsOf(m_scene);
        ObjectIds leaving;
        for (std::uint32_t index = 1; index < m_owners.size(); ++index)
            if (m_owners[index] == 0 && m_scene.contains(ObjectId(index)))
                leaving.push_back(ObjectId(index));
        std::set<std::pair<ObjectId, std::size_t>> takenRows;
        for (const auto& [id, placed] : m_elsewhere) {
            takenRows.emplace(placed.parent, placed.row);
            if (m_scene.contains(id))
                leaving.push_back(id);
        }

        std::vector<PlacedObject> placedAnew = result.remove(leaving);
        std::erase_if(placedAnew, [&](const PlacedObject& placed) {
            return m_owners[toIndex(placed.id)] == 0 || m_elsewhere.contains(placed.id);
        });
        // The others keep their order, in the rows that are left. It decides between pieces that are all alike.
        std::unordered_map<ObjectId, std::size_t> nextRows;
        for (PlacedObject& placed : placedAnew) {
            std::size_t& next = nextRows[placed.parent];
            while (takenRows.contains({placed.parent, next}))
                ++next;
            placed.row = next++;
        }
        for (auto& [id, placed] : m_elsewhere)
            placedAnew.push_back(std::move(placed));
        result.insert(parentsFirst(std::move(placedAnew), result));

        ObjectIds ids;
        std::vector<Object> values;
        for (auto& [id, object] : m_edited) {
            if (result.contains(id)) {
                ids.push_back(id);
                values.push_back(std::move(object));
            }
        }
        result.swapObjects(ids, values);
        if (!m_edited.empty() || !m_elsewhere.empty())
            checkLimits(result);
        return result;
    }

    void checkLimits(const Scene& baseline) {
        std::vector<std::uint32_t> depths(baseline.idLimit());
        for (const ObjectId id : baseline.all()) {
            depths[toIndex(id)] = depths[toIndex(baseline.parent(id))] + 1;
            m_tally.nesting = std::max<std::size_t>(m_tally.nesting, depths[toIndex(id)]);
            demand(checkPlacement(baseline, id));
        }
        m_tally.elements /= 2; // An object may be there as it was and as it is.
        demand(m_tally.check());
    }

    const SourcesReader& m_reader;
    const Scene& m_scene;
    const Counterpart& m_counterpart;
    std::vector<std::uint32_t> m_owners; ///< By id: the number of its source, from 1.
    std::map<ObjectId, Object> m_edited;
    std::map<ObjectId, PlacedObject> m_elsewhere; ///< The scene has them under another parent, or not at all.
    std::size_t m_listed = 0;
    Tally m_tally;
};

SourcesReader::SourcesReader(Source& source, MeshReader& meshes, SavedModelReader& models)
    : m_source(source), m_meshes(meshes), m_models(models),
      m_sources(source.editorData(source.root())["links"].items()) {}

ObjectIds SourcesReader::describedIds() const {
    ObjectIds ids;
    for (const Json source : m_sources)
        for (const char* list : {"baseline", "removed"})
            for (const Json each : source[list].items())
                ids.push_back(savedIdIn(each["id"]));
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    std::erase(ids, ObjectId::None);
    return ids;
}

void SourcesReader::read(Scene& scene, const Counterpart& counterpart) {
    if (m_sources.empty())
        return;
    try {
        scene.setSources(shareSources(Reading(*this, scene, counterpart).read()));
    } catch (const Refusal&) {
        m_source.warn(
            Messages::tr("The scene's links to its models are damaged, and were left out. The scene is whole."));
    }
}

} // namespace frisket::gltf
