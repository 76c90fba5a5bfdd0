// Puts translucent layers together. Each has a premultiplied colour, and a share that it lets through in each channel.
layout(location = 0) uniform float opacity;
layout(binding = 0) uniform sampler2D colors;
layout(binding = 1) uniform sampler2D throughs;

layout(location = 0) out vec4 result;
#if !defined(ADD) && !defined(DIM) && !defined(FAINT)
layout(location = 0, index = 1) out vec4 through;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = texelFetch(colors, pixel, 0);
#if defined(ADD)
    // A layer, seen through all those before it.
    result = color * texelFetch(throughs, pixel, 0);
#elif defined(DIM)
    // What they and it let through. The pixels that are kept say whether there was a layer at all.
    result = texelFetch(throughs, pixel, 0);
    if (result == vec4(1.0)) discard;
#elif defined(FAINT)
    result = color * opacity;
#else
    result = color;
    through = texelFetch(throughs, pixel, 0);
#endif
}
