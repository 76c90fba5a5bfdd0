#include "core/assembly/planning/step_texts.h"

#include <algorithm>

namespace frisket::planning {
namespace {

/// A star in a name must not begin an emphasis.
QString escaped(QString name) {
    return name.replace(u'*', "\\*");
}

class StepWriter {
public:
    StepWriter(BuildModel& model, PieceWords& words, std::span<const Unit> units, const Batch& batch,
               const Indices& inPlace)
        : m_model(model), m_words(words), m_units(units), m_batch(batch), m_inPlace(inPlace) {
        for (const Fitting& fitting : batch) {
            const Unit& unit = units[fitting.unit];
            m_objects.push_back(unit.id);
            if (!unit.isGroup && model.jointOf(unit.pieces[0]))
                m_screws.push_back(unit.pieces[0]);
        }
    }

    StepTexts start(ObjectId subassembly) const {
        if (subassembly == ObjectId::None)
            return {Wording::tr("Start with %1").arg(m_words.listed(m_objects, 1)),
                    Wording::tr("Begin with %1.").arg(counted(m_objects))};
        const QString name = m_words.listed({&subassembly, 1}, 1);
        return {Wording::tr("Start %1").arg(name),
                Wording::tr("Build %1 by itself. Begin with %2.").arg(escaped(name), counted(m_objects))};
    }

    StepTexts next() const { return m_screws.empty() ? fitting() : fastening(); }

private:
    ObjectIds idsOf(Indices pieces) const {
        std::ranges::sort(pieces);
        pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
        ObjectIds ids;
        for (const Index piece : pieces)
            ids.push_back(m_model.idOf(piece));
        return ids;
    }

    QString named(const Indices& pieces) const { return escaped(m_words.toldApart(idsOf(pieces))); }
    QString counted(ObjectSpan objects) const { return escaped(m_words.counted(objects)); }

    /// Whether the unit slides along a rod that runs through the other piece, or that runs through it.
    bool slidesOn(const Fitting& fitting, bool isOwnRod) const {
        mating::Mates& mates = m_model.mates();
        return std::ranges::any_of(m_units[fitting.unit].pieces, [&](Index piece) {
            const Index rod = isOwnRod ? piece : fitting.host;
            const std::optional<mating::Rod>& outline = mates.shape(rod).rod();
            return outline && std::abs(glm::dot(outline->axis.direction, fitting.direction)) > 0.99 &&
                   std::ranges::any_of(mates.boresAlong(rod), [&](const mating::Bore& bore) {
                       return bore.isClosed && bore.piece == (isOwnRod ? fitting.host : piece);
                   });
        });
    }

    StepTexts fitting() const {
        StepTexts texts{Wording::tr("Fit %1").arg(m_words.listed(m_objects, 2))};
        Indices hosts;
        for (const Fitting& each : m_batch)
            if (each.host != noIndex)
                hosts.push_back(each.host);
        const Fitting& first = m_batch[0];
        const bool haveHosts = hosts.size() == m_batch.size();
        std::erase_if(hosts, [this](Index host) { return std::ranges::count(m_objects, m_model.idOf(host)) > 0; });
        if (!haveHosts || hosts.empty())
            texts.text = Wording::tr("Put %1 in place.").arg(counted(m_objects));
        else if (slidesOn(first, false) && m_model.roleOf(m_units[first.unit].pieces[0]) == Role::Nut)
            texts.text = Wording::tr("Screw %1 onto %2.").arg(counted(m_objects), named(hosts));
        else if (slidesOn(first, true))
            texts.text = Wording::tr("Insert %1 into %2.").arg(counted(m_objects), named(hosts));
        else if (slidesOn(first, false))
            texts.text = Wording::tr("Slide %1 onto %2.").arg(counted(m_objects), named(hosts));
        else
            texts.text = Wording::tr("Fit %1 to %2.").arg(counted(m_objects), named(hosts));
        return texts;
    }

    /// What the step puts on one end of its screws, in order.
    ObjectIds hardware(Indices Joint::*end) const {
        ObjectIds ids;
        for (const ObjectId id : m_objects) {
            const auto isOnIt = [&](Index screw) {
                return std::ranges::count(m_model.jointOf(screw)->*end, id,
                                          [&](Index piece) { return m_model.idOf(piece); }) > 0;
            };
            if (std::ranges::any_of(m_screws, isOnIt))
                ids.push_back(id);
        }
        return ids;
    }

    StepTexts fastening() const {
        const auto turnOf = [&](Index piece) { return std::ranges::find(m_inPlace, piece) - m_inPlace.begin(); };
        Indices fastened; // The latest piece on each screw.
        Indices others;
        for (const Index screw : m_screws) {
            Indices clamped = m_model.jointOf(screw)->clamped;
            std::erase_if(clamped, [&](Index piece) { return turnOf(piece) == std::ssize(m_inPlace); });
            std::ranges::sort(clamped, {}, turnOf);
            if (clamped.size() > 1) {
                fastened.push_back(clamped.back());
                clamped.pop_back();
            }
            others.insert(others.end(), clamped.begin(), clamped.end());
        }
        const QString screws = counted(idsOf(m_screws));
        StepTexts texts{Wording::tr("Fit %1").arg(m_words.listed(idsOf(m_screws), 1))};
        if (!fastened.empty()) {
            texts.title = Wording::tr("Fasten %1").arg(m_words.listed(idsOf(fastened), 1));
            Indices all = fastened;
            all.insert(all.end(), others.begin(), others.end());
            texts.text = named(fastened) == named(others)
                             ? Wording::tr("Fasten %1 together with %2.").arg(named(all), screws)
                             : Wording::tr("Fasten %1 to %2 with %3.").arg(named(fastened), named(others), screws);
        } else if (!others.empty()) {
            texts.text = Wording::tr("Put %1 into %2.").arg(screws, named(others));
        } else {
            texts.text = Wording::tr("Put %1 in place.").arg(screws);
        }
        const bool isOne = m_screws.size() == 1;
        if (const ObjectIds washers = hardware(&Joint::underHead); !washers.empty())
            texts.text +=
                u' ' + (isOne ? Wording::tr("Put %1 under its head.") : Wording::tr("Put %1 under their heads."))
                           .arg(counted(washers));
        if (const ObjectIds nuts = hardware(&Joint::atTip); !nuts.empty())
            texts.text += u' ' + Wording::tr("On the other side, add %1.").arg(counted(nuts));
        return texts;
    }

    BuildModel& m_model;
    PieceWords& m_words;
    std::span<const Unit> m_units;
    const Batch& m_batch;
    const Indices& m_inPlace;
    ObjectIds m_objects;
    Indices m_screws;
};

} // namespace

StepTexts textsOf(BuildModel& model, PieceWords& words, std::span<const Unit> units, const Batch& batch,
                  const Indices& inPlace, ObjectId subassembly) {
    const StepWriter writer(model, words, units, batch, inPlace);
    StepTexts texts = inPlace.empty() ? writer.start(subassembly) : writer.next();
    if (std::ranges::any_of(batch, [](const Fitting& fitting) { return fitting.corner > 0; }))
        texts.notices.push_back(
            {Step::Notice::Kind::Tip, Wording::tr("The way in is not straight. Come from the side to where the picture "
                                                  "shows it, and then follow the arrow.")});
    if (const Unit& unit = units[batch[0].unit]; unit.isBought)
        texts.notices.push_back(
            {Step::Notice::Kind::Tip,
             Wording::tr("Keep %1 whole: its pieces come assembled.").arg(escaped(words.listed({&unit.id, 1}, 1)))});
    return texts;
}

} // namespace frisket::planning
