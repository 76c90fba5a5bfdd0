#pragma once

#include <QString>

#include <span>
#include <string>
#include <string_view>

namespace frisket::importer {

/// One of the encodings that Windows programs write without naming it.
class CodePage {
public:
    /// The likeliest for these texts, which all come from one file. A few short names are usually enough.
    static CodePage guess(std::span<const std::string> texts);

    /// Bytes that mean nothing in it give U+FFFD. A text that reads better as UTF-8 is taken as that.
    QString decode(std::string_view text) const;
    /// Empty if the guess is sure; otherwise it shows a text both ways.
    const QString& warning() const { return m_warning; }

private:
    std::size_t m_index = 0;
    QString m_warning;
};

bool isAscii(std::string_view text);

} // namespace frisket::importer
