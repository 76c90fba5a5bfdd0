#pragma once

#include "render/driver_report.h"
#include "render/gl/programs.h"
#include "render/gl/scratch_target.h"
#include "render/options.h"

#include <memory>

class QOpenGLFunctions_4_5_Core;

namespace frisket {

class GlScope;

/// What the driver offers, less what the options switch off.
struct Capabilities {
    bool hasStencilExport = false;
    bool hasFloatDepth = false;
    float anisotropy = 1;
    std::uint32_t bufferTexels = 0; ///< The most in a buffer texture.
    /// Handing the driver work in pieces of about this size lets it rasterize one while it transforms the next.
    /// A multiple of 6, so that a piece holds whole lines and triangles.
    std::uint32_t indicesPerFlush = 6;
};

/// The means to draw in one OpenGL context, whatever the scene.
class Device {
public:
    /// It must be made within a `GlScope` of those functions.
    Device(std::unique_ptr<QOpenGLFunctions_4_5_Core> functions, const CacheOptions& options);
    ~Device();

    /// Every use of OpenGL lies within one of these.
    GlScope enter() const;
    /// Waits until OpenGL has finished.
    void finish() const;

    /// Covers the scissor rectangle with a fragment shader. Set its uniforms between the two.
    void useFullscreen(const std::string& fragment, const std::string& defines = {});
    void drawFullscreen() const;
    /// Leaves the bits outside `mask` as they are.
    void setStencilBits(std::uint8_t mask, std::uint8_t value, QRect rect);

    enum class Rate : std::uint8_t { PerVertex, PerInstance };
    /// Uploads and binds structs of floats. `components` gives the size of each attribute, from location 0.
    template <class Vertex>
    void streamVertices(const std::vector<Vertex>& vertices, std::initializer_list<int> components, Rate rate) {
        stream(instanceBuffer, vertices);
        bindStreamed(components, rate);
    }

    const Capabilities capabilities;
    const DriverReport driver;
    Programs programs;
    GlBuffer eyeBuffer = makeBuffer();
    GlBuffer instanceBuffer = makeBuffer();
    GlBuffer commandBuffer = makeBuffer();
    ScratchTarget scratch;
    std::uint64_t trianglesDrawn = 0;
    std::uint64_t pointsDrawn = 0;

private:
    void bindStreamed(std::initializer_list<int> components, Rate rate);

    std::unique_ptr<QOpenGLFunctions_4_5_Core> m_functions;
    GlVertexArray m_noVertices = makeVertexArray();
    GlVertexArray m_streamedVertices;
};

} // namespace frisket
