#include "core/io/export.h"
#include "core/io/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTemporaryDir>

#include <algorithm>

namespace frisket::test {

class CancelledWriteTest : public QObject {
    Q_OBJECT

    static Result<> write(const QString& path, const Progress& progress) {
        const Scene scene = sceneOf({shape("ball", Primitive::Sphere), box("crate", {2, 0, 0})});
        return exportFormatOf(path) ? exportObjects(scene, scene.all(), path, progress).map([](const QStringList&) {})
                                    : saveScene(scene, path, progress);
    }

private Q_SLOTS:
    void aStopAtAnyPointLeavesTheOldFile_data() {
        QTest::addColumn<QString>("name");
        for (const char* suffix : {"frisket", "glb", "obj", "stl", "ply", "3mf"})
            QTest::newRow(suffix) << QStringLiteral("model.") + suffix;
    }

    void aStopAtAnyPointLeavesTheOldFile() {
        QFETCH(QString, name);
        std::vector<double> fractions;
        const QTemporaryDir whole;
        QVERIFY(write(whole.filePath(name), {[&](double fraction) { fractions.push_back(fraction); }}));
        QVERIFY(fractions.size() > 3 && std::ranges::is_sorted(fractions));
        QVERIFY(fractions.front() < 0.1 && fractions.back() > 0.9 && fractions.back() <= 1);

        const QTemporaryDir folder;
        QFile old(folder.filePath(name));
        QVERIFY(old.open(QIODevice::WriteOnly) && old.write("old") == 3 && old.flush());
        for (const std::size_t last : {std::size_t(1), fractions.size() / 2, fractions.size()}) {
            std::stop_source stop;
            std::size_t reports = 0;
            const auto report = [&](double) {
                if (++reports == last)
                    stop.request_stop();
            };
            QVERIFY(!write(old.fileName(), {report, stop.get_token()}));
            QVERIFY(reports <= last + 2);
            QCOMPARE(contentOf(old.fileName()), "old");
            QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{name});
        }
    }
};

FRISKET_SUITE(CancelledWriteTest);

} // namespace frisket::test

#include "cancelled_write_test.moc"
