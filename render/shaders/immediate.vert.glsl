// Triangles, lines and points that are in no mesh's buffers.
#include "eye.glsl"

layout(location = 0) in vec3 position; // View space.

out vec3 viewPosition;

void main() {
    viewPosition = position;
    gl_Position = projection * vec4(position, 1.0);
}
