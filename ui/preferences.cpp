#include "ui/preferences.h"

#include "core/scene/setting.h"
#include "core/scene/units.h"
#include "render/view.h"

#include <QFileInfo>
#include <QSettings>

namespace frisket {
namespace {

constexpr auto recentFilesKey = "files/recent";
constexpr int maxRecentFiles = 10;

/// Leaves a value as it is when the stored one is missing or out of range.
struct Reader {
    template <class Value>
    void operator()(const char* key, Value& value, Value least, Value most) const {
        bool isNumber = false;
        const double stored = settings.value(key).toDouble(&isNumber);
        if (isNumber && stored >= double(least) && stored <= double(most))
            value = static_cast<Value>(stored);
    }
    void operator()(const char* key, bool& value) const { value = settings.value(key, value).toBool(); }
    void operator()(const char* key, std::map<QString, FileSpace>& spaces) const {
        for (const QString& entry : settings.value(key).toStringList())
            if (const QStringList words = entry.split(u':'); words.size() == 3)
                spaces[words[0]] = {unitNamed(words[1]).value_or(LengthUnit::None),
                                    words[2] == u'z' ? UpAxis::Z : UpAxis::Y};
    }
    void operator()(const char* group, std::map<QString, QString>& texts) {
        settings.beginGroup(group);
        for (const QString& key : settings.childKeys())
            if (const QVariant text = settings.value(key); text.typeId() == QMetaType::QString)
                texts[key] = text.toString();
        settings.endGroup();
    }
    void operator()(const QString& key, const Setting& setting, SceneSettings& scene) const {
        QString text = settings.value(key).toString();
        if (setting.type() == SettingType::Choice && !text.isEmpty() && text[0].isDigit())
            text = setting.choiceNames().value(text.toInt());
        if (const std::optional<SettingValue> value = setting.parse(text); value && settings.contains(key))
            setting.member.set(scene, *value);
    }

    QSettings settings;
};

struct Writer {
    template <class Value>
    void operator()(const char* key, Value value, Value, Value) {
        settings.setValue(key, double(value));
    }
    void operator()(const char* key, bool value) { settings.setValue(key, value); }
    void operator()(const char* key, const std::map<QString, FileSpace>& spaces) {
        QStringList entries;
        for (const auto& [format, space] : spaces)
            entries << QStringList{format, symbolOf(space.unit), space.up == UpAxis::Z ? "z" : "y"}.join(u':');
        settings.setValue(key, entries);
    }
    void operator()(const char* group, const std::map<QString, QString>& texts) {
        settings.remove(group);
        settings.beginGroup(group);
        for (const auto& [key, text] : texts)
            settings.setValue(key, text);
        settings.endGroup();
    }
    void operator()(const QString& key, const Setting& setting, const SceneSettings& scene) {
        const SettingValue value = setting.member.get(scene);
        const int* choice = std::get_if<int>(&value);
        settings.setValue(key, choice ? QString::number(*choice) : setting.toText(value));
    }

    QSettings settings;
};

template <class Visitor>
void visitStored(PreferenceValues& values, Visitor visit) {
    visit("look/theme", values.theme, Theme::Dark, Theme::System);
    visit("look/opening", values.look, OpeningLook::Suited, OpeningLook::Lines);
    visit("look/grid", values.showsGrid);
    visit("look/samples", values.samples, 1, View::maxSamples);
    visit("navigation/preset", values.navigation, NavigationPreset::Viewer, NavigationPreset::Cad);
    visit("navigation/trackpad", values.isTrackpad);
    visit("navigation/invertZoom", values.invertsZoom);
    visit("navigation/clicksMeshes", values.clicksMeshes);
    visit("keys", values.keys);
    visit("snap/distance", values.snap.distance, 0.0, SnapSteps::maxDistance);
    visit("snap/degrees", values.snap.degrees, 0.0, SnapSteps::maxDegrees);
    visit("snap/factor", values.snap.factor, 0.0, SnapSteps::maxFactor);
    visit("files/reload", values.reload, ReloadPolicy::Ask, ReloadPolicy::Never);
    visit("files/meshQuality", values.meshQuality, MeshQuality::Coarse, MeshQuality::Fine);
    visit("files/spaces", values.spaces);
    for (const Setting& setting : allSettings())
        if (setting.isRemembered)
            visit(QString(setting.key).replace(u'.', u'/'), setting, values.newScene);
}

} // namespace

Preferences::Preferences() {
    visitStored(m_values, Reader());
    // Earlier versions stored the default as if it had been chosen.
    if (OutlineSettings& outline = m_values.newScene.outline; outline.activeColor == OutlineSettings().colorOfActive())
        outline.activeColor.reset();
}

void Preferences::edit(const std::function<void(PreferenceValues&)>& change) {
    change(m_values);
    visitStored(m_values, Writer());
    Q_EMIT changed();
}

std::optional<FileSpace> Preferences::spaceFor(const QString& format) const {
    const auto found = m_values.spaces.find(format);
    return found == m_values.spaces.end() ? std::nullopt : std::optional(found->second);
}

void Preferences::rememberSpace(const QString& format, std::optional<FileSpace> space) {
    edit([&](PreferenceValues& values) {
        values.spaces.erase(format);
        if (space)
            values.spaces[format] = *space;
    });
}

QStringList Preferences::recentFiles() const {
    return QSettings().value(recentFilesKey).toStringList();
}

void Preferences::addRecentFile(const QString& path) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QStringList paths = recentFiles();
    paths.removeAll(absolute);
    paths.prepend(absolute);
    QSettings().setValue(recentFilesKey, paths.mid(0, maxRecentFiles));
    Q_EMIT recentFilesChanged();
}

void Preferences::clearRecentFiles() {
    QSettings().remove(recentFilesKey);
    Q_EMIT recentFilesChanged();
}

} // namespace frisket
