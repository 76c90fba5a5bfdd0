#include "core/drawing/comparison_figure.h"

#include "core/assembly/change_list.h"
#include "core/geometry/surface_difference.h"
#include "core/scene/pieces.h"

#include <QCoreApplication>

#include <algorithm>
#include <unordered_map>

namespace frisket {
namespace {

class Figure {
    Q_DECLARE_TR_FUNCTIONS(Figure)
};

enum class Role : std::uint8_t { Added, Removed, Moved, FormerPlace, Reshaped, NewSurface, FormerSurface, Same };

struct RoleStyle {
    const char* meaning;
    Color color; ///< Its alpha is the opacity.
    bool isGhost = false;
};

/// From Okabe and Ito's palette for colour-blind readers, but for the purple, which is far darker than any of them.
/// A reshaped piece is translucent, so that a change inside it or on its far side shows.
constexpr std::array<RoleStyle, 8> roleStyles{{
    {QT_TRANSLATE_NOOP("Figure", "Added"), {0, 158, 115}},
    {QT_TRANSLATE_NOOP("Figure", "Removed"), {213, 94, 0}},
    {QT_TRANSLATE_NOOP("Figure", "Moved"), {86, 180, 233}},
    {QT_TRANSLATE_NOOP("Figure", "Where it was"), {0, 114, 178}, true},
    {QT_TRANSLATE_NOOP("Figure", "Reshaped"), {240, 228, 66, 85}},
    {QT_TRANSLATE_NOOP("Figure", "New surface"), {110, 20, 140}},
    {QT_TRANSLATE_NOOP("Figure", "Former surface"), {213, 94, 0, 170}},
    {QT_TRANSLATE_NOOP("Figure", "Unchanged"), {130, 130, 130}, true},
}};

using Showing = std::array<bool, 3>; ///< By `ShownRevision`.
constexpr Showing shownAlways{true, true, true};
constexpr Showing shownWithOld{true, true, false};
constexpr Showing shownWithFresh{true, false, true};
constexpr Showing shownForBothOnly{true, false, false};
constexpr Showing shownForOldOnly{false, true, false};

/// As it looks on white paper.
Color swatchOf(const RoleStyle& style) {
    const double opacity = (style.isGhost ? 60 : style.color.a / 2 + 128) / 255.0;
    const auto mixed = [=](int value) { return std::uint8_t(std::lround(255 + opacity * (value - 255))); };
    return {mixed(style.color.r), mixed(style.color.g), mixed(style.color.b)};
}

} // namespace

class ComparisonFigure::Builder {
public:
    Builder(const Scene& old, const Scene& fresh, const Comparison& comparison, ComparisonFigure& figure)
        : m_old(old), m_fresh(fresh), m_comparison(comparison), m_figure(figure),
          m_reshapedCount(double(std::ranges::count(comparison.bodies, Fate::Reshaped, &Difference::fate))) {}

    void build(const Progress& progress) {
        for (double done = 0; const BodyDifference& body : m_comparison.bodies) {
            if (!progress.reach(done++ / double(m_comparison.bodies.size())))
                return;
            addChanged(body);
        }
        for (const ObjectId id : m_fresh.all())
            if (m_fresh.object(id).isBody() && m_fresh.isShown(id) && !m_drawnFresh.contains(id))
                add(styled(Role::Same, m_fresh.object(id), m_fresh.assembledWorld(id)),
                    {.old = m_comparison.matching.oldOf(id),
                     .fresh = id,
                     .isChanged = false,
                     .isShownFor = shownAlways});
        addLabels();

        SceneSettings settings{.look = Look::Technical, .unit = m_fresh.settings().unit};
        settings.outline.color = {230, 0, 126}; // The usual orange means removed here.
        settings.labels.placement = LabelPlacement::Around;
        for (const NamedView& view : m_fresh.settings().views)
            settings.views.push_back({view.name, view.camera});
        m_figure.m_scene.setSettings(std::move(settings));
        for (std::size_t role = 0; role < roleStyles.size(); ++role)
            if (m_materials[role])
                m_figure.m_entries.push_back({swatchOf(roleStyles[role]), Figure::tr(roleStyles[role].meaning),
                                              m_materials[role],
                                              Role(role) == Role::Reshaped || roleStyles[role].isGhost});
    }

private:
    Object styled(Role role, const Object& source, const glm::dmat4& world) {
        const RoleStyle& style = roleStyles[std::size_t(role)];
        MaterialRef& material = m_materials[std::size_t(role)];
        if (!material)
            material = std::make_shared<const Material>(
                Material{.name = Figure::tr(style.meaning),
                         .baseColor = style.color.toLinear(),
                         .roughness = 0.9F,
                         .alphaMode = style.color.a < 255 ? AlphaMode::Blend : AlphaMode::Opaque,
                         .isTwoSided = role != Role::Reshaped});
        // Or faces that lie in one plane would speckle, as those of a piece and of the one that replaces it do.
        const int decalOffset = style.isGhost ? -8 : role == Role::Removed ? -4 : 0;
        return {.name = source.name,
                .transform = world,
                .mesh = withoutColors(source.mesh),
                .materials = std::vector(source.mesh->parts().size(), material),
                .surface = {.decalOffset = decalOffset},
                .isGhost = style.isGhost};
    }

    /// Those of its vertices would tint the figure's.
    MeshRef withoutColors(const MeshRef& mesh) {
        if (std::ranges::all_of(mesh->parts(), [](const MeshPart& part) { return part.colors.empty(); }))
            return mesh;
        MeshRef& plain = m_plainMeshes[mesh.get()];
        if (!plain) {
            std::vector<MeshPart> parts = mesh->parts();
            for (MeshPart& part : parts)
                part.colors.clear();
            plain = makeMesh(std::move(parts), mesh->exact());
        }
        return plain;
    }

    ObjectId add(Object object, const Subject& subject, ObjectId parent = ObjectId::None) {
        object.isVisible = subject.isShownFor[std::size_t(ShownRevision::Both)];
        const ObjectId id = m_figure.m_scene.add(std::move(object), parent);
        m_figure.m_subjects.resize(m_figure.m_scene.idLimit());
        m_figure.m_subjects[toIndex(id)] = subject;
        return id;
    }

    void addChanged(const BodyDifference& body) {
        const auto addBody = [&](Role role, const Object& source, const glm::dmat4& world, const Showing& showing) {
            return add(styled(role, source, world), {.old = body.old, .fresh = body.fresh, .isShownFor = showing});
        };
        if (body.fate == Fate::Removed) {
            m_drawnOld[body.old] = addBody(Role::Removed, m_old.object(body.old), body.overlay, shownWithOld);
            return;
        }
        const Role role = body.fate == Fate::Added   ? Role::Added
                          : body.fate == Fate::Moved ? Role::Moved
                                                     : Role::Reshaped;
        const Object& now = m_fresh.object(body.fresh);
        const glm::dmat4 world = m_fresh.assembledWorld(body.fresh);
        m_drawnFresh[body.fresh] = addBody(role, now, world, shownWithFresh);
        if (body.fate == Fate::Added)
            return;
        const Object& was = m_old.object(body.old);
        const glm::dmat4 formerWorld =
            m_comparison.matching.motion.value_or(glm::dmat4(1)) * m_old.assembledWorld(body.old);
        addBody(role, was, formerWorld, shownForOldOnly);
        if (body.hasMoved())
            addBody(Role::FormerPlace, was, formerWorld, shownForBothOnly);
        if (body.fate != Fate::Reshaped)
            return;
        const auto addMark = [&](const Object& mark, const Showing& showing) {
            add(mark, {.old = body.old, .fresh = body.fresh, .isMark = true, .isShownFor = showing});
        };
        const PlacedMesh old{was.mesh.get(), body.overlay};
        const PlacedMesh fresh{now.mesh.get(), world};
        if (const std::optional<Object> gained = markOf(Role::NewSurface, fresh, old))
            addMark(*gained, shownWithFresh);
        if (std::optional<Object> lost = markOf(Role::FormerSurface, old, fresh)) {
            addMark(*lost, shownForBothOnly);
            lost->transform = formerWorld * glm::inverse(body.overlay) * lost->transform;
            addMark(*lost, shownForOldOnly);
        }
    }

    std::optional<Object> markOf(Role role, const PlacedMesh& surface, const PlacedMesh& other) {
        // The more pieces there are, the smaller each is in the picture.
        const Box bounds = surface.mesh->bounds().transformed(surface.transform);
        const double grain = bounds.diagonal() / std::max(30.0, 500 / std::sqrt(m_reshapedCount));
        MeshPart part = surfaceBeyond(surface, other, bounds.centre(), grain);
        if (part.indices.empty())
            return std::nullopt;
        Object mark =
            styled(role, {.name = Figure::tr(roleStyles[std::size_t(role)].meaning), .mesh = makeMesh(std::move(part))},
                   translation(bounds.centre()));
        mark.surface.decalOffset = 2;
        return mark;
    }

    QString verdictOn(const Difference& change) const {
        if (change.hasMoved())
            return (change.fate == Fate::Moved ? Figure::tr("moved by %1") : Figure::tr("reshaped, moved by %1"))
                .arg(describeMovement(change.offset, change.degrees, m_fresh.settings().unit));
        return change.fate == Fate::Added     ? Figure::tr("added")
               : change.fate == Fate::Removed ? Figure::tr("removed")
                                              : Figure::tr("reshaped");
    }

    /// Pieces of which the same is said share a label. What is added or removed comes first.
    void addLabels() {
        struct Note {
            QString text;
            ObjectId on;
            int count = 0;
        };
        std::vector<Difference> changes = m_comparison.changes();
        std::ranges::stable_sort(changes, std::greater(), &Difference::fate);
        constexpr std::size_t mostLabels = 16;
        std::vector<Note> notes;
        for (const Difference& change : changes) {
            const bool isGone = change.fate == Fate::Removed;
            const Scene& source = isGone ? m_old : m_fresh;
            const ObjectId id = isGone ? change.old : change.fresh;
            const auto& drawn = isGone ? m_drawnOld : m_drawnFresh;
            const ObjectIds bodies = bodiesOf(source, id);
            const auto body = std::ranges::find_if(bodies, [&](ObjectId each) { return drawn.contains(each); });
            constexpr qsizetype longest = 36;
            QString text = nameInComparison(source, id);
            if (text.size() > longest)
                text = text.left(longest - 1).trimmed() + u'…';
            text += u'\n' + verdictOn(change);
            if (const auto known = std::ranges::find(notes, text, &Note::text); known != notes.end())
                ++known->count;
            else if (notes.size() < mostLabels && body != bodies.end())
                notes.push_back({text, drawn.at(*body), 1});
        }
        for (const auto& [text, on, count] : notes) {
            const Subject body = m_figure.subjectOf(on);
            add({.name = text, .kind = Label{count > 1 ? QString::number(count) + QStringLiteral(" × ") + text : text}},
                {.old = body.old, .fresh = body.fresh, .isMark = true, .isShownFor = shownForBothOnly}, on);
        }
    }

    const Scene& m_old;
    const Scene& m_fresh;
    const Comparison& m_comparison;
    ComparisonFigure& m_figure;
    double m_reshapedCount;
    std::array<MaterialRef, roleStyles.size()> m_materials; ///< Null until used.
    std::unordered_map<const Mesh*, MeshRef> m_plainMeshes;
    /// The figure's objects for the bodies that have changed.
    std::unordered_map<ObjectId, ObjectId> m_drawnOld;
    std::unordered_map<ObjectId, ObjectId> m_drawnFresh;
};

ComparisonFigure::ComparisonFigure(const ComparedModel& old, const ComparedModel& fresh, const Comparison& comparison,
                                   const Progress& progress) {
    Builder(old.scene, fresh.scene, comparison, *this).build(progress);
    const QString summary = comparison.summary();
    m_titles = {Figure::tr("%1 → %2: %3")
                    .arg(old.title, fresh.title, summary.isEmpty() ? Figure::tr("no differences") : summary),
                Figure::tr("Old: %1").arg(old.title), Figure::tr("New: %1").arg(fresh.title)};
}

Legend ComparisonFigure::legendFor(ShownRevision shown) const {
    return {m_titles[std::size_t(shown)], m_entries};
}

} // namespace frisket
