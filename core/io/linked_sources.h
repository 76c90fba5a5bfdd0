#pragma once

#include "core/io/content_hash.h"
#include "core/io/load.h"

#include <map>

/// What a scene remembers of the models that it was made from, so that it can follow them when they change.
namespace frisket {

/// One of the files that a model was read from.
struct SourceFile {
    QString path; ///< Absolute, except on its way into or out of a scene file.
    qint64 size = 0;
    ContentHash hash;

    bool operator==(const SourceFile&) const = default;
};

struct SourceOptions {
    AssumedSpace space;
    MeshQuality quality = MeshQuality::Normal;

    bool operator==(const SourceOptions&) const = default;
};

/// Tells one piece of a model's file from the others. Unlike an id, it still does once the file is written anew.
struct PieceMark {
    QString name;
    glm::dvec3 centre{0}; ///< Of its surface, in the baseline's world.
    double area = 0;

    bool operator==(const PieceMark&) const = default;
};

/// A `HandPair` of a piece of the baseline and a piece of another revision.
struct StoredPair {
    ObjectId old = ObjectId::None;
    PieceMark other;
    bool isSame = true;
    bool wasApplied = false; ///< An update has obeyed it. From then on it holds only for that very piece.

    bool operator==(const StoredPair&) const = default;
};

/// What belonged to an object that the model's file no longer has. It keeps its id, which views, steps, dimensions and
/// the parts list go on naming, and under which it returns.
struct RemovedObject {
    struct State {
        ObjectId parent = ObjectId::None;
        glm::dmat4 frame{1}; ///< The parent's world, in case it is gone by then, or there is none.
        Object object;
    };

    std::optional<State> original; ///< As the file had it. None for the user's label or dimension on such an object.
    std::optional<State> edited;   ///< As the scene had it. None if the user had deleted it.
    /// For an object within a duplicate of a group: that duplicate, and the file's object that this one repeated.
    ObjectId duplicate = ObjectId::None;
    ObjectId repeated = ObjectId::None;
};
using RemovedObjects = std::map<ObjectId, RemovedObject>;

/// For when the whole baseline and the whole scene are moved.
void moveRemoved(RemovedObjects& removed, const glm::dmat4& inBaseline, const glm::dmat4& inScene);

/// One opening or import of a model. A file that was imported twice has two.
struct LinkedSource {
    std::vector<SourceFile> files; ///< The model's own, and then its side files. Never empty.
    SourceOptions options;
    int warningCount = 0;   ///< Of the last reading. A file that stops short can often be read, but with more.
    bool wasOpened = false; ///< The scene was opened from it, and has stayed open since. It is not saved.

    ObjectIds roots; ///< Its top-level objects in the baseline.
    ObjectIds split; ///< Groups of the baseline that are one mesh in the file, which the user has split into parts.
    std::vector<StoredPair> pairs;
    RemovedObjects removed;

    const QString& path() const { return files.front().path; }
    QString fileName() const;
};

struct LinkedSources {
    std::vector<LinkedSource> all;
    /// All the models as their files last had them, under the ids that their objects have in the scene. Whatever the
    /// scene has otherwise is the user's doing. The two share their meshes and materials. The scene never gives these
    /// ids to other objects.
    Scene baseline;

    /// Of one source.
    Scene baselineOf(std::size_t index) const;
    /// Each once, in order.
    QStringList paths() const;
    /// The ids that the baseline and the removed objects have, and `scene` does not.
    ObjectIds idsBeyond(const Scene& scene) const;

    void remove(std::size_t index);
    /// Takes in another scene's sources. `counterpart` must give an id for each of their objects.
    void append(const LinkedSources& other, const std::function<ObjectId(ObjectId)>& counterpart);
};
using SourcesRef = std::shared_ptr<const LinkedSources>;

/// Null if it has none.
SourcesRef shareSources(LinkedSources sources);
/// The scene's sources, without those of which the user has deleted every object and every duplicate.
SourcesRef sourcesInUse(const Scene& scene);
/// Whether the object is in the scene, or may come back to it with an update. Other ids are not saved.
bool isRemembered(const Scene& scene, ObjectId id);

/// Makes a model that has just been read the one source of its scene.
void linkToSource(Scene& model, LinkedSource source);

/// The objects alone, assembled: no settings, plan, numbers or sources.
Scene objectsOf(Scene scene);
/// Keeps the scene from giving new objects any id below `limit`.
void reserveIds(Scene& scene, std::uint32_t limit);
/// Sorts objects for `Scene::insert`. One whose parent is nowhere, or lies under it, goes to the top level.
std::vector<PlacedObject> parentsFirst(std::vector<PlacedObject> objects, const Scene& destination);

} // namespace frisket
