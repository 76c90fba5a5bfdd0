#include "tests/render/fixture.h"

#include <QOpenGLFramebufferObject>
#include <QOpenGLFunctions_4_5_Core>

#include <bit>
#include <map>
#include <set>

using namespace frisket;
using namespace frisket::test;

namespace {

/// Asks OpenGL about every texture and renderbuffer that is alive, whoever made it.
class VideoMemory : QOpenGLFunctions_4_5_Core {
public:
    VideoMemory() { initializeOpenGLFunctions(); }

    /// It spoils the first texel of each texture.
    double bytes() {
        GLuint unused = 0;
        glGenTextures(1, &unused);
        glDeleteTextures(1, &unused);
        double sum = 0;
        std::vector<GLuint> colors;
        for (GLuint name = 1; name < unused + 1000; ++name) {
            if (glIsRenderbuffer(name))
                sum += bytesOfRenderbuffer(name);
            if (!glIsTexture(name))
                continue;
            GLint target = 0;
            glGetTextureParameteriv(name, GL_TEXTURE_TARGET, &target);
            if (target == GL_TEXTURE_2D && ask(name, GL_TEXTURE_DEPTH_SIZE) == 0)
                colors.push_back(name);
            else
                sum += bytesOfTexture(name);
        }
        // Views of the same texels count once. They show the stamp that any of them got last.
        for (std::size_t index = 0; index < colors.size(); ++index)
            exchangeStamp(colors[index], std::uint8_t(index));
        std::set<std::uint8_t> stamps;
        for (const GLuint name : colors)
            sum += stamps.insert(exchangeStamp(name, {})).second ? bytesOfTexture(name) : 0;
        return sum;
    }

private:
    /// With the padding that drivers add.
    static int bytesOfBits(int bits) { return int(std::bit_ceil(unsigned(bits + 7) / 8)); }

    int ask(GLuint texture, GLenum name) {
        GLint value = 0;
        glGetTextureLevelParameteriv(texture, 0, name, &value);
        return value;
    }

    int bytesOfTexel(GLuint texture) {
        int bits = 0;
        for (const GLenum part : {GL_TEXTURE_RED_SIZE, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_BLUE_SIZE,
                                  GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE})
            bits += ask(texture, part);
        return bytesOfBits(bits);
    }

    double bytesOfTexture(GLuint name) {
        return double(bytesOfTexel(name)) * ask(name, GL_TEXTURE_WIDTH) * ask(name, GL_TEXTURE_HEIGHT) *
               ask(name, GL_TEXTURE_DEPTH);
    }

    double bytesOfRenderbuffer(GLuint renderbuffer) {
        const auto valueOf = [&](GLenum name) {
            GLint value = 0;
            glGetNamedRenderbufferParameteriv(renderbuffer, name, &value);
            return value;
        };
        int bits = 0;
        for (GLenum part = GL_RENDERBUFFER_RED_SIZE; part <= GL_RENDERBUFFER_STENCIL_SIZE; ++part)
            bits += valueOf(part);
        return double(bytesOfBits(bits)) * valueOf(GL_RENDERBUFFER_WIDTH) * valueOf(GL_RENDERBUFFER_HEIGHT);
    }

    /// Writes the first byte of a texture, or reads it.
    std::uint8_t exchangeStamp(GLuint texture, std::optional<std::uint8_t> stamp) {
        static const std::map<int, std::array<GLenum, 3>> layouts{
            {1, {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE}},
            {2, {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT}},
            {4, {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT}},
            {8, {GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT}},
            {16, {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT}}};
        const auto [format, channels, type] = layouts.at(bytesOfTexel(texture));
        std::array<std::uint8_t, 16> texel{stamp.value_or(0)};
        GLuint probe = 0;
        glCreateTextures(GL_TEXTURE_2D, 1, &probe);
        glTextureStorage2D(probe, 1, format, 1, 1);
        glTextureParameteri(probe, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTextureParameteri(probe, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTextureSubImage2D(probe, 0, 0, 0, 1, 1, channels, type, texel.data());
        glCopyImageSubData(stamp ? probe : texture, GL_TEXTURE_2D, 0, 0, 0, 0, stamp ? texture : probe, GL_TEXTURE_2D,
                           0, 0, 0, 0, 1, 1, 1);
        glGetTextureImage(probe, 0, channels, type, GLsizei(texel.size()), texel.data());
        glDeleteTextures(1, &probe);
        return texel[0];
    }
};

} // namespace

class VideoMemoryTest : public RenderFixture {
    Q_OBJECT

    struct Held {
        double most = 0;
        double atRest = 0;
    };

    /// Does what the window does after a click, with a framebuffer like Qt's, until the picture is finished.
    Held bytesHeldAt(QSize size, const Highlights& highlights) {
        m_view.size = size;
        const QOpenGLFramebufferObject screen(size, QOpenGLFramebufferObject::CombinedDepthStencil);
        m_window->freeDepthOf(screen.handle());
        VideoMemory memory;
        Held held;
        for (Refined refined = Refined::ToBeShown; refined == Refined::ToBeShown || !m_window->isSettled();) {
            if (refined == Refined::ToBeShown) {
                m_window->draw(m_scene, m_view, highlights);
                m_window->present(screen.handle());
                pickId(centre());
            }
            refined = m_window->refine(m_scene);
            held.atRest = memory.bytes();
            held.most = std::max(held.most, held.atRest);
        }
        return held;
    }

    /// What does not grow with the view, such as the ground's shadow, is left out.
    Held bytesForEachPixel(const Highlights& highlights) {
        const Held large = bytesHeldAt({200, 160}, highlights);
        const Held small = bytesHeldAt({100, 80}, highlights);
        constexpr double pixels = 200 * 160 - 100 * 80;
        return {(large.most - small.most) / pixels, (large.atRest - small.atRest) / pixels};
    }

    ObjectId addGhost(const glm::dmat4& transform) {
        const ObjectId ghost = add(Primitive::Box, white, transform);
        edit(ghost, [](Object& object) { object.isGhost = true; });
        return ghost;
    }

    void useLook(Look look) {
        editSettings([&](SceneSettings& settings) { settings.look = look; });
        m_view.buffer = BufferView::Shaded;
    }

private Q_SLOTS:
    void theTechnicalLookTakesAtMost80BytesAPixel() {
        const ObjectId selected = add(Primitive::Box, red, at({-1, 0, 0}));
        const ObjectId hovered = add(Primitive::Box, green, at({1, 0, 0}));
        const ObjectId glass = add(Primitive::Sphere, {0, 0, 255, 100}, at({0, 0, 1}, glm::dvec3(2)));
        const ObjectId ghost = addGhost(at({0, 1, 0}));
        useLook(Look::Technical);
        lookFrom({1, 2, 5});
        m_view.samples = 3;
        useRenderer(
            {.preparesInBackground = false, .refinesInSlices = true, .fixedBudget = 1e9, .fixedSlice = 100'000});
        const Held held = bytesForEachPixel({{selected}, selected, hovered});
        qInfo("%g bytes a pixel, and %g at rest", held.most, held.atRest);
        constexpr double ofQtsWindow = 4; // The texture of the widgets, which Qt lays over the view.
        QCOMPARE_LE(held.most + ofQtsWindow, 80.0);
        // The second colour, depth and stencil buffers, and the sum of the samples.
        QCOMPARE_GE(held.most - held.atRest, 4 + 8 + 8.0);

        // What only another look needs is given back.
        for (const ObjectId id : {glass, ghost})
            edit(id, [](Object& object) { object.isVisible = false; });
        useLook(Look::Plain);
        const double before = bytesHeldAt({200, 160}, {}).atRest;
        useLook(Look::Technical);
        QCOMPARE_GT(bytesHeldAt({200, 160}, {}).atRest, before);
        useLook(Look::Plain);
        QCOMPARE(bytesHeldAt({200, 160}, {}).atRest, before);
    }

    /// What is seen through borrows the G-buffer, which the eye in front of a mirror has yet to read.
    void aGhostOrGlassInAMirrorLeavesTheLinesInFrontOfIt() {
        add(Primitive::Plane, white, at({0, 0, -2}, glm::dvec3(3)), Mirror{1});
        const ObjectId box =
            add(Primitive::Box, green, at({0, 0, 0}, glm::dvec3(1), 30, glm::normalize(glm::dvec3(1, 1, 0))));
        useLook(Look::Technical);
        const QImage before = picture();
        addGhost(at({-1, 0, 12}, glm::dvec3(2)));
        add(Primitive::Box, {255, 0, 0, 100}, at({1, 0, 12}, glm::dvec3(2)));
        const QImage after = picture();
        const ObjectIds ids = m_pictures->idMap(m_scene, m_view)->ids;
        const int width = m_view.size.width();
        int changedElsewhere = 0;
        for (int at = 0; at < std::ssize(ids); ++at) {
            const QPoint pixel(at % width, at / width);
            const int change = difference(colorAt(before, pixel), colorAt(after, pixel));
            if (ids[at] == box)
                QCOMPARE_LE(change, 2);
            else
                changedElsewhere += change > 2 ? 1 : 0;
        }
        QCOMPARE_GT(changedElsewhere, 5000);
    }
};

FRISKET_SUITE(VideoMemoryTest);
#include "video_memory_test.moc"
