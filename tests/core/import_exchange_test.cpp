#include "core/geometry/mesh_shape.h"
#include "core/io/export/zip.h"
#include "core/io/model_space.h"
#include "core/io/source_files.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <QBuffer>
#include <QFile>
#include <QRegularExpression>

#include <sys/stat.h>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr Color yellow{240, 200, 20};
constexpr Color red{220, 30, 30};
constexpr Color blue{30, 60, 220};
using Colors = std::vector<Color>;

QByteArray sample(const QString& name) {
    return contentOf(dataPath("cad/" + name));
}

QByteArray with(QByteArray step, const QByteArray& entities) {
    return step.insert(step.lastIndexOf("ENDSEC;"), entities + '\n');
}

/// An assembly whose PartA and PartB are in those files.
QByteArray linking(const QByteArray& first, const QByteArray& second) {
    return sample("linking.step").replace("PartA.stp", first).replace("PartB.stp", second);
}

/// Of each part of each mesh that is shown.
Colors shownColors(const Imported& model) {
    Colors colors;
    for (const ObjectId id : model.scene.all())
        for (const MaterialRef& material : model.scene.object(id).materials)
            if (model.scene.isShown(id))
                colors.push_back(Color::fromLinear(material->baseColor));
    return colors;
}

/// The keypad with its keys all yellow, placed twice in a panel. #224 and #198 are placements, #219 is a red style.
QByteArray panel() {
    QByteArray step = sample("keypad.step").replace("(#194,#220,#237)", "(#194)");
    step.replace("=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM(", "=UNUSED(");
    QByteArray entities = "#300=PRODUCT('Panel','Panel','',(#3));#301=PRODUCT_DEFINITION_FORMATION('','',#300);"
                          "#302=PRODUCT_DEFINITION('design','',#301,#4);#303=PRODUCT_DEFINITION_SHAPE('','',#302);"
                          "#304=SHAPE_REPRESENTATION('',(#8,#198,#224),#13);"
                          "#305=SHAPE_DEFINITION_REPRESENTATION(#303,#304);";
    for (const auto& [ten, placement] : {std::pair("#31", "#198"), std::pair("#32", "#224")})
        entities +=
            QString("%1[0]=ITEM_DEFINED_TRANSFORMATION('','',#8,%2);"
                    "%1[1]=(REPRESENTATION_RELATIONSHIP('','',#19,#304)"
                    "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%1[0])SHAPE_REPRESENTATION_RELATIONSHIP());"
                    "%1[2]=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#302,#17,$);"
                    "%1[3]=PRODUCT_DEFINITION_SHAPE('','',%1[2]);"
                    "%1[4]=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%1[1],%1[3]);")
                .arg(ten, placement)
                .remove(u'[')
                .remove(u']')
                .toLatin1();
    return with(step, entities);
}

} // namespace

/// What STEP and IGES files hold beside plain solids.
class ImportExchangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aDatumPlaneOrAStrayFaceIsLeftOut() {
        const QByteArray clamp = sample("datum-plane.step");
        for (const QByteArray& step : {clamp, QByteArray(clamp).replace("=CONSTRUCTIVE_GEOMETRY", "=UNUSED")}) {
            const Imported model = m_folder.import("a.step", step);
            QCOMPARE(model.names(), QStringList("Clamp"));
            QVERIFY(glm::distance(model.totals.bounds.size(), {0.024, 0.006, 0.016}) < 1e-7);
            QVERIFY(model.warnings.size() == 1 && model.warnsOf("datum planes"));
        }
    }

    void aComponentWithoutAPlaceIsNamed() {
        const Imported model =
            m_folder.import("a.step", sample("keypad.step").replace("#212=CONTEXT_", "#212=UNUSED_"));
        QVERIFY2(model.warnsOf("no place") && model.warnsOf("Key"), qPrintable(model.warnings.join(u' ')));
    }

    void mirroredFacesAreSewnIntoASolid() {
        const Imported box(dataPath("cad/mirrored-face.igs"));
        QVERIFY(box.spans({-0.015, 0, -0.02}, {-0.005, 0.03, 0}));
        QVERIFY(solidityOf(*box.shape().mesh).isClosed && !solidityOf(*box.shape().mesh).isInsideOut);
        QCOMPARE(box.warnings, QStringList());
    }

    void igesSaysSoWhereverItIsCutOff() {
        const QByteArray whole = sample("pin.igs");
        const qsizetype lastLine = whole.size() - 81;
        for (qsizetype size = 200; size < lastLine - 2; size += 613)
            QVERIFY2(m_folder.import("a.igs", whole.first(size)).error.endsWith("it is cut off"),
                     QByteArray::number(size));
        const Imported nearlyAll = m_folder.import("a.igs", whole.first(lastLine));
        QVERIFY(nearlyAll.scene.size() == 1 && nearlyAll.warnsOf("cut off"));
        QCOMPARE(m_folder.import("a.igs", whole + "Sent by mail\n").warnings, QStringList());
    }

    void blankedIgesFacesAreMentioned() {
        const Imported box =
            m_folder.import("a.igs", sample("mirrored-face.igs").replace("00000000D0000017", "01000000D0000017"));
        QVERIFY(box.totals.triangles == 10 && box.warnsOf("invisible were left out: 1"));
    }

    void aFileWithMissingEntitiesIsBlamedForThem() {
        for (const QByteArray entity : {"#155=", "#191=", "#221=", "#231="}) {
            const Imported model = m_folder.import("a.step", sample("keypad.step").replace(entity, "#999="));
            QVERIFY2((model.error + model.warnings.join(u' ')).contains("entities that it does not hold"), entity);
            QVERIFY2(!model.warnsOf("datum"), entity);
        }
    }

    void anAssemblyThatHoldsItselfIsRefused() {
        const QByteArray step = with(panel(), "#400=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#17,#302,$);");
        QVERIFY(m_folder.import("a.step", step).error.contains("holds itself"));
    }

    void linkedFilesAreFoundAtEveryLevel() {
        const std::vector<exporting::ZipMember> files{
            {"main.stp",
             linking("KEYS.STP", "C:\\\\work\\\\Sub\\\\Middle.stp").replace("AP214", "AP242").toStdString()},
            {"keys.stp", sample("keypad.step").toStdString()},
            {"sub/middle.stp", linking("keys.stp", "../keys.stp").toStdString()},
            {"sub/keys.stp", sample("fixture.step").toStdString()}};
        for (const auto& [name, bytes] : files)
            m_folder.write(QString::fromStdString("levels/" + name), QByteArray::fromStdString(bytes));
        QBuffer archive;
        QVERIFY(archive.open(QIODevice::WriteOnly) && exporting::writeZip(files, archive));
        for (const QString& path : {m_folder.path("levels/main.stp"), m_folder.write("a.zip", archive.data())}) {
            const Imported model(path);
            QCOMPARE(model.warnings, QStringList());
            QCOMPARE(model.names().join(u' '), "Top PartA Key Key Key PartB PartA Plate Pin Pin PartB Key Key Key");
            QVERIFY(std::abs(model.totals.bounds.max.x - 0.42) < 1e-6); // The plate is in inches, and placed at 20 mm.
            QVERIFY(shownColors(model).back() == blue);
        }
    }

    void aLinkedFileThatCannotBeReadIsNamed_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("cause");
        QTest::newRow("missing") << "none.stp"
                                 << "not found";
        QTest::newRow("cut off") << "half.stp"
                                 << "cut off";
        QTest::newRow("empty") << "empty.stp"
                               << "empty";
        QTest::newRow("pipe") << "pipe.stp"
                              << "not a regular file";
        QTest::newRow("loop") << "top.stp"
                              << "loop";
        QTest::newRow("itself") << "MIDDLE.stp"
                                << "loop";
        QTest::newRow("loop by another name") << "alias.stp"
                                              << "loop";
    }

    void aLinkedFileThatCannotBeReadIsNamed() {
        QFETCH(const QString, name);
        QFETCH(const QString, cause);
        const ImportFolder folder;
        folder.write("good.stp", sample("keypad.step"));
        folder.write("half.stp", sample("keypad.step").first(4000));
        folder.write("empty.stp", {});
        folder.write("middle.stp", linking("good.stp", name.toUtf8()));
        QCOMPARE(::mkfifo(QFile::encodeName(folder.path("pipe.stp")), 0600), 0);
        QVERIFY(QFile::link("top.stp", folder.path("alias.stp")));
        const Imported model = folder.import("top.stp", linking("good.stp", "middle.stp"));
        QCOMPARE(model.totals.triangles, 2U * 3 * 12);
        QVERIFY2(model.warnings.size() == 1 && model.warnsOf(name) && model.warnsOf(cause),
                 qPrintable(model.warnings.join(u' ')));
    }

    void anAssemblyWithoutItsFilesNamesThem() {
        QVERIFY(m_folder.import("a.stp", linking("one.stp", "two.stp")).error.contains("“two.stp” was left out"));
    }

    void namesAreDecoded_data() {
        QTest::addColumn<QByteArray>("first");
        QTest::addColumn<QByteArray>("second");
        QTest::addColumn<QString>("names");
        const auto row = [](const char* title, const char* first, const char* second, const char* names) {
            QTest::newRow(title) << QByteArray::fromPercentEncoding(first) << QByteArray::fromPercentEncoding(second)
                                 << QString::fromUtf8(names);
        };
        row("Windows-1252", "Geh%E4use", "%C9crou %D86", "Gehäuse|Écrou Ø6");
        row("Windows-1251", "%CA%EE%F0%EF%F3%F1", "%C2%E0%EB", "Корпус|Вал");
        row("Windows-1251 capitals", "%CA%CE%D0%CF%D3%D1", "%C1%CE%CB%D2 %CC8", "КОРПУС|БОЛТ М8");
        row("GBK, broken across lines", "%B5%D7%B0%0D%0A%E5", "%C2%DD%B6%A4M4", "底板|螺钉M4");
        row("GBK that is also UTF-8", "%D6%E1%B3%D0%D7%F9", "%D6%A7", "轴承座|支");
        row("German in GBK", "Loch f%A8%B9r M5", "%CE%B4%D6%AA", "Loch für M5|未知");
        row("Shift-JIS with backslashes", "%95%5C%8E%A6%94%C2", "%83%5C%5C%83%50%83%62%83%67", "表示板|ソケット");
        row("half-width katakana", "%CD%DE%B0%BD", "%CE%DE%D9%C4", "ﾍﾞｰｽ|ﾎﾞﾙﾄ");
        row("mixed with UTF-8 and escapes", "T%FCr \\X2\\03A9\\X0\\", "F%C3%BC%C3%9Fe", "Tür Ω|Füße");
        row("apostrophes", "Bob's T%FCr", "l''%E9crou", "Bob's Tür|l'écrou");
        row("types", "SHELL", "WIRE", "SHELL|WIRE");
        row("made up", "SOLID", "FACE", "Fixture 1|FACE");
    }

    void namesAreDecoded() {
        QFETCH(const QByteArray, first);
        QFETCH(const QByteArray, second);
        QFETCH(const QString, names);
        const Imported model =
            m_folder.import("a.step", sample("fixture.step").replace("Plate", first).replace("Pin", second));
        QCOMPARE(model.names().mid(1, 2).join(u'|'), names);
        QCOMPARE(model.warnings, QStringList());
    }

    void aDoubtfulEncodingIsMentioned() {
        // These bytes are a Chinese character or a Korean syllable.
        const Imported model = m_folder.import("a.step", sample("fixture.step").replace("Plate", "\xB0\xA1"));
        QVERIFY(model.warnsOf("encoding") && model.warnsOf(model.names().at(1)));
    }

    void igesNamesAreDecoded() {
        QByteArray iges = sample("pin.igs");
        const qsizetype property = iges.indexOf("406,1,");
        iges.replace(property, 64, QByteArray("406,1,6H\xCA\xEE\xF0\xEF\xF3\xF1;").leftJustified(64));
        QCOMPARE(m_folder.import("a.igs", iges).names(), QStringList("Корпус"));
    }

    void whatIsInvisibleIsHidden_data() {
        QTest::addColumn<QByteArray>("step");
        const auto hiding = [](const QByteArray& items, const QByteArray& more = {}) {
            return with(sample("hidden-layer.step").replace("INVISIBILITY((#387))", "INVISIBILITY((" + items + "))"),
                        more);
        };
        QTest::newRow("body") << sample("hidden-body.step");
        QTest::newRow("layer") << sample("hidden-layer.step");
        QTest::newRow("representation") << hiding("#376");
        QTest::newRow("layer of styles") << hiding("#500", "#500=PRESENTATION_LAYER_ASSIGNMENT('','',(#361));");
        QTest::newRow("layer of faces") << hiding(
            "#500", "#500=PRESENTATION_LAYER_ASSIGNMENT('','',(#251,#283,#305,#322,#339,#351));");
        QTest::newRow("occurrence") << hiding(
            "#500", "#500=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#360),#376,#361,(#383));");
    }

    void whatIsInvisibleIsHidden() {
        QFETCH(const QByteArray, step);
        const Imported model = m_folder.import("a.step", step);
        QVERIFY(shownColors(model) == Colors{blue});
        QVERIFY(model.scene.size() == 3 && model.warnsOf("invisible"));
    }

    void whatOneSavedViewHidesIsShown() {
        const Imported model = m_folder.import(
            "a.step",
            sample("hidden-body.step").replace("INVISIBILITY((#320))", "CONTEXT_DEPENDENT_INVISIBILITY((#320),#343)"));
        QVERIFY(shownColors(model) == (Colors{blue, red}));
    }

    void occurrencesKeepTheirOwnColorsAndShareAMesh() {
        const Imported model(dataPath("cad/keypad.step"));
        QVERIFY(shownColors(model) == (Colors{yellow, red, blue}));
        QCOMPARE(model.scene.object(model.scene.all().back()).mesh, model.shape().mesh);
        QCOMPARE(model.warnings, QStringList());
    }

    void nestedOccurrences_data() {
        QTest::addColumn<QByteArray>("entities");
        QTest::addColumn<QString>("colors");
        const auto styled = [](const QByteArray& item, const QByteArray& path) -> QByteArray {
            return "#400=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#219)," + item + ",#194,(" + path + "));";
        };
        QTest::newRow("in every keypad") << styled("#170", "#209") << "yryyry";
        QTest::newRow("in one keypad") << styled("#185", "#321,#209") << "yyyyry";
        QTest::newRow("listed from below") << styled("#185", "#209,#321") << "yyyyry";
        QTest::newRow("a whole keypad") << styled("#19", "#311") << "rrryyy";
        QTest::newRow("one face") << styled("#68", "#311,#226") << "yyryyyy";
        QTest::newRow("hidden") << styled("#170", "#311,#209") + "#401=INVISIBILITY((#400));"
                                << "yyyyy";
        const QByteArray byContext =
            "#402=SHAPE_REPRESENTATION('',(#8),#13);"
            "#403=SHAPE_DEFINITION_REPRESENTATION(#211,#402);"
            "#404=PRESENTATION_STYLE_BY_CONTEXT((#218),#402);#405=STYLED_ITEM('',(#404),#170);";
        QTest::newRow("by context") << byContext << "yryyry";
        QTest::newRow("by context, under the parts' own") << QByteArray(byContext).replace("#211", "#313") << "yyyyyy";
        QTest::newRow("higher usage") << QByteArray(
                                             "#400=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','','',#302,#183,$,#322,#227);"
                                             "#401=PRODUCT_DEFINITION_SHAPE('','',#400);" +
                                             QByteArray(byContext).replace("#211", "#401"))
                                      << "yyyyyr";
    }

    void nestedOccurrences() {
        QFETCH(const QByteArray, entities);
        QFETCH(const QString, colors);
        QString shown;
        for (const Color color : shownColors(m_folder.import("a.step", with(panel(), entities))))
            shown += color == yellow ? u'y' : color == red ? u'r' : u'?';
        QCOMPARE(shown, colors);
    }

    void aTessellatedFileIsReadOrRefused() {
        for (const auto& [prefix, unit] : {std::pair(".MILLI.", 0.001), std::pair(".CENTI.", 0.01)}) {
            const Imported model = m_folder.import("a.step", sample("tessellated.step").replace(".MILLI.", prefix));
            if (!readsTessellatedStep()) {
                QVERIFY2(model.error.contains("tessellated STEP") && model.error.contains("a.step"),
                         qPrintable(model.error));
                continue;
            }
            QCOMPARE(model.error, "");
            QCOMPARE(model.warnings, QStringList());
            QCOMPARE(model.names(), QStringList{"Pyramid"});
            QCOMPARE(model.totals.triangles, 6U);
            QVERIFY(model.spans(unit * glm::dvec3(0, 0, -40), unit * glm::dvec3(40, 15, 0)));
            // Its sides are 25 high.
            QCOMPARE(qRound(model.shownAreaOf(red) / (unit * unit)), 40 * 40 + 4 * 40 * 25 / 2);
            // Only triangles that all face out give the volume.
            double volume = 0;
            const MeshPart& part = model.part();
            const auto corner = [&](std::size_t at) { return glm::dvec3(part.positions[part.indices[at]]) + 0.01; };
            for (std::size_t at = 0; at < part.indices.size(); at += 3)
                volume += glm::dot(corner(at), glm::cross(corner(at + 1), corner(at + 2))) / 6;
            QCOMPARE(qRound(volume / (unit * unit * unit)), 40 * 40 * 15 / 3);
        }
    }

    void aSolidThatIsWrittenTwiceIsMeshedOnceAndKeepsItsOwnLook() {
        std::vector<Scene> batches;
        const PartsListener atOnce{[&](Scene parts) { batches.push_back(std::move(parts)); }, {}};
        QVERIFY(loadLinked(dataPath("cad/repeated.step"), {}, MeshQuality::Normal, atOnce));
        QVERIFY(batches.size() == 1 && batches[0].size() == 2); // Else the first would come alone.

        const Imported pair(dataPath("cad/repeated.step"));
        QCOMPARE(pair.names(), QStringList({"Pair", "Left", "Right"}));
        QVERIFY(pair.spans({0, 0, -0.02}, {0.06, 0.03, 0}));
        QVERIFY(pair.named("Left").mesh != pair.named("Right").mesh); // That would make them one row of the parts list.
        for (const auto& [color, area] :
             {std::pair(Color{255, 0, 0}, 22e-4), {{0, 0, 255}, 16e-4}, {{0, 255, 0}, 6e-4}})
            QVERIFY(std::abs(pair.shownAreaOf(color) - area) < 1e-8);
    }

    void aCopyAtOtherCoordinatesIsMeshedOnceAndLiesWhereItIsWritten() {
        const QString step = sample("repeated.step");
        const qsizetype from = step.indexOf("#206 =");
        const qsizetype to = step.indexOf("#356 =");
        // The second block is turned so that x becomes y, y z and z x, and its points go 700 along x.
        const QString turned =
            step.mid(from, to - from)
                .replace(QRegularExpression(R"(,\(([-\d.]+),([-\d.]+),([-\d.]+)\)\))"), R"(,(\3,\1,\2)))")
                .replace("POINT('',(0.", "POINT('',(700.")
                .replace("POINT('',(30.", "POINT('',(730.");
        const QString path = m_folder.write("a.step", (step.left(from) + turned + step.mid(to)).toLatin1());
        std::vector<Scene> batches;
        const PartsListener atOnce{[&](Scene parts) { batches.push_back(std::move(parts)); }, {}};
        const Scene whole = loadLinked(path, {}, MeshQuality::Normal, atOnce).value().scene;
        QVERIFY(batches.size() == 1 && batches[0].size() == 2);
        for (const Scene& scene : {whole, batches[0]}) {
            const Box right = boundsOf(scene, ObjectIds{scene.all().back()});
            QVERIFY(glm::distance(right.min, {0.75, 0, -0.01}) < 1e-7 &&
                    glm::distance(right.max, {0.78, 0.02, 0}) < 1e-7);
        }
        const Imported pair(path);
        QVERIFY(solidityOf(*pair.named("Right").mesh).isClosed && !solidityOf(*pair.named("Right").mesh).isInsideOut);
        QVERIFY(std::abs(pair.shownAreaOf({0, 255, 0}) - 6e-4) < 1e-8);
    }

    void solidsThatDifferSlightlyAreNotTakenForOne() {
        const QByteArray step = sample("repeated.step");
        const qsizetype second = step.indexOf("#206 =");
        const Imported pair =
            m_folder.import("a.step", step.first(second) + step.sliced(second).replace(",30.))", ",30.001))"));
        QVERIFY(std::abs(pair.named("Left").mesh->bounds().size().y - 0.03) < 1e-8);
        QVERIFY(std::abs(pair.named("Right").mesh->bounds().size().y - 0.030001) < 1e-8);

        // With the same vertices, and one face on another plane.
        const qsizetype plane = step.indexOf("DIRECTION('',(1.,0.,", step.indexOf("= PLANE", second));
        std::vector<std::size_t> sizes;
        const PartsListener atOnce{[&](const Scene& parts) { sizes.push_back(parts.size()); }, {}};
        const QByteArray tilted = QByteArray(step).replace(plane, 20, "DIRECTION('',(1.,1.E-6,");
        QVERIFY(plane > 0 && loadLinked(m_folder.write("a.step", tilted), {}, MeshQuality::Normal, atOnce));
        QCOMPARE(sizes.at(0), 1U);
    }

    void aSolidThatProvesOpenKeepsItsColors() {
        const Imported pair = m_folder.import("a.step", sample("repeated.step").replace(",#332,#344))", ",#332))"));
        QVERIFY(!solidityOf(*pair.named("Right").mesh).isClosed);
        QVERIFY(std::abs(pair.shownAreaOf({0, 0, 255}) - 14e-4) < 1e-8);
        QVERIFY(std::abs(pair.shownAreaOf({0, 255, 0}) - 6e-4) < 1e-8);
    }

    void partsAreShownEarlyWhereAndAsTheyWillBe() {
        const QString path = m_folder.write("panel.step", panel());
        std::vector<Scene> batches;
        PartsListener listener{[&](Scene parts) { batches.push_back(std::move(parts)); }, {}};
        const Scene whole = loadLinked(path, {}, MeshQuality::Normal, listener).value().scene;
        QCOMPARE(firstDifference(whole, Imported(path).scene), QString());
        ObjectIds keys = whole.all();
        std::erase_if(keys, [&](ObjectId id) { return !whole.object(id).mesh; });
        QVERIFY(batches.size() == 1 && batches[0].size() == 6 && keys.size() == 6);
        for (std::size_t at = 0; at < keys.size(); ++at) {
            const ObjectId early = batches[0].all()[at];
            QVERIFY(glm::distance(batches[0].world(early)[3], whole.world(keys[at])[3]) < 1e-9);
            QVERIFY(batches[0].object(early).mesh->parts() == whole.object(keys[at]).mesh->parts());
            QVERIFY(Color::fromLinear(batches[0].object(early).materials.at(0)->baseColor) == yellow);
        }
        listener.delay = std::chrono::minutes(30);
        QVERIFY(loadLinked(path, {}, MeshQuality::Normal, listener) && batches.size() == 1);
    }

    void aTessellatedPartIsShownOrNamed() {
        const Imported model(dataPath("cad/partly-tessellated.step"));
        const bool isShown = readsTessellatedStep();
        QCOMPARE(model.names().contains("Figure"), isShown);
        QCOMPARE(model.totals.triangles, isShown ? 24U : 12U);
        QCOMPARE(model.warnsOf("Tessellated") && model.warnsOf("Figure"), !isShown);
        // Triangles that stand in for an exact solid are not missed.
        const Imported twice =
            m_folder.import("a.step", sample("partly-tessellated.step").replace("#202),$)", "#202),#170)"));
        QCOMPARE(twice.warnings, QStringList());
    }

    void theUpAxisIsZUntilAnotherIsAssumed() {
        const auto heightOf = [](const QString& name, AssumedSpace assumed) {
            LoadedScene loaded = loadFile(dataPath("cad/" + name)).value();
            settleSpace(loaded, assumed);
            return qRound(1000 * shownBounds(loaded.scene).max.y);
        };
        QCOMPARE(heightOf("fixture.step", {}), 17);
        QCOMPARE(heightOf("fixture.step", {LengthUnit::Inch}), 17);
        QCOMPARE(heightOf("fixture.step", {LengthUnit::None, UpAxis::Z}), 17);
        QCOMPARE(heightOf("fixture.step", {LengthUnit::None, UpAxis::Y}), 200);
        QCOMPARE(heightOf("mirrored-face.igs", {LengthUnit::None, UpAxis::Y}), 20);
    }

    void theUpAxisIsGuessedFromTheWriterAndTheShape() {
        const auto guess = [&](const QByteArray& writer, const Box& bounds) {
            const QByteArray step = sample("keypad.step").replace("(''),'','','');", "(''),'','" + writer + "','');");
            return guessSpace(m_folder.import("a.step", step).source, bounds).up;
        };
        const Box cube{{-1, -1, -1}, {1, 1, 1}};
        const Box standingOnY{{-1, 0, -1}, {1, 2, 1}};
        QCOMPARE(guess("SolidWorks 2016", cube), UpAxis::Y);
        QCOMPARE(guess("Autodesk Inventor 2021", {{-9, -5, -1}, {9, 5, 1}}), UpAxis::Y);
        QCOMPARE(guess("SolidWorks 2016", {{-9, -9, 0}, {9, 9, 1}}), UpAxis::Z);
        QCOMPARE(guess("SIEMENS PLM Software NX 1988", standingOnY), UpAxis::Z);
        QCOMPARE(guess("Autodesk Translation Framework", standingOnY), UpAxis::Y);
        QCOMPARE(guess("Autodesk Translation Framework", cube), UpAxis::Z);
    }

private:
    ImportFolder m_folder;
};

FRISKET_SUITE(ImportExchangeTest);
#include "import_exchange_test.moc"
