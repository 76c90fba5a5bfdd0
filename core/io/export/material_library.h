#pragma once

#include "core/io/atomic_file.h"
#include "core/scene/material.h"

#include <QHash>
#include <QSet>

#include <map>

namespace frisket::exporting {

/// The MTL file and the images that go beside an OBJ. Their names follow the OBJ's, and hold no spaces.
class MaterialLibrary {
public:
    explicit MaterialLibrary(const QString& objPath);

    QByteArray fileName() const { return (m_stem + ".mtl").toUtf8(); }
    /// Adds the material if it is new. Those that would read the same share an entry.
    QByteArray nameOf(const Material& material);
    std::vector<FileContent> files() const;

    /// Whether MTL can say all that the material's textures do.
    static bool holdsTexturesOf(const Material& material);

private:
    QByteArray statementsOf(const Material& material);
    QByteArray imageName(const ImageRef& image);

    QString m_folder;
    QString m_stem;
    QByteArray m_text;
    QHash<QByteArray, QByteArray> m_names; ///< By the material's own name and its statements.
    QSet<QByteArray> m_takenNames;
    std::map<ImageRef, QString> m_imageNames;
};

} // namespace frisket::exporting
