#pragma once

#include "core/scene/mesh.h"

#include <QtGlobal>

namespace frisket::fuzz {

inline void require(bool condition, const char* promise) {
    if (!condition)
        qFatal("Broken promise: %s", promise);
}

inline void silenceWarnings() {
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& text) {
        if (type == QtFatalMsg)
            std::fputs(qPrintable(text), stderr);
    });
}

inline void checkPart(const MeshPart& part) {
    const std::size_t count = part.positions.size();
    for (const std::size_t size :
         {part.normals.size(), part.tangents.size(), part.uvs[0].size(), part.uvs[1].size(), part.colors.size()})
        require(size == 0 || size == count, "streams are empty or full");
    require(part.indices.size() % std::size_t(part.topology) == 0, "elements are whole");
    for (const std::uint32_t index : part.indices)
        require(index < count, "indices are in range");
    for (const glm::vec3& position : part.positions)
        require(std::isfinite(glm::length(glm::dvec3(position))), "positions are finite");
    for (const glm::vec3& normal : part.normals)
        require(std::abs(glm::length(normal) - 1) < 0.01F, "normals have unit length");
}

} // namespace frisket::fuzz
