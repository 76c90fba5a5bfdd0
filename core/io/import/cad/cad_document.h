#pragma once

#include "core/io/import/common/assembly.h"

#include <Message_ProgressRange.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

namespace frisket::importer::cad {

/// What a translator read: Open CASCADE's tree of assemblies, with names and colours.
struct Document {
    Handle(TDocStd_Document) tree;
    ModelSpace space;
    std::map<const TopoDS_TShape*, QString> bodyNames;
};

/// Meshes each part once, and places it as often as the tree does.
Result<Scene> convertDocument(const Document& document, ImportJob& job, const Message_ProgressRange& progress);

} // namespace frisket::importer::cad
