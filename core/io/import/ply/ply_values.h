#pragma once

#include "core/io/import/common/text.h"
#include "core/io/import/ply/ply_header.h"

namespace frisket::importer {

/// Gives the numbers of a PLY body one by one.
class PlyValues {
public:
    /// In text, each row normally has a line to itself, and anything more on that line is passed over.
    enum class Layout : std::uint8_t { RowPerLine, Free };

    PlyValues(const PlyHeader& header, Layout layout)
        : m_header(header), m_layout(layout), m_rest(header.body), m_lines(header.body) {}

    void startRow();
    /// Nothing at the end of the data or the row, or at a word that is no number.
    std::optional<double> next(PlyType type);

    bool isRowSpent() const { return isText() && m_layout == Layout::RowPerLine && m_line.empty(); }
    bool isAtEnd() const;
    bool hasMoreLines() const { return !withoutComment(trimmed(m_lines.rest())).empty(); }
    /// Whether the text stops right after the last value, which may therefore have lost digits.
    bool isUnfinished() const { return isText() && m_line.empty() && m_lines.isUnfinished(); }
    bool isText() const { return m_header.encoding == PlyHeader::Encoding::Text; }
    std::size_t lineNumber() const { return m_header.lineCount + m_lines.number(); }

private:
    void nextLine();
    template <class Value>
    std::optional<double> nextBinary();

    const PlyHeader& m_header;
    Layout m_layout;
    std::string_view m_rest; ///< Of binary data.
    Lines m_lines;
    std::string_view m_line; ///< What is left of the current one.
};

} // namespace frisket::importer
