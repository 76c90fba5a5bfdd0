#include "core/io/gltf/accessors.h"

#include <cstring>

namespace frisket::gltf {
namespace {

static_assert(Q_BYTE_ORDER == Q_LITTLE_ENDIAN, "glTF's numbers are copied as they lie in the file");

Component componentOf(Json json) {
    const std::size_t code = json["componentType"].index().value_or(0);
    if (code < std::size_t(Component::Int8) || code > std::size_t(Component::Float))
        refuse(Messages::tr("an accessor has an unknown component type"));
    return Component(code);
}

std::size_t widthOf(std::string_view type) {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 5> widths{
        {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
    for (const auto& [name, width] : widths)
        if (name == type)
            return width;
    refuse(Messages::tr("an accessor has a type that does not suit its use"));
}

/// Calls `visit` with a zero of the component's type.
template <class Visit>
auto withType(Component component, Visit visit) {
    switch (component) {
    case Component::Int8:
        return visit(std::int8_t{0});
    case Component::Uint8:
        return visit(std::uint8_t{0});
    case Component::Int16:
        return visit(std::int16_t{0});
    case Component::Uint16:
        return visit(std::uint16_t{0});
    case Component::Int32:
        return visit(std::int32_t{0});
    case Component::Uint32:
        return visit(std::uint32_t{0});
    case Component::Float:
        break;
    }
    return visit(0.0F);
}

std::size_t rowBytes(const Accessor& accessor) {
    return accessor.width * withType(accessor.component, [](auto number) { return sizeof number; });
}

} // namespace

Accessors::Accessors(Source& source) : m_source(source), m_table(source.root(), "accessors"), m_known(m_table.size()) {}

const Accessor& Accessors::get(Json reference) {
    const std::size_t index = m_table.indexOf(reference);
    if (m_known[index])
        return *m_known[index];
    const Json json = m_table[index];
    Accessor accessor{.count = json["count"].index().value_or(0),
                      .width = widthOf(json["type"].text()),
                      .component = componentOf(json),
                      .isNormalized = json["normalized"].boolean(false)};
    if (json["bufferView"])
        locate(accessor, json);
    if (!json["bufferView"] || json["sparse"])
        applySparse(accessor, json["sparse"]);
    return m_known[index].emplace(accessor);
}

void Accessors::locate(Accessor& accessor, Json place) {
    const Source::View view = m_source.view(place["bufferView"]);
    const std::size_t offset = place["byteOffset"].index().value_or(0);
    const std::size_t size = rowBytes(accessor);
    const auto available = std::size_t(view.bytes.size());
    accessor.stride = view.stride > 0 ? view.stride : size;
    if (accessor.count == 0)
        return;
    if (offset + size > available || accessor.count - 1 > (available - offset - size) / accessor.stride)
        refuse(Messages::tr("an accessor declares more data than its buffer view holds"));
    accessor.data = view.bytes.data() + offset;
}

void Accessors::applySparse(Accessor& accessor, Json sparse) {
    const std::size_t size = rowBytes(accessor);
    char* dense = m_source.allocate(accessor.count, size);
    for (std::size_t row = 0; accessor.data && row < accessor.count; ++row)
        std::memcpy(dense + row * size, accessor.data + row * accessor.stride, size);
    accessor.data = dense;
    accessor.stride = size;
    if (!sparse)
        return;

    Accessor indices{.count = sparse["count"].index().value_or(0), .component = componentOf(sparse["indices"])};
    Accessor values{.count = indices.count, .width = accessor.width, .component = accessor.component};
    locate(indices, sparse["indices"]);
    locate(values, sparse["values"]);
    const std::vector<std::uint32_t> rows = readIndices(indices);
    for (std::size_t at = 0; at < rows.size(); ++at) {
        if (rows[at] >= accessor.count)
            refuse(Messages::tr("a sparse accessor has an index that is out of range"));
        std::memcpy(dense + rows[at] * size, values.data + at * values.stride, size);
    }
}

void Accessors::readFloats(const Accessor& accessor, Rows rows, float* out, std::size_t width) {
    const std::size_t count = rows.empty() ? accessor.count : rows.size();
    Q_ASSERT(rows.empty() || rows.back() < accessor.count);
    if (count > 0 && rows.empty() && accessor.component == Component::Float && accessor.width == width &&
        accessor.stride == width * sizeof(float)) {
        std::memcpy(out, accessor.data, count * accessor.stride);
        return;
    }
    withType(accessor.component, [&]<class Number>(Number number) {
        const bool isScaled = accessor.isNormalized && std::is_integral_v<Number>;
        const auto largest = float(std::numeric_limits<Number>::max());
        for (std::size_t at = 0; at < count; ++at) {
            const char* row = accessor.data + (rows.empty() ? at : rows[at]) * accessor.stride;
            for (std::size_t column = 0; column < std::min(width, accessor.width); ++column) {
                std::memcpy(&number, row + column * sizeof number, sizeof number);
                out[at * width + column] = isScaled ? std::max(float(number) / largest, -1.0F) : float(number);
            }
        }
    });
}

std::vector<float> Accessors::readNumbers(const Accessor& accessor) {
    m_source.claimMemory(accessor.count, accessor.width * sizeof(float));
    std::vector<float> numbers(accessor.count * accessor.width);
    readFloats(accessor, {}, numbers.data(), accessor.width);
    return numbers;
}

std::vector<std::uint32_t> Accessors::readIndices(const Accessor& accessor) {
    if (accessor.component == Component::Float || accessor.width != 1)
        refuse(Messages::tr("its indices are not whole numbers"));
    m_source.claimMemory(accessor.count, sizeof(std::uint32_t));
    std::vector<std::uint32_t> indices(accessor.count);
    withType(accessor.component, [&](auto number) {
        for (std::size_t at = 0; at < accessor.count; ++at) {
            std::memcpy(&number, accessor.data + at * accessor.stride, sizeof number);
            indices[at] = std::uint32_t(std::int64_t(number));
        }
    });
    return indices;
}

} // namespace frisket::gltf
