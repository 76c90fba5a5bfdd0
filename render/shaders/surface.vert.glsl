#undef SOFT_SHADOWS // They are for fragments alone.
#include "eye.glsl"
#include "lighting.glsl"
#ifdef LIT
#include "shadows.glsl"
#include "lit_surface.glsl"
#endif

#ifdef MERGED
// Many instances in one range of indices; see `MergedIndices`.
layout(location = 27) uniform int firstVertex;
layout(binding = 17) uniform samplerBuffer instances;
layout(binding = 18) uniform samplerBuffer positions;
layout(binding = 19) uniform samplerBuffer normals;

const vec2 uv0 = vec2(0.0), uv1 = vec2(0.0);
const vec4 vertexColor = vec4(1.0), tangent = vec4(0.0);
#else
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv0;
layout(location = 3) in vec2 uv1;
layout(location = 4) in vec4 vertexColor;
layout(location = 5) in vec4 tangent;
// For each instance:
layout(location = 6) in vec4 toViewX;
layout(location = 7) in vec4 toViewY;
layout(location = 8) in vec4 toViewZ;
layout(location = 9) in vec4 color; // For an enlarged copy, xyz is its centre in view space.
layout(location = 10) in vec4 values; // Metallic, roughness, number, ink.
#endif

layout(location = 0) uniform vec4 clipRange; // The first of the kept sides that clip, and their number.
layout(location = 1) uniform float enlargement;

// Every variant must give the same depths, or a pick would settle ties unlike the picture.
invariant gl_Position;
#ifdef CLIPPED
out float gl_ClipDistance[7];
#endif
out vec3 viewPosition;
out vec3 viewNormal;
out vec4 viewTangent;
out vec4 uvs;
out vec4 tint;
#ifdef FACET_LIT
flat out vec3 litFront;
flat out vec3 litBack;
#else
out vec3 litFront;
out vec3 litBack;
#endif
#if defined(LIT) && defined(VERTEX_LIT) && !defined(VERTEX_SHADOWS)
out vec3 shadowedFront;
out vec3 shadowedBack;
out vec4 shadowPoint;
#endif
flat out vec4 instanceColor;
flat out vec4 instanceValues;

void main() {
#ifdef MERGED
    int vertex = firstVertex + (gl_VertexID & 1023), row = 5 * (gl_VertexID >> 10);
    vec3 position = texelFetch(positions, vertex).xyz, normal = texelFetch(normals, vertex).xyz;
    vec4 toViewX = texelFetch(instances, row), toViewY = texelFetch(instances, row + 1);
    vec4 toViewZ = texelFetch(instances, row + 2);
    vec4 color = texelFetch(instances, row + 3), values = texelFetch(instances, row + 4);
#endif
    vec4 point = vec4(position, 1.0);
    viewPosition = vec3(dot(toViewX, point), dot(toViewY, point), dot(toViewZ, point));
    gl_Position = projection * vec4(viewPosition, 1.0);

#ifdef CLIPPED
    vec3 clipped = viewPosition;
#ifdef ENLARGED
    clipped = color.xyz + (viewPosition - color.xyz) / enlargement;
#endif
    // Some drivers clip by every distance that is written, switched on or not.
    for (int plane = 0; plane < 7; ++plane)
        gl_ClipDistance[plane] =
            plane < int(clipRange.y) ? dot(clipPlanes[min(int(clipRange.x) + plane, 6)], vec4(clipped, 1.0)) : 1.0;
#endif

#ifdef NORMALS
    // Cofactors turn normals rightly under any scale or shear, but for their sign. Scaling first keeps them in range.
    vec3 sizes = abs(toViewX.xyz) + abs(toViewY.xyz) + abs(toViewZ.xyz);
    float unit = 1.0 / (sizes.x + sizes.y + sizes.z);
    vec3 x = toViewX.xyz * unit, y = toViewY.xyz * unit, z = toViewZ.xyz * unit;
    vec3 turned = vec3(dot(cross(y, z), normal), dot(cross(z, x), normal), dot(cross(x, y), normal));
    viewNormal = turned * inversesqrt(max(dot(turned, turned), 1e-30)) * (dot(x, cross(y, z)) < 0.0 ? -1.0 : 1.0);
    // A mirroring transform turns the bitangent round.
    viewTangent = vec4(dot(x, tangent.xyz), dot(y, tangent.xyz), dot(z, tangent.xyz), dot(x, cross(y, z)) < 0.0 ? -tangent.w : tangent.w);
#else
    viewNormal = vec3(0.0);
    viewTangent = vec4(0.0);
#endif

    litFront = litBack = vec3(0.0);
#ifdef VERTEX_LIT
    vec3 base = color.rgb;
#if defined(VERTEX_COLORS) && !defined(TINTED)
    base *= vertexColor.rgb;
#endif
    vec3 toEye = isOrthographic > 0.5 ? vec3(0.0, 0.0, 1.0) : -normalize(viewPosition);
    Surface surface = plainSurface(base, values.x, values.y);
#if defined(LIT) && defined(VERTEX_SHADOWS)
    litFront = toneMap(litColor(surface, viewPosition, viewNormal, toEye, viewPosition, viewNormal, vec3(0.0)));
#ifdef LIT_BEHIND
    litBack = toneMap(litColor(surface, viewPosition, -viewNormal, toEye, viewPosition, -viewNormal, vec3(0.0)));
#endif
#elif defined(LIT)
    // Only the shadow is left to each fragment.
    lightCorner(surface, viewPosition, viewNormal, toEye, litFront, shadowedFront);
    shadowedBack = vec3(0.0);
    vec3 litSide = viewNormal;
#ifdef LIT_BEHIND
    lightCorner(surface, viewPosition, -viewNormal, toEye, litBack, shadowedBack);
    litSide *= sign(dot(viewNormal, incidenceAt(0, viewPosition).towards));
#endif
#ifdef ONE_SHADOW_MAP
    shadowPoint = shadowPointIn(onlyMap, viewPosition, litSide);
#else
    shadowPoint = vec4(litSide, 0.0);
#endif
#else
    litFront = toneMap(shade(surface, viewNormal, toEye));
#ifdef LIT_BEHIND
    litBack = toneMap(shade(surface, -viewNormal, toEye));
#endif
#endif
#endif
    uvs = vec4(uv0, uv1);
    tint = vertexColor;
    instanceColor = color;
#ifdef DEPTH_CUED
    instanceColor.rgb *= mix(1.0, 0.3, smoothstep(0.0, 1.0, (-viewPosition.z - sceneSpan.x) * sceneSpan.y));
#endif
    instanceValues = values;
}
