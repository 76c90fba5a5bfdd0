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

/// As one top-level object.
void append(Scene& all, const Scene& model, const QString& name) {
    ObjectIds copies(model.idLimit(), ObjectId::None);
    if (model.children(ObjectId::None).size() > 1)
        copies[toIndex(ObjectId::None)] = all.add({name});
    for (const ObjectId id : model.all()) {
        Object object = model.object(id);
        if (auto* portal = std::get_if<Portal>(&object.effect))
            portal->target = ObjectId::None; // Its id means something else here.
        copies[toIndex(id)] = all.add(std::move(object), copies[toIndex(model.parent(id))]);
    }
}

QString noModel(const Archive& archive) {
    for (const Path& path : archive.files())
        if (const std::optional<QString> cause = whyNotRead(path, {}))
            return tr("“%1” in it cannot be opened: %2").arg(nameOf(path), *cause);
    return tr("the archive holds no model in a format that Frisket reads");
}

} // namespace

Result<Scene> readZip(LocalFile file, ImportJob& job) {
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

    Scene all;
    QString error = noModel(*archive);
    std::vector<ModelSource> sources;
    for (std::size_t at = 0; at < models.size(); ++at) {
        for (const Path& path : models[at]) {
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
            for (const QString& warning : inner.warnings)
                job.warnings << (models.size() > 1 ? nameOf(path) + ": " + warning : warning);
            for (const Path* other = &path + 1; other != models[at].data() + models[at].size(); ++other)
                job.warnings << tr("“%1” was left out, as another format of “%2”.").arg(nameOf(*other), nameOf(path));
            if (all.size() + scene->size() >= limits::objects)
                return fail(tooManyObjects());
            if (models.size() == 1)
                all = std::move(*scene);
            else
                append(all, *scene, inner.baseName);
            sources.push_back(inner.source);
            break;
        }
    }
    if (sources.empty())
        return fail(error);
    const auto statesUnit = [](const ModelSource& source) { return source.metresPerUnit.has_value(); };
    const auto stating = std::ranges::find_if(sources, statesUnit);
    job.source = stating != sources.end() ? *stating : sources.front();
    if (stating != sources.end() && !std::ranges::all_of(sources, statesUnit))
        job.warnings << tr("Some models in the archive state no unit and keep their numbers, so sizes may not agree.");
    return all;
}

} // namespace frisket::importer
