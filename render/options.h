#pragma once

#include <functional>
#include <optional>

namespace frisket {

/// Mostly switches for tests that compare the quick paths with the plain ones.
struct CacheOptions {
    bool culls = true;             ///< What is out of view, turned away or hidden.
    bool usesStencilExport = true; ///< Where the driver has it.
    bool usesFloatDepth = true;    ///< Where the driver has it. Without it depth is 24-bit, whatever the scene asks.
    /// Clusters and levels of detail pay off only over many frames; a program that draws one turns this off.
    bool preparesInBackground = true;
    bool mergesInstances = true; ///< Of small parts, once their details are built.
};

/// How a renderer divides its work in time.
struct BudgetOptions {
    /// By default, if they were measured to be quick.
    std::optional<bool> hasPostEffectsWhileMoving;
    /// In place of what is measured: the triangles that fit into a frame, and the pixels that fit into a slice.
    std::optional<double> fixedBudget;
    std::optional<int> fixedSlice;
    /// For a renderer that works beside a window's. A driver takes all contexts' work in one queue, so pictures are
    /// then drawn in slices, and this is called between them. It may wait.
    std::function<void()> yield;
};

/// Pixels; a multiple of 6. Pictures and id maps of more than two such squares are tiled.
constexpr int defaultTileSide = 1536;

} // namespace frisket
