#pragma once

#include "core/io/import/common/import_job.h"
#include "core/io/import/common/shape_builder.h"

namespace frisket::importer {

/// An object and all under it, as a file defines it once and places it many times. A copy is cheap, and shares its
/// children, so that the size of the whole is known before any of it is written out.
class Assembly {
public:
    QString name;            ///< Without one it takes its parent's or the file's, with a number.
    glm::dmat4 transform{1}; ///< In the file's coordinates.
    Shape shape;
    MaterialRef material; ///< For the parts, here and below, that have none nearer.
    bool isVisible = true;
    bool isOnePiece = false;
    Product product;

    /// Those that hold nothing to draw are left out.
    void setChildren(std::vector<Assembly> children);
    std::span<const Assembly> children() const { return m_children ? *m_children : std::span<const Assembly>(); }
    bool isEmpty() const { return !shape.mesh && !m_children; }
    /// A group of one gives way to its child, which takes the group's name if that has one.
    Assembly simplified() const;

    /// Writes out every instance of its children as a scene, if that is within the limits.
    Result<Scene> toScene(const ModelSpace& space, ImportJob& job) const;

private:
    struct Size { // Doubles, as instances of instances can overflow any integer.
        double objects = 0;
        double elements = 0;
        std::size_t depth = 0;
    };

    std::shared_ptr<const std::vector<Assembly>> m_children;
    Size m_below;
};

} // namespace frisket::importer
