#include "core/io/export/flatten.h"

#include <QIODevice>

#include <charconv>

namespace frisket::exporting {
namespace {

void appendShortest(BufferedOutput& output, auto value) {
    std::array<char, 32> digits{' '};
    const char* end = std::to_chars(digits.begin() + 1, digits.end(), value + 0).ptr; // Adding 0 turns -0 into 0.
    output.text({digits.cbegin(), end});
}

/// How far a float can be from the coordinate that it stands for, anywhere in the box.
double floatError(const Box& box) {
    const glm::dvec3 reach = glm::max(glm::abs(box.min), glm::abs(box.max));
    return 0x1p-24 * std::max({reach.x, reach.y, reach.z});
}

} // namespace

std::uint32_t PlacedPart::index(std::size_t at) const {
    const bool isFlipped = isMirrored && part.topology == Topology::Triangles && at % 3 != 0;
    return part.indices[!isFlipped ? at : at % 3 == 1 ? at + 1 : at - 1];
}

std::vector<glm::vec3> PlacedPart::normals() const {
    // Cofactors, not the inverse, which a flattened object does not have.
    const glm::dmat3 m(world);
    const glm::dmat3 turn =
        glm::dmat3(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1])) * (isMirrored ? -1.0 : 1.0);
    std::vector<glm::vec3> result = part.normals;
    for (glm::vec3& normal : result)
        if (const glm::dvec3 turned = turn * glm::dvec3(normal); glm::length(turned) > 0)
            normal = glm::normalize(turned);
    return result;
}

std::vector<glm::vec2> PlacedPart::uvs() const {
    const Texture& base = material.texture(TextureSlot::BaseColor);
    const Texture texture = base.image ? base : Texture{};
    const float cosine = std::cos(texture.rotation);
    const float sine = std::sin(texture.rotation);
    std::vector<glm::vec2> result = part.uvs[std::size_t(texture.uvSet)];
    for (glm::vec2& uv : result) {
        const glm::vec2 scaled = uv * texture.scale;
        uv = texture.offset + glm::vec2(cosine * scaled.x + sine * scaled.y, cosine * scaled.y - sine * scaled.x);
        uv.y = 1 - uv.y;
    }
    return result;
}

std::vector<PlacedPart> placedPartsOf(const Scene& scene) {
    std::vector<PlacedPart> parts;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        for (std::size_t index = 0; index < object.materials.size(); ++index)
            if (const MeshPart& part = object.mesh->parts()[index]; !part.indices.empty())
                parts.push_back({object, part, *object.materials[index], scene.world(id), isMirrored(scene.world(id))});
    }
    return parts;
}

bool needsDoubles(const std::vector<PlacedPart>& parts) {
    Box all;
    for (const PlacedPart& placed : parts) {
        const Box box = placed.object.mesh->bounds().transformed(placed.world);
        if (box.diagonal() > 0 && floatError(box) > 1e-3 * box.diagonal())
            return true;
        all.add(box);
    }
    return floatError(all) > 2e-6 * all.diagonal();
}

UsedVertices::UsedVertices(const MeshPart& part) : numberOf(part.positions.size()) {
    for (const std::uint32_t index : part.indices)
        numberOf[index] = 1;
    for (std::uint32_t vertex = 0; vertex < numberOf.size(); ++vertex) {
        if (numberOf[vertex] == 0)
            continue;
        numberOf[vertex] = std::uint32_t(vertices.size());
        vertices.push_back(vertex);
    }
}

void BufferedOutput::text(std::string_view bytes) {
    m_bytes += bytes;
    if (m_bytes.size() > 1 << 20)
        flush();
}

void BufferedOutput::number(float value) {
    appendShortest(*this, value);
}

void BufferedOutput::number(double value) {
    appendShortest(*this, value);
}

void BufferedOutput::flush() {
    m_device.write(m_bytes.data(), qsizetype(m_bytes.size()));
    m_bytes.clear();
}

} // namespace frisket::exporting
