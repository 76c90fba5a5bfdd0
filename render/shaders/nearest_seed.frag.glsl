// The first half of the search for a wide line's seeds, whose cost then grows with the width and not with its square.
#include "read_gbuffer.glsl"

layout(location = 1) uniform float lineWidth;
layout(binding = 1) uniform usampler2D seeds;

out vec2 result; // In 255ths: 128 + the steps along this row to its nearest seed; and how many are within reach.

void main() {
    result = vec2(0.0);
    for (int away = int(0.5 * lineWidth + 1.0); away >= 0; --away) {
        for (int x = -away; x <= away; x += max(2 * away, 1)) {
            if (texelFetch(seeds, inRegion(ivec2(gl_FragCoord.xy) + ivec2(x, 0)), 0).x != 0u)
                result = vec2(float(128 + x), result.y + 1.0);
        }
    }
    result /= 255.0;
}
