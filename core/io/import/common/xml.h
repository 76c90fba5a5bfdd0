#pragma once

#include "core/result.h"

#include <pugixml.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

/// XML by local names: writers choose namespace prefixes as they like.
namespace frisket::importer::xml {

using Element = pugi::xml_node;

/// Text in any encoding, parsed in place. No entity is defined or fetched.
class Document {
public:
    /// Errors say what is wrong, as the end of a sentence about the text.
    static Result<Document> parse(std::string bytes);

    Element root() const { return m_parsed->document.document_element(); }

private:
    struct Parsed {
        std::string text;
        pugi::xml_document document;
    };

    std::shared_ptr<Parsed> m_parsed;
};

std::string_view withoutPrefix(std::string_view name);

inline std::string_view nameOf(const Element& element) {
    return withoutPrefix(element.name());
}

/// The first of that name, or an empty element.
Element child(const Element& parent, std::string_view name);
/// Trimmed; empty if there is none.
std::string_view attribute(const Element& element, std::string_view name);

template <class Visit>
void forEachChild(const Element& parent, std::string_view name, Visit visit) {
    for (const Element& element : parent)
        if (nameOf(element) == name)
            visit(element);
}

} // namespace frisket::importer::xml
