#pragma once

#include "core/io/import/cad/cad_document.h"
#include "core/io/import/common/part21.h"

#include <STEPCAFControl_Reader.hxx>

#include <unordered_map>

namespace frisket::importer::cad {

/// A STEP file that Open CASCADE has parsed, beside its text: Open CASCADE drops the references that its schema does
/// not know, and these differ between its versions. Entities are named as in the text, such as `#12`.
class StepFile {
public:
    /// Both must outlive this.
    StepFile(STEPCAFControl_Reader& reader, const part21::File& text);

    STEPCAFControl_Reader& reader() const { return m_reader; }
    const part21::File& text() const { return m_text; }
    /// Null if there is none.
    Handle(Standard_Transient) entity(std::string_view id) const;
    /// The product definition or the occurrence whose shape a representation or a relationship gives. May be empty.
    std::string_view ownerOf(std::string_view representation) const;

    /// After the transfer, what the entity has become. Null if nothing.
    TopoDS_Shape shapeOf(const Handle(Standard_Transient) & entity) const;
    TDF_Label labelOf(const Handle(Standard_Transient) & entity) const;

private:
    STEPCAFControl_Reader& m_reader;
    const part21::File& m_text;
    std::unordered_map<std::int64_t, int> m_numbers; ///< In Open CASCADE's model, by id.
    std::map<std::string_view, std::string_view> m_owners;
};

/// What is hidden, and the colours of single occurrences, after the CAx-IF's Recommended Practices for Model Styling
/// and Organization.
class StepStyles {
public:
    /// Call before the transfer. It takes overriding styles from Open CASCADE, which would paint every instance.
    StepStyles(const StepFile& file, Palette& palette);

    /// Call after the transfer.
    void addTo(Document& document) const;

private:
    struct Occurrence {
        part21::Values path; ///< Of assembly usages or mapped items.
        std::string_view target;
        MaterialRef material;
        /// From a PRESENTATION_STYLE_BY_CONTEXT. That is for the whole occurrence, though its target may be one body.
        bool isByContext = false;
    };

    void appendPath(std::string_view context, part21::Values& path, int depth = 0) const;
    void addOccurrence(const Occurrence& occurrence, const MaterialRef& material, Document& document) const;
    void hide(std::string_view id, Document& document, std::set<std::string_view>& seen) const;

    const StepFile& m_file;
    std::map<std::int64_t, Occurrence> m_occurrences; ///< By their styled items.
};

} // namespace frisket::importer::cad
