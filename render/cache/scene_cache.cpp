#include "render/cache/scene_cache.h"

#include "render/gl/functions.h"

#include <QCoreApplication>
#include <QOpenGLContext>

namespace frisket {

Result<std::shared_ptr<SceneCache>> SceneCache::create(const CacheOptions& options) {
    QOpenGLContext* context = QOpenGLContext::currentContext();
    if (!context)
        return fail(QCoreApplication::translate("Renderer", "Frisket needs OpenGL 4.5, but no OpenGL was found."));
    auto functions = std::make_unique<GlFunctions>();
    // The version decides, as OpenGL ES has no 4.5. Qt's own label for a context that it adopted can be wrong.
    if (!functions->initializeOpenGLFunctions()) {
        const auto getString = reinterpret_cast<const char* (*)(GLenum)>(context->getProcAddress("glGetString"));
        return fail(QCoreApplication::translate("Renderer", "Frisket needs OpenGL 4.5, but found OpenGL %1 on %2.")
                        .arg(QString::fromUtf8(getString(GL_VERSION)), QString::fromUtf8(getString(GL_RENDERER))));
    }
    const GlScope scope(*functions);
    return std::shared_ptr<SceneCache>(new SceneCache(std::move(functions), options));
}

SceneCache::SceneCache(std::unique_ptr<GlFunctions> functions, const CacheOptions& cacheOptions)
    : options(cacheOptions), device(std::move(functions), options), textures(device.capabilities.anisotropy) {}

GlScope SceneCache::enter(const Scene& current) {
    {
        const GlScope scope = device.enter();
        update(current);
        if (options.preparesInBackground && !defersBackgroundWork)
            meshes.updateDetails(MeshStore::Wait::No);
    }
    return device.enter();
}

void SceneCache::update(const Scene& current) {
    scene = &current;
    list.update(current, meshes);
    textures.dropUnused();
}

void SceneCache::prepare(const Scene& current) {
    const GlScope scope = enter(current);
    meshes.updateDetails(MeshStore::Wait::Yes);
}

void SceneCache::setWorksInBackground(bool isOn) {
    list.setWorksInBackground(isOn);
    creases.setWorksInBackground(isOn);
    partStyles.setWorksInBackground(isOn);
}

Eye SceneCache::eyeFor(const View& view) const {
    const SceneSettings& settings = scene->settings();
    const bool isReversed = device.capabilities.hasFloatDepth && settings.depth.format == DepthFormat::ReversedFloat32;
    // Each mirror or portal can put the scene behind itself once more.
    const double extraReach = list.hasOpenings() ? settings.nestingDepth * list.bounds().diagonal() : 0;
    Eye eye;
    eye.lens = Lens::fitted(view, list.bounds(), extraReach, settings.depth,
                            isReversed ? DepthOrder::Reversed : DepthOrder::Standard);
    eye.view = view.camera.viewMatrix();
    eye.region = eye.lens.viewport();
    return eye;
}

const std::vector<Trail>& SceneCache::trails() {
    if (std::exchange(m_trailsRevision, scene->revision()) != scene->revision())
        m_trails = trailsOf(*scene);
    return m_trails;
}

} // namespace frisket
