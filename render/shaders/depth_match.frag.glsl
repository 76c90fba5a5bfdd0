// Keeps a triangle only where the pick found a surface at its depth, so that what is hidden, cut away or a hole in a
// texture is never taken. The closest match wins the depth test.
#include "eye.glsl"

layout(binding = 0) uniform sampler2D pickedDepths;

in vec3 viewPosition;

void main() {
    float depth = -viewPosition.z;
    float allowed = 0.05 * (pixelToView.x * mix(depth, 1.0, isOrthographic) + fwidth(depth)) + 2e-6 * depth;
    float off = abs(depth - texelFetch(pickedDepths, ivec2(gl_FragCoord.xy), 0).r) / allowed;
    if (!(off < 1.0)) discard;
    gl_FragDepth = off;
}
