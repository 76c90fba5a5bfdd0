#include "core/io/file_limits.h"
#include "core/io/import/cad/cad_document.h"
#include "core/io/import/cad/mesher.h"
#include "core/io/import/cad/products.h"
#include "core/io/import/common/messages.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <Message_ProgressScope.hxx>
#include <QRegularExpression>
#include <Quantity_ColorRGBA.hxx>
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

/// Whether Open CASCADE would write that word for the shape, if it had no name.
bool isTypeOf(const QString& word, const TopoDS_Shape& shape) {
    const auto has = [&](TopAbs_ShapeEnum type) { return TopExp_Explorer(shape, type).More(); };
    if (word == u"SHELL" || word == u"FACE")
        return has(TopAbs_FACE) && !has(TopAbs_SOLID);
    if (word == u"WIRE" || word == u"EDGE" || word == u"VERTEX")
        return has(TopAbs_VERTEX) && !has(TopAbs_FACE);
    return word == u"ASSEMBLY" && shape.ShapeType() == TopAbs_COMPOUND;
}

/// Sewing refuses a face whose placement mirrors or scales it, so such a face is copied to where it lies.
TopoDS_Shape rigidlyPlaced(const TopoDS_Shape& face) {
    const gp_Trsf placement = face.Location().Transformation();
    if (std::abs(placement.ScaleFactor() - 1) <= TopLoc_Location::ScalePrec())
        return face;
    TopoDS_Compound holder = emptyCompound(); // A face on its own would be mirrored inside out.
    BRep_Builder().Add(holder, face.Located({}));
    return TopExp_Explorer(BRepBuilderAPI_Transform(holder, placement, true).Shape(), TopAbs_FACE).Current();
}

/// An occurrence's style on its way down the tree.
struct Override {
    const OccurrenceStyle* style = nullptr;
    std::size_t stepsTaken = 0; ///< Along its path.

    bool hasArrived() const { return stepsTaken == style->path.size(); }
    bool hidesWhole() const { return hasArrived() && !style->material && style->faces.empty(); }
    bool covers(const TopoDS_Shape& face) const {
        return hasArrived() && (style->faces.empty() || style->faces.contains(face.TShape().get()));
    }
    bool operator<(const Override& other) const {
        return std::tie(style, stepsTaken) < std::tie(other.style, other.stepsTaken);
    }
};
using Overrides = std::vector<Override>; ///< The last prevails.

class DocumentConverter {
public:
    DocumentConverter(Document& document, ImportJob& job, const Message_ProgressRange& progress)
        : m_document(document), m_job(job), m_shapes(XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())),
          m_colors(XCAFDoc_DocumentTool::ColorTool(document.tree->Main())), m_mesher(document.space, job),
          m_faceCount(countFaces()), m_progress(progress, "", double(m_faceCount + 1)) {}

    Result<Scene> convert() {
        const Assembly all = group(m_document.roots, 0, {}, 0);
        if (m_isTooDeep)
            return fail(nestedTooDeeply());
        if (m_hasCurvesLeftOut)
            m_job.warnings << tr("Curves beside the faces, such as sketches and axes, were not kept.");
        if (m_hasHidden)
            m_job.warnings << tr("Parts that the file marks as invisible are hidden.");
        if (m_mesher.failedFaces() > 0)
            m_job.warnings << tr("Faces that could not be meshed, and were left out: %1.").arg(m_mesher.failedFaces());
        if (all.isEmpty()) // The warnings have the cause, such as linked files that are missing.
            return fail((tr("it is %1, but holds no faces or curves that Frisket can build").arg(m_job.source.format) +
                         ". " + m_job.warnings.mid(0, 3).join(u' '))
                            .trimmed()
                            .chopped(1));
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

    /// Empty for what translators write when the author gave no name.
    QString authorsName(const QString& written, const TopoDS_Shape& shape) const {
        static const QRegularExpression madeUp(
            QStringLiteral(R"(^(COMPOUND|COMPSOLID|SOLID|NONE|NAUO\d*|=>.*|Open CASCADE STEP translator.*)$)"));
        const QString name = written.trimmed();
        return name.contains(madeUp) || (m_document.hasTypesAsNames && isTypeOf(name, shape)) ? QString() : name;
    }

    QString nameOf(const TDF_Label& label, const TopoDS_Shape& shape) const {
        Handle(TDataStd_Name) name;
        return label.FindAttribute(TDataStd_Name::GetID(), name)
                   ? authorsName(QString::fromUtf16(name->Get().ToExtString()), shape)
                   : QString();
    }

    /// For a part that is in another file, that file's first.
    TopoDS_Shape shapeOf(const TDF_Label& part) const {
        const auto linked = m_document.linkedRoots.find(part.Tag());
        const bool isLinked = linked != m_document.linkedRoots.end() && !linked->second.IsEmpty();
        return Shapes::GetShape(isLinked ? linked->second.First() : part);
    }

    MaterialRef materialOf(const TDF_Label& label) {
        Quantity_ColorRGBA color;
        if (!m_colors->GetColor(label, XCAFDoc_ColorSurf, color) && !m_colors->GetColor(label, XCAFDoc_ColorGen, color))
            return nullptr;
        const Quantity_Color& linear = color.GetRGB();
        return m_document.palette.of(
            {linear.Red(), linear.Green(), linear.Blue(), color.Alpha() > 0 ? color.Alpha() : 1});
    }

    /// Notes the colours of a part's faces, as they lie after `location`. The smallest thing with a colour decides, and
    /// an occurrence's colour prevails over that of the thing that it is for.
    void collectMaterials(const TDF_Label& part, const TopLoc_Location& location, const MaterialRef& whole,
                          const Overrides& overrides, ShapeMaterials& materials) {
        std::vector<std::pair<TopoDS_Shape, MaterialRef>> colored{{Shapes::GetShape(part), whole}};
        TDF_LabelSequence pieces;
        Shapes::GetSubShapes(part, pieces);
        for (const TDF_Label& piece : pieces)
            if (const TopoDS_Shape shape = Shapes::GetShape(piece); !shape.IsNull())
                colored.emplace_back(shape, materialOf(piece));
        std::stable_sort(colored.begin() + 1, colored.end(),
                         [](const auto& a, const auto& b) { return a.first.ShapeType() < b.first.ShapeType(); });
        for (const bool isOfFaces : {false, true}) {
            for (const auto& [shape, material] : colored)
                if (material && isOfFaces == (&shape != &colored.front().first && shape.ShapeType() == TopAbs_FACE))
                    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
                        materials.Bind(face.Current().Moved(location, false), material);
            for (const Override& one : overrides)
                if (one.style->material && one.style->isOfFaces == isOfFaces)
                    for (TopExp_Explorer face(colored.front().first, TopAbs_FACE); face.More(); face.Next())
                        if (one.covers(face.Current()))
                            materials.Bind(face.Current().Moved(location, false), one.style->material);
        }
    }

    /// Those that reach a component of `assembly`. What a higher assembly says of it prevails.
    Overrides overridesOf(const TDF_Label& component, int assembly, const Overrides& fromAbove) const {
        Overrides overrides;
        for (auto [own, end] = m_document.occurrenceStyles.equal_range(assembly); own != end; ++own)
            if (own->second.path.front() == component)
                overrides.push_back({&own->second, 1});
        for (const Override& one : fromAbove)
            if (one.hasArrived() || one.style->path[one.stepsTaken] == component)
                overrides.push_back({one.style, one.stepsTaken + (one.hasArrived() ? 0 : 1)});
        return overrides;
    }

    /// Roots, or the components of an assembly. Single faces and curves among them are pieces of one part.
    Assembly group(const TDF_LabelSequence& members, int assembly, const Overrides& fromAbove, std::size_t depth) {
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
            Overrides overrides = overridesOf(member, assembly, fromAbove);
            const bool isHidden = std::erase_if(overrides, std::mem_fn(&Override::hidesWhole)) > 0 ||
                                  m_document.hiddenParts.contains(source.Tag());
            if (shape.ShapeType() >= TopAbs_FACE && members.Size() > 1 && !isHidden) {
                BRep_Builder().Add(loose, shape.Moved(location, false));
                collectMaterials(source, location, own ? own : materialOf(source), overrides, looseMaterials);
                continue;
            }
            Assembly& child = children.emplace_back(definitionOf(source, overrides, depth + 1));
            nameInstance(child, nameOf(member, shape));
            child.name = child.name.isEmpty() ? nameOf(member, shape) : child.name;
            child.transform = toMatrix(location) * child.transform;
            child.material = own ? own : child.material;
            child.isVisible = child.isVisible && !isHidden;
            m_hasHidden = m_hasHidden || (isHidden && !child.isEmpty());
        }
        children.push_back(part(loose, assembly, fromAbove, looseMaterials));
        Assembly result;
        result.setChildren(std::move(children));
        return result;
    }

    Assembly definitionOf(const TDF_Label& label, const Overrides& overrides, std::size_t depth) {
        m_isTooDeep = m_isTooDeep || depth > limits::nesting;
        const std::pair key(label.Tag(), overrides);
        if (const auto known = m_definitions.find(key); known != m_definitions.end() || m_isTooDeep)
            return m_isTooDeep ? Assembly() : known->second;
        Assembly result;
        if (const auto linked = m_document.linkedRoots.find(label.Tag()); linked != m_document.linkedRoots.end()) {
            result = group(linked->second, label.Tag(), overrides, depth).simplified();
        } else if (TDF_LabelSequence components; Shapes::GetComponents(label, components)) {
            result = group(components, label.Tag(), overrides, depth);
        } else {
            ShapeMaterials materials;
            collectMaterials(label, {}, nullptr, overrides, materials);
            result = part(Shapes::GetShape(label), label.Tag(), overrides, materials);
        }
        const QString name = nameOf(label, shapeOf(label));
        const bool isNamed = !name.isEmpty();
        if (isNamed)
            result.name = name;
        if (const MaterialRef material = materialOf(label))
            result.material = material;
        if (result.children().size() == 1 && (result.name.isEmpty() || result.children()[0].name.isEmpty()))
            result = result.simplified();
        // The root of an IGES or BREP file is the whole drawing, and no product.
        const auto product = m_document.products.find(label.Tag());
        if (const bool isListed = product != m_document.products.end(); isNamed && (isListed || depth > 1))
            describeProduct(result, isListed ? product->second : Product(), depth == 1 && Shapes::IsAssembly(label),
                            m_document.space);
        return m_definitions[key] = result;
    }

    /// Each solid is an object of its own. The faces that bound none are one more, and the hidden ones of those
    /// another.
    Assembly part(const TopoDS_Shape& shape, int tag, const Overrides& overrides, ShapeMaterials& materials) {
        const auto isShown = [&](const TopoDS_Shape& face) {
            const auto hides = [&](const Override& one) { return !one.style->material && one.covers(face); };
            return !m_document.hiddenFaces.contains(face.TShape().get()) && std::ranges::none_of(overrides, hides);
        };
        std::vector<Assembly> bodies;
        for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
            Assembly& body = bodies.emplace_back();
            if (const auto name = m_document.bodyNames.find(solid.Current().TShape().get());
                name != m_document.bodyNames.end())
                body.name = authorsName(name->second, solid.Current());
            body.shape = meshed(solid.Current(), {tag, bodies.size()}, materials);
            body.isVisible = false;
            for (TopExp_Explorer face(solid.Current(), TopAbs_FACE); face.More() && !body.isVisible; face.Next())
                body.isVisible = isShown(face.Current());
        }
        for (const bool isVisible : {true, false}) {
            TopoDS_Compound faces = emptyCompound();
            for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
                if (isShown(face.Current()) == isVisible)
                    BRep_Builder().Add(faces, face.Current());
            if (faces.NbChildren() == 0)
                continue;
            Assembly& body = bodies.emplace_back();
            body.shape = meshed(faces, {tag, bodies.size()}, materials);
            body.isVisible = isVisible;
        }
        if (m_faceCount == 0)
            bodies.emplace_back().shape = m_mesher.meshCurves(shape);
        else
            m_hasCurvesLeftOut = m_hasCurvesLeftOut || TopExp_Explorer(shape, TopAbs_EDGE, TopAbs_FACE).More();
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

    /// A part's tag, and a body's number in it.
    using BodyId = std::pair<int, std::size_t>;
    /// Each face of a body, with the number of its material among the body's.
    using Coloring = std::vector<std::pair<const TopoDS_TShape*, std::size_t>>;
    struct MeshedBody {
        Shape shape;
        std::vector<MaterialRef> materials; ///< By the numbers of its `Coloring`.
    };

    /// `body` is a solid, or loose faces. Occurrences in other colours share its mesh, if the borders are the same.
    Shape meshed(const TopoDS_Shape& body, BodyId id, ShapeMaterials& materials) {
        std::vector<MaterialRef> used;
        Coloring coloring;
        for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next()) {
            MaterialRef material;
            materials.Find(face.Current(), material);
            coloring.emplace_back(face.Current().TShape().get(), std::ranges::find(used, material) - used.begin());
            if (coloring.back().second == used.size())
                used.push_back(material);
        }
        const auto faceCount = double(coloring.size());
        const auto [known, isNew] = m_bodies.try_emplace({id, std::move(coloring)}, MeshedBody{{}, used});
        MeshedBody& first = known->second;
        if (isNew && body.ShapeType() == TopAbs_SOLID) {
            first.shape = m_mesher.meshFaces(body, materials, m_progress.Next(faceCount));
        } else if (isNew) {
            TopoDS_Compound faces = emptyCompound();
            for (TopExp_Explorer face(body, TopAbs_FACE); face.More(); face.Next()) {
                const TopoDS_Shape placed = rigidlyPlaced(face.Current());
                BRep_Builder().Add(faces, placed);
                if (MaterialRef material; materials.Find(face.Current(), material))
                    materials.Bind(placed, material);
            }
            const TopoDS_Shape surface = Mesher::sewn(faces, materials, m_progress.Next(faceCount / 2));
            first.shape = m_mesher.meshFaces(surface, materials, m_progress.Next(faceCount / 2));
        }
        Shape shape = first.shape;
        for (MaterialRef& material : shape.materials)
            if (const auto place = std::ranges::find(first.materials, material); place != first.materials.end())
                material = used[std::size_t(place - first.materials.begin())];
        return shape;
    }

    Document& m_document;
    ImportJob& m_job;
    Handle(XCAFDoc_ShapeTool) m_shapes;
    Handle(XCAFDoc_ColorTool) m_colors;
    Mesher m_mesher;
    std::size_t m_faceCount;
    Message_ProgressScope m_progress;                            ///< Counts faces.
    std::map<std::pair<int, Overrides>, Assembly> m_definitions; ///< By tag.
    std::map<std::pair<BodyId, Coloring>, MeshedBody> m_bodies;
    bool m_isTooDeep = false;
    bool m_hasCurvesLeftOut = false;
    bool m_hasHidden = false;
};

} // namespace

Result<Scene> convertDocument(Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    return DocumentConverter(document, job, progress).convert();
}

} // namespace frisket::importer::cad
