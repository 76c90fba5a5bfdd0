#include "eye.glsl"

layout(location = 0) uniform vec4 disc;  // The grid's centre in view space, and its radius.
layout(location = 1) uniform vec4 plane; // Its normal in view space. With w set, it lies behind everything.

in vec3 viewPosition;
flat in vec4 lineColor;
flat in float lineRadius;

out vec4 result;

void main() {
    float steepness = abs(dot(plane.xyz, towardsEye(gl_FragCoord.xy)));
    float fade = (1.0 - smoothstep(0.25, 1.0, distance(viewPosition, disc.xyz) / lineRadius)) *
                 smoothstep(0.0, 0.2, steepness + 0.03);
    result = vec4(lineColor.rgb, 1.0) * lineColor.a * fade;

    // Sunk by a pixel's worth, so that a floor which lies in the grid's plane covers it.
    float depth = -viewPosition.z;
    depth += 1.5 * pixelRatio * pixelToView.x * mix(depth, 1.0, isOrthographic) / max(steepness, 0.02);
    gl_FragDepth = plane.w > 0.5 ? farthestRawDepth : clamp(rawDepthOf(depth), 0.0, 1.0);
}
