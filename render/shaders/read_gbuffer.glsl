#include "eye.glsl"
#include "gbuffer.glsl"

layout(location = 0) uniform vec4 region; // The first and the last pixel that was drawn.
layout(binding = 0) uniform usampler2D allGBuffer;
layout(binding = 10) uniform usampler2D allSlopes; // Undefined where there is nothing.

ivec2 inRegion(ivec2 pixel) {
    return clamp(pixel, ivec2(region.xy), ivec2(region.zw));
}

GBufferTexel gbufferAt(ivec2 pixel) {
    return unpackGBuffer(texelFetch(allGBuffer, inRegion(pixel), 0).xy, texelFetch(allSlopes, inRegion(pixel), 0).x);
}

// The same, with lines and points as nothing: they have no lines round them, and occlude nothing.
GBufferTexel faceAt(ivec2 pixel) {
    GBufferTexel gbuffer = gbufferAt(pixel);
    gbuffer.part = gbuffer.kind == ofLineOrPoint ? 0u : gbuffer.part;
    return gbuffer;
}
