#pragma once

#include "render/driver_report.h"

#include <cstdint>
#include <functional>
#include <optional>

namespace frisket {

struct RendererOptions;

/// What the driver offers, less what the options switch off.
struct Abilities {
    bool culls = true;
    bool hasStencilExport = false;
    bool hasFloatDepth = false;
    float anisotropy = 1;
    /// See `RendererOptions`.
    std::optional<bool> hasPostEffectsWhileMoving;
    std::optional<double> fixedBudget;
    std::optional<int> fixedSlice;
    std::function<void()> giveWay;
    /// Handing the driver work in pieces of about this size lets it rasterize one while it transforms the next.
    /// A multiple of 6, so that a piece holds whole lines and triangles.
    std::uint32_t indicesPerFlush = 6;
};

Abilities findAbilities(const RendererOptions& options);
DriverReport reportOn(const Abilities& abilities);

} // namespace frisket
