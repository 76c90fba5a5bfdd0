// Times what a user does in the real window, with the tree and the property panel showing, on scenes of its own.
// Usage: window_bench [RUNS], where 0 leaves only the drags.

#include "core/io/scene_file.h"
#include "tests/support/shapes.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QSlider>
#include <QTemporaryDir>

#include <algorithm>
#include <cstdio>
#include <map>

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

} // namespace
} // namespace frisket::test

int main(int argc, char** argv) {
    using namespace frisket;
    return test::runAsNewUser(argc, argv, [] {
        const int runs = QCoreApplication::arguments().value(1, "3").toInt();
        Preferences().edit([](PreferenceValues& values) { values.samples = 1; });
        test::Driver driver;
        driver.openWindow();
        for (const int groupSize : {0, 10})
            if (runs > 0)
                test::reportScaling(driver, runs, groupSize);
        test::reportDragging(driver, 2000, {Primitive::Sphere, Primitive::Cylinder, Primitive::Torus});
        test::reportDragging(driver, 100'000, {Primitive::Box});
        driver.dropWindow();
        return takeGlErrors().isEmpty() ? 0 : 1;
    });
}
