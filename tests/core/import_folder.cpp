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
    source = loaded->source;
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

const Object& Imported::named(const QString& name) const {
    if (!names().contains(name))
        qFatal("No object is named %s. %s", qPrintable(name), qPrintable(error));
    return scene.object(scene.all()[names().indexOf(name)]);
}

double Imported::shownAreaOf(Color color) const {
    double area = 0;
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        for (std::size_t number = 0; number < object.materials.size() && scene.isShown(id); ++number) {
            const MeshPart& part = object.mesh->parts()[number];
            const auto corner = [&](std::size_t at) {
                return transformPoint(scene.world(id), part.positions[part.indices[at]]);
            };
            for (std::size_t at = 0; at < part.indices.size() && part.topology == Topology::Triangles; at += 3) {
                const glm::vec4 paint = part.colors.empty() ? glm::vec4(1) : part.colors[part.indices[at]];
                if (Color::fromLinear(paint * object.materials[number]->baseColor) == color)
                    area += glm::length(glm::cross(corner(at + 1) - corner(at), corner(at + 2) - corner(at))) / 2;
            }
        }
    }
    return area;
}

bool Imported::spans(const glm::dvec3& low, const glm::dvec3& high) const {
    const Box& box = totals.bounds;
    const bool isRight = glm::distance(box.min, low) + glm::distance(box.max, high) < 1e-5 * glm::distance(low, high);
    if (!isRight)
        qInfo("It spans %g %g %g to %g %g %g. %s", box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z,
              qPrintable(error));
    return isRight;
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
