// A material's maps and further values at this fragment. It needs lighting.glsl, `uvs` and `instanceValues`.
layout(location = 4) uniform vec4 emissive;
layout(location = 5) uniform vec4 factors;      // Alpha cutoff, normal scale, occlusion strength.
layout(location = 6) uniform vec4 sheen;        // Colour and roughness.
layout(location = 7) uniform vec4 specular;     // Colour and strength.
layout(location = 8) uniform vec4 transmission; // Tint and share.
// Two rows for each map; the first row's w chooses the set of coordinates.
layout(location = 9) uniform vec4 uvTransforms[18];

layout(binding = 0) uniform sampler2D baseMap;
layout(binding = 1) uniform sampler2D metalMap;
layout(binding = 2) uniform sampler2D normalMap;
layout(binding = 3) uniform sampler2D emissiveMap;
layout(binding = 4) uniform sampler2D occlusionMap;
layout(binding = 10) uniform sampler2D sheenMap;
layout(binding = 11) uniform sampler2D specularMap;
layout(binding = 12) uniform sampler2D strengthMap;
layout(binding = 13) uniform sampler2D glassMap;

vec2 uvFor(int slot) {
    vec3 uv = vec3(uvTransforms[2 * slot].w > 0.5 ? uvs.zw : uvs.xy, 1.0);
    return vec2(dot(uvTransforms[2 * slot].xyz, uv), dot(uvTransforms[2 * slot + 1].xyz, uv));
}

float glassShare() {
    float share = 0.0;
#ifdef GLASS
    share = transmission.a;
#endif
#ifdef GLASS_MAP
    share *= texture(glassMap, uvFor(8)).r;
#endif
    return share;
}

vec3 glassTint() {
#ifdef GLASS
    return transmission.rgb;
#else
    return vec3(1.0);
#endif
}

vec3 emission() {
    vec3 color = vec3(0.0);
#ifdef PBR_FACTORS
    color = emissive.rgb;
#endif
#ifdef EMISSIVE_MAP
    color *= texture(emissiveMap, uvFor(3)).rgb;
#endif
    return color;
}

Surface surfaceOf(vec3 base) {
    vec2 metallicRoughness = instanceValues.xy;
#ifdef METAL_MAP
    metallicRoughness *= texture(metalMap, uvFor(1)).bg;
#endif
    Surface surface = plainSurface(base, metallicRoughness.x, metallicRoughness.y);
    // Rough glass cannot blur what is behind it here, and turns a little milky instead.
    surface.transmissionShare = glassShare() * (1.0 - 0.45 * surface.roughness * surface.roughness);
#ifdef OCCLUSION_MAP
    surface.occlusion = mix(1.0, texture(occlusionMap, uvFor(4)).r, factors.z);
#endif
#ifdef PBR_FACTORS
    surface.sheen = sheen;
    surface.specular = specular;
#endif
#ifdef SHEEN_MAP
    surface.sheen.rgb *= texture(sheenMap, uvFor(5)).rgb;
#endif
#ifdef SPECULAR_MAP
    surface.specular.rgb *= texture(specularMap, uvFor(6)).rgb;
#endif
#ifdef STRENGTH_MAP
    surface.specular.a *= texture(strengthMap, uvFor(7)).a;
#endif
    return surface;
}
