#include "core/io/atomic_file.h"
#include "render/gl/functions.h"
#include "render/gl/raster_state.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QJsonValue>
#include <QProcess>
#include <QTemporaryDir>

using namespace frisket;

/// Which driver is chosen, and what must hold on any.
class DriverTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aScissoredClearTakesEffectAfterAReadback() {
        GlFunctions functions;
        QVERIFY(functions.initializeOpenGLFunctions());
        const GlScope scope(functions);
        const GlTexture depthStencil = makeDepthStencil("test", DepthOrder::Reversed, {64, 64});
        const GlFramebuffer target = makeFramebuffer(nullptr, &depthStencil);
        bind(target);
        for (const float depth : {0.25F, 0.5F, 0.75F, 1.0F}) {
            clear({.depth = depth, .zeroesStencil = true}, {8, 8, 16, 16});
            float read = 0;
            readPixels({10, 10, 1, 1}, GL_DEPTH_COMPONENT, GL_FLOAT, &read);
            QCOMPARE(read, depth);
        }
    }

    void aViewLosesNothingThatIsStillBeingDrawn() {
        GlFunctions functions;
        QVERIFY(functions.initializeOpenGLFunctions());
        const GlScope scope(functions);
        constexpr int rows = 256; // Enough commands that a driver's own thread falls behind.
        std::vector<float> expected(rows);
        for (int round = 0; round < 20; ++round) {
            const GlTexture texture = makeTexture("test", GL_R32F, {1, rows});
            const GlFramebuffer target = makeFramebuffer(&texture, nullptr);
            bind(target);
            for (int row = 0; row < rows; ++row)
                clear({.color = glm::vec4(expected[row] = float(1 + round + row))}, {0, row, 1, 1});
            const GlTexture view = makeTextureView(texture, GL_R32UI);
            const GlFramebuffer ofView = makeFramebuffer(&view, nullptr);
            bind(ofView);
            std::vector<float> read(rows);
            readPixels({0, 0, 1, rows}, GL_RED_INTEGER, GL_UNSIGNED_INT, read.data());
            QCOMPARE(read, expected);
        }
    }

    void aGpuIsPreferredToSoftware_data() {
        QTest::addColumn<QString>("variable");
        QTest::addColumn<QString>("device");
        QTest::newRow("by default") << "LIBGL_ALWAYS_SOFTWARE=0"
                                    << "Listed GPU";
        QTest::newRow("without Mesa's platform") << "FRISKET_MOCK_DEVICES_ONLY=1"
                                                 << "Listed GPU";
        QTest::newRow("unless software is asked for") << "LIBGL_ALWAYS_SOFTWARE=1"
                                                      << "llvmpipe";
    }

    void aGpuIsPreferredToSoftware() {
        QFETCH(QString, variable);
        QFETCH(QString, device);
        const QTemporaryDir folder;
        const QString model = folder.filePath("triangle.obj");
        QVERIFY(writeAtomically(model, writerOf("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")));
        const QString programs = QCoreApplication::applicationDirPath();
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("GALLIUM_DRIVER");
        environment.remove("LIBGL_ALWAYS_SOFTWARE");
        QProcess bench;
        bench.setEnvironment(environment.toStringList() << "LD_PRELOAD=" + programs + "/libother_driver.so"
                                                        << "ASAN_OPTIONS=verify_asan_link_order=0"
                                                        << "FRISKET_MOCK_LISTED_GPU=1" << variable);
        bench.start(programs + "/frisket", {"bench", model, "--size", "32x32", "--json"});
        QVERIFY2(bench.waitForFinished(300'000) && bench.exitCode() == 0, bench.readAllStandardError());
        QCOMPARE(QJsonDocument::fromJson(bench.readAllStandardOutput())["renderer"].toString(), device);
    }
};

FRISKET_SUITE(DriverTest);
#include "driver_test.moc"
