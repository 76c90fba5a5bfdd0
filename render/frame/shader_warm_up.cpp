#include "render/frame/shader_warm_up.h"

#include "core/scene/primitives.h"

namespace frisket {

ShaderWarmUp::ShaderWarmUp(SceneCache& cache) : m_cache(cache), m_frame(cache, Refining::InSlices) {
    m_scene.add(makeObject({}, primitiveMesh(Primitive::Sphere)));
    SceneSettings settings;
    settings.look = Look::Technical; // What most large files open in.
    m_scene.setSettings(std::move(settings));
}

std::optional<std::chrono::milliseconds> ShaderWarmUp::advance() {
    m_cache.update(m_scene);
    const bool isFirst = !std::exchange(m_hasBegun, true);
    if (isFirst || m_frame.refine() == Refined::ToBeShown) {
        const View view{.size = {64, 64}, .samples = 2, .showsGrid = true};
        m_frame.update(view, m_cache.eyeFor(view), {});
    }
    if (m_frame.isSettled())
        return std::nullopt;
    // The first shader is all that a first picture needs. The others take ten times as long, and a file that is nearly
    // read needs the processor more.
    return std::chrono::milliseconds(isFirst ? 1000 : 1);
}

} // namespace frisket
