#pragma once

#include "core/io/gltf/output.h"
#include "core/io/gltf/source.h"
#include "core/scene/exact_shape.h"

#include <deque>

/// A mesh's `ExactShape` in the scene file: members of the mesh's editor data, each of which names a buffer view.
/// `exactFaces` holds an `ExactFace` after another. `tangentEdges` holds two 32-bit vertex numbers for each segment,
/// counted through all primitives.
namespace frisket::gltf {

class ExactDataWriter {
public:
    explicit ExactDataWriter(Output& output) : m_output(output) {}

    void writeMembers(JsonWriter& json, const Mesh& mesh);

private:
    using Views = std::vector<std::pair<std::string_view, std::size_t>>;
    Views addViews(const Mesh& mesh);

    Output& m_output;
    std::map<const Mesh*, Views> m_views;
    std::deque<std::vector<std::uint32_t>> m_edgeEnds; ///< Kept until the file is written.
};

/// Null if there is none, and with a warning if it does not fit the parts.
ExactShapeRef readExactShape(Source& source, Json editorData, std::span<const MeshPart> parts);

} // namespace frisket::gltf
