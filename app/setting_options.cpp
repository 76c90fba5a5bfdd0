#include "app/setting_options.h"

#include "core/io/image_file.h"

namespace frisket {
namespace {

SettingValue valueOf(const Setting& setting, const QString& text, const QString& option) {
    if (setting.type() == SettingType::Image)
        return text.isEmpty() ? ImageRef() : valueOrThrow(readImageFile(text));
    const std::optional<SettingValue> value = setting.parse(text);
    if (!value)
        throwUsage(Cli::tr("%1 takes %2, not \"%3\".").arg(option, setting.allowed(), text));
    return *value;
}

} // namespace

Option optionFor(const Setting& setting) {
    const QStringList placeholders{"true|false", QString("%1..%2").arg(setting.range.least).arg(setting.range.most),
                                   setting.choiceNames().join(u'|'), setting.isOpaque ? "'#RRGGBB'" : "'#RRGGBB[AA]'"};
    const QString& help = setting.toolTip.isEmpty() ? setting.label : setting.toolTip;
    return {setting.option, placeholders.value(int(setting.type()), "TEXT"),
            QString("%1 (%2)").arg(help, setting.toText(setting.defaultValue()))};
}

std::vector<Option> settingOptions(const QString& group) {
    const auto groupOf = [](const Setting& setting) {
        const QString first = setting.key.section(u'.', 0, 0);
        return first == u"outline" || first == u"export" ? first : QString();
    };
    std::vector<Option> options;
    for (const Setting& setting : allSettings())
        if (!setting.option.isEmpty() && groupOf(setting) == group)
            options.push_back(optionFor(setting));
    return options;
}

SettingChanges settingChanges(const Arguments& arguments) {
    SettingChanges changes;
    if (arguments.has("select"))
        changes.emplace_back(findSetting("outline.enabled"), true);
    if (const std::optional<int> format = arguments.choice<int>("depth-bits", "32|24"))
        changes.emplace_back(findSetting("depth.format"), *format);
    for (const Setting& setting : allSettings())
        if (const std::optional<QString> text = arguments.text(setting.option))
            changes.emplace_back(&setting, valueOf(setting, *text, "--" + setting.option));
    for (const QString& pair : arguments.all("set")) {
        const QString key = pair.section(u'=', 0, 0);
        const Setting* setting = findSetting(key);
        if (!pair.contains(u'='))
            throwUsage(Cli::tr("--set takes KEY=VALUE, not \"%1\".").arg(pair));
        if (!setting)
            throwUsage(Cli::tr("No setting is named \"%1\"; frisket settings lists them.").arg(key));
        changes.emplace_back(setting, valueOf(*setting, pair.mid(key.size() + 1), "--set " + key));
    }
    return changes;
}

} // namespace frisket
