#pragma once

#include "core/scene/scene.h"

#include <QCoreApplication>
#include <QStringList>

#include <string>

class QIODevice;

/// What the formats without a hierarchy share: every instance is written out in world space.
namespace frisket::exporting {

class Messages {
    Q_DECLARE_TR_FUNCTIONS(Export)
};

/// One part of one object. It refers into the scene.
struct PlacedPart {
    const Object& object;
    const MeshPart& part;
    const Material& material;
    const glm::dmat4& world;
    bool isMirrored = false;

    glm::dvec3 position(std::size_t vertex) const { return transformPoint(world, part.positions[vertex]); }
    /// `part.indices[at]`, with the triangles of a mirrored object wound back so that they still face outwards.
    std::uint32_t index(std::size_t at) const;
    /// In world space; empty if the part has none.
    std::vector<glm::vec3> normals() const;
    /// Those that the base texture samples, transform included, counted from the bottom left. May be empty.
    std::vector<glm::vec2> uvs() const;
};

/// The parts that have something to draw, in tree order.
std::vector<PlacedPart> placedPartsOf(const Scene& scene);

/// Whether rounding world coordinates to floats would distort the scene or an object in it.
bool needsDoubles(const std::vector<PlacedPart>& parts);

/// The vertices that elements use, numbered from 0 in their own order.
struct UsedVertices {
    explicit UsedVertices(const MeshPart& part);

    std::vector<std::uint32_t> vertices;
    std::vector<std::uint32_t> numberOf; ///< By vertex.
};

/// Gathers small writes into large ones.
class BufferedOutput {
public:
    explicit BufferedOutput(QIODevice& device) : m_device(device) {}
    ~BufferedOutput() { flush(); }

    void text(std::string_view bytes);
    void binary(const auto& value) { text({reinterpret_cast<const char*>(&value), sizeof value}); }
    /// A space, then the shortest text that reads back as the same number.
    void number(float value);
    void number(double value);

    /// A line of a keyword and a vector's numbers.
    void line(std::string_view keyword, const auto&... vectors) {
        text(keyword);
        const auto append = [this](const auto& vector) {
            for (int axis = 0; axis < vector.length(); ++axis)
                number(vector[axis]);
        };
        (append(vectors), ...);
        text("\n");
    }

private:
    void flush();

    QIODevice& m_device;
    std::string m_bytes;
};

} // namespace frisket::exporting
