#include "core/assembly/parts_difference.h"
#include "core/geometry/surface_difference.h"
#include "core/geometry/triangle.h"
#include "core/io/export.h"
#include "core/io/load.h"
#include "core/scene/pieces.h"
#include "core/scene/view_snapshot.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QElapsedTimer>
#include <QTemporaryDir>
#include <glm/gtc/matrix_transform.hpp>

#include <numbers>
#include <random>

namespace frisket::test {
namespace {

/// Upright, with its head at the top. It has no normals, as if from an STL.
MeshRef screwMesh(double length, int segments = 16) {
    const std::array<glm::dvec2, 6> profile{
        {{0, 0}, {0.2, 0}, {0.2, length}, {0.4, length}, {0.4, length + 0.3}, {0, length + 0.3}}};
    MeshPart part = makeLathe(profile, segments);
    part.normals.clear();
    return makeMesh(std::move(part));
}

/// A tetrahedron with no symmetry.
MeshRef wedgeMesh(const glm::vec3& size) {
    return makeMesh(MeshPart{.positions = {{0, 0, 0}, {size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z}},
                             .indices = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}});
}

/// 20 by 20 by 1, with a square hole of side 1 whose middle is at `x`.
MeshRef plateMesh(float x) {
    MeshPart part;
    for (const float z : {0.0F, 1.0F})
        for (const auto& [middle, half] : {std::pair(0.0F, 10.0F), std::pair(x, 0.5F)})
            for (const glm::vec2& corner : {glm::vec2(-1, -1), glm::vec2(1, -1), glm::vec2(1, 1), glm::vec2(-1, 1)})
                part.positions.emplace_back(middle + half * corner.x, half * corner.y, z);
    for (std::uint32_t a = 0; a < 4; ++a)
        for (const auto [from, to] : {std::array{0U, 8U}, {8U, 12U}, {12U, 4U}, {4U, 0U}})
            part.indices.insert(part.indices.end(),
                                {from + a, from + (a + 1) % 4, to + (a + 1) % 4, from + a, to + (a + 1) % 4, to + a});
    return makeMesh(std::move(part));
}

/// With its transform in its vertices.
Object baked(const Object& object) {
    std::vector<MeshPart> parts = object.mesh->parts();
    for (MeshPart& part : parts) {
        part.normals.clear();
        for (glm::vec3& position : part.positions)
            position = transformPoint(object.transform, position);
    }
    return makeObject(object.name, makeMesh(std::move(parts)));
}

Object screwAt(const QString& name, const glm::dvec3& place, double length = 1, int segments = 16) {
    return makeObject(name, screwMesh(length, segments), {}, translation(place));
}

/// The pieces' fates, in the order of `Comparison::pieces`, as in "2>1 same".
QString fatesOf(const Comparison& comparison) {
    constexpr std::array names{"same", "moved", "reshaped", "added", "removed"};
    QStringList all;
    for (const Difference& piece : comparison.pieces)
        all << QString("%1>%2 %3%4")
                   .arg(toIndex(piece.old))
                   .arg(toIndex(piece.fresh))
                   .arg(names.at(std::size_t(piece.fate)), piece.isUnsure ? "?" : "");
    return all.join(", ");
}

/// A model on a grid, and a revision of it whose every change is known.
struct RandomRevision {
    struct Answer {
        ObjectId old;
        Fate fate;
        Object object;
    };

    explicit RandomRevision(unsigned seed) : random(seed) {
        const bool renames = seed & 1U;
        const bool isBaked = seed & 2U;
        const bool renumbers = seed & 8U;
        glm::dmat4 whole(1);
        if (seed & 4U)
            whole = glm::rotate(translation({between(-50, 50), 7, between(-50, 50)}), between(0, 6),
                                {between(-1, 1), 1, between(-1, 1)});
        for (int index = 0; index < 32; ++index) {
            const glm::dvec3 place(8 * (index % 6), 0, 8 * int(index / 6));
            const bool isScrew = index < 20;
            const glm::vec3 size = glm::vec3(1, 1.5, 2.1) * float(1 + 0.07 * (index - 20));
            const auto make = [&](double stretch, int segments) {
                return isScrew ? screwAt(QString("Screw %1").arg(index), place, stretch, segments)
                               : makeObject(QString("Block %1").arg(QChar('A' + index - 20)),
                                            wedgeMesh(size * glm::vec3(1, stretch, 1)), {}, translation(place));
            };
            const ObjectId id = old.add(isBaked ? baked(make(1, 16)) : make(1, 16));
            const auto dice = random() % 16;
            const Fate fate = dice == 0   ? Fate::Removed
                              : dice == 1 ? Fate::Moved
                              : dice == 2 ? Fate::Reshaped
                                          : Fate::Same;
            Object next = make(fate == Fate::Reshaped ? 1.2 : 1, dice == 3 ? 40 : 16);
            if (fate == Fate::Moved)
                next.transform = glm::rotate(translation({between(0.2, 2), between(0, 2), 0}) * next.transform,
                                             between(0, 1), {1, 0, 0});
            if (fate != Fate::Removed)
                answers.push_back({id, fate, next});
        }
        answers.push_back({ObjectId::None, Fate::Added, shape("Ring", Primitive::Torus, {4, 9, 4}, glm::dvec3(5))});
        std::ranges::shuffle(answers, random);
        for (Answer& answer : answers) {
            Object& object = answer.object;
            if (renames)
                object.name = QString("Teil-%1x").arg(random());
            else if (renumbers && object.name.startsWith("Screw"))
                object.name = QString("Screw %1").arg(fresh.size());
            object.transform = whole * object.transform;
            fresh.add(isBaked ? baked(object) : object);
        }
    }

    double between(double least, double most) { return least + (most - least) * double(random() % 1000) / 1000; }

    std::mt19937 random;
    Scene old;
    Scene fresh;
    std::vector<Answer> answers; ///< For each fresh piece.
};

} // namespace

class MatchingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void randomEditsAreFound() {
        for (unsigned seed = 0; seed < 160; ++seed) {
            const RandomRevision revision(seed);
            const Comparison comparison(revision.old, revision.fresh);
            QCOMPARE(comparison.matching.motion.has_value(), (seed & 4U) != 0);
            for (std::size_t at = 0; at < revision.answers.size(); ++at) {
                const Difference& piece = comparison.pieces.at(at);
                const RandomRevision::Answer& answer = revision.answers[at];
                QVERIFY2(piece.old == answer.old && piece.fate == answer.fate,
                         qPrintable(QString("Seed %1: %2 should be %3 with fate %4, and is %5 with %6")
                                        .arg(seed)
                                        .arg(at + 1)
                                        .arg(toIndex(answer.old))
                                        .arg(int(answer.fate))
                                        .arg(toIndex(piece.old))
                                        .arg(int(piece.fate))));
            }
            QCOMPARE(comparison.pieces.size(), revision.old.size() + 1);
        }
    }

    void screwsDoNotSlipWhenTheModelMovesByTheirPitch() {
        const auto model = [](double x) {
            Scene scene = sceneOf({box("rail", {x + 19, -1, 0}, {40, 1, 2})});
            for (int index = 0; index < 20; ++index)
                scene.add(screwAt("screw", {x + 2 * index, 0, 0}));
            return scene;
        };
        const Comparison comparison(model(0), model(2));
        QCOMPARE(comparison.summary(), "the whole model moved");
        QVERIFY(isNear(comparison.matching.motion.value()[3], {2, 0, 0}));
        for (const Difference& piece : comparison.pieces)
            QCOMPARE(piece.old, piece.fresh);
    }

    void aLidThatTakesItsScrewsAlongHasMovedAndTheBaseHasNot() {
        const auto model = [](double x) {
            Scene scene = sceneOf({box("base", {0, -2, 0}, {9, 2, 3}), box("lid", {x, 0, 0}, {9, 0.5, 3})});
            for (int index = 0; index < 5; ++index)
                scene.add(screwAt("screw", {x + 2 * index, 0, 0}));
            return scene;
        };
        const Comparison comparison(model(0), model(7));
        QCOMPARE(comparison.summary(), "6 moved");
        for (const Difference& piece : comparison.changes())
            QVERIFY(piece.old == piece.fresh && isNear(piece.offset, {7, 0, 0}) && piece.degrees == 0);
    }

    void aReshapedBaseShowsThatTheModelHasStayed() {
        const auto model = [](double thickness, double y) {
            return sceneOf({box("base", {0, -2, 0}, {9, thickness, 3}), box("lid", {0, y, 0}, {9, 0.5, 3}),
                            screwAt("knob", {1, y, 0})});
        };
        QCOMPARE(Comparison(model(2, 0), model(2.2, 3)).summary(), "2 moved, 1 reshaped");
    }

    void screwsStayWithTheirSubassembly() {
        const auto model = [](double x) {
            Scene scene = sceneOf({box("base", {0, -2, 0}, {40, 2, 3})});
            const ObjectId carriage = scene.add({.name = "carriage", .transform = translation({x, 0, 0})});
            for (int index = 0; index < 5; ++index)
                scene.add(screwAt("screw", {2 * index, 0, 0}), carriage);
            return scene;
        };
        QCOMPARE(fatesOf(Comparison(model(0), model(2))),
                 "1>1 same, 3>3 moved, 4>4 moved, 5>5 moved, 6>6 moved, 7>7 moved");
    }

    void aTurnCountsOnlyIfItShows() {
        const auto model = [](double radians) {
            const glm::dmat4 turn = glm::rotate(glm::dmat4(1), radians, {0, 1, 0});
            return sceneOf({box("base", {0, -2, 0}, {9, 1, 9}), makeObject("screw", screwMesh(1), {}, turn),
                            makeObject("bar", primitiveMesh(Primitive::Box), {},
                                       glm::scale(translation({0, 5, 0}) * turn, {3, 1, 1}))});
        };
        const Comparison comparison(model(0), model(std::numbers::pi / 2));
        QCOMPARE(fatesOf(comparison), "1>1 same, 2>2 same, 3>3 moved");
        QVERIFY(std::abs(comparison.pieces[2].degrees - 90) < 1e-6);
    }

    void aRoundPieceWithoutNormalsMaySpinByAnyAngle() {
        const auto model = [](double radians) {
            return sceneOf(
                {box("base", {0, -2, 0}, {9, 1, 9}),
                 baked(makeObject("screw", screwMesh(1), {}, glm::rotate(glm::dmat4(1), radians, {0, 1, 0})))});
        };
        for (const double radians : {0.1, 0.2, 1.0})
            QCOMPARE(fatesOf(Comparison(model(0), model(radians))), "1>1 same, 2>2 same");
    }

    void aNamelessPieceThatGrewAndMovedALittleIsAGuess() {
        const auto model = [](double length, double z) {
            return sceneOf({box("a", {0, -20, 0}, {90, 1, 90}), box("b", {0, 0, z}, {length, 8, 12})});
        };
        QCOMPARE(fatesOf(Comparison(model(30, 0), model(34, 10), NameUse::Ignored)), "1>1 same, 2>2 reshaped?");
    }

    void namelessPiecesAreCountedByShape() {
        const auto model = [](int screws) {
            Scene scene = sceneOf({box("print 1", {0, -2, 0}, {40, 1, 9})});
            for (int index = 0; index < screws; ++index)
                scene.add(baked(screwAt(QString("print %1").arg(index + 2), {index, 0, 0})));
            return scene;
        };
        const Scene old = model(20);
        const Scene fresh = model(19);
        const auto rows = comparePartsLists(old, fresh, Comparison(old, fresh, NameUse::Ignored), NameUse::Ignored);
        QCOMPARE(rows.size(), 1U);
        QVERIFY(rows[0].old.value().count() == 20 && rows[0].fresh.value().count() == 19);
    }

    void aPartNumberCountsOnlyIfBothHaveOne() {
        const auto rowsBetween = [](const QString& before, const QString& after) {
            const auto model = [](const QString& number) {
                Object lid = box("lid");
                lid.product = std::make_shared<const Product>(Product{.name = "lid", .partNumber = number});
                return sceneOf({lid});
            };
            const Scene old = model(before);
            const Scene fresh = model(after);
            return comparePartsLists(old, fresh, Comparison(old, fresh), NameUse::Compared).size();
        };
        QCOMPARE(rowsBetween("417-1", "417-2"), 1U);
        QCOMPARE(rowsBetween("417-1", ""), 0U);
    }

    void twoSymmetricPiecesShowHowTheModelHasTurned() {
        const auto model = [](const glm::dmat4& whole) {
            Scene scene;
            for (Object object : {box("base", {0, -2, 0}, {9, 1, 5}), screwAt("screw", {3, 0, 1})}) {
                object.transform = whole * object.transform;
                scene.add(baked(object));
            }
            return scene;
        };
        for (const double radians : {0.7, 2.0, 3.0}) {
            const glm::dmat4 whole = glm::rotate(translation({40, 3, 7}), radians, {1, 2, 3});
            Scene fresh = model(whole);
            // In another order, or its corners would tell which way round it lies.
            Object base = fresh.object(ObjectId(1));
            MeshPart part = base.mesh->parts()[0];
            std::rotate(part.indices.begin(), part.indices.begin() + 9, part.indices.end());
            base.mesh = makeMesh(std::move(part));
            fresh.replace(ObjectId(1), base);
            QCOMPARE(Comparison(model(glm::dmat4(1)), fresh).summary(), "the whole model moved");
        }
    }

    void screwsAreFoundWhenNoNameOrPlaceIsLeft() {
        const Scene old =
            sceneOf({screwAt("screw", {0, 0, 0}), screwAt("screw", {9, 0, 0}), screwAt("screw", {20, 0, 0})});
        const Scene fresh =
            sceneOf({screwAt("Schraube", {0, 1, 0}), screwAt("Schraube", {10, 2, 0}), screwAt("Schraube", {23, 0, 0})});
        QCOMPARE(fatesOf(Comparison(old, fresh)), "1>1 moved, 2>2 moved, 3>3 moved");
    }

    void aRenamedGridIsNotTakenToHaveTurned() {
        constexpr int side = 40;
        const MeshRef mesh = screwMesh(1, 12);
        const auto placeOf = [](int index) { return glm::dvec3(2 * (index % side), 0, 2 * int(index / side)); };
        Scene old;
        for (int index = 0; index < side * side; ++index)
            old.add(makeObject("screw", mesh, {}, translation(placeOf(index))));
        for (unsigned seed = 0; seed < 6; ++seed) {
            std::mt19937 random(seed);
            ObjectIds kept = old.all();
            std::ranges::shuffle(kept, random);
            kept.resize(kept.size() - 10);
            Scene fresh;
            for (const ObjectId id : kept) {
                const glm::dvec3 lift(0, fresh.size() % 8 == 0 ? 0.5 : 0, 0);
                fresh.add(makeObject("Schraube", mesh, {}, translation(lift) * old.world(id)));
            }
            const Matching matching = matchRevisions(old, fresh);
            QVERIFY(!matching.motion);
            for (const ObjectId id : fresh.all())
                QCOMPARE(matching.oldOf(id), kept[toIndex(id) - 1]);
        }
    }

    void aGuessIsCalledOne() {
        const Object base = box("base", {0, -2, 0}, {9, 1, 9});
        const Scene two = sceneOf({base, screwAt("screw", {-2, 0, 0}), screwAt("screw", {2, 0, 0})});
        QCOMPARE(Comparison(two, sceneOf({base, screwAt("screw", {0, 0, 0})})).summary(),
                 "1 removed, 1 moved, 1 paired by a guess");
        QCOMPARE(fatesOf(Comparison(two, sceneOf({base, screwAt("screw", {1.5, 0, 0})}))),
                 "1>1 same, 3>2 moved, 2>0 removed");
    }

    void pairsMadeByHandAreObeyed() {
        const auto same = [](int old, int fresh) { return HandPair{ObjectId(old), ObjectId(fresh), true}; };
        const auto apart = [](int old, int fresh) { return HandPair{ObjectId(old), ObjectId(fresh), false}; };
        const Object base = box("base", {0, -2, 0}, {9, 1, 9});
        const Scene old = sceneOf({base, screwAt("screw", {-2, 0, 0}), screwAt("screw", {2, 0, 0})});
        const Scene fresh = sceneOf({base, screwAt("screw", {1.5, 0, 0}), box("lid", {0, 30, 0}, {5, 1, 5})});
        const auto fates = [&](const HandPairs& byHand) {
            return fatesOf(Comparison(old, fresh, NameUse::Compared, byHand));
        };
        const QString unaided = "1>1 same, 3>2 moved, 0>3 added, 2>0 removed";
        QCOMPARE(fates({}), unaided);
        QCOMPARE(fates({same(2, 2)}), "1>1 same, 2>2 moved, 0>3 added, 3>0 removed");
        QCOMPARE(fates({same(2, 3)}), "1>1 same, 3>2 moved, 2>3 reshaped");
        QCOMPARE(fates({apart(3, 2)}), "1>1 same, 2>2 moved?, 0>3 added, 3>0 removed");
        QCOMPARE(fates({apart(1, 1)}), "0>1 added, 3>2 moved, 0>3 added, 1>0 removed, 2>0 removed");
        // A later word overrules an earlier, and one about nothing is passed over.
        QCOMPARE(fates({same(2, 3), apart(2, 3)}), unaided);
        QCOMPARE(fates({apart(3, 2), same(2, 2), same(3, 2)}), unaided);
        QCOMPARE(fates({same(99, 1), same(1, 0)}), unaided);
        QCOMPARE(fatesOf(Comparison(sceneOf({base}), sceneOf({base}), NameUse::Compared, {apart(1, 1)})),
                 "0>1 added, 1>0 removed");
    }

    void randomPairsMadeByHandAreObeyed() {
        // Some pieces become groups of two bodies.
        const auto withGroups = [](const Scene& flat) {
            Scene scene;
            for (const ObjectId id : flat.all()) {
                Object object = flat.object(id);
                const bool isGroup = qHash(object.name, 0) % 3 == 0;
                const ObjectId group =
                    isGroup ? scene.add({.name = object.name, .grouping = Grouping::Piece}) : ObjectId::None;
                scene.add(object, group);
                object.transform = translation({0, 3, 0}) * object.transform;
                if (isGroup)
                    scene.add(object, group);
            }
            return scene;
        };
        for (unsigned seed = 0; seed < 32; ++seed) {
            RandomRevision revision(seed);
            const Scene old = withGroups(revision.old);
            const Scene fresh = withGroups(revision.fresh);
            ObjectIds before = allPieces(old);
            ObjectIds after = allPieces(fresh);
            std::ranges::shuffle(before, revision.random);
            std::ranges::shuffle(after, revision.random);
            HandPairs byHand{{before[0], after[0]}, {before[1], after[1]}, {before[2], after[2]}};
            for (const Difference& piece : Comparison(old, fresh).pieces)
                if (piece.old != ObjectId::None && piece.fresh != ObjectId::None && revision.random() % 6 == 0)
                    byHand.insert(byHand.begin(), {piece.old, piece.fresh, false});
            const Comparison comparison(old, fresh, NameUse::Compared, byHand);
            for (const HandPair& pair : byHand) {
                const Difference& piece = *std::ranges::find(comparison.pieces, pair.old, &Difference::old);
                const bool isWanted = std::ranges::count(byHand, HandPair{pair.old, pair.fresh}) > 0;
                QVERIFY2((piece.fresh == pair.fresh) == isWanted, qPrintable(QString::number(seed)));
                QVERIFY(!isWanted || (piece.isByHand && !piece.isUnsure));
            }
        }
    }

    void aCancelledComparisonStops() {
        const RandomRevision revision(7);
        for (const double limit : {0.0, 0.3, 0.7}) {
            std::stop_source source;
            int lateReports = 0;
            const auto report = [&](double fraction) {
                lateReports += source.stop_requested() ? 1 : 0;
                if (fraction >= limit)
                    source.request_stop();
            };
            const Comparison comparison(revision.old, revision.fresh, NameUse::Compared, {},
                                        {report, source.get_token()});
            QVERIFY(comparison.pieces.size() < revision.fresh.size() / 2 && lateReports < 4);
        }
    }

    void piecesOfSeveralBodiesAreComparedAsOne() {
        const auto model = [](Grouping grouping, const glm::dvec3& place, double gap) {
            Scene scene = sceneOf({box("base", {0, -2, 0}, {9, 1, 9})});
            const ObjectId group = scene.add({.name = "clamp", .transform = translation(place), .grouping = grouping});
            scene.add(makeObject("Body1", wedgeMesh({1, 2, 3})), group);
            scene.add(screwAt("Body2", {gap, 0, 0}), group);
            return scene;
        };
        const Scene old = model(Grouping::Piece, {}, 2);
        QCOMPARE(fatesOf(Comparison(old, model(Grouping::Piece, {0, 3, 0}, 2))), "1>1 same, 2>2 moved");
        QCOMPARE(fatesOf(Comparison(old, model(Grouping::Piece, {}, 3))), "1>1 same, 2>2 reshaped");
        const Comparison opened(old, model(Grouping::Open, {}, 2));
        QCOMPARE(fatesOf(opened), "1>1 same, 0>3 added, 0>4 added, 2>0 removed");
        QCOMPARE(opened.summary(), "1 grouped differently");
    }

    void aMovedHoleIsMarkedAndNothingElse() {
        const MeshRef before = plateMesh(-3);
        const MeshRef after = plateMesh(4);
        const Comparison comparison(sceneOf({makeObject("plate", before)}), sceneOf({makeObject("plate", after)}));
        QCOMPARE(fatesOf(comparison), "1>1 reshaped");
        const MeshPart marked = surfaceBeyond({after.get()}, {before.get()}, {}, 0.02);
        std::array<double, 2> areas{};
        for (std::size_t index = 0; index < marked.elementCount(); ++index) {
            const Triangle triangle = triangleOf(marked, index);
            const glm::dvec3 centre = centreOf(triangle);
            QVERIFY(std::abs(centre.y) < 0.52 && std::abs(std::abs(centre.x - 0.5) - 3.5) < 0.52);
            areas.at(centre.x > 0 ? 1 : 0) += glm::length(areaNormalOf(triangle)) / 2;
        }
        // Two squares close the old hole, and four make the new one.
        QVERIFY(std::abs(areas[0] - 2) < 0.1 && std::abs(areas[1] - 4) < 0.1);
    }

    void aSlightChangeIsNotTakenForMeshing() {
        const auto fateOf = [](const Object& next) {
            return Comparison(sceneOf({screwAt("screw", {})}), sceneOf({next})).pieces.at(0).fate;
        };
        QVERIFY(fateOf(screwAt("screw", {}, 1, 64)) == Fate::Same);
        QVERIFY(fateOf(screwAt("screw", {}, 1.002)) == Fate::Reshaped);
        QVERIFY(fateOf(screwAt("screw", {}, 1.03, 64)) == Fate::Reshaped);
        QVERIFY(fateOf(screwAt("screw", {0, 0.002, 0})) == Fate::Moved);
    }

    void thePartsListSaysOnlyWhatDiffers() {
        const Object base = box("base", {0, -2, 0}, {9, 1, 9});
        const Scene old = sceneOf({base, screwAt("M4", {}), shape("knob v1", Primitive::Sphere, {0, 4, 0})});
        const Scene fresh = sceneOf(
            {shape("knob v2", Primitive::Sphere, {0, 4, 0}), screwAt("M4", {}), screwAt("M4", {3, 0, 0}), base});
        QStringList rows;
        for (const auto& [was, now] : comparePartsLists(old, fresh, Comparison(old, fresh), NameUse::Compared))
            rows << QString("%1 x%2 > %3 x%4")
                        .arg(was.value().name)
                        .arg(was.value().count())
                        .arg(now.value().name)
                        .arg(now.value().count());
        QCOMPARE(rows.join(", "), "knob v1 x1 > knob v2 x1, M4 x1 > M4 x2");
    }

    void cadMeshedMoreFinelyIsTheSame() {
        const QString path = dataPath("cad/fixture.step");
        QCOMPARE(Comparison(loadFile(path, {}, MeshQuality::Coarse).value().scene,
                            loadFile(path, {}, MeshQuality::Fine).value().scene)
                     .summary(),
                 "");
    }

    void workFollowsARenamedPieceThroughAReload() {
        const auto model = [](int version, double z) {
            Scene scene;
            const ObjectId root = scene.add({.name = QString("Assembly v%1").arg(version)});
            std::vector pieces{
                box(version == 8 ? "Sockel" : "Base", {0, -2, 0}, {9, 1, 9}),
                makeObject(QString("Slider v%1").arg(version), wedgeMesh({1, 2, 3}), {}, translation({0, 0, z}))};
            if (version != 8)
                std::ranges::reverse(pieces);
            for (const Object& piece : pieces)
                scene.add(piece, root);
            return scene;
        };
        constexpr ObjectId slider{3};
        Scene open = linked(model(8, 0));
        const ObjectId group = open.add({.name = "Step 2"}, ObjectId(1));
        std::vector<PlacedObject> taken = open.remove({&slider, 1});
        taken[0].parent = group;
        taken[0].row = PlacedObject::lastRow;
        open.insert(std::move(taken));
        const ObjectId balloon = open.add({.kind = Label{.isBalloon = true}}, slider);
        SceneSettings settings = open.settings();
        settings.views.push_back(
            {"Step 1", {}, std::make_shared<const ViewSnapshot>(ViewSnapshot{.hidden = {slider}})});
        open.setSettings(settings);

        const Scene scene = updatedTo(open, model(9, -3)).scene;
        QCOMPARE(namesOf(scene, allPieces(scene)), "Base Slider v9");
        QVERIFY(scene.parent(slider) == group && scene.parent(balloon) == slider);
        QVERIFY(isNear(scene.world(slider)[3], {0, 0, -3}));
        QCOMPARE(scene.settings().views.at(0).snapshot->hidden, ObjectIds{slider});
        const PartRow row = allParts(scene).at(1);
        QVERIFY(row.number == 2 && row.name == "Slider v9");
    }

    /// The hard case: every name is new, the order is shuffled, and the whole is turned.
    void tenThousandPiecesMatchAsQuicklyAsTheyOpen() {
        std::mt19937 random(5);
        std::vector<MeshRef> meshes;
        meshes.reserve(200);
        for (int kind = 0; kind < 200; ++kind)
            meshes.push_back(screwMesh(1 + 0.02 * kind));
        std::vector<Object> objects;
        objects.reserve(10'000);
        for (int index = 0; index < 10'000; ++index)
            objects.push_back(makeObject(QString("a%1").arg(index), meshes[random() % meshes.size()], {},
                                         translation({index % 100, 0, int(index / 100)})));
        const QTemporaryDir folder;
        const auto write = [&](const QString& name) {
            const Scene scene = sceneOf(objects);
            return exportObjects(scene, scene.all(), folder.filePath(name)).has_value();
        };
        QVERIFY(write("old.glb"));
        std::ranges::shuffle(objects, random);
        for (Object& object : objects) {
            object.name[0] = u'b';
            object.transform = glm::rotate(translation({5, 6, 7}), 1.0, {1, 2, 3}) * object.transform;
        }
        QVERIFY(write("fresh.glb"));

        QElapsedTimer timer;
        timer.start();
        const Scene old = loadFile(folder.filePath("old.glb")).value().scene;
        const Scene fresh = loadFile(folder.filePath("fresh.glb")).value().scene;
        const auto opening = double(timer.nsecsElapsed());
        const Matching matching = matchRevisions(old, fresh);
        const double ratio = double(timer.nsecsElapsed()) / opening - 1;
        qInfo("Matching takes %.2f of the time to open.", ratio);
        for (const ObjectId piece : allPieces(fresh))
            QCOMPARE(old.object(matching.oldOf(piece)).name.mid(1), fresh.object(piece).name.mid(1));
        QVERIFY(ratio < 1);
    }
};

FRISKET_SUITE(MatchingTest);

} // namespace frisket::test

#include "matching_test.moc"
