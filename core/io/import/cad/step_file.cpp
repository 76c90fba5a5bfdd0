#include "core/io/import/cad/step_file.h"

#include "core/io/import/common/text.h"

#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <StepData_StepModel.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_StyledItem.hxx>
#include <StepVisual_StyledItemTarget.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

namespace frisket::importer::cad {
namespace {

using namespace part21;
using Shapes = XCAFDoc_ShapeTool;

constexpr int longestPath = 100;

std::int64_t numberOf(std::string_view id) {
    return id.starts_with('#') ? parseInteger(id.substr(1)).value_or(-1) : -1;
}

FaceSet facesOf(const TopoDS_Shape& shape) {
    FaceSet faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        faces.insert(face.Current().TShape().get());
    return faces;
}

/// Null if the style gives surfaces no colour.
MaterialRef materialOf(const Handle(StepVisual_StyledItem) & style, const STEPConstruct_Styles& styles,
                       Palette& palette) {
    Handle(StepVisual_Colour) surface;
    Handle(StepVisual_Colour) lines;
    bool isOfComponent = false;
    Quantity_Color linear;
#if __has_include(<STEPConstruct_RenderingProperties.hxx>)
    STEPConstruct_RenderingProperties rendering;
    styles.GetColors(style, surface, lines, lines, rendering, isOfComponent);
    const bool isRendered = rendering.IsDefined();
    const double transparency = rendering.Transparency();
    linear = rendering.SurfaceColor();
#else
    Handle(StepVisual_Colour) rendering;
    double transparency = 0;
    styles.GetColors(style, surface, lines, lines, rendering, transparency, isOfComponent);
    const bool isRendered = rendering && STEPConstruct_Styles::DecodeColor(rendering, linear);
#endif
    if (!isRendered && !(surface && STEPConstruct_Styles::DecodeColor(surface, linear)))
        return nullptr;
    const bool isTranslucent = isRendered && transparency > 0 && transparency < 1;
    return palette.of({linear.Red(), linear.Green(), linear.Blue(), isTranslucent ? 1 - transparency : 1});
}

} // namespace

StepFile::StepFile(STEPCAFControl_Reader& reader, const File& text) : m_reader(reader), m_text(text) {
    const Handle(StepData_StepModel) model = reader.Reader().StepModel();
    for (int number = 1; number <= model->NbEntities(); ++number)
        m_numbers[model->IdentLabel(model->Value(number))] = number;
    const auto definedBy = [&](std::string_view shape) { return text.at(shape).arguments(3)[2]; };
    std::vector<Values> relationships;
    for (const auto& [id, entity] : text.entities) {
        if (entity.type == "SHAPE_DEFINITION_REPRESENTATION")
            m_owners[entity.arguments(2)[1]] = definedBy(entity.arguments(2)[0]);
        else if (entity.type == "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")
            m_owners[entity.arguments(2)[0]] = definedBy(entity.arguments(2)[1]);
        else if (entity.type == "SHAPE_REPRESENTATION_RELATIONSHIP")
            relationships.push_back(entity.arguments(4));
    }
    // A product's own representation often holds only its origin, and is tied to those that hold its bodies.
    for (const Values& tied : relationships)
        for (const auto& [from, to] : {std::pair(tied[2], tied[3]), std::pair(tied[3], tied[2])})
            if (const std::string_view owner = ownerOf(from); !owner.empty())
                m_owners.try_emplace(to, owner);
}

Handle(Standard_Transient) StepFile::entity(std::string_view id) const {
    const auto found = m_numbers.find(numberOf(id));
    return found == m_numbers.end() ? nullptr : m_reader.Reader().Model()->Value(found->second);
}

std::string_view StepFile::ownerOf(std::string_view representation) const {
    const auto found = m_owners.find(representation);
    return found == m_owners.end() ? std::string_view() : found->second;
}

TopoDS_Shape StepFile::shapeOf(const Handle(Standard_Transient) & entity) const {
    const Handle(Transfer_TransientProcess)& process = m_reader.Reader().WS()->TransferReader()->TransientProcess();
    return process && entity ? TransferBRep::ShapeResult(process, entity) : TopoDS_Shape();
}

TDF_Label StepFile::labelOf(const Handle(Standard_Transient) & entity) const {
    const TDF_Label* label = m_reader.GetShapeLabelMap().Seek(shapeOf(entity));
    return label ? *label : TDF_Label();
}

StepStyles::StepStyles(const StepFile& file, Palette& palette) : m_file(file) {
    const STEPConstruct_Styles styles(file.reader().Reader().WS());
    for (const auto& [number, entity] : file.text().entities) {
        if (!entity.type.ends_with("STYLED_ITEM"))
            continue;
        const Values values = entity.arguments(5);
        Occurrence occurrence{.target = values[2]};
        for (const std::string_view context : itemsOf(values[4]))
            appendPath(context, occurrence.path);
        occurrence.isByContext = occurrence.path.empty();
        for (const std::string_view id : itemsOf(values[1]))
            if (const Entity& style = file.text().at(id);
                style.type == "PRESENTATION_STYLE_BY_CONTEXT" && occurrence.path.empty())
                appendPath(style.arguments(2)[1], occurrence.path);
        const auto style = Handle(StepVisual_StyledItem)::DownCast(file.entity('#' + std::to_string(number)));
        if (occurrence.path.empty() || !style)
            continue;
        occurrence.material = style->Styles() ? materialOf(style, styles, palette) : nullptr;
        if (!occurrence.isByContext)
            style->SetItem(StepVisual_StyledItemTarget());
        m_occurrences[number] = std::move(occurrence);
    }
}

void StepStyles::appendPath(std::string_view context, Values& path, int depth) const {
    const Entity& entity = m_file.text().at(context);
    if (depth > longestPath || entity.list.empty())
        return;
    if (entity.type == "NEXT_ASSEMBLY_USAGE_OCCURRENCE" || entity.type == "MAPPED_ITEM") {
        path.push_back(context);
    } else if (entity.type == "SPECIFIED_HIGHER_USAGE_OCCURRENCE") {
        appendPath(entity.arguments(8)[6], path, depth + 1);
        path.push_back(entity.arguments(8)[7]);
    } else {
        appendPath(m_file.ownerOf(context), path, depth + 1);
    }
}

void StepStyles::addOccurrence(const Occurrence& occurrence, const MaterialRef& material, Document& document) const {
    OccurrenceStyle style{.material = material};
    for (const std::string_view id : occurrence.path) {
        const TDF_Label component = m_file.labelOf(m_file.entity(id));
        if (component.IsNull() || !Shapes::IsComponent(component))
            return;
        style.path.push_back(component);
    }
    if (TDF_Label placed;
        style.path.size() > 1 && Shapes::GetReferredShape(style.path[1], placed) && placed == style.path[0].Father())
        std::ranges::reverse(style.path);
    // Open CASCADE puts such a colour on the component, where it reaches the parts that have none of their own.
    const bool isOnComponent = occurrence.isByContext && material && style.path.size() == 1;
    if (TDF_Label placed;
        isOnComponent && Shapes::GetReferredShape(style.path[0], placed) && Shapes::IsAssembly(placed))
        return;
    if ((isOnComponent || !occurrence.isByContext) &&
        !m_file.text().at(occurrence.target).type.ends_with("REPRESENTATION")) {
        const TopoDS_Shape target = m_file.shapeOf(m_file.entity(occurrence.target));
        style.faces = facesOf(target);
        style.isOfFaces = !target.IsNull() && target.ShapeType() == TopAbs_FACE;
    }
    const int assembly = style.path.front().Father().Tag();
    document.occurrenceStyles.emplace(assembly, std::move(style));
}

void StepStyles::hide(std::string_view id, Document& document, std::set<std::string_view>& seen) const {
    const Entity& entity = m_file.text().at(id);
    if (!seen.insert(id).second)
        return;
    if (const auto styled = m_occurrences.find(numberOf(id)); styled != m_occurrences.end())
        return addOccurrence(styled->second, nullptr, document);
    if (entity.type.ends_with("STYLED_ITEM"))
        return hide(entity.arguments(3)[2], document, seen);
    if (entity.type == "PRESENTATION_LAYER_ASSIGNMENT") {
        for (const std::string_view item : itemsOf(entity.arguments(3)[2]))
            hide(item, document, seen);
        return;
    }
    Occurrence placed;
    if (appendPath(id, placed.path); !placed.path.empty())
        return addOccurrence(placed, nullptr, document);
    // A representation that only holds the origin and the components stands for its whole product.
    const Handle(Standard_Transient) shown =
        m_file.entity(entity.type == "SHAPE_REPRESENTATION" && !m_file.ownerOf(id).empty() ? m_file.ownerOf(id) : id);
    if (const TDF_Label label = m_file.labelOf(shown); !label.IsNull() && !Shapes::IsComponent(label))
        document.hiddenParts.insert(label.Tag());
    else
        document.hiddenFaces.merge(facesOf(m_file.shapeOf(shown)));
}

void StepStyles::addTo(Document& document) const {
    for (const auto& [number, occurrence] : m_occurrences)
        if (occurrence.material)
            addOccurrence(occurrence, occurrence.material, document);
    // CONTEXT_DEPENDENT_INVISIBILITY holds only in one saved view.
    std::set<std::string_view> seen;
    for (const auto& [number, entity] : m_file.text().entities)
        if (entity.type == "INVISIBILITY")
            for (const std::string_view item : itemsOf(entity.arguments(1)[0]))
                hide(item, document, seen);
}

} // namespace frisket::importer::cad
