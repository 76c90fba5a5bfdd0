#include "tests/core/import_folder.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace frisket;
using namespace frisket::test;

namespace {

Imported sample(const QString& name) {
    return Imported(dataPath("import/" + name));
}

Imported testModel(const QString& name) {
    return Imported("/usr/share/assimp/models/" + name);
}

glm::dvec3 toVector(const QJsonValue& list) {
    return {list[0].toDouble(), list[1].toDouble(), list[2].toDouble()};
}

template <class Vector>
bool isNear(const Vector& actual, const Vector& expected, double tolerance = 0.005) {
    return glm::distance(actual, expected) <= tolerance;
}

void addRows(const QString& names) {
    QTest::addColumn<QString>("name");
    for (const QString& name : names.split(u' '))
        QTest::newRow(qPrintable(name)) << name;
}

} // namespace

/// The files of `tests/data/import` against its `expected.json`, and real files from `assimp-testmodels`.
class ImportSamplesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void matchesExpected_data() {
        QTest::addColumn<QJsonObject>("expected");
        const QJsonObject all = QJsonDocument::fromJson(importSample("expected.json")).object();
        QCOMPARE(all.size(), 197);
        for (const QString& name : all.keys())
            QTest::newRow(qPrintable(name)) << all[name].toObject();
    }

    /// Stricter than the table: a file that it allows to be refused must open too.
    void matchesExpected() {
        QFETCH(const QJsonObject, expected);
        const QString name = QTest::currentDataTag();
        const Imported model = sample(name);
        if (expected.contains("damaged")) {
            QVERIFY(model.error.contains(name) || !model.warnings.isEmpty());
            return;
        }
        QCOMPARE(model.error, "");
        QVERIFY(!expected.contains("warns") || !model.warnings.isEmpty());
        const Totals& totals = model.totals;
        for (const auto& [key, count] : {std::pair{"triangles", totals.triangles},
                                         {"lines", totals.lines},
                                         {"points", totals.points},
                                         {"textures", totals.textures}})
            if (expected.contains(key))
                QCOMPARE(qint64(count), expected[key].toInteger());
        if (expected.contains("area"))
            QVERIFY(std::abs(totals.area / expected["area"].toDouble() - 1) < 2e-3);
        const double tolerance = 3e-4 * totals.bounds.diagonal();
        if (expected.contains("bounds")) {
            QVERIFY(isNear(totals.bounds.min, toVector(expected["bounds"][0]), tolerance));
            QVERIFY(isNear(totals.bounds.max, toVector(expected["bounds"][1]), tolerance));
        }
        if (expected.contains("size"))
            QVERIFY(isNear(totals.bounds.size(), toVector(expected["size"]), tolerance));
        for (const auto& wanted : expected["colours"].toArray()) {
            const Color color{quint8(wanted[0].toInt()), quint8(wanted[1].toInt()), quint8(wanted[2].toInt())};
            const auto isIt = [&](const glm::vec4& own) { return Color::fromLinear(own) == color; };
            QVERIFY(model.shownAreaOf(color) > 0 || std::ranges::any_of(model.part().colors, isIt));
        }
        for (const auto& wanted : expected["names"].toArray())
            QVERIFY(model.names().contains(wanted.toString()));
    }

    void vertexColorsAreOrange_data() {
        addRows("coff.off vcol.obj vcol.ply vcol255.obj vcol_rgba.obj g_col3_f.gltf g_col3_u8.gltf g_col4_f.gltf "
                "g_col4_u8.gltf g_col4_u16.gltf");
    }

    void vertexColorsAreOrange() {
        QFETCH(const QString, name);
        const Imported model = sample(name);
        const float green = name.endsWith(".gltf") ? 0.5F : 0.214F; // Only glTF's are linear already.
        QCOMPARE(model.part().colors.size(), 4U);
        for (const glm::vec4& color : model.part().colors)
            QVERIFY(isNear(color * model.material().baseColor, {1, green, 0, 1}));
    }

    void faceColorsAreKept() {
        const glm::vec4 red(1, 0, 0, 1);
        const MeshPart stl = sample("b_colour.stl").part();
        QCOMPARE(stl.colors.at(stl.indices[0]), red);
        const MeshPart off = sample("facecol.off").part();
        for (std::size_t corner = 0; corner < 6; ++corner)
            QCOMPARE(off.colors.at(off.indices[corner]), corner < 3 ? red : glm::vec4(1));
    }

    void materialsAreRedAndTextured_data() {
        addRows("m_base m_bom m_comma m_cr m_crlf m_fallback m_libback m_libcase m_libspace m_libtwo m_lower "
                "m_namespace m_pbr m_tabs m_texback m_texopt m_texspace m_tr m_upper m_utf16");
    }

    void materialsAreRedAndTextured() {
        QFETCH(const QString, name);
        const Material material = sample(name + ".obj").material();
        QVERIFY(isNear(material.baseColor, {name == "m_comma" ? 0.214F : 1, 0, 0, 1}));
        QVERIFY(material.texture(TextureSlot::BaseColor).image);
        QVERIFY(material.name.endsWith("red"));
    }

    void materialDetailsAreKept() {
        const Material physical = sample("m_pbr.obj").material();
        QCOMPARE(physical.roughness, 0.3F);
        QCOMPARE(physical.metallic, 0.7F);
        // With v flipped, MTL's 2 v becomes 1 - 2 (1 - v).
        const Texture tiled = sample("m_texopt.obj").material().texture(TextureSlot::BaseColor);
        QCOMPARE(tiled.scale, glm::vec2(2, 2));
        QCOMPARE(tiled.offset, glm::vec2(0.5, -1));
        const Texture moved = sample("g_textransform.gltf").material().texture(TextureSlot::BaseColor);
        QCOMPARE(moved.scale, glm::vec2(2, 3));
        QCOMPARE(moved.offset, glm::vec2(0.1, 0.2));
    }

    void texturesAndCoordinatesAreKept() {
        const auto textureOf = [](const QString& name) {
            const ImageRef image = sample(name).material().texture(TextureSlot::BaseColor).image;
            return image ? image->bytes : QByteArray();
        };
        QCOMPARE(textureOf("g_pct_tex.gltf"), importSample("my tex.png"));
        QCOMPARE(textureOf("uv.ply"), importSample("my tex.png"));
        QCOMPARE(textureOf("g_webp.gltf"), importSample("tex.webp"));
        QCOMPARE(sample("uv.ply").part().uvs[0].at(0), glm::vec2(0.25, 0.5));
        QVERIFY(isNear(sample("g_uv_u16.gltf").part().uvs[0].at(0), glm::vec2(16384.0F / 65535), 1e-6));
    }

    void objectsHaveTheirAuthorsNames() {
        QCOMPARE(sample("groups.obj").names(), QStringList({"Part A", "Part B"}));
        QCOMPARE(sample("multi.stl").names(), QStringList({"a", "b"}));
        QCOMPARE(sample("base.dae").names(), QStringList{"q"});
        QCOMPARE(sample("block_zup.fbx").names(), QStringList{"Block"});
        QCOMPARE(sample("b_base.stl").names(), QStringList{"b_base"});
        QCOMPARE(sample("base.obj").names(), QStringList{"base"});
        QCOMPARE(sample("b_firstbyte_lf.ply").part().positions[0].x, 0.01F);
    }

    void realModelsOpenWhole_data() {
        QTest::addColumn<int>("triangles");
        QTest::addColumn<int>("textures");
        QTest::newRow("OBJ/spider.obj") << 1368 << 4;
        QTest::newRow("FBX/spider.fbx") << 1368 << 4;
        QTest::newRow("Collada/duck.dae") << 4212 << 1;
        QTest::newRow("Collada/duck.zae") << 4212 << 1;
        QTest::newRow("Collada/library_animation_clips.dae") << 52 << 0;
        QTest::newRow("OBJ/cube_usemtl.obj") << 12 << 0;
        QTest::newRow("STL/Spider_binary.stl") << 1368 << 0;
        QTest::newRow("FBX/embedded_ascii/box.FBX") << 12 << 1;
        QTest::newRow("ASE/ThreeCubesGreen_UTF16BE.ASE") << 36 << 0;
        QTest::newRow("glTF/CesiumMilkTruck/CesiumMilkTruck.gltf") << 3624 << 1;
        QTest::newRow("BVH/01_01.bvh") << 0 << 0;
        QTest::newRow("Collada/lights.dae") << 0 << 0;
    }

    void realModelsOpenWhole() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const Imported model = testModel(QTest::currentDataTag());
        QCOMPARE(model.error, "");
        QTEST(int(model.totals.triangles), "triangles");
        QTEST(int(model.totals.textures), "textures");
        QCOMPARE(model.warnsOf("no geometry"), model.totals.triangles == 0);
        QVERIFY(!model.names().join(u' ').contains(u'$'));
    }

    void lossesAreNoted() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const Imported model = testModel("FBX/animation_with_skeleton.fbx");
        QVERIFY(model.warnsOf("rest pose") && model.warnsOf("animation") && model.warnsOf("skinning"));
    }

    void garbledPointsAreLeftOut() {
        QByteArray rows;
        for (int index = 0; index < 3000; ++index) {
            const float coordinate = float(index + 1) / 301;
            rows.append(reinterpret_cast<const char*>(&coordinate), sizeof coordinate);
        }
        // As a transfer in text mode does: a byte of point 500 is lost, and all after it are shifted.
        rows.remove(qsizetype(sizeof(float)) * 3 * 500, 1);
        const Imported model =
            ImportFolder().import("scan.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 1000\n"
                                              "property float x\nproperty float y\nproperty float z\nend_header\n" +
                                                  rows);
        QVERIFY(model.warnsOf("garbled"));
        QCOMPARE(model.totals.points, 500U);
        QVERIFY(model.spans(glm::dvec3(1, 2, 3) / 301.0, glm::dvec3(1498, 1499, 1500) / 301.0));
    }
};

FRISKET_SUITE(ImportSamplesTest);
#include "import_samples_test.moc"
