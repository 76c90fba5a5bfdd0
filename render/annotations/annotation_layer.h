#pragma once

#include "render/annotations/anchor_search.h"
#include "render/annotations/annotation_sprites.h"
#include "render/annotations/step_annotations.h"

namespace frisket {

/// A scene's dimensions and labels in a view, and its step's balloons, arrows and insets. Placing labels takes an id
/// map, so it is done only when asked; until then they follow the points of their parts that they were last placed by.
class AnnotationLayer {
public:
    /// Brings the figures up to date. It reads no pixels. False if nothing has changed.
    bool follow(const Scene& scene, const View& view);
    /// Whether the labels were placed for the scene and view last followed.
    bool isSettled() const { return (m_labels.empty() && !m_showsStep) || m_placedFor == m_followed; }
    /// Works towards that for a few milliseconds. The id buffer and `scene` must have the scene last followed.
    void refine(IdBuffer& idBuffer, const Scene& scene);
    /// Does all of that work now.
    void settle(IdBuffer& idBuffer, const Scene& scene);

    /// The notes are those of the last placing.
    const Annotations& annotations() const { return m_annotations; }

    /// Paints the sprite again if it would differ.
    void paint(const Scene& scene, const Highlights& highlights);
    const Sprite& sprite() const { return m_sprite; }

private:
    /// All that the figures depend on.
    struct Key {
        Revision revision = Revision::None;
        Camera camera;
        QSize size;
        double pixelRatio = 1;
        bool isFalseColor = false;
        LengthUnit unit = LengthUnit::None;
        LabelSettings labels;
        LineSettings lines; ///< Of insets.
        DepthSettings depth;
        bool showsTrails = false;
        std::shared_ptr<const ItemTable> items;

        View view() const { return {.camera = camera, .size = size, .pixelRatio = pixelRatio}; }
        QSizeF logicalSize() const { return QSizeF(size) / pixelRatio; }
        bool operator==(const Key&) const = default;
    };

    struct PlacedLabel {
        Annotation figure;
        glm::dmat4 world{1}; ///< Of what its leader ends on, then.
    };

    void list(const Scene& scene);
    std::optional<Annotation> followedLabel(const Scene& scene, const PlacedLabel& placed) const;
    AnchorSearch& search(const Scene& scene);
    void place(IdBuffer& idBuffer, const Scene& scene);

    ObjectIds m_dimensions;
    ObjectIds m_labels; ///< Those that are shown.
    bool m_showsStep = false;
    Key m_followed;
    Key m_placedFor;
    std::optional<AnchorSearch> m_search; ///< Under way, for `m_followed`.
    std::optional<Scene> m_withBalloons;  ///< What that search is in, if a step adds balloons.
    std::vector<PlacedLabel> m_placed;
    std::optional<StepAnnotations> m_step;
    Annotations m_annotations;
    std::optional<Accents> m_painted; ///< None if the figures have changed since.
    Sprite m_sprite;
};

} // namespace frisket
