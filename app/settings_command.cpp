#include "app/arguments.h"
#include "app/console.h"
#include "core/scene/setting.h"

namespace frisket {
namespace {

QJsonObject describe(const Setting& setting) {
    constexpr std::array typeNames{"bool", "number", "choice", "color", "text"};
    const SettingValue initial = setting.defaultValue();
    QJsonObject entry{{"key", setting.key},
                      {"type", typeNames.at(initial.index())},
                      {"default", setting.toText(initial)},
                      {"label", setting.label}};
    if (setting.type() == SettingType::Bool)
        entry["default"] = std::get<bool>(initial);
    if (setting.type() == SettingType::Choice)
        entry["choices"] = QJsonArray::fromStringList(setting.choiceNames());
    if (setting.type() == SettingType::Number) {
        entry["default"] = std::get<double>(initial);
        entry["min"] = setting.range.least;
        entry["max"] = setting.range.most;
        entry["whole"] = setting.member.isWhole;
    }
    return entry;
}

void run(const Arguments& arguments) {
    if (!arguments.operands().isEmpty())
        throwUsage(Cli::tr("settings takes no file."));
    QJsonArray entries;
    for (const Setting& setting : allSettings()) {
        if (!arguments.has("json"))
            printLine(QString("%1 %2 %3")
                          .arg(setting.key.leftJustified(22), setting.toText(setting.defaultValue()).leftJustified(16),
                               setting.allowed()));
        else if (setting.type() != SettingType::Image) // A file is no value that JSON could give.
            entries << describe(setting);
    }
    if (arguments.has("json"))
        printJson(entries);
}

} // namespace

Command settingsCommand() {
    return {"settings",
            {},
            Cli::tr("Lists the keys of --set, with their defaults and values."),
            "frisket settings --json",
            Platform::Console,
            {{Cli::tr("Options"), {jsonOption()}}},
            run};
}

} // namespace frisket
