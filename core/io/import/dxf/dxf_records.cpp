#include "core/io/import/dxf/dxf_records.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QtEndian>

#include <algorithm>
#include <array>

namespace frisket::importer::dxf {
namespace {

enum class Kind : std::uint8_t { Text, Real, Bool, Short, Long, Huge, Chunk };

Kind kindOf(int code) {
    using enum Kind;
    static constexpr std::array<std::pair<int, Kind>, 25> firstCodes{
        {{10, Real},  {60, Short},  {90, Long},    {100, Text}, {110, Real},  {160, Huge}, {170, Short},
         {210, Real}, {270, Short}, {290, Bool},   {300, Text}, {310, Chunk}, {320, Text}, {370, Short},
         {390, Text}, {400, Short}, {410, Text},   {420, Long}, {430, Text},  {440, Long}, {460, Real},
         {470, Text}, {1010, Real}, {1060, Short}, {1071, Long}}};
    const auto* after = std::ranges::upper_bound(firstCodes, code, {}, &std::pair<int, Kind>::first);
    return code == 1004 ? Chunk : after == firstCodes.begin() ? Text : (after - 1)->second;
}

bool isEnd(const Group& group) {
    return group.code == 0 && group.text == "EOF";
}

Result<> readText(std::string_view text, std::vector<Group>& groups) {
    // A value may be an empty line, so every line counts. Some transfers leave two returns before each line feed.
    const char lineEnd = text.find('\n') != text.npos ? '\n' : '\r';
    std::size_t lineNumber = 0;
    const auto takeLine = [&] {
        const std::string_view line = text.substr(0, text.find(lineEnd));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        ++lineNumber;
        return trimmed(line);
    };
    while (!text.empty() && (groups.empty() || !isEnd(groups.back()))) {
        const std::string_view codeLine = takeLine();
        if (codeLine.empty() || text.empty())
            continue;
        const std::optional<std::int64_t> code = parseInteger(codeLine);
        if (!code || *code < -5 || *code > 9999)
            return fail(tr("line %1 does not hold a DXF group code").arg(lineNumber));
        Group& group = groups.emplace_back(Group{int(*code), 0, takeLine()});
        if (kindOf(group.code) != Kind::Text)
            group.number = parseNumber(group.text).value_or(std::numeric_limits<double>::quiet_NaN());
    }
    return {};
}

void readBinary(std::string_view bytes, std::vector<Group>& groups) {
    constexpr std::size_t signatureSize = 22;
    bytes.remove_prefix(std::min(signatureSize, bytes.size()));
    const auto take = [&](auto value) {
        if (bytes.size() >= sizeof value)
            value = qFromLittleEndian<decltype(value)>(bytes.data());
        bytes.remove_prefix(std::min(sizeof value, bytes.size()));
        return value;
    };
    const bool hasShortCodes = bytes.size() > 1 && bytes[1] != 0; // Before release 13.
    while (!bytes.empty() && (groups.empty() || !isEnd(groups.back()))) {
        Group& group = groups.emplace_back();
        if (!hasShortCodes || (group.code = take(quint8())) == 255)
            group.code = take(qint16());
        const Kind kind = kindOf(group.code);
        if (kind == Kind::Text || kind == Kind::Chunk) {
            const std::size_t size = kind == Kind::Chunk ? take(quint8()) : bytes.find('\0');
            group.text = bytes.substr(0, size);
            bytes.remove_prefix(std::min(group.text.size() + (kind == Kind::Text ? 1 : 0), bytes.size()));
        } else {
            group.number = kind == Kind::Real    ? take(0.0)
                           : kind == Kind::Bool  ? take(quint8())
                           : kind == Kind::Short ? take(qint16())
                           : kind == Kind::Long  ? take(qint32())
                                                 : double(take(qint64()));
        }
    }
}

} // namespace

double Record::number(int code, double fallback) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found != groups.end() ? found->number : fallback;
}

int Record::integer(int code, int fallback) const {
    const double value = number(code, fallback);
    return std::abs(value) < 2e9 ? int(value) : fallback;
}

std::string_view Record::text(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found != groups.end() ? found->text : std::string_view();
}

glm::dvec3 Record::point(int code, const glm::dvec3& fallback) const {
    if (std::ranges::find(groups, code, &Group::code) == groups.end())
        return fallback;
    return {number(code), number(code + 10), number(code + 20, fallback.z)};
}

Result<File> File::parse(std::string_view bytes) {
    File file;
    if (bytes.starts_with(binarySignature))
        readBinary(bytes, file.groups);
    else if (const Result<> read = readText(bytes, file.groups); !read)
        return fail(read.error().message);
    // A record ends where the next begins, which leaves out one that is cut off.
    const Group* start = nullptr;
    for (const Group& group : file.groups) {
        if (group.code != 0)
            continue;
        if (start)
            file.records.push_back({start->text, {start + 1, &group}});
        start = &group;
    }
    file.isWhole = start && (isEnd(*start) || start->text == "ENDSEC");
    return file;
}

} // namespace frisket::importer::dxf
