// A surface under the lit look's lights. Needs lighting.glsl and shadows.glsl.

// Lambert, GGX with Schlick's Fresnel term, and the "Charlie" sheen of KHR_materials_sheen.
vec3 reflectedLight(Surface surface, vec3 normal, vec3 toEye, Incidence incidence) {
    float lit = max(dot(normal, incidence.towards), 0.0);
    float facing = clamp(dot(normal, toEye), 0.02, 1.0);
    vec3 halfway = incidence.towards + toEye;
    float shortness = inversesqrt(max(dot(halfway, halfway), 1e-8));
    float aligned = clamp(dot(normal, halfway) * shortness, 0.0, 1.0);
    float grazing = clamp(1.0 - 0.5 / shortness, 0.0, 1.0);
    grazing *= grazing * grazing * grazing * grazing;

    // A large light spreads its highlight.
    float alpha = clamp(surface.roughness * surface.roughness + 0.5 * incidence.radius, 0.015, 1.0);
    float lobe = aligned * aligned * (alpha * alpha - 1.0) + 1.0;
    float highlight = 0.5 * alpha * alpha / (lobe * lobe * mix(2.0 * lit * facing, lit + facing, alpha));
    vec3 reflectance = mix(min(0.04 * surface.specular.rgb, 1.0) * surface.specular.a, surface.base, surface.metallic);
    vec3 color = surface.base * (1.0 - surface.metallic) * (1.0 - surface.transmissionShare) +
                 highlight * mix(reflectance, vec3(mix(surface.specular.a, 1.0, surface.metallic)), grazing);
#ifdef SHEEN
    float power = 1.0 / max(surface.sheen.a * surface.sheen.a, 0.02);
    color += surface.sheen.rgb * (2.0 + power) * pow(max(1.0 - aligned * aligned, 1e-4), 0.5 * power) /
             (8.0 * (lit + facing - lit * facing));
#endif
    return color * lit * incidence.light;
}

// How much of this fragment's light comes from all round. Ambient occlusion darkens only that.
float ambientShare = 1.0;

void noteAmbientShare(vec3 ambient, vec3 color) {
    ambientShare = clamp(dot(ambient, vec3(1.0)) / max(dot(color, vec3(1.0)), 1e-9), 0.0, 1.0);
}

// `shaded` is the position, or a point a little over it, at which the shadows are looked up.
vec3 litColor(Surface surface, vec3 position, vec3 normal, vec3 toEye, vec3 shaded, vec3 faceNormal, vec3 emitted) {
    vec3 ambient = shade(surface, normal, toEye);
    vec3 color = ambient + exposure * emitted;
    for (int index = 0; index < SOURCE_COUNT; ++index) {
        Incidence incidence = incidenceAt(index, position);
        vec3 light = reflectedLight(surface, normal, toEye, incidence);
        color += light * shadowOf(index, shaded, faceNormal, incidence.towards, light != vec3(0.0));
    }
    noteAmbientShare(ambient, color);
    return color;
}

// Without any shadow: in the first light and out of it.
void lightCorner(Surface surface, vec3 position, vec3 normal, vec3 toEye, out vec3 inLight, out vec3 inShadow) {
    vec3 color = shade(surface, normal, toEye);
    for (int index = 1; index < SOURCE_COUNT; ++index)
        color += reflectedLight(surface, normal, toEye, incidenceAt(index, position));
    inShadow = toneMap(color);
#ifdef ONE_SPOT
    Incidence first = incidenceAllRoundAt(0, position); // Its cone is left to the fragments too.
#else
    Incidence first = incidenceAt(0, position);
#endif
    inLight = toneMap(color + reflectedLight(surface, normal, toEye, first));
}
