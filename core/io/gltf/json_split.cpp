#include "core/io/gltf/json_split.h"

#include <QtEndian>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>

namespace frisket::gltf {
namespace {

constexpr std::string_view jsonSpaces = " \t\r\n";

/// Follows how deeply JSON text is nested.
class NestingScanner {
public:
    /// `start` is outside any string, and counts as depth 0.
    NestingScanner(std::string_view text, std::size_t start) : m_text(text), m_at(start) {}

    /// How many objects and arrays it has passed at depth 0.
    std::size_t nestedItems() const { return m_nestedItems; }

    /// Of the first comma at depth 0 from `earliest` on, or of the bracket that ends that depth. Else the text's end.
    std::size_t findSeparator(std::size_t earliest) {
        while (m_at < m_text.size()) {
            if (m_at + blockSize <= m_text.size() && skipBlock(m_at + blockSize <= earliest ? 0 : 1))
                continue;
            for (const std::size_t end = std::min(m_at + blockSize, m_text.size()); m_at < end; ++m_at) {
                const char letter = m_text[m_at];
                m_at += letter == '\\' ? 1 : 0;
                m_isInString = m_isInString != (letter == '"');
                if (m_isInString)
                    continue;
                m_nestedItems += m_depth == 0 && opens(letter) ? 1 : 0;
                m_depth += int(opens(letter)) - int(closes(letter));
                if (m_depth < 0 || (m_depth == 0 && letter == ',' && m_at >= earliest))
                    return m_at;
            }
        }
        return m_text.size();
    }

private:
    static constexpr std::size_t blockSize = 64;

    // The codes of a brace and a square bracket differ in this one bit.
    static bool opens(char letter) { return (letter | 0x20) == '{'; }
    static bool closes(char letter) { return (letter | 0x20) == '}'; }

    /// Looks only at the quotes and brackets, which the compiler finds with vector instructions. It does nothing, and
    /// returns false, if the block has an escape or goes below `leastDepth`.
    bool skipBlock(std::ptrdiff_t leastDepth) {
        if (m_depth < leastDepth)
            return false;
        std::array<std::uint8_t, blockSize> matters{};
        const char* block = m_text.data() + m_at;
        for (std::size_t at = 0; at < blockSize; ++at)
            matters[at] = std::uint8_t(int(block[at] == '"') | int(block[at] == '\\') | int(opens(block[at])) |
                                       int(closes(block[at])));
        std::uint64_t places = 0;
        for (std::size_t at = 0; at < blockSize; at += 8) {
            constexpr std::uint64_t gathersLowBits = 0x0102040810204080;
            places |= (qFromLittleEndian<quint64>(&matters[at]) * gathersLowBits >> 56) << at;
        }
        bool isInString = m_isInString;
        std::ptrdiff_t depth = m_depth;
        std::size_t nestedItems = m_nestedItems;
        for (; places != 0; places &= places - 1) {
            const char letter = block[std::countr_zero(places)];
            isInString = isInString != (letter == '"');
            const int step = isInString ? 0 : int(opens(letter)) - int(closes(letter));
            nestedItems += depth == 0 && step > 0 ? 1 : 0;
            depth += step;
            if (depth < leastDepth || letter == '\\')
                return false;
        }
        m_isInString = isInString;
        m_depth = depth;
        m_nestedItems = nestedItems;
        m_at += blockSize;
        return true;
    }

    std::string_view m_text;
    std::size_t m_at;
    std::ptrdiff_t m_depth = 0;
    std::size_t m_nestedItems = 0;
    bool m_isInString = false;
};

/// Where `words` end, if they are next in the text but for spaces.
std::optional<std::size_t> skipWords(std::string_view text, std::size_t at,
                                     std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) {
        at = std::min(text.find_first_not_of(jsonSpaces, at), text.size());
        if (!text.substr(at).starts_with(word))
            return std::nullopt;
        at += word.size();
    }
    return at;
}

} // namespace

std::optional<SplitJson> splitAtArray(std::string_view text, std::string_view key, std::size_t stretchSize) {
    const std::string quotedKey = '"' + std::string(key) + '"';
    std::optional<std::size_t> member = skipWords(text, 0, {"{"});
    while (member && !skipWords(text, *member, {quotedKey}))
        member = skipWords(text, NestingScanner(text, *member).findSeparator(*member), {","});
    const std::optional<std::size_t> first = member ? skipWords(text, *member, {quotedKey, ":", "["}) : std::nullopt;
    if (!first)
        return std::nullopt;

    SplitJson split{text.substr(0, *first)};
    for (std::size_t start = *first;;) {
        NestingScanner scanner(text, start);
        const std::size_t end = scanner.findSeparator(start + stretchSize);
        split.nestedItems += scanner.nestedItems();
        split.stretches.push_back(text.substr(start, end - start));
        // A comma before the closing bracket would otherwise pass.
        if (end == text.size() || (start != *first && text.find_first_not_of(jsonSpaces, start) == end))
            return std::nullopt;
        if (text[end] != ',') {
            split.after = text.substr(end);
            return split;
        }
        start = end + 1;
    }
}

} // namespace frisket::gltf
