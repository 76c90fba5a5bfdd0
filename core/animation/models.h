#pragma once

#include "core/animation/rig.h"
#include "core/scene/scene.h"

#include <QStringList>

#include <map>
#include <set>

/// What the models in a scene offer. Here a *model* is the objects with one `ModelId`.
namespace frisket {

/// One that is not in use anywhere.
ModelId newModelId();

/// Hands out a new id for each distinct one, as copying and reading need.
class NewModelIds {
public:
    ModelId operator()(ModelId old);

private:
    std::map<ModelId, ModelId> m_ids;
};

/// All objects of the models that any of `ids`, or of those under them, belong to. In tree order.
ObjectIds objectsOfModels(const Scene& scene, ObjectSpan ids);

/// Clips of several models count as one if they have the same name. Within a model, equal names are told apart by
/// order.
struct ClipName {
    QString name;
    std::size_t repeat = 0; ///< How many earlier clips of the model have that name.

    bool operator==(const ClipName&) const = default;
    bool operator<(const ClipName& other) const { return std::tie(name, repeat) < std::tie(other.name, other.repeat); }
};

/// One for each clip.
std::vector<ClipName> clipNamesOf(const Rig& rig);

struct OfferedClip {
    ClipName name;
    std::size_t number = 0; ///< In the first model that has it.
    double seconds = 0;     ///< The longest.
};

/// The clips that move any of these very objects, in their files' order.
std::vector<OfferedClip> clipsOf(const Scene& scene, ObjectSpan ids);
/// The names of the variants that these very objects have, each once.
QStringList variantsOf(const Scene& scene, ObjectSpan ids);

/// Whether it is a bone with nothing but bones under it.
bool isBareBone(const Scene& scene, ObjectId id);

/// The bare bones of the models that have a mesh, which the window's tree leaves out. A skeleton that is all
/// there is of its model must stay in sight, or nobody could select it.
std::set<ObjectId> unlistedBones(const Scene& scene);

} // namespace frisket
