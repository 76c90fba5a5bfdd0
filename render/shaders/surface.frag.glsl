#ifdef EXPORTS_STENCIL
#extension GL_ARB_shader_stencil_export : require
#endif
#include "eye.glsl"
#include "cutters.glsl"
#include "lighting.glsl"
#ifdef LIT
#include "shadows.glsl"
#include "lit_surface.glsl"
#endif
#include "open_cut.glsl"
#include "outputs.glsl"

layout(location = 2) uniform vec4 solidColor;
layout(location = 3) uniform int behindCutter;

in vec3 viewPosition;
in vec3 viewNormal;
in vec4 viewTangent;
in vec4 uvs;
in vec4 tint;
#ifdef FACET_LIT
flat in vec3 litFront;
flat in vec3 litBack;
#else
in vec3 litFront;
in vec3 litBack;
#endif
#if defined(LIT) && defined(VERTEX_LIT) && !defined(VERTEX_SHADOWS)
in vec3 shadowedFront;
in vec3 shadowedBack;
in vec4 shadowPoint; // With one shadow map, see `shadowPointIn`; else the normal.
#endif
flat in vec4 instanceColor;
flat in vec4 instanceValues; // Metallic, roughness, number, ink.

#include "material.glsl"

// How the position changes to the next pixel, scaled so that products of these stay in range for tiny models.
mat2x3 positionSteps() {
    float unit = 1.0 / (pixelToView.x * mix(-viewPosition.z, 1.0, isOrthographic));
    return mat2x3(dFdx(viewPosition) * unit, dFdy(viewPosition) * unit);
}

// On the side that is seen.
vec3 surfaceNormal() {
#if defined(LINES_OR_POINTS)
    return normalize(viewNormal.z < 0.0 ? -viewNormal : viewNormal);
#elif defined(NORMALS)
    return viewNormal * inversesqrt(max(dot(viewNormal, viewNormal), 1e-30)) * (gl_FrontFacing ? 1.0 : -1.0);
#else
    mat2x3 steps = positionSteps();
    return normalize(cross(steps[0], steps[1]) + vec3(0.0, 0.0, 1e-12));
#endif
}

// A mesh without tangents gets a cotangent frame from the screen-space derivatives.
vec3 perturbedNormal(vec3 normal) {
    vec2 uv = uvFor(2);
    vec3 bump = texture(normalMap, uv).xyz * 2.0 - 1.0;
#ifdef TANGENTS
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 tangent = viewTangent.xyz - normal * dot(normal, viewTangent.xyz);
    vec3 bitangent = cross(normal, tangent) * sign(viewTangent.w);
    tangent *= side;
#else
    mat2x3 steps = positionSteps();
    vec3 acrossX = cross(steps[1], normal), acrossY = cross(normal, steps[0]);
    vec3 tangent = acrossX * dFdx(uv.x) + acrossY * dFdy(uv.x);
    vec3 bitangent = -(acrossX * dFdx(uv.y) + acrossY * dFdy(uv.y));
#endif
    float size = max(dot(tangent, tangent), dot(bitangent, bitangent));
    vec3 lean = (tangent * bump.x + bitangent * bump.y) * inversesqrt(max(size, 1e-30)) * factors.y;
    return normalize(lean + normal * max(bump.z, 0.01));
}

#ifdef LIT
// On the side that is seen. Shadows are cast by the faces as they are, whatever their normals make of them.
vec3 faceNormal() {
#if defined(LINES_OR_POINTS) || !defined(SOFT_SHADOWS)
    return surfaceNormal();
#else
    mat2x3 steps = positionSteps();
    return normalize(cross(steps[0], steps[1]) + vec3(0.0, 0.0, 1e-12));
#endif
}

// How far the curved surface that a facet stands for may lie over it. Looking the shadow up there keeps the facets
// from showing where the light grazes them.
float bulge(vec3 face) {
#if defined(NORMALS) && defined(SOFT_SHADOWS) && !defined(LINES_OR_POINTS)
    vec3 normal = surfaceNormal();
    float turn = length(dFdx(normal)) + length(dFdy(normal));
    float stride = length(dFdx(viewPosition)) + length(dFdy(viewPosition));
    float pixelSize = pixelToView.x * mix(-viewPosition.z, 1.0, isOrthographic);
    // The curve's radius, times about the square of the angle at which a facet ends.
    return turn > 1e-4 ? min(0.12 * length(normal - face) * stride / turn, 4.0 * pixelSize) : 0.0;
#else
    return 0.0;
#endif
}
#endif

// `transmittance` is the share of what lies behind that glass lets through.
vec3 shaded(vec3 base, out vec3 transmittance) {
    vec3 normal = surfaceNormal();
#ifdef NORMAL_MAP
    normal = perturbedNormal(normal);
#endif
    Surface surface = surfaceOf(base);
    vec3 toEye = towardsEye(gl_FragCoord.xy);
    float grazing = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 5.0);
    transmittance = base * glassTint() * surface.transmissionShare * (1.0 - surface.metallic) *
                    0.96 * (1.0 - 0.8 * grazing);
#ifdef LIT
    vec3 face = faceNormal();
    return toneMap(litColor(surface, viewPosition, normal, toEye, viewPosition + bulge(face) * face, face, emission()));
#else
    return toneMap(shade(surface, normal, toEye) + emission());
#endif
}

GBufferTexel gbuffer() {
    float screenZ = isOrthographic > 0.5 ? viewPosition.z : gl_FragCoord.w;
    GBufferTexel own = GBufferTexel(uint(instanceValues.z), ofSurface, instanceValues.w, screenZ, vec2(dFdx(screenZ), dFdy(screenZ)));
#if defined(LIT) && defined(AMBIENT_SHARE)
    own.ink = ambientShare;
#endif
#if defined(LINES_OR_POINTS)
    own.kind = ofLineOrPoint;
#elif defined(OPENING)
    own.kind = ofOpening;
#endif
    return own;
}

void main() {
    vec4 base = vec4(1.0);
#ifdef BASE_COLOR
    base = instanceColor;
#endif
#ifdef VERTEX_COLORS
    base *= tint;
#endif
#ifdef BASE_MAP
    base *= texture(baseMap, uvFor(0));
#endif
#ifdef TINTED
    base.rgb = instanceColor.rgb;
#endif
#ifdef BLENDED
    float alpha = base.a;
#else
    float alpha = 1.0;
#endif

    // The colour comes before any discard, which would invalidate its derivatives.
    vec3 transmittance = vec3(0.0);
#if defined(LIT) && defined(VERTEX_LIT) && !defined(VERTEX_SHADOWS)
#ifdef ONE_SHADOW_MAP
    float inLight = hardShadowAt(onlyMap, shadowPoint);
#else
    float inLight = hardShadow(0, viewPosition, shadowPoint.xyz);
#endif
#ifdef ONE_SPOT
    inLight *= shareInCone(0, normalize(sources[0].position.xyz - viewPosition));
#endif
#ifdef LIT_BEHIND
    vec3 shadowed = gl_FrontFacing ? shadowedFront : shadowedBack;
    vec3 color = mix(shadowed, gl_FrontFacing ? litFront : litBack, inLight);
#else
    vec3 shadowed = shadowedFront;
    vec3 color = mix(shadowed, litFront, inLight);
#endif
    noteAmbientShare(shadowed, color);
    writeColor(color * alpha, vec3(1.0 - alpha));
#elif defined(LIT_BEHIND)
    writeColor((gl_FrontFacing ? litFront : litBack) * alpha, vec3(1.0 - alpha));
#elif defined(VERTEX_LIT)
    writeColor(litFront * alpha, vec3(1.0 - alpha));
#elif defined(SHADED)
    vec3 color = shaded(base.rgb, transmittance);
    writeColor(color * alpha, 1.0 - alpha + alpha * transmittance);
#elif defined(UNLIT)
    float transmissionShare = 0.9 * glassShare(); // With no light on it, clear glass would not show at all.
    writeColor(base.rgb * alpha * (1.0 - transmissionShare), 1.0 - alpha + alpha * transmissionShare * base.rgb * glassTint());
#elif defined(SOLID)
    result = solidColor;
#elif defined(DISTANCE)
    result = vec4(-viewPosition.z);
#elif defined(SPAN)
    result = vec4(-viewPosition.z, viewPosition.z, 0.0, 0.0);
#elif defined(NORMAL)
    result = vec4(0.5 * surfaceNormal() + 0.5, 1.0);
#endif
#ifdef CUT_OPEN
    result.rgb *= openCutTone(viewPosition);
#endif

    writeGBuffer(gbuffer());

#ifdef ROUNDS_DEPTH
    gl_FragDepth = peeledDepth(gl_FragCoord.z);
#endif
    if (isPeeled(gl_FragCoord.z, instanceValues.z)) discard;
#ifdef OPAQUE_ONLY
    if (alpha < 254.5 / 255.0) discard;
#elif defined(HALF_OPAQUE_ONLY)
    if (alpha < 0.5) discard;
#endif
#ifdef MASKED
    if (base.a < factors.x) discard;
#endif
#ifdef BLENDED
    if (alpha < 0.5 / 255.0) discard;
#endif
#ifdef CARVED
    if (isCarved(-viewPosition.z)) discard;
#endif
#ifdef BEHIND_CUTTER
    if (-viewPosition.z < cutterSpan(behindCutter).y) discard;
#endif
#ifdef EXPORTS_STENCIL
    gl_FragStencilRefARB = int(instanceValues.z);
#endif
}
