#pragma once

#include "core/io/import/3mf/package.h"
#include "core/scene/color.h"

namespace frisket::importer::threemf {

/// What a slicer notes about an object, or about one of its parts.
struct SlicerPart {
    QString name;
    std::uint32_t filament = 0;       ///< From 1; 0 takes that of what it belongs to.
    bool isPrinted = true;            ///< False for modifiers, negative volumes, and support blockers and enforcers.
    std::uint32_t objectId = noIndex; ///< Bambu Studio and OrcaSlicer make each part a component.
    std::uint32_t firstTriangle = noIndex; ///< PrusaSlicer makes each a run of the object's triangles.
    std::uint32_t lastTriangle = noIndex;
};

struct SlicerObject {
    SlicerPart whole;
    std::vector<SlicerPart> parts;
};

/// The side files of PrusaSlicer, Bambu Studio, OrcaSlicer and Cura. Any other 3MF has an empty one.
struct SlicerProject {
    SlicerProject(const Package& package, QStringList& warnings);

    std::map<std::uint32_t, SlicerObject> objects; ///< By their ids in the root model.
    std::map<std::uint32_t, Color> filaments;      ///< From 1.
};

/// Cura keeps its notes in the object's own element.
void applyCuraSettings(const xml::Element& object, SlicerPart& part);

/// The paint on one triangle, which the slicer may have split up to follow the brush.
struct Paint {
    explicit Paint(std::string_view code);

    std::uint32_t filament = 0; ///< That covers most of it; 0 for the part's own.
    bool isMixed = false;
};

} // namespace frisket::importer::threemf
