#include "core/io/import/cad/covered_holes.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Surface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <cmath>
#include <map>

namespace frisket::importer::cad {
namespace {

using Faces = std::vector<TopoDS_Face>;

/// The two must share their surface.
bool coversHoleIn(const TopoDS_Face& cover, const TopoDS_Face& face) {
    if (cover.Orientation() == face.Orientation() || cover.NbChildren() != 1 || cover.Location() != face.Location())
        return false;
    const BRepTopAdaptor_FClass2d classifier(face, Precision::PConfusion());
    double balance = 0; // By length. Where the rims touch, a stretch may fall on either side.
    for (TopExp_Explorer edge(cover, TopAbs_EDGE); edge.More(); edge.Next()) {
        double first = 0;
        double last = 0;
        const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(TopoDS::Edge(edge.Current()), cover, first, last);
        if (curve.IsNull())
            return false;
        constexpr int stretches = 8;
        const auto pointAt = [&](double stretch) { return curve->Value(first + (last - first) * stretch / stretches); };
        for (int stretch = 0; stretch < stretches; ++stretch)
            balance += pointAt(stretch).Distance(pointAt(stretch + 1)) *
                       (classifier.Perform(pointAt(stretch + 0.5)) == TopAbs_IN ? 1 : -3);
    }
    return balance > 0;
}

/// The faces that the reader has made of one.
std::vector<Faces> facesSharingSurfaces(const TopoDS_Shape& body) {
    std::map<const Geom_Surface*, std::size_t> places;
    std::vector<Faces> all;
    for (TopExp_Explorer each(body, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face& face = TopoDS::Face(each.Current());
        TopLoc_Location ignored;
        if (const Geom_Surface* surface = BRep_Tool::Surface(face, ignored).get()) {
            const auto [place, isNew] = places.try_emplace(surface, all.size());
            (isNew ? all.emplace_back() : all[place->second]).push_back(face);
        }
    }
    constexpr std::size_t mostCompared = 64; // Each is compared with each.
    std::erase_if(all, [](const Faces& faces) { return faces.size() < 2 || faces.size() > mostCompared; });
    return all;
}

/// Round the vertices that both have. Void unless they are several, as where the rims cross and soon cross back.
Bnd_Box crossingOf(const TopoDS_Shape& rim, const TopoDS_Shape& hole) {
    TopTools_IndexedMapOfShape ofRim;
    TopTools_IndexedMapOfShape ofHole;
    TopExp::MapShapes(rim, TopAbs_VERTEX, ofRim);
    TopExp::MapShapes(hole, TopAbs_VERTEX, ofHole);
    Bnd_Box box;
    int count = 0;
    for (int index = 1; index <= ofHole.Extent(); ++index) {
        if (ofRim.Contains(ofHole(index))) {
            box.Add(BRep_Tool::Pnt(TopoDS::Vertex(ofHole(index))));
            ++count;
        }
    }
    if (count < 2)
        return {};
    box.Enlarge(0.1 * std::sqrt(box.SquareExtent()));
    return box;
}

/// The mesher fails on wires that cross. These become one, without the hair-thin loop between the crossings.
TopoDS_Shape joinedAt(const Bnd_Box& crossing, const TopoDS_Shape& rim, const TopoDS_Shape& hole) {
    TopoDS_Wire joined;
    BRep_Builder().MakeWire(joined);
    for (const TopoDS_Shape& wire : {rim, hole}) {
        for (TopoDS_Iterator edge(wire); edge.More(); edge.Next()) {
            const BRepAdaptor_Curve curve(TopoDS::Edge(edge.Value()));
            const auto isOutside = [&](double share) {
                return crossing.IsOut(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)));
            };
            if (isOutside(0) || isOutside(0.5) || isOutside(1))
                BRep_Builder().Add(joined, edge.Value());
        }
    }
    return joined;
}

TopoDS_Shape withWiresOf(const TopoDS_Face& face, const Faces& covers) {
    std::vector<TopoDS_Shape> wires;
    for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
        wires.push_back(wire.Value());
    for (const TopoDS_Face& cover : covers) {
        const TopoDS_Shape hole = TopoDS_Iterator(cover).Value();
        const auto crossed =
            std::ranges::find_if(wires, [&](const TopoDS_Shape& wire) { return !crossingOf(wire, hole).IsVoid(); });
        if (crossed != wires.end())
            *crossed = joinedAt(crossingOf(*crossed, hole), *crossed, hole);
        else
            wires.push_back(hole);
    }
    TopoDS_Shape joined = face.EmptyCopied();
    for (const TopoDS_Shape& wire : wires)
        BRep_Builder().Add(joined, wire);
    return joined;
}

} // namespace

std::optional<TriangulatedBody> withHolesUncovered(const TopoDS_Shape& body) {
    try {
        OCC_CATCH_SIGNALS
        ShapeBuild_ReShape changes;
        changes.ModeConsiderLocation() = true;
        TriangulatedBody opened;
        for (const Faces& faces : facesSharingSurfaces(body)) {
            for (const TopoDS_Face& face : faces) {
                Faces covers;
                for (const TopoDS_Face& other : faces)
                    if (!changes.IsRecorded(face) && !changes.IsRecorded(other) && coversHoleIn(other, face))
                        covers.push_back(other);
                if (covers.empty())
                    continue;
                for (const TopoDS_Face& cover : covers)
                    changes.Remove(cover);
                const TopoDS_Shape joined = withWiresOf(face, covers);
                changes.Replace(face, joined);
                opened.sources.Bind(joined, face);
            }
        }
        if (opened.sources.IsEmpty())
            return std::nullopt;
        opened.shape = changes.Apply(body, TopAbs_FACE);
        return opened;
    } catch (const Standard_Failure&) {
        return std::nullopt;
    }
}

} // namespace frisket::importer::cad
