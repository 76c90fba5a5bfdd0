// What the surface at a pixel is, which lines and ambient occlusion are worked out from. It needs eye.glsl.
//
// Screen z is -depth for parallel rays and 1 / depth in perspective, so that across the screen it is linear on a plane.

const uint ofSurface = 0u, ofCap = 1u, ofOpening = 2u, ofLineOrPoint = 3u;

struct GBufferTexel {
    uint part; // 0 for nothing.
    uint kind;
    float ink; // The strength of its lines. The lit look has none, and keeps `ambientShare` here.
    float screenZ;
    vec2 slope; // Of screen z, from one pixel to the next.
};

float screenZOf(float depth) {
    return isOrthographic > 0.5 ? -depth : 1.0 / depth;
}

float depthOf(float screenZ) {
    return isOrthographic > 0.5 ? -screenZ : 1.0 / screenZ;
}

// The screen z that a step of one pixel's size along the view axis makes.
float screenZOfPixel(float screenZ) {
    return pixelToView.x * (isOrthographic > 0.5 ? 1.0 : screenZ);
}

// 22 bits of part, 3 of level, 2 of kind and 5 of ink.
uvec2 packGBuffer(GBufferTexel gbuffer) {
    uint tag = gbuffer.part << 10 | uint(level) << 7 | gbuffer.kind << 5 | uint(gbuffer.ink * 31.0 + 0.5);
    return uvec2(tag, floatBitsToUint(gbuffer.screenZ));
}

// In pixels of depth to the pixel, which half floats can hold at any scale.
uint packSlope(GBufferTexel gbuffer) {
    return packHalf2x16(clamp(gbuffer.slope / screenZOfPixel(gbuffer.screenZ), -6e4, 6e4));
}

// What was drawn for another level of mirrors and portals counts as nothing.
GBufferTexel unpackGBuffer(uvec2 texel, uint packedSlope) {
    float screenZ = uintBitsToFloat(texel.y);
    return GBufferTexel((texel.x >> 7 & 7u) == uint(level) ? texel.x >> 10 : 0u, texel.x >> 5 & 3u, float(texel.x & 31u) / 31.0,
                 screenZ, unpackHalf2x16(packedSlope) * screenZOfPixel(screenZ));
}

// Of the triangle itself, in view space and towards the eye.
vec3 normalOf(GBufferTexel gbuffer, vec2 pixel) {
    vec2 lean = gbuffer.slope / screenZOfPixel(gbuffer.screenZ);
    vec2 across = (pixel * pixelToView.xy + pixelToView.zw) * (1.0 - isOrthographic);
    return normalize(vec3(-lean, 1.0 - dot(lean, across)));
}

// The other way, for a plane through `point`.
vec2 slopeOf(vec3 normal, vec3 point) {
    return normal.xy * pixelToView.x / (isOrthographic > 0.5 ? -normal.z : dot(normal, point));
}
