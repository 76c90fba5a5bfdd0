#include "core/edit/merge.h"
#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "core/scene/image.h"
#include "tests/support/files.h"
#include "tests/support/gltf_model.h"
#include "tests/support/scene_compare.h"
#include "tests/support/shapes.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QtEndian>

using namespace frisket;
using namespace frisket::test;

/// What a glTF says must come out of a save and an export again, or be named in a warning.
class GltfKeepingTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    static QJsonValue json(QByteArray text) { return QJsonDocument::fromJson("[" + text.replace('\'', '"') + ']')[0]; }

    static QJsonDocument jsonOf(const QString& glb) {
        const QByteArray bytes = contentOf(glb);
        return QJsonDocument::fromJson(bytes.mid(20, qFromLittleEndian<quint32>(bytes.constData() + 12)));
    }

    static QByteArray imagesOf(std::initializer_list<ImageRef> images) {
        QByteArrayList items;
        for (const ImageRef& image : images)
            items << "{'uri':'" + dataUri(image) + "'}";
        return "'images':[" + items.join(',') + ']';
    }

    static ImageRef twoPixels(QRgb left, QRgb right) {
        QImage pixels(2, 1, QImage::Format_ARGB32);
        pixels.setPixel(0, 0, left);
        pixels.setPixel(1, 0, right);
        return makeImage(pixels, {});
    }

    static LoadedScene richModel() {
        Model model;
        model.accessor<float>("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1})
            .accessor<float>("VEC4", {1, 0, 0, 1, 0, 1, 0, -1, 3, 0, 0, -2, 0, 0, 0, 0});
        return model.read(
            "'asset':{'version':'2.0','copyright':'© A \\\"B\\\"','extras':{'author':'C'}},'extras':{'a':[1,2.5,null]},"
            "'scenes':[{'nodes':[0],'extras':{'b':true}}],'nodes':[{'mesh':0,'extras':{'part no':'7'}}],"
            "'meshes':[{'extras':{'c':1},'primitives':[{'mode':6,'material':0,'extras':{'d':2},"
            "'attributes':{'POSITION':0,'NORMAL':1,'TANGENT':2}}]}],"
            "'extensionsUsed':['KHR_materials_clearcoat','KHR_materials_ior','ACME_paint'],"
            "'materials':[{'extras':{'e':3},'extensions':{'KHR_materials_ior':{'ior':1.25},"
            "'KHR_materials_clearcoat':{'clearcoatFactor':1,'clearcoatNormalTexture':{'scale':2,'index':1,'texCoord':1}"
            "},"
            "'ACME_paint':{'coats':[{'flakeTexture':{'index':0}}],'\\\"':0},"
            "'KHR_materials_sheen':{'sheenColorFactor':[0,0.5,1],'sheenRoughnessFactor':0.25},"
            "'KHR_materials_specular':{'specularColorFactor':[0,2,1]},"
            "'KHR_materials_volume':{'thicknessFactor':2,'attenuationDistance':1,'attenuationColor':[1,0.5,0]},"
            "'KHR_materials_transmission':{'transmissionFactor':0.5,'transmissionTexture':{'index':0}}}}],"
            "'textures':[{'source':0},{'source':1,'sampler':0}],"
            "'samplers':[{'magFilter':9729,'minFilter':9984,'wrapS':33071,'wrapT':33648}]," +
            imagesOf({makeTestImage("png", 1), makeTestImage("png", 2)}));
    }

private Q_SLOTS:
    void readsWhatIsDrawn() {
        const LoadedScene loaded = richModel();
        QCOMPARE(loaded.warnings, QStringList());
        const Object& object = loaded.scene.object(ObjectId(1));
        QCOMPARE(object.provenance->credit(), "© A \"B\"\nC");
        const Material& material = *object.materials.at(0);
        QCOMPARE(material.sheen.color, glm::vec3(0, 0.5F, 1));
        QCOMPARE(material.specular.color, glm::vec3(0, 2, 1));
        QCOMPARE(material.transmission.tint, glm::vec3(1, 0.25F, 0));
        QVERIFY(material.isTranslucent() && material.transmission.shareMap.image);
        const std::vector<glm::vec4> tangents = firstPart(loaded).tangents;
        QCOMPARE(tangents.at(1), glm::vec4(0, 1, 0, -1));
        QCOMPARE(tangents.at(2), glm::vec4(1, 0, 0, -1));
        QVERIFY(tangents.at(3).z == 0 && glm::length(glm::vec3(tangents.at(3))) == 1);
    }

    void survivesASaveAndAnExport() {
        const Scene original = richModel().scene;
        const QString saved = m_folder.filePath("rich.frisket");
        const QString exported = m_folder.filePath("rich.glb");
        QVERIFY(saveScene(original, saved));
        const Scene scene = readGltf(contentOf(saved)).value().scene;
        QCOMPARE(firstDifference(original, scene), QString());
        QVERIFY(exportObjects(scene, scene.all(), exported));

        for (const QString& path : {saved, exported}) {
            QCOMPARE(validatorErrors(path), QString());
            const QJsonDocument file = jsonOf(path);
            QCOMPARE(file["asset"]["copyright"].toString(), "© A \"B\"");
            QCOMPARE(file["asset"]["extras"], json("{'author':'C'}"));
            QCOMPARE(file["extras"], json("{'a':[1,2.5,null]}"));
            QCOMPARE(file["scenes"][0]["extras"], json("{'b':true}"));
            QCOMPARE(file["nodes"][0]["extras"], json("{'part no':'7'}"));
            QCOMPARE(file["meshes"][0]["extras"], json("{'c':1}"));
            QCOMPARE(file["meshes"][0]["primitives"][0]["extras"], json("{'d':2}"));
            QVERIFY(file["meshes"][0]["primitives"][0]["attributes"]["TANGENT"].isDouble());
            const QJsonValue material = file["materials"][0];
            const QJsonValue extensions = material["extensions"];
            QCOMPARE(material["extras"], json("{'e':3}"));
            QVERIFY(material["alphaMode"].isUndefined());
            QCOMPARE(extensions["KHR_materials_ior"], json("{'ior':1.25}"));
            QCOMPARE(extensions["KHR_materials_transmission"]["transmissionFactor"].toDouble(), 0.5);
            const QJsonValue coat = extensions["KHR_materials_clearcoat"]["clearcoatNormalTexture"];
            QVERIFY(coat["scale"] == 2 && coat["texCoord"] == 1);
            const QJsonValue texture = file["textures"][coat["index"].toInt()];
            QCOMPARE(file["samplers"][texture["sampler"].toInt()],
                     json("{'magFilter':9729,'minFilter':9984,'wrapS':33071,'wrapT':33648}"));
            QCOMPARE(extensions["ACME_paint"]["coats"][0]["flakeTexture"],
                     extensions["KHR_materials_transmission"]["transmissionTexture"]);
        }
        QCOMPARE(firstDifference(original, readGltf(contentOf(exported)).value().scene).contains("materials"), false);
    }

    void tangentsAreMadeForAnExtensionThatNeedsThem() {
        Model model;
        model.accessor<float>("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1})
            .accessor<float>("VEC2", {0, 0, 0, 1, 1, 1, 1, 0});
        const Scene scene =
            model
                .readPrimitive("'mode':6,'material':0,'attributes':{'POSITION':0,'NORMAL':1,'TEXCOORD_0':2}",
                               "'materials':[{'extensions':{'KHR_materials_anisotropy':{}}}]")
                .scene;
        const QString path = m_folder.filePath("brushed.glb");
        QVERIFY(exportObjects(scene, scene.all(), path));
        QCOMPARE(validatorErrors(path), QString());
        // u runs along +y, and v along +x, so the image's top is towards -x.
        QCOMPARE(firstPart(readGltf(contentOf(path)).value()).tangents, std::vector(4, glm::vec4(0, 1, 0, 1)));
        QVERIFY(saveScene(scene, path));
        QCOMPARE(firstDifference(scene, readGltf(contentOf(path)).value().scene), QString());
    }

    void eachObjectKeepsItsOwnCredit() {
        Scene scene = sceneOf({box("mine")});
        for (const QByteArray owner : {"A", "B"})
            QVERIFY(applyChange(
                scene,
                mergeScene(scene,
                           Model().read("'asset':{'copyright':'" + owner + "','extras':'" + owner + "'}").scene)));
        const QString path = m_folder.filePath("mixed.frisket");
        QVERIFY(saveScene(scene, path));
        QCOMPARE(firstDifference(scene, readGltf(contentOf(path)).value().scene), QString());
        QCOMPARE(jsonOf(path)["asset"]["copyright"].toString(), "A\nB");
        QCOMPARE(jsonOf(path)["asset"]["extras"], json("{'sources':['A','B']}"));
    }

    void oneModelsTitleDoesNotPassForThatOfAll() {
        Scene scene = Model().read("'asset':{'extras':{'title':'Gears'}}").scene;
        QVERIFY(applyChange(scene, mergeScene(scene, Model().read("'asset':{'copyright':'B'}").scene)));
        const QString path = m_folder.filePath("room.frisket");
        QVERIFY(saveScene(scene, path));
        QCOMPARE(jsonOf(path)["asset"]["extras"], json("{'sources':[{'title':'Gears'}]}"));
    }

    void camerasBecomeViews() {
        const LoadedScene loaded = Model().read(
            "'nodes':[{'mesh':0},{'translation':[5,0,0],'children':[2]},{'camera':0,'rotation':[0,0.7071067811865476,0,"
            "0.7071067811865476]},{'camera':1,'name':'top','translation':[0,0,3]},{'camera':1,'name':'top'}],"
            "'cameras':[{'name':'side','type':'perspective','perspective':{'yfov':1.5707963267948966}},"
            "{'type':'orthographic','orthographic':{'ymag':3}}]");
        QCOMPARE(loaded.warnings, QStringList());
        const std::vector<NamedView>& views = loaded.scene.settings().views;
        QCOMPARE(views.size(), 3U);
        QCOMPARE((QStringList{views[0].name, views[1].name, views[2].name}), (QStringList{"side", "top", "top 2"}));
        QVERIFY(isNear(views[0].camera.eye, {5, 0, 0}) && isNear(views[0].camera.target, {0.5, 0, 0}));
        QCOMPARE(views[0].camera.fovDegrees, 90.0);
        QVERIFY(views[1].camera.isOrthographic() && views[1].camera.orthoHeight == 6);
    }

    void texturedGoldIsGoldAndPaintIsPaint() {
        const Material material =
            firstMaterial("{'extensions':{'KHR_materials_pbrSpecularGlossiness':"
                          "{'diffuseTexture':{'index':0},'specularGlossinessTexture':{'index':1}}}}",
                          "'textures':[{'source':0},{'source':1}]," +
                              imagesOf({twoPixels(qRgb(0, 0, 0), qRgb(20, 60, 200)),
                                        twoPixels(qRgba(255, 200, 80, 200), qRgba(56, 56, 56, 0))}));
        QVERIFY(material.metallic == 1 && material.roughness == 1 && material.baseColor == glm::vec4(1));
        const QImage colors = decode(*material.texture(TextureSlot::BaseColor).image);
        const QImage finishes = decode(*material.texture(TextureSlot::MetallicRoughness).image);
        QCOMPARE(colors.pixel(0, 0), qRgb(255, 200, 80));
        QCOMPARE(colors.pixel(1, 0), qRgb(20, 60, 200));
        QCOMPARE(finishes.pixel(0, 0), qRgb(255, 55, 255));
        QCOMPARE(finishes.pixel(1, 0), qRgb(255, 255, 0));
    }

    void warns_data() {
        QTest::addColumn<QByteArray>("members");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* words, const QByteArray& members) {
            QTest::newRow(words) << members << QString(words);
        };
        const QByteArray dressed = "'meshes':[{'primitives':[{'mode':6,'attributes':{'POSITION':0},'material':0}]}],";
        row("KHR_materials_clearcoat, which is kept but not drawn",
            dressed + "'extensionsRequired':['KHR_materials_clearcoat'],"
                      "'materials':[{'extensions':{'KHR_materials_clearcoat':{}}}]");
        row("EXT_lights_image_based, which was not kept", "'extensionsRequired':['EXT_lights_image_based']");
        row("not kept: ACME_table", dressed + "'extensionsUsed':['ACME_table'],'extensions':{'ACME_table':{}},"
                                              "'materials':[{'extensions':{'ACME_table':{'row':0}}}]");
        row("not kept: ACME_ramp", dressed + "'extensionsUsed':['ACME_ramp'],"
                                             "'materials':[{'extensions':{'ACME_ramp':{'colorMap':{'index':7}}}}]");
        row("not kept: _HEAT", "'meshes':[{'primitives':[{'mode':6,'attributes':{'POSITION':0,'_HEAT':0}}]}]");
        row("not kept: spare", "'materials':[{'name':'spare'}]");
        row("not kept: samplers", "'samplers':[{'extras':{}}]");
        row("Cameras", "'cameras':[{}]");
        row("nested", "'extras':" + QByteArray(100, '[') + QByteArray(100, ']'));
    }

    void warns() {
        QFETCH(QByteArray, members);
        QFETCH(QString, words);
        const QStringList warnings = Model().read(members).warnings;
        QVERIFY2(warnings.size() == 1 && warnings[0].contains(words), qPrintable(warnings.join(u'\n')));
    }
};

FRISKET_SUITE(GltfKeepingTest);
#include "gltf_keeping_test.moc"
