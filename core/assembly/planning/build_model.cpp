#include "core/assembly/planning/build_model.h"

#include "core/assembly/part_names.h"
#include "core/assembly/parts_list.h"

#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket::planning {
namespace {

/// In pairs of pieces. About a minute.
constexpr std::size_t mostEffort = 400'000;

// Of a washer or a nut, in diameters of its screw. A large washer is 3 wide, and a wing nut 5.
constexpr double widestHardware = 3.7;
constexpr double widestNamedHardware = 6;
constexpr double tallestHardware = 2.6;

Scene assembledCopy(Scene scene) {
    scene.setShifts({});
    return scene;
}

} // namespace

BuildModel::BuildModel(const Scene& scene)
    : m_scene(assembledCopy(scene)), m_pieces(allPieces(m_scene)), m_indices(scene.idLimit(), noIndex),
      m_mates(m_scene, m_pieces), m_roles(m_pieces.size()) {
    for (Index piece = 0; piece < size(); ++piece)
        m_indices[toIndex(m_pieces[piece])] = piece;
}

Indices BuildModel::piecesOf(ObjectSpan objects) const {
    Indices pieces;
    for (const ObjectId object : objects)
        for (const ObjectId body : m_scene.contains(object) ? bodiesOf(m_scene, object) : ObjectIds())
            pieces.push_back(m_indices[toIndex(pieceOf(m_scene, body))]);
    std::erase(pieces, noIndex);
    std::ranges::sort(pieces);
    pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
    return pieces;
}

Unit BuildModel::unitOf(ObjectId object) const {
    Indices pieces = piecesOf({&object, 1});
    const bool isGroup = pieces.size() != 1;
    const bool isBelt = !isGroup && roleOf(pieces[0]) == Role::Belt;
    return {.id = object, .pieces = std::move(pieces), .isGroup = isGroup, .isBelt = isBelt};
}

Unit BuildModel::unitOf(Index piece) const {
    return {.id = idOf(piece), .pieces = {piece}, .isBelt = roleOf(piece) == Role::Belt};
}

Presence BuildModel::presenceOf(std::span<const Index> pieces) const {
    Presence present(size());
    for (const Index piece : pieces)
        present[piece] = true;
    return present;
}

Index BuildModel::partOf(Index piece) {
    if (m_parts.empty()) {
        m_parts.assign(size(), noIndex);
        for (const PartRow& row : allParts(m_scene))
            for (const ObjectId id : row.pieces)
                m_parts[m_indices[toIndex(id)]] = Index(row.number);
    }
    return m_parts[piece];
}

Index BuildModel::kindOf(Index piece) {
    const Index part = partOf(piece);
    const auto [entry, isNew] = m_kinds.try_emplace(part);
    if (isNew) {
        const mating::PieceSurface& surface = m_mates.shape(piece);
        const auto roughly = [](double size) { return std::isnormal(size) ? std::lround(500 * std::log(size)) : 0; };
        const std::array sizes{roughly(surface.length()), roughly(surface.girth()), roughly(surface.bulk())};
        const QString name = withoutRunningNumber(partNameOf(m_scene, idOf(piece)).text);
        entry->second = m_firstOfKinds.try_emplace({name, sizes}, part).first->second;
    }
    return entry->second;
}

Box BuildModel::boxOf(const Unit& unit) const {
    Box box;
    for (const Index piece : unit.pieces)
        box.add(m_mates.box(piece));
    return box;
}

mating::Interval BuildModel::extentOf(const Unit& unit, const glm::dvec3& direction) {
    mating::Interval extent = m_mates.shape(unit.pieces[0]).extentAlong(direction);
    for (const Index piece : unit.pieces) {
        const mating::Interval own = m_mates.shape(piece).extentAlong(direction);
        extent = {std::min(extent.from, own.from), std::max(extent.to, own.to)};
    }
    return extent;
}

Index BuildModel::largestOf(std::span<const Index> pieces) {
    return *std::ranges::max_element(pieces, {}, [&](Index piece) { return m_mates.shape(piece).bulk(); });
}

double BuildModel::girthOf(const Unit& unit) {
    if (!unit.isGroup)
        return m_mates.shape(unit.pieces[0]).girth();
    const glm::dvec3 size = boxOf(unit).size();
    return std::clamp(size.x, std::min(size.y, size.z), std::max(size.y, size.z));
}

Role BuildModel::roleOf(Index piece) const {
    std::optional<Role>& role = m_roles[piece];
    return role ? *role : role.emplace(roleOfName(partNameOf(m_scene, idOf(piece)).text));
}

bool BuildModel::isScrew(Index piece) {
    const std::optional<mating::Rod>& rod = m_mates.shape(piece).rod();
    if (!rod || m_mates.boresAlong(piece).empty())
        return false;
    if (const Role role = roleOf(piece); role != Role::Unknown && role != Role::Cover)
        return role == Role::Screw;
    // Without a name that tells: it has a head, and is thin for what it holds, as a shaft with a flange is not.
    double widest = 0;
    for (const mating::Bore& bore : m_mates.boresAlong(piece))
        widest = std::max(widest, m_mates.shape(bore.piece).length());
    return rod->hasHead() && rod->headRadius < 4.5 * rod->tipRadius && rod->length > 2.5 * rod->tipRadius &&
           8 * rod->tipRadius < widest;
}

bool BuildModel::isHardwareOn(Index screw, Index piece) {
    const std::optional<mating::Rod>& rod = m_mates.shape(screw).rod();
    if (!rod)
        return false;
    const Role role = roleOf(piece);
    const double widest = role == Role::Nut || role == Role::Washer ? widestNamedHardware : widestHardware;
    const mating::PieceSurface& shape = m_mates.shape(piece);
    const mating::Interval height = shape.extentAlong(rod->axis.direction);
    return shape.length() < widest * 2 * rod->tipRadius &&
           height.to - height.from < tallestHardware * 2 * rod->tipRadius;
}

const Joint* BuildModel::jointOf(Index piece) {
    const auto [entry, isNew] = m_joints.try_emplace(piece);
    std::optional<Joint>& known = entry->second;
    if (!isNew || !isScrew(piece))
        return known ? &*known : nullptr;

    const auto grips = [&](Index other) { return m_mates.areTouching(piece, other); };
    const auto isNut = [&](Index other) {
        return roleOf(other) == Role::Nut || (roleOf(other) != Role::Washer && grips(other));
    };
    Joint& joint = known.emplace();
    const std::vector<mating::Bore>& bores = m_mates.boresAlong(piece);
    for (auto bore = bores.rbegin(); bore != bores.rend(); ++bore) {
        const bool isHardware = isHardwareOn(piece, bore->piece);
        // A nut ends the joint, unless the screw goes on into a thread.
        if (!joint.beyond.empty() || (!isHardware && std::ranges::any_of(joint.atTip, isNut) &&
                                      (!grips(bore->piece) || std::next(bore) != bores.rend()))) {
            joint.beyond.push_back(bore->piece);
        } else if (isHardware) {
            (joint.clamped.empty() ? joint.underHead : joint.atTip).push_back(bore->piece);
        } else {
            joint.clamped.push_back(bore->piece);
            joint.atTip.clear(); // Spacers, which are fitted like any other piece.
        }
    }
    return &joint;
}

Index BuildModel::screwOf(Index piece) {
    if (jointOf(piece))
        return piece;
    for (const mating::Bore& bore : m_mates.boresIn(piece))
        if (const Joint* joint = jointOf(bore.rod))
            if (std::ranges::count(joint->underHead, piece) + std::ranges::count(joint->atTip, piece) > 0)
                return bore.rod;
    return noIndex;
}

bool BuildModel::isOverBudget() const {
    return m_mates.effort() > mostEffort;
}

} // namespace frisket::planning
