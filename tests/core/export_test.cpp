#include "core/geometry/effects.h"
#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "core/scene/image.h"
#include "core/scene/primitives.h"
#include "tests/support/files.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QImage>
#include <QTemporaryDir>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <bit>

using namespace frisket;
using namespace frisket::test;

namespace {

struct Shape {
    double area = 0;
    double volume = 0; ///< Signed: negative when inside out.
    Box bounds;
    int normalsAgainstFaces = 0;

    void add(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        area += glm::length(glm::cross(b - a, c - a)) / 2;
        volume += glm::dot(a, glm::cross(b, c)) / 6;
        for (const glm::dvec3& corner : {a, b, c})
            bounds.add(corner);
    }

    /// A mirrored object is drawn with its winding reversed, so it still has a positive volume.
    void add(const glm::dmat4& world, const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        const bool flips = glm::determinant(world) < 0;
        add(transformPoint(world, a), transformPoint(world, flips ? c : b), transformPoint(world, flips ? b : c));
    }
};

Shape shapeOf(const Scene& scene, const ObjectIds& ids) {
    Shape shape;
    for (const ObjectId id : ids)
        if (const MeshRef& mesh = scene.object(id).mesh)
            mesh->forEachTriangle([&](const auto&... corners) { shape.add(scene.world(id), corners...); });
    return shape;
}

glm::dvec3 toGlm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

void addAssimpNode(Shape& shape, const aiScene& scene, const aiNode& node, glm::dmat4 world) {
    glm::dmat4 local;
    for (int at = 0; at < 16; ++at)
        local[at / 4][at % 4] = node.mTransformation[at % 4][at / 4];
    world *= local;
    for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
        const aiMesh& mesh = *scene.mMeshes[index];
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
            if (face.mNumIndices != 3)
                continue;
            const auto corner = [&](int at) { return toGlm(mesh.mVertices[face.mIndices[at]]); };
            shape.add(world, corner(0), corner(1), corner(2));
            const glm::dvec3 facing = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
            if (mesh.mNormals && glm::dot(facing, toGlm(mesh.mNormals[face.mIndices[0]])) < 0)
                ++shape.normalsAgainstFaces;
        }
    }
    for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
        addAssimpNode(shape, scene, *child, world);
}

Shape shapeByAssimp(const QString& path) {
    Assimp::Importer importer;
    Shape shape;
    if (const aiScene* scene = importer.ReadFile(path.toStdString(), 0))
        addAssimpNode(shape, *scene, *scene->mRootNode, glm::dmat4(1));
    return shape;
}

void verifySameShape(const Shape& actual, const Shape& expected) {
    QVERIFY2(std::abs(actual.area / expected.area - 1) < 1e-4, qPrintable(QString::number(actual.area)));
    QVERIFY(std::abs(actual.volume - expected.volume) < 1e-4 * std::abs(expected.volume) + 1e-6);
    QVERIFY(glm::distance(actual.bounds.min, expected.bounds.min) < 1e-5 * expected.bounds.diagonal());
    QVERIFY(glm::distance(actual.bounds.max, expected.bounds.max) < 1e-5 * expected.bounds.diagonal());
    QCOMPARE(actual.normalsAgainstFaces, 0);
}

/// The first three numbers of each line that starts with the keyword. Assimp would round them to floats.
std::vector<glm::dvec3> vectorsAfter(const QByteArray& keyword, const QByteArray& text) {
    std::vector<glm::dvec3> vectors;
    for (const QByteArray& line : text.split('\n'))
        if (const QByteArrayList words = line.split(' '); words[0] == keyword)
            vectors.emplace_back(words[1].toDouble(), words[2].toDouble(), words.value(3).toDouble());
    return vectors;
}

Scene sceneOf(const MeshPart& part, const Material& material = {}, const glm::dmat4& transform = glm::dmat4(1)) {
    Scene scene;
    scene.add(makeObject("only", makeMesh(part), material, transform));
    return scene;
}

const MeshPart oneTriangle{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, .indices = {0, 1, 2}};

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    QString m_path;

    /// The notes or the error, as one text.
    QString write(const Scene& scene, const QString& name, const std::optional<ObjectIds>& roots = {}) {
        m_path = m_folder->filePath(name);
        const Result<QStringList> notes = exportObjects(scene, roots.value_or(scene.all()), m_path);
        return notes ? notes->join(u'\n') : "Error: " + notes.error().message;
    }

    static void addFormats() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"out.glb", "out.obj", "out.stl", "out.ply"})
            QTest::newRow(name) << QString(name);
    }

private Q_SLOTS:
    void init() { m_folder.emplace(); }

    void knowsFormatsByExtension() {
        QCOMPARE(exportFormatOf("a.b/c.d.StL")->name, "STL");
        QVERIFY(!exportFormatOf("a.obj/ply") && !exportFormatOf("a.frisket"));
        QVERIFY(write(Scene(), "a.xyz").contains("names no format") && !QFile::exists(m_path));
    }

    void theShellCompletesEveryFormat() {
        QString pattern = "@(frisket";
        for (const ExportFormat& format : exportFormats())
            pattern += u'|' + format.extension;
        QVERIFY(contentOf(dataPath("../../packaging/completion.bash")).contains(pattern.toUtf8() + ')'));
    }

    void keepsAreaBoundsAndVolume_data() { addFormats(); }
    void keepsAreaBoundsAndVolume() {
        QFETCH(QString, name);
        for (unsigned seed = 1; seed <= 3; ++seed) {
            const Scene scene = randomSolids(seed, 20);
            write(scene, name);
            verifySameShape(shapeByAssimp(m_path), shapeOf(scene, scene.all()));
            const ObjectIds selection{ObjectId(5), ObjectId(20)};
            write(scene, name, selection);
            verifySameShape(shapeByAssimp(m_path), shapeOf(scene, scene.withDescendants(selection)));
        }
    }

    void leavesOutWhatIsNotDrawn_data() { addFormats(); }
    void leavesOutWhatIsNotDrawn() {
        QFETCH(QString, name);
        const MeshRef box = primitiveMesh(Primitive::Box);
        Scene scene;
        Object hidden = makeObject("hidden", box);
        hidden.isVisible = false;
        scene.add(makeObject("under hidden", box), scene.add(hidden));
        Object cutter = makeObject("cutter", box, {}, translation({3, 0, 0}));
        cutter.kind = Cutter{};
        scene.add(makeObject("mirrored", box, {}, glm::dmat3(-2)), scene.add(cutter));
        scene.add(makeSection({3, 0, 0}, {1, 0, 0}, 1));
        const MeshPart line{.topology = Topology::Lines, .positions = oneTriangle.positions, .indices = {0, 1}};
        const MeshPart point{.topology = Topology::Points, .positions = oneTriangle.positions, .indices = {2}};
        scene.add(makeObject("wire", makeMesh({line, point})));

        const QString notes = write(scene, name);
        verifySameShape(shapeByAssimp(m_path), {24, 8, {{2, -1, -1}, {4, 1, 1}}});
        QVERIFY(notes.contains("Hidden objects") && notes.contains("cutters are neither applied"));
        QCOMPARE(notes.contains("lines and points were left out"), name.endsWith("stl"));
    }

    void hasNoNotesWhenNothingIsLost_data() { addFormats(); }
    void hasNoNotesWhenNothingIsLost() {
        QFETCH(QString, name);
        QCOMPARE(write(sceneOf(oneTriangle), name), QString());
    }

    void glbIsValidAndPlain() {
        write(sceneWithEveryFeature(), "out.glb");
        QCOMPARE(validatorErrors(m_path), QString());
        QVERIFY(!contentOf(m_path).contains("FRISKET") && !contentOf(m_path).contains("extensionsRequired"));
        QVERIFY(!readGltf(contentOf(m_path))->isSceneFile);
    }

    void glbPlacesFlattenedObjects() {
        for (const glm::dmat3& linear : {glm::dmat3(0, 2, 0, 1, 0, 1, 0, 0, 0), glm::dmat3(1, 2, 0, 3, 1, 0, 4, 3, 0),
                                         glm::dmat3(1e-6, 1e-6, 0, 0, 1e3, 1, 0, 0, -1)}) {
            const Scene scene = sceneOf(primitiveMesh(Primitive::Box)->parts()[0], {}, linear);
            write(scene, "out.glb");
            const Scene loaded = readGltf(contentOf(m_path))->scene;
            const glm::dmat4 world = loaded.world(loaded.all().back());
            for (int axis = 0; axis < 3; ++axis)
                QVERIFY(glm::distance(glm::dvec3(world[axis]), linear[axis]) < 1e-9);
        }
    }

    void keepsMillimetresFarFromTheOrigin() {
        const glm::dvec3 site(5000000.001, -4000000.002, 0.003);
        const Scene scene = sceneOf(oneTriangle, {}, translation(site));
        const std::vector<glm::dvec3> corners{site, site + glm::dvec3(1, 0, 0), site + glm::dvec3(0, 1, 0)};
        write(scene, "out.obj");
        QCOMPARE(vectorsAfter("v", contentOf(m_path)), corners);
        QVERIFY(write(scene, "out.stl").contains("text STL"));
        QCOMPARE(vectorsAfter("vertex", contentOf(m_path)), corners);
        write(scene, "out.ply");
        QVERIFY(contentOf(m_path).contains("property double x"));
        QVERIFY(
            contentOf(m_path).contains("end_header\n" + QByteArray(reinterpret_cast<const char*>(corners.data()), 72)));
        write(scene, "out.glb");
        QCOMPARE(readGltf(contentOf(m_path))->scene.world(ObjectId(1)), translation(site));
    }

    void objBringsItsMaterialsAndTextures() {
        MeshPart part = oneTriangle;
        part.uvs[0] = {{0, 0}, {1, 0}, {0, 1}};
        Material material{.name = "my paint #1", .baseColor = Color{255, 51, 0}.toLinear()};
        material.texture(TextureSlot::BaseColor) = {
            .image = makeTestImage("jpeg"), .offset = {0.5F, 0}, .scale = {2, 4}};
        material.texture(TextureSlot::Emissive) = {.image = makeTestImage("webp", 1)};
        Scene scene = sceneOf(part, material);
        scene.add(makeObject("two\nlines \\", makeMesh(part), material));
        QVERIFY(write(scene, "my model.obj").contains("all placed alike"));

        Assimp::Importer importer;
        const aiScene* read = importer.ReadFile(m_path.toStdString(), 0);
        QVERIFY(read && read->mNumMeshes == 2);
        QCOMPARE(toGlm(read->mMeshes[1]->mTextureCoords[0][2]), glm::dvec3(0.5, -3, 0));
        const aiMaterial& paint = *read->mMaterials[read->mMeshes[1]->mMaterialIndex];
        aiColor3D color;
        paint.Get(AI_MATKEY_COLOR_DIFFUSE, color);
        QVERIFY(glm::distance(glm::vec3(color.r, color.g, color.b), {1, 0.2F, 0}) < 1e-4F);
        aiString name;
        paint.GetTexture(aiTextureType_DIFFUSE, 0, &name);
        QCOMPARE(contentOf(m_folder->filePath(name.C_Str())), material.textures[0].image->bytes);
        paint.GetTexture(aiTextureType_EMISSIVE, 0, &name);
        QCOMPARE(QImage(m_folder->filePath(name.C_Str()), "png").pixel(3, 1), qRgb(210, 20, 90));
        QCOMPARE(QDir(m_folder->path()).entryList(QDir::Files).size(), 4);
    }

    void plyKeepsColorsWhateverItsFirstByte() {
        for (const std::uint32_t bits : {0x3C23D70AU, 0x3C23D70DU, 0U}) {
            MeshPart part = oneTriangle;
            part.positions[0].x = std::bit_cast<float>(bits);
            part.colors.assign(3, Color{255, 51, 255}.toLinear());
            write(sceneOf(part, {.baseColor = {1, 1, 0, 1}}), "out.ply");
            Assimp::Importer importer;
            const aiScene* read = importer.ReadFile(m_path.toStdString(), 0);
            QVERIFY(read);
            QCOMPARE(read->mMeshes[0]->mVertices[0].x, part.positions[0].x);
            QCOMPARE(read->mMeshes[0]->mColors[0][2], aiColor4D(1, 0.2F, 0, 1));
        }
    }

    void aFailureLeavesEveryOldFile() {
        write(sceneOf(oneTriangle), "out.obj");
        const QByteArray library = contentOf(m_folder->filePath("out.mtl"));
        QVERIFY(QFile::remove(m_path) && QDir().mkdir(m_path));
        QVERIFY(write(randomSolids(1, 3), "out.obj").startsWith("Error"));
        QCOMPARE(contentOf(m_folder->filePath("out.mtl")), library);

        QVERIFY(write(Scene(), "out.ply").contains("nothing visible"));
        const MeshPart points{.topology = Topology::Points, .positions = oneTriangle.positions, .indices = {0}};
        QVERIFY(write(sceneOf(points), "out.stl").contains("only triangles"));
        QVERIFY(!QFile::exists(m_path));
    }
};

FRISKET_SUITE(ExportTest);
#include "export_test.moc"
