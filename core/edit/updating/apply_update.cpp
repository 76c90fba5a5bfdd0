#include "core/assembly/part_names.h"
#include "core/assembly/shown_step.h"
#include "core/assembly/step_planning.h"
#include "core/assembly/steps.h"
#include "core/edit/edit_text.h"
#include "core/edit/update.h"
#include "core/edit/updating/reframing.h"
#include "core/edit/updating/saved_views.h"
#include "core/edit/updating/source_merge.h"
#include "core/edit/updating/step_texts.h"
#include "core/geometry/explosion.h"
#include "core/io/file_limits.h"
#include "core/scene/pieces.h"
#include "core/scene/units.h"
#include "core/scene/workspace.h"

#include <algorithm>

namespace frisket {
namespace {

using namespace updating;

constexpr qsizetype mostLinesOfAKind = 50;

/// Equal lines are given once, with their number.
QStringList condensed(const QStringList& lines) {
    QHash<QString, int> counts;
    for (const QString& line : lines)
        ++counts[line];
    QStringList kept;
    for (const QString& line : lines)
        if (const int count = counts.take(line); count > 0)
            kept << (count > 1 ? QStringLiteral("%1 × %2").arg(QString::number(count), line) : line);
    if (const qsizetype more = kept.size() - mostLinesOfAKind; more > 0)
        kept = kept.first(mostLinesOfAKind) << Edits::tr("And %L1 more.").arg(more);
    return kept;
}

std::unordered_map<ObjectId, int> itemNumbersOf(const Scene& scene) {
    std::unordered_map<ObjectId, int> numbers;
    if (scene.items())
        for (const LineItem& item : scene.items()->items)
            for (const ObjectId piece : item.pieces)
                numbers.try_emplace(piece, item.number);
    return numbers;
}

QStringList describeRemoved(const Scene& scene, const RemovedObjects& removed,
                            const std::function<bool(ObjectId)>& isWanted) {
    const auto editedOf = [&](ObjectId id) -> const RemovedObject::State* {
        const auto found = removed.find(id);
        return found != removed.end() && found->second.edited ? &*found->second.edited : nullptr;
    };
    // The outermost removed piece round each object. A stored chain of parents may run in a circle.
    const auto pieceRound = [&](ObjectId id) {
        ObjectId piece = editedOf(id) && editedOf(id)->object.isBody() ? id : ObjectId::None;
        for (std::size_t depth = 0; editedOf(id) && depth < limits::nesting; id = editedOf(id)->parent, ++depth)
            if (editedOf(id)->object.grouping == Grouping::Piece)
                piece = id;
        return piece;
    };
    std::map<ObjectId, std::array<int, 2>> notes; // Labels and dimensions.
    for (const auto& [id, each] : removed) {
        if (!each.original && each.edited) {
            const ObjectId piece = pieceRound(each.edited->parent);
            ++notes[piece != ObjectId::None ? piece : each.edited->parent][each.edited->object.as<Label>() ? 0 : 1];
        } else if (pieceRound(id) != ObjectId::None && each.edited->object.isBody()) {
            notes[pieceRound(id)];
        }
    }
    const std::unordered_map<ObjectId, int> numbers = itemNumbersOf(scene);
    QStringList lines;
    for (const auto& [id, counts] : notes) {
        if (!editedOf(id) || !isWanted(id))
            continue;
        QStringList kept;
        if (numbers.contains(id))
            kept << Edits::tr("its item number %1").arg(numbers.at(id));
        if (counts[0] > 0)
            kept << (counts[0] == 1 ? Edits::tr("1 label") : Edits::tr("%L1 labels").arg(counts[0]));
        if (counts[1] > 0)
            kept << (counts[1] == 1 ? Edits::tr("1 dimension") : Edits::tr("%L1 dimensions").arg(counts[1]));
        kept << Edits::tr("its settings");
        lines << Edits::tr("\"%1\" was removed from the model. Kept for its return: %2.")
                     .arg(editedOf(id)->object.name, kept.join(u", "));
    }
    return condensed(lines);
}

QStringList describeGuesses(const PendingUpdate& update) {
    QStringList lines;
    for (const SourceRevision& revision : update.revisions)
        for (const Difference& piece : revision.comparison.pieces)
            if (piece.isUnsure)
                lines << Edits::tr("\"%1\" (id %2) is taken for \"%3\" of %4, but that is a guess.")
                             .arg(revision.old.object(piece.old).name, QString::number(toIndex(piece.old)),
                                  revision.fresh.object(piece.fresh).name, revision.source.fileName());
    return condensed(lines);
}

QStringList describeNew(const Merge& merge, const Scene& before) {
    const Scene& scene = merge.scene;
    const std::vector<NamedView>& views = scene.settings().views;
    const bool hasSteps = std::ranges::any_of(views, [](const NamedView& view) { return view.step != nullptr; });
    const bool hasStagings =
        std::ranges::any_of(views, [](const NamedView& view) { return view.snapshot && !view.step; });
    const bool hasBalloons = std::ranges::any_of(scene.specialObjects(), [&](ObjectId id) {
        const auto* label = scene.object(id).as<Label>();
        return label && label->isBalloon;
    });
    const std::unordered_map<ObjectId, int> numbers = itemNumbersOf(scene);
    QStringList lines;
    for (const ObjectId id : merge.added) {
        QString line = numbers.contains(id) ? Edits::tr("\"%1\" is new, with item number %2.")
                                                  .arg(nameOfPiece(scene, id), QString::number(numbers.at(id)))
                                            : Edits::tr("\"%1\" is new.").arg(nameOfPiece(scene, id));
        if (const auto guide = merge.guides.find(id);
            hasStagings && guide != merge.guides.end() && before.contains(guide->second.piece))
            line +=
                u' ' + Edits::tr("It is in the views that had \"%1\".").arg(nameOfPiece(before, guide->second.piece));
        if (hasBalloons)
            line += u' ' + Edits::tr("It has no balloon until you choose Number Parts.");
        lines << (hasSteps ? line + u' ' + Edits::tr("It is in no step yet.") : line);
    }
    for (const ObjectId id : merge.returned)
        lines << Edits::tr("\"%1\" is back, with all that was kept for it.").arg(nameOfPiece(scene, id));
    return condensed(lines);
}

/// Of the pieces that the file has made into bodies of one. They lose their own rows and balloons.
QStringList describeJoined(const Scene& before, const Scene& after) {
    std::map<ObjectId, QStringList> joined;
    for (const ObjectId piece : allPieces(before))
        if (const ObjectId now = after.contains(piece) ? pieceOf(after, piece) : piece;
            now != piece && now != ObjectId::None)
            joined[now] << u'"' + nameOfPiece(before, piece) + u'"';
    QStringList lines;
    for (const auto& [piece, names] : joined)
        if (names.size() > 1)
            lines << Edits::tr("%1 are now the one piece \"%2\", with one item number and one balloon. To keep them "
                               "apart, select it and untick Assembly > Count as One Piece.")
                         .arg(names.join(u", "), nameOfPiece(after, piece));
    return condensed(lines);
}

QStringList describeLostDimensions(const Scene& before, const Scene& after) {
    const auto isSound = [](const Scene& scene, ObjectId id) {
        const auto* dimension = scene.object(id).as<Dimension>();
        return !dimension || (!dimension->isLost && scene.contains(dimension->anchors[0].object) &&
                              scene.contains(dimension->anchors[1].object));
    };
    QStringList lines;
    for (const ObjectId id : after.specialObjects())
        if (!isSound(after, id) && (!before.contains(id) || isSound(before, id)))
            lines << (after.object(id).as<Dimension>()->isLost
                          ? Edits::tr("The dimension \"%1\" shows no number: what it measured was not found again.")
                          : Edits::tr("The dimension \"%1\" is not drawn until the piece at its other end returns."))
                         .arg(after.object(id).name);
    return condensed(lines);
}

/// Of the pieces that could get to their places before. The check is as slow as planning, so it is made only at need.
Result<QStringList> describeBlockedSteps(const Scene& before, const Scene& after, const QStringList& changedViews,
                                         const Progress& progress) {
    const Steps steps(after);
    const auto titleOf = [&](const StepContents& step) { return after.settings().views[step.view].name; };
    if (std::ranges::none_of(steps.all(),
                             [&](const StepContents& step) { return changedViews.contains(titleOf(step)); }))
        return QStringList();
    auto blocked = blockedArrivals(after, progress.part(0, 0.5));
    if (!blocked)
        return cancelled();
    if (std::ranges::all_of(*blocked, [](const std::vector<BlockedArrival>& each) { return each.empty(); }))
        return QStringList();
    const auto known = blockedArrivals(before, progress.part(0.5, 1));
    if (!known)
        return cancelled();
    QStringList lines;
    for (std::size_t step = 0; step < blocked->size(); ++step) {
        std::erase_if((*blocked)[step], [&](const BlockedArrival& arrival) {
            return std::ranges::count(known->at(step), arrival.object, &BlockedArrival::object) > 0;
        });
        for (const QString& warning : warningsOf(after, (*blocked)[step]))
            lines << Edits::tr("Step \"%1\": %2").arg(titleOf(steps.all()[step]), warning);
    }
    return condensed(lines);
}

void moveWorkspace(Scene& scene, const glm::dmat4& motion) {
    if (!scene.workspace())
        return;
    Workspace workspace = *scene.workspace();
    workspace.camera = movedCamera(workspace.camera, motion);
    scene.setWorkspace(std::make_shared<const Workspace>(workspace));
}

} // namespace

Camera movedCamera(Camera camera, const glm::dmat4& motion) {
    camera.eye = transformPoint(motion, camera.eye);
    camera.target = transformPoint(motion, camera.target);
    camera.up = glm::dmat3(motion) * camera.up;
    return camera;
}

Result<Updated> applyUpdate(const Scene& scene, const PendingUpdate& update, const Progress& progress) {
    if (!update.sources)
        return Updated{scene};
    Scene before = withoutStep(scene);
    before.setShifts({});
    before.setItems(keptItems(before));
    reserveIds(before, update.sources->baseline.idLimit());
    Merge merge{before, *update.sources};
    for (const SourceRevision& revision : update.revisions) {
        if (std::size_t(merge.scene.idLimit()) + revision.fresh.size() > maxObjectId)
            return fail(Edits::tr("A scene can hold at most %L1 objects.").arg(limits::objects));
        merge.takeIn(revision);
        if (progress.isCancelled())
            return cancelled();
    }
    Scene& after = merge.scene;
    if (after.size() > limits::objects || after.idLimit() > maxObjectId)
        return fail(Edits::tr("A scene can hold at most %L1 objects.").arg(limits::objects));
    after.setItems(keptItems(after));
    if (after.explosionPlan() && !merge.added.empty()) {
        const Result<ExplosionPlanRef> plan = completedExplosionPlan(after, progress);
        if (!plan)
            return fail(plan.error().message);
        after.setExplosionPlan(*plan);
    }
    if (merge.motion)
        moveWorkspace(after, *merge.motion);

    Updated result{.idsOfFresh = merge.idsOfFresh,
                   .newPieces = merge.added,
                   .changedViews = markChangedViews(before, after, merge.changed),
                   .warnings = describeGuesses(update) + describeNew(merge, before),
                   .motion = merge.motion};
    std::ranges::copy(merge.returned, std::back_inserter(result.newPieces));
    for (const LinkedSource& source : merge.sources.all)
        result.warnings << describeRemoved(after, source.removed, [&](ObjectId id) { return before.contains(id); });
    result.warnings << describeJoined(before, after) << describeLostDimensions(before, after);
    if (!update.summary().isEmpty()) {
        result.warnings << condensed(renewPlannedTexts(before, after));
        result.warnings << condensed(findOutdatedWords(before, after));
    }
    after.setSources(shareSources(std::move(merge.sources)));
    updateExplosion(after);
    result.warnings << condensed(keepPiecesInPictures(before, after, result.changedViews, merge.changed));
    const Result<QStringList> blocked = describeBlockedSteps(before, after, result.changedViews, progress);
    if (!blocked)
        return cancelled();
    result.warnings << *blocked;
    result.scene = std::move(after);
    return result;
}

QStringList describeKept(const Scene& scene, const LinkedSource& source) {
    return describeRemoved(scene, source.removed, [](ObjectId) { return true; });
}

} // namespace frisket
