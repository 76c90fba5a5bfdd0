#pragma once

#include "core/geometry/measure.h"
#include "core/io/load.h"

#include <QTemporaryDir>

namespace frisket::test {

/// The outcome of `loadFile`, in the terms that import tests ask about. A refusal has an empty scene.
struct Imported {
    explicit Imported(const QString& path);

    QStringList names() const;
    /// The first object with a mesh, which must exist, and its first part and material.
    const Object& shape() const;
    const MeshPart& part() const { return shape().mesh->parts().front(); }
    const Material& material() const { return *shape().materials.front(); }
    /// The first of that name, which must exist.
    const Object& named(const QString& name) const;
    /// Of the triangles that are not hidden and have this colour, from their material and first vertex.
    double shownAreaOf(Color color) const;
    bool spans(const glm::dvec3& low, const glm::dvec3& high) const;
    bool warnsOf(const QString& text) const { return warnings.join(u'\n').contains(text); }

    Scene scene;
    Totals totals;
    QStringList warnings;
    QString error;
    ModelSource source;
};

/// A temporary folder of model files.
class ImportFolder {
public:
    QString path(const QString& name) const { return m_folder.filePath(name); }
    /// Makes sub-folders as needed, and returns the path.
    QString write(const QString& name, const QByteArray& bytes) const;
    Imported import(const QString& name, const QByteArray& bytes) const { return Imported(write(name, bytes)); }

private:
    QTemporaryDir m_folder;
};

/// The bytes of a file in `tests/data/import`.
QByteArray importSample(const QString& name);

} // namespace frisket::test
