#include "core/drawing/step_cameras.h"

#include "core/assembly/shown_step.h"
#include "core/assembly/steps.h"
#include "core/drawing/figure_framing.h"
#include "core/drawing/pixel_counts.h"
#include "core/drawing/polylines.h"
#include "core/edit/views.h"
#include "core/geometry/measure.h"
#include "core/scene/pieces.h"
#include "core/scene/step_figure.h"

#include <QCoreApplication>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace frisket {
namespace {

class StepCameras {
    Q_DECLARE_TR_FUNCTIONS(StepCameras)
};

constexpr double stepAspect = double(stepPictureSize.width()) / stepPictureSize.height();

// In a score, 1 is the worth of seeing all of every new piece.
constexpr double seatWorth = 0.55; ///< Of seeing them when they are seated.
constexpr double unseenCost = 2;
constexpr double sizeWorth = 0.12; ///< Of each factor of e in their areas.
constexpr double lineUpCost = 0.6; ///< Of equal pieces whose ways fall on one line in the picture.
constexpr double turnCost = 0.2;
constexpr double halfTurnCost = 0.1; ///< On top of that.
constexpr double belowCost = 0.38;
constexpr double steepCost = 0.1;
constexpr double behindCost = 0.03;
constexpr double nextStepsWorth = 0.4; ///< Of suiting their ways too.

/// Towards the eye.
std::vector<glm::dvec3> cornerDirections() {
    std::vector<glm::dvec3> directions;
    const auto add = [&](double azimuth, double elevation) {
        const glm::dvec2 angles = glm::radians(glm::dvec2(azimuth, elevation));
        directions.emplace_back(std::cos(angles.y) * std::sin(angles.x), std::sin(angles.y),
                                std::cos(angles.y) * std::cos(angles.x));
    };
    for (const double azimuth : {33, -33, 57, -57, 123, -123, 147, -147})
        add(azimuth, 28);
    for (const double elevation : {52, -28})
        for (const double azimuth : {33, -57, 123, -147})
            add(azimuth, elevation);
    return directions;
}

double costOfDirection(const glm::dvec3& toEye) {
    return (toEye.y < 0 ? belowCost : 0) + (toEye.y > 0.7 ? steepCost : 0) + (toEye.z < 0 ? behindCost : 0);
}

/// From behind, a piece hides behind its seat. From straight ahead, it hides the seat, and its arrow has no length.
double costOfWays(const StepContents& step, const glm::dvec3& toEye) {
    glm::dvec2 sum(0, 1e-9);
    for (const std::vector<Step::Arrival>* arrivals : {&step.adds, &step.joins}) {
        for (const Step::Arrival& arrival : *arrivals) {
            if (const glm::dvec3 way = unitOrZero(arrival.from); way != glm::dvec3(0)) {
                const double facing = glm::dot(way, toEye);
                sum += glm::dvec2(0.95 * std::max(0.1 - facing, 0.0) + 3 * std::max(std::abs(facing) - 0.76, 0.0), 1);
            }
        }
    }
    return sum.x / sum.y;
}

/// Judges the directions that one step can be seen from.
class StepJudge {
public:
    struct Sight {
        double score = 0;
        bool isGood = false; ///< No other direction would show much more.
    };

    StepJudge(const Scene& shown, const PartsList& listed, const SceneIdSource& idsFor)
        : m_shown(shown), m_seated(shown), m_idsFor(idsFor), m_whole(shownBounds(shown)),
          m_ways(pointsOfArrivals(shown)), m_all(outlinePointsOf(shown, allPieces(shown))) {
        Change seating = moveArrivals(shown, 1);
        exchange(m_seated, seating);
        const std::set<ObjectId> enclosed = shown.stepFigure()->enclosedPieces();
        for (const PartRow& row : listed) {
            std::vector<Target> targets;
            for (const ObjectId piece : row.pieces)
                if (!enclosed.contains(piece))
                    targets.push_back(targetOf({piece}));
            if (!targets.empty())
                m_parts.push_back(std::move(targets));
        }
        for (const StepFigure::Arrival& arrival : shown.stepFigure()->arrivals)
            if (shown.stepFigure()->roleOf(arrival.object) != StepRole::Added)
                m_parts.push_back({targetOf(arrival.pieces)});
    }

    /// By how large the new pieces come out.
    double scoreOfSizes(const Camera& camera) const {
        const double height = framingPoints(camera, m_all, m_whole, stepAspect, {0, 0, 1, 1}).orthoHeight;
        double sum = 0;
        for (const std::vector<Target>& targets : m_parts)
            sum += std::log(std::max(areaOf(targets.front(), camera) / (height * height), 1e-12));
        return m_parts.empty() ? 0 : sizeWorth * sum / double(m_parts.size());
    }

    /// Two nuts for two screws then look like two nuts for one.
    double costOfLiningUp(const Camera& camera) const {
        constexpr std::size_t mostCompared = 12;
        double cost = 0;
        for (const std::vector<Target>& targets : m_parts) {
            if (targets.size() > mostCompared)
                continue;
            const auto linesUp = [&](const Target& own) {
                const glm::dvec3 aside = unitOrZero(glm::cross(own.way, camera.forward()));
                return std::ranges::any_of(targets, [&](const Target& other) {
                    const glm::dvec3 apart = other.centre - own.centre;
                    return glm::dot(own.way, other.way) > 0.99 &&
                           glm::length(glm::cross(apart, own.way)) > own.breadth &&
                           std::abs(glm::dot(apart, aside)) < 0.7 * own.breadth;
                });
            };
            cost += double(std::ranges::count_if(targets, linesUp)) / double(targets.size() * m_parts.size());
        }
        return lineUpCost * cost;
    }

    /// By id maps of the place where the new pieces go, each just fine enough for the slimmest.
    Sight sightFrom(const Camera& direction) const {
        const Camera camera = framingPoints(direction, m_ways, m_whole, stepAspect, {0.02, 0.02, 0.96, 0.96});
        const int height = int(std::clamp(5 * camera.orthoHeight / m_leastBreadth, 150.0, 600.0));
        const QSize size(int(height * stepAspect), height);
        const ObjectIds ids = m_parts.empty() || !m_idsFor ? ObjectIds() : m_idsFor(m_shown, camera, size);
        if (ids.empty())
            return {1 + seatWorth, true};
        const PixelCounts drawn(m_shown, ids);
        const PixelCounts seated(m_shown, m_idsFor(m_seated, camera, size));
        const double pixelArea = std::pow(camera.orthoHeight / height, 2);

        Sight sight{0, true};
        for (const std::vector<Target>& targets : m_parts) {
            glm::dvec2 best(0);
            glm::dvec2 mean(0);
            for (const Target& target : targets) {
                const glm::dvec2 pixels(drawn.of(target.pieces), seated.of(target.pieces));
                const double unhidden = std::max(areaOf(target, camera) / pixelArea, 1.0);
                const glm::dvec2 shares = glm::sqrt(glm::min(pixels / unhidden, 1.0));
                best = glm::max(best, shares);
                mean += shares / double(targets.size());
            }
            sight.score += glm::dot((best + mean) / 2.0, {1, seatWorth}) / double(m_parts.size()) -
                           unseenCost * std::max(1 - best.x / 0.3, 0.0);
            sight.isGood = sight.isGood && best.x > 0.75 && mean.x > 0.68 && best.y > 0.3;
        }
        return sight;
    }

private:
    /// A piece, or a subassembly.
    struct Target {
        ObjectIds pieces;
        std::vector<glm::dvec3> points;
        glm::dvec3 centre{0};
        glm::dvec3 way{0}; ///< Of unit length, or zero.
        double breadth = 0;
    };

    Target targetOf(ObjectIds pieces) {
        Target target{.points = outlinePointsOf(m_shown, pieces), .centre = boundsOf(m_shown, pieces).centre()};
        target.way = unitOrZero(glm::dvec3(m_shown.world(pieces[0])[3] - m_shown.assembledWorld(pieces[0])[3]));
        target.breadth = lengthAndBreadthOf(target.points).y;
        if (target.breadth > 0)
            m_leastBreadth = std::min(m_leastBreadth, target.breadth);
        target.pieces = std::move(pieces);
        return target;
    }

    static double areaOf(const Target& target, const Camera& camera) {
        const glm::dmat3 axes = camera.axes();
        std::vector<glm::dvec2> seen;
        for (const glm::dvec3& point : target.points)
            seen.emplace_back((point - target.points.front()) * axes);
        return areaOfHull(std::move(seen));
    }

    const Scene& m_shown;
    Scene m_seated;
    const SceneIdSource& m_idsFor;
    Box m_whole;
    std::vector<glm::dvec3> m_ways;
    std::vector<glm::dvec3> m_all;
    std::vector<std::vector<Target>> m_parts;
    double m_leastBreadth = std::numeric_limits<double>::infinity();
};

struct Direction {
    Camera camera;
    bool isGood = false;
};

/// `steps` are the one to aim and the next few of its subassembly. `last` is the camera that the reader saw last.
Direction chooseDirection(const StepJudge& judge, std::span<const StepContents* const> steps,
                          const std::optional<Camera>& last) {
    struct Choice {
        Camera camera;
        double score = 0; ///< Of all that takes no id map.
    };
    const auto choiceOf = [&](const Camera& camera) {
        const glm::dvec3 toEye = -camera.forward();
        double cost = costOfDirection(toEye) + costOfWays(*steps[0], toEye);
        for (const StepContents* next : steps.subspan(1))
            cost += nextStepsWorth * costOfWays(*next, toEye) / double(steps.size() - 1);
        if (const double alike = last ? glm::dot(camera.forward(), last->forward()) : 1; alike < 0.9999)
            cost += turnCost + halfTurnCost * (1 - alike) / 2;
        return Choice{camera, judge.scoreOfSizes(camera) - judge.costOfLiningUp(camera) - cost};
    };
    std::vector<Choice> choices;
    if (last)
        choices.push_back(choiceOf(*last));
    for (const glm::dvec3& toEye : cornerDirections())
        if (!last || glm::dot(toEye, -last->forward()) < 0.9999)
            choices.push_back(choiceOf({.eye = toEye}));
    std::ranges::stable_sort(choices, std::greater(), &Choice::score);

    // The most promising are drawn first, until none of the rest could do much better.
    Choice best{choices[0].camera, -std::numeric_limits<double>::infinity()};
    bool isGood = false;
    for (const Choice& choice : choices) {
        if (isGood || choice.score + 1 + seatWorth < best.score)
            break;
        if (const StepJudge::Sight sight = judge.sightFrom(choice.camera); choice.score + sight.score > best.score) {
            best = {choice.camera, choice.score + sight.score};
            isGood = sight.isGood;
        }
    }
    return {best.camera, isGood};
}

/// A piece that is smaller than a pixel shows in its inset.
bool showsCloseUp(const Scene& shown, const Camera& camera, ObjectId piece, const SceneIdSource& idsFor) {
    constexpr QSize size(64, 64);
    constexpr double largest = 8; // Pixels.
    const glm::dvec2 picture(stepPictureSize.width(), stepPictureSize.height());
    const Box box = boundsOf(shown, {&piece, 1});
    const double depth = camera.depthOf(box.centre());
    const std::optional<glm::dvec2> pixel = camera.project(box.centre(), picture);
    if (!pixel || !QRectF({}, stepPictureSize).contains(pixel->x, pixel->y) || !(box.diagonal() > 0) ||
        box.diagonal() > largest * camera.heightAt(depth) / picture.y)
        return false;
    const Camera close{.eye = camera.rayThrough(*pixel, picture).origin,
                       .target = box.centre(),
                       .up = camera.up,
                       .projection = Projection::Orthographic,
                       .orthoHeight = box.diagonal()};
    return PixelCounts(shown, idsFor(shown, close, size)).of({&piece, 1}) > 0;
}

struct Unseen {
    PartsList parts;
    ObjectIds covers; ///< Bodies in place that lie in front of the first piece of each.
};

Unseen findUnseen(const Scene& shown, const Camera& camera, const PartsList& listed, const SceneIdSource& idsFor) {
    constexpr std::size_t leastPixels = 4;
    constexpr std::size_t mostCloseUps = 8;
    const ObjectIds ids = listed.empty() || !idsFor ? ObjectIds() : idsFor(shown, camera, stepPictureSize);
    if (ids.empty())
        return {};
    const PixelCounts counts(shown, ids);
    const std::set<ObjectId> enclosed =
        shown.stepFigure() ? shown.stepFigure()->enclosedPieces() : std::set<ObjectId>();
    const auto needsNoPixels = [&](ObjectId piece) {
        return enclosed.contains(piece) || showsCloseUp(shown, camera, piece, idsFor);
    };
    const glm::dvec2 size(stepPictureSize.width(), stepPictureSize.height());
    Unseen unseen;
    for (const PartRow& row : listed) {
        const ObjectSpan tried = ObjectSpan(row.pieces).first(std::min(row.pieces.size(), mostCloseUps));
        if (tried.empty() || counts.of(row.pieces) >= leastPixels || std::ranges::any_of(tried, needsNoPixels))
            continue;
        unseen.parts.push_back(row);
        for (const glm::dvec3& point : outlinePointsOf(shown, tried.first(1))) {
            const glm::dvec2 pixel = camera.project(point, size).value_or(size);
            if (!(pixel.x >= 0 && pixel.y >= 0 && pixel.x < size.x && pixel.y < size.y))
                continue;
            const ObjectId id = ids[std::size_t(pixel.y) * stepPictureSize.width() + std::size_t(pixel.x)];
            if (stepRoleOf(shown, id) == StepRole::InPlace && std::ranges::count(unseen.covers, id) == 0)
                unseen.covers.push_back(id);
        }
    }
    return unseen;
}

/// What a step must remember for its hidden parts to show through ghosts of their covers. Null if that is no help.
std::shared_ptr<const ViewSnapshot> seeingThroughCovers(Scene shown, const Camera& camera, const PartsList& listed,
                                                        const SceneIdSource& idsFor) {
    constexpr int mostLayers = 3;
    ViewSnapshot snapshot = snapshotOfStep(shown, *shown.stepFigure());
    Unseen unseen = findUnseen(shown, camera, listed, idsFor);
    const std::size_t before = unseen.parts.size();
    for (int layer = 0; layer < mostLayers && !unseen.covers.empty(); ++layer) {
        snapshot.ghosts.insert(snapshot.ghosts.end(), unseen.covers.begin(), unseen.covers.end());
        Change ghosting = editObjects(shown, {}, unseen.covers, [](ObjectId, Object& cover) { cover.isGhost = true; });
        exchange(shown, ghosting);
        unseen = findUnseen(shown, camera, listed, idsFor);
    }
    return unseen.parts.size() < before ? std::make_shared<const ViewSnapshot>(std::move(snapshot)) : nullptr;
}

} // namespace

Result<Change> aimSteps(const Scene& scene, std::span<const std::size_t> views, const SceneIdSource& idsFor,
                        const Progress& progress) {
    constexpr std::size_t stepsAhead = 4;
    const Steps steps(scene);
    const PartsList parts = allParts(scene);
    const std::set<std::size_t> wanted(views.begin(), views.end());
    Change change{.text = StepCameras::tr("Choose Camera"), .settings = scene.settings()};
    std::optional<Camera> last;
    std::map<ObjectId, Camera> lastOfSubassembly;
    std::size_t done = 0;
    for (std::size_t index = 0; index < steps.all().size(); ++index) {
        const StepContents& step = steps.all()[index];
        NamedView& view = change.settings->views[step.view];
        if (wanted.contains(step.view)) {
            if (!progress.reach(double(done++) / double(wanted.size())))
                return cancelled();
            if (const auto resumed = lastOfSubassembly.find(step.subassembly); resumed != lastOfSubassembly.end())
                last = resumed->second;
            else if (last && last->forward().y > 0)
                last.reset(); // Another subassembly begins the right way up.
            std::vector<const StepContents*> coming;
            for (const StepContents& next : std::span(steps.all()).subspan(index))
                if (next.subassembly == step.subassembly && coming.size() <= stepsAhead)
                    coming.push_back(&next);
            const Scene shown = sceneInView(scene, scene.settings().views[step.view]);
            const PartsList listed = steps.partsOf(index, parts);
            const Direction direction = chooseDirection(StepJudge(shown, listed, idsFor), coming, last);
            view.camera = framingStep(direction.camera, shown);
            if (!direction.isGood)
                if (auto snapshot = seeingThroughCovers(shown, view.camera, listed, idsFor))
                    view.snapshot = std::move(snapshot);
            view.cameraObject = ObjectId::None;
        }
        last = lastOfSubassembly[step.subassembly] = view.camera;
    }
    return change;
}

QStringList unseenPartWarnings(const Scene& shown, const Camera& camera, const PartsList& listed,
                               const SceneIdSource& idsFor) {
    QStringList warnings;
    for (const PartRow& row : findUnseen(shown, camera, listed, idsFor).parts)
        warnings << StepCameras::tr("Part %1, \"%2\", cannot be seen in the picture.")
                        .arg(QString::number(row.number), row.name);
    return warnings;
}

Result<std::vector<QStringList>> unseenPartWarnings(const Scene& scene, const SceneIdSource& idsFor,
                                                    const Progress& progress) {
    const Steps steps(scene);
    const PartsList parts = allParts(scene);
    std::vector<QStringList> warnings;
    for (std::size_t index = 0; index < steps.all().size(); ++index) {
        if (!progress.reach(double(index) / double(steps.all().size())))
            return cancelled();
        const NamedView& view = scene.settings().views[steps.all()[index].view];
        warnings.push_back(
            unseenPartWarnings(sceneInView(scene, view), view.camera, steps.partsOf(index, parts), idsFor));
    }
    return warnings;
}

} // namespace frisket
