#pragma once

#include <QStringList>

#include <optional>
#include <vector>

class QPainter;
class QRectF;
class QTextOption;

namespace frisket {

/// Paints all of a PDF's text, so that it can be searched and copied as it was typed. Qt alone guesses characters from
/// their glyphs, which fails for ligatures, for most scripts of Asia, and wherever a font is missing.
class PdfText {
public:
    void startPage() { m_pages.emplace_back(); }
    /// With the painter's font and pen, in the middle of the box's height.
    void paint(QPainter& painter, const QRectF& box, const QString& text, QTextOption option);

    /// The finished file, with the characters that its glyphs stand for.
    QByteArray withCharacters(const QByteArray& pdf) const;
    /// The texts with a character that no font has.
    const QStringList& lackingGlyphs() const { return m_lackingGlyphs; }

private:
    /// For each text object of a page, in order: what it reads as. None where Qt's guess is right.
    using Readings = std::vector<std::optional<QString>>;

    std::vector<Readings> m_pages;
    QStringList m_lackingGlyphs;
};

} // namespace frisket
