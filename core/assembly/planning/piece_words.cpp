#include "core/assembly/planning/piece_words.h"

#include "core/assembly/part_names.h"
#include "core/assembly/parts_list.h"
#include "core/assembly/planning/build_model.h"

#include <algorithm>

namespace frisket::planning {
namespace {

constexpr qsizetype mostLettersOfATitle = 48;

QString joinedWithAnd(QStringList words) {
    const QString last = words.isEmpty() ? QString() : words.takeLast();
    return words.isEmpty() ? last : Wording::tr("%1 and %2").arg(words.join(", "), last);
}

} // namespace

void PieceWords::readPartsList() {
    std::map<std::pair<QString, QString>, int> firsts;
    for (const PartRow& row : allParts(m_scene)) {
        if (row.pieces.empty())
            continue;
        for (const ObjectId piece : row.pieces)
            m_numbers[piece] = row.number;
        if (!isPlaceholderName(row.name) &&
            partNameOf(m_scene, row.pieces.front()).text != partNameOf(m_scene, row.pieces.back()).text)
            m_countingPieces.insert(row.number);
        const PlainName name = PlainName::of(row.name);
        if (const auto [first, isNew] = firsts.try_emplace({name.noun, name.size}, row.number); !isNew)
            m_sharingAName.insert({first->second, row.number});
    }
}

QString PieceWords::wordsFor(ObjectSpan objects, Detail detail, std::size_t most) {
    struct Kind {
        PlainName name;
        int number = 0; ///< Only if it is to be told.
        std::size_t count = 0;
    };
    if (m_numbers.empty())
        readPartsList();
    std::vector<Kind> kinds;
    for (const ObjectId object : objects) {
        const int number = m_numbers.contains(object) ? m_numbers[object] : 0; // A subassembly has none.
        const QString full = partNameOf(m_scene, object).text;
        const QString own = m_countingPieces.contains(number) ? withoutRunningNumber(full) : full;
        Kind kind{PlainName::of(own)};
        const bool isPlaceholder = isPlaceholderName(own) && own.size() != 3; // Such as 608 mean a bearing.

        if (isPlaceholder && number > 0)
            kind.name = {Wording::tr("item %1").arg(number)};
        else if (detail != Detail::Noun && m_sharingAName.contains(number))
            kind.number = number;
        if (detail != Detail::Count)
            kind.name.size.clear();
        const auto found = std::ranges::find_if(
            kinds, [&](const Kind& other) { return other.name == kind.name && other.number == kind.number; });
        ++(found == kinds.end() ? kinds.emplace_back(kind) : *found).count;
    }
    QStringList words;
    for (const auto& [name, number, count] : kinds) {
        const QString word = detail == Detail::Count ? name.counted(count) : name.definite(count);
        const bool isTooLong = detail == Detail::Noun && words.join(u' ').size() + word.size() > mostLettersOfATitle;
        if (std::size_t(words.size()) == most || (!words.isEmpty() && isTooLong)) {
            words << Wording::tr("other parts");
            break;
        }
        words << (number == 0 ? word : Wording::tr("%1 (item %2)").arg(word, QString::number(number)));
    }
    return joinedWithAnd(words);
}

QString PieceWords::listed(ObjectSpan objects, std::size_t most) {
    return wordsFor(objects, Detail::Noun, most);
}

QString PieceWords::toldApart(ObjectSpan objects) {
    return wordsFor(objects, Detail::Item, 3);
}

QString PieceWords::counted(ObjectSpan objects) {
    return wordsFor(objects, Detail::Count, 6);
}

} // namespace frisket::planning
