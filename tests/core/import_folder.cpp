#include "tests/core/import_folder.h"

#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <QDir>

namespace frisket::test {

Imported::Imported(const QString& path) {
    Result<LoadedScene> loaded = loadFile(path);
    if (!loaded) {
        error = loaded.error().message;
        return;
    }
    scene = std::move(loaded->scene);
    warnings = loaded->warnings;
    totals = measure(scene, scene.all());
}

QStringList Imported::names() const {
    QStringList all;
    for (const ObjectId id : scene.all())
        all << scene.object(id).name;
    return all;
}

const Object& Imported::shape() const {
    for (const ObjectId id : scene.all())
        if (scene.object(id).mesh)
            return scene.object(id);
    qFatal("No mesh was imported. %s", qPrintable(error));
}

QString ImportFolder::write(const QString& name, const QByteArray& bytes) const {
    QDir().mkpath(QFileInfo(path(name)).path());
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("Cannot write %s", qPrintable(name));
    return path(name);
}

QByteArray importSample(const QString& name) {
    QByteArray bytes = contentOf(dataPath("import/" + name));
    if (bytes.isEmpty())
        qFatal("Cannot read %s", qPrintable(name));
    return bytes;
}

} // namespace frisket::test
