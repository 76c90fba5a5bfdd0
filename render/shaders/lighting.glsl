// Three lights that follow the camera, in a room that is brighter above; or with SKY_LIT, the sky's pictures.
// With LIT this is only the light from all round, and lit_surface.glsl adds that of the scene's own lights.
#ifdef LIT
#include "lights.glsl"
#endif

struct Surface {
    vec3 base;
    float metallic;
    float roughness;
    float occlusion;
    float transmissionShare; // The share of the diffuse light that glass replaces.
    vec4 specular;   // Colour and strength of what a non-metal reflects.
    vec4 sheen;      // Colour and roughness.
};

Surface plainSurface(vec3 base, float metallic, float roughness) {
    return Surface(base, metallic, roughness, 1.0, 0.0, vec4(1.0), vec4(0.0));
}

#ifdef SKY_LIT
layout(binding = 14) uniform samplerCube skyLight;

float skyLevelFor(float roughness) {
    return min(roughness / 0.16, min(0.8 + roughness / 0.27, 1.6 + roughness / 0.415));
}
#endif

// A lamp whose edge lies at the cosine `edge` from its middle. Blurring spreads its light and keeps the sum.
float softBox(float cosine, float edge, float blur) {
    return smoothstep(edge - blur, min(edge + blur, 1.0), cosine) * (1.0 - edge) / (1.0 - edge + 0.55 * blur);
}

// The radiance along a direction, blurred as a surface of this roughness would.
vec3 environment(vec3 direction, float roughness) {
    float height = dot(direction, worldUp.xyz);
#if defined(LIT) && defined(SKY_LIT)
    return textureLod(skyLight, viewToSky * direction, skyLevelFor(roughness)).rgb;
#elif defined(LIT) && defined(GRADIENT_SKY)
    float blur = 0.05 + roughness * roughness;
    vec3 above = mix(skyColors[1].rgb, skyColors[0].rgb, mix(smoothstep(0.0, 0.5, height), 0.5 + 0.15 * height, roughness));
    return mix(skyColors[2].rgb, above, smoothstep(-blur, blur, height + 0.05));
#elif defined(SKY_LIT)
    return textureLod(skyLight, viewToWorld * direction, skyLevelFor(roughness)).rgb;
#elif defined(STUDIO)
    // Metal is known by contrast: a pale floor, a dark band at the horizon, bright walls, and lamps with edges.
    float blur = 0.012 + 1.5 * roughness * roughness;
    float floorLight = 0.1 + 0.36 * clamp(0.5 * blur - 1.3 * height, 0.0, 1.0);
    float room = mix(floorLight, 0.62 + 0.2 * height, smoothstep(-blur, blur, height + 0.04));
    room *= 1.0 - 0.75 * softBox(dot(direction, vec3(-0.9, -0.1, -0.42)), 0.8, 0.06 + blur);
    float lamps = 2.2 * softBox(dot(direction, lights[0].xyz), 0.9, blur) + 1.1 * softBox(dot(direction, lights[1].xyz), 0.93, blur) +
                  1.2 * softBox(dot(direction, lights[2].xyz), 0.88, blur);
    return vec3(room + lamps);
#else
    float horizon = clamp(height / (0.12 + 1.8 * roughness) + 0.5, 0.0, 1.0);
    float lamp = max(dot(direction, lights[0].xyz), 0.0);
    lamp *= lamp;
    return vec3(mix(0.16, 0.5, horizon) + 0.12 * height + 0.65 * mix(lamp * lamp, 0.6 * lamp, roughness));
#endif
}

// The highlight compression of Khronos PBR Neutral.
// Leaves all but the brightest colours as they are, and takes those smoothly towards white.
vec3 toneMap(vec3 color) {
    const float knee = 0.8;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float mapped = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(color * (mapped / peak), vec3(mapped), 1.0 - 1.0 / (0.15 * (peak - mapped) + 1.0));
}

// Metallic-roughness shading, with GGX for the key light and Schlick's Fresnel term.
// `normal` and `toEye` have unit length.
vec3 shade(Surface surface, vec3 normal, vec3 toEye) {
    vec3 base = surface.base;
    float roughness = surface.roughness;
#ifdef LIFTS_BLACK
    base += 0.05 * (1.0 - max(base.r, max(base.g, base.b))); // Black lines must show on a black part.
#endif
    float facing = clamp(dot(normal, toEye), 0.02, 1.0);
    float key = max(dot(normal, lights[0].xyz), 0.0);
    float others = 0.24 * max(dot(normal, lights[1].xyz), 0.0) + 0.3 * max(dot(normal, lights[2].xyz), 0.0);
    float upward = dot(normal, worldUp.xyz);

    float alpha = max(roughness * roughness, 0.02);
    float halfway = dot(normal, normalize(lights[0].xyz + toEye));
    float lobe = halfway * halfway * (alpha * alpha - 1.0) + 1.0;
    float highlight = 0.34 * key * alpha * alpha / (lobe * lobe * mix(2.0 * key * facing, key + facing, alpha));
#if defined(LIT) && defined(STUDIO)
    vec3 light = vec3(0.2 * key + 0.35 * others + (0.4 + 0.12 * upward) * surface.occlusion);
    float direct = 0.4 * others * roughness;
#elif defined(LIT) || defined(SKY_LIT)
    vec3 light = environment(normal, 1.0) * surface.occlusion;
    float direct = 0.0;
#elif defined(STUDIO)
    vec3 light = vec3(0.6 * key + 0.7 * others + (0.24 + 0.12 * upward) * surface.occlusion);
    float direct = (0.5 * highlight + 0.4 * others) * roughness;
#else
    vec3 light = vec3(0.68 * key + others + (0.2 + 0.09 * upward) * surface.occlusion);
    float direct = highlight + 0.6 * others * roughness;
#endif
    vec3 diffuse = base * (1.0 - surface.metallic) * (1.0 - surface.transmissionShare);
    // Cloth: its fibres catch the light most where they are seen from the side.
    vec3 sheen = surface.sheen.rgb * (0.3 * surface.sheen.a + 0.75 * (1.0 - facing) * (1.0 - facing));

    float grazing = 1.0 - facing;
    grazing *= grazing * grazing * grazing * grazing;
    vec3 reflectance = mix(min(0.04 * surface.specular.rgb, 1.0) * surface.specular.a, base, surface.metallic);
    vec3 atGrazing = max(vec3((1.0 - roughness) * mix(surface.specular.a, 1.0, surface.metallic)), reflectance);
    vec3 reflected = environment(2.0 * facing * normal - toEye, roughness) * (1.0 - 0.35 * roughness) * surface.occlusion;
#ifdef LIT
    light *= skyStrength;
    direct *= skyStrength;
    reflected *= skyStrength;
#endif
    return (diffuse + sheen) * light + reflectance * direct +
           mix(reflectance, atGrazing, grazing) * reflected;
}
