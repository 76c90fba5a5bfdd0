#pragma once

#include "core/assembly/planning/plain_names.h"
#include "core/scene/scene.h"

#include <map>
#include <set>

namespace frisket::planning {

/// Words for pieces and subassemblies, to go into a sentence. One whose name says nothing goes by its item number.
class PieceWords {
public:
    /// The scene must outlive it.
    explicit PieceWords(const Scene& scene) : m_scene(scene) {}

    /// "the lid and the hinges". Past `most` names, the rest are "other parts".
    QString listed(ObjectSpan objects, std::size_t most);
    /// The same, with item numbers for parts that share a name.
    QString toldApart(ObjectSpan objects);
    /// "4 washers M6 and 2 nuts M6", likewise.
    QString counted(ObjectSpan objects);

private:
    enum class Detail : std::uint8_t { Noun, Item, Count };

    QString wordsFor(ObjectSpan objects, Detail detail, std::size_t most);
    void readPartsList();

    const Scene& m_scene;
    std::map<ObjectId, int> m_numbers; ///< By piece, once asked for.
    std::set<int> m_countingPieces;    ///< Parts whose pieces have names of their own, such as Bolt 1 and Bolt 2.
    std::set<int> m_sharingAName;
};

} // namespace frisket::planning
