#include "core/io/file_limits.h"
#include "core/io/import/cad/cad_document.h"
#include "core/io/import/cad/mesher.h"
#include "core/io/import/common/messages.h"

#include <BRep_Builder.hxx>
#include <Message_ProgressScope.hxx>
#include <QRegularExpression>
#include <Quantity_ColorRGBA.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <algorithm>

namespace frisket::importer::cad {
namespace {

using Shapes = XCAFDoc_ShapeTool;

/// Empty for what translators write when the author gave no name.
QString meaningful(const QString& name) {
    static const QRegularExpression madeUp(QStringLiteral(
        R"(^(COMPOUND|COMPSOLID|SOLID|SHELL|FACE|WIRE|EDGE|VERTEX|ASSEMBLY|NONE|NAUO\d*|=>.*|Open CASCADE STEP translator.*)$)"));
    return name.trimmed().contains(madeUp) ? QString() : name.trimmed();
}

QString nameOf(const TDF_Label& label) {
    Handle(TDataStd_Name) name;
    return label.FindAttribute(TDataStd_Name::GetID(), name) ? meaningful(QString::fromUtf16(name->Get().ToExtString()))
                                                             : QString();
}

glm::dmat4 toMatrix(const TopLoc_Location& location) {
    glm::dmat4 matrix(1);
    for (int column = 0; column < 4; ++column)
        for (int row = 0; row < 3; ++row)
            matrix[column][row] = location.Transformation().Value(row + 1, column + 1);
    return matrix;
}

std::size_t countOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type, TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
    std::size_t count = 0;
    for (TopExp_Explorer each(shape, type, outside); each.More(); each.Next())
        ++count;
    return count;
}

TopoDS_Compound emptyCompound() {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    return compound;
}

class DocumentConverter {
public:
    DocumentConverter(const Document& document, ImportJob& job, const Message_ProgressRange& progress)
        : m_document(document), m_job(job), m_shapes(XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())),
          m_colors(XCAFDoc_DocumentTool::ColorTool(document.tree->Main())), m_mesher(document.space, job),
          m_faceCount(countFaces()), m_progress(progress, "", double(m_faceCount + 1)) {}

    Result<Scene> convert() {
        TDF_LabelSequence roots;
        m_shapes->GetFreeShapes(roots);
        const Assembly all = group(roots, 0);
        if (m_isTooDeep)
            return fail(nestedTooDeeply());
        if (m_hasCurvesLeftOut)
            m_job.warnings << tr("Curves beside the faces, such as sketches and axes, were not kept.");
        if (m_hasHidden)
            m_job.warnings << tr("Parts that the file marks as invisible are hidden.");
        if (m_mesher.failedFaces() > 0)
            m_job.warnings << tr("Faces that could not be meshed, and were left out: %1.").arg(m_mesher.failedFaces());
        if (all.isEmpty())
            return fail(tr("it is %1, but holds no faces or curves that Frisket can build").arg(m_job.source.format));
        return all.toScene(m_document.space, m_job);
    }

private:
    std::size_t countFaces() const {
        TDF_LabelSequence labels;
        m_shapes->GetShapes(labels);
        std::size_t count = 0;
        for (const TDF_Label& label : labels)
            count += Shapes::IsAssembly(label) ? 0 : countOf(Shapes::GetShape(label), TopAbs_FACE);
        return count;
    }

    MaterialRef materialOf(const TDF_Label& label) {
        Quantity_ColorRGBA color;
        if (!m_colors->GetColor(label, XCAFDoc_ColorSurf, color) && !m_colors->GetColor(label, XCAFDoc_ColorGen, color))
            return nullptr;
        const Quantity_Color& linear = color.GetRGB();
        return m_palette.of({linear.Red(), linear.Green(), linear.Blue(), color.Alpha() > 0 ? color.Alpha() : 1});
    }

    /// Notes the colours of a part's faces, as they lie after `location`. The smallest thing with a colour decides.
    void collectMaterials(const TDF_Label& part, const TopLoc_Location& location, const MaterialRef& whole,
                          ShapeMaterials& materials) {
        std::vector<std::pair<TopoDS_Shape, MaterialRef>> colored{{Shapes::GetShape(part), whole}};
        TDF_LabelSequence pieces;
        Shapes::GetSubShapes(part, pieces);
        for (const TDF_Label& piece : pieces)
            if (const TopoDS_Shape shape = Shapes::GetShape(piece); !shape.IsNull())
                colored.emplace_back(shape, materialOf(piece));
        std::stable_sort(colored.begin() + 1, colored.end(),
                         [](const auto& a, const auto& b) { return a.first.ShapeType() < b.first.ShapeType(); });
        for (const auto& [shape, material] : colored)
            for (TopExp_Explorer face(shape, TopAbs_FACE); material && face.More(); face.Next())
                materials.Bind(face.Current().Moved(location), material);
    }

    /// Roots, or the components of an assembly. Single faces and curves among them are pieces of one part.
    Assembly group(const TDF_LabelSequence& members, std::size_t depth) {
        std::vector<Assembly> children;
        TopoDS_Compound loose = emptyCompound();
        ShapeMaterials looseMaterials;
        for (const TDF_Label& member : members) {
            TDF_Label source = member;
            const bool isInstance = Shapes::GetReferredShape(member, source);
            const TopLoc_Location location = isInstance ? Shapes::GetLocation(member) : TopLoc_Location();
            const TopoDS_Shape shape = Shapes::GetShape(source);
            if (shape.IsNull())
                continue;
            const MaterialRef own = materialOf(member);
            if (shape.ShapeType() >= TopAbs_FACE && members.Size() > 1) {
                BRep_Builder().Add(loose, shape.Moved(location));
                collectMaterials(source, location, own ? own : materialOf(source), looseMaterials);
                continue;
            }
            Assembly& child = children.emplace_back(definitionOf(source, depth + 1));
            child.name = child.name.isEmpty() ? nameOf(member) : child.name;
            child.transform = toMatrix(location) * child.transform;
            child.material = own ? own : child.material;
            child.isVisible = m_colors->IsVisible(member) && m_colors->IsVisible(source);
            m_hasHidden = m_hasHidden || !child.isVisible;
        }
        children.push_back(part(loose, looseMaterials));
        Assembly result;
        result.setChildren(std::move(children));
        return result;
    }

    Assembly definitionOf(const TDF_Label& label, std::size_t depth) {
        m_isTooDeep = m_isTooDeep || depth > limits::nesting;
        if (const auto known = m_definitions.find(label.Tag()); known != m_definitions.end() || m_isTooDeep)
            return m_isTooDeep ? Assembly() : known->second;
        Assembly result;
        if (TDF_LabelSequence components; Shapes::GetComponents(label, components)) {
            result = group(components, depth);
        } else {
            ShapeMaterials materials;
            collectMaterials(label, {}, nullptr, materials);
            result = part(Shapes::GetShape(label), materials);
        }
        result.name = nameOf(label);
        result.material = materialOf(label);
        if (result.children().size() == 1 && (result.name.isEmpty() || result.children()[0].name.isEmpty()))
            result = result.simplified();
        return m_definitions[label.Tag()] = result;
    }

    /// Each solid is an object of its own, and the faces that bound none are one more.
    Assembly part(const TopoDS_Shape& shape, ShapeMaterials& materials) {
        std::vector<Assembly> bodies;
        for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
            Assembly& body = bodies.emplace_back();
            const auto name = m_document.bodyNames.find(solid.Current().TShape().get());
            body.name = name == m_document.bodyNames.end() ? QString() : meaningful(name->second);
            body.shape = m_mesher.meshFaces(solid.Current(), materials,
                                            m_progress.Next(double(countOf(solid.Current(), TopAbs_FACE))));
        }
        if (const std::size_t count = countOf(shape, TopAbs_FACE, TopAbs_SOLID); count > 0) {
            TopoDS_Compound faces = emptyCompound();
            for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
                BRep_Builder().Add(faces, face.Current());
            const TopoDS_Shape surface = Mesher::sewn(faces, materials, m_progress.Next(double(count) / 2));
            bodies.emplace_back().shape = m_mesher.meshFaces(surface, materials, m_progress.Next(double(count) / 2));
        }
        if (m_faceCount == 0)
            bodies.emplace_back().shape = m_mesher.meshCurves(shape);
        else
            m_hasCurvesLeftOut = m_hasCurvesLeftOut || TopExp_Explorer(shape, TopAbs_EDGE, TopAbs_FACE).More();
        Assembly result;
        if (bodies.size() == 1)
            result.shape = bodies.front().shape;
        else
            result.setChildren(std::move(bodies));
        return result;
    }

    const Document& m_document;
    ImportJob& m_job;
    Handle(XCAFDoc_ShapeTool) m_shapes;
    Handle(XCAFDoc_ColorTool) m_colors;
    Mesher m_mesher;
    std::size_t m_faceCount;
    Message_ProgressScope m_progress; ///< Counts faces.
    Palette m_palette;
    std::map<int, Assembly> m_definitions; ///< By the tags of their labels, which are all siblings.
    bool m_isTooDeep = false;
    bool m_hasCurvesLeftOut = false;
    bool m_hasHidden = false;
};

} // namespace

Result<Scene> convertDocument(const Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    return DocumentConverter(document, job, progress).convert();
}

} // namespace frisket::importer::cad
