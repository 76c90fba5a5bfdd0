#include "core/io/import/cad/part_maker.h"

#include "core/io/import/cad/faces.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <TopExp_Explorer.hxx>

#include <algorithm>

namespace frisket::importer::cad {
namespace {

/// Sewing refuses a face whose placement mirrors or scales it, so such a face is copied to where it lies.
TopoDS_Shape rigidlyPlaced(const TopoDS_Shape& face) {
    const gp_Trsf placement = face.Location().Transformation();
    if (std::abs(placement.ScaleFactor() - 1) <= TopLoc_Location::ScalePrec())
        return face;
    TopoDS_Compound holder = emptyCompound(); // A face on its own would be mirrored inside out.
    BRep_Builder().Add(holder, face.Located({}));
    return TopExp_Explorer(BRepBuilderAPI_Transform(holder, placement, true).Shape(), TopAbs_FACE).Current();
}

std::vector<MaterialRef> materialsOfFaces(const std::vector<TopoDS_Shape>& faces, const ShapeMaterials& materials) {
    std::vector<MaterialRef> found(faces.size());
    for (std::size_t at = 0; at < faces.size(); ++at)
        materials.Find(faces[at], found[at]);
    return found;
}

} // namespace

Assembly PartMaker::make(const Part& part) {
    Pieces pieces;
    for (TopExp_Explorer solid(part.shape, TopAbs_SOLID); solid.More(); solid.Next())
        if (m_document.solids.contains(solid.Current()))
            addStepSolid(part, solid.Current(), pieces);
        else if (!m_previews)
            addSolid(part, solid.Current(), pieces);
    for (TopExp_Explorer face(part.shape, TopAbs_FACE, TopAbs_SOLID); face.More() && !m_previews; face.Next())
        pieces.looseFaces[part.isShown(face.Current()) ? 0 : 1].push_back(face.Current());

    std::vector<Assembly>& bodies = pieces.bodies;
    for (const Faces& faces : pieces.looseFaces) {
        if (faces.empty())
            continue;
        Assembly& body = bodies.emplace_back();
        body.shape = shared(part, bodies.size(), faces, [&] { return sewnAndMeshed(faces, part.materials); });
        body.isVisible = &faces == pieces.looseFaces.data();
    }
    if (m_makesCurves)
        bodies.emplace_back().shape = meshCurves(part.shape, m_job.options.quality, m_document.space, m_job.warnings);
    else
        m_hasCurvesLeftOut = m_hasCurvesLeftOut || TopExp_Explorer(part.shape, TopAbs_EDGE, TopAbs_FACE).More();
    for (const Assembly& body : bodies)
        m_hasHidden = m_hasHidden || (!body.isVisible && !body.isEmpty());
    Assembly result;
    if (bodies.size() == 1) {
        result = bodies.front();
        result.name.clear();
    } else {
        result.setChildren(std::move(bodies));
    }
    return result;
}

void PartMaker::addSolid(const Part& part, const TopoDS_Shape& solid, Pieces& pieces) {
    const Faces faces = listFaces(solid);
    Assembly& body = pieces.bodies.emplace_back();
    body.name = part.nameOf(solid);
    body.shape =
        shared(part, pieces.bodies.size(), faces, [&] { return meshed(solid, part.materials, double(faces.size())); });
    body.isVisible = std::ranges::any_of(faces, part.isShown);
}

void PartMaker::addStepSolid(const Part& part, const TopoDS_Shape& solid, Pieces& pieces) {
    const Faces faces = listFaces(solid);
    const std::vector<MaterialRef> materials = materialsOfFaces(faces, part.materials);
    if (m_previews) {
        Assembly& body = pieces.bodies.emplace_back();
        body.shape = m_previews->standInFor(solid, materials);
        body.isVisible = std::ranges::any_of(faces, part.isShown);
        return;
    }
    const auto isShown = [&](std::size_t source) { return source >= faces.size() || part.isShown(faces[source]); };
    const MeshedSolid& result = m_document.solids.resultOf(solid.TShape().get());
    const TopLoc_Location placement = solid.Location() * m_document.solids.motionOf(solid.TShape().get());
    if (m_usedSolids.insert(solid.TShape().get()).second)
        m_removedFaces += result.removedFaces;
    for (const MeshedBody& triangles : result.bodies) {
        Assembly& body = pieces.bodies.emplace_back();
        body.name = result.isWhole ? part.nameOf(solid) : QString();
        body.shape = shared(part, pieces.bodies.size(), faces, [&] {
            m_failedFaces += triangles.failedFaces;
            return triangles.toShape(materials, toMatrix(placement), m_document.space, m_job.warnings);
        });
        body.isVisible = std::ranges::any_of(triangles.faces, isShown, &MeshedBody::Face::source);
    }
    for (const auto& [face, source] : result.looseFaces) {
        const TopoDS_Shape placed = face.Moved(placement, false);
        pieces.looseFaces[isShown(source) ? 0 : 1].push_back(placed);
        if (source < faces.size() && materials[source])
            part.materials.Bind(placed, materials[source]);
    }
}

Shape PartMaker::meshed(const TopoDS_Shape& body, const ShapeMaterials& materials, double faceCount) {
    const MeshedBody triangles =
        meshFaces(body, numberedFaces(body), m_job.options.quality, m_progress->Next(faceCount));
    m_failedFaces += triangles.failedFaces;
    return triangles.toShape(materialsOfFaces(listFaces(body), materials), glm::dmat4(1), m_document.space,
                             m_job.warnings);
}

Shape PartMaker::sewnAndMeshed(const Faces& faces, ShapeMaterials& materials) {
    TopoDS_Compound all = emptyCompound();
    for (const TopoDS_Shape& face : faces) {
        const TopoDS_Shape placed = rigidlyPlaced(face);
        BRep_Builder().Add(all, placed);
        if (MaterialRef material; materials.Find(face, material))
            materials.Bind(placed, material);
    }
    const double half = double(faces.size()) / 2;
    return meshed(sewn(all, materials, m_progress->Next(half)), materials, half);
}

Shape PartMaker::shared(const Part& part, std::size_t body, const Faces& faces,
                        const std::function<Shape()>& makeShape) {
    std::vector<MaterialRef> used;
    Coloring coloring;
    for (const TopoDS_Shape& face : faces) {
        MaterialRef material;
        part.materials.Find(face, material);
        coloring.emplace_back(face.TShape().get(), std::ranges::find(used, material) - used.begin());
        if (coloring.back().second == used.size())
            used.push_back(material);
    }
    const auto [known, isNew] = m_shapes.try_emplace({part.tag, body, std::move(coloring)}, ColoredShape{{}, used});
    ColoredShape& first = known->second;
    if (isNew)
        first.shape = makeShape();
    Shape shape = first.shape;
    for (MaterialRef& material : shape.materials)
        if (const auto place = std::ranges::find(first.materials, material); place != first.materials.end())
            material = used[std::size_t(place - first.materials.begin())];
    return shape;
}

} // namespace frisket::importer::cad
