// The lit look's lights, in view space. Their light is exposed: 1 shows a surface that faces it in its own colour.

struct Source {
    vec4 position; // For a sun, the direction towards it, and w is 0.
    vec3 color;
    float inverseRange;
    vec3 axis;
    float radius; // Scene units; for a sun, at a distance of one.
    vec2 cone;    // A scale and an offset, from the cosine of the angle to the axis.
    int firstMap;
    int mapCount; // The wide maps come first, and then ever finer close-ups.
};

struct ShadowMap {
    mat4 toLight;    // To the view space of the light.
    float texelSize; // Scene units; in perspective, at a depth of one.
    float halfSide;  // Texels.
    float layer;
    float isPerspective;
    float usedTexels; // From the middle. The rest is for the filter to reach into.
    float nearest;    // No caster is nearer to the light.
    float tolerance;  // Of its depths.
    float isCloseUp;
};

const float shadowLayerSide = 1536.0;

layout(std140, binding = 1) uniform Lights {
    vec4 skyColors[3]; // The zenith, the horizon and the ground.
    mat3 viewToSky;
    vec4 ceiling; // A level plane. All casters lie on its positive side, below it.
    vec4 cubeLayers[2]; // Of the first light's faces towards -x, -y and -z, and towards +x, +y and +z; -1 for none.
    float skyStrength;
    float exposure;
    float draftError; // Pixels by which a draft's surfaces may be off.
    int sourceCount;
    Source sources[33]; // Those with shadows first.
    ShadowMap shadowMaps[51]; // The last stands in for the first in quick frames, and may be coarser.
};

#ifdef UNFILTERED_SHADOWS
const int onlyMap = 50;
#else
const int onlyMap = 0;
#endif

#ifdef ONE_LIGHT
#define SOURCE_COUNT 1
#else
#define SOURCE_COUNT sourceCount
#endif

// The light that reaches a point if nothing is in the way.
struct Incidence {
    vec3 towards;
    vec3 light;
    float radius; // Of the source, over its distance.
};

// The falloff is that of KHR_lights_punctual. This leaves out a spot's cone.
Incidence incidenceAllRoundAt(int index, vec3 position) {
#ifdef ONE_SUN
    return Incidence(sources[0].position.xyz, sources[0].color, sources[0].radius);
#endif
    vec3 towards = sources[index].position.xyz - position * sources[index].position.w;
    float closeness = inversesqrt(max(dot(towards, towards), 1e-36));
    float reach = sources[index].inverseRange / closeness;
    reach *= reach;
    float share = closeness * closeness * clamp(1.0 - reach * reach, 0.0, 1.0);
    return Incidence(towards * closeness, min(sources[index].color * share, 1e6), sources[index].radius * closeness);
}

float shareInCone(int index, vec3 towards) {
#if defined(ONE_LIGHT) && !defined(ONE_SPOT)
    return 1.0;
#endif
    float inCone = clamp(sources[index].cone.y - dot(towards, sources[index].axis) * sources[index].cone.x, 0.0, 1.0);
    return inCone * inCone;
}

Incidence incidenceAt(int index, vec3 position) {
    Incidence incidence = incidenceAllRoundAt(index, position);
    incidence.light *= shareInCone(index, incidence.towards);
    return incidence;
}

// The brightness of level ground: from all round, and from one source.
float ambientOnGround() {
    return 0.7 * skyStrength + 0.02 * exposure;
}

float lightOnGround(Incidence incidence) {
    return dot(incidence.light, vec3(0.2126, 0.7152, 0.0722)) * max(dot(incidence.towards, worldUp.xyz), 0.0);
}
