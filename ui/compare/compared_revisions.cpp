#include "ui/compare/compared_revisions.h"

#include "core/scene/pieces.h"

namespace frisket {

RevisionPair RevisionPair::swapped() const {
    RevisionPair other{fresh, old, byHand};
    for (HandPair& pair : other.byHand)
        std::swap(pair.old, pair.fresh);
    return other;
}

Result<ComparedRevisions::Ref> ComparedRevisions::make(const RevisionPair& revisions, const Progress& progress) {
    const Scene& before = revisions.old.scene;
    const Scene& after = revisions.fresh.scene;
    const NameUse names = nameUseFor(revisions.old, revisions.fresh);
    const Comparison comparison(before, after, names, revisions.byHand, progress.part(0, 0.6));
    if (progress.isCancelled())
        return cancelled();
    const auto made = std::make_shared<ComparedRevisions>(
        ComparedRevisions{revisions, {revisions.old, revisions.fresh, comparison, progress.part(0.6, 0.9)}});
    if (!progress.reach(0.9))
        return cancelled();
    made->sections = listChanges(before, after, comparison, comparePartsLists(before, after, comparison, names), "→");
    made->motionNote = noteOnCommonMotion(before, after, comparison);

    made->lineOfOld.resize(before.idLimit());
    made->lineOfFresh.resize(after.idLimit());
    const auto index = [](const Scene& scene, ObjectSpan pieces, const ChangeLine& line, auto& lineOf) {
        for (const ObjectId piece : pieces)
            for (const ObjectId body : bodiesOf(scene, piece))
                if (!lineOf[toIndex(body)])
                    lineOf[toIndex(body)] = &line;
    };
    for (const ChangeSection& section : made->sections) {
        if (section.topic == ChangeTopic::Parts)
            continue;
        for (const ChangeLine& line : section.lines) {
            index(before, line.old, line, made->lineOfOld);
            index(after, line.fresh, line, made->lineOfFresh);
        }
    }
    return progress.isCancelled() ? cancelled() : Result<Ref>(made);
}

ObjectIds ComparedRevisions::objectsFor(std::span<const ChangeLine* const> lines) const {
    const auto bodiesIn = [lines](const Scene& scene, ObjectIds ChangeLine::*side) {
        std::vector<bool> isNamed(scene.idLimit());
        for (const ChangeLine* line : lines)
            for (const ObjectId piece : line->*side)
                for (const ObjectId body : bodiesOf(scene, piece))
                    isNamed[toIndex(body)] = true;
        return isNamed;
    };
    const std::vector<bool> ofOld = bodiesIn(old.scene, &ChangeLine::old);
    const std::vector<bool> ofFresh = bodiesIn(fresh.scene, &ChangeLine::fresh);
    ObjectIds ids = figure.scene().all();
    std::erase_if(ids, [&](ObjectId id) {
        const ComparisonFigure::Subject& subject = figure.subjectOf(id);
        return subject.isMark || !(ofOld[toIndex(subject.old)] || ofFresh[toIndex(subject.fresh)]);
    });
    return ids;
}

ObjectIds ComparedRevisions::pieceAround(ObjectId id) const {
    const ChangeLine* line = lineAbout(id);
    ChangeLine unchanged;
    if (!line) {
        if (const ObjectId piece = pieceOf(fresh.scene, figure.subjectOf(id).fresh); piece != ObjectId::None)
            unchanged.fresh = {piece};
        line = &unchanged;
    }
    return objectsFor({&line, 1});
}

const ChangeLine* ComparedRevisions::lineAbout(ObjectId id) const {
    const ComparisonFigure::Subject& subject = figure.subjectOf(id);
    const ChangeLine* line = lineOfFresh[toIndex(subject.fresh)];
    return line ? line : lineOfOld[toIndex(subject.old)];
}

} // namespace frisket
