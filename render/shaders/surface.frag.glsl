#ifdef EXPORTS_STENCIL
#extension GL_ARB_shader_stencil_export : require
#endif
#include "eye.glsl"
#include "cutters.glsl"
#include "lighting.glsl"
#include "open_cut.glsl"

layout(location = 2) uniform vec4 solidColor;
layout(location = 3) uniform int behindCutter;
layout(location = 4) uniform vec4 emissive;
layout(location = 5) uniform vec4 factors; // Alpha cutoff, normal scale, occlusion strength.
// Two rows for each map; the first row's w chooses the set of coordinates.
layout(location = 6) uniform vec4 uvTransforms[10];

layout(binding = 0) uniform sampler2D baseMap;
layout(binding = 1) uniform sampler2D metalMap;
layout(binding = 2) uniform sampler2D normalMap;
layout(binding = 3) uniform sampler2D emissiveMap;
layout(binding = 4) uniform sampler2D occlusionMap;

in vec3 viewPosition;
in vec3 viewNormal;
in vec4 uvs;
in vec4 tint;
in vec3 litFront;
in vec3 litBack;
flat in vec4 instanceColor;
flat in vec3 instanceValues;

layout(location = 0) out vec4 result;

vec2 uvFor(int slot) {
    vec3 uv = vec3(uvTransforms[2 * slot].w > 0.5 ? uvs.zw : uvs.xy, 1.0);
    return vec2(dot(uvTransforms[2 * slot].xyz, uv), dot(uvTransforms[2 * slot + 1].xyz, uv));
}

// How the position changes to the next pixel, scaled so that products of these stay in range for tiny models.
mat2x3 positionSteps() {
    float unit = 1.0 / (pixelToView.x * mix(-viewPosition.z, 1.0, isOrthographic));
    return mat2x3(dFdx(viewPosition) * unit, dFdy(viewPosition) * unit);
}

// On the side that is seen.
vec3 surfaceNormal() {
#if defined(THIN)
    return normalize(viewNormal.z < 0.0 ? -viewNormal : viewNormal);
#elif defined(NORMALS)
    return viewNormal * inversesqrt(max(dot(viewNormal, viewNormal), 1e-30)) * (gl_FrontFacing ? 1.0 : -1.0);
#else
    mat2x3 steps = positionSteps();
    return normalize(cross(steps[0], steps[1]) + vec3(0.0, 0.0, 1e-12));
#endif
}

// Tangents come from the screen-space derivatives, so that meshes need not carry any.
vec3 bumped(vec3 normal) {
    vec2 uv = uvFor(2);
    vec3 bump = texture(normalMap, uv).xyz * 2.0 - 1.0;
    mat2x3 steps = positionSteps();
    vec3 acrossX = cross(steps[1], normal), acrossY = cross(normal, steps[0]);
    vec3 tangent = acrossX * dFdx(uv.x) + acrossY * dFdy(uv.x);
    vec3 bitangent = -(acrossX * dFdx(uv.y) + acrossY * dFdy(uv.y));
    float size = max(dot(tangent, tangent), dot(bitangent, bitangent));
    vec3 lean = (tangent * bump.x + bitangent * bump.y) * inversesqrt(max(size, 1e-30)) * factors.y;
    return normalize(lean + normal * max(bump.z, 0.01));
}

vec3 shaded(vec3 base) {
    vec3 normal = surfaceNormal();
    vec2 metallicRoughness = instanceValues.xy;
    float occlusion = 1.0;
    vec3 glow = vec3(0.0);
#ifdef NORMAL_MAP
    normal = bumped(normal);
#endif
#ifdef METAL_MAP
    metallicRoughness *= texture(metalMap, uvFor(1)).bg;
#endif
#ifdef OCCLUSION_MAP
    occlusion = mix(1.0, texture(occlusionMap, uvFor(4)).r, factors.z);
#endif
#ifdef MATERIAL
    glow = emissive.rgb;
#endif
#ifdef EMISSIVE_MAP
    glow *= texture(emissiveMap, uvFor(3)).rgb;
#endif
    vec3 toEye = towardsEye(gl_FragCoord.xy);
    return toneMap(shade(base, metallicRoughness.x, metallicRoughness.y, occlusion, normal, toEye) + glow);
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
#ifdef BLENDED
    float alpha = base.a;
#else
    float alpha = 1.0;
#endif

    // The colour comes before any discard, which would spoil its derivatives.
#if defined(LIT_BEHIND)
    result = vec4(gl_FrontFacing ? litFront : litBack, 1.0) * alpha;
#elif defined(VERTEX_LIT)
    result = vec4(litFront, 1.0) * alpha;
#elif defined(SHADED)
    result = vec4(shaded(base.rgb), 1.0) * alpha;
#elif defined(UNLIT)
    result = vec4(base.rgb, 1.0) * alpha;
#elif defined(SOLID)
    result = solidColor;
#elif defined(DISTANCE)
    result = vec4(-viewPosition.z);
#elif defined(NORMAL)
    result = vec4(0.5 * surfaceNormal() + 0.5, 1.0);
#endif
#ifdef CUT_OPEN
    result.rgb *= openCutTone(viewPosition);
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
