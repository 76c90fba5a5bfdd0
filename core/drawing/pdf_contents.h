#pragma once

#include <QByteArray>

#include <vector>

namespace frisket {

/// Gives access to the pages' drawing commands in a file from `QPdfWriter`, and no other.
class PdfContents {
public:
    explicit PdfContents(const QByteArray& pdf);

    /// Empty if there is no such page, or if the file is not laid out as expected.
    QByteArray ofPage(std::size_t page) const;
    /// For a page that has some.
    void setOfPage(std::size_t page, const QByteArray& commands);
    QByteArray file() const;

private:
    QByteArray m_original;
    bool m_isChanged = false;
    QByteArray m_head;
    std::vector<QByteArray> m_objects; ///< By number; empty for a free one.
    QByteArray m_trailer;
    std::vector<std::size_t> m_streams; ///< By page: the object with its commands.
};

} // namespace frisket
