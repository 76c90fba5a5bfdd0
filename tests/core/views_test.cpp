#include "core/edit/document.h"
#include "core/edit/grouping.h"
#include "core/edit/merge.h"
#include "core/edit/tree_operations.h"
#include "core/edit/views.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/io/scene_file.h"
#include "core/scene/units.h"
#include "core/scene/view_snapshot.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QTemporaryDir>
#include <QUndoStack>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr ObjectId base{1};
constexpr ObjectId group{2};
constexpr ObjectId lid{3};
constexpr ObjectId screw{4};
constexpr ObjectId section{5};
constexpr ObjectId label{6};
constexpr ObjectId dimension{7};

Scene kit() {
    Scene scene = sceneOf({box("base", {0, 0, 0}, {4, 1, 4}), {.name = "group"}});
    scene.add(box("lid", {0, 1, 0}, {3, 1, 3}), group);
    scene.add(box("screw", {0, 2, 0}), group);
    Object cut = makeSection({0, 0, 1}, {0, 0, 1}, 2);
    cut.name = "section";
    scene.add(cut);
    scene.add({.name = "label", .kind = Label{"Base"}}, base);
    scene.add({.name = "dimension", .kind = Dimension{.anchors = {{{base}, {.object = base, .point = {1, 0, 0}}}}}},
              base);
    return scene;
}

void edit(Document& document, ObjectId id, const std::function<void(Object&)>& change) {
    document.apply(
        editObjects(document.scene(), "Edit", ObjectIds{id}, [&](ObjectId, Object& object) { change(object); }));
}

/// Changes one of everything that a view remembers.
void stageSecondStep(Document& document) {
    edit(document, screw, [](Object& object) { object.isVisible = false; });
    edit(document, dimension, [](Object& object) { object.isVisible = false; });
    edit(document, base, [](Object& object) { object.isGhost = true; });
    edit(document, group, [](Object& object) { object.explosion = {0.25, {0.5, 0, 0}}; });
    edit(document, label, [](Object& object) { object.kind = Label{"Base", false, glm::dvec2(0.25, -0.125)}; });
    edit(document, section, [](Object& object) {
        object.transform = makeSection({0.5, 0, 0}, {1, 0, 0}, 2).transform;
        object.kind = Section{true};
    });
    document.apply(editSettings(document.scene(), "Edit", [](SceneSettings& settings) {
        settings.explode = 0.75;
        settings.showsTrails = false;
        settings.look = Look::Lines;
        settings.colorBy = ColorBy::Part;
        settings.lines.hidden = HiddenLines::Dashed;
    }));
}

/// Two views that remember and a camera alone. tests/data/steps.frisket holds it, so it must not change.
Scene twoSteps() {
    Document document;
    document.reset(kit());
    document.apply(addView(document.scene(), {{0, 2, 12}}));
    stageSecondStep(document);
    document.apply(addView(document.scene(), {{9, 6, 9}}));
    document.apply(addView(document.scene(), {{0, 12, 1}}));
    document.apply(setViewRemembers(document.scene(), 2, false));
    return document.scene();
}

Scene inView(const Scene& scene, std::size_t index) {
    return sceneInView(scene, scene.settings().views.at(index));
}

QString shownIn(const Scene& scene, std::size_t index) {
    const Scene shown = inView(scene, index);
    QStringList names;
    for (const ObjectId id : shown.all())
        if (shown.isShown(id))
            names << shown.object(id).name + (shown.object(id).isGhost ? "*" : "");
    names.sort();
    return names.join(u' ');
}

Scene withoutViews(Scene scene) {
    SceneSettings settings = scene.settings();
    settings.views.clear();
    scene.setSettings(settings);
    return scene;
}

} // namespace

class ViewsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    Scene reopened(const Scene& scene) const {
        const QString path = m_folder.filePath("steps.frisket");
        QTest::qVerify(saveScene(scene, path).has_value(), "saved", "", __FILE__, __LINE__);
        return loadFile(path).value().scene;
    }

private Q_SLOTS:
    void eachViewBringsBackAllThatItSaw() {
        const Scene scene = twoSteps();
        const Scene first = inView(scene, 0);
        QCOMPARE(firstDifference(withoutViews(first), kit()), QString());
        QVERIFY(!first.isExploded());
        const Scene second = inView(first, 1);
        QCOMPARE(firstDifference(second, scene), QString());
        QVERIFY(second.world(lid) == scene.world(lid) && second.world(lid) != first.world(lid));
        QCOMPARE(firstDifference(inView(first, 2), first), QString());
    }

    void showingUpdatingAndReorderingAreOneStepEach() {
        Document document;
        document.reset(twoSteps());
        const std::vector<NamedView>& views = document.scene().settings().views;
        document.apply(showView(document.scene(), views[1]));
        document.apply(updateView(document.scene(), 1, views[1].camera));
        QCOMPARE(document.undoStack().count(), 0);
        document.apply(showView(document.scene(), views[0]));
        document.apply(updateView(document.scene(), 1, Camera()));
        document.apply(updateView(document.scene(), 2, Camera()));
        document.apply(moveView(document.scene(), 0, 2));
        QCOMPARE(views[0].name + views[1].name + views[2].name, "View 2View 3View 1");
        QVERIFY(*views[0].snapshot == *views[2].snapshot && !views[1].snapshot);
        QCOMPARE(document.undoStack().count(), 4);
        document.undoStack().setIndex(0);
        QCOMPARE(firstDifference(document.scene(), twoSteps()), QString());
        QVERIFY(document.scene().world(lid) == twoSteps().world(lid));
    }

    void laterPartsAppearButLaterCutsAndLabelsDoNot() {
        Scene scene = twoSteps();
        scene.add(box("pin"));
        scene.add(makeSection({0, 0, 0}, {0, 1, 0}, 1));
        scene.add({.name = "note", .kind = Label()}, lid);
        QCOMPARE(shownIn(scene, 1), "base* group label lid pin section");
    }

    void deletingUndoingAndUngroupingKeepTheViews() {
        Document document;
        document.reset(twoSteps());
        edit(document, group, [](Object& object) { object.isVisible = false; });
        document.apply(updateView(document.scene(), 1, Camera()));
        document.apply(showView(document.scene(), document.scene().settings().views[0]));
        document.select(Selection({&group, 1}));
        QVERIFY(document.apply(deleteObjects(document.scene(), document.selection().ids())));
        QCOMPARE(shownIn(document.scene(), 0), "base dimension label section");
        document.undoStack().undo();
        QVERIFY(document.apply(ungroupObjects(document.scene(), document.selection().ids())));
        QCOMPARE(shownIn(document.scene(), 0), "base dimension label lid screw section");
        QCOMPARE(shownIn(document.scene(), 1), "base* label section");
    }

    void aNewObjectDoesNotInheritTheIdOfADeletedOne() {
        Scene scene = twoSteps();
        scene.remove(ObjectIds{dimension});
        scene = reopened(scene);
        QVERIFY(scene.add(box("pin")) == dimension);
        QCOMPARE(shownIn(scene, 1), "base* group label lid pin section");
    }

    void viewsFollowRenumberedObjects() {
        const QString expected = "base* group label lid other section";
        const Scene other = sceneOf({box("other", {9, 0, 0})});
        Scene merged = other;
        QVERIFY(applyChange(merged, mergeScene(merged, twoSteps())));
        QCOMPARE(shownIn(merged, 1), expected);
        Document document;
        document.reset(other);
        QVERIFY(document.apply(importScene(document.scene(), twoSteps())));
        QCOMPARE(shownIn(document.scene(), 1), expected);

        // Ids this sparse are not kept on opening.
        Scene sparse;
        sparse.insert({{ObjectId(300'000), ObjectId::None, 0, other.object(ObjectId(1))}});
        QVERIFY(applyChange(sparse, mergeScene(sparse, twoSteps())));
        const Scene dense = reopened(sparse);
        QVERIFY(dense.idLimit() < 20);
        QCOMPARE(shownIn(dense, 1), expected);
    }

    void aPartThatAReloadLostAndFoundIsStillHidden() {
        const Scene file = sceneOf({box("base"), box("lid", {0, 1, 0})});
        Document document;
        document.reset(linked(file));
        edit(document, ObjectId(2), [](Object& object) { object.isVisible = false; });
        document.apply(addView(document.scene(), Camera()));
        edit(document, ObjectId(2), [](Object& object) { object.isVisible = true; });
        const Updated lost = updatedTo(document.scene(), sceneOf({box("base")}));
        const Updated found = updatedTo(lost.scene, file);
        QCOMPARE(found.scene.size(), 2U);
        QCOMPARE(shownIn(found.scene, 0), "base");
    }

    void cutsFollowAChangeOfUnit() {
        Scene scene = twoSteps();
        transformScene(scene, toScene({LengthUnit::Centimetre}));
        QVERIFY(isNear(inView(scene, 0).world(section)[3], {0, 0, 0.01}));
    }

    void theFileKeepsThemAndTheTransformsAssembled() {
        // With the plan and the settings of the time when steps.frisket was written.
        Scene scene = twoSteps();
        SceneSettings settings = scene.settings();
        settings.labels = {.repeatsBalloons = true, .showsCounts = false, .placement = LabelPlacement::Around};
        settings.outline.join = OutlineJoin::Merged;
        settings.outline.activeColor = Color{255, 190, 70};
        scene.setSettings(settings);
        scene.setExplosionPlan({});
        planAsBefore(scene);
        updateExplosion(scene);
        for (const Scene& opened : {reopened(scene), loadFile(dataPath("steps.frisket")).value().scene}) {
            QCOMPARE(firstDifference(opened, scene), QString());
            QVERIFY(opened.object(lid).transform == kit().object(lid).transform);
            QVERIFY(opened.world(lid) == scene.world(lid));
            // Where Frisket 1.2, which saved no plan, puts them.
            QVERIFY(isNear(opened.world(lid)[3], {0.375, 1.5763292048, 0}));
            QVERIFY(isNear(opened.world(screw)[3], {0.375, 2.7170534036, 0}));
        }
        QCOMPARE(validatorErrors(m_folder.filePath("steps.frisket")), QString());
    }
};

FRISKET_SUITE(ViewsTest);
#include "views_test.moc"
