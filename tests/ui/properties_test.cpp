#include "core/edit/resizing.h"
#include "core/edit/transform_parts.h"
#include "core/geometry/measure.h"
#include "core/scene/image.h"
#include "tests/ui/window_suite.h"
#include "ui/widgets/arithmetic.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QScrollArea>

namespace frisket::test {

/// The property panel's layout, its fields and its materials.
class PropertiesTest : public WindowSuite {
    Q_OBJECT

    /// Counts the paints of a widget that has less height than its rows need.
    struct CrushWatch : QObject {
        int paints = 0;
        int crushed = 0;

        bool eventFilter(QObject* watched, QEvent* event) override {
            if (const auto* widget = static_cast<QWidget*>(watched); event->type() == QEvent::Paint) {
                ++paints;
                crushed += widget->height() < widget->minimumSizeHint().height() ? 1 : 0;
            }
            return false;
        }
    };

    void selectFront() {
        showScene(fourBoxes());
        click(at(0, 0));
    }

    void typeInto(const QString& field, const QString& text) {
        find(field)->setFocus();
        keys("Ctrl+A");
        type(text);
    }

    QPoint middleOf(const QString& name) const {
        return viewport().mapFromGlobal(find(name)->mapToGlobal(find(name)->rect().center()));
    }

    bool isInSight(const QString& name) const { return find(name)->visibleRegion() == find(name)->rect(); }

    /// One mesh of two boxes: a large one of "paint" at the origin, and a small one of "glass" at x = 2.
    static Object truck(const QString& name, const glm::dvec3& position) {
        MeshPart body = primitiveMesh(Primitive::Box)->parts()[0];
        MeshPart window = body;
        for (glm::vec3& corner : window.positions)
            corner = 0.5F * corner + glm::vec3(2, 0, 0);
        return {.name = name,
                .transform = translation(position),
                .mesh = makeMesh({window, body}),
                .materials = {std::make_shared<const Material>(Material{"glass", {0, 0, 1, 1}}),
                              std::make_shared<const Material>(Material{"paint", {1, 1, 1, 1}})}};
    }

private Q_SLOTS:
    void theMainControlsAreInSightAndTheOutlineStaysPut() {
        CrushWatch watch;
        find("objectName")->parentWidget()->parentWidget()->installEventFilter(&watch);
        showScene(fourBoxes());
        const int outlineAt = middleOf("outlineColor").y();
        QVERIFY(isInSight("look") && !find("depthFormat")->isVisible());
        click(at(0, 0));
        settle();
        QVERIFY(watch.paints > 0);
        QCOMPARE(watch.crushed, 0);
        for (const char* name : {"positionX", "scaleZ", "sizeY", "materialColor", "outlineColor", "outlineWidth"})
            QVERIFY2(isInSight(name), name);
        for (const char* name : {"look", "skyKind", "explode", "depthFunction", "materialSheen"})
            QVERIFY2(!find(name)->isVisible(), name);
        QCOMPARE(middleOf("outlineColor").y(), outlineAt);

        choose("look", "Lines"); // It comes out for a script.
        QVERIFY(isInSight("look") && !find("positionX")->isVisible());
        history().undo();
        QTRY_COMPARE(textOf("look"), "Plain");
    }

    void everySectionFitsANarrowPanel() {
        selectFront();
        choose("sceneUnit", "Millimetres");
        for (QAbstractButton* heading : find("propertiesDock")->findChildren<QAbstractButton*>())
            if (heading->property("heading").toBool())
                heading->setChecked(true);
        const QWidget* content = find<QScrollArea>("propertyScroller")->widget();
        choose("look", "Lines");
        QVERIFY2(content->minimumSizeHint().width() <= 260,
                 qPrintable(QString::number(content->minimumSizeHint().width())));
        click(at(2, 0));
        QVERIFY2(content->minimumSizeHint().width() <= 260,
                 qPrintable(QString::number(content->minimumSizeHint().width())));
    }

    void enterAndEscapeGiveTheKeyboardBack_data() {
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("text");
        QTest::newRow("number") << "scaleX"
                                << "2";
        QTest::newRow("colour") << "materialColor"
                                << "red";
        QTest::newRow("text") << "objectName"
                              << "lid";
    }
    void enterAndEscapeGiveTheKeyboardBack() {
        QFETCH(QString, field);
        QFETCH(QString, text);
        selectFront();
        const QString before = textOf(field);
        typeInto(field, text);
        keys("Esc");
        QVERIFY(viewport().hasFocus() && history().count() == 0);
        QCOMPARE(textOf(field) + selected(), before + "front");
        typeInto(field, text);
        keys("Return");
        QVERIFY(viewport().hasFocus() && history().index() == 1);
        keys("Ctrl+Z");
        QCOMPARE(textOf(field), before);

        enter(field, text);
        find(field)->setFocus();
        keys("Ctrl+Z");
        QCOMPARE(history().index(), 0);
        QCOMPARE(textOf(field), before);
    }

    void noControlKeepsTheKeyboardAfterAClickOrOnceItIsGone() {
        selectFront();
        for (const char* name : {"sizeUniform", "materialRoughnessSlider"}) {
            push(name);
            QVERIFY2(viewport().hasFocus(), name);
        }
        QVERIFY(find<QAbstractButton>("sizeUniform")->isChecked() && object("front").materials[0]->roughness < 0.2F);
        push("materialList");
        keys("Esc");
        QVERIFY(!QApplication::activePopupWidget() && viewport().hasFocus());
        QCOMPARE(selected(), "front");
        push("look");
        keys("Down, Return");
        QVERIFY(viewport().hasFocus() && scene().settings().look == Look::Studio);

        enter("positionX", "1");
        QVERIFY(find("positionY")->hasFocus());
        editor().document.select({});
        QTRY_VERIFY(viewport().hasFocus());
    }

    void theFilterGivesTheKeyboardBack() {
        showScene(fourBoxes());
        keys("Ctrl+F");
        type("left");
        keys("Return");
        type("gx0.2");
        keys("Return");
        QVERIFY(isNear(positionOf("left"), {-1.8, 0, 0}));
        keys("Ctrl+F, Esc");
        QVERIFY(viewport().hasFocus() && textOf("sceneFilter").isEmpty());
    }

    void arithmeticIsWorkedOut() {
        using enum LengthUnit;
        const QList<std::tuple<QString, std::optional<LengthUnit>, double>> sums{{"1/150", {}, 1.0 / 150},
                                                                                 {"2+3*4", {}, 14},
                                                                                 {"-(2 + 3) * 4", {}, -20},
                                                                                 {"8/2/2-1-1", {}, 0},
                                                                                 {"50%", {}, 0.5},
                                                                                 {"90°/2", {}, 45},
                                                                                 {"1e-3*2", {}, 0.002},
                                                                                 {"20+3mm", Metre, 20.003},
                                                                                 {"20+3mm", Centimetre, 0.203},
                                                                                 {"1in + 1/2in", Metre, 0.0381},
                                                                                 {"10-1/2", Metre, 9.5},
                                                                                 {"1-3/8", Inch, 0.034925},
                                                                                 {"(1+2)cm*2", Inch, 0.06},
                                                                                 {"-5' 6\"", Metre, -1.6764},
                                                                                 {"1m/50cm", Millimetre, 0.002},
                                                                                 {"1 1/2 in * 2", Metre, 0.0762}};
        for (const auto& [text, unit, value] : sums)
            QVERIFY2(std::abs(evaluate(text, unit).value_or(1e9) - value) < 1e-12, qPrintable(text));
        const QList<std::pair<QString, QString>> faults{{"1/0", "zero"},
                                                        {"2*", "missing"},
                                                        {"(2", "bracket"},
                                                        {"3 parsecs", "\"parsecs\""},
                                                        {"2m*3m", "lengths"},
                                                        {"1e300*1e300", "large"},
                                                        {"nan", "\"nan\""},
                                                        {"2)", "\")\""},
                                                        {QString(9999, u'('), "longer"}};
        for (const auto& [text, reason] : faults) {
            const Result<double> value = evaluate(text, Metre);
            QVERIFY2(!value && value.error().message.contains(reason), qPrintable(reason));
        }
    }

    void aFieldSaysWhyItRefusesAndHidesNoise() {
        selectFront();
        const QList<std::array<QString, 3>> refusals{{"positionX", "1/0", "divides by zero"},
                                                     {"rotationX", "3mm", "takes no unit"},
                                                     {"scaleX", "0", "cannot be 0"},
                                                     {"sizeX", "-1", "more than 0"},
                                                     {"materialMetallic", "-3", "less than 0"}};
        for (const auto& [field, text, reason] : refusals) {
            enter(field, text);
            QVERIFY2(textOf("bannerText").contains(reason), qPrintable(textOf("bannerText")));
        }
        QCOMPARE(history().count(), 0);
        enter("positionX", "-9.47e-07");
        QCOMPARE(textOf("positionX"), "0");
        QCOMPARE(positionOf("front").x, -9.47e-07);
        trigger("editPreferences");
        enter("samples", "many");
        QVERIFY(textOf("fieldRefusal").contains("\"many\" is not a number"));
    }

    void draggingAFieldIsOneStep() {
        selectFront();
        const QPoint start = middleOf("positionY");
        drag({start, start + QPoint(20, 0), start + QPoint(50, 3)});
        QVERIFY(isNear(positionOf("front"), {0, 0.5, 0}));
        QVERIFY(viewport().hasFocus() && history().count() == 1);
        press(start);
        moveTo(start - QPoint(30, 0));
        QVERIFY(isNear(positionOf("front"), {0, 0.2, 0}));
        keys("Esc");
        moveTo(start - QPoint(60, 0));
        release(start);
        QVERIFY(isNear(positionOf("front"), {0, 0.5, 0}) && history().count() == 1);
        click(start);
        type("7");
        keys("Return");
        QCOMPARE(positionOf("front").y, 7.0);
    }

    void aTypedSizeKeepsAModelOnTheFloor() {
        Scene room;
        const glm::dmat4 zUp(rotationAbout({1, 0, 0}, -90) * 2.0);
        const ObjectId model = room.add({.name = "model", .transform = translation({1, 5, 0}) * zUp});
        room.add(box("body", {0, 0, 3}, {4, 1, 1}), model);
        Object ball = shape("ball", Primitive::Sphere); // Turned, so that its own box reaches under the floor.
        ball.transform = glm::dmat4(rotationAbout({0, 1, 0}, 45));
        room.add(ball, model);
        showScene(room);
        editor().document.select(Selection({&model, 1}));
        const auto bounds = [this] { return measure(scene(), scene().all()).bounds; };
        const auto base = [](const Box& box) { return glm::dvec3(box.centre().x, box.min.y, box.centre().z); };
        const Box before = bounds();
        QTRY_COMPARE(textOf("sizeX"), "8");
        enter("sizeX", "0.6");
        QVERIFY(isNear(bounds().size(), before.size() * 0.075) && isNear(base(bounds()), base(before)));
        push("sizeUniform");
        enter("sizeZ", "3");
        QVERIFY(isNear(bounds().size(), {0.6, 3, before.size().z * 0.075}) && isNear(base(bounds()), base(before)));

        choose("objectGrouping", "One piece");
        QCOMPARE(object("model").grouping, Grouping::Piece);
    }

    void aBoxIsSizedSideBySide() {
        selectFront();
        enter("sizeX", "4");
        enter("sizeZ", "0.1");
        QVERIFY(isNear(TransformParts::of(object("front").transform).scale, {4, 1, 0.1}));
    }

    void aFlatThingThatAFileTurnedIsStillFlat() {
        Scene room;
        const ObjectId model = room.add({.name = "model"});
        Object sheet = shape("sheet", Primitive::Plane);
        sheet.transform = glm::dmat4(rotationAbout({1, 0, 0}, 90.00002)); // As exact as a float's quaternion.
        room.add(sheet, model);
        QVERIFY(isNear(sizeOf(room, {&model, 1}).value(), {1, 0, 1}));
        QVERIFY(!resize(room, {&model, 1}, 1, 1, Proportions::Kept));
    }

    void severalAreSizedTogetherAndScaleCanBeUniform() {
        showScene(fourBoxes());
        click(at(-2, 0));
        click(at(2, 0), Qt::ShiftModifier);
        enter("sizeX", "10");
        QVERIFY(isNear(positionOf("left"), {-4, 0.5, 0}) && isNear(positionOf("right"), {4, 0.5, 0}));
        push("scaleUniform");
        enter("scaleY", "3");
        QVERIFY(isNear(TransformParts::of(object("left").transform).scale, glm::dvec3(3)));
    }

    void eachMaterialIsEditedByItself() {
        const Object first = truck("first", {0, 0, 0});
        Object second = first;
        second.name = "second";
        second.transform = translation({0, -2, 0});
        showScene(sceneOf({first, second, box("crate", {-2, 0, 0})}));
        trigger("bufferUnlit");
        click(at(2, 0));
        QCOMPARE(textOf("materialList") + textOf("materialColor"), "glass#0000ff");
        QCOMPARE(find<QComboBox>("materialList")->count(), 3);
        enter("materialColor", "lime");
        choose("materialList", "paint");
        enter("materialColor", "red");
        QVERIFY(colorAt(at(2, 0)) == Qt::green && colorAt(at(0, 0)) == Qt::red);
        QVERIFY(object("second").materials == first.materials);

        push("materialCopy");
        click(at(-2, 0));
        push("materialPaste");
        QCOMPARE(colorAt(at(-2, 0)), QColor(Qt::red));
        editor().document.select(Selection(ObjectIds{idOf("second")}));
        QTRY_COMPARE(textOf("materialList"), "paint"); // The larger.
        choose("materialList", "All 2 materials");
        enter("materialColor", "yellow");
        QVERIFY(colorAt(at(2, -2)) == Qt::yellow && colorAt(at(0, -2)) == Qt::yellow);
    }

    void aClickOnAWholeChoosesTheMaterialUnderThePointer() {
        Scene road;
        const ObjectId model = road.add({.name = "model", .grouping = Grouping::Whole});
        road.add(truck("body", {0, 0, 0}), model);
        road.add(box("wheel", {0, -1.5, 0}, {1, 1, 1}, Material{"rubber"}), model);
        showScene(road);
        const QList<std::pair<QPoint, QString>> spots{
            {at(2, 0), "glass"}, {at(0, 0), "paint"}, {at(0, -1.5), "rubber"}};
        for (const auto& [spot, name] : spots) {
            click(spot);
            QCOMPARE(selected() + u' ' + textOf("materialList"), "model " + name);
        }
        const auto others = object("body").materials;
        push("materialColor"); // A click selects the text, so that typing replaces it.
        type("red");
        keys("Return");
        QVERIFY(object("wheel").materials[0]->baseColor == glm::vec4(1, 0, 0, 1) && object("body").materials == others);
        QVERIFY(!find("materialColorNote")->isVisible());
        trigger("lookLines");
        QVERIFY(find("materialColorNote")->isVisible());
    }

    void theColourShownIsTheColourSeen_data() {
        QTest::addColumn<int>("index");
        QTest::newRow("velvet") << 0;
        QTest::newRow("lamp") << 1;
    }
    void theColourShownIsTheColourSeen() {
        QFETCH(int, index);
        const std::array<Material, 2> blues{Material{.baseColor = {0.01F, 0.01F, 0.01F, 1},
                                                     .roughness = 0.7F,
                                                     .sheen = {{0.05F, 0.17F, 0.5F}, 0.6F},
                                                     .specular = {.color = {0.1F, 0.34F, 1}}},
                                            Material{.baseColor = {0, 0, 0, 1}, .emissive = {0, 0.1F, 0.8F}}};
        showScene(sceneOf({shape("ball", Primitive::Sphere, {0, 0, 0}, glm::dvec3(4), blues[index])}));
        click(at(0, 0));
        const QPoint spot = at(1.2, -0.6);
        QVERIFY(std::abs(QColor(textOf("materialColor")).hue() - colorAt(spot).hue()) < 12);
        for (const char* typed : {"#000000", "#ffffff", "#31c25a", "#ff0000"}) {
            enter("materialColor", typed);
            QCOMPARE(textOf("materialColor"), typed);
        }
        const QColor seen = colorAt(spot);
        QVERIFY2(seen.red() > 3 * seen.blue() && seen.blue() == seen.green(), qPrintable(seen.name()));
        const Material& red = *object("ball").materials[0];
        QVERIFY(index == 0 ? red.sheen.color.r > 0.9F : red.emissive.r > 0.9F);
    }

    void theDetailsOfAMaterialAreEdited() {
        QImage flat(2, 2, QImage::Format_RGB32);
        flat.fill(QColor(128, 128, 255));
        QVERIFY(flat.save(tempPath("flat.png")));
        Material tiles;
        tiles.texture(TextureSlot::BaseColor) = {makeImage(flat, "tiles"), Wrap::Clamp};
        tiles.texture(TextureSlot::Occlusion).image = makeImage(flat, "baked");
        showScene(sceneOf({box("floor", {0, 0, 0}, {1, 1, 1}, tiles)}));
        click(at(0, 0));
        enter("materialTilingU", "4");
        push("materialNormalMap");
        chooseFiles({tempPath("flat.png")});
        enter("materialTilingV", "1/2");
        enter("materialEmission", "red");
        enter("materialEmissionStrength", "3");
        enter("materialSheen", "blue");
        enter("materialTransmission", "75%");
        const Material& made = *object("floor").materials[0];
        for (const TextureSlot slot : {TextureSlot::BaseColor, TextureSlot::Normal})
            QVERIFY(made.texture(slot).scale == glm::vec2(4, 0.5) && made.texture(slot).wrapU == Wrap::Repeat);
        QVERIFY(made.texture(TextureSlot::Occlusion).scale == glm::vec2(1));
        QVERIFY(made.emissive == glm::vec3(3, 0, 0) && made.sheen.color == glm::vec3(0, 0, 1));
        QCOMPARE(made.transmission.share, 0.75F);
    }

    void theActiveColourFollowsUnlessItWasSet() {
        QVERIFY(OutlineSettings().colorOfActive() == (Color{255, 190, 70}));
        for (int bits = 0; bits < 6 * 6 * 6; ++bits) {
            const Color color{std::uint8_t(bits % 6 * 51), std::uint8_t(bits / 6 % 6 * 51),
                              std::uint8_t(bits / 36 * 51)};
            const Color active = OutlineSettings{.color = color}.colorOfActive();
            QVERIFY(glm::distance(glm::vec3(color.r, color.g, color.b), glm::vec3(active.r, active.g, active.b)) > 60);
        }

        QSettings().setValue("outline/activeColor", "#ffbe46");
        QVERIFY(!Preferences().values().newScene.outline.activeColor);
        Scene stored = fourBoxes();
        stored.setSettings({.outline = {.color = {0, 255, 0}, .activeColor = Color{255, 190, 70}}});
        showScene(stored);
        QCOMPARE(textOf("outlineActiveColor"), "#ffbe46");
        enter("outlineColor", "#0000ff");
        QVERIFY(scene().settings().outline.colorOfActive() == (Color{127, 127, 255}));
        enter("outlineActiveColor", "#123456");
        enter("outlineColor", "#ff0000");
        QCOMPARE(scene().settings().outline.colorOfActive().toString(), "#123456");
    }

    void hatchingSaysWhenTheLookDecides() {
        selectFront();
        trigger("addSection");
        QVERIFY(!find("sectionHatchedNote")->isVisible() && textOf("sectionHatched") == "Hatching");
        trigger("lookTechnical");
        QVERIFY(find("sectionHatchedNote")->isVisible() && textOf("sectionHatched") == "In other looks too");
    }
};

FRISKET_SUITE(PropertiesTest);

} // namespace frisket::test

#include "properties_test.moc"
