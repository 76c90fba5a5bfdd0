// A seed is a pixel's length of a line's middle. The post pass widens seeds into lines, whatever they came from.
// It holds the line's normal, the line's distance from the pixel's centre along that, and its ink: 0 for no line,
// and negative where the place is exact and not just known to a pixel.
vec4 makeSeed(vec2 normal, vec2 towardsLine, float ink) {
    return vec4(normal, dot(normal, towardsLine), ink);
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
    // The corners between cuts are in no mesh.
    if (a.kind == ofCap && dot(normalOf(a, gl_FragCoord.xy), normalOf(b, gl_FragCoord.xy)) < 0.85) return a.ink;
    return apart * nearerInk;
}
