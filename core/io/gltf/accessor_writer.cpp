#include "core/io/gltf/accessor_writer.h"

#include <algorithm>
#include <span>

namespace frisket::gltf {

std::size_t AccessorWriter::addRows(QByteArrayView bytes, Component component, std::size_t width, Output::Target target,
                                    Bounds bounds) {
    constexpr std::array types{"SCALAR", "VEC2", "VEC3", "VEC4"};
    const std::size_t count = std::size_t(bytes.size()) / width / (component == Component::Uint16 ? 2 : 4);
    return m_accessors.add([&](JsonWriter& json) {
        json.field("bufferView", m_output.addView(bytes, target));
        json.field("componentType", int(component));
        json.field("count", count);
        json.field("type", width == 16 ? "MAT4" : types.at(width - 1));
        if (bounds == Bounds::Unstated)
            return;
        const std::span numbers(reinterpret_cast<const float*>(bytes.data()), count * width);
        std::vector<float> low(numbers.begin(), numbers.begin() + std::ptrdiff_t(width));
        std::vector<float> high = low;
        for (std::size_t row = 0; row < numbers.size(); row += width) {
            for (std::size_t column = 0; column < width; ++column) {
                low[column] = std::min(low[column], numbers[row + column]);
                high[column] = std::max(high[column], numbers[row + column]);
            }
        }
        json.list("min", low);
        json.list("max", high);
    });
}

} // namespace frisket::gltf
