#include "tests/support/animated_model.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

using namespace frisket::test;

/// `--pose`, `--variant` and what `info` says of a model, through the real program.
class PosingCommandTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    struct Outcome {
        int code = 0;
        QJsonDocument json;
        QString errors;
    };

    Outcome run(const QString& words) const {
        QProcess process;
        process.setWorkingDirectory(m_folder.path());
        process.start(QCoreApplication::applicationDirPath() + "/frisket", words.split(u' '));
        process.waitForFinished(-1);
        return {process.exitCode(), QJsonDocument::fromJson(process.readAllStandardOutput()),
                process.readAllStandardError()};
    }

private Q_SLOTS:
    void initTestCase() {
        QFile file(m_folder.filePath("model.gltf"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(animatedModel()) > 0);
    }

    void infoNamesWhatComesBackOutOfAGlb() {
        QCOMPARE(run("convert model.gltf model.gltf -o two.glb").code, 0);
        const QJsonDocument info = run("info two.glb --json --pose 0=2").json;
        QCOMPARE(info["animations"], (QJsonArray{QJsonObject{{"name", "bend"}, {"seconds", 2}},
                                                 QJsonObject{{"name", "pop"}, {"seconds", 2}}}));
        QCOMPARE(info["variants"], (QJsonArray{"red", "blue"}));
        QCOMPARE(info["cameras"], (QJsonArray{QJsonObject{{"name", "eye"}}, QJsonObject{{"name", "eye 2"}}}));
        QVERIFY(std::abs(info["bounds"][1][1].toDouble() - 5) < 1e-5); // The hip has risen by 4.
    }

    void picksAndExportsFollowThePoseAndTheVariant() {
        const QString pick = "pick model.gltf 50,50 --json --size 100x100 --eye 0.2,2.5,9 --target 0.2,2.5,0";
        QCOMPARE(run(pick).json[0], QJsonArray());
        QCOMPARE(run(pick + " --pose bend=1").json[0][0]["name"], "skin");
        QVERIFY(run("convert model.gltf -o out.obj --variant blue").errors.contains("only the chosen one"));
        QVERIFY(contentOf(m_folder.filePath("out.mtl")).contains("blue"));
    }

    void anUnknownNameIsWrongUsage() {
        for (const char* option : {"--pose jump=1", "--pose 2=1", "--pose bend", "--pose bend=-1", "--variant green"})
            QCOMPARE(run(QString("parts model.gltf ") + option).code, 2);
    }
};

FRISKET_SUITE(PosingCommandTest);
#include "posing_test.moc"
