// What surfaces and caps write. It needs eye.glsl.
#include "gbuffer.glsl"

layout(location = 0) out vec4 result;
#if defined(GBUFFER)
layout(location = 1) out uvec4 gbufferResult;
#elif defined(LAYER)
layout(location = 1) out vec4 throughResult;
layout(location = 2) out vec2 keyResult;
#elif defined(FILTERS)
layout(location = 0, index = 1) out vec4 throughResult;
#endif
#if defined(LAYER) || defined(BEHIND_LAYERS)
layout(binding = 15) uniform sampler2D lastKeys;
#endif

// `color` is premultiplied; `through` is the share of what lies behind that shows, in each channel.
void writeColor(vec3 color, vec3 through) {
    float mean = through.r == through.g && through.g == through.b ? through.r : dot(through, vec3(1.0 / 3.0));
    result = vec4(color, 1.0 - mean);
#if !defined(GBUFFER) && (defined(LAYER) || defined(FILTERS))
    throughResult = vec4(min(through, 0.999), mean); // Never wholly clear, which would pass for no layer at all.
#endif
}

void writeGBuffer(GBufferTexel gbuffer) {
#ifdef GBUFFER
    gbufferResult = packGBuffer(gbuffer);
#endif
}

// Whether the fragment belongs to a layer that was peeled off before. Layers are in the order of their depths as the
// depth buffer holds them, and at equal depths in the order of drawing. It comes after `writeColor`.
bool isPeeled(float rawDepth, float order) {
#if defined(LAYER) || defined(BEHIND_LAYERS)
    vec2 key = vec2(farthestRawDepth > 0.5 ? round(rawDepth * 16777215.0) / 16777216.0 : -rawDepth, order);
    vec2 last = texelFetch(lastKeys, ivec2(gl_FragCoord.xy), 0).xy;
#if defined(LAYER) && !defined(GBUFFER)
    keyResult = result.a < 1.0 ? key : vec2(2.0); // Nothing shows behind what is opaque.
    return key.x < last.x || (key.x == last.x && key.y <= last.y);
#else
    return key.x <= last.x;
#endif
#else
    return false;
#endif
}
