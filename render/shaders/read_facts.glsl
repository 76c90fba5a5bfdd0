#include "eye.glsl"
#include "facts.glsl"

layout(location = 0) uniform vec4 region; // The first and the last pixel that was drawn.
layout(binding = 0) uniform usampler2D allFacts;

ivec2 inRegion(ivec2 pixel) {
    return clamp(pixel, ivec2(region.xy), ivec2(region.zw));
}

Facts factsAt(ivec2 pixel) {
    return unpackFacts(texelFetch(allFacts, inRegion(pixel), 0));
}

// The same, with lines and points as nothing: they have no lines round them, and cast no shade.
Facts faceAt(ivec2 pixel) {
    Facts facts = factsAt(pixel);
    facts.part = facts.kind == ofThin ? 0u : facts.part;
    return facts;
}
