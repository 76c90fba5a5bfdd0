#include "core/io/import/common/mended.h"
#include "core/io/import/common/text.h"

namespace frisket::importer {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Of the string that starts `text`, with its quotes.
std::size_t stringLength(std::string_view text) {
    for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1)
        if (text[at] == '"')
            return at + 1;
    return text.size();
}

/// Of the comment that starts `text`; 0 if none does.
std::size_t commentLength(std::string_view text) {
    if (text.starts_with("//"))
        return std::min(text.find_first_of("\r\n"), text.size());
    if (text.starts_with("/*"))
        return std::min(text.find("*/", 2), text.size() - 2) + 2;
    return 0;
}

} // namespace

std::string mendJson(std::string_view bytes) {
    const NarrowText narrow(bytes);
    std::string_view text = narrow.view();
    QByteArray recoded;
    if (!QByteArrayView(text.data(), qsizetype(text.size())).isValidUtf8()) {
        recoded = decodeText(text).toUtf8();
        text = {recoded.constData(), std::size_t(recoded.size())};
    }
    std::string json;
    json.reserve(text.size());
    bool isAfterBlank = false;
    while (!text.empty()) {
        const char letter = text.front();
        const char previous = json.empty() ? '\0' : json.back();
        const std::size_t skipped = isBlank(letter) ? 1 : commentLength(text);
        const std::size_t length = skipped > 0 ? skipped : letter == '"' ? stringLength(text) : 1;
        if (skipped == 0) {
            if (previous == ',' && (letter == ']' || letter == '}'))
                json.pop_back();
            else if (isAfterBlank && isDigit(previous) && (isDigit(letter) || letter == '.'))
                json += ' '; // Two numbers that lack a comma must not become one.
            else if ((letter == '.' && !isDigit(previous)) || (previous == '.' && !isDigit(letter)))
                json += '0';
            if (letter != '+' || previous == 'e' || previous == 'E')
                json += text.substr(0, length);
        }
        isAfterBlank = skipped > 0;
        text.remove_prefix(length);
    }
    return json;
}

} // namespace frisket::importer
