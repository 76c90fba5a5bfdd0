#include "core/io/import/3mf/slicer_project.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QVariant>

#include <algorithm>

namespace frisket::importer::threemf {
namespace {

using Filaments = std::map<std::uint32_t, Color>;

bool isPrintedKind(std::string_view kind) {
    return kind.empty() || kind == "ModelPart" || kind == "normal_part";
}

SlicerPart readPart(const xml::Element& element) {
    SlicerPart part;
    part.isPrinted = isPrintedKind(xml::attribute(element, "subtype"));
    part.objectId = toIndex(xml::attribute(element, "id"));
    part.firstTriangle = toIndex(xml::attribute(element, "firstid"));
    part.lastTriangle = toIndex(xml::attribute(element, "lastid"));
    xml::forEachChild(element, "metadata", [&](const xml::Element& entry) {
        const std::string_view key = xml::attribute(entry, "key");
        const std::string_view value = xml::attribute(entry, "value");
        if (key == "name")
            part.name = decodeText(value);
        else if (key == "extruder" && toIndex(value) != noIndex)
            part.filament = toIndex(value);
        else if (((key == "volume_type" || key == "part_type") && !isPrintedKind(value)) ||
                 (key == "modifier" && value == "1"))
            part.isPrinted = false;
    });
    return part;
}

QString textOf(const Package& package, const QString& name) {
    return decodeText(package.read(name).value_or(""));
}

QString captured(const QString& text, const QString& pattern) {
    return QRegularExpression(pattern, QRegularExpression::MultilineOption).match(text).captured(1).trimmed();
}

void setColors(Filaments& filaments, const QStringList& colors) {
    for (qsizetype at = 0; at < colors.size(); ++at)
        if (const std::optional<Color> color = Color::parse(colors[at].trimmed().remove(u'"').left(7)))
            filaments[std::uint32_t(at + 1)] = *color;
}

/// Each extruder has a file that names its material, and each material one that gives its colour.
void readCuraColors(const Package& package, Filaments& filaments) {
    const QStringList names = package.names().filter("/cura/");
    for (const QString& name : names.filter(".extruder.cfg")) {
        const QString stack = textOf(package, name);
        const QString material = captured(stack, R"(^\[containers\][^[]*^[34] = (?!empty)(.*)$)").toLower();
        QString best; // An id is its file's name, and then the printer and the nozzle.
        for (const QString& file : names.filter(".xml.fdm_material"))
            if (material.startsWith(file.section(u'/', -1).section(".xml.", 0, 0)) && file.size() > best.size())
                best = file;
        if (const auto color = Color::parse(captured(textOf(package, best), "<color_code>(.*)</color_code>")))
            filaments[captured(stack, R"(^position = (\d+))").toUInt() + 1] = *color;
    }
}

} // namespace

SlicerProject::SlicerProject(const Package& package, QStringList& warnings) {
    for (const char* name : {"/Metadata/Slic3r_PE_model.config", "/Metadata/model_settings.config"}) {
        if (!package.has(name))
            continue;
        const Result<xml::Document> config = package.readXml(name);
        if (!config) {
            warnings << tr("The slicer's names were not read, and modifiers may show as solid: %1.")
                            .arg(config.error().message);
            continue;
        }
        xml::forEachChild(config->root(), "object", [&](const xml::Element& element) {
            SlicerObject object{readPart(element), {}};
            for (const xml::Element& part : element)
                if (xml::nameOf(part) == "volume" || xml::nameOf(part) == "part")
                    object.parts.push_back(readPart(part));
            objects[object.whole.objectId] = object;
        });
    }
    // PrusaSlicer shows an extruder's colour where it has one, and otherwise its filament's.
    const QString prusa = textOf(package, "/Metadata/Slic3r_PE.config");
    setColors(filaments, captured(prusa, "^; filament_colour = (.*)$").split(u';'));
    setColors(filaments, captured(prusa, "^; extruder_colour = (.*)$").split(u';'));
    const QJsonDocument bambu = QJsonDocument::fromJson(textOf(package, "/Metadata/project_settings.config").toUtf8());
    setColors(filaments, bambu["filament_colour"].toVariant().toStringList());
    readCuraColors(package, filaments);
}

void applyCuraSettings(const xml::Element& object, SlicerPart& part) {
    for (const char* list : {"metadatagroup", "settings"}) {
        for (const xml::Element& entry : xml::child(object, list)) {
            const std::string_view name = xml::attribute(entry, xml::nameOf(entry) == "setting" ? "key" : "name");
            const std::string_view key = xml::withoutPrefix(name);
            const std::string_view value = trimmed(entry.child_value());
            if (key == "extruder_nr")
                part.filament = toIndex(value) + 1;
            if (key == "infill_mesh" || key == "cutting_mesh" || key == "anti_overhang_mesh" || key == "support_mesh")
                part.isPrinted = part.isPrinted && !isKeyword(value, "true");
        }
    }
}

/// The code is a tree in hexadecimal digits, read from its end. A digit's low two bits count the sides that are split.
/// With none, its high two are the filament, where 3 means 3 more than the following digits.
Paint::Paint(std::string_view code) {
    const auto takeDigit = [&]() -> std::uint32_t {
        const char letter = code.empty() ? '0' : code.back();
        code.remove_suffix(code.empty() ? 0 : 1);
        return std::uint32_t(letter <= '9' ? letter - '0' : letter - 'A' + 10) & 15;
    };
    std::map<std::uint32_t, double> areas;
    for (std::vector<double> pending{1}; !pending.empty() && !code.empty();) {
        const double area = pending.back();
        pending.pop_back();
        const std::uint32_t digit = takeDigit();
        const std::uint32_t splits = digit & 3;
        if (splits > 0) {
            pending.insert(pending.end(), splits, area / (splits == 1 ? 2 : 4));
            pending.push_back(area / (splits == 3 ? 4 : 2));
            continue;
        }
        std::uint32_t state = digit >> 2;
        for (std::uint32_t more = state == 3 ? 15 : 0; more == 15;)
            state += more = takeDigit();
        areas[state] += area;
    }
    isMixed = areas.size() > 1;
    if (!areas.empty())
        filament = std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->first;
}

} // namespace frisket::importer::threemf
