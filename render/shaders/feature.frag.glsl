// Marks as much of a feature as can be seen.
#include "eye.glsl"
#include "cutters.glsl"

layout(location = 0) uniform float lead; // Pixels' sizes by which it wins against the surface that it lies on.

in vec3 viewPosition;

void main() {
    float depth = -viewPosition.z;
    float pixel = pixelToView.x * mix(depth, 1.0, isOrthographic);
    gl_FragDepth = clamp(rawDepthOf(depth - lead * pixel - 0.05 * fwidth(depth)), 0.0, 1.0);
#ifdef CUT
    for (int side = 0; side < 7; ++side)
        if (side < clipPlaneCount && dot(clipPlanes[side], vec4(viewPosition, 1.0)) < -0.5 * pixel) discard;
#endif
#ifdef CARVED
    if (isCarved(depth)) discard;
#endif
}
