// How much of a light reaches a point. Needs eye.glsl and lights.glsl.
layout(binding = 16) uniform sampler2DArray shadowLayers;

// `point` is in the light's view space, here and below.
float texelSizeAt(int map, vec3 point) {
    return shadowMaps[map].texelSize * mix(1.0, -point.z, shadowMaps[map].isPerspective);
}

bool holds(int map, vec3 point) {
    return max(abs(point.x), abs(point.y)) < shadowMaps[map].usedTexels * texelSizeAt(map, point);
}

vec3 inLightSpace(int map, vec3 position) {
    return (shadowMaps[map].toLight * vec4(position, 1.0)).xyz;
}

// The best of a light's maps that holds the position, and the best of its wide maps; -1 if none does.
ivec2 mapsAt(int source, vec3 position) {
#ifdef ONE_SHADOW_MAP
    return ivec2(source == 0 && holds(0, inLightSpace(0, position)) ? 0 : -1);
#else
    ivec2 best = ivec2(-1);
    for (int map = sources[source].firstMap; map < sources[source].firstMap + sources[source].mapCount; ++map)
        if (holds(map, inLightSpace(map, position))) best = ivec2(map, shadowMaps[map].isCloseUp > 0.5 ? best.y : map);
    return best;
#endif
}

// Normal offset: a point is lifted until no texel round it can hold its own surface in front of it.
float liftOf(int map, vec3 position, float texelSize) {
    float pixelSize = pixelToView.x * mix(-position.z, 1.0, isOrthographic);
    return 1.6 * texelSize + shadowMaps[map].tolerance + draftError * pixelSize;
}

#ifdef SHADOW_CUBE
// In a quick frame the faces round the first light count as one map. A point is then the way from the light, in the
// world's axes, and its longest component chooses the face.
vec4 shadowPointIn(int map, vec3 position, vec3 normal) {
    vec3 way = position - sources[0].position.xyz;
    return vec4(viewToWorld * (way + liftOf(map, position, shadowMaps[map].texelSize * length(way)) * normal), 0.0);
}

float hardShadowAt(int map, vec4 point) {
    vec3 size = abs(point.xyz);
    vec3 layers = mix(cubeLayers[0].xyz, cubeLayers[1].xyz, greaterThan(point.xyz, vec3(0.0)));
    vec4 face = size.x >= max(size.y, size.z) ? vec4(point.xyz, layers.x)
                                              : (size.y >= size.z ? vec4(point.yzx, layers.y) : vec4(point.zxy, layers.z));
    float depth = abs(face.x), texelSize = shadowMaps[map].texelSize * depth;
    vec2 texel = vec2(-sign(face.x) * face.y, face.z) / max(texelSize, 1e-30) + shadowMaps[map].halfSide;
    return face.w < 0.0 ? 1.0 : step(depth - texelSize, texelFetch(shadowLayers, ivec3(texel, max(face.w, 0.0)), 0).r);
}
#else
// Where to look a point up, in a form that can be interpolated: the texel is xy / w, and z is the depth.
vec4 shadowPointIn(int map, vec3 position, vec3 normal) {
    float lift = liftOf(map, position, texelSizeAt(map, inLightSpace(map, position)));
    vec3 point = inLightSpace(map, position + lift * normal);
    float texelSize = texelSizeAt(map, point);
#ifdef ONE_SUN
    return vec4(point.xy / texelSize + shadowMaps[map].halfSide, -point.z - texelSize, 1.0);
#else
    return vec4(point.xy + shadowMaps[map].halfSide * texelSize, -point.z - texelSize, texelSize);
#endif
}

// Beyond a light's only map this reads the map's border, where either nothing casts a shadow or there is no light.
float hardShadowAt(int map, vec4 point) {
#ifdef ONE_SUN
    vec2 texel = point.xy;
#else
    vec2 texel = point.xy / point.w;
#endif
    float last = 2.0 * shadowMaps[map].halfSide - 1.0;
#ifdef UNFILTERED_SHADOWS
    return step(point.z, texelFetch(shadowLayers, ivec3(clamp(texel, 0.0, last), shadowMaps[map].layer), 0).r);
#else
    // Percentage-closer filtering of four texels.
    vec2 corner = clamp(floor(texel + 0.5), 1.0, last);
    vec4 isLit = step(point.z, textureGather(shadowLayers, vec3(corner / shadowLayerSide, shadowMaps[map].layer)));
    vec2 weight = fract(texel + 0.5);
    vec2 rows = mix(isLit.wx, isLit.zy, weight.x);
    return mix(rows.x, rows.y, weight.y);
#endif
}
#endif

float hardShadow(int source, vec3 position, vec3 normal) {
#ifdef ONE_SHADOW_MAP
    return source == 0 ? hardShadowAt(onlyMap, shadowPointIn(onlyMap, position, normal)) : 1.0;
#else
    int map = mapsAt(source, position).x;
    return map < 0 ? 1.0 : hardShadowAt(max(map, 0), shadowPointIn(max(map, 0), position, normal));
#endif
}

#ifdef SOFT_SHADOWS
// A surface's plane, as one map sees it.
struct Receiver {
    vec2 texel;
    vec2 slope; // Of the depth, from one texel to the next.
    float depth;
    float texelSize;
    float tolerance;
    float side;
    float layer;
};

Receiver receiverIn(int map, vec3 position, vec3 normal) {
    vec3 point = inLightSpace(map, position);
    vec3 facing = mat3(shadowMaps[map].toLight) * normal;
    float texelSize = texelSizeAt(map, point);
    point += facing * (0.6 * texelSize + 0.5 * shadowMaps[map].tolerance);
    vec3 ray = vec3(point.xy * shadowMaps[map].isPerspective / max(-point.z, 1e-30), -1.0);
    vec2 slope = facing.xy * texelSize / max(-dot(facing, ray), 0.04);
    return Receiver(point.xy / texelSizeAt(map, point) + shadowMaps[map].halfSide, slope, -point.z, texelSize,
                    texelSize + shadowMaps[map].tolerance, 2.0 * shadowMaps[map].halfSide, shadowMaps[map].layer);
}

// How far in front of the receiver's plane the nearest caster is, some scene units to the side; negative if there is
// none. Holding each texel against the plane where it crosses that texel leaves no acne, however wide the filter.
// What lies beyond a close-up is read from the wide map.
float gapAt(Receiver close, Receiver wide, vec2 offset) {
    vec2 inClose = close.texel + offset / close.texelSize;
    Receiver own = min(inClose.x, inClose.y) >= 0.0 && max(inClose.x, inClose.y) < close.side ? close : wide;
    vec2 texel = clamp(floor(own.texel + offset / own.texelSize), 0.0, own.side - 1.0);
    float plane = own.depth + dot(own.slope, texel + 0.5 - own.texel);
    return plane - own.tolerance - texelFetch(shadowLayers, ivec3(texel, own.layer), 0).r;
}

// Over the four pixels that are shaded together. All four must get here.
vec3 sumOfQuad(vec3 value) {
    vec2 toNeighbour = 1.0 - 2.0 * vec2(ivec2(gl_FragCoord.xy) & 1);
    value = 2.0 * value + toNeighbour.x * dFdxFine(value);
    return 2.0 * value + toNeighbour.y * dFdyFine(value);
}

// Percentage-closer soft shadows (Fernando, 2005): the casters' mean distance gives the width of the filter. Each pixel
// and each anti-aliasing sample turns the spiral of taps another way, so the picture smooths as it settles, and four
// pixels share their search for casters. Where `matters` is false the result is not used.
float softShadow(int source, vec3 position, vec3 normal, vec3 towards, bool matters) {
    const int searchTaps = 7, filterTaps = 20;
    const mat2 goldenTurn = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
    ivec2 maps = mapsAt(source, position);
    matters = matters && maps.x >= 0;
#ifdef ONE_SHADOW_MAP
    const int map = 0, wideMap = 0;
#else
    int map = max(maps.x, 0), wideMap = maps.y < 0 ? map : maps.y;
#endif
    Receiver close = receiverIn(map, position, normal), wide = receiverIn(wideMap, position, normal);

    // Interleaved gradient noise (Jimenez, 2014).
    vec2 pixel = floor(inPicture(gl_FragCoord.xy));
    vec2 noise = fract(vec2(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))), dot(pixel, vec2(0.7548777, 0.5698403))) +
                       jitter / 0.94);
    vec2 way = vec2(cos(6.2831853 * noise.x), sin(6.2831853 * noise.x));

    // A caster that lies `gap` in front matters within this radius, in scene units at the receiver's depth.
    float radius = sources[source].radius, isLamp = sources[source].position.w;
#define PENUMBRA(gap) (radius * (gap) / mix(1.0, max(close.depth - (gap), 0.15 * close.depth), isLamp))
    float rise = -dot(ceiling.xyz, towards);
    float widestGap = min(close.depth - shadowMaps[map].nearest, rise > 0.01 ? dot(ceiling, vec4(position, 1.0)) / rise : 1e30);
    float least = 1.3 * close.texelSize;
    float searched = max(min(PENUMBRA(max(widestGap, 0.0)), 0.15 * wide.side * wide.texelSize), least);
    vec3 found = vec3(0.0); // The sum of the casters' gaps, their number, and the number of taps without one.
    for (int tap = 0; tap < (matters ? searchTaps : 0); ++tap) {
        float share = max(float(tap - 1) + noise.y, 0.0) / float(searchTaps - 1);
        float away = searched * share * sqrt(share);
        float gap = gapAt(close, wide, away * way);
        found += gap <= 0.0 ? vec3(0.0, 0.0, 1.0) : (away < 2.5 * PENUMBRA(gap) + least ? vec3(gap, 1.0, 0.0) : vec3(0.0));
        way = goldenTurn * way;
    }
    found = sumOfQuad(found);
    if (!matters || found.y < 0.5) return 1.0;
    if (found.z < 0.5) return 0.0;
    float width = length(vec2(least, min(PENUMBRA(found.x / found.y), searched)));

    vec2 lit = vec2(0.0);
    for (int tap = 0; tap < filterTaps; ++tap) {
        float away = width * sqrt((float(tap) + noise.y) / float(filterTaps));
        float gap = gapAt(close, wide, away * way);
        // What is too close to the surface to matter from so far aside, such as a wall beside it, tells nothing.
        lit += gap <= 0.0 ? vec2(1.0) : vec2(0.0, away < 3.0 * PENUMBRA(gap) + 2.0 * least ? 1.0 : 0.02);
        way = goldenTurn * way;
    }
    return lit.x / lit.y;
}
#endif

// `normal` is that of the face itself, on the side that is seen.
float shadowOf(int source, vec3 position, vec3 normal, vec3 towards, bool matters) {
#ifdef SOFT_SHADOWS
    return sources[source].mapCount > 0 ? softShadow(source, position, normal, towards, matters) : 1.0;
#else
    return hardShadow(source, position, normal);
#endif
}
