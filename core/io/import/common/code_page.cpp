// Detectors such as uchardet and ICU's need a paragraph, and a model has a few short names. So each code page has a
// small model of the names that are written in it, and the one that describes them in the fewest bits wins (minimum
// description length). The lead over the next best reading says how sure that is.

#include "core/io/import/common/code_page.h"

#include "core/io/import/common/local_file.h"
#include "core/io/import/common/messages.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <vector>

#include <iconv.h>

namespace frisket::importer {
namespace {

enum class Script : std::uint8_t { Latin, OtherAlphabet, EastAsian };

/// Characters, by their one or two bytes, that are about as common as each other.
struct Block {
    std::uint16_t first = 0;
    std::uint16_t last = 0;
    double bits = 0;
    std::uint8_t leastLastByte = 0;
};

struct Model {
    const char* iconvName;
    const char* title;
    Script script;
    double priorBits;             ///< How much rarer it is than the first.
    std::u32string_view frequent; ///< In lower case, the commonest first.
    std::array<Block, 5> blocks{};
};

// clang-format off
constexpr std::array<Model, 9> models{{
    {"CP1252", "Windows-1252", Script::Latin, 0, U"éäüöèßóáíçãàñêåøúâôæõîùûòìïëœ"},
    {"CP1251", "Windows-1251", Script::OtherAlphabet, 2, U"оаеинтрклсвпмудыбьягзчйшжцхфюіщэёъїєґўј"},
    {"GBK", "GBK", Script::EastAsian, 2,
     U"板件螺轴体架座盖轮装零钉头套配承母垫电机杆圈上下支底角块定管片连接固销孔齿动外内六圆柱弹簧栓壳压导前后左右侧大小"
     U"中平面线器型筒台门手柄盘法兰键槽滑轨挡安组总成模具主传链带气缸阀油水钢铝拉伸切除倒实转端紧封密环罩箱框臂夹üéèà",
     // The two levels of GB 2312, and its punctuation.
     {{{0xB0A1, 0xD7F9, 12.5, 0xA1}, {0xD8A1, 0xF7FE, 19, 0xA1}, {0xA1A1, 0xA3FE, 13, 0xA1}}}},
    {"CP932", "Shift-JIS", Script::EastAsian, 3, U"ーﾞｰントルス",
     // Katakana, hiragana, half-width katakana, the first level of JIS X 0208, and its punctuation and wide letters.
     {{{0x8340, 0x8396, 7}, {0x829F, 0x82F1, 8}, {0xB1, 0xDF, 7}, {0x889F, 0x9872, 12}, {0x8140, 0x829A, 11}}}},
    {"CP1250", "Windows-1250", Script::Latin, 5, U"áíéěłóřčžšąęýżśăőůńúćţşöüîâňűäťďľźđô"},
    {"CP949", "Korean (949)", Script::EastAsian, 6, U"이스트부리기어하지에가일사정터다품판대로수을는",
     {{{0xB0A1, 0xC8FE, 11, 0xA1}}}},
    {"CP950", "Big5", Script::EastAsian, 5, U"", {{{0xA440, 0xC67E, 12}, {0xA140, 0xA3BF, 13}}}},
    {"CP1254", "Windows-1254", Script::Latin, 6, U"ıüşçğöİ"},
    {"CP1253", "Windows-1253", Script::OtherAlphabet, 7, U"αοτεινρσκπμηλυςίάόέγδήωύχθφώβξζψ"}}};
// clang-format on

constexpr double sureLeadBits = 3;
constexpr std::size_t sampleBytes = 20'000;
constexpr char32_t replacement = U'\uFFFD';

struct Character {
    char32_t letter = U' ';
    std::uint32_t bytes = 0;
};

std::vector<Character> charactersOf(std::string_view text, const Model& model) {
    std::vector<Character> characters;
    const iconv_t converter = ::iconv_open("WCHAR_T", model.iconvName);
    const bool isOpen = converter != iconv_t(-1);
    while (!text.empty()) {
        Character& character = characters.emplace_back(Character{replacement});
        char* in = const_cast<char*>(text.data());
        char* out = reinterpret_cast<char*>(&character.letter);
        std::size_t left = std::min<std::size_t>(text.size(), 2);
        std::size_t room = sizeof character.letter;
        if (isOpen)
            ::iconv(converter, &in, &left, &out, &room);
        const auto used = std::size_t(std::max<std::ptrdiff_t>(in - text.data(), 1));
        for (const char byte : text.substr(0, used))
            character.bytes = character.bytes << 8 | std::uint8_t(byte);
        text.remove_prefix(used);
    }
    if (isOpen)
        ::iconv_close(converter);
    return characters;
}

QString textOf(const std::vector<Character>& characters) {
    QString text;
    for (const Character& character : characters)
        text += QStringView(QChar::fromUcs4(character.letter));
    return text;
}

/// For a letter by itself. The frequent ones follow Zipf's law.
double rarityBits(const Character& character, const Model& model) {
    const std::size_t rank =
        std::min(model.frequent.find(character.letter), model.frequent.find(QChar::toLower(character.letter)));
    if (rank != model.frequent.npos)
        return std::log2(double(rank) + 5) + (model.script == Script::EastAsian ? 2.5 : 0.7);
    for (const Block& block : model.blocks)
        if (character.bytes >= block.first && character.bytes <= block.last &&
            (character.bytes & 0xFF) >= block.leastLastByte)
            return block.bits;
    return character.letter == replacement ? 30 : character.bytes > 0xFF ? 22 : 14;
}

/// For two letters side by side. Accents are scattered among plain letters, and other scripts keep apart from them.
double pairBits(char32_t first, char32_t second, const Model& model) {
    if (!QChar::isLetter(first) || !QChar::isLetter(second) || (first < 0x80 && second < 0x80))
        return 0;
    const double caseBits = QChar::isLower(first) && QChar::isUpper(second) ? 7 : 0;
    const bool isMixed =
        (QChar::script(first) == QChar::Script_Latin) != (QChar::script(second) == QChar::Script_Latin);
    if (model.script == Script::Latin)
        return caseBits + (first >= 0x80 && second >= 0x80 && QChar::toLower(first) != U'ç' ? 4 : 0);
    return caseBits + (!isMixed ? 0 : model.script == Script::EastAsian ? 4 : 7);
}

double descriptionBits(std::vector<Character> text, const Model& model) {
    constexpr std::u32string_view signs = U"°Øø×±µ²³½¼¾–—“”„«»’№®©™€\u00A0";
    text.insert(text.begin(), Character());
    text.emplace_back();
    double bits = 0;
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        const char32_t before = text[at - 1].letter;
        const char32_t letter = text[at].letter;
        const char32_t after = text[at + 1].letter;
        const int neighbours = int(QChar::isLetter(before)) + int(QChar::isLetter(after));
        bits += pairBits(before, letter, model);
        if (letter < 0x80) { // It counts, as another code page takes it for the second byte of a character.
            bits += QChar::isLetterOrNumber(letter) || letter == U' ' ? 4.5 : 8;
        } else if (signs.find(letter) != signs.npos && !(QChar::isLetter(letter) && QChar::isLetter(after))) {
            bits += 5 + 3 * neighbours + (before >= 0x80 || after >= 0x80 ? 4 : 0);
        } else {
            const bool startsCapitals = QChar::isUpper(letter) && !QChar::isUpper(before);
            const bool endsCapitals = QChar::isUpper(before) && QChar::isUpper(letter) && QChar::isLower(after);
            bits += rarityBits(text[at], model) + (neighbours == 0 ? 3 : 0) + (startsCapitals ? 1.5 : 0) +
                    (endsCapitals ? 6 : 0);
        }
    }
    return bits;
}

} // namespace

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](char byte) { return std::uint8_t(byte) < 0x80; });
}

CodePage CodePage::guess(std::span<const std::string> texts) {
    std::set<std::string_view> sample; // A name that is repeated is no further evidence.
    std::size_t size = 0;
    for (const std::string& text : texts)
        if (size < sampleBytes && !byteView(text).isValidUtf8() && sample.insert(text).second)
            size += text.size();
    std::array<std::pair<double, std::size_t>, models.size()> ranking;
    for (std::size_t index = 0; index < models.size(); ++index) {
        ranking[index] = {models[index].priorBits, index};
        for (const std::string_view text : sample)
            ranking[index].first +=
                descriptionBits(charactersOf(text.substr(0, sampleBytes), models[index]), models[index]);
    }
    std::ranges::sort(ranking);
    CodePage best;
    best.m_index = ranking.front().second;
    for (const auto& [bits, rival] : std::span(ranking).subspan(1)) {
        if (bits >= ranking.front().first + sureLeadBits)
            break;
        for (const std::string_view text : sample) {
            const QString other = textOf(charactersOf(text, models[rival]));
            if (other == best.decode(text))
                continue;
            best.m_warning =
                tr("The file does not state the encoding of its names. They were read as %1, which gives "
                   "“%2”; %3 would give “%4”.")
                    .arg(models[best.m_index].title, best.decode(text).left(60), models[rival].title, other.left(60));
            return best;
        }
    }
    return best;
}

QString CodePage::decode(std::string_view text) const {
    if (isAscii(text))
        return QString::fromLatin1(byteView(text));
    const Model& model = models[m_index];
    const std::vector<Character> characters = charactersOf(text, model);
    // Files are put together from others, so some mix the two. But a short name is often valid UTF-8 by chance.
    if (byteView(text).isValidUtf8()) {
        QString utf8 = QString::fromUtf8(byteView(text));
        const auto isRare = [](QChar letter) { return letter.unicode() >= 0x100 && letter.unicode() < 0x800; };
        const auto isUnlikely = [&](const Character& one) { return one.letter >= 0x80 && rarityBits(one, model) > 13; };
        if (model.script != Script::EastAsian || std::ranges::any_of(characters, isUnlikely) ||
            std::ranges::none_of(utf8, isRare))
            return utf8;
    }
    return textOf(characters);
}

} // namespace frisket::importer
