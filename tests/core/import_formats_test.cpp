#include "core/io/import/common/mended.h"
#include "core/io/import/formats.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QRegularExpression>

using namespace frisket;
using namespace frisket::test;

class ImportFormatsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePackageListsEveryMimeType_data() {
        QTest::addColumn<QString>("pattern");
        QTest::newRow("frisket.desktop") << R"([=;](\w+/[^;\s]+)(?=;))";
        QTest::newRow("frisket.thumbnailer") << R"([=;](\w+/[^;\s]+)(?=;))";
        QTest::newRow("org.frisket.Frisket.metainfo.xml") << "<mediatype>(.*)</mediatype>";
    }

    void thePackageListsEveryMimeType() {
        QFETCH(const QString, pattern);
        QStringList registered{"application/x-frisket-scene"};
        for (const importer::Format& format : importer::formats())
            registered << format.mimeTypes;
        const QString text = contentOf(dataPath("../../packaging/") + QTest::currentDataTag());
        QStringList listed;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
            listed << match.captured(1);
        registered.sort();
        listed.sort();
        QCOMPARE(listed, registered);
    }

    void saysWhatTheFileStated() {
        const auto sourceOf = [](const QString& name) { return loadFile(dataPath("import/" + name)).value().source; };
        QCOMPARE(sourceOf("upext.STL").format, "STL");
        QVERIFY(!sourceOf("base.stl").metresPerUnit && !sourceOf("base.stl").isUpright);
        QCOMPARE(sourceOf("base.gltf").metresPerUnit.value(), 1.0);
        QCOMPARE(sourceOf("zup_inch.dae").metresPerUnit.value(), 0.0254);
    }

    void whatIsNotReadIsNamed_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        QTest::newRow("part.SLDPRT") << QByteArray("x") << "SolidWorks files; export STEP";
        QTest::newRow("plan.dxf") << QByteArray("AC1027\0\0\0\nxy", 12) << "DWG";
        QTest::newRow("solid.dxf") << QByteArray("0\nSECTION\n2\nENTITIES\n0\n3DSOLID\n0\nENDSEC\n") << "ACIS";
        QTest::newRow("old.wrl") << QByteArray("#VRML V1.0 ascii\nSeparator {}") << "VRML 1";
        QTest::newRow("old.fbx") << importSample("block_zup.fbx").replace(23, 2, "\xD4\x17") << "version 6.1";
        QTest::newRow("new.blend") << QByteArray("BLENDER-v402REND") << "Blender 4.2";
        QTest::newRow("water.xyz") << QByteArray("2\nwater\nO 0 0 0\nH 1 0 0\n") << "atoms";
        QTest::newRow("lfs.stl") << QByteArray("version https://git-lfs.github.com/spec/v1\n") << "Git LFS";
        QTest::newRow("page.obj") << QByteArray("\n<!DOCTYPE html>\n<html>") << "web page";
    }

    void whatIsNotReadIsNamed() {
        QFETCH(const QByteArray, bytes);
        QFETCH(const QString, cause);
        const QString error = ImportFolder().import(QTest::currentDataTag(), bytes).error;
        QVERIFY2(error.contains(cause) && !error.contains("damaged"), qPrintable(error));
    }

    void anImageBehindAColorCorrectionIsLinkedToItsMaterial() {
        QByteArray fbx = importSample("block_zup.fbx").first(23) + QByteArray("\xE8\x1C\0\0", 4); // Version 7400.
        const auto word = [](qsizetype value) { return QByteArray(reinterpret_cast<const char*>(&value), 4); };
        const auto id = [&](int value) { return 'L' + word(value) + word(0); };
        const auto text = [&](const QByteArray& value) { return 'S' + word(value.size()) + value; };
        const auto record = [&](
                                const QByteArray& name, const QByteArrayList& properties,
                                const std::function<void()>& inner = [] {}) {
            const qsizetype start = fbx.size();
            fbx += word(0) + word(properties.size()) + word(properties.join().size()) + char(name.size()) + name +
                   properties.join();
            inner();
            fbx.replace(start, 4, word(fbx.size()));
        };
        record("Objects", {}, [&] {
            record("Texture", {id(1)}, [&] { record("RelativeFilename", {text("oak.png")}); });
            record("Texture", {id(2)}, [&] { record("RelativeFilename", {text("")}); });
        });
        record("Connections", {}, [&] {
            record("C", {text("OP"), id(2), id(3), text("DiffuseColor")});
            record("C", {text("OP"), id(1), id(2), text("3dsMax|parameters|map")});
        });
        const std::string mended = importer::mendBinaryFbx(fbx.append(13, '\0').toStdString()).value().bytes;
        QVERIFY(QByteArray::fromStdString(mended).contains(id(1) + id(3) + text("DiffuseColor")));
    }

    void theMapsOfOtherRenderersAreUsedOrNamed() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const ImportFolder folder;
        folder.write("albedo.png", importSample("tex.png"));
        QByteArray max = contentOf("/usr/share/assimp/models/FBX/maxPbrMaterial_specGloss.fbx");
        const Imported model = folder.import("a.fbx", max.replace("main|base_color_map", "maps|texmap_diffuse"));
        QVERIFY(model.material().texture(TextureSlot::BaseColor).image);
        QVERIFY(model.warnings.filter("not kept").join(u' ').contains("specular.png"));
        folder.write("a.mtl", "newmtl m\nmap_Ks shine.png");
        QVERIFY(folder.import("a.obj", "mtllib a.mtl\nusemtl m\n" + importSample("base.obj")).warnsOf("shine.png"));
    }
};

FRISKET_SUITE(ImportFormatsTest);
#include "import_formats_test.moc"
