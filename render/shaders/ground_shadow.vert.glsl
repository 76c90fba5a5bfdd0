// The ground is under everything, so from above it lies behind everything.
#include "eye.glsl"

layout(location = 0) in vec3 position; // View space.
layout(location = 1) in vec2 corner;

#ifdef CLIPPED
out float gl_ClipDistance[1];
#endif
out vec2 uv;
out vec3 viewPosition;

void main() {
    gl_Position = projection * vec4(position, 1.0);
    gl_Position.z = farthestRawDepth * gl_Position.w;
#ifdef CLIPPED
    gl_ClipDistance[0] = dot(clipPlanes[0], vec4(position, 1.0));
#endif
    uv = corner;
    viewPosition = position;
}
