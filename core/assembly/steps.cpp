#include "core/assembly/steps.h"

#include "core/scene/pieces.h"

#include <algorithm>

namespace frisket {

Box assembledBoundsOf(const Scene& scene, ObjectSpan objects) {
    Box box;
    for (const ObjectId object : objects)
        for (const ObjectId body : bodiesOf(scene, object))
            box.add(scene.object(body).mesh->bounds().transformed(scene.assembledWorld(body)));
    return box;
}

bool liesWithin(const Scene& scene, ObjectId id, ObjectId group) {
    while (id != group && id != ObjectId::None)
        id = scene.parent(id);
    return id == group;
}

QString takeFreeTitle(const QString& wanted, QSet<QString>& taken) {
    QString title = wanted;
    for (int number = 2; taken.contains(title); ++number)
        title = QStringLiteral("%1 (%2)").arg(wanted, QString::number(number));
    taken.insert(title);
    return title;
}

Steps::Steps(const Scene& scene) : m_scene(scene) {
    const std::vector<NamedView>& views = scene.settings().views;
    std::vector<bool> isNamed;
    for (std::size_t view = 0; view < views.size(); ++view) {
        if (!views[view].step)
            continue;
        isNamed.resize(scene.idLimit());
        m_adding.resize(scene.idLimit());
        StepContents contents{.view = view};
        for (const Step::Arrival& arrival : views[view].step->adds) {
            if (!scene.contains(arrival.object) || isNamed[toIndex(arrival.object)])
                continue;
            isNamed[toIndex(arrival.object)] = true;
            // Since the step was made, its piece may have been opened up, or have become part of a larger one.
            for (const ObjectId body : bodiesOf(scene, arrival.object)) {
                if (const ObjectId piece = pieceOf(scene, body); !adding(piece)) {
                    m_adding[toIndex(piece)] = std::uint32_t(m_steps.size());
                    contents.adds.push_back({piece, arrival.from});
                }
            }
        }
        for (const Step::Arrival& arrival : views[view].step->joins)
            if (scene.contains(arrival.object) && m_joining.try_emplace(arrival.object, m_steps.size()).second)
                contents.joins.push_back(arrival);
        m_steps.push_back(std::move(contents));
    }
    for (std::size_t step = 0; step < m_steps.size(); ++step) {
        StepContents& contents = m_steps[step];
        std::optional<ObjectId> around;
        for (const std::vector<Step::Arrival>* arrivals : {&contents.adds, &contents.joins}) {
            for (const Step::Arrival& arrival : *arrivals) {
                if (!around)
                    around = unjoinedAround(arrival.object, step + 1);
                while (!liesWithin(scene, scene.parent(arrival.object), *around))
                    around = unjoinedAround(*around, step + 1);
            }
        }
        contents.subassembly = around.value_or(ObjectId::None);
    }
}

std::optional<std::size_t> Steps::ofView(std::size_t view) const {
    const auto found = std::ranges::find(m_steps, view, &StepContents::view);
    return found == m_steps.end() ? std::nullopt : std::optional(std::size_t(found - m_steps.begin()));
}

std::optional<std::size_t> Steps::adding(ObjectId piece) const {
    return toIndex(piece) < m_adding.size() ? m_adding[toIndex(piece)] : std::nullopt;
}

ObjectIds Steps::inPlace(std::size_t step) const {
    return carried(step, m_steps[step].subassembly);
}

ObjectIds Steps::carried(std::size_t step, ObjectId subassembly) const {
    ObjectIds pieces;
    for (std::uint32_t id = 0; id < m_adding.size(); ++id)
        if (m_adding[id] && *m_adding[id] < step && unjoinedAround(ObjectId(id), step) == subassembly)
            pieces.push_back(ObjectId(id));
    return pieces;
}

PartsList Steps::partsOf(std::size_t step, const PartsList& parts) const {
    PartsList rows;
    for (const PartRow& part : parts) {
        ObjectIds pieces = part.pieces;
        std::erase_if(pieces, [&](ObjectId piece) { return adding(piece) != step; });
        if (!pieces.empty())
            rows.emplace_back(part).pieces = std::move(pieces);
    }
    return rows;
}

ObjectIds Steps::piecesInNoStep() const {
    ObjectIds pieces = allPieces(m_scene);
    std::erase_if(pieces, [this](ObjectId piece) { return adding(piece).has_value(); });
    return pieces;
}

ObjectId Steps::unjoinedAround(ObjectId id, std::size_t step) const {
    for (id = m_scene.parent(id); id != ObjectId::None; id = m_scene.parent(id))
        if (const auto found = m_joining.find(id); found != m_joining.end() && found->second >= step)
            break;
    return id;
}

} // namespace frisket
