#pragma once

#include "core/io/import/common/polygon_mesh.h"

namespace frisket::importer {

/// The statements of an OBJ file, with indices from 0.
struct ObjFile {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    /// What goes with each of `faces`. One corner makes a point, and two a line.
    struct FaceUse {
        std::uint32_t object = 0;
        std::uint32_t material = 0;
    };

    std::vector<glm::dvec3> positions; ///< NaN for a vertex that could not be read.
    std::vector<glm::vec4> colors;     ///< Empty, or one for each position.
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;

    Faces faces;                              ///< Unchecked, as are the next two.
    std::vector<std::uint32_t> cornerUvs;     ///< It stops after the last corner that has one.
    std::vector<std::uint32_t> cornerNormals; ///< Likewise.
    std::vector<FaceUse> uses;
    bool isPointCloud = false;
    QString cloudName;

    std::vector<MendedObject> objects;
    QStringList materials{QString()}; ///< The first stands for none.
    QStringList libraries;            ///< The text of each `mtllib`, which may name several.
    QStringList warnings;
};

/// `text` is eight-bit.
Result<ObjFile> readObj(std::string_view text);

} // namespace frisket::importer
