#include "core/io/gltf/deformation_reader.h"

#include <algorithm>
#include <cmath>

namespace frisket::gltf {

std::vector<Influences> mendedInfluences(Source& source, const std::vector<StoredInfluences>& stored,
                                         std::size_t vertexCount, std::size_t jointCount) {
    const std::size_t setCount = std::max<std::size_t>(stored.size(), 1);
    source.claimMemory(vertexCount, setCount * (sizeof(glm::u16vec4) + sizeof(glm::vec4)));
    std::vector<Influences> sets(setCount,
                                 {std::vector(vertexCount, glm::u16vec4(0)), std::vector(vertexCount, glm::vec4(0))});
    // A scene file also names the joint past the skin's own.
    const auto jointLimit = double(jointCount + (source.isSceneFile() ? 1 : 0));
    constexpr std::size_t unheld = std::size_t(-1);
    std::vector<std::size_t> slotOfJoint(jointCount + 1, unheld);
    std::vector<std::pair<std::uint16_t, double>> held;
    bool isDamaged = false;
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
        held.clear();
        double total = 0;
        for (std::size_t at = 0; at < 4 * stored.size(); ++at) {
            const double joint = stored[at / 4].joints[vertex][int(at % 4)];
            const double weight = stored[at / 4].weights[vertex][int(at % 4)];
            if (!(weight > 0 && std::isfinite(weight) && joint >= 0 && joint < jointLimit)) {
                isDamaged = isDamaged || weight != 0;
                continue;
            }
            std::size_t& slot = slotOfJoint[std::size_t(joint)];
            if (slot == unheld) {
                slot = held.size();
                held.emplace_back(std::uint16_t(joint), 0);
            }
            held[slot].second += weight;
            total += weight;
        }
        if (held.empty())
            held.emplace_back(std::uint16_t(jointCount), total = 1);
        if (std::abs(total - 1) < 1e-7) // As near as floats come, so that saving again changes nothing.
            total = 1;
        for (std::size_t at = 0; at < held.size(); ++at) {
            const auto [joint, weight] = held[at];
            const auto share = float(weight / total);
            sets[at / 4].joints[vertex][int(at % 4)] = share > 0 ? joint : 0;
            sets[at / 4].weights[vertex][int(at % 4)] = share;
            slotOfJoint[joint] = unheld;
        }
    }
    if (isDamaged)
        source.warn(
            Messages::tr("Skin weights that are negative, not a number, or for a missing joint were left out."));
    return sets;
}

void mendTarget(Source& source, MorphTarget& target, const MeshPart& part) {
    bool isDamaged = false;
    const auto mend = [&]<class Offset>(std::vector<Offset>& offsets, const auto& values) {
        if (offsets.size() != values.size())
            offsets = {};
        for (Offset& offset : offsets) {
            if (const Offset zeros = offset * 0.0F; std::isnan(glm::dot(zeros, zeros))) {
                offset = Offset(0);
                isDamaged = true;
            }
        }
    };
    mend(target.positions, part.positions);
    mend(target.normals, part.normals);
    mend(target.tangents, part.tangents);
    mend(target.colors, part.colors);
    for (std::size_t set = 0; set < part.uvs.size(); ++set)
        mend(target.uvs[set], part.uvs[set]);
    if (isDamaged)
        source.warn(Messages::tr("Values of a morph target that are not numbers were left out."));
}

} // namespace frisket::gltf
