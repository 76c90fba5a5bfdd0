#pragma once

#include <QString>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frisket::importer {

/// A text file without its byte-order mark, with UTF-16 and UTF-32 turned into UTF-8. Eight-bit text is not copied,
/// so the bytes must outlive this, and it may still be in a legacy code page: see `decodeText`.
class NarrowText {
public:
    explicit NarrowText(std::string_view bytes);
    NarrowText(const NarrowText&) = delete;
    NarrowText& operator=(const NarrowText&) = delete;

    std::string_view view() const { return m_view; }

private:
    QByteArray m_converted;
    std::string_view m_view;
};

bool hasByteOrderMark(std::string_view bytes);

/// As UTF-8 where that is valid, and otherwise as Windows-1252, which includes Latin-1.
QString decodeText(std::string_view bytes);

/// Includes line ends, and the NUL and Ctrl-Z that pad the end of some files.
constexpr bool isBlank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

std::string_view trimmed(std::string_view text);
std::string_view unquoted(std::string_view text);
/// For a line of numbers: cuts at any `#` but that of `1.#QNAN`.
std::string_view withoutComment(std::string_view line);
/// For a line that holds a name: `Material#2` and `Material #25` stay whole.
std::string_view nameWithoutComment(std::string_view line);
/// Compares in any letter case. `keyword` is in lower case.
bool isKeyword(std::string_view word, std::string_view keyword);
/// Removes the next word from `text` and returns it; it is empty at the end.
std::string_view takeWord(std::string_view& text);

/// Takes `.5`, `+1`, `1,5`, `1.0D+3` and a trailing comma. Any C library's spelling of "not a number" gives NaN.
std::optional<double> parseNumber(std::string_view word);
std::optional<std::int64_t> parseInteger(std::string_view word);
/// Removes the next word if it is a number.
std::optional<double> takeNumber(std::string_view& text);
/// Appends a space and the shortest text that gives the same float.
void appendNumber(std::string& text, float value);

/// In metres, from a name such as `millimeter` or `INCH`.
std::optional<double> metresPerUnitNamed(std::string_view name);

/// Walks the lines that are not blank, whatever their line ends.
class Lines {
public:
    explicit Lines(std::string_view text) : m_rest(text) {}

    /// The next line, trimmed.
    std::optional<std::string_view> next();
    /// Of the line last returned, from 1.
    std::size_t number() const { return m_number; }
    /// Whether the text stops inside the line last returned, as a cut-off file does.
    bool isUnfinished() const { return m_isUnfinished; }
    /// What follows the line last returned, from its line end on.
    std::string_view rest() const { return m_rest; }

private:
    std::string_view m_rest;
    std::size_t m_number = 1;
    bool m_isUnfinished = false;
};

} // namespace frisket::importer
