// The line along which a section cuts faces that enclose nothing.
#include "eye.glsl"

layout(location = 0) in vec3 viewPosition;

void main() {
    gl_Position = projection * vec4(viewPosition, 1.0);
}
