#include "core/publish/emphasis.h"

#include <QStringList>

#include <array>

namespace frisket {
namespace {

/// Scripts without spaces can begin an emphasis anywhere.
bool isInLatinWord(QChar character) {
    return character.unicode() < 0x250 && character.isLetterOrNumber();
}

/// With each emphasis round its stars, which are marked as syntax, as are backslashes before stars.
std::vector<Emphasis> pairStars(const QString& line, std::vector<bool>& isSyntax) {
    std::vector<Emphasis> pairs;
    std::vector<qsizetype> open;
    for (qsizetype at = 0; at < line.size();) {
        if (line[at] != u'*') {
            isSyntax[at] = QStringView(line).sliced(at).startsWith(u"\\*");
            at += isSyntax[at] ? 2 : 1;
            continue;
        }
        qsizetype end = at;
        while (end < line.size() && line[end] == u'*')
            ++end;
        const QChar before = at > 0 ? line[at - 1] : u' ';
        const QChar after = end < line.size() ? line[end] : u' ';
        const bool isInWord = isInLatinWord(before) && isInLatinWord(after);
        while (!before.isSpace() && !isInWord && at < end && !open.empty()) {
            const bool isStrong = end - at > 1 && open.size() > 1 && open.end()[-2] + 1 == open.back();
            const qsizetype first = open.end()[isStrong ? -2 : -1];
            for (int star = 0; star < (isStrong ? 2 : 1); ++star) {
                isSyntax[open.back()] = isSyntax[at++] = true;
                open.pop_back();
            }
            pairs.push_back({first, at, isStrong});
        }
        for (; at < end; ++at)
            if (!after.isSpace() && !isInLatinWord(before))
                open.push_back(at);
    }
    return pairs;
}

Paragraph paragraphOf(const QString& line) {
    std::vector<bool> isSyntax(line.size());
    Paragraph paragraph{{}, pairStars(line, isSyntax)};
    std::vector<qsizetype> places{0}; // In the paragraph, by the place in the line.
    for (qsizetype at = 0; at < line.size(); ++at) {
        if (!isSyntax[at])
            paragraph.text += line[at];
        places.push_back(paragraph.text.size());
    }
    for (Emphasis& emphasis : paragraph.emphases)
        emphasis = {places[emphasis.start], places[emphasis.end], emphasis.isStrong};
    return paragraph;
}

} // namespace

std::vector<Paragraph> paragraphsOf(const QString& text) {
    std::vector<Paragraph> paragraphs;
    for (const QString& line : text.split(u'\n'))
        if (const QString plain = line.simplified(); !plain.isEmpty())
            paragraphs.push_back(paragraphOf(plain));
    return paragraphs;
}

std::vector<TextRun> runsOf(const Paragraph& paragraph) {
    std::vector<std::array<int, 2>> changes(paragraph.text.size() + 1);
    for (const Emphasis& emphasis : paragraph.emphases) {
        ++changes[emphasis.start][emphasis.isStrong];
        --changes[emphasis.end][emphasis.isStrong];
    }
    std::vector<TextRun> runs;
    int emphasized = 0;
    int strong = 0;
    for (qsizetype at = 0; at < paragraph.text.size(); ++at) {
        emphasized += changes[at][0];
        strong += changes[at][1];
        if (runs.empty() || runs.back().isEmphasized != (emphasized > 0) || runs.back().isStrong != (strong > 0))
            runs.push_back({{}, emphasized > 0, strong > 0});
        runs.back().text += paragraph.text[at];
    }
    return runs;
}

} // namespace frisket
