// The ground is under everything, so from above it lies behind everything.
#undef SOFT_SHADOWS // They are for fragments alone.
#include "eye.glsl"
#ifdef ONE_SHADOW_MAP
#include "lights.glsl"
#include "shadows.glsl"
#endif

layout(location = 0) in vec3 position; // View space.
layout(location = 1) in vec2 corner;

#ifdef CLIPPED
out float gl_ClipDistance[1];
#endif
out vec2 uv;
out vec3 viewPosition;
out vec4 shadowPoint;
flat out float shareOfSun; // In the ground's light, if that is the only source.

void main() {
    gl_Position = projection * vec4(position, 1.0);
    gl_Position.z = farthestRawDepth * gl_Position.w;
#ifdef CLIPPED
    gl_ClipDistance[0] = dot(clipPlanes[0], vec4(position, 1.0));
#endif
    uv = corner;
    viewPosition = position;
#ifdef ONE_SHADOW_MAP
    shadowPoint = shadowPointIn(onlyMap, position, worldUp.xyz);
    float sun = lightOnGround(incidenceAt(0, position));
    shareOfSun = sun / (sun + ambientOnGround());
#else
    shareOfSun = 0.0;
    shadowPoint = vec4(0.0);
#endif
}
