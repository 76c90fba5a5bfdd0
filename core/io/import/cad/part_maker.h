#pragma once

#include "core/io/import/cad/cad_document.h"
#include "core/io/import/cad/part_previews.h"

#include <Message_ProgressScope.hxx>

namespace frisket::importer::cad {

/// Turns the shapes of parts into objects with meshes. Each solid is an object of its own. The faces that bound none
/// are one more, and the hidden ones of those another.
class PartMaker {
public:
    /// One use of a part.
    struct Part {
        const TopoDS_Shape& shape;
        int tag;
        ShapeMaterials& materials; ///< Of faces.
        std::function<bool(const TopoDS_Shape& face)> isShown;
        std::function<QString(const TopoDS_Shape& solid)> nameOf;
    };

    /// The document's STEP solids have been meshed. `progress` counts the other faces.
    PartMaker(const Document& document, ImportJob& job, Message_ProgressScope& progress, bool documentHasFaces)
        : m_document(document), m_job(job), m_progress(&progress), m_makesCurves(!documentHasFaces) {}
    /// This one meshes nothing. It gives STEP solids stand-ins, and leaves out the rest.
    PartMaker(const Document& document, ImportJob& job, PartPreviews& previews)
        : m_document(document), m_job(job), m_previews(&previews) {}

    Assembly make(const Part& part);

    std::size_t removedFaces() const { return m_removedFaces; } ///< By healing.
    std::size_t failedFaces() const { return m_failedFaces; }
    bool hasCurvesLeftOut() const { return m_hasCurvesLeftOut; }
    bool hasHidden() const { return m_hasHidden; }

private:
    using Faces = std::vector<TopoDS_Shape>;
    /// Each face of a body, with the number of its material among the body's.
    using Coloring = std::vector<std::pair<const TopoDS_TShape*, std::size_t>>;
    struct ColoredShape {
        Shape shape;
        std::vector<MaterialRef> materials; ///< By the numbers of its `Coloring`.
    };
    /// What has been made of a part so far.
    struct Pieces {
        std::vector<Assembly> bodies;
        std::array<Faces, 2> looseFaces; ///< Shown and hidden.
    };

    void addSolid(const Part& part, const TopoDS_Shape& solid, Pieces& pieces);
    void addStepSolid(const Part& part, const TopoDS_Shape& solid, Pieces& pieces);
    Shape meshed(const TopoDS_Shape& body, const ShapeMaterials& materials, double faceCount);
    Shape sewnAndMeshed(const Faces& faces, ShapeMaterials& materials);
    /// Occurrences in other colours share a body's mesh, if the borders are the same. Else it calls `makeShape`.
    Shape shared(const Part& part, std::size_t body, const Faces& faces, const std::function<Shape()>& makeShape);

    const Document& m_document;
    ImportJob& m_job;
    Message_ProgressScope* m_progress = nullptr;
    PartPreviews* m_previews = nullptr;
    bool m_makesCurves = false;
    std::map<std::tuple<int, std::size_t, Coloring>, ColoredShape>
        m_shapes; ///< By the part's tag and the body's number.
    std::set<StepSolids::Key> m_usedSolids;
    std::size_t m_removedFaces = 0;
    std::size_t m_failedFaces = 0;
    bool m_hasCurvesLeftOut = false;
    bool m_hasHidden = false;
};

} // namespace frisket::importer::cad
