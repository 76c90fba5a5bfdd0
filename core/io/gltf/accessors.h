#pragma once

#include "core/io/gltf/source.h"

namespace frisket::gltf {

/// Rows of numbers in memory that the source keeps. All `count` rows are known to lie inside it.
struct Accessor {
    const char* data = nullptr;
    std::size_t count = 0;
    std::size_t stride = 0;
    std::size_t width = 1; ///< Numbers in a row.
    Component component = Component::Float;
    bool isNormalized = false;
};

/// Which rows to read, in rising order; empty for all.
using Rows = std::span<const std::uint32_t>;

class Accessors {
public:
    explicit Accessors(Source& source);

    /// What the file declares; nothing is read.
    Json json(Json reference) const { return m_table.at(reference); }
    std::size_t declaredCount(Json reference) const { return json(reference)["count"].index().value_or(0); }
    /// With sparse values applied.
    const Accessor& get(Json reference);

    /// `Value` is made of floats. Numbers that a row lacks are those of `fill`.
    template <class Value>
    std::vector<Value> read(const Accessor& accessor, Rows rows = {}, const Value& fill = Value(0)) {
        const std::size_t count = rows.empty() ? accessor.count : rows.size();
        m_source.claimMemory(count, sizeof(Value));
        std::vector<Value> values(count, fill);
        readFloats(accessor, rows, reinterpret_cast<float*>(values.data()), sizeof(Value) / sizeof(float));
        return values;
    }
    /// Row after row.
    std::vector<float> readNumbers(const Accessor& accessor);
    std::vector<std::uint32_t> readIndices(const Accessor& accessor);

private:
    static void readFloats(const Accessor& accessor, Rows rows, float* out, std::size_t width);
    void locate(Accessor& accessor, Json place);
    void applySparse(Accessor& accessor, Json sparse);

    Source& m_source;
    Table m_table;
    std::vector<std::optional<Accessor>> m_known;
};

} // namespace frisket::gltf
