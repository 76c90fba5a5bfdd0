#pragma once

#include "core/assembly/parts_list.h"
#include "core/publish/emphasis.h"
#include "core/publish/picture_source.h"
#include "core/scene/step.h"

/// What a build manual says and shows, in no format yet.
namespace frisket {

/// A line drawing on no paper, with the area of it that has ink.
struct Illustration {
    Drawing drawing;
    QRect area; ///< Empty for no picture.

    explicit operator bool() const { return !area.isEmpty(); }
};

struct ManualPart {
    PartRow row;
    ObjectIds objects;     ///< Its pieces and their bodies, by which drawings know them.
    Illustration picture;  ///< None for an item that is not modelled.
    QString size;          ///< Such as "M4 × 20" or "80 × 40 × 5 mm". Empty in a scene without a unit.
    Illustration fullSize; ///< A screw from the side, to scale; if the manual has those.
};

/// Some pieces of one part.
struct PartUse {
    std::size_t part = 0; ///< An index into the manual's parts.
    std::size_t count = 0;
    ObjectIds objects;
};

struct ManualStep {
    struct Notice {
        Step::Notice::Kind kind = Step::Notice::Kind::Tip;
        std::vector<Paragraph> paragraphs;
    };
    /// A subassembly that the step fits.
    struct Join {
        QString name;
        QString origin; ///< Such as "from steps 3–5".
        Illustration picture;
        ObjectIds objects;
    };

    int number = 0;
    QString title;
    QString subassemblyNote; ///< Names the subassembly that it works on, and the step that fits that. Else empty.
    std::vector<Paragraph> paragraphs;
    std::vector<Notice> notices;
    std::vector<PartUse> parts;
    std::vector<Join> joins;
    Illustration picture;
};

struct Manual {
    ManualSettings settings; ///< With a title.
    Illustration product;
    std::vector<ManualPart> parts;
    QStringList columns; ///< The user's own, in the parts' rows.
    std::vector<ManualStep> steps;
    std::vector<PartUse> leftOver; ///< The pieces that are in no step.
    QStringList notes;             ///< For the author, and no part of the manual.
};

/// `name` is the title unless the scene has one. The source may have any size and camera, and has a pixel ratio of 1.
Result<Manual> makeManual(const PictureSource& source, const Scene& scene, const QString& name,
                          const Progress& progress = {});
/// With this one step, and the pictures of only its parts.
Result<Manual> makeManualOfStep(const PictureSource& source, const Scene& scene, std::size_t step,
                                const Progress& progress = {});

} // namespace frisket
