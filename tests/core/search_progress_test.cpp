#include "core/geometry/clashes.h"
#include "core/geometry/distance.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

using namespace frisket;
using namespace frisket::test;

/// The searches that can take long on just two objects.
class SearchProgressTest : public QObject {
    Q_OBJECT

    /// Holds a search to reporting in order through the second half of its work, and to ending soon once cancelled.
    static void check(const std::function<void(const Progress&)>& search) {
        std::vector<double> steps;
        search({[&](double fraction) { steps.push_back(fraction); }});
        QVERIFY(std::ranges::is_sorted(steps) && steps.front() >= 0 && steps.back() <= 1);
        QVERIFY(std::ranges::count_if(steps, [](double step) { return step > 0.35; }) > 100);

        std::stop_source stop;
        int reportsSinceStop = 0;
        const auto stopMidway = [&](double fraction) {
            reportsSinceStop += stop.stop_requested() ? 1 : 0;
            if (fraction > 0.35)
                stop.request_stop();
        };
        search({stopMidway, stop.get_token()});
        QVERIFY(stop.stop_requested() && reportsSinceStop < 5);
    }

private Q_SLOTS:
    void theDistanceBetweenNestedBalls() {
        const Scene scene =
            sceneOf({shape("inner", Primitive::Sphere), shape("outer", Primitive::Sphere, {}, glm::dvec3(1.2))});
        const ObjectIds ids = scene.all();
        check([&](const Progress& progress) {
            const Result<Gap> gap = shortestGap(scene, std::span(ids).first(1), std::span(ids).last(1), progress);
            QCOMPARE(gap.has_value(), !progress.isCancelled());
        });
    }

    void clashesBetweenBlocksThatAllButTouch() {
        const std::array cells{20, 20, 20, 20, 20, 20};
        const Scene scene = sceneOf({makeObject("left", makeMesh(gridBox({{-1, 0, 0}, {1e-7, 1, 1}}, cells))),
                                     makeObject("right", makeMesh(gridBox({{0, 0, 0}, {1, 1, 1}}, cells)))});
        check([&](const Progress& progress) { QVERIFY(findClashes(scene, progress).empty()); });
    }
};

FRISKET_SUITE(SearchProgressTest);
#include "search_progress_test.moc"
