#include "core/io/gltf/json_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace frisket::gltf {
namespace {

template <class Number>
void writeReal(JsonWriter& json, Number number) {
    // JSON has no word for what is not finite, and many parsers take no integer beyond 64 bits.
    constexpr Number largest = std::numeric_limits<Number>::max();
    number = std::isnan(number) ? 0 : std::clamp(number, -largest, largest);
    std::array<char, 32> digits{};
    const char* end =
        std::abs(number) < Number(1e15)
            ? std::to_chars(digits.begin(), digits.end(), number).ptr
            : std::to_chars(digits.begin(), digits.end(), double(number), std::chars_format::scientific).ptr;
    json.raw({digits.cbegin(), end});
}

} // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
    value(name);
    m_text += ':';
    return *this;
}

void JsonWriter::raw(std::string_view json) {
    if (!m_text.empty() && m_text.back() != '{' && m_text.back() != '[' && m_text.back() != ':')
        m_text += ',';
    m_text += json;
}

void JsonWriter::value(std::string_view utf8) {
    raw("\"");
    for (const char letter : utf8) {
        if (uchar(letter) < 0x20) {
            m_text += letter < 0x10 ? "\\u000" : "\\u001";
            m_text += "0123456789abcdef"[letter & 0xF];
            continue;
        }
        if (letter == '"' || letter == '\\')
            m_text += '\\';
        m_text += letter;
    }
    m_text += '"';
}

void JsonWriter::value(const QString& text) {
    const QByteArray utf8 = text.toUtf8();
    value(std::string_view(utf8.constData(), std::size_t(utf8.size())));
}

void JsonWriter::value(double number) {
    writeReal(*this, number);
}

void JsonWriter::value(float number) {
    writeReal(*this, number);
}

void JsonWriter::integer(std::int64_t number) {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
    raw({digits.cbegin(), end});
}

} // namespace frisket::gltf
