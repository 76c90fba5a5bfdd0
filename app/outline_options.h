#pragma once

#include "app/arguments.h"
#include "core/scene/scene.h"

namespace frisket {

/// The outline group of options.
class OutlineOptions {
public:
    static OptionGroup group();
    explicit OutlineOptions(const Arguments& arguments);

    /// Changes the scene's outline settings, and returns what to select.
    Result<ObjectIds> applyTo(Scene& scene) const;

private:
    QStringList m_selected;
    std::optional<Color> m_color;
    std::optional<double> m_width;
    std::optional<OutlineHidden> m_hidden;
    std::optional<OutlineJoin> m_join;
    std::optional<OutlineStyle> m_style;
    std::optional<double> m_scale;
};

/// Makes objects keep an outline of the scene's colour while unselected, whatever colour they had of their own.
void keepOutlines(Scene& scene, ObjectSpan ids);

} // namespace frisket
