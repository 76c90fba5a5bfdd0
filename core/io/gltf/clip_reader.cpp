#include "core/io/gltf/clip_reader.h"

#include "core/io/gltf/kept_data.h"

#include <algorithm>
#include <cmath>

namespace frisket::gltf {
namespace {

using Times = std::shared_ptr<const std::vector<float>>;

/// Whether the key can be used. A rotation is given unit length.
bool mendKey(const Keyframes& keyframes, std::span<float> key) {
    if (!std::ranges::all_of(key, [](float number) { return std::isfinite(number); }))
        return false;
    if (!keyframes.isRotation)
        return true;
    const std::span turn = key.subspan(keyframes.interpolation == Interpolation::CubicSpline ? 4 : 0, 4);
    const double length = glm::length(glm::dvec4(turn[0], turn[1], turn[2], turn[3]));
    constexpr double allowed = 0.005; // The validator's tolerance is a little wider, for rotations stored in bytes.
    if (length > 0 && std::abs(length - 1) > allowed)
        for (float& number : turn)
            number = float(number / length);
    return length > 0;
}

class ClipReader {
public:
    ClipReader(Source& source, Accessors& accessors, const Rig& rig, const NodeFinder& findNode)
        : m_source(source), m_accessors(accessors), m_rig(rig), m_findNode(findNode) {}

    Clip read(Json json) {
        Clip clip{json["name"].string(), readExtras(m_source, json)};
        const Table samplers(json, "samplers");
        std::set<std::pair<RigIndex, ChannelPath>> driven;
        m_keyframes.clear();
        for (const Json item : json["channels"].items()) {
            try {
                Channel channel = readChannel(item, samplers);
                if (!driven.emplace(channel.node, channel.path).second)
                    refuse(Messages::tr("two channels drive the same thing"));
                clip.channels.push_back(std::move(channel));
            } catch (const Refusal& refusal) {
                m_source.warn(Messages::tr("Part of an animation was left out: %1.").arg(refusal.cause));
            }
        }
        return clip;
    }

private:
    Channel readChannel(Json json, const Table& samplers) {
        const auto* path = std::ranges::find(channelPathNames, json["target"]["path"].text());
        if (path == channelPathNames.end())
            refuse(Messages::tr("it drives something other than a node's transform or morph targets"));
        const std::optional<RigIndex> node = m_findNode(json["target"]["node"]);
        if (!node)
            refuse(Messages::tr("it drives a node that is not in the scene"));
        Channel channel{*node, ChannelPath(path - channelPathNames.begin())};
        const std::size_t width = channel.path == ChannelPath::Weights    ? m_rig.nodes[*node].weights.size()
                                  : channel.path == ChannelPath::Rotation ? 4
                                                                          : 3;
        if (width == 0)
            refuse(Messages::tr("it drives the morph targets of a node that has none"));
        const std::size_t sampler = samplers.indexOf(json["sampler"]);
        std::shared_ptr<const Keyframes>& known = m_keyframes[{sampler, channel.path, width}];
        if (!known)
            known = std::make_shared<const Keyframes>(readKeyframes(samplers[sampler], channel.path, width));
        channel.keyframes = known;
        return channel;
    }

    Keyframes readKeyframes(Json json, ChannelPath path, std::size_t width) {
        const auto* kind = json["interpolation"] ? std::ranges::find(interpolationNames, json["interpolation"].text())
                                                 : interpolationNames.begin();
        if (kind == interpolationNames.end())
            refuse(Messages::tr("its kind of interpolation is unknown"));
        Keyframes keyframes{.interpolation = Interpolation(kind - interpolationNames.begin()),
                            .times = timesIn(json["input"]),
                            .width = width,
                            .isRotation = path == ChannelPath::Rotation};
        const Accessor& output = m_accessors.get(json["output"]);
        const std::size_t keySize = width * (keyframes.interpolation == Interpolation::CubicSpline ? 3 : 1);
        if ((path != ChannelPath::Weights && output.width != width) ||
            output.count * output.width != keyframes.times->size() * keySize)
            refuse(Messages::tr("its values do not match its times"));
        keyframes.numbers = m_accessors.readNumbers(output);
        keepSoundKeys(keyframes, keySize);
        if (keyframes.interpolation == Interpolation::CubicSpline && keyframes.times->size() == 1) {
            keyframes.interpolation = Interpolation::Step;
            keyframes.numbers.erase(keyframes.numbers.begin(), keyframes.numbers.begin() + std::ptrdiff_t(width));
            keyframes.numbers.resize(width);
        }
        return keyframes;
    }

    Times timesIn(Json reference) {
        const Accessor& input = m_accessors.get(reference);
        if (input.width != 1)
            refuse(Messages::tr("its times are not single numbers"));
        Times& times = m_times[&input];
        if (!times)
            times = std::make_shared<const std::vector<float>>(m_accessors.readNumbers(input));
        return times;
    }

    void keepSoundKeys(Keyframes& keyframes, std::size_t keySize) {
        const std::vector<float>& stored = *keyframes.times;
        std::vector<float> times;
        float latest = 0; // As stored.
        for (std::size_t index = 0; index < stored.size(); ++index) {
            const std::span key = std::span(keyframes.numbers).subspan(index * keySize, keySize);
            // Exporters write a time twice for a jump, which glTF forbids.
            const float time =
                times.empty() ? stored[index] : std::max(stored[index], std::nextafter(times.back(), HUGE_VALF));
            if (!(stored[index] >= latest) || !std::isfinite(time) || !mendKey(keyframes, key))
                continue;
            if (times.size() < index)
                std::ranges::copy(key, keyframes.numbers.begin() + std::ptrdiff_t(times.size() * keySize));
            latest = stored[index];
            times.push_back(time);
        }
        if (times.empty())
            refuse(Messages::tr("it has no key that can be used"));
        if (times.size() < stored.size())
            m_source.warn(Messages::tr("Animation keys that are out of order, before 0 or not numbers were left out."));
        keyframes.numbers.resize(times.size() * keySize);
        if (times != stored) {
            m_source.claimMemory(times.size(), sizeof(float));
            keyframes.times = std::make_shared<const std::vector<float>>(std::move(times));
        }
    }

    Source& m_source;
    Accessors& m_accessors;
    const Rig& m_rig;
    const NodeFinder& m_findNode;
    std::map<const Accessor*, Times> m_times;
    /// Of the clip being read, by sampler and use.
    std::map<std::tuple<std::size_t, ChannelPath, std::size_t>, std::shared_ptr<const Keyframes>> m_keyframes;
};

} // namespace

std::vector<Clip> readClips(Source& source, Accessors& accessors, Json animations, const Rig& rig,
                            const NodeFinder& findNode) {
    ClipReader reader(source, accessors, rig, findNode);
    std::vector<Clip> clips;
    for (const Json json : animations.items()) {
        if (Clip clip = reader.read(json); !clip.channels.empty())
            clips.push_back(std::move(clip));
        else if (json["channels"].items().empty())
            source.warn(Messages::tr("An animation that moves nothing was left out."));
    }
    return clips;
}

} // namespace frisket::gltf
