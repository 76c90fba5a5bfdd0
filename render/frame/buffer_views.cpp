#include "render/frame/buffer_views.h"

#include "render/gl/flip_rows.h"
#include "render/gl/functions.h"

#include <QImage>

#include <algorithm>

namespace frisket {
namespace {

/// Neighbouring numbers get hues far apart.
Color colorForNumber(std::uint32_t number) {
    const double goldenRatio = 0.6180339887498949;
    const QColor color = QColor::fromHsvF(float(std::fmod(number * goldenRatio, 1.0)), 0.45F + 0.2F * float(number % 3),
                                          1 - 0.07F * float(number / 3 % 5));
    return {uchar(color.red()), uchar(color.green()), uchar(color.blue())};
}

Color grey(double share) {
    const auto level = std::uint8_t(std::lround(255 * std::clamp(share, 0.0, 1.0)));
    return {level, level, level};
}

/// Hotter, and always brighter, with each further layer.
Color heat(float layers) {
    static constexpr Color scale[] = {{56, 56, 150},  {30, 110, 200},  {20, 165, 170},  {90, 200, 90},
                                      {235, 190, 60}, {255, 215, 130}, {255, 235, 195}, {255, 255, 255}};
    return scale[std::clamp<std::size_t>(std::size_t(layers), 1, std::size(scale)) - 1];
}

/// `colorAt(index)` gives nothing for the background.
template <class ColorAt>
QImage paint(const View& view, ColorAt colorAt) {
    QImage image(view.size, QImage::Format_RGBA8888);
    auto* pixels = reinterpret_cast<Color*>(image.bits());
    for (std::size_t at = 0; pixels && at < std::size_t(view.size.width()) * view.size.height(); ++at)
        pixels[at] = std::optional<Color>(colorAt(at)).value_or(view.background);
    return image.convertToFormat(QImage::Format_RGBA8888_Premultiplied);
}

DepthRange rangeOf(const IdMap& map) {
    DepthRange range;
    for (const float depth : map.depths)
        if (depth > 0)
            range = {range.farthest > 0 ? std::min<double>(range.nearest, depth) : depth,
                     std::max<double>(range.farthest, depth)};
    return range;
}

} // namespace

int stencilValueOf(ObjectId id) {
    return id == ObjectId::None ? 0 : int((toIndex(id) - 1) % 255 + 1);
}

QImage colorBuffer(IdBuffer& idBuffer, const View& view, DepthRange& range) {
    const QRect all(QPoint(0, 0), view.size);
    if (view.buffer == BufferView::RawDepth) {
        std::vector<float> depths(std::size_t(all.width()) * all.height());
        readPixels(all, GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
        return paint(view, [&](std::size_t at) { return grey(depths[at]); });
    }
    if (view.buffer == BufferView::Overdraw) {
        const std::vector<float> layers = idBuffer.overdraw(view);
        return paint(view,
                     [&](std::size_t at) { return layers[at] > 0 ? std::optional(heat(layers[at])) : std::nullopt; });
    }
    const IdMap map = idBuffer.idMap(view, all);
    range = rangeOf(map);
    // A flat face square to the view has one depth, but for rounding.
    const double span = std::max(range.farthest - range.nearest, 1e-3 * range.farthest);
    std::pair<ObjectId, Color> last;
    const auto colorAt = [&](std::size_t at) -> std::optional<Color> {
        const ObjectId id = map.ids[at];
        if (id == ObjectId::None)
            return std::nullopt;
        if (view.buffer == BufferView::Depth)
            return grey(1 - (1 - DepthRange::darkestGrey / 255.0) * (map.depths[at] - range.nearest) / span);
        if (view.buffer == BufferView::Stencil) // Shuffled, so that neighbouring values can be told apart.
            return grey(0.35 + 0.65 * (stencilValueOf(id) * 97 % 255) / 254.0);
        if (id != last.first)
            last = {id, colorForNumber(toIndex(id))};
        return last.second;
    };
    return flipRows(paint(view, colorAt));
}

} // namespace frisket
