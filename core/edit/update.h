#pragma once

#include "core/assembly/parts_difference.h"
#include "core/io/linked_sources.h"

/// Bringing a scene up to date with its sources. `findUpdate` reads and compares, and `applyUpdate` merges. Both can
/// be slow, and run on any thread.
namespace frisket {

/// A source's model as its file has it now, against its baseline.
struct SourceRevision {
    /// `read` is the source that the reading gave, and `model` its objects. It is incomplete if it is cancelled.
    SourceRevision(const LinkedSources& sources, std::size_t sourceIndex, const LinkedSource& read, Scene model,
                   NameUse nameUse = NameUse::Compared, const Progress& progress = {});

    /// Such as "3 moved, 1 added". Empty if nothing differs, as when the file was only written anew.
    QString summary() const;

    std::size_t index;   ///< Among the scene's sources.
    LinkedSource source; ///< With the files and the options of this reading.
    NameUse names;
    Scene old;   ///< Under the scene's ids.
    Scene fresh; ///< Under ids of its own.
    ObjectIds splitInFresh;
    HandPairs byHand;
    Comparison comparison;
    std::vector<RowDifference> parts;
    ObjectIds restyled;   ///< Objects of `old` whose materials, colours, texture coordinates, light or hiding differ.
    QStringList warnings; ///< Of the reading.
    bool hasMoreWarnings = false;
    bool isRead = true; ///< If not, its files are as they were, and `fresh` is the baseline.
};

struct UpdateRequest {
    /// A model that takes a source's place. If the scene has no source, it becomes that of the objects that it matches.
    QString from;
    /// The path of that source. Without it, the one that is most like the model is taken.
    QString replaced;
    /// The model replaces no source, and becomes that of objects that have none.
    bool addsSource = false;
    /// Only the sources with these paths are looked at, if there are any.
    QStringList only;
    /// Also reads the files that have not changed, which may now find a side file that they lacked.
    bool readsAll = false;
    /// In place of a source's own.
    std::optional<AssumedSpace> space;
    std::optional<MeshQuality> quality;
    std::optional<MeshQuality> qualityOfOpened; ///< The same, only for sources that the scene was just opened from.
};

struct PendingUpdate {
    SourcesRef sources; ///< That the revisions are of: the scene's own, and any that it is being given.
    std::vector<SourceRevision> revisions;
    QStringList missing; ///< The paths of models that are not there.

    /// Of all revisions.
    QString summary() const;
};

/// Errors name the file.
Result<PendingUpdate> findUpdate(const Scene& scene, const UpdateRequest& request, const Progress& progress = {});

/// Stores what the user has said of the pieces of a revision, in place of `byHand`, and compares it again.
void pairByHand(PendingUpdate& update, std::size_t index, const HandPairs& pairs, const Progress& progress = {});

struct Updated {
    Scene scene;
    std::vector<ObjectIds> idsOfFresh; ///< For each revision, by an id of its `fresh`: that object's in the scene.
    ObjectIds newPieces;               ///< Those that have come back too.
    QStringList changedViews;          ///< By name, those whose picture is not what it was.
    QStringList warnings;              ///< What the user should look at.
    /// How the saved views were moved, to keep up with a model that has moved as a whole.
    std::optional<glm::dmat4> motion;
};

/// Objects that go on keep their ids and all that the user attached to them. What the user added, and the settings,
/// stay. It refuses a result that is past a scene's limits.
Result<Updated> applyUpdate(const Scene& scene, const PendingUpdate& update, const Progress& progress = {});

/// For `Updated::motion`.
Camera movedCamera(Camera camera, const glm::dmat4& motion);

/// Says what is kept for the pieces that a source has lost, a sentence for each that has anything.
QStringList describeKept(const Scene& scene, const LinkedSource& source);

} // namespace frisket
