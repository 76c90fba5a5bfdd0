#pragma once

#include <QString>

#include <vector>

namespace frisket {

/// A stretch of a text that is italic or bold.
struct Emphasis {
    qsizetype start = 0;
    qsizetype end = 0;
    bool isStrong = false;

    bool operator==(const Emphasis&) const = default;
};

struct Paragraph {
    QString text;
    std::vector<Emphasis> emphases; ///< Two are either apart, or one holds the other and comes later.

    bool operator==(const Paragraph&) const = default;
};

/// One for each line that is not empty. `*this*` is emphasized and `**this**` strong. A star stays a star if it has no
/// partner, follows a backslash, or stands in a size such as M3*10.
std::vector<Paragraph> paragraphsOf(const QString& text);

/// A stretch of a paragraph in one style.
struct TextRun {
    QString text;
    bool isEmphasized = false;
    bool isStrong = false;
};

std::vector<TextRun> runsOf(const Paragraph& paragraph);

} // namespace frisket
