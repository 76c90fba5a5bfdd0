#include "app/animation_options.h"

#include "app/console.h"
#include "core/edit/animation_operations.h"

#include <cmath>

namespace frisket {

Option AnimationOptions::poseOption() {
    return {"pose", "CLIP=SECONDS",
            Cli::tr("Pose the models with an animation of this name, or number from 0; repeats")};
}

Option AnimationOptions::variantOption() {
    return {"variant", "NAME", Cli::tr("Dress the models with this glTF material variant in it; repeats")};
}

AnimationOptions::AnimationOptions(const Arguments& arguments) : m_variants(arguments.all("variant")) {
    for (const QString& text : arguments.all("pose")) {
        const qsizetype split = text.lastIndexOf(u'='); // A name can hold one itself.
        bool isNumber = false;
        const double seconds = text.mid(split + 1).toDouble(&isNumber);
        if (split < 0 || !isNumber || !std::isfinite(seconds) || seconds < 0)
            throwUsage(Cli::tr("--pose takes CLIP=SECONDS, with seconds from 0, not \"%1\".").arg(text));
        m_poses.emplace_back(text.left(split), seconds);
    }
}

Result<> AnimationOptions::applyTo(Scene& scene) const {
    for (const auto& [clip, seconds] : m_poses)
        if (Result<> done = applyChange(scene, setPose(scene, scene.all(), clip, seconds)); !done)
            return done;
    for (const QString& name : m_variants)
        if (Result<> done = applyChange(scene, setVariant(scene, scene.all(), name)); !done)
            return done;
    return {};
}

} // namespace frisket
