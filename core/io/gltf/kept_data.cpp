#include "core/io/gltf/kept_data.h"

#include <QSet>

#include <algorithm>

namespace frisket::gltf {
namespace {

/// Far below the parser's limit, so that a value can be written deeper in a file than it was found.
constexpr int deepestKeptNesting = 64;

bool nestsDeeperThan(Json value, int levels) {
    const auto isDeep = [&](Json inner) { return levels == 0 || nestsDeeperThan(inner, levels - 1); };
    return std::ranges::any_of(value.items(), isDeep) ||
           std::ranges::any_of(value.members(), isDeep, &Json::Member::second);
}

ProvenanceRef sharedUnlessEmpty(Provenance provenance) {
    return provenance == Provenance{} ? nullptr : std::make_shared<const Provenance>(std::move(provenance));
}

/// In the order given, without repeats or empty ones.
template <class Text>
QList<Text> distinct(const std::vector<const Provenance*>& list, Text Provenance::*member) {
    QList<Text> texts;
    QSet<Text> seen{Text()};
    for (const Provenance* provenance : list)
        if (!seen.contains(provenance->*member))
            texts << *seen.insert(provenance->*member);
    return texts;
}

} // namespace

QByteArray keptText(Source& source, Json value) {
    if (!value)
        return {};
    if (nestsDeeperThan(value, deepestKeptNesting)) {
        source.warn(
            Messages::tr("Extras or extensions nested more than %1 deep were not kept.").arg(deepestKeptNesting));
        return {};
    }
    const std::string text = value.serialized();
    source.claimMemory(text.size(), 1);
    return QByteArray::fromStdString(text);
}

void writeExtras(JsonWriter& json, const Extras& extras, std::string_view key) {
    if (!extras.isEmpty())
        json.key(key).raw({extras.constData(), std::size_t(extras.size())});
}

ProvenanceReader::ProvenanceReader(Source& source) : m_source(source) {
    const Json root = source.root();
    for (const Json item : source.editorData(root)["sources"].items())
        m_listed.push_back(
            sharedUnlessEmpty({item["copyright"].string(), keptText(source, item["assetExtras"]),
                               keptText(source, item["fileExtras"]), keptText(source, item["sceneExtras"])}));
    if (!m_listed.empty())
        return;
    const std::vector<Json> scenes = root["scenes"].items();
    const double chosen = std::max(root["scene"].number(0), 0.0);
    m_ofFile = sharedUnlessEmpty(
        {root["asset"]["copyright"].string(), readExtras(source, root["asset"]), readExtras(source, root),
         readExtras(source, chosen < double(scenes.size()) ? scenes[std::size_t(chosen)] : Json())});
}

ProvenanceRef ProvenanceReader::of(Json node) const {
    const double index = m_source.editorData(node)["source"].number(-1);
    return index >= 0 && index < double(m_listed.size()) ? m_listed[std::size_t(index)] : m_ofFile;
}

ProvenanceWriter::ProvenanceWriter(const Scene& scene, ObjectSpan ids) {
    for (const ObjectId id : ids)
        if (const Provenance* provenance = scene.object(id).provenance.get())
            if (m_indices.try_emplace(provenance, m_list.size()).second)
                m_list.push_back(provenance);
}

void ProvenanceWriter::writeCopyright(JsonWriter& json) const {
    json.fieldUnless("copyright", distinct(m_list, &Provenance::copyright).join(u'\n'), QString());
}

void ProvenanceWriter::writeExtras(JsonWriter& json, Extras Provenance::*place) const {
    const QByteArrayList all = distinct(m_list, place);
    // One model's title and licence must not pass for those of all.
    const bool isMixed = std::ranges::any_of(m_list, [&](const Provenance* each) { return *each != *m_list.front(); });
    gltf::writeExtras(json, isMixed && !all.isEmpty() ? R"({"sources":[)" + all.join(',') + "]}" : all.value(0));
}

void ProvenanceWriter::writeList(JsonWriter& json) const {
    JsonList list;
    for (const Provenance* provenance : m_list)
        list.add([&](JsonWriter& item) {
            item.fieldUnless("copyright", provenance->copyright, QString());
            gltf::writeExtras(item, provenance->assetExtras, "assetExtras");
            gltf::writeExtras(item, provenance->fileExtras, "fileExtras");
            gltf::writeExtras(item, provenance->sceneExtras, "sceneExtras");
        });
    list.writeTo(json, "sources");
}

void ProvenanceWriter::writeReference(JsonWriter& json, const Object& object) const {
    if (object.provenance)
        json.field("source", m_indices.at(object.provenance.get()));
}

} // namespace frisket::gltf
