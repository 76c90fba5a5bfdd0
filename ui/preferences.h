#pragma once

#include "core/edit/transform_drag.h"

#include <QStringList>

namespace frisket {

// These are stored by number: add to their ends only.
enum class Theme : std::uint8_t { Dark, Light, System };
enum class OpeningLook : std::uint8_t { Suited, Plain, Studio, Technical, Lines }; ///< Then each `Look`.
enum class NavigationPreset : std::uint8_t { Viewer, Blender, Maya, Cad };

struct PreferenceValues {
    Theme theme = Theme::Dark;
    NavigationPreset navigation = NavigationPreset::Viewer;
    bool isTrackpad = false; ///< Scrolling orbits, and zooms only with Ctrl.
    bool invertsZoom = false;
    bool showsGrid = true;
    int samples = 8;
    OpeningLook look = OpeningLook::Suited;
    SnapSteps snap;
    SceneSettings newScene; ///< Its remembered settings go to new scenes and opened models.
};

/// What the user has chosen for every scene. Changes are stored at once.
class Preferences : public QObject {
    Q_OBJECT

public:
    Preferences();

    const PreferenceValues& values() const { return m_values; }
    void edit(const std::function<void(PreferenceValues&)>& change);

    /// The latest first.
    QStringList recentFiles() const;
    void addRecentFile(const QString& path);
    void clearRecentFiles();

Q_SIGNALS:
    void changed();
    void recentFilesChanged();

private:
    PreferenceValues m_values;
};

} // namespace frisket
