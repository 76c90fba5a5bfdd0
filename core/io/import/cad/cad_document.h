#pragma once

#include "core/io/import/cad/step_solids.h"
#include "core/io/import/common/assembly.h"
#include "core/scene/product.h"

#include <Message_ProgressRange.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <set>

namespace frisket::importer::cad {

/// Faces, wherever they are placed.
using FaceSet = std::set<const TopoDS_TShape*>;

/// A colour or a hiding that holds for one occurrence of a part or subassembly, and not for its others.
struct OccurrenceStyle {
    std::vector<TDF_Label> path; ///< Components, each of the assembly that the one before it places.
    FaceSet faces;               ///< Empty for the whole occurrence.
    bool isOfFaces = false;      ///< Otherwise it is of bodies, and faces keep colours of their own.
    MaterialRef material;        ///< Null hides.
};

/// What the translators read: Open CASCADE's tree of assemblies with names and colours, and what that tree lacks.
/// Parts and assemblies are known by the tags of their labels, which are all siblings.
struct Document {
    Handle(TDocStd_Document) tree;
    TDF_LabelSequence roots;
    ModelSpace space{1e-3, true}; ///< The translators give millimetres, whatever the file's unit.
    /// Its writer calls a shape without a name by its type, such as SHELL.
    bool hasTypesAsNames = false;
    std::map<const TopoDS_TShape*, QString> bodyNames;
    std::map<int, Product> products;              ///< Of STEP files, with the texts as they are written.
    std::map<int, TDF_LabelSequence> linkedRoots; ///< What other files hold for the parts that are empty here.
    std::set<int> hiddenParts;
    FaceSet hiddenFaces;
    std::multimap<int, OccurrenceStyle> occurrenceStyles; ///< By the assembly in which their paths start.
    Palette palette;
    StepSolids solids;
};

/// These give the roots that they have added to the tree.
Result<TDF_LabelSequence> readStep(std::string_view bytes, Document& document, ImportJob& job,
                                   const Message_ProgressRange& progress);
Result<TDF_LabelSequence> readIges(std::string_view bytes, Document& document, ImportJob& job,
                                   const Message_ProgressRange& progress);

/// Runs one of Open CASCADE's translators, and fails with `refusal` if that returns false. Only a crash in here is
/// blamed on Open CASCADE.
Result<> runTranslator(const std::function<bool()>& translate, const QString& refusal);
/// The shapes that no assembly places, of those whose tags are above `lastTag`.
TDF_LabelSequence rootsOf(const Document& document, int lastTag = 0);
/// `writer` is the part of the file's header that names the program.
ModelSource exchangeSource(const QString& format, double metresPerUnit, const QString& writer);
/// A warning.
QString notBuilt(std::size_t count);

/// Meshes each part once, and places it as often as the tree does.
Result<Scene> convertDocument(Document& document, ImportJob& job, const Message_ProgressRange& progress);

/// Of the time that reading takes, before Open CASCADE reports any progress.
constexpr double parsingShare = 0.15;

} // namespace frisket::importer::cad
