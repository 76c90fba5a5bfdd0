#include "core/assembly/steps.h"
#include "core/edit/dimension_operations.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/label_operations.h"
#include "core/edit/merge.h"
#include "core/edit/parts_operations.h"
#include "core/edit/split.h"
#include "core/edit/step_details.h"
#include "core/edit/step_operations.h"
#include "core/edit/transform_parts.h"
#include "core/edit/tree_operations.h"
#include "core/edit/updating/adoption.h"
#include "core/edit/views.h"
#include "core/geometry/dimension.h"
#include "core/geometry/explosion.h"
#include "core/io/scene_file.h"
#include "core/scene/pieces.h"
#include "core/scene/units.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QBuffer>

#include <random>

namespace frisket::test {
namespace {

constexpr ObjectId lid{1};
constexpr ObjectId pin{2};
constexpr ObjectId base{3};

Scene firstVersion() {
    return sceneOf({box("lid", {0, 1, 0}), box("pin", {1, 0, 0}), box("base")});
}

void edit(Scene& scene, ObjectId id, const std::function<void(Object&)>& change) {
    Object object = scene.object(id);
    change(object);
    scene.replace(id, object);
}

/// Few names, so that they repeat, at random places in a tree.
Scene randomScene(std::mt19937& random) {
    Scene scene;
    for (int count = 0; count < 12; ++count)
        scene.add(box(QString::number(random() % 8), {double(random() % 5), 0, 0}),
                  ObjectId(random() % scene.idLimit()));
    return scene;
}

void apply(Scene& scene, Result<Change> change) {
    QVERIFY(applyChange(scene, std::move(change)));
}

QByteArray savedBytes(const Scene& scene) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    return writeSceneFile(scene, buffer) ? buffer.data() : QByteArray();
}

Scene savedAndOpened(const Scene& scene) {
    return readGltf(savedBytes(scene)).value().scene;
}

/// The last of that name.
ObjectId idNamed(const Scene& scene, const QString& name) {
    ObjectId found = ObjectId::None;
    for (const ObjectId id : scene.all())
        found = scene.object(id).name == name ? id : found;
    return found;
}

glm::dvec3 placeOf(const Scene& scene, const QString& name) {
    return scene.assembledWorld(idNamed(scene, name))[3];
}

QString piecesShownIn(const Scene& scene, std::size_t view) {
    const Scene shown = sceneInView(scene, scene.settings().views.at(view));
    ObjectIds pieces = allPieces(shown);
    std::erase_if(pieces, [&](ObjectId id) { return !shown.isShown(id); });
    std::ranges::sort(pieces);
    return namesOf(shown, pieces);
}

Object bolt(const QString& name, double x) {
    return shape(name, Primitive::Cylinder, {x, 2.5, 0}, {0.5, 2, 0.5});
}

/// A frame, a plate on it and what is given, under one root.
Scene machine(const std::vector<Object>& more = {bolt("bolt", -2), bolt("bolt", 2)}, double plateY = 1) {
    Scene scene;
    const ObjectId root = scene.add({.name = "machine"});
    scene.add(box("frame", {0, -1, 0}, {20, 3, 9}), root);
    scene.add(box("plate", {0, plateY, 0}, {8, 1, 4}), root);
    for (const Object& object : more)
        scene.add(object, root);
    return scene;
}

/// A disc of radius 10 about y, with a hole through it if `hole` is not 0. All is moved by `offset`.
Object disc(double hole, double thickness, const glm::vec3& offset = {}) {
    std::vector<glm::dvec2> profile{{hole, 0}, {10, 0}, {10, 0}, {10, thickness}, {10, thickness}, {hole, thickness}};
    if (hole > 0)
        profile.insert(profile.end(), {{hole, thickness}, {hole, 0}});
    MeshPart part = makeLathe(profile, 48);
    for (glm::vec3& position : part.positions)
        position += offset;
    return makeObject("disc", makeMesh(part));
}

} // namespace

class UpdateTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theUsersChangesMeetTheFiles() {
        Scene open = linked(firstVersion());
        const auto red = std::make_shared<const Material>(Material{.baseColor = {1, 0, 0, 1}});
        edit(open, lid, [&](Object& object) {
            object.name = "cover";
            object.transform = translation({5, 1, 0});
            object.materials = {red};
            object.isExemptFromCuts = true;
        });
        open.remove({&pin, 1});
        const ObjectId cut = open.add({.name = "cut", .kind = Section()});
        const ObjectId copy = open.add(open.object(base));

        const Scene fresh = sceneOf({box("screw"), shape("base", Primitive::Torus, {0, 0, 7}), box("pin"),
                                     shape("lid", Primitive::Sphere, {0, 3, 0})});
        const Scene scene = updatedTo(open, fresh).scene;
        QCOMPARE(namesOf(scene, scene.all()), "cover base cut base screw");
        QCOMPARE(scene.object(lid).mesh, primitiveMesh(Primitive::Sphere));
        QVERIFY(isNear(scene.world(lid)[3], {5, 3, 0}));
        QVERIFY(scene.object(lid).materials[0] == red && scene.object(lid).isExemptFromCuts);
        QVERIFY(isNear(scene.world(base)[3], {0, 0, 7}));
        QVERIFY(scene.object(cut) == open.object(cut));
        QCOMPARE(scene.object(copy).mesh, primitiveMesh(Primitive::Torus));
    }

    void whatAShortFileLacksComesBackAsItWasSet() {
        Scene open = linked(firstVersion());
        edit(open, base, [](Object& object) { object.isLocked = true; });
        open.remove({&pin, 1});
        const Updated half = updatedTo(open, sceneOf({box("lid")}));
        QCOMPARE(namesOf(half.scene, half.scene.all()), "lid");
        const Updated whole = updatedTo(half.scene, firstVersion());
        QCOMPARE(namesOf(whole.scene, whole.scene.all()), "lid base");
        QCOMPARE(namesOf(whole.scene, whole.newPieces), "base");
        QVERIFY(whole.scene.isLocked(base));
    }

    void theMembersOfAnUndoneGroupComeBackWithoutIt() {
        Scene file;
        const ObjectId group = file.add({.name = "group"});
        const ObjectId member = file.add(box("member"), group);
        Scene open = linked(file);
        open.remove({&group, 1});
        open.insert({{.id = member, .object = file.object(member)}});
        const Updated empty = updatedTo(open, Scene());
        const Scene whole = updatedTo(empty.scene, file).scene;
        QCOMPARE(namesOf(whole, whole.all()), "member");
    }

    void anUnchangedMeshIsNotHeldTwice() {
        const Scene baseline = linked(firstVersion());
        Scene fresh = firstVersion();
        edit(fresh, pin, [](Object& object) { object.mesh = makeMesh(object.mesh->parts()); });
        const Scene scene = updatedTo(baseline, fresh).scene;
        QCOMPARE(scene.object(pin).mesh, baseline.object(pin).mesh);
    }

    void namesakesAreToldApartByTheirParents() {
        const auto flanges = [](const QStringList& order) {
            Scene scene;
            for (const QString& name : order)
                scene.add(box("bolt"), scene.add({.name = name}));
            return scene;
        };
        const Scene baseline = linked(flanges({"left", "right"}));
        Scene open = baseline;
        edit(open, ObjectId(2), [](Object& object) { object.isVisible = false; });
        const Scene scene = updatedTo(open, flanges({"right", "left"})).scene;
        for (const ObjectId flange : scene.children(ObjectId::None))
            QCOMPARE(scene.isShown(scene.children(flange).at(0)), scene.object(flange).name == "right");
    }

    void noTreeLosesAnObject() {
        std::mt19937 random(7);
        const auto places = [](const Scene& scene) {
            QStringList all;
            for (const ObjectId id : scene.all())
                all << QString("%1 at %2").arg(scene.object(id).name).arg(scene.world(id)[3].x);
            all.sort();
            return all;
        };
        for (int round = 0; round < 200; ++round) {
            const Scene baseline = linked(randomScene(random));
            const Scene fresh = randomScene(random);
            QCOMPARE(places(updatedTo(baseline, fresh).scene), places(fresh));

            // The user moves a branch in the tree, and hangs something on it.
            Scene open = baseline;
            const auto moved = ObjectId(1 + random() % open.size());
            std::vector<PlacedObject> branch = open.remove({&moved, 1});
            branch[0].parent = open.size() > 0 ? open.all()[random() % open.size()] : ObjectId::None;
            open.insert(std::move(branch));
            const ObjectId own = open.add(box("own"), moved);
            QCOMPARE(firstDifference(updatedTo(open, baseline).scene, open), QString());
            const Scene merged = updatedTo(open, fresh).scene;
            QCOMPARE(merged.all().size(), fresh.size() + 1);
            QVERIFY(merged.contains(own));
            QCOMPARE(places(updatedTo(savedAndOpened(open), fresh).scene), places(merged));
        }
    }

    void theBaselineIsSavedAsDifferences() {
        Scene open = linked(sceneOf({disc(2, 1), box("lid", {0, 9, 0}), shape("pin", Primitive::Cone, {0, -9, 0})}));
        const Scene file = open;
        Scene unlinked = open;
        unlinked.setSources(nullptr);
        QVERIFY(savedBytes(open).size() < savedBytes(unlinked).size() + 250);

        edit(open, ObjectId(1), [](Object& object) {
            object.name = "wheel";
            object.isVisible = false;
            object.materials = {std::make_shared<const Material>(Material{.metallic = 1})};
        });
        apply(open, groupObjects(open, ObjectIds{ObjectId(1), ObjectId(2)}));
        apply(open, deleteObjects(open, ObjectIds{ObjectId(3)}));
        const Scene opened = savedAndOpened(open);
        QCOMPARE(firstDifference(opened.sources()->baseline, objectsOf(file)), QString());
        QCOMPARE(opened.sources()->baseline.object(ObjectId(1)).mesh, opened.object(ObjectId(1)).mesh);
        QCOMPARE(savedBytes(savedAndOpened(opened)), savedBytes(opened));
        QVERIFY(pendingUpdate(opened, file).summary().isEmpty());
        QCOMPARE(firstDifference(updatedTo(opened, file).scene, opened), QString());
    }

    void damagedLinksLeaveTheSceneWhole() {
        Scene open = linked(firstVersion());
        apply(open, deleteObjects(open, ObjectIds{pin}));
        for (const auto& [sound, damaged] :
             {std::pair(R"("files")", R"("fileZ")"), {R"("content":{"mesh":)", R"("content":{"mesh":9)"}}) {
            QByteArray bytes = savedBytes(open);
            const qsizetype at = bytes.indexOf(sound);
            QVERIFY(at > 0);
            bytes.replace(at, qsizetype(strlen(damaged)), damaged);
            const LoadedScene loaded = readGltf(bytes).value();
            QVERIFY(!loaded.scene.sources() && loaded.warnings.size() == 1);
            QCOMPARE(namesOf(loaded.scene, loaded.scene.all()), "lid base");
        }
    }

    void aPieceInTheUsersGroupMovesWithItsSubassembly() {
        const auto model = [](double x) {
            Scene scene = machine();
            scene.add(shape("knob", Primitive::Cone, {0, 4, 0}),
                      scene.add({.name = "arm", .transform = translation({x, 0, 0})}));
            return scene;
        };
        Scene open = linked(model(5));
        apply(open, groupObjects(open, ObjectIds{idNamed(open, "knob"), idNamed(open, "plate")}));
        edit(open, idNamed(open, "Group"), [](Object& group) { group.transform[3].z += 100; });
        const Scene scene = updatedTo(savedAndOpened(open), model(7)).scene;
        QVERIFY(isNear(placeOf(scene, "knob"), {7, 4, 100}));
        QCOMPARE(scene.parent(idNamed(scene, "knob")), idNamed(scene, "Group"));
    }

    void importsAndDuplicatesAllFollowWhereTheyStand() {
        const Scene flat = sceneOf({box("frame", {0, -1, 0}, {20, 3, 9}), disc(2, 1), bolt("bolt", 5)});
        const Scene next =
            sceneOf({box("frame", {0, -1, 0}, {20, 3, 9}), disc(3, 1), shape("ball", Primitive::Sphere, {-9, 1, 0})});
        Scene open;
        for (const double scale : {1.0, 2.0}) {
            apply(open, mergeScene(open, linked(flat), QString("at %1").arg(scale)));
            edit(open, open.children(ObjectId::None).back(), [&](Object& model) {
                model.transform = translation({0, 0, 100 * scale}) * glm::dmat4(glm::dmat3(scale));
            });
        }
        apply(open, duplicateObjects(open, ObjectIds{idNamed(open, "at 1")}));
        edit(open, open.children(ObjectId::None).back(), [](Object& copy) { copy.transform[3].z = 300; });
        apply(open, addLabels(open, ObjectIds{idNamed(open, "bolt")}, "on the duplicate"));

        const Scene scene = updatedTo(savedAndOpened(open), next).scene;
        const std::array<glm::dvec3, 3> balls{{{-9, 1, 100}, {-18, 2, 200}, {-9, 1, 300}}};
        QCOMPARE(scene.children(ObjectId::None).size(), balls.size());
        for (std::size_t index = 0; index < balls.size(); ++index) {
            const ObjectIds& pieces = scene.children(scene.children(ObjectId::None)[index]);
            QCOMPARE(namesOf(scene, pieces), "frame disc ball");
            QCOMPARE(scene.object(pieces[1]).mesh, next.object(ObjectId(2)).mesh);
            QVERIFY(isNear(scene.world(pieces[2])[3], balls[index]));
        }
        const Scene back = updatedTo(savedAndOpened(scene), flat).scene;
        QCOMPARE(back.size(), open.size());
        QVERIFY(isNear(back.world(back.parent(*back.specialObjects().begin()))[3], {5, 2.5, 300}));
    }

    void aNewPieceIsInTheViewsOfItsLikeOrItsNeighbours() {
        Scene open = linked(machine());
        const ObjectIds bolts{ObjectId(4), ObjectId(5)};
        apply(open, groupObjects(open, bolts));
        apply(open, explodeAll(open, 1));
        updateExplosion(open);
        const auto addViewWithout = [&](const ObjectIds& hidden) {
            apply(open, editObjects(open, {}, open.all(), [&](ObjectId id, Object& object) {
                      object.isVisible = std::ranges::count(hidden, id) == 0;
                  }));
            apply(open, addView(open, {}));
        };
        addViewWithout({ObjectId(3), ObjectId(4), ObjectId(5)});
        addViewWithout(bolts);
        addViewWithout({});

        const Updated updated =
            updatedTo(savedAndOpened(open), machine({bolt("bolt", -2), bolt("bolt", 2), bolt("bolt", 0),
                                                     shape("sign", Primitive::Sphere, {4.5, 1, 0})}));
        const Scene& scene = updated.scene;
        QCOMPARE(piecesShownIn(scene, 0), "frame");
        QCOMPARE(piecesShownIn(scene, 1), "frame plate sign");
        QCOMPARE(piecesShownIn(scene, 2), "frame plate bolt bolt bolt sign");
        QCOMPARE(updated.changedViews, (QStringList{"View 2", "View 3"}));
        QCOMPARE(namesOf(scene, updated.newPieces), "bolt sign");
        QCOMPARE(scene.parent(updated.newPieces[0]), idNamed(scene, "Group"));
        QVERIFY(scene.world(updated.newPieces[0])[3].y > 3 &&
                isNear(scene.assembledWorld(updated.newPieces[0])[3], {0, 2.5, 0}));
        const PartsList parts = allParts(scene);
        QVERIFY(parts.at(2).count() == 3 && parts.at(3).name == "sign" && parts.at(3).number == 4);
    }

    void whatBelongedToARemovedPieceComesBackAfterSaving() {
        const Object knob = shape("knob", Primitive::Cone, {6, 1, 0});
        Scene open = linked(machine({knob}));
        const ObjectId id = idNamed(open, "knob");
        apply(open, addLabels(open, {&id, 1}, "Hand tight"));
        const Anchor tip{id, AnchorShape::Point, {0, 0.5, 0}};
        const Anchor top{ObjectId(2), AnchorShape::Plane, {0, 0.5, 0}, {0, 1, 0}};
        apply(open, addDimension(open, {DimensionKind::Distance, {top, tip}}));
        apply(open, editParts(open, {}, std::array{3}, [](LineItem& item) { item.description = "Brass"; }));
        apply(open, addView(open, {}));
        edit(open, id, [](Object& object) { object.name = "grip"; });

        const Updated without = updatedTo(open, machine({}));
        QCOMPARE(namesOf(without.scene, without.scene.all()), "machine frame Distance plate");
        QCOMPARE(without.warnings.filter("\"grip\" was removed").filter("item number 3, 1 label").size(), 1);
        Scene scene = savedAndOpened(without.scene);
        QCOMPARE(describeKept(scene, scene.sources()->all[0]).size(), 1);
        QVERIFY(toIndex(scene.add(shape("own", Primitive::Torus, {0, 50, 0}))) >= open.idLimit());
        scene = savedAndOpened(updatedTo(scene, machine({bolt("bolt", -2)})).scene);

        scene = updatedTo(scene, machine({knob, bolt("bolt", -2)})).scene;
        QCOMPARE(scene.object(id).name, "grip");
        const Scene shown = sceneInView(scene, scene.settings().views[0]);
        QCOMPARE(shown.object(shownLabels(shown).at(0)).as<Label>()->text, "Hand tight");
        QCOMPARE(textOf(scene, *scene.object(idNamed(scene, "Distance")).as<Dimension>()), "1");
        const PartRow row = allParts(scene).at(2);
        QVERIFY(row.number == 3 && row.description == "Brass" && row.pieces == ObjectIds{id});
    }

    void aDimensionFindsItsHoleAgainOrShowsNoNumber() {
        const auto model = [](const Object& piece) { return sceneOf({piece, box("frame", {0, -50, 0}, {90, 9, 40})}); };
        Scene open = linked(model(disc(2, 1)));
        constexpr ObjectId id{1};
        const Anchor top{id, AnchorShape::Plane, {5, 1, 0}, {0, 1, 0}};
        const Anchor bottom{id, AnchorShape::Plane, {5, 0, 0}, {0, -1, 0}};
        for (const double radius : {2, 10})
            apply(open, addDimension(open, {DimensionKind::Diameter,
                                            {{{id, AnchorShape::Point, {0, 1, 0}, {0, 1, 0}},
                                              {id, AnchorShape::Point, {radius, 1, 0}}}}}));
        apply(open, addDimension(open, {DimensionKind::Distance, {top, bottom}}));
        const auto textsOf = [](const Scene& scene) {
            QStringList texts;
            for (const ObjectId each : scene.specialObjects())
                texts << textOf(scene, *scene.object(each).as<Dimension>());
            return texts.join(", ");
        };
        QCOMPARE(textsOf(updatedTo(open, model(disc(2.5, 1.5))).scene), "Ø 5, Ø 20, 1.5");

        // As in an STL, the mesh itself has moved.
        const Scene moved = updatedTo(open, model(disc(2, 1, {30, 0, 0}))).scene;
        const Dimension hole = *moved.object(ObjectId(3)).as<Dimension>();
        QVERIFY(isNear(evaluate(moved, hole)->ends[0], {30, 1, 0}, 1e-5));

        const Updated filled = updatedTo(open, model(disc(0, 1)));
        QCOMPARE(textsOf(savedAndOpened(filled.scene)), "Ø ?, Ø 20, 1");
        QCOMPARE(filled.warnings.filter("shows no number").size(), 1);
        QCOMPARE(textsOf(updatedTo(filled.scene, model(disc(2, 1))).scene), "Ø 4, Ø 20, 1");
    }

    void stepsKeepTheirPiecesAndAreMarked() {
        Scene open = linked(machine());
        apply(open, editViews(open, {}, [](std::vector<NamedView>& views) {
                  for (const std::vector<std::uint32_t>& adds : {std::vector{2U}, {3U}, {4U, 5U}}) {
                      Step step;
                      for (const std::uint32_t id : adds)
                          step.adds.push_back({ObjectId(id)});
                      views.push_back(
                          {.name = QString::number(views.size() + 1), .step = std::make_shared<const Step>(step)});
                  }
              }));
        const Updated updated =
            updatedTo(savedAndOpened(open), machine({bolt("screw", 2), bolt("screw", -2), bolt("screw", 0)}, 1.25));
        QCOMPARE(updated.changedViews, (QStringList{"2", "3"}));
        const Steps steps(updated.scene);
        QCOMPARE(steps.all().at(2).adds.size(), 2U);
        QCOMPARE(steps.piecesInNoStep(), updated.newPieces);
        const std::vector<NamedView>& views = updated.scene.settings().views;
        QVERIFY(!views[0].step->hasChanged && views[1].step->hasChanged);
    }

    void plannedTextsFollowThePartsAndTheUsersStay() {
        Scene open = linked(machine({bolt("dowel", -2)}));
        apply(open, planRemainingSteps(open)->change);
        apply(open, setStepText(open, 0, "Wipe the dowel clean."));
        const std::size_t view = Steps(open).adding(idNamed(open, "dowel")).value();
        const Updated updated = updatedTo(open, machine({bolt("peg", -2)}));
        const std::vector<NamedView>& views = updated.scene.settings().views;
        QVERIFY(views[view].step->text.contains("peg") && !views[view].step->text.contains("dowel"));
        QCOMPARE(views[0].step->text, "Wipe the dowel clean.");
        QCOMPARE(views[view].name, open.settings().views[view].name);
        QCOMPARE(updated.warnings.filter("The title").size(), 1);
        QCOMPARE(updated.warnings.filter("still says"),
                 {QString(R"(Step "%1" still says "dowel", but no part is called that any more.)").arg(views[0].name)});
        QCOMPARE(updatedTo(updated.scene, machine({bolt("dowel", -2)})).warnings.filter("The title"), QStringList());
    }

    void aPlannedTextThatTheUserAddedToFollowsToo() {
        Scene open = linked(machine({bolt("dowel", -2)}));
        apply(open, planRemainingSteps(open)->change);
        const std::size_t step = Steps(open).adding(idNamed(open, "dowel")).value();
        QString text = open.settings().views[step].step->text + " Oil it lightly.";
        QVERIFY(text.contains("dowel"));
        apply(open, setStepText(open, step, text));
        const Updated updated = updatedTo(open, machine({bolt("peg", -2)}));
        QCOMPARE(updated.scene.settings().views[step].step->text, text.replace("dowel", "peg"));
        QCOMPARE(updated.warnings.filter("still says"), QStringList());
    }

    void aStepThatCanNoLongerBeBuiltIsPointedOut() {
        const auto post = [](double x) { return shape("post", Primitive::Cylinder, {x, 1.5, 0}, {1, 2, 1}); };
        Scene open = linked(machine({post(8)}));
        apply(open, editViews(open, {}, [](std::vector<NamedView>& views) {
                  for (const std::uint32_t id : {2, 3, 4}) {
                      const Step step{.adds = {{ObjectId(id), {0, id > 2 ? 9 : 0, 0}}}};
                      views.push_back({.name = QString::number(id - 1), .step = std::make_shared<const Step>(step)});
                  }
              }));
        QVERIFY(updatedTo(open, machine({post(7)})).warnings.filter("Step ").isEmpty());
        // The plate now lies on the post.
        const QStringList warnings = updatedTo(open, machine({post(3)}, 3)).warnings.filter("Step ");
        QVERIFY2(warnings.size() == 1 && warnings[0].startsWith("Step \"3\""), qPrintable(warnings.join(u' ')));
    }

    void aStepKeepsAMovedPieceInItsPicture() {
        Scene open = linked(machine());
        const Camera camera{.eye = {0, 0, 50}, .projection = Projection::Orthographic, .orthoHeight = 18};
        const Step step{.adds = {{ObjectId(2)}, {ObjectId(3)}}};
        apply(open, editViews(open, {}, [&](std::vector<NamedView>& views) {
                  views = {{.name = "step", .camera = camera, .step = std::make_shared<const Step>(step)},
                           {"view", camera}};
              }));
        const std::vector bolts{bolt("bolt", -2), bolt("bolt", 2)};
        QVERIFY(updatedTo(open, machine(bolts, 8)).warnings.isEmpty());

        const Updated updated = updatedTo(open, machine(bolts, 20));
        const std::vector<NamedView>& views = updated.scene.settings().views;
        QVERIFY(views[1].camera == camera && updated.warnings.filter("\"plate\"").size() == 2);
        for (const glm::dvec3& corner : {glm::dvec3(4, 20.5, 0), glm::dvec3(-10, -2.5, 0)}) {
            const glm::dvec2 pixel = views[0].camera.project(corner, {4, 3}).value();
            QVERIFY(pixel.x > 0 && pixel.x < 4 && pixel.y > 0 && pixel.y < 3);
        }
    }

    void viewsKeepUpWithAModelThatMovesAsAWhole() {
        const std::vector more{bolt("bolt", -2), shape("knob", Primitive::Cone, {6, 1, 3})};
        Scene open = linked(machine(more));
        apply(open, explodeAll(open, 1));
        updateExplosion(open);
        apply(open, addView(open, {.eye = {0, 0, 50}, .target = {0, 0, 0}}));
        const glm::dmat4 motion = translation({100, 0, 0}) * glm::dmat4(rotationAbout({0, 0, 1}, 90));
        Scene next = machine(more);
        for (const ObjectId id : allPieces(next))
            edit(next, id, [&](Object& object) { object.transform = motion * object.transform; });

        const Updated updated = updatedTo(open, next);
        QVERIFY(updated.changedViews.isEmpty());
        const Camera camera = updated.scene.settings().views[0].camera;
        QVERIFY(isNear(camera.eye, {100, 0, 50}, 1e-6) && isNear(camera.up, {-1, 0, 0}, 1e-6));
        for (const ObjectId id : allPieces(open))
            QVERIFY(isNear(updated.scene.world(id)[3], motion * open.world(id)[3], 1e-6));
    }

    void bodiesThatBecomeOnePieceKeepTheirGroupAndNumbers() {
        const Object knob = shape("knob", Primitive::Cone, {6, 1, 3}, glm::dvec3(3));
        const Scene apart = machine({bolt("bolt", -2), knob});
        Scene joined = machine({});
        const ObjectId piece = joined.add({.name = "handle", .grouping = Grouping::Piece}, ObjectId(1));
        joined.add(bolt("bolt", -2), piece);
        joined.add(knob, piece);
        Scene open = linked(apart);
        apply(open, groupObjects(open, ObjectIds{ObjectId(4), ObjectId(5)}));
        const auto rowsOf = [](const Scene& scene) {
            QStringList rows;
            for (const PartRow& row : allParts(scene))
                rows << QString("%1 %2").arg(row.number).arg(row.name);
            return rows.join(", ");
        };
        Scene scene = updatedTo(open, joined).scene;
        QCOMPARE(rowsOf(scene), "1 frame, 2 plate, 3 handle");
        QCOMPARE(namesOf(scene, scene.withDescendants(ObjectIds{idNamed(scene, "Group")})), "Group handle bolt knob");
        scene = updatedTo(savedAndOpened(scene), apart).scene;
        QCOMPARE(rowsOf(scene), rowsOf(open));
        QCOMPARE(namesOf(scene, scene.children(idNamed(scene, "Group"))), "bolt knob");

        for (const ObjectId body : joined.children(piece)) {
            Object nameless = joined.object(body);
            nameless.name = QString("Body%1").arg(joined.row(body) + 1);
            joined.replace(body, nameless);
        }
        const Updated updated = updatedTo(open, joined);
        QCOMPARE(namesOf(updated.scene, updated.scene.children(idNamed(updated.scene, "handle"))), "bolt knob");
        QVERIFY(updated.warnings.join(u' ').contains(R"("bolt", "knob" are now the one piece "handle")"));
    }

    void aSplitMeshIsSplitAgain() {
        const auto plate = [](const std::vector<Object>& bodies) {
            std::vector<MeshPart> parts;
            parts.reserve(bodies.size());
            for (const Object& body : bodies)
                parts.push_back(body.mesh->parts()[0]);
            return sceneOf({makeObject("plate", makeMesh(parts))});
        };
        Scene open = linked(plate({disc(2, 1), disc(0, 5, {30, 0, 0})}));
        apply(open, splitObjects(open, open.all(), splitMeshes(meshesToSplit(open, open.all()))));
        edit(open, ObjectId(2), [](Object& object) { object.name = "washer"; });
        const Scene scene =
            updatedTo(savedAndOpened(open), plate({disc(0, 5, {30, 0, 0}), disc(7, 9, {0, 0, 60}), disc(3, 1)})).scene;
        QCOMPARE(allPieces(scene).size(), 3U);
        QVERIFY(!scene.object(ObjectId(1)).mesh && scene.object(ObjectId(2)).name == "washer");
        QVERIFY(isNear(scene.object(ObjectId(2)).mesh->bounds().max, {10, 1, 10}, 1e-5));
    }

    void pairsMadeByHandHoldThereAndBack() {
        const Scene first = machine({bolt("bolt", -2)});
        const Scene second = machine({bolt("bolt", -1), shape("rivet", Primitive::Sphere, {9, 1, 3})});
        constexpr ObjectId id{4};
        PendingUpdate update = pendingUpdate(linked(first), second);
        pairByHand(update, 0, {{id, ObjectId(5), true}});
        Scene scene = applyUpdate(linked(first), update)->scene;
        for (const auto& [revision, name] : {std::pair(&second, "rivet"), {&first, "bolt"}, {&second, "rivet"}}) {
            scene = updatedTo(savedAndOpened(scene), *revision).scene;
            QCOMPARE(scene.object(id).name, name);
        }

        update = pendingUpdate(linked(first), second);
        pairByHand(update, 0, {{id, id, false}});
        scene = applyUpdate(linked(first), update)->scene;
        for (const Scene* revision : {&second, &first, &first, &second}) {
            scene = updatedTo(savedAndOpened(scene), *revision).scene;
            QCOMPARE(scene.contains(id), revision == &first);
        }
    }

    void aSceneWithoutABaselineKeepsTheUsersWork() {
        Scene open = machine({bolt("bolt v1", -2), shape("knob", Primitive::Cone, {6, 1, 3}), disc(2, 1, {0, 30, 0})});
        const auto red = std::make_shared<const Material>(Material{.baseColor = {1, 0, 0, 1}});
        edit(open, ObjectId(3), [&](Object& plate) {
            plate.name = "cover";
            plate.materials = {red};
            plate.isVisible = false;
        });
        apply(open, groupObjects(open, ObjectIds{ObjectId(3), ObjectId(4)}));
        transformScene(open, toScene({LengthUnit::Millimetre, UpAxis::Z}));
        open.add(box("floor", {0, -5, 0}));

        const Scene next = machine({bolt("bolt v2", -2), shape("knob", Primitive::Cone, {6, 1, 3})}, 1.25);
        LinkedSources sources;
        QVERIFY(updating::adoptSource(sources, open, linked(next), NameUse::Compared, {}));
        PendingUpdate update{shareSources(sources)};
        update.revisions.emplace_back(sources, 0, sources.all[0], next);
        QCOMPARE(update.summary(), "1 removed, 1 moved, 1 renamed");
        const Scene scene = applyUpdate(open, update)->scene;
        QCOMPARE(namesOf(scene, scene.all()), "machine frame Group cover bolt v2 knob floor");
        QVERIFY(!scene.isShown(ObjectId(3)) && scene.object(ObjectId(3)).materials[0] == red);
        QVERIFY(isNear(placeOf(scene, "cover"), {0, 0, -0.00125}));
        QCOMPARE(firstDifference(updatedTo(scene, next).scene, scene), QString());
    }
};

FRISKET_SUITE(UpdateTest);

} // namespace frisket::test

#include "update_test.moc"
