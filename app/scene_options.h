#pragma once

#include "app/animation_options.h"
#include "app/label_options.h"
#include "app/setting_options.h"
#include "core/edit/change.h"
#include "core/scene/object_flags.h"

namespace frisket {

Option splitOption();
/// Splits every mesh into its bodies.
Result<> splitAll(Scene& scene);

/// `--explode`, for commands that take no other scene option.
Option explodeOption();
/// Explodes all of the scene alike by this much; without an amount, as the scene says.
/// A figure that is to be numbered gets the window's wider gaps.
void explode(Scene& scene, std::optional<double> amount, bool isNumbered = false);

/// The scene group of options: the settings, what to hide, and the effects to add.
class SceneOptions {
public:
    static OptionGroup group();
    explicit SceneOptions(const Arguments& arguments);

    /// It starts from what the view given to `--camera` remembers.
    Result<> applyTo(Scene& scene) const;
    /// The two halves of that. The first plans the steps, if that is asked for, which are then views to start from.
    Result<> addViews(Scene& scene) const;
    Result<> amend(Scene& scene) const;

private:
    /// All that changes which pieces there are, and where.
    Result<> formPieces(Scene& scene) const;
    Result<Change> addSections(const Scene& scene) const;

    std::vector<std::pair<const ObjectFlag*, QStringList>> m_flagged; ///< With the names that its option was given.
    std::vector<Plane> m_sections;
    QStringList m_pieces;
    QStringList m_cutters;
    QStringList m_mirrors;
    QStringList m_portals;
    QStringList m_windows;
    bool m_isHatched;
    bool m_splits;
    bool m_plansSteps;
    std::optional<double> m_mirrorStrength;
    SettingChanges m_settings;
    std::optional<QString> m_viewName;
    AnimationOptions m_animation;
    LabelOptions m_labels;
};

} // namespace frisket
