// What surfaces and caps write. It needs eye.glsl.
#include "gbuffer.glsl"

#if defined(LAYER) && !defined(GBUFFER)
vec4 result, transmittanceResult;
// The three channels of the colour and the three of what is absorbed, in textures that other passes lend.
layout(location = 0) out uint layerResults[3];
layout(location = 3) out vec2 keyResult;
#else
layout(location = 0) out vec4 result;
#endif
#if defined(GBUFFER)
layout(location = 1) out uvec2 gbufferResult;
layout(location = 2) out uint slopeResult;
#elif !defined(LAYER) && defined(FILTERS)
layout(location = 0, index = 1) out vec4 transmittanceResult;
#endif
#if defined(LAYER) || defined(BEHIND_LAYERS)
layout(binding = 15) uniform sampler2D lastKeys; // From the region's corner.
#endif

// `color` is premultiplied; `transmittance` is the share of what lies behind that shows, in each channel.
void writeColor(vec3 color, vec3 transmittance) {
    float mean = transmittance.rg == transmittance.gb ? transmittance.r : dot(transmittance, vec3(1.0 / 3.0));
    result = vec4(color, 1.0 - mean);
#if !defined(GBUFFER) && (defined(LAYER) || defined(FILTERS))
    transmittanceResult = vec4(min(transmittance, 0.999), mean); // Wholly clear would pass for no layer at all.
#endif
}

void writeGBuffer(GBufferTexel gbuffer) {
#ifdef GBUFFER
    gbufferResult = packGBuffer(gbuffer);
    slopeResult = packSlope(gbuffer);
#endif
}

// The depth at which a fragment is peeled. The depth test and the keys must agree on which depths are equal, but a
// driver may round 24-bit depth in any way, or store it as float. Steps of 2^-23 stay apart in all of those. Rounding
// away from the eye keeps a face that coincides with an opaque one behind it.
float peeledDepth(float rawDepth) {
    return farthestRawDepth > 0.5 ? ceil(rawDepth * 8388608.0) * (1.0 / 8388608.0) : rawDepth;
}

// Depth peeling: whether the fragment belongs to an earlier layer. Layers are in the order of their
// depths, and at equal depths in the order of drawing. It comes once `result` is final.
bool isPeeled(float rawDepth, float order) {
#if defined(LAYER) || defined(BEHIND_LAYERS)
    vec2 key = vec2(farthestRawDepth > 0.5 ? peeledDepth(rawDepth) : -rawDepth, order);
    vec2 last = texelFetch(lastKeys, ivec2(gl_FragCoord.xy) - regionCorner, 0).xy;
#if defined(LAYER) && !defined(GBUFFER)
    vec3 absorbed = 1.0 - transmittanceResult.rgb;
    layerResults = uint[](packUnorm2x16(result.rg), packUnorm2x16(vec2(result.b, absorbed.r)), packUnorm2x16(absorbed.gb));
    keyResult = result.a < 1.0 ? key : vec2(2.0); // Nothing shows behind what is opaque.
    return key.x < last.x || (key.x == last.x && key.y <= last.y);
#else
    return key.x <= last.x;
#endif
#else
    return false;
#endif
}
