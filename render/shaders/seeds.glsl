// A seed is a pixel's length of a line's middle. The post pass widens seeds into lines, whatever they came from.
struct Seed {
    vec2 normal;
    float offset; // The line's distance from the pixel's centre, along the normal.
    float ink;    // 0 for no line, and negative where the place is exact and not just known to a pixel.
};

// Three signed numbers: 11 bits for the normal, turned upwards, as its place on a diamond; 11 for the offset, which is
// within two pixels; and 10 for the ink.
const vec3 seedSteps = vec3(1022.0, 510.0, 511.0);

uint makeSeed(vec2 normal, vec2 towardsLine, float ink) {
    normal *= normal.y < 0.0 ? -1.0 : 1.0;
    vec3 values = vec3(normal.x / (abs(normal.x) + normal.y), clamp(dot(normal, towardsLine), -2.0, 2.0), ink);
    uvec3 fields = uvec3(ivec3(round(values * seedSteps))) & uvec3(2047u, 2047u, 1023u);
    return fields.x << 21 | fields.y << 10 | fields.z;
}

Seed unpackSeed(uint texel) {
    vec3 values = vec3(ivec3(texel, texel << 11, texel << 22) >> ivec3(21, 21, 22)) * (1.0 / seedSteps);
    return Seed(normalize(vec2(values.x, 1.0 - abs(values.x))), values.y, values.z);
}

// The strength of a line between two neighbouring pixels, `b` being one step along `axis` from `a`.
float borderBetween(GBufferTexel a, GBufferTexel b, int axis) {
    if (a.part == 0u || b.part == 0u) return a.part != 0u ? a.ink : (b.part != 0u ? b.ink : 0.0);
    // Across a crease, the step lies between the two slopes. A face that is seen edge on explains no more than a face
    // beside it could, or it would explain any step.
    float pixel = screenZOfPixel(a.screenZ);
    vec2 slopes = vec2(a.slope[axis], b.slope[axis]);
    float steepest = max(6.0 * pixel, 4.0 * min(abs(slopes.x), abs(slopes.y)));
    slopes = clamp(slopes, -steepest, steepest);
    float change = b.screenZ - a.screenZ;
    float unexplained = abs(change - clamp(change, min(slopes.x, slopes.y), max(slopes.x, slopes.y))) / pixel;
    float apart = smoothstep(2.0, 4.0, unexplained / pixelRatio);
    float nearerInk = change > 0.0 ? b.ink : a.ink;
    if (a.part != b.part || a.kind != b.kind) return mix(min(a.ink, b.ink), nearerInk, apart);
#ifdef CAPPED
    // The corners between cuts are in no mesh.
    if (a.kind == ofCap && dot(normalOf(a, gl_FragCoord.xy), normalOf(b, gl_FragCoord.xy)) < 0.85) return a.ink;
#endif
    return apart * nearerInk;
}
