#include "eye.glsl"

layout(location = 0) in vec3 position; // View space.
layout(location = 1) in float along;   // Logical pixels.

out float viewDepth;
out vec2 scaledAlong; // x over y runs evenly across the screen, also where the line is clipped.

void main() {
    viewDepth = -position.z;
    gl_Position = projection * vec4(position, 1.0);
    scaledAlong = vec2(along, 1.0) * gl_Position.w;
    gl_Position.z = 0.5 * gl_Position.w; // The near and far planes fit the parts, and a trail can start outside them.
}
