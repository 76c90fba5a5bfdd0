#include "core/io/import/common/part21.h"

#include "core/io/import/common/code_page.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>

namespace frisket::importer::part21 {
namespace {

/// The place after the string or comment that starts at `at`, or else after that letter.
std::size_t after(std::string_view text, std::size_t at) {
    if (text[at] == '/' && text.substr(at).starts_with("/*"))
        return std::min(text.find("*/", at + 2), text.size() - 2) + 2;
    if (text[at] != '\'')
        return at + 1;
    // An apostrophe inside should be doubled. One that is not shows by what follows it.
    while ((at = text.find('\'', at + 1)) != text.npos) {
        const std::size_t next = text.find_first_not_of(" \t\r\n", at + 1);
        if (next == text.npos || std::string_view(",);/").find(text[next]) != text.npos)
            return at + 1;
        at += text[at + 1] == '\'' ? 1 : 0;
    }
    return text.size();
}

std::string_view withoutLeadingComments(std::string_view text) {
    while ((text = trimmed(text)).starts_with("/*"))
        text.remove_prefix(after(text, 0));
    return text;
}

} // namespace

Values itemsOf(std::string_view list) {
    Values items;
    std::size_t start = 0;
    std::size_t depth = 0;
    for (std::size_t at = list.find('('); at < list.size(); at = after(list, at)) {
        const char letter = list[at];
        if (letter == '(' && depth++ == 0)
            start = at + 1;
        if ((letter == ',' && depth == 1) || (letter == ')' && --depth == 0)) {
            if (const std::string_view item = withoutLeadingComments(list.substr(start, at - start)); !item.empty())
                items.push_back(item);
            start = at + 1;
        }
        if (depth == 0)
            break;
    }
    return items;
}

Values Entity::arguments(std::size_t least) const {
    Values values = itemsOf(list);
    values.resize(std::max(values.size(), least), "$");
    return values;
}

const Entity& File::at(std::string_view reference) const {
    static const Entity none;
    const auto found = entities.find(reference.starts_with('#') ? parseInteger(reference.substr(1)).value_or(-1) : -1);
    return found != entities.end() ? found->second : none;
}

Result<File> File::parse(std::string_view text) {
    File file;
    for (std::size_t start = 0, at = 0; at < text.size(); at = after(text, at)) {
        if (text[at] != ';')
            continue;
        const std::string_view statement = withoutLeadingComments(text.substr(start, at - start));
        start = at + 1;
        const std::size_t open = statement.find('(');
        const std::size_t equals = statement.substr(0, open).find('=');
        if (statement.starts_with("END-ISO-10303-21") || (statement == "ENDSEC" && !file.entities.empty()))
            return file;
        if (statement.starts_with("FILE_SCHEMA"))
            file.schema = decodeText(statement).section(u'\'', 1, 1).toUpper();
        if (!statement.starts_with('#') || open == text.npos || equals == text.npos)
            continue;
        const std::int64_t id = parseInteger(trimmed(statement.substr(1, equals - 1))).value_or(-1);
        if (id >= 0 && id < std::int64_t(1) << 60) // Room is left for more.
            file.entities[id] = {trimmed(statement.substr(equals + 1, open - equals - 1)), statement.substr(open)};
    }
    return fail(file.schema.isEmpty() ? tr("it has no header") : tr("it is cut off"));
}

QString textOf(std::string_view value) {
    if (value.size() < 2 || value.front() != '\'')
        return {};
    const QString written = decodeText(value.substr(1, value.size() - 2));
    static const QRegularExpression escapes(
        QStringLiteral(R"(\\X([24])\\([0-9A-Fa-f]*)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\P[A-I]\\|\\(\\)|'('))"));
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escapes.globalMatch(written)) {
        text += written.mid(done, match.capturedStart() - done) + match.captured(5) + match.captured(6);
        done = match.capturedEnd();
        const QString digits = match.captured(2) + match.captured(3);
        const qsizetype width = match.capturedLength(1) > 0 ? 2 * match.captured(1).toInt() : 2;
        for (qsizetype at = 0; at < digits.size(); at += width)
            text += QStringView(QChar::fromUcs4(digits.mid(at, width).toUInt(nullptr, 16)));
        if (match.capturedLength(4) > 0)
            text += QChar(char16_t(match.captured(4).front().unicode() + 128));
    }
    return (text + written.mid(done)).trimmed();
}

QString convertStringsToUtf8(std::string& text) {
    std::vector<std::string_view> places;
    std::vector<std::string> strings;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = after(text, at);
        if (text[at] != '\'' || end - at < 3)
            continue;
        if (const std::string_view inside = std::string_view(text).substr(at + 1, end - at - 2); !isAscii(inside)) {
            places.push_back(inside);
            // Lines are broken anywhere, even between the bytes of one character.
            std::erase_if(strings.emplace_back(inside), [](char byte) { return byte == '\r' || byte == '\n'; });
        }
    }
    // The second byte of a character can be that of a backslash, which some writers then double.
    static const QRegularExpression strayBackslash(QStringLiteral(R"((?<=[^\x00-\x7F])\\(?!\\|X[24]?\\))"));
    const CodePage codePage = CodePage::guess(strings);
    std::string converted;
    const char* done = text.data();
    for (std::size_t at = 0; at < places.size(); ++at) {
        QString decoded = codePage.decode(strings[at]);
        if (strings[at].find("\\\\") != text.npos)
            decoded.remove(strayBackslash);
        converted.append(done, places[at].data()).append(decoded.toStdString());
        done = places[at].data() + places[at].size();
    }
    text = std::move(converted.append(text, std::size_t(done - text.data())));
    return codePage.warning();
}

} // namespace frisket::importer::part21
