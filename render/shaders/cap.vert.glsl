// A rectangle of pixels for each solid, within which its cap can lie.
#include "eye.glsl"

layout(location = 0) in vec4 rect; // Left, bottom, right, top.
layout(location = 1) in vec4 color;
layout(location = 2) in vec4 values; // Metallic, roughness, stencil, hatching slope.

flat out vec4 capColor;
flat out vec4 capValues;

void main() {
    vec2 pixel = mix(rect.xy, rect.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = vec4(2.0 * pixel / viewSize - 1.0, 0.5, 1.0);
    capColor = color;
    capValues = values;
}
