#include "core/assembly/planning/plain_names.h"
#include "core/assembly/step_planning.h"
#include "core/assembly/steps.h"
#include "core/geometry/clashes.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"
#include "core/scene/pieces.h"
#include "tests/support/machine_parts.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <glm/gtc/matrix_transform.hpp>

#include <random>

using namespace frisket;
using namespace frisket::test;

/// The order of a build and its directions, on machines whose answers follow from their shapes.
class StepPlanningTest : public QObject {
    Q_OBJECT

    static constexpr glm::dvec3 up{0, 1, 0};

    static ObjectId idOf(const Scene& scene, const QString& name) {
        const ObjectIds ids = scene.all();
        return *std::ranges::find(ids, name, [&](ObjectId id) { return scene.object(id).name; });
    }

    static Scene withSteps(Scene scene, const std::vector<Step>& steps) {
        SceneSettings settings = scene.settings();
        for (const Step& step : steps)
            settings.views.push_back(
                {.name = QString::number(settings.views.size()), .step = std::make_shared<Step>(step)});
        scene.setSettings(settings);
        return scene;
    }

    static Scene planned(const Scene& scene) {
        const PlannedSteps plan = planSteps(scene).value();
        std::vector<Step> steps;
        for (const PlannedStep& each : plan.steps)
            steps.push_back(each.step);
        return withSteps(scene, steps);
    }

    static std::size_t stepOf(const Scene& scene, const QString& name) {
        return Steps(scene).adding(idOf(scene, name)).value();
    }

    static glm::dvec3 fromOf(const Scene& scene, const QString& name) {
        const Step& step = *scene.settings().views[stepOf(scene, name)].step;
        return std::ranges::find(step.adds, idOf(scene, name), &Step::Arrival::object)->from;
    }

    static bool points(const glm::dvec3& vector, const glm::dvec3& direction) {
        return isNear(unitOrZero(vector), direction, 1e-3);
    }

    static QStringList warningsIn(const Scene& scene) {
        const auto blocked = blockedArrivals(scene).value();
        QStringList warnings;
        for (const std::vector<BlockedArrival>& step : blocked)
            warnings += warningsOf(scene, step);
        return warnings;
    }

    /// Plays the build, with a step's arrivals going in one after another, and asks the clash finder at each frame.
    static QString firstCollision(const Scene& scene) {
        constexpr int frames = 6;
        const Steps steps(scene);
        if (!steps.piecesInNoStep().empty())
            return "pieces in no step";
        for (std::size_t step = 0; step < steps.all().size(); ++step) {
            std::vector<std::pair<ObjectIds, glm::dvec3>> moving{{steps.inPlace(step), glm::dvec3(0)}};
            for (const Step::Arrival& arrival : steps.all()[step].adds)
                moving.push_back({{arrival.object}, arrival.from});
            for (const Step::Arrival& arrival : steps.all()[step].joins)
                moving.emplace_back(steps.carried(step, arrival.object), arrival.from);
            for (int frame = frames; frame < int(moving.size()) * frames; ++frame) {
                const auto objectsOf = [&](int turn) {
                    std::vector<Object> objects;
                    const double share = std::clamp(turn + 1 - double(frame) / frames, 0.0, 1.0);
                    for (const ObjectId piece : moving[turn].first)
                        objects.push_back(makeObject(scene.object(piece).name, scene.object(piece).mesh, {},
                                                     translation(share * moving[turn].second) * scene.world(piece)));
                    return objects;
                };
                Scene still = sceneOf(objectsOf(frame / frames));
                const Box near = shownBounds(still);
                for (int turn = 0; turn < int(moving.size()); ++turn)
                    for (const Object& object : turn == frame / frames ? std::vector<Object>() : objectsOf(turn))
                        if (object.mesh->bounds().transformed(object.transform).overlaps(near))
                            still.add(object);
                if (const std::vector<Clash> clashes = findClashes(still); !clashes.empty())
                    return namesOf(still, ObjectIds{clashes[0].first, clashes[0].second});
            }
        }
        return {};
    }

    /// A slider over a stop pin, and a retainer that is screwed down, with a plunger that holds a guide in it.
    static Scene press() {
        const Box slot{{30, 27, -1}, {50, 31, 81}};
        const Box tapped{{-1, 18, -1}, {81, 31, 81}};
        const auto blind = [&](Box hole) {
            hole.min.y = tapped.min.y;
            return hole;
        };
        Object plunger = pin("plunger", glm::dvec3(0), 3, 7);
        plunger.transform = glm::rotate(translation({29, 40, 10}), glm::radians(90.0), {0, 0, 1});
        return sceneOf({screw("left screw", {7, 50, 10}, 4, 30), screw("right screw", {73, 50, 10}, 4, 30), plunger,
                        pin("guide", {40, 30, 10}, 22, 20),
                        milled("retainer", {{0, 30, -5}, {80, 50, 25}},
                               {holeAt(7, 10, 4.4),
                                holeAt(73, 10, 4.4),
                                {{29, 32, -1}, {51, 51, 21}},
                                {{28.9, 29, -1}, {51, 32, 21}},
                                {{-1, 38.5, 8.5}, {30, 41.5, 11.5}}}),
                        milled("slider", {{30, 27, 30}, {50, 30, 100}}, {{{38, 26, 55}, {42, 29, 90}}}),
                        pin("stop pin", {40, 18, 60}, 3, 10.5),
                        milled("block", {{0, 0, -5}, {80, 30, 80}},
                               {slot, blind(holeAt(7, 10, 4)), blind(holeAt(73, 10, 4)), blind(holeAt(40, 60, 3))})});
    }

    /// Two plates with four bolts, each with two washers and a nut. No name says what anything is.
    static Scene boltedPlates(const glm::dmat4& place = glm::dmat4(1)) {
        Scene scene;
        const ObjectId root = scene.add({.name = "machine", .transform = place});
        std::vector<Box> holes;
        for (int at = 0; at < 4; ++at) {
            const glm::dvec3 spot(10 + 40 * (at % 2), 0, 10 + 20 * (at / 2));
            holes.push_back(holeAt(spot.x, spot.z, 4.4));
            const auto add = [&](Object object) { scene.add(std::move(object), root); };
            add(ring("n", spot - 4.0 * up, 4.7, 8, 3, 6));
            add(screw("s", spot + 9.0 * up, 4, 16));
            add(ring("w", spot + 8.0 * up, 4.3, 9, 1));
            add(ring("w", spot - up, 4.3, 9, 1));
        }
        scene.add(milled("upper", {{0, 5, 0}, {60, 8, 40}}, holes), root);
        scene.add(milled("lower", {{-20, 0, -20}, {80, 5, 60}}, holes), root);
        return scene;
    }

    static Scene boxWithLid() {
        return sceneOf({milled("lid", {{0, 20, 0}, {40, 22, 40}}), milled("weight", {{15, 2, 15}, {25, 8, 25}}),
                        milled("case", {{0, 0, 0}, {40, 20, 40}}, {{{2, 2, 2}, {38, 21, 38}}})});
    }

private Q_SLOTS:
    void aCaptivePinComesBeforeItsCoverAndAPlateBeforeItsScrews() {
        const Scene scene = planned(press());
        QCOMPARE(stepOf(scene, "block"), 0U);
        QVERIFY(fromOf(scene, "block") == glm::dvec3(0));
        QVERIFY(stepOf(scene, "stop pin") < stepOf(scene, "slider"));
        for (const char* name : {"left screw", "right screw", "plunger"})
            QVERIFY(stepOf(scene, "retainer") < stepOf(scene, name));
        for (const char* name : {"stop pin", "slider", "retainer", "guide", "left screw"})
            QVERIFY2(points(fromOf(scene, name), up), name);
        QVERIFY(points(fromOf(scene, "plunger"), {-1, 0, 0}));
        QVERIFY(fromOf(scene, "plunger").x < -29); // Out of its bore.
        QCOMPARE(firstCollision(scene), QString());
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aPlainExplosionTakesTheSameWays() {
        Scene scene = press();
        SceneSettings settings = scene.settings();
        settings.explode = 1;
        scene.setSettings(settings);
        updateExplosion(scene);
        const auto boxOf = [&](const char* name) { return boundsOf(scene, ObjectIds{idOf(scene, name)}); };
        const auto travelOf = [&](const char* name) { return scene.shift(idOf(scene, name)); };
        QVERIFY(boxOf("stop pin").max.y < boxOf("slider").min.y);
        QVERIFY(points(travelOf("retainer"), up));
        QVERIFY(points(travelOf("plunger") - travelOf("retainer"), {-1, 0, 0}));
    }

    void boltsGoInOneStepWithTheirWashersAndNutsHoweverTheyAreTurned() {
        for (const double angle : {0.0, 2.3}) {
            const glm::dmat4 place = glm::rotate(translation({300, -20, 7}), angle, {1, 2, 3});
            const glm::dvec3 axis(place[1]);
            const Scene scene = planned(boltedPlates(place));
            const std::vector<StepContents> steps = Steps(scene).all();
            QCOMPARE(steps.size(), 3U);
            QCOMPARE(stepOf(scene, "lower"), 0U);
            QVERIFY(points(fromOf(scene, "upper"), axis));
            QCOMPARE(steps[2].adds.size(), 16U);
            for (const auto& [id, from] : steps[2].adds) {
                QVERIFY(points(from, scene.object(id).transform[3].y > 0 ? axis : -axis));
                QVERIFY(glm::length(from) < 50);
            }
            QCOMPARE(firstCollision(scene), QString());
            QCOMPARE(warningsIn(scene), QStringList());
        }
    }

    void whatIsOnlyInTheWayCountsToo() {
        const Scene scene = planned(boxWithLid());
        QCOMPARE(stepOf(scene, "case"), 0U);
        QCOMPARE(stepOf(scene, "weight"), 1U);
        QVERIFY(fromOf(scene, "weight").y > 0);
        QCOMPARE(firstCollision(scene), QString());
    }

    void aWrongOrderOrDirectionIsWarnedOf() {
        const Scene scene = boxWithLid();
        const ObjectId lid{1};
        const ObjectId weight{2};
        const Step first{.adds = {{ObjectId(3)}}};
        const Scene late = withSteps(scene, {first, {.adds = {{lid, 9.0 * up}}}, {.adds = {{weight, 30.0 * up}}}});
        QCOMPARE(warningsIn(late), QStringList{"The weight cannot get to its place past the lid, from any side."});
        const Scene fromBelow = withSteps(scene, {first, {.adds = {{weight, -30.0 * up}}}});
        const std::vector<BlockedArrival> blocked = blockedArrivals(fromBelow).value()[1];
        QCOMPARE(blocked.size(), 1U);
        QVERIFY(!blocked[0].isCaptive && namesOf(scene, blocked[0].blockers) == "case");
        // Within a step, any order will do.
        QCOMPARE(warningsIn(withSteps(scene, {first, {.adds = {{lid, 40.0 * up}, {weight, 25.0 * up}}}})),
                 QStringList());
    }

    void threadsPressFitsAndSnapsAreNoObstacles() {
        std::vector<glm::dvec2> threaded{{0, -12}};
        std::vector<glm::dvec2> tapped{{1.6, -12}, {20, -12}, {20, 0}};
        for (int half = 0; half <= 24; ++half) {
            threaded.emplace_back(half % 2 == 0 ? 1.6 : 2, half / 2.0 - 12);
            tapped.emplace_back(half % 2 == 0 ? 1.6 : 2, -half / 2.0);
        }
        threaded.insert(threaded.end(), {{4, 0}, {4, 3}, {0, 3}});
        const Object shaft =
            turned("base", {}, {{0, -5}, {30, -5}, {30, 0}, {10, 0}, {10, 8}, {10.3, 8}, {10.3, 9}, {0, 9}});
        const std::vector<Scene> scenes{
            sceneOf({turned("base", {}, tapped), turned("part", {}, threaded)}),
            sceneOf({ring("base", -12.0 * up, 3.3, 40, 12), screw("part", {}, 4, 10)}),
            sceneOf({milled("base", {{-20, -12, -20}, {20, 0, 20}}), screw("part", {}, 4, 8)}), // Without a hole.
            sceneOf({shaft, ring("part", {}, 19.8, 30, 6, 17)}), sceneOf({shaft, ring("part", {}, 20, 30, 8)})};
        for (const Scene& each : scenes) {
            const Scene scene = planned(each);
            QVERIFY(points(fromOf(scene, "part"), up));
            QCOMPARE(warningsIn(scene), QStringList());
        }
    }

    void aPipeScrewsIntoTheSideOfARoundFitting() {
        // Neither thread is modelled, so the pipe lies in the fitting's wall.
        Object pipe = ring("pipe", {}, 6, 8, 400);
        pipe.transform = glm::rotate(translation({-8, 10, 0}), glm::radians(90.0), {0, 0, 1});
        const Scene scene = planned(sceneOf({pipe, ring("fitting", {}, 12, 24, 20)}));
        QVERIFY(points(fromOf(scene, "fitting"), {1, 0, 0}));
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aPieceThatIsReallyCaptiveIsSaidToBe() {
        const Scene scene = planned(sceneOf({milled("shell", {{0, 0, 0}, {20, 20, 20}}, {{{2, 2, 2}, {18, 18, 18}}}),
                                             milled("die", {{5, 2, 5}, {12, 9, 12}})}));
        QCOMPARE(warningsIn(scene), QStringList{"The die cannot get to its place past the shell, from any side."});
    }

    void aScrewMayComeRoundTheWallThatItFaces() {
        const Object channel =
            milled("channel", {{0, 0, 0}, {60, 40, 30}}, {{{5, 6, -1}, {55, 34, 31}}, {{28, -1, 13}, {32, 7, 17}}});
        const Scene scene = planned(sceneOf({channel, screw("screw", {30, 6, 15}, 4, 6)}));
        QVERIFY(points(fromOf(scene, "screw"), up));
        QCOMPARE(firstCollision(scene), QString());
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aSubassemblyIsBuiltApartAndItsScrewsFollowIt() {
        Scene scene = sceneOf({milled("table", {{-50, -10, -50}, {50, 0, 50}}, {holeAt(15, 0, 4)})});
        const ObjectId lamp = scene.add({.name = "Lamp v3"});
        scene.add(screw("screw", {15, 3, 0}, 4, 10), lamp);
        scene.add(pin("post", {-5, 3, 0}, 6, 30), lamp);
        scene.add(milled("foot", {{-20, 0, -10}, {20, 3, 10}}, {holeAt(15, 0, 4.4)}), lamp);
        const PlannedSteps plan = planSteps(scene).value();
        QStringList titles;
        for (const PlannedStep& step : plan.steps)
            titles << step.title;
        QCOMPARE(titles.join("; "),
                 "Start with the table; Start the lamp; Fit the post; Fit the lamp; Fasten the foot");
        QCOMPARE(plan.steps[4].step.text, "Fasten the foot to the table with the screw.");
        scene = planned(scene);
        const Steps steps(scene);
        QCOMPARE(steps.all()[2].subassembly, lamp);
        QCOMPARE(namesOf(scene, steps.carried(3, lamp)), "post foot");
        QVERIFY(points(steps.all()[3].joins.at(0).from, up));
        QCOMPARE(firstCollision(scene), QString());
    }

    void aGroupThatCannotBeFittedAsOneIsOpened() {
        Scene scene = sceneOf(
            {milled("rail", {{-100, 0, 0}, {100, 10, 10}}, {{{-5, -1, -1}, {5, 3, 11}}, {{-5, 7, -1}, {5, 11, 11}}})});
        const ObjectId clamp = scene.add({.name = "clamp"});
        const Box waist{{-6, 3, 0}, {6, 7, 10}};
        scene.add(milled("upper", {{-5, 5, -5}, {5, 12, 15}}, {waist}), clamp);
        scene.add(milled("lower", {{-5, -2, -5}, {5, 5, 15}}, {waist}), clamp);
        scene = planned(scene);
        for (const NamedView& view : scene.settings().views)
            QVERIFY(view.step->joins.empty());
        QCOMPARE(firstCollision(scene), QString());
    }

    void aBallBearingComesWhole() {
        Scene scene = sceneOf({turned("axle", {}, {{0, -40}, {30, -40}, {30, 0}, {5, 0}, {5, 12}, {0, 12}})});
        const ObjectId bought = scene.add({.name = "6000"});
        scene.add(turned("inner", {}, {{5, 0}, {9, 0}, {9, 2}, {7, 2}, {7, 6}, {9, 6}, {9, 8}, {5, 8}, {5, 0}}),
                  bought);
        scene.add(
            turned("outer", {}, {{9.5, 0}, {13, 0}, {13, 8}, {9.5, 8}, {9.5, 6}, {11, 6}, {11, 2}, {9.5, 2}, {9.5, 0}}),
            bought);
        for (const glm::dvec3& place : {glm::dvec3(9, 4, 0), {-9, 4, 0}, {0, 4, 9}, {0, 4, -9}})
            scene.add(shape("ball", Primitive::Sphere, place, glm::dvec3(4)), bought);
        scene = planned(scene);
        QCOMPARE(scene.settings().views.size(), 2U);
        QVERIFY(points(fromOf(scene, "ball"), up) && fromOf(scene, "ball") == fromOf(scene, "outer"));
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aPieceMayGoInSidewaysAndThenDown() {
        // A hook under a lip, which a wall beside it keeps from sliding out.
        const Object tray =
            milled("tray", {{0, 0, 0}, {100, 20, 40}}, {{{5, 4, 5}, {95, 10, 35}}, {{15, 4, 5}, {95, 21, 35}}});
        const Scene scene = planned(sceneOf({tray, milled("hook", {{5, 4, 5}, {45, 10, 35}})}));
        QVERIFY(points(fromOf(scene, "hook"), {1, 0, 0}) && fromOf(scene, "hook").x >= 10);
        QCOMPARE(firstCollision(scene), QString());
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aPulleyFollowsItsShaftAndTheBeltFollowsBoth() {
        const auto pulley = [](const char* name, double x) {
            return turned(name, {x, 20, 0},
                          {{3, 0}, {16, 0}, {16, 2}, {12, 2}, {12, 8}, {16, 8}, {16, 10}, {3, 10}, {3, 0}});
        };
        const Scene scene = planned(sceneOf(
            {milled("belt", {{-44, 22, -14}, {44, 28, 14}}, {{{-42, 0, -12}, {42, 50, 12}}}), pulley("left", -30),
             pulley("right", 30), pin("left shaft", {-30, -8, 0}, 6, 40), pin("right shaft", {30, -8, 0}, 6, 40),
             milled("plate", {{-60, -10, -30}, {60, 0, 30}},
                    {{{-33, -8, -3}, {-27, 1, 3}}, {{27, -8, -3}, {33, 1, 3}}})}));
        QCOMPARE(stepOf(scene, "plate"), 0U);
        for (const QString side : {"left", "right"})
            QVERIFY(stepOf(scene, side + " shaft") < stepOf(scene, side) &&
                    stepOf(scene, side) < stepOf(scene, "belt"));
        QCOMPARE(warningsIn(scene), QStringList());
    }

    void aNutEndsItsJoint() {
        const Scene scene =
            planned(sceneOf({milled("plate", {{-40, 0, -40}, {40, 4, 40}}, {holeAt(0, 0, 4.6)}),
                             screw("bolt", {0, 4, 0}, 4, 24), ring("inner nut", -3.0 * up, 4, 8, 3),
                             ring("wheel", -9.0 * up, 4.6, 40, 6), ring("outer nut", -12.0 * up, 4, 8, 3)}));
        QCOMPARE(stepOf(scene, "bolt"), 1U);
        QCOMPARE(stepOf(scene, "inner nut"), 1U);
        QCOMPARE(stepOf(scene, "wheel"), 2U);
        QVERIFY(points(fromOf(scene, "outer nut"), -up));
        QCOMPARE(firstCollision(scene), QString());
    }

    void aCrowdedBoardGetsSeveralPartsInAStep() {
        std::vector<Object> objects{box("board", {0, -1, 0}, {200, 2, 100})};
        for (int at = 0; at < 24; ++at)
            objects.push_back(box(QString("chip %1").arg(at / 2), {at * 8 - 92, 1, 0}, {4, 2, 3 + at / 2}));
        const std::vector<PlannedStep> steps = planSteps(sceneOf(objects)).value().steps;
        QCOMPARE(steps.size(), 4U);
        for (const PlannedStep& each : std::span(steps).subspan(1))
            QCOMPARE(each.step.adds.size(), 8U);
    }

    void piecesThatDifferOnlyByANumberAreWordedAndFittedAsOne() {
        std::vector<Object> objects{box("plate", {0, -1, 0}, {60, 2, 20})};
        for (int at = 1; at <= 3; ++at) {
            objects.push_back(
                box(QString("Stud %1").arg(at), {at * 10 - 20, 2, 5}, {3, 4, 3})); // One mesh, so one part.
            objects.push_back(pin(QString("Peg_%1").arg(at), {at * 10 - 20, 0, -5}, 2, 5));
        }
        const std::vector<PlannedStep> steps = planSteps(sceneOf(objects)).value().steps;
        QCOMPARE(steps.size(), 3U);
        QCOMPARE(steps[1].step.text, "Fit 3 studs to the plate.");
        QCOMPARE(steps[2].step.adds.size(), 3U);
    }

    void randomNestsAndStacksCanBeBuilt() {
        for (unsigned seed = 1; seed <= 8; ++seed) {
            std::mt19937 random(seed);
            const auto between = [&](int least, int most) {
                return double(least + int(random() % unsigned(most - least + 1)));
            };
            // Trays, each closed by the next, with blocks in them and dowels between them.
            std::vector<Object> objects;
            double floor = 0;
            const int trays = int(between(2, 4));
            for (int tray = 0; tray < trays; ++tray) {
                const double top = floor + between(12, 20);
                const double out = between(0, 6);
                objects.push_back(milled(QString("tray %1").arg(tray), {{-out, floor, -out}, {60 + out, top, 40 + out}},
                                         {{{10, floor + 4, 5}, {55, top + 1, 35}},
                                          {{3, top - 4, 18}, {7, top + 1, 22}},
                                          {{3, floor - 1, 18}, {7, floor + 3, 22}}}));
                objects.push_back(pin("dowel", {5, top - 4, 20}, 4, 7));
                for (double x = 12; x < 45; x += between(11, 25))
                    objects.push_back(
                        milled("block", {{x, floor + 4, 10}, {x + between(4, 10), floor + between(6, 11), 25}}));
                floor = top;
            }
            std::ranges::shuffle(objects, random);
            const glm::dmat4 turn =
                glm::rotate(glm::dmat4(1), seed % 3 == 0 ? 0 : between(0, 6), {between(1, 5), 1, between(-3, 3)});
            for (Object& object : objects)
                object.transform = turn * object.transform;
            const Scene scene = planned(sceneOf(objects));
            const QString found = firstCollision(scene) + warningsIn(scene).join(u' ');
            QVERIFY2(found.isEmpty(), qPrintable(QString("Seed %1: %2").arg(seed).arg(found)));
            const Scene again = planned(sceneOf(objects));
            QVERIFY(std::ranges::equal(scene.settings().views, again.settings().views,
                                       [](const NamedView& a, const NamedView& b) { return *a.step == *b.step; }));
        }
    }

    void stepsThatAreThereCountAsBuilt() {
        const Scene scene = planned(withSteps(boxWithLid(), {{.adds = {{ObjectId(1)}}}}));
        QCOMPARE(stepOf(scene, "lid"), 0U);
        QVERIFY(points(fromOf(scene, "case"), -up));
        QCOMPARE(firstCollision(scene), QString());
        QVERIFY(planSteps(scene).value().steps.empty());
    }

    void piecesThatArePutInAStepByHandFindTheirWays() {
        const Scene scene = press();
        const ObjectIds objects{idOf(scene, "left screw"), idOf(scene, "retainer")};
        const std::vector<Step::Arrival> arrivals = bestArrivals(scene, objects, ObjectIds{idOf(scene, "block")});
        QVERIFY(points(arrivals[0].from, up) && points(arrivals[1].from, up));
        QVERIFY(arrivals[0].from.y > arrivals[1].from.y + 30);
        QCOMPARE(titleFor(scene, objects), "Fit the retainer and the left screw");
    }

    void aNewPieceIsSuggestedForAStepWhereItCanGoIn() {
        Scene scene = planned(boxWithLid());
        const ObjectId inside = scene.add(milled("cell", {{4, 2, 4}, {10, 20, 10}}));
        const ObjectId onTop = scene.add(pin("knob", {20, 22, 20}, 6, 4));
        const ObjectId apart = scene.add(pin("spare", {200, 0, 0}, 6, 4));
        QVERIFY(suggestedSteps(scene, ObjectIds{inside})[0].value() < stepOf(scene, "lid"));
        QCOMPARE(suggestedSteps(scene, ObjectIds{onTop})[0].value(), stepOf(scene, "lid"));
        QVERIFY(!suggestedSteps(scene, ObjectIds{apart})[0]);
    }

    void namesAreTidied() {
        for (const auto& [name, plain] : std::vector<std::pair<QString, QString>>{
                 {"Slider v8", "2 sliders"},
                 {"01_02_11-clamping_flange_Standard", "2 clamping flanges"},
                 {"Hex Nut, 1A, DIN,M6x1", "2 hex nuts M6x1"},
                 {"ACME 00824  20 cap screw DIN 912 M4x20 zinc plated", "2 cap screws M4x20"},
                 {"M3x8 SHCS", "2 × M3x8 SHCS"},
                 {"Part 1", "2 × part 1"},
                 {"", "2 pieces"}})
            QCOMPARE(planning::PlainName::of(name).counted(2), plain);
    }

    void tooManyPiecesGetASimplerPlanAndOddOnesGetOneAtAll() {
        Scene wall;
        for (int at = 0; at < 2100; ++at)
            wall.add(box("brick", {at % 70, at / 70, 0}));
        const PlannedSteps plan = planSteps(wall).value();
        QCOMPARE(plan.notes.size(), 1);
        QCOMPARE(plan.steps.size(), 30U);
        QCOMPARE(plan.steps[1].title, "Fit the bricks (2)");

        const Scene odd =
            planned(sceneOf({box("twin"), box("twin"), box("flat", {0, 1, 0}, {1, 0, 1}), box("point", {}, {}),
                             shape("sheet", Primitive::Plane), box("far", {1e6, 0, 0})}));
        QVERIFY(Steps(odd).piecesInNoStep().empty());
        QVERIFY(blockedArrivals(odd));
        QVERIFY(planSteps({}).value().steps.empty());
    }

    void planningReportsProgressAndCanBeCancelled() {
        std::vector<double> reports;
        QVERIFY(planSteps(boltedPlates(), {[&](double fraction) { reports.push_back(fraction); }}));
        QVERIFY(reports.size() > 10 && std::ranges::is_sorted(reports) && reports.back() == 1);
        std::stop_source source;
        QVERIFY(!planSteps(boltedPlates(), {[&](double) { source.request_stop(); }, source.get_token()}));
    }
};

FRISKET_SUITE(StepPlanningTest);
#include "step_planning_test.moc"
