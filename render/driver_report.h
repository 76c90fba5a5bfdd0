#pragma once

#include <QList>
#include <QString>

namespace frisket {

/// What OpenGL says of itself, and what the renderer makes of it.
struct DriverReport {
    /// A way of drawing that depends on the driver.
    struct Path {
        QString name;
        bool isUsed = false;
    };

    QString vendor;
    QString device;
    QString version;
    QString shadingLanguage;
    int maxTextureSide = 0;
    QList<Path> paths;
};

/// By the name that `GL_RENDERER` gives.
inline bool isSoftwareDevice(const QString& device) {
    return device.contains("llvmpipe") || device.contains("softpipe") || device.contains("SwiftShader");
}

} // namespace frisket
