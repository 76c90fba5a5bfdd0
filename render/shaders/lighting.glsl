// The default light rig: three lights that follow the camera, in a studio that is brighter above.

// The studio's radiance along a direction, blurred as a surface of this roughness would.
float studio(vec3 direction, float roughness) {
    float height = dot(direction, worldUp.xyz);
    float horizon = clamp(height / (0.12 + 1.8 * roughness) + 0.5, 0.0, 1.0);
    float softBox = max(dot(direction, lights[0].xyz), 0.0);
    softBox *= softBox;
    return mix(0.16, 0.5, horizon) + 0.12 * height + 0.65 * mix(softBox * softBox, 0.6 * softBox, roughness);
}

// Leaves all but the brightest colours as they are, and takes those smoothly towards white.
vec3 toneMap(vec3 color) {
    const float knee = 0.8;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float mapped = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(color * (mapped / peak), vec3(mapped), 1.0 - 1.0 / (0.15 * (peak - mapped) + 1.0));
}

// Metallic-roughness shading, with GGX for the key light. `normal` and `toEye` have unit length.
vec3 shade(vec3 base, float metallic, float roughness, float occlusion, vec3 normal, vec3 toEye) {
    float facing = clamp(dot(normal, toEye), 0.02, 1.0);
    float key = max(dot(normal, lights[0].xyz), 0.0);
    float others = 0.24 * max(dot(normal, lights[1].xyz), 0.0) + 0.3 * max(dot(normal, lights[2].xyz), 0.0);
    float ambient = (0.2 + 0.09 * dot(normal, worldUp.xyz)) * occlusion;
    vec3 diffuse = base * (1.0 - metallic) * (0.68 * key + others + ambient);

    float alpha = max(roughness * roughness, 0.02);
    float halfway = dot(normal, normalize(lights[0].xyz + toEye));
    float lobe = halfway * halfway * (alpha * alpha - 1.0) + 1.0;
    float highlight = 0.34 * key * alpha * alpha / (lobe * lobe * mix(2.0 * key * facing, key + facing, alpha));

    float grazing = 1.0 - facing;
    grazing *= grazing * grazing * grazing * grazing;
    vec3 reflectance = mix(vec3(0.04), base, metallic);
    vec3 fresnel = reflectance + (max(vec3(1.0 - roughness), reflectance) - reflectance) * grazing;
    float surroundings = studio(2.0 * facing * normal - toEye, roughness) * (1.0 - 0.35 * roughness) * occlusion;
    return diffuse + reflectance * (highlight + 0.6 * others * roughness) + fresnel * surroundings;
}
