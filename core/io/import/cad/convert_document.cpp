#include "core/io/file_limits.h"
#include "core/io/import/cad/cad_document.h"
#include "core/io/import/cad/faces.h"
#include "core/io/import/cad/part_maker.h"
#include "core/io/import/cad/products.h"
#include "core/io/import/common/messages.h"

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

std::size_t countOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type, TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
    std::size_t count = 0;
    for (TopExp_Explorer each(shape, type, outside); each.More(); each.Next())
        ++count;
    return count;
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

/// Of parts, each counted once.
std::size_t countFaces(const Document& document) {
    TDF_LabelSequence labels;
    XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())->GetShapes(labels);
    std::size_t count = 0;
    for (const TDF_Label& label : labels)
        count += Shapes::IsAssembly(label) ? 0 : countOf(Shapes::GetShape(label), TopAbs_FACE);
    return count;
}

class DocumentConverter {
public:
    DocumentConverter(Document& document, ImportJob& job, PartMaker& parts)
        : m_document(document), m_job(job), m_colors(XCAFDoc_DocumentTool::ColorTool(document.tree->Main())),
          m_parts(parts) {}

    Result<Scene> convert() {
        const Assembly all = group(m_document.roots, 0, {}, 0);
        if (m_isTooDeep)
            return fail(nestedTooDeeply());
        if (m_parts.hasCurvesLeftOut())
            m_job.warnings << tr("Curves beside the faces, such as sketches and axes, were not kept.");
        if (m_hasHidden || m_parts.hasHidden())
            m_job.warnings << tr("Parts that the file marks as invisible are hidden.");
        if (m_parts.removedFaces() > 0)
            m_job.warnings << notBuilt(m_parts.removedFaces());
        if (m_parts.failedFaces() > 0)
            m_job.warnings << tr("Faces that could not be meshed, and were left out: %1.").arg(m_parts.failedFaces());
        if (all.isEmpty()) // The warnings have the cause, such as linked files that are missing.
            return fail((tr("it is %1, but holds no faces or curves that Frisket can build").arg(m_job.source.format) +
                         ". " + m_job.warnings.mid(0, 3).join(u' '))
                            .trimmed()
                            .chopped(1));
        return all.toScene(m_document.space, m_job);
    }

private:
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

    Assembly part(const TopoDS_Shape& shape, int tag, const Overrides& overrides, ShapeMaterials& materials) {
        const auto isShown = [&](const TopoDS_Shape& face) {
            const auto hides = [&](const Override& one) { return !one.style->material && one.covers(face); };
            return !m_document.hiddenFaces.contains(face.TShape().get()) && std::ranges::none_of(overrides, hides);
        };
        const auto nameOfSolid = [&](const TopoDS_Shape& solid) {
            const auto name = m_document.bodyNames.find(solid.TShape().get());
            return name == m_document.bodyNames.end() ? QString() : authorsName(name->second, solid);
        };
        return m_parts.make({shape, tag, materials, isShown, nameOfSolid});
    }

    Document& m_document;
    ImportJob& m_job;
    Handle(XCAFDoc_ColorTool) m_colors;
    PartMaker& m_parts;
    std::map<std::pair<int, Overrides>, Assembly> m_definitions; ///< By tag.
    bool m_isTooDeep = false;
    bool m_hasHidden = false;
};

void meshStepSolids(Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    if (!job.observer.partsMeshed || document.solids.faceCount() == 0)
        return document.solids.mesh(
            job.options.quality, [](auto, double) {}, progress);
    PartPreviews previews(document.solids, document.space, job.observer);
    ImportJob unheard(job.baseName, {});
    PartMaker standIns(document, unheard, previews);
    previews.setLayout(DocumentConverter(document, unheard, standIns).convert().value_or(Scene()));
    document.solids.mesh(job.options.quality, std::bind_front(&PartPreviews::add, &previews), progress);
}

} // namespace

Result<Scene> convertDocument(Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    const std::size_t faces = countFaces(document);
    Message_ProgressScope steps(progress, "", double(faces + 1));
    meshStepSolids(document, job, steps.Next(double(document.solids.faceCount())));
    PartMaker parts(document, job, steps, faces > 0);
    return DocumentConverter(document, job, parts).convert();
}

} // namespace frisket::importer::cad
