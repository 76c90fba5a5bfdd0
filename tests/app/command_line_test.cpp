#include "core/io/atomic_file.h"
#include "core/io/samples.h"
#include "core/io/scene_file.h"
#include "core/scene/primitives.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QtEndian>

using namespace frisket;

/// Runs the real program, with no display, on a red unit cube at the origin that stands before a green wall.
class CommandLineTest : public QObject {
    Q_OBJECT

    struct Run {
        int code;
        QByteArray output;
        QString errors;

        QJsonDocument json() const { return QJsonDocument::fromJson(output); }
    };

    /// 20 pixels to a unit: the cube covers 40 to 59 both ways.
    const QString straight = " --size 100x100 --eye 0,0,10 --target 0,0,0 --ortho 5 ";
    QTemporaryDir m_folder;

    Run run(const QString& command, const QStringList& variables = {}) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
        for (const QString& variable : variables)
            environment.remove(variable.section(u'=', 0, 0));
        QProcess process;
        process.setEnvironment(environment.toStringList() + variables);
        process.setWorkingDirectory(m_folder.path());
        process.start(QCoreApplication::applicationDirPath() + "/frisket", QProcess::splitCommand(command));
        const bool hasEnded = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        return {hasEnded ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }

    QImage image(const QString& name) const { return QImage(m_folder.filePath(name)); }

    QByteArray bytesOf(const QString& name) const {
        QFile file(m_folder.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    static QStringList namesIn(const QJsonArray& objects) {
        QStringList names;
        for (const auto& object : objects)
            names << object.toObject()["name"].toString();
        return names;
    }

private Q_SLOTS:
    void initTestCase() {
        Scene scene;
        const ObjectId group = scene.add({.name = "a \"group\" <é>"});
        scene.add(makeObject("cube", primitiveMesh(Primitive::Box), {.baseColor = {1, 0, 0, 1}}), group);
        scene.add(makeObject("wall", primitiveMesh(Primitive::Plane), {.baseColor = {0, 1, 0, 1}},
                             translation({0, 0.5, -2}) * glm::dmat4(glm::dmat3(3))));
        scene.add(makeObject("poster", primitiveMesh(Primitive::Plane), {}, translation({1.5, 1.5, -2})));
        QVERIFY(saveScene(scene, m_folder.filePath("scene.frisket")));
    }

    void explodingHoldsForEveryCommand() {
        Scene scene;
        scene.add(makeObject("block", primitiveMesh(Primitive::Box), {}, glm::dmat4(glm::dmat3(2))));
        scene.add(makeObject("peg", primitiveMesh(Primitive::Box), {}, translation({0, 0.75, 0})));
        QVERIFY(saveScene(scene, m_folder.filePath("peg.frisket")));
        const auto topOf = [&](const QString& words) {
            return run("info --json " + words).json()["bounds"][1][1].toDouble();
        };
        const double top = topOf("peg.frisket --explode 1");
        QVERIFY(top > 2 && topOf("peg.frisket --explode 0") == 1.25);
        const QString between = "measure peg.frisket --between block --between peg --explode 1 --json";
        QVERIFY(std::abs(run(between).json()["distance"].toDouble() - (top - 2)) < 1e-6);
        QCOMPARE(run("check peg.frisket --clashes --json").json()["clashes"].toArray().size(), 1);
        QCOMPARE(run("check peg.frisket --clashes --json --explode 1").json()["clashes"].toArray().size(), 0);
        const QString pick = QString("pick peg.frisket 50,%1").arg(int(50 - 20 * (top - 0.5))) + straight;
        QVERIFY(run(pick + "--explode 1").output.contains("peg") && !run(pick).output.contains("peg"));
        for (const QString name : {"apart.stl", "apart.frisket"}) {
            QCOMPARE(run("convert peg.frisket --explode 1 -o " + name).code, 0);
            QVERIFY(std::abs(topOf(name) - top) < 1e-6);
        }
        QCOMPARE(topOf("apart.frisket --explode 0"), 1.25);
        QCOMPARE(run("info peg.frisket --explode 1.5").code, 2);
    }

    void aSavedViewBringsWhatItRemembers() {
        const QString pick = "pick " + test::dataPath("steps.frisket") + " --size 60x60 --box 0,0,59,59 --through ";
        QVERIFY(run(pick + "--camera \"View 1\"").output.contains("screw"));
        QVERIFY(!run(pick + "--camera \"View 1\" --hide screw").output.contains("screw"));
        const Run second = run(pick + "--camera \"View 2\"");
        QVERIFY(second.output.contains("lid") && !second.output.contains("screw"));
    }

    void bodiesAreSplitMeasuredAndChecked() {
        Scene scene;
        for (const double x : {0.0, 0.75, 5.0})
            scene.add(makeObject("box", primitiveMesh(Primitive::Box), {}, translation({x, 0, 0})));
        QVERIFY(saveScene(scene, m_folder.filePath("boxes.frisket")));
        QCOMPARE(run("convert boxes.frisket -o boxes.stl").code, 0);
        QCOMPARE(run("convert boxes.stl --split -o split.frisket").code, 0);
        const QJsonArray objects = run("info split.frisket --json").json()["objects"].toArray();
        QCOMPARE(objects.size(), 4);
        QVERIFY(objects[0]["volume"].isNull());
        QCOMPARE(objects[3]["volume"].toDouble(), 1);
        QCOMPARE(objects[3]["center_of_mass"][0].toDouble(), 5);

        QVERIFY(!run("check split.frisket --json").json().object().contains("clashes"));
        const QJsonArray clashes = run("check boxes.stl --split --clashes --json").json()["clashes"].toArray();
        QCOMPARE(clashes.size(), 1);
        QCOMPARE(clashes[0]["ids"].toArray(), (QJsonArray{objects[1]["id"], objects[2]["id"]}));

        const auto between = [&](int object) { return " --between \"" + objects[object]["name"].toString() + '"'; };
        const QJsonDocument gap = run("measure boxes.stl --split --json" + between(3) + between(2)).json();
        QCOMPARE(gap["distance"].toDouble(), 3.25);
        QCOMPARE(gap["points"][0][0].toDouble(), 4.5);
        QCOMPARE(gap["points"][1][0].toDouble(), 1.25);
        for (const QString& wrong : {between(1), between(1) + between(1), between(1) + " --between absent"})
            QCOMPARE(run("measure split.frisket" + wrong).code, 2);
    }

    void aFailingSyncReplacesNothing() {
        const QStringList variables{"LD_PRELOAD=" + QCoreApplication::applicationDirPath() + "/libfailing_sync.so",
                                    "ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0"};
        for (const QString extension : {"frisket", "glb", "obj", "stl", "ply", "png"}) {
            const QString name = "old." + extension;
            QVERIFY(writeAtomically(m_folder.filePath(name), writerOf("old")));
            const QStringList before = QDir(m_folder.path()).entryList();
            const Run failed =
                run((extension == "png" ? "render --size 8x8" : "convert") + (" scene.frisket -o " + name), variables);
            QCOMPARE(failed.code, 1);
            QVERIFY2(failed.errors.contains("old.") && failed.errors.contains("No space"), qPrintable(failed.errors));
            QCOMPARE(bytesOf(name), "old");
            QCOMPARE(QDir(m_folder.path()).entryList(), before);
        }
    }

    void withoutADriverItSaysWhatToInstall() {
        const Run failed = run("render scene.frisket -o none.png", {"__EGL_VENDOR_LIBRARY_FILENAMES=none.json"});
        QCOMPARE(failed.code, 1);
        QVERIFY2(failed.errors.contains("libegl-mesa0"), qPrintable(failed.errors));
        QVERIFY(image("none.png").isNull());
    }

    void drawsWithOtherVendorsDrivers_data() {
        QTest::addColumn<QString>("quirk");
        QTest::newRow("labelled as OpenGL ES") << "FRISKET_MOCK_ES_LABEL=1";
        QTest::newRow("without Mesa's platform") << "FRISKET_MOCK_DEVICES_ONLY=1";
    }

    void drawsWithOtherVendorsDrivers() {
        QFETCH(QString, quirk);
        const QStringList variables{"LD_PRELOAD=" + QCoreApplication::applicationDirPath() + "/libother_driver.so",
                                    "ASAN_OPTIONS=verify_asan_link_order=0", quirk};
        const Run drawn = run("render scene.frisket -o other.png --view unlit" + straight, variables);
        QVERIFY2(drawn.code == 0 && drawn.errors.contains("mocked"), qPrintable(drawn.errors));
        QCOMPARE(image("other.png").pixel(50, 50), qRgb(255, 0, 0));
    }

    void infoDescribesTheScene() {
        const QJsonObject info = run("info scene.frisket --json").json().object();
        const QJsonArray objects = info["objects"].toArray();
        QCOMPARE(namesIn(objects), (QStringList{"a \"group\" <é>", "cube", "wall", "poster"}));
        QVERIFY(objects[0]["parent"].isNull());
        QCOMPARE(objects[1], (QJsonObject{{"id", 2},
                                          {"name", "cube"},
                                          {"parent", 1},
                                          {"triangles", 12},
                                          {"volume", 1},
                                          {"center_of_mass", QJsonArray{0, 0, 0}}}));
        QCOMPARE(info["triangles"], 16);
        QCOMPARE(info["area"], 16);
        QCOMPARE(info["bounds"], (QJsonArray{QJsonArray{-1.5, -1, -2}, QJsonArray{2, 2, 0.5}}));
        QCOMPARE(info["warnings"], QJsonArray());
    }

    void aPartGoesInAndOutInItsOwnUnitAndAxis() {
        QVERIFY(writeAtomically(m_folder.filePath("part.obj"), writerOf("v 0 0 0\nv 10 0 0\nv 0 20 30\nf 1 2 3\n")));
        const auto spans = [&](const QString& arguments, const glm::dvec3& least, const glm::dvec3& most) {
            const QJsonArray bounds = run("info --json " + arguments).json()["bounds"].toArray();
            const auto corner = [&](int at) {
                return glm::dvec3(bounds[at][0].toDouble(), bounds[at][1].toDouble(), bounds[at][2].toDouble());
            };
            return glm::distance(corner(0), least) + glm::distance(corner(1), most) < 1e-6 * glm::length(most);
        };
        QVERIFY(run("info part.obj --json").json()["unit"].isNull());
        QVERIFY(spans("part.obj", {0, 0, 0}, {10, 20, 30}));
        QCOMPARE(run("convert part.obj --file-unit in --file-up z -o part.frisket").code, 0);
        QCOMPARE(run("info part.frisket --json").json()["unit"].toString(), "m");
        QVERIFY(spans("part.frisket", {0, 0, -0.508}, {0.254, 0.762, 0}));
        for (const QString name : {"out.stl", "out.obj", "out.ply"}) {
            QCOMPARE(run("convert part.frisket --export-unit mm --export-up z -o " + name).code, 0);
            QVERIFY2(spans(name, {0, 0, 0}, {254, 508, 762}), qPrintable(name));
        }
        QVERIFY(run("convert part.frisket --export-unit mm -o part.glb").errors.contains("--export-unit"));
        QVERIFY(spans("part.glb --file-unit mm --file-up z", {0, 0, -0.508}, {0.254, 0.762, 0}));
        QVERIFY(run("info part.glb --file-unit mm").errors.contains("states its own unit"));
    }

    void ifcObjectsAnswerToTheirFormerNames() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const QString convert = "convert /usr/share/assimp/models/IFC/AC14-FZK-Haus.ifc --only-selected -o door.glb";
        run(convert + " --select IfcDoor_Haustuer_2jTRqchjf7oB0yhQ6462T0");
        QCOMPARE(namesIn(run("info door.glb --json").json()["objects"].toArray()), QStringList{"Haustuer"});
    }

    void pickFindsObjectsAndPositions() {
        const Run picked = run("pick scene.frisket 45,50 0,0 --all --json" + straight);
        QCOMPARE(picked.errors, QString());
        const QJsonArray lists = picked.json().array();
        QCOMPARE(namesIn(lists[0].toArray()), (QStringList{"cube", "wall"}));
        const QJsonValue position = lists[0][0]["position"];
        QVERIFY(std::hypot(position[0].toDouble() + 0.225, position[1].toDouble() + 0.025,
                           position[2].toDouble() - 0.5) < 1e-5);
        QCOMPARE(lists[1], QJsonArray());

        QCOMPARE(namesIn(run("pick scene.frisket --box 59,59,40,40 --json" + straight).json().array()),
                 QStringList{"cube"});
        QCOMPARE(namesIn(run("pick scene.frisket --box 40,40,60,59 --json" + straight).json().array()),
                 (QStringList{"cube", "wall"}));
        QCOMPARE(namesIn(run("pick scene.frisket --box 50,50,50,50 --through --json" + straight).json().array()),
                 (QStringList{"cube", "wall"}));
    }

    void valuesMayStartWithAMinus() {
        for (const char* eye : {"--eye=-5,0,0", "--eye -5,0,0"})
            QVERIFY(std::abs(run(QString("pick scene.frisket 640,360 --json --target 0,0,0 ") + eye)
                                 .json()[0][0]["position"][0]
                                 .toDouble() +
                             0.5) < 1e-5);
    }

    void renderWritesThePictureTheMaskAndTheDepths() {
        const Run rendered =
            run("render scene.frisket -o out.png --ids ids.png --depth depth.pfm --view unlit --samples 1 "
                "--background #00000000 --select cube --outline-color #0000ff --outline-width 4" +
                straight);
        QCOMPARE(rendered.errors, QString());
        const QImage picture = image("out.png");
        QCOMPARE(picture.size(), QSize(100, 100));
        QCOMPARE(picture.pixel(40, 50), qRgb(255, 0, 0));
        QCOMPARE(picture.pixel(36, 50), qRgb(0, 0, 255));
        QCOMPARE(picture.pixel(35, 50), qRgb(0, 255, 0));
        QCOMPARE(qAlpha(picture.pixel(50, 90)), 0);
        QCOMPARE(image("ids.png").pixel(50, 50), qRgb(0, 0, 2));
        QCOMPARE(image("ids.png").pixel(50, 90), qRgb(0, 0, 0));

        const QByteArray header = "Pf\n100 100\n-1.0\n";
        const QByteArray depths = bytesOf("depth.pfm");
        QVERIFY(depths.startsWith(header));
        const auto depthAt = [&](int x, int y) {
            return qFromUnaligned<float>(depths.constData() + header.size() + 4 * ((99 - y) * 100 + x));
        };
        QCOMPARE(depthAt(50, 50), 9.5F);
        QCOMPARE(depthAt(50, 15), 12.0F);
        QCOMPARE(depthAt(50, 85), 0.0F);
    }

    void convertKeepsWhatTheFlagsSet() {
        const QString flags =
            " --section 0,0,0,0.3,0,1 --mirror wall --mirror-strength 0.8 --hide poster --select cube "
            "--outline-width 5 --outline-color #ff00ff80 ";
        QCOMPARE(run("convert scene.frisket -o cut.frisket" + flags).code, 0);
        QCOMPARE(run("render scene.frisket -o direct.png --size 160x120" + flags).code, 0);
        QCOMPARE(run("render cut.frisket -o saved.png --size 160x120").code, 0);
        QCOMPARE(image("saved.png"), image("direct.png"));

        QCOMPARE(run("convert scene.frisket scene.frisket -o twice.STL").code, 0);
        QCOMPARE(run("info twice.STL --json").json()["triangles"], 32);
        QCOMPARE(run("convert scene.frisket -o cube.glb --select cube --only-selected").code, 0);
        QCOMPARE(run("info cube.glb --json").json()["area"], 6);
    }

    void checkListsFightingPairs() {
        const Run checked = run("check scene.frisket --json");
        QCOMPARE(checked.code, 0);
        QCOMPARE(checked.json()["z_fighting"].toArray().size(), 1);
        QCOMPARE(checked.json()["z_fighting"][0]["objects"], (QJsonArray{"wall", "poster"}));
        QCOMPARE(checked.json()["z_fighting"][0]["area"], 0.5);
    }

    void measureTakesFeaturesAndWhatLiesBetween() {
        const QJsonObject result = run("measure scene.frisket 50,59 30,30 --json" + straight).json().object();
        const QJsonValue edge = result["features"][0];
        const QJsonValue wall = result["features"][1];
        QVERIFY(edge["kind"] == "edge" && edge["name"] == "cube" && edge["length"] == 1 && edge["ends"][1][2] == 0.5);
        QVERIFY(wall["kind"] == "plane" && wall["area"] == 9 && wall["normal"] == QJsonArray({0, 0, 1}));
        QVERIFY(result["distance"] == 2.5 && result["angle"] == 0);
        const QJsonObject missed = run("measure scene.frisket 59,59 2,98 --json" + straight).json().object();
        QVERIFY(missed["features"][0]["point"] == QJsonArray({0.5, -0.5, 0.5}) && missed["features"][1].isNull() &&
                missed["distance"].isNull());
        QCOMPARE(run("measure scene.frisket" + straight).code, 2);
    }

    void aCutPastTheLimitIsNamedAndTakesNoArea() {
        // A cube 2 wide is cut through its middle. Each of the first four cutters takes a square 0.2 wide.
        for (const auto& [name, area] : {std::pair("seven-sections.frisket", 4.0), {"five-cutters.frisket", 3.84}}) {
            const Run measured =
                run("measure \"" + test::dataPath(name) + "\" 600,300 --eye 0,0,6 --target 0,0,0 --json");
            QVERIFY(std::abs(measured.json()["features"][0]["area"].toDouble() - area) < 1e-6);
            QVERIFY2(measured.errors.contains("no effect"), qPrintable(measured.errors));
        }
    }

    void benchGivesEveryFigure() {
        const QJsonObject figures = run("bench scene.frisket --json" + straight).json().object();
        QVERIFY(!figures["renderer"].toString().isEmpty());
        for (const char* key : {"frame_ms", "orbit_ms", "pick_ms", "box_select_ms", "click_to_outline_ms", "hover_ms",
                                "feature_hover_ms"})
            QVERIFY2(figures[key].isDouble(), key);
    }

    void failuresSayWhyAndLeaveTheOutputAlone_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<int>("code");
        QTest::addColumn<QString>("mention");
        const auto row = [](const char* command, int code, const char* mention) {
            QTest::newRow(command) << command << code << mention;
        };
        row("render missing.obj -o kept.png", 1, "missing.obj");
        row("render scene.frisket -o kept.png --ids nowhere/ids.png", 1, "nowhere/ids.png");
        row("render scene.frisket -o kept.png --select cueb", 2, "\"cube\"");
        row("render scene.frisket -o kept.png --mirror cube", 2, "not flat");
        row("render scene.frisket -o kept.png --cutter wall", 2, "not closed");
        row("render scene.frisket -o kept.png --portal wall", 2, "two names");
        row("render scene.frisket -o kept.png --outline-width 33", 2, "--outline-width");
        row("render scene.frisket -o kept.png --set outline.width=nan", 2, "from 1 to 32");
        row("render scene.frisket -o kept.png --set nestingDepth=1.5", 2, "whole number");
        row("render scene.frisket -o kept.png --set outline.wdith=3", 2, "outline.wdith");
        row("render scene.frisket -o kept.png --set outline.width", 2, "KEY=VALUE");
        row("render scene.frisket -o kept.png --set sky.panorama=missing.png", 1, "missing.png");
        row("render scene.frisket -o kept.png --file-unit yd", 2, "--file-unit");
        row("render scene.frisket -o kept.png --eye 1,nan,0", 2, "--eye");
        row("render scene.frisket -o kept.png --size 0x9", 2, "--size");
        row("render scene.frisket -o kept.png --view fancy", 2, "overdraw");
        row("render scene.frisket", 2, "--output");
        row("pick scene.frisket 1280,0", 2, "outside");
        row("pick scene.frisket", 2, "--box");
        row("convert scene.frisket -o kept.png", 2, ".frisket");
        row("info scene.frisket --fast", 2, "fast");
        row("scene.frisket", 1, "display");
    }
    void failuresSayWhyAndLeaveTheOutputAlone() {
        QFETCH(QString, command);
        QFETCH(int, code);
        QFETCH(QString, mention);
        QFile kept(m_folder.filePath("kept.png"));
        QVERIFY(kept.open(QIODevice::WriteOnly) && kept.write("old") == 3 && kept.flush());
        const Run failed = run(command);
        QCOMPARE(failed.code, code);
        QVERIFY2(failed.errors.contains(mention), qPrintable(failed.errors));
        QCOMPARE(bytesOf("kept.png"), "old");
    }

    void anOldOpenGlIsNamed() {
        const Run failed = run("render scene.frisket -o old.png",
                               {"MESA_GL_VERSION_OVERRIDE=3.3",
                                "__EGL_VENDOR_LIBRARY_FILENAMES=/usr/share/glvnd/egl_vendor.d/50_mesa.json"});
        QCOMPARE(failed.code, 1);
        QVERIFY2(failed.errors.contains("OpenGL 3.3") && failed.errors.contains("scene.frisket"),
                 qPrintable(failed.errors));
    }

    void settingsAreListed() {
        QHash<QString, QJsonObject> byKey;
        for (const auto& entry : run("settings --json").json().array())
            byKey[entry.toObject()["key"].toString()] = entry.toObject();
        const QJsonObject width = byKey["outline.width"];
        QCOMPARE((QJsonArray{width["type"], width["default"], width["min"], width["max"]}),
                 (QJsonArray{"number", 3, 1, 32}));
        QCOMPARE(byKey["outline.hidden"]["choices"].toArray(), (QJsonArray{"show", "dim", "hide"}));
        QCOMPARE(byKey["outline.hidden"]["default"].toString(), "dim");
        QCOMPARE(byKey["outline.color"]["default"].toString(), "#ff8000");
        QVERIFY(byKey["outline.enabled"]["default"].toBool());
        QVERIFY(run("settings").output.contains("sky.panorama"));
    }

    void theCacheIsFilledTurnedOffAndCleared() {
        const QString home = "XDG_CACHE_HOME=" + m_folder.filePath("cache");
        const QString info = QString("info \"%1\" --json").arg(test::dataPath("cad/fixture.step"));
        const auto entries = [&](const QString& command) { return run(command, {home}).json()["entries"].toInt(-1); };
        const QByteArray uncached = run(info, {home, "FRISKET_CACHE_MB=0"}).output;
        QCOMPARE(entries("cache --json"), 0);
        for (int turn = 0; turn < 2; ++turn)
            QCOMPARE(run(info, {home, "FRISKET_CACHE_MB=5"}).output, uncached);
        QCOMPARE(entries("cache --json"), 1);
        QCOMPARE(entries("cache --clear --json"), 0);
    }

    void everyHelpHasAnExample() {
        for (const QString name :
             {"", "info", "render", "pick", "measure", "convert", "check", "diff", "bench", "settings", "cache"}) {
            const Run help = run(name + " --help");
            QCOMPARE(help.code, 0);
            QVERIFY(help.output.contains("Example:\n  frisket " + name.toUtf8()));
        }
    }

    void everySampleRendersAndOnlyOneFights() {
        QCOMPARE(findSamples().size(), 9U);
        for (const Sample& sample : findSamples()) {
            const Run rendered = run(QString("render \"%1\" -o sample.png --size 96x64 --samples 1").arg(sample.path));
            QCOMPARE(rendered.errors, QString());
            QCOMPARE(rendered.code, 0);
            const qsizetype fights =
                run(QString("check \"%1\" --json").arg(sample.path)).json()["z_fighting"].toArray().size();
            QCOMPARE(fights, sample.name == "z-fighting" ? 2 : 0);
        }
    }
};

FRISKET_SUITE(CommandLineTest);
#include "command_line_test.moc"
