#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QImage>
#include <QProcess>
#include <QTemporaryDir>

/// The looks through the real program, on models that are not ours.
class LooksCommandTest : public QObject {
    Q_OBJECT

    const QString models = "/usr/share/assimp/models/";
    const QString engine = models + "glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb";
    QTemporaryDir m_folder;

    QImage render(const QString& file, const QString& options) const {
        const QStringList words =
            QStringList{"render", file, "-o", m_folder.filePath("out.png"), "--ids", m_folder.filePath("ids.png")} +
            options.split(u' ');
        const bool isDrawn = QProcess::execute(QCoreApplication::applicationDirPath() + "/frisket", words) == 0;
        return isDrawn ? QImage(m_folder.filePath("out.png")) : QImage();
    }

    /// Of the places where two parts meet in the last id mask, the share with a step of 24 grey levels within 2 pixels.
    double bordersSeen(const QImage& picture) const {
        const QImage ids(m_folder.filePath("ids.png"));
        int borders = 0;
        int seen = 0;
        for (int y = 2; y < ids.height() - 3; ++y) {
            for (int x = 2; x < ids.width() - 3; ++x) {
                for (const QPoint step : {QPoint(1, 0), QPoint(0, 1)}) {
                    const QRgb own = ids.pixel(x, y) & RGB_MASK;
                    const QRgb other = ids.pixel(QPoint(x, y) + step) & RGB_MASK;
                    if (own == 0 || other == 0 || own == other)
                        continue;
                    int least = 255;
                    int most = 0;
                    for (int index = 0; index < 12; ++index) {
                        const QPoint at = QPoint(x, y) + (index % 4 - 1) * step + (index / 4 - 1) * step.transposed();
                        least = std::min(least, qGray(picture.pixel(at)));
                        most = std::max(most, qGray(picture.pixel(at)));
                    }
                    ++borders;
                    seen += most - least >= 24 ? 1 : 0;
                }
            }
        }
        return borders > 2000 ? double(seen) / borders : -1;
    }

private Q_SLOTS:
    void theBordersInTheCutEngineCanBeSeen() {
        FRISKET_NEEDS(models);
        const QString cut = "--section 0,0,-6,0,0,1 --eye 250,200,700 --target 0,-45,0 --samples 4 --look ";
        const double plain = bordersSeen(render(engine, cut + "plain"));
        const double technical = bordersSeen(render(engine, cut + "technical"));
        qInfo("%.1f%% can be seen in the plain look, and %.1f%% in the technical", 100 * plain, 100 * technical);
        QVERIFY(plain > 0 && plain < 0.9);
        QVERIFY(technical >= 0.95);
    }

    void aThumbnailTakesTheLookThatSuits() {
        FRISKET_NEEDS(models);
        const QString small = "--size 96x96 --samples 1 ";
        const QString part = models + "STL/Spider_binary.stl";
        const QString textured = models + "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb";
        QVERIFY(!render(part, small + "--suited-look").isNull());
        QCOMPARE(render(part, small + "--suited-look"), render(part, small + "--look technical"));
        QCOMPARE(render(textured, small + "--suited-look"), render(textured, small + "--look studio"));
    }

    void eachLookHasItsBackgroundUnlessOneIsGiven() {
        FRISKET_NEEDS(models);
        const auto corner = [this](const QString& options) {
            return render(models + "PLY/cube.ply", "--size 32x32 --samples 1 " + options).pixelColor(0, 0).name();
        };
        QCOMPARE(corner("--look plain"), "#363940");
        QCOMPARE(corner("--look lines"), "#ffffff");
        QCOMPARE(corner("--look lines --set background=#102030"), "#102030");
        QCOMPARE(corner("--set background=#102030 --background #405060"), "#405060");
    }

    void aGhostLeavesTheMaskToWhatIsBehindIt() {
        FRISKET_NEEDS(models);
        const auto pixelsOfCase = [this](const QString& options) {
            const bool isDrawn = !render(engine, "--size 200x120 --samples 1 " + options).isNull();
            const QImage ids(m_folder.filePath("ids.png"));
            int count = 0;
            for (int at = 0; isDrawn && at < 200 * 120; ++at)
                count += (ids.pixel(at % 200, at / 200) & RGB_MASK) == 12 ? 1 : 0;
            return count;
        };
        const int ghostly = pixelsOfCase("--ghost body_1");
        QVERIFY(ghostly > 0 && ghostly < 0.8 * pixelsOfCase("--color-by part"));
    }
};

FRISKET_SUITE(LooksCommandTest);
#include "looks_test.moc"
