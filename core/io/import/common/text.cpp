#include "core/io/import/common/text.h"

#include <QStringDecoder>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace frisket::importer {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv))
        return QStringConverter::Utf32LE;
    if (bytes.starts_with("\0\0\xFE\xFF"sv))
        return QStringConverter::Utf32BE;
    // Without a mark, UTF-16 shows by every other byte of its first letters being zero.
    const auto hasZerosAt = [&](std::size_t parity) {
        constexpr std::size_t sample = 8;
        for (std::size_t at = 0; at < sample; ++at)
            if (at >= bytes.size() || (bytes[at] == 0) != (at % 2 == parity))
                return false;
        return true;
    };
    if (bytes.starts_with("\xFF\xFE") || hasZerosAt(1))
        return QStringConverter::Utf16LE;
    if (bytes.starts_with("\xFE\xFF") || hasZerosAt(0))
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

char lowerCase(char letter) {
    return letter >= 'A' && letter <= 'Z' ? char(letter - 'A' + 'a') : letter;
}

std::optional<double> parsePlainNumber(std::string_view word) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

} // namespace

NarrowText::NarrowText(std::string_view bytes) : m_view(bytes) {
    if (const auto encoding = wideEncodingOf(bytes)) {
        m_converted =
            QString(QStringDecoder(*encoding)(QByteArrayView(bytes.data(), qsizetype(bytes.size())))).toUtf8();
        m_view = {m_converted.constData(), std::size_t(m_converted.size())};
    }
    while (m_view.starts_with(utf8Mark))
        m_view.remove_prefix(utf8Mark.size());
}

bool hasByteOrderMark(std::string_view bytes) {
    return bytes.starts_with(utf8Mark) || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

QString decodeText(std::string_view bytes) {
    const QByteArrayView view(bytes.data(), qsizetype(bytes.size()));
    if (view.isValidUtf8())
        return QString::fromUtf8(view);
    constexpr std::u16string_view windowsLetters = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    static_assert(windowsLetters.size() == 0x20);
    QString text = QString::fromLatin1(view);
    for (QChar& letter : text)
        if (letter.unicode() >= 0x80 && letter.unicode() < 0xA0)
            letter = windowsLetters[letter.unicode() - 0x80];
    return text;
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && isBlank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back()))
        text.remove_suffix(1);
    return text;
}

std::string_view unquoted(std::string_view text) {
    text = trimmed(text);
    const bool isQuoted =
        text.size() >= 2 && (text[0] == '"' || text[0] == '\'') && text.find(text[0], 1) == text.size() - 1;
    return isQuoted ? text.substr(1, text.size() - 2) : text;
}

std::string_view withoutComment(std::string_view line) {
    for (std::size_t at = line.find('#'); at != line.npos; at = line.find('#', at + 1))
        if (!line.substr(0, at).ends_with("1."))
            return trimmed(line.substr(0, at));
    return line;
}

std::string_view nameWithoutComment(std::string_view line) {
    for (std::size_t at = line.find('#', 1); at != line.npos; at = line.find('#', at + 1)) {
        const bool isNumbered = at + 1 < line.size() && line[at + 1] >= '0' && line[at + 1] <= '9';
        if (isBlank(line[at - 1]) && !isNumbered)
            return trimmed(line.substr(0, at));
    }
    return trimmed(line);
}

bool isKeyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, {}, lowerCase);
}

std::string_view takeWord(std::string_view& text) {
    std::size_t start = 0;
    while (start < text.size() && isBlank(text[start]))
        ++start;
    std::size_t end = start;
    while (end < text.size() && !isBlank(text[end]))
        ++end;
    const std::string_view word = text.substr(start, end - start);
    text.remove_prefix(end);
    return word;
}

std::optional<double> parseNumber(std::string_view word) {
    if (word.starts_with('+'))
        word.remove_prefix(1);
    if (word.empty())
        return std::nullopt;
    if (const auto plain = parsePlainNumber(word))
        return plain;
    if (word.starts_with("1.#") || word.starts_with("-1.#"))
        return std::numeric_limits<double>::quiet_NaN();
    if (word.ends_with(',') || word.ends_with(';') || word.ends_with('f'))
        word.remove_suffix(1);
    std::string respelled(word);
    std::ranges::replace(respelled, ',', '.');
    std::ranges::replace(respelled, 'D', 'e');
    std::ranges::replace(respelled, 'd', 'e');
    if (constexpr std::string_view minusSign = "\xE2\x88\x92"; respelled.starts_with(minusSign))
        respelled.replace(0, minusSign.size(), "-");
    return parsePlainNumber(respelled);
}

std::optional<std::int64_t> parseInteger(std::string_view word) {
    if (word.starts_with('+'))
        word.remove_prefix(1);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> takeNumber(std::string_view& text) {
    std::string_view rest = text;
    const std::optional<double> number = parseNumber(takeWord(rest));
    if (number)
        text = rest;
    return number;
}

void appendNumber(std::string& text, float value) {
    std::array<char, 32> digits{' '};
    text.append(digits.data(), std::to_chars(digits.data() + 1, digits.data() + digits.size(), value).ptr);
}

std::optional<double> metresPerUnitNamed(std::string_view name) {
    static constexpr auto units = std::to_array<std::pair<const char*, double>>({{"micro", 1e-6},
                                                                                 {"millim", 1e-3},
                                                                                 {"mm", 1e-3},
                                                                                 {"centim", 1e-2},
                                                                                 {"cm", 1e-2},
                                                                                 {"met", 1},
                                                                                 {"in", 0.0254},
                                                                                 {"foot", 0.3048},
                                                                                 {"feet", 0.3048}});
    for (const auto& [start, metres] : units)
        if (isKeyword(name.substr(0, std::string_view(start).size()), start))
            return metres;
    return std::nullopt;
}

std::optional<std::string_view> Lines::next() {
    std::size_t start = 0;
    for (; start < m_rest.size() && isBlank(m_rest[start]); ++start)
        m_number += m_rest[start] == '\n' || (m_rest[start] == '\r' && !m_rest.substr(start + 1).starts_with('\n'));
    std::size_t end = start;
    while (end < m_rest.size() && m_rest[end] != '\n' && m_rest[end] != '\r')
        ++end;
    std::string_view line = m_rest.substr(start, end - start);
    m_rest.remove_prefix(end);
    if (line.empty())
        return std::nullopt;
    m_isUnfinished = m_rest.empty();
    if (line.starts_with(utf8Mark)) // Left by joining files end to end.
        line.remove_prefix(utf8Mark.size());
    return trimmed(line);
}

} // namespace frisket::importer
