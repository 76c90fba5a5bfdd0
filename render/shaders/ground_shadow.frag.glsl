#ifdef LIT
#include "eye.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#endif
layout(binding = 0) uniform sampler2D shadow;

in vec2 uv;
in vec3 viewPosition;
in vec4 shadowPoint;
flat in float shareOfSun;

out vec4 result;

#ifdef LIT
// The ground is unseen but for the share of its light that the model takes away.
float castShadow() {
    float fade = clamp((4.0 - dot(uv - 0.5, uv - 0.5)) / 3.0, 0.0, 1.0);
#if defined(ONE_SUN) && defined(ONE_SHADOW_MAP) && !defined(SOFT_SHADOWS)
    return fade * fade * shareOfSun * (1.0 - hardShadowAt(onlyMap, shadowPoint));
#endif
    vec2 light = vec2(ambientOnGround()); // With the model, and without it.
    for (int index = 0; index < SOURCE_COUNT; ++index) {
        Incidence incidence = incidenceAt(index, viewPosition);
        float own = lightOnGround(incidence);
#if defined(ONE_SHADOW_MAP) && !defined(SOFT_SHADOWS)
        light += own * vec2(index == 0 ? hardShadowAt(onlyMap, shadowPoint) : 1.0, 1.0);
#else
        light += own * vec2(shadowOf(index, viewPosition, worldUp.xyz, incidence.towards, own > 0.0), 1.0);
#endif
    }
    return fade * fade * (1.0 - light.x / light.y);
}
#endif

void main() {
#if defined(LIT) && defined(UNFILTERED_SHADOWS)
    // A quick frame has no ambient occlusion, on the ground either.
    float darkness = castShadow();
    if (darkness < 0.002) discard;
#elif defined(LIT)
    float occluded = max(abs(uv.x - 0.5), abs(uv.y - 0.5)) < 0.5 ? 0.75 * textureLod(shadow, uv, 0.0).r : 0.0;
    float darkness = 1.0 - (1.0 - castShadow()) * (1.0 - occluded);
#else
    float darkness = textureLod(shadow, uv, 0.0).r;
#endif
    result = vec4(0.0, 0.0, 0.0, darkness);
}
