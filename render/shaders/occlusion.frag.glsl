// Horizon-based ambient occlusion (HBAO), for one pixel in four, with interleaved sampling: each of nine neighbours
// looks in other directions, and so does each anti-aliasing sample. The post pass averages them.
#include "read_gbuffer.glsl"

out vec2 result; // The hidden share, and the screen z that it holds for.

const int directions = 3;
const int steps = 4;
#ifdef LIT
// It alone gives shape to what lies in shadow, so it looks further. There each step counts by itself: a horizon would
// take a lamp's stem for a wall.
const int farSteps = 4;
#else
const int farSteps = 0;
#endif

#ifdef FAR_GBUFFER
// A tile's margin ends at `farReach`. Beyond that, the G-buffer come from a small picture of the whole view.
layout(location = 1) uniform float farReach;
layout(location = 2) uniform vec4 farPixels; // The corner of that picture in the view, and the size of its pixels.
layout(binding = 4) uniform usampler2D farGBuffer;

// `place` is where they hold.
GBufferTexel farFaceAt(vec2 pixel, out vec2 place) {
    ivec2 at = clamp(ivec2((inPicture(pixel) - farPixels.xy) / farPixels.z), ivec2(0), textureSize(farGBuffer, 0) - 1);
    place = (vec2(at) + 0.5) * farPixels.z + farPixels.xy + picture.xy - jitter;
    GBufferTexel gbuffer = unpackGBuffer(texelFetch(farGBuffer, at, 0).xy, 0u);
    gbuffer.part = gbuffer.kind == ofLineOrPoint ? 0u : gbuffer.part;
    return gbuffer;
}
#endif

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    ivec2 pixel = inRegion(2 * cell);
    GBufferTexel own = faceAt(pixel);
    result = vec2(0.0, own.part == 0u ? -1e30 : own.screenZ);
    if (own.part == 0u) return;

    vec3 point = pointAt(vec2(pixel) + 0.5, depthOf(own.screenZ));
    vec3 normal = normalOf(own, vec2(pixel) + 0.5);
    // The scale comes from the view, so that it suits a watch as it does a house.
    float radius = 0.075 * min(picture.z, picture.w);
    float reach = radius * pixelToView.x * (isOrthographic > 0.5 ? 1.0 : -point.z);
    float turn = float(cell.x % 3 * 3 + cell.y % 3);
    vec2 shift = fract(vec2(turn * 4.0, turn * 2.0) / 9.0 + jitter * vec2(1.0 / 9.0, 1.0) + 0.06);
    float hidden = 0.0;
    for (int direction = 0; direction < directions; ++direction) {
        float angle = (float(direction) + shift.x) * 6.2831853 / float(directions);
        vec2 way = vec2(cos(angle), sin(angle));
        float horizon = 0.0, beyond = 0.0;
        for (int stride = 0; stride < steps + farSteps; ++stride) {
            float share = (float(stride) + shift.y) / float(steps);
            float pixels = 1.5 + radius * share * share;
            ivec2 at = pixel + ivec2(round(way * pixels));
            vec2 place = vec2(inRegion(at)) + 0.5;
            GBufferTexel other = faceAt(at);
#ifdef FAR_GBUFFER
            if (pixels > farReach) other = farFaceAt(vec2(at) + 0.5, place);
#endif
            vec3 towards = (pointAt(place, depthOf(other.screenZ)) - point) / reach;
            float away = length(towards) + 1e-6;
            // What is far in front would leave a halo. The allowance keeps the facets of a curve from shading each other.
            float height = (dot(towards, normal) / away - 0.15) * (1.0 - smoothstep(0.6, 2.2, stride < steps ? away : 0.4 * away));
            if (stride < steps) horizon = other.part != 0u ? max(horizon, height) : horizon;
            else beyond += other.part != 0u ? 0.42 * max(height, 0.0) : 0.0;
        }
        hidden += max(horizon, beyond);
    }
    result.x = hidden / float(directions);
}
