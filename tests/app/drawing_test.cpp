#include "core/io/scene_file.h"
#include "core/scene/view_snapshot.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QDir>
#include <QImage>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

using namespace frisket;
using namespace frisket::test;

/// SVG and PDF from the real program, read back by librsvg and Poppler.
class DrawingCommandTest : public QObject {
    Q_OBJECT

    struct Run {
        int code;
        QString output;
        QString errors;
    };

    const QString engine = "/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb";
    /// 0.25 mm to a pixel.
    const QString plan = " --size 400x320 --eye 0,0,1 --target 0,0,0 --ortho 0.08 ";
    QTemporaryDir m_folder;

    Run run(const QString& command) const {
        QStringList words = QProcess::splitCommand(command);
        const QString program = words.takeFirst();
        QProcess process;
        process.setWorkingDirectory(m_folder.path());
        process.start(program == "frisket" ? QCoreApplication::applicationDirPath() + "/frisket" : program, words);
        const bool hasEnded = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        return {hasEnded ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }

    QString textOf(const QString& name) const { return contentOf(m_folder.filePath(name)); }

    /// For an SVG, pixels are of its own size; for a PDF, points. Null on failure.
    QImage rasterized(const QString& name, const QString& options = {}, const QString& poppler = "pdftoppm") const {
        const QString command = name.endsWith("svg") ? "rsvg-convert %1 %2 -o raster.png"
                                                     : poppler + " -png -singlefile -r 72 %1 %2 raster";
        return run(command.arg(options, name)).code == 0 ? QImage(m_folder.filePath("raster.png")) : QImage();
    }

    static bool isInk(const QImage& image, QPoint pixel) {
        return image.rect().contains(pixel) && qGray(image.pixel(pixel)) < 128;
    }

    /// Of the first picture's ink, the share with the second's in the same or a neighbouring pixel.
    static double shareMatched(const QImage& first, const QImage& second) {
        int ink = 0;
        int matched = 0;
        for (int y = 0; y < first.height(); ++y) {
            for (int x = 0; x < first.width(); ++x) {
                if (!isInk(first, {x, y}))
                    continue;
                bool isMatched = false;
                for (int index = 0; index < 9; ++index)
                    isMatched = isMatched || isInk(second, {x + index % 3 - 1, y + index / 3 - 1});
                ++ink;
                matched += isMatched ? 1 : 0;
            }
        }
        return ink > 500 ? double(matched) / ink : 0;
    }

    /// Between the middles of the first and the last line that a row crosses.
    static double widthAlong(const QImage& image, int y) {
        std::vector<int> changes;
        for (int x = 0; x <= image.width(); ++x)
            if (isInk(image, {x, y}) != isInk(image, {x - 1, y}))
                changes.push_back(x);
        return changes.size() < 4 ? 0 : (changes.end()[-1] + changes.end()[-2] - changes[0] - changes[1]) / 2.0;
    }

private Q_SLOTS:
    /// A red plate 60 mm wide with a blue pin, and three views: the second hides the pin.
    void initTestCase() {
        Scene scene = sceneOf(
            {box("plate", {}, {0.06, 0.04, 0.01}, {.baseColor = {1, 0, 0, 1}}),
             shape("Штифт =1", Primitive::Sphere, {0, 0, 0.005}, glm::dvec3(0.02), {.baseColor = {0, 0, 1, 1}})});
        ViewSnapshot bare = ViewSnapshot::of(scene);
        bare.hidden = {ObjectId(2)};
        const Camera front{{0, 0, 1}, {0, 0, 0}, {0, 1, 0}, Projection::Orthographic, 40, 0.08};
        SceneSettings settings;
        settings.unit = LengthUnit::Millimetre;
        settings.views = {{"Step 1/2", front},
                          {"step 1:2", front, std::make_shared<const ViewSnapshot>(bare)},
                          {"../..", {{0.1, 0.1, 0.1}}}};
        scene.setSettings(settings);
        QVERIFY(saveScene(scene, m_folder.filePath("plate.frisket")));
        QVERIFY(saveScene(sceneOf({box("cube")}), m_folder.filePath("cube.frisket")));
    }

    void theDrawingAgreesWithTheLinesLook_data() {
        QTest::addColumn<QString>("scene");
        QTest::newRow("cut engine") << engine + " --section 0,0,-6,0,0,1 --eye 250,200,700 --target 0,-45,0";
        QTest::newRow("exploded engine") << engine + " --explode 0.6";
        QTest::newRow("STEP") << "/usr/share/opencascade/data/step/screw.step --size 640x480";
        QTest::newRow("sculpture") << "/usr/share/assimp/models/STL/Wuson.stl --size 640x480";
    }

    void theDrawingAgreesWithTheLinesLook() {
        QFETCH(QString, scene);
        FRISKET_NEEDS(scene);
        QCOMPARE(run("frisket render " + scene + " --look lines --samples 4 -o look.png").code, 0);
        const QImage look(m_folder.filePath("look.png"));
        for (const QString name : {"lines.svg", "lines.pdf"}) {
            QCOMPARE(run("frisket render " + scene + " -o " + name).code, 0);
            // Poppler draws thin lines a whole pixel wide, so it draws larger. pdftoppm would still widen the hatching.
            const QImage drawn = name.endsWith("svg")
                                     ? rasterized(name)
                                     : rasterized(name, "-r 144", "pdftocairo")
                                           .scaled(look.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
            QCOMPARE(drawn.size(), look.size());
            const double found = shareMatched(look, drawn);
            const double right = shareMatched(drawn, look);
            qInfo("%s: %.1f%% of the lines are drawn, and %.1f%% of the ink is on one", qPrintable(name), 100 * found,
                  100 * right);
            QVERIFY(found >= 0.98 && right >= 0.98);
        }
    }

    void aTemplateHasItsRealSize() {
        for (const QString name : {"half.svg", "half.pdf"}) {
            QCOMPARE(run("frisket render plate.frisket --scale 1:2 -o " + name + plan).code, 0);
            // Twenty pixels to a millimetre.
            const QImage paper = rasterized(name, name.endsWith("svg") ? "-d 508 -p 508" : "-r 508");
            QVERIFY(std::abs(widthAlong(paper, 400) - 600) <= 1);
        }
        QVERIFY(textOf("half.svg").contains(R"(width="50mm" height="40mm" viewBox="0 0 400 320")"));
    }

    void whatCannotBeDoneIsRefusedAndReplacesNothing() {
        QCOMPARE(run("frisket render cube.frisket -o kept.pdf --size 32x32").code, 0);
        const QByteArray before = contentOf(m_folder.filePath("kept.pdf"));
        const auto isRefused = [&](const QString& words, int code, const QString& cause) {
            const Run refused = run("frisket render -o kept.pdf " + words);
            return refused.code == code && refused.errors.contains(cause);
        };
        QVERIFY(isRefused("plate.frisket --scale 1:1", 2, "perspective"));
        QVERIFY(isRefused("cube.frisket --scale 1:1 --ortho 2", 2, "unit"));
        QVERIFY(isRefused("plate.frisket --scale 1:0" + plan, 2, "--scale"));
        QVERIFY(isRefused("plate.frisket --scale 100:1" + plan, 1, "5080 mm"));
        QVERIFY(isRefused("plate.frisket --scale 1:1 --all-views", 1, "View \"../..\""));
        QVERIFY(isRefused("plate.frisket --all-views --fov 30", 2, "--all-views"));
        QVERIFY(isRefused("plate.frisket --all-views --hide nothing", 2, "nothing"));
        QVERIFY(isRefused("cube.frisket --all-views", 2, "cube.frisket"));
        QVERIFY(isRefused("cube.frisket --fills -o flat.png", 2, "--fills"));
        QCOMPARE(contentOf(m_folder.filePath("kept.pdf")), before);
        QCOMPARE(QDir(m_folder.path()).entryList({"kept*"}), QStringList{"kept.pdf"});
    }

    void fillsHaveThePartsColours() {
        for (const QString name : {"fills.svg", "fills.pdf"}) {
            QCOMPARE(run("frisket render plate.frisket --fills --select plate -o " + name + plan).code, 0);
            const QImage picture = rasterized(name);
            const QColor pin = picture.pixelColor(200, 160);
            const QColor plate = picture.pixelColor(100, 160);
            QVERIFY(pin.blue() == 255 && pin.red() < 200 && plate.red() == 255 && plate.blue() < 200);
            QCOMPARE(picture.pixelColor(77, 160), QColor(255, 128, 0));
            QCOMPARE(picture.pixelColor(70, 160), QColor(Qt::white));
        }
        QCOMPARE(run("frisket render plate.frisket --background #00000000 -o clear.svg" + plan).code, 0);
        QCOMPARE(rasterized("clear.svg").pixelColor(100, 160).alpha(), 0);
    }

    void labelsAreTextAndBalloonsBringThePartsList() {
        const QString labelled = "frisket render plate.frisket --size 800x500 --label \"plate=Πλάκα <a> & б\" -o ";
        QCOMPARE(run(labelled + "label.svg").code, 0);
        QVERIFY(textOf("label.svg").contains(">Πλάκα &lt;a&gt; &amp; б</text>"));
        QVERIFY(!rasterized("label.svg").isNull());
        QCOMPARE(run(labelled + "label.pdf").code, 0);
        QCOMPARE(run("pdftotext label.pdf -").output.trimmed(), "Πλάκα <a> & б");

        QCOMPARE(run("frisket render plate.frisket --balloons -o list.pdf").code, 0);
        const QString text = run("pdftotext -layout list.pdf -").output;
        QVERIFY2(text.contains(QRegularExpression("1 +plate +1\n+.*2 +Штифт =1 +1")), qPrintable(text));
        QCOMPARE(text.count(u'\f'), 1);
    }

    /// Whether or not a font for it is installed.
    void textOfAnyScriptCanBeCopiedFromAPdf() {
        const QStringList texts{"office fix", "صامولة سداسية", "六角螺栓 ボルト", "बोल्ट", "สลักเกลียว", "Ø8 🔩"};
        Scene scene;
        QString labels;
        for (const QString& text : texts) {
            scene.add(makeObject(text, makeMesh(primitiveMesh(Primitive::Box)->parts()), {},
                                 translation({0, 2 * scene.size(), 0})));
            labels += " --label \"" + text + '"';
        }
        QVERIFY(saveScene(scene, m_folder.filePath("scripts.frisket")));
        const Run written = run("frisket render scripts.frisket --balloons -o scripts.pdf" + labels);
        QVERIFY2(written.code == 0 && !written.errors.contains("OpenType"), qPrintable(written.errors));
        const Run read = run("pdftotext scripts.pdf -");
        QCOMPARE(read.errors, QString());
        for (const QString& text : texts) // In its label, and in the parts list.
            QVERIFY2(read.output.count(text) == 2, qPrintable(text + " in " + read.output));
    }

    void aCharacterThatNoFontHasIsTold() {
        for (const QString name : {"glyphs.png", "glyphs.pdf"}) {
            const QString command = "frisket render cube.frisket --size 300x200 -o " + name + " --label cube=";
            // No script has this code.
            QVERIFY(run(command + "a\U000DFFF0").errors.contains("No installed font"));
            QCOMPARE(run(command + "Ωж").errors, QString());
        }
    }

    void theSameSceneGivesTheSamePdf() {
        const QString command = "frisket render plate.frisket --all-views --balloons --size 400x320 -o same.pdf";
        QCOMPARE(run(command).code, 0);
        const QByteArray first = contentOf(m_folder.filePath("same.pdf"));
        QCOMPARE(run(command).code, 0);
        QCOMPARE(contentOf(m_folder.filePath("same.pdf")), first);
        QVERIFY(!run("pdfinfo same.pdf").output.contains("Date"));
        const QString bookmarks = run("pdftohtml -xml -stdout -i same.pdf").output;
        QVERIFY2(bookmarks.contains("<item page=\"2\">step 1:2</item>"), qPrintable(bookmarks));
    }

    void aLabelThatIsLeftOutChangesNothing() {
        const QString command = "frisket render plate.frisket --size 400x300 --look lines --label \"Штифт =1=pin\" ";
        QCOMPARE(run(command + "-o alone.png").code, 0);
        QVERIFY(run(command + "-o long.png --label plate=" + QString(5000, u'L')).errors.contains("no room"));
        QCOMPARE(QImage(m_folder.filePath("long.png")), QImage(m_folder.filePath("alone.png")));
    }

    void manyViewsOfAnyNameNeedFewDescriptors() {
        Scene scene = sceneOf({box("cube")});
        SceneSettings settings;
        // The 48th code unit is the first half of the wrench.
        settings.views = {{"a/" + QString(45, u'b') + "🔧", Camera()}};
        for (int view = 1; view < 50; ++view)
            settings.views.push_back({QString::number(view), Camera()});
        scene.setSettings(settings);
        QVERIFY(saveScene(scene, m_folder.filePath("many.frisket")));
        const QDir folder(m_folder.filePath("many"));
        QVERIFY(folder.mkpath(".") && QFile::link("../linked.png", folder.filePath("v-40.png")));
        const QString command = "prlimit --nofile=64 \"" + QCoreApplication::applicationDirPath() +
                                "/frisket\" render many.frisket --all-views --size 16x16 --samples 1 -o many/v.png "
                                "--ids many/ids.png";
        const auto entryCount = [&] { return folder.entryList(QDir::Files | QDir::Hidden).size(); };

        QVERIFY(folder.mkdir("v-49.png"));
        QVERIFY(run(command).errors.contains("v-49.png"));
        QCOMPARE(entryCount(), 0);
        QVERIFY(folder.rmdir("v-49.png"));
        QCOMPARE(run(command).errors, QString());
        QCOMPARE(entryCount(), 100);
        QVERIFY(folder.exists("v-a_" + QString(45, u'b') + ".png"));
        QCOMPARE(QImage(m_folder.filePath("linked.png")).size(), QSize(16, 16));
    }

    void aLongPartsListIsWhole() {
        Scene scene;
        for (int index = 0; index < 120; ++index)
            scene.add(makeObject(QString("part-%1.").arg(index), makeMesh(primitiveMesh(Primitive::Box)->parts()), {},
                                 translation({0, 0, -2 * index})));
        QVERIFY(saveScene(scene, m_folder.filePath("row.frisket")));
        const Run written =
            run("frisket render row.frisket --balloons --eye 0,0,9 --ortho 3 --size 300x200 -o row.pdf");
        QVERIFY(written.code == 0 && written.errors.contains("pages of its own"));
        const QString text = run("pdftotext row.pdf -").output;
        for (int index = 0; index < 120; ++index)
            QCOMPARE(text.count(QString("part-%1.").arg(index)), 1);
    }

    void allViewsGiveAFileOrAPageEach() {
        const QString all = "frisket render plate.frisket --all-views --size 400x320 ";
        QCOMPARE(run(all + "-o step.svg").output, "step-Step 1_2.svg\nstep-step 1_2-2.svg\nstep-3.svg\n");
        QCOMPARE(textOf("step-Step 1_2.svg").count("data-name"), 2);
        QCOMPARE(textOf("step-step 1_2-2.svg").count("data-name"), 1);

        QCOMPARE(run(all + "-o step.png --ids ids.png --look lines").code, 0);
        QCOMPARE(run("frisket render plate.frisket --size 400x320 --camera \"step 1:2\" --look lines -o one.png").code,
                 0);
        QCOMPARE(QImage(m_folder.filePath("step-step 1_2-2.png")), QImage(m_folder.filePath("one.png")));
        QCOMPARE(QImage(m_folder.filePath("ids-Step 1_2.png")).pixel(200, 160) & RGB_MASK, 2);
        QCOMPARE(QImage(m_folder.filePath("ids-step 1_2-2.png")).pixel(200, 160) & RGB_MASK, 1);

        QCOMPARE(run(all + "-o steps.pdf").code, 0);
        QVERIFY(run("pdfinfo steps.pdf").output.contains(QRegularExpression("Pages: +3\n")));
        const QImage first = rasterized("steps.pdf", "-f 1");
        const QImage second = rasterized("steps.pdf", "-f 2");
        QVERIFY(shareMatched(second, first) == 1 && shareMatched(first, second) < 0.9);
    }
};

FRISKET_SUITE(DrawingCommandTest);

#include "drawing_test.moc"
