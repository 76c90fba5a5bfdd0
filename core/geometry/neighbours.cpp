#include "core/geometry/neighbours.h"

#include "core/geometry/bounds_tree.h"

#include <algorithm>
#include <numeric>

namespace frisket {

std::vector<std::uint8_t> tellNeighboursApart(std::vector<Box> boxes, std::uint8_t classCount, Variety variety) {
    constexpr int mostNeighbours = 256; // Keeps a heap of boxes in one place from taking quadratic time.
    std::vector<std::uint32_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<float> sizes;
    for (Box& box : boxes) {
        sizes.push_back(float(box.diagonal()));
        box = box.grown(0.01 * box.diagonal());
    }
    // The large have the most neighbours, and choose first.
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) { return sizes[a] > sizes[b]; });
    const BoundsTree tree(std::move(boxes));

    std::vector<std::uint8_t> classes(order.size(), classCount);
    std::vector<double> costs;
    std::size_t turn = 0;
    for (const std::uint32_t index : order) {
        const Box& own = tree.box(index);
        costs.assign(classCount + 1, 0);
        int met = 0;
        tree.query([&](const Box& box) { return met < mostNeighbours && box.overlaps(own); },
                   [&](std::uint32_t other) {
                       ++met;
                       // Lying in a far larger box says little about meeting what is in it.
                       costs[classes[other]] += sizes[other] > 0 ? sizes[index] / sizes[other] : 1;
                   });
        const std::size_t preferred = variety == Variety::Most ? turn++ : 0;
        std::size_t best = preferred % classCount;
        for (std::size_t step = 1; step < classCount; ++step)
            if (const std::size_t next = (preferred + step) % classCount; costs[next] < costs[best])
                best = next;
        classes[index] = std::uint8_t(best);
    }
    return classes;
}

} // namespace frisket
