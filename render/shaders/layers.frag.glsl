// Puts translucent layers together. Each has a premultiplied colour, and a share that it lets through in each channel.
// The sums of the layers so far begin at the region's corner.
#include "eye.glsl"

layout(location = 0) uniform float opacity;
layout(binding = 0) uniform sampler2D colors;
layout(binding = 1) uniform sampler2D transmittances;
layout(binding = 2) uniform usampler2D layer[3]; // See `outputs.glsl`. The last is 0 where there is none.

layout(location = 0) out vec4 result;
#if !defined(ADD) && !defined(ATTENUATE) && !defined(WITH_OPACITY)
layout(location = 0, index = 1) out vec4 transmittance;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#if defined(ADD) || defined(ATTENUATE)
    ivec2 at = pixel + regionCorner;
    uint third = texelFetch(layer[2], at, 0).x;
    if (third == 0u) discard;
    vec2 second = unpackUnorm2x16(texelFetch(layer[1], at, 0).x);
    vec3 absorbed = vec3(second.y, unpackUnorm2x16(third));
    float alpha = absorbed.rg == absorbed.gb ? absorbed.r : dot(absorbed, vec3(1.0 / 3.0));
#endif
#if defined(ADD)
    // A layer, seen through all those before it.
    result = vec4(unpackUnorm2x16(texelFetch(layer[0], at, 0).x), second.x, alpha) * texelFetch(transmittances, pixel, 0);
#elif defined(ATTENUATE)
    // What they and it let through. The pixels that are kept say whether there was a layer at all.
    result = 1.0 - vec4(absorbed, alpha);
#elif defined(WITH_OPACITY)
    result = texelFetch(colors, pixel, 0) * opacity;
#else
    result = texelFetch(colors, pixel - regionCorner, 0);
    transmittance = texelFetch(transmittances, pixel - regionCorner, 0);
#endif
}
