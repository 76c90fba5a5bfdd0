#include "core/geometry/measure.h"
#include "core/io/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/gltf_model.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <sys/resource.h>
#include <unistd.h>

using namespace frisket;
using namespace frisket::test;

namespace {

using Indices = std::vector<std::uint32_t>;

Totals totalsOf(const LoadedScene& loaded) {
    return measure(loaded.scene, loaded.scene.all());
}

QByteArray repeated(int count, const std::function<QByteArray(QByteArray next)>& item) {
    QByteArrayList items;
    for (int index = 0; index < count; ++index)
        items << item(QByteArray::number(index + 1));
    return items.join(',');
}

} // namespace

class GltfReaderTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void numbersAndNamesObjectsInTreeOrder() {
        const LoadedScene loaded = Model().read(
            "'scene':1,'scenes':[{'nodes':[3]},{'nodes':[2,0]}],'nodes':[{'mesh':0},{'mesh':1},{'children':[1]},{}],"
            "'meshes':[{'name':'tile','primitives':[{'mode':6,'attributes':{'POSITION':0}}]},"
            "{'primitives':[{'mode':6,'attributes':{'POSITION':0},'material':0}]}],'materials':[{}]");
        const Scene& scene = loaded.scene;
        QStringList names;
        for (const ObjectId id : scene.all())
            names << QString("%1 %2 in %3").arg(toIndex(id)).arg(scene.object(id).name).arg(toIndex(scene.parent(id)));
        QCOMPARE(names, (QStringList{"1 Group 1 in 0", "2 Object 2 in 1", "3 tile in 0"}));
        QCOMPARE(scene.object(ObjectId(2)).mesh, scene.object(ObjectId(3)).mesh);
        QVERIFY(!loaded.isSceneFile && loaded.warnings.join("").contains("2 scenes"));
        QCOMPARE(readGltf("{\"asset\":{\"version\":\"2.0\"}}")->scene.size(), 0U);
    }

    void unrollsStripsFansAndLoops() {
        const auto indices = [](const QByteArray& mode) {
            return firstPart(Model().readPrimitive("'attributes':{'POSITION':0},'mode':" + mode)).indices;
        };
        QCOMPARE(indices("0"), (Indices{0, 1, 2, 3}));
        QCOMPARE(indices("2"), (Indices{0, 1, 1, 2, 2, 3, 3, 0}));
        QCOMPARE(indices("3"), (Indices{0, 1, 1, 2, 2, 3}));
        QCOMPARE(indices("5"), (Indices{0, 1, 2, 2, 1, 3}));
        QCOMPARE(indices("6"), (Indices{0, 1, 2, 0, 2, 3}));
    }

    void readsQuantizedAndSparseStreams() {
        Model model;
        model.accessor<std::int16_t>("VEC3", {0, 0, 0, 300, 0, 0, 0, -2, 0})
            .accessor<std::int8_t>("VEC3", {0, 0, 127, 0, -128, 0, 0, 0, 0}, "'normalized':true,")
            .accessor<std::uint16_t>("VEC2", {0, 0, 65535, 0, 0, 13107}, "'normalized':true,")
            .accessor<std::uint8_t>("VEC3", {255, 51, 0, 0, 0, 0, 0, 0, 0}, "'normalized':true,")
            .accessor<std::uint8_t>("SCALAR", {2})
            .accessor<float>("VEC2", {7, 8})
            .declare("{'type':'VEC2','componentType':5126,'count':3,'sparse':{'count':1,"
                     "'indices':{'bufferView':5,'componentType':5121},'values':{'bufferView':6}}}");
        const MeshPart part = firstPart(
            model.readPrimitive("'attributes':{'POSITION':1,'NORMAL':2,'TEXCOORD_0':3,'COLOR_0':4,'TEXCOORD_1':7}"));
        QCOMPARE(part.positions, (std::vector<glm::vec3>{{0, 0, 0}, {300, 0, 0}, {0, -2, 0}}));
        QCOMPARE(part.normals, (std::vector<glm::vec3>{{0, 0, 1}, {0, -1, 0}, {0, 0, -1}})); // The last is its face's.
        QCOMPARE(part.uvs[0], (std::vector<glm::vec2>{{0, 0}, {1, 0}, {0, 0.2F}}));
        QCOMPARE(part.uvs[1], (std::vector<glm::vec2>{{0, 0}, {0, 0}, {7, 8}}));
        QCOMPARE(part.colors[0], glm::vec4(1, 0.2F, 0, 1));
    }

    void decodesCompressedMeshes() {
        for (const char* name :
             {"three_boxes_meshopt.glb", "three_boxes_meshopt_filters.glb", "three_boxes_draco.glb"}) {
            const LoadedScene loaded = readGltf(contentOf(dataPath("gltf/") + name)).value();
            const Totals totals = totalsOf(loaded);
            QCOMPARE(totals.triangles, 36U);
            QVERIFY(std::abs(totals.area - 72) < 0.1 && glm::distance(totals.bounds.max, {7, 1, 1}) < 0.01);
            const MeshPart& part = loaded.scene.object(loaded.scene.all().back()).mesh->parts()[0];
            const auto corner = [&](int at) { return part.positions[part.indices[at]]; };
            const glm::vec3 facing = glm::normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
            QVERIFY(glm::dot(facing, part.normals.at(part.indices[0])) > 0.99F);
        }
    }

    void placesInstancesInsideTheirNode() {
        Model model;
        model.accessor<float>("VEC3", {0, 0, 0, 10, 0, 0})
            .accessor<std::int8_t>("VEC4", {0, 0, 0, 127, 0, 0, 127, 0}, "'normalized':true,");
        const LoadedScene loaded =
            model.read("'nodes':[{'mesh':0,'scale':[2,2,2],'extensions':{'EXT_mesh_gpu_instancing':"
                       "{'attributes':{'TRANSLATION':1,'ROTATION':2}}}}]");
        QCOMPARE(loaded.scene.children(ObjectId(1)).size(), 2U);
        QCOMPARE(totalsOf(loaded).bounds, (Box{{0, -2, 0}, {20, 2, 0}}));
    }

    void posesSkinsAndMorphs() {
        Model model;
        model.accessor<float>("VEC3", {0, 0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2})
            .accessor("VEC4", std::vector<std::uint8_t>(16, 0))
            .accessor("VEC4", std::vector<float>(16, 0.25F))
            .accessor<float>("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1});
        const LoadedScene loaded = model.readPrimitive(
            "'mode':6,'attributes':{'POSITION':0,'JOINTS_0':2,'WEIGHTS_0':3},'targets':[{'POSITION':1}]",
            "'nodes':[{'mesh':0,'skin':0,'weights':[0.5],'translation':[0,64,0]},{'translation':[5,0,0]}],"
            "'skins':[{'joints':[1],'inverseBindMatrices':4}],'animations':[{}]");
        QCOMPARE(totalsOf(loaded).bounds, (Box{{4, 0, 1}, {5, 1, 1}})); // A skinned node's own transform has no effect.
        QCOMPARE(loaded.warnings, QStringList("An animation that moves nothing was left out."));
    }

    void copiesOnlyTheVerticesThatAPrimitiveUses() {
        const MeshPart part = firstPart(Model()
                                            .accessor<std::uint8_t>("SCALAR", {3, 1, 2})
                                            .readPrimitive("'attributes':{'POSITION':0},'indices':1"));
        QCOMPARE(part.positions, (std::vector<glm::vec3>{{1, 0, 0}, {1, 1, 0}, {0, 1, 0}}));
        QCOMPARE(part.indices, (Indices{2, 0, 1}));
        QVERIFY(part.normals.empty());
    }

    void dropsBrokenFacesWithAWarning() {
        Model model;
        model.accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0, std::nanf(""), 0, 0})
            .accessor<std::uint8_t>("SCALAR", {0, 1, 3, 0, 1, 2, 0, 1, 9});
        const LoadedScene loaded = model.readPrimitive("'attributes':{'POSITION':1},'indices':2");
        QCOMPARE(firstPart(loaded).indices, (Indices{0, 1, 2}));
        QCOMPARE(loaded.warnings.size(), 1);
    }

    void takesNumbersThatJsonForbids() {
        const LoadedScene loaded = Model().read(
            "'nodes':[{'name':'NaN','scale':[NaN,1,-Infinity],'translation':[100000000000000000000,0,0]}],'meshes':[]");
        QCOMPARE(loaded.scene.object(ObjectId(1)), (Object{.name = "NaN", .transform = translation({1e20, 0, 0})}));
        QCOMPARE(loaded.warnings.size(), 1);
    }

    void opensFilesThatRequireLights() {
        const LoadedScene loaded = Model().read(
            "'extensionsRequired':['KHR_lights_punctual'],'extensions':{'KHR_lights_punctual':{'lights':[]}}");
        QCOMPARE(totalsOf(loaded).area, 1);
        QCOMPARE(loaded.warnings, QStringList());
    }

    void readsMaterials() {
        const ImageRef webp = makeTestImage("webp");
        const Material material = firstMaterial(
            "{'pbrMetallicRoughness':{'baseColorTexture':{'index':0,'extensions':{'KHR_texture_transform':"
            "{'offset':[1,2],'texCoord':1}}}},'emissiveTexture':{'index':1},'extensions':{'KHR_materials_unlit':{}}}",
            "'textures':[{'extensions':{'EXT_texture_webp':{'source':0}}},{'source':0}],'images':[{'uri':'" +
                dataUri(webp) + "'}]");
        const Texture& base = material.texture(TextureSlot::BaseColor);
        QVERIFY(material.isUnlit && material.metallic == 1 && base.offset == glm::vec2(1, 2) && base.uvSet == 1);
        QVERIFY(base.image);
        QCOMPARE(base.image->bytes, webp->bytes);
        QCOMPARE(base.image, material.texture(TextureSlot::Emissive).image);

        const auto fromSpecular = [](const QByteArray& members) {
            return firstMaterial("{'extensions':{'KHR_materials_pbrSpecularGlossiness':{" + members + "}}}");
        };
        const Material gold =
            fromSpecular("'diffuseFactor':[0,0,0,1],'specularFactor':[1,0.75,0.25],'glossinessFactor':0.75");
        QCOMPARE(gold, (Material{.baseColor = {1, 0.75F, 0.25F, 1}, .metallic = 1, .roughness = 0.25F}));
        const Material plastic = fromSpecular("'diffuseFactor':[1,0,0,1],'specularFactor':[0.2,0.2,0.2]");
        QCOMPARE(plastic, (Material{.baseColor = {1, 0, 0, 1}, .roughness = 0}));
    }

    void embedsOnlySideFilesThatDecode() {
        const QByteArray text = Model().text(
            "'meshes':[{'primitives':[{'mode':6,'attributes':{'POSITION':0},'material':0}]}],'textures':[{'source':0}],"
            "'materials':[{'normalTexture':{'index':0}}],'images':[{'uri':'my%20notes.png'}]");
        QString asked;
        const LoadedScene loaded = readGltf(text, [&](const QString& uri) { return (asked = uri).toUtf8(); }).value();
        QCOMPARE(asked, "my%20notes.png");
        QCOMPARE(totalsOf(loaded).textures, 0U);
        QVERIFY(loaded.warnings.at(0).contains("\"my notes.png\""));
    }

    void refuses_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const QByteArray& members, const char* cause, const Model& model = {}) {
            QTest::newRow(name) << model.text(members) << QString(cause);
        };
        const auto points = [](const QByteArray& accessor) {
            return "'accessors':[{'type':'VEC3','componentType':5126," + accessor +
                   "}],"
                   "'meshes':[{'primitives':[{'mode':0,'attributes':{'POSITION':0}}]}]";
        };
        row("extension", "'extensionsRequired':['KHR_materials_unlit','KHR_texture_basisu']",
            "lacks: KHR_texture_basisu");
        row("glTF 1", "'asset':{'version':'1.0'}", "glTF 1.0");
        row("cycle", "'scenes':[{'nodes':[0]}],'nodes':[{'children':[1]},{'children':[0]}]", "cycle");
        row("cycle, no scene", "'nodes':[{'children':[0]}]", "cycle");
        row("no such mesh", "'nodes':[{'mesh':1}]", "\"meshes\"");
        row("fractional index", "'nodes':[{'children':[0.5]}]", "whole number");
        row("missing buffer", "'buffers':[{'uri':'gone.bin'}]", "gone.bin");
        row("short buffer", "'bufferViews':[{'buffer':0,'byteLength':49}]", "cut off");
        row("overflow", "'nodes':[{'name':'big','scale':[1e300,1,1]}]", "\"big\"");
        row("count past its data", points("'bufferView':0,'count':90000000"), "more data than");
        row("count with no data", points("'count':90000000"), "over the limit");
        row("count past the limit", points("'count':4000000000"), "triangles, lines and points");
        row("huge meshopt count",
            points("'bufferView':0,'count':1") +
                ",'bufferViews':[{'extensions':{'EXT_meshopt_compression':"
                "{'buffer':0,'byteLength':48,'count':4000000000,'byteStride':12,'mode':'ATTRIBUTES'}}}]",
            "meshopt");
        row("too deep",
            "'nodes':[" + repeated(1000, [](const QByteArray& next) { return "{'children':[" + next + "]}"; }) + ",{}]",
            "nested");
        row("doubling nodes",
            "'nodes':[" +
                repeated(60, [](const QByteArray& next) { return "{'children':[" + next + ',' + next + "]}"; }) +
                ",{}]",
            "objects");
        const QByteArray instanced =
            "'nodes':[{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'SCALE':1}}}}]";
        row("many instances", instanced, "objects",
            Model().declare("{'type':'VEC3','componentType':5126,'count':4000000000}"));
        row("heavy instances", instanced + ",'meshes':[{'primitives':[{'attributes':{'POSITION':1}}]}]",
            "every instance", Model().declare("{'type':'VEC3','componentType':5126,'count':900000}"));
    }

    /// With little memory to spare, so that allocating first and refusing later gives the wrong cause.
    void refuses() {
        QFETCH(QByteArray, text);
        QFETCH(QString, cause);
        const Forked child([&](const Forked::Report& report) {
#ifndef __SANITIZE_ADDRESS__ // AddressSanitizer maps terabytes.
            const rlim_t cap =
                contentOf("/proc/self/statm").split(' ')[0].toULongLong() * ::getpagesize() + (100 << 20);
            const rlimit limit{cap, cap};
            ::setrlimit(RLIMIT_AS, &limit);
#endif
            const Result<LoadedScene> loaded = readGltf(text);
            report(loaded ? "It opened" : loaded.error().message);
        });
        const QString error = child.nextReport();
        QVERIFY2(error.contains(cause), qPrintable(error));
    }
};

FRISKET_SUITE(GltfReaderTest);
#include "gltf_reader_test.moc"
