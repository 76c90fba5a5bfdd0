#include "core/io/import/ply/ply_header.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

namespace frisket::importer {
namespace {

std::string lowerCase(std::string_view word) {
    return QByteArray(word.data(), qsizetype(word.size())).toLower().toStdString();
}

std::optional<PlyType> typeNamed(std::string_view word) {
    constexpr std::array<std::array<std::string_view, 2>, 10> names{{{"char", "int8"},
                                                                     {"uchar", "uint8"},
                                                                     {"short", "int16"},
                                                                     {"ushort", "uint16"},
                                                                     {"int", "int32"},
                                                                     {"uint", "uint32"},
                                                                     {"long", "int64"},
                                                                     {"ulong", "uint64"},
                                                                     {"float", "float32"},
                                                                     {"double", "float64"}}};
    for (std::size_t type = 0; type < names.size(); ++type)
        if (isKeyword(word, names[type][0]) || isKeyword(word, names[type][1]))
            return PlyType(type);
    return std::nullopt;
}

bool readFormat(std::string_view line, PlyHeader& header) {
    const std::string_view name = takeWord(line);
    header.encoding = isKeyword(name, "binary_little_endian") ? PlyHeader::Encoding::LittleEndian
                      : isKeyword(name, "binary_big_endian")  ? PlyHeader::Encoding::BigEndian
                                                              : PlyHeader::Encoding::Text;
    return header.encoding != PlyHeader::Encoding::Text || isKeyword(name, "ascii");
}

bool readElement(std::string_view line, PlyHeader& header) {
    const std::string name = lowerCase(takeWord(line));
    const std::int64_t count = parseInteger(takeWord(line)).value_or(-1);
    header.elements.push_back({name, std::size_t(count)});
    return count >= 0;
}

bool readProperty(std::string_view line, PlyHeader& header) {
    std::string_view typeName = takeWord(line);
    std::optional<PlyType> countType;
    if (isKeyword(typeName, "list")) {
        countType = typeNamed(takeWord(line));
        typeName = countType ? takeWord(line) : std::string_view();
    }
    const std::optional<PlyType> type = typeNamed(typeName);
    if (!type || header.elements.empty())
        return false;
    header.elements.back().properties.push_back({lowerCase(takeWord(line)), *type, countType});
    return true;
}

/// Binary data can start with the bytes of a line end, so only the header's own kind of line end is taken off.
std::string_view withoutLineEnd(std::string_view rest, bool isLoneReturn) {
    const std::size_t length = rest.starts_with("\r\n") && !isLoneReturn ? 2 : 1;
    return rest.substr(std::min(length, rest.size()));
}

} // namespace

Result<PlyHeader> readPlyHeader(std::string_view bytes) {
    Lines lines(bytes);
    std::optional<std::string_view> line = lines.next();
    while (line && line->starts_with('#'))
        line = lines.next();
    if (!line || !isKeyword(takeWord(*line), "ply"))
        return fail(tr("it does not start with “ply”, as a PLY file does"));
    const bool isLoneReturn = lines.rest().starts_with('\r') && !lines.rest().starts_with("\r\n");
    PlyHeader header;
    while ((line = lines.next())) {
        const std::string_view keyword = takeWord(*line);
        if (isKeyword(keyword, "end_header")) {
            header.body = withoutLineEnd(lines.rest(), isLoneReturn);
            header.lineCount = lines.number();
            return header;
        }
        if (lines.isUnfinished())
            break;
        if (isKeyword(keyword, "comment") && isKeyword(takeWord(*line), "texturefile"))
            header.textures << decodeText(trimmed(*line));
        // Other lines are comments, whether or not they say so.
        if ((isKeyword(keyword, "format") && !readFormat(*line, header)) ||
            (isKeyword(keyword, "element") && !readElement(*line, header)) ||
            (isKeyword(keyword, "property") && !readProperty(*line, header)))
            return fail(tr("line %1 of its header is not valid PLY").arg(lines.number()));
    }
    return fail(tr("it is cut off in its header, which has no “end_header”"));
}

} // namespace frisket::importer
