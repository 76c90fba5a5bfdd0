// Seeds for silhouettes, the borders between parts and those of caps: marching squares over the G-buffer.
#include "read_gbuffer.glsl"
#include "seeds.glsl"

out uint seed;

void main() {
    // Of the four squares round this pixel's sample, the one that the jitter brings nearest to its centre.
    ivec2 corner = ivec2(gl_FragCoord.xy) - ivec2(greaterThan(jitter, vec2(0.0)));
    vec2 middle = vec2(corner) + 1.0 + jitter - gl_FragCoord.xy;
    GBufferTexel a = faceAt(corner), b = faceAt(corner + ivec2(1, 0));
    GBufferTexel c = faceAt(corner + ivec2(0, 1)), d = faceAt(corner + ivec2(1, 1));
    // Below, above, left and right.
    vec4 sides = vec4(borderBetween(a, b, 0), borderBetween(c, d, 0), borderBetween(a, c, 1), borderBetween(b, d, 1));
    float ink = max(max(sides.x, sides.y), max(sides.z, sides.w));
    if (ink < 0.05) discard;

    vec4 crossed = step(0.5 * ink, sides);
    vec2 counts = crossed.xz + crossed.yw;
    vec2 towardsCut = vec2(crossed.w - crossed.z, crossed.y - crossed.x);
    if (counts == vec2(1.0))
        seed = makeSeed(towardsCut * sqrt(0.5), middle + 0.25 * towardsCut, ink);
    else
        seed = makeSeed(counts.x >= counts.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0), middle, ink);
}
