// Times what a user does in the real window, with the tree and the property panel showing, on scenes of its own.
// Usage: window_bench [RUNS], where 0 leaves out the edits; or window_bench drags|stalls|cuts|notes, for one table.

#include "core/edit/dimension_operations.h"
#include "core/edit/label_operations.h"
#include "core/edit/views.h"
#include "core/io/scene_file.h"
#include "core/scene/step.h"
#include "tests/support/shapes.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QSlider>
#include <QTemporaryDir>
#include <QTimer>

#include <algorithm>
#include <cstdio>
#include <map>
#include <numbers>

namespace frisket::test {
namespace {

using Samples = std::map<QString, std::vector<double>>;

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

/// Shapes on a square grid, in groups of `groupSize`, or all at the top level if that is 0.
Scene grid(int count, const std::vector<Primitive>& primitives, int groupSize = 0) {
    const int side = int(std::ceil(std::sqrt(count)));
    std::vector<Object> kinds;
    for (int index = 0; index < 12; ++index) {
        const Material material{.baseColor = {0.1F + 0.07F * float(index), 0.4F, 0.9F - 0.07F * float(index), 1}};
        kinds.push_back(shape({}, primitives[index % primitives.size()], glm::dvec3(0), glm::dvec3(1), material));
    }
    Scene scene;
    ObjectId group = ObjectId::None;
    for (int index = 0; index < count; ++index) {
        Object object = kinds[index % kinds.size()];
        object.name = QStringLiteral("part %1").arg(index);
        object.transform = translation(1.5 * glm::dvec3(index % side, 0, index / side));
        if (groupSize > 0 && index % groupSize == 0)
            group = scene.add({.name = "group"});
        scene.add(std::move(object), group);
    }
    return scene;
}

/// Milliseconds until the window has caught up and shown the result.
double timeOf(Driver& driver, const std::function<void()>& act) {
    QElapsedTimer timer;
    timer.start();
    act();
    driver.settle();
    return double(timer.nsecsElapsed()) / 1e6;
}

void timeEditing(Driver& driver, const QString& path, Samples& samples) {
    const auto record = [&](const char* name, const std::function<void()>& act) {
        samples[name].push_back(timeOf(driver, act));
    };
    const auto filter = [&](const QString& text) { driver.find("sceneFilter")->setProperty("text", text); };
    driver.showScene({});
    record("1 open", [&] {
        driver.window().files().open({path});
        driver.waitForLoad();
    });
    record("2 select all", [&] { driver.keys("Ctrl+A"); });
    record("3 move all", [&] { driver.keys("G, X, 2, Return"); });
    record("4 undo the move", [&] { driver.keys("Ctrl+Z"); });
    record("5 delete all", [&] { driver.keys("Del"); });
    record("6 undo the delete", [&] { driver.keys("Ctrl+Z"); });
    record("7 filter the tree", [&] { filter("7"); });
    filter({});
    record("8 save", [&] { driver.keys("Ctrl+S"); });

    ObjectIds scattered = driver.editor().selection().ids();
    std::erase_if(scattered, [](ObjectId id) { return toIndex(id) % 2 == 0; });
    record("9 select every other", [&] { driver.editor().document.select(Selection(scattered)); });
}

void reportScaling(Driver& driver, int runs, int groupSize) {
    const QTemporaryDir folder;
    const auto pathOf = [&](int count) { return folder.filePath(QString::number(count) + ".frisket"); };
    std::map<int, Samples> samples;
    for (const int count : {10'000, 100'000})
        if (const Result<> saved = saveScene(grid(count, {Primitive::Box}, groupSize), pathOf(count)); !saved)
            qFatal("%s", qPrintable(saved.error().message));
    for (int run = 0; run < runs; ++run)
        for (const int count : {10'000, 100'000})
            timeEditing(driver, pathOf(count), samples[count]);

    std::printf("%-20s %10s %10s %7s\n", groupSize > 0 ? "Boxes in groups, ms" : "Boxes in a list, ms", "10,000",
                "100,000", "ratio");
    for (const auto& [name, times] : samples[10'000]) {
        const double few = median(times);
        const double many = median(samples[100'000][name]);
        std::printf("%-20s %10.1f %10.1f %7.1f\n", qPrintable(name.mid(2)), few, many, many / few);
    }
    std::puts("");
}

/// Milliseconds for each of ten steps, from the input to the window's update.
void timeSteps(Driver& driver, const std::function<void(int)>& step, std::vector<double>& times) {
    for (int count = 1; count <= 10; ++count) {
        QElapsedTimer timer;
        timer.start();
        const std::uint64_t frames = driver.viewport().renderer()->counts().frames;
        step(count);
        while (driver.viewport().renderer()->counts().frames == frames)
            QCoreApplication::processEvents();
        times.push_back(double(timer.nsecsElapsed()) / 1e6);
    }
}

void timeDrag(Driver& driver, QPoint start, std::vector<double>& times) {
    driver.press(start);
    driver.moveTo(start + QPoint(10, 0));
    timeSteps(
        driver, [&](int count) { driver.moveTo(start + QPoint(10 + count, count)); }, times);
    driver.keys("Esc");
    driver.release(start);
    driver.settle();
}

void reportDragging(Driver& driver, int count, const std::vector<Primitive>& primitives) {
    driver.window().files().adopt(grid(count, primitives), {});
    const auto middle = ObjectId(count / 2 + int(std::sqrt(count)) / 2);
    driver.editor().document.select(Selection({&middle, 1}));
    driver.keys("W");
    driver.settle();
    const auto onSelected = [&] {
        const glm::dvec3 centre = driver.scene().world(driver.editor().selection().active())[3];
        return driver.at(centre.x, centre.y, centre.z);
    };
    Samples samples;
    for (int round = 0; round < 4; ++round) {
        timeDrag(driver, {40, 40}, samples["1 orbiting"]);
        timeDrag(driver, onSelected(), samples["2 dragging a part"]);
    }
    driver.keys("C");
    driver.settle();
    for (int round = 0; round < 4; ++round)
        timeDrag(driver, onSelected(), samples["3 dragging a section"]);
    driver.keys("Del");

    auto* slider = driver.find<QSlider>("explodeSlider");
    slider->setSliderDown(true);
    std::vector<double>& sliding = samples["4 the explode slider"];
    timeSteps(
        driver, [&](int step) { slider->setValue(step); }, sliding);
    slider->setSliderDown(false);
    samples["5 its first step"] = {sliding.front()};

    std::printf("A step among %d parts, ms, and over one of orbiting\n", count);
    for (const auto& [name, times] : samples)
        std::printf("%-20s %10.1f %7.1f\n", qPrintable(name.mid(2)), median(times),
                    median(times) / median(samples["1 orbiting"]));
}

/// Prints the longest time for which the event loop stands still, and the time until the picture is exact.
void reportStall(Driver& driver, const char* name, const std::function<void()>& act) {
    QElapsedTimer sinceTick;
    qint64 longest = 0;
    QTimer ticks;
    ticks.setTimerType(Qt::PreciseTimer);
    QObject::connect(&ticks, &QTimer::timeout, [&] { longest = std::max(longest, sinceTick.restart()); });
    ticks.start(2);
    sinceTick.start();
    const double all = timeOf(driver, act);
    std::printf("%-42s %10lld %10.0f\n", name, std::max(longest, sinceTick.elapsed()), all);
}

void printStallHeading(const char* title) {
    std::printf("\n%-42s %10s %10s\n", title, "stall, ms", "exact, ms");
}

void show(Driver& driver, Scene scene) {
    driver.window().files().adopt(std::move(scene), {});
    driver.settle();
}

/// Two million triangles of a ball, from its lower pole up to an angle, in objects that are bands of it.
Scene scan(double radians, int bands) {
    constexpr int steps = 1000;
    std::vector<glm::dvec2> profile;
    for (int step = 0; step <= steps; ++step)
        profile.emplace_back(std::sin(radians * step / steps), -std::cos(radians * step / steps));
    Scene scene;
    for (int band = 0; band < bands; ++band) {
        const auto own = std::span(profile).subspan(band * steps / bands, steps / bands + 1);
        scene.add(makeObject("scan", makeMesh(makeLathe(own, steps))));
    }
    return scene;
}

Scene block(int side) {
    Scene scene;
    for (int index = 0; index < side * side * side; ++index)
        scene.add(shape("part", index % 2 == 0 ? Primitive::Box : Primitive::Sphere,
                        glm::dvec3(index % side, index / side % side, index / side / side)));
    return scene;
}

void reportCuts(Driver& driver) {
    printStallHeading("The first section");
    const auto cut = [&](const char* name, Scene scene) {
        show(driver, std::move(scene));
        reportStall(driver, name, [&] { driver.keys("C"); });
    };
    cut("one box", block(1)); // It compiles the shaders.
    cut("13,824 parts in a block", block(24));
    cut("a ball of 2 million triangles", scan(std::numbers::pi, 1));
    cut("an open bowl of as many", scan(2, 1));
    cut("the ball in 20 objects", scan(std::numbers::pi, 20));
}

void reportStalls(Driver& driver) {
    printStallHeading("Among 100,000 boxes");
    Scene scene = grid(100'000, {Primitive::Box});
    Step most, last;
    for (const ObjectId id : scene.all())
        (toIndex(id) % 10'000 == 0 ? last : most).adds.push_back({id, {0, 2, 0}});
    show(driver, scene);
    const auto part = ObjectId(50'150);
    const auto edit = [&](const char* name, const std::function<void(Object&)>& change) {
        reportStall(driver, name, [&] {
            driver.editor().document.apply(
                editObjects(driver.scene(), "Edit", {&part, 1}, [&](ObjectId, Object& object) { change(object); }));
        });
    };
    const auto rename = [](Object& object) { object.name += u'x'; };
    const auto move = [&](const char* name, ObjectId id) {
        reportStall(driver, name, [&] {
            Change change{"Move"};
            change.transforms.add(id, translation({0, 0.1, 0}) * driver.scene().object(id).transform);
            driver.editor().document.apply(std::move(change));
        });
    };
    edit("renaming a part", rename);
    move("moving a part", part);
    reportStall(driver, "colour by part", [&] { driver.keys("Shift+P"); });
    move("moving a part in those colours", part);
    reportStall(driver, "the technical look", [&] { driver.trigger("lookTechnical"); });
    reportStall(driver, "a hatched section", [&] { driver.keys("C"); });

    SceneSettings settings = scene.settings();
    for (const Step& step : {most, last})
        settings.views.push_back({.name = QString::number(step.adds.size()), .step = std::make_shared<Step>(step)});
    scene.setSettings(settings);
    show(driver, scene);
    reportStall(driver, "showing a step",
                [&] { driver.editor().document.apply(showView(driver.scene(), settings.views[1])); });
    edit("renaming a part in it", rename);
    move("moving a part in it", part);
    edit("hiding a part in it", [](Object& object) { object.isVisible = false; });
}

void reportNotes(Driver& driver) {
    show(driver, grid(100'000, {Primitive::Box}));
    std::printf("\n%-42s %10s %10s %10s\n", "Orbiting 100,000 boxes, ms", "a step", "stall", "exact");
    const auto orbit = [&](const char* name) {
        driver.editor().document.select({});
        driver.settle();
        std::vector<double> times;
        for (int round = 0; round < 2; ++round)
            timeDrag(driver, {40, 40}, times);
        const QByteArray row = QString::asprintf("%-42s %10.1f", name, median(times)).toUtf8();
        reportStall(driver, row.constData(), [&] { driver.drag({{40, 40}, {50, 40}, {52, 41}}); });
    };
    orbit("alone");
    Document& document = driver.editor().document;
    const std::array ends{ObjectId(50'100), ObjectId(50'200)};
    const auto with = [&](const char* name, Result<Change> change) {
        document.apply(std::move(change.value()));
        orbit(name);
    };
    with("with a dimension", addDimension(driver.scene(), {.anchors = {{{ends[0]}, {ends[1]}}}}));
    with("and two labels", addLabels(driver.scene(), ends, {}));
    Change balloons{"Number"};
    for (std::uint32_t count = 0; count < 100; ++count)
        balloons.inserted.push_back({.id = ObjectId(driver.scene().idLimit() + count),
                                     .parent = ObjectId(1 + 997 * count),
                                     .object = {.kind = Label{.isBalloon = true}}});
    with("and 100 balloons", balloons);
}

} // namespace
} // namespace frisket::test

int main(int argc, char** argv) {
    using namespace frisket;
    return test::runAsNewUser(argc, argv, [] {
        const QString choice = QCoreApplication::arguments().value(1, "3");
        bool wantsAll = false;
        const int runs = choice.toInt(&wantsAll);
        Preferences().edit([](PreferenceValues& values) { values.samples = 1; });
        test::Driver driver;
        driver.openWindow();
        for (const int groupSize : {0, 10})
            if (runs > 0)
                test::reportScaling(driver, runs, groupSize);
        if (wantsAll || choice == u"drags") {
            test::reportDragging(driver, 2000, {Primitive::Sphere, Primitive::Cylinder, Primitive::Torus});
            test::reportDragging(driver, 100'000, {Primitive::Box});
        }
        if (wantsAll || choice == u"stalls")
            test::reportStalls(driver);
        if (wantsAll || choice == u"cuts")
            test::reportCuts(driver);
        if (wantsAll || choice == u"notes")
            test::reportNotes(driver);
        driver.dropWindow();
        return takeGlErrors().isEmpty() ? 0 : 1;
    });
}
