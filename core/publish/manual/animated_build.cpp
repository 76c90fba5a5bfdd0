#include "core/animation/models.h"
#include "core/assembly/shown_step.h"
#include "core/assembly/steps.h"
#include "core/geometry/measure.h"
#include "core/io/gltf/node_transform.h"
#include "core/publish/manual/formats.h"
#include "core/publish/manual/illustrator.h"
#include "core/scene/pieces.h"

namespace frisket {
namespace {

// Seconds.
constexpr double pauseBefore = 0.4;
constexpr double carryingTime = 1; ///< Of a subassembly, from where it was built.
constexpr double slidingTime = 1;
constexpr double pauseAfter = 0.6;

using TimedValues = std::vector<std::pair<double, glm::dvec3>>;

Channel channelOf(RigIndex node, ChannelPath path, const TimedValues& keys) {
    Keyframes keyframes{.interpolation = path == ChannelPath::Scale ? Interpolation::Step : Interpolation::Linear,
                        .width = 3};
    std::vector<float> times;
    for (const auto& [seconds, value] : keys) {
        times.push_back(float(seconds));
        keyframes.numbers.insert(keyframes.numbers.end(), {float(value.x), float(value.y), float(value.z)});
    }
    keyframes.times = std::make_shared<const std::vector<float>>(std::move(times));
    return {node, path, std::make_shared<const Keyframes>(std::move(keyframes))};
}

/// The tree has only what moves: subassemblies, the pieces in them, and their bodies. All spaces but a piece's own are
/// parallel to the world's.
class BuildAnimator {
public:
    explicit BuildAnimator(const Scene& scene)
        : m_scene(scene), m_steps(scene), m_bodies(assembledAlone(scene, allPieces(scene))) {
        for (std::size_t step = 0; step < m_steps.all().size(); ++step) {
            const bool carries = !m_steps.all()[step].joins.empty();
            m_starts.push_back(m_starts.back() + pauseBefore + (carries ? carryingTime : 0) + slidingTime + pauseAfter);
            for (const Step::Arrival& join : m_steps.all()[step].joins)
                m_subassemblies[join.object] = {.firstStep = step, .joiningStep = step, .from = join.from};
        }
        for (const ObjectId piece : allPieces(scene)) {
            const Box bounds = boundsOf(m_bodies, bodiesIn(piece));
            m_product.add(bounds);
            for (ObjectId group = groupOf(piece); group != ObjectId::None; group = groupAround(group)) {
                Subassembly& subassembly = m_subassemblies[group];
                subassembly.bounds.add(bounds);
                subassembly.firstStep = std::min(subassembly.firstStep, *m_steps.adding(piece));
            }
        }
    }

    Scene animate(const QString& name) {
        for (std::size_t step = 0; step < m_steps.all().size(); ++step)
            for (const Step::Arrival& arrival : m_steps.all()[step].adds)
                addPiece(arrival, step);
        for (const ObjectId piece : m_steps.piecesInNoStep())
            addPiece({piece}, m_steps.all().size());
        m_rig.clips.push_back({name, {}, std::move(m_channels)});
        m_rig.link();
        const auto rig = std::make_shared<const Rig>(std::move(m_rig));
        const ModelId model = newModelId();
        for (RigIndex node = 0; node < m_objects.size(); ++node) {
            Object object = m_result.object(m_objects[node]);
            object.model = model;
            object.rigging =
                std::make_shared<const Rigging>(Rigging{.rig = rig, .node = node, .posedTransform = object.transform});
            m_result.replace(m_objects[node], std::move(object));
        }
        return std::move(m_result);
    }

private:
    struct Subassembly {
        std::size_t firstStep = 0;
        std::size_t joiningStep = 0;
        glm::dvec3 from{0};
        Box bounds;          ///< In the finished product.
        glm::dvec3 aside{0}; ///< Where it is built, less that. World space.
        RigIndex node = aboveRig;
    };

    ObjectIds bodiesIn(ObjectId piece) const {
        ObjectIds bodies = bodiesOf(m_scene, piece);
        std::erase_if(bodies, [this](ObjectId id) { return !m_bodies.contains(id); });
        return bodies;
    }

    /// The innermost subassembly round the object that is joined after a step.
    ObjectId joinedAfter(ObjectId id, std::size_t step) const {
        for (id = m_scene.parent(id); id != ObjectId::None; id = m_scene.parent(id))
            if (const auto found = m_subassemblies.find(id);
                found != m_subassemblies.end() && found->second.joiningStep > step)
                break;
        return id;
    }
    ObjectId groupOf(ObjectId piece) const {
        return joinedAfter(piece, m_steps.adding(piece).value_or(m_steps.all().size()));
    }
    ObjectId groupAround(ObjectId group) const { return joinedAfter(group, m_subassemblies.at(group).joiningStep); }

    double seatingTime(std::size_t step) const { return m_starts[step + 1] - pauseAfter; }

    RigIndex addNode(Object object, const Trs& rest, RigIndex parent) {
        m_rig.nodes.push_back({.name = object.name, .parent = parent, .rest = rest, .restMatrix = object.transform});
        m_objects.push_back(m_result.add(std::move(object), parent == aboveRig ? ObjectId::None : m_objects[parent]));
        return RigIndex(m_objects.size() - 1);
    }

    /// On the level, on the side that it comes from, clear of the product and of what is being built meanwhile.
    glm::dvec3 placeAside(const Subassembly& own) const {
        const int axis = std::abs(own.from.z) > std::abs(own.from.x) ? 2 : 0;
        const double way = own.from[axis] < 0 ? -1 : 1;
        const double gap = 0.15 * m_product.diagonal();
        double edge = way > 0 ? m_product.max[axis] : -m_product.min[axis];
        for (const auto& [id, other] : m_subassemblies)
            if (other.node != aboveRig && other.joiningStep >= own.firstStep && own.joiningStep >= other.firstStep)
                edge = std::max(edge, way * ((way > 0 ? other.bounds.max : other.bounds.min) + other.aside)[axis]);
        glm::dvec3 aside(0);
        aside[axis] = way * (edge + gap) - (way > 0 ? own.bounds.min : own.bounds.max)[axis];
        return aside;
    }

    RigIndex nodeOf(ObjectId group) {
        if (group == ObjectId::None)
            return aboveRig;
        Subassembly& own = m_subassemblies[group];
        if (own.node != aboveRig)
            return own.node;
        const ObjectId around = groupAround(group);
        const RigIndex parent = nodeOf(around);
        own.aside = placeAside(own);
        own.node = addNode({.name = m_scene.object(group).name}, {}, parent);

        // It is first taken out along its way in, so that it passes the product rather than through it.
        const glm::dvec3 aside = own.aside - (around == ObjectId::None ? glm::dvec3(0) : m_subassemblies[around].aside);
        const glm::dvec3 way = unitOrZero(own.from);
        double clearance = std::numeric_limits<double>::infinity();
        for (int axis = 0; axis < 3; ++axis)
            if (way[axis] != 0)
                clearance = std::min(
                    clearance, (way[axis] > 0 ? m_product.max - own.bounds.min : m_product.min - own.bounds.max)[axis] /
                                   way[axis]);
        const glm::dvec3 out = way == glm::dvec3(0) ? way : way * std::max(clearance, glm::length(own.from));
        const double start = m_starts[own.joiningStep] + pauseBefore;
        m_channels.push_back(channelOf(own.node, ChannelPath::Translation,
                                       {{start, aside},
                                        {start + 0.35 * carryingTime, aside + out - glm::dot(aside, way) * way},
                                        {start + carryingTime, out},
                                        {seatingTime(own.joiningStep), glm::dvec3(0)}}));
        return own.node;
    }

    /// Those in no step appear once all steps are over.
    void addPiece(const Step::Arrival& arrival, std::size_t step) {
        const RigIndex parent = nodeOf(groupOf(arrival.object));
        const ObjectIds bodies = bodiesIn(arrival.object);
        const gltf::NodeTransform transform = gltf::splitTransform(m_bodies.world(bodies.front()));
        const bool isOwnNode = bodies == ObjectIds{arrival.object} && !transform.inner; // No channel can shear.
        const Trs rest = isOwnNode ? transform.outer : Trs();
        const RigIndex node =
            addNode(isOwnNode ? m_bodies.object(arrival.object)
                              : Object{.name = m_scene.object(arrival.object).name, .grouping = Grouping::Piece},
                    rest, parent);
        for (const ObjectId body : isOwnNode ? ObjectSpan() : bodies)
            m_result.add(m_bodies.object(body), m_objects[node]);

        // The last key holds the finished product for a moment, before a viewer starts again.
        TimedValues scales{{m_starts[step], rest.scale}, {m_starts.back() + slidingTime, rest.scale}};
        if (step > 0)
            scales.insert(scales.begin(), {0, glm::dvec3(0)});
        m_channels.push_back(channelOf(node, ChannelPath::Scale, scales));
        if (arrival.from != glm::dvec3(0))
            m_channels.push_back(channelOf(node, ChannelPath::Translation,
                                           {{seatingTime(step) - slidingTime, rest.translation + arrival.from},
                                            {seatingTime(step), rest.translation}}));
    }

    const Scene& m_scene;
    Steps m_steps;
    Scene m_bodies;
    Box m_product;
    std::vector<double> m_starts{0}; ///< Of each step, and the end of the last.
    std::map<ObjectId, Subassembly> m_subassemblies;
    Scene m_result;
    Rig m_rig;
    ObjectIds m_objects; ///< In the result, by the rig's node.
    std::vector<Channel> m_channels;
};

} // namespace

Scene animatedBuildOf(const Scene& scene, const QString& name) {
    return BuildAnimator(withoutStep(scene)).animate(name);
}

} // namespace frisket
