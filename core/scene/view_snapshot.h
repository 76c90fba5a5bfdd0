#pragma once

#include "core/scene/scene.h"

#include <functional>

namespace frisket {

/// What a named view remembers beside its camera. It lists the parts that are hidden, but the cuts, labels and
/// dimensions that are shown: so a part made later appears in the view, and a later cut, label or dimension does not.
/// Ids of deleted objects stay in the lists, for undo, and mean nothing meanwhile.
struct ViewSnapshot {
    struct Cut {
        ObjectId object = ObjectId::None;
        glm::dmat4 world{1}; ///< Assembled. In world space, as the camera is, so that regrouping changes nothing.
        bool isHatched = false;

        bool operator==(const Cut&) const = default;
    };
    /// A label or a dimension.
    struct Note {
        ObjectId object = ObjectId::None;
        std::optional<glm::dvec2> place; ///< A label's.

        bool operator==(const Note&) const = default;
    };
    struct Exploded {
        ObjectId object = ObjectId::None;
        Explosion explosion;

        bool operator==(const Exploded&) const = default;
    };

    ObjectIds hidden; ///< With all that was under them, which so stays hidden when it is ungrouped.
    ObjectIds ghosts; ///< Objects with meshes.
    std::vector<Cut> cuts;
    std::vector<Note> notes;
    std::vector<Exploded> exploded;
    double explode = 0;
    bool showsTrails = true;
    Look look = Look::Plain;
    ColorBy colorBy = ColorBy::Material;
    HiddenLines hiddenLines = HiddenLines::Hide;

    static ViewSnapshot of(const Scene& scene);

    /// Whether any of the scene is.
    bool isExploded() const;
    void applyTo(SceneSettings& settings) const;

    struct Changes {
        ObjectIds ids;
        std::vector<Object> values;
    };
    /// The objects that differ from how they are remembered, and what they must become.
    Changes changesTo(const Scene& scene) const;

    bool operator==(const ViewSnapshot&) const = default;
};

/// For whatever renumbers objects. What `counterpart` turns into `ObjectId::None` is forgotten.
void relinkViews(std::vector<NamedView>& views, const std::function<ObjectId(ObjectId)>& counterpart);

} // namespace frisket
