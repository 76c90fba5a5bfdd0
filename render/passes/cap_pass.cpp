#include "render/passes/cap_pass.h"

#include "render/draft/draft.h"
#include "render/gl/functions.h"
#include "render/passes/screen_grid.h"
#include "render/passes/style.h"
#include "render/stencil_bits.h"

#include <algorithm>

namespace frisket {
namespace {

/// As `cap.vert.glsl` takes it.
struct CapInstance {
    glm::vec4 rect;
    glm::vec4 color;

    float roughness;
    float number; ///< For the stencil buffer or the G-buffer.
    float hatchSlope;
    float ink;
};

struct Cut {
    Cuts behind;
    bool isHatched = false;
    bool isOfOpenFaces = false;
};

std::vector<Cut> cutsOf(const DrawList& list) {
    std::vector<Cut> cuts;
    for (std::size_t index = 0; index < list.sections().size(); ++index)
        cuts.push_back({{Cuts::Kind::BehindSection, index}, list.sections()[index].isHatched});
    for (std::size_t index = 0; index < list.cutters().size(); ++index)
        cuts.push_back(
            {{Cuts::Kind::BehindCutter, index}, list.body(list.cutters()[index]).kind.as<Cutter>()->isHatched});
    for (std::size_t index = 0; index < list.sections().size(); ++index)
        cuts.push_back({.behind = {Cuts::Kind::BehindSection, index}, .isOfOpenFaces = true});
    return cuts;
}

bool touches(const DrawList& list, const Lens& lens, const Cut& cut, const Box& bounds) {
    if (cut.behind.kind == Cuts::Kind::BehindCutter) {
        const Box& cutter = list.boundsOf(list.cutters()[cut.behind.index]);
        return bounds.overlaps(cutter.grown(1e-3 * lens.sceneDepth)); // The cutter is drawn a little larger.
    }
    const Plane kept = biasedClipPlane(list.sections()[cut.behind.index].plane.flipped(), lens);
    return kept.nearest(bounds) <= 0 && kept.farthest(bounds) >= 0;
}

bool isCut(const DrawList& list, const Lens& lens, BodyIndex index) {
    const Body& body = list.body(index);
    if (body.role != BodyRole::Surface || body.isExemptFromCuts || body.surface.depthFunction == DepthFunction::Never)
        return false;
    for (std::size_t section = 0; section < list.sections().size(); ++section)
        if (touches(list, lens, {{Cuts::Kind::BehindSection, section}}, list.boundsOf(index)))
            return true;
    for (std::size_t cutter = 0; cutter < list.cutters().size(); ++cutter)
        if (touches(list, lens, {{Cuts::Kind::BehindCutter, cutter}}, list.boundsOf(index)))
            return true;
    return false;
}

const Item& itemOf(const DrawList& list, BodyIndex body, std::uint32_t part) {
    const std::span<const ItemIndex> items = list.itemsOf(body); // In the order of their parts.
    return list.item(*std::partition_point(items.begin(), items.end(),
                                           [&](ItemIndex index) { return list.item(index).part < part; }));
}

glm::vec4 colorOf(SceneCache& cache, const Item& item) {
    glm::vec4 color = item.material->baseColor;
    if (const ImageRef& image = item.material->texture(TextureSlot::BaseColor).image)
        color *= cache.textures.averageColor(image);
    if (const std::vector<glm::vec4>& tints = cache.list.body(item.body).mesh->parts()[item.part].colors;
        !tints.empty()) {
        glm::vec4 sum(0);
        for (std::size_t at = 0; at < tints.size(); at += tints.size() / 256 + 1)
            sum += glm::vec4(glm::vec3(tints[at]), 1);
        color *= sum / sum.w;
    }
    if (item.phase != Phase::Translucent)
        return {glm::vec3(color), 1};
    constexpr float glassClarity = 0.6F; // A cut face must show, however clear the glass.
    const float alpha = item.material->alphaMode == AlphaMode::Blend ? color.a : 1;
    return {glm::vec3(color), alpha * (1 - glassClarity * item.material->transmission.share)};
}

/// Solids whose pixels do not touch, and which can so count in the same stencil bits at once.
class CapLayer {
public:
    CapLayer(SceneCache& cache, const Eye& eye, const Cut& cut) : m_cache(cache), m_eye(eye), m_cut(cut) {}

    void add(const CappedSolid& capped, QRect rect) {
        const BodyIndex body = capped.body;
        const Item& item = itemOf(m_cache.list, body, capped.part());
        if (capped.solid)
            addFaces(body, *capped.solid);
        else
            addLine(m_cache.list.body(body), *capped.open);
        // Neighbours are hatched in opposite directions, as in a drawing.
        const float slope = toIndex(m_cache.list.body(body).id) % 2 == 0 ? 1 : -1;
        m_bodies.push_back(body);
        m_instances.push_back({{rect.left(), rect.top(), rect.right() + 1, rect.bottom() + 1},
                               colorOf(m_cache, item),
                               // A cut face is matt, so that it shows its colour from any side.

                               std::max(item.material->roughness, 0.6F),
                               0,
                               slope});
    }

    void draw(std::span<const SurfacePass> fills) {
        count();
        markLines();
        if (fills[0].style)
            restyle(*fills[0].style);
        // A lone fill that has no use for the stencil buffer sets the counts back itself.
        const bool resetsCounts =
            fills.size() == 1 && fills[0].state.depthTest == Compare::Less && fills[0].state.stencil.writeMask == 0;
        for (const SurfacePass& pass : fills)
            fill(pass, resetsCounts);
        if (resetsCounts)
            return;
        m_cache.device.programs.use("cap", "empty");
        m_eye.apply(
            {.channels = Channels::None, .stencil = {.writeMask = stencil::capCount, .onPass = StencilOp::Zero}});
        gl().glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, GLsizei(m_instances.size()));
    }

private:
    void addFaces(BodyIndex body, const Solid& solid) {
        if (!solid.surface) {
            for (const std::uint32_t part : solid.parts)
                m_faces.push_back(itemOf(m_cache.list, body, part));
            return;
        }
        static const MaterialRef plain = std::make_shared<const Material>();
        // A batch of its own, numbered down from the top, where the draw list has none.
        m_faces.push_back({.body = body,
                           .material = plain,
                           .gpu = &m_cache.meshes.find(*solid.surface),
                           .batch = ~std::uint32_t(m_faces.size())});
    }

    void addLine(const Body& body, const OpenFaces& open) {
        const Plane cut = biasedClipPlane(m_cache.list.sections()[m_cut.behind.index].plane.flipped(), m_eye.lens);
        const Plane local = body.toMeshSpace(cut);
        const double scale = glm::length(local.normal);
        if (scale == 0)
            return;
        const std::vector<Plane> sides = m_eye.overWholePicture().frustum(false);
        const std::vector<glm::dvec3> ends = open.slice(*body.mesh, {local.normal / scale, local.offset / scale});
        for (std::size_t at = 0; at + 1 < ends.size(); at += 2) {
            glm::dvec3 from = transformPoint(body.world, ends[at]);
            glm::dvec3 to = transformPoint(body.world, ends[at + 1]);
            if (clipSegment(from, to, sides))
                m_lineEnds.insert(m_lineEnds.end(), {transformPoint(m_eye.view, from), transformPoint(m_eye.view, to)});
        }
    }

    /// Gives the pixels along the lines a count of one.
    void markLines() {
        if (m_lineEnds.empty())
            return;
        m_cache.device.programs.use("immediate", "empty");
        m_cache.device.streamVertices(m_lineEnds, {3}, Device::Rate::PerVertex);
        m_eye.apply({.clampsDepth = true,
                     .channels = Channels::None,
                     .stencil = {m_eye.level > 0 ? Compare::Equal : Compare::Always,
                                 std::uint8_t(stencil::nestingValue(m_eye.level) | 1), stencil::nesting,
                                 stencil::capCount, StencilOp::Keep, StencilOp::Replace}});
        gl().glLineWidth(2 * m_eye.lens.lineWidth());
        gl().glDrawArrays(GL_LINES, 0, GLsizei(m_lineEnds.size()));
        gl().glLineWidth(m_eye.lens.lineWidth());
    }

    void restyle(const Style& style) {
        for (std::size_t index = 0; index < m_bodies.size(); ++index) {
            const Body& body = m_cache.list.body(m_bodies[index]);
            CapInstance& cap = m_instances[index];
            cap.color = {style.capColorFor(style.tints() ? style.tintOf(body) : glm::vec3(cap.color)), cap.color.a};
            cap.number = float(m_bodies[index] % maxPartNumber + 1);
            cap.ink = style.inkFor(m_eye, body);
            if (!hasLines(style.look()))
                continue;
            cap.hatchSlope = style.hatchSlopeOf(body);
            if (m_cut.isOfOpenFaces) { // It is a line already, and needs none round it.
                cap.color = {style.ink(), cap.color.a};
                cap.ink = 0;
            }
        }
    }

    void count() {
        const StencilState counting{m_eye.level > 0 ? Compare::Equal : Compare::Always,
                                    stencil::nestingValue(m_eye.level),
                                    stencil::nesting,
                                    stencil::capCount,
                                    StencilOp::Keep,
                                    StencilOp::Decrement,
                                    StencilOp::Increment};
        std::stable_sort(m_faces.begin(), m_faces.end(),
                         [](const Item& a, const Item& b) { return a.batch < b.batch; });
        drawSurfaces(m_cache, m_eye, m_faces,
                     {.state = {.clampsDepth = true, .stencil = counting},
                      .objectDepth = ObjectDepth::None,
                      .culling = FaceCulling::None,
                      .cuts = m_cut.behind});
    }

    void fill(const SurfacePass& pass, bool resetsCounts) {
        const bool isOfCutter = m_cut.behind.kind == Cuts::Kind::BehindCutter;
        const bool exportsStencil = !pass.references.empty() && m_cache.device.capabilities.hasStencilExport;
        const bool isDrawing = pass.style && hasLines(pass.style->look());
        // In a drawing, a flat cut has one tone from any side.
        const Output output = isDrawing && !isOfCutter && pass.output == Output::Shaded ? Output::Unlit : pass.output;
        m_cache.device.programs.use(
            "cap", "cap",
            definesFor(pass, output) + (isDrawing ? "INK_HATCHING " : "") + (isOfCutter ? "OF_CUTTER " : "") +
                (m_cache.list.cutters().empty() ? "" : "CARVED ") + (exportsStencil ? "EXPORTS_STENCIL " : "") +
                (resetsCounts ? "NEVER_DISCARDS " : "") + (m_cut.isOfOpenFaces ? "LINE " : "") +
                (m_cut.isHatched || isDrawing ? "HATCHED " : ""));
        setUniform(0, int(m_cut.behind.index) + (m_eye.portalPlane && !isOfCutter ? 1 : 0));
        if (pass.output == Output::Solid)
            setUniform(1, pass.color);
        else if (isDrawing)
            setUniform(1, glm::vec4(pass.style->ink(), pass.style->look() == Look::Lines ? 0.9F : 0.62F));
        if (isOfCutter)
            bindTexels(unit::cutterNormals, m_cache.cutterMaps[m_cut.behind.index].normals);
        for (std::size_t index = 0; index < m_bodies.size() && exportsStencil; ++index)
            m_instances[index].number = pass.references[m_bodies[index]];
        m_cache.device.streamVertices(m_instances, {4, 4, 4}, Device::Rate::PerInstance);

        RasterState state = pass.state;
        if (resetsCounts)
            state.stencil = {.writeMask = stencil::capCount, .onDepthFail = StencilOp::Zero, .onPass = StencilOp::Zero};
        state.channels = pass.output == Output::Nothing ? Channels::None : Channels::All;
        state.stencil.test = Compare::NotEqual;
        state.stencil.testMask = stencil::capCount;
        const std::size_t step = pass.references.empty() || exportsStencil ? m_bodies.size() : 1;
        for (std::size_t index = 0; index < m_bodies.size(); index += step) {
            if (!pass.references.empty())
                state.stencil.reference = pass.references[m_bodies[index]];
            m_eye.apply(state);
            gl().glDrawArraysInstancedBaseInstance(GL_TRIANGLE_STRIP, 0, 4, GLsizei(step), GLuint(index));
        }
    }

    SceneCache& m_cache;
    const Eye& m_eye;
    const Cut& m_cut;
    std::vector<BodyIndex> m_bodies;
    std::vector<Item> m_faces;
    std::vector<glm::vec3> m_lineEnds; ///< View space.
    std::vector<CapInstance> m_instances;
};

} // namespace

CappedSolids findCapped(SceneCache& cache, const Eye& eye, std::span<const BodyIndex> bodies) {
    const DrawList& list = cache.list;
    CappedSolids capped;
    const auto add = [&](const CappedSolid& each) {
        const bool isTranslucent = itemOf(list, each.body, each.part()).phase == Phase::Translucent;
        (isTranslucent ? capped.translucent : capped.opaque).push_back(each);
    };
    for (const BodyIndex index : list.sections().empty() && list.cutters().empty() ? bodies.first(0) : bodies) {
        if (!isCut(list, eye.lens, index) || proxyFor(eye, index) || list.body(index).awaitsSolids)
            continue;
        const Body& body = list.body(index);
        const Solids& found = body.solids();
        cache.meshes.addClosedSurfaces(found);
        for (const Solid& solid : found.solids)
            add({index, &solid, solid.bounds.transformed(body.world)});
        // A line along the cut would run on through the holes that a texture makes.
        for (const OpenFaces& open : found.open)
            if (!itemOf(list, index, open.part()).hasAlphaHoles())
                add({index, nullptr, open.bounds().transformed(body.world), &open});
    }
    // Equal sizes are shuffled: in the scene's order each would wait for its neighbour, in a long chain of layers.
    const auto rankOf = [](const CappedSolid& each) {
        return std::tuple(float(each.bounds.diagonal()), each.body * 2654435761U, each.part());
    };
    for (std::vector<CappedSolid>* solids : {&capped.opaque, &capped.translucent})
        std::sort(solids->begin(), solids->end(),
                  [&](const CappedSolid& a, const CappedSolid& b) { return rankOf(a) < rankOf(b); });
    return capped;
}

bool isCutOpen(const DrawList& list, const Lens& lens, const Item& item) {
    const Body& body = list.body(item.body);
    return isCut(list, lens, item.body) && (body.awaitsSolids || body.solids().isOpen(item.part));
}

void drawCaps(SceneCache& cache, const Eye& eye, std::span<const CappedSolid> solids,
              std::span<const SurfacePass> fills) {
    if (solids.empty())
        return;
    const DrawList& list = cache.list;
    for (const Cut& cut : cutsOf(list)) {
        // A section's cap faces the removed side, and is not seen from the other.
        if (cut.behind.kind == Cuts::Kind::BehindSection && !eye.faces(list.sections()[cut.behind.index].plane))
            continue;
        Eye narrowed = eye;
        if (cut.behind.kind == Cuts::Kind::BehindCutter) {
            const Body& cutter = list.body(list.cutters()[cut.behind.index]);
            narrowed = eye.within(eye.pixelsOf(cutter.mesh->bounds(), cutter.world));
        }
        std::vector<CappedSolid> touched;
        std::vector<QRect> rects;
        for (const CappedSolid& capped : solids) {
            if (bool(capped.open) != cut.isOfOpenFaces || !touches(list, eye.lens, cut, capped.bounds))
                continue;
            const glm::dmat4& world = list.body(capped.body).world;
            if (const QRect rect = capped.open ? narrowed.pixelsOf(capped.open->bounds(), world, Topology::Lines)
                                               : narrowed.pixelsOf(capped.solid->bounds, world, Topology::Triangles);
                !rect.isEmpty()) {
                touched.push_back(capped);
                rects.push_back(rect);
            }
        }
        const std::vector<std::uint32_t> layerOf = layersInOrder(rects);
        std::vector<CapLayer> layers;
        for (std::size_t index = 0; index < touched.size(); ++index) {
            if (layerOf[index] == layers.size())
                layers.emplace_back(cache, narrowed, cut);
            layers[layerOf[index]].add(touched[index], rects[index]);
        }
        for (CapLayer& layer : layers)
            layer.draw(fills);
    }
}

} // namespace frisket
