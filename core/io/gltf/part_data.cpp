#include "core/io/gltf/part_data.h"

#include "core/assembly/parts_list.h"
#include "core/io/gltf/source.h"
#include "core/io/linked_sources.h"

#include <algorithm>

namespace frisket::gltf {
namespace {

constexpr std::array<std::pair<const char*, std::optional<QString> LineItem::*>, 3> itemTexts{
    {{"name", &LineItem::name}, {"partNumber", &LineItem::partNumber}, {"description", &LineItem::description}}};

int wholeNumberIn(Json json, int most) {
    return int(std::clamp<double>(json.number(0), 0, most));
}

void writeItem(JsonWriter& json, const LineItem& item) {
    json.fieldUnless("number", item.number, 0);
    json.key("pieces").array([&] {
        for (const ObjectId id : item.pieces)
            json.value(toIndex(id));
    });
    json.fieldUnless("fixed", item.isFixed, false);
    json.fieldUnless("leftOut", item.isLeftOut, false);
    if (item.quantity)
        json.field("quantity", *item.quantity);
    for (const auto& [key, member] : itemTexts)
        if (const std::optional<QString>& text = item.*member)
            json.field(key, *text);
    json.optionalObject("cells", [&] {
        for (const auto& [heading, text] : item.cells)
            json.field(heading.toStdString(), text);
    });
}

LineItem readItem(Json json) {
    LineItem item{.number = wholeNumberIn(json["number"], LineItem::maxNumber),
                  .isFixed = json["fixed"].boolean(false),
                  .isLeftOut = json["leftOut"].boolean(false)};
    for (const Json id : json["pieces"].items())
        item.pieces.push_back(ObjectId(wholeNumberIn(id, maxObjectId)));
    if (json["quantity"])
        item.quantity = wholeNumberIn(json["quantity"], LineItem::maxNumber);
    for (const auto& [key, member] : itemTexts)
        if (json[key])
            item.*member = json[key].string();
    for (const auto& [heading, text] : json["cells"].members())
        item.cells[QString::fromUtf8(heading.data(), qsizetype(heading.size()))] = text.string();
    return item;
}

} // namespace

void writePart(JsonWriter& json, Output& output, const Object& object) {
    const bool isPiece = object.grouping == Grouping::Piece;
    if (!isPiece && !object.product)
        return;
    output.writeExtension(json, extension::part, [&] {
        json.fieldUnless("onePiece", isPiece, false);
        const auto field = [&](const char* key, const QString& text) { json.fieldUnless(key, text, QString()); };
        if (object.product)
            Product(*object.product).describe(field);
    });
}

void readPart(Json node, Object& object) {
    const Json json = node.extension(extension::part);
    if (!json)
        return;
    if (json["onePiece"].boolean(false))
        object.grouping = Grouping::Piece;
    Product product;
    const auto field = [&](const char* key, QString& text) { text = json[key].string(); };
    product.describe(field);
    if (product != Product())
        object.product = std::make_shared<const Product>(std::move(product));
}

void writeItems(JsonWriter& json, const Scene& scene) {
    if (!scene.items())
        return;
    // The id of an object that is gone could name a new one once the file is opened.
    ItemTable table = *scene.items();
    table.relink([&](ObjectId id) { return isRemembered(scene, id) ? id : ObjectId::None; });
    json.key("partsList").object([&] {
        json.field("lastNumber", table.lastNumber);
        json.key("columns").array([&] {
            for (const QString& heading : table.columns)
                json.value(heading);
        });
        json.key("items").array([&] {
            for (const LineItem& item : table.items)
                json.object([&] { writeItem(json, item); });
        });
    });
}

ItemTableRef readItems(Source& source, const std::function<ObjectId(ObjectId)>& counterpart) {
    const Json json = source.editorData(source.root())["partsList"];
    if (!json)
        return nullptr;
    ItemTable table{.lastNumber = wholeNumberIn(json["lastNumber"], LineItem::maxNumber)};
    for (const Json heading : json["columns"].items())
        table.columns << heading.string();
    table.columns.removeDuplicates();
    const std::vector<Json> items = json["items"].items();
    source.claimMemory(items.size(), sizeof(LineItem));
    QSet<int> numbers;
    for (const Json each : items) {
        LineItem& item = table.items.emplace_back(readItem(each));
        item.number = numbers.contains(item.number) ? 0 : item.number;
        numbers.insert(item.number);
        table.lastNumber = std::max(table.lastNumber, item.number);
    }
    table.relink(counterpart);
    return std::make_shared<const ItemTable>(std::move(table));
}

void keepOldFigures(const Source& source, Scene& scene) {
    if (!source.isSceneFile() || source.editorData(source.root())["version"].number(0) >= 3)
        return;
    bool hasLabels = false;
    bool hasBalloons = false;
    for (const ObjectId id : scene.specialObjects()) {
        const auto* label = scene.object(id).as<Label>();
        hasLabels = hasLabels || label;
        hasBalloons = hasBalloons || (label && label->isBalloon);
    }
    if (hasBalloons)
        scene.setItems(itemsByMesh(scene));
    if (hasLabels) {
        SceneSettings settings = scene.settings();
        settings.labels.showsCounts = false;
        settings.labels.placement = LabelPlacement::Around;
        scene.setSettings(std::move(settings));
    }
}

} // namespace frisket::gltf
