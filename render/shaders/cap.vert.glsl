// A rectangle of pixels for each solid, within which its cap can lie.
#include "eye.glsl"
#include "lighting.glsl"

layout(location = 0) in vec4 rect; // Left, bottom, right, top.
layout(location = 1) in vec4 color;
layout(location = 2) in vec4 values; // Roughness, number, hatching slope, ink.

layout(location = 0) uniform int cut;

flat out vec4 capColor;
flat out vec4 capValues;

void main() {
    vec2 pixel = mix(rect.xy, rect.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = vec4(clipSpaceOf(pixel), 0.5, 1.0);
    capColor = color;
    capValues = values;
#if defined(SHADED) && !defined(OF_CUTTER) && !defined(LIT)
    // A section's cap is flat and matt, and has one shade all over.
    vec3 normal = -clipPlanes[cut].xyz;
    capColor.rgb = toneMap(shade(plainSurface(color.rgb, 0.0, 1.0), normal, normal));
#endif
}
