#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/formats.h"
#include "core/io/import/import_model.h"

#include <algorithm>

namespace frisket::importer {
namespace {

using Path = Archive::Path;

/// Download sites wrap the author's own archive in one of theirs.
constexpr int deepestArchive = 3;

QString nameOf(const Path& path) {
    return decodeText(path.relative_path().native());
}

/// The place of the file's format in the list, whose first hold the most; nothing if it is no model.
std::optional<std::ptrdiff_t> rankOf(const Path& path) {
    // Assimp claims these, which in a download are nearly always something else.
    static const QStringList doubtful{"xml", "raw", "prj", "ter", "uc",      "3d",
                                      "mot", "ac",  "bvh", "csm", "md5anim", "md5camera"};
    const QString extension = extensionOf(path);
    const auto format =
        std::ranges::find_if(formats(), [&](const Format& entry) { return entry.extensions.contains(extension); });
    if (format == formats().end() || doubtful.contains(extension))
        return std::nullopt;
    return format - formats().begin();
}

/// The files of each model, best format first. Those that differ only in format and folder are one model.
std::vector<std::vector<Path>> modelsIn(const Archive& archive) {
    std::map<QString, std::vector<Path>> byName;
    for (const Path& path : archive.files())
        if (rankOf(path))
            byName[decodeText(path.stem().native()).toCaseFolded()].push_back(path);
    std::vector<std::vector<Path>> models;
    for (auto& [name, paths] : byName) {
        std::ranges::stable_sort(paths, {}, rankOf);
        const std::size_t first = models.size();
        for (const Path& path : paths) {
            if (extensionOf(path) == extensionOf(paths.front()))
                models.push_back({path});
            else
                models[first].push_back(path);
        }
    }
    return models;
}

struct Model {
    Scene scene;
    QString name;
    ModelSource source;
    Path path;
    QStringList warnings;
};

/// As one top-level object, moved by `transform`.
void append(Scene& all, const Scene& model, const QString& name, const glm::dmat4& transform) {
    ObjectIds copies(model.idLimit(), ObjectId::None);
    const bool isGrouped = model.children(ObjectId::None).size() > 1;
    if (isGrouped)
        copies[toIndex(ObjectId::None)] = all.add({name, transform});
    for (const ObjectId id : model.all()) {
        Object object = model.object(id);
        if (!isGrouped && model.parent(id) == ObjectId::None)
            object.transform = transform * object.transform;
        forEachLink(object.kind, [](ObjectId& link) { link = ObjectId::None; }); // It means something else here.
        copies[toIndex(id)] = all.add(std::move(object), copies[toIndex(model.parent(id))]);
    }
}

/// A slicer's project often comes with its parts as STL. Those that state no unit take it from one that does.
Scene merged(std::vector<Model> models, ImportJob& job) {
    const ModelSource& lead = std::ranges::max_element(models, {}, [](const Model& model) {
                                  return int(model.source.isCad) + int(model.source.metresPerUnit.has_value());
                              })->source;
    job.source = lead;
    if (models.size() == 1)
        return std::move(models.front().scene);
    Scene all;
    for (const Model& model : models) {
        glm::dmat3 transform(1);
        if (lead.metresPerUnit && !model.source.metresPerUnit) {
            const bool isTurned = lead.isCad && !model.source.isUpright;
            transform = *lead.metresPerUnit * (isTurned ? glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : transform);
            job.warnings
                << tr("Models that state no unit were taken to be in that of the archive's %1 file.").arg(lead.format);
        }
        append(all, model.scene, model.name, glm::dmat4(transform));
    }
    return all;
}

QString noModel(const Archive& archive) {
    for (const Path& path : archive.files())
        if (const std::optional<QString> cause = whyNotRead(path, {}))
            return tr("“%1” in it cannot be opened: %2").arg(nameOf(path), *cause);
    return tr("the archive holds no model in a format that Frisket reads");
}

} // namespace

Result<Scene> readZip(LocalFile&& file, ImportJob& job) {
    if (job.archiveDepth >= deepestArchive)
        return fail(tr("its archives nest deeper than the limit of %1").arg(deepestArchive));
    Result<Archive> opened = Archive::open(file);
    if (!opened)
        return fail(opened.error().message);
    const auto archive = std::make_shared<const Archive>(std::move(*opened));
    if (archive->hasFile("/3D/3dmodel.model")) {
        job.source.format = "3MF";
        return read3mf(std::move(file), job);
    }
    const std::vector<std::vector<Path>> models = modelsIn(*archive);

    QString error = noModel(*archive);
    std::vector<Model> read;
    std::set<Path> linked; // The parts of an assembly are no models of their own.
    std::size_t objects = 0;
    for (std::size_t at = 0; at < models.size(); ++at) {
        for (const Path& path : models[at]) {
            if (linked.contains(path))
                break;
            ImportJob inner = job.inside(archive, path);
            inner.observer.progress = [&](double share) {
                job.observer.progress(0.9 * (double(at) + share) / double(models.size()));
            };
            Result<Scene> scene = readModel(inner);
            if (*job.unpackedBytes > limits::unpackedBytes)
                return fail(unpacksPastTheLimit());
            if (!scene) {
                error = tr("“%1” in it cannot be opened: %2").arg(nameOf(path), scene.error().message);
                job.warnings << tr("“%1” was left out: %2.").arg(nameOf(path), scene.error().message);
                continue;
            }
            std::erase_if(read, [&](const Model& model) { return inner.linkedModels.contains(model.path); });
            linked.merge(inner.linkedModels);
            for (const Path* other = &path + 1; other != models[at].data() + models[at].size(); ++other)
                job.warnings << tr("“%1” was left out, as another format of “%2”.").arg(nameOf(*other), nameOf(path));
            if ((objects += scene->size() + 1) > limits::objects)
                return fail(tooManyObjects());
            read.push_back({std::move(*scene), inner.baseName, inner.source, path, inner.warnings});
            break;
        }
    }
    if (read.empty())
        return fail(error);
    for (const Model& model : read)
        for (const QString& warning : model.warnings)
            job.warnings << (models.size() > 1 ? nameOf(model.path) + ": " + warning : warning);
    return merged(std::move(read), job);
}

} // namespace frisket::importer
