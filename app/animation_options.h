#pragma once

#include "app/arguments.h"
#include "core/result.h"
#include "core/scene/scene.h"

namespace frisket {

/// `--pose` and `--variant`.
class AnimationOptions {
public:
    static Option poseOption();
    static Option variantOption();
    explicit AnimationOptions(const Arguments& arguments);

    /// Where several apply to a model, the last counts.
    Result<> applyTo(Scene& scene) const;

private:
    std::vector<std::pair<QString, double>> m_poses;
    QStringList m_variants;
};

} // namespace frisket
