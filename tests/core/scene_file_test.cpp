#include "core/assembly/item_table.h"
#include "core/edit/animation_operations.h"
#include "core/io/file_limits.h"
#include "core/io/scene_file.h"
#include "core/scene/explosion_plan.h"
#include "core/scene/primitives.h"
#include "core/scene/workspace.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QTemporaryDir>

#include <unistd.h>

using namespace frisket;
using namespace frisket::test;

namespace {

QByteArray bytesOf(const Scene& scene) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    return writeSceneFile(scene, buffer) ? buffer.data() : QByteArray();
}

QString errorOf(const auto& result) {
    return result ? QString() : result.error().message;
}

const Object& named(const Scene& scene, const char* name) {
    const ObjectIds ids = scene.all();
    return scene.object(
        *std::find_if(ids.begin(), ids.end(), [&](ObjectId id) { return scene.object(id).name == name; }));
}

} // namespace

class SceneFileTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;
    const QString m_path = m_folder.filePath("sc\u00E8ne 1.frisket");

    void verifyRoundTrip(const Scene& scene) {
        QCOMPARE(errorOf(saveScene(scene, m_path)), QString());
        QCOMPARE(validatorErrors(m_path), QString());
        for (const QByteArray& bytes : {contentOf(m_path), bytesOf(scene)}) {
            const Result<LoadedScene> loaded = readGltf(bytes);
            QCOMPARE(errorOf(loaded), QString());
            QVERIFY(loaded->isSceneFile);
            QCOMPARE(loaded->warnings, QStringList());
            QCOMPARE(firstDifference(scene, loaded->scene), QString());
        }
    }

    /// Saves over an old file in a child that `prepare` has hobbled. Returns the error; none if the child was killed.
    QString failedSave(const std::function<void()>& prepare) {
        const Scene scene = randomSolids(1, 5);
        const Forked child([&](const Forked::Report& report) {
            prepare();
            const Result<> saved = saveScene(scene, m_path);
            report(saved ? "saved" : saved.error().message);
        });
        return child.nextReport();
    }

private Q_SLOTS:
    void keepsEverything() { verifyRoundTrip(sceneWithEveryFeature()); }
    void keepsAnEmptyScene() { verifyRoundTrip(Scene()); }
    void keepsRandomTransformsExactly() { verifyRoundTrip(randomSolids(7, 200)); }

    void readsVersionOne() {
        const Result<LoadedScene> loaded = readGltf(contentOf(dataPath("version1.frisket")));
        QCOMPARE(errorOf(loaded), QString());
        QCOMPARE(firstDifference(sceneWithEveryFeature(), loaded->scene), QString());
    }

    void keepsAndReadsVersionTwo() {
        const Scene scene = sceneOfVersionTwo();
        verifyRoundTrip(scene);
        for (const QString& path : {m_path, dataPath("version2.frisket")}) {
            const Result<LoadedScene> loaded = readGltf(contentOf(path));
            QCOMPARE(errorOf(loaded), QString());
            QCOMPARE(firstDifference(scene, loaded->scene), QString());
            QVERIFY(*loaded->scene.explosionPlan() == *scene.explosionPlan());
            QVERIFY(*loaded->scene.workspace() == *scene.workspace());
        }
    }

    void keepsAndReadsVersionThree() {
        const Scene scene = sceneOfVersionThree();
        verifyRoundTrip(scene);
        const auto repose = [](Scene& each) {
            return applyChange(each, setPose(each, each.all(), "bend", 1)) &&
                   applyChange(each, setVariant(each, each.all(), "red"));
        };
        Scene reposed = scene;
        QVERIFY(repose(reposed));
        for (const QString& path : {m_path, dataPath("version3.frisket")}) {
            Result<LoadedScene> loaded = readGltf(contentOf(path));
            QCOMPARE(errorOf(loaded), QString());
            QCOMPARE(firstDifference(scene, loaded->scene), QString());
            QVERIFY(*loaded->scene.items() == *scene.items());
            QVERIFY(*loaded->scene.explosionPlan() == *scene.explosionPlan());
            QVERIFY(*loaded->scene.workspace() == *scene.workspace());
            QVERIFY(repose(loaded->scene));
            QCOMPARE(firstDifference(reposed, loaded->scene), QString());
        }
    }

    void keepsSharingAndImageBytes() {
        const Scene scene = sceneWithEveryFeature();
        QVERIFY(saveScene(scene, m_path));
        const Scene loaded = readGltf(contentOf(m_path))->scene;
        const Object& full = named(loaded, "full");
        QCOMPARE(full.mesh, named(loaded, "").mesh);
        QCOMPARE(full.materials[0], full.materials[3]);
        QCOMPARE(loaded.settings().sky.faces[1], loaded.settings().sky.faces[4]);
        for (const TextureSlot slot : {TextureSlot::BaseColor, TextureSlot::Emissive, TextureSlot::Occlusion})
            QCOMPARE(full.materials[0]->texture(slot).image->bytes,
                     named(scene, "full").materials[0]->texture(slot).image->bytes);
        QCOMPARE(full.materials[0]->texture(TextureSlot::MetallicRoughness).image->mimeType, "image/png");
    }

    void staysValidWithValuesThatGltfForbids() {
        const float nan = std::numeric_limits<float>::quiet_NaN();
        const MeshPart part{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1e20F, 0}},
                            .normals = {{0, 0, 0}, {0, 0, 5}, {nan, 0, 0}},
                            .uvs = {{{{nan, 0}, {1, 0}, {0, 1}}, {}}},
                            .colors = {{2, 0, 0, 1}, {-1, 0, 0, 1}, {nan, 0, 0, 1}},
                            .indices = {0, 1, 2}};
        Scene scene;
        scene.add(makeObject("odd", makeMesh({MeshPart{}, part}), {.baseColor = {3, nan, -1, 1}, .metallic = 2}));
        scene.add(makeObject("nothing", makeMesh(MeshPart{})));
        QVERIFY(saveScene(scene, m_path));
        QCOMPARE(validatorErrors(m_path), QString());
        const Scene loaded = readGltf(contentOf(m_path))->scene;
        QCOMPARE(named(loaded, "odd").mesh->parts()[0].normals, std::vector<glm::vec3>(3, {0, 0, 1}));
    }

    void theValidatorNoticesErrors() {
        QFile file(m_path);
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(bytesOf(randomSolids(1, 1)).replace("\"mesh\":0", "\"mesh\":7"));
        file.close();
        QVERIFY(validatorErrors(m_path).contains("UNRESOLVED_REFERENCE"));
    }

    void refusesANewerVersion() {
        const QByteArray newer = bytesOf(Scene()).replace("\"version\":3", "\"version\":4");
        QVERIFY(errorOf(readGltf(newer)).contains("newer version of Frisket"));
    }

    void refusesEveryCutOffFile() {
        const QByteArray whole = bytesOf(sceneWithEveryFeature());
        for (qsizetype size = 0; size < whole.size(); ++size)
            QVERIFY(!readGltf(QByteArrayView(whole).first(size)));
    }

    void renumbersIdsThatClashOrAreTooSparse() {
        Scene scene;
        Object portal = makeObject("portal", primitiveMesh(Primitive::Plane));
        portal.kind = Portal{.target = ObjectId(10001)};
        scene.insert({{.id = ObjectId(10000), .object = portal}, {.id = ObjectId(10001)}, {.id = ObjectId(10002)}});
        for (const char* id : {"10000", "1.6e7"}) {
            const Scene loaded = readGltf(bytesOf(scene).replace("10002", id))->scene;
            QCOMPARE(loaded.idLimit(), 4U);
            QCOMPARE(named(loaded, "portal").as<Portal>()->target, ObjectId(2));
        }
    }

    void savesOnlyWhatItCouldOpen() {
        Scene scene;
        ObjectId deepest = ObjectId::None;
        for (std::size_t depth = 0; depth < limits::nesting; ++depth)
            deepest = scene.add({.transform = {{1, 0, 0, 0}, {0.01, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}, deepest);
        QCOMPARE(firstDifference(scene, readGltf(bytesOf(scene))->scene), QString());
        scene.add({}, deepest);
        QVERIFY(errorOf(saveScene(scene, m_path)).contains("nested"));

        Scene broken;
        broken.add({.name = "lost", .transform = translation(glm::dvec3(std::nan("")))});
        QVERIFY(errorOf(saveScene(broken, m_path)).contains("\"lost\""));
    }

    void refusesMoreThanFourGigabytes() {
        const QByteArray shared(64 << 20, Qt::Uninitialized);
        Scene scene;
        for (int index = 0; index < 65; ++index) {
            Material material;
            material.textures[0].image = std::make_shared<const Image>(Image{"", "image/png", shared});
            scene.add(makeObject("box", primitiveMesh(Primitive::Box), material));
        }
        QVERIFY(errorOf(saveScene(scene, m_path)).contains("at most 4 GB"));
    }

    void aFailedSaveLeavesTheOldFile() {
        QVERIFY(saveScene(sceneWithEveryFeature(), m_path));
        const QByteArray old = contentOf(m_path);
        const qsizetype size = bytesOf(randomSolids(1, 5)).size();
        for (const qsizetype room : {qsizetype(0), size / 2, size - 1}) {
            const QString full = failedSave([&] { failWhenAFileReaches(room); });
            QVERIFY2(full.contains(m_path) && full.contains("too large"), qPrintable(full));
            QCOMPARE(failedSave([&] { dieWhenAFileReaches(room); }), QString());
            QCOMPARE(contentOf(m_path), old);
        }

        const QFile::Permissions before = QFile::permissions(m_folder.path());
        QFile::setPermissions(m_path, QFile::Permissions(0x6666));
        QFile::setPermissions(m_folder.path(), QFile::Permissions(0x5555));
        const QString denied = failedSave([] {
            if (::geteuid() == 0 && ::seteuid(65534) != 0) // Root can write anywhere.
                std::abort();
        });
        QFile::setPermissions(m_folder.path(), before);
        QVERIFY2(denied.contains(m_path) && denied.contains("Permission denied"), qPrintable(denied));
        QCOMPARE(contentOf(m_path), old);
    }

    void saysWhyAPathCannotBeWritten() {
        QVERIFY(errorOf(saveScene(Scene(), m_folder.path())).contains("not a regular file"));
        QVERIFY(errorOf(saveScene(Scene(), m_folder.filePath("no/such.frisket"))).contains("No such file"));
    }
};

FRISKET_SUITE(SceneFileTest);
#include "scene_file_test.moc"
