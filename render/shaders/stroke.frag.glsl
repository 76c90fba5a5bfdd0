// A crease, one pixel wide: a seed where it is in sight, or with HIDDEN a dash where it is not.
#include "read_gbuffer.glsl"
#include "seeds.glsl"
#include "cutters.glsl"

layout(location = 1) uniform float lineWidth;
layout(location = 2) uniform vec4 inkColor;

in vec3 strokePlace;
flat in vec3 strokeValues;

#ifdef QUICK
out vec4 result;
#else
out uint result;
#endif

void main() {
    float ink = abs(strokeValues.z);
#ifdef CARVED
    if (strokeValues.z > 0.0 && isCarved(depthOf(strokePlace.z))) discard;
#endif
#ifdef QUICK
    result = vec4(inkColor.rgb, 1.0) * (0.85 * ink);
#else
    // A crease lies in the planes of its two faces. It is in sight if one of the faces round it, carried on to it,
    // is no nearer than it is. That holds in a valley as on a ridge, at any slope.
    vec2 amongSamples = strokePlace.xy - jitter - 0.5;
    // Without jitter, a line's fragments lie exactly on a row or column of samples. Rounding must not choose the side.
    ivec2 corner = ivec2(floor(amongSamples + 0.02));
    float pixel = screenZOfPixel(strokePlace.z);
    bool isSeen = false, isOnFace = false;
    GBufferTexel faces[4];
    for (int index = 0; index < 4; ++index) {
        ivec2 at = corner + ivec2(index & 1, index >> 1);
        GBufferTexel face = faces[index] = faceAt(at);
        float change = clamp(dot(face.slope, amongSamples - vec2(at)), -12.0 * pixel, 12.0 * pixel);
        isOnFace = isOnFace || face.part != 0u;
        isSeen = isSeen || (face.part != 0u && face.screenZ + change <= strokePlace.z + 0.4 * pixel);
    }
#ifdef HIDDEN
    // By the place on the screen, so that hidden lines which coincide have the same dashes.
    float along = abs(strokeValues.x) > abs(strokeValues.y) ? inPicture(gl_FragCoord.xy).y : inPicture(gl_FragCoord.xy).x;
    if (isSeen || !isOnFace || fract(along / (4.0 * lineWidth + 5.0)) > 0.45) discard;
    ink *= 0.6;
#else
    if (!isSeen) discard;
    // It takes the place of a border's seed, so a faded crease must not weaken one.
    ink = max(ink, max(borderBetween(faces[0], faces[1], 0), borderBetween(faces[0], faces[2], 1)));
#endif
    result = makeSeed(strokeValues.xy, strokePlace.xy - gl_FragCoord.xy, -ink);
#endif
}
