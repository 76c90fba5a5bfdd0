#include "core/io/export.h"
#include "core/io/load.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <sys/stat.h>

using namespace frisket;
using namespace frisket::test;

/// `frisket diff` and `frisket update` through the real program.
class DiffCommandTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int code;
        QString output;
        QString errors;

        QJsonObject json() const { return QJsonDocument::fromJson(output.toUtf8()).object(); }
    };

    QTemporaryDir m_folder;

    Outcome run(const QString& program, const QStringList& words) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("PATH", QCoreApplication::applicationDirPath() + u':' + environment.value("PATH"));
        for (const char* name : {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"})
            environment.remove(name);
        environment.insert("GIT_CONFIG_GLOBAL", "/dev/null");
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(m_folder.path());
        process.start(program, words);
        const bool hasRun = process.waitForFinished(-1);
        return {hasRun ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }
    Outcome diff(const QString& words) const { return frisket("diff " + words); }
    Outcome frisket(const QString& words) const {
        return run(QCoreApplication::applicationDirPath() + "/frisket", words.split(u' '));
    }
    bool write(const Scene& scene, const QString& name) const {
        return exportObjects(scene, scene.all(), m_folder.filePath(name)).has_value();
    }

    static Scene first() {
        return sceneOf({box("base", {0, -1, 0}, {12, 1, 6}), box("lid v7", {-4, 1, 0}, {2, 1, 3}),
                        shape("pin", Primitive::Cylinder, {0, 1, 0}), shape("knob", Primitive::Cone, {4, 1, 2})});
    }
    static Scene second() {
        return sceneOf({shape("ring", Primitive::Torus, {4, 3, -2}, glm::dvec3(3)),
                        shape("pin", Primitive::Cylinder, {0, 4, 0}), box("lid v8", {-4, 1.25, 0}, {2, 1.5, 3}),
                        box("base", {0, -1, 0}, {12, 1, 6})});
    }

private Q_SLOTS:
    void initTestCase() {
        for (const QString format : {"glb", "stl", "3mf"})
            QVERIFY(write(first(), "a." + format) && write(first(), "copy." + format) &&
                    write(second(), "b." + format));
    }

    void everyFormatGivesTheSameChanges() {
        for (const QString format : {"glb", "stl", "3mf"}) {
            const Outcome outcome = diff(QString("a.%1 b.%1 --json --check").arg(format));
            QCOMPARE(outcome.code, 3);
            QStringList changes;
            for (const auto& entry : outcome.json()["pieces"].toArray()) {
                const QJsonObject piece = entry.toObject();
                changes << piece["change"].toString();
                QCOMPARE(piece["old"].isNull(), changes.back() == "added");
                QCOMPARE(piece["new"].isNull(), changes.back() == "removed");
                QCOMPARE(piece["renamed"].toBool(), changes.back() == "reshaped" && format != "stl");
            }
            QCOMPARE(changes.join(u' '), "added moved reshaped same removed");
            const Outcome same = diff(QString("a.%1 copy.%1 --check").arg(format));
            QCOMPARE(same.output, "No differences.\n");
            QCOMPARE(same.code, 0);
        }
    }

    void theTextSaysByHowMuch() {
        const Outcome outcome = diff("a.glb b.glb");
        QCOMPARE(outcome.code, 0);
        for (const char* text :
             {"Added\n  ring\n", "Removed\n  knob\n", "pin: by 3 m", "(+50%)", "lid v7 -> lid v8", "ring: 0 -> 1"})
            QVERIFY2(outcome.output.contains(text), qPrintable(outcome.output));
    }

    void thePictureHasAColourForEachChange() {
        QCOMPARE(diff("a.glb b.glb -o no.png --check").code, 3);
        QVERIFY(!QFile::exists(m_folder.filePath("no.png")));
        QCOMPARE(diff("a.glb b.glb -o out.png --size 480x320").code, 0);
        const QImage picture(m_folder.filePath("out.png"));
        QCOMPARE(picture.size(), QSize(480, 320));
        // Green, vermilion, blue and purple: in the model, and again in the legend.
        for (const int hue : {164, 26, 202, 285}) {
            std::array<int, 2> counts{};
            for (int y = 0; y < picture.height(); ++y)
                for (int x = 0; x < picture.width(); ++x)
                    if (const QColor color = picture.pixelColor(x, y);
                        color.saturation() > 80 && std::abs(color.hue() - hue) < 12)
                        ++counts.at(y > 280 ? 1 : 0);
            QVERIFY2(counts[0] > 50 && counts[1] > 10, qPrintable(QString::number(hue)));
        }
    }

    void aDrawingHasTheLegendAndItsColours() {
        QCOMPARE(diff("a.glb b.glb -o out.svg --size 480x320").code, 0);
        QFile file(m_folder.filePath("out.svg"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QString svg = file.readAll();
        QVERIFY(svg.contains("viewBox=\"0 0 480 320\""));
        const QString legend = svg.section("<g class=\"legend\">", 1);
        QVERIFY(legend.contains(">Added<") && legend.contains("1 added, 1 removed"));
        for (const char* fill : {"fill=\"#009e73\"", "fill=\"#d55e00\"", "fill=\"#56b4e9\""})
            QVERIFY2(legend.count(fill) == 1 && svg.count(fill) == 2, fill);
        QCOMPARE(diff("a.glb b.glb -o out.pdf --size 480x320").code, 0);
        QVERIFY(run("pdftotext", {"out.pdf", "-"}).output.contains("Where it was"));
    }

    void anStlTakesTheUnitOfTheOtherFile() {
        Scene scene = first();
        scene.setSettings({.unit = LengthUnit::Millimetre, .exported = {LengthUnit::Millimetre, UpAxis::Z}});
        QVERIFY(write(scene, "part.3mf") && write(scene, "part.stl"));
        for (const char* files : {"part.3mf part.stl", "part.stl part.3mf"}) {
            const Outcome outcome = diff(files);
            QCOMPARE(outcome.output, "No differences.\n");
            QVERIFY2(outcome.errors.contains("part.stl states no unit, and is taken to be in mm, with Z up"),
                     qPrintable(outcome.errors));
        }
    }

    void mistakesAreNamed() {
        QCOMPARE(diff("a.glb").code, 2);
        const Outcome missing = diff("a.glb gone.glb --check");
        QVERIFY(missing.code == 1 && missing.errors.contains("gone.glb"));
    }

    void gitTakesItAsADifftool() {
        const auto git = [&](const QString& words) { return run("git", QProcess::splitCommand(words)); };
        QVERIFY(write(first(), "model.3mf"));
        for (const char* words :
             {"init", "add model.3mf", "-c user.name=A -c user.email=a@example.org commit -m First"})
            QCOMPARE(git(words).code, 0);
        QCOMPARE(run("git", {"config", "difftool.frisket.cmd", R"(frisket diff "$LOCAL" "$REMOTE")"}).code, 0);
        QVERIFY(write(second(), "model.3mf"));
        QVERIFY(git("difftool -y -t frisket -- *.3mf").output.contains("1 added, 1 removed, 1 moved, 1 reshaped"));
        QCOMPARE(git("add b.3mf").code, 0);
        QVERIFY(git("difftool -y -t frisket --cached").output.contains("In all: 4 added."));
    }

    void updateFollowsAModelInAFolderThatHasMoved() {
        QVERIFY(QDir(m_folder.path()).mkpath("work/cad") && write(first(), "work/cad/m.glb"));
        QCOMPARE(frisket("convert work/cad/m.glb -o work/s.frisket --hide pin").code, 0);
        QVERIFY(QDir(m_folder.path()).rename("work", "moved"));
        const QString scene = m_folder.filePath("moved/s.frisket");
        const QByteArray saved = contentOf(scene);
        QVERIFY(!saved.contains(m_folder.path().toUtf8()));
        QCOMPARE(frisket("convert moved/s.frisket -o out.glb").code, 0);
        QVERIFY(!contentOf(m_folder.filePath("out.glb")).contains("m.glb"));

        // The same pieces in another order are no difference.
        Scene shuffled;
        for (std::uint32_t id = 4; id > 0; --id)
            shuffled.add(first().object(ObjectId(id)));
        QVERIFY(write(shuffled, "moved/cad/m.glb"));
        QCOMPARE(frisket("update moved/s.frisket --check").code, 0);

        QVERIFY(write(second(), "moved/cad/m.glb"));
        QCOMPARE(frisket("update moved/s.frisket --check").code, 3);
        const Outcome outcome = frisket("update moved/s.frisket -o elsewhere.frisket --json");
        QCOMPARE(contentOf(scene), saved);
        QStringList changes;
        for (const QJsonValue piece : outcome.json()["pieces"].toArray())
            changes << QString("%1 %2").arg(piece["change"].toString()).arg(piece["new"]["id"].toInt());
        QCOMPARE(changes, (QStringList{"added 5", "moved 3", "reshaped 2", "same 1", "removed 0"}));
        QVERIFY(outcome.json()["views"].isArray() && outcome.json()["warnings"].toArray().size() == 2);
        QCOMPARE(frisket("update elsewhere.frisket --check").code, 0);
        QCOMPARE(frisket("parts elsewhere.frisket").output.simplified(),
                 "number,name,count 1,base,1 2,lid v8,1 5,ring,1");

        QVERIFY(QFile::remove(m_folder.filePath("moved/cad/m.glb")));
        QCOMPARE(::mkfifo(qPrintable(m_folder.filePath("moved/cad/m.glb")), 0600), 0);
        const Outcome missing = frisket("update moved/s.frisket");
        QVERIFY2(missing.code == 1 && missing.errors.contains("cad/m.glb"), qPrintable(missing.errors));
        QCOMPARE(frisket("info moved/s.frisket").code, 0);
    }

    void updateNoticesSideFilesAndFindsTheSourceToReplace() {
        Scene lamp = sceneOf({shape("shade", Primitive::Sphere, {0, 30, 0}, glm::dvec3(7))});
        QVERIFY(write(first(), "one.glb") && write(lamp, "lamp.obj") && write(second(), "other.glb"));
        QCOMPARE(frisket("convert lamp.obj one.glb -o both.frisket").code, 0);
        QCOMPARE(frisket("update both.frisket --from other.glb").code, 0);
        const QJsonArray sources = frisket("update both.frisket --check --json").json()["sources"].toArray();
        QVERIFY(sources[0]["path"].toString().endsWith("lamp.obj") &&
                sources[1]["path"].toString().endsWith("other.glb"));

        QFile library(m_folder.filePath("lamp.mtl"));
        QVERIFY(library.open(QIODevice::Append) && library.write("Kd 1 0 0\n") > 0 && library.flush());
        QCOMPARE(frisket("update both.frisket --check").code, 3);
        QCOMPARE(frisket("update both.frisket").code, 0);
        QCOMPARE(frisket("update both.frisket --check").code, 0);
        QCOMPARE(frisket("update one.glb").code, 2);
    }

    /// Its base is hidden, and its model has lost a pin that had a label.
    void aStoredSceneGetsBackWhatItKept() {
        QVERIFY(QFile::copy(dataPath("version3-linked.frisket"), m_folder.filePath("linked.frisket")));
        QFile model(m_folder.filePath("pinned.obj"));
        QVERIFY(model.open(QIODevice::WriteOnly | QIODevice::Unbuffered));
        model.write("o base\nv 0 0 0\nv 4 0 0\nv 0 0 4\nv 0 -2 0\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
        QCOMPARE(frisket("update linked.frisket --check").code, 0);
        model.write("o pin\nv 1 1 1\nv 2 1 1\nv 1 1 2\nv 1 3 1\nf 5 6 7\nf 5 8 6\nf 5 7 8\nf 6 8 7\n");
        QCOMPARE(frisket("update linked.frisket").code, 0);
        const Scene scene = loadFile(m_folder.filePath("linked.frisket"))->scene;
        QCOMPARE(scene.specialObjects().size(), 1U);
        const ObjectId label = *scene.specialObjects().begin();
        QCOMPARE(scene.object(label).as<Label>()->text, "Careful");
        QCOMPARE(scene.object(scene.parent(label)).name, "pin");
        for (const ObjectId id : scene.all())
            QCOMPARE(scene.object(id).isVisible, scene.object(id).name != "base");
    }
};

FRISKET_SUITE(DiffCommandTest);

#include "diff_test.moc"
