#include "core/io/import/ply/ply_values.h"

#include <QtEndian>

namespace frisket::importer {

void PlyValues::startRow() {
    if (isText() && m_layout == Layout::RowPerLine)
        nextLine();
}

void PlyValues::nextLine() {
    m_line = {};
    while (const std::optional<std::string_view> line = m_lines.next()) {
        if (const std::string_view data = withoutComment(*line);
            !data.empty() && !isKeyword(data.substr(0, 7), "comment")) {
            m_line = data;
            return;
        }
    }
}

template <class Value>
std::optional<double> PlyValues::nextBinary() {
    if (m_rest.size() < sizeof(Value)) {
        m_rest = {};
        return std::nullopt;
    }
    const Value value = m_header.encoding == PlyHeader::Encoding::BigEndian ? qFromBigEndian<Value>(m_rest.data())
                                                                            : qFromLittleEndian<Value>(m_rest.data());
    m_rest.remove_prefix(sizeof(Value));
    return double(value);
}

std::optional<double> PlyValues::next(PlyType type) {
    if (isText()) {
        if (m_line.empty() && m_layout == Layout::Free)
            nextLine();
        return parseNumber(takeWord(m_line));
    }
    switch (type) {
    case PlyType::Int8:
        return nextBinary<qint8>();
    case PlyType::UInt8:
        return nextBinary<quint8>();
    case PlyType::Int16:
        return nextBinary<qint16>();
    case PlyType::UInt16:
        return nextBinary<quint16>();
    case PlyType::Int32:
        return nextBinary<qint32>();
    case PlyType::UInt32:
        return nextBinary<quint32>();
    case PlyType::Int64:
        return nextBinary<qint64>();
    case PlyType::UInt64:
        return nextBinary<quint64>();
    case PlyType::Float:
        return nextBinary<float>();
    case PlyType::Double:
        return nextBinary<double>();
    }
    return std::nullopt;
}

bool PlyValues::isAtEnd() const {
    return isText() ? m_line.empty() && trimmed(m_lines.rest()).empty() : m_rest.empty();
}

} // namespace frisket::importer
