#include "render/frame/shader_warm_up.h"

#include "core/scene/primitives.h"

namespace frisket {

ShaderWarmUp::ShaderWarmUp(GpuScene& gpu, Picker& picker)
    : m_gpu(gpu), m_frame(gpu, picker, KeptFrame::Refining::InSlices) {
    m_scene.add(makeObject({}, primitiveMesh(Primitive::Sphere)));
    SceneSettings settings;
    settings.look = Look::Technical; // What most large files open in.
    m_scene.setSettings(std::move(settings));
}

bool ShaderWarmUp::advance() {
    m_gpu.update(m_scene);
    if (!std::exchange(m_hasBegun, true) || m_frame.refine() == Refined::ToBeShown) {
        const View view{.size = {64, 64}, .samples = 2, .showsGrid = true};
        m_frame.update(view, m_gpu.eyeFor(view), {});
    }
    return !m_frame.isSettled();
}

} // namespace frisket
