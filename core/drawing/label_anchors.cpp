#include "core/drawing/label_anchors.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frisket {
namespace {

// The chamfer distance's steps.
constexpr int straight = 3;
constexpr int diagonal = 4;

/// For each pixel, the chamfer distance to the nearest of another object or outside; 0 on nothing, on what is not
/// wanted, and where covered.
std::vector<std::uint16_t> clearancesOf(const IdImage& image, std::span<const QRect> covered,
                                        const WantedObjects& wanted) {
    const std::ptrdiff_t width = image.size.width();
    const std::ptrdiff_t height = image.size.height();
    const ObjectSpan ids = image.ids;
    std::vector<std::uint16_t> clearances(ids.size());
    for (std::ptrdiff_t y = 0, at = 0; y < height; ++y) {
        for (std::ptrdiff_t x = 0; x < width; ++x, ++at) {
            const ObjectId id = ids[at];
            if (id == ObjectId::None)
                continue;
            const bool isInner = x > 0 && y > 0 && x + 1 < width && y + 1 < height && ids[at - 1] == id &&
                                 ids[at + 1] == id && ids[at - width] == id && ids[at + width] == id;
            clearances[at] = isInner ? 0xFFFF : straight;
        }
    }
    for (const QRect& whole : covered) {
        const QRect box = whole & QRect(QPoint(), image.size);
        for (int y = box.top(); y <= box.bottom(); ++y)
            std::fill_n(clearances.begin() + y * width + box.left(), box.width(), 0);
    }
    // Only inner pixels change, and they have all their neighbours.
    const auto relax = [&](std::ptrdiff_t at, std::ptrdiff_t back) {
        if (clearances[at] <= straight)
            return;
        const std::ptrdiff_t row = at + back * width;
        clearances[at] =
            std::uint16_t(std::min({int(clearances[at]), clearances[at + back] + straight, clearances[row] + straight,
                                    clearances[row - 1] + diagonal, clearances[row + 1] + diagonal}));
    };
    for (std::ptrdiff_t at = 0; at < std::ssize(ids); ++at)
        relax(at, -1);
    for (std::ptrdiff_t at = std::ssize(ids) - 1; at >= 0; --at)
        relax(at, 1);
    for (std::size_t at = 0; !wanted.empty() && at < ids.size(); ++at)
        if (!wanted[toIndex(ids[at])])
            clearances[at] = 0;
    return clearances;
}

QPointF centreOf(std::span<const QPointF> points) {
    const auto [left, right] = std::ranges::minmax(points, {}, &QPointF::x);
    return {(left.x() + right.x()) / 2, (points.front().y() + points.back().y()) / 2};
}

/// Calls `visit(entry, pixel, clearance)` for each pixel that has a clearance, with its object's entry.
template <class Entry>
void forEachPixel(const IdImage& image, std::span<const std::uint16_t> clearances,
                  std::unordered_map<ObjectId, Entry>& entries, const auto& visit) {
    std::pair<ObjectId, Entry*> last(ObjectId::None, nullptr); // Runs are long, and lookups slow.
    for (int y = 0, at = 0; y < image.size.height(); ++y) {
        for (int x = 0; x < image.size.width(); ++x, ++at) {
            if (clearances[at] == 0)
                continue;
            if (!last.second || last.first != image.ids[at])
                last = {image.ids[at], &entries[image.ids[at]]};
            visit(*last.second, QPoint(x, y), int(clearances[at]));
        }
    }
}

} // namespace

std::unordered_map<ObjectId, Spot> findSpots(const IdImage& image, std::span<const QRect> covered,
                                             const WantedObjects& wanted) {
    const std::vector<QPointF> outline = outlineOf(image);
    if (outline.empty())
        return {};
    const std::vector<std::uint16_t> clearances = clearancesOf(image, covered, wanted);
    struct Best {
        int deepest = 0;
        double merit = -1e30;
        Spot spot;
    };
    std::unordered_map<ObjectId, Best> bests;
    forEachPixel(image, clearances, bests,
                 [](Best& best, QPoint, int clearance) { best.deepest = std::max(best.deepest, clearance); });

    // Where the model fills the picture, labels stand on it along the edges, and must not cover the spots.
    const QPointF centre = centreOf(outline);
    const QRect middle = QRect(QPoint(), image.size) -
                         QMargins(image.size.width(), image.size.height(), image.size.width(), image.size.height()) / 7;
    forEachPixel(image, clearances, bests, [&](Best& best, QPoint pixel, int clearance) {
        // A region a few pixels wide has no depth to give away.
        if (clearance < best.deepest && (4 * clearance < 3 * best.deepest || clearance < 4 * straight))
            return;
        const double squared = QPointF::dotProduct(pixel - centre, pixel - centre);
        if (const double merit = middle.contains(pixel) ? squared : -squared; merit > best.merit)
            best = {best.deepest, merit, {pixel, double(clearance) / straight}};
    });
    std::unordered_map<ObjectId, Spot> spots;
    for (const auto& [id, best] : bests)
        spots.emplace(id, best.spot);
    return spots;
}

std::unordered_map<ObjectId, Region> findRegions(const IdImage& image, std::span<const QRect> covered, double dotRadius,
                                                 const WantedObjects& wanted) {
    const std::vector<std::uint16_t> clearances = clearancesOf(image, covered, wanted);
    struct Search {
        Region region;
        QPointF sum;
        double depth = 0; ///< Of its rims.
        std::array<double, 8> reaches{};
    };
    std::unordered_map<ObjectId, Search> searches;
    forEachPixel(image, clearances, searches, [](Search& search, QPoint pixel, int clearance) {
        search.region.area += 1;
        search.sum += pixel;
        if (clearance > search.region.deepest.clearance * straight)
            search.region.deepest = {pixel, double(clearance) / straight};
    });
    for (auto& [id, search] : searches) {
        Region& region = search.region;
        const double deepest = region.deepest.clearance;
        region.isSmall = deepest < 1.5 * dotRadius || region.area < 40 * dotRadius * dotRadius;
        search.depth =
            region.isSmall ? (deepest > dotRadius ? 2 : 1) : std::clamp(0.7 * deepest, 1.5 * dotRadius, 4 * dotRadius);
        search.reaches.fill(-std::numeric_limits<double>::infinity());
        for (std::size_t side = 0; side < region.rims.size(); ++side) {
            const double angle = double(side) * std::numbers::pi / 4;
            region.rims[side] = {region.deepest.pixel, {std::cos(angle), std::sin(angle)}};
        }
    }
    forEachPixel(image, clearances, searches, [](Search& search, QPoint pixel, int clearance) {
        const double over = double(clearance) / straight - search.depth;
        if (over < 0 || over > 1.5)
            return;
        // Far out, but not so far to one side that every leader ends in a corner.
        const QPointF away = pixel - search.sum / search.region.area;
        for (std::size_t side = 0; side < search.reaches.size(); ++side) {
            Region::Rim& rim = search.region.rims[side];
            const double aside = std::abs(away.x() * rim.outward.y() - away.y() * rim.outward.x());
            if (const double reach = QPointF::dotProduct(away, rim.outward) - aside; reach > search.reaches[side]) {
                search.reaches[side] = reach;
                rim.pixel = pixel;
            }
        }
    });
    std::unordered_map<ObjectId, Region> regions;
    for (const auto& [id, search] : searches)
        regions.emplace(id, search.region);
    return regions;
}

std::vector<QPointF> outlineOf(const IdImage& image) {
    std::vector<QPointF> points;
    const auto shows = [](ObjectId id) { return id != ObjectId::None; };
    for (int y = 0; y < image.size.height(); ++y) {
        const ObjectSpan row = image.ids.subspan(std::size_t(y) * image.size.width(), image.size.width());
        if (const auto first = std::ranges::find_if(row, shows); first != row.end()) {
            points.emplace_back(double(first - row.begin()), y + 0.5);
            points.emplace_back(double(row.rend() - std::find_if(row.rbegin(), row.rend(), shows)), y + 0.5);
        }
    }
    return points;
}

} // namespace frisket
