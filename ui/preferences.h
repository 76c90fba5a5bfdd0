#pragma once

#include "core/edit/transform_drag.h"
#include "core/io/load.h"

#include <QStringList>

#include <map>

namespace frisket {

// These are stored by number: add to their ends only.
enum class Theme : std::uint8_t { Dark, Light, System };
enum class OpeningLook : std::uint8_t { Suited, Plain, Studio, Technical, Lines }; ///< Then each `Look`.
enum class NavigationPreset : std::uint8_t { Viewer, Blender, Maya, Cad };
enum class ReloadPolicy : std::uint8_t { Ask, Always, Never };

struct PreferenceValues {
    Theme theme = Theme::Dark;
    NavigationPreset navigation = NavigationPreset::Viewer;
    bool isTrackpad = false; ///< Scrolling orbits, and zooms only with Ctrl.
    bool invertsZoom = false;
    bool clicksMeshes = false;       ///< A click takes the mesh under the pointer, and not the whole thing.
    std::map<QString, QString> keys; ///< By command, where the user has changed them; written as `ActionSpec::keys`.
    bool showsGrid = true;
    int samples = 8;
    OpeningLook look = OpeningLook::Suited;
    SnapSteps snap;
    ReloadPolicy reload = ReloadPolicy::Ask; ///< When an opened model changes on disk.
    MeshQuality meshQuality = MeshQuality::Normal;
    std::map<QString, FileSpace> spaces; ///< By format, for files that state none.
    SceneSettings newScene;              ///< Its remembered settings go to new scenes and opened models.
};

/// What the user has chosen for every scene. Changes are stored at once.
class Preferences : public QObject {
    Q_OBJECT

public:
    Preferences();

    const PreferenceValues& values() const { return m_values; }
    void edit(const std::function<void(PreferenceValues&)>& change);

    std::optional<FileSpace> spaceFor(const QString& format) const;
    /// None forgets it.
    void rememberSpace(const QString& format, std::optional<FileSpace> space);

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
