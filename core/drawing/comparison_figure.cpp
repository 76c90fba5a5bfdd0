#include "core/drawing/comparison_figure.h"

#include "core/assembly/part_names.h"
#include "core/geometry/surface_difference.h"
#include "core/scene/number_text.h"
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

class FigureBuilder {
public:
    FigureBuilder(const Scene& old, const Scene& fresh, const Comparison& comparison)
        : m_old(old), m_fresh(fresh), m_comparison(comparison),
          m_reshapedCount(double(std::ranges::count(comparison.bodies, Fate::Reshaped, &Difference::fate))) {}

    void build(ComparisonFigure& figure) {
        for (const BodyDifference& body : m_comparison.bodies)
            addChanged(body);
        for (const ObjectId id : m_fresh.all())
            if (m_fresh.object(id).isBody() && m_fresh.isShown(id) && !m_drawnFresh.contains(id))
                add(Role::Same, m_fresh, id, m_fresh.assembledWorld(id));
        addLabels();

        SceneSettings settings{.look = Look::Technical, .unit = m_fresh.settings().unit};
        settings.labels.placement = LabelPlacement::Around;
        for (const NamedView& view : m_fresh.settings().views)
            settings.views.push_back({view.name, view.camera});
        m_scene.setSettings(std::move(settings));
        figure.scene = std::move(m_scene);
        for (std::size_t role = 0; role < roleStyles.size(); ++role) {
            Color color = roleStyles[role].color;
            color.a = roleStyles[role].isGhost ? 60 : color.a / 2 + 128;
            if (m_materials[role])
                figure.legend.entries.push_back({color, Figure::tr(roleStyles[role].meaning)});
        }
    }

private:
    Object styled(Role role, const QString& name, const MeshRef& mesh, const glm::dmat4& world) {
        const RoleStyle& style = roleStyles[std::size_t(role)];
        MaterialRef& material = m_materials[std::size_t(role)];
        if (!material)
            material = std::make_shared<const Material>(
                Material{.name = Figure::tr(style.meaning),
                         .baseColor = style.color.toLinear(),
                         .roughness = 0.9F,
                         .alphaMode = style.color.a < 255 ? AlphaMode::Blend : AlphaMode::Opaque,
                         .isTwoSided = role != Role::Reshaped});
        return {.name = name,
                .transform = world,
                .mesh = withoutColors(mesh),
                .materials = std::vector(mesh->parts().size(), material),
                .surface = {.decalOffset = style.isGhost ? -8 : 0}, // Or it would speckle a face that it touches.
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

    ObjectId add(Role role, const Scene& source, ObjectId id, const glm::dmat4& world) {
        return m_scene.add(styled(role, source.object(id).name, source.object(id).mesh, world));
    }

    void addChanged(const BodyDifference& body) {
        if (body.fate == Fate::Removed) {
            m_drawnOld[body.old] = add(Role::Removed, m_old, body.old, body.overlay);
            return;
        }
        const Role role = body.fate == Fate::Added   ? Role::Added
                          : body.fate == Fate::Moved ? Role::Moved
                                                     : Role::Reshaped;
        const glm::dmat4 world = m_fresh.assembledWorld(body.fresh);
        m_drawnFresh[body.fresh] = add(role, m_fresh, body.fresh, world);
        if (body.hasMoved())
            add(Role::FormerPlace, m_old, body.old,
                m_comparison.matching.motion.value_or(glm::dmat4(1)) * m_old.assembledWorld(body.old));
        if (body.fate == Fate::Reshaped) {
            const PlacedMesh old{m_old.object(body.old).mesh.get(), body.overlay};
            const PlacedMesh fresh{m_fresh.object(body.fresh).mesh.get(), world};
            mark(Role::NewSurface, fresh, old);
            mark(Role::FormerSurface, old, fresh);
        }
    }

    void mark(Role role, const PlacedMesh& surface, const PlacedMesh& other) {
        // The more pieces there are, the smaller each is in the picture.
        const Box bounds = surface.mesh->bounds().transformed(surface.transform);
        const double grain = bounds.diagonal() / std::max(30.0, 500 / std::sqrt(m_reshapedCount));
        MeshPart part = surfaceBeyond(surface, other, bounds.centre(), grain);
        if (part.indices.empty())
            return;
        Object object = styled(role, Figure::tr(roleStyles[std::size_t(role)].meaning), makeMesh(std::move(part)),
                               translation(bounds.centre()));
        object.surface.decalOffset = 2;
        m_scene.add(std::move(object));
    }

    QString verdictOn(const Difference& change) const {
        if (change.hasMoved())
            return (change.fate == Fate::Moved ? Figure::tr("moved %1") : Figure::tr("reshaped, moved %1"))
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
        for (const auto& [text, on, count] : notes)
            m_scene.add(
                {.name = text, .kind = Label{count > 1 ? QString::number(count) + QStringLiteral(" × ") + text : text}},
                on);
    }

    const Scene& m_old;
    const Scene& m_fresh;
    const Comparison& m_comparison;
    double m_reshapedCount;
    Scene m_scene;
    std::array<MaterialRef, roleStyles.size()> m_materials; ///< Null until used.
    std::unordered_map<const Mesh*, MeshRef> m_plainMeshes;
    /// The figure's objects for the bodies that have changed.
    std::unordered_map<ObjectId, ObjectId> m_drawnOld;
    std::unordered_map<ObjectId, ObjectId> m_drawnFresh;
};

} // namespace

ComparisonFigure::ComparisonFigure(const Scene& old, const Scene& fresh, const Comparison& comparison) {
    FigureBuilder(old, fresh, comparison).build(*this);
}

QString nameInComparison(const Scene& scene, ObjectId id) {
    const QString& own = scene.object(id).name;
    const PieceName part = partNameOf(scene, id);
    if (!part.isBorrowed)
        return isPlaceholderName(own) ? part.text : own;
    return own.isEmpty() || scene.children(scene.parent(id)).size() == 1 ? part.text
                                                                         : part.text + QStringLiteral(" / ") + own;
}

QString describeMovement(const glm::dvec3& offset, double degrees, LengthUnit unit) {
    const QString length = formatLength(glm::length(offset), unit, 4);
    return degrees == 0 ? length : Figure::tr("%1, turned %2°").arg(length, formatNumber(degrees, 3));
}

} // namespace frisket
