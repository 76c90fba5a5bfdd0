#include "render/cache/draw_list.h"

#include "core/geometry/effects.h"
#include "core/geometry/joined_solids.h"
#include "core/geometry/mesh_shape.h"
#include "core/tasks/parallel.h"
#include "core/tasks/prefault.h"

#include <algorithm>
#include <numeric>

namespace frisket {
namespace {

MaterialRef plainMaterial(Color color) {
    return std::make_shared<const Material>(
        Material{.baseColor = color.toLinear(), .isTwoSided = true, .isUnlit = true});
}

/// Each is made once, because items compare their materials by identity.
const MaterialRef& wireMaterial(const ObjectKind& kind) {
    static const std::vector<MaterialRef> materials = [] {
        std::vector<MaterialRef> made;
        for (const ObjectKind& each : allKinds())
            made.push_back(plainMaterial(traitsOf(each).wireColor));
        return made;
    }();
    return materials[kind.index()];
}

Phase phaseOf(const Body& body, const Material& material) {
    if (body.role == BodyRole::Opening)
        return Phase::Opening;
    if (body.role == BodyRole::Helper)
        return Phase::Helper;
    if (body.role == BodyRole::Volume)
        return Phase::CutterVolume;
    if (body.isGhost)
        return Phase::Ghost;
    if (material.isTranslucent())
        return Phase::Translucent;
    return body.surface.depthFunction == DepthFunction::Less && body.surface.writesDepth ? Phase::Opaque
                                                                                         : Phase::CustomDepth;
}

bool needsMaterial(const Material& material) {
    return material.alphaMode == AlphaMode::Mask || material.emissive != glm::vec3(0) ||
           material.sheen.color != glm::vec3(0) || material.specular != Specular() || material.transmission.share > 0 ||
           std::any_of(material.textures.begin(), material.textures.end(),
                       [](const Texture& texture) { return texture.image != nullptr; });
}

bool isOpening(const Scene& scene, const Object& object) {
    if (const auto* portal = object.as<Portal>()) {
        if (!scene.contains(portal->target))
            return false;
        const MeshRef& exit = scene.object(portal->target).mesh;
        if (portal->kind == PortalKind::Linked && !(exit && planeOf(*exit)))
            return false;
    } else if (!object.as<Mirror>()) {
        return false;
    }
    return planeOf(*object.mesh).has_value();
}

/// A transform can overflow what a float holds, and such an object cannot be drawn.
bool isDrawable(const Box& bounds) {
    return glm::length(bounds.min) < 1e30 && glm::length(bounds.max) < 1e30;
}

} // namespace

void DrawList::update(const Scene& scene, MeshStore& meshes) {
    const bool hasArrivals = m_solids.takeArrivals();
    const bool hasChanged = scene.revision() != m_sceneRevision;
    if (!hasChanged && !hasArrivals)
        return;
    if (scene.contentRevision() != m_contentRevision || m_hasUndrawable || (hasArrivals && m_solids.awaitsJoins()) ||
        (hasChanged && !updateTransforms(scene))) {
        m_solids.forgetJoins();
        m_awaitingSolids.clear();
        rebuild(scene, meshes);
    }
    askForSolids();
    m_sceneRevision = scene.revision();
    m_contentRevision = scene.contentRevision();
}

void DrawList::rebuild(const Scene& scene, MeshStore& meshes) {
    const std::vector<Body> oldBodies = std::exchange(m_bodies, {});
    const std::vector<Item> oldItems = std::exchange(m_items, {});
    m_firstItem = {0};
    m_firstBody.assign(scene.idLimit(), std::numeric_limits<BodyIndex>::max());
    m_cutters.clear();
    m_keptOutlines.clear();
    m_triangleCount = 0;
    m_hasOpenings = false;
    m_hasPoints = false;
    m_hasExempt = false;
    m_hasUndrawable = false;
    m_bodies.reserve(scene.size());
    m_items.reserve(scene.size());
    m_sectionIds = activeSections(scene);
    const ObjectIds cutters = activeCutters(scene);
    const ObjectIds windowGroups = findWindowGroups(scene);
    const auto addObjects = [&] {
        for (const ObjectId id : scene.all())
            if (scene.isShown(id))
                addObject(scene, id, windowGroups[toIndex(id)], std::ranges::count(cutters, id) > 0);
    };
    inParallel(scene.size(), addObjects, [bodies = roomOf(m_bodies), items = roomOf(m_items)] {
        prefault(bodies);
        prefault(items);
    });
    if (!m_sectionIds.empty() || !m_cutters.empty())
        joinPieces(scene);

    const bool keepsBodies = m_revision != Revision::None && m_bodies == oldBodies;
    const auto buildTree = [&] {
        if (keepsBodies)
            return;
        std::vector<Box> boxes;
        boxes.reserve(m_bodies.size());
        for (const Body& body : m_bodies)
            boxes.push_back(body.bounds().transformed(body.world));
        m_tree = BoundsTree(std::move(boxes));
    };
    inParallel(
        m_bodies.size(), [&] { sortItems(meshes); }, buildTree);
    const std::vector<SectionCut> oldSections = std::exchange(m_sections, findSections(scene));
    if (keepsBodies && m_items == oldItems && m_sections == oldSections)
        return;
    summarizeSubtrees();
    m_revision = nextRevision();
}

void DrawList::summarizeSubtrees() {
    m_work.assign(m_bodies.size(), 0);
    std::vector<bool> isPlain(m_bodies.size());
    for (const Item& item : m_items) {
        const Body& body = m_bodies[item.body];
        m_work[item.body] +=
            float(workOfAnItem + frisket::workOf(item.topology, item.gpu->parts[item.part].whole.count));
        isPlain[item.body] = body.kind.isPlain() && body.windowGroup == ObjectId::None;
    }
    m_heaviest = m_work.empty() ? 0 : std::ranges::max(m_work);
    const std::span<const BoundsTree::Node> nodes = m_tree.nodes();
    m_summaries.assign(nodes.size(), {});
    std::vector<double> largestAreas(nodes.size());
    for (std::size_t at = nodes.size(); at-- > 0;) {
        SubtreeSummary& summary = m_summaries[at];
        double area = 0;
        const auto add = [&](const SubtreeSummary& part, double largestArea) {
            // With some slack, so that of equals the choice does not hang on rounding.
            if (area == 0 || largestArea > 1.01 * largestAreas[at]) {
                summary.largest = part.largest;
                largestAreas[at] = largestArea;
            }
            summary.work += part.work;
            summary.isPlain = summary.isPlain && part.isPlain;
            area += part.area * largestArea;
        };
        for (std::uint32_t child = nodes[at].first; nodes[at].count == 0 && child < nodes[at].first + 2; ++child)
            add(m_summaries[child], largestAreas[child]);
        for (const BodyIndex index : m_tree.entriesOf(nodes[at]))
            add({m_work[index], 1, index, isPlain[index]}, glm::dot(boundsOf(index).size(), boundsOf(index).size()));
        summary.area = largestAreas[at] > 0 ? float(area / largestAreas[at]) : 1;
    }
}

void DrawList::addObject(const Scene& scene, ObjectId id, ObjectId windowGroup, bool carves) {
    const Object& object = scene.object(id);
    const glm::dmat4& world = scene.world(id);
    m_firstBody[toIndex(id)] = BodyIndex(m_bodies.size());
    if (object.keepsOutline)
        m_keptOutlines.push_back(id);
    const auto bodyOf = [&](BodyRole role, MeshRef mesh) {
        const bool isHelper = role == BodyRole::Helper || role == BodyRole::Volume;
        SurfaceState surface = object.surface;
        if (isHelper || role == BodyRole::Opening) {
            surface.depthFunction = isHelper ? DepthFunction::Always : DepthFunction::Less;
            surface.writesDepth = !isHelper;
        }
        return Body{id,
                    isHelper ? ObjectId::None : windowGroup,
                    role,
                    isHelper || scene.isExemptFromCuts(id),
                    false,
                    surface,
                    std::move(mesh),
                    world,
                    object.as<Light>() ? BodyKind() : BodyKind(object.kind), // Its mesh is as any other.
                    object.isGhost && !isHelper,
                    false,
                    stepRoleOf(scene, id)};
    };

    if (const auto volume = BodyIndex(m_bodies.size()); carves) {
        addBody(bodyOf(BodyRole::Volume, object.mesh), object.materials, nullptr);
        if (m_bodies.size() > volume)
            m_cutters.push_back(volume);
    }
    if (const KindTraits& traits = object.traits();
        traits.appearance == Appearance::WireFrame && (traits.marker || object.mesh))
        addBody(bodyOf(BodyRole::Helper, traits.marker ? traits.marker() : m_effectMeshes.wireFrameOf(object.mesh)),
                {&wireMaterial(object.kind), 1}, nullptr);
    if (!object.hasSurface())
        return;
    const bool opens = !object.isGhost && isOpening(scene, object);
    m_hasOpenings = m_hasOpenings || opens;
    addBody(bodyOf(opens ? BodyRole::Opening : BodyRole::Surface, object.mesh), object.materials, &object);
    if (object.mesh->count(Topology::Lines) + object.mesh->count(Topology::Points) > 0)
        addBody(bodyOf(BodyRole::LinesOrPoints, object.mesh), object.materials, &object);
    if (const auto* portal = object.as<Portal>(); portal && portal->frameWidth > 0 && planeOf(*object.mesh)) {
        Body band = bodyOf(BodyRole::PortalBorder, EffectMeshes::portalBorder(scene, id, portal->frameWidth));
        band.world = portalFrame(scene, id);
        const MaterialRef material = plainMaterial(portal->frameColor);
        addBody(std::move(band), {&material, 1}, nullptr);
    }
}

void DrawList::addBody(Body body, std::span<const MaterialRef> materials, const Object* owner) {
    if (!isDrawable(body.mesh->bounds().transformed(body.world))) {
        m_hasUndrawable = m_hasUndrawable || !body.mesh->bounds().isEmpty();
        return;
    }
    const bool wantsTriangles = body.role != BodyRole::LinesOrPoints && body.role != BodyRole::Helper;
    for (std::uint32_t index = 0; index < body.mesh->parts().size(); ++index) {
        const MeshPart& part = body.mesh->parts()[index];
        if (part.elementCount() == 0 || (part.topology == Topology::Triangles) != wantsTriangles)
            continue;
        const Material& material = *materials[index];
        m_hasPoints = m_hasPoints || part.topology == Topology::Points;
        m_triangleCount += wantsTriangles ? part.elementCount() : 0;
        m_items.push_back(
            {BodyIndex(m_bodies.size()), index, materials[index], nullptr, part.topology, phaseOf(body, material),
             owner && wantsTriangles ? cullingOf(*owner, index) : FaceCulling::None, needsMaterial(material)});
    }
    if (m_items.size() == m_firstItem.back())
        return;
    body.isMirrored = isMirrored(body.world);
    m_hasExempt = m_hasExempt || (owner && body.isExemptFromCuts);
    m_bodies.push_back(std::move(body));
    m_firstItem.push_back(std::uint32_t(m_items.size()));
}

void DrawList::joinPieces(const Scene& scene) {
    ObjectIds parents = scene.all();
    parents.push_back(ObjectId::None);
    for (const ObjectId parent : parents) {
        for (const ObjectIds& pieces : findPieces(scene, parent)) {
            std::vector<MeshRef> meshes;
            for (const ObjectId id : pieces)
                meshes.push_back(scene.object(id).mesh);
            const std::vector<SolidsRef> joined = m_solids.joined(std::move(meshes));
            for (std::size_t index = 0; index < pieces.size(); ++index)
                if (const auto [first, last] = bodiesOf(pieces[index]); first != last)
                    m_bodies[first].joinedSolids = joined[index];
        }
    }
}

void DrawList::askForSolids() {
    const std::vector<BodyIndex> before = std::exchange(m_awaitingSolids, {});
    for (const BodyIndex index : before)
        m_bodies[index].awaitsSolids = false;
    m_solids.forgetMeshes();
    const double margin = 3e-3 * bounds().diagonal(); // Cuts are drawn a little off their places.
    const auto mayBeCut = [&](const Box& box) {
        const auto crosses = [&](const SectionCut& cut) {
            return cut.plane.nearest(box) <= margin && cut.plane.farthest(box) >= -margin;
        };
        const auto carves = [&](BodyIndex cutter) { return boundsOf(cutter).grown(margin).overlaps(box); };
        return std::ranges::any_of(m_sections, crosses) || std::ranges::any_of(m_cutters, carves);
    };
    const Mesh* lastReady = nullptr;
    const auto ask = [&](BodyIndex index) {
        Body& body = m_bodies[index];
        if (body.mesh.get() == lastReady || body.role != BodyRole::Surface || body.isExemptFromCuts)
            return;
        body.awaitsSolids = !m_solids.isReady(body.mesh);
        if (body.awaitsSolids)
            m_awaitingSolids.push_back(index);
        else
            lastReady = body.mesh.get();
    };
    if (m_solids.worksInBackground())
        m_tree.query(mayBeCut, ask);
    m_solids.startOnMissing();
    if (m_awaitingSolids != before)
        m_revision = nextRevision();
}

void DrawList::sortItems(MeshStore& meshes) {
    std::vector<MeshRef> used;
    for (const Body& body : m_bodies)
        if (used.empty() || used.back() != body.mesh)
            used.push_back(body.mesh);
    meshes.add(used);

    // Batches are numbered as they first appear, never by address: the order settles equal depths, and must be the
    // same in every run.
    using State = std::tuple<Phase, SurfaceState, FaceCulling, Topology, const MeshPage*, const Material*, bool, bool,
                             bool, AlphaMode>;
    std::map<State, std::uint32_t> batches;
    std::vector<std::tuple<Phase, std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t>> order;
    order.reserve(m_items.size());
    for (Item& item : m_items) {
        const Body& body = m_bodies[item.body];
        item.gpu = &meshes.find(*body.mesh);
        const State state{item.phase,
                          body.surface,
                          item.culling,
                          item.topology,
                          item.gpu->parts[item.part].page.get(),
                          item.needsMaterial ? item.material.get() : nullptr,
                          item.material->isUnlit,
                          body.isMirrored,
                          body.isExemptFromCuts,
                          item.material->alphaMode};
        item.batch = batches.try_emplace(state, std::uint32_t(batches.size())).first->second;
        const auto position = std::uint32_t(order.size());
        if (item.phase == Phase::Opaque)
            order.emplace_back(item.phase, item.batch, item.gpu->serial, item.part, position);
        else
            order.emplace_back(item.phase, 0, 0, 0, position);
    }
    m_itemsByBody.resize(m_items.size());
    if (std::ranges::is_sorted(order)) {
        std::iota(m_itemsByBody.begin(), m_itemsByBody.end(), 0);
        return;
    }
    std::sort(order.begin(), order.end());

    std::vector<Item> sorted;
    sorted.reserve(m_items.size());
    for (const auto& entry : order) {
        m_itemsByBody[std::get<4>(entry)] = ItemIndex(sorted.size());
        sorted.push_back(std::move(m_items[std::get<4>(entry)]));
    }
    m_items = std::move(sorted);
}

bool DrawList::updateTransforms(const Scene& scene) {
    std::vector<BodyIndex> moved;
    if (const std::optional<ObjectIds> ids = scene.movedSince(m_sceneRevision)) {
        for (const ObjectId id : *ids)
            for (auto [index, last] = bodiesOf(id); index < last; ++index)
                moved.push_back(index);
    } else {
        moved.resize(m_bodies.size());
        std::iota(moved.begin(), moved.end(), 0);
    }
    if (!std::ranges::all_of(moved, [&](BodyIndex index) { return updateTransforms(scene, index); })) {
        m_revision = Revision::None; // Some bodies have moved, so the rebuild cannot tell by comparing.
        return false;
    }
    m_tree.refit(moved);
    const std::vector<SectionCut> oldSections = std::exchange(m_sections, findSections(scene));
    // A light or an empty group has moved. A portal's target, though, counts even while it is hidden.
    if (oldSections == m_sections && moved.empty() && !m_hasOpenings)
        return true;
    m_revision = nextRevision();
    return true;
}

bool DrawList::updateTransforms(const Scene& scene, BodyIndex index) {
    Body& body = m_bodies[index];
    const glm::dmat4& world = scene.world(body.id);
    if (body.role == BodyRole::PortalBorder || body.world == world)
        return true;
    // A piece of a solid may be leaving the others, or coming back to them.
    if ((!m_sections.empty() || !m_cutters.empty()) && body.role == BodyRole::Surface)
        if (const auto* alone = body.mesh->derivedIfReady<Solids>(); alone && mayBePiece(*alone))
            return false;
    const Box bounds = body.mesh->bounds().transformed(world);
    if (body.kind.as<Portal>() || isMirrored(world) != body.isMirrored || !isDrawable(bounds))
        return false;
    body.world = world;
    m_tree.setBox(index, bounds);
    return true;
}

std::vector<SectionCut> DrawList::findSections(const Scene& scene) const {
    std::vector<SectionCut> sections;
    for (const ObjectId id : m_sectionIds)
        sections.push_back({sectionPlane(scene, id), scene.object(id).as<Section>()->isHatched});
    return sections;
}

} // namespace frisket
