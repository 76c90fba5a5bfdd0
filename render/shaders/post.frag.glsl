// Lays ambient occlusion and lines over the picture.
#include "read_gbuffer.glsl"
#include "seeds.glsl"

layout(location = 1) uniform float lineWidth;
layout(location = 2) uniform vec4 inkColor; // Alpha is the lines' strength.
layout(binding = 1) uniform usampler2D seeds;
layout(binding = 2) uniform sampler2D occlusion;
layout(binding = 3) uniform sampler2D nearestSeeds;

out vec4 result;

// A bilateral filter: the mean of the nine nearest values that lie on this pixel's own surface.
float ambientVisibility(ivec2 pixel, GBufferTexel own) {
    float unit = screenZOfPixel(own.screenZ);
    vec2 sum = vec2(0.0, 1e-4);
    for (int index = 0; index < 9; ++index) {
        ivec2 cell = inRegion(pixel + 2 * ivec2(index % 3 - 1, index / 3 - 1)) / 2;
        vec2 value = texelFetch(occlusion, cell, 0).xy;
        float offPlane = abs(value.y - own.screenZ - dot(own.slope, vec2(2 * cell - pixel))) / unit;
        sum += vec2(value.x, 1.0) * clamp(2.0 - 0.6 * offPlane, 0.0, 1.0);
    }
    float open = max(1.0 - 1.1 * sum.x / sum.y, 0.0);
    return mix(0.2, 1.0, open * open);
}

// Eye-dome lighting: a point darkens as those round it lie in front, which shows a cloud's shape without normals.
float eyeDomeFactor(ivec2 pixel, GBufferTexel own) {
    float behind = 0.0;
    for (int index = 0; index < 9; ++index) {
        GBufferTexel other = gbufferAt(pixel + int(2.5 * pixelRatio + 0.5) * ivec2(index % 3 - 1, index / 3 - 1));
        float pixels = (other.screenZ - own.screenZ) / (screenZOfPixel(own.screenZ) * pixelRatio);
        behind += other.part != 0u ? min(max(pixels, 0.0), 24.0) : 0.0;
    }
    return mix(0.12, 1.0, exp(-0.035 * behind));
}

// The most ink that exact seeds and the others give, each with how far away those seeds are.
vec2 exact = vec2(0.0, 1e3), rough = vec2(0.0, 1e3);

void takeSeed(ivec2 pixel, ivec2 at) {
    Seed seed = unpackSeed(texelFetch(seeds, at, 0).x);
    vec2 offset = vec2(at - pixel);
    float along = max(abs(offset.x * seed.normal.y - offset.y * seed.normal.x) - 0.6, 0.0);
    float away = length(vec2(dot(offset, seed.normal) + seed.offset, along));
    float ink = abs(seed.ink) * clamp(0.5 * lineWidth + 0.5 - away, 0.0, min(lineWidth, 1.0));
    exact = seed.ink < 0.0 ? vec2(max(exact.x, ink), min(exact.y, away)) : exact;
    rough = seed.ink > 0.0 ? vec2(max(rough.x, ink), min(rough.y, away)) : rough;
}

float inkAt(ivec2 pixel) {
    float seedCount = 0.0;
#ifdef WIDE_LINES
    int radius = int(0.5 * lineWidth + 1.0);
    for (int y = -radius; y <= radius; ++y) {
        ivec2 inRow = inRegion(pixel + ivec2(0, y));
        vec2 nearest = round(255.0 * texelFetch(nearestSeeds, inRow, 0).xy);
        seedCount += nearest.y;
        int x = int(nearest.x) - 128;
        // A slanting line has a run of seeds in each row, and comes closest within the run.
        for (int further = 0; further < int(min(nearest.y, 2.0)); ++further)
            takeSeed(pixel, inRegion(inRow + ivec2(x + further * sign(x), 0)));
    }
#else
    const int radius = 1;
    // Most pixels have none, so they are found first: a bit for each, in rows of four.
    int present = 0;
    for (int index = 0; index < 9; ++index) {
        ivec2 cell = ivec2(index % 3, index / 3);
        present |= texelFetch(seeds, inRegion(pixel + cell - 1), 0).x != 0u ? 1 << (cell.x + 4 * cell.y) : 0;
    }
    for (; present != 0; present &= present - 1, ++seedCount) {
        int bit = findLSB(present);
        takeSeed(pixel, inRegion(pixel + ivec2(bit & 3, bit >> 2) - 1));
    }
#endif
    // A crease on a silhouette is found both ways, and would be wider if both were drawn.
    float ink = abs(exact.y - rough.y) < 0.8 ? exact.x : max(exact.x, rough.x);
    // Where three lines crowd within reach, they cannot be told apart, and turn grey instead of black.
    return ink * (1.0 - 0.6 * smoothstep(2.1, 3.0, seedCount / float(2 * radius + 1) - 0.4 * float(radius - 1)));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float light = 1.0;
#if defined(AMBIENT_OCCLUSION) || defined(EYE_DOME_LIGHTING)
    GBufferTexel own = gbufferAt(pixel);
#endif
#ifdef AMBIENT_OCCLUSION
    if (own.part != 0u && own.kind <= ofCap) light = ambientVisibility(pixel, own);
#ifdef LIT
    light = mix(1.0, light, mix(0.15, 1.0, own.ink));
#endif
#endif
#ifdef EYE_DOME_LIGHTING
    if (own.part != 0u && own.kind == ofLineOrPoint) light = eyeDomeFactor(pixel, own);
#endif
    float ink = 0.0;
#ifdef LINES
    // Blending is linear, but a soft edge looks even only if it is so to the eye.
    ink = inkAt(pixel) * inkColor.a;
    float pale = ink * ink, dark = 1.0 - (1.0 - ink) * (1.0 - ink);
    ink = mix(dark, pale, clamp(2.0 * inkColor.g, 0.0, 1.0));
#endif
    result = vec4(inkColor.rgb * ink, 1.0 - (1.0 - ink) * light);
}
