#include "core/assembly/matching/body_traits.h"

#include "core/assembly/part_names.h"
#include "core/geometry/facet_surface.h"
#include "core/geometry/surface_difference.h"

#include <QHash>

#include <unordered_map>

namespace frisket::matching {
namespace {

struct NameKeys {
    std::size_t name = 0;
    std::size_t family = 0;
};

QStringView withoutRunningNumber(QStringView name) {
    while (!name.isEmpty() && !name.back().isLetter())
        name.chop(1);
    return name;
}

/// Without the " v8" or "_rev3" that it ends in.
QStringView withoutVersion(QStringView name) {
    const QStringView stem = withoutRunningNumber(name);
    for (const QStringView mark : {QStringView(u"v"), QStringView(u"rev")}) {
        if (stem.size() < name.size() && stem.size() > mark.size() + 1 && stem.endsWith(mark, Qt::CaseInsensitive) &&
            !stem[stem.size() - mark.size() - 1].isLetterOrNumber())
            return stem.chopped(mark.size() + 1);
    }
    return name;
}

/// It asks once for each family whether that is a placeholder, which is slow.
class NameReader {
public:
    NameKeys of(const Scene& scene, ObjectId id) {
        if (id == ObjectId::None)
            return {};
        const Object& object = scene.object(id);
        const QString& own = object.product && !object.product->name.isEmpty() ? object.product->name : object.name;
        const QStringView name = withoutVersion(own);
        const NameKeys keys{qHash(name, 1), qHash(withoutRunningNumber(name), 1)};
        const auto [isPlaceholder, isNew] = m_isPlaceholder.try_emplace(keys.family + (keys.name == keys.family));
        if (isNew)
            isPlaceholder->second = isPlaceholderName(own);
        if (!isPlaceholder->second)
            return keys;
        const ObjectId parent = scene.parent(id);
        return parent != ObjectId::None && scene.children(parent).size() == 1 ? of(scene, parent) : NameKeys();
    }

private:
    std::unordered_map<std::size_t, bool> m_isPlaceholder;
};

/// Bodies with the same triangles at the same scale are measured once.
class Variants {
public:
    void describe(BodyTraits& body) {
        const Mesh& mesh = *body.placed.mesh;
        const PlacedMesh standIn{m_meshes.try_emplace(geometryHash(mesh), &mesh).first->second, body.placed.transform};
        const auto [known, isNew] = m_indices.try_emplace(arrangementHash({&standIn, 1}), std::uint32_t(shapes.size()));
        if (isNew) {
            const SurfaceSpread spread = spreadOf(shapes.emplace_back(1, standIn));
            const glm::dvec3 centre = transformPoint(glm::inverse(standIn.transform), spread.centre);
            if (spread.area > 0 && std::isfinite(glm::length(centre + spread.radii)))
                m_measures.push_back({centre, spread.radii});
            else
                m_measures.push_back(
                    {mesh.bounds().centre(), glm::dvec3(mesh.bounds().transformed(standIn.transform).diagonal() / 4)});
        }
        body.shape = known->second;
        body.centre = transformPoint(standIn.transform, m_measures[body.shape].centre);
        body.radii = m_measures[body.shape].radii;
        body.size = glm::length(body.radii);
        // A transform that is out of range must not upset the sorting.
        if (!std::isfinite(glm::length(body.centre) + body.size))
            body.centre = body.radii = glm::dvec3(body.size = 0);
        body.size = std::max(body.size, 1e-30);
    }

    std::vector<PlacedShape> shapes;

private:
    struct Measures {
        glm::dvec3 centre; ///< In the mesh's space.
        glm::dvec3 radii;
    };

    std::unordered_map<std::size_t, const Mesh*> m_meshes;
    std::unordered_map<std::size_t, std::uint32_t> m_indices;
    std::vector<Measures> m_measures;
};

/// Shapes that only one revision has may be meshed differently in the other, and are compared again as curved.
void joinRemeshed(const RevisionBodies& bodies, std::span<const PlacedShape> shapes, std::vector<std::uint32_t>& same,
                  const Progress& progress) {
    std::vector<std::uint8_t> sides(shapes.size());
    for (const BodyTraits& body : bodies.old)
        sides[same[body.shape]] |= 1U;
    for (const BodyTraits& body : bodies.fresh)
        sides[same[body.shape]] |= 2U;
    std::vector<std::uint32_t> lone;
    std::vector<PlacedShape> curved;
    std::vector<std::uint32_t> joined = same;
    for (std::uint32_t index = 0; index < shapes.size() && !progress.isCancelled(); ++index) {
        if (sides[index] == 1 || sides[index] == 2) {
            lone.push_back(index);
            curved.push_back({{&withCurves(*shapes[index][0].mesh), shapes[index][0].transform}});
        }
    }
    const std::vector<std::uint32_t> found = findCongruent(curved, progress);
    for (std::size_t at = 0; at < lone.size(); ++at)
        joined[lone[at]] = lone[found[at]];
    for (std::uint32_t& shape : same)
        shape = joined[shape];
}

} // namespace

RevisionBodies describeBodies(const Scene& old, ObjectSpan oldBodies, const Scene& fresh, ObjectSpan freshBodies,
                              NameUse names, const Progress& progress) {
    Variants variants;
    NameReader reader;
    const auto describe = [&](const Scene& scene, ObjectSpan ids) {
        BodyList list;
        list.reserve(ids.size());
        for (const ObjectId id : ids) {
            if (progress.isCancelled())
                break;
            BodyTraits& body =
                list.emplace_back(BodyTraits{id, {scene.object(id).mesh.get(), scene.assembledWorld(id)}});
            variants.describe(body);
            if (names == NameUse::Ignored)
                continue;
            const NameKeys keys = reader.of(scene, id);
            body.fullName = qHash(scene.object(id).name, 1);
            body.name = keys.name;
            body.family = keys.family;
            body.parentName = reader.of(scene, scene.parent(id)).name;
        }
        return list;
    };
    RevisionBodies bodies{describe(old, oldBodies), describe(fresh, freshBodies),
                          std::uint32_t(variants.shapes.size())};
    std::vector<std::uint32_t> same = findCongruent(variants.shapes, progress.part(0.2, 0.7));
    joinRemeshed(bodies, variants.shapes, same, progress.part(0.7, 1));
    for (BodyList* list : {&bodies.old, &bodies.fresh})
        for (BodyTraits& body : *list)
            body.shape = same[body.shape];
    return bodies;
}

} // namespace frisket::matching
