#include "core/assembly/steps.h"
#include "core/edit/document.h"
#include "core/edit/label_operations.h"
#include "core/edit/nudging.h"
#include "core/edit/step_details.h"
#include "core/edit/step_operations.h"
#include "core/edit/views.h"
#include "core/scene/pieces.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QUndoStack>

#include <random>

namespace frisket::test {

class StepOperationsTest : public QObject {
    Q_OBJECT

    /// Two pegs and a tower stand on a plate. The tower is a post with a head of two pieces.
    static Scene machine() {
        Scene scene = sceneOf({box("plate", {0, 0, 0}, {8, 1, 4}), box("peg", {-3, 1, 0}), box("peg", {3, 1, 0})});
        const ObjectId tower = scene.add({.name = "tower"});
        scene.add(box("post", {0, 1.5, 0}, {2, 2, 2}), tower);
        const ObjectId head = scene.add({.name = "head"}, tower);
        scene.add(box("cap", {0, 2.75, 0}, {3, 0.5, 3}), head);
        scene.add(box("knob", {0, 3.25, 0}, {0.5, 0.5, 0.5}), head);
        return scene;
    }

    static ObjectIds called(const Scene& scene, const QString& names) {
        ObjectIds ids = scene.all();
        std::erase_if(ids, [&](ObjectId id) { return !names.split(u' ').contains(scene.object(id).name); });
        return ids;
    }

    static bool make(Scene& scene, const Result<StepEdit>& edit) { return edit && applyChange(scene, edit->change); }

    static Scene machineIn(const QStringList& steps) {
        Scene scene = machine();
        for (const QString& names : steps)
            make(scene, makeStep(scene, called(scene, names)));
        return scene;
    }

    /// Such as "plate | peg peg | +tower".
    static QString outlineOf(const Scene& scene) {
        QStringList steps;
        for (const NamedView& view : scene.settings().views) {
            if (!view.step)
                continue;
            QStringList names;
            for (const Step::Arrival& arrival : view.step->joins)
                names << u'+' + scene.object(arrival.object).name;
            for (const Step::Arrival& arrival : view.step->adds)
                names << scene.object(arrival.object).name;
            steps << names.join(u' ');
        }
        return steps.join(" | ");
    }

    static const Step& stepAt(const Scene& scene, std::size_t view) { return *scene.settings().views.at(view).step; }
    using Indices = std::vector<std::size_t>;

private Q_SLOTS:
    void aNewStepTakesItsPiecesAndFindsTheirWay() {
        Scene scene = machineIn({"plate", "peg post"});
        QCOMPARE(outlineOf(scene), "plate | peg peg post");
        QCOMPARE(stepAt(scene, 0).adds[0].from, glm::dvec3(0));
        for (const Step::Arrival& arrival : stepAt(scene, 1).adds)
            QVERIFY(arrival.from != glm::dvec3(0) && arrival.from.y >= 0); // Not up through the plate.

        QVERIFY(make(scene, makeStep(scene, called(scene, "head"))));
        QVERIFY(make(scene, makeStep(scene, called(scene, "post"))));
        QCOMPARE(outlineOf(scene), "plate | peg peg | post | cap knob");
        QVERIFY(!scene.settings().views[1].name.contains("post", Qt::CaseInsensitive));
        QVERIFY(scene.settings().views[2].name.contains("post", Qt::CaseInsensitive));
        QVERIFY(!makeStep(scene, {}));
    }

    void theUsersWordsAndDirectionsSurviveRearranging() {
        Scene scene = machineIn({"plate", "peg", "post", "cap"});
        const Step::Arrival peg{called(scene, "peg")[0], {0, 0, 7}};
        QVERIFY(applyChange(scene, setArrivals(scene, {}, 1, {&peg, 1})));
        QVERIFY(applyChange(scene, renameStep(scene, 2, " Stand  it up ")));
        QVERIFY(!renameStep(scene, 1, "Stand it up") && !renameStep(scene, 1, " "));
        for (const std::size_t view : {1, 2})
            QVERIFY(applyChange(scene, setStepText(scene, view, QString::number(view))));

        QVERIFY(make(scene, mergeSteps(scene, Indices{1, 2})));
        QCOMPARE(outlineOf(scene), "plate | peg peg post | cap");
        QCOMPARE(scene.settings().views[1].name, "Stand it up");
        QCOMPARE(stepAt(scene, 1).text, "1\n2");
        QVERIFY(make(scene, splitStep(scene, 1, {})));
        QCOMPARE(outlineOf(scene), "plate | peg peg | post | cap");
        QVERIFY(make(scene, moveToStep(scene, called(scene, "peg post"), 3)));
        QCOMPARE(outlineOf(scene), "plate |  | cap peg peg post"); // The step with text stays.
        QCOMPARE(stepAt(scene, 2).adds[1], peg);
    }

    void mergedPiecesAreStackedInTheirOrder() {
        Scene scene = machineIn({"plate", "post", "cap"});
        const std::array<Step::Arrival, 2> ways{
            {{called(scene, "post")[0], {0, 3, 0}}, {called(scene, "cap")[0], {0, 1, 0}}}};
        QVERIFY(applyChange(scene, setArrivals(scene, {}, 1, ways)) &&
                applyChange(scene, setArrivals(scene, {}, 2, ways)));
        QVERIFY(make(scene, mergeSteps(scene, Indices{1, 2})));
        QCOMPARE(stepAt(scene, 1).adds[0].from, glm::dvec3(0, 3, 0));
        QCOMPARE(stepAt(scene, 1).adds[1].from, glm::dvec3(0, 4, 0));
    }

    void aMergedPieceStaysBehindOneThatPassesItsPlace() {
        Scene scene = machineIn({"plate", "post", "knob"});
        const std::array<Step::Arrival, 2> ways{
            {{called(scene, "post")[0], {0, 3, 0}}, {called(scene, "knob")[0], {0, 1, 0}}}};
        QVERIFY(applyChange(scene, setArrivals(scene, {}, 1, ways)) &&
                applyChange(scene, setArrivals(scene, {}, 2, ways)));
        QVERIFY(make(scene, mergeSteps(scene, Indices{1, 2})));
        QCOMPARE(stepAt(scene, 1).adds[1].from, glm::dvec3(0, 4, 0));
    }

    void repeatedTitlesCountUp() {
        Scene scene = machineIn({"plate", "peg"});
        QVERIFY(make(scene, splitStep(scene, 1, {})) && make(scene, reorderSteps(scene, Indices{2}, 1)));
        QCOMPARE(scene.settings().views[2].name, scene.settings().views[1].name + " (2)");
    }

    void wordsDoNotFitAPieceToOneOfItsOwnStep() {
        QCOMPARE(stepAt(machineIn({"plate", "post cap"}), 1).text.count("post"), 1);
    }

    void theFirstStepAloneHasAPieceThatStays() {
        Scene scene = machineIn({"plate", "post"});
        QVERIFY(make(scene, reorderSteps(scene, Indices{1}, 0)));
        QCOMPARE(outlineOf(scene), "post | plate");
        QCOMPARE(stepAt(scene, 0).adds[0].from, glm::dvec3(0));
        QVERIFY(stepAt(scene, 1).adds[0].from != glm::dvec3(0) && stepAt(scene, 1).adds[0].from.y <= 0);
    }

    void aSubassemblyIsBuiltApartAndBeforeItIsFitted() {
        Scene scene = machineIn({"plate", "peg post", "cap"});
        const ObjectId tower = called(scene, "tower")[0];
        QVERIFY(make(scene, makeSubassembly(scene, tower)));
        QCOMPARE(outlineOf(scene), "plate | post | cap | knob | +tower | peg peg");
        QCOMPARE(Steps(scene).all()[2].subassembly, tower);
        QCOMPARE(stepAt(scene, 1).adds[0].from, glm::dvec3(0));
        QVERIFY(stepAt(scene, 4).joins[0].from != glm::dvec3(0));

        QVERIFY(!makeSubassembly(scene, tower) && !makeSubassembly(scene, called(scene, "plate")[0]));
        QVERIFY(reorderSteps(scene, Indices{4}, 1).error().message.contains("tower"));
        QVERIFY(moveToStep(scene, called(scene, "peg"), 2).error().message.contains("tower"));
        QVERIFY(make(scene, deleteSteps(scene, Indices{1, 2, 3})));
        QCOMPARE(outlineOf(scene), "plate | peg peg");
    }

    void aDeletedPieceComesBackToItsStep() {
        Scene scene = machineIn({"plate", "peg", "post"});
        const std::vector<PlacedObject> taken = scene.remove(called(scene, "peg"));
        QVERIFY(make(scene, reorderSteps(scene, Indices{2}, 1)));
        scene.insert(taken);
        QCOMPARE(outlineOf(scene), "plate | post | peg peg");
    }

    void whatIsDoneInAStepStaysInIt() {
        Document document;
        document.reset(machineIn({"plate", "post"}));
        const Scene& scene = document.scene();
        const ObjectIds post = called(scene, "post");
        document.apply(showStep(scene, 1));
        QVERIFY(document.apply(addLabels(scene, called(scene, "plate"), "Oil it")));
        const ObjectId label = document.selection().active();
        QCOMPARE(document.undoStack().count(), 2);
        QVERIFY(sceneInView(scene, scene.settings().views[1]).isShown(label));
        QVERIFY(!sceneInView(scene, scene.settings().views[0]).isShown(label));

        const glm::dvec3 from = stepAt(scene, 1).adds[0].from;
        QVERIFY(document.apply(nudgeObjects(scene, Selection(post), {1, 0, 0})));
        QVERIFY(isNear(stepAt(scene, 1).adds[0].from, from + glm::dvec3(1, 0, 0)));
        QVERIFY(!nudgeObjects(scene, Selection(called(scene, "plate")), {1, 0, 0}));
        QVERIFY(document.apply(addInset(scene, post[0], scene.world(post[0]) * glm::dvec4(0, 0.5, 0, 1), 0.2)));
        QVERIFY(isNear(stepAt(scene, 1).insets.at(0).point, {0, 0.5, 0}));

        document.apply(leaveStep(scene));
        QVERIFY(!scene.isShown(label));
        QVERIFY(isNear(scene.world(post[0])[3], {0, 1.5, 0}));
    }

    void randomEditsKeepEachPieceInOneStepAndCanBeUndone() {
        for (unsigned seed = 1; seed <= 6; ++seed) {
            std::mt19937 random(seed);
            Document document;
            Scene first = machine();
            QVERIFY(applyChange(first, addView(first, {})));
            document.reset(first);
            const Scene& scene = document.scene();
            const ObjectIds objects = scene.all();
            int made = 0;
            for (int round = 0; round < 50; ++round) {
                const std::size_t count = Steps(scene).all().size();
                const auto anyStep = [&] { return std::size_t(random() % count); };
                const ObjectIds some{objects[random() % objects.size()], objects[random() % objects.size()]};
                const std::size_t unplaced = Steps(scene).piecesInNoStep().size();
                const std::vector<std::function<Result<StepEdit>()>> edits{
                    [&] { return makeStep(scene, some); },
                    [&] { return makeSubassembly(scene, called(scene, "tower head")[random() % 2]); },
                    [&] { return planRemainingSteps(scene); },
                    [&] { return acceptSuggestedSteps(scene); },
                    [&] { return makeStep(scene, some, anyStep()); },
                    [&] { return moveToStep(scene, some, anyStep()); },
                    [&] {
                        return reorderSteps(scene, Indices{anyStep(), anyStep()}, random() % (count + 1));
                    },
                    [&] { return splitStep(scene, anyStep(), some); },
                    [&] {
                        return mergeSteps(scene, Indices{anyStep(), anyStep()});
                    },
                    [&] { return moveToStep(scene, some, std::nullopt); },
                    [&] { return deleteSteps(scene, Indices{anyStep()}); },
                };
                const std::size_t kind = random() % (count > 0 ? edits.size() : 4);
                const Result<StepEdit> edit = edits[kind]();
                if (!edit)
                    continue;
                ++made;
                const int before = document.undoStack().count();
                document.apply(edit->change);
                QVERIFY(document.undoStack().count() <= before + 1);
                const QByteArray where = QString("%1/%2: %3").arg(seed).arg(round).arg(outlineOf(scene)).toUtf8();

                // From what is stored, which Steps would otherwise tidy up.
                std::multiset<ObjectId> entered;
                QSet<QString> titles;
                for (const NamedView& view : scene.settings().views) {
                    titles << view.name;
                    if (!view.step)
                        continue;
                    QVERIFY2(!view.step->adds.empty() || !view.step->joins.empty(), where);
                    for (const Step::Arrival& joined : view.step->joins) {
                        const ObjectIds own = bodiesOf(scene, joined.object);
                        QVERIFY2(std::ranges::any_of(own, [&](ObjectId id) { return entered.contains(id); }), where);
                        entered.insert(joined.object);
                    }
                    for (const Step::Arrival& added : view.step->adds)
                        entered.insert(added.object);
                }
                QVERIFY2(std::ranges::adjacent_find(entered) == entered.end(), where);
                QVERIFY2(!titles.contains(QString()) && titles.size() == std::ssize(scene.settings().views), where);
                QCOMPARE(edit->origins.size() + 1, scene.settings().views.size());
                const std::size_t left = Steps(scene).piecesInNoStep().size();
                QVERIFY2(kind == 2 || kind == 3 ? left == 0 : kind >= 9 || left <= unplaced, where);
            }
            QVERIFY(made > 20);
            document.undoStack().setIndex(0);
            QCOMPARE(firstDifference(scene, first), QString());
        }
    }
};

FRISKET_SUITE(StepOperationsTest);

} // namespace frisket::test

#include "step_operations_test.moc"
