#include "core/edit/edit_text.h"
#include "core/edit/update.h"
#include "core/edit/updating/object_merge.h"
#include "core/edit/updating/scene_parts.h"
#include "core/edit/updating/stored_pairs.h"
#include "core/geometry/bodies.h"

#include <algorithm>

namespace frisket {
namespace {

using namespace updating;

LinkedSource withFilesOf(LinkedSource source, const LinkedSource& read) {
    source.wasOpened = source.wasOpened && source.path() == read.path();
    source.files = read.files;
    source.options = read.options;
    source.warningCount = read.warningCount;
    return source;
}

/// Splits the meshes of `fresh` that the user had split in `old`, and new ones too if that was all of them.
ObjectIds splitAlike(Scene& fresh, const Scene& old, ObjectSpan split, NameUse names) {
    if (split.empty()) {
        // An STL that takes the place of an assembly has all the pieces in one mesh.
        const bool isLumped = names == NameUse::Ignored && fresh.size() == 1 && bodiesIn(old).size() > 1;
        return isLumped ? splitBodies(fresh, bodiesIn(fresh)) : ObjectIds();
    }
    const auto hasSeveral = [&](ObjectId id) { return old.object(id).mesh->derived<Bodies>().count > 1; };
    ObjectIds ids = bodiesIn(fresh);
    if (std::ranges::none_of(bodiesIn(old), hasSeveral))
        return splitBodies(fresh, std::move(ids));

    Scene joined = old;
    for (const ObjectId group : split) {
        Object whole = old.object(group);
        std::vector<MeshPart> parts;
        ObjectIds bodies = old.children(group);
        std::erase_if(bodies, [&](ObjectId id) { return !old.object(id).mesh || !old.children(id).empty(); });
        for (const ObjectId body : bodies) {
            std::ranges::copy(old.object(body).mesh->parts(), std::back_inserter(parts));
            std::ranges::copy(old.object(body).materials, std::back_inserter(whole.materials));
        }
        whole.mesh = parts.empty() ? nullptr : makeMesh(std::move(parts));
        joined.remove(bodies);
        joined.replace(group, std::move(whole));
    }
    const Matching matching = matchRevisions(joined, fresh, names);
    std::erase_if(ids, [&](ObjectId id) { return std::ranges::count(split, matching.oldOf(id)) == 0; });
    return splitBodies(fresh, std::move(ids));
}

HandPairs resolvedPairs(const SourceRevision& revision) {
    HandPairs pairs;
    for (const StoredPair& stored : revision.source.pairs)
        if (const std::optional<HandPair> pair = resolvePair(stored, revision.old, revision.fresh, revision.names))
            pairs.push_back(*pair);
    return pairs;
}

/// Tells whether two objects are drawn alike, apart from their shapes.
class StyleComparer {
public:
    bool operator()(const Object& old, const Object& fresh) {
        if (old.isVisible != fresh.isVisible || old.kind != fresh.kind)
            return false;
        if (!old.mesh || !fresh.mesh)
            return true;
        return areAmong(old.materials, fresh.materials) && areAmong(fresh.materials, old.materials) &&
               arePaintedAlike(*old.mesh, *fresh.mesh);
    }

private:
    /// A file may store a mesh's parts in another order.
    bool areAmong(const std::vector<MaterialRef>& some, const std::vector<MaterialRef>& others) {
        const auto areAlike = [this](const MaterialRef& a, const MaterialRef& b) {
            const auto [known, isNew] = m_materials.try_emplace({a.get(), b.get()});
            if (isNew)
                known->second = a == b || looksAlike(*a, *b);
            return known->second;
        };
        return std::ranges::equal(some, others, areAlike) || std::ranges::all_of(some, [&](const MaterialRef& one) {
                   return std::ranges::any_of(others, [&](const MaterialRef& other) { return areAlike(one, other); });
               });
    }

    /// Only on the very same vertices can it be told.
    bool arePaintedAlike(const Mesh& old, const Mesh& fresh) {
        const auto [known, isNew] = m_meshes.try_emplace({&old, &fresh}, true);
        if (isNew && &old != &fresh && old.parts().size() == fresh.parts().size())
            known->second = std::ranges::equal(old.parts(), fresh.parts(), [](const MeshPart& a, const MeshPart& b) {
                return a.positions != b.positions || (a.colors == b.colors && a.uvs == b.uvs);
            });
        return known->second;
    }

    std::map<std::pair<const Material*, const Material*>, bool> m_materials;
    std::map<std::pair<const Mesh*, const Mesh*>, bool> m_meshes;
};

} // namespace

SourceRevision::SourceRevision(const LinkedSources& sources, std::size_t sourceIndex, const LinkedSource& read,
                               Scene model, NameUse nameUse, const Progress& progress)
    : index(sourceIndex), source(withFilesOf(sources.all[index], read)), names(nameUse), old(sources.baselineOf(index)),
      fresh(objectsOf(std::move(model))), splitInFresh(splitAlike(fresh, old, source.split, names)),
      byHand(resolvedPairs(*this)), comparison(old, fresh, names, byHand, progress),
      hasMoreWarnings(read.warningCount > sources.all[index].warningCount) {
    if (progress.isCancelled())
        return;
    parts = comparePartsLists(old, fresh, comparison, names);
    StyleComparer haveSameStyle;
    for (const ObjectId id : old.all())
        if (const ObjectId now = comparison.matching.freshOf(id);
            now != ObjectId::None ? !haveSameStyle(old.object(id), fresh.object(now))
                                  : !old.object(id).isBody() && old.object(id).as<Light>())
            restyled.push_back(id);
}

QString SourceRevision::summary() const {
    QStringList clauses{comparison.summary()};
    if (!restyled.empty())
        clauses << Edits::tr("%L1 with another appearance").arg(restyled.size());
    clauses.removeAll(QString());
    return clauses.isEmpty() && !parts.empty() ? Edits::tr("another parts list") : clauses.join(QStringLiteral(", "));
}

QString PendingUpdate::summary() const {
    QStringList clauses;
    for (const SourceRevision& revision : revisions)
        clauses << revision.summary();
    clauses.removeAll(QString());
    clauses.removeDuplicates();
    return clauses.join(QStringLiteral("; "));
}

void pairByHand(PendingUpdate& update, std::size_t index, const HandPairs& pairs, const Progress& progress) {
    SourceRevision& revision = update.revisions.at(index);
    if (pairs == revision.byHand)
        return;
    LinkedSources sources = *update.sources;
    std::vector<StoredPair>& stored = sources.all[revision.index].pairs;
    std::erase_if(stored, [&](const StoredPair& pair) {
        return resolvePair(pair, revision.old, revision.fresh, revision.names).has_value();
    });
    for (const HandPair& pair : pairs)
        if (revision.old.contains(pair.old) && revision.fresh.contains(pair.fresh))
            stored.push_back(storePair(pair, revision.fresh));
    SourceRevision again(sources, revision.index, revision.source, revision.fresh, revision.names, progress);
    again.splitInFresh = revision.splitInFresh;
    again.warnings = revision.warnings;
    revision = std::move(again);
}

} // namespace frisket
