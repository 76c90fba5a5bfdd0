#include "core/io/import/common/xml.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

namespace frisket::importer::xml {

Result<Document> Document::parse(std::string bytes) {
    if (const NarrowText narrow(bytes); narrow.view().data() != bytes.data())
        bytes = std::string(narrow.view());
    Document result;
    result.m_parsed = std::make_shared<Parsed>();
    std::string& text = result.m_parsed->text = std::move(bytes);
    const std::size_t length = text.size() - std::size_t(text.data() + text.size() - trimmed(text).end());
    const pugi::xml_parse_result outcome = result.m_parsed->document.load_buffer_inplace(
        text.data(), length, pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
    if (outcome.status == pugi::status_out_of_memory)
        throw std::bad_alloc();
    if (!outcome)
        return fail(
            tr("is cut off or is not sound XML at byte %1 (%2)").arg(outcome.offset).arg(outcome.description()));
    return result;
}

std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

Element child(const Element& parent, std::string_view name) {
    for (const Element& element : parent)
        if (nameOf(element) == name)
            return element;
    return {};
}

std::string_view attribute(const Element& element, std::string_view name) {
    std::string_view prefixed; // Another namespace may use the same word, so a bare name comes first.
    for (const pugi::xml_attribute& candidate : element.attributes()) {
        const std::string_view full = candidate.name();
        if (full == name)
            return trimmed(candidate.value());
        if (full.size() > name.size() && withoutPrefix(full) == name)
            prefixed = candidate.value();
    }
    return trimmed(prefixed);
}

} // namespace frisket::importer::xml
