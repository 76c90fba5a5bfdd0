// Colours the dilated mark. The stencil test keeps it off the object's own pixels.
layout(location = 0) uniform vec4 color; // Premultiplied sRGB.
layout(location = 1) uniform vec4 activeColor;
layout(location = 2) uniform vec4 corner; // Of the coverage, in pixels.
layout(binding = 0) uniform sampler2D coverage;
layout(binding = 1) uniform sampler2D activeCoverage;

out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy - corner.xy);
    float covered = texelFetch(coverage, pixel, 0).r;
    result = color * covered;
#ifdef HAS_ACTIVE
    result = mix(color, activeColor, texelFetch(activeCoverage, pixel, 0).r) * covered;
#endif
}
