#include "core/io/export.h"
#include "tests/support/machine_parts.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

using namespace frisket;
using namespace frisket::test;

/// `frisket steps` and `--plan-steps` through the real program.
class StepsCommandTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    /// What it prints. Null if it fails.
    QByteArray run(const QStringList& words) const {
        QProcess process;
        process.setWorkingDirectory(m_folder.path());
        process.start(QCoreApplication::applicationDirPath() + "/frisket", words);
        return process.waitForFinished(-1) && process.exitCode() == 0 ? process.readAllStandardOutput() + ' '
                                                                      : QByteArray();
    }
    QJsonArray steps(const QStringList& words) const {
        return QJsonDocument::fromJson(run(QStringList{"steps", "--json"} + words)).array();
    }

private Q_SLOTS:
    void initTestCase() {
        Scene scene = sceneOf({milled("table", {{-50, -10, -50}, {50, 0, 50}})});
        const ObjectId lamp = scene.add({.name = "lamp"});
        scene.add(milled("foot", {{-20, 0, -10}, {20, 3, 10}}), lamp);
        scene.add(pin("post", {0, 3, 0}, 6, 30), lamp);
        QVERIFY(exportObjects(scene, scene.children(ObjectId::None), m_folder.filePath("a.glb")));
    }

    void plannedStepsAreListedAndSaved() {
        QCOMPARE(run({"steps", "a.glb", "--json"}).simplified().replace(' ', ""), "[]");
        const QJsonArray planned = steps({"a.glb", "--plan-steps"});
        QCOMPARE(planned.size(), 4);
        const QJsonObject post = planned[2].toObject();
        QCOMPARE(post.keys().join(u' '), "adds joins list text title view warnings");
        QCOMPARE(post["view"], "Fit the post");
        QCOMPARE(post["list"], QJsonArray({QJsonObject{{"number", 3}, {"name", "post"}, {"count", 1}}}));
        QVERIFY(post["adds"][0]["from"][1].toDouble() > 0 && post["warnings"].toArray().isEmpty());
        QVERIFY(planned[3]["adds"].toArray().isEmpty() && planned[3]["joins"][0]["from"][1].toDouble() > 0);

        QVERIFY(!run({"convert", "a.glb", "--plan-steps", "-o", "a.frisket"}).isNull());
        QCOMPARE(steps({"a.frisket", "--plan-steps"}), planned);
        QVERIFY(run({"steps", "a.frisket"}).contains("3. Fit the post\n"));
    }

    void piecesAreFormedBeforeStepsArePlannedAndDrawn() {
        const QStringList render{"render", "a.glb", "--plan-steps", "--one-piece", "lamp", "--size", "64x48"};
        QVERIFY(!run(render + QStringList{"--all-views", "-o", "all.png"}).isNull());
        QCOMPARE(QDir(m_folder.path()).entryList({"all*.png"}).size(), 2);
        QVERIFY(!run(render + QStringList{"--camera", "Fit the lamp", "-o", "one.png"}).isNull());
    }
};

FRISKET_SUITE(StepsCommandTest);
#include "steps_test.moc"
