// Puts translucent layers together. Each has a premultiplied colour, and a share that it lets through in each channel.
layout(location = 0) uniform float opacity;
layout(binding = 0) uniform sampler2D colors;
layout(binding = 1) uniform sampler2D transmittances;

layout(location = 0) out vec4 result;
#if !defined(ADD) && !defined(ATTENUATE) && !defined(WITH_OPACITY)
layout(location = 0, index = 1) out vec4 transmittance;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = texelFetch(colors, pixel, 0);
#if defined(ADD)
    // A layer, seen through all those before it.
    result = color * texelFetch(transmittances, pixel, 0);
#elif defined(ATTENUATE)
    // What they and it let through. The pixels that are kept say whether there was a layer at all.
    result = texelFetch(transmittances, pixel, 0);
    if (result == vec4(1.0)) discard;
#elif defined(WITH_OPACITY)
    result = color * opacity;
#else
    result = color;
    transmittance = texelFetch(transmittances, pixel, 0);
#endif
}
