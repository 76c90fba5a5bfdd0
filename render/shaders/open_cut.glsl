// The look of faces that enclose nothing, once they are cut. Needs eye.glsl and cutters.glsl.

// Whether the surface is cut away within a line's width of this pixel. `position` is in view space.
bool isBesideCut(vec3 position) {
    float width = 2.0 * pixelRatio;
    vec3 stepX = width * dFdx(position), stepY = width * dFdy(position);
    bool isBeside = false;
#ifdef THROUGH_PORTAL
    const int firstSection = 1;
#else
    const int firstSection = 0;
#endif
    for (int side = firstSection; side < 7; ++side) {
        vec4 plane = clipPlanes[side];
        float reach = length(vec2(dot(plane.xyz, stepX), dot(plane.xyz, stepY)));
        isBeside = isBeside || (side < clipPlaneCount && dot(plane, vec4(position, 1.0)) < reach);
    }
#ifdef CARVED
    for (int turn = 0; turn < 4; ++turn) {
        vec2 way = vec2(turn == 0, turn == 1) - vec2(turn == 2, turn == 3);
        ivec2 pixel = ivec2(clamp(gl_FragCoord.xy + width * way, vec2(0.0), targetSize - 1.0));
        isBeside = isBeside || isCarvedAt(pixel, -position.z - dot(way, vec2(stepX.z, stepY.z)));
    }
#endif
    return isBeside;
}

// What the colour is multiplied by: the inside is darker, and the edge of the cut is inked.
float openCutTone(vec3 position) {
    return isBesideCut(position) ? 0.03 : (gl_FrontFacing ? 1.0 : 0.4);
}
