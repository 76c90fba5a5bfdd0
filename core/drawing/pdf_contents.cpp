#include "core/drawing/pdf_contents.h"

#include <QList>
#include <QRegularExpression>
#include <QtEndian>

#include <map>

namespace frisket {

PdfContents::PdfContents(const QByteArray& pdf) : m_original(pdf) {
    const qsizetype table = pdf.lastIndexOf("\nxref\n") + 1;
    const qsizetype trailer = pdf.indexOf("trailer", table);
    if (table == 0 || trailer < 0)
        return;
    m_trailer = pdf.mid(trailer, pdf.lastIndexOf("startxref") - trailer);
    const QList<QByteArray> entries = pdf.mid(table, trailer - table).trimmed().split('\n').mid(2);
    std::map<qsizetype, std::size_t> numbers; // By offset.
    for (qsizetype number = 0; number < entries.size(); ++number)
        if (entries[number].trimmed().endsWith('n'))
            numbers[entries[number].left(10).toLongLong()] = number;
    if (numbers.empty())
        return;

    static const QRegularExpression page(R"(^\d+ 0 obj\s*<<\s*/Type /Page\s[^>]*?/Contents (\d+) 0 R)");
    constexpr qsizetype longestPageHead = 200;
    m_head = pdf.left(numbers.begin()->first);
    m_objects.resize(entries.size());
    for (auto at = numbers.begin(); at != numbers.end(); ++at) {
        const qsizetype end = std::next(at) == numbers.end() ? table : std::next(at)->first;
        const QByteArray& object = m_objects[at->second] = pdf.mid(at->first, end - at->first);
        if (const auto found = page.match(QString::fromLatin1(object.left(longestPageHead))); found.hasMatch())
            m_streams.push_back(found.captured(1).toULongLong());
    }
}

QByteArray PdfContents::ofPage(std::size_t page) const {
    if (page >= m_streams.size() || m_streams[page] >= m_objects.size())
        return {};
    const QByteArray& object = m_objects[m_streams[page]];
    const QByteArray stream = object.left(object.lastIndexOf("endstream")).mid(object.indexOf("stream\n") + 7);
    QByteArray sizeHint(4, 0);
    qToBigEndian(quint32(stream.size()), sizeHint.data());
    return qUncompress(sizeHint + stream);
}

void PdfContents::setOfPage(std::size_t page, const QByteArray& commands) {
    const QByteArray stream = qCompress(commands).mid(4); // Without Qt's own header.
    m_objects[m_streams[page]] = QByteArray::number(m_streams[page]) + " 0 obj\n<< /Length " +
                                 QByteArray::number(stream.size()) + " /Filter /FlateDecode >>\nstream\n" + stream +
                                 "\nendstream\nendobj\n";
    m_isChanged = true;
}

QByteArray PdfContents::file() const {
    if (!m_isChanged)
        return m_original;
    QByteArray body = m_head;
    QByteArray table = "xref\n0 " + QByteArray::number(m_objects.size()) + '\n';
    for (const QByteArray& object : m_objects) {
        table += object.isEmpty() ? "0000000000 65535 f \n"
                                  : QByteArray::number(body.size()).rightJustified(10, '0') + " 00000 n \n";
        body += object;
    }
    return body + table + m_trailer + "startxref\n" + QByteArray::number(body.size()) + "\n%%EOF\n";
}

} // namespace frisket
