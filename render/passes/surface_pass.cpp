#include "render/passes/surface_pass.h"

#include "render/draft/draft.h"
#include "render/gl/functions.h"
#include "render/passes/cap_pass.h"
#include "render/passes/draw_commands.h"
#include "render/passes/material_binding.h"
#include "render/passes/range_culler.h"
#include "render/passes/style.h"
#include "render/passes/vertex_lighting.h"

#include <algorithm>
#include <future>

namespace frisket {
namespace {

/// Uniform locations in `surface.vert.glsl` and `surface.frag.glsl`.
namespace location {
constexpr int clipRange = 0;
constexpr int enlargement = 1;
constexpr int solidColor = 2;
constexpr int behindCutter = 3;
constexpr int mergedPart = 27; ///< After those of `material.glsl`.
} // namespace location

enum class Shading : std::uint8_t {
    PerPixel,
    PerVertex,
    Flat,
    PerVertexWithShadows, ///< `PerVertex` leaves cast shadows to the fragments.
};

/// Commands that share all state.
struct Batch {
    const Item* first;
    std::uint8_t reference;
    Shading shading;
    bool isCutOpen;
    std::size_t firstCommand;
    std::size_t indexCount = 0;
};

bool writesColor(Output output) {
    return output == Output::Shaded || output == Output::Unlit;
}

GLenum modeOf(Topology topology) {
    return topology == Topology::Triangles ? GL_TRIANGLES : (topology == Topology::Lines ? GL_LINES : GL_POINTS);
}

/// The same to the last bit as `a * b`, in half the time.
glm::dmat4 affineProduct(const glm::dmat4& a, const glm::dmat4& b) {
    const auto turned = [&](const glm::dvec4& column) { return a[0] * column.x + a[1] * column.y + a[2] * column.z; };
    return {turned(b[0]), turned(b[1]), turned(b[2]), turned(b[3]) + a[3]};
}

class SurfaceDrawer {
public:
    SurfaceDrawer(SceneCache& cache, const Eye& eye, const SurfacePass& pass)
        : m_cache(cache), m_eye(eye), m_pass(pass), m_culler(cache, eye, pass), m_vertexLighting(cache.list, eye),
          m_exportsStencil(!pass.references.empty() && cache.device.capabilities.hasStencilExport) {}

    void reserve(std::size_t items) { m_instances.reserve(items); }
    void add(const Item& item);
    void submit();

private:
    glm::dmat4 growthOf(const Body& body) const;
    Shading shadingOf(const Item& item);
    Shading litShadingOf(const Item& item);
    void addCommand(const Item& item, IndexRange range, std::uint8_t reference, Shading shading, bool isOpen);
    FaceCulling cullingFor(const Item& item, bool isOpen) const;
    /// The first and the number of the eye's kept sides that clip the body.
    std::pair<int, int> clipRangeOf(const Body& body) const;
    RasterState stateOf(const Batch& batch) const;
    std::vector<CommandRun> runsOf(const Batch& batch, std::size_t endCommand);
    void useProgram(const Batch& batch, bool isMerged) const;

    SceneCache& m_cache;
    const Eye& m_eye;
    const SurfacePass& m_pass;
    RangeCuller m_culler;
    VertexLighting m_vertexLighting;
    bool m_exportsStencil;
    std::optional<double> m_greatestScale; ///< Pixels to a scene unit, where the scene is nearest.
    std::vector<Instance> m_instances;
    std::vector<DrawCommand> m_commands;
    std::vector<Batch> m_batches;
};

glm::dmat4 SurfaceDrawer::growthOf(const Body& body) const {
    const Box& bounds = body.mesh->bounds();
    glm::dmat4 scale(1);
    for (int axis = 0; axis < 3; ++axis) {
        const double size = bounds.size()[axis] * glm::length(body.world[axis]);
        scale[axis][axis] = m_pass.enlargement + (size > 0 ? 2 * m_pass.margin / size : 0);
    }
    return translation(bounds.centre()) * scale * translation(-bounds.centre());
}

void SurfaceDrawer::add(const Item& item) {
    const Body& body = m_cache.list.body(item.body);
    const glm::dmat4* proxy = proxyFor(m_eye, item.body);
    glm::dmat4 toView = affineProduct(m_eye.view, proxy ? *proxy : body.world);
    if (m_pass.enlargement != 1 || m_pass.margin != 0)
        toView *= growthOf(body);
    const bool isOpen = m_pass.cuts.kind == Cuts::Kind::All && !proxy && isCutOpen(m_cache.list, m_eye.lens, item);
    const Shading shading = shadingOf(item);
    const bool isDepthOnly = m_pass.output == Output::Nothing && item.material->alphaMode == AlphaMode::Opaque;
    const std::span<const IndexRange> ranges =
        m_culler.rangesOf(item, proxy, toView, cullingFor(item, isOpen),
                          isDepthOnly || shading == Shading::Flat ? Vertices::Provoking : Vertices::All);
    if (ranges.empty())
        return;

    const std::uint8_t reference =
        m_pass.references.empty() ? m_pass.state.stencil.reference : m_pass.references[item.body];
    Instance instance{
        {}, item.material->baseColor, item.material->metallic, item.material->roughness, float(reference)};
    if (m_pass.style && m_pass.style->tints())
        instance = {{}, {m_pass.style->tintOf(body), instance.color.a}, 0, Material().roughness};
    if (m_pass.extraOutput == ExtraOutput::GBuffer) {
        instance.number = float(item.body % maxPartNumber + 1);
        instance.ink = m_pass.style->inkFor(m_eye, body);
    } else if (m_pass.extraOutput == ExtraOutput::Layer) {
        instance.number = float(m_instances.size());
    }
    if (m_pass.enlargement != 1)
        instance.color = glm::dvec4(transformPoint(toView, body.mesh->bounds().centre()), instance.color.a);
    if (item.gpu->origin != glm::dvec3(0))
        toView[3] = toView * glm::dvec4(item.gpu->origin, 1);
    for (int row = 0; row < 3; ++row)
        instance.toView[row] = {toView[0][row], toView[1][row], toView[2][row], toView[3][row]};
    m_instances.push_back(instance);

    const std::uint32_t piece = m_cache.device.capabilities.indicesPerFlush;
    for (const IndexRange& range : ranges)
        for (std::uint32_t done = 0; done < range.count; done += piece)
            addCommand(item, {range.first + done, std::min(range.count - done, piece)},
                       m_exportsStencil ? 0 : reference, shading, isOpen);
}

Shading SurfaceDrawer::shadingOf(const Item& item) {
    if (m_pass.output != Output::Shaded)
        return Shading::PerPixel;
    if (m_pass.style && m_pass.style->isLit())
        return litShadingOf(item);
    if (!m_vertexLighting.suits(item))
        return Shading::PerPixel;
    const GpuPart& part = item.gpu->parts[item.part];
    // A draft lights the corners of large facets too.
    return part.isFaceted && !part.page->has(Stream::Color) && !m_eye.draft ? Shading::Flat : Shading::PerVertex;
}

FaceCulling SurfaceDrawer::cullingFor(const Item& item, bool isOpen) const {
    const bool showsInside = isOpen && m_cache.list.body(item.body).surface.culling == FaceCulling::FromMaterial;
    return m_pass.culling.value_or(showsInside ? FaceCulling::None : item.culling);
}

Shading SurfaceDrawer::litShadingOf(const Item& item) {
    constexpr double smallBody = 80; // Pixels across.
    const ShadowFilter filter = m_pass.style->shadowFilter;
    if (filter == ShadowFilter::Soft || !m_vertexLighting.suits(item, filter == ShadowFilter::None))
        return Shading::PerPixel;
    if (filter == ShadowFilter::None && m_eye.draft) {
        // All at one scale, so that equal bodies stay in one batch.
        if (!m_greatestScale)
            m_greatestScale = m_eye.pixelsPerUnit(m_cache.list.bounds(), glm::dmat4(1));
        if (m_cache.list.boundsOf(item.body).diagonal() * *m_greatestScale < smallBody)
            return Shading::PerVertexWithShadows;
    }
    return m_vertexLighting.suitsLights(item, m_cache.lighting) ? Shading::PerVertex : Shading::PerPixel;
}

void SurfaceDrawer::addCommand(const Item& item, IndexRange range, std::uint8_t reference, Shading shading,
                               bool isOpen) {
    if (m_batches.empty() || m_batches.back().first->batch != item.batch || m_batches.back().reference != reference ||
        m_batches.back().shading != shading || m_batches.back().isCutOpen != isOpen ||
        m_batches.back().indexCount >= m_cache.device.capabilities.indicesPerFlush)
        m_batches.push_back({&item, reference, shading, isOpen, m_commands.size()});
    Batch& batch = m_batches.back();
    const DrawCommand next{range.count, 1, range.first, item.gpu->parts[item.part].baseVertex,
                           std::uint32_t(m_instances.size() - 1)};
    DrawCommand* last = batch.indexCount > 0 ? &m_commands.back() : nullptr;
    if (last && last->firstIndex == next.firstIndex && last->count == next.count &&
        last->baseInstance + last->instanceCount == next.baseInstance)
        ++last->instanceCount;
    else
        m_commands.push_back(next);
    batch.indexCount += range.count;
}

std::pair<int, int> SurfaceDrawer::clipRangeOf(const Body& body) const {
    const int portalPlanes = m_eye.portalPlane ? 1 : 0;
    if (m_pass.cuts.kind == Cuts::Kind::BehindSection)
        return {portalPlanes + int(m_pass.cuts.index), 1};
    if (m_pass.cuts.kind != Cuts::Kind::All)
        return {0, 0};
    return {0, portalPlanes + (body.isExemptFromCuts ? 0 : int(m_cache.list.sections().size()))};
}

RasterState SurfaceDrawer::stateOf(const Batch& batch) const {
    const Item& item = *batch.first;
    const Body& body = m_cache.list.body(item.body);
    RasterState state = m_pass.state;
    if (m_pass.objectDepth == ObjectDepth::All) {
        state.depthTest = body.surface.depthFunction;
        state.writesDepth = state.writesDepth && body.surface.writesDepth;
    } else if (body.surface.depthFunction == DepthFunction::Never) {
        state.depthTest = Compare::Never;
        state.stencil.onDepthFail = StencilOp::Keep;
    } else if (body.surface.depthFunction == DepthFunction::Always) {
        state.depthTest = Compare::Always;
    }
    if (m_pass.objectDepth != ObjectDepth::None)
        state.decalOffset += body.surface.decalOffset;
    state.culling = cullingFor(item, batch.isCutOpen);
    state.isMirrored = body.isMirrored != isMirrored(m_eye.view);
    state.clipPlaneCount = std::uint8_t(clipRangeOf(body).second);
    state.stencil.reference = batch.reference;
    if (state.blend == Blend::Over && item.material->transmission.share > 0)
        state.blend = Blend::Filter;
    if (m_pass.output == Output::Nothing)
        state.channels = Channels::None;
    return state;
}

void SurfaceDrawer::useProgram(const Batch& batch, bool isMerged) const {
    const Item& item = *batch.first;
    const Body& body = m_cache.list.body(item.body);
    const Material& material = *item.material;
    const MeshPage& page = *item.gpu->parts[item.part].page;
    const bool isLinesOrPoints = item.topology != Topology::Triangles;
    const bool isLit = !material.isUnlit && (!isLinesOrPoints || page.has(Stream::Normal));
    const Output output = m_pass.output == Output::Shaded && !isLit ? Output::Unlit : m_pass.output;
    const bool obeysAll = m_pass.cuts.kind == Cuts::Kind::All;
    const bool isMasked = obeysAll && material.alphaMode == AlphaMode::Mask;
    const bool isBlended = obeysAll && material.alphaMode == AlphaMode::Blend &&
                           (item.phase == Phase::Translucent || item.phase == Phase::Ghost);
    const bool hasBaseColor = writesColor(output) || isMasked || isBlended;
    const auto [firstClip, clipCount] = clipRangeOf(body);
    const bool isTinted = m_pass.style && m_pass.style->tints();
    const MaterialBinding binding(material, {.isUsed = item.needsMaterial && hasBaseColor,
                                             .isShaded = output == Output::Shaded,
                                             .isMasked = isMasked,
                                             .isLinesOrPoints = isLinesOrPoints,
                                             .isTinted = isTinted,
                                             .isGlass = item.phase == Phase::Translucent && writesColor(output)});

    std::string defines = definesFor(m_pass, output) + binding.defines();
    const auto define = [&](const char* name, bool isOn) {
        defines += isOn ? name : "";
        return isOn;
    };
    define("BASE_COLOR ", hasBaseColor);
    define("NORMALS ", page.has(Stream::Normal) && (output == Output::Shaded || output == Output::Normal));
    define("TANGENTS ", page.has(Stream::Tangent) && binding.hasNormalMap());
    define("LINES_OR_POINTS ",
           isLinesOrPoints && (output == Output::Shaded || m_pass.extraOutput == ExtraOutput::GBuffer));
    define("OPENING ", item.phase == Phase::Opening && m_pass.extraOutput == ExtraOutput::GBuffer);
    define("MERGED ", isMerged);
    define("TINTED ", isTinted);
    define("DEPTH_CUED ", m_pass.cuesDepthOfPoints && item.topology == Topology::Points && output == Output::Unlit);
    define("ROUNDS_DEPTH ", m_pass.extraOutput == ExtraOutput::Layer && m_eye.lens.order == DepthOrder::Standard);
    define("OPAQUE_ONLY ", m_pass.leastOpacity == Opacity::Full);
    define("HALF_OPAQUE_ONLY ", m_pass.leastOpacity == Opacity::Half && isBlended);
    define("SHEEN ",
           output == Output::Shaded && m_pass.style && m_pass.style->isLit() && material.sheen.color != glm::vec3(0));
    define("FILTERS ", stateOf(batch).blend == Blend::Filter);
    define("VERTEX_COLORS ", hasBaseColor && page.has(Stream::Color));
    define("VERTEX_LIT ", batch.shading != Shading::PerPixel);
    define("VERTEX_SHADOWS ", batch.shading == Shading::PerVertexWithShadows);
    define("FACET_LIT ", batch.shading == Shading::Flat);
    define("LIT_BEHIND ", batch.shading != Shading::PerPixel && cullingFor(item, batch.isCutOpen) != FaceCulling::Back);
    define("MASKED ", isMasked);
    define("BLENDED ", isBlended);
    define("CLIPPED ", clipCount > 0);
    define("CARVED ", obeysAll && !body.isExemptFromCuts && !m_cache.list.cutters().empty());
    if (define("CUT_OPEN ",
               batch.isCutOpen && writesColor(output) && !(m_pass.style && m_pass.style->look() == Look::Lines)))
        define("THROUGH_PORTAL ", m_eye.portalPlane.has_value());
    define("EXPORTS_STENCIL ", m_exportsStencil);
    const bool isEnlarged = define("ENLARGED ", m_pass.enlargement != 1);
    const bool isBehindCutter = define("BEHIND_CUTTER ", m_pass.cuts.kind == Cuts::Kind::BehindCutter);
    m_cache.device.programs.use("surface", "surface", defines);

    if (clipCount > 0)
        setUniform(location::clipRange, glm::vec4(firstClip, clipCount, 0, 0));
    if (isEnlarged)
        setUniform(location::enlargement, float(m_pass.enlargement));
    if (output == Output::Solid)
        setUniform(location::solidColor, m_pass.color);
    if (isBehindCutter)
        setUniform(location::behindCutter, int(m_pass.cuts.index));
    binding.bind(m_cache.textures);
}

std::vector<CommandRun> SurfaceDrawer::runsOf(const Batch& batch, std::size_t endCommand) {
    const Item& item = *batch.first;
    MeshPage& page = *item.gpu->parts[item.part].page;
    const CommandRun all{batch.firstCommand, endCommand - batch.firstCommand};
    // Merged instances have only positions and normals. They wait for the details, so that a first frame needs no
    // further shader.
    const bool merges = m_cache.options.mergesInstances && !page.details.empty() && !item.needsMaterial &&
                        !page.has(Stream::Color) &&
                        m_cache.device.capabilities.bufferTexels >= MergedIndices::leastBufferTexels;
    return merges ? mergeInstances(page, all, m_commands) : std::vector{all};
}

void SurfaceDrawer::submit() {
    if (m_commands.empty())
        return;
    std::vector<std::vector<CommandRun>> runs;
    for (const std::size_t commands = m_commands.size(); const Batch& batch : m_batches)
        runs.push_back(runsOf(batch, &batch == &m_batches.back() ? commands : m_batches[runs.size() + 1].firstCommand));
    const GlBuffer& instances = m_cache.device.instanceBuffer;
    stream(instances, m_instances);
    stream(m_cache.device.commandBuffer, m_commands);
    gl().glBindBuffer(GL_DRAW_INDIRECT_BUFFER, m_cache.device.commandBuffer.name());
    std::size_t unflushed = 0;
    std::optional<std::tuple<std::uint32_t, Shading, bool, bool>> inUse;
    for (std::size_t index = 0; index < m_batches.size(); ++index) {
        const Batch& batch = m_batches[index];
        const Item& item = *batch.first;
        MeshPage& page = *item.gpu->parts[item.part].page;
        m_eye.apply(stateOf(batch));
        for (const CommandRun& run : runs[index]) {
            const bool isMerged = run.mergedPart.has_value();
            if (const std::tuple next(item.batch, batch.shading, batch.isCutOpen, isMerged);
                std::exchange(inUse, next) != next) {
                useProgram(batch, isMerged);
                if (isMerged) {
                    page.merged.bind(instances, page.streams[std::size_t(Stream::Position)],
                                     page.streams[std::size_t(Stream::Normal)]);
                } else {
                    gl().glBindVertexArray(page.vertexArray.name());
                    gl().glBindVertexBuffer(instanceBinding, instances.name(), 0, sizeof(Instance));
                }
            }
            if (run.mergedPart)
                setUniform(location::mergedPart, int(*run.mergedPart));
            gl().glMultiDrawElementsIndirect(modeOf(item.topology), GL_UNSIGNED_INT,
                                             reinterpret_cast<const void*>(run.first * sizeof(DrawCommand)),
                                             GLsizei(run.count), 0);
        }
        m_cache.device.trianglesDrawn += item.topology == Topology::Triangles ? batch.indexCount / 3 : 0;
        m_cache.device.pointsDrawn += item.topology == Topology::Points ? batch.indexCount : 0;
        unflushed += batch.indexCount;
        if (unflushed >= m_cache.device.capabilities.indicesPerFlush) {
            gl().glFlush();
            unflushed = 0;
        }
    }
}

} // namespace

void drawSurfaces(SceneCache& cache, const Eye& eye, std::span<const ItemIndex> items, const SurfacePass& pass) {
    if (items.empty() || eye.region.isEmpty())
        return;
    const auto prepare = [&](std::span<const ItemIndex> some) {
        auto drawer = std::make_unique<SurfaceDrawer>(cache, eye, pass);
        drawer->reserve(some.size());
        for (const ItemIndex index : some)
            drawer->add(cache.list.item(index));
        return drawer;
    };
    // Of a great many, the next share is made ready while the driver takes this one. Layers are numbered throughout.
    constexpr std::size_t itemsInAShare = 8192;
    const auto takeShare = [&] {
        const std::size_t count =
            pass.extraOutput == ExtraOutput::Layer ? items.size() : std::min(items.size(), itemsInAShare);
        return std::exchange(items, items.subspan(count)).first(count);
    };
    std::unique_ptr<SurfaceDrawer> drawer = prepare(takeShare());
    while (!items.empty()) {
        std::future next = std::async(std::launch::async | std::launch::deferred, prepare, takeShare());
        drawer->submit();
        drawer = next.get();
    }
    drawer->submit();
}

void drawSurfaces(SceneCache& cache, const Eye& eye, std::span<const Item> items, const SurfacePass& pass) {
    SurfaceDrawer drawer(cache, eye, pass);
    for (const Item& item : items)
        drawer.add(item);
    drawer.submit();
}

std::span<const ItemIndex> itemsInPhase(const DrawList& list, std::span<const ItemIndex> items, Phase phase) {
    const auto first = std::partition_point(items.begin(), items.end(),
                                            [&](ItemIndex index) { return list.item(index).phase < phase; });
    const auto last =
        std::partition_point(first, items.end(), [&](ItemIndex index) { return list.item(index).phase == phase; });
    return {first, last};
}

std::string definesFor(const SurfacePass& pass, Output output) {
    static constexpr const char* outputs[] = {"", "SHADED ", "UNLIT ", "SOLID ", "DISTANCE ", "NORMAL ", "SPAN "};
    static constexpr const char* extraOutputs[] = {"", "GBUFFER ", "LAYER ", "BEHIND_LAYERS "};
    std::string defines = std::string(outputs[std::size_t(output)]) + extraOutputs[std::size_t(pass.extraOutput)];
    if (output == Output::Shaded && pass.style && pass.style->isLit())
        defines += pass.style->litDefines + (pass.notesAmbientShare ? "AMBIENT_SHARE " : "");
    else if (output == Output::Shaded && pass.style && pass.style->hasStudioLighting())
        defines += std::string(pass.style->isSkyLit ? "SKY_LIT " : "STUDIO ") +
                   (pass.style->look() == Look::Technical ? "LIFTS_BLACK " : "");
    return defines;
}

} // namespace frisket
