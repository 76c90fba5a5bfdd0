#include "core/io/gltf/draco.h"

#include <draco/compression/decode.h>

namespace frisket::gltf {
namespace {

[[noreturn]] void refuseDamaged() {
    refuse(Messages::tr("its Draco-compressed data is damaged"));
}

Component componentOf(draco::DataType type) {
    constexpr std::array<std::pair<draco::DataType, Component>, 7> components{{{draco::DT_INT8, Component::Int8},
                                                                               {draco::DT_UINT8, Component::Uint8},
                                                                               {draco::DT_INT16, Component::Int16},
                                                                               {draco::DT_UINT16, Component::Uint16},
                                                                               {draco::DT_INT32, Component::Int32},
                                                                               {draco::DT_UINT32, Component::Uint32},
                                                                               {draco::DT_FLOAT32, Component::Float}}};
    for (const auto& [known, component] : components)
        if (known == type)
            return component;
    refuseDamaged();
}

} // namespace

DracoPrimitive::DracoPrimitive(Source& source, Json compression)
    : m_source(source), m_attributeIds(compression["attributes"]) {
    // Scene files are read in the editor's own process, which a decoder that trusts its input must not endanger.
    if (source.isSceneFile())
        refuse(Messages::tr("it holds Draco-compressed data, which a scene file never does"));
    const QByteArrayView bytes = source.view(compression["bufferView"]).bytes;
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), std::size_t(bytes.size()));
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok())
        refuseDamaged();
    m_points = std::move(decoded).value();
}

DracoPrimitive::~DracoPrimitive() = default;

std::vector<std::uint32_t> DracoPrimitive::triangles() const {
    std::vector<std::uint32_t> indices;
    if (const auto* mesh = dynamic_cast<const draco::Mesh*>(m_points.get())) {
        m_source.claimMemory(mesh->num_faces(), 3 * sizeof(std::uint32_t));
        indices.reserve(3 * std::size_t(mesh->num_faces()));
        for (draco::FaceIndex face(0); face < mesh->num_faces(); ++face)
            for (const draco::PointIndex& corner : mesh->face(face))
                indices.push_back(corner.value());
    }
    return indices;
}

std::optional<Accessor> DracoPrimitive::attribute(std::string_view name, Json declared) const {
    const std::optional<std::size_t> id = m_attributeIds[name].index();
    if (!id)
        return std::nullopt;
    const draco::PointAttribute* values = m_points->GetAttributeByUniqueId(std::uint32_t(*id));
    if (!values)
        refuseDamaged();
    Accessor accessor{.count = m_points->num_points(),
                      .stride = std::size_t(values->byte_stride()),
                      .width = std::size_t(values->num_components()),
                      .component = componentOf(values->data_type()),
                      .isNormalized = declared["normalized"].boolean(false)};
    char* rows = m_source.allocate(accessor.count, accessor.stride);
    for (draco::PointIndex point(0); point < m_points->num_points(); ++point) {
        const draco::AttributeValueIndex value = values->mapped_index(point);
        if (value.value() >= values->size())
            refuseDamaged();
        values->GetValue(value, rows + point.value() * accessor.stride);
    }
    accessor.data = rows;
    return accessor;
}

} // namespace frisket::gltf
