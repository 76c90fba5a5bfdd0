#pragma once

#include "app/arguments.h"

namespace frisket {

class Scene;

/// The scene options that add labels and balloons.
class LabelOptions {
public:
    static std::vector<Option> options();
    explicit LabelOptions(const Arguments& arguments);

    Result<> applyTo(Scene& scene) const;

private:
    QStringList m_labels;
    bool m_numbersParts;
};

} // namespace frisket
