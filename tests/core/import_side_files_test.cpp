#include "core/io/import/common/legacy_images.h"
#include "core/scene/image.h"
#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

#include <QImage>

#include <sys/stat.h>

using namespace frisket;
using namespace frisket::test;

namespace {

Imported withLibrary(const ImportFolder& folder, const QByteArray& statements) {
    folder.write("model/a.mtl", "newmtl Material #1\n" + statements + '\n');
    return folder.import("model/a.obj", "mtllib a.mtl\nusemtl Material #1\n" + importSample("base.obj"));
}

QByteArray png(QRgb left, QRgb right) {
    QImage pixels(2, 1, QImage::Format_ARGB32);
    pixels.setPixel(0, 0, left);
    pixels.setPixel(1, 0, right);
    return makeImage(pixels, {})->bytes;
}

} // namespace

class ImportSideFilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsTheTexture_data() {
        QTest::addColumn<QString>("stored");
        QTest::newRow("\"my wood.png\"") << "model/my wood.png";
        QTest::newRow("my%20wood.png") << "model/my wood.png";
        QTest::newRow("100%20.png") << "model/100%20.png";
        QTest::newRow(R"(.\Maps\\WOOD.PNG)") << "model/maps/wood.png";
        QTest::newRow(R"(C:\Users\Me\maps\wood.png)") << "model/maps/wood.png";
        QTest::newRow("/home/other/wood.png") << "model/wood.png";
        QTest::newRow("file:///C:/my%20maps/wood.png") << "model/wood.png";
        QTest::newRow("wood.png") << "model/deep/down/wood.png";
        QTest::newRow("oak.png") << "Textures/oak.png";
        QTest::newRow(R"(D:\project\shared\oak.png)") << "shared/oak.png";
        QTest::newRow("gr\xFCn.png") << "model/GRÜN.png";
        QTest::newRow("-blendu off -mm 0 1 -o 1 -clamp on 2 oak - dark.png # note") << "model/2 oak - dark.png";
    }

    void findsTheTexture() {
        QFETCH(const QString, stored);
        const ImportFolder folder;
        folder.write(stored, importSample("tex.png"));
        const Imported model = withLibrary(folder, QByteArray("map_Kd ") + QTest::currentDataTag());
        QCOMPARE(model.warnings, QStringList());
        QCOMPARE(model.totals.textures, 1U);
        QCOMPARE(model.material().baseColor, glm::vec4(1));
    }

    void readsOnlyImagesInRegularFiles() {
        const ImportFolder folder;
        folder.write("model/notes.png", "not an image");
        folder.write("model/notes.tga", "nor is this an image, though TGA has no signature");
        folder.write("model/wood.png", importSample("tex.png"));
        QCOMPARE(::mkfifo(qPrintable(folder.path("model/pipe.png")), 0600), 0);
        QVERIFY(QFile::link(folder.path("model/pipe.png"), folder.path("model/link.png")));
        for (const char* name :
             {"gone.png", "notes.png", "notes.tga", "pipe.png", "link.png", "..", "unknown://host/wood.png"}) {
            const Imported model = withLibrary(folder, QByteArray("map_Kd ") + name);
            QCOMPARE(model.totals.triangles, 2U);
            QCOMPARE(model.totals.textures, 0U);
            QVERIFY2(model.warnsOf(name), name);
        }
        QVERIFY(folder.import("model/b.obj", "mtllib pipe.png\n" + importSample("base.obj")).warnsOf("pipe.png"));
        QVERIFY(Imported(folder.path("model/pipe.png")).error.contains("not a regular file"));
    }

    void readsCompressedTga() {
        const ImportFolder folder;
        // Type 10, 2 by 1, 24 bits; then one run of two red pixels.
        folder.write("model/red.tga", QByteArray::fromHex("00000a000000000000000000020001001800"
                                                          "810000ff"));
        const Imported model = withLibrary(folder, "map_Kd red.tga");
        QCOMPARE(model.totals.textures, 1U);
        QCOMPARE(decode(*model.material().texture(TextureSlot::BaseColor).image).pixel(1, 0), 0xFFFF0000);
    }

    void readsLegacyImages_data() {
        QTest::addColumn<QByteArray>("hex");
        QTest::addColumn<QList<QRgb>>("pixels"); // 2 by 2, in rows from the top.
        const QRgb red = 0xFFFF0000, green = 0xFF00FF00, blue = 0xFF0000FF, white = 0xFFFFFFFF;
        const auto add = [](const char* name, const QByteArray& hex, const QList<QRgb>& pixels) {
            QTest::newRow(name) << hex << pixels;
        };
        const QByteArray size = " 00000000 0200 0200 ";
        add("TGA from the bottom, with an id", "010002 0000000000" + size + "1800 41 ff0000 ffffff 0000ff 00ff00",
            {red, green, blue, white});
        add("TGA of 16 bits from the top right", "000002 0000000000" + size + "1030 e003 007c ff7f 1f00",
            {red, green, blue, white});
        add("TGA with alpha and a run over two rows", "00000a 0000000000" + size + "2028 82 0000ff80 00 00ff00ff",
            {0x80FF0000, 0x80FF0000, 0x80FF0000, green});
        add("TGA with a palette from index 5", "000109 0500020018" + size + "0820 0000ff ff0000 01 0506 81 05",
            {red, blue, red, red});
        add("grey TGA", "000003 0000000000" + size + "0820 00 40 80 ff", {0xFF000000, 0xFF404040, 0xFF808080, white});
        const auto photoshop = [](const QByteArray& channels, const QByteArray& bits) -> QByteArray {
            return "38425053 0001 000000000000" + channels + "00000002 00000002" + bits +
                   "0003 00000000 00000002 abcd 00000000";
        };
        add("Photoshop of 16 bits",
            photoshop("0003", "0010") + "0000 ffff00000000ffff 0000ffff0000ffff 00000000ffffffff",
            {red, green, blue, white});
        // Red that covers a fifth is stored as ffcccc, blended with white.
        add("packed Photoshop with alpha",
            photoshop("0004", "0008") + "0001 0002 0002 0002 0003 0002 0003 0002 0002" +
                "ffff ff00  ffcc 01ff00  ffcc 0100ff  ff33 ffff",
            {0x33FF0000, 0x33FF0000, green, blue});
    }

    void readsLegacyImages() {
        QFETCH(const QByteArray, hex);
        QFETCH(const QList<QRgb>, pixels);
        const QByteArray bytes = QByteArray::fromHex(hex);
        const ImportFolder folder;
        const QByteArray name = bytes.startsWith("8BPS") ? "a.psd" : "a.tga";
        folder.write("model/" + name, bytes);
        const Imported model = withLibrary(folder, "map_Kd " + name);
        QCOMPARE(model.totals.textures, 1U);
        const QImage image = decode(*model.material().texture(TextureSlot::BaseColor).image);
        QCOMPARE(QList({image.pixel(0, 0), image.pixel(1, 0), image.pixel(0, 1), image.pixel(1, 1)}), pixels);
        for (qsizetype length = 0; length < bytes.size(); ++length)
            QVERIFY(importer::decodeTga(bytes.left(length)).isNull() &&
                    importer::decodePhotoshop(bytes.left(length)).isNull());
    }

    void choosesTheAlphaMode() {
        const ImportFolder folder;
        folder.write("model/leaf.png", png(0xFF00FF00, 0x00000000));
        folder.write("model/glass.png", png(0x8000FF00, 0x8000FF00));
        folder.write("model/green.png", png(0xFF00FF00, 0xFF00FF00));
        folder.write("model/mask.png", png(0xFFFFFFFF, 0xFF000000));
        folder.write("model/unused.png", png(0x0000FF00, 0x0000FF00));
        QCOMPARE(withLibrary(folder, "map_Kd unused.png").material().alphaMode, AlphaMode::Opaque);
        QCOMPARE(withLibrary(folder, "map_Kd green.png").material().alphaMode, AlphaMode::Opaque);
        QCOMPARE(withLibrary(folder, "map_Kd leaf.png").material().alphaMode, AlphaMode::Mask);
        QCOMPARE(withLibrary(folder, "map_Kd glass.png").material().alphaMode, AlphaMode::Blend);
        QCOMPARE(withLibrary(folder, "Tr 0.25").material().baseColor.a, 0.75F);
        QCOMPARE(withLibrary(folder, "d 0.5").material().alphaMode, AlphaMode::Blend);

        const Material masked = withLibrary(folder, "map_Kd green.png\nmap_d mask.png").material();
        QCOMPARE(masked.alphaMode, AlphaMode::Mask);
        const QImage pixels = decode(*masked.texture(TextureSlot::BaseColor).image);
        QCOMPARE(pixels.pixel(0, 0), 0xFF00FF00);
        QCOMPARE(qAlpha(pixels.pixel(1, 0)), 0);
    }

    void tellsNormalMapsFromHeightMaps() {
        const ImportFolder folder;
        folder.write("model/normal.png", png(0xFF8080FF, 0xFF8080FF));
        folder.write("model/height.png", png(0xFFC8C8C8, 0xFF404040));
        const Material bumpy = withLibrary(folder, "map_Bump -bm 0.5 normal.png").material();
        QVERIFY(bumpy.texture(TextureSlot::Normal).image);
        QCOMPARE(bumpy.normalScale, 0.5F);
        const Imported flat = withLibrary(folder, "bump height.png");
        QCOMPARE(flat.totals.textures, 0U);
        QVERIFY(flat.warnsOf("height.png"));
    }
};

FRISKET_SUITE(ImportSideFilesTest);
#include "import_side_files_test.moc"
