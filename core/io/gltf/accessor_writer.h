#pragma once

#include "core/io/gltf/output.h"

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/mat4x4.hpp>

#include <optional>

namespace frisket::gltf {

/// Adds accessors. Their values are not copied, and must last until the file is written.
class AccessorWriter {
public:
    enum class Bounds : std::uint8_t { Unstated, Stated };

    explicit AccessorWriter(Output& output) : m_output(output) {}

    /// None for no values.
    template <class Value>
    std::optional<std::size_t> add(const std::vector<Value>& values, Output::Target target = Output::Target::Vertices,
                                   Bounds bounds = Bounds::Unstated) {
        if (values.empty())
            return std::nullopt;
        constexpr Component component = std::is_same_v<Value, std::uint32_t>  ? Component::Uint32
                                        : std::is_same_v<Value, glm::u16vec4> ? Component::Uint16
                                                                              : Component::Float;
        return addRows(bytesOf(values), component, component == Component::Uint16 ? 4 : sizeof(Value) / 4, target,
                       bounds);
    }
    /// Of floats, so many in a row.
    std::size_t addNumbers(const std::vector<float>& numbers, std::size_t width) {
        return addRows(bytesOf(numbers), Component::Float, width, Output::Target::None, Bounds::Unstated);
    }

    void writeTable(JsonWriter& json) const { m_accessors.writeTo(json, "accessors"); }

private:
    template <class Value>
    static QByteArrayView bytesOf(const std::vector<Value>& values) {
        return {reinterpret_cast<const char*>(values.data()), qsizetype(values.size() * sizeof(Value))};
    }
    /// Only floats can have bounds.
    std::size_t addRows(QByteArrayView bytes, Component component, std::size_t width, Output::Target target,
                        Bounds bounds);

    Output& m_output;
    JsonList m_accessors;
};

} // namespace frisket::gltf
