// The current eye. Directions and planes are in view space.
layout(std140, binding = 0) uniform Eye {
    mat4 projection;
    vec4 keptSides[7]; // The gate, if any, and then the sections. Positive is kept.
    vec4 lights[3];    // Towards the key, the fill and the rim light.
    vec4 worldUp;
    vec4 pixelToView;  // Scale in xy, offset in zw.
    vec4 depthMapping; // See Lens::depthMapping; then the near and the far plane.
    vec2 viewSize;
    float isOrthographic;
    float pixelRatio;
    float farthestRawDepth;
    int keptSideCount;
    int cutterCount;
};

// What a pixel sees at a distance along the view axis.
vec3 pointAt(vec2 pixel, float depth) {
    return vec3((pixel * pixelToView.xy + pixelToView.zw) * mix(depth, 1.0, isOrthographic), -depth);
}

vec3 towardsEye(vec2 pixel) {
    return normalize(vec3((pixel * pixelToView.xy + pixelToView.zw) * (isOrthographic - 1.0), 1.0));
}

float rawDepthOf(float depth) {
    return depthMapping.x + depthMapping.y * (isOrthographic > 0.5 ? depth : 1.0 / depth);
}
