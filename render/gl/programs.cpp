#include "render/gl/programs.h"

#include "render/gl/functions.h"

#include <QFile>
#include <glm/vec4.hpp>

namespace frisket {
namespace {

QByteArray sourceOf(const QByteArray& fileName) {
    QFile file(":/shaders/" + QString::fromLatin1(fileName));
    if (!file.open(QIODevice::ReadOnly))
        logFault({Fault::Kind::RejectedShader, "missing " + file.fileName()});
    QByteArray source;
    for (const QByteArray& line : file.readAll().split('\n'))
        source += line.startsWith("#include") ? sourceOf(line.split('"').value(1)) : line + '\n';
    return source;
}

void logRejection(const std::string& name, const char* log) {
    logFault({Fault::Kind::RejectedShader,
              QString::fromStdString(name).trimmed() + ": " + QString::fromUtf8(log).trimmed()});
}

void attachShader(const GlProgram& program, GLenum stage, const std::string& fileName, const std::string& defines) {
    const QByteArray source = shaderSource(fileName, defines);
    const char* text = source.constData();
    const GLuint shader = gl().glCreateShader(stage);
    gl().glShaderSource(shader, 1, &text, nullptr);
    gl().glCompileShader(shader);
    GLint isCompiled = 0;
    gl().glGetShaderiv(shader, GL_COMPILE_STATUS, &isCompiled);
    if (!isCompiled) {
        char log[2048] = {};
        gl().glGetShaderInfoLog(shader, sizeof log, nullptr, log);
        logRejection(fileName + ' ' + defines, log);
    }
    gl().glAttachShader(program.name(), shader);
    gl().glDeleteShader(shader);
}

} // namespace

QByteArray shaderSource(const std::string& fileName, const std::string& defines) {
    QByteArray source = "#version 450 core\n";
    for (const QByteArray& name : QByteArray::fromStdString(defines).split(' '))
        if (!name.isEmpty())
            source += "#define " + name + '\n';
    return source + sourceOf(QByteArray::fromStdString(fileName));
}

void Programs::use(const std::string& vertex, const std::string& fragment, const std::string& defines) {
    const std::string key = vertex + ' ' + fragment + ' ' + defines;
    GlProgram& program = m_programs[key];
    if (!program) {
        program = GlProgram(gl().glCreateProgram());
        attachShader(program, GL_VERTEX_SHADER, vertex + ".vert.glsl", defines);
        attachShader(program, GL_FRAGMENT_SHADER, fragment + ".frag.glsl", defines);
        gl().glLinkProgram(program.name());
        GLint isLinked = 0;
        gl().glGetProgramiv(program.name(), GL_LINK_STATUS, &isLinked);
        if (!isLinked) {
            char log[2048] = {};
            gl().glGetProgramInfoLog(program.name(), sizeof log, nullptr, log);
            logRejection(key, log);
        }
    }
    gl().glUseProgram(program.name());
}

void setUniform(int location, int value) {
    gl().glUniform1i(location, value);
}

void setUniform(int location, float value) {
    gl().glUniform1f(location, value);
}

void setUniform(int location, const glm::vec4& value) {
    gl().glUniform4fv(location, 1, &value.x);
}

} // namespace frisket
