#include "core/geometry/exploding/plan.h"

#include "core/geometry/exploding/layout.h"
#include "core/geometry/exploding/members.h"
#include "core/geometry/exploding/mesh_probes.h"
#include "core/geometry/exploding/spreading.h"
#include "core/scene/pieces.h"

#include <QHashFunctions>

namespace frisket {
namespace exploding {
namespace {

/// Beyond this many, parts are spread without a look at their shapes.
constexpr std::size_t mostPartsTakenApart = 30'000;
/// How many times its size an assembly may become: by volume if that can be had, and by diagonal at least.
constexpr double mostGrowth = 8;
constexpr std::size_t fewestInAHeap = 50;
/// Parts and contacts, times the orders of disassembly that are tried.
constexpr std::size_t searchBudget = 20'000;
constexpr std::size_t mostVariants = 32;

constexpr Spacing usualSpacing{.gap = 1, .compactness = 0.3};
constexpr Spacing wideSpacing{.gap = 2, .compactness = 0.3};
constexpr std::array tightSpacings{Spacing{.gap = 0.6, .compactness = 1}, Spacing{.gap = 0.3, .compactness = 3}};

/// What the shapes of the parts tell.
struct Shapes {
    const std::vector<Contact>& contacts;
    Blocking& blocking;
    Joints& joints;
    Spacing spacing;
};

/// Goes up the tree. In each group, the units that touch are taken apart and become one unit. Those that do not, such
/// as a folder of bolts, are no subassembly: they go on up, each to come off whatever it sits on.
class Planner {
public:
    /// Without `shapes` every group is spread.
    Planner(const Scene& scene, const ExplosionPlan& kept, std::vector<Part> parts, const Shapes* shapes,
            const Progress& progress)
        : m_scene(scene), m_kept(kept), m_parts(std::move(parts)), m_shapes(shapes), m_progress(progress),
          m_moveOf(scene.idLimit(), noIndex) {
        if (shapes) {
            m_base = Index(std::ranges::max_element(m_parts, {}, &Part::bulk) - m_parts.begin());
            m_openContacts.resize(m_parts.size());
            m_unitOf.resize(m_parts.size());
            for (Index contact = 0; contact < shapes->contacts.size(); ++contact) {
                const Contact& pair = shapes->contacts[contact];
                m_openContacts[std::max(pair.smaller, pair.larger)].push_back(contact);
            }
        }
        visit(ObjectId::None);
    }

    const Box& bounds() const { return m_bounds; }

    ExplosionPlan plan() const {
        // Moves were made from the inside out, and are stored from the outside in.
        ExplosionPlan plan = m_kept;
        const std::size_t end = plan.moves.size() + m_drafts.size();
        const auto stored = [&](Index draft) { return std::uint32_t(end - 1 - draft); };
        plan.moves.reserve(end);
        for (std::size_t left = m_drafts.size(); left > 0; --left) {
            const Draft& draft = m_drafts[left - 1];
            const ObjectId owner = draft.owner.value_or(ObjectId::None);
            plan.moves.push_back({draft.within == noIndex ? draft.withinKept : stored(draft.within), owner,
                                  draft.isAmongOthers, toSpaceOf(m_scene.world(owner)) * draft.offset});
        }
        plan.members.resize(std::max<std::size_t>(plan.members.size(), m_scene.idLimit()));
        for (std::size_t id = 1; id < m_moveOf.size(); ++id)
            if (m_moveOf[id] != noIndex)
                plan.members[id].move = stored(m_moveOf[id]);
        for (const Part& part : m_parts)
            plan.members[toIndex(part.id)].host = part.host == noIndex ? ObjectId::None : m_parts[part.host].id;
        for (const auto& [part, host] : m_keptHosts)
            plan.members[toIndex(part)].host = host;
        return plan;
    }

private:
    struct Draft {
        std::optional<ObjectId> owner;
        Index within = noIndex;
        std::uint32_t withinKept = 0;
        bool isAmongOthers = false;
        glm::dvec3 offset{0};
    };

    /// Leaves the units under `id` at the end of `m_units`. The limit on nesting bounds the recursion.
    void visit(ObjectId id) {
        const std::size_t firstUnit = m_units.size();
        const Index firstPart = m_nextPart;
        const bool isOwnPart = m_nextPart < m_parts.size() && m_parts[m_nextPart].id == id;
        if (isOwnPart)
            addPart(m_nextPart++);
        int sources = int(isOwnPart);
        for (const ObjectId child : m_scene.children(id)) {
            const std::size_t before = m_units.size();
            visit(child);
            sources += int(m_units.size() > before);
        }

        const bool isTop = id == ObjectId::None || m_kept.memberOf(id).move != 0;
        if (sources > 1)
            for (const Index draft : std::span(m_draftOf).subspan(firstUnit))
                m_drafts[draft].owner = m_drafts[draft].owner.value_or(id);
        if (m_units.size() > firstUnit + 1 && toSpaceOf(m_scene.world(id)) == glm::dmat3(0))
            unite(firstUnit, std::vector<Place>(m_units.size() - firstUnit), false); // Nothing can move in it.
        else if (m_shapes && (isTop || (sources > 1 && !isStuffedBase(firstPart))))
            takeTouchingApart(firstUnit, firstPart);
        if (m_units.size() > firstUnit + 1 && (isTop || !m_shapes))
            unite(firstUnit, placesForLoose(std::span(m_units).subspan(firstUnit)), !m_shapes);

        if (m_units.size() == firstUnit + 1 && isTop) {
            m_drafts[m_draftOf.back()].withinKept = m_kept.memberOf(id).move;
            // What stays of a piece that was opened up comes off what the piece did.
            if (const ObjectId host = m_kept.memberOf(id).host; host != ObjectId::None && !m_scene.object(id).isBody())
                m_keptHosts.emplace_back(m_parts[m_units.back().anchor].id, host);
            m_bounds.add(m_units.back().exploded);
            m_units.pop_back();
            m_draftOf.pop_back();
        } else if (m_units.size() == firstUnit + 1 && !isOwnPart) {
            m_moveOf[toIndex(id)] = m_draftOf.back();
        }
    }

    /// Whether the parts from `firstPart` on are the group that stays, and hold others inside them, as a block holds
    /// its pistons. They are then taken apart together with those, which need room between them.
    bool isStuffedBase(Index firstPart) const {
        const auto isOwn = [&](Index part) { return part >= firstPart && part < m_nextPart; };
        if (!isOwn(m_base))
            return false;
        Box whole;
        for (Index part = firstPart; part < m_nextPart; ++part)
            whole.add(m_parts[part].box);
        return std::ranges::any_of(m_shapes->contacts, [&](const Contact& contact) {
            Box with = whole;
            with.add(m_parts[contact.smaller].box);
            return isOwn(contact.larger) && !isOwn(contact.smaller) && with == whole;
        });
    }

    void addPart(Index index) {
        const Part& part = m_parts[index];
        m_units.push_back({m_shapes ? std::vector{index} : std::vector<Index>(), index, part.bulk, part.box, part.box});
        m_draftOf.push_back(m_moveOf[toIndex(part.id)] = Index(m_drafts.size()));
        m_drafts.emplace_back();
    }

    std::vector<Place> placesForLoose(std::span<const Unit> units) const {
        if (m_shapes)
            return makeWay(units, m_parts, m_shapes->spacing);
        std::vector<Box> boxes;
        boxes.reserve(units.size());
        for (const Unit& unit : units)
            boxes.push_back(unit.exploded);
        std::vector<Place> places;
        places.reserve(units.size());
        for (const glm::dvec3& offset : spread(boxes))
            places.push_back({offset});
        return places;
    }

    /// Between the units from `firstUnit` on, which count from 0. Each contact is handed out once.
    Links linksAmong(std::size_t firstUnit, Index firstPart) {
        std::fill(m_unitOf.begin() + firstPart, m_unitOf.begin() + m_nextPart, noIndex);
        for (std::size_t unit = firstUnit; unit < m_units.size(); ++unit)
            for (const Index part : m_units[unit].parts)
                m_unitOf[part] = Index(unit - firstUnit);
        Links links(m_units.size() - firstUnit);
        const auto take = [&](Index contact) {
            const auto [smaller, larger] = m_shapes->contacts[contact];
            if (std::min(smaller, larger) < firstPart)
                return false;
            if (const Index a = m_unitOf[smaller], b = m_unitOf[larger]; a != b && a != noIndex && b != noIndex) {
                links[a].push_back({contact, b, smaller, larger, true});
                links[b].push_back({contact, a, larger, smaller, false});
            }
            return true;
        };
        for (Index part = firstPart; part < m_nextPart; ++part)
            std::erase_if(m_openContacts[part], take);
        return links;
    }

    void takeTouchingApart(std::size_t firstUnit, Index firstPart) {
        Links links = linksAmong(firstUnit, firstPart);
        const auto first = std::ptrdiff_t(firstUnit);
        std::vector<Unit> units(std::move_iterator(m_units.begin() + first), std::move_iterator(m_units.end()));
        const std::vector<Index> drafts(m_draftOf.begin() + first, m_draftOf.end());
        m_units.resize(firstUnit);
        m_draftOf.resize(firstUnit);

        std::vector<Index> numbers(units.size(), noIndex); // Among those that a unit hangs together with.
        for (Index seed = 0; seed < units.size(); ++seed) {
            if (numbers[seed] != noIndex)
                continue;
            const std::size_t start = m_units.size();
            std::vector<Index> reached{seed};
            Links among;
            numbers[seed] = 0;
            for (std::size_t next = 0; next < reached.size(); ++next) {
                const Index unit = reached[next];
                m_units.push_back(std::move(units[unit]));
                m_draftOf.push_back(drafts[unit]);
                for (Link& link : among.emplace_back(std::move(links[unit]))) {
                    if (numbers[link.other] == noIndex) {
                        numbers[link.other] = Index(reached.size());
                        reached.push_back(link.other);
                    }
                    link.other = numbers[link.other];
                }
            }
            if (reached.size() > 1 && !m_progress.isCancelled())
                unite(start,
                      takeApart(std::span(m_units).subspan(start), m_parts, among, m_shapes->blocking, m_shapes->joints,
                                m_shapes->spacing),
                      true);
        }
    }

    /// Moves the units from `firstUnit` on to their places, and makes one of them.
    void unite(std::size_t firstUnit, const std::vector<Place>& places, bool areAmongOthers) {
        const std::span units = std::span(m_units).subspan(firstUnit);
        const Unit& base = *std::ranges::max_element(units, {}, &Unit::bulk);
        Unit whole{.anchor = base.anchor, .bulk = base.bulk};
        for (std::size_t at = 0; at < units.size(); ++at) {
            Draft& draft = m_drafts[m_draftOf[firstUnit + at]];
            draft.within = Index(m_drafts.size());
            draft.offset = places[at].offset;
            draft.isAmongOthers = areAmongOthers;
            m_parts[units[at].anchor].host = places[at].host;
            for (const Index part : units[at].parts) {
                m_parts[part].offset += places[at].offset;
                whole.parts.push_back(part);
            }
            whole.assembled.add(units[at].assembled);
            whole.exploded.add(moved(units[at].exploded, places[at].offset));
        }
        m_units.resize(firstUnit);
        m_draftOf.resize(firstUnit);
        m_draftOf.push_back(Index(m_drafts.size()));
        m_drafts.emplace_back();
        m_units.push_back(std::move(whole));
    }

    const Scene& m_scene;
    const ExplosionPlan& m_kept;
    std::vector<Part> m_parts; ///< In tree order.
    const Shapes* m_shapes;
    const Progress& m_progress;
    Index m_base = 0; ///< The bulkiest part.
    Index m_nextPart = 0;
    std::vector<Unit> m_units;
    std::vector<Index> m_draftOf; ///< By unit.
    std::vector<Draft> m_drafts;
    std::vector<Index> m_moveOf;                            ///< By id: its draft.
    std::vector<std::vector<Index>> m_openContacts;         ///< By the later of their two parts.
    std::vector<Index> m_unitOf;                            ///< By part; scratch.
    std::vector<std::pair<ObjectId, ObjectId>> m_keptHosts; ///< Parts, each with its host.
    Box m_bounds;
};

/// A plan, and how many times larger it makes the assembly's box.
struct Attempt {
    ExplosionPlan plan;
    double length = std::numeric_limits<double>::infinity();
    double volume = std::numeric_limits<double>::infinity();
    double mostVolume = mostGrowth;

    bool isShortEnough() const { return length <= mostGrowth; }
    bool fits() const { return isShortEnough() && volume <= mostVolume; }
};

double volumeOf(const Box& box) {
    return box.size().x * box.size().y * box.size().z;
}

bool isRow(const Box& box) {
    std::array sides{box.size().x, box.size().y, box.size().z};
    std::ranges::sort(sides);
    return sides[2] > 3 * sides[1];
}

ExplosionPlan planParts(const Scene& scene, const ExplosionPlan& kept, std::vector<Part> parts, Directions directions,
                        const Progress& progress) {
    const std::optional<std::vector<Contact>> contacts =
        parts.size() <= mostPartsTakenApart ? findContacts(parts) : std::nullopt;
    if (!contacts)
        return Planner(scene, kept, parts, nullptr, progress).plan();
    Box assembled;
    for (const Part& part : parts)
        assembled.add(part.box);

    Blocking blocking(scene, parts, *contacts);
    Joints joints = directions == Directions::True ? Joints(scene, parts) : Joints();
    for (std::size_t done = 0; const Contact& contact : *contacts) {
        if (!progress.reach(0.5 * double(done++) / double(contacts->size())))
            return kept;
        for (const Index index : {contact.smaller, contact.larger})
            parts[index].bulk = bulkOf(parts[index].box) * blocking.meshOf(index).derived<MeshProbes>().fullness;
    }
    const int variants =
        int(std::clamp<std::size_t>(searchBudget / (parts.size() + contacts->size()), 1, mostVariants));
    // A plan of the older kind keeps its gaps; see `planAsBefore`.
    const bool isCurrent = kept.isSpacedApart;
    const auto planWith = [&](Spacing spacing) {
        spacing.variants = variants;
        spacing.leastWhole = isCurrent ? 0.5 * assembled.diagonal() : 0;
        const Shapes shapes{*contacts, blocking, joints, spacing};
        const Planner planner(scene, kept, parts, &shapes, progress);
        // A few parts, or a row of them, still fill a picture, and need their gaps to be told apart.
        const bool isRoomy = isCurrent && (parts.size() <= fewestInAHeap || isRow(planner.bounds()));
        return Attempt{planner.plan(), planner.bounds().diagonal() / assembled.diagonal(),
                       volumeOf(planner.bounds()) / volumeOf(assembled), isRoomy ? 2 * mostGrowth : mostGrowth};
    };

    Attempt best = planWith(usualSpacing);
    if (!progress.reach(0.8))
        return kept;
    if (best.fits()) {
        Attempt wider = best.volume < best.mostVolume / 2 ? planWith(wideSpacing) : Attempt();
        return wider.fits() ? wider.plan : best.plan;
    }
    for (const Spacing& spacing : tightSpacings) {
        // Smaller gaps will not help a flat thing, or one that is so full.
        if (best.isShortEnough() && !(best.volume < 3 * mostGrowth))
            break;
        Attempt tighter = planWith(spacing);
        if (tighter.fits())
            return tighter.plan;
        if (!best.isShortEnough())
            best = std::move(tighter);
    }
    // A wall of bricks or a heap has no ways out worth following, and is far tidier when spread.
    const Planner spreader(scene, kept, parts, nullptr, progress);
    const double saving = best.length * assembled.diagonal() / spreader.bounds().diagonal();
    const bool isTidier = best.isShortEnough() ? parts.size() > fewestInAHeap && saving > 2 : saving > 1;
    return isTidier ? spreader.plan() : best.plan;
}

} // namespace
} // namespace exploding

void followOriginals(const Scene& assembled, ExplosionPlan& plan) {
    const auto keyOf = [&](ObjectId piece) {
        std::size_t key = 0;
        for (const ObjectId id : bodiesOf(assembled, piece))
            key = qHashBits(&assembled.world(id), sizeof(glm::dmat4), qHash(assembled.object(id).mesh.get(), key));
        return key;
    };
    const ObjectIds pieces = allPieces(assembled);
    std::unordered_multimap<std::size_t, ObjectId> waiting;
    for (const ObjectId id : pieces)
        if (exploding::memberOfPiece(assembled, plan, id).move == 0)
            waiting.emplace(keyOf(id), id);
    for (const ObjectId id : pieces) {
        const ExplosionPlan::Member member = exploding::memberOfPiece(assembled, plan, id);
        if (member.move == 0)
            continue;
        const auto [first, last] = waiting.equal_range(keyOf(id));
        for (auto copy = first; copy != last; ++copy)
            plan.setMember(copy->second, member);
        waiting.erase(first, last);
    }
}

Result<ExplosionPlan> planExplosion(const Scene& assembled, ExplosionPlan kept, Directions directions,
                                    const Progress& progress) {
    if (!kept.members.empty())
        followOriginals(assembled, kept);
    std::vector<exploding::Part> parts;
    for (const ObjectId piece : allPieces(assembled)) {
        if (exploding::memberOfPiece(assembled, kept, piece).move != 0)
            continue;
        Box box;
        for (const ObjectId id : bodiesOf(assembled, piece))
            box.add(assembled.object(id).mesh->bounds().transformed(assembled.world(id)));
        parts.push_back({piece, box, exploding::bulkOf(box)});
    }
    if (!parts.empty())
        kept = exploding::planParts(assembled, kept, std::move(parts), directions, progress);
    if (!progress.reach(1))
        return cancelled();
    return kept;
}

} // namespace frisket
