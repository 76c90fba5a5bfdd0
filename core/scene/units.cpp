#include "core/scene/units.h"

#include "core/scene/explosion_plan.h"
#include "core/scene/setting.h"
#include "core/scene/step.h"
#include "core/scene/view_snapshot.h"

#include <QCoreApplication>

#include <algorithm>

namespace frisket {
namespace {

struct UnitInfo {
    double metres;
    const char* name;
    const char* words; ///< With spaces between them, the symbol first.
};

constexpr std::array<UnitInfo, 6> units{{
    {1, QT_TRANSLATE_NOOP("Units", "No unit"), ""},
    {0.001, QT_TRANSLATE_NOOP("Units", "Millimetres"), "mm millimetre millimetres millimeter millimeters"},
    {0.01, QT_TRANSLATE_NOOP("Units", "Centimetres"), "cm centimetre centimetres centimeter centimeters"},
    {1, QT_TRANSLATE_NOOP("Units", "Metres"), "m metre metres meter meters"},
    {0.0254, QT_TRANSLATE_NOOP("Units", "Inches"), "in inch inches \" ″"},
    {0.3048, QT_TRANSLATE_NOOP("Units", "Feet"), "ft foot feet ' ′"},
}};

QStringList wordsFor(LengthUnit unit) {
    return QString::fromUtf8(units.at(std::size_t(unit)).words).split(u' ');
}

glm::dmat3 turnToScene(UpAxis up) {
    return up == UpAxis::Z ? glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::dmat3(1);
}

std::shared_ptr<const ViewSnapshot> transformed(ViewSnapshot snapshot, const Scene& scene, const glm::dmat4& change) {
    for (ViewSnapshot::Cut& cut : snapshot.cuts)
        cut.world = change * cut.world;
    for (auto& [id, explosion] : snapshot.exploded)
        if (scene.contains(id) && scene.parent(id) == ObjectId::None)
            explosion.byHand = glm::dmat3(change) * explosion.byHand;
    return std::make_shared<const ViewSnapshot>(std::move(snapshot));
}

} // namespace

double metresPer(LengthUnit unit) {
    return units.at(std::size_t(unit)).metres;
}

QString symbolOf(LengthUnit unit) {
    return wordsFor(unit).first();
}

QString nameOf(LengthUnit unit) {
    return QCoreApplication::translate("Units", units.at(std::size_t(unit)).name);
}

std::optional<LengthUnit> unitNamed(const QString& word) {
    for (std::size_t index = 1; index < units.size(); ++index)
        if (wordsFor(LengthUnit(index)).contains(word, Qt::CaseInsensitive))
            return LengthUnit(index);
    return std::nullopt;
}

glm::dmat4 toScene(FileSpace space) {
    return {turnToScene(space.up) * metresPer(space.unit)};
}

glm::dmat4 fromScene(FileSpace space) {
    return {glm::transpose(turnToScene(space.up)) / metresPer(space.unit)};
}

void transformScene(Scene& scene, const glm::dmat4& change) {
    if (change == glm::dmat4(1))
        return;
    const double scale = glm::length(glm::dvec3(change[0]));
    ObjectIds ids;
    std::vector<Object> values;
    for (const ObjectId id : scene.all()) {
        const bool isTop = scene.parent(id) == ObjectId::None;
        if (!isTop && scene.object(id).as<Plain>())
            continue;
        ids.push_back(id);
        Object& object = values.emplace_back(scene.object(id));
        if (isTop) {
            object.transform = change * object.transform;
            object.explosion.byHand = glm::dmat3(change) * object.explosion.byHand;
        }
        scaleLengths(object.kind, scale);
    }
    scene.swapObjects(ids, values);
    if (scene.explosionPlan()) {
        ExplosionPlan plan = *scene.explosionPlan();
        for (ExplosionPlan::Move& move : plan.moves)
            if (move.owner == ObjectId::None)
                move.offset = glm::dmat3(change) * move.offset;
        scene.setExplosionPlan(std::make_shared<const ExplosionPlan>(std::move(plan)));
    }

    SceneSettings settings = scene.settings();
    for (NamedView& view : settings.views) {
        view.camera.eye = transformPoint(change, view.camera.eye);
        view.camera.target = transformPoint(change, view.camera.target);
        view.camera.up = glm::dmat3(change) * view.camera.up / scale;
        view.camera.orthoHeight *= scale;
        if (view.snapshot)
            view.snapshot = transformed(*view.snapshot, scene, change);
        if (view.step) {
            Step step = *view.step;
            for (std::vector<Step::Arrival>* arrivals : {&step.adds, &step.joins})
                for (Step::Arrival& arrival : *arrivals)
                    arrival.from = glm::dmat3(change) * arrival.from;
            for (Step::Inset& inset : step.insets)
                inset.radius *= scale;
            view.step = std::make_shared<const Step>(std::move(step));
        }
    }
    for (const Setting& setting : allSettings()) {
        if (setting.isLength && setting.isShown(scene.settings())) {
            const double length = scale * std::get<double>(setting.member.get(scene.settings()));
            setting.member.set(settings, std::clamp(length, setting.range.least, setting.range.most));
        }
    }
    scene.setSettings(std::move(settings));
}

} // namespace frisket
