#include "core/assembly/comparison.h"

#include "core/assembly/matching/common_motion.h"
#include "core/geometry/alignment.h"
#include "core/geometry/facet_surface.h"
#include "core/geometry/surface_difference.h"
#include "core/scene/pieces.h"

#include <QCoreApplication>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace frisket {
namespace {

class Changes {
    Q_DECLARE_TR_FUNCTIONS(Changes)
};

PlacedMesh placedBody(const Scene& scene, ObjectId id) {
    return {scene.object(id).mesh.get(), scene.assembledWorld(id)};
}

PlacedMesh movedBy(const glm::dmat4& motion, const PlacedMesh& placed) {
    return {placed.mesh, motion * placed.transform};
}

/// Whether the fresh body is the old one somewhere else, and the motion that lays as much of it there as can be.
std::pair<Fate, glm::dmat4> fitBody(const PlacedMesh& old, const PlacedMesh& fresh, bool mayBeCongruent) {
    const SurfaceSpread from = spreadOf({old});
    const SurfaceSpread to = spreadOf({fresh});
    const auto centreOfBounds = [](const PlacedMesh& each) {
        return transformPoint(each.transform, each.mesh->bounds().centre());
    };
    // A shift comes before a turn, so that a round piece is not said to have spun.
    std::vector guesses{glm::dmat4(1), translation(centreOfBounds(fresh) - centreOfBounds(old)),
                        translation(to.centre - from.centre)};
    if (const auto motion = matching::rigidMotionBetween(old.transform, fresh.transform))
        guesses.insert(guesses.begin() + (degreesTurnedBy(*motion) == 0 ? 1 : 3), *motion);
    const auto fits = [&](const glm::dmat4& motion) { return surfacesCoincide(movedBy(motion, old), fresh); };
    if (const auto found = std::find_if(guesses.begin() + 1, guesses.end(), fits); found != guesses.end())
        return {Fate::Moved, *found};
    if (from.area == 0 || to.area == 0)
        return {Fate::Reshaped, glm::dmat4(1)};

    const PlacedMesh curvedOld{&withCurves(*old.mesh), old.transform};
    const PlacedMesh curvedFresh{&withCurves(*fresh.mesh), fresh.transform};
    if (mayBeCongruent && std::abs(to.area / from.area - 1) < 0.1)
        if (const auto motion =
                findAlignment({curvedOld}, from.centre, {curvedFresh}, to.centre, from.rounding + to.rounding);
            motion && fits(*motion))
            return {Fate::Moved, *motion};
    const glm::dmat4 best = findBestFit(curvedOld, curvedFresh, guesses);
    return {best != glm::dmat4(1) && fits(best) ? Fate::Moved : Fate::Reshaped, best};
}

class Comparer {
public:
    Comparer(const Scene& old, const Scene& fresh, NameUse names, Comparison& result)
        : m_old(old), m_fresh(fresh), m_names(names), m_matching(result.matching), m_result(result) {}

    void run(const Progress& progress) {
        std::vector<bool> goesOn(m_old.idLimit());
        const ObjectIds pieces = allPieces(m_fresh);
        for (double done = 0; const ObjectId piece : pieces) {
            if (!progress.reach(done++ / double(pieces.size())))
                return;
            const std::size_t first = m_result.bodies.size();
            const ObjectIds bodies = bodiesOf(m_fresh, piece);
            for (const ObjectId body : bodies)
                compareBody(body);
            const ObjectId old = forerunnerOf(piece, bodies);
            if (old == ObjectId::None || goesOn[toIndex(old)]) {
                addLone({.fresh = piece, .fate = Fate::Added}, first, bodies.size());
                continue;
            }
            goesOn[toIndex(old)] = true;
            addRemovedBodies(old);
            addPair(old, piece, bodies, first);
        }
        for (const ObjectId piece : allPieces(m_old)) {
            if (const std::size_t first = m_result.bodies.size(); !goesOn[toIndex(piece)])
                addLone({.old = piece, .fate = Fate::Removed}, first, addRemovedBodies(piece));
        }
    }

private:
    ObjectId oldBodyOf(ObjectId body) const {
        const ObjectId old = m_matching.oldOf(body);
        return old != ObjectId::None && m_old.object(old).isBody() ? old : ObjectId::None;
    }
    ObjectId freshBodyOf(ObjectId body) const {
        const ObjectId fresh = m_matching.freshOf(body);
        return fresh != ObjectId::None && m_fresh.object(fresh).isBody() ? fresh : ObjectId::None;
    }
    PlacedMesh takenAlong(ObjectId old) const {
        return movedBy(m_matching.motion.value_or(glm::dmat4(1)), placedBody(m_old, old));
    }

    void compareBody(ObjectId body) {
        const Matching::Counterpart& counterpart = m_matching.ofFresh[toIndex(body)];
        if (counterpart.isUntouched)
            return;
        if (oldBodyOf(body) == ObjectId::None) {
            m_result.bodies.push_back({{.fresh = body, .fate = Fate::Added}});
            return;
        }
        const PlacedMesh old = takenAlong(counterpart.old);
        const PlacedMesh fresh = placedBody(m_fresh, body);
        if (surfacesCoincide(old, fresh))
            return;
        const auto [fate, motion] = fitBody(old, fresh, counterpart.isCongruent);
        const glm::dvec3 centre = transformPoint(old.transform, old.mesh->bounds().centre());
        glm::dvec3 offset = transformPoint(motion, centre) - centre;
        // Rounding is no movement.
        const double least = 1e-5 * old.mesh->bounds().transformed(old.transform).diagonal();
        offset *= glm::dvec3(glm::greaterThan(glm::abs(offset), glm::dvec3(least)));
        m_result.bodies.push_back({{.old = counterpart.old,
                                    .fresh = body,
                                    .fate = fate,
                                    .isUnsure = counterpart.isUnsure,
                                    .offset = offset + 0.0,
                                    .degrees = degreesTurnedBy(motion)},
                                   motion * old.transform});
    }

    /// Gives the number of all of the piece's bodies.
    std::size_t addRemovedBodies(ObjectId piece) {
        const ObjectIds bodies = bodiesOf(m_old, piece);
        for (const ObjectId body : bodies)
            if (freshBodyOf(body) == ObjectId::None)
                m_result.bodies.push_back({{.old = body, .fate = Fate::Removed}, takenAlong(body).transform});
        return bodies.size();
    }

    /// The old piece that these bodies made up, if none of them has gone to or come from another.
    ObjectId forerunnerOf(ObjectId piece, ObjectSpan bodies) const {
        ObjectId old = ObjectId::None;
        for (const ObjectId body : bodies) {
            if (const ObjectId from = pieceOf(m_old, oldBodyOf(body)); from != ObjectId::None) {
                if (old != ObjectId::None && from != old)
                    return ObjectId::None;
                old = from;
            }
        }
        // A piece of which no body is recognized can still be known by its name.
        if (const ObjectId named = m_matching.oldOf(piece); old == ObjectId::None && pieceOf(m_old, named) == named)
            old = named;
        const auto staysInside = [&](ObjectId body) {
            return freshBodyOf(body) == ObjectId::None || pieceOf(m_fresh, freshBodyOf(body)) == piece;
        };
        return old != ObjectId::None && std::ranges::all_of(bodiesOf(m_old, old), staysInside) ? old : ObjectId::None;
    }

    /// `first` is where the differences of its bodies begin.
    void addLone(Difference piece, std::size_t first, std::size_t bodyCount) {
        const std::span own = std::span(m_result.bodies).subspan(first);
        piece.isRegrouped = std::size_t(std::ranges::count(own, piece.fate, &Difference::fate)) < bodyCount;
        for (Difference& body : own)
            body.isRegrouped = piece.isRegrouped;
        m_result.pieces.push_back(piece);
    }

    void addPair(ObjectId old, ObjectId fresh, ObjectSpan bodies, std::size_t first) {
        const std::span own = std::span(m_result.bodies).subspan(first);
        Difference piece{old, fresh};
        piece.isRenamed = m_names == NameUse::Compared && m_old.object(old).name != m_fresh.object(fresh).name;
        piece.isByHand = m_matching.ofFresh[toIndex(fresh)].isByHand;
        piece.isUnsure = !piece.isByHand && std::ranges::all_of(bodies, [&](ObjectId id) {
            return m_matching.ofFresh[toIndex(id)].isUnsure;
        });
        if (!own.empty()) {
            const bool haveOnlyMoved = std::ranges::count(own, Fate::Moved, &Difference::fate) == std::ssize(own);
            piece.fate =
                haveOnlyMoved && (bodies.size() == 1 || isArrangedAlike(bodies)) ? Fate::Moved : Fate::Reshaped;
        }
        if (piece.fate == Fate::Moved ||
            (!own.empty() && std::ranges::all_of(own, &Difference::hasMoved) && own.size() == bodies.size())) {
            const Difference& largest = *std::ranges::max_element(
                own, {}, [&](const Difference& body) { return m_fresh.object(body.fresh).mesh->bounds().diagonal(); });
            piece.offset = largest.offset;
            piece.degrees = largest.degrees;
        }
        m_result.pieces.push_back(piece);
    }

    bool isArrangedAlike(ObjectSpan bodies) const {
        std::array<PlacedShape, 2> shapes;
        for (const ObjectId body : bodies) {
            shapes[0].push_back(placedBody(m_old, oldBodyOf(body)));
            shapes[1].push_back(placedBody(m_fresh, body));
        }
        const std::vector<std::uint32_t> same = findCongruent(shapes);
        return same[0] == same[1];
    }

    const Scene& m_old;
    const Scene& m_fresh;
    NameUse m_names;
    const Matching& m_matching;
    Comparison& m_result;
};

} // namespace

Comparison::Comparison(const Scene& old, const Scene& fresh, NameUse names, const HandPairs& byHand,
                       const Progress& progress)
    : matching(matchRevisions(old, fresh, names, byHand, progress.part(0, 0.5))) {
    Comparer(old, fresh, names, *this).run(progress.part(0.5, 1));
}

std::vector<Difference> Comparison::changes() const {
    std::vector<Difference> found;
    std::ranges::copy_if(pieces, std::back_inserter(found),
                         [](const Difference& piece) { return piece.fate != Fate::Same && !piece.isRegrouped; });
    std::ranges::copy_if(bodies, std::back_inserter(found), &Difference::isRegrouped);
    return found;
}

QString Comparison::summary() const {
    QStringList clauses;
    const auto add = [&](const QString& text, std::ptrdiff_t count) {
        if (count > 0)
            clauses << text.arg(count);
    };
    if (matching.motion)
        clauses << Changes::tr("the whole model moved");
    const std::vector<Difference> found = changes();
    add(Changes::tr("%L1 added"), std::ranges::count(found, Fate::Added, &Difference::fate));
    add(Changes::tr("%L1 removed"), std::ranges::count(found, Fate::Removed, &Difference::fate));
    add(Changes::tr("%L1 moved"), std::ranges::count(found, Fate::Moved, &Difference::fate));
    add(Changes::tr("%L1 reshaped"), std::ranges::count(found, Fate::Reshaped, &Difference::fate));
    add(Changes::tr("%L1 renamed"), std::ranges::count_if(pieces, &Difference::isRenamed));
    add(Changes::tr("%L1 grouped differently"), std::ranges::count_if(pieces, [](const Difference& piece) {
            return piece.isRegrouped && piece.fate == Fate::Removed;
        }));
    add(Changes::tr("%L1 paired by a guess"), std::ranges::count_if(pieces, &Difference::isUnsure));
    return clauses.join(QStringLiteral(", "));
}

double degreesTurnedBy(const glm::dmat4& motion) {
    const double sine =
        glm::length(glm::dvec3(motion[1][2] - motion[2][1], motion[2][0] - motion[0][2], motion[0][1] - motion[1][0]));
    const double degrees = glm::degrees(std::atan2(sine, motion[0][0] + motion[1][1] + motion[2][2] - 1));
    return degrees < 0.01 ? 0 : degrees;
}

} // namespace frisket
