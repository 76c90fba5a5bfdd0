#pragma once

#include "core/result.h"
#include "core/scene/scene_settings.h"

#include <QStringList>

#include <functional>
#include <variant>

/// The description of each scene setting, which the scene file, the panel, the preferences and the command line read.
/// The descriptions themselves are in setting_list.cpp.
namespace frisket {

enum class SettingType : std::uint8_t { Bool, Number, Choice, Color, Text, Image };
/// In the order of `SettingType`. A choice is its index. An optional colour without a value is written "auto".
using SettingValue = std::variant<bool, double, int, std::optional<Color>, QString, ImageRef>;

/// What must be drawn again when a setting changes.
enum class Stale : std::uint8_t { Nothing, Outlines, Scene };

struct SettingMember {
    std::function<SettingValue(const SceneSettings&)> get;
    std::function<void(SceneSettings&, const SettingValue&)> set;
    bool isWhole = false;
    bool isOptional = false;
};

struct Setting {
    struct Range {
        double least = 0;
        double most = 1;
        double sliderStep = 0; ///< 0 for no slider.
    };
    struct Choice {
        QString name; ///< In files and on the command line.
        QString label;
    };
    /// Holds while the setting `key` shows and has one of these values, written as on the command line.
    struct Condition {
        QString key;
        QStringList values;
    };

    QString key; ///< Its path in the scene file, with dots.
    SettingMember member;
    QString label;
    QString toolTip;
    Range range;
    std::vector<Choice> choices; ///< By the enum's value, which the preferences store: add to the end only.
    bool isOpaque = false;       ///< A colour that has no alpha.
    bool isLength = false;       ///< A number in scene units.
    Condition shownWhen;         ///< Of its row in the panel. Empty for always.
    Stale stales = Stale::Scene;
    bool isRemembered = false; ///< The user's last edit is the default for new scenes and opened models.
    QString option;            ///< A command-line option of its own, beside `--set`.
    QString control;           ///< The object name of its control, where that is not the key in camel case.

    SettingValue defaultValue() const { return member.get({}); }
    SettingType type() const { return SettingType(defaultValue().index()); }
    QString controlName() const;
    QStringList choiceNames() const;
    bool isShown(const SceneSettings& settings) const;

    /// As on the command line. An image gives its name.
    QString toText(const SettingValue& value) const;
    /// Nothing if the text is no value that the setting allows, and for images.
    std::optional<SettingValue> parse(const QString& text) const;
    /// What `parse` takes, in words: "a number from 1 to 32".
    QString allowed() const;
};

/// Settings that fold away together in the panel. It is out of sight while none of its rows shows.
struct SettingSection {
    QString name; ///< The heading's object name.
    QString title;
    std::vector<Setting> settings;
    bool startsOpen = true;
};

const std::vector<SettingSection>& settingSections();
const std::vector<Setting>& allSettings();
/// Null if there is none.
const Setting* findSetting(const QString& key);

/// The values of the settings that make `what` stale: a key for whatever is kept of it.
std::vector<SettingValue> valuesThatStale(Stale what, const SceneSettings& settings);

} // namespace frisket
