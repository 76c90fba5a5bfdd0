#include "core/edit/split.h"

#include "core/animation/rig.h"
#include "core/animation/variants.h"
#include "core/edit/edit_text.h"
#include "core/geometry/bodies.h"
#include "core/geometry/exact_faces.h"
#include "core/io/file_limits.h"
#include "core/io/linked_sources.h"
#include "core/scene/object_flags.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace frisket {
namespace {

ObjectIds splittable(const Scene& scene, ObjectSpan ids) {
    std::set<ObjectId> openings;
    for (const ObjectId id : scene.all())
        if (const auto* portal = scene.object(id).as<Portal>(); portal && portal->kind == PortalKind::Linked)
            openings.insert(portal->target);
    ObjectIds found = scene.withDescendants(ids);
    std::erase_if(found, [&](ObjectId id) {
        return !scene.object(id).mesh || !scene.object(id).traits().isCounted || openings.contains(id);
    });
    return found;
}

/// Some of a part's triangles, with just the vertices that they use. `numbers` is scratch, one for each vertex.
MeshPart extract(const MeshPart& source, std::span<const std::uint32_t> triangles,
                 std::vector<std::uint32_t>& numbers) {
    MeshPart part{.extras = source.extras};
    std::vector<std::uint32_t> used;
    part.indices.reserve(3 * triangles.size());
    for (const std::size_t triangle : triangles) {
        for (const std::uint32_t vertex : std::span(source.indices).subspan(3 * triangle, 3)) {
            if (numbers[vertex] >= used.size() || used[numbers[vertex]] != vertex) {
                numbers[vertex] = std::uint32_t(used.size());
                used.push_back(vertex);
            }
            part.indices.push_back(numbers[vertex]);
        }
    }
    const auto copy = [&](const auto& from, auto& to) {
        to.resize(from.empty() ? 0 : used.size());
        for (std::size_t index = 0; index < to.size(); ++index)
            to[index] = from[used[index]];
    };
    copy(source.positions, part.positions);
    copy(source.normals, part.normals);
    copy(source.tangents, part.tangents);
    copy(source.colors, part.colors);
    for (std::size_t set = 0; set < source.uvs.size(); ++set)
        copy(source.uvs[set], part.uvs[set]);
    return part;
}

VariantsRef variantsOfParts(const Object& whole, const std::vector<std::uint32_t>& parts) {
    if (!whole.variants)
        return nullptr;
    const auto keepParts = [&](std::vector<MaterialRef>& materials) {
        std::vector<MaterialRef> kept;
        kept.reserve(parts.size());
        for (const std::uint32_t part : parts)
            kept.push_back(materials[part]);
        materials = std::move(kept);
    };
    MaterialVariants variants = *whole.variants;
    keepParts(variants.defaults);
    for (MaterialVariants::Variant& variant : variants.all)
        keepParts(variant.materials);
    return std::make_shared<const MaterialVariants>(std::move(variants));
}

/// `advance` hears of each so many triangles that are done, and returns whether to go on.
std::vector<SplitMesh> split(const Mesh& mesh, const Bodies& bodies, const std::function<bool(std::size_t)>& advance) {
    std::vector<SplitMesh> results(bodies.count + 1);
    std::vector<std::vector<MeshPart>> parts(results.size());
    std::span<const std::uint32_t> bodyOf = bodies.ofTriangle;
    for (std::uint32_t index = 0; index < mesh.parts().size(); ++index) {
        const MeshPart& source = mesh.parts()[index];
        if (source.topology != Topology::Triangles) {
            parts.back().push_back(source);
            results.back().sourceParts.push_back(index);
            continue;
        }
        std::vector<std::uint32_t> order(source.elementCount());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return bodyOf[a] < bodyOf[b]; });
        std::vector<std::uint32_t> numbers(source.positions.size());
        for (auto first = order.begin(); first != order.end();) {
            const std::uint32_t body = bodyOf[*first];
            const auto last = std::find_if(first, order.end(), [&](auto each) { return bodyOf[each] != body; });
            parts[body].push_back(extract(source, {first, last}, numbers));
            results[body].sourceParts.push_back(index);
            if (!advance(std::size_t(last - first)))
                return {};
            first = last;
        }
        bodyOf = bodyOf.subspan(order.size());
    }
    if (parts.back().empty())
        results.pop_back();
    std::vector<ExactShapeRef> shapes = exactShapesOfBodies(mesh);
    shapes.resize(results.size());
    for (std::size_t body = 0; body < results.size(); ++body)
        results[body].mesh = makeMesh(std::move(parts[body]), shapes[body]);
    return results;
}

Object partOf(const Object& whole, const std::vector<SplitMesh>& bodies, std::size_t index) {
    const SplitMesh& body = bodies[index];
    Object part{.name = QStringLiteral("%1 %2").arg(whole.name, QString::number(index + 1)).trimmed(),
                .mesh = body.mesh,
                .outlineColor = whole.outlineColor,
                .surface = whole.surface,
                .provenance = whole.provenance,
                .meshExtras = whole.meshExtras,
                .model = whole.model,
                .variants = variantsOfParts(whole, body.sourceParts)};
    for (const std::uint32_t source : body.sourceParts)
        part.materials.push_back(whole.materials[source]);
    for (const ObjectFlag& flag : objectFlags())
        if (!flag.isInherited)
            part.*flag.member = whole.*flag.member;
    return part;
}

Object withoutMesh(Object group) {
    group.mesh = nullptr;
    group.materials.clear();
    group.meshExtras.clear();
    group.variants = nullptr;
    if (group.rigging && group.rigging->deformation) {
        Rigging rigging = *group.rigging;
        rigging.deformation = nullptr;
        group.rigging = std::make_shared<const Rigging>(std::move(rigging));
    }
    return group;
}

/// Splits the baseline's objects alike, so that it holds no second copy of them, and updates go on splitting them.
SourcesRef splitInSources(const Scene& scene, const Change& change, const SplitMeshes& split) {
    LinkedSources sources = *scene.sources();
    Scene& baseline = sources.baseline;
    std::map<ObjectId, ObjectIds> partsOf;
    for (const PlacedObject& part : change.inserted)
        if (baseline.contains(part.parent) && baseline.object(part.parent).mesh == scene.object(part.parent).mesh)
            partsOf[part.parent].push_back(part.id);
    if (partsOf.empty())
        return scene.sources();
    std::vector<PlacedObject> parts;
    for (const auto& [id, ids] : partsOf) {
        const Object whole = baseline.object(id);
        for (std::size_t number = 0; number < ids.size(); ++number) {
            parts.push_back({ids[number], id, PlacedObject::lastRow, partOf(whole, split.at(whole.mesh), number)});
            if (whole.variants == scene.object(id).variants)
                parts.back().object.variants = change.inserted[toIndex(ids[number]) - scene.idLimit()].object.variants;
        }
        baseline.replace(id, withoutMesh(whole));
    }
    baseline.insert(std::move(parts));
    for (LinkedSource& source : sources.all)
        for (const ObjectId id : baseline.withDescendants(source.roots))
            if (partsOf.contains(id))
                source.split.push_back(id);
    return shareSources(std::move(sources));
}

} // namespace

std::vector<MeshRef> meshesToSplit(const Scene& scene, ObjectSpan ids) {
    std::set<MeshRef> meshes;
    for (const ObjectId id : splittable(scene, ids))
        meshes.insert(scene.object(id).mesh);
    return {meshes.begin(), meshes.end()};
}

SplitMeshes splitMeshes(std::span<const MeshRef> meshes, const Progress& progress) {
    // Each triangle counts once when its body is known, and once when it is copied.
    std::size_t total = 1;
    for (const MeshRef& mesh : meshes)
        total += 2 * mesh->count(Topology::Triangles);
    std::size_t done = 0;
    const auto advance = [&](std::size_t triangles) {
        return progress.reach(double(done += triangles) / double(total));
    };
    SplitMeshes results;
    for (const MeshRef& mesh : meshes) {
        const auto& bodies = mesh->derived<Bodies>();
        if (!advance((bodies.count > 1 ? 1 : 2) * bodies.ofTriangle.size()))
            break;
        if (bodies.count > 1)
            results[mesh] = split(*mesh, bodies, advance);
    }
    return progress.isCancelled() ? SplitMeshes() : results;
}

Result<Change> splitObjects(const Scene& scene, ObjectSpan ids, const SplitMeshes& split) {
    ObjectIds wholes = splittable(scene, ids);
    std::erase_if(wholes, [&](ObjectId id) { return !split.contains(scene.object(id).mesh); });
    std::size_t count = 0;
    for (const ObjectId id : wholes)
        count += split.at(scene.object(id).mesh).size();
    if (scene.size() + count > limits::objects || scene.idLimit() + count > maxObjectId)
        return fail(Edits::tr("Splitting would make %L1 parts, and a scene holds at most %L2 objects.")
                        .arg(count)
                        .arg(limits::objects));

    Change change{.text = Edits::tr("Split into Parts"), .selection = Selection()};
    for (const ObjectId id : wholes) {
        const Object& whole = scene.object(id);
        const std::vector<SplitMesh>& bodies = split.at(whole.mesh);
        for (std::size_t index = 0; index < bodies.size(); ++index)
            change.inserted.push_back({ObjectId(scene.idLimit() + change.inserted.size()), id, PlacedObject::lastRow,
                                       partOf(whole, bodies, index)});
        change.objects.add(id, withoutMesh(whole));
        if (whole.rigging && whole.rigging->deformation)
            change.warning =
                Edits::tr("A mesh that is split keeps its present pose, and loses its skin and morph targets.");
    }
    if (scene.sources())
        change.sources = splitInSources(scene, change, split);
    return change;
}

} // namespace frisket
