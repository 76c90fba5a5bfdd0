#pragma once

#include "core/assembly/planning/plain_names.h"
#include "core/geometry/mating/mates.h"

#include <QCoreApplication>

/// The planning of a build: the product is taken apart by what blocks what, and that order is reversed.
/// See Agrawala and others, "Designing effective step-by-step assembly instructions" (2003).
namespace frisket::planning {

using mating::Hindrance;
using mating::Index;
using mating::noIndex;
using Indices = std::vector<Index>;
/// By piece: whether it is there.
using Presence = std::vector<bool>;

/// The translation context of planned titles, texts and warnings.
class Wording {
    Q_DECLARE_TR_FUNCTIONS(Planning)
};

/// What is fitted in one movement: a piece, or a subassembly.
struct Unit {
    ObjectId id = ObjectId::None;
    Indices pieces; ///< In order.
    bool isGroup = false;
    bool isBought = false; ///< A group that does not come apart, such as a ball bearing.
    bool isBelt = false;   ///< It can be bent past anything.
};

/// What is on a screw or a bolt. Each list runs from its head to its tip.
struct Joint {
    Indices clamped;
    Indices underHead; ///< Washers.
    Indices atTip;     ///< Washers and nuts.
    Indices beyond;    ///< What goes onto its tip once its nut is on.
};

/// A scene's pieces as they are assembled, in tree order, with what holds them together.
class BuildModel {
public:
    explicit BuildModel(const Scene& scene);

    const Scene& scene() const { return m_scene; }
    mating::Mates& mates() { return m_mates; }
    Index size() const { return Index(m_pieces.size()); }
    ObjectId idOf(Index piece) const { return m_pieces[piece]; }
    /// The pieces that the objects are, hold or lie in, in order.
    Indices piecesOf(ObjectSpan objects) const;
    Unit unitOf(ObjectId object) const;
    Unit unitOf(Index piece) const;
    Presence presenceOf(std::span<const Index> pieces) const;
    /// Its item number in the parts list.
    Index partOf(Index piece);

    /// The same for the pieces of a part, and of parts that have one size and differ in name only by a number.
    Index kindOf(Index piece);
    Role roleOf(Index piece) const;

    Box boxOf(const Unit& unit) const;
    mating::Interval extentOf(const Unit& unit, const glm::dvec3& direction);
    Index largestOf(std::span<const Index> pieces);
    /// The middle one of its three sizes.
    double girthOf(const Unit& unit);

    /// Null unless the piece is a screw or a bolt.
    const Joint* jointOf(Index piece);
    /// Whether the piece is as small as a washer or a nut for the screw.
    bool isHardwareOn(Index screw, Index piece);
    /// The screw that the piece is, or whose washer or nut it is. Else `noIndex`.
    Index screwOf(Index piece);
    Index screwOf(const Unit& unit) { return unit.isGroup ? noIndex : screwOf(unit.pieces[0]); }

    /// Whether so much has been looked at that a user would not wait for more.
    bool isOverBudget() const;

private:
    bool isScrew(Index piece);

    Scene m_scene;
    ObjectIds m_pieces;
    Indices m_indices; ///< By id.
    mating::Mates m_mates;
    mutable std::vector<std::optional<Role>> m_roles;
    std::map<Index, Index> m_kinds; ///< By part.
    std::map<std::pair<QString, std::array<long, 3>>, Index> m_firstOfKinds;
    Indices m_parts; ///< By piece, once asked for.
    std::unordered_map<Index, std::optional<Joint>> m_joints;
};

} // namespace frisket::planning
