// What lies at the far plane: a plain colour, or the sky.
#include "eye.glsl"
#ifdef LIT
#include "lights.glsl"

layout(location = 3) uniform float brightness;
#endif

layout(location = 0) uniform vec4 colors[3]; // The plain colour; or the zenith, the horizon and the ground.
layout(binding = 0) uniform sampler2D panorama;
layout(binding = 1) uniform samplerCube cube;

out vec4 result;

void main() {
    gl_FragDepth = farthestRawDepth;
    // Parallel rays would all meet one point of the sky, so an orthographic view gets an ordinary lens for it.
    vec3 ray = isOrthographic > 0.5 ? vec3((inPicture(gl_FragCoord.xy) - 0.5 * picture.zw) * 0.73 / picture.w, -1.0)
                                      : pointAt(gl_FragCoord.xy, 1.0);
#ifdef LIT
    vec3 direction = normalize(viewToSky * ray);
#else
    vec3 direction = normalize(viewToWorld * ray);
#endif
#if defined(GRADIENT)
    float height = direction.y;
    result = height >= 0.0 ? mix(colors[1], colors[0], 1.0 - pow(max(1.0 - height, 0.0), 4.0))
                           : mix(colors[1], colors[2], 1.0 - pow(max(1.0 + height, 0.0), 16.0));
#elif defined(PANORAMA)
    const float pi = 3.14159265;
    vec2 uv = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * pi), acos(clamp(direction.y, -1.0, 1.0)) / pi);
    result = vec4(textureLod(panorama, uv, 0.0).rgb, 1.0);
#elif defined(CUBE)
    result = vec4(textureLod(cube, direction, 0.0).rgb, 1.0);
#else
    result = colors[0];
#endif
#ifdef LIT
    result.rgb *= brightness;
#endif
}
