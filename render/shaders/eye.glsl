// The current eye. Directions and planes are in view space.
layout(std140, binding = 0) uniform Eye {
    mat4 projection;
    vec4 clipPlanes[7]; // The portal plane, if any, and then the sections. Positive is kept.
    vec4 lights[3];    // Towards the key, the fill and the rim light.
    vec4 worldUp;
    vec4 pixelToView;  // Scale in xy, offset in zw.
    vec4 depthMapping; // See Lens::depthMapping; then the near and the far plane.
    mat3 viewToWorld;
    vec4 picture; // The corner and the size of the whole view, of which the target may hold only a tile.
    vec2 targetSize;
    vec2 jitter;
    float isOrthographic;
    float pixelRatio;
    float farthestRawDepth;
    int clipPlaneCount;
    int cutterCount;
    int level; // Mirrors and portals passed.
    vec2 sceneSpan; // The depth at which the scene begins, and 1 over how deep it is.
    ivec2 regionCorner;
};

// `precise` does not reach into a function, nor certainly into a built-in one. These three feed the depth of a cap,
// which must be the same in every program, so each states it for itself and spells out its arithmetic.

// What a pixel sees at a distance along the view axis.
vec3 pointAt(vec2 pixel, float depth) {
    precise vec2 across = (pixel * pixelToView.xy + pixelToView.zw) * (isOrthographic > 0.5 ? 1.0 : depth);
    return vec3(across, -depth);
}

// Where a pixel's ray meets a plane, along the view axis.
float depthOnPlane(vec2 pixel, vec4 plane) {
    precise vec2 across = pixel * pixelToView.xy + pixelToView.zw;
    precise float sideways = plane.x * across.x + plane.y * across.y;
    precise float depth = isOrthographic > 0.5 ? (sideways + plane.w) / plane.z : plane.w / (plane.z - sideways);
    return depth;
}

float rawDepthOf(float depth) {
    precise float raw = depthMapping.x + depthMapping.y * (isOrthographic > 0.5 ? depth : 1.0 / depth);
    return raw;
}

// For patterns, which must run on from tile to tile.
vec2 inPicture(vec2 pixel) {
    return pixel - picture.xy;
}

vec2 clipSpaceOf(vec2 pixel) {
    return 2.0 * inPicture(pixel) / picture.zw - 1.0;
}

vec3 towardsEye(vec2 pixel) {
    return normalize(vec3((pixel * pixelToView.xy + pixelToView.zw) * (isOrthographic - 1.0), 1.0));
}
