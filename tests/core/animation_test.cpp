#include "core/assembly/parts_list.h"
#include "core/edit/animation_operations.h"
#include "core/edit/copying.h"
#include "core/edit/document.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/grouping.h"
#include "core/edit/material_operations.h"
#include "core/edit/merge.h"
#include "core/edit/object_operations.h"
#include "core/edit/resizing.h"
#include "core/edit/tree_operations.h"
#include "core/edit/views.h"
#include "core/geometry/explosion.h"
#include "core/io/export.h"
#include "core/scene/camera_lens.h"
#include "core/scene/units.h"
#include "tests/support/animated_model.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/suite.h"
#include "tests/support/updating.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QUndoStack>
#include <QtEndian>
#include <glm/gtc/matrix_transform.hpp>

#include <numbers>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

using Points = std::vector<glm::dvec3>;
constexpr ObjectId rig{1};
constexpr ObjectId hip{2};
constexpr ObjectId skin{4};
constexpr ObjectId wheel{5};
constexpr double pi = std::numbers::pi;

Scene animated(const QByteArray& members = "'x':0") {
    return readGltf(animatedModel(members)).value().scene;
}

void change(Scene& scene, Result<Change> made) {
    if (const Result<> done = applyChange(scene, std::move(made)); !done)
        qFatal("%s", qPrintable(done.error().message));
}

void move(Scene& scene, ObjectId id, const glm::dmat4& by) {
    change(scene, Change{.transforms = {{id}, {by * scene.object(id).transform}}});
}

Scene posed(Scene scene, const QString& clip, double seconds) {
    change(scene, setPose(scene, scene.all(), NamedPose()));
    change(scene, setPose(scene, scene.all(), NamedPose{ClipName{clip}, seconds}));
    return scene;
}

/// In world space.
Points verticesOf(const Scene& scene, const ObjectIds& ids) {
    Points points;
    for (const ObjectId id : ids)
        if (const MeshRef& mesh = scene.object(id).mesh)
            for (const glm::vec3& position : mesh->parts()[0].positions)
                points.push_back(transformPoint(scene.world(id), position));
    return points;
}

bool areNear(const Points& a, const Points& b) {
    return std::ranges::equal(a, b, [](const glm::dvec3& p, const glm::dvec3& q) {
        return glm::distance(p, q) < 1e-4 * (1 + glm::length(p));
    });
}

/// Where the specification puts the corners of "skin" during "bend".
Points bentSkin(double seconds, const glm::dvec3& offset = {}) {
    const double cosine = std::cos(pi / 4 * seconds);
    const double sine = std::sin(pi / 4 * seconds);
    const glm::dvec3 origin = offset + glm::dvec3(0, 2 * seconds, 1 + seconds);
    return {origin, origin + glm::dvec3(1, 0, 0), origin + glm::dvec3(1 - sine / 2, (1 + cosine) / 2, 0),
            origin + glm::dvec3(0, 1, 0)};
}

/// One square, with one channel whose times are accessor 1 and whose values are accessor 2.
LoadedScene oneChannel(const QByteArray& path, const QByteArray& interpolation, const std::vector<float>& times,
                       const std::vector<float>& values) {
    return Model()
        .accessor("SCALAR", times)
        .accessor(path == "rotation" ? "VEC4" : "VEC3", values)
        .read("'animations':[{'name':'a','samplers':[{'input':1,'output':2,'interpolation':'" + interpolation +
              "'}],'channels':[{'sampler':0,'target':{'node':0,'path':'" + path + "'}}]}]");
}

/// Where the point (1, 0, 0) of the first object is.
bool cornerIs(const Scene& scene, double seconds, const glm::dvec3& expected) {
    return areNear({transformPoint(posed(scene, "a", seconds).world(ObjectId(1)), {1, 0, 0})}, {expected});
}

QString paintOf(const Scene& scene, ObjectId id) {
    return scene.object(id).materials.at(0)->name;
}

ObjectId last(const Scene& scene, const QString& name) {
    ObjectId found = ObjectId::None;
    for (const ObjectId id : scene.all())
        found = scene.object(id).name.startsWith(name) ? id : found;
    return found;
}

} // namespace

class AnimationTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    const QString m_glb = m_folder.filePath("out.glb");

    Scene exported(const Scene& scene) {
        exportObjects(scene, scene.children(ObjectId::None), m_glb).value();
        return readGltf(contentOf(m_glb)).value().scene;
    }

    QJsonObject exportedJson() const {
        const QByteArray bytes = contentOf(m_glb);
        return QJsonDocument::fromJson(bytes.mid(20, qFromLittleEndian<quint32>(bytes.constData() + 12))).object();
    }

    Scene reopened(const Scene& scene) {
        const QString path = m_folder.filePath("out.frisket");
        if (const Result<> done = saveScene(scene, path); !done)
            qFatal("%s", qPrintable(done.error().message));
        return readGltf(contentOf(path)).value().scene;
    }

    bool exportMovesAlike(const Scene& scene) {
        const Scene other = exported(scene);
        const auto isAlike = [&](const QString& clip, double seconds) {
            return areNear(verticesOf(posed(scene, clip, seconds), scene.all()),
                           verticesOf(posed(other, clip, seconds), other.all()));
        };
        return isAlike("rest", 0) && isAlike("bend", 0.7) && isAlike("bend", 2) && isAlike("pop", 2);
    }

    /// An edit that is refused changes nothing.
    void editAtRandom(Scene& scene, std::mt19937& random) {
        const ObjectIds all = scene.all();
        const ObjectIds one{all[random() % all.size()]};
        const auto number = [&] { return std::uniform_real_distribution(0.5, 2.0)(random); };
        const auto vector = [&] { return glm::dvec3{number(), number(), number()}; };
        const auto attempt = [&](Result<Change> made) { static_cast<void>(applyChange(scene, std::move(made))); };
        switch (random() % 13) {
        case 0:
            return move(scene, one[0], translation(vector()));
        case 1:
            return move(scene, one[0], glm::scale(glm::rotate(glm::dmat4(1), 1.0, {1, 2, 3}), vector()));
        case 2:
            return attempt(groupObjects(scene, one));
        case 3:
            return attempt(ungroupObjects(scene, one));
        case 4:
            return attempt(duplicateObjects(scene, one));
        case 5:
            return attempt(addScene(scene, {}, reopened(copyObjects(scene, one))));
        case 6:
            return attempt(scene.withDescendants(one).size() < all.size() ? deleteObjects(scene, one) : Change());
        case 7:
            return attempt(reparent(scene, one, all[random() % all.size()]));
        case 8:
            return attempt(setPose(scene, objectsOfModels(scene, one), "bend", number()));
        case 9:
            return attempt(makeArray(scene, one, {.shape = ArrayShape::Ring, .ringCount = 3}));
        case 10:
            return attempt(resize(scene, one, 0, number(), Proportions::Kept));
        case 11:
            return attempt(mergeScene(scene, animated(), "import"));
        default:
            return attempt(mergeScene(scene, animated()));
        }
    }

private Q_SLOTS:
    void stepsAndLinesHoldTheirEnds() {
        const std::vector<float> times{0.1F, 1, 3};
        const std::vector<float> values{1, 0, 0, 0, 2, 0, 0, 4, 8};
        const Scene step = oneChannel("translation", "STEP", times, values).scene;
        QVERIFY(cornerIs(step, 0, {2, 0, 0}) && cornerIs(step, 0.999, {2, 0, 0}) && cornerIs(step, 1, {1, 2, 0}));
        QVERIFY(cornerIs(step, 2.9, {1, 2, 0}) && cornerIs(step, 99, {1, 4, 8}));
        const Scene line = oneChannel("translation", "LINEAR", times, values).scene;
        QVERIFY(cornerIs(line, 0, {2, 0, 0}) && cornerIs(line, 1.5, {1, 2.5, 2}) && cornerIs(line, 99, {1, 4, 8}));
        QVERIFY(cornerIs(oneChannel("scale", "STEP", {0, 0.1F}, {1, 1, 1, 3, 1, 1}).scene, 0.1, {3, 0, 0}));
    }

    void rotationsTurnEvenlyTheShorterWay() {
        const float sine = std::sin(1.4F);
        const float cosine = std::cos(1.4F);
        for (const float sign : {1.0F, -1.0F}) {
            const Scene scene =
                oneChannel("rotation", "LINEAR", {0, 1}, {0, 0, 0, 1, 0, 0, sign * sine, sign * cosine}).scene;
            QVERIFY(cornerIs(scene, 0.25, {std::cos(0.7), std::sin(0.7), 0}));
        }
    }

    void splinesFollowTheirCubic() {
        // x = t³ from 1 to 3, with slopes 3t². The outer tangents must not count.
        const Scene moved =
            oneChannel("translation", "CUBICSPLINE", {1, 3}, {99, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 99, 0, 0})
                .scene;
        for (const double t : {1.0, 1.3, 2.0, 2.9, 3.0})
            QVERIFY(cornerIs(moved, t, {1 + t * t * t, 0, 0}));
        // The quaternion is (0, 0, t, 1 - t) until it is normalized.
        const Scene turned = oneChannel("rotation", "CUBICSPLINE", {0, 1},
                                        {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, -1, 0, 0, 1, -1, 0, 0, 1, 0, 0, 0, 0, 0})
                                 .scene;
        const double angle = 2 * std::atan2(0.25, 0.75);
        QVERIFY(cornerIs(turned, 0.25, {std::cos(angle), std::sin(angle), 0}));
        QVERIFY(cornerIs(exported(turned), 0.25, {std::cos(angle), std::sin(angle), 0}));
        QCOMPARE(validatorErrors(m_glb), QString());
    }

    void morphsAndThenSkins() {
        const LoadedScene loaded = readGltf(animatedModel()).value();
        QCOMPARE(loaded.warnings, QStringList());
        QVERIFY(areNear(verticesOf(loaded.scene, {skin}), bentSkin(0)));
        for (const double seconds : {0.5, 1.0, 2.0})
            QVERIFY(areNear(verticesOf(posed(loaded.scene, "bend", seconds), {skin}), bentSkin(seconds)));
        QCOMPARE(firstDifference(posed(posed(loaded.scene, "pop", 1), "rest", 0), loaded.scene), QString());
    }

    void aSkinnedNodesOwnAnimationCountsForNothing() {
        const Scene scene = animated("'animations':[{'name':'a','samplers':[{'input':5,'output':7}],"
                                     "'channels':[{'sampler':0,'target':{'node':3,'path':'translation'}}]}]");
        QVERIFY(areNear(verticesOf(posed(scene, "a", 1), {skin}), bentSkin(0)));
    }

    void clipsGoByNameOrNumber() {
        Scene scene = animated();
        const std::vector<OfferedClip> clips = clipsOf(scene, scene.all());
        QVERIFY(clips.size() == 2 && clips[0].name.name == "bend" && clips[0].seconds == 2);
        change(scene, setPose(scene, scene.all(), "0", 1));
        QVERIFY(areNear(verticesOf(scene, {skin}), bentSkin(1)));
        QVERIFY(setPose(scene, scene.all(), "2", 1).error().message.contains("\"bend\", \"pop\""));
        change(scene, deleteObjects(scene, ObjectIds{wheel}));
        QCOMPARE(clipsOf(scene, scene.all()).size(), 1U);
    }

    void aMoveCarriesTheWholeAnimation() {
        Scene scene = posed(animated(), "pop", 1); // The wheel has no size.
        move(scene, wheel, translation({0, 0, 10}));
        move(scene, skin, translation({7, 0, 0}));
        move(scene, rig, glm::dmat4(glm::dmat3(3)));
        change(scene, ungroupObjects(scene, ObjectIds{rig}));
        change(scene, deleteObjects(scene, ObjectIds{hip}));
        for (const Scene& each : {scene, reopened(scene), exported(scene)}) {
            Points points = verticesOf(posed(each, "bend", 2), each.all());
            for (glm::dvec3& point : points)
                point /= 3;
            Points expected = bentSkin(2, {7, 0, 0});
            expected.insert(expected.end(), {{5, 0, 11}, {5, 1, 11}, {4, 1, 11}, {4, 0, 11}});
            QVERIFY(areNear(points, expected));
        }
        QCOMPARE(validatorErrors(m_glb), QString());
    }

    void anExportHasOneSkeletonForEachPlace() {
        const auto hips = [&] {
            const QJsonArray nodes = exportedJson()["nodes"].toArray();
            return std::count_if(nodes.begin(), nodes.end(),
                                 [](const QJsonValue& node) { return node["name"] == "hip"; });
        };
        Scene scene = animated();
        move(scene, rig, translation({1, 2, 3}));
        QCOMPARE(exported(scene).size(), scene.size());
        move(scene, skin, translation({1, 2, 3}));
        QVERIFY(exportMovesAlike(scene) && hips() == 1);
        change(scene, duplicateObjects(scene, ObjectIds{skin}));
        QVERIFY(exportMovesAlike(scene) && hips() == 2);
        QCOMPARE(exportedJson()["animations"].toArray().size(), 2);
        change(scene, explodeAll(scene, 1));
        updateExplosion(scene);
        const Scene apart = exported(scene);
        QVERIFY(areNear(verticesOf(apart, apart.all()), verticesOf(scene, scene.all())));
        QCOMPARE(validatorErrors(m_glb), QString());
    }

    void survivesAnyArranging() {
        for (unsigned seed = 0; seed < 100; ++seed) {
            std::mt19937 random(seed);
            Scene scene = animated();
            for (int step = 0; step < 8; ++step)
                editAtRandom(scene, random);
            const Scene saved = reopened(scene);
            QCOMPARE(firstDifference(scene, saved), QString());
            QVERIFY2(exportMovesAlike(saved), qPrintable(QString::number(seed)));
            if (seed < 3)
                QCOMPARE(validatorErrors(m_glb) + validatorErrors(m_folder.filePath("out.frisket")), QString());
        }
    }

    void eachCopyHasItsOwnPoseAndVariant() {
        Scene scene = animated();
        change(scene, duplicateObjects(scene, ObjectIds{rig}));
        scene = reopened(scene);
        const ObjectIds copy = objectsOfModels(scene, ObjectIds{last(scene, "eye")});
        change(scene, setPose(scene, copy, "bend", 1));
        change(scene, setVariant(scene, copy, "blue"));
        scene = reopened(scene);
        QVERIFY(areNear(verticesOf(scene, {skin}), bentSkin(0)));
        QVERIFY(areNear(verticesOf(scene, {last(scene, "skin")}), bentSkin(1)));
        QCOMPARE(paintOf(scene, wheel) + ", " + paintOf(scene, last(scene, "wheel")), "red paint, blue paint");

        Scene out = exported(scene);
        QCOMPARE(validatorErrors(m_glb), QString());
        QCOMPARE(variantsOf(out, out.all()), (QStringList{"red", "blue"}));
        QCOMPARE(paintOf(out, last(out, "wheel")), "blue paint");
        change(out, setVariant(out, out.all(), "red"));
        QCOMPARE(paintOf(out, last(out, "wheel")), "red paint");
    }

    void eachCopyOfAnArrayPlaysItsOwnClip() {
        Scene scene = animated();
        change(scene, makeArray(scene, ObjectIds{rig}, {.rowCount = 3, .rowStep = {10, 0, 0}}));
        const ObjectIds copies = scene.children(ObjectId::None);
        const auto skinOf = [&](std::size_t copy) { return verticesOf(scene, {scene.children(copies[copy])[1]}); };
        change(scene, setTime(scene, objectsOfModels(scene, ObjectIds{copies[1]}), 1.5));
        QVERIFY(areNear(skinOf(1), bentSkin(1.5, {10, 0, 0})) && areNear(skinOf(2), bentSkin(0, {20, 0, 0})));

        change(scene, setPose(scene, objectsOfModels(scene, ObjectIds{copies[2]}), "pop", 0));
        change(scene, playFor(scene, scene.all(), 0.75));
        QVERIFY(areNear(skinOf(0), bentSkin(0.75)) && areNear(skinOf(1), bentSkin(0.25, {10, 0, 0})));
        QVERIFY(areNear(skinOf(2), bentSkin(0, {20, 0, 0})));
        QCOMPARE(allParts(scene).at(0).pieces.size(), 3U);
    }

    void groupingAndImportingKeepTheMovement() {
        Scene scene;
        Scene model = posed(animated(), "pop", 1);
        change(model, ungroupObjects(model, ObjectIds{rig}));
        transformScene(model, translation({0, 3, 0}));
        change(scene, mergeScene(scene, model, "import"));
        change(scene, groupObjects(scene, ObjectIds{last(scene, "skin"), last(scene, "wheel")}));
        for (const Scene& each : {scene, exported(scene)}) {
            Points expected = bentSkin(2, {0, 3, 0});
            expected.insert(expected.end(), {{5, 3, 1}, {5, 4, 1}, {4, 4, 1}, {4, 3, 1}});
            QVERIFY(areNear(verticesOf(posed(each, "bend", 2), each.all()), expected));
        }
    }

    void aViewGoesWithItsCamera() {
        Document document;
        document.reset(animated("'animations':[{'name':'a','samplers':[{'input':5,'output':7}],"
                                "'channels':[{'sampler':0,'target':{'node':5,'path':'translation'}}]}]"));
        const Scene& scene = document.scene();
        const Camera first = scene.settings().views.at(0).camera;
        document.apply(setPose(scene, scene.all(), "a", 1).value());
        QVERIFY(areNear({scene.settings().views[0].camera.eye}, {{0, 2, 1}}));
        document.apply(Change{.transforms = {{rig}, {glm::rotate(glm::dmat4(1), pi / 2, {0, 1, 0})}}});
        const Camera turned = scene.settings().views[0].camera;
        QVERIFY(areNear({turned.eye, turned.forward(), turned.up}, {{0, 2, 0}, {-1, 0, 0}, {0, 1, 0}}));
        document.undoStack().setIndex(0);
        QVERIFY(scene.settings().views[0].camera == first);
    }

    void anEditStaysWithItsVariant() {
        Scene scene = animated();
        change(scene, setVariant(scene, scene.all(), "blue"));
        change(scene, editMaterials(scene, {}, ObjectIds{wheel}, [](Material& paint) { paint.name = "navy paint"; }));
        for (Scene each : {scene, reopened(scene), exported(scene)}) {
            change(each, setVariant(each, each.all(), "red"));
            QCOMPARE(paintOf(each, wheel), "red paint");
            change(each, setVariant(each, each.all(), "blue"));
            QCOMPARE(paintOf(each, wheel), "navy paint");
        }
        QVERIFY(!setVariant(scene, scene.all(), "green"));
    }

    void reloadingKeepsPosesVariantsAndMoves() {
        const Scene original = linked(animated());
        Scene scene = posed(original, "bend", 1);
        move(scene, wheel, translation({0, 0, 10}));
        change(scene, duplicateObjects(scene, ObjectIds{rig}));
        change(scene, setVariant(scene, ObjectIds{wheel}, "blue"));
        const Scene fresh = readGltf(animatedModel().replace("[0,0,1]", "[0,0,4]").replace("blue paint", "sky"))->scene;
        const Scene merged = updatedTo(reopened(scene), fresh).scene;
        QVERIFY(areNear(verticesOf(merged, {skin}), bentSkin(1, {0, 0, 3})));
        QVERIFY(areNear(verticesOf(merged, {last(merged, "skin")}), bentSkin(1, {0, 0, 3})));
        QVERIFY(areNear({merged.world(wheel)[3]}, {{5, 0, 14}}));
        QCOMPARE(paintOf(merged, wheel) + ", " + paintOf(merged, last(merged, "wheel")), "sky, red paint");
        QCOMPARE(objectsOfModels(merged, ObjectIds{skin}).size(), original.size());
        QVERIFY(exportMovesAlike(merged));
    }

    void camerasAndViewsGoOut() {
        Scene scene = animated();
        move(scene, rig, glm::dmat4(glm::dmat3(2)));
        const Camera side{.eye = {9, 1, 2}, .target = {0, 1, 2}, .projection = Projection::Orthographic};
        change(scene, addView(scene, side));
        scene = reopened(scene);
        QCOMPARE(cameraNames(scene), (QStringList{"eye", "View 1"}));
        const Scene out = exported(scene);
        QCOMPARE(validatorErrors(m_glb), QString());
        QCOMPARE(cameraNames(out), cameraNames(scene));
        QCOMPARE(exportedJson()["cameras"].toArray().at(0)["perspective"].toObject(),
                 (QJsonObject{{"yfov", 0.5}, {"aspectRatio", 2}, {"znear", 0.5}, {"zfar", 100}}));
        const Camera& back = out.settings().views.at(1).camera;
        QVERIFY(areNear({out.settings().views[0].camera.eye, back.eye, back.forward(), back.up},
                        {{0, 0, 20}, side.eye, {-1, 0, 0}, side.up}));
        QVERIFY(back.isOrthographic() && back.orthoHeight == side.orthoHeight);
    }

    void aPreviewIsNoStepUntilItIsKept() {
        Document document;
        document.reset(animated());
        const Scene& scene = document.scene();
        for (const double seconds : {0.5, 1.0})
            document.preview(setPose(scene, scene.all(), "bend", seconds).value());
        QVERIFY(document.undoStack().count() == 0 && areNear(verticesOf(scene, {skin}), bentSkin(1)));
        document.apply(rename(scene, ObjectIds{skin}, "hide"));
        QVERIFY(document.undoStack().count() == 2 && areNear(verticesOf(scene, {skin}), bentSkin(1)));
        document.preview(setPose(scene, scene.all(), "bend", 2).value());
        document.undoStack().undo();
        QVERIFY(areNear(verticesOf(scene, {skin}), bentSkin(1)));
        document.undoStack().undo();
        QCOMPARE(firstDifference(scene, animated()), QString());
    }

    void damagedKeysAreLeftOut() {
        const float nan = std::nanf("");
        const LoadedScene loaded =
            oneChannel("translation", "LINEAR", {-1, 0, 1, 1, 0.5, nan, 1.5, 2},
                       {9, 9, 9, 0, 0, 0, 1, 0, 0, 5, 0, 0, 9, 9, 9, 9, 9, 9, nan, 0, 0, 7, 0, 0});
        QCOMPARE(loaded.warnings.size(), 1);
        QVERIFY(cornerIs(loaded.scene, 0.5, {1.5, 0, 0}) && cornerIs(exported(loaded.scene), 1.5, {7, 0, 0}));
        QCOMPARE(validatorErrors(m_glb), QString());
    }

    void warnsOfDamage_data() {
        QTest::addColumn<QByteArray>("members");
        QTest::addColumn<QString>("words");
        const auto channel = [](const char* words, const QByteArray& sampler, const QByteArray& target) {
            QTest::newRow(words) << "'animations':[{'samplers':[{" + sampler +
                                        "}],'channels':[{'sampler':0,'target':{" + target + "}}]}]"
                                 << QString(words);
        };
        channel("not in the scene", "'input':5,'output':7", "'node':70,'path':'scale'");
        channel("something other", "'input':5,'output':7", "'path':'pointer'");
        channel("that has none", "'input':5,'output':8", "'node':4,'path':'weights'");
        channel("do not match", "'input':5,'output':7", "'node':4,'path':'rotation'");
        channel("accessors", "'input':50,'output':7", "'node':4,'path':'scale'");
        channel("interpolation", "'input':5,'output':7,'interpolation':'BEZIER'", "'node':4,'path':'scale'");
        QTest::newRow("lost joint") << QByteArray("'skins':[{'joints':[1,70]}]") << "as it was bound";
        QTest::newRow("too few joints") << QByteArray("'skins':[{'joints':[1]}]") << "missing joint";
        QTest::newRow("a joint twice") << QByteArray("'skins':[{'joints':[2,2,1],'inverseBindMatrices':4}]") << "fewer";
    }

    void warnsOfDamage() {
        QFETCH(QByteArray, members);
        QFETCH(QString, words);
        const LoadedScene loaded = readGltf(animatedModel(members)).value();
        QVERIFY2(loaded.warnings.size() == 1 && loaded.warnings[0].contains(words),
                 qPrintable(loaded.warnings.join(u'\n')));
        QVERIFY(exportMovesAlike(reopened(loaded.scene)));
        if (members.startsWith("'skins"))
            QCOMPARE(validatorErrors(m_glb), QString());
    }

    void keysCannotTakeAllMemory() {
        const LoadedScene loaded = Model()
                                       .declare("{'type':'SCALAR','componentType':5126,'count':100000000000}")
                                       .read("'animations':[{'samplers':[{'input':1,'output':1}],"
                                             "'channels':[{'sampler':0,'target':{'node':0,'path':'scale'}}]}]");
        QVERIFY(loaded.warnings.size() == 1 && loaded.warnings[0].contains("over the limit"));
    }
};

FRISKET_SUITE(AnimationTest);
#include "animation_test.moc"
