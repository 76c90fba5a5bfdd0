#include "eye.glsl"
#include "gbuffer.glsl"

layout(location = 0) in vec3 place; // Pixels and screen z.
layout(location = 1) in vec2 normal;
layout(location = 2) in float ink;

out vec3 strokePlace;
flat out vec3 strokeValues;

void main() {
    gl_Position = vec4(clipSpaceOf(place.xy), 0.5, 1.0);
#ifdef QUICK
    gl_Position.z = rawDepthOf(depthOf(place.z + 3.0 * pixelRatio * screenZOfPixel(place.z)));
#endif
    strokePlace = place;
    strokeValues = vec3(normal, ink);
}
