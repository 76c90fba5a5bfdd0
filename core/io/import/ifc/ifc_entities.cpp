#include "core/io/import/ifc/ifc_entities.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>

namespace frisket::importer::ifc {
namespace {

/// The place after the string or comment that starts at `at`, or else after that letter.
std::size_t after(std::string_view text, std::size_t at) {
    const bool isComment = text[at] == '/' && text.substr(at).starts_with("/*");
    if (!isComment && text[at] != '\'')
        return at + 1;
    const std::size_t end = isComment ? text.find("*/", at + 2) : text.find('\'', at + 1);
    return end == text.npos ? text.size() : end + (isComment ? 2 : 1);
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
    return fail(file.schema.isEmpty() ? tr("it has no IFC header") : tr("it is cut off"));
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

bool isProduct(const File& file, const Entity& entity) {
    if (!trimmed(entity.list.substr(entity.list.empty() ? 0 : 1)).starts_with('\''))
        return false;
    const Values values = entity.arguments(7);
    return file.at(values[5]).type.ends_with("PLACEMENT") || file.at(values[6]).type == "IFCPRODUCTDEFINITIONSHAPE";
}

} // namespace frisket::importer::ifc
