#include "render/passes/opening_pass.h"

#include "core/geometry/effects.h"
#include "core/geometry/mesh_shape.h"
#include "render/stencil_bits.h"

namespace frisket {
namespace {

glm::dmat4 reflectionIn(const Plane& plane) {
    glm::dmat4 reflection(glm::dmat3(1) - 2.0 * glm::outerProduct(plane.normal, plane.normal));
    reflection[3] = glm::dvec4(-2 * plane.offset * plane.normal, 1);
    return reflection;
}

Eye throughMirror(Eye eye, const Body& mirror) {
    const Plane plane = planeOf(*mirror.mesh)->transformed(mirror.world);
    eye.portalPlane = eye.faces(plane) ? plane : plane.flipped();
    eye.portalObject = mirror.id;
    const glm::dmat3 before(eye.view);
    eye.view *= reflectionIn(plane);
    eye.lightRig = glm::dmat3(eye.view) * glm::transpose(before) * eye.lightRig;
    return eye;
}

std::optional<Eye> throughPortal(const SceneCache& cache, Eye eye, const Body& body, const Portal& portal) {
    const glm::dmat4 entrance = portalFrame(*cache.scene, body.id);
    const Plane front = Plane{}.transformed(entrance);
    if (!eye.faces(front))
        return std::nullopt;
    if (portal.kind == PortalKind::Window) {
        eye.portalPlane = front.flipped();
        eye.portalObject = body.id;
        eye.windowGroup = portal.target;
        return eye;
    }
    const glm::dmat4 exit = portalFrame(*cache.scene, portal.target);
    const glm::dmat4 halfTurn(glm::dmat3(-1, 0, 0, 0, 1, 0, 0, 0, -1));
    const auto [firstOfExit, lastOfExit] = cache.list.bodiesOf(portal.target);
    eye.view *= entrance * halfTurn * glm::inverse(exit);
    eye.portalPlane = Plane{}.transformed(exit);
    eye.portalObject = portal.target;
    eye.windowGroup = firstOfExit == lastOfExit ? ObjectId::None : cache.list.body(firstOfExit).windowGroup;
    return eye;
}

SurfacePass markingPass(const Eye& eye, SurfacePass pass) {
    pass.output = Output::Nothing;
    pass.state.stencil = {
        Compare::Equal,   stencil::nestingValue(eye.level),
        stencil::nesting, std::uint8_t(stencil::nestingValue(eye.level + 1) ^ stencil::nestingValue(eye.level)),
        StencilOp::Keep,  StencilOp::Invert};
    return pass;
}

} // namespace

std::optional<Eye> eyeBeyond(const SceneCache& cache, const Eye& eye, BodyIndex opening) {
    const Body& body = cache.list.body(opening);
    const Eye here = eye.within(eye.pixelsOf(body.mesh->bounds(), body.world));
    if (here.region.isEmpty() ||
        eye.level >= std::min(cache.scene->settings().nestingDepth, SceneSettings::maxNestingDepth))
        return std::nullopt;
    const auto* portal = body.kind.as<Portal>();
    std::optional<Eye> beyond = portal ? throughPortal(cache, here, body, *portal) : throughMirror(here, body);
    if (beyond)
        ++beyond->level;
    return beyond;
}

void markOpening(SceneCache& cache, const Eye& eye, BodyIndex opening, const SurfacePass& surface) {
    drawSurfaces(cache, eye, cache.list.itemsOf(opening), markingPass(eye, surface));
}

void closeOpening(SceneCache& cache, const Eye& eye, BodyIndex opening, const SurfacePass& surface) {
    const auto* mirror = cache.list.body(opening).kind.as<Mirror>();
    SurfacePass close = markingPass(eye, surface);
    close.output = (mirror && mirror->strength < 1) || surface.extraOutput == ExtraOutput::GBuffer ? surface.output
                                                                                                   : Output::Nothing;
    close.objectDepth = ObjectDepth::Offset;
    close.state.depthTest = Compare::Always;
    close.state.blend = Blend::Weighted;
    close.state.blendWeight = mirror ? 1 - mirror->strength : 0;
    close.state.stencil.reference = stencil::nestingValue(eye.level + 1);
    drawSurfaces(cache, eye, cache.list.itemsOf(opening), close);
}

} // namespace frisket
