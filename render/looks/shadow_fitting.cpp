#include "render/looks/shadow_fitting.h"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

/// Pixels. A larger texel shows as a blurred edge.
constexpr double coarsestTexel = 1.5;
constexpr double coarsestQuickTexel = 5;
/// The tangent of half of the widest view that one map of a lamp takes.
constexpr double widestTangent = 1.9;
/// A cube's faces overlap, so that the filter need not cross from one to the next.
constexpr double cubeFaceTangent = 1.2;

std::shared_ptr<ShadowMap> mapOf(const Camera& camera, double usedShare = 1) {
    return std::make_shared<ShadowMap>(ShadowMap{camera, usedShare});
}

Camera lampView(const glm::dvec3& position, const glm::dvec3& direction, double tangent) {
    // The target is far enough to keep its direction, wherever the lamp is.
    return {.eye = position,
            .target = position + direction * std::max(1.0, 1e-3 * glm::length(position)),
            .fovDegrees = 2 * glm::degrees(std::atan(tangent))};
}

/// Round a box in the space of `frameFacing` against the light, and `margin` beyond.
Camera sunView(const glm::dmat4& frame, const Box& box, double margin) {
    const glm::dvec3 centre = transformPoint(frame, box.centre());
    const double width = std::max(box.size().x, box.size().y) + 2 * margin;
    return {.eye = centre + width * glm::dvec3(frame[2]),
            .target = centre,
            .up = frame[1],
            .projection = Projection::Orthographic,
            .orthoHeight = width};
}

/// The narrowest view from a lamp that holds the points, with its tangent times `growth`. None if that is too wide.
std::optional<Camera> lampViewOf(const glm::dvec3& lamp, std::span<const glm::dvec3> points, double growth) {
    glm::dvec3 axis(0);
    for (const glm::dvec3& point : points)
        axis += unitOrZero(point - lamp);
    double tangent = 0;
    for (const bool isCentred : {false, true}) {
        if (axis = unitOrZero(axis); axis == glm::dvec3(0))
            return std::nullopt;
        const glm::dmat3 axes = lampView(lamp, axis, 1).axes();
        Box seen;
        for (const glm::dvec3& point : points) {
            const glm::dvec3 local = (point - lamp) * axes;
            if (!(local.z < 0))
                return std::nullopt;
            seen.add(local / -local.z);
        }
        tangent = growth * std::max({-seen.min.x, -seen.min.y, seen.max.x, seen.max.y, 1e-5});
        if (!isCentred)
            axis = axes * (glm::normalize(seen.min) + glm::normalize(seen.max));
    }
    return tangent <= widestTangent ? std::optional(lampView(lamp, axis, tangent)) : std::nullopt;
}

ShadowMaps wideMapsOfLamp(const PlacedLight& source, const Box& casters) {
    std::array<glm::dvec3, 8> corners{};
    const Box withPenumbra = casters.grown(0.5 * source.light.size);
    for (int index = 0; index < 8; ++index)
        corners.at(index) = withPenumbra.corner(index);
    const std::optional<Camera> ofCasters = lampViewOf(source.position, corners, 1.03);
    if (const double tangent = 1.1 * std::tan(glm::radians(std::clamp(source.light.outerAngle, 0.01, 89.0)));
        source.light.kind == LightKind::Spot && tangent <= widestTangent) {
        const Camera ofCone = lampView(source.position, source.direction, tangent);
        return {mapOf(ofCasters && ofCasters->fovDegrees < ofCone.fovDegrees ? *ofCasters : ofCone)};
    }
    if (ofCasters)
        return {mapOf(*ofCasters)};
    ShadowMaps faces;
    for (int face = 0; face < 6; ++face) {
        const glm::dmat3 axes(1);
        const int axis = (face / 2 + 1) % 3;
        const glm::dvec3 direction = (face % 2 == 0 ? -1.0 : 1.0) * axes[axis];
        Camera camera = lampView(source.position, direction, cubeFaceTangent);
        camera.up = axes[(axis + 2) % 3]; // As `shadows.glsl` expects.
        if (Plane::through(source.position, direction).farthest(casters) > 0)
            faces.push_back(mapOf(camera, 1.01 / cubeFaceTangent));
    }
    return faces;
}

/// Finds the map that the shader takes for a point.
class MapLookup {
public:
    void add(const ShadowMaps& maps) {
        for (const std::shared_ptr<ShadowMap>& map : maps)
            m_views.push_back(
                {map->camera.viewMatrix(), map->camera.heightAt(1), map->usedShare, map->camera.isOrthographic()});
    }

    /// In scene units; 0 where no map holds the point, and so nothing shades it.
    double texelAt(const glm::dvec3& point) const {
        for (const MapView& view : m_views) {
            const glm::dvec3 local = transformPoint(view.toLight, point);
            const double width = view.width * (view.isOrthographic ? 1 : -local.z);
            if (std::max(std::abs(local.x), std::abs(local.y)) < 0.5 * view.usedShare * width)
                return width / ShadowMap::fullSide;
        }
        return 0;
    }

private:
    struct MapView {
        glm::dmat4 toLight;
        double width; ///< In perspective, at a depth of one.
        double usedShare;
        bool isOrthographic;
    };

    std::vector<MapView> m_views;
};

MapLookup lookupOf(const ShadowMaps& closeUps, const ShadowMaps& wide) {
    MapLookup lookup;
    lookup.add(closeUps);
    lookup.add(wide);
    return lookup;
}

std::optional<Camera> closeUpOf(const PlacedLight& source, std::span<const SeenPoint> band, double spacing) {
    constexpr double growth = 1.12; // Room for the filter, and for the view to turn a little.
    std::vector<glm::dvec3> positions;
    // Each point stands for the pixels round it.
    for (const SeenPoint& point : band)
        for (const glm::dvec3& way : {glm::dvec3(1, 1, 1), {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}})
            positions.push_back(point.position + spacing * point.pixelSize * way);
    if (source.light.kind != LightKind::Sun)
        return lampViewOf(source.position, positions, growth);
    const glm::dmat4 frame = frameFacing(positions[0], -source.direction);
    const glm::dmat4 toFrame = glm::inverse(frame);
    Box box;
    for (const glm::dvec3& position : positions)
        box.add(transformPoint(toFrame, position));
    return sunView(frame, box, 0.5 * (growth - 1) * std::max(box.size().x, box.size().y));
}

/// `points` are sorted by their pixels' size.
ShadowMaps closeUpsOf(const LightShadows& shadows, std::span<const SeenPoint> points, double spacing) {
    constexpr double bestRatio = 2.5; // Of the largest pixel in a band to the smallest.
    constexpr double usedShare = 0.98;
    if (points.empty())
        return {};
    const MapLookup wide = lookupOf({}, shadows.wide);
    const double least = points.front().pixelSize;
    const double range = points.back().pixelSize / least;
    const double bands =
        std::clamp(std::ceil(std::log(range) / std::log(bestRatio)), 1.0, double(LightShadows::maxCloseUps));
    ShadowMaps maps;
    for (int index = 1; !points.empty(); ++index) {
        const auto end = index >= bands ? points.end()
                                        : std::ranges::upper_bound(points, least * std::pow(range, index / bands), {},
                                                                   &SeenPoint::pixelSize);
        const std::span band(points.begin(), end);
        points = points.subspan(band.size());
        const std::optional<Camera> camera = band.empty() ? std::nullopt : closeUpOf(shadows.source, band, spacing);
        if (!camera)
            continue;
        const glm::dvec3& middle = band[band.size() / 2].position;
        if (camera->heightAt(camera->depthOf(middle)) / ShadowMap::fullSide < 0.7 * wide.texelAt(middle))
            maps.push_back(mapOf(*camera, usedShare));
    }
    return maps;
}

} // namespace

bool isCaster(const Body& body, ObjectId windowGroup) {
    return (body.role == BodyRole::Surface || body.role == BodyRole::Opening || body.role == BodyRole::PortalBorder) &&
           !body.isGhost && body.windowGroup == windowGroup;
}

void fitWideMaps(LightShadows& shadows, const DrawList& list) {
    const PlacedLight& source = shadows.source;
    const glm::dmat4 frame =
        frameFacing(list.bounds().isEmpty() ? glm::dvec3(0) : list.bounds().centre(), -source.direction);
    const glm::dmat4 toFrame = glm::inverse(frame);
    shadows.casters = {};
    shadows.wide.clear();
    Box fromSun;
    for (BodyIndex index = 0; index < list.bodyCount(); ++index) {
        if (!isCaster(list.body(index), shadows.windowGroup))
            continue;
        shadows.casters.add(list.boundsOf(index));
        if (constexpr std::size_t mostAsked = 5000; list.bodyCount() <= mostAsked)
            fromSun.add(list.body(index).bounds().transformed(toFrame * list.body(index).world));
    }
    if (!(shadows.casters.diagonal() > 0)) {
        shadows.closeUps.clear();
    } else if (source.light.kind == LightKind::Sun) {
        fromSun = fromSun.isEmpty() ? shadows.casters.transformed(toFrame) : fromSun;
        const double penumbra = fromSun.size().z * std::tan(glm::radians(0.5 * source.light.sunAngle));
        shadows.wide = {mapOf(sunView(frame, fromSun, penumbra + 0.01 * fromSun.diagonal()))};
    } else {
        shadows.wide = wideMapsOfLamp(source, shadows.casters);
    }
}

Eye eyeOf(const Camera& camera, const LightShadows& shadows, int side, DepthOrder order) {
    View view{.camera = camera, .size = {side, side}};
    if (camera.isOrthographic()) {
        const Plane eyePlane = Plane::through(camera.eye, camera.forward());
        const glm::dvec3 shift =
            (eyePlane.nearest(shadows.casters) - 0.01 * shadows.casters.diagonal()) * eyePlane.normal;
        view.camera.eye += shift;
        view.camera.target += shift;
    } else {
        // The near plane of a camera within the scene follows its target.
        view.camera.target = camera.eye + shadows.casters.diagonal() * camera.forward();
    }
    Eye eye{Lens::fitted(view, shadows.casters, 0, {}, order), view.camera.viewMatrix(), {0, 0, side, side}};
    eye.windowGroup = shadows.windowGroup;
    return eye;
}

bool mayNeedCloseUps(const LightShadows& shadows, const Eye& eye) {
    const Box& casters = shadows.casters;
    const double nearest = std::max(-casters.transformed(eye.view).max.z, 0.0);
    return std::ranges::any_of(shadows.wide, [&](const std::shared_ptr<ShadowMap>& map) {
        const Camera& camera = map->camera;
        const double farthest = Plane::through(camera.eye, camera.forward()).farthest(casters);
        return camera.heightAt(farthest) / ShadowMap::fullSide > coarsestTexel * eye.lens.pixelSizeAt(nearest);
    });
}

void fitCloseUps(LightShadows& shadows, std::span<const SeenPoint> points, double spacing) {
    const MapLookup wide = lookupOf({}, shadows.wide);
    std::vector<SeenPoint> coarse;
    std::ranges::copy_if(points, std::back_inserter(coarse), [&](const SeenPoint& point) {
        return wide.texelAt(point.position) > coarsestTexel * point.pixelSize;
    });
    const std::size_t blocky = std::ranges::count_if(coarse, [&](const SeenPoint& point) {
        return wide.texelAt(point.position) > coarsestQuickTexel * point.pixelSize;
    });
    shadows.reliesOnCloseUps = blocky > points.size() / 20;
    std::ranges::stable_sort(coarse, {}, &SeenPoint::pixelSize);
    ShadowMaps fitted = closeUpsOf(shadows, coarse, spacing);

    const MapLookup now = lookupOf(shadows.closeUps, shadows.wide);
    const MapLookup best = lookupOf(fitted, shadows.wide);
    const std::size_t worse = std::ranges::count_if(coarse, [&](const SeenPoint& point) {
        return now.texelAt(point.position) >
               1.4 * std::max(best.texelAt(point.position), coarsestTexel * point.pixelSize);
    });
    if (shadows.closeUps.empty() || fitted.empty() || worse > points.size() / 200)
        shadows.closeUps = std::move(fitted);
}

} // namespace frisket
