#pragma once

#include "render/gl/objects.h"

#include <glm/fwd.hpp>

#include <map>
#include <string>

namespace frisket {

/// The whole text of a shader in `shaders/`, as the driver gets it. `defines` is as for `Programs::use`.
QByteArray shaderSource(const std::string& fileName, const std::string& defines);

/// Compiles the programs in `shaders/` on first use. A shader may `#include "name.glsl"`.
class Programs {
public:
    /// Binds the program of `vertex`.vert.glsl and `fragment`.frag.glsl. `defines` is a list of macro names
    /// with a space after each.
    void use(const std::string& vertex, const std::string& fragment, const std::string& defines = {});
    std::size_t count() const { return m_programs.size(); }

private:
    std::map<std::string, GlProgram> m_programs;
};

/// These set a uniform of the bound program by the location that its shader gives it.
void setUniform(int location, int value);
void setUniform(int location, float value);
void setUniform(int location, const glm::vec4& value);

} // namespace frisket
