#include "core/edit/compared_model.h"

#include "core/edit/split.h"
#include "core/geometry/measure.h"
#include "core/io/model_space.h"
#include "core/scene/pieces.h"
#include "core/scene/units.h"

#include <QFileInfo>

#include <algorithm>

namespace frisket {
namespace {

Box assembledBounds(const Scene& scene) {
    Scene assembled = scene;
    assembled.setShifts({});
    ObjectIds bodies = scene.all();
    std::erase_if(bodies, [&](ObjectId id) { return !scene.object(id).isBody(); });
    return measure(assembled, bodies).bounds;
}

} // namespace

bool hasOwnNames(const Scene& scene, const QString& path, const ModelSource& source) {
    // A lone mesh without a name is called after its file, and a copy of the file is no different for that.
    const ObjectIds pieces = allPieces(scene);
    const bool isNameless = pieces.size() == 1 && !source.format.isEmpty() && !scene.object(pieces[0]).product &&
                            scene.object(pieces[0]).name == QFileInfo(path).completeBaseName();
    return source.format != "STL" && !isNameless;
}

Result<ComparedModel> prepareToCompare(Scene scene, const QString& path, const ModelSource& source, bool splits,
                                       QStringList& warnings, const Progress& progress) {
    const bool isNamed = hasOwnNames(scene, path, source);
    if (source.format == "STL" || splits) {
        const ObjectIds roots = scene.children(ObjectId::None);
        const SplitMeshes bodies = splitMeshes(meshesToSplit(scene, roots), progress);
        if (progress.isCancelled())
            return cancelled();
        Result<Change> change = splitObjects(scene, roots, bodies);
        if (change && !change->warning.isEmpty())
            warnings << change->warning;
        if (const Result<> applied = applyChange(scene, std::move(change)); !applied)
            return tl::unexpected(applied.error());
    }
    return ComparedModel{QFileInfo(path).fileName(), std::move(scene), isNamed};
}

NameUse nameUseFor(const ComparedModel& old, const ComparedModel& fresh) {
    return old.hasOwnNames && fresh.hasOwnNames ? NameUse::Compared : NameUse::Ignored;
}

AssumedSpace spaceLike(const LoadedScene& loaded, const Scene& other) {
    using enum LengthUnit;
    const Box own = assembledBounds(loaded.scene);
    const Box others = assembledBounds(other);
    if (!(own.diagonal() > 0 && others.diagonal() > 0) || own.isEmpty() || others.isEmpty())
        return {};
    const auto boundsIn = [&](const AssumedSpace& space) {
        return own.transformed(toScene(whereUnstated(space, loaded).of(loaded.source)) *
                               fromScene(AssumedSpace().of(loaded.source)));
    };
    AssumedSpace space;
    if (other.settings().unit != None)
        space.unit = std::ranges::min(std::array{Millimetre, Metre, Inch, Centimetre, Foot}, {}, [&](LengthUnit unit) {
            return std::abs(std::log(boundsIn(unit).diagonal() / others.diagonal()));
        });
    const auto misfitWith = [&](UpAxis up) {
        const Box box = boundsIn({space.unit, up});
        return glm::distance(box.min, others.min) + glm::distance(box.max, others.max);
    };
    const UpAxis turned = loaded.source.upAsRead == UpAxis::Y ? UpAxis::Z : UpAxis::Y;
    // A box that is the same either way up decides nothing, but one from CAD tells how its exports are turned.
    const double slack = 1e-3 * others.diagonal();
    if (misfitWith(turned) < misfitWith(loaded.source.upAsRead) / 2 +
                                 (turned == UpAxis::Z && other.settings().exported.up == turned ? slack : -slack))
        space.up = turned;
    return whereUnstated(space, loaded);
}

QString noteOnAssumedSpace(const QString& fileName, FileSpace space) {
    return QCoreApplication::translate("Comparing", "%1 states no unit, and is taken to be in %2, with %3 up.")
        .arg(fileName, symbolOf(space.unit), space.up == UpAxis::Z ? "Z" : "Y");
}

} // namespace frisket
