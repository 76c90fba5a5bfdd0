#pragma once

#include "app/arguments.h"
#include "core/scene/scene_settings.h"

namespace frisket {

class Scene;

/// The scene options that add labels and balloons.
class LabelOptions {
public:
    static std::vector<Option> options();
    explicit LabelOptions(const Arguments& arguments);

    bool numbersParts() const { return m_numbersParts; }
    /// `--label` by itself sets its labels round the model, as scripts have come to expect.
    LabelPlacement placementIn(const Scene& scene) const;
    Result<> applyTo(Scene& scene) const;

private:
    QStringList m_labels;
    bool m_numbersParts;
};

} // namespace frisket
