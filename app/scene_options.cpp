#include "app/scene_options.h"

#include "app/console.h"
#include "app/file_options.h"
#include "app/names.h"
#include "app/step_options.h"
#include "core/edit/effect_operations.h"
#include "core/edit/explosion_operations.h"
#include "core/edit/object_operations.h"
#include "core/edit/parts_operations.h"
#include "core/edit/split.h"
#include "core/edit/tree_operations.h"
#include "core/edit/views.h"
#include "core/geometry/effects.h"
#include "core/geometry/explosion.h"
#include "core/geometry/measure.h"
#include "core/scene/lights.h"

namespace frisket {
namespace {

/// The objects with a mesh among `ids` and under them. Failing that, `ids`, for `checkEffect` to refuse.
ObjectIds meshesUnder(const Scene& scene, ObjectSpan ids) {
    ObjectIds meshes = scene.withDescendants(ids);
    std::erase_if(meshes, [&](ObjectId id) { return !scene.object(id).mesh; });
    return meshes.empty() ? ObjectIds(ids.begin(), ids.end()) : meshes;
}

Result<Change> addPortal(const Scene& scene, const QString& pair, PortalKind kind) {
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
    return kind == PortalKind::Linked ? linkPortals(scene, ends[0], ends[1])
                                      : setEffect(scene, {}, {ends.data(), 1}, Portal{kind, ends[1]});
}

} // namespace

Option splitOption() {
    return {"split", {}, Cli::tr("Make an object of each body of every mesh")};
}

Result<> splitAll(Scene& scene) {
    const ObjectIds ids = scene.children(ObjectId::None);
    Result<Change> change = splitObjects(scene, ids, splitMeshes(meshesToSplit(scene, ids)));
    if (change && !change->warning.isEmpty())
        printWarning(change->warning);
    return applyChange(scene, std::move(change));
}

Option explodeOption() {
    return optionFor(*findSetting("explode"));
}

void explode(Scene& scene, std::optional<double> amount, bool isNumbered) {
    if (amount)
        valueOrThrow(applyChange(scene, explodeAll(scene, *amount)));
    if (amount > 0 && !checkComesApart(scene))
        printWarning(Cli::tr("The scene is one piece or none, so --explode moves nothing. --split parts a mesh."));
    if (!isNumbered && followExplosionPlan(scene) > 0)
        planWithNarrowGaps(scene);
    updateExplosion(scene);
}

OptionGroup SceneOptions::group() {
    std::vector<Option> options{AnimationOptions::poseOption(),
                                AnimationOptions::variantOption(),
                                splitOption(),
                                {"one-piece", "NAME", Cli::tr("Count, click and explode this group as one; repeats")},
                                planStepsOption()};
    for (const ObjectFlag& flag : objectFlags())
        if (!flag.option.isEmpty())
            options.push_back({flag.option, "NAME", flag.optionHelp});
    const std::vector<Option> effects{
        {"section", "PX,PY,PZ,NX,NY,NZ", Cli::tr("Remove the side that the normal points to; up to 6")},
        {"cutter", "NAME", Cli::tr("Carve with this closed convex object; up to 4")},
        {"hatch", {}, Cli::tr("Hatch the faces that --section and --cutter cut")},
        {"mirror", "NAME", Cli::tr("Make this flat object a mirror; repeats")},
        {"mirror-strength", "0..1", Cli::tr("1 shows the reflection alone (0.5)")},
        {"portal", "NAME_A=NAME_B", Cli::tr("Link two flat objects; repeats")},
        {"window", "NAME=GROUP", Cli::tr("Show the group through this flat object only; repeats")},
        {"depth-bits", "32|24", Cli::tr("Reversed float or fixed-point depth (32)")}};
    for (const std::vector<Option>& more : {effects, LabelOptions::options(), settingOptions(), FileOptions::options()})
        options.insert(options.end(), more.begin(), more.end());
    options.push_back({"set", "KEY=VALUE", Cli::tr("Any setting that frisket settings lists; repeats")});
    return {Cli::tr("Scene (NAME is every object of that name, with its children)"), options};
}

SceneOptions::SceneOptions(const Arguments& arguments)
    : m_pieces(arguments.all("one-piece")), m_cutters(arguments.all("cutter")), m_mirrors(arguments.all("mirror")),
      m_portals(arguments.all("portal")), m_windows(arguments.all("window")), m_isHatched(arguments.has("hatch")),
      m_splits(arguments.has("split")), m_plansSteps(arguments.has("plan-steps")),
      m_mirrorStrength(arguments.number("mirror-strength", 0, 1)), m_settings(settingChanges(arguments)),
      m_viewName(arguments.text("camera")), m_animation(arguments), m_labels(arguments) {
    for (const ObjectFlag& flag : objectFlags())
        if (!flag.option.isEmpty())
            m_flagged.emplace_back(&flag, arguments.all(flag.option));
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

Result<Change> SceneOptions::addSections(const Scene& scene) const {
    if (m_sections.empty())
        return Change();
    const Box shown = shownBounds(scene);
    const Box bounds = shown.diagonal() > 0 ? shown : Box{glm::dvec3(-1), glm::dvec3(1)};
    Scene sections;
    for (const Plane& plane : m_sections) {
        const glm::dvec3 centre = bounds.centre() - plane.distance(bounds.centre()) * plane.normal;
        Object section = makeSection(centre, plane.normal, 0.45 * bounds.diagonal());
        section.kind = Section{m_isHatched};
        sections.add(std::move(section));
    }
    return checkEffectCounts(scene, m_sections.size(), 0).and_then([&] { return addScene(scene, {}, sections); });
}

Result<> SceneOptions::formPieces(Scene& scene) const {
    Result<> done = m_animation.applyTo(scene);
    if (done && m_splits)
        done = splitAll(scene);
    for (const QString& name : m_pieces)
        done = done.and_then([&] { return objectsNamed(scene, name); }).and_then([&](ObjectSpan ids) {
            return applyChange(scene, setOnePiece(scene, ids, true));
        });
    return done;
}

Result<> SceneOptions::applyTo(Scene& scene) const {
    return addViews(scene).and_then([&] { return amend(scene); });
}

Result<> SceneOptions::addViews(Scene& scene) const {
    return m_plansSteps ? formPieces(scene).and_then([&] { return planMissingSteps(scene); }) : Result<>();
}

Result<> SceneOptions::amend(Scene& scene) const {
    Result<> done;
    const auto apply = [&](const std::function<Result<Change>()>& operation) {
        done = done.and_then([&] { return applyChange(scene, operation()); });
    };
    const auto applyToEach = [&](const QStringList& names, const std::function<Result<Change>(ObjectSpan)>& operation) {
        for (const QString& name : names)
            apply([&] { return objectsNamed(scene, name).and_then(operation); });
    };

    const std::vector<NamedView> views = scene.settings().views;
    if (const auto view = std::ranges::find(views, m_viewName, &NamedView::name); view != views.end())
        apply([&] { return showView(scene, *view); });
    apply([&] {
        return editSettings(scene, {}, [&](SceneSettings& settings) {
            settings.labels.placement = m_labels.placementIn(scene);
            for (const auto& [setting, value] : m_settings)
                setting->member.set(settings, value);
        });
    });
    if (done && !m_plansSteps)
        done = formPieces(scene);
    for (const auto& [flag, names] : m_flagged)
        applyToEach(names,
                    [&, own = flag](ObjectSpan ids) { return setFlag(scene, ids, own->member, !own->defaultValue()); });
    applyToEach(m_cutters,
                [&](ObjectSpan ids) { return setEffect(scene, {}, meshesUnder(scene, ids), Cutter{m_isHatched}); });
    applyToEach(m_mirrors, [&](ObjectSpan ids) { return setEffect(scene, {}, meshesUnder(scene, ids), Mirror()); });
    for (const QString& pair : m_portals)
        apply([&] { return addPortal(scene, pair, PortalKind::Linked); });
    for (const QString& pair : m_windows)
        apply([&] { return addPortal(scene, pair, PortalKind::Window); });
    if (m_mirrorStrength) {
        ObjectIds mirrors = scene.all();
        std::erase_if(mirrors, [&](ObjectId id) { return !scene.object(id).as<Mirror>(); });
        const Mirror mirror{float(*m_mirrorStrength)};
        apply([&] { return editObjects(scene, {}, mirrors, [&](ObjectId, Object& object) { object.kind = mirror; }); });
    }
    // After all that changes which parts there are, and before the sections, which are fitted to the exploded model.
    const bool setsAmount =
        std::ranges::count(m_settings, findSetting("explode"), &SettingChanges::value_type::first) > 0;
    explode(scene, setsAmount ? std::optional(scene.settings().explode) : std::nullopt, m_labels.numbersParts());
    apply([&] { return addSections(scene); });
    for (const QString& warning : inactiveCutWarnings(scene))
        printWarning(warning);
    for (const QString& warning : scene.settings().look == Look::Lit ? inactiveLightWarnings(scene) : QStringList())
        printWarning(warning);
    return done.and_then([&] { return m_labels.applyTo(scene); });
}

} // namespace frisket
