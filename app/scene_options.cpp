#include "app/scene_options.h"

#include "app/console.h"
#include "app/file_options.h"
#include "app/names.h"
#include "core/edit/split.h"
#include "core/edit/views.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"

#include <functional>

namespace frisket {
namespace {

void change(Scene& scene, ObjectSpan ids, const std::function<void(Object&)>& edit) {
    std::vector<Object> values;
    for (const ObjectId id : ids)
        edit(values.emplace_back(scene.object(id)));
    scene.swapObjects(ids, values);
}

/// The objects with a mesh among `ids` and under them. Failing that, `ids`, for `checkEffect` to refuse.
ObjectIds meshesUnder(const Scene& scene, const ObjectIds& ids) {
    ObjectIds meshes = scene.withDescendants(ids);
    std::erase_if(meshes, [&](ObjectId id) { return !scene.object(id).mesh; });
    return meshes.empty() ? ids : meshes;
}

Result<> giveEffect(Scene& scene, const ObjectIds& named, const ObjectKind& effect) {
    for (const ObjectId id : meshesUnder(scene, named)) {
        if (Result<> allowed = checkEffect(scene, id, effect); !allowed)
            return allowed;
        change(scene, {&id, 1}, [&](Object& object) { object.kind = effect; });
    }
    return {};
}

Result<> forEachName(const Scene& scene, const QStringList& names,
                     const std::function<Result<>(const ObjectIds&)>& act) {
    for (const QString& name : names)
        if (Result<> done = objectsNamed(scene, name).and_then(act); !done)
            return done;
    return {};
}

Result<> addPortal(Scene& scene, const QString& pair, PortalKind kind) {
    // A name can hold an equals sign itself.
    qsizetype split = pair.indexOf(u'=');
    for (qsizetype at = split; at >= 0; at = pair.indexOf(u'=', at + 1))
        if (objectsNamed(scene, pair.left(at)) && objectsNamed(scene, pair.mid(at + 1)))
            split = at;
    std::array<ObjectId, 2> ends{};
    for (std::size_t side = 0; side < 2; ++side) {
        const QString name = side == 0 ? pair.left(split) : pair.mid(split + 1);
        const Result<ObjectIds> named = objectsNamed(scene, name);
        if (!named)
            return fail(named.error().message);
        const ObjectIds ids =
            side == 1 && kind == PortalKind::Window ? scene.topmost(*named) : meshesUnder(scene, *named);
        if (ids.size() > 1)
            return fail(Cli::tr("\"%1\" stands for %2 objects, and each end of a portal must be one.")
                            .arg(name, QString::number(ids.size())));
        ends[side] = ids[0];
    }
    const auto open = [&](ObjectId from, ObjectId to) {
        const Portal portal{kind, to};
        return checkEffect(scene, from, portal).map([&] {
            change(scene, {&from, 1}, [&](Object& object) { object.kind = portal; });
        });
    };
    const Result<> first = open(ends[0], ends[1]);
    return first && kind == PortalKind::Linked ? open(ends[1], ends[0]) : first;
}

} // namespace

Option splitOption() {
    return {"split", {}, Cli::tr("Make an object of each body of every mesh")};
}

Result<> splitAll(Scene& scene) {
    const ObjectIds ids = scene.children(ObjectId::None);
    return splitObjects(scene, ids, splitMeshes(meshesToSplit(scene, ids))).map([](const ObjectIds&) {});
}

Option explodeOption() {
    return optionFor(*findSetting("explode"));
}

void explode(Scene& scene, std::optional<double> amount) {
    if (amount) {
        SceneSettings settings = scene.settings();
        settings.explode = *amount;
        scene.setSettings(std::move(settings));
        ObjectIds groups = scene.all();
        std::erase_if(groups, [&](ObjectId id) { return !scene.object(id).explosion.amount; });
        change(scene, groups, [](Object& group) { group.explosion.amount.reset(); });
    }
    updateExplosion(scene, Replan::Always);
}

OptionGroup SceneOptions::group() {
    std::vector<Option> options{
        splitOption(),
        {"hide", "NAME", Cli::tr("Hide it; repeats")},
        {"ghost", "NAME", Cli::tr("Make it faint and lined; repeats")},
        {"section", "PX,PY,PZ,NX,NY,NZ", Cli::tr("Remove the side that the normal points to; up to 6")},
        {"cutter", "NAME", Cli::tr("Carve with this closed convex object; up to 4")},
        {"hatch", {}, Cli::tr("Hatch the faces that --section and --cutter cut")},
        {"exempt", "NAME", Cli::tr("Leave it uncut; repeats")},
        {"mirror", "NAME", Cli::tr("Make this flat object a mirror; repeats")},
        {"mirror-strength", "0..1", Cli::tr("1 shows the reflection alone (0.5)")},
        {"portal", "NAME_A=NAME_B", Cli::tr("Link two flat objects; repeats")},
        {"window", "NAME=GROUP", Cli::tr("Show the group through this flat object only; repeats")},
        {"depth-bits", "32|24", Cli::tr("Reversed float or fixed-point depth (32)")}};
    for (const std::vector<Option>& more : {LabelOptions::options(), settingOptions(), FileOptions::options()})
        options.insert(options.end(), more.begin(), more.end());
    options.push_back({"set", "KEY=VALUE", Cli::tr("Any setting that frisket settings lists; repeats")});
    return {Cli::tr("Scene (NAME is every object of that name, with its children)"), options};
}

SceneOptions::SceneOptions(const Arguments& arguments)
    : m_hidden(arguments.all("hide")), m_ghosts(arguments.all("ghost")), m_cutters(arguments.all("cutter")),
      m_exempt(arguments.all("exempt")), m_mirrors(arguments.all("mirror")), m_portals(arguments.all("portal")),
      m_windows(arguments.all("window")), m_isHatched(arguments.has("hatch")), m_splits(arguments.has("split")),
      m_mirrorStrength(arguments.number("mirror-strength", 0, 1)), m_settings(settingChanges(arguments)),
      m_viewName(arguments.text("camera")), m_labels(arguments) {
    for (const QString& text : arguments.all("section")) {
        const std::vector<double> values = parseNumbers(text, "PX,PY,PZ,NX,NY,NZ", "--section");
        const glm::dvec3 normal(values[3], values[4], values[5]);
        if (glm::length(normal) == 0)
            throwUsage(Cli::tr("The normal of --section must not be zero."));
        m_sections.push_back(Plane::through({values[0], values[1], values[2]}, normal));
    }
    for (const QString& pair : m_portals + m_windows)
        if (!pair.contains(u'='))
            throwUsage(Cli::tr("--portal and --window take two names with = between them, not \"%1\".").arg(pair));
}

Result<> SceneOptions::addSections(Scene& scene) const {
    if (m_sections.empty())
        return {};
    return checkEffectCounts(scene, m_sections.size(), 0).map([&] {
        const Box shown = shownBounds(scene);
        const Box bounds = shown.diagonal() > 0 ? shown : Box{glm::dvec3(-1), glm::dvec3(1)};
        for (const Plane& plane : m_sections) {
            const glm::dvec3 centre = bounds.centre() - plane.distance(bounds.centre()) * plane.normal;
            Object section = makeSection(centre, plane.normal, 0.45 * bounds.diagonal());
            section.kind = Section{m_isHatched};
            scene.add(std::move(section));
        }
    });
}

Result<> SceneOptions::applyTo(Scene& scene) const {
    const std::vector<NamedView> views = scene.settings().views;
    if (const auto view = std::ranges::find(views, m_viewName, &NamedView::name); view != views.end())
        scene = sceneInView(std::move(scene), *view);
    SceneSettings settings = scene.settings();
    for (const auto& [setting, value] : m_settings)
        setting->member.set(settings, value);
    scene.setSettings(settings);
    if (Result<> split = m_splits ? splitAll(scene) : Result<>(); !split)
        return split;

    const auto setFlag = [&](const QStringList& names, bool Object::*flag, bool value) {
        return forEachName(scene, names, [&](const ObjectIds& ids) {
            change(scene, ids, [&](Object& object) { object.*flag = value; });
            return Result<>();
        });
    };
    const auto ghost = [&](const ObjectIds& ids) {
        change(scene, scene.withDescendants(ids), [](Object& object) { object.isGhost = true; });
        return Result<>();
    };
    const auto setEffect = [&](const QStringList& names, const ObjectKind& effect) {
        return forEachName(scene, names, [&](const ObjectIds& ids) { return giveEffect(scene, ids, effect); });
    };
    Result<> done = setFlag(m_hidden, &Object::isVisible, false)
                        .and_then([&] { return setFlag(m_exempt, &Object::isExemptFromCuts, true); })
                        .and_then([&] { return forEachName(scene, m_ghosts, ghost); })
                        .and_then([&] { return setEffect(m_cutters, Cutter{m_isHatched}); })
                        .and_then([&] { return setEffect(m_mirrors, Mirror{}); });
    for (const QString& pair : m_portals)
        done = done.and_then([&] { return addPortal(scene, pair, PortalKind::Linked); });
    for (const QString& pair : m_windows)
        done = done.and_then([&] { return addPortal(scene, pair, PortalKind::Window); });
    if (m_mirrorStrength) {
        ObjectIds mirrors = scene.all();
        std::erase_if(mirrors, [&](ObjectId id) { return !scene.object(id).as<Mirror>(); });
        change(scene, mirrors, [&](Object& object) { object.kind = Mirror{float(*m_mirrorStrength)}; });
    }
    const bool setsAmount =
        std::ranges::count(m_settings, findSetting("explode"), &SettingChanges::value_type::first) > 0;
    explode(scene, setsAmount ? std::optional(settings.explode) : std::nullopt);
    for (const QString& warning : inactiveCutWarnings(scene))
        printWarning(warning);
    return done.and_then([&] { return addSections(scene); }).and_then([&] { return m_labels.applyTo(scene); });
}

} // namespace frisket
