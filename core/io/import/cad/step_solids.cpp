#include "core/io/import/cad/step_solids.h"

#include "core/io/import/cad/faces.h"
#include "core/io/import/cad/in_parallel.h"

#include <Interface_Static.hxx>
#include <Message_ProgressScope.hxx>
#include <ShapeProcess_ShapeContext.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <XSAlgo.hxx>

#include <algorithm>
#include <mutex>

namespace frisket::importer::cad {

class StepSolids::LaterHealing::Algorithms : public XSAlgo_AlgoContainer {
public:
    explicit Algorithms(StepSolids& solids) : m_solids(solids) {}

    using XSAlgo_AlgoContainer::ProcessShape;
#if OCC_VERSION_HEX < 0x070700
    TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, double tolerance, double mostTolerance, const char* resources,
                              const char* sequence, Handle(Standard_Transient) & context,
                              const Message_ProgressRange& progress, bool isNonManifold) const override {
        return process(shape, tolerance, mostTolerance, resources, sequence, context, progress, isNonManifold);
    }
#elif OCC_VERSION_HEX >= 0x070800
    TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, double tolerance, double mostTolerance, const char* resources,
                              const char* sequence, Handle(Standard_Transient) & context,
                              const Message_ProgressRange& progress, bool isNonManifold,
                              TopAbs_ShapeEnum detail) const override {
        return process(shape, tolerance, mostTolerance, resources, sequence, context, progress, isNonManifold, detail);
    }
#endif

private:
    template <class... Rest>
    TopoDS_Shape process(const TopoDS_Shape& shape, double tolerance, double mostTolerance, const char* resources,
                         const char* sequence, Handle(Standard_Transient) & context,
                         const Message_ProgressRange& progress, Rest... rest) const {
        if (m_solids.add(shape); shape.IsNull() || !m_solids.contains(shape))
            return XSAlgo_AlgoContainer::ProcessShape(shape, tolerance, mostTolerance, resources, sequence, context,
                                                      progress, rest...);
        Solid& solid = m_solids.m_solids[m_solids.m_places.at(shape.TShape().get())];
        // Making this reads settings that all threads share.
        const Handle(ShapeProcess_ShapeContext) changes =
            new ShapeProcess_ShapeContext(shape, Interface_Static::CVal(resources));
        changes->SetDetalisation(TopAbs_FACE);
        solid.heal = [=, usual = XSAlgo_AlgoContainer(), resourcesName = std::string(resources),
                      sequenceName = std::string(sequence)](const Message_ProgressRange& range) {
            Handle(Standard_Transient) own = changes.get();
            const TopoDS_Shape healed = usual.ProcessShape(shape, tolerance, mostTolerance, resourcesName.c_str(),
                                                           sequenceName.c_str(), own, range, rest...);
            return Healed{healed, changes->Map()};
        };
        return shape;
    }

    StepSolids& m_solids;
};

StepSolids::LaterHealing::LaterHealing(StepSolids& solids) : m_usual(XSAlgo::AlgoContainer()) {
    XSAlgo::SetAlgoContainer(new Algorithms(solids));
}

StepSolids::LaterHealing::~LaterHealing() {
    XSAlgo::SetAlgoContainer(m_usual);
}

void StepSolids::add(const TopoDS_Shape& solid) {
    if (solid.IsNull() || solid.ShapeType() != TopAbs_SOLID || !solid.Location().IsIdentity() || contains(solid))
        return;
    m_places[solid.TShape().get()] = m_solids.size();
    m_solids.push_back({.shape = solid, .faceCount = listFaces(solid).size()});
}

std::size_t StepSolids::faceCount() const {
    std::size_t count = 0;
    for (const Solid& solid : m_solids)
        count += solid.faceCount;
    return count;
}

MeshedSolid StepSolids::healedAndMeshed(const Solid& solid, MeshQuality quality,
                                        const Message_ProgressRange& progress) {
    Message_ProgressScope steps(progress, "", 2);
    const std::vector<TopoDS_Shape> faces = listFaces(solid.shape);
    const auto [healed, images] = solid.heal ? solid.heal(steps.Next()) : Healed{solid.shape, {}};

    MeshedSolid result{.isWhole = !healed.IsNull() && healed.ShapeType() == TopAbs_SOLID};
    FaceNumbers sources;
    for (std::size_t number = 0; number < faces.size(); ++number) {
        const TopoDS_Shape& image = images.IsBound(faces[number]) ? images(faces[number]) : faces[number];
        result.removedFaces += image.IsNull() ? 1 : 0;
        for (TopExp_Explorer face(image, TopAbs_FACE); face.More(); face.Next())
            sources.Bind(face.Current(), number);
    }
    for (TopExp_Explorer body(healed, TopAbs_SOLID); body.More(); body.Next())
        result.bodies.push_back(meshFaces(body.Current(), sources, quality, steps.Next()));
    for (TopExp_Explorer face(healed, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
        result.looseFaces.emplace_back(face.Current(), sources.IsBound(face.Current()) ? sources(face.Current())
                                                                                       : MeshedBody::noSource);
    return result;
}

void StepSolids::mesh(MeshQuality quality, const std::function<void(std::span<const Key>, double)>& meshed,
                      const Message_ProgressRange& progress) {
    std::vector<TopoDS_Shape> shapes;
    for (const Solid& solid : m_solids)
        shapes.push_back(solid.shape);
    m_repeats = findRepeats(shapes);
    std::vector<std::size_t> order;
    std::vector<std::vector<Key>> repeats(m_solids.size());
    double total = 1;
    for (std::size_t at = 0; at < m_solids.size(); ++at) {
        repeats[m_repeats[at].original].push_back(m_solids[at].shape.TShape().get());
        if (m_repeats[at].original == at) {
            order.push_back(at);
            total += double(m_solids[at].faceCount);
        }
    }
    // The largest first, so that no thread is left alone with one at the end.
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t at) { return m_solids[at].faceCount; });
    Message_ProgressScope faces(progress, "", total);
    std::vector<Message_ProgressRange> ranges;
    ranges.reserve(order.size());
    for (const std::size_t at : order)
        ranges.push_back(faces.Next(double(m_solids[at].faceCount)));

    std::mutex mutex;
    double done = 0;
    forEachInParallel(order.size(), [&](std::size_t turn) {
        Solid& solid = m_solids[order[turn]];
        solid.result = healedAndMeshed(solid, quality, ranges[turn]);
        const std::scoped_lock lock(mutex);
        meshed(repeats[order[turn]], (done += double(solid.faceCount)) / total);
    });
}

} // namespace frisket::importer::cad
