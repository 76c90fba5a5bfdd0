#include "core/assembly/steps.h"
#include "core/geometry/measure.h"
#include "core/io/export.h"
#include "core/io/load.h"
#include "core/scene/lights.h"
#include "core/scene/step_figure.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/ui/window_suite.h"

#include <QListWidget>
#include <QProcess>
#include <QRegularExpression>
#include <QTreeWidget>
#include <QtEndian>

namespace frisket::test {

/// The jobs of the how-to pages, step by step. With FRISKET_PICTURES set to a folder, it takes their pictures.
class JobsTest : public WindowSuite {
    Q_OBJECT

    void takePicture(const QString& name) {
        const QString folder = qEnvironmentVariable("FRISKET_PICTURES");
        if (folder.isEmpty())
            return;
        editor().preferences.edit([](PreferenceValues& values) { values.samples = 16; });
        frame();
        QVERIFY(window().grab().save(QDir(folder).filePath(name + ".png")));
    }

    void openSample(const QString& name) {
        trigger("sample-" + name);
        waitForLoad();
    }

    /// A pixel of the object that is well away from its edges, to click on.
    QPoint pixelOf(const QString& name) const {
        const IdMap map = *viewport().idMap(viewport().view());
        const ObjectId id = idOf(name);
        const int width = map.size.width();
        constexpr int margin = 2 * View::clickRadius;
        for (int y = margin; y < map.size.height() - margin; ++y)
            for (int x = margin; x < width - margin; ++x)
                if (std::ranges::all_of(std::array{0, -margin, margin, -margin * width, margin * width},
                                        [&](int offset) { return map.ids[y * width + x + offset] == id; }))
                    return {x, y};
        qFatal("%s is not in sight", qPrintable(name));
    }

    static int countOf(const QImage& picture, const QColor& color) {
        int count = 0;
        for (int y = 0; y < picture.height(); ++y)
            for (int x = 0; x < picture.width(); ++x)
                count += picture.pixelColor(x, y) == color ? 1 : 0;
        return count;
    }

    /// A file with one shape that stands on the origin.
    QString writeModel(const QString& fileName, Primitive primitive, const glm::vec4& color) const {
        const double lift = -primitiveMesh(primitive)->bounds().min.y;
        const Scene model =
            sceneOf({shape(fileName.section(u'.', 0, 0), primitive, {0, lift, 0}, {1, 1, 1}, {.baseColor = color})});
        const QString path = tempPath(fileName);
        return exportObjects(model, model.all(), path) ? path : QString();
    }

    /// A solid turned about y from (radius, y) corners in millimetres, which run anticlockwise.
    static Object turned(const QString& name, const std::vector<glm::dvec2>& corners, const glm::vec4& color,
                         const glm::dmat4& transform) {
        std::vector<glm::dvec2> profile;
        for (std::size_t index = 1; index < corners.size(); ++index)
            profile.insert(profile.end(), {0.001 * corners[index - 1], 0.001 * corners[index]});
        return makeObject(name, makeMesh(makeLathe(profile, 64)), {.baseColor = color}, transform);
    }

    /// Clicks these rows of the parts list, all but the first with Ctrl held.
    void selectParts(const QStringList& names) const {
        find("partsDock")->raise();
        auto* list = find<QTreeView>("partsList");
        for (const QString& name : names) {
            const auto rows = [&] { return list->model()->match(list->model()->index(0, 1), Qt::DisplayRole, name); };
            QTRY_COMPARE(rows().size(), 1);
            list->scrollTo(rows().first());
            clickIn(list->viewport(), list->visualRect(rows().first()).center(),
                    name == names.first() ? Qt::NoModifier : Qt::ControlModifier);
        }
    }

    void saveView(const QString& name) const {
        find("viewsDock")->raise();
        push("viewsAdd");
        push("viewsRename");
        type(name);
        keys("Return");
    }

    static QString outputOf(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.start(program, arguments);
        return process.waitForFinished() ? process.readAllStandardOutput() : QString();
    }

private Q_SLOTS:
    void aCutawayFigure() {
        openSample("assembly");
        click(pixelOf("Housing"));
        takePicture("editor");
        keys("Esc, C, Q");
        for (const auto& [part, color] : {std::pair("Shaft", "#ff3060"), {"Housing", "#20c0ff"}}) {
            click(pixelOf(part));
            QCOMPARE(selected(), part);
            push("hasOwnOutlineColor");
            enter("ownOutlineColor", color);
            push("keepsOutline");
        }
        takePicture("how-to-cutaway");
        trigger("selectNone");

        keys("F12");
        enter("pictureWidth", "1200");
        push("pictureTransparent");
        push("accept");
        chooseFiles({tempPath("figure")});
        const QImage figure(tempPath("figure.png"));
        QCOMPARE(figure.width(), 1200);
        QCOMPARE(figure.pixelColor(0, 0).alpha(), 0);
        QVERIFY(countOf(figure, QColor(0xff3060)) > 500 && countOf(figure, QColor(0x20c0ff)) > 500);
        QCOMPARE(countOf(figure, QColor(255, 128, 0)), 0);
    }

    void aRoomLitAndHandedOn() {
        openSample("lit");
        const QPoint onRug = at(0.2, 0.01, 0.3);
        click(at(-2.1, 1.9, -0.5));
        QCOMPARE(selected(), "Sun");
        takePicture("how-to-light");
        trigger("editDelete");
        trigger("addSun");
        push("lightAimButton");
        click(onRug);
        const PlacedLight sun = placedLight(scene(), idOf("Sun"));
        QVERIFY(glm::distance(sun.direction, glm::normalize(glm::dvec3(0.2, 0.01, 0.3) - positionOf("Sun"))) < 0.03);

        trigger("selectNone");
        keys("Ctrl+E");
        chooseFiles({tempPath("room")});
        QCOMPARE(validatorErrors(tempPath("room.glb")), QString());
        QCOMPARE(allLights(loadFile(tempPath("room.glb"))->scene).size(), 4U);
    }

    void threeModelsOnAMirrorFloor() {
        const QStringList models{writeModel("ball.glb", Primitive::Sphere, {0.8F, 0.1F, 0.08F, 1}),
                                 writeModel("cone.obj", Primitive::Cone, {0.08F, 0.3F, 0.8F, 1}),
                                 writeModel("ring.stl", Primitive::Torus, {1, 1, 1, 1})};
        trigger("fileImport");
        chooseFiles(models);
        push("accept");
        waitForLoad();
        const ObjectIds imported = scene().children(ObjectId::None);
        QCOMPARE(imported.size(), 3U);

        keys("Ctrl+,");
        enter("snapDistance", "0.5");
        push("cancel");
        keys("N, -, -, -, -");
        auto* tree = find<QTreeView>("sceneTree");
        for (const auto& [row, distance] : {std::pair(0, -1.4), {2, 1.6}}) {
            clickIn(tree->viewport(), tree->visualRect(tree->model()->index(row, 0)).center());
            const glm::dvec3 centre = boundsOf(scene(), editor().selection().ids()).centre();
            const double grip = 0.7 * gizmoRadius * viewport().toolScreen().pixelSizeAt(centre);
            drag({at(grip, centre.y), at(grip + distance / 2, centre.y), at(grip + distance, centre.y)});
        }
        QVERIFY(isNear(boundsOf(scene(), ObjectIds{imported[0]}).centre(), {-1.5, 0.5, 0}, 1e-6));
        QVERIFY(std::abs(boundsOf(scene(), ObjectIds{imported[2]}).centre().x - 1.5) < 1e-6);

        const QPoint reflection = at(-1.5, -0.6);
        trigger("addMirror");
        const QColor mirrored = colorAt(reflection);
        QVERIFY(mirrored.red() > mirrored.blue() + 20);
        QVERIFY(viewport().pick(reflection)->id == idOf("Mirror"));
        click(at(-1.5, 0.5));
        keys("Ctrl+S");
        chooseFiles({tempPath("still life")});
        takePicture("how-to-arrange");

        const Scene saved = scene();
        keys("Ctrl+N");
        QCOMPARE(scene().size(), 0U);
        keys("Ctrl+O");
        chooseFiles({tempPath("still life.frisket")});
        QCOMPARE(firstDifference(scene(), saved), QString());
        keys("Ctrl+E");
        chooseFiles({tempPath("still life")});
        QCOMPARE(validatorErrors(tempPath("still life.glb")), QString());
        const Scene exported = loadFile(tempPath("still life.glb"))->scene;
        QVERIFY(std::abs(measure(exported, exported.all()).area / measure(saved, saved.all()).area - 1) < 1e-5);
    }

    void aPinCheckedAndMated() {
        // The pin lies beside the bush, with its shoulder at x = 20 mm and its tip towards +x.
        const glm::dmat4 lying(0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0.02, 0.0065, 0, 1);
        Scene model = sceneOf(
            {turned("Bush", {{4, 0}, {12, 0}, {12, 10}, {4, 10}, {4, 0}}, {0.8F, 0.55F, 0.2F, 1}, glm::dmat4(1)),
             turned("Pin", {{0, -14}, {3.9, -14}, {3.9, 0}, {6.5, 0}, {6.5, 3}, {0, 3}}, {0.3F, 0.45F, 0.7F, 1},
                    lying)});
        SceneSettings settings;
        settings.unit = LengthUnit::Millimetre;
        settings.look = Look::Technical;
        model.setSettings(settings);
        showScene(model);
        editor().view.setCamera({.eye = {0.035, 0.04, 0.06}, .target = {0.008, 0.005, 0}});
        const auto inMm = [this](double x, double y, double z) { return at(0.001 * x, 0.001 * y, 0.001 * z); };
        const QPoint holesRim = inMm(0, 10, 4);

        keys("M");
        click(inMm(-1.5, 7.5, -3.7));
        QVERIFY2(textOf("measureText").contains(" 8 mm"), qPrintable(textOf("measureText")));
        keys("Return");
        click(inMm(27, 6.5, 3.9));
        QVERIFY2(textOf("measureText").contains(" 7.8 mm"), qPrintable(textOf("measureText")));
        keys("Return");
        QCOMPARE(scene().parent(idOf("Diameter 2")), idOf("Pin"));

        keys("Shift+M");
        click(inMm(20, 6.5, 6.5));
        click(holesRim);
        const Box pin = measure(scene(), ObjectIds{idOf("Pin")}).bounds;
        QVERIFY(isNear(pin.min, {-0.0065, -0.004, -0.0065}, 1e-7) && isNear(pin.max, {0.0065, 0.013, 0.0065}, 1e-7));
        QCOMPARE(history().count(), 3);

        keys("Shift+C");
        click(inMm(0, 5, 12));
        keys("Q, Esc");
        QVERIFY(viewport().pick(inMm(0, -2, 0))->id == idOf("Pin"));
        QVERIFY(viewport().pick(inMm(-8, 5, 0))->id == idOf("Bush"));
        editor().view.setCamera({.eye = {0.012, 0.018, 0.05}, .target = {0, 0.005, 0}});
        takePicture("how-to-mate");
    }

    void aBuildManual() {
        keys("Ctrl+O");
        chooseFiles({dataPath("cad/idler.step")});
        push("spaceOfferAccept");
        trigger("stepsPlan");
        const auto showsScrews = [&] {
            return Steps(scene()).adding(idOf("Screw M6x18")) == Steps(scene()).ofView(scene().stepFigure()->view);
        };
        for (int turn = 0; turn < 20 && !showsScrews(); ++turn)
            keys("]");
        QVERIFY(showsScrews());
        clickIn(find("stepText"), {5, 5});
        keys("Ctrl+A");
        type("Tighten the four screws **crosswise**.");
        push("stepAddTip");
        type("Leave them loose until the pulley turns freely.");
        keys("Return");

        trigger("fileExportManual");
        enter("manualTitle", "Belt idler");
        enter("manualRevision", "A");
        push("accept");
        chooseFiles({tempPath("idler")});
        const QString pdf = tempPath("idler.pdf");
        const QStringList pages = outputOf("pdftotext", {"-layout", pdf, "-"}).split(u'\f');
        const int page = 3 + int(Steps(scene()).adding(idOf("Screw M6x18")).value_or(0));
        QVERIFY(pages[0].contains("Belt idler") && pages[0].contains("17 pieces"));
        for (const char* text : {"Tighten the four screws crosswise.", "Tip: Leave them loose", "M6 × 18", "4×"})
            QVERIFY2(pages.value(page).contains(text), text);

        if (const QString folder = qEnvironmentVariable("FRISKET_PICTURES"); !folder.isEmpty())
            for (const auto& [name, number] : {std::pair("cover", 1), {"parts", 3}, {"step", page + 1}})
                outputOf("pdftoppm", {"-png", "-singlefile", "-r", "80", "-f", QString::number(number), pdf,
                                      QDir(folder).filePath("manual-") + name});
        takePicture("how-to-instruction");
    }

    void threeSavedViewsAsAPdf() {
        keys("Ctrl+O");
        chooseFiles({dataPath("cad/idler.step")});
        push("spaceOfferAccept");
        const Scene opened = scene();
        keys("Ctrl+Shift+T, Shift+E");

        selectParts({"Bush", "Pulley", "Shaft", "Collar"});
        trigger("objectHide");
        trigger("viewFrameAll");
        saveView("Screw the brackets to the base");

        trigger("objectShowAll");
        selectParts({"Base", "Washer 6", "Screw M6x18"});
        trigger("objectHide");
        trigger("viewFrameAll");
        saveView("Fit the pulley");

        trigger("objectShowAll");
        trigger("selectNone");
        trigger("viewExplode");
        saveView("Check that it turns freely");

        keys("F12");
        choose("pictureFormat", "PDF drawing");
        push("pictureAllViews");
        push("pictureFills");
        push("accept");
        chooseFiles({tempPath("idler")});

        // The counts are those of make-idler.tcl.
        const QList<QStringList> expected{
            {"Screw the brackets to the base", "1 Base 1", "2 Bracket 2", "7 Washer 6 4", "8 Screw M6x18 4"},
            {"Fit the pulley", "2 Bracket 2", "3 Bush 2", "4 Pulley 1", "5 Shaft 1", "6 Collar 2"},
            {"Check that it turns freely", "1 Base 1", "2 Bracket 2", "3 Bush 2", "4 Pulley 1", "5 Shaft 1",
             "6 Collar 2", "7 Washer 6 4", "8 Screw M6x18 4"}};
        const QString pdf = tempPath("idler.pdf");
        const QStringList pages = outputOf("pdftotext", {"-raw", pdf, "-"}).split(u'\f', Qt::SkipEmptyParts);
        QCOMPARE(pages.size(), 3);
        const QRegularExpression onlyNumbers("^[0-9 ]*$");
        const QRegularExpression count("([0-9])×");
        for (int page = 0; page < 3; ++page) {
            QStringList counts;
            for (const QRegularExpressionMatch& match : count.globalMatch(pages[page]))
                counts << match.captured(1);
            QStringList lines = QString(pages[page]).remove(count).split(u'\n');
            const QStringList balloons = lines.filter(onlyNumbers).join(u' ').split(u' ', Qt::SkipEmptyParts);
            lines.removeIf([&](const QString& line) { return line.contains(onlyNumbers) || line == "No. Part Count"; });
            QCOMPARE(lines, expected[page]);
            QSet<QString> listed;
            for (const QString& row : lines.mid(1)) {
                listed << row.section(u' ', 0, 0);
                QVERIFY2(row.endsWith(" 1") || counts.removeOne(row.section(u' ', -1)), qPrintable(row));
            }
            QCOMPARE(counts, QStringList());
            QCOMPARE(QSet(balloons.begin(), balloons.end()), listed);
        }

        auto* views = find<QListWidget>("viewsList");
        clickIn(views->viewport(), views->visualItemRect(views->item(1)).center());
        QVERIFY(scene().isExploded() && !object("Base").isVisible);
        const auto hasThumbnail = [&](int row) {
            return views->item(row)->icon().pixmap(views->iconSize()).toImage().pixelColor(0, 0).alpha() == 255;
        };
        QTRY_VERIFY_WITH_TIMEOUT(hasThumbnail(0) && hasThumbnail(1) && hasThumbnail(2), 60'000);

        keys("Ctrl+S");
        chooseFiles({tempPath("idler")});
        QCOMPARE(firstDifference(loadFile(tempPath("idler.frisket"))->scene, scene()), QString());
        history().setIndex(0);
        QCOMPARE(firstDifference(scene(), opened), QString());
    }

    void aZFightFoundAndFixed() {
        openSample("z-fighting");
        trigger("findZFighting");
        auto* pairs = find<QTreeWidget>("zFightList");
        QTRY_VERIFY(pairs->topLevelItemCount() > 1);
        const Camera overview = editor().view.camera();
        for (int left = pairs->topLevelItemCount(); left > 0; --left) {
            clickIn(pairs->viewport(), pairs->visualItemRect(pairs->topLevelItem(0)).center());
            QVERIFY(editor().view.camera() != overview && !editor().view.modes().marks.empty());
            if (history().count() == 0)
                takePicture("how-to-z-fighting");
            push(left % 2 == 0 ? "zFightNudge" : "zFightOffset");
            QTRY_COMPARE(pairs->topLevelItemCount(), left - 1);
        }
        QCOMPARE(textOf("zFightSummary"), "No z-fighting found.");
        QVERIFY(editor().view.modes().marks.empty());

        editor().view.setCamera(overview);
        keys("F12");
        push("pictureIds");
        push("pictureDepth");
        push("accept");
        chooseFiles({tempPath("fixed.png")});
        const QPoint middle = viewport().rect().center();
        const Hit hit = viewport().pick(middle, 0).value();
        const QImage ids(tempPath("fixed-ids.png"));
        QCOMPARE(ids.size(), viewport().size());
        QCOMPARE(ids.pixel(middle) & 0xFFFFFF, toIndex(hit.id));

        // A PFM ends in little-endian floats, in rows from the bottom.
        const QByteArray depths = contentOf(tempPath("fixed-depth.pfm")).right(4 * ids.width() * ids.height());
        const int index = (ids.height() - 1 - middle.y()) * ids.width() + middle.x();
        const float depth = qFromLittleEndian<float>(depths.constData() + 4 * index);
        QVERIFY(std::abs(depth / overview.depthOf(hit.position) - 1) < 1e-4);
    }
};

FRISKET_SUITE(JobsTest);

} // namespace frisket::test

#include "jobs_test.moc"
