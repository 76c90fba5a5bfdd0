#include "eye.glsl"

layout(location = 0) in vec3 position; // View space.
layout(location = 1) in vec4 color;
layout(location = 2) in float fadeRadius;

layout(location = 0) uniform vec4 disc;

out vec3 viewPosition;
flat out vec4 lineColor;
flat out float lineRadius;

void main() {
    viewPosition = position;
    lineColor = color;
    lineRadius = fadeRadius;
    gl_Position = projection * vec4(position, 1.0);
    // The near and far planes fit the scene, not the grid. This clips only what is almost at the eye.
    gl_Position.z = isOrthographic > 0.5 ? 0.5 : 1e-3 * disc.w;
}
