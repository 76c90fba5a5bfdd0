#include "core/drawing/figure_camera.h"

#include "core/assembly/parts_list.h"
#include "core/drawing/figure_framing.h"
#include "core/drawing/labels.h"
#include "core/edit/navigation.h"
#include "core/scene/pieces.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

constexpr int longestSide = 560; ///< Of the id maps, in pixels.
/// Triangles drawn for all id maps together. An object counts as so many more.
constexpr std::size_t triangleBudget = 6'000'000;
constexpr std::size_t trianglesOfAnObject = 200;
constexpr std::size_t mostViews = 28;

/// A model whose picture is so many times longer across the picture's long side than along it is laid down.
constexpr double standingRatio = 1.5;
/// A wide viewport is judged as at least so wide. So is a page's figure, and so is the viewport once the parts list is
/// under it.
constexpr double leastAspect = 1.7;
/// The share of the picture beyond which a part gains nothing by showing more.
constexpr double ampleShare = 0.01;

// Scores are means of logarithms of areas, so 0.1 is worth a tenth more of every part.
constexpr double sightWorth = 5; ///< Of showing at all.
constexpr double clearWorth = 3; ///< Of having only the background all round it.
constexpr double currentBonus = 0.08;
constexpr double belowPenalty = 0.5;
constexpr double steepPenalty = 0.06;
constexpr double behindPenalty = 0.04;

struct Candidate {
    Camera camera;
    double bonus = 0;
    double standing = 1; ///< The model's extent across the picture's long side, over that along it.
    double spread = 0;   ///< The area of the box round the model, as it is seen.
};

/// `front` and `up` are square to each other.
Camera lookingAt(Camera camera, const glm::dvec3& front, const glm::dvec3& up, double azimuth, double elevation) {
    const glm::dvec3 level =
        std::cos(glm::radians(azimuth)) * front + std::sin(glm::radians(azimuth)) * glm::cross(up, front);
    camera.target = glm::dvec3(0);
    camera.eye = std::cos(glm::radians(elevation)) * level + std::sin(glm::radians(elevation)) * up;
    camera.up = up;
    return camera;
}

std::vector<Candidate> uprightViews(const Camera& current) {
    std::vector<Candidate> views;
    const auto add = [&](double azimuth, double elevation, double bonus) {
        views.push_back({lookingAt(current, {0, 0, 1}, {0, 1, 0}, azimuth, elevation),
                         bonus - (std::abs(azimuth) > 90 ? behindPenalty : 0)});
    };
    for (const double azimuth : {25, -25, 65, -65, 115, -115, 155, -155})
        add(azimuth, 22, 0);
    for (const double azimuth : {35, -35, 55, -55, 125, -125, 145, -145})
        add(azimuth, 36, -steepPenalty);
    for (const double azimuth : {35, -55, 125, -145})
        add(azimuth, -25, -belowPenalty);
    return views;
}

/// With the world's y across the picture, or for a tall picture with its x or z upright.
std::vector<Candidate> turnedViews(const Camera& current) {
    std::vector<Candidate> views;
    for (const glm::dvec3& up : {glm::dvec3(1, 0, 0), {0, 0, 1}, {-1, 0, 0}, {0, 0, -1}})
        for (const double azimuth : {25, -25, 155, -155})
            views.push_back({lookingAt(current, glm::cross(glm::dvec3(0, 1, 0), up), up, azimuth, 25)});
    return views;
}

void measure(std::span<Candidate> views, const Scene& scene, QSize picture) {
    std::vector<Box> extents(views.size());
    std::vector<glm::dmat3> axes;
    for (const Candidate& view : views)
        axes.push_back(view.camera.axes());
    for (const ObjectId id : scene.all()) {
        if (!scene.object(id).isBody() || !scene.isShown(id))
            continue;
        const Box& own = scene.object(id).mesh->bounds();
        const glm::dvec3 centre = transformPoint(scene.world(id), own.centre());
        const glm::dmat3 linear(scene.world(id));
        for (std::size_t index = 0; index < views.size(); ++index) {
            glm::dvec3 half(0);
            for (int axis = 0; axis < 3; ++axis)
                half += glm::abs(linear[axis] * axes[index]) * (own.size()[axis] / 2);
            extents[index].add(Box{centre * axes[index] - half, centre * axes[index] + half});
        }
    }
    for (std::size_t index = 0; index < views.size(); ++index) {
        const glm::dvec3 size = glm::max(extents[index].size(), 1e-150);
        views[index].standing = picture.width() >= picture.height() ? size.y / size.x : size.x / size.y;
        views[index].spread = size.x * size.y;
    }
}

/// The most promising first.
std::vector<Candidate> candidatesFor(const Camera& current, const Scene& scene, QSize picture) {
    std::vector<Candidate> views = uprightViews(current);
    views.insert(views.begin(), {current, currentBonus});
    measure(views, scene, picture);
    // A steep view of a tower is short too, but shows little of it.
    const auto stands = [](const Candidate& view) { return view.bonus != 0 || view.standing > standingRatio; };
    // So is a rod that is seen nearly end on.
    const auto isRod = [](const Candidate& view) { return view.bonus == 0 && view.standing > 2 * standingRatio; };
    if (std::ranges::all_of(views, stands) ||
        (picture.height() > picture.width() && std::ranges::any_of(views, isRod))) {
        std::vector<Candidate> turned = turnedViews(current);
        measure(turned, scene, picture);
        views.resize(1);
        views.insert(views.end(), turned.begin(), turned.end());
    }
    const double limit = std::max(0.7, 1.3 * std::ranges::min(views, {}, &Candidate::standing).standing);
    std::erase_if(views, [&](const Candidate& view) { return view.standing > limit; });
    std::ranges::stable_sort(views, std::greater(),
                             [](const Candidate& view) { return view.bonus + 0.5 * std::log(view.spread); });
    return views;
}

std::size_t affordableViews(const Scene& scene) {
    std::size_t work = 1;
    for (const ObjectId id : scene.all())
        if (const Object& object = scene.object(id); object.mesh && scene.isShown(id))
            work += trianglesOfAnObject + object.mesh->count(Topology::Triangles);
    return std::min(mostViews, triangleBudget / work);
}

/// What shows of a piece, in pixels.
struct Showing {
    double area = 0;
    double border = 0;
    double clearBorder = 0; ///< Against no other piece.
};

/// By piece.
std::vector<Showing> showingsIn(const Scene& scene, ObjectIds pixels, int width) {
    std::vector<ObjectId> pieces(scene.idLimit());
    for (const ObjectId piece : allPieces(scene))
        for (const ObjectId body : bodiesOf(scene, piece))
            pieces[toIndex(body)] = piece;
    for (ObjectId& id : pixels)
        id = pieces[toIndex(id)];

    std::vector<Showing> showings(scene.idLimit());
    const auto addBorder = [&](ObjectId own, ObjectId other) {
        showings[toIndex(own)].border += 1;
        showings[toIndex(own)].clearBorder += double(other == ObjectId::None);
    };
    for (std::size_t at = 0; at < pixels.size(); ++at) {
        showings[toIndex(pixels[at])].area += 1;
        for (const std::size_t next : {at + 1, at + width}) {
            if (next < pixels.size() && pixels[next] != pixels[at]) {
                addBorder(pixels[at], pixels[next]);
                addBorder(pixels[next], pixels[at]);
            }
        }
    }
    return showings;
}

/// Mostly by the best piece of each part, which gets its balloon, and a little by all pieces.
double scoreOf(const PartsList& parts, const std::vector<Showing>& showings, QSize size) {
    const double ample = ampleShare * size.width() * size.height();
    double sum = 0;
    for (const PartRow& row : parts) {
        double best = 0;
        double all = 0;
        for (const ObjectId piece : row.pieces) {
            const auto& [area, border, clearBorder] = showings[toIndex(piece)];
            const double worth = sightWorth * area / (area + 2) + std::log1p(area * ample / (area + ample)) +
                                 clearWorth * clearBorder / std::max(border, 1.0);
            best = std::max(best, worth);
            all += worth;
        }
        sum += 0.7 * best + 0.3 * all / double(row.pieces.size());
    }
    return sum / double(std::max<std::size_t>(parts.size(), 1));
}

} // namespace

std::optional<Camera> bestFigureCamera(const Camera& current, const Scene& scene, QSize picture,
                                       const IdSource& idsFor) {
    if (picture.width() >= picture.height())
        picture.setWidth(std::max(picture.width(), int(leastAspect * picture.height())));
    const QSizeF margin = marginForLabels(scene, picture);
    if (picture.isEmpty() || !framingFigure(current, scene, picture, margin))
        return std::nullopt;
    std::vector<Candidate> views = candidatesFor(withProjection(current, Projection::Orthographic), scene, picture);
    views.resize(std::min(views.size(), std::max<std::size_t>(affordableViews(scene), 1)));
    if (views.size() <= 1)
        return framingFigure(views.empty() ? current : views[0].camera, scene, picture, margin);

    PartsList parts = shownParts(scene);
    std::erase_if(parts, [](const PartRow& row) { return row.pieces.empty(); });
    const QSize size =
        picture.scaled(picture.boundedTo({longestSide, longestSide}), Qt::KeepAspectRatio).expandedTo({1, 1});
    std::optional<Camera> best;
    double bestScore = 0;
    for (const Candidate& view : views) {
        const Camera camera = framingFigure(view.camera, scene, picture, margin).value_or(current);
        const std::vector<Showing> showings = showingsIn(scene, idsFor(camera, size), size.width());
        if (const double score = view.bonus + scoreOf(parts, showings, size); !best || score > bestScore) {
            best = camera;
            bestScore = score;
        }
    }
    return best;
}

} // namespace frisket
