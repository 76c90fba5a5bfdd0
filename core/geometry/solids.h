#pragma once

#include "core/geometry/open_faces.h"

#include <QString>

namespace frisket {

/// Faces of a mesh that enclose a volume together, and share a cap.
struct Solid {
    /// The first gives the cap its colour. Without a `surface`, these parts are closed just as they are.
    std::vector<std::uint32_t> parts;
    Box bounds;
    /// A closed and consistently wound stand-in for faces that are neither. It is never seen.
    MeshRef surface;
};

/// What a cut through a mesh can cap, and what it cannot. Take it from `mesh.derived<Solids>()`.
struct Solids {
    enum class StandIns : std::uint8_t { WhereNeeded, Always };
    explicit Solids(const Mesh& mesh, StandIns standIns = StandIns::WhereNeeded);

    bool isOpen(std::uint32_t part) const;
    /// For people: whether the mesh is a solid, why not, or what is wrong with it all the same.
    QString description() const;

    std::vector<Solid> solids;
    std::vector<OpenFaces> open; ///< In the order of their parts.

    /// What had to be looked past.
    struct Flaws {
        std::size_t holes = 0;
        std::size_t flippedFaces = 0;
        std::size_t repeatedFaces = 0;
        bool hasCracks = false;
    };
    Flaws flaws;
    bool isFlat = false;
    bool isClosedByOthers = false; ///< See `joinSolids`.
};
using SolidsRef = std::shared_ptr<const Solids>;

} // namespace frisket
