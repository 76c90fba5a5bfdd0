#include "core/io/gltf/json.h"

#include "core/io/gltf/refusal.h"

#include <simdjson.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace frisket::gltf {

using Element = simdjson::dom::element;

struct JsonAccess {
    static Element unwrap(const Json& json) { return std::bit_cast<Element>(json.m_element); }
    static Json wrap(Element element) {
        Json json;
        json.m_element = std::bit_cast<decltype(json.m_element)>(element);
        return json;
    }
};

namespace {

template <class Value>
bool readAs(const Json& json, Value& value) {
    return json && JsonAccess::unwrap(json).get(value) == simdjson::SUCCESS;
}

/// Rewrites what exporters write and the parser does not take: NaN, Infinity and integers beyond 64 bits.
std::string withPlainNumbers(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        std::size_t end = at + 1;
        if (text[at] == '"') {
            while (end < text.size() && text[end] != '"')
                end += text[end] == '\\' ? 2 : 1;
            ++end;
        } else if (std::isalnum(uchar(text[at])) || text[at] == '-') {
            end = text.find_first_of(",]} \t\r\n", at);
        }
        const std::string_view token = text.substr(at, end - at);
        const std::string_view magnitude = token.substr(token[0] == '-' ? 1 : 0);
        const bool isNotFinite =
            magnitude == "NaN" || magnitude == "nan" || magnitude == "Infinity" || magnitude == "inf";
        result += isNotFinite ? "null" : token;
        if (magnitude.size() > 18 && magnitude.find_first_not_of("0123456789") == std::string_view::npos)
            result += ".0";
        at += token.size();
    }
    return result;
}

} // namespace

Json Json::operator[](std::string_view key) const {
    simdjson::dom::object object;
    Element member;
    return readAs(*this, object) && object.at_key(key).get(member) == simdjson::SUCCESS ? JsonAccess::wrap(member)
                                                                                        : Json();
}

bool Json::find(std::span<const std::string_view> keys, std::span<Json> values) const {
    bool hasOthers = false;
    if (simdjson::dom::object object; readAs(*this, object)) {
        for (const simdjson::dom::key_value_pair member : object) {
            const auto place = std::size_t(std::ranges::find(keys, member.key) - keys.begin());
            if (place == keys.size())
                hasOthers = true;
            else if (!values[place])
                values[place] = JsonAccess::wrap(member.value);
        }
    }
    return hasOthers;
}

std::vector<Json> Json::items() const {
    std::vector<Json> result;
    if (simdjson::dom::array array; readAs(*this, array)) {
        result.reserve(array.size());
        for (const Element item : array)
            result.push_back(JsonAccess::wrap(item));
    }
    return result;
}

std::vector<Json::Member> Json::members() const {
    std::vector<Member> result;
    if (simdjson::dom::object object; readAs(*this, object))
        for (const simdjson::dom::key_value_pair member : object)
            result.emplace_back(member.key, JsonAccess::wrap(member.value));
    return result;
}

bool Json::isObject() const {
    return *this && JsonAccess::unwrap(*this).is_object();
}

bool Json::isArray() const {
    return *this && JsonAccess::unwrap(*this).is_array();
}

std::string Json::serialized() const {
    return *this ? simdjson::minify(JsonAccess::unwrap(*this)) : std::string();
}

bool isTextureInfo(const Json::Member& member) {
    const auto& [key, value] = member;
    return (key.find("exture") != std::string_view::npos || key.ends_with("Map")) && value["index"];
}

double Json::number(double fallback) const {
    double value = 0;
    return readAs(*this, value) ? value : fallback;
}

bool Json::boolean(bool fallback) const {
    bool value = false;
    return readAs(*this, value) ? value : fallback;
}

std::string_view Json::text() const {
    std::string_view value;
    return readAs(*this, value) ? value : std::string_view();
}

QString Json::string() const {
    const std::string_view value = text();
    QString decoded = QString::fromUtf8(value.data(), qsizetype(value.size()));
    // The decoder drops a leading byte-order mark, which here is part of the text.
    if (value.starts_with("\xEF\xBB\xBF"))
        decoded.prepend(QChar::ByteOrderMark);
    return decoded;
}

std::optional<std::size_t> Json::index() const {
    if (!*this || JsonAccess::unwrap(*this).is_null())
        return std::nullopt;
    const double value = number(-1);
    if (value < 0 || value > 0x1p48 || value != std::floor(value))
        refuse(Messages::tr("it has an index or a count that is not a whole number in range"));
    return std::size_t(value);
}

bool Json::readNumbers(std::span<double> values) const {
    simdjson::dom::array array;
    if (!readAs(*this, array) || array.size() != values.size())
        return false;
    auto value = values.begin();
    for (const Element item : array)
        if (item.get(*value++) != simdjson::SUCCESS)
            return false;
    return true;
}

struct JsonDocument::Storage {
    simdjson::dom::document document;
};

JsonDocument::JsonDocument(const std::string& text) : m_storage(std::make_unique<Storage>()) {
    const auto parse = [&](const std::string& source) {
        if (source.empty())
            return simdjson::EMPTY;
        simdjson::dom::parser parser;
        return parser.parse_into_document(m_storage->document, source).error();
    };
    simdjson::error_code error = parse(text);
    // Which error such numbers give differs between versions of simdjson, so none is ruled out.
    if (error != simdjson::SUCCESS && error != simdjson::MEMALLOC)
        error = parse(withPlainNumbers(text));
    if (error == simdjson::MEMALLOC)
        throw std::bad_alloc();
    if (error == simdjson::UTF8_ERROR)
        refuse(Messages::tr("its text is not UTF-8"));
    if (error != simdjson::SUCCESS)
        refuse(Messages::tr("it is not glTF, or its JSON is damaged or cut off"));
    m_root = JsonAccess::wrap(m_storage->document.root());
}

JsonDocument::~JsonDocument() = default;

} // namespace frisket::gltf
