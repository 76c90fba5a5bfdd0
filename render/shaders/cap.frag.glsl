// The cut's surface at this pixel. It is worked out from the pixel alone, so that the caps of overlapping solids
// have equal depths to the last bit and their order decides.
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
#include "outputs.glsl"

layout(location = 0) uniform int cut; // Into clipPlanes, or a cutter.
layout(location = 1) uniform vec4 solidColor; // With INK_HATCHING, the hatching's ink and its strength.
layout(binding = 9) uniform sampler2D cutterNormals;

flat in vec4 capColor;
flat in vec4 capValues;

void main() {
    vec2 pixel = gl_FragCoord.xy;
#ifdef OF_CUTTER
    float depth = cutterSpan(cut).y;
    const int ownPlane = -1;
#else
    float depth = depthOnPlane(pixel, clipPlanes[cut]);
    int ownPlane = cut;
#endif
    bool isKept = depth >= depthMapping.z && depth <= depthMapping.w;
    vec4 point = vec4(pointAt(pixel, depth), 1.0);
    for (int side = 0; side < 7; ++side)
        isKept = isKept && (side >= clipPlaneCount || side == ownPlane || dot(clipPlanes[side], point) >= 0.0);
#ifdef CARVED
    isKept = isKept && !isCarved(depth);
#endif
#ifdef LINE
    // Half a pixel back, so that a cap covers the line of a sheet inside its solid.
    depth += 0.5 * pixelToView.x * mix(depth, 1.0, isOrthographic);
#endif

#ifdef OF_CUTTER
    vec3 normal = normalize(texelFetch(cutterNormals, ivec2(pixel), 0).xyz * 2.0 - 1.0);
#else
    vec3 normal = -clipPlanes[cut].xyz;
#endif
    vec3 color = capColor.rgb;
#if defined(SHADED) && defined(LIT)
    color = toneMap(litColor(plainSurface(color, 0.0, capValues.x), point.xyz, normal, towardsEye(pixel), point.xyz, normal, vec3(0.0)));
#elif defined(SHADED) && defined(OF_CUTTER)
    color = toneMap(shade(plainSurface(color, 0.0, capValues.x), normal, towardsEye(pixel)));
#endif
#ifdef HATCHED
    float period = 9.0 * pixelRatio;
    float across = (inPicture(pixel).x + capValues.z * inPicture(pixel).y) / sqrt(0.5 + 0.5 * capValues.z * capValues.z);
    float fromLine = abs(fract(across / period) - 0.5) * period;
#ifdef INK_HATCHING
    color = mix(color, solidColor.rgb, solidColor.a * capValues.w * clamp(0.75 + 0.55 * pixelRatio - fromLine, 0.0, 1.0));
#else
    vec3 lineColor = dot(capColor.rgb, vec3(1.0)) > 0.12 ? 0.25 * color : color + 0.2;
    color = mix(lineColor, color, clamp(fromLine - 0.4 * pixelRatio, 0.0, 1.0));
#endif
#endif
#if defined(SHADED) || defined(UNLIT)
    writeColor(color * capColor.a, vec3(1.0 - capColor.a));
#elif defined(SOLID)
    result = solidColor;
#elif defined(DISTANCE)
    result = vec4(depth);
#endif
#if defined(LIT) && defined(AMBIENT_SHARE)
    float ink = ambientShare;
#else
    float ink = capValues.w;
#endif
    writeGBuffer(GBufferTexel(uint(capValues.y), ofCap, ink, screenZOf(depth), slopeOf(normal, point.xyz)));

    float rawDepth = rawDepthOf(depth);
#ifdef LAYER
    rawDepth = peeledDepth(rawDepth);
#endif
    const float afterAllSurfaces = 1e8;
    isKept = !isPeeled(rawDepth, afterAllSurfaces) && isKept;
#ifdef NEVER_DISCARDS
    // Failing the depth test, unlike a discard, still lets the stencil count be reset.
    gl_FragDepth = isKept ? rawDepth : farthestRawDepth;
#else
    if (!isKept) discard;
    gl_FragDepth = rawDepth;
#endif
#ifdef EXPORTS_STENCIL
    gl_FragStencilRefARB = int(capValues.y);
#endif
}
