#include "core/edit/compared_model.h"
#include "core/edit/edit_text.h"
#include "core/edit/update.h"
#include "core/edit/updating/adoption.h"
#include "core/edit/updating/scene_parts.h"
#include "core/io/model_space.h"
#include "core/io/source_files.h"

#include <algorithm>

namespace frisket {
namespace {

using namespace updating;

NameUse namesIn(const LoadedScene& model, const QString& path) {
    return hasOwnNames(model.scene, path, model.source) ? NameUse::Compared : NameUse::Ignored;
}

/// From 0 to 1: the share that two file names have in common at their start.
double likenessOfNames(const QString& first, const QString& second) {
    const QString a = QFileInfo(first).completeBaseName();
    const QString b = QFileInfo(second).completeBaseName();
    return double(std::ranges::mismatch(a, b).in1 - a.begin()) / double(std::max<qsizetype>({a.size(), b.size(), 1}));
}

/// From 0 to 1: how much of two models is paired, and how alike those bodies are in size.
double likenessOfModels(const Scene& old, const Scene& fresh, NameUse names) {
    const Matching matching = matchRevisions(old, fresh, names);
    const auto sizeOf = [](const Scene& scene, ObjectId id) {
        glm::dvec3 size = scene.object(id).mesh->bounds().transformed(scene.world(id)).size();
        std::sort(&size.x, &size.x + 3);
        return size;
    };
    const ObjectIds bodies = bodiesIn(fresh);
    double sum = 0;
    for (const ObjectId id : bodies) {
        if (const ObjectId before = matching.oldOf(id); before != ObjectId::None && old.object(before).isBody()) {
            const glm::dvec3 a = sizeOf(old, before);
            const glm::dvec3 b = sizeOf(fresh, id);
            sum += a == b ? 1 : std::max(0.0, 1 - 2 * glm::distance(a, b) / std::max(glm::length(a), glm::length(b)));
        }
    }
    return sum / double(std::max<std::size_t>({bodies.size(), bodiesIn(old).size(), 1}));
}

class UpdateFinder {
public:
    UpdateFinder(const Scene& scene, const UpdateRequest& request, const Progress& progress)
        : m_scene(scene), m_request(request), m_progress(progress),
          m_from(request.from.isEmpty() ? QString() : absoluteSourcePath(request.from)) {
        if (const SourcesRef sources = sourcesInUse(scene))
            m_sources = *sources;
    }

    Result<PendingUpdate> run() {
        QString replaced;
        if (!m_from.isEmpty()) {
            const Result<QString> found = m_sources.all.empty() || m_request.addsSource ? adopt() : findReplaced();
            if (!found)
                return fail(found.error().message);
            replaced = *found;
        }
        PendingUpdate update;
        for (std::size_t index = 0; index < m_sources.all.size(); ++index) {
            const LinkedSource& source = m_sources.all[index];
            const bool isReplaced = source.path() == replaced;
            if (!isReplaced && !m_request.only.isEmpty() && !m_request.only.contains(source.path()))
                continue;
            const SourceState state = isReplaced ? SourceState::Changed : stateOf(source, m_progress);
            SourceOptions options = isReplaced || m_from.isEmpty() ? asRequested(source.options) : source.options;
            if (source.wasOpened)
                options.quality = m_request.qualityOfOpened.value_or(options.quality);
            if (state == SourceState::Missing) {
                update.missing << source.path();
            } else if (state == SourceState::Current && !m_request.readsAll && options == source.options &&
                       source.warningCount == 0) {
                update.revisions.emplace_back(m_sources, index, source, m_sources.baselineOf(index)).isRead = false;
            } else if (Result<> added = compare(update, index, isReplaced ? m_from : source.path(), options); !added) {
                return fail(added.error().message);
            }
            if (m_progress.isCancelled())
                return cancelled();
        }
        update.missing.removeDuplicates();
        update.sources = shareSources(std::move(m_sources));
        return update;
    }

private:
    SourceOptions asRequested(SourceOptions options) const {
        if (const std::optional<AssumedSpace>& space = m_request.space)
            options.space = {space->unit != LengthUnit::None ? space->unit : options.space.unit,
                             space->up ? space->up : options.space.up};
        options.quality = m_request.quality.value_or(options.quality);
        return options;
    }

    /// Each file is read once, however often it was imported.
    Result<LoadedScene> read(const QString& path, const SourceOptions& options) {
        auto known = m_read.find({path, options.quality});
        if (known == m_read.end()) {
            Result<LoadedScene> loaded = loadLinked(path, m_progress.part(0, 0.8), options.quality);
            if (loaded && loaded->isSceneFile)
                return fail(
                    Edits::tr("%1 is a scene. A source must be a model, such as a STEP or glTF file.").arg(path));
            if (!loaded)
                return loaded;
            completeHashes(loaded->scene.sources()->all.front(), m_progress);
            known = m_read.emplace(std::pair(path, options.quality), std::move(*loaded)).first;
        }
        LoadedScene loaded = known->second;
        settleSpace(loaded, options.space);
        return loaded;
    }

    Result<> compare(PendingUpdate& update, std::size_t index, const QString& path, SourceOptions options) {
        // What was assumed of the old file says nothing of one in another format.
        const bool isOtherFormat =
            QFileInfo(path).suffix().compare(QFileInfo(m_sources.all[index].path()).suffix(), Qt::CaseInsensitive) != 0;
        QStringList notes;
        if (isOtherFormat && !m_request.space) {
            const Result<LoadedScene> asRead = read(path, {.quality = options.quality});
            if (!asRead)
                return fail(asRead.error().message);
            if (!asRead->source.metresPerUnit || asRead->source.upAsRead == UpAxis::Y) {
                Scene old = m_sources.baselineOf(index);
                old.setSettings(m_scene.settings());
                options.space = spaceLike(*asRead, old);
            }
            if (!asRead->source.metresPerUnit && options.space.unit != LengthUnit::None)
                notes << noteOnAssumedSpace(Edits::tr("It"), options.space.of(asRead->source));
        }
        return read(path, options).map([&](const LoadedScene& model) {
            update.revisions
                .emplace_back(m_sources, index, model.scene.sources()->all.front(), model.scene, namesIn(model, path),
                              m_progress.part(0.8, 1))
                .warnings = model.warnings + notes;
        });
    }

    Result<QString> adopt() {
        if (m_sources.paths().contains(m_from))
            return m_from;
        SourceOptions options = asRequested({});
        // The baseline allows for any space, but lengths are reported in this one.
        const Result<LoadedScene> asRead = read(m_from, options);
        if (!asRead)
            return fail(asRead.error().message);
        if (!m_request.space)
            options.space = spaceLike(*asRead, m_scene);
        return read(m_from, options)
            .and_then([&](const LoadedScene& model) {
                return adoptSource(m_sources, m_scene, model.scene, namesIn(model, m_from), m_progress);
            })
            .map([&] { return m_from; });
    }

    Result<QString> findReplaced() {
        const QStringList paths = m_sources.paths();
        QStringList names;
        for (const QString& path : paths)
            names << QFileInfo(path).fileName();
        if (const QString& wanted = m_request.replaced; !wanted.isEmpty()) {
            if (paths.contains(absoluteSourcePath(wanted)))
                return absoluteSourcePath(wanted);
            if (names.count(wanted) == 1)
                return paths[names.indexOf(wanted)];
            return fail(
                Edits::tr("%1 is not one of the scene's models, which are: %2.").arg(wanted, paths.join(u", ")));
        }
        if (paths.size() == 1 || paths.contains(m_from))
            return paths.size() == 1 ? paths.front() : m_from;

        std::map<QString, double> scores;
        for (std::size_t index = 0; index < m_sources.all.size(); ++index) {
            const LinkedSource& source = m_sources.all[index];
            if (scores.contains(source.path()))
                continue;
            const Result<LoadedScene> model = read(m_from, asRequested(source.options));
            if (!model)
                return fail(model.error().message);
            const bool isSameFile = model->scene.sources()->all.front().files.front().hash == source.files.front().hash;
            scores[source.path()] =
                (isSameFile ? 2
                            : likenessOfModels(m_sources.baselineOf(index), model->scene, namesIn(*model, m_from))) +
                0.5 * likenessOfNames(source.path(), m_from) + (QFileInfo(source.path()).isFile() ? 0 : 0.3);
        }
        std::vector<std::pair<QString, double>> ranked(scores.begin(), scores.end());
        std::ranges::sort(ranked, std::greater(), &decltype(ranked)::value_type::second);
        if (ranked[0].second < 0.3 || ranked[0].second - ranked[1].second < 0.1)
            return fail(Edits::tr("It is not clear which model %1 replaces: %2. Name it with --replaces.")
                            .arg(m_request.from, names.join(u", ")));
        return ranked[0].first;
    }

    const Scene& m_scene;
    const UpdateRequest& m_request;
    const Progress& m_progress;
    QString m_from;
    LinkedSources m_sources;
    std::map<std::pair<QString, MeshQuality>, LoadedScene> m_read;
};

} // namespace

Result<PendingUpdate> findUpdate(const Scene& scene, const UpdateRequest& request, const Progress& progress) {
    return UpdateFinder(scene, request, progress).run();
}

} // namespace frisket
