#pragma once

#include "core/scene/camera.h"
#include "core/scene/color.h"
#include "core/scene/material.h"
#include "core/scene/object_id.h"

#include <memory>
#include <vector>

namespace frisket {

enum class OutlineStyle : std::uint8_t { Screen, Scaled };
enum class OutlineHidden : std::uint8_t { Show, Dim, Hide };
enum class OutlineJoin : std::uint8_t {
    Merged,
    Separate, ///< One for each mesh, or for each whole thing.
    Selected, ///< One for each thing that was selected in the window. On the command line it is as `Merged`.
};

struct OutlineSettings {
    static constexpr double minWidth = 1;
    static constexpr double maxWidth = 32;
    static constexpr double minScale = 1.01;
    static constexpr double maxScale = 1.3;

    bool isEnabled = true;
    Color color{255, 128, 0};
    /// Tells the active object from the others that are selected with it. Without one, it follows `color`.
    std::optional<Color> activeColor;
    Color hoverColor{110, 200, 255};
    double width = 3; ///< Logical pixels.
    OutlineStyle style = OutlineStyle::Screen;
    double scale = 1.05; ///< Of the `Scaled` style's copy.
    OutlineHidden hidden = OutlineHidden::Dim;
    OutlineJoin join = OutlineJoin::Selected;

    Color colorOfActive() const;

    bool operator==(const OutlineSettings&) const = default;
};

enum class Look : std::uint8_t { Plain, Studio, Technical, Lines, Lit };
enum class ColorBy : std::uint8_t { Material, Part };
enum class HiddenLines : std::uint8_t { Hide, Dashed };

constexpr bool hasLines(Look look) {
    return look == Look::Technical || look == Look::Lines;
}

struct LineSettings {
    Color color{0, 0, 0};
    double width = 1.5;                     ///< Logical pixels.
    double creaseAngle = 25;                ///< Degrees.
    HiddenLines hidden = HiddenLines::Hide; ///< In the `Lines` look.
    bool showsTangentEdges = false;         ///< Where a CAD solid's faces meet smoothly, as thin lines.

    bool operator==(const LineSettings&) const = default;
};

enum class SkyKind : std::uint8_t { None, Gradient, Panorama, Cube };

struct Sky {
    SkyKind kind = SkyKind::None;
    Color zenith{64, 120, 200};
    Color horizon{214, 226, 238};
    Color ground{92, 88, 84};
    ImageRef panorama;             ///< Equirectangular; its centre is seen along -z.
    std::array<ImageRef, 6> faces; ///< +x, -x, +y, -y, +z, -z, laid out as an OpenGL cube map. Any may be null.
    /// These two hold in the lit look.
    double strength = 1;
    double rotation = 0; ///< Degrees about y, anticlockwise from above.

    /// Whether it shows a panorama or a cube, which then lights the studio looks.
    bool hasPictures() const;

    bool operator==(const Sky&) const = default;
};

enum class DepthFormat : std::uint8_t { ReversedFloat32, Fixed24 };

struct DepthSettings {
    DepthFormat format = DepthFormat::ReversedFloat32;
    bool isRangeManual = false;
    double nearPlane = 0.1; ///< Scene units, above 0 and below `farPlane`.
    double farPlane = 1000;

    bool operator==(const DepthSettings&) const = default;
};

enum class LabelPlacement : std::uint8_t { Near, Around }; ///< Each near its part, or all in a ring round the model.

struct LabelSettings {
    static constexpr int minSize = 8;
    static constexpr int maxSize = 128;

    int size = 14;                ///< Of the text, in logical pixels. Lines and balloons grow with it.
    bool repeatsBalloons = false; ///< On every piece of a part, while there is room.
    bool showsCounts = true;      ///< A balloon that stands for several pieces says how many.
    LabelPlacement placement = LabelPlacement::Near;

    bool operator==(const LabelSettings&) const = default;
};

struct Step;
struct ViewSnapshot;

struct NamedView {
    QString name;
    Camera camera;
    std::shared_ptr<const ViewSnapshot>
        snapshot; ///< What else it remembers; null for a camera alone. Compares by identity.
    /// The object whose `CameraLens` it was made from, until the user changes the view.
    ObjectId cameraObject = ObjectId::None;
    std::shared_ptr<const Step> step; ///< Null unless it is a step of a build. Compares by identity.

    bool operator==(const NamedView&) const = default;
};

enum class LengthUnit : std::uint8_t { None, Millimetre, Centimetre, Metre, Inch, Foot };
enum class UpAxis : std::uint8_t { Y, Z };

/// What the numbers in an STL, OBJ or PLY file mean. The default takes them as the scene's own.
struct FileSpace {
    LengthUnit unit = LengthUnit::None;
    UpAxis up = UpAxis::Y;

    bool operator==(const FileSpace&) const = default;
};

enum class Paper : std::uint8_t { A4, Letter };

/// What a build manual has beside its steps.
struct ManualSettings {
    QString title; ///< Empty for the model's name.
    QString revision;
    Paper paper = Paper::A4;
    bool showsScrewsAtFullSize = true;

    bool operator==(const ManualSettings&) const = default;
};

/// What a scene holds beside its objects.
struct SceneSettings {
    static constexpr int maxNestingDepth = 4;

    Look look = Look::Plain;
    ColorBy colorBy = ColorBy::Material;
    std::optional<Color> background; ///< In place of the look's own.
    LineSettings lines;
    LabelSettings labels;
    OutlineSettings outline;
    Sky sky;
    double exposure = 0;   ///< Of the lit look, in stops: each one doubles the light.
    double exposedFor = 0; ///< The lux at which a surface shows its own colour; 0 to work it out from the lights.
    DepthSettings depth;
    int nestingDepth = 2; ///< Of mirrors and portals seen in each other, from 1.
    std::vector<NamedView> views;
    /// What lengths are shown and typed in. With any but `None`, the scene's own numbers are metres.
    LengthUnit unit = LengthUnit::None;
    FileSpace exported;
    double explode = 0; ///< From 0, assembled, to 1.
    bool showsTrails = true;
    ManualSettings manual;

    /// The plain look has no background of its own, and takes `ofPlain`.
    Color backgroundOr(Color ofPlain) const;

    bool operator==(const SceneSettings&) const = default;
};

} // namespace frisket
