#pragma once

#include "core/io/import/cad/mesher.h"
#include "core/io/import/cad/repeated_solids.h"

#include <XSAlgo_AlgoContainer.hxx>

#include <functional>
#include <map>

namespace frisket::importer::cad {

/// What has become of a STEP solid. Faces are numbered as in the solid that the document has.
struct MeshedSolid {
    std::vector<MeshedBody> bodies;                               ///< Healing can split a solid,
    std::vector<std::pair<TopoDS_Shape, std::size_t>> looseFaces; ///< or find that it is open. These are not meshed.
    bool isWhole = true;                                          ///< It has done neither.
    std::size_t removedFaces = 0;
};

/// The solids of STEP files. They share no faces or edges, so all can be healed and meshed side by side, and those
/// that are written several times over only once.
class StepSolids {
public:
    using Key = const TopoDS_TShape*;

    /// Healing is most of a transfer, and Open CASCADE would do it for one solid after another. While this lives, it
    /// is left to `mesh`. From version 7.9 on, the transfer does not ask, and heals as it goes.
    class LaterHealing {
    public:
        explicit LaterHealing(StepSolids& solids);
        LaterHealing(const LaterHealing&) = delete;
        LaterHealing& operator=(const LaterHealing&) = delete;
        ~LaterHealing();

    private:
        class Algorithms;
        Handle(XSAlgo_AlgoContainer) m_usual;
    };

    /// Other shapes, and solids that are known already, are passed over.
    void add(const TopoDS_Shape& solid);
    bool contains(const TopoDS_Shape& solid) const { return m_places.contains(solid.TShape().get()); }
    std::size_t faceCount() const;

    /// `meshed` is called on any thread, but one at a time, with solids that are ready and the share of all that is.
    void mesh(MeshQuality quality, const std::function<void(std::span<const Key>, double share)>& meshed,
              const Message_ProgressRange& progress);
    /// Once it is ready.
    const MeshedSolid& resultOf(Key solid) const { return m_solids[m_repeats[m_places.at(solid)].original].result; }
    /// Takes that to where the solid lies, as it may have been made of a copy elsewhere.
    TopLoc_Location motionOf(Key solid) const { return m_repeats[m_places.at(solid)].motion; }

private:
    /// The healed shape, and what has become of those of its faces that have changed.
    using Healed = std::pair<TopoDS_Shape, NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher>>;

    struct Solid {
        TopoDS_Shape shape;
        std::size_t faceCount = 0;
        std::function<Healed(const Message_ProgressRange&)> heal; ///< Empty if that has been done.
        MeshedSolid result;
    };

    static MeshedSolid healedAndMeshed(const Solid& solid, MeshQuality quality, const Message_ProgressRange& progress);

    std::vector<Solid> m_solids;
    std::vector<Repeat> m_repeats;
    std::map<Key, std::size_t> m_places;
};

} // namespace frisket::importer::cad
