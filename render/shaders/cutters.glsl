// For each cutter, the depths at which the pixel's ray enters and leaves it.
layout(binding = 5) uniform sampler2D cutterDepths[4];

vec2 cutterSpanAt(ivec2 pixel, int cutter) {
    // Constant indices, because some drivers cannot choose a sampler at run time.
    if (cutter == 0) return texelFetch(cutterDepths[0], pixel, 0).xy;
    if (cutter == 1) return texelFetch(cutterDepths[1], pixel, 0).xy;
    if (cutter == 2) return texelFetch(cutterDepths[2], pixel, 0).xy;
    return texelFetch(cutterDepths[3], pixel, 0).xy;
}

vec2 cutterSpan(int cutter) {
    return cutterSpanAt(ivec2(gl_FragCoord.xy), cutter);
}

bool isCarvedAt(ivec2 pixel, float depth) {
    bool isInside = false;
    for (int cutter = 0; cutter < 4; ++cutter) {
        if (cutter < cutterCount) {
            vec2 span = cutterSpanAt(pixel, cutter);
            isInside = isInside || (depth > span.x && depth < span.y);
        }
    }
    return isInside;
}

bool isCarved(float depth) {
    return isCarvedAt(ivec2(gl_FragCoord.xy), depth);
}
