#include "core/io/import/cad/triangulation.h"

#include "core/io/import/cad/covered_holes.h"
#include "core/io/import/cad/faces.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <GProp_GProps.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <functional>
#include <optional>

namespace frisket::importer::cad {
namespace {

struct Healed {
    TopoDS_Shape shape;
    std::function<TopoDS_Shape(const TopoDS_Shape&)> imageOf; ///< What became of a face: one, several or none.
};

/// Open CASCADE 7.6 fails on some cones that go all the way round, though not on their halves.
Healed withClosedFacesSplit(const TopoDS_Shape& body) {
    ShapeUpgrade_ShapeDivideClosed divider(body);
    divider.Perform();
    return {divider.Result(),
            [changes = divider.GetContext()](const TopoDS_Shape& face) { return changes->Apply(face); }};
}

/// Mends gaps, crossings and the order of edges.
Healed withWiresFixed(const TopoDS_Shape& body) {
    ShapeFix_Shape fixer(body);
    fixer.Perform();
    return {fixer.Shape(), [changes = fixer.Context()](const TopoDS_Shape& face) { return changes->Apply(face); }};
}

/// Splines go through another of the mesher's algorithms.
Healed asSplines(const TopoDS_Shape& body) {
    const auto converter = std::make_shared<BRepBuilderAPI_NurbsConvert>(body);
    return {converter->Shape(), [converter](const TopoDS_Shape& face) { return converter->ModifiedShape(face); }};
}

void mesh(const TopoDS_Shape& body, const IMeshTools_Parameters& parameters, const Message_ProgressRange& progress) {
    try {
        OCC_CATCH_SIGNALS
        // All faces at once, so that two on an edge share its points.
        const BRepMesh_IncrementalMesh meshing(body, parameters, progress);
    } catch (const Standard_Failure&) { // NOLINT(bugprone-empty-catch): the faces without triangles are counted.
    }
}

/// A sliver has no triangles, and is not missed.
bool isSliver(const TopoDS_Shape& face, double diagonal) {
    try {
        OCC_CATCH_SIGNALS
        GProp_GProps area;
        BRepGProp::SurfaceProperties(face, area);
        return std::abs(area.Mass()) < 1e-9 * diagonal * diagonal;
    } catch (const Standard_Failure&) {
        return false;
    }
}

std::size_t countFailedFaces(const TopoDS_Shape& shape, double diagonal) {
    std::size_t count = 0;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        count += trianglesOf(TopoDS::Face(face.Current())).IsNull() && !isSliver(face.Current(), diagonal) ? 1 : 0;
    return count;
}

struct Attempt : TriangulatedBody {
    std::size_t removedFaces = 0; ///< By the remedies that led to it. They count as failed.
};

/// None if the remedy itself fails.
std::optional<Attempt> remedied(const Attempt& from, Healed (*remedy)(const TopoDS_Shape&), double diagonal,
                                const IMeshTools_Parameters& parameters) {
    try {
        OCC_CATCH_SIGNALS
        // Remedies change shapes in place, and must start without triangles.
        BRepBuilderAPI_Copy copy(from.shape);
        const Healed healed = remedy(copy.Shape());
        if (healed.shape.IsNull())
            return std::nullopt;
        Attempt tried{{healed.shape}, from.removedFaces};
        for (TopExp_Explorer face(from.shape, TopAbs_FACE); face.More(); face.Next()) {
            TopExp_Explorer piece(healed.imageOf(copy.ModifiedShape(face.Current())), TopAbs_FACE);
            tried.removedFaces += piece.More() || isSliver(face.Current(), diagonal) ? 0 : 1;
            for (; piece.More(); piece.Next())
                tried.sources.Bind(piece.Current(), from.sourceOf(face.Current()));
        }
        mesh(tried.shape, parameters, {});
        tried.failedFaces = tried.removedFaces + countFailedFaces(tried.shape, diagonal);
        return tried;
    } catch (const Standard_Failure&) {
        return std::nullopt;
    }
}

TriangulatedBody meshedAndHealed(const TriangulatedBody& body, double diagonal, const IMeshTools_Parameters& parameters,
                                 const Message_ProgressRange& progress) {
    Attempt plain{body};
    mesh(plain.shape, parameters, progress);
    plain.failedFaces = countFailedFaces(plain.shape, diagonal);
    Attempt best = plain;
    const auto attempt = [&](const Attempt& from, auto remedy) {
        if (best.failedFaces == 0)
            return;
        if (const std::optional<Attempt> tried = remedied(from, remedy, diagonal, parameters);
            tried && tried->failedFaces < best.failedFaces)
            best = *tried;
    };
    // Each is tried alone first: one that helps can spoil other faces, to which the next then gives wrong triangles.
    const std::array remedies{withClosedFacesSplit, withWiresFixed, asSplines};
    for (const auto remedy : remedies)
        attempt(plain, remedy);
    if (best.failedFaces < plain.failedFaces)
        for (const auto remedy : remedies)
            attempt(best, remedy);
    return {best.shape, best.sources, best.failedFaces};
}

} // namespace

TriangulatedBody triangulateBody(const TopoDS_Shape& body, double diagonal, const IMeshTools_Parameters& parameters,
                                 const Message_ProgressRange& progress) {
    const std::optional<TriangulatedBody> opened = withHolesUncovered(body);
    TriangulatedBody meshed = meshedAndHealed(opened.value_or(TriangulatedBody{body}), diagonal, parameters, progress);
    if (!opened || meshed.failedFaces == 0)
        return meshed;
    // A covered hole is better than a missing face.
    TriangulatedBody covered = meshedAndHealed({body}, diagonal, parameters, {});
    if (covered.failedFaces < meshed.failedFaces)
        return covered;
    return meshed;
}

} // namespace frisket::importer::cad
