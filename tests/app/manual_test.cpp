#include "core/assembly/parts_list.h"
#include "core/edit/animation_operations.h"
#include "core/geometry/measure.h"
#include "core/io/load.h"
#include "core/io/scene_file.h"
#include "core/publish/emphasis.h"
#include "core/publish/manual/part_size.h"
#include "core/scene/step.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QDir>
#include <QImage>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QUrl>
#include <glm/gtc/matrix_transform.hpp>

using namespace frisket;
using namespace frisket::test;

/// `frisket manual` through the real program, read back by Poppler, Chromium, GitHub's Markdown and the glTF validator.
class ManualCommandTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int code;
        QString output;
        QString errors;
    };
    using Profile = std::vector<glm::dvec2>;

    const QString hostile = R"(<img src=x onerror=alert(1)> "a" & *b* [c](d){e} | _f_ `g` </svg>)";
    QTemporaryDir m_folder;
    Scene m_scene;

    QString pathOf(const QString& name) const { return m_folder.filePath(name); }

    Outcome run(const QString& program, const QStringList& words) const {
        QProcess process;
        process.setWorkingDirectory(m_folder.path());
        process.start(program, words);
        const bool hasEnded = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        return {hasEnded ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
    }
    Outcome manual(const QString& words) const {
        return run(QCoreApplication::applicationDirPath() + "/frisket", QProcess::splitCommand("manual " + words));
    }
    QStringList pagesOf(const QString& name) const {
        return run("pdftotext", {"-layout", name, "-"}).output.split(u'\f').replaceInStrings(spaces(), " ");
    }
    static QRegularExpression spaces() { return QRegularExpression("\\s+"); }

    /// In millimetres, each point given twice so that the faces are flat.
    static MeshPart turned(const Profile& profile, int segments = 32) {
        Profile points;
        for (const glm::dvec2& point : profile)
            points.insert(points.end(), 2, point / 1000.0);
        return makeLathe(points, segments);
    }
    /// M4 × 20, with a hexagon head 2.8 mm high above y = 0.
    static MeshRef hexScrew() {
        return makeMesh({turned({{0, -20}, {2, -20}, {2, 0}}), turned({{0, 0}, {4, 0}, {4, 2.8}, {0, 2.8}}, 6)});
    }

    static NamedView stepOf(const QString& title, Step step) {
        const Camera camera{{0.3, 0.3, 0.4}, {0, 0.02, 0}, {0, 1, 0}, Projection::Orthographic, 40, 0.12};
        return {.name = title, .camera = camera, .step = std::make_shared<const Step>(std::move(step))};
    }

    bool saveWith(const QString& name, const std::function<void(std::vector<NamedView>&)>& edit) const {
        Scene scene = m_scene;
        SceneSettings settings = scene.settings();
        edit(settings.views);
        scene.setSettings(settings);
        return saveScene(scene, pathOf(name)).has_value();
    }

private Q_SLOTS:
    /// A plate, a drive that is built apart, two screws whose names say nothing, a piece in no step, and glue.
    void initTestCase() {
        Scene& scene = m_scene;
        const ObjectId plate = scene.add(box("Плита", {0, -0.01, 0}, {0.08, 0.02, 0.04}));
        const ObjectId drive = scene.add({.name = "Drive"});
        const ObjectId motor = scene.add(box("Motor", {0, 0.01, 0}, glm::dvec3(0.02)), drive);
        const ObjectId cap = scene.add(box(hostile, {0, 0.0225, 0}, {0.01, 0.005, 0.01}), drive);
        const MeshRef screw = hexScrew();
        const ObjectId left = scene.add(makeObject("Thing", screw, {}, translation({-0.03, 0, 0})));
        const ObjectId right = scene.add(makeObject("Thing", screw, {}, translation({0.03, 0, 0})));
        scene.add(box("Spare", {0, -0.025, 0}, {0.01, 0.01, 0.02}));
        ItemTable items = *keptItems(scene);
        items.columns = {"Supplier"};
        items.items[1].partNumber = "00417-02";
        items.items.push_back({.number = 9, .quantity = 3, .name = "Glue", .cells = {{"Supplier", "Acme"}}});
        scene.setItems(std::make_shared<const ItemTable>(items));

        const glm::dvec3 above(0, 0.03, 0);
        SceneSettings settings;
        settings.unit = LengthUnit::Millimetre;
        settings.manual.revision = "B2";
        settings.views = {stepOf("Lay the plate", {.adds = {{plate}}}),
                          stepOf(hostile, {.adds = {{motor}, {cap, above}}, .text = "1. " + hostile}),
                          stepOf("Fit the drive", {.joins = {{drive, above}}}),
                          stepOf("Screw it down", {.adds = {{left, above}, {right, above}},
                                                   .text = "Turn *gently*, and **never** twice.",
                                                   .notices = {{Step::Notice::Kind::Warning, "Sharp edges"},
                                                               {Step::Notice::Kind::Tip, "Use a spanner"}}})};
        scene.setSettings(settings);
        QVERIFY(saveScene(scene, pathOf("kit.frisket")));
        for (const QString folder : {"a", "b"})
            QVERIFY(QDir(m_folder.path()).mkdir(folder));
        for (const QString format : {"pdf", "html", "md", "glb"}) {
            const Outcome outcome = manual("kit.frisket -o \"a/my kit.\"" + format);
            QVERIFY2(outcome.code == 0, qPrintable(outcome.errors));
            QVERIFY(outcome.errors.contains("no step come after the last: \"Spare\""));
        }
    }

    void starsMarkEmphasis() {
        const auto styled = [](const QString& text) {
            QString shown;
            for (const TextRun& run : runsOf(paragraphsOf(text).at(0)))
                shown += QString(run.isStrong ? "B" : "") + (run.isEmphasized ? "I" : "") + u'[' + run.text + u']';
            return shown;
        };
        QCOMPARE(styled("a *b* **c d** ***e***."), "[a ]I[b][ ]B[c d][ ]BI[e][.]");
        QCOMPARE(styled("**a *b* c**"), "B[a ]BI[b]B[ c]");
        QCOMPARE(styled("M3*10 and M4*20, 2 * 3 * 4, *open"), "[M3*10 and M4*20, 2 * 3 * 4, *open]");
        QCOMPARE(styled("*an M3*10* \\*not\\*"), "I[an M3*10][ *not*]");
        QCOMPARE(styled("必ず*手*で"), "[必ず]I[手][で]");
        QCOMPARE(paragraphsOf("one\n\n \r\ntwo").size(), 2U);
    }

    void screwsAreKnownByShapeHoweverTheyLie() {
        const auto sizeOf = [](const MeshRef& mesh, const QString& name = {}) {
            // The mesh itself lies askew, so that its own axes are no help.
            const glm::dmat4 turn = glm::rotate(translation({0.1, 0.2, 0}), 2.0, glm::normalize(glm::dvec3(1, 2, 3)));
            std::vector<MeshPart> parts = mesh->parts();
            for (MeshPart& part : parts)
                for (glm::vec3& position : part.positions)
                    position = transformPoint(turn, position);
            const std::optional<ScrewShape> screw = screwShapeOf({{makeMesh(parts).get()}});
            return screw ? sizeOfScrew(*screw, name) : QString();
        };
        const auto lathed = [](const Profile& profile) { return makeMesh(turned(profile)); };
        QCOMPARE(sizeOf(hexScrew()), "M4 × 20");
        const auto socketHead = [&](double radius, double length) {
            return lathed(
                {{0, -length}, {radius, -length}, {radius, 0}, {2.75, 0}, {2.75, 3}, {1.3, 3}, {1.3, 1}, {0, 1}});
        };
        QCOMPARE(sizeOf(socketHead(1.5, 4)), "M3 × 4");
        QCOMPARE(sizeOf(socketHead(1.23, 30), "Screw M3"), "M3 × 30");
        QCOMPARE(sizeOf(socketHead(1.7525, 12.7)), "#6 × 0.5″");
        const Profile countersunk{{0, -16}, {2.5, -16}, {2.5, -2.8}, {5, -0.3}, {5, 0}, {1.6, 0}, {1.6, -2}, {0, -2}};
        QCOMPARE(sizeOf(lathed(countersunk)), "M5 × 16");
        QCOMPARE(sizeOf(lathed({{0, -30}, {4, -30}, {4, 0}, {6, 0}, {6, 3}, {0, 3}})), "Ø8 × 30 mm");
        const Profile thumbScrew{{0, -6}, {1.5, -6}, {1.5, 0}, {3, 0}, {3, 5}, {6, 5}, {6, 7.5}, {0, 7.5}};
        QCOMPARE(sizeOf(lathed(thumbScrew), "DIN 464-M3"), "M3 × 6");
        const MeshRef washer = lathed({{3.2, 0}, {6, 0}, {6, 1.6}, {3.2, 1.6}, {3.2, 0}});
        QCOMPARE(sizeOf(washer), "");
        QCOMPARE(overallSizeOf({{washer.get()}}, LengthUnit::Metre), "Ø12 × 1.6 mm");
        // A flanged bush, a rod and a block, whatever they are called.
        QCOMPARE(sizeOf(lathed({{2.5, -20}, {4, -20}, {4, 0}, {6, 0}, {6, 2}, {2.5, 2}, {2.5, -20}}), "M8"), "");
        QCOMPARE(sizeOf(lathed({{0, -20}, {2, -20}, {2, 0}, {0, 0}}), "Screw M4"), "");
        QCOMPARE(sizeOf(makeMesh(turned({{0, -20}, {2, -20}, {2, 0}, {4, 0}, {4, 3}, {0, 3}}, 4))), "");
    }

    void thePdfHasEveryPartAndStep() {
        const QStringList pages = pagesOf("a/my kit.pdf");
        QCOMPARE(pages.size(), 8 + 1);
        const QList<QStringList> expected{
            {"kit", "Revision B2", "4 steps · 6 pieces"},
            {"Fit the drive 6", "Parts in no step 8"},
            {"1 Плита 80 × 40 × 20 mm 1×", "20 mm 00417-02 1×", "Thing M4 × 20 2×", "Page 3 of 8"},
            {"Lay the plate", "Плита"},
            {"Subassembly: Drive, built apart and fitted in step 3", "Motor", "onerror=alert(1)>"},
            {"Fit the drive", "from step 2"},
            {"Turn gently, and never twice.", "Warning: Sharp edges", "Tip: Use a spanner", "1:1", "2×", "Page 7 of 8"},
            {"Parts in no step", "Spare"}};
        for (qsizetype page = 0; page < expected.size(); ++page)
            for (const QString& text : expected[page])
                QVERIFY2(pages[page].contains(text), qPrintable(text + " in " + pages[page]));
        // The count stands midway between the two lines, so either may get it.
        QVERIFY2(pages[2].contains("Glue 9 Supplier: Acme 3×") || pages[2].contains("9 Glue 3× Supplier: Acme"),
                 qPrintable(pages[2]));
        QVERIFY(!pages[6].contains("Motor"));
        QVERIFY(run("pdfinfo", {"a/my kit.pdf"}).output.contains("(A4)"));
        const QString outline = run("pdftohtml", {"-xml", "-stdout", "-i", "a/my kit.pdf"}).output;
        QVERIFY(outline.contains("<item page=\"7\">4. Screw it down</item>"));
    }

    /// It lies to the right of the mark "1:1". At 254 dpi its 22.8 mm are 228 pixels, and its line adds 2.
    void aScrewPrintsAtItsTrueSize() {
        const QString words = run("pdftotext", {"-bbox", "-f", "7", "-l", "7", "a/my kit.pdf", "-"}).output;
        const auto match = QRegularExpression(R"re(yMin="([\d.]+)" xMax="([\d.]+)"[^>]*>1:1<)re").match(words);
        QVERIFY(match.hasMatch());
        constexpr double pixelsPerPoint = 254.0 / 72;
        const auto pixels = [&](int group, double more) {
            return QString::number(qRound((match.captured(group).toDouble() + more) * pixelsPerPoint));
        };
        run("pdftoppm", {"-png", "-singlefile", "-r", "254", "-f", "7", "-x", pixels(2, 2), "-y", pixels(1, -18), "-W",
                         "600", "-H", "90", "a/my kit.pdf", "screw"});
        const QImage image(pathOf("screw.png"));
        QRect ink;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                ink |= qGray(image.pixel(x, y)) < 100 ? QRect(x, y, 1, 1) : QRect();
        QVERIFY2(std::abs(ink.width() - (228 + 2)) <= 2, qPrintable(QString::number(ink.width())));
    }

    void longTextFlowsOnToFurtherPages() {
        QStringList words;
        for (int word = 0; word < 1500; ++word)
            words << QString("w%1").arg(word);
        QVERIFY(saveWith("long.frisket", [&](std::vector<NamedView>& views) {
            const Step::Notice notice{Step::Notice::Kind::Tip, words.mid(750).join(u' ')};
            views = {
                stepOf("Read", {.adds = {{ObjectId(1)}}, .text = words.mid(0, 750).join(u' '), .notices = {notice}})};
        }));
        QCOMPARE(manual("long.frisket -o long.pdf --paper letter --title Saga --revision 7").code, 0);
        const QStringList pages = pagesOf("long.pdf");
        QCOMPARE(pages.join(u' ').split(u' ').filter(QRegularExpression("^w\\d+$")), words);
        QVERIFY(pages[4].contains("Step 1, continued") && pages[4].contains("Saga · Revision 7"));
        QVERIFY(run("pdfinfo", {"long.pdf"}).output.contains("(letter)"));
    }

    void theWebPageLightsPartsAndRemembersTicks() {
        FRISKET_NEEDS("chromium");
        const QString lit = "[...document.querySelectorAll('li.lit .name, figure [data-name].lit')]"
                            ".map(each => each.dataset.name ?? each.textContent)";
        const QString cap = "#step-2 figure [data-id='4']";
        const QString ticks = "[...document.querySelectorAll('input')].map(box => +box.checked)";
        const QStringList actions{"size",  "1200x800",
                                  "point", "#step-4 li",
                                  "say",   lit,
                                  "say",   "getComputedStyle(document.querySelector('.lit .area')).fill",
                                  "point", cap,
                                  "say",   lit,
                                  "point", "#step-2 h2",
                                  "say",   lit,
                                  "click", "#step-2 input",
                                  "open",  pathOf("a/my kit.html"),
                                  "say",   ticks,
                                  "size",  "360x700",
                                  "tap",   "#step-2 li",
                                  "say",   lit,
                                  "say",   "[document.documentElement.scrollWidth, document.images.length]",
                                  "say",   "document.querySelector('#step-2 .title').textContent",
                                  "say",   "document.querySelector('#step-4 .words p').innerHTML"};
        const Outcome outcome = run("node", QStringList{dataPath("../browse.js"), pathOf("a/my kit.html")} + actions);
        const QStringList expected{"Thing,Thing,Thing",
                                   "rgb(255, 157, 46)",
                                   hostile + u',' + hostile,
                                   "",
                                   "0,1,0,0",
                                   "Motor,Motor",
                                   "360,0",
                                   hostile,
                                   "Turn <em>gently</em>, and <strong>never</strong> twice.",
                                   ""};
        QCOMPARE(outcome.output + outcome.errors, expected.join(u'\n'));
    }

    void markdownKeepsNamesAsTextAndHasItsPictures() {
        const QString text = contentOf(pathOf("a/my kit.md"));
        const QString html = run("cmark-gfm", {"--unsafe", "-e", "table", "-e", "autolink", "a/my kit.md"}).output;
        const QString name = hostile.toHtmlEscaped();
        const QString emphasized = QString(name).replace("*b*", "<em>b</em>");
        for (const QString& part : QStringList{"<h2>Step 2: " + name + "</h2>", "<td>" + name + "</td>",
                                               "<p>1. " + emphasized + "</p>", "<td>Glue</td>", "Parts in no step"})
            QVERIFY2(html.contains(part), qPrintable(part + " in " + html));
        QVERIFY(text.contains("Turn *gently*, and **never** twice."));
        QStringList shown;
        for (const QRegularExpressionMatch& match : QRegularExpression(R"(\]\((.*?)\))").globalMatch(text))
            shown << QUrl::fromPercentEncoding(match.captured(1).toUtf8());
        shown.removeDuplicates();
        shown.sort();
        QCOMPARE(shown.size(), 1 + 5 + 4 + 1); // The product, parts, steps and the subassembly.
        QCOMPARE(QDir(pathOf("a")).entryList({"*.svg"}), shown);
        QCOMPARE(run("rsvg-convert", {"a/my kit-step-4.svg", "-o", "step.png"}).code, 0);
    }

    void theAnimationPlaysTheBuild() {
        QCOMPARE(validatorErrors(pathOf("a/my kit.glb")), QString());
        const Scene rest = loadFile(pathOf("a/my kit.glb")).value().scene;
        const auto boundsIn = [](const Scene& scene, const QString& name) {
            ObjectIds ids = scene.all();
            std::erase_if(ids, [&](ObjectId id) { return scene.object(id).name != name; });
            return boundsOf(scene, ids);
        };
        const auto at = [&](double seconds, const QString& name) {
            Scene scene = rest;
            return applyChange(scene, setPose(scene, scene.all(), "kit", seconds)) ? boundsIn(scene, name) : Box();
        };
        for (const QString& name : QStringList{"Плита", "Motor", hostile, "Thing", "Spare"})
            for (const Box& box : {boundsIn(rest, name), at(100, name)})
                QVERIFY(isNear(box.min, boundsIn(m_scene, name).min, 1e-6) &&
                        isNear(box.max, boundsIn(m_scene, name).max, 1e-6));
        // The steps begin at 0, 2, 4 and 7 seconds.
        QVERIFY(at(0, "Плита").diagonal() > 0 && at(1.9, "Motor").diagonal() == 0);
        QVERIFY(at(3.9, "Motor").diagonal() > 0 && !at(3.9, "Motor").overlaps(at(3.9, "Плита")));
        QVERIFY(isNear(at(2.1, hostile).centre() - at(2.1, "Motor").centre(), {0, 0.0125 + 0.03, 0}, 1e-6));
        QVERIFY(isNear(at(6.9, "Motor").centre(), {0, 0.01, 0}, 1e-6));
        QCOMPARE(at(6.9, "Thing").size().y, 0.0);
        QVERIFY(isNear(at(7.9, "Thing").centre() - at(100, "Thing").centre(), {0, 0.015, 0}, 1e-6));
    }

    void theSameSceneGivesTheSameBytes() {
        for (const QString format : {"pdf", "html", "md", "glb"})
            QCOMPARE(manual("kit.frisket -o \"b/my kit.\"" + format).code, 0);
        const QStringList names = QDir(pathOf("a")).entryList(QDir::Files);
        QCOMPARE(QDir(pathOf("b")).entryList(QDir::Files), names);
        for (const QString& name : names)
            QVERIFY2(contentOf(pathOf("a/" + name)) == contentOf(pathOf("b/" + name)), qPrintable(name));
    }

    void markdownReplacesAllOrNothingAndLeavesNoOldPicture() {
        QVERIFY(saveWith("short.frisket", [](std::vector<NamedView>& views) { views.resize(1); }));
        const QDir folder(pathOf("b"));
        QVERIFY(QFile::copy(pathOf("kit.frisket"), folder.filePath("my kit-step-9.svg"))); // The user's own.
        QVERIFY(QFile::remove(folder.filePath("my kit-step-1.svg")) && folder.mkdir("my kit-step-1.svg"));
        QCOMPARE(manual("short.frisket -o \"b/my kit.md\"").code, 1);
        QCOMPARE(contentOf(folder.filePath("my kit.md")), contentOf(pathOf("a/my kit.md")));
        QVERIFY(folder.exists("my kit-step-4.svg") && folder.rmdir("my kit-step-1.svg"));
        QCOMPARE(manual("short.frisket -o \"b/my kit.md\"").code, 0);
        QCOMPARE(folder.entryList({"*step*"}), (QStringList{"my kit-step-1.svg", "my kit-step-9.svg"}));
    }

    void aFileWithoutStepsIsPlannedAndCheckFindsABlockedPiece() {
        Scene scene =
            sceneOf({box("Floor", {0, 0, 0}, {4, 1, 4}), box("Block", {0, 1, 0}), box("Roof", {0, 2, 0}, {3, 1, 3})});
        QVERIFY(saveScene(scene, pathOf("stack.frisket")));
        QCOMPARE(manual("stack.frisket -o stack.pdf --check").code, 0);
        QVERIFY(!QFile::exists(pathOf("stack.pdf")));
        QCOMPARE(manual("stack.frisket -o stack.pdf").errors, QString());
        const QString text = pagesOf("stack.pdf").mid(3).join(u' ');
        QVERIFY(text.contains("Floor") && text.indexOf("Block") > 0 && text.indexOf("Block") < text.indexOf("Roof"));

        SceneSettings settings;
        settings.views = {stepOf("Both", {.adds = {{ObjectId(1)}, {ObjectId(3)}}}),
                          stepOf("Too late", {.adds = {{ObjectId(2), {0, 3, 0}}}})};
        scene.setSettings(settings);
        QVERIFY(saveScene(scene, pathOf("stack.frisket")));
        const Outcome checked = manual("stack.frisket --check");
        QCOMPARE(checked.code, 3);
        QVERIFY(checked.errors.contains(QRegularExpression("Step 2, \"Too late\": .*[Bb]lock.*[Rr]oof")));
    }

    void wrongUseIsRefused() {
        QVERIFY(saveScene(Scene(), pathOf("empty.frisket")));
        QCOMPARE(manual("kit.frisket").code, 2);
        QCOMPARE(manual("kit.frisket -o kit.docx").code, 2);
        QCOMPARE(manual("kit.frisket -o kit.pdf --paper a3").code, 2);
        QCOMPARE(manual("empty.frisket -o kit.pdf").code, 1);
        QVERIFY(!QFile::exists(pathOf("kit.pdf")));
    }
};

FRISKET_SUITE(ManualCommandTest);

#include "manual_test.moc"
