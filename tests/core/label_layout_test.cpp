#include "core/drawing/label_anchors.h"
#include "core/drawing/label_layout.h"
#include "core/geometry/assignment.h"
#include "tests/support/label_checks.h"
#include "tests/support/suite.h"

#include <numeric>
#include <random>

using namespace frisket;
using namespace frisket::test;

class LabelLayoutTest : public QObject {
    Q_OBJECT

    enum Sort : std::uint8_t { Balloons, Texts, Mixed };
    enum Spread : std::uint8_t { Scattered, Clustered, InLine, Everywhere };

    std::mt19937 m_random;

    double uniform(double least, double most) { return std::uniform_real_distribution(least, most)(m_random); }

    static LabelRoom roomAround(const QRectF& model) {
        return {{1280, 720}, {model.topLeft(), model.topRight(), model.bottomRight(), model.bottomLeft()}, {}};
    }

    std::vector<LabelRequest> requests(int count, Sort sort, Spread spread, const QRectF& model) {
        std::vector<LabelRequest> labels;
        for (int index = 0; index < count; ++index) {
            const double reach = spread == Clustered ? 0.1 : 1;
            const QPointF share(uniform(0, reach), spread == InLine ? 0.5 : uniform(0, reach));
            const QPoint pixel =
                (model.topLeft() + QPointF(share.x() * model.width(), share.y() * model.height())).toPoint();
            const bool isRound = sort == Balloons || (sort == Mixed && index % 2 == 0);
            const QSizeF text(std::round(uniform(40, 150)), index % 11 == 1 ? 40 : 22);
            labels.push_back({pixel + QPointF(0.5, 0.5), isRound ? QSizeF(28, 28) : text, isRound, {}});
        }
        return labels;
    }

    static std::vector<DrawnLabel> drawn(std::span<const LabelRequest> labels, std::span<const LabelPlace> places) {
        std::vector<DrawnLabel> result;
        for (std::size_t index = 0; index < labels.size(); ++index)
            result.push_back({places[index].plate, labels[index].isRound, places[index].leader});
        return result;
    }

private Q_SLOTS:
    void init() { m_random.seed(7); }

    void theAssignmentIsTheCheapestOfAllEvenAfterStrikes() {
        constexpr std::size_t rows = 4;
        constexpr std::size_t width = 7;
        for (int trial = 0; trial < 40; ++trial) {
            std::vector<double> costs(rows * width);
            std::ranges::generate(costs, [this] { return std::round(uniform(0, 20)); });
            Assignment assignment(costs, width);
            std::vector<std::size_t> left(width);
            std::iota(left.begin(), left.end(), 0);
            for (bool hasStruck = true; hasStruck;) {
                const auto costOf = [&](const auto& columnOf) {
                    double sum = 0;
                    for (std::size_t row = 0; row < rows; ++row)
                        sum += costs[row * width + columnOf(row)];
                    return sum;
                };
                double least = 1e9;
                do
                    least = std::min(least, costOf([&](std::size_t row) { return left[row]; }));
                while (std::next_permutation(left.begin(), left.end()));
                QCOMPARE(costOf([&](std::size_t row) { return assignment.columnOf(row); }), least);
                QCOMPARE(std::erase(left, assignment.columnOf(trial % rows)), 1U);
                hasStruck = assignment.strikeColumnOf(trial % rows);
                QCOMPARE(hasStruck, left.size() >= rows);
            }
        }
    }

    void labelsNeitherOverlapNorCross() {
        for (int trial = 0; trial < 240; ++trial) {
            const auto sort = Sort(trial % 3);
            const auto spread = Spread(trial / 3 % 4);
            const int count = trial < 24 ? (sort == Balloons ? 100 : 60) : int(uniform(1, 60));
            const QRectF model = spread == Everywhere
                                     ? QRectF(1, 1, 1277, 717)
                                     : QRectF(uniform(170, 500), uniform(60, 300), uniform(20, 600), uniform(20, 350));
            const std::vector<LabelRequest> labels = requests(count, sort, spread, model);
            LabelRoom room = roomAround(model);
            for (int obstacle = 0; obstacle < trial % 5 && trial >= 24; ++obstacle)
                room.obstacles.emplace_back(uniform(0, 1200), uniform(0, 700), 70, 20);

            const QString where = QString("trial %1, of %2: ").arg(trial).arg(count);
            const auto places = placeLabels(labels, room);
            QVERIFY2(places, qPrintable(where + "no room"));
            const QString flaw = flawIn(drawn(labels, *places), room.picture, room.obstacles);
            QVERIFY2(flaw.isEmpty(), qPrintable(where + flaw));
            for (int index = 0; index < count; ++index) {
                const LabelPlace& place = (*places)[index];
                QCOMPARE(place.leader.p2(), labels[index].anchor);
                QCOMPARE(place.plate.size(), labels[index].size);
                QVERIFY2(spread == Everywhere || !place.plate.intersects(model), qPrintable(where + "on the model"));
            }
        }
    }

    void aLabelTakesTheNearestSide() {
        const QRectF model(400, 200, 480, 320);
        const std::vector<LabelRequest> labels{{{420, 360}, {80, 22}}, {{860, 360}, {80, 22}}, {{640, 210}, {80, 22}}};
        const std::vector<LabelPlace> places = *placeLabels(labels, roomAround(model));
        QVERIFY(places[0].plate.right() < model.left() && places[1].plate.left() > model.right());
        QVERIFY(places[2].plate.bottom() < model.top());
        for (const LabelPlace& place : places)
            QVERIFY(place.leader.length() < 80);
    }

    void thoseThatWereDraggedStayAndTheOthersMakeWay() {
        const QRectF model(400, 200, 480, 320);
        for (int trial = 0; trial < 40; ++trial) {
            std::vector<LabelRequest> labels = requests(16, Sort(trial % 3), Scattered, model);
            const QPointF centre(trial % 2 == 0 ? 300 : 950, std::round(uniform(100, 600)));
            labels[0].centre = centre;
            const auto places = placeLabels(labels, roomAround(model));
            QVERIFY(places);
            QVERIFY(QLineF(places->front().plate.center(), centre).length() <= 0.5);
            QCOMPARE(flawIn(drawn(labels, *places), {1280, 720}), QString());
        }
        const LabelPlace outside = placeLabelAt({{50, 50}, {80, 22}}, {-500, 9000}, {200, 100});
        QVERIFY(QRectF(0, 0, 200, 100).contains(outside.plate));
    }

    void whatCannotFitIsRefused() {
        const QRectF model(400, 200, 480, 320);
        QVERIFY(!placeLabels(requests(400, Balloons, Scattered, model), roomAround(model)));
        QVERIFY(!placeLabels(std::vector<LabelRequest>{{{5, 5}, {80, 22}}}, {{40, 40}, {}, {}}));
        QVERIFY(placeLabels({}, {{1, 1}, {}, {}}));
    }

    void aSpotLiesDeepInsideARingAndOnAThinLine() {
        const QSize size(200, 160);
        const QPointF centre(80, 80);
        const auto ring = ObjectId(1);
        const auto wire = ObjectId(2);
        const auto speck = ObjectId(3);
        ObjectIds ids(200 * 160);
        for (int y = 0; y < 160; ++y) {
            for (int x = 0; x < 200; ++x) {
                const double radius = QLineF(centre, QPointF(x, y)).length();
                ids[y * 200 + x] = radius > 40 && radius < 64 ? ring : x == 180 ? wire : ObjectId::None;
            }
        }
        ids.back() = speck;
        const auto spots = findSpots({size, ids});
        QCOMPARE(spots.size(), 3U);
        QVERIFY(std::abs(QLineF(centre, spots.at(ring).pixel).length() - 52) < 4.5);
        QCOMPARE(spots.at(wire).pixel.x(), 180);
        QCOMPARE(spots.at(speck).pixel, QPoint(199, 159));

        const auto wanted = findSpots({size, ids}, {}, {false, true, false, false});
        QVERIFY(wanted.size() == 1 && wanted.at(ring).pixel == spots.at(ring).pixel);

        const QRect covered(0, 0, 190, 120);
        const auto others = findSpots({size, ids}, {&covered, 1});
        QVERIFY(!covered.contains(others.at(ring).pixel) && !covered.contains(others.at(wire).pixel));
        QVERIFY(findSpots({size, ObjectIds(ids.size())}).empty());
    }
};

FRISKET_SUITE(LabelLayoutTest);

#include "label_layout_test.moc"
