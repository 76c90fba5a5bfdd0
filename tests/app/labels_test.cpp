#include "core/io/load.h"
#include "core/io/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

using namespace frisket;
using namespace frisket::test;

/// Labels, balloons and the parts list through the real program.
class LabelsCommandTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int code;
        QString output;
        QString errors;
    };

    QTemporaryDir m_folder;
    const QString m_model = m_folder.filePath("model.frisket");

    static Outcome run(const QStringList& words) {
        QProcess program;
        program.start(QCoreApplication::applicationDirPath() + "/frisket", words);
        program.waitForFinished(-1);
        return {program.exitCode(), program.readAllStandardOutput(), program.readAllStandardError()};
    }

private Q_SLOTS:
    void initTestCase() {
        QVERIFY(saveScene(
            sceneOf({box("a=b", {0, 0, 0}, {4, 2, 2}), shape("core", Primitive::Sphere),
                     shape("pin", Primitive::Cylinder, {-1, 1.5, 0}), shape("pin", Primitive::Cylinder, {1, 1.5, 0})}),
            m_model));
    }

    void partsAreListedAsCsvOrJson() {
        QCOMPARE(run({"parts", dataPath("cad/fixture.step")}).output, "number,name,count\n1,Plate,1\n2,Pin,2\n");
        const Outcome listed = run({"parts", m_model, "--json", "--balloons", "--hide", "core"});
        const QJsonArray rows = QJsonDocument::fromJson(listed.output.toUtf8()).array();
        QCOMPARE(rows.size(), 2);
        QCOMPARE(rows[1].toObject(), QJsonObject({{"number", 3},
                                                  {"name", "pin"},
                                                  {"count", 2},
                                                  {"ids", QJsonArray{3, 4}},
                                                  {"pieces", QJsonArray{3, 4}},
                                                  {"part_number", ""},
                                                  {"description", ""},
                                                  {"instances", QJsonArray()},
                                                  {"columns", QJsonObject()}}));
        QVERIFY(listed.errors.contains("Hidden"));
    }

    void aPickNamesThePieceThatAClickTakes() {
        const QString model = dataPath("parts/multibody.step");
        const QJsonArray rows = QJsonDocument::fromJson(run({"parts", model, "--json"}).output.toUtf8()).array();
        QJsonArray pieces;
        for (const auto& row : rows)
            for (const auto& piece : row.toObject()["pieces"].toArray())
                pieces.append(piece);
        QCOMPARE(pieces.size(), 3);
        const Outcome picked = run({"pick", model, "--box", "0,0,1279,719", "--through", "--json"});
        const QJsonArray hits = QJsonDocument::fromJson(picked.output.toUtf8()).array();
        QVERIFY(hits.size() > pieces.size());
        for (const auto& hit : hits)
            QVERIFY(pieces.contains(hit.toObject()["whole"]));
        QCOMPARE(run({"parts", dataPath("cad/fixture.step"), "--one-piece", "Fixture"}).output,
                 "number,name,count\n1,Fixture,1\n");
        QCOMPARE(run({"parts", dataPath("cad/fixture.step"), "--one-piece", "Plate"}).code, 2);
        QCOMPARE(run({"parts", dataPath("parts/instance-names.step"), "--hide", "R1"}).output,
                 "number,name,count,instances\n1,R_0603,1,R2\n");
    }

    void anInstanceIsLabelledByTheNameThatIsAskedFor() {
        const QString model = dataPath("parts/instance-names.step");
        const QString drawing = m_folder.filePath("instances.svg");
        QCOMPARE(run({"render", model, "-o", drawing, "--label", "R2"}).code, 0);
        QVERIFY(contentOf(drawing).contains(">R2</text>") && !contentOf(drawing).contains(">R1</text>"));
        QCOMPARE(run({"render", model, "-o", drawing, "--label", "R_0603"}).code, 0);
        QCOMPARE(contentOf(drawing).count(">R_0603</text>"), 2);
    }

    void aNameAndItsTextCanHoldEqualsSigns() {
        const QString saved = m_folder.filePath("saved.frisket");
        QCOMPARE(
            run({"convert", m_model, "-o", saved, "--label", "a=b", "--label", "a=b=F=ma", "--label", "pin=Ø8"}).code,
            0);
        const Scene scene = loadFile(saved)->scene;
        QStringList labels;
        for (const ObjectId id : scene.all())
            if (const auto* label = scene.object(id).as<Label>())
                labels << scene.object(scene.parent(id)).name + ": " + label->text;
        QCOMPARE(labels, QStringList({"a=b: ", "a=b: F=ma", "pin: Ø8", "pin: Ø8"}));

        const Outcome wrong = run({"convert", m_model, "-o", saved, "--label", "pim=text"});
        QCOMPARE(wrong.code, 2);
        QVERIFY(wrong.errors.contains("\"pim\"") && wrong.errors.contains("\"pin\""));
    }

    void aPictureShowsLabelsAndTellsOfThoseThatItCannot() {
        const auto render = [this](const QString& name, const QStringList& options) {
            return run(QStringList{"render", m_model, "-o", m_folder.filePath(name + ".png"), "--ids",
                                   m_folder.filePath(name + "-ids.png"), "--size", "480x320", "--samples", "1", "--eye",
                                   "2,4,9"} +
                       options);
        };
        const auto image = [this](const QString& name) { return QImage(m_folder.filePath(name + ".png")); };
        QCOMPARE(render("bare", {}).errors, QString());
        const Outcome labelled = render("labelled", {"--label", "pin", "--label", "core"});
        QCOMPARE(labelled.code, 0);
        QVERIFY2(labelled.errors.contains("\"core\"") && !labelled.errors.contains("pin"), qPrintable(labelled.errors));
        QVERIFY(image("labelled") != image("bare"));
        QCOMPARE(image("labelled-ids"), image("bare-ids"));
        QVERIFY(render("hidden", {"--label", "pin", "--hide", "pin"}).errors.contains("\"pin\" is hidden"));
    }
};

FRISKET_SUITE(LabelsCommandTest);

#include "labels_test.moc"
