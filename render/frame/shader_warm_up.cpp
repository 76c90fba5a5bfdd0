#include "render/frame/shader_warm_up.h"

#include "core/scene/primitives.h"

namespace frisket {

ShaderWarmUp::ShaderWarmUp(SceneCache& cache) : m_cache(cache), m_frame(cache, Refining::InSlices) {
    m_scene.add(makeObject({}, primitiveMesh(Primitive::Sphere)));
    SceneSettings settings;
    settings.look = Look::Technical; // What most large files open in.
    m_scene.setSettings(std::move(settings));
}

bool ShaderWarmUp::advance() {
    m_cache.update(m_scene);
    if (!std::exchange(m_hasBegun, true) || m_frame.refine() == Refined::ToBeShown) {
        const View view{.size = {64, 64}, .samples = 2, .showsGrid = true};
        m_frame.update(view, m_cache.eyeFor(view), {});
    }
    return !m_frame.isSettled();
}

} // namespace frisket
