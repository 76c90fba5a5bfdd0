#include "core/scene/setting.h"

#include <QCoreApplication>
#include <QLocale>

#include <algorithm>
#include <cmath>

namespace frisket {

QString Setting::controlName() const {
    QString name = key;
    for (qsizetype dot = name.indexOf(u'.'); dot >= 0; dot = name.indexOf(u'.'))
        name.replace(dot, 2, name.at(dot + 1).toUpper());
    return control.isEmpty() ? name : control;
}

QStringList Setting::choiceNames() const {
    QStringList names;
    for (const Choice& choice : choices)
        names << choice.name;
    return names;
}

bool Setting::isShown(const SceneSettings& settings) const {
    const Setting* other = findSetting(shownWhen.key);
    return !other ||
           (shownWhen.values.contains(other->toText(other->member.get(settings))) && other->isShown(settings));
}

QString Setting::toText(const SettingValue& value) const {
    switch (SettingType(value.index())) {
    case SettingType::Bool:
        return std::get<bool>(value) ? "true" : "false";
    case SettingType::Number:
        return QString::number(std::get<double>(value), 'g', QLocale::FloatingPointShortest);
    case SettingType::Choice:
        return choices.at(std::get<int>(value)).name;
    case SettingType::Color:
        if (const auto& color = std::get<std::optional<Color>>(value))
            return color->toString();
        return "auto";
    case SettingType::Text:
        return std::get<QString>(value);
    case SettingType::Image:
        break;
    }
    return std::get<ImageRef>(value) ? std::get<ImageRef>(value)->name : QString();
}

std::optional<SettingValue> Setting::parse(const QString& text) const {
    const auto when = [](bool isAllowed, const SettingValue& value) {
        return isAllowed ? std::optional(value) : std::nullopt;
    };
    bool isNumber = false;
    const double number = text.toDouble(&isNumber);
    const std::optional<Color> color = Color::parse(text);
    switch (type()) {
    case SettingType::Bool:
        return when(text == u"true" || text == u"false", text == u"true");
    case SettingType::Number:
        isNumber = isNumber && (!member.isWhole || number == std::floor(number));
        return when(isNumber && number >= range.least && number <= range.most, number);
    case SettingType::Choice:
        return when(choiceNames().contains(text), int(choiceNames().indexOf(text)));
    case SettingType::Color:
        return when(color ? !isOpaque || color->a == 255 : member.isOptional && text == u"auto", color);
    default:
        return when(type() == SettingType::Text, text);
    }
}

QString Setting::allowed() const {
    const auto tr = [](const char* text) { return QCoreApplication::translate("Setting", text); };
    const QString number = member.isWhole ? tr("a whole number from %1 to %2") : tr("a number from %1 to %2");
    const QStringList byType{tr("true or false"),
                             number.arg(range.least).arg(range.most),
                             tr("one of %1").arg(choiceNames().join(", ")),
                             isOpaque ? tr("'#RRGGBB'") : tr("'#RRGGBB' or '#RRGGBBAA'"),
                             tr("any text"),
                             tr("an image file")};
    return member.isOptional ? tr("auto, or %1").arg(byType[int(type())]) : byType[int(type())];
}

const std::vector<Setting>& allSettings() {
    static const std::vector<Setting> all = [] {
        std::vector<Setting> settings;
        for (const SettingSection& section : settingSections())
            settings.insert(settings.end(), section.settings.begin(), section.settings.end());
        return settings;
    }();
    return all;
}

const Setting* findSetting(const QString& key) {
    const auto found = std::ranges::find(allSettings(), key, &Setting::key);
    return found == allSettings().end() ? nullptr : &*found;
}

std::vector<SettingValue> valuesThatStale(Stale what, const SceneSettings& settings) {
    std::vector<SettingValue> values;
    for (const Setting& setting : allSettings())
        if (setting.stales == what)
            values.push_back(setting.member.get(settings));
    return values;
}

} // namespace frisket
