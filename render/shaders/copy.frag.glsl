// Copies texels to pixels.
layout(location = 0) uniform vec4 mapping; // Pixel to texel: scale in xy, offset in zw.
layout(binding = 0) uniform sampler2D source;

out vec4 result;

void main() {
    result = texelFetch(source, ivec2(gl_FragCoord.xy * mapping.xy + mapping.zw), 0);
#ifdef SKIPS_CLEAR
    if (result.a < 0.25)
        discard;
#endif
#ifdef OPAQUE
    result.a = 1.0;
#endif
#ifdef TO_SRGB
    // From linear to sRGB, both premultiplied.
    vec3 straight = clamp(result.rgb / max(result.a, 1e-6), 0.0, 1.0);
    result.rgb = result.a * mix(12.92 * straight, 1.055 * pow(straight, vec3(1.0 / 2.4)) - 0.055,
                                greaterThan(straight, vec3(0.0031308)));
#endif
}
