#include "eye.glsl"

layout(location = 0) uniform vec4 ink;
layout(location = 1) uniform vec4 dashes; // In x a dash's length, in y with the gap after it.

in float viewDepth;
in vec2 scaledAlong;

out vec4 result;

void main() {
    if (mod(scaledAlong.x / scaledAlong.y, dashes.y) > dashes.x)
        discard;
    result = ink;
    gl_FragDepth = clamp(rawDepthOf(viewDepth), 0.0, 1.0);
}
