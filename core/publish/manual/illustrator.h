#pragma once

#include "core/geometry/screw_shape.h"
#include "core/publish/manual/manual.h"

namespace frisket {

/// The bodies of these pieces under their own ids, where they end up. No piece is hidden, cut, exploded or animated.
Scene assembledAlone(const Scene& scene, ObjectSpan pieces);
/// The same as meshes, the largest first.
PlacedShape assembledShapeOf(const Scene& scene, ObjectId piece);

/// Draws the pictures of a manual. What it is given must outlive it.
class Illustrator {
public:
    /// Pixels. A picture is then trimmed to its ink.
    static constexpr QSize partSize{200, 150};

    Illustrator(const PictureSource& source, const Scene& scene) : m_source(source), m_scene(scene) {}

    /// It appends to `notes` what the drawing leaves out.
    Result<Illustration> step(const NamedView& view, QStringList& notes, const Progress& progress) const;
    /// Upright, from the corner that shows the most of it.
    Result<Illustration> assembly(ObjectSpan pieces, QSize size, const Progress& progress) const;
    /// Lying flat, with the side up that has the most to show.
    Result<Illustration> part(ObjectId piece, const Progress& progress) const;
    /// With its head to the left: from a corner, or from the side at a scale of 1:1.
    Result<Illustration> screw(ObjectId piece, const ScrewShape& screw, const Progress& progress) const;
    Result<Illustration> screwAtFullSize(ObjectId piece, const ScrewShape& screw, const Progress& progress) const;

private:
    /// From the most telling of these directions, which are the cameras'; the first, unless another is clearly better.
    Result<Illustration> fromBestOf(const Scene& alone, std::span<const Camera> cameras, QSize size,
                                    const Progress& progress) const;
    Result<Illustration> draw(const Shot& shot, QStringList& notes, const Progress& progress) const;

    const PictureSource& m_source;
    const Scene& m_scene;
};

} // namespace frisket
