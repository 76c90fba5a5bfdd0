#include "core/geometry/features/feature_finder.h"

#include "core/geometry/cut_area.h"
#include "core/geometry/effects.h"
#include "core/geometry/features/placed_features.h"

#include <algorithm>

namespace frisket {

class FeatureFinder::Search {
public:
    using Sample = PickSamples::Sample;
    using Samples = std::vector<const Sample*>;

    Search(FeatureFinder& finder, const Scene& scene, const PickSamples& picked)
        : m_finder(finder), m_scene(scene), m_picked(picked) {}

    std::optional<Feature> run() {
        std::map<std::pair<ObjectId, std::uint32_t>, Samples> byFacet;
        std::map<std::pair<ObjectId, ObjectId>, Samples> byCut;
        for (const Sample& sample : m_picked.samples) {
            if (sample.triangle != Facets::none)
                byFacet[{sample.id, sample.features->facets.facetOf(sample.triangle)}].push_back(&sample);
            if (const ObjectId section = sectionAt(sample, 2); section != ObjectId::None)
                byCut[{section, sample.id}].push_back(&sample);
        }
        for (const auto& [key, samples] : byFacet)
            offerCreases(key.second, samples);
        for (const auto& [key, samples] : byCut)
            offerContour(cutOf(key.first, *samples[0]).contour, samples);
        if (m_corner.feature || m_piece.feature)
            return m_corner.feature ? m_corner.feature : m_piece.feature;

        const auto away = [this](const Sample& sample) { return glm::distance(sample.pixel, m_picked.pointer); };
        const auto nearest = std::ranges::min_element(m_picked.samples, {}, away);
        if (nearest == m_picked.samples.end() || away(*nearest) > m_picked.radius)
            return std::nullopt;
        return faceAt(*nearest);
    }

private:
    struct Best {
        std::optional<Feature> feature;
        double pixels = std::numeric_limits<double>::infinity();
    };

    double pixelSizeAt(const glm::dvec3& point) const {
        return m_picked.camera.heightAt(m_picked.camera.depthOf(point)) / m_picked.viewSize.y;
    }
    Ray rayThrough(const glm::dvec2& pixel) const { return m_picked.camera.rayThrough(pixel, m_picked.viewSize); }

    /// The section that cuts the sample's object within this many pixels' size of it.
    ObjectId sectionAt(const Sample& sample, double pixels) const {
        const auto isNear = [&](ObjectId section) {
            return std::abs(sectionPlane(m_scene, section).distance(sample.position)) <
                   pixels * pixelSizeAt(sample.position);
        };
        const auto found = std::ranges::find_if(m_finder.m_sections, isNear);
        return found != m_finder.m_sections.end() && sample.features && !m_scene.isExemptFromCuts(sample.id)
                   ? *found
                   : ObjectId::None;
    }

    Cut& cutOf(ObjectId section, const Sample& sample) {
        auto found = m_finder.m_cuts.find({section, sample.id});
        if (found == m_finder.m_cuts.end()) {
            const Plane plane = sectionPlane(m_scene, section);
            const glm::dvec4 local = glm::dvec4(plane.normal, plane.offset) * m_scene.world(sample.id);
            const double scale = glm::length(glm::dvec3(local));
            Cut cut{Contour(sample.features->facets, {glm::dvec3(local) / scale, local.w / scale})};
            found = m_finder.m_cuts.emplace(std::pair(section, sample.id), std::move(cut)).first;
        }
        return found->second;
    }

    /// How far from the pointer the point is, if it is near enough, in sight and not cut away.
    std::optional<double> reachOf(const glm::dvec3& point, const Samples& samples) const {
        const std::optional<glm::dvec2> pixel = m_picked.camera.project(point, m_picked.viewSize);
        if (!pixel || glm::distance(*pixel, m_picked.pointer) > m_picked.radius)
            return std::nullopt;
        const auto removes = [&](ObjectId section) {
            return sectionPlane(m_scene, section).distance(point) > 0.1 * pixelSizeAt(point);
        };
        if (!m_scene.isExemptFromCuts(samples[0]->id) && std::ranges::any_of(m_finder.m_sections, removes))
            return std::nullopt;
        const auto isBeside = [&](const Sample* sample) {
            return glm::distance(sample->pixel, *pixel) <= PickSamples::margin;
        };
        return std::ranges::any_of(samples, isBeside) ? std::optional(glm::distance(*pixel, m_picked.pointer))
                                                      : std::nullopt;
    }

    /// One segment of `chains`, whose ends are given in the mesh's space. `complete` is given its piece's feature.
    void offer(const Chains& chains, const Chains::Segment& segment, std::array<glm::dvec3, 2> ends,
               std::uint32_t piece, const Samples& samples, const auto& complete) {
        const ObjectId id = samples[0]->id;
        for (std::size_t end = 0; end < 2; ++end) {
            ends[end] = transformPoint(m_scene.world(id), ends[end]);
            if (const auto pixels = chains.corners.contains(segment[end]) ? reachOf(ends[end], samples) : std::nullopt;
                pixels && *pixels < m_corner.pixels)
                m_corner = {Feature{FeatureKind::Corner, id, ends[end], ends[end]}, *pixels};
        }
        const glm::dvec3 nearest = nearestToPointer(ends);
        const std::optional<double> pixels = piece == Chains::none ? std::nullopt : reachOf(nearest, samples);
        if (!pixels || *pixels >= m_piece.pixels)
            return;
        if (auto feature =
                placePiece(chains.pieces[piece], m_scene.world(id), samples[0]->features->facets.tolerance())) {
            feature->id = id;
            feature->picked = nearest;
            complete(*feature);
            m_piece = {std::move(feature), *pixels};
        }
    }

    glm::dvec3 nearestToPointer(const std::array<glm::dvec3, 2>& ends) const {
        const auto across = [this](const glm::dvec3& offset) {
            return offset - glm::dot(offset, m_ray.direction) * m_ray.direction;
        };
        const glm::dvec3 way = across(ends[1] - ends[0]);
        const double squared = glm::dot(way, way);
        return glm::mix(ends[0], ends[1],
                        squared > 0 ? std::clamp(glm::dot(across(m_ray.origin - ends[0]), way) / squared, 0.0, 1.0)
                                    : 0);
    }

    void offerCreases(std::uint32_t facet, const Samples& samples) {
        const MeshFeatures& features = *samples[0]->features;
        const Facets& facets = features.facets;
        for (const std::uint32_t index : facets.edgesOf(facet)) {
            const Facets::Edge& edge = facets.edges()[index];
            const auto faceOutwards = [&](Feature& piece) {
                if (piece.kind != FeatureKind::Circle)
                    return;
                glm::dvec3 outward = -m_ray.direction;
                // The face that it bounds may be turned away, and then only its winding tells.
                if (const std::uint32_t other = edge.across(facet);
                    !facets[facet].isFace && other != Facets::none && facets[other].isFace)
                    outward = glm::dvec3(facets[other].normal) * glm::inverse(glm::dmat3(m_scene.world(piece.id)));
                piece.direction *= glm::dot(piece.direction, outward) < 0 ? -1 : 1;
            };
            if (edge.isCrease)
                offer(features.creases, edge.vertices,
                      {facets.vertex(edge.vertices[0]), facets.vertex(edge.vertices[1])},
                      features.pieceOfEdge.at(index), samples, faceOutwards);
        }
    }

    void offerContour(const Contour& contour, const Samples& samples) {
        const auto faceEye = [this](Feature& piece) {
            piece.direction *= glm::dot(piece.direction, m_ray.direction) > 0 ? -1 : 1;
        };
        for (std::size_t index = 0; index < contour.segments.size(); ++index) {
            const Chains::Segment& segment = contour.segments[index];
            offer(contour.chains, segment, {contour.points[segment[0]], contour.points[segment[1]]},
                  contour.chains.pieceOf[index], samples, faceEye);
        }
    }

    Feature faceAt(const Sample& sample) {
        const glm::dmat4& world = m_scene.world(sample.id);
        const Ray ray = rayThrough(sample.pixel);
        Feature face{.point = sample.position};
        std::optional<Plane> plane; // Of what was hit, for a position that is better than the depth buffer's.
        if (sample.triangle != Facets::none) {
            const Facets& facets = sample.features->facets;
            const Triangle corners = transformed(facets.surface().triangle(sample.triangle), world);
            plane = Plane::through(corners[0], areaNormalOf(corners));
            face = placeFace(facets, facets.facetOf(sample.triangle), world, -ray.direction).value_or(face);
        } else if (const ObjectId section = sectionAt(sample, 0.1); section != ObjectId::None) {
            plane = sectionPlane(m_scene, section);
            Cut& cut = cutOf(section, sample);
            cut.area = cut.area ? cut.area : cutArea(m_scene, section, sample.id);
            face = {.kind = *cut.area > 0 ? FeatureKind::Plane : FeatureKind::Surface,
                    .direction = *cut.area > 0 ? plane->normal : glm::dvec3(0),
                    .area = *cut.area};
            for (const Chains::Segment& segment : cut.contour.segments)
                for (const std::uint32_t end : segment)
                    face.segments.push_back(transformPoint(world, cut.contour.points[end]));
        }
        face.id = sample.id;
        face.picked = sample.position;
        if (const glm::dvec3 exact =
                plane ? ray.at(-plane->distance(ray.origin) / glm::dot(plane->normal, ray.direction)) : face.picked;
            glm::distance(exact, face.picked) < pixelSizeAt(face.picked))
            face.picked = exact;
        if (face.triangles.empty())
            face.point = face.picked;
        return face;
    }

    FeatureFinder& m_finder;
    const Scene& m_scene;
    const PickSamples& m_picked;
    Ray m_ray = rayThrough(m_picked.pointer);
    Best m_corner;
    Best m_piece;
};

std::optional<Feature> FeatureFinder::find(const Scene& scene, const PickSamples& picked) {
    if (std::exchange(m_revision, scene.revision()) != scene.revision()) {
        m_cuts.clear();
        m_sections = activeSections(scene);
    }
    return Search(*this, scene, picked).run();
}

} // namespace frisket
