#pragma once

#include "core/drawing/step_cameras.h"
#include "core/publish/picture_source.h"
#include "render/view.h"

namespace frisket {

class PictureRenderer;

/// A renderer's pictures of one view. The renderer's context must be current for every call, on any thread.
class RenderedPictures final : public PictureSource {
public:
    RenderedPictures(PictureRenderer& renderer, const View& view, Highlights highlights = {})
        : m_renderer(renderer), m_view(view), m_highlights(std::move(highlights)) {}

    Color background() const override { return m_view.background; }
    Color defaultBackground() const override { return View::defaultBackground; }
    Result<QImage> picture(const Shot& shot, const Progress& progress) const override;
    Result<Annotations> annotations(const Shot& shot) const override;
    Result<PixelMaps> maps(const Shot& shot, bool withDepths, const Progress& progress) const override;
    Result<Drawing> drawing(const Shot& shot, const DrawingOptions& options, QStringList& notes,
                            const Progress& progress) const override;

private:
    View viewOf(const Shot& shot) const;

    PictureRenderer& m_renderer;
    View m_view;
    Highlights m_highlights;
};

/// For choosing the cameras of steps. The renderer must outlive it, and its context be current for every call.
SceneIdSource idSourceOf(PictureRenderer& renderer);

} // namespace frisket
